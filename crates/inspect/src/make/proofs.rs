//! The steps of a structured proof, each checked in its context on the finite model.

use interleave_eval::{Term, When};
use interleave_model::{Builtin, Expr, ExprId, ExprKind, Layer, Level, Model, ProofStep};

use super::Maker;
use crate::Topic;
use crate::condition::{Condition, Sort};
use crate::model_checking::model_checking;
use crate::obligation::{Goal, Method};

/// The most ways to give one step's names their values.
const MAX_INSTANCES: usize = 4_096;

/// A step with its names given values.
#[derive(Clone)]
struct Claim {
    /// Only its bound names matter until the context has been gone through.
    goal: Term,
    assumptions: Vec<Term>,
    facts: Vec<Term>,
}

impl Maker<'_> {
    pub(super) fn proof_step(&mut self, step: &ProofStep) {
        let method = step.goal.clone().and_then(|goal| {
            if needs_behaviours(self.model, step, goal) {
                return temporal(self.model, step, goal);
            }
            let mut goals = Vec::new();
            for claim in self.claims(step, goal)? {
                goals.extend(self.goals(&claim)?);
            }
            Ok(Method::Solve(goals))
        });
        self.add(
            step.name.clone(),
            Topic::Proof { depth: step.depth },
            step.span,
            method.unwrap_or_else(Method::Unsupported),
        );
    }

    fn claims(&mut self, step: &ProofStep, goal: ExprId) -> Result<Vec<Claim>, String> {
        let mut claims =
            vec![Claim { goal: Term::new(goal), assumptions: Vec::new(), facts: Vec::new() }];
        for layer in &step.context {
            let mut next = Vec::new();
            for mut claim in claims {
                match layer {
                    Layer::Names(bounds) => {
                        let goals = self
                            .workshop
                            .instances(bounds, claim.goal)
                            .ok_or("its names do not range over small constant sets")?;
                        next.extend(goals.into_iter().map(|goal| Claim { goal, ..claim.clone() }));
                        continue;
                    }
                    Layer::Definitions(expr) => {
                        claim.goal = self.workshop.open(claim.goal.beside(*expr)).beside(goal)
                    }
                    Layer::Assumption(expr) if self.model[*expr].level == Level::Temporal => {}
                    Layer::Assumption(expr) => claim.assumptions.push(claim.goal.beside(*expr)),
                    // It may be true of the initial state only.
                    Layer::Fact(expr)
                        if self.model[*expr].level == Level::State
                            && assumes(self.model, step, Level::Temporal) => {}
                    Layer::Fact(expr) => claim.facts.push(claim.goal.beside(*expr)),
                }
                next.push(claim);
            }
            claims = Some(next)
                .filter(|next| next.len() <= MAX_INSTANCES)
                .ok_or("its names have too many values")?;
        }
        let mut simple = Vec::new();
        while let Some(claim) = claims.pop() {
            for part in self.workshop.conjuncts(claim.goal) {
                let mut claim = Claim { goal: part, ..claim.clone() };
                if let ExprKind::Implies(premise, conclusion) = self.model[part.expr()].kind {
                    claim.assumptions.push(part.beside(premise));
                    claims.push(Claim { goal: part.beside(conclusion), ..claim });
                } else {
                    simple.push(claim);
                }
            }
        }
        Ok(simple)
    }

    fn goals(&mut self, claim: &Claim) -> Result<Vec<Goal>, String> {
        let assumed = self.conjuncts_of(claim.assumptions.iter().copied());
        let (mut actions, states): (Vec<_>, Vec<_>) =
            assumed.into_iter().partition(|&term| self.workshop.level(term) == Level::Action);
        let mut facts_at = |levels: &[Level], when| {
            let facts: Vec<_> = claim
                .facts
                .iter()
                .copied()
                .filter(|&fact| levels.contains(&self.workshop.level(fact)))
                .collect();
            self.predicates_of(&facts, when)
        };
        let premises: Vec<_> = facts_at(&[Level::Constant, Level::State], When::Before)
            .into_iter()
            .map(Condition::Given)
            .collect();
        let step_facts = facts_at(&[Level::Action], When::Step);
        let hypothesis = self.hypothesis(&states);
        // Conjuncts run in order, so those that give values go first, and the last of the surest leads.
        let giving = |term: &Term| giving(self.model, term.expr());
        actions.sort_by_key(giving);
        let surest = actions.first().map(giving).filter(|&first| first != Giving::Nothing);
        let Some(generator) = actions.iter().rposition(|term| Some(giving(term)) == surest) else {
            if self.workshop.level(claim.goal) == Level::Action || !actions.is_empty() {
                return Err(
                    "it speaks of a step, but assumes no action that says what the step does"
                        .into(),
                );
            }
            return Ok(vec![Goal {
                premises,
                ..Goal::new(hypothesis, Condition::Fails(self.predicate(claim.goal, When::Before)))
            }]);
        };
        let (generator, conclusion) =
            (actions.remove(generator), Some(self.predicate(claim.goal, When::Step)));
        let disjuncts = self.workshop.disjuncts_of(generator);
        let goal = |(number, disjunct)| {
            let sort =
                Sort::Breaking { premises: step_facts.clone(), conclusion, is_assumed: false };
            let known = self.steps.entry((generator, number, actions.clone()));
            let action = *known.or_insert_with(|| self.workshop.action(disjunct, &actions));
            Goal {
                premises: premises.clone(),
                ..Goal::new(hypothesis, Condition::Step(action, sort))
            }
        };
        Ok(disjuncts.iter().enumerate().map(goal).collect())
    }
}

