//! Runs that leave the ranges. The solver knows nothing of them, so as many as can be found are tried.

use indexmap::IndexSet;
use interleave_eval::Value;
use interleave_syntax::Span;

use crate::obligation::{Beyond, Goal};
use crate::reachable::{MAX_STATES, Reachable};
use crate::solver::Ending;
use crate::{Decision, Hasher, Inspector, Witness};

/// The states and the work of a search that nobody has to wait for.
const GLANCE: (usize, u64) = (10_000, 5_000_000);

/// Obligations say nothing of what happens after it.
#[derive(Clone, Debug)]
pub struct Escape {
    pub steps: usize,
    /// The conjunct of the ranges that is false, or else the variable or part that is beyond the bounds.
    pub place: Result<Span, String>,
}

/// What a short search shows.
pub(crate) struct Glance {
    pub escape: Option<Escape>,
    pub is_complete: bool,
    pub has_all_initial_states: bool,
}

/// The values of each slot, if the bounds may have left some out.
type Listed = Vec<IndexSet<Value, Hasher>>;

impl Inspector {
    fn listed(&self) -> Listed {
        let slots = self.space.slots.iter().filter(|_| self.space.is_bounded());
        slots.map(|slot| slot.values.iter().copied().collect()).collect()
    }

    /// Loads the state, and says where it is outside the ranges.
    fn outside(&mut self, state: &[Value], listed: &Listed) -> Option<Result<Span, String>> {
        let evaluator = &mut self.bench.evaluator;
        evaluator.load(state);
        if let Some(&broken) =
            self.ranges.iter().find(|&&part| !evaluator.holds(part).unwrap_or(false))
        {
            return Some(Ok(evaluator.span_of(broken)));
        }
        let slot = listed.iter().zip(state).position(|(values, value)| !values.contains(value))?;
        Some(Err(self.space.slots[slot].name.clone()))
    }

    pub(crate) fn glance(&mut self) -> Glance {
        let ((states, work), listed) = (GLANCE, self.listed());
        let near = self.reachable_from(None, work, states);
        let escape = near.states.keys().enumerate().find_map(|(number, state)| {
            let place = self.outside(state, &listed)?;
            Some(Escape { steps: near.path(&mut self.bench, number).len() - 1, place })
        });
        let has_all_initial_states =
            near.is_complete || near.states.is_empty() || near.states.values().any(Option::is_some);
        Glance { escape, is_complete: near.is_complete, has_all_initial_states }
    }

    fn are_outside(&mut self, reachable: &Reachable) -> Vec<bool> {
        let listed = self.listed();
        reachable.states.keys().map(|state| self.outside(state, &listed).is_some()).collect()
    }

    /// By one of these states, whatever the goal's hypothesis says of it.
    fn refuted_among<'s>(
        &mut self,
        goals: &[Goal],
        mut states: impl Iterator<Item = &'s Vec<Value>>,
    ) -> Option<Decision> {
        states.find_map(|state| {
            self.bench.evaluator.load(state);
            let refutes = |goal: &&Goal| {
                let mut is_met = |condition, if_undefined| {
                    self.bench.test(condition, &mut Vec::new()).unwrap_or(if_undefined)
                };
                goal.premises.iter().all(|premise| is_met(premise, false))
                    && is_met(&goal.wrong, true)
            };
            let goal = goals.iter().find(refutes)?;
            Some(self.refutation(goal))
        })
    }

    pub(super) fn unrefuted_outside(&mut self, goals: &[Goal]) -> Decision {
        let reachable = self.reachable();
        let outside = self.are_outside(&reachable);
        let states = reachable
            .states
            .keys()
            .zip(&outside)
            .filter_map(|(state, is_outside)| is_outside.then_some(state));
        self.refuted_among(goals, states)
            .unwrap_or_else(|| so_far(&reachable, outside.contains(&true)))
    }

    /// The precondition and the outer rely are evaluated by the obligations of the components, if there are any.
    fn failure_without_members(&mut self) -> Option<Decision> {
        let starts = self.starting_states(MAX_STATES).unwrap_or_default();
        if let Some(cube) = starts.iter().find(|cube| cube.has_failure) {
            self.bench.evaluator.load(&cube.state);
            let fault =
                self.start.iter().find_map(|part| self.bench.test(part, &mut Vec::new()).err())?;
            return Some(Decision::Error(*fault, self.loaded_witness()));
        }
        Some(Decision::Error(self.reachable().failed_step()?.clone(), Witness::default()))
    }

    pub(super) fn beyond(&mut self, beyond: &Beyond) -> Decision {
        if beyond.has_empty_scheme
            && let Some(error) = self.failure_without_members()
        {
            return error;
        }
        // The formula of the ranges does not know of the bounds.
        let leaving = beyond.leaving.as_ref().filter(|_| !self.space.is_bounded());
        let work_ends = self.bench.work().saturating_add(self.budget);
        let is_impossible =
            |goal: &Goal| self.solve(goal, Some(&goal.wrong), work_ends) == Ending::Exhausted;
        let stays = leaving.is_some_and(|leaving| leaving.iter().all(is_impossible));
        let decision = if stays { Decision::Holds } else { self.follow(beyond) };
        if matches!(decision, Decision::Holds | Decision::HoldsSoFar(_))
            && self.starting_states(0).is_some()
        {
            return Decision::Unknown(
                "no state within the ranges satisfies the precondition".into(),
            );
        }
        decision
    }

    fn follow(&mut self, Beyond { assertions, broken_promises, .. }: &Beyond) -> Decision {
        let reachable = self.reachable();
        let outside = self.are_outside(&reachable);
        for (number, (state, arrival)) in reachable.states.iter().enumerate() {
            if outside[number] || arrival.is_some_and(|(parent, _)| outside[parent]) {
                self.bench.evaluator.load(state);
                if let Some(decision) =
                    self.violation(assertions, |bench| reachable.path(bench, number))
                {
                    return decision;
                }
            }
        }
        let has_left = outside.contains(&true);
        self.refuted_among(broken_promises, reachable.states.keys().filter(|_| has_left))
            .unwrap_or_else(|| so_far(&reachable, has_left))
    }
}

/// For runs in which nothing was refuted. An error within the ranges is for other obligations to report.
fn so_far(reachable: &Reachable, reports_errors: bool) -> Decision {
    match reachable.failed_step() {
        Some(fault) if reports_errors => Decision::Error(fault.clone(), Witness::default()),
        _ if reachable.is_complete => Decision::Holds,
        _ => Decision::HoldsSoFar(format!(
            "a step may leave the ranges, and only {} of the reachable states were tried",
            reachable.states.len()
        )),
    }
}
