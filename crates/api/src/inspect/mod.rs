//! Checks a correctness argument on a finite model.

pub(crate) mod argument;
mod counterexample;
pub(crate) mod findings;
mod missing_ranges;
mod model_values;
mod replies;
mod strengthen;

use interleave_eval::{Bounds, Fault};
use interleave_inspect::{Decision, Enumerator, Settings};
use interleave_model::{LoadOptions, ProofDetail, Sources};

pub use replies::{
    Column, Counterexample, Findings, Help, Inquiry, Obligation, Status, Table, Topic,
};

use crate::explore::Animation;
use crate::locate::fault_diagnostic;
use crate::reporter::Reporter;
use crate::{Diagnostic, Project, Report};

/// The obligations of an argument, to be decided one at a time and in any order.
pub struct Inspection {
    project: Project,
    reporter: Reporter,
    enumerator: Enumerator,
    findings: Findings,
    /// Each obligation of an outline has its own hypotheses, so no states are worth counting there.
    counts_states: bool,
    animation: Option<Result<Animation, Vec<Diagnostic>>>,
}

pub(crate) fn invalid_input(report: Report) -> Box<Findings> {
    Box::new(Findings::invalid(report.diagnostics, report.invalid_config))
}

/// Reports an error in the argument, where the spec and the configuration have none.
pub(crate) fn invalid_argument(report: Report) -> Box<Findings> {
    let mut findings = invalid_input(report);
    findings.summary = "Nothing was checked: the argument is incomplete or has errors.".into();
    findings
}

fn load(project: &Project, inquiry: &Inquiry) -> Result<Reporter, Box<Findings>> {
    let formulas = inquiry.formulas();
    let texts: Vec<_> = formulas.iter().map(|it| (it.name.as_str(), it.text.as_str())).collect();
    let proofs = if inquiry.proofs { ProofDetail::Statements } else { ProofDetail::None };
    let load_options =
        LoadOptions { expressions: &texts, proofs, outline: true, ..LoadOptions::default() };
    Reporter::with(project, &load_options).map_err(|report| match Reporter::new(project) {
        Ok(plain) => {
            let mut findings = invalid_argument(*report);
            missing_ranges::explain(&mut findings, &plain, inquiry);
            findings
        }
        Err(_) => invalid_input(*report),
    })
}

impl Inspection {
    /// Fails if there is nothing to decide. With `strengthen`, this also looks for the lemmas,
    /// which may take long.
    pub fn new(project: &Project, inquiry: &Inquiry) -> Result<Inspection, Box<Findings>> {
        if inquiry.strengthen {
            strengthen::strengthened(project, inquiry)
        } else {
            Inspection::as_asked(project, inquiry)
        }
    }

    fn as_asked(project: &Project, inquiry: &Inquiry) -> Result<Inspection, Box<Findings>> {
        Inspection::of_some(project, inquiry, &|_, _| true)
    }

    /// Keeps only the argument's obligations that are wanted, which saves compiling the others.
    pub(crate) fn of_some(
        project: &Project,
        inquiry: &Inquiry,
        is_wanted: &dyn Fn(&Sources, &interleave_obligations::Obligation) -> bool,
    ) -> Result<Inspection, Box<Findings>> {
        let mut reporter = load(project, inquiry)?;
        let argument = argument::argument(&reporter.model, inquiry);
        let settings = Settings {
            ranges: reporter.model.expressions[0],
            bounds: Bounds { number: inquiry.max_number, length: inquiry.max_length },
            budget: inquiry.budget,
        };
        let Reporter { model, sources, .. } = &mut reporter;
        let enumerator = argument::check_is_complete(model, &argument, inquiry.proofs)
            .and_then(|()| interleave_obligations::obligations(model, &argument).map_err(as_fault))
            .and_then(|mut obligations| {
                obligations.retain(|obligation| is_wanted(sources, obligation));
                Enumerator::new(model, sources, &argument, obligations, settings)
            });
        let mut enumerator =
            enumerator.map_err(|fault| invalid_argument(reporter.invalid(Some(fault), false)))?;
        let is_outline_alone = argument.outline && !argument.induction && !inquiry.proofs;
        let findings = findings::undecided(&reporter, &mut enumerator, settings, is_outline_alone);
        let has_invariant = argument.induction || argument.tables || argument.variant.is_some();
        let counts_states = has_invariant || reporter.model.outline.is_none();
        let project = project.clone();
        Ok(Inspection { project, reporter, enumerator, findings, counts_states, animation: None })
    }

    /// Describes each obligation by a function of its formula-level form.
    pub(crate) fn keys<Key>(
        &self,
        key: fn(&Sources, &interleave_obligations::Obligation) -> Key,
    ) -> Vec<Key> {
        self.enumerator.obligations.iter().map(|it| key(&self.reporter.sources, it)).collect()
    }

    /// Each obligation is unknown until it has been decided.
    pub fn obligations(&self) -> &[Obligation] {
        &self.findings.obligations
    }

    /// Returns the result so far without the counts of states, which can take long.
    pub fn uncounted(&self) -> Findings {
        let mut findings = self.findings.clone();
        findings.conclude();
        findings
    }

    /// One evaluation is never interrupted, so this may take longer than the budget suggests.
    pub fn decide(&mut self, index: usize) -> Option<&Obligation> {
        let &interleave_obligations::Obligation { explained, span, .. } =
            self.enumerator.obligations.get(index)?;
        let (status, remark, witness, error) = match self.enumerator.decide(index) {
            Decision::Holds => (Status::Holds, None, None, None),
            Decision::HoldsSoFar(extent) => (Status::Holds, Some(extent), None, None),
            Decision::Vacuous => (Status::Vacuous, None, None, None),
            Decision::Unknown(reason) => (Status::Unknown, Some(reason), None, None),
            Decision::Refuted(witness) => {
                (Status::Refuted, witness.remark.clone(), Some(witness), None)
            }
            Decision::Error(fault, witness) => {
                (Status::Unknown, Some("evaluation fails".into()), Some(witness), Some(fault))
            }
        };
        // A remark means that something other than the goal went wrong.
        let explained = explained.filter(|_| remark.is_none());
        let counterexample = witness.map(|witness| self.counterexample(witness, explained, span));
        let obligation = &mut self.findings.obligations[index];
        obligation.status = status;
        obligation.remark = remark;
        obligation.counterexample = counterexample;
        obligation.error = error.map(|fault| fault_diagnostic(&self.reporter.sources, fault));
        Some(obligation)
    }

    /// Returns the result so far. Whatever has not been decided makes it incomplete.
    pub fn findings(&mut self) -> Findings {
        let [states_in_ranges, states_in_invariant] =
            if self.counts_states { self.enumerator.counts() } else { [None; 2] };
        Findings { states_in_ranges, states_in_invariant, ..self.uncounted() }
    }
}

pub(crate) fn as_fault(error: interleave_syntax::Diagnostic) -> Fault {
    Fault { span: error.span, help: error.help, ..Fault::new(error.message) }
}
