//! A whole check, from the assumptions to the replayed trace.
//!
//! `Search` is a state machine that the host turns with `run`. It checks the assumptions, explores,
//! and makes a last liveness check. Early liveness checks interrupt the exploration.

use std::task::Poll;

use interleave_eval::{Evaluator, FaultKind, Plan, Value};

use crate::bfs::{Bfs, FindingAt, Halt};
use crate::checker::{CheckResult, StateChecker};
use crate::liveness::{Budget, LivenessCheck, Schedule, Verdict, Violation};
use crate::simulation::Simulation;
use crate::trace::{Counterexample, replay};
use crate::{Bound, Counts, Ending, Finding, Outcome, PathState, Settings, Stepper, Trace};

/// A request to stop allows this much work for liveness, which takes some milliseconds.
const STOP_BUDGET: u64 = 2_000_000;

enum Engine {
    Bfs(Box<Bfs>),
    Simulation(Box<Simulation>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Assumptions,
    Exploring,
    /// The exploration is over, through this bound if there is one. A violation in a part of the
    /// graph is real, so liveness is checked either way.
    Finishing(Option<Bound>),
}

pub struct Search {
    engine: Engine,
    phase: Phase,
    schedule: Schedule,
    /// The exploration waits while this check is under way.
    liveness_check: Option<LivenessCheck>,
    /// The largest liveness check that found no violation covered this many states.
    liveness_checked: usize,
    liveness_work: u64,
    max_bytes: u64,
    /// If the search continues a path, these are that path's states but the last.
    prefix: Option<Vec<Vec<Value>>>,
}

impl Search {
    pub fn new(mut evaluator: Evaluator, plan: Plan, settings: Settings) -> Search {
        evaluator.facts().is_simulation = settings.walks.is_some();
        evaluator.facts().checks_deadlock = settings.checks_deadlock;
        let checker = StateChecker::new(evaluator, plan);
        let engine = match settings.walks {
            Some(walks) => Engine::Simulation(Box::new(Simulation::new(checker, settings, walks))),
            None => Engine::Bfs(Box::new(Bfs::new(checker, settings))),
        };
        Search {
            engine,
            phase: Phase::Assumptions,
            schedule: Schedule::new(),
            liveness_check: None,
            liveness_checked: 0,
            liveness_work: 0,
            max_bytes: settings.max_bytes,
            prefix: None,
        }
    }

    /// Checks safety in what can follow a path, which must not be empty.
    pub fn from_path(stepper: Stepper, path: &[PathState], settings: Settings) -> Search {
        let (evaluator, plan) = stepper.into_parts();
        let safety = Plan {
            temporal: Vec::new(),
            initial_checks: Vec::new(),
            possible: Vec::new(),
            postconditions: Vec::new(),
            ..plan
        };
        let mut search = Search::new(evaluator, safety, settings);
        let mut prefix: Vec<_> = path.iter().map(|entry| entry.state.clone()).collect();
        search.checker(0).set_start(prefix.pop());
        Search { prefix: Some(prefix), ..search }
    }

    pub fn counts(&self) -> Counts {
        let counts = match &self.engine {
            Engine::Bfs(bfs) => bfs.counts(),
            Engine::Simulation(simulation) => simulation.counts,
        };
        let is_finishing = matches!(self.phase, Phase::Finishing(_));
        Counts { is_checking_liveness: is_finishing && self.liveness_states().is_some(), ..counts }
    }

    fn work(&self) -> u64 {
        match &self.engine {
            Engine::Bfs(bfs) => bfs.work() + self.liveness_work,
            Engine::Simulation(simulation) => simulation.work(),
        }
    }

    /// Counts the states that a liveness check could cover now, if the search makes such checks.
    fn liveness_states(&self) -> Option<usize> {
        let Engine::Bfs(bfs) = &self.engine else { return None };
        let has_properties = !bfs.expanders[0].checker.plan.temporal.is_empty();
        has_properties.then(|| bfs.graph.expanded_states())
    }

    fn checker(&mut self, thread: usize) -> &mut StateChecker {
        match &mut self.engine {
            Engine::Bfs(bfs) => &mut bfs.expanders[thread].checker,
            Engine::Simulation(simulation) => &mut simulation.checker,
        }
    }

