//! Checking a model, a little at a time.

use interleave_eval::{Fault, Optimisations};
use interleave_model::Model;
use interleave_search::{
    Bound, Ending, Finding, Outcome, RandomWalks, Search, Settings, Stepper, Trace,
};

use crate::reporter::Reporter;
use crate::{Limit, Options, Progress, Project, Report};

/// A run of the checker.
pub struct Check {
    stage: Stage,
    progress: Progress,
}

enum Stage {
    Running(Box<Running>),
    Finished(Box<Report>),
}

struct Running {
    reporter: Reporter,
    search: Search,
    settings: Settings,
    /// The host has asked to stop for this reason.
    stop_reason: Option<Limit>,
}

fn settings(options: &Options, model: &Model) -> Settings {
    Settings {
        max_states: options.max_states.unwrap_or(u64::MAX),
        max_depth: options.max_depth.unwrap_or(u32::MAX),
        max_bytes: options.max_memory.unwrap_or(u64::MAX),
        threads: options.workers,
        checks_deadlock: model.check_deadlock,
        walks: options
            .simulation
            .as_ref()
            .map(|walks| RandomWalks { count: walks.walks, length: walks.length }),
        seed: options.seed,
    }
}

/// Compiles the model, and starts a search after the path `from`, which may be empty.
fn start_search(
    reporter: &mut Reporter,
    settings: Settings,
    from: &[String],
) -> Result<Search, Fault> {
    let (evaluator, plan) =
        interleave_eval::compile(&reporter.model, Optimisations::default(), settings.seed)?;
    reporter.plan = plan.clone();
    if from.is_empty() {
        return Ok(Search::new(evaluator, plan, settings));
    }
    // Only safety is checked after a path, and the report must not list more than is checked.
    reporter.model.properties.retain(|property| {
        plan.invariants.iter().chain(&plan.step_checks).any(|check| check.name == property.name)
    });
    reporter.plan.temporal.clear();
    let mut stepper = Stepper::new(evaluator, plan, settings.checks_deadlock);
    let path = crate::explore::follow(&mut stepper, from)?;
    Ok(Search::from_path(stepper, &path, settings))
}

impl Check {
    pub fn new(project: &Project, options: &Options) -> Check {
        let running = Reporter::new(project).and_then(|mut reporter| {
            reporter.model.check_deadlock &= !options.ignore_deadlock;
            let settings = settings(options, &reporter.model);
            match start_search(&mut reporter, settings, &options.from) {
                Ok(search) => {
                    Ok(Box::new(Running { reporter, search, settings, stop_reason: None }))
                }
                Err(fault) => Err(Box::new(reporter.invalid(Some(fault), false))),
            }
        });
        Check {
            stage: running.map_or_else(Stage::Finished, Stage::Running),
            progress: Progress::default(),
        }
    }

    /// Works for about `budget` steps of the evaluator, and gives the report once there is one. A
    /// million take some milliseconds. One evaluation is never interrupted, so a host that must
    /// stay responsive calls this on a thread or worker that it can abandon.
    pub fn run(&mut self, budget: u64) -> Option<Report> {
        let running = match &mut self.stage {
            Stage::Finished(report) => return Some((**report).clone()),
            Stage::Running(running) => running,
        };
        let outcome = running.search.run(budget);
        let counts = running.search.counts();
        self.progress = Progress {
            distinct: counts.distinct,
            generated: counts.generated,
            depth: counts.depth,
            queued: counts.queued,
            memory: counts.bytes,
            walks: counts.walks,
            liveness: counts.is_checking_liveness,
        };
        let outcome = outcome?;
        if running.stop_reason.is_none() && running.retries_without_symmetry(&outcome) {
            return None;
        }
        let report = running.report(outcome);
        self.stage = Stage::Finished(Box::new(report.clone()));
        Some(report)
    }

    /// Tells the time, in seconds since 1970, to a spec that uses `JavaTime` or
    /// `TLCGet("duration")`. A host that has a clock calls this before each `run`.
    pub fn set_clock(&mut self, now: u64) {
        if let Stage::Running(running) = &mut self.stage {
            running.search.set_clock(now);
        }
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    /// Ends the exploration for the given reason. Further calls of `run` check the temporal
    /// properties on the states found so far, and then give a violation or an incomplete report.
    /// A host that cannot wait for that may still call `stop`.
    pub fn request_stop(&mut self, limit: Limit) {
        if let Stage::Running(running) = &mut self.stage {
            running.stop_reason.get_or_insert(limit);
            running.search.request_stop();
        }
    }

    /// Ends the run for the given reason, unless it is over already. It spends some milliseconds at
    /// most on looking for a liveness violation; `request_stop` allows a full look.
    pub fn stop(&mut self, limit: Limit) -> Report {
        self.request_stop(limit);
        let report = match &mut self.stage {
            Stage::Finished(report) => return (**report).clone(),
            Stage::Running(running) => {
                let outcome = running.search.stop();
                running.report(outcome)
            }
        };
        self.stage = Stage::Finished(Box::new(report.clone()));
        report
    }
}

fn is_temporal_violation(outcome: &Outcome) -> bool {
    matches!(
        outcome.ending,
        Ending::Found(Finding::Temporal { .. }) | Ending::Unconfirmed(Finding::Temporal { .. })
    )
}

impl Running {
    fn report(&mut self, mut outcome: Outcome) -> Report {
        // After a request to stop there is no second search to settle what SYMMETRY leaves open.
        if let Some(symmetry) = &self.reporter.model.symmetry
            && is_temporal_violation(&outcome)
        {
            let message = "a temporal property seemed to fail under SYMMETRY";
            let warning = interleave_syntax::Diagnostic::warning(symmetry.span, message)
                .with_help("check the model without SYMMETRY to see whether it does");
            self.reporter.diagnostics.push(warning);
            outcome.ending = Ending::Bounded(Bound::Host);
            outcome.trace = Trace::default();
        }
        self.reporter.report(outcome, self.stop_reason.unwrap_or(Limit::Stopped))
    }

    /// A cycle among representatives need not be a behaviour, so it is looked for again among all
    /// states.
    fn retries_without_symmetry(&mut self, outcome: &Outcome) -> bool {
        if !is_temporal_violation(outcome) {
            return false;
        }
        let Some(symmetry) = self.reporter.model.symmetry.take() else { return false };
        let message = "a temporal property seemed to fail under SYMMETRY, so the model was checked \
                       again without it";
        self.reporter.diagnostics.push(interleave_syntax::Diagnostic::note(symmetry.span, message));
        let Ok(search) = start_search(&mut self.reporter, self.settings, &[]) else { return false };
        self.search = search;
        true
    }
}
