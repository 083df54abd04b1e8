//! Holds what the page knows of the text without running it. This is plain data.

use std::rc::Rc;

use interleave_api::{Diagnostic, Severity};
use interleave_worker::Overview;

use crate::identity::ByIdentity;

#[derive(Default)]
pub(super) struct AnalysisState {
    /// There are none before the first analysis. The editors place each new list afresh, even an
    /// equal one, because the text has moved under the old marks.
    pub(super) diagnostics: Option<ByIdentity<Vec<Diagnostic>>>,
    pub(super) overview: Rc<Overview>,
}

impl AnalysisState {
    pub(super) fn set_diagnostics(&mut self, diagnostics: Vec<Diagnostic>) {
        self.diagnostics = Some(ByIdentity::new(diagnostics));
    }

    pub(super) fn set_overview(&mut self, mut overview: Overview) {
        // Half a statement of PlusCal hides every name, just when completion is wanted.
        if overview.names.is_empty() {
            overview.names = self.overview.names.clone();
        }
        self.overview = Rc::new(overview);
    }

    pub(super) fn has_errors(&self) -> bool {
        let mut diagnostics = self.diagnostics.iter().flat_map(|list| list.iter());
        diagnostics.any(|diagnostic| diagnostic.severity == Severity::Error)
    }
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
    fn an_equal_list_of_diagnostics_is_still_a_new_one() {
        let mut analysis = AnalysisState::default();
        analysis.set_diagnostics(vec![Diagnostic::error("wrong")]);
        let first = analysis.diagnostics.clone();
        analysis.set_diagnostics(vec![Diagnostic::error("wrong")]);
        assert!(analysis.has_errors());
        assert_ne!(analysis.diagnostics, first);
    }
}