/// What an action says of the next values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Giving {
    /// It has an `x' = e` or an UNCHANGED.
    Values,
    /// It has an `x' \in S`.
    Sets,
    Nothing,
}

fn giving(model: &Model, action: ExprId) -> Giving {
    let (mut open, mut seen, mut most) =
        (vec![action], std::collections::BTreeSet::new(), Giving::Nothing);
    while let Some(expr) = open.pop() {
        let kind = &model[expr].kind;
        match kind {
            ExprKind::Unchanged(_) | ExprKind::OrStutter { .. } => return Giving::Values,
            ExprKind::Builtin(operator, sides) => {
                let is_primed = sides
                    .first()
                    .is_some_and(|&left| matches!(model[left].kind, ExprKind::Prime(_)));
                match operator {
                    Builtin::Eq if is_primed => return Giving::Values,
                    Builtin::In | Builtin::SubsetEq if is_primed => most = Giving::Sets,
                    _ => {}
                }
            }
            ExprKind::Prime(_) | ExprKind::Not(_) => {}
            ExprKind::Call(def, _) if seen.insert(*def) => open.push(model[*def].body),
            _ => open.extend(kind.children()),
        }
    }
    most
}

fn assumes(model: &Model, step: &ProofStep, level: Level) -> bool {
    step.context
        .iter()
        .any(|layer| matches!(*layer, Layer::Assumption(it) if model[it].level == level))
}

/// Under a temporal assumption, a plain fact is about the initial state. A step that has hypotheses of its own, or primes, is
/// of use only if it is true everywhere, so it is checked without that assumption.
fn needs_behaviours(model: &Model, step: &ProofStep, goal: ExprId) -> bool {
    let assumes = |level| assumes(model, step, level);
    let is_plain = model[goal].level <= Level::State
        && !matches!(model[goal].kind, ExprKind::Implies(..))
        && !assumes(Level::State)
        && !assumes(Level::Action);
    model[goal].level == Level::Temporal || is_plain && assumes(Level::Temporal)
}

/// Model checking of what the step claims of the behaviours that its first temporal assumption describes.
fn temporal(model: &Model, step: &ProofStep, mut goal: ExprId) -> Result<Method, String> {
    let mut layers: Vec<Layer> =
        step.context.iter().filter(|layer| !matches!(layer, Layer::Fact(_))).cloned().collect();
    while let ExprKind::Implies(premise, conclusion) = model[goal].kind {
        layers.push(Layer::Assumption(premise));
        goal = conclusion;
    }
    let is_spec = |layer: &Layer| matches!(*layer, Layer::Assumption(expr) if model[expr].level == Level::Temporal && is_closed(model, expr));
    let position = layers
        .iter()
        .position(is_spec)
        .ok_or("it is temporal, and assumes no specification to check it on")?;
    let Layer::Assumption(spec) = layers.remove(position) else { return Err(String::new()) };
    let mut checked = model.clone();
    for layer in layers.iter().rev() {
        let (kind, level) = match layer {
            Layer::Names(bounds) => (ExprKind::Forall(bounds.clone(), goal), checked[goal].level),
            Layer::Definitions(expr) => {
                let ExprKind::Let(defs, _) = &model[*expr].kind else { continue };
                (ExprKind::Let(defs.clone(), goal), checked[goal].level)
            }
            Layer::Assumption(premise) => {
                (ExprKind::Implies(*premise, goal), checked[goal].level.max(model[*premise].level))
            }
            _ => continue,
        };
        checked.exprs.push(Expr { kind, span: step.span, level });
        goal = ExprId(checked.exprs.len() as u32 - 1);
    }
    Ok(model_checking(checked, &step.name, step.span, spec, goal))
}

/// Whether it uses no name of the proof's own.
fn is_closed(model: &Model, formula: ExprId) -> bool {
    match &model[formula].kind {
        ExprKind::Local(..) => false,
        ExprKind::Call(def, _) if model[*def].in_let => false,
        kind => kind.children().into_iter().all(|child| is_closed(model, child)),
    }
}
