//! Reads the text as the user types, in a worker of its own: at once for errors, and in a pause for
//! its overview. Only the newest edit waits for it.

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Project};
use interleave_worker::{Overview, Reply, Request};
use yew::Callback;

use super::{Answer, Worker};

/// An edit waits this long for a busy worker before it gets a new one.
const TIMEOUT_MS: u32 = 5000;
const PAUSE_MS: u32 = 150;

pub(crate) enum DiagnoserEvent {
    Answer(Answer),
    TimedOut,
    Paused,
}

pub(crate) enum Analysis {
    Diagnostics(Vec<Diagnostic>),
    Overview(Overview),
    Failure(String),
}

pub(crate) struct Diagnoser {
    events: Callback<DiagnoserEvent>,
    worker: Option<Worker>,
    newest: Project,
    /// An embed enables its diagnoser only once the user enters an editor.
    is_enabled: bool,
    busy: bool,
    /// The timer runs while the newest text waits for the worker.
    timeout: Option<Timeout>,
    pause: Option<Timeout>,
}

impl Diagnoser {
    pub(crate) fn new(events: Callback<DiagnoserEvent>) -> Diagnoser {
        Diagnoser {
            events,
            worker: None,
            newest: Project::default(),
            is_enabled: false,
            busy: false,
            timeout: None,
            pause: None,
        }
    }

    pub(crate) fn enable(&mut self) {
        self.is_enabled = true;
    }

    pub(crate) fn is_enabled(&self) -> bool {
        self.is_enabled
    }

    pub(crate) fn request(&mut self, project: Project) {
        self.newest = project;
        self.pause = None;
        if !self.busy {
            self.send(Request::Diagnose);
        } else if self.timeout.is_none() {
            self.timeout = Some(self.after(TIMEOUT_MS, DiagnoserEvent::TimedOut));
        }
    }

    /// Returns an analysis only if it is of the newest text.
    pub(crate) fn handle(&mut self, event: DiagnoserEvent) -> Option<Analysis> {
        let analysis = match event {
            DiagnoserEvent::Answer(Ok(Reply::Diagnostics(diagnostics))) => {
                Analysis::Diagnostics(diagnostics)
            }
            DiagnoserEvent::Answer(Ok(Reply::Overview(overview))) => Analysis::Overview(overview),
            DiagnoserEvent::Answer(Ok(_)) => return None,
            DiagnoserEvent::Answer(Err(cause)) => Analysis::Failure(cause),
            DiagnoserEvent::TimedOut => Analysis::Failure("the worker did not answer".into()),
            DiagnoserEvent::Paused => {
                if self.pause.take().is_some() {
                    self.send(Request::Overview);
                }
                return None;
            }
        };
        self.busy = false;
        if matches!(analysis, Analysis::Failure(_)) {
            self.worker = None;
        }
        if self.timeout.take().is_some() {
            self.send(Request::Diagnose);
            return None;
        }
        if matches!(analysis, Analysis::Diagnostics(_)) {
            self.pause = Some(self.after(PAUSE_MS, DiagnoserEvent::Paused));
        }
        Some(analysis)
    }

    fn send(&mut self, request: fn(Project) -> Request) {
        self.busy = true;
        Worker::send(
            &mut self.worker,
            self.events.reform(DiagnoserEvent::Answer),
            &request(self.newest.clone()),
        );
    }

    fn after(&self, milliseconds: u32, event: DiagnoserEvent) -> Timeout {
        let events = self.events.clone();
        Timeout::new(milliseconds, move || events.emit(event))
    }
}