    /// Works for about `budget` instructions. Once it has given an outcome it must not be called
    /// again.
    pub fn run(&mut self, budget: u64) -> Option<Outcome> {
        let end = self.work().saturating_add(budget);
        loop {
            let outcome = match self.phase {
                _ if self.liveness_check.is_some() => {
                    self.check_liveness(end.saturating_sub(self.work()))
                }
                Phase::Assumptions => self.check_assumptions(),
                Phase::Exploring => self.explore(),
                Phase::Finishing(bound) => self.start_last_check(bound),
            };
            if outcome.is_some() || self.work() >= end {
                return outcome;
            }
        }
    }

    /// Tells the spec the time, in seconds since 1970.
    pub fn set_clock(&mut self, now: u64) {
        let clock = &mut self.checker(0).evaluator.facts().clock;
        let start = clock.map_or(now, |(start, _)| start);
        *clock = Some((start, now));
    }

    /// Ends the exploration. Further calls of `run` only check liveness on the states found so far.
    pub fn request_stop(&mut self) {
        if matches!(self.phase, Phase::Finishing(Some(_))) {
            return;
        }
        self.phase = Phase::Finishing(Some(Bound::Host));
    }

    /// Ends the search at once, after as much of the last liveness check as a moment allows.
    pub fn stop(&mut self) -> Outcome {
        self.request_stop();
        if let Some(outcome) = self.run(STOP_BUDGET) {
            return outcome;
        }
        let is_cut = self.liveness_states().is_some_and(|all| self.liveness_checked < all);
        let liveness_cut_at = is_cut.then_some(self.liveness_checked as u64);
        Outcome { liveness_cut_at, ..self.outcome(Ending::Bounded(Bound::Host), Trace::default()) }
    }

    fn check_assumptions(&mut self) -> Option<Outcome> {
        self.phase = Phase::Exploring;
        match self.checker(0).check_assumptions() {
            Err(finding) => Some(self.replay(0, Counterexample::safety(*finding, Vec::new()))),
            Ok(()) if self.checker(0).plan.has_behaviour => None,
            Ok(()) => Some(self.finish(None)),
        }
    }

    fn explore(&mut self) -> Option<Outcome> {
        let has_liveness = self.liveness_states().is_some();
        let bfs = match &mut self.engine {
            Engine::Bfs(bfs) => bfs,
            Engine::Simulation(simulation) => {
                return match simulation.advance() {
                    Ok(bound) => bound.map(|bound| self.finish(Some(bound))),
                    Err(example) => Some(self.replay(0, *example)),
                };
            }
        };
        let pause_at = if has_liveness { self.schedule.next_pause() } else { u32::MAX };
        let bound = match bfs.round(pause_at) {
            None => {
                if has_liveness
                    && let Some(states) =
                        self.schedule.early_check(&bfs.graph, bfs.finished_depth())
                {
                    self.start_liveness_check(states);
                }
                return None;
            }
            Some(Halt::Complete) => None,
            Some(Halt::Bounded(bound)) => Some(bound),
            Some(Halt::Found {
                finding: FindingAt { finding: Finding::Fault(fault), .. }, ..
            }) if fault.kind == FaultKind::Exit => Some(Bound::Exit),
            Some(Halt::Found { thread, finding: FindingAt { finding, source, successor } }) => {
                let path = source.map_or(Ok(Vec::new()), |source| {
                    bfs.expanders[thread].path(&bfs.store, source)
                });
                let states = path.map(|path| path.into_iter().chain(successor).collect());
                let example = states.map(|states| Counterexample::safety(finding, states));
                return Some(self.replay_if_readable(thread, example));
            }
        };
        self.phase = Phase::Finishing(bound);
        self.start_last_check(bound)
    }

    /// Starts a liveness check of what no check has covered. If there is no such state, the search
    /// is over.
    fn start_last_check(&mut self, bound: Option<Bound>) -> Option<Outcome> {
        let all = self.liveness_states().unwrap_or(0);
        let states = match &self.engine {
            _ if self.liveness_checked == all => return Some(self.finish(bound)),
            Engine::Bfs(bfs) if bound == Some(Bound::Host) => {
                self.schedule.stopping_check(&bfs.graph)
            }
            _ => all,
        };
        self.start_liveness_check(states);
        None
    }

    fn start_liveness_check(&mut self, states: usize) {
        let free_bytes = self.max_bytes.saturating_sub(self.counts().bytes);
        self.liveness_check = Some(LivenessCheck::new(states, free_bytes));
    }

