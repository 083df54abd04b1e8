//! Decides the obligations of one argument, a few at a time.

use interleave_api::{Inquiry, Inspection, Project};
use interleave_worker::Reply;
use js_sys::Date;

/// How long the worker decides before it tells the page, which must draw the result and may have others idle.
const SLICE_MS: f64 = 40.0;

#[derive(Default)]
pub(crate) struct InspectionHost(Option<Inspection>);

impl InspectionHost {
    pub(crate) fn begin(&mut self, project: &Project, inquiry: &Inquiry) -> Reply {
        self.0 = None;
        Reply::Listed(match Inspection::new(project, inquiry) {
            Ok(inspection) => Box::new(self.0.insert(inspection).uncounted()),
            Err(findings) => findings,
        })
    }

    /// At least the first of them.
    pub(crate) fn decide(&mut self, indices: &[usize]) -> Option<Reply> {
        let (inspection, start, mut decided) = (self.0.as_mut()?, Date::now(), Vec::new());
        for &index in indices {
            decided.push(inspection.decide(index)?.clone());
            if Date::now() - start > SLICE_MS {
                break;
            }
        }
        Some(Reply::Decided(decided))
    }

    pub(crate) fn count(&mut self) -> Reply {
        let findings =
            self.0.take().map(|mut inspection| inspection.findings()).unwrap_or_default();
        Reply::Counted(findings.states_in_ranges, findings.states_in_invariant)
    }
}
