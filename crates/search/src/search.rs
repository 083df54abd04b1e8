//! A whole check, from the assumptions to the replayed trace.

use interleave_eval::{Evaluator, FaultKind, Plan, Value};

use crate::bfs::{Bfs, Halt};
use crate::examiner::{Checked, Examiner};
use crate::expander::Discovery;
use crate::growth::growing_variables;
use crate::liveness::{Verdict, find_violation};
use crate::replay::{Counterexample, lasso_example, replay};
use crate::simulation::Simulation;
use crate::{Bound, Counts, Ending, Finding, Guide, Outcome, Settings, Trace, Visit};

enum Engine {
    Bfs(Box<Bfs>),
    Simulation(Box<Simulation>),
}

#[derive(Clone, Copy)]
enum Phase {
    Assumptions,
    Exploring,
    /// A cycle found in part of the graph is real, so liveness is checked after a bound too.
    Liveness {
        property: usize,
        bound: Option<Bound>,
    },
}

pub struct Search {
    engine: Engine,
    phase: Phase,
    max_bytes: u64,
    /// The states before the one that the search starts from, if that is not the beginning.
    prefix: Option<Vec<Vec<Value>>>,
}

impl Search {
    pub fn new(mut evaluator: Evaluator, plan: Plan, settings: Settings) -> Search {
        let facts = evaluator.facts();
        (facts.is_simulation, facts.checks_deadlock) =
            (settings.walks.is_some(), settings.checks_deadlock);
        let examiner = Examiner::new(evaluator, plan);
        let engine = match settings.walks {
            Some(walks) => Engine::Simulation(Box::new(Simulation::new(examiner, settings, walks))),
            None => Engine::Bfs(Box::new(Bfs::new(examiner, settings))),
        };
        Search { engine, phase: Phase::Assumptions, max_bytes: settings.max_bytes, prefix: None }
    }

    /// Checks safety in what can follow a path, which must not be empty.
    pub fn onwards(guide: Guide, path: &[Visit], settings: Settings) -> Search {
        let (evaluator, plan) = guide.into_parts();
        let safety = Plan {
            temporal: Vec::new(),
            initial_checks: Vec::new(),
            possible: Vec::new(),
            postconditions: Vec::new(),
            ..plan
        };
        let mut search = Search::new(evaluator, safety, settings);
        let mut prefix: Vec<_> = path.iter().map(|visit| visit.state.clone()).collect();
        search.examiner(0).start = prefix.pop().map(|last| (last, false));
        Search { prefix: Some(prefix), ..search }
    }

    pub fn counts(&self) -> Counts {
        let counts = match &self.engine {
            Engine::Bfs(bfs) => bfs.counts(),
            Engine::Simulation(simulation) => simulation.counts,
        };
        Counts { is_checking_liveness: matches!(self.phase, Phase::Liveness { .. }), ..counts }
    }

    fn work(&self) -> u64 {
        match &self.engine {
            Engine::Bfs(bfs) => bfs.work(),
            Engine::Simulation(simulation) => simulation.work(),
        }
    }

    fn examiner(&mut self, thread: usize) -> &mut Examiner {
        match &mut self.engine {
            Engine::Bfs(bfs) => &mut bfs.expanders[thread].examiner,
            Engine::Simulation(simulation) => &mut simulation.examiner,
        }
    }

    /// Works for about `budget` instructions. Once it has given an outcome it must not be called again.
    pub fn run(&mut self, budget: u64) -> Option<Outcome> {
        let end = self.work().saturating_add(budget);
        loop {
            let outcome = match self.phase {
                Phase::Assumptions => self.start(),
                Phase::Exploring => self.explore(),
                Phase::Liveness { property, bound } => return self.check_liveness(property, bound),
            };
            if outcome.is_some() || self.work() >= end {
                return outcome;
            }
        }
    }

    /// In seconds since 1970.
    pub fn set_clock(&mut self, now: u64) {
        let clock = &mut self.examiner(0).evaluator.facts().clock;
        *clock = Some((clock.map_or(now, |(start, _)| start), now));
    }

    pub fn stop(&mut self) -> Outcome {
        self.conclude(Ending::Bounded(Bound::Host), Trace::default())
    }

    fn start(&mut self) -> Option<Outcome> {
        self.phase = Phase::Exploring;
        match self.examiner(0).check_assumptions() {
            Err(finding) => {
                Some(self.found(
                    0,
                    Counterexample { finding: *finding, states: Vec::new(), lasso: None },
                ))
            }
            Ok(()) => (!self.examiner(0).plan.has_behaviour).then(|| self.finish(None)),
        }
    }

