//! Sorting the conjuncts of the specification and of the properties by their form.

use interleave_model::{Behaviour, ExprKind, Level, Named};
use interleave_syntax::Diagnostic;

use super::planner::{Planner, closed};
use super::split::Closed;
use super::{Context, Env};
use crate::bytecode::Side;
use crate::fault::Fault;
use crate::plan::{Check, TemporalProperty};

/// These are the conjuncts of a specification, sorted by their role.
#[derive(Default)]
pub(super) struct Spec {
    pub initial: Vec<Closed>,
    pub next: Option<Closed>,
    pub fairness: Vec<Closed>,
    /// These are the predicates `P` of the conjuncts `[]P`.
    pub always: Vec<Closed>,
}

const SPECIFICATION_FORM: &str =
    "a specification has the form `Init /\\ [][Next]_vars`, followed by any fairness conditions";

impl<'a> Planner<'a> {
    /// Records the names that `TLCGet("spec")` lists.
    pub(super) fn describe_spec(&mut self, initial: &[Closed], fairness: &[Closed]) {
        let model = self.compiler.model;
        let of_checks = |checks: &[Check]| checks.iter().map(|check| check.name.clone()).collect();
        let of_formulas = |formulas: &[Closed]| {
            let name = |&(expr, _): &Closed| match self.compiler.labelling_call(expr) {
                Some(def) => model[def].name.clone(),
                None => "UnnamedAction".to_owned(),
            };
            formulas.iter().map(name).collect()
        };
        let labels = &self.compiler.machine.program.labels;
        let actions =
            self.code.actions.iter().map(|action| labels[action.label as usize].name.clone());
        let plan = &self.plan;
        self.compiler.machine.facts.spec = vec![
            ("inits", of_formulas(initial)),
            ("actions", actions.collect()),
            ("temporals", of_formulas(fairness)),
            ("invariants", of_checks(&plan.invariants)),
            ("impliedinits", of_checks(&plan.initial_checks)),
            ("impliedactions", of_checks(&plan.step_checks)),
            (
                "impliedtemporals",
                plan.temporal.iter().map(|property| property.name.clone()).collect(),
            ),
            ("constraints", of_checks(&plan.constraints)),
            ("actionconstraints", of_checks(&plan.action_constraints)),
            ("variables", model.variables.iter().map(|variable| variable.name.clone()).collect()),
        ];
    }

