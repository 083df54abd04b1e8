//! Runs one check at a time, and keeps a worker warm for the next.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Limit, Options, Progress, Project, Report};
use interleave_worker::{Reply, Request};
use js_sys::Date;
use yew::Callback;

use super::{Answer, Worker};

/// How long a worker has to answer `Stop` with a full report before it is ended from outside.
const PATIENCE_MS: u32 = 120;
/// A worker's memory never shrinks, so one that has grown past this is replaced after its run.
const KEEP_BYTES: u64 = 128 << 20;

pub(crate) struct Job {
    pub(crate) project: Project,
    pub(crate) options: Options,
    pub(crate) max_seconds: Option<u32>,
}

#[derive(PartialEq, Eq)]
pub(crate) struct Outcome {
    /// The text that was checked, which the report's locations point into.
    pub(crate) project: Project,
    pub(crate) report: Report,
    pub(crate) milliseconds: u64,
}

pub(crate) enum RunnerEvent {
    Answer(Answer),
    Stop(Limit),
    Unanswered(Limit),
}

pub(crate) struct Runner {
    events: Callback<RunnerEvent>,
    worker: Option<Worker>,
    run: Option<Run>,
}

struct Run {
    project: Project,
    started: f64,
    progress: Progress,
    _deadline: Option<Timeout>,
    patience: Option<Timeout>,
}

impl Run {
    fn milliseconds(&self) -> u64 {
        (Date::now() - self.started) as u64
    }
}

impl Runner {
    pub(crate) fn new(events: Callback<RunnerEvent>) -> Runner {
        let mut runner = Runner { events, worker: None, run: None };
        runner.replace_worker();
        runner
    }

    /// While a check runs, how far it has come and the milliseconds that it has taken.
    pub(crate) fn progress(&self) -> Option<(Progress, u64)> {
        self.run.as_ref().map(|run| (run.progress, run.milliseconds()))
    }

    pub(crate) fn start(&mut self, Job { project, options, max_seconds }: Job) {
        self.abandon();
        let deadline = max_seconds.map(|seconds| self.after(seconds * 1000, RunnerEvent::Stop(Limit::Time)));
        let started = Date::now();
        self.send(&Request::Check(project.clone(), options));
        self.run = Some(Run {
            project,
            started,
            progress: Progress::default(),
            _deadline: deadline,
            patience: None,
        });
    }

    /// Ends any run without a result.
    pub(crate) fn abandon(&mut self) {
        if self.run.take().is_some() {
            self.replace_worker();
        }
    }

    /// Gives the outcome if this event ends the run.
    pub(crate) fn handle(&mut self, event: RunnerEvent) -> Option<Rc<Outcome>> {
        let Some(run) = &mut self.run else {
            // An idle worker fails only by not loading. Trying again at once could go on for ever.
            if matches!(event, RunnerEvent::Answer(Err(_))) {
                self.worker = None;
            }
            return None;
        };
        let (report, keep_worker) = match event {
            RunnerEvent::Answer(Ok(Reply::Report(report, memory))) => (*report, memory <= KEEP_BYTES),
            RunnerEvent::Answer(Err(cause)) => (crash_report(run.progress, &cause), false),
            RunnerEvent::Unanswered(limit) => (Report::interrupted(run.progress, limit), false),
            RunnerEvent::Answer(Ok(Reply::Progress(progress))) => {
                run.progress = progress;
                return None;
            }
            RunnerEvent::Stop(limit) if run.patience.is_none() => {
                self.send(&Request::Stop(limit));
                self.run.as_mut()?.patience = Some(self.after(PATIENCE_MS, RunnerEvent::Unanswered(limit)));
                return None;
            }
            RunnerEvent::Stop(_) | RunnerEvent::Answer(Ok(_)) => return None,
        };
        if !keep_worker {
            self.replace_worker();
        }
        let run = self.run.take()?;
        Some(Rc::new(Outcome { milliseconds: run.milliseconds(), project: run.project, report }))
    }

    fn replace_worker(&mut self) {
        self.worker = None;
        self.send(&Request::WarmUp);
    }

    fn send(&mut self, request: &Request) {
        Worker::send(&mut self.worker, self.events.reform(RunnerEvent::Answer), request);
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
    diagnostic.help = Some("if the model is large, lower the bound on memory or use the command line".into());
    report.diagnostics.push(diagnostic);
    report
}
