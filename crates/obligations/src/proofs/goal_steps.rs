//! `HAVE`, `TAKE` and `WITNESS`: the introduction rules for `=>`, `\A` and `\E`, which take the
//! current goal apart.

use interleave_model::{
    Bound, Builtin, ExprId, ExprKind, Level, LocalId, Model, Pattern, ProofStep,
};

use super::ProofWalker;
use super::steps::ProofState;
use crate::Role;
use crate::build::{forall, push, push_at, substitute};
use crate::unfold::Closure;

impl ProofWalker<'_> {
    pub(super) fn have(
        &mut self,
        step: &ProofStep,
        depth: usize,
        formula: ExprId,
        state: &mut ProofState,
    ) {
        state.context.record_error(&step.error);
        let goal = Closure::new(state.goal).unfolded(self.model);
        let ExprKind::Implies(premise, conclusion) = self.model[goal.expr].kind else {
            state.context.record_error(&Some("HAVE needs a goal that is an implication".into()));
            return self.claim_obvious(step, depth, &state.context, formula);
        };
        let premise = goal.part(premise).close(self.model);
        let mut inner = state.context.clone();
        inner.assume(self.model, premise, None);
        self.claim_obvious(step, depth, &inner, formula);
        state.context.assume(self.model, formula, None);
        state.goal = goal.part(conclusion).close(self.model);
    }

    /// The names range over the sets that are written, which must contain those of the goal.
    pub(super) fn take(
        &mut self,
        step: &ProofStep,
        depth: usize,
        taken: &[Bound],
        state: &mut ProofState,
    ) {
        state.context.record_error(&step.error);
        let mut inclusions = Vec::new();
        let before = state.context.clone();
        let mut declared = Vec::new();
        for bound in taken {
            let Some(taking) = take_name(self.model, state.goal, bound) else {
                let error = "TAKE needs a goal that is a `\\A` with as many names";
                return state.context.record_error(&Some(error.into()));
            };
            // The goal's set may mention the names that were taken before this one.
            if let Some(inclusion) = taking.inclusion {
                let mut formula = inclusion;
                for earlier in declared.iter().rev() {
                    formula = forall(self.model, vec![Bound::clone(earlier)], formula);
                }
                inclusions.push(formula);
            }
            declared.push(taking.bound.clone());
            state.context.declare(self.model, vec![taking.bound]);
            state.goal = taking.goal;
        }
        if !inclusions.is_empty() {
            let goal = push(self.model, ExprKind::And(inclusions), step.span);
            self.claim_obvious(step, depth, &before, goal);
        }
    }

    /// Each witness must be in its name's set, and then takes the place of that name.
    pub(super) fn witness(
        &mut self,
        step: &ProofStep,
        depth: usize,
        witnesses: &[ExprId],
        state: &mut ProofState,
    ) {
        let mut memberships = Vec::new();
        let goal = instantiate(self.model, state.goal, witnesses, &mut memberships);
        let mut inner = state.context.clone();
        inner.record_error(&step.error);
        if goal.is_none() {
            inner.record_error(&Some(
                "WITNESS needs a goal that is an `\\E` with as many names".into(),
            ));
        }
        let condition = push(self.model, ExprKind::And(memberships), step.span);
        self.claim_obvious(step, depth, &inner, condition);
        if let Some(goal) = goal.filter(|_| inner.error.is_none()) {
            state.context.establish(condition, Role::Fact, None);
            state.goal = goal;
        }
    }
}

/// The result of taking one name.
struct Taking {
    bound: Bound,
    goal: ExprId,
    inclusion: Option<ExprId>,
}

