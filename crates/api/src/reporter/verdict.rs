//! The verdict on a search's outcome, and the one sentence that sums it up.

use interleave_eval::{Check, Fault, FaultKind};
use interleave_search::{Bound, Ending, Finding};
use interleave_syntax::{Diagnostic, Span};

use super::Reporter;
use crate::{Limit, Report, Verdict};

/// Writes a phrase such as "1 step" or "9,961 distinct states".
pub(crate) fn pluralise(count: u64, noun: &str) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{} {noun}{}", groups.join(","), if count == 1 { "" } else { "s" })
}

fn count_steps(count: usize) -> String {
    pluralise(count as u64, "step")
}

/// Says where the trace ends, as a phrase that can follow a verb.
fn at_end_of_trace(report: &Report) -> String {
    match report.trace.len() {
        0 => String::new(),
        1 => " in an initial state".into(),
        states => format!(" after {}", count_steps(states - 1)),
    }
}

impl Reporter {
    /// Fills in the verdict and the summary of a report that has its trace and counts. Returns the
    /// diagnostic that points at the cause, if one is needed.
    pub(super) fn set_verdict(
        &self,
        report: &mut Report,
        ending: &Ending,
        stop_reason: Limit,
    ) -> Option<Diagnostic> {
        match ending {
            Ending::Complete => {
                report.verdict = Verdict::Ok;
                report.summary = self.pass_summary(report);
                None
            }
            Ending::Bounded(bound) => {
                let limit = match bound {
                    Bound::States => Limit::States,
                    Bound::Depth => Limit::Depth,
                    Bound::Memory => Limit::Memory,
                    Bound::Walks => Limit::Simulation,
                    Bound::Partial => Limit::Partial,
                    Bound::Exit => Limit::Stopped,
                    Bound::Host => stop_reason,
                };
                report.limit = Some(limit);
                report.summary = limit.summary();
                None
            }
            // An impure spec need not do the same thing twice, so its finding stands unconfirmed.
            Ending::Unconfirmed(_) if !self.plan.is_impure => {
                report.verdict = Verdict::Error;
                report.loop_start = None;
                report.summary = "There is no verdict: a counterexample was found, but it could \
                                  not be replayed."
                    .into();
                let help = "if the model has a VIEW, it may hide something that steps or \
                            properties depend on";
                let fault = Fault::new("the counterexample does not hold up against the spec");
                Some(fault.with_help(help).into_diagnostic())
            }
            Ending::Found(finding) | Ending::Unconfirmed(finding) => {
                (report.verdict, report.summary) = self.finding_summary(finding, report);
                if let Some((name, whole, part)) = violated_formula(finding) {
                    report.violated = Some(name.into());
                    report.violated_at = self.locate(part).or(self.locate(whole));
                }
                finding_diagnostic(finding)
            }
        }
    }

    fn pass_summary(&self, report: &Report) -> String {
        if !self.plan.has_behaviour {
            return match self.model.assumptions.len() as u64 {
                0 => "Nothing was checked: there is no specification and no assumption.".into(),
                count => format!(
                    "No errors in {}. There is no specification to search.",
                    pluralise(count, "assumption")
                ),
            };
        }
        if report.distinct == 0 {
            return "Nothing was checked: there are no initial states.".into();
        }
        let states = pluralise(report.distinct, "distinct state");
        if report.checked.constraints.is_empty() {
            return format!("No errors in {states}.");
        }
        let constraints = report.checked.constraints.join("` and `");
        format!("No errors in {states} within the constraint `{constraints}`.")
    }

