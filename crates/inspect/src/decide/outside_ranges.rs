//! Runs that leave the ranges. The solver knows nothing of their states, so the argument is tried
//! on as many of them as a search finds.

use indexmap::IndexSet;
use interleave_eval::Value;
use interleave_syntax::Span;

use super::reachable::{MAX_STATES, Reachable};
use crate::method::{Query, RangeEscapeCheck};
use crate::solver::{ConditionTester, Outcome};
use crate::{Decision, Enumerator, Hasher, Witness};

/// The search that precedes every inspection is kept so short that nobody has to wait for it.
const SHORT_SEARCH_STATES: usize = 10_000;
const SHORT_SEARCH_BUDGET: u64 = 5_000_000;

/// A run that leaves the ranges. The obligations say nothing of what happens after that.
#[derive(Clone, Debug)]
pub struct RangeEscape {
    pub steps: usize,
    /// The conjunct of the ranges that is false, or else the name of the slot that is beyond the
    /// bounds on `Nat`, `Int` and `Seq`.
    pub place: Result<Span, String>,
}

pub(crate) struct ShortSearch {
    pub escape: Option<RangeEscape>,
    pub is_complete: bool,
    pub has_all_initial_states: bool,
}

type SlotValues = Vec<IndexSet<Value, Hasher>>;

impl Enumerator {
    /// Lists the values of each slot, but only if the bounds may have left some out.
    fn bounded_slot_values(&self) -> SlotValues {
        if !self.space.is_bounded() {
            return Vec::new();
        }
        self.space.slots.iter().map(|slot| slot.values.iter().copied().collect()).collect()
    }

    /// Loads the state, and says where it is outside the ranges.
    fn place_outside(
        &mut self,
        state: &[Value],
        values: &SlotValues,
    ) -> Option<Result<Span, String>> {
        let evaluator = &mut self.tester.evaluator;
        evaluator.load(state);
        for &conjunct in &self.spec.ranges {
            if !evaluator.holds(conjunct).unwrap_or(false) {
                return Some(Ok(evaluator.span_of(conjunct)));
            }
        }
        let slot = values.iter().zip(state).position(|(values, value)| !values.contains(value))?;
        Some(Err(self.space.slots[slot].name.clone()))
    }

    pub(crate) fn short_search(&mut self) -> ShortSearch {
        let values = self.bounded_slot_values();
        let found = self.search_from(None, SHORT_SEARCH_BUDGET, SHORT_SEARCH_STATES);
        let escape = found.states.keys().enumerate().find_map(|(number, state)| {
            let place = self.place_outside(state, &values)?;
            let steps = found.path_to(&mut self.tester, number).len() - 1;
            Some(RangeEscape { steps, place })
        });
        // Successors are looked for only after all initial states have been listed.
        let has_successors = found.states.values().any(Option::is_some);
        let has_all_initial_states = found.is_complete || found.states.is_empty() || has_successors;
        ShortSearch { escape, is_complete: found.is_complete, has_all_initial_states }
    }

    /// Says of each reachable state whether it is outside the ranges.
    fn flag_outside(&mut self, reachable: &Reachable) -> Vec<bool> {
        let values = self.bounded_slot_values();
        reachable.states.keys().map(|state| self.place_outside(state, &values).is_some()).collect()
    }

    /// Tries the queries on the given states, whether or not those meet the shared hypotheses.
    fn refutation_among<'s>(
        &mut self,
        queries: &[Query],
        states: impl Iterator<Item = &'s Vec<Value>>,
    ) -> Option<Decision> {
        for state in states {
            self.tester.evaluator.load(state);
            let tester = &mut self.tester;
            let is_solved = |query: &&Query| {
                query.premises.iter().all(|premise| tester.is_met(premise).unwrap_or(false))
                    && tester.is_met(&query.violation).unwrap_or(true)
            };
            if let Some(query) = queries.iter().find(is_solved) {
                return Some(self.refutation(query));
            }
        }
        None
    }

    pub(super) fn check_out_of_range(&mut self, queries: &[Query]) -> Decision {
        let reachable = self.reachable();
        let is_outside = self.flag_outside(&reachable);
        let states = reachable.states.keys().zip(&is_outside);
        let states = states.filter(|&(_, &is_outside)| is_outside).map(|(state, _)| state);
        self.refutation_among(queries, states)
            .unwrap_or_else(|| unrefuted(&reachable, is_outside.contains(&true)))
    }

    pub(super) fn check_range_escape(&mut self, check: &RangeEscapeCheck) -> Decision {
        if check.has_empty_scheme
            && let Some(error) = self.failure_without_components()
        {
            return error;
        }
        let decision =
            if self.no_step_escapes(check) { Decision::Holds } else { self.follow_escapes(check) };
        let holds = matches!(decision, Decision::Holds | Decision::HoldsSoFar(_));
        // Listing no more than zero cubes succeeds just when there are none.
        if holds && self.precondition_cubes(0).is_some() {
            return Decision::Unknown(
                "no state within the ranges satisfies the precondition".into(),
            );
        }
        decision
    }

    /// The obligations of the components evaluate the precondition and the outer rely. Without
    /// components, an error in those is looked for here.
    fn failure_without_components(&mut self) -> Option<Decision> {
        let cubes = self.precondition_cubes(MAX_STATES).unwrap_or_default();
        if let Some(cube) = cubes.iter().find(|cube| cube.has_failure) {
            self.tester.evaluator.load(&cube.state);
            let mut conjuncts = self.spec.precondition.iter();
            let fault = conjuncts.find_map(|conjunct| self.tester.is_met(conjunct).err())?;
            return Some(Decision::Error(*fault, self.loaded_witness()));
        }
        let fault = self.reachable().failed_step()?.clone();
        Some(Decision::Error(fault, Witness::default()))
    }

    fn no_step_escapes(&mut self, check: &RangeEscapeCheck) -> bool {
        // The formula of the ranges does not know of the bounds on infinite sets.
        let Some(escapes) = check.escapes.as_ref().filter(|_| !self.space.is_bounded()) else {
            return false;
        };
        let work_limit = self.tester.work_limit(self.budget);
        escapes.iter().all(|query| {
            self.solve(query, Some(&query.violation), work_limit) == Outcome::Exhausted
        })
    }

    fn follow_escapes(&mut self, check: &RangeEscapeCheck) -> Decision {
        let reachable = self.reachable();
        let is_outside = self.flag_outside(&reachable);
        for (number, (state, arrival)) in reachable.states.iter().enumerate() {
            if is_outside[number] || arrival.is_some_and(|arrival| is_outside[arrival.parent]) {
                self.tester.evaluator.load(state);
                let path = |tester: &mut ConditionTester| reachable.path_to(tester, number);
                if let Some(decision) = self.violation(&check.assertions, path) {
                    return decision;
                }
            }
        }
        let has_escaped = is_outside.contains(&true);
        if has_escaped
            && let Some(decision) =
                self.refutation_among(&check.guarantee_violations, reachable.states.keys())
        {
            return decision;
        }
        unrefuted(&reachable, has_escaped)
    }
}

/// Concludes a check that refuted nothing. An error within the ranges is left to other obligations.
fn unrefuted(reachable: &Reachable, has_escaped: bool) -> Decision {
    match reachable.failed_step() {
        Some(fault) if has_escaped => Decision::Error(fault.clone(), Witness::default()),
        _ if reachable.is_complete => Decision::Holds,
        _ => Decision::HoldsSoFar(format!(
            "a step may leave the ranges, and only {} of the reachable states were tried",
            reachable.states.len()
        )),
    }
}
