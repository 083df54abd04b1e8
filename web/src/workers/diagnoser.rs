//! Finds errors as the user types, in a worker of its own. Only the newest edit waits for it.

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Project};
use interleave_worker::{Reply, Request};
use yew::Callback;

use super::{Answer, Worker};

/// How long an edit waits for a busy worker before it gets a new one.
const PATIENCE_MS: u32 = 5000;

pub(crate) enum DiagnoserEvent {
    Answer(Answer),
    Unanswered,
}

pub(crate) struct Diagnoser {
    events: Callback<DiagnoserEvent>,
    worker: Option<Worker>,
    busy: bool,
    waiting: Option<(Project, Timeout)>,
}

impl Diagnoser {
    pub(crate) fn new(events: Callback<DiagnoserEvent>) -> Diagnoser {
        Diagnoser { events, worker: None, busy: false, waiting: None }
    }

    pub(crate) fn request(&mut self, project: Project) {
        if let Some((waiting, _)) = &mut self.waiting {
            *waiting = project;
        } else if self.busy {
            let events = self.events.clone();
            let patience = Timeout::new(PATIENCE_MS, move || events.emit(DiagnoserEvent::Unanswered));
            self.waiting = Some((project, patience));
        } else {
            self.busy = true;
            Worker::send(
                &mut self.worker,
                self.events.reform(DiagnoserEvent::Answer),
                &Request::Diagnose(project),
            );
        }
    }

    /// Gives diagnostics only if they are those of the newest request.
    pub(crate) fn handle(&mut self, event: DiagnoserEvent) -> Option<Vec<Diagnostic>> {
        let diagnostics = match event {
            DiagnoserEvent::Answer(Ok(Reply::Diagnostics(diagnostics))) => diagnostics,
            DiagnoserEvent::Answer(Ok(_)) => return None,
            DiagnoserEvent::Answer(Err(cause)) => self.give_up(&cause),
            DiagnoserEvent::Unanswered => self.give_up("the worker did not answer"),
        };
        self.busy = false;
        let Some((project, _)) = self.waiting.take() else { return Some(diagnostics) };
        self.request(project);
        None
    }

    fn give_up(&mut self, cause: &str) -> Vec<Diagnostic> {
        self.worker = None;
        vec![Diagnostic::error(format!("the text could not be read for errors: {cause}"))]
    }
}
