//! An inductive invariant holds initially, is preserved by every action, and implies what is wanted.

use interleave_model::{Builtin, ExprId, ExprKind, Level, Model};
use interleave_syntax::Span;

use crate::argument::definition_named;
use crate::build::prime;
use crate::split::{Specification, actions, split_conjuncts};
use crate::unfold::{Closure, written_parts};
use crate::{CorrectnessArgument, Goal, Hypothesis, Obligation, Role, Sequent, Topic};

/// A conjunct of the invariant, which is a column of the grid.
struct Conjunct {
    name: String,
    span: Span,
    formula: ExprId,
}

impl Conjunct {
    fn new(model: &mut Model, closure: &Closure, fallback_name: String) -> Conjunct {
        let fallback = (fallback_name, model[closure.expr].span);
        let (name, span) = definition_named(model, closure.expr).unwrap_or(fallback);
        Conjunct { name, span, formula: closure.close(model) }
    }

    fn obligation(&self, name: String, topic: Topic, sequent: Sequent) -> Obligation {
        Obligation {
            explained: Some(self.formula),
            ..Obligation::new(name, topic, self.span, sequent)
        }
    }
}

pub(crate) fn obligations(
    model: &mut Model,
    argument: &CorrectnessArgument,
    specification: &Specification,
) -> Vec<Obligation> {
    let mut all = Vec::new();
    let mut claimed: Vec<Closure> = (argument.invariant.iter().chain(&argument.lemmas))
        .flat_map(|&formula| split_conjuncts(model, formula, Level::State))
        .collect();
    let mut conjuncts = invariant_conjuncts(model, &argument.invariant);
    if let Some(ranges) = argument.ranges {
        conjuncts.extend(wanted_ranges(model, ranges, &mut claimed));
    }
    for (&formula, number) in argument.lemmas.iter().zip(1..) {
        let lemma = Conjunct::new(model, &Closure::new(formula), format!("Lemma {number}"));
        let name = format!("{} holds in every reachable state", lemma.name);
        all.push(lemma.obligation(
            name,
            Topic::Lemma,
            Sequent::new(vec![], Goal::Invariant(formula)),
        ));
        conjuncts.push(lemma);
    }
    for conjunct in &conjuncts {
        let initial = Hypothesis::new(specification.initial, Role::Initial);
        all.push(conjunct.obligation(
            format!("Init => {}", conjunct.name),
            Topic::Initiation { conjunct: conjunct.name.clone() },
            Sequent::new(vec![initial], Goal::Formula(conjunct.formula)),
        ));
    }
    all.extend(consequences(model, argument, &claimed));
    let goals: Vec<_> = conjuncts.iter().map(|conjunct| prime(model, conjunct.formula)).collect();
    for action in actions(model, specification.next) {
        let mut hypotheses = argument.invariant_hypotheses();
        hypotheses.push(Hypothesis::new(action.formula, Role::Action));
        for (conjunct, &goal) in conjuncts.iter().zip(&goals) {
            let obligation = conjunct.obligation(
                format!("{} preserves {}", action.name, conjunct.name),
                Topic::Preservation {
                    action: action.name.clone(),
                    conjunct: conjunct.name.clone(),
                },
                Sequent::new(hypotheses.clone(), Goal::Formula(goal)),
            );
            all.push(Obligation { cause: Some(action.span), ..obligation });
        }
        if argument.is_for_all_sizes && has_assert(model, action.formula) {
            let name = format!("no assertion fails in {}", action.name);
            let goal = Goal::Assertions { action: action.formula };
            let sequent = Sequent::new(argument.invariant_hypotheses(), goal);
            all.push(Obligation::new(name, Topic::Consequence, action.span, sequent));
        }
    }
    all
}

/// Splits an invariant that is given as one formula at its outermost conjunction.
fn invariant_conjuncts(model: &mut Model, invariant: &[ExprId]) -> Vec<Conjunct> {
    let &[formula] = invariant else {
        let conjunct = |(&formula, number)| {
            Conjunct::new(model, &Closure::new(formula), format!("Invariant {number}"))
        };
        return invariant.iter().zip(1..).map(conjunct).collect();
    };
    let whole = Conjunct::new(model, &Closure::new(formula), "Invariant".into());
    let unfolded = Closure::new(formula).unfolded(model);
    let ExprKind::And(items) = model[unfolded.expr].kind.clone() else { return vec![whole] };
    let mut conjuncts = Vec::new();
    for (item, number) in items.into_iter().zip(1..) {
        // Several names on one line of a list are still several conjuncts.
        let is_name = |&member: &ExprId| definition_named(model, member).is_some();
        let members = match &model[item].kind {
            ExprKind::And(members) if members.iter().all(is_name) => members.clone(),
            _ => vec![item],
        };
        for member in members {
            let name = format!("{}!{number}", whole.name);
            conjuncts.push(Conjunct::new(model, &unfolded.part(member), name));
        }
    }
    conjuncts
}

/// The decider assumes the ranges in every obligation. So where an invariant of the configuration
/// repeats them, that part has to join the induction, or it would hold by assumption.
fn wanted_ranges(model: &mut Model, ranges: ExprId, claimed: &mut Vec<Closure>) -> Vec<Conjunct> {
    let mut assumed = split_conjuncts(model, ranges, Level::State);
    if let Some(outline) = &model.outline {
        assumed.extend(split_conjuncts(model, outline.pc_range, Level::State));
    }
    let mut conjuncts = Vec::new();
    for wanted in model.invariants.clone() {
        let mut parts = split_conjuncts(model, wanted.expr, Level::State);
        let count = parts.len();
        parts.retain(|part| assumed.contains(part) && !claimed.contains(part));
        if parts.len() == count {
            conjuncts.push(Conjunct::new(model, &Closure::new(wanted.expr), wanted.name));
        } else {
            for (part, number) in parts.iter().zip(1..) {
                conjuncts.push(Conjunct::new(
                    model,
                    part,
                    format!("{} range {number}", wanted.name),
                ));
            }
        }
        claimed.extend(parts);
    }
    conjuncts
}

/// Each invariant of the configuration must follow, unless it is among the conjuncts anyway.
fn consequences(
    model: &Model,
    argument: &CorrectnessArgument,
    claimed: &[Closure],
) -> Vec<Obligation> {
    let mut all = Vec::new();
    for wanted in &model.invariants {
        let parts = split_conjuncts(model, wanted.expr, Level::State);
        if parts.iter().all(|part| claimed.contains(part)) {
            continue;
        }
        let name = format!("Invariant => {}", wanted.name);
        let sequent = Sequent::new(argument.invariant_hypotheses(), Goal::Formula(wanted.expr));
        let obligation = Obligation::new(name, Topic::Consequence, wanted.span, sequent);
        all.push(Obligation { explained: Some(wanted.expr), ..obligation });
    }
    all
}

fn has_assert(model: &Model, action: ExprId) -> bool {
    let parts = written_parts(model, action);
    parts.iter().any(|&part| matches!(model[part].kind, ExprKind::Builtin(Builtin::Assert, _)))
}
