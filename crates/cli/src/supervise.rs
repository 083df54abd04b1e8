//! Runs an inspection or a proof on a thread of its own, so that the clock and Ctrl-C work inside
//! one long obligation. What has been decided by then is kept.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use interleave_api::{Diagnostic, Findings, Severity};

const TICK: Duration = Duration::from_millis(50);
/// A shorter run shows no progress.
const QUIET: Duration = Duration::from_millis(300);
const STACK_BYTES: usize = 256 << 20;

/// The findings so far, and a few words on what is being done.
#[derive(Default)]
pub(crate) struct Snapshots(Mutex<(Findings, String)>);

impl Snapshots {
    pub(crate) fn publish(&self, findings: Findings, activity: String) {
        self.update(activity, |latest| *latest = findings);
    }

    pub(crate) fn update(&self, activity: String, change: impl FnOnce(&mut Findings)) {
        if let Ok(mut latest) = self.0.lock() {
            change(&mut latest.0);
            latest.1 = activity;
        }
    }

    fn activity(&self) -> String {
        self.0.lock().map(|latest| latest.1.clone()).unwrap_or_default()
    }

    fn cut_short(&self, reason: &str) -> Findings {
        let mut findings = self.0.lock().map(|latest| latest.0.clone()).unwrap_or_default();
        findings.conclude();
        if findings.obligations.is_empty() {
            findings.summary = "Incomplete: no obligation had been made yet.".into();
        }
        let mut note = Diagnostic::error(reason);
        note.severity = Severity::Note;
        findings.diagnostics.push(note);
        findings
    }
}

pub(crate) fn supervise(
    max_time: Option<Duration>,
    work: impl FnOnce(&Snapshots) -> Findings + Send + 'static,
) -> Findings {
    let started = Instant::now();
    let is_interrupted = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_interrupted);
    // Without a handler Ctrl-C still ends the program, only with no findings.
    ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed)).ok();

    let snapshots = Arc::new(Snapshots::default());
    snapshots.update("making the obligations".into(), |_| ());
    let shared = Arc::clone(&snapshots);
    let (sender, receiver) = mpsc::channel();
    // If the thread cannot start, the sender is dropped, which is reported below.
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(work(&shared)).ok())
        .ok();

    let spinner = ProgressBar::new_spinner();
    let findings = loop {
        match receiver.recv_timeout(TICK) {
            Ok(findings) => break findings,
            Err(RecvTimeoutError::Disconnected) => {
                let error = Diagnostic::error("the checker failed; this is a bug in Interleave");
                break Findings::failed("The check could not be finished.", error);
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        if is_interrupted.load(Ordering::Relaxed) {
            break snapshots.cut_short("the run was stopped");
        }
        if max_time.is_some_and(|max_time| started.elapsed() >= max_time) {
            break snapshots.cut_short("the time allowed by `--max-time` ran out");
        }
        if started.elapsed() >= QUIET {
            spinner.set_message(format!(
                "{}, {} s",
                snapshots.activity(),
                started.elapsed().as_secs()
            ));
            spinner.tick();
        }
    };
    spinner.finish_and_clear();
    findings
}
