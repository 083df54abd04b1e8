//! The page's state on the question why a spec is right.

use std::rc::Rc;

use interleave_api::Severity;

use super::App;
use crate::inspect::{Wish, as_shown, inquiry};
use crate::workers::{Inspected, InspectorEvent};
use crate::workspace::Edit;

/// An inspection that took less than this is repeated after each edit.
const QUICK_MS: u64 = 2000;

impl App {
    pub(super) fn turn_to(&mut self, is_inspecting: bool) {
        self.is_inspecting = is_inspecting;
        if is_inspecting && self.is_awake {
            self.inspector.warm_up();
        }
    }

    pub(super) fn has_argument(&self) -> bool {
        self.desk.workspace().is_some_and(|open| *open.argument() != Default::default())
    }

    pub(super) fn grant(&mut self, wish: Wish) {
        match wish {
            Wish::Argue(argument) => self.desk.edit(Edit::Argue(argument)),
            Wish::Type(lemma) => self.lemma = lemma,
            Wish::Inspect | Wish::Strengthen => {
                self.add_typed_lemma();
                self.starts += 1;
                self.inspect(matches!(wish, Wish::Strengthen));
            }
            Wish::Stop => {
                self.follows_edits = false;
                self.inspector.handle(InspectorEvent::Stop);
            }
            Wish::Choose(name) => {
                (self.chosen, self.choices) = (name, self.choices + 1);
                let place = self.chosen_index().and_then(|index| {
                    self.current_inspection()?.findings.obligations[index].location.clone()
                });
                place.into_iter().for_each(|place| self.go_to(place, false));
            }
            Wish::Adopt => {
                let lemmas = self
                    .current_inspection()
                    .map(|it| it.findings.proposed.clone())
                    .unwrap_or_default();
                self.desk.edit(Edit::Adopt(lemmas));
                self.text_changed();
                self.inspect(false);
            }
        }
    }

    fn add_typed_lemma(&mut self) {
        let (lemma, Some(workspace)) = (std::mem::take(&mut self.lemma), self.desk.workspace())
        else {
            return;
        };
        let (lemma, mut argument) =
            (lemma.trim().to_owned(), as_shown(workspace.argument(), workspace.has_outline()));
        if !lemma.is_empty() && !argument.lemmas.contains(&lemma) {
            argument.lemmas.push(lemma);
            self.desk.edit(Edit::Argue(argument));
        }
    }

    fn inspect(&mut self, strengthen: bool) {
        if let Some(workspace) = self.desk.workspace() {
            self.inspector.start(self.project(), inquiry(workspace.argument(), strengthen));
            self.follows_edits = true;
        }
    }

    /// For a pause in the typing.
    pub(super) fn inspect_again(&mut self) {
        let is_due = |latest: &Rc<Inspected>| {
            latest.milliseconds < QUICK_MS && latest.project != self.project()
        };
        let is_sound = self.diagnostics.iter().all(|found| found.severity != Severity::Error);
        if self.is_inspecting
            && self.follows_edits
            && is_sound
            && self.inspector.latest.as_ref().is_some_and(is_due)
        {
            self.inspect(false);
        }
    }

    /// The findings, unless the text or the argument has changed since.
    pub(super) fn current_inspection(&self) -> Option<&Rc<Inspected>> {
        let (latest, argument) =
            (self.inspector.latest.as_ref()?, self.desk.workspace()?.argument());
        (latest.project == self.project()
            && latest.inquiry == inquiry(argument, latest.inquiry.strengthen))
        .then_some(latest)
    }

    pub(super) fn chosen_index(&self) -> Option<usize> {
        let obligations = &self.inspector.latest.as_ref()?.findings.obligations;
        obligations.iter().position(|obligation| Some(&obligation.name) == self.chosen.as_ref())
    }
}
