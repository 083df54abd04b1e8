//! Runs an inspection on a thread of its own, so that the clock and Ctrl-C work inside one long
//! obligation. What has been decided by then is kept.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use interleave_api::{
    Diagnostic, Findings, Inquiry, Inspection, Obligation, Project, Severity, Verdict,
};

const TICK: Duration = Duration::from_millis(50);
/// A shorter inspection shows no progress.
const QUIET: Duration = Duration::from_millis(300);
const STACK_BYTES: usize = 256 << 20;

enum Update {
    /// The obligations have been made, and none is decided.
    Started(Findings),
    Decided(usize, Obligation),
    Finished(Findings),
}

pub(crate) fn inspect(
    project: &Project,
    inquiry: &Inquiry,
    max_time: Option<Duration>,
) -> Findings {
    let started = Instant::now();
    let is_interrupted = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_interrupted);
    // Without a handler Ctrl-C still ends the program, only with no findings.
    ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed)).ok();

    let (sender, receiver) = mpsc::channel();
    let input = (project.clone(), inquiry.clone());
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    // If the thread cannot start, the sender is dropped, which is reported below.
    thread.spawn(move || decide_all(&input.0, &input.1, &sender)).ok();

    let spinner = ProgressBar::new_spinner();
    let mut so_far = Findings::default();
    let mut decided = 0;
    let findings = loop {
        match receiver.recv_timeout(TICK) {
            Ok(Update::Started(findings)) => so_far = findings,
            Ok(Update::Decided(index, obligation)) => {
                so_far.obligations[index] = obligation;
                decided += 1;
            }
            Ok(Update::Finished(findings)) => break findings,
            Err(RecvTimeoutError::Disconnected) => break crashed(),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if is_interrupted.load(Ordering::Relaxed) {
            break cut_short(so_far, "the inspection was stopped");
        }
        if max_time.is_some_and(|max_time| started.elapsed() >= max_time) {
            break cut_short(so_far, "the time allowed by `--max-time` ran out");
        }
        if started.elapsed() >= QUIET {
            let work = describe(&so_far, decided, inquiry);
            spinner.set_message(format!("{work}, {} s", started.elapsed().as_secs()));
            spinner.tick();
        }
    };
    spinner.finish_and_clear();
    findings
}

fn decide_all(project: &Project, inquiry: &Inquiry, updates: &Sender<Update>) -> Option<()> {
    let mut inspection = match Inspection::new(project, inquiry) {
        Ok(inspection) => inspection,
        Err(findings) => return updates.send(Update::Finished(*findings)).ok(),
    };
    updates.send(Update::Started(inspection.uncounted())).ok()?;
    for index in 0..inspection.obligations().len() {
        let obligation = inspection.decide(index)?.clone();
        updates.send(Update::Decided(index, obligation)).ok()?;
    }
    updates.send(Update::Finished(inspection.findings())).ok()
}

fn describe(findings: &Findings, decided: usize, inquiry: &Inquiry) -> String {
    let total = findings.obligations.len();
    match findings.obligations.get(decided) {
        Some(current) => {
            format!(
                "obligation {} of {total}: {}",
                decided + 1,
                crate::sources::printable(&current.name)
            )
        }
        None if total > 0 => "counting states".into(),
        None if inquiry.strengthen => "looking for lemmas".into(),
        None => "making the obligations".into(),
    }
}

fn cut_short(mut findings: Findings, reason: &str) -> Findings {
    findings.conclude();
    if findings.obligations.is_empty() {
        findings.summary = "Incomplete: no obligation had been made yet.".into();
    }
    let mut note = Diagnostic::error(reason);
    note.severity = Severity::Note;
    findings.diagnostics.push(note);
    findings
}

fn crashed() -> Findings {
    let mut findings = Findings::default();
    findings.verdict = Verdict::Error;
    findings.summary = "The check could not be finished.".into();
    findings.diagnostics.push(Diagnostic::error("the checker failed; this is a bug in Interleave"));
    findings
}
