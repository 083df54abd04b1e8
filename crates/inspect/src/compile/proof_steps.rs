//! Compiles a step of a structured proof. Its hypotheses are whatever the user wrote, so this
//! first finds out which of them can generate next states, and whether the step is temporal.
//!
//! Citations play no part: the step is tested under all that is in scope.

use std::collections::BTreeSet;

use interleave_eval::{Closure, When};
use interleave_model::{Builtin, Expr, ExprId, ExprKind, Level, Model, Named, Pattern};
use interleave_obligations::{Declaration, Obligation, Role, Sequent};

use super::ObligationCompiler;
use crate::decide::model_for_property;
use crate::method::{Method, Query};
use crate::solver::{Condition, StepCondition};

/// The most ways to give one step's names their values.
const MAX_INSTANCES: usize = 4_096;

/// A step whose names have been given values.
#[derive(Clone)]
struct GroundStep {
    assumptions: Vec<Closure>,
    earlier_steps: Vec<Closure>,
    goal: Closure,
}

impl ObligationCompiler<'_> {
    pub(super) fn proof_step(
        &mut self,
        obligation: &Obligation,
        sequent: &Sequent,
        goal: ExprId,
    ) -> Result<Method, String> {
        if let Some(name) = name_without_set(self.model, sequent) {
            return Err(format!("`{name}` has no set to range over"));
        }
        if needs_behaviours(self.model, sequent, goal) {
            return temporal_check(self.model, obligation, sequent, goal);
        }
        let mut queries = Vec::new();
        for step in self.ground_steps(sequent, goal)? {
            queries.extend(self.step_queries(&step)?);
        }
        Ok(Method::Solve(queries))
    }

    /// Instantiates the step, and splits its goal at conjunctions and implications.
    fn ground_steps(&mut self, sequent: &Sequent, goal: ExprId) -> Result<Vec<GroundStep>, String> {
        let model = self.model;
        let assumptions = sequent.formulas_in_role(Role::Assumption);
        let assumptions: Vec<_> =
            assumptions.filter(|&formula| model[formula].level < Level::Temporal).collect();
        // Under a temporal assumption, a state predicate may be true of the initial state only.
        let is_temporal = assumes(model, sequent, Level::Temporal);
        let is_usable = |&formula: &ExprId| {
            !(is_temporal && model[formula].level == Level::State)
                && unbounded_name(model, formula).is_none()
        };
        let earlier_steps: Vec<_> =
            sequent.formulas_in_role(Role::EarlierStep).filter(is_usable).collect();
        let ground = |scope: Closure| GroundStep {
            assumptions: assumptions.iter().map(|&formula| scope.with_expr(formula)).collect(),
            earlier_steps: earlier_steps.iter().map(|&formula| scope.with_expr(formula)).collect(),
            goal: scope.with_expr(goal),
        };
        let mut pending: Vec<_> =
            self.instances(sequent, MAX_INSTANCES)?.into_iter().map(ground).collect();
        let mut steps = Vec::new();
        while let Some(whole) = pending.pop() {
            for goal in self.formulas.conjuncts(whole.goal) {
                let mut step = GroundStep { goal, ..whole.clone() };
                if let ExprKind::Implies(premise, conclusion) = model[goal.expr()].kind {
                    step.assumptions.push(goal.with_expr(premise));
                    step.goal = goal.with_expr(conclusion);
                    pending.push(step);
                } else {
                    steps.push(step);
                }
            }
        }
        Ok(steps)
    }

    fn step_queries(&mut self, step: &GroundStep) -> Result<Vec<Query>, String> {
        let assumptions = self.conjuncts_of(&step.assumptions);
        let (mut actions, states): (Vec<_>, Vec<_>) =
            assumptions.into_iter().partition(|&it| self.formulas.level(it) == Level::Action);
        let mut state_facts = step.earlier_steps.clone();
        state_facts.retain(|&fact| self.formulas.level(fact) <= Level::State);
        let mut step_facts = step.earlier_steps.clone();
        step_facts.retain(|&fact| self.formulas.level(fact) == Level::Action);
        let state_facts = self.state_predicates(&state_facts, When::Before);
        let step_facts = self.state_predicates(&step_facts, When::Step);
        let premises: Vec<_> = state_facts.into_iter().map(Condition::IsNotFalse).collect();
        let shared = self.share(&states);
        let query =
            |violation| Query { premises: premises.clone(), ..Query::new(shared, violation) };

        let Some(generator) = take_generator(self.model, &mut actions) else {
            if self.formulas.level(step.goal) == Level::Action || !actions.is_empty() {
                let reason =
                    "it speaks of a step, but assumes no action that says what the step does";
                return Err(reason.into());
            }
            return Ok(vec![query(Condition::IsFalse(self.predicate(step.goal, When::Before)))]);
        };
        let violates = StepCondition::Violates {
            premises: step_facts,
            conclusion: Some(self.predicate(step.goal, When::Step)),
            holds_before: false,
        };
        let numbers = self.action(generator, &actions);
        Ok(numbers.into_iter().map(|it| query(Condition::HasStep(it, violates.clone()))).collect())
    }
}