    fn check_liveness(&mut self, budget: u64) -> Option<Outcome> {
        let (Engine::Bfs(bfs), Some(check)) = (&self.engine, &mut self.liveness_check) else {
            return None;
        };
        let mut budget = Budget::new(budget);
        let poll = check.poll(&bfs.expanders[0].checker.liveness, &bfs.graph, &mut budget);
        self.liveness_work += budget.spent();
        let Poll::Ready(verdict) = poll else { return None };
        let states = check.state_count;
        self.liveness_check = None;
        match (verdict, self.phase) {
            (Verdict::Violated(violation), _) => self.replay_violation(violation),
            (Verdict::Holds, _) => {
                self.liveness_checked = self.liveness_checked.max(states);
                None
            }
            (Verdict::TooLarge, Phase::Finishing(bound)) => {
                let liveness_cut_at = Some(self.liveness_checked as u64);
                Some(Outcome { liveness_cut_at, ..self.finish(bound.or(Some(Bound::Memory))) })
            }
            // The last check will meet the same limit, and report it.
            (Verdict::TooLarge, _) => None,
        }
    }

    fn replay_violation(&mut self, violation: Violation) -> Option<Outcome> {
        let Engine::Bfs(bfs) = &mut self.engine else { return None };
        let expander = &mut bfs.expanders[0];
        let state = |&number: &u32| expander.state(&bfs.store, number);
        let states: CheckResult<Vec<_>> = violation.states.iter().map(state).collect();
        let plan = &expander.checker.plan;
        let example = states.map(|states| Counterexample::temporal(plan, violation, states));
        Some(self.replay_if_readable(0, example))
    }

    /// Ends a search that has found nothing, once the postconditions hold.
    fn finish(&mut self, mut bound: Option<Bound>) -> Outcome {
        if self.prefix.is_some() {
            bound.get_or_insert(Bound::Partial);
        }
        let counts = self.counts();
        self.checker(0).set_statistics(counts);
        let has_run_its_course = matches!(bound, None | Some(Bound::Walks));
        if has_run_its_course
            && let Err(finding) = self.checker(0).check_postconditions(bound.is_none())
        {
            return self.replay(0, Counterexample::safety(*finding, Vec::new()));
        }
        self.outcome(bound.map_or(Ending::Complete, Ending::Bounded), Trace::default())
    }

    /// Reading states back can fail only for lack of memory.
    fn replay_if_readable(
        &mut self,
        thread: usize,
        example: CheckResult<Counterexample>,
    ) -> Outcome {
        match example {
            Ok(example) => self.replay(thread, example),
            Err(_) => self.outcome(Ending::Bounded(Bound::Memory), Trace::default()),
        }
    }

    /// Confirms the counterexample with the evaluator that made its values, and ends the search.
    fn replay(&mut self, thread: usize, example: Counterexample) -> Outcome {
        let mut example = example.with_undefined_atom_raised(self.checker(thread));
        let bound = match &example.finding {
            Finding::Fault(fault) if fault.kind == FaultKind::Memory => Some(Bound::Memory),
            Finding::Fault(fault) if fault.kind == FaultKind::Exit => Some(Bound::Exit),
            _ => None,
        };
        if let Some(bound) = bound {
            return self.outcome(Ending::Bounded(bound), Trace::default());
        }
        if let Some(prefix) = self.prefix.take().filter(|_| !example.states.is_empty()) {
            example.states.splice(..0, prefix);
            self.checker(thread).set_start(None);
        }
        let (trace, is_confirmed) = replay(self.checker(thread), &example);
        let ending = if is_confirmed { Ending::Found } else { Ending::Unconfirmed };
        self.outcome(ending(example.finding), trace)
    }

    fn outcome(&mut self, ending: Ending, trace: Trace) -> Outcome {
        let counts = self.counts();
        let is_bounded = matches!(ending, Ending::Bounded(bound) if bound != Bound::Partial);
        // A bound that only the liveness check has met says nothing about the number of states.
        let may_be_endless = is_bounded && (counts.queued > 0 || !counts.is_checking_liveness);
        let (action_counts, growing) = match &mut self.engine {
            Engine::Simulation(simulation) => (simulation.action_counts.clone(), Vec::new()),
            Engine::Bfs(bfs) if may_be_endless => (bfs.action_counts(), bfs.growing_variables()),
            Engine::Bfs(bfs) => (bfs.action_counts(), Vec::new()),
        };
        let evaluator = &mut self.checker(0).evaluator;
        let coverage = evaluator.action_names().into_iter().zip(action_counts).collect();
        let output = std::mem::take(&mut evaluator.facts().output);
        Outcome { ending, counts, trace, coverage, growing, liveness_cut_at: None, output }
    }
}
