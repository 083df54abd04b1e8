//! Drives a proof in the inspector's worker. The page carries its queries to the solvers, and their
//! answers back.

use interleave_api::{Diagnostic, Findings, Inquiry, Project, Prover, Severity, Verdict};
use interleave_worker::InspectorReply;
use interleave_worker::runtime::send;
use js_sys::Date;
use wasm_bindgen::JsError;

/// This many open queries keep two solvers busy while the next is being written.
const MAX_OPEN_QUERIES: usize = 4;
/// The findings so far are sent this often, since the page must draw them each time.
const SNAPSHOT_INTERVAL_MS: f64 = 500.0;
/// No further size is tried for counterexamples after this long.
const REFUTATION_MS: f64 = 15_000.0;

pub(crate) struct ProofRun {
    prover: Prover,
    open_queries: usize,
    last_snapshot: f64,
    /// This counts the queries on which a solver crashed or passed its deadline.
    abandoned_queries: usize,
    /// This is the first error with which the solver rejected a query.
    rejection: Option<String>,
}

impl ProofRun {
    /// Returns the run if it waits for answers.
    pub(crate) fn start(project: &Project, inquiry: &Inquiry) -> Result<Option<ProofRun>, JsError> {
        let prover = match Prover::new(project, inquiry) {
            Ok(prover) => prover,
            Err(findings) => return send(&InspectorReply::Finished(findings)).map(|()| None),
        };
        let run = ProofRun {
            prover,
            open_queries: 0,
            last_snapshot: f64::NEG_INFINITY,
            abandoned_queries: 0,
            rejection: None,
        };
        run.advance()
    }

    /// Returns the run if it waits for more answers.
    pub(crate) fn answer(mut self, id: u32, output: &str) -> Result<Option<ProofRun>, JsError> {
        self.prover.answer(id, output);
        self.open_queries -= 1;
        if output.is_empty() {
            self.abandoned_queries += 1;
        }
        if self.rejection.is_none() {
            self.rejection = output.lines().find(|line| is_rejection(line)).map(str::to_owned);
        }
        self.advance()
    }

    fn advance(mut self) -> Result<Option<ProofRun>, JsError> {
        if Date::now() - self.last_snapshot >= SNAPSHOT_INTERVAL_MS {
            send(&InspectorReply::Proving(Box::new(self.prover.findings())))?;
            self.last_snapshot = Date::now();
        }
        while self.open_queries < MAX_OPEN_QUERIES
            && let Some(query) = self.prover.next_query()
        {
            self.open_queries += 1;
            send(&InspectorReply::Query(query))?;
        }
        if self.open_queries > 0 {
            return Ok(Some(self));
        }
        self.look_for_counterexamples()?;
        send(&InspectorReply::Finished(Box::new(self.final_findings())))?;
        Ok(None)
    }

    fn look_for_counterexamples(&mut self) -> Result<(), JsError> {
        let started = Date::now();
        while Date::now() - started < REFUTATION_MS {
            let findings = self.prover.findings();
            if findings.verdict == Verdict::Ok {
                break;
            }
            send(&InspectorReply::Refuting(Box::new(findings)))?;
            if !self.prover.try_next_size() {
                break;
            }
        }
        Ok(())
    }

    fn final_findings(self) -> Findings {
        let mut findings = self.prover.findings();
        if let Some(rejection) = self.rejection {
            findings.diagnostics.push(warning(format!("Z3 rejected a query: {rejection}")));
        }
        if self.abandoned_queries > 0 && findings.verdict == Verdict::Incomplete {
            findings.diagnostics.push(warning(format!(
                "Z3 ran out of time or crashed on {} of the queries, so a faster device may prove more",
                self.abandoned_queries
            )));
        }
        findings
    }
}

/// Z3 also reports a spent resource limit as an error.
fn is_rejection(line: &str) -> bool {
    line.starts_with("(error") && !line.contains("resource limit") && !line.contains("canceled")
}

fn warning(message: String) -> Diagnostic {
    let mut warning = Diagnostic::error(message);
    warning.severity = Severity::Warning;
    warning
}
