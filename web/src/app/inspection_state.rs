//! Holds the page's state on the question "Why is it right?". This is plain data.

use std::rc::Rc;

use interleave_api::{Project, Verdict};
use interleave_link::CorrectnessArgument;

use crate::inspect::{Method, ScrollTarget, effective_argument, inquiry};
use crate::workers::InspectionResult;

/// An inspection or a proof that took less than this is repeated after each edit.
const QUICK_MS: u64 = 2000;

/// The open obligation goes by its name, which outlasts most edits.
struct Selection {
    name: String,
    /// This many obligations before it have the same name, as the steps of several proofs do.
    namesakes: usize,
}

#[derive(Default)]
pub(super) struct InspectionState {
    /// The result stays until the next run has something to show.
    pub(super) result: Option<Rc<InspectionResult>>,
    /// This is the method of the last run, or else the one that the example is meant for.
    pub(super) method: Method,
    selected: Option<Selection>,
    /// This is the text in the lemma field, before the user adds it to the argument.
    pub(super) lemma_input: String,
    /// The user has stopped the last run, so an edit starts no new one.
    pub(super) was_stopped: bool,
    /// The pane has yet to scroll here. Only the user's own actions set this, since results also
    /// come while the user types.
    pub(super) scroll_target: Option<ScrollTarget>,
}

impl InspectionState {
    /// Returns the result unless the text or the argument has changed since.
    pub(super) fn current(
        &self,
        project: &Project,
        argument: &CorrectnessArgument,
    ) -> Option<&Rc<InspectionResult>> {
        self.result.as_ref().filter(|result| {
            result.project == *project
                && result.inquiry == inquiry(argument, result.inquiry.strengthen)
        })
    }

    pub(super) fn select(&mut self, index: Option<usize>) {
        self.selected = index.and_then(|index| self.selection_of(index));
        self.scroll_target = Some(ScrollTarget::Obligation);
    }

    fn selection_of(&self, index: usize) -> Option<Selection> {
        let obligations = &self.result.as_ref()?.findings.obligations;
        let name = obligations.get(index)?.name.clone();
        let namesakes = obligations[..index].iter().filter(|it| it.name == name).count();
        Some(Selection { name, namesakes })
    }

    pub(super) fn selected_index(&self) -> Option<usize> {
        let selected = self.selected.as_ref()?;
        let obligations = &self.result.as_ref()?.findings.obligations;
        let has_name = |&index: &usize| obligations[index].name == selected.name;
        (0..obligations.len()).filter(has_name).nth(selected.namesakes)
    }

    /// Empties the lemma field, and returns the argument with that lemma if it is a new one.
    pub(super) fn take_lemma(
        &mut self,
        argument: &CorrectnessArgument,
        has_outline: bool,
    ) -> Option<CorrectnessArgument> {
        let lemma = std::mem::take(&mut self.lemma_input).trim().to_owned();
        if lemma.is_empty() || argument.lemmas.contains(&lemma) {
            return None;
        }
        let mut argument = effective_argument(argument, has_outline);
        argument.lemmas.push(lemma);
        Some(argument)
    }

    /// Returns whether a pause in the typing should repeat the last inspection.
    pub(super) fn should_repeat(&self, project: &Project) -> bool {
        let Some(result) = &self.result else { return false };
        // A solver that could not be loaded is not fetched again until the user asks.
        let has_failed = result.is_proof() && result.findings.verdict == Verdict::Error;
        !self.was_stopped
            && !has_failed
            && result.milliseconds < QUICK_MS
            && result.project != *project
    }
}

#[cfg(test)]
mod tests {
    use interleave_api::{Inspection, SourceFile};

    use super::*;

    fn project(invariant: &str) -> Project {
        let text = format!(
            "---- MODULE A ----\nVARIABLE x\nTypeOK == x \\in BOOLEAN\nInit == x = TRUE\nNext == x' = x\nInv == {invariant}\n===="
        );
        let config = SourceFile::new("A.cfg", "INIT Init NEXT Next INVARIANT Inv");
        Project::new(SourceFile::new("A.tla", text), Some(config))
    }

    fn result(milliseconds: u64) -> InspectionState {
        let project = project("x");
        let inquiry = inquiry(&CorrectnessArgument::default(), false);
        let findings = Inspection::new(&project, &inquiry).unwrap().uncounted();
        let mut result = InspectionResult::new(project, inquiry, findings);
        result.milliseconds = milliseconds;
        InspectionState { result: Some(Rc::new(result)), ..InspectionState::default() }
    }

    #[test]
    fn a_change_to_the_text_or_the_argument_makes_the_result_stale() {
        let inspection = result(1);
        let mut argument = CorrectnessArgument::default();
        assert!(inspection.current(&project("x"), &argument).is_some());
        assert!(inspection.current(&project("~x"), &argument).is_none());
        argument.lemmas.push("TRUE".into());
        assert!(inspection.current(&project("x"), &argument).is_none());
    }

    #[test]
    fn only_a_quick_inspection_that_was_not_stopped_follows_an_edit() {
        let edited = project("~x");
        assert!(result(1).should_repeat(&edited));
        assert!(!result(1).should_repeat(&project("x")));
        assert!(!result(QUICK_MS).should_repeat(&edited));
        assert!(!InspectionState { was_stopped: true, ..result(1) }.should_repeat(&edited));
    }

    #[test]
    fn the_selection_follows_the_name_of_an_obligation() {
        let mut inspection = result(1);
        let set_names = |inspection: &mut InspectionState, names: &[&str]| {
            let result = Rc::make_mut(inspection.result.as_mut().unwrap());
            let model = result.findings.obligations[0].clone();
            result.findings.obligations = vec![model; names.len()];
            for (obligation, name) in result.findings.obligations.iter_mut().zip(names) {
                obligation.name = name.to_string();
            }
        };
        set_names(&mut inspection, &["A", "<1>1", "B", "<1>1"]);
        inspection.select(Some(3));
        assert_eq!(inspection.selected_index(), Some(3));
        set_names(&mut inspection, &["A", "<1>1", "<1>2", "B", "<1>1"]);
        assert_eq!(inspection.selected_index(), Some(4));
        set_names(&mut inspection, &["A", "<1>1"]);
        assert_eq!(inspection.selected_index(), None);
    }

    #[test]
    fn a_typed_lemma_is_added_once_and_keeps_the_outline() {
        let mut inspection =
            InspectionState { lemma_input: " x ".into(), ..InspectionState::default() };
        let argument = inspection.take_lemma(&CorrectnessArgument::default(), true).unwrap();
        assert!(argument.lemmas == ["x"] && argument.outline && inspection.lemma_input.is_empty());
        inspection.lemma_input = "x".into();
        assert_eq!(inspection.take_lemma(&argument, true), None);
    }
}
