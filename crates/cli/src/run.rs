//! Running a check on a thread of its own, so that the clock and Ctrl-C work even inside one
//! endless evaluation.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, ProgressBar};
use interleave_api::{Check, Diagnostic, Limit, Options, Progress, Project, Report, Verdict};

/// One call with this budget takes some milliseconds.
const BUDGET: u64 = 1_000_000;
const TICK: Duration = Duration::from_millis(50);
/// A check that should have answered is abandoned after this long.
const ANSWER_TIMEOUT: Duration = Duration::from_millis(500);
/// The last liveness check may take half as long as the search before it, or else this long.
const SHORTEST_LAST_CHECK: Duration = Duration::from_secs(1);
/// A shorter check shows no progress.
const PROGRESS_DELAY: Duration = Duration::from_millis(300);
const STACK_BYTES: usize = 256 << 20;

/// The main thread, the search thread and the handler of Ctrl-C share this.
#[derive(Default)]
struct Shared {
    progress: Mutex<Progress>,
    stop: OnceLock<Limit>,
    /// The search thread has seen `stop`, so it is not caught in one evaluation.
    is_stopping: AtomicBool,
    /// The last liveness check has had its time, or the user has pressed Ctrl-C again.
    must_end: AtomicBool,
}

pub(crate) fn check(project: &Project, options: Options, max_time: Option<Duration>) -> Report {
    let started = Instant::now();
    let shared = Arc::new(Shared::default());
    let for_handler = Arc::clone(&shared);
    // Without a handler Ctrl-C still ends the program, only with no report.
    let on_interrupt = move || {
        if for_handler.stop.set(Limit::Stopped).is_err() {
            for_handler.must_end.store(true, Ordering::Relaxed);
        }
    };
    ctrlc::set_handler(on_interrupt).ok();

    let (sender, receiver) = mpsc::channel();
    let project = project.clone();
    let for_search = Arc::clone(&shared);
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let mut check = Check::new(&project, &options);
        // The report is sent before the states are freed, which nobody needs to wait for.
        sender.send(search(&mut check, &for_search)).ok();
    });
    if let Err(error) = thread {
        return failure(format!("the search could not be started: {error}"));
    }

    let spinner = ProgressBar::new_spinner();
    let mut stop_requested_at = None;
    let mut end_requested_at = None;
    let report = loop {
        match receiver.recv_timeout(TICK) {
            Ok(report) => break report,
            Err(RecvTimeoutError::Disconnected) => {
                break failure("the checker failed; this is a bug in Interleave".to_owned());
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        let progress = shared.progress.lock().map(|progress| *progress).unwrap_or_default();
        if max_time.is_some_and(|max_time| started.elapsed() >= max_time) {
            shared.stop.set(Limit::Time).ok();
        }
        if let Some(&limit) = shared.stop.get() {
            let stopped = *stop_requested_at.get_or_insert_with(Instant::now);
            if stopped.elapsed() >= SHORTEST_LAST_CHECK.max((stopped - started) / 2) {
                shared.must_end.store(true, Ordering::Relaxed);
            }
            let is_stuck =
                !shared.is_stopping.load(Ordering::Relaxed) && stopped.elapsed() >= ANSWER_TIMEOUT;
            let is_overdue = shared.must_end.load(Ordering::Relaxed)
                && end_requested_at.get_or_insert_with(Instant::now).elapsed() >= ANSWER_TIMEOUT;
            if is_stuck || is_overdue {
                break Report::interrupted(progress, limit);
            }
        }
        if started.elapsed() >= PROGRESS_DELAY {
            spinner.set_message(progress_line(progress, started.elapsed()));
            spinner.tick();
        }
    };
    spinner.finish_and_clear();
    report
}

fn search(check: &mut Check, shared: &Shared) -> Report {
    loop {
        check.set_clock(std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()));
        if let Some(report) = check.run(BUDGET) {
            return report;
        }
        if let Ok(mut progress) = shared.progress.lock() {
            *progress = check.progress();
        }
        if let Some(&limit) = shared.stop.get() {
            check.request_stop(limit);
            shared.is_stopping.store(true, Ordering::Relaxed);
            if shared.must_end.load(Ordering::Relaxed) {
                return check.stop(limit);
            }
        }
    }
}

fn failure(message: String) -> Report {
    let mut report = Report::default();
    report.verdict = Verdict::Error;
    report.summary = "The check could not be finished.".to_owned();
    report.diagnostics.push(Diagnostic::error(message));
    report
}

fn progress_line(progress: Progress, elapsed: Duration) -> String {
    let Progress { distinct, generated, queued, depth, walks, .. } = progress;
    let work = if progress.liveness {
        format!("checking liveness on {} states", HumanCount(distinct))
    } else if walks > 0 {
        format!("{} walks, {} states", HumanCount(walks), HumanCount(generated))
    } else {
        format!("{} states, {} queued, depth {depth}", HumanCount(distinct), HumanCount(queued))
    };
    format!("{work}, {}, {} s", HumanBytes(progress.memory), elapsed.as_secs())
}
