//! Holds an inspection or a proof as far as the workers have decided it. This is plain data.

use interleave_api::{Diagnostic, Findings, Inquiry, Obligation, Project, Status, Verdict};

#[derive(Clone)]
pub(crate) struct InspectionResult {
    /// The locations point into this text.
    pub(crate) project: Project,
    pub(crate) inquiry: Inquiry,
    pub(crate) findings: Findings,
    /// This says for each obligation whether a worker is yet to answer.
    pub(crate) is_pending: Vec<bool>,
    pub(crate) milliseconds: u64,
}

/// A result is shared through an `Rc` and copied on write, so its address stands for its contents.
impl PartialEq for InspectionResult {
    fn eq(&self, other: &InspectionResult) -> bool {
        std::ptr::eq(self, other)
    }
}

impl InspectionResult {
    pub(crate) fn new(project: Project, inquiry: Inquiry, findings: Findings) -> InspectionResult {
        let is_pending = vec![true; findings.obligations.len()];
        let mut result =
            InspectionResult { project, inquiry, findings, is_pending, milliseconds: 0 };
        result.conclude();
        result
    }

    /// The prover's own verdict is kept as it is.
    pub(super) fn of_proof(
        project: Project,
        inquiry: Inquiry,
        mut findings: Findings,
    ) -> InspectionResult {
        // Findings about invalid input do not say where they come from.
        findings.for_every_size = true;
        let is_pending = vec![false; findings.obligations.len()];
        InspectionResult { project, inquiry, findings, is_pending, milliseconds: 0 }
    }

    pub(crate) fn is_proof(&self) -> bool {
        self.findings.for_every_size
    }

    /// While the solver is at work, only an obligation that has help is known to have failed.
    pub(super) fn with_unknown_as_pending(mut self) -> InspectionResult {
        let is_pending = |it: &Obligation| it.status == Status::Unknown && it.help.is_none();
        self.is_pending = self.findings.obligations.iter().map(is_pending).collect();
        self
    }

    /// A stopped proof is no pass even if all is proved, since the assumptions are checked for
    /// contradictions last.
    pub(super) fn stop_proof(&mut self) {
        if self.findings.verdict == Verdict::Refuted {
            self.findings.summary += " The search for more was stopped.";
        } else {
            self.findings.verdict = Verdict::Incomplete;
            self.findings.summary = "Incomplete: the proof was stopped.".into();
        }
    }

    pub(super) fn fail_proof(&mut self, summary: &str, error: Diagnostic) {
        self.findings.verdict = Verdict::Error;
        self.findings.summary = summary.into();
        self.findings.diagnostics.insert(0, error);
    }

    pub(super) fn pending_count(&self) -> usize {
        self.is_pending.iter().filter(|&&is_pending| is_pending).count()
    }

    pub(super) fn record_decided(&mut self, indices: &[usize], decided: Vec<Obligation>) {
        for (&index, obligation) in indices.iter().zip(decided) {
            self.findings.obligations[index] = obligation;
            self.is_pending[index] = false;
        }
        self.conclude();
    }

    /// The obligation stays undecided, so the inspection cannot pass.
    pub(super) fn record_crash(&mut self, index: usize, cause: &str) {
        self.is_pending[index] = false;
        self.findings.obligations[index].remark =
            Some(format!("the checker crashed, on this one or the next few: {cause}"));
        self.conclude();
    }

    pub(super) fn record_counts(&mut self, in_ranges: Option<u64>, in_invariant: Option<u64>) {
        self.findings.states_in_ranges = in_ranges;
        self.findings.states_in_invariant = in_invariant;
        self.conclude();
    }

    pub(super) fn stop(&mut self) {
        let left = self.pending_count();
        if left == 0 {
            return;
        }
        self.is_pending.fill(false);
        let rest = format!("with {left} of {} obligations still to decide.", self.is_pending.len());
        self.findings.summary = match self.findings.verdict {
            Verdict::Incomplete => format!("Incomplete: stopped {rest}"),
            _ => format!("{} Stopped {rest}", self.findings.summary),
        };
    }

    /// Findings without obligations already say why they have none.
    fn conclude(&mut self) {
        if !self.findings.obligations.is_empty() {
            self.findings.conclude();
        }
    }
}

#[cfg(test)]
mod tests {
    use interleave_api::{Inspection, SourceFile};

    use super::*;

    /// Returns a result of a sound argument in which only the first obligation is pending, and that
    /// obligation.
    fn nearly_done() -> (InspectionResult, Obligation) {
        let text = "---- MODULE A ----\nVARIABLE x\nTypeOK == x \\in BOOLEAN\nInit == x = TRUE\nNext == x' = x\nInv == x\n====";
        let config = SourceFile::new("A.cfg", "INIT Init NEXT Next INVARIANT Inv");
        let project = Project::new(SourceFile::new("A.tla", text), Some(config));
        let mut inspection = Inspection::new(&project, &Inquiry::default()).unwrap();
        let mut result = InspectionResult::new(project, Inquiry::default(), inspection.uncounted());
        for index in 1..result.is_pending.len() {
            result.record_decided(&[index], vec![inspection.decide(index).unwrap().clone()]);
        }
        (result, inspection.decide(0).unwrap().clone())
    }

    #[test]
    fn only_the_last_obligation_makes_a_pass() {
        let (mut result, first) = nearly_done();
        assert_eq!(result.findings.verdict, Verdict::Incomplete);
        result.record_decided(&[0], vec![first]);
        assert_eq!((result.findings.verdict, result.pending_count()), (Verdict::Ok, 0));
    }

    #[test]
    fn a_proof_that_ends_early_is_no_pass() {
        let mut findings = Findings::default();
        findings.verdict = Verdict::Ok;
        let mut stopped =
            InspectionResult::of_proof(Project::default(), Inquiry::default(), findings);
        let mut failed = stopped.clone();
        stopped.stop_proof();
        failed.fail_proof("The prover crashed.", Diagnostic::error("unreachable"));
        assert_eq!(stopped.findings.verdict, Verdict::Incomplete);
        assert_eq!(failed.findings.verdict, Verdict::Error);
    }

    #[test]
    fn neither_stop_nor_a_crash_leaves_a_pass() {
        let (mut stopped, _) = nearly_done();
        let mut crashed = stopped.clone();
        stopped.stop();
        crashed.record_crash(0, "unreachable");
        assert!(stopped.findings.summary.starts_with("Incomplete: stopped with 1 of"));
        for result in [stopped, crashed] {
            assert_eq!((result.findings.verdict, result.pending_count()), (Verdict::Incomplete, 0));
        }
    }
}
