//! Runs one check at a time: a search in one worker, a simulation in several.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Limit, Options, Progress, Project, Report};
use interleave_worker::{Reply, Request};
use js_sys::Date;
use yew::Callback;

use super::shards::{self, Shard};
use super::{Answer, Worker};

/// A worker that has not acknowledged `Stop` in this time is ended from outside.
const STOP_TIMEOUT_MS: u32 = 120;
/// After `Stop`, the last liveness check gets half the time of the search, and at least this.
const MIN_LIVENESS_MS: u32 = 1000;
/// After a second `Stop`, a worker has this long for its report.
const REPORT_TIMEOUT_MS: u32 = 3000;
/// A worker's memory never shrinks, so one that has grown past this is replaced after its run.
const REPLACE_ABOVE_BYTES: u64 = 128 << 20;
/// A trace may come from anyone, and is replayed without being asked for.
const REPLAY_SECONDS: u32 = 15;

pub(crate) struct Job {
    pub(crate) project: Project,
    pub(crate) options: Options,
    pub(crate) max_seconds: Option<u32>,
}

#[derive(PartialEq, Eq)]
pub(crate) struct Outcome {
    /// This text was checked, and the report's locations point into it.
    pub(crate) project: Project,
    /// The options have the seed under which the report's trace replays.
    pub(crate) options: Options,
    pub(crate) report: Report,
    pub(crate) milliseconds: u64,
    /// The report is about one given behaviour, not about a search.
    pub(crate) is_shared: bool,
}

pub(crate) enum RunnerEvent {
    /// The worker of this shard has answered.
    Answer(usize, Answer),
    Stop(Limit),
    TimedOut(Limit),
}

pub(crate) struct Runner {
    events: Callback<RunnerEvent>,
    /// Each shard of the run has a worker. Only the first outlives the run.
    workers: Vec<Option<Worker>>,
    keeps_warm: bool,
    run: Option<Run>,
}

struct Run {
    project: Project,
    options: Options,
    shards: Vec<Shard>,
    is_shared: bool,
    started: f64,
    _deadline: Option<Timeout>,
    stopping: Option<Stopping>,
}

/// A first `Stop` leaves the worker time for a last liveness check. A second, from the user or from
/// the timer, is final.
struct Stopping {
    limit: Limit,
    is_acknowledged: bool,
    is_final: bool,
    _timer: Timeout,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct RunStatus {
    pub(crate) progress: Progress,
    pub(crate) milliseconds: u64,
    pub(crate) is_stopping: bool,
}

impl Run {
    fn milliseconds(&self) -> u64 {
        (Date::now() - self.started) as u64
    }
}

impl Runner {
    /// No worker is started yet.
    pub(crate) fn new(events: Callback<RunnerEvent>) -> Runner {
        Runner { events, workers: vec![None], keeps_warm: false, run: None }
    }

    /// Keeps a worker ready from now on, before it is needed.
    pub(crate) fn keep_warm(&mut self) {
        self.keeps_warm = true;
        self.release_workers();
    }

    /// Returns nothing unless a check runs.
    pub(crate) fn status(&self) -> Option<RunStatus> {
        self.run.as_ref().map(|run| RunStatus {
            progress: shards::progress(&run.shards),
            milliseconds: run.milliseconds(),
            is_stopping: run.stopping.is_some(),
        })
    }

    pub(crate) fn start(&mut self, job: Job) {
        self.begin(job, false, Request::Check);
    }

    /// Replays one behaviour instead of searching.
    pub(crate) fn replay(&mut self, mut job: Job, path: Vec<String>, loop_start: Option<usize>) {
        job.options.simulation = None;
        job.max_seconds = Some(REPLAY_SECONDS);
        self.begin(job, true, |project, options| {
            Request::Replay(project, options, path.clone(), loop_start)
        });
    }

    fn begin(&mut self, job: Job, is_shared: bool, request: impl Fn(Project, Options) -> Request) {
        self.abandon();
        let Job { project, options, max_seconds } = job;
        let _deadline =
            max_seconds.map(|seconds| self.after(seconds * 1000, RunnerEvent::Stop(Limit::Time)));
        let started = Date::now();
        let shards = shards::divide(&options);
        self.workers.resize_with(shards.len(), || None);
        for (index, shard) in shards.iter().enumerate() {
            self.send(index, &request(project.clone(), shard.options.clone()));
        }
        self.run =
            Some(Run { project, options, shards, is_shared, started, _deadline, stopping: None });
    }

    /// Ends any run without a result.
    pub(crate) fn abandon(&mut self) {
        if self.run.take().is_some() {
            self.workers[0] = None;
            self.release_workers();
        }
    }

