//! Finds the conjuncts of the ranges that may be assumed, by the Houdini algorithm (Flanagan and
//! Leino, 2001): assume them all, drop each that is not shown to be preserved, and repeat until
//! none is dropped. Those that remain are inductive together with the argument's own invariant.

use interleave_model::{ExprId, ExprKind, Model, RANGES_NAME};
use interleave_obligations::{
    CorrectnessArgument, Goal, Hypothesis, Role, Sequent, Specification, conjuncts, prime,
    specification_with_stuttering,
};
use interleave_syntax::Diagnostic;

#[derive(Default)]
pub(crate) struct RangeCandidates {
    /// Each conjunct that is still a candidate comes with its primed form.
    pub kept: Vec<(ExprId, ExprId)>,
    pub dropped: Vec<ExprId>,
    /// There is a system for each part of the argument.
    systems: Vec<System>,
}

struct System {
    initial: ExprId,
    next: ExprId,
    /// The argument's obligations show these to be invariants of this system, given the ranges.
    invariants: Vec<ExprId>,
}

impl RangeCandidates {
    pub(crate) fn new(
        model: &mut Model,
        argument: &CorrectnessArgument,
    ) -> Result<RangeCandidates, Diagnostic> {
        let mut candidates = RangeCandidates::default();
        let mut formulas = Vec::from_iter(argument.ranges);
        if let Some(outline) = model.outline.as_ref().filter(|_| argument.outline) {
            // The outline's environment keeps to its own ranges by construction, and to no others.
            formulas.retain(|&it| matches!(model[it].kind, ExprKind::Call(def, _) if model[def].name == RANGES_NAME));
            formulas.push(outline.pc_range);
            let invariants = vec![outline.assertions];
            candidates.systems.push(System {
                initial: outline.initial,
                next: outline.steps,
                invariants,
            });
        }
        let mut claimed = Vec::new();
        if argument.induction || argument.tables || argument.variant.is_some() {
            let Specification { initial, next, .. } = specification_with_stuttering(model)?;
            let invariants = [&argument.invariant[..], &argument.lemmas].concat();
            for &formula in &invariants {
                claimed.extend(conjuncts(model, formula));
            }
            candidates.systems.push(System { initial, next, invariants });
        }
        if candidates.systems.is_empty() {
            return Ok(candidates);
        }
        for formula in formulas {
            for conjunct in conjuncts(model, formula) {
                candidates.kept.push((conjunct, prime(model, conjunct)));
            }
        }
        // A table's conditions are to be disjoint and complete by the ranges alone.
        if !argument.tables && !argument.outline {
            candidates.kept.retain(|(conjunct, _)| !claimed.contains(conjunct));
        }
        Ok(candidates)
    }

    /// Makes the sequents that say that one candidate holds initially and is preserved.
    pub(crate) fn sequents(&self, (conjunct, primed): (ExprId, ExprId)) -> Vec<Sequent> {
        let mut sequents = Vec::new();
        for system in &self.systems {
            sequents.push(Sequent::new(
                vec![Hypothesis::new(system.initial, Role::Initial)],
                Goal::Formula(conjunct),
            ));
            let assumed =
                system.invariants.iter().copied().chain(self.kept.iter().map(|(range, _)| *range));
            let mut hypotheses: Vec<_> =
                assumed.map(|it| Hypothesis::new(it, Role::Invariant)).collect();
            hypotheses.push(Hypothesis::new(system.next, Role::Action));
            sequents.push(Sequent::new(hypotheses, Goal::Formula(primed)));
        }
        sequents
    }
}
