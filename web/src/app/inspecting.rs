//! Connects the Inspect pane to its state and its workers.

use std::rc::Rc;

use super::{App, Mode};
use crate::inspect::{InspectAction, ScrollTarget, inquiry};
use crate::workers::{InspectionResult, InspectorEvent};
use crate::workspace::Edit;

impl App {
    pub(super) fn set_mode(&mut self, mode: Mode) {
        self.mode = mode;
        if mode == Mode::Inspect && self.diagnoser.is_enabled() {
            self.inspector.warm_up();
        }
    }

    pub(super) fn has_argument(&self) -> bool {
        self.session.workspace().is_some_and(|open| *open.argument() != Default::default())
    }

    pub(super) fn current_inspection(&self) -> Option<&Rc<InspectionResult>> {
        self.inspection.current(&self.project(), self.session.workspace()?.argument())
    }

    pub(super) fn handle_inspector_event(&mut self, event: InspectorEvent) {
        self.inspection.result = self.inspector.handle(event);
    }

    pub(super) fn handle_inspect_action(&mut self, action: InspectAction) {
        match action {
            InspectAction::SetArgument(argument) => self.session.edit(Edit::SetArgument(argument)),
            InspectAction::SetLemmaInput(text) => self.inspection.lemma_input = text,
            InspectAction::Inspect | InspectAction::Strengthen => {
                self.add_typed_lemma();
                self.inspection.scroll_target = Some(ScrollTarget::Status);
                self.start_inspection(matches!(action, InspectAction::Strengthen));
            }
            InspectAction::Stop => {
                self.inspection.was_stopped = true;
                self.handle_inspector_event(InspectorEvent::Stop);
            }
            InspectAction::Select(name) => {
                self.inspection.select(name);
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
                self.start_inspection(false);
            }
        }
    }

    /// The page calls this at each pause in the typing.
    pub(super) fn repeat_inspection(&mut self) {
        if self.mode == Mode::Inspect
            && !self.analysis.has_errors()
            && self.inspection.should_repeat(&self.project())
        {
            self.start_inspection(false);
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

    fn start_inspection(&mut self, strengthen: bool) {
        if let Some(workspace) = self.session.workspace() {
            self.inspector.start(self.project(), inquiry(workspace.argument(), strengthen));
            self.inspection.was_stopped = false;
        }
    }
}