    /// Gives the outcome if this event ends the run.
    pub(crate) fn handle(&mut self, event: RunnerEvent) -> Option<Rc<Outcome>> {
        let Some(run) = &mut self.run else {
            // An idle worker fails only by not loading. Trying again at once could go on for ever.
            if matches!(event, RunnerEvent::Answer(0, Err(_))) {
                self.workers[0] = None;
            }
            return None;
        };
        match event {
            RunnerEvent::Answer(index, Ok(Reply::Stopping(progress))) => {
                run.shards.get_mut(index)?.progress = progress;
                self.extend_stop_timer();
            }
            RunnerEvent::Answer(index, answer) => {
                let shard = run.shards.get_mut(index).filter(|shard| shard.report.is_none())?;
                let keeps_worker = match answer {
                    Ok(Reply::Progress(progress)) => {
                        shard.progress = progress;
                        true
                    }
                    Ok(Reply::Steps(steps)) => {
                        shard.steps.extend(steps);
                        true
                    }
                    Ok(Reply::Report(mut report, memory)) => {
                        report.trace.splice(..0, shard.steps.drain(..));
                        shard.report = Some(*report);
                        memory <= REPLACE_ABOVE_BYTES
                    }
                    Ok(_) => true,
                    Err(cause) => {
                        shard.report = Some(crash_report(shard.progress, &cause));
                        false
                    }
                };
                if !keeps_worker {
                    self.workers[index] = None;
                }
            }
            RunnerEvent::TimedOut(limit) => {
                for (shard, worker) in run.shards.iter_mut().zip(&mut self.workers) {
                    if shard.report.is_none() {
                        shard.report = Some(Report::interrupted(shard.progress, limit));
                        *worker = None;
                    }
                }
            }
            RunnerEvent::Stop(limit) => self.stop(limit),
        }
        let run = self.run.take_if(|run| shards::is_decided(&run.shards))?;
        if run.shards[0].report.is_none() {
            self.workers[0] = None;
        }
        self.release_workers();
        let milliseconds = run.milliseconds();
        let Run { project, mut options, shards, is_shared, .. } = run;
        let (report, seed) = shards::conclude(shards)?;
        options.seed = seed;
        Some(Rc::new(Outcome { project, options, report, milliseconds, is_shared }))
    }

    fn stop(&mut self, limit: Limit) {
        let earlier = self.run.as_ref().and_then(|run| run.stopping.as_ref());
        if earlier.is_some_and(|earlier| earlier.is_final || !earlier.is_acknowledged) {
            return;
        }
        let is_final = earlier.is_some();
        let limit = earlier.map_or(limit, |earlier| earlier.limit);
        for index in 0..self.workers.len() {
            if self.workers[index].is_some() {
                self.send(index, &Request::Stop(limit));
            }
        }
        let timeout = if is_final { REPORT_TIMEOUT_MS } else { STOP_TIMEOUT_MS };
        let _timer = self.after(timeout, RunnerEvent::TimedOut(limit));
        if let Some(run) = &mut self.run {
            run.stopping = Some(Stopping { limit, is_acknowledged: false, is_final, _timer });
        }
    }

    /// Gives a search that has heard the first `Stop` the time for its last liveness check. The
    /// shards of a simulation have none to make.
    fn extend_stop_timer(&mut self) {
        let Some(run) = self.run.as_mut().filter(|run| run.shards.len() == 1) else { return };
        let allowed = MIN_LIVENESS_MS.max((run.milliseconds() / 2) as u32);
        if let Some(stopping) = run.stopping.as_mut().filter(|stopping| !stopping.is_final) {
            let events = self.events.clone();
            let limit = stopping.limit;
            stopping.is_acknowledged = true;
            stopping._timer = Timeout::new(allowed, move || events.emit(RunnerEvent::Stop(limit)));
        }
    }

    fn release_workers(&mut self) {
        self.workers.truncate(1);
        if self.keeps_warm && self.workers[0].is_none() {
            self.send(0, &Request::WarmUp);
        }
    }

    fn send(&mut self, index: usize, request: &Request) {
        let answers = self.events.reform(move |answer| RunnerEvent::Answer(index, answer));
        Worker::send(&mut self.workers[index], answers, request);
    }

    fn after(&self, milliseconds: u32, event: RunnerEvent) -> Timeout {
        let events = self.events.clone();
        Timeout::new(milliseconds, move || events.emit(event))
    }
}

fn crash_report(progress: Progress, cause: &str) -> Report {
    let mut report = Report::interrupted(progress, Limit::Stopped);
    report.summary =
        "Incomplete: the checker crashed, and has been restarted. Your text is unchanged.".into();
    let mut diagnostic = Diagnostic::error(format!("the browser reported: {cause}"));
    diagnostic.help =
        Some("if the model is large, lower the bound on memory or use the command line".into());
    report.diagnostics.push(diagnostic);
    report
}
