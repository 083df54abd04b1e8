//! What the other obligations take for granted, and real runs can show to be false.

use interleave_eval::Predicate;
use interleave_model::Model;

use super::Argument;
use crate::inspector::INVARIANT;
use crate::obligation::Method;
use crate::{Escape, Inspector, Obligation, Topic};

impl Inspector {
    /// `wanted` are the conjuncts that the invariant is to imply.
    pub(super) fn add_safeguards(&mut self, argument: &Argument, model: &Model, wanted: Vec<Predicate>) {
        // An outline has an obligation of its own for this.
        self.escape = if argument.outline { None } else { self.find_escape() };
        let assumes_invariant = |obligation: &Obligation| {
            obligation.topic == Topic::Variant
                || obligation.topic == Topic::Table
                    && matches!(&obligation.method, Method::Solve(goals) if goals.iter().any(|goal| goal.hypothesis == INVARIANT))
        };
        let (ranges, mut more) = (model[argument.ranges].span, Vec::new());
        match (argument.induction, &self.escape, argument.invariant.first()) {
            (true, Some(_), _) => {
                let name = "no run is found to break the invariant, within the ranges or not";
                more.push((
                    name,
                    Topic::Ranges,
                    ranges,
                    Method::Unbroken([self.invariant.clone(), wanted].concat()),
                ));
            }
            (false, _, Some(&first)) if self.obligations.iter().any(assumes_invariant) => {
                let name = "no run is found to break the invariant that is assumed";
                more.push((name, Topic::Lemma, model[first].span, Method::Unbroken(self.invariant.clone())));
            }
            _ => {}
        }
        if let Some(Escape { steps: 0, place: Ok(span) }) = self.escape
            && !model.proof_steps.is_empty()
        {
            more.push((
                "the initial states are within the ranges",
                Topic::Ranges,
                span,
                Method::Initially(self.ranges.clone()),
            ));
        }
        self.obligations.extend(
            more.into_iter()
                .map(|(name, topic, span, method)| Obligation::new(name.into(), topic, span, method)),
        );
    }
}
