//! Runs a proof. One worker writes the queries and reads the answers, and this carries them to and
//! from the solver.

use std::rc::Rc;

use interleave_api::{Diagnostic, Findings, Inquiry, Project};
use interleave_worker::{InspectorReply, InspectorRequest};
use js_sys::Date;
use yew::Callback;

use super::solver::{Solver, SolverEvent};
use super::{Answer, InspectionResult, Worker};

/// A worker's memory never shrinks, so one that has worked this long is replaced afterwards.
const REPLACE_AFTER_MS: u64 = 5000;

pub(crate) enum ProverEvent {
    Reply(Answer<InspectorReply>),
    Solver(SolverEvent),
    Stop,
}

/// A stage says what a running proof is waiting for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ProofStage {
    Listing,
    /// The solver is being fetched. The sizes are in bytes.
    Downloading {
        received: u32,
        total: u32,
    },
    StartingSolver,
    Solving,
    Refuting,
}

struct Run {
    project: Project,
    inquiry: Inquiry,
    started: f64,
    stage: ProofStage,
    /// The solver is not fetched until there is a query for it.
    solver: Option<Solver>,
}

pub(crate) struct Prover {
    events: Callback<ProverEvent>,
    is_embedded: bool,
    worker: Option<Worker<InspectorReply>>,
    run: Option<Run>,
    /// This is the result of the last run that was started, as far as it has come.
    latest: Option<Rc<InspectionResult>>,
}

impl Prover {
    /// No worker is started yet.
    pub(crate) fn new(events: Callback<ProverEvent>, is_embedded: bool) -> Prover {
        Prover { events, is_embedded, worker: None, run: None, latest: None }
    }

    /// Returns nothing unless a proof is running.
    pub(crate) fn stage(&self) -> Option<ProofStage> {
        self.run.as_ref().map(|run| run.stage)
    }

    pub(crate) fn result(&self) -> Option<Rc<InspectionResult>> {
        self.latest.clone()
    }

    pub(crate) fn start(&mut self, project: Project, inquiry: Inquiry) {
        self.reset();
        self.send(&InspectorRequest::Prove(project.clone().into(), inquiry.clone().into()));
        let stage = ProofStage::Listing;
        self.run = Some(Run { project, inquiry, started: Date::now(), stage, solver: None });
    }

    /// Ends any run, and forgets what it has found.
    pub(crate) fn reset(&mut self) {
        self.abandon_run();
        self.latest = None;
    }

    /// A worker that is still busy cannot be interrupted, so it is dropped.
    fn abandon_run(&mut self) {
        if self.run.take().is_some() {
            self.worker = None;
        }
    }

    /// Returns whether the stage or the result has changed. Most events only pass a query along.
    pub(crate) fn handle(&mut self, event: ProverEvent) -> bool {
        let before = (self.stage(), self.result());
        match event {
            ProverEvent::Reply(Ok(reply)) => self.handle_reply(reply),
            ProverEvent::Reply(Err(cause)) => {
                self.worker = None;
                let error = Diagnostic::error(format!("the browser reported: {cause}"));
                self.fail("The prover crashed. Your text is unchanged.", error);
            }
            ProverEvent::Solver(event) => self.handle_solver_event(event),
            ProverEvent::Stop => self.end_early(InspectionResult::stop_proof),
        }
        before != (self.stage(), self.result())
    }

    fn handle_reply(&mut self, reply: InspectorReply) {
        let Some(run) = &mut self.run else { return };
        match reply {
            InspectorReply::Query(query) => {
                let events = self.events.reform(ProverEvent::Solver);
                let solver =
                    run.solver.get_or_insert_with(|| Solver::new(self.is_embedded, events));
                solver.ask(query.id, &query.text);
            }
            InspectorReply::Proving(findings) => {
                if run.stage == ProofStage::Listing {
                    run.stage = ProofStage::Solving;
                }
                self.latest = Some(Rc::new(run.result(*findings).with_unknown_as_pending()));
            }
            InspectorReply::Refuting(findings) => {
                run.stage = ProofStage::Refuting;
                run.solver = None;
                self.latest = Some(Rc::new(run.result(*findings)));
            }
            InspectorReply::Finished(findings) => {
                let result = run.result(*findings);
                if result.milliseconds > REPLACE_AFTER_MS {
                    self.worker = None;
                }
                self.latest = Some(Rc::new(result));
                self.run = None;
            }
            _ => {}
        }
    }

    fn handle_solver_event(&mut self, event: SolverEvent) {
        let Some(run) = &mut self.run else { return };
        match event {
            SolverEvent::Downloading(received, total) => {
                run.stage = ProofStage::Downloading { received, total };
            }
            SolverEvent::Starting => run.stage = ProofStage::StartingSolver,
            SolverEvent::Ready => run.stage = ProofStage::Solving,
            SolverEvent::Answer(id, output) => self.send(&InspectorRequest::Answer(id, output)),
            SolverEvent::Failed(cause) => {
                let mut error = Diagnostic::error(cause);
                let help = "press Prove to try again, or run `interleave prove` on a computer; Check and Inspect need no solver";
                error.help = Some(help.into());
                self.fail("The solver could not be loaded.", error);
            }
        }
    }

    fn fail(&mut self, summary: &str, error: Diagnostic) {
        self.end_early(|result| result.fail_proof(summary, error));
    }

    fn end_early(&mut self, explain: impl FnOnce(&mut InspectionResult)) {
        let Some(run) = &self.run else { return };
        let findings = self.latest.as_ref().map(|latest| latest.findings.clone());
        let mut result = run.result(findings.unwrap_or_default());
        explain(&mut result);
        self.latest = Some(Rc::new(result));
        self.abandon_run();
    }

    fn send(&mut self, request: &InspectorRequest) {
        Worker::send(&mut self.worker, self.events.reform(ProverEvent::Reply), request);
    }
}

impl Run {
    fn result(&self, findings: Findings) -> InspectionResult {
        let mut result =
            InspectionResult::of_proof(self.project.clone(), self.inquiry.clone(), findings);
        result.milliseconds = (Date::now() - self.started) as u64;
        result
    }
}
