//! Runs a check on a thread of its own, so that the clock and Ctrl-C work even inside one endless evaluation.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, ProgressBar};
use interleave_api::{
    Check, Diagnostic, Findings, Inquiry, Inspection, Limit, Options, Progress, Project, Report,
    Verdict,
};

/// Some milliseconds of work.
const BUDGET: u64 = 1_000_000;
const TICK: Duration = Duration::from_millis(50);
/// How long a check that was told to stop may take over its own, fuller report.
const GRACE: Duration = Duration::from_millis(500);
/// A shorter check shows no progress.
const QUIET: Duration = Duration::from_millis(300);
const STACK_BYTES: usize = 256 << 20;

#[derive(Default)]
struct Shared {
    progress: Mutex<Progress>,
    stop: OnceLock<Limit>,
}

pub(crate) fn check(project: &Project, options: Options, max_time: Option<Duration>) -> Report {
    let started = Instant::now();
    let shared = Arc::new(Shared::default());
    let for_handler = Arc::clone(&shared);
    // Without a handler Ctrl-C still ends the program, only with no report.
    ctrlc::set_handler(move || _ = for_handler.stop.set(Limit::Stopped)).ok();

    let (sender, receiver) = mpsc::channel();
    let (project, for_search) = (project.clone(), Arc::clone(&shared));
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let mut check = Check::new(&project, &options);
        // Sent before the states are freed, which nobody needs to wait for.
        sender.send(search(&mut check, &for_search)).ok();
    });
    if let Err(error) = thread {
        return failure(format!("the search could not be started: {error}"));
    }

    let spinner = ProgressBar::new_spinner();
    let mut told_to_stop = None;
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
        if let Some(&limit) = shared.stop.get()
            && told_to_stop.get_or_insert_with(Instant::now).elapsed() >= GRACE
        {
            break Report::interrupted(progress, limit);
        }
        if started.elapsed() >= QUIET {
            spinner.set_message(describe(progress, started.elapsed()));
            spinner.tick();
        }
    };
    spinner.finish_and_clear();
    report
}

pub(crate) fn inspect(project: &Project, inquiry: &Inquiry) -> Findings {
    let decide_all = || {
        let mut inspection = match Inspection::new(project, inquiry) {
            Ok(inspection) => inspection,
            Err(findings) => return *findings,
        };
        let bar = ProgressBar::new(inspection.obligations().len() as u64);
        bar.wrap_iter(0..inspection.obligations().len())
            .for_each(|index| _ = inspection.decide(index));
        bar.finish_and_clear();
        inspection.findings()
    };
    std::thread::scope(|scope| {
        let thread =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, decide_all);
        thread.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(|| {
            let Report { verdict, summary, diagnostics, .. } =
                failure("the checker failed; this is a bug in Interleave".into());
            let mut findings = Findings::default();
            (findings.verdict, findings.summary, findings.diagnostics) =
                (verdict, summary, diagnostics);
            findings
        })
    })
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
            return check.stop(limit);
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

fn describe(progress: Progress, elapsed: Duration) -> String {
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
