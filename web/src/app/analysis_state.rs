//! Holds what the page knows of the text without running it. This is plain data.

use std::rc::Rc;

use interleave_api::{Diagnostic, Severity};
use interleave_worker::Overview;

use crate::identity::ByIdentity;

type Diagnostics = ByIdentity<Vec<Diagnostic>>;

#[derive(Default)]
pub(super) struct AnalysisState {
    /// There are none before the first analysis. The editors place each new list afresh, even an
    /// equal one, because the text has moved under the old marks.
    diagnostics: Option<Diagnostics>,
    /// These are the same, less the errors that a constant has no value. A proof needs no values.
    proof_diagnostics: Option<Diagnostics>,
    pub(super) overview: Rc<Overview>,
}

impl AnalysisState {
    pub(super) fn diagnostics(&self, is_for_proof: bool) -> Option<&Diagnostics> {
        if is_for_proof { self.proof_diagnostics.as_ref() } else { self.diagnostics.as_ref() }
    }

    pub(super) fn set_diagnostics(&mut self, diagnostics: Vec<Diagnostic>) {
        let for_proof = diagnostics.iter().filter(|it| !is_about_missing_value(it));
        self.proof_diagnostics = Some(ByIdentity::new(for_proof.cloned().collect()));
        self.diagnostics = Some(ByIdentity::new(diagnostics));
    }

    pub(super) fn set_overview(&mut self, mut overview: Overview) {
        // Half a statement of PlusCal hides every name, just when completion is wanted.
        if overview.names.is_empty() {
            overview.names = self.overview.names.clone();
        }
        self.overview = Rc::new(overview);
    }

    pub(super) fn has_errors(&self, is_for_proof: bool) -> bool {
        let mut diagnostics =
            self.diagnostics(is_for_proof).into_iter().flat_map(|list| list.iter());
        diagnostics.any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

fn is_about_missing_value(Diagnostic { message, .. }: &Diagnostic) -> bool {
    message.starts_with("the constant `") && message.ends_with("` has no value")
}

#[cfg(test)]
mod tests {
    use interleave_api::{Project, SourceFile};

    use super::*;

    #[test]
    fn names_outlast_an_overview_without_any() {
        let spec = SourceFile::new("A.tla", "---- MODULE A ----\nVARIABLE x\n====");
        let mut analysis = AnalysisState::default();
        analysis.set_overview(Overview::of(&Project::new(spec, None)));
        analysis.set_overview(Overview::default());
        assert!(analysis.overview.names[0].names.iter().any(|name| name.name == "x"));
    }

    #[test]
    fn a_constant_without_a_value_is_no_error_for_a_proof() {
        let errors = |body: &str| {
            let spec = SourceFile::new("A.tla", format!("---- MODULE A ----\n{body}\n===="));
            let mut analysis = AnalysisState::default();
            analysis.set_diagnostics(interleave_api::diagnose(&Project::new(spec, None)));
            [analysis.has_errors(false), analysis.has_errors(true)]
        };
        assert_eq!(errors("CONSTANT N\nASSUME N = N"), [true, false]);
        assert_eq!(errors("CONSTANT N\nASSUME N = M"), [true, true]);
    }

    #[test]
    fn an_equal_list_of_diagnostics_is_still_a_new_one() {
        let mut analysis = AnalysisState::default();
        analysis.set_diagnostics(vec![Diagnostic::error("wrong")]);
        let first = analysis.diagnostics.clone();
        analysis.set_diagnostics(vec![Diagnostic::error("wrong")]);
        assert!(analysis.has_errors(false));
        assert_ne!(analysis.diagnostics, first);
    }
}