fn take_name(model: &mut Model, goal: ExprId, taken: &Bound) -> Option<Taking> {
    let goal = Closure::new(goal).unfolded(model);
    let ExprKind::Forall(bounds, body) = model[goal.expr].kind.clone() else { return None };
    let (first, rest) = bounds.split_first()?;
    let (old_names, new_names) = match (&first.pattern, &taken.pattern) {
        (Pattern::Name(old), Pattern::Name(new)) => (vec![*old], vec![*new]),
        (Pattern::Tuple(old), Pattern::Tuple(new)) if old.len() == new.len() => {
            (old.clone(), new.clone())
        }
        _ => return None,
    };
    let own_set = first.set.map(|set| goal.part(set).close(model));
    let inclusion = match own_set.zip(taken.set) {
        Some((own, written)) if !is_same(model, own, written) => {
            let kind = ExprKind::Builtin(Builtin::SubsetEq, vec![own, written]);
            Some(push_at(model, kind, written))
        }
        _ => None,
    };
    // A goal without a set is about every value, whatever set is written.
    let set = own_set.map(|own| taken.set.unwrap_or(own));
    let remainder = forall(model, rest.to_vec(), body);
    let local = |&name: &LocalId| push_at(model, ExprKind::Local(name, Vec::new()), body);
    let arguments: Vec<_> = new_names.iter().map(local).collect();
    let renamed = substitute(model, &old_names, &arguments, remainder);
    let bound = Bound { pattern: taken.pattern.clone(), set };
    Some(Taking { bound, goal: goal.part(renamed).close(model), inclusion })
}

/// Returns the goal `\E x, y : P` with witnesses in the place of its first names.
fn instantiate(
    model: &mut Model,
    goal: ExprId,
    witnesses: &[ExprId],
    memberships: &mut Vec<ExprId>,
) -> Option<ExprId> {
    if witnesses.is_empty() {
        return Some(goal);
    }
    let goal = Closure::new(goal).unfolded(model);
    let ExprKind::Exists(mut bounds, body) = model[goal.expr].kind.clone() else { return None };
    let rest = bounds.split_off(witnesses.len().min(bounds.len()));
    let mut remainder =
        if rest.is_empty() { body } else { push_at(model, ExprKind::Exists(rest, body), body) };
    for (bound, &written) in bounds.iter().zip(witnesses) {
        let mut value = written;
        if let Some(set) = bound.set {
            if let ExprKind::Builtin(Builtin::In, sides) = &model[written].kind {
                value = sides[0];
                memberships.push(written);
            }
            let set = goal.part(set).close(model);
            memberships.push(push_at(
                model,
                ExprKind::Builtin(Builtin::In, vec![value, set]),
                written,
            ));
        }
        remainder = match &bound.pattern {
            Pattern::Name(name) if model[value].level == Level::Constant => {
                substitute(model, &[*name], &[value], remainder)
            }
            // A bound name keeps its value under a prime, which a state function would not.
            pattern => {
                let set = Some(push_at(model, ExprKind::Set(vec![value]), written));
                let only = vec![Bound { pattern: pattern.clone(), set }];
                push_at(model, ExprKind::Exists(only, remainder), body)
            }
        };
    }
    let remainder = goal.part(remainder).close(model);
    instantiate(model, remainder, &witnesses[bounds.len()..], memberships)
}

/// Recognises two expressions as the same by their form. It errs towards "no".
fn is_same(model: &Model, first: ExprId, second: ExprId) -> bool {
    let mut pending = vec![(first, second)];
    while let Some((first, second)) = pending.pop() {
        let (first, second) = (&model[first].kind, &model[second].kind);
        let is_same_operator = match (first, second) {
            (ExprKind::Bool(a), ExprKind::Bool(b)) => a == b,
            (ExprKind::Int(a), ExprKind::Int(b)) => a == b,
            (ExprKind::Str(a), ExprKind::Str(b)) => a == b,
            (ExprKind::Variable(a), ExprKind::Variable(b)) => a == b,
            (ExprKind::Local(a, _), ExprKind::Local(b, _)) => a == b,
            (ExprKind::Call(a, _), ExprKind::Call(b, _)) => a == b,
            (ExprKind::Builtin(a, _), ExprKind::Builtin(b, _)) => a == b,
            (ExprKind::Set(a), ExprKind::Set(b)) => a.len() == b.len(),
            (ExprKind::Product(a), ExprKind::Product(b)) => a.len() == b.len(),
            (ExprKind::Apply(..), ExprKind::Apply(..)) => true,
            _ => false,
        };
        if !is_same_operator {
            return false;
        }
        pending.extend(first.children().into_iter().zip(second.children()));
    }
    true
}
