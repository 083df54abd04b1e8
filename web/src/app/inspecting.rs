//! The page's state on the question why a spec is right.

use std::rc::Rc;

use interleave_api::Severity;

use super::App;
use crate::inspect::{InspectAction, effective_argument, inquiry};
use crate::workers::{InspectionResult, InspectorEvent};
use crate::workspace::Edit;

/// An inspection that took less than this is repeated after each edit.
const QUICK_MS: u64 = 2000;

impl App {
    pub(super) fn turn_to(&mut self, is_inspecting: bool) {
        self.is_inspecting = is_inspecting;
        if is_inspecting && self.is_active {
            self.inspector.warm_up();
        }
    }

    pub(super) fn has_argument(&self) -> bool {
        self.session.workspace().is_some_and(|open| *open.argument() != Default::default())
    }

    pub(super) fn handle_inspect_action(&mut self, action: InspectAction) {
        match action {
            InspectAction::SetArgument(argument) => self.session.edit(Edit::SetArgument(argument)),
            InspectAction::SetLemmaInput(lemma) => self.lemma = lemma,
            InspectAction::Inspect | InspectAction::Strengthen => {
                self.add_typed_lemma();
                self.starts += 1;
                self.inspect(matches!(action, InspectAction::Strengthen));
            }
            InspectAction::Stop => {
                self.follows_edits = false;
                self.inspector.handle(InspectorEvent::Stop);
            }
            InspectAction::Select(name) => {
                (self.chosen, self.choices) = (name, self.choices + 1);
                let place = self.chosen_index().and_then(|index| {
                    self.current_inspection()?.findings.obligations[index].location.clone()
                });
                place.into_iter().for_each(|place| self.go_to(place, false));
            }
            InspectAction::AdoptLemmas => {
                let lemmas = self
                    .current_inspection()
                    .map(|it| it.findings.proposed.clone())
                    .unwrap_or_default();
                self.session.edit(Edit::AdoptLemmas(lemmas));
                self.text_changed();
                self.inspect(false);
            }
        }
    }

    fn add_typed_lemma(&mut self) {
        let (lemma, Some(workspace)) = (std::mem::take(&mut self.lemma), self.session.workspace())
        else {
            return;
        };
        let (lemma, mut argument) = (
            lemma.trim().to_owned(),
            effective_argument(workspace.argument(), workspace.has_outline()),
        );
        if !lemma.is_empty() && !argument.lemmas.contains(&lemma) {
            argument.lemmas.push(lemma);
            self.session.edit(Edit::SetArgument(argument));
        }
    }

    fn inspect(&mut self, strengthen: bool) {
        if let Some(workspace) = self.session.workspace() {
            self.inspector.start(self.project(), inquiry(workspace.argument(), strengthen));
            self.follows_edits = true;
        }
    }

    /// For a pause in the typing.
    pub(super) fn inspect_again(&mut self) {
        let is_pending = |latest: &Rc<InspectionResult>| {
            latest.milliseconds < QUICK_MS && latest.project != self.project()
        };
        let is_sound = self.diagnostics.iter().all(|found| found.severity != Severity::Error);
        if self.is_inspecting
            && self.follows_edits
            && is_sound
            && self.inspector.latest.as_ref().is_some_and(is_pending)
        {
            self.inspect(false);
        }
    }

    /// The findings, unless the text or the argument has changed since.
    pub(super) fn current_inspection(&self) -> Option<&Rc<InspectionResult>> {
        let (latest, argument) =
            (self.inspector.latest.as_ref()?, self.session.workspace()?.argument());
        (latest.project == self.project()
            && latest.inquiry == inquiry(argument, latest.inquiry.strengthen))
        .then_some(latest)
    }

    pub(super) fn chosen_index(&self) -> Option<usize> {
        let obligations = &self.inspector.latest.as_ref()?.findings.obligations;
        obligations.iter().position(|obligation| Some(&obligation.name) == self.chosen.as_ref())
    }
}