    /// Returns the parts of the behaviour, and the names that its initial predicate and its action
    /// fall back on.
    pub(super) fn spec(&mut self) -> Result<Option<(Spec, [&'a Named; 2])>, Fault> {
        let model = self.compiler.model;
        let named = match &model.behaviour {
            Behaviour::None => return Ok(None),
            Behaviour::InitNext(initial, next) => {
                let spec = Spec {
                    initial: vec![closed(initial)],
                    next: Some(closed(next)),
                    ..Spec::default()
                };
                return Ok(Some((spec, [initial, next])));
            }
            Behaviour::Specification(named) => named,
        };
        let mut spec = Spec::default();
        for (expr, env) in self.compiler.conjuncts(closed(named), Level::Temporal) {
            let reject = |message: &str, help: &str| {
                Err(Fault::new(message).with_help(help).at(model[expr].span))
            };
            match (
                self.compiler.level(expr, env),
                &model[expr].kind,
                self.always_operand((expr, env)),
            ) {
                (Level::Constant | Level::State, ..) => spec.initial.push((expr, env)),
                (Level::Action, ..) => {
                    return reject(
                        "an action cannot be a conjunct of a specification",
                        SPECIFICATION_FORM,
                    );
                }
                (_, ExprKind::Unsupported { .. }, _) => _ = self.temporal((expr, env), 0)?,
                (_, _, Some((inner, env))) => match model[inner].kind {
                    ExprKind::OrStutter { .. } if spec.next.is_some() => {
                        let help = "join them into one: `[][[A]_v /\\ [B]_w]_<<v, w>>`";
                        return reject(
                            "a specification with a second `[][Next]_vars` is not supported",
                            help,
                        );
                    }
                    ExprKind::OrStutter { action, subscript } => {
                        spec.next = Some((action, env));
                        self.check_subscript((subscript, env));
                    }
                    _ if self.compiler.level(inner, env) < Level::Action => {
                        spec.always.push((inner, env))
                    }
                    _ => {
                        return reject(
                            "`[]` is applied to an action that does not allow stuttering",
                            SPECIFICATION_FORM,
                        );
                    }
                },
                _ => spec.fairness.push((expr, env)),
            }
        }
        let missing = match spec {
            Spec { next: None, .. } => "no conjunct `[][Next]_vars`",
            _ if spec.initial.is_empty() && !model.variables.is_empty() => "no initial predicate",
            _ => return Ok(Some((spec, [named, named]))),
        };
        Err(Fault::new(format!("the specification `{}` has {missing}", named.name))
            .with_help(SPECIFICATION_FORM)
            .at(named.span))
    }

    /// Warns of a variable that `v` leaves out. By its meaning, `[][Next]_v` lets that change
    /// freely, but the search takes only steps of `Next`.
    fn check_subscript(&mut self, (subscript, env): Closed) {
        let model = self.compiler.model;
        let mut omitted: Vec<_> = model.variables.iter().map(Some).collect();
        for (part, _) in self.compiler.components(subscript, Context::constant(env)) {
            if let ExprKind::Variable(variable) = model[part].kind {
                omitted[variable.0 as usize] = None;
            }
        }
        if let Some(first) = omitted.into_iter().flatten().next() {
            let message = format!("this subscript does not list the variable `{}`", first.name);
            let help = "add it: as written, the specification lets it change freely, but only \
                the action's steps are searched";
            self.plan
                .warnings
                .push(Diagnostic::warning(model[subscript].span, message).with_help(help));
            self.plan.omitted = Some(first.name.to_string());
        }
    }

    /// Returns `P`, if the formula is `[]P` and `P` is not temporal.
    fn always_operand(&mut self, (expr, env): Closed) -> Option<Closed> {
        let ExprKind::Always(inner) = self.compiler.model[expr].kind else { return None };
        if self.compiler.level(inner, env) == Level::Temporal {
            return None;
        }
        Some(self.compiler.open((inner, env)))
    }

    /// Sorts each conjunct of a PROPERTY into the cheapest check that decides it.
    pub(super) fn property(&mut self, named: &Named) -> Result<(), Fault> {
        if self.compiler.model[named.expr].level == Level::State {
            let message = format!(
                "`{}` is a state predicate, so as a PROPERTY it is checked in the initial states \
                 only",
                named.name
            );
            let help = format!("to check it in every state, list it as `INVARIANT {}`", named.name);
            self.plan.warnings.push(Diagnostic::warning(named.span, message).with_help(help));
        }
        for (expr, env) in self.compiler.conjuncts(closed(named), Level::Temporal) {
            match (self.compiler.level(expr, env), self.always_operand((expr, env))) {
                (Level::Constant | Level::State, _) => {
                    let check = self.check(named, (expr, env), Some(Side::Successor));
                    self.plan.initial_checks.push(check);
                }
                (Level::Action, _) => {
                    let fault = Fault::new("an action is not a property")
                        .at(self.compiler.model[expr].span);
                    return Err(fault.with_help("to check it on every step, write `[][A]_vars`"));
                }
                (_, Some(inner)) if self.compiler.level(inner.0, inner.1) < Level::Action => {
                    let check = self.check(named, inner, Some(Side::Successor));
                    self.plan
                        .invariants
                        .push(Check { is_quantified: env != Env::default(), ..check });
                }
                (_, Some(inner))
                    if matches!(self.compiler.model[inner.0].kind, ExprKind::OrStutter { .. }) =>
                {
                    let check = self.check(named, inner, None);
                    self.plan.step_checks.push(check);
                }
                _ => {
                    self.partial_atoms = Some(Vec::new());
                    let formula = self.temporal((expr, env), 0)?;
                    self.plan.temporal.push(TemporalProperty {
                        name: named.name.clone(),
                        span: named.span,
                        part: self.compiler.model[expr].span,
                        formula,
                        partial_atoms: self.partial_atoms.take().unwrap_or_default(),
                    });
                }
            }
        }
        Ok(())
    }
}
