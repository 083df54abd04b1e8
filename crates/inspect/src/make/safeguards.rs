//! What the other obligations take for granted, and real runs can show to be false.

use interleave_eval::Predicate;
use interleave_model::Model;

use super::Argument;
use crate::inspector::{Glance, INVARIANT};
use crate::obligation::{Method, goals_on};
use crate::{Escape, Inspector, Obligation, Topic};

impl Inspector {
    /// `wanted` are the conjuncts that the invariant is to imply. With `keeps_ranges`, the induction covers the ranges.
    pub(super) fn add_safeguards(
        &mut self,
        argument: &Argument,
        model: &Model,
        wanted: Vec<Predicate>,
        keeps_ranges: bool,
    ) {
        let ranges = model[argument.ranges].span;
        let mut more = Vec::new();
        let assumes_invariant = [Topic::Variant, Topic::Table].into_iter().any(|topic| {
            goals_on(&self.obligations, topic).flatten().any(|goal| goal.hypothesis == INVARIANT)
        });
        if let Some(&first) =
            argument.invariant.first().filter(|_| assumes_invariant && !argument.induction)
        {
            let name = "no run is found to break the invariant that is assumed";
            more.push((
                name,
                Topic::Lemma,
                model[first].span,
                Method::Unbroken(self.invariant.clone()),
            ));
        }
        // An outline has an obligation of its own for the rest.
        let glance = (!argument.outline).then(|| self.glance());
        let may_leave = glance.as_ref().is_none_or(|Glance { escape, is_complete, .. }| {
            escape.is_some() || !is_complete && (self.space.is_bounded() || !keeps_ranges)
        });
        if may_leave && argument.induction && !argument.outline {
            let name = "no run is found to break the invariant, within the ranges or not";
            more.push((
                name,
                Topic::Ranges,
                ranges,
                Method::Unbroken([self.invariant.clone(), wanted].concat()),
            ));
        }
        if may_leave && argument.variant.is_some() {
            let name = "no step outside the ranges is found to go against the quantity";
            more.push((
                name,
                Topic::Ranges,
                ranges,
                Method::Outside(
                    goals_on(&self.obligations, Topic::Variant).flatten().cloned().collect(),
                ),
            ));
        }
        if let Some(method) = glance
            .as_ref()
            .filter(|_| !model.proof_steps.is_empty())
            .and_then(|it| self.doubt_of_start(it))
        {
            more.push(("the initial states are within the ranges", Topic::Ranges, ranges, method));
        }
        self.escape = glance.and_then(|glance| glance.escape);
        self.obligations.extend(
            more.into_iter().map(|(name, topic, span, method)| {
                Obligation::new(name.into(), topic, span, method)
            }),
        );
    }

    /// A proof's steps about `Init` assume the ranges like any other.
    fn doubt_of_start(
        &self,
        Glance { escape, has_all_initial_states, .. }: &Glance,
    ) -> Option<Method> {
        match escape {
            Some(Escape { steps: 0, place: Err(name) }) => {
                Some(Method::Unsupported(format!("in one of them, `{name}` is beyond the bounds")))
            }
            Some(Escape { steps: 1.., .. }) => None,
            None if *has_all_initial_states => None,
            _ => Some(Method::Initially(self.ranges.clone())),
        }
    }
}
