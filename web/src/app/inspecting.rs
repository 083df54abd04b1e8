//! Connects the Inspect pane to its state and its workers.

use std::rc::Rc;

use super::{App, Mode};
use crate::inspect::{InspectAction, Method, ScrollTarget, inquiry};
use crate::workers::{InspectionResult, InspectorEvent, ProverEvent};
use crate::workspace::Edit;

impl App {
    pub(super) fn set_mode(&mut self, mode: Mode) {
        self.mode = mode;
        if mode == Mode::Inspect && self.diagnoser.is_enabled() {
            self.inspector.warm_up();
        }
    }

    /// Returns whether the pane on show is that of Prove, whether or not a proof is running.
    pub(super) fn is_proving(&self) -> bool {
        self.mode == Mode::Inspect && self.inspection.method == Method::Prove
    }

    pub(super) fn has_argument(&self) -> bool {
        self.session.workspace().is_some_and(|open| *open.argument() != Default::default())
            || self.is_example_for_proving()
    }

    pub(super) fn is_example_for_proving(&self) -> bool {
        self.session.example().is_some_and(|example| example.entry.is_for_proving())
    }

    pub(super) fn current_inspection(&self) -> Option<&Rc<InspectionResult>> {
        self.inspection.current(&self.project(), self.session.workspace()?.argument())
    }

    pub(super) fn handle_inspector_event(&mut self, event: InspectorEvent) {
        if let Some(result) = self.inspector.handle(event) {
            self.inspection.result = Some(result);
        }
    }

    /// Returns whether the page must be drawn again.
    pub(super) fn handle_prover_event(&mut self, event: ProverEvent) -> bool {
        let has_changed = self.prover.handle(event);
        if let Some(result) = self.prover.result() {
            self.inspection.result = Some(result);
        }
        has_changed
    }

    pub(super) fn handle_inspect_action(&mut self, action: InspectAction) {
        match action {
            InspectAction::SetArgument(argument) => self.session.edit(Edit::SetArgument(argument)),
            InspectAction::SetLemmaInput(text) => self.inspection.lemma_input = text,
            InspectAction::Run(method) => self.start_asked_run(method, false),
            InspectAction::Strengthen => self.start_asked_run(Method::Inspect, true),
            InspectAction::Stop => {
                self.inspection.was_stopped = true;
                match self.inspection.method {
                    Method::Inspect => self.handle_inspector_event(InspectorEvent::Stop),
                    Method::Prove => _ = self.handle_prover_event(ProverEvent::Stop),
                }
            }
            InspectAction::Select(index) => {
                self.inspection.select(index);
                if let Some(index) = self.inspection.selected_index()
                    && let Some(result) = self.current_inspection()
                    && let Some(location) = result.findings.obligations[index].location.clone()
                {
                    self.go_to(location, false);
                }
            }
            InspectAction::Scrolled => self.inspection.scroll_target = None,
            InspectAction::AdoptLemmas => {
                let lemmas = self.current_inspection().map(|it| it.findings.proposed.clone());
                self.session.edit(Edit::AdoptLemmas(lemmas.unwrap_or_default()));
                self.analyse_text();
                self.start_run(false);
            }
        }
    }

    /// The page calls this at each pause in the typing.
    pub(super) fn repeat_inspection(&mut self) {
        if self.mode == Mode::Inspect
            && !self.analysis.has_errors(self.is_proving())
            && self.prover.stage().is_none()
            && self.inspection.should_repeat(&self.project())
        {
            self.start_run(false);
        }
    }

    fn add_typed_lemma(&mut self) {
        if let Some(workspace) = self.session.workspace()
            && let Some(argument) =
                self.inspection.take_lemma(workspace.argument(), workspace.has_outline())
        {
            self.session.edit(Edit::SetArgument(argument));
        }
    }

    fn start_asked_run(&mut self, method: Method, strengthen: bool) {
        self.add_typed_lemma();
        self.inspection.scroll_target = Some(ScrollTarget::Status);
        self.inspection.method = method;
        self.start_run(strengthen);
    }

    /// The other method's run ends, since the pane shows one result.
    fn start_run(&mut self, strengthen: bool) {
        let Some(workspace) = self.session.workspace() else { return };
        let inquiry = inquiry(workspace.argument(), strengthen);
        match self.inspection.method {
            Method::Inspect => {
                self.prover.reset();
                self.inspector.start(self.project(), inquiry);
            }
            Method::Prove => {
                self.inspector.reset();
                self.prover.start(self.project(), inquiry);
            }
        }
        self.inspection.was_stopped = false;
    }
}