/// How much an action says of the next values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Assignment {
    /// The action has an `x' = e` or an `UNCHANGED`.
    Exact,
    /// The action has an `x' \in S`.
    FromSet,
    None,
}

/// Removes the action that is to generate the next states, and orders the rest to follow it.
/// Conjuncts run from left to right, so those that assign go first. The last of them leads, as the
/// innermost assumption is the most specific.
fn take_generator(model: &Model, actions: &mut Vec<Closure>) -> Option<Closure> {
    let assignment = |action: &Closure| assignment_in(model, action.expr());
    actions.sort_by_key(assignment);
    let best = actions.first().map(assignment).filter(|&best| best != Assignment::None)?;
    let position = actions.iter().rposition(|action| assignment(action) == best)?;
    Some(actions.remove(position))
}

fn assignment_in(model: &Model, action: ExprId) -> Assignment {
    let mut best = Assignment::None;
    let mut seen = BTreeSet::new();
    let mut pending = vec![action];
    while let Some(expr) = pending.pop() {
        let kind = &model[expr].kind;
        match kind {
            ExprKind::Unchanged(_) | ExprKind::OrStutter { .. } => return Assignment::Exact,
            ExprKind::Builtin(operator, sides) => {
                let is_primed = |&left: &ExprId| matches!(model[left].kind, ExprKind::Prime(_));
                match operator {
                    _ if !sides.first().is_some_and(is_primed) => {}
                    Builtin::Eq => return Assignment::Exact,
                    Builtin::In | Builtin::SubsetEq => best = Assignment::FromSet,
                    _ => {}
                }
            }
            ExprKind::Prime(_) | ExprKind::Not(_) => {}
            ExprKind::Call(def, _) if seen.insert(*def) => pending.push(model[*def].body),
            _ => pending.extend(kind.children()),
        }
    }
    best
}

/// Finds a `NEW` name without a set, among the step's own or those of an assumption.
fn name_without_set<'m>(model: &'m Model, sequent: &Sequent) -> Option<&'m str> {
    let declared = sequent.declarations.iter().find_map(|declaration| match declaration {
        Declaration::Names(bounds) => first_unbounded(model, bounds),
        Declaration::Definitions(_) => None,
    });
    let mut assumptions = sequent.formulas_in_role(Role::Assumption);
    declared.or_else(|| assumptions.find_map(|formula| unbounded_name(model, formula)))
}

/// Looks into an `ASSUME ... PROVE`, which has become quantifiers and implications.
fn unbounded_name(model: &Model, formula: ExprId) -> Option<&str> {
    match &model[formula].kind {
        ExprKind::Forall(bounds, body) => {
            first_unbounded(model, bounds).or_else(|| unbounded_name(model, *body))
        }
        ExprKind::Implies(premise, conclusion) => {
            unbounded_name(model, *premise).or_else(|| unbounded_name(model, *conclusion))
        }
        _ => None,
    }
}

