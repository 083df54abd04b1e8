//! Translating temporal formulas into trees whose leaves, the atoms, are compiled predicates.

use interleave_model::{Builtin, ExprId, ExprKind, Level};

use super::planner::Planner;
use super::split::Closed;
use crate::bytecode::Side;
use crate::fault::Fault;
use crate::plan::{Atom, AtomId, Fairness, Formula};

/// A quantifier around a temporal formula may have this many instances.
const MAX_INSTANCES: u64 = 4_096;
const MAX_NODES: usize = 100_000;
const MAX_DEPTH: usize = 100;

impl Planner<'_> {
    fn add_atom(&mut self, atom: Atom) -> AtomId {
        self.plan.atoms.push(atom);
        self.plan.atoms.len() - 1
    }

    /// Returns the atom for a state predicate or action, and compiles it if it is new.
    fn atom(&mut self, formula: Closed) -> AtomId {
        let is_state = self.compiler.level(formula.0, formula.1) < Level::Action;
        let is_partial = is_state && self.partial_atoms.is_some();
        let key = (self.compiler.open(formula), is_partial);
        let id = match self.atoms.get(&key) {
            Some(&known) => known,
            None if is_state => {
                let predicate = self.predicate(formula, Some(Side::Source));
                if is_partial {
                    self.add_atom(Atom::Partial(predicate));
                    self.add_atom(Atom::Undefined) - 1
                } else {
                    self.add_atom(Atom::State(predicate))
                }
            }
            None => {
                let predicate = self.predicate(formula, None);
                self.add_atom(Atom::Step(predicate))
            }
        };
        self.atoms.insert(key, id);
        if is_partial
            && let Some(atoms) = &mut self.partial_atoms
            && !atoms.contains(&id)
        {
            atoms.push(id);
        }
        id
    }

    /// Translates a fairness conjunct of the spec. If its action is a part of `Next`, the search
    /// already knows which steps take it, so nothing more is evaluated.
    pub(super) fn fairness(&mut self, formula: Closed) -> Result<Formula, Fault> {
        let model = self.compiler.model;
        if let ExprKind::Fair { strong, step, enabled } = model[formula.0].kind
            && let ExprKind::AndChange { action, subscript } = model[step].kind
            && matches!(model[enabled].kind, ExprKind::Enabled(_, None))
            && self.compiler.optimisations.splitting
// `[]P` rules out steps of an action that stays enabled.
&& self.always.is_empty()
        {
            let subactions = self.compiler.subactions((action, formula.1));
            let actions: Option<Vec<u32>> = subactions
                .iter()
                .map(|subaction| self.actions.get(&subaction.conjuncts).copied())
                .collect();
            if let Some(actions) = actions {
                let changes = self.change_of((subscript, formula.1));
                let taken = self.add_atom(Atom::Taken { actions, changes });
                return Ok(Formula::Fair(Fairness {
                    strong,
                    enabled: self.add_atom(Atom::Possible(taken)),
                    taken,
                }));
            }
        }
        self.temporal(formula, 0)
    }

    pub(super) fn temporal(&mut self, formula: Closed, depth: usize) -> Result<Formula, Fault> {
        let model = self.compiler.model;
        let reject = |expr: ExprId, message: &str| Err(Fault::new(message).at(model[expr].span));
        self.temporal_nodes += 1;
        if depth > MAX_DEPTH || self.temporal_nodes > MAX_NODES {
            return reject(formula.0, "this temporal formula is too large to check");
        }
        if self.compiler.level(formula.0, formula.1) < Level::Temporal {
            return Ok(Formula::Atom(self.atom(formula)));
        }
        let (expr, env) = self.compiler.open(formula);
        let mut part = |expr: ExprId| self.temporal((expr, env), depth + 1);
        let kind = &model[expr].kind;
        Ok(match kind {
            ExprKind::And(items) => {
                Formula::And(items.iter().map(|&item| part(item)).collect::<Result<_, _>>()?)
            }
            ExprKind::Or(items) => {
                Formula::Or(items.iter().map(|&item| part(item)).collect::<Result<_, _>>()?)
            }
            ExprKind::Not(inner) => part(*inner)?.negated(),
            ExprKind::Implies(a, b) => Formula::Or(vec![part(*a)?.negated(), part(*b)?]),
            ExprKind::Builtin(Builtin::Equiv | Builtin::Eq, sides) => {
                conditional(part(sides[0])?, part(sides[1])?, part(sides[1])?.negated())
            }
            ExprKind::If(condition, yes, no) => {
                conditional(part(*condition)?, part(*yes)?, part(*no)?)
            }
            ExprKind::Case { arms, other: Some(other) } => {
                let last = part(*other)?;
                arms.iter().rev().try_fold(last, |rest, &(condition, result)| {
                    Ok::<_, Fault>(conditional(part(condition)?, part(result)?, rest))
                })?
            }
            ExprKind::Always(inner) => Formula::Always(Box::new(part(*inner)?)),
            ExprKind::Eventually(inner) => Formula::Eventually(Box::new(part(*inner)?)),
            ExprKind::LeadsTo(cause, effect) => {
                let answered =
                    vec![part(*cause)?.negated(), Formula::Eventually(Box::new(part(*effect)?))];
                Formula::Always(Box::new(Formula::Or(answered)))
            }
            ExprKind::Fair { strong, step, enabled } => Formula::Fair(Fairness {
                strong: *strong,
                enabled: self.atom((*enabled, env)),
                taken: self.atom((*step, env)),
            }),
            ExprKind::Forall(bounds, body) | ExprKind::Exists(bounds, body) => {
                let Some(envs) = self.compiler.unroll(bounds, env, MAX_INSTANCES) else {
                    let message =
                        "a quantifier around a temporal formula needs a constant set of at most";
                    return reject(expr, &format!("{message} {MAX_INSTANCES} elements"));
                };
                let parts = envs
                    .into_iter()
                    .map(|env| self.temporal((*body, env), depth + 1))
                    .collect::<Result<_, _>>()?;
                if let ExprKind::Forall(..) = kind {
                    Formula::And(parts)
                } else {
                    Formula::Or(parts)
                }
            }
            ExprKind::Unsupported { message, help } => {
                return Err(Fault {
                    help: help.clone(),
                    ..Fault::new(message).at(model[expr].span)
                });
            }
            _ if self.compiler.level(expr, env) < Level::Temporal => {
                Formula::Atom(self.atom((expr, env)))
            }
            ExprKind::Call(..) => {
                return reject(expr, "a recursive temporal formula is not supported");
            }
            _ => {
                return reject(
                    expr,
                    "a temporal formula inside this kind of expression is not supported",
                );
            }
        })
    }
}

fn conditional(condition: Formula, yes: Formula, no: Formula) -> Formula {
    Formula::Or(vec![
        Formula::And(vec![condition.clone(), yes]),
        Formula::And(vec![condition.negated(), no]),
    ])
}