    fn finding_summary(&self, finding: &Finding, report: &Report) -> (Verdict, String) {
        let when = at_end_of_trace(report);
        match finding {
            Finding::Deadlock => {
                (Verdict::Deadlock, format!("Deadlock{when}: no action can be taken."))
            }
            Finding::Fault(fault) => fault_summary(fault, report),
            Finding::Assumption(_) => (Verdict::Assumption, "An assumption is false.".into()),
            Finding::Postcondition(Check { name, .. }) => {
                (Verdict::Assumption, format!("The postcondition `{name}` is false."))
            }
            Finding::Impossible(Check { name, .. }) => {
                (Verdict::Assumption, format!("`{name}` is never true."))
            }
            Finding::Invariant(check, part) if self.holds_outline_assertions(&check.name) => {
                let line = self.locate(*part).map_or(0, |location| location.line);
                (Verdict::Assertion, format!("The assertion on line {line} is false{when}."))
            }
            Finding::Invariant(Check { name, is_quantified: false, .. }, _) => {
                (Verdict::Invariant, format!("`{name}` is violated{when}."))
            }
            Finding::Invariant(Check { name, .. }, _) | Finding::Initial(Check { name, .. }, _) => {
                (Verdict::Property, format!("`{name}` is violated{when}."))
            }
            Finding::Step(Check { name, .. }, _) => {
                let step = report.trace.len() - 1;
                (
                    Verdict::Property,
                    format!("`{name}` does not allow step {step} of this behaviour."),
                )
            }
            Finding::Temporal { name, .. } => (Verdict::Property, temporal_summary(name, report)),
        }
    }

    fn holds_outline_assertions(&self, invariant: &str) -> bool {
        let algorithm = self.algorithm.as_ref();
        algorithm.is_some_and(|algorithm| algorithm.assertions.as_deref() == Some(invariant))
    }
}

fn fault_summary(fault: &Fault, report: &Report) -> (Verdict, String) {
    let when = match &fault.action {
        Some(action) => format!(" when `{action}` is tried as step {}", report.trace.len()),
        None => at_end_of_trace(report),
    };
    match fault.kind {
        FaultKind::Assertion => (Verdict::Assertion, format!("An assertion fails{when}.")),
        _ => (Verdict::Error, format!("Evaluation fails{when}.")),
    }
}

fn temporal_summary(name: &str, report: &Report) -> String {
    let when = at_end_of_trace(report);
    let Some(stem) = report.loop_start else {
        return format!("`{name}` is violated{when}, whatever happens next.");
    };
    let behaviour = match (stem, report.trace.len() - stem) {
        (0, 1) => "never leaves its initial state".into(),
        (_, 1) => format!("stops for ever{when}"),
        (0, cycle) => format!("repeats {} for ever", count_steps(cycle)),
        (_, cycle) => {
            format!("takes {}, then repeats {} for ever", count_steps(stem), count_steps(cycle))
        }
    };
    format!("`{name}` is violated by a behaviour that {behaviour}.")
}

/// Returns the formula's name, its span, and the span of the part that fails.
fn violated_formula(finding: &Finding) -> Option<(&str, Span, Span)> {
    match finding {
        Finding::Deadlock | Finding::Fault(_) => None,
        Finding::Assumption(check) | Finding::Postcondition(check) | Finding::Impossible(check) => {
            Some((&check.name, check.span, check.span))
        }
        Finding::Invariant(check, part)
        | Finding::Initial(check, part)
        | Finding::Step(check, part) => Some((&check.name, check.span, *part)),
        Finding::Temporal { name, span, part } => Some((name, *span, *part)),
    }
}

/// A finding that its trace explains needs no diagnostic.
fn finding_diagnostic(finding: &Finding) -> Option<Diagnostic> {
    let (check, message) = match finding {
        Finding::Fault(fault) => return Some(fault.clone().into_diagnostic()),
        Finding::Assumption(check) => {
            (check, "this assumption is false for the constants of the model")
        }
        Finding::Postcondition(check) => (check, "this is false at the end of the search"),
        Finding::Impossible(check) => (check, "no state or step satisfies this"),
        _ => return None,
    };
    Some(Diagnostic::error(check.span, message))
}