fn first_unbounded<'m>(model: &'m Model, bounds: &[interleave_model::Bound]) -> Option<&'m str> {
    bounds.iter().find_map(|bound| match bound.pattern {
        Pattern::Name(name) if bound.set.is_none() || model[name].level > Level::Constant => {
            Some(model[name].name.as_str())
        }
        _ => None,
    })
}

fn assumes(model: &Model, sequent: &Sequent, level: Level) -> bool {
    sequent.formulas_in_role(Role::Assumption).any(|formula| model[formula].level == level)
}

/// Under a temporal assumption, a plain state predicate is about the initial state. A step that
/// has primes or hypotheses of its own is of use only if it is true everywhere, so it is checked
/// without that assumption.
fn needs_behaviours(model: &Model, sequent: &Sequent, goal: ExprId) -> bool {
    let is_plain = model[goal].level <= Level::State
        && !matches!(model[goal].kind, ExprKind::Implies(..))
        && !assumes(model, sequent, Level::State)
        && !assumes(model, sequent, Level::Action);
    model[goal].level == Level::Temporal || is_plain && assumes(model, sequent, Level::Temporal)
}

/// Model-checks the rest of the step on the behaviours of its first temporal assumption.
fn temporal_check(
    model: &Model,
    obligation: &Obligation,
    sequent: &Sequent,
    mut goal: ExprId,
) -> Result<Method, String> {
    let mut assumptions: Vec<_> = sequent.formulas_in_role(Role::Assumption).collect();
    while let ExprKind::Implies(premise, conclusion) = model[goal].kind {
        assumptions.push(premise);
        goal = conclusion;
    }
    let is_specification = |&formula: &ExprId| {
        model[formula].level == Level::Temporal && is_closed(model, sequent, formula)
    };
    let position = (assumptions.iter().position(is_specification))
        .ok_or("it is temporal, and assumes no specification to check it on")?;
    let specification = assumptions.remove(position);

    let mut checked = model.clone();
    let mut level = model[goal].level;
    let mut push = |kind, level| {
        checked.exprs.push(Expr { kind, span: obligation.span, level });
        ExprId(checked.exprs.len() as u32 - 1)
    };
    for &premise in assumptions.iter().rev() {
        level = level.max(model[premise].level);
        goal = push(ExprKind::Implies(premise, goal), level);
    }
    for declaration in sequent.declarations.iter().rev() {
        let kind = match declaration {
            Declaration::Names(bounds) => ExprKind::Forall(bounds.clone(), goal),
            Declaration::Definitions(definitions) => match &model[*definitions].kind {
                ExprKind::Let(defs, _) => ExprKind::Let(defs.clone(), goal),
                _ => continue,
            },
        };
        goal = push(kind, level);
    }
    let named = |expr| Named { name: obligation.name.clone(), expr, span: obligation.span };
    Ok(Method::ModelCheck(Box::new(model_for_property(checked, named(specification), named(goal)))))
}

/// Tells whether the formula uses none of the names that the sequent declares.
fn is_closed(model: &Model, sequent: &Sequent, formula: ExprId) -> bool {
    let kind = &model[formula].kind;
    let is_used = |declaration: &Declaration| match (declaration, kind) {
        (Declaration::Names(bounds), ExprKind::Local(local, _)) => {
            bounds.iter().any(|bound| match &bound.pattern {
                Pattern::Name(name) => name == local,
                Pattern::Tuple(names) => names.contains(local),
            })
        }
        (Declaration::Definitions(definitions), ExprKind::Call(def, _)) => {
            matches!(&model[*definitions].kind, ExprKind::Let(defs, _) if defs.contains(def))
        }
        _ => false,
    };
    let mut parts = kind.children();
    if let ExprKind::Let(defs, _) = kind {
        parts.extend(defs.iter().map(|&def| model[def].body));
    }
    !sequent.declarations.iter().any(is_used)
        && parts.into_iter().all(|part| is_closed(model, sequent, part))
}
