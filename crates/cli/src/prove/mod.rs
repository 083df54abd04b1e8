//! Drives a proof: hands its queries to a pool of solvers, and then looks for counterexamples.

mod cache;
mod solver;

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use interleave_api::{
    Diagnostic, Findings, Inquiry, Project, Prover, Severity, SolverQuery, Status,
};

use crate::supervise::{Snapshots, supervise};
use cache::AnswerCache;
use solver::{Solver, Z3};

/// The findings so far are published this often.
const SNAPSHOT_INTERVAL: Duration = Duration::from_millis(200);
/// No further size is tried for counterexamples after this long.
const REFUTATION_TIME: Duration = Duration::from_secs(15);

#[derive(Clone)]
pub(crate) struct Settings {
    pub workers: usize,
    pub uses_cache: bool,
    pub max_time: Option<Duration>,
    /// Each query is also written into this folder.
    pub query_folder: Option<PathBuf>,
}

pub(crate) fn prove(project: &Project, inquiry: &Inquiry, settings: Settings) -> Findings {
    let (project, inquiry) = (project.clone(), inquiry.clone());
    supervise(settings.max_time, move |snapshots| {
        let mut prover = match Prover::new(&project, &inquiry) {
            Ok(prover) => prover,
            Err(findings) => return *findings,
        };
        let z3 = match Z3::find() {
            Ok(z3) => z3,
            Err(error) => {
                return Findings::failed("Nothing was proved: there is no solver.", *error);
            }
        };
        let rejection = answer_queries(&mut prover, &z3, &settings, snapshots);
        let started = Instant::now();
        while started.elapsed() < REFUTATION_TIME {
            snapshots
                .publish(prover.findings(), "looking for counterexamples at small sizes".into());
            if !prover.try_next_size() {
                break;
            }
        }
        let mut findings = prover.findings();
        findings.diagnostics.extend(rejection);
        findings
    })
}

/// Returns a warning if the solver rejected a query.
fn answer_queries(
    prover: &mut Prover,
    z3: &Z3,
    settings: &Settings,
    snapshots: &Snapshots,
) -> Option<Diagnostic> {
    let mut cache =
        if settings.uses_cache { AnswerCache::open(&z3.version) } else { AnswerCache::default() };
    let (queries, answers) = start_solvers(z3, settings.workers);
    let mut open_queries = 0;
    let mut rejection = None;
    let mut last_snapshot: Option<Instant> = None;
    loop {
        if last_snapshot.is_none_or(|time| time.elapsed() >= SNAPSHOT_INTERVAL) {
            last_snapshot = Some(Instant::now());
            let findings = prover.findings();
            let proved =
                findings.obligations.iter().filter(|it| it.status == Status::Proved).count();
            let activity = format!("{proved} of {} obligations proved", findings.obligations.len());
            snapshots.publish(findings, activity);
        }
        // One query more than there are solvers keeps them busy while the next is being written.
        if open_queries <= settings.workers
            && let Some(query) = prover.next_query()
        {
            if let Some(folder) = &settings.query_folder {
                std::fs::write(folder.join(format!("{:05}.smt2", query.id)), &query.text).ok();
            }
            match cache.get(&cache.key(&query.text)) {
                Some(answer) => prover.answer(query.id, answer),
                None => open_queries += usize::from(queries.send(query).is_ok()),
            }
        } else if open_queries > 0
            && let Ok((query, answer)) = answers.recv()
        {
            open_queries -= 1;
            prover.answer(query.id, &answer);
            cache.insert(cache.key(&query.text), &answer);
            rejection =
                rejection.or(answer.lines().find(|line| is_rejection(line)).map(str::to_owned));
        } else {
            break;
        }
    }
    let mut warning = Diagnostic::error(format!("{} rejected a query: {}", z3.version, rejection?));
    warning.severity = Severity::Warning;
    Some(warning)
}

/// Z3 also reports a spent resource limit as an error.
fn is_rejection(line: &str) -> bool {
    line.starts_with("(error") && !line.contains("resource limit") && !line.contains("canceled")
}

fn start_solvers(z3: &Z3, count: usize) -> (Sender<SolverQuery>, Receiver<(SolverQuery, String)>) {
    let (query_sender, queries) = mpsc::channel::<SolverQuery>();
    let (answer_sender, answers) = mpsc::channel();
    let queries = Arc::new(Mutex::new(queries));
    for _ in 0..count {
        let (queries, answers) = (Arc::clone(&queries), answer_sender.clone());
        let mut solver = Solver::new(z3.clone());
        let take_query = move || queries.lock().ok()?.recv().ok();
        let work = move || {
            while let Some(query) = take_query() {
                let answer = solver.ask(&query.text).unwrap_or_default();
                if answers.send((query, answer)).is_err() {
                    break;
                }
            }
        };
        // Fewer solvers than were asked for still do the work.
        std::thread::Builder::new().spawn(work).ok();
    }
    (query_sender, answers)
}