    fn explore(&mut self) -> Option<Outcome> {
        let bfs = match &mut self.engine {
            Engine::Bfs(bfs) => bfs,
            Engine::Simulation(simulation) => {
                return match simulation.advance() {
                    Ok(bound) => bound.map(|bound| self.finish(Some(bound))),
                    Err(example) => Some(self.found(0, *example)),
                };
            }
        };
        let bound = match bfs.round()? {
            Halt::Explored => None,
            Halt::Bounded(bound) => Some(bound),
            Halt::Found(thread, Discovery { finding, source, successor }) => {
                let path = source.map_or(Ok(Vec::new()), |source| {
                    bfs.expanders[thread].path(&bfs.store, source)
                });
                let states = path.map(|path| path.into_iter().chain(successor).collect());
                return Some(self.found_if(
                    thread,
                    states.map(|states| Counterexample { finding, states, lasso: None }),
                ));
            }
        };
        if self.examiner(0).plan.temporal.is_empty() {
            return Some(self.finish(bound));
        }
        self.phase = Phase::Liveness { property: 0, bound };
        None
    }

    fn check_liveness(&mut self, property: usize, bound: Option<Bound>) -> Option<Outcome> {
        let room = self.max_bytes.saturating_sub(self.counts().bytes);
        let Engine::Bfs(bfs) = &mut self.engine else { return Some(self.finish(bound)) };
        let plan = bfs.expanders[0].examiner.plan.clone();
        let Some(checked) = plan.temporal.get(property) else { return Some(self.finish(bound)) };
        match find_violation(&bfs.graph, &plan.fairness, &checked.formula, room) {
            Verdict::Holds => self.phase = Phase::Liveness { property: property + 1, bound },
            Verdict::TooLarge => {
                self.phase =
                    Phase::Liveness { property: property + 1, bound: bound.or(Some(Bound::Memory)) }
            }
            Verdict::Violated(lasso) => {
                let state =
                    |&(number, _): &(u32, u32)| Ok(bfs.expanders[0].state(&bfs.store, number)?.0);
                let states: Checked<Vec<_>> = lasso.steps.iter().map(state).collect();
                let example =
                    states.map(|states| lasso_example(&plan, property, &bfs.graph, &lasso, states));
                return Some(self.found_if(0, example));
            }
        }
        None
    }

    fn finish(&mut self, bound: Option<Bound>) -> Outcome {
        let (counts, bound) =
            (self.counts(), bound.or(self.prefix.as_ref().map(|_| Bound::Partial)));
        self.examiner(0).publish(counts);
        let is_over = matches!(bound, None | Some(Bound::Walks));
        match if is_over { self.examiner(0).check_afterwards(bound.is_none()) } else { Ok(()) } {
            Ok(()) => {
                self.conclude(bound.map_or(Ending::Complete, Ending::Bounded), Trace::default())
            }
            Err(finding) => {
                self.found(0, Counterexample { finding: *finding, states: Vec::new(), lasso: None })
            }
        }
    }

    /// Reading states back can fail only for lack of memory.
    fn found_if(&mut self, thread: usize, example: Checked<Counterexample>) -> Outcome {
        match example {
            Ok(example) => self.found(thread, example),
            Err(_) => self.conclude(Ending::Bounded(Bound::Memory), Trace::default()),
        }
    }

    fn found(&mut self, thread: usize, mut example: Counterexample) -> Outcome {
        let bound = match &example.finding {
            Finding::Fault(fault) if fault.kind == FaultKind::Memory => Some(Bound::Memory),
            Finding::Fault(fault) if fault.kind == FaultKind::Exit => Some(Bound::Exit),
            _ => None,
        };
        if let Some(bound) = bound {
            return self.conclude(Ending::Bounded(bound), Trace::default());
        }
        if let Some(prefix) = self.prefix.take().filter(|_| !example.states.is_empty()) {
            example.states.splice(..0, prefix);
            self.examiner(thread).start = None;
        }
        let (trace, is_confirmed) = replay(self.examiner(thread), &example);
        self.conclude(
            if is_confirmed {
                Ending::Found(example.finding)
            } else {
                Ending::Unconfirmed(example.finding)
            },
            trace,
        )
    }

    fn conclude(&mut self, ending: Ending, trace: Trace) -> Outcome {
        let counts = self.counts();
        let (usage, growing) = match &mut self.engine {
            Engine::Simulation(simulation) => (simulation.usage.clone(), Vec::new()),
            Engine::Bfs(bfs) => {
                let is_endless = matches!(ending, Ending::Bounded(bound) if bound != Bound::Partial)
                    && (counts.queued > 0 || !counts.is_checking_liveness);
                let growing = is_endless
                    .then(|| growing_variables(&mut bfs.expanders[0], &bfs.store, counts.depth));
                (bfs.usage(), growing.flatten().unwrap_or_default())
            }
        };
        let evaluator = &mut self.examiner(0).evaluator;
        let coverage = evaluator.action_names().into_iter().zip(usage).collect();
        Outcome {
            ending,
            counts,
            trace,
            coverage,
            growing,
            output: std::mem::take(&mut evaluator.facts().output),
        }
    }
}
