//! Decides the obligations of an argument in a pool of workers. Each worker makes all of them for
//! itself, and is handed the numbers of some to decide.

use std::collections::VecDeque;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Findings, Inquiry, Project, Verdict};
use interleave_worker::{InspectorReply, InspectorRequest};
use js_sys::Date;
use yew::Callback;

use super::{Answer, InspectionResult, Worker};

/// Most arguments are done before a second worker could have started.
const GROW_POOL_MS: u32 = 200;
const MAX_WORKERS: usize = 4;
const MAX_BATCH: usize = 64;
/// A worker's memory never shrinks, so one that has worked this long is replaced afterwards.
const REPLACE_AFTER_MS: u64 = 1000;

pub(crate) enum InspectorEvent {
    /// The worker in this slot of the pool has answered.
    Answer(usize, Answer<InspectorReply>),
    GrowPool,
    Stop,
}

#[derive(Default, PartialEq)]
enum Task {
    #[default]
    None,
    Listing,
    Deciding(Vec<usize>),
    Counting,
}

#[derive(Default)]
struct PoolWorker {
    worker: Option<Worker<InspectorReply>>,
    task: Task,
}

struct Run {
    project: Project,
    inquiry: Inquiry,
    started: f64,
    /// No worker has these obligations yet. There is no queue until they have been listed.
    queue: Option<VecDeque<usize>>,
    _grow_timer: Option<Timeout>,
}

pub(crate) struct Inspector {
    events: Callback<InspectorEvent>,
    /// Only the first worker outlives a run.
    pool: Vec<PoolWorker>,
    run: Option<Run>,
    /// The result stays until the next run has something to show.
    latest: Option<Rc<InspectionResult>>,
}

impl Inspector {
    /// No worker is started yet.
    pub(crate) fn new(events: Callback<InspectorEvent>) -> Inspector {
        Inspector { events, pool: vec![PoolWorker::default()], run: None, latest: None }
    }

    pub(crate) fn warm_up(&mut self) {
        if self.pool[0].worker.is_none() {
            self.send(0, Task::None, &InspectorRequest::WarmUp);
        }
    }

    pub(crate) fn is_running(&self) -> bool {
        self.run.is_some()
    }

    pub(crate) fn start(&mut self, project: Project, inquiry: Inquiry) {
        self.end_run();
        self.send(
            0,
            Task::Listing,
            &InspectorRequest::Inspect(project.clone().into(), inquiry.clone().into()),
        );
        self.run =
            Some(Run { project, inquiry, started: Date::now(), queue: None, _grow_timer: None });
    }

    /// Ends any run, and forgets what it has found.
    pub(crate) fn reset(&mut self) {
        self.end_run();
        self.latest = None;
    }

    /// A worker that is still busy cannot be interrupted, so it is dropped.
    fn end_run(&mut self) {
        self.run = None;
        self.pool.truncate(1);
        if self.pool[0].task != Task::None {
            self.pool[0] = PoolWorker::default();
        }
    }

    /// Returns the latest result, as far as it has come.
    pub(crate) fn handle(&mut self, event: InspectorEvent) -> Option<Rc<InspectionResult>> {
        match event {
            InspectorEvent::Answer(slot, answer) if slot < self.pool.len() => {
                self.handle_reply(slot, answer)
            }
            InspectorEvent::Answer(..) => {}
            InspectorEvent::GrowPool => {
                let cores = gloo::utils::window().navigator().hardware_concurrency() as usize;
                for slot in self.pool.len()..cores.clamp(2, MAX_WORKERS) {
                    self.pool.push(PoolWorker::default());
                    self.start_worker(slot);
                }
            }
            InspectorEvent::Stop => self.stop(),
        }
        self.latest.clone()
    }

    fn stop(&mut self) {
        if self.run.as_ref().is_some_and(|run| run.queue.is_none()) {
            self.set_obligations(incomplete_findings(
                "Incomplete: the inspection was stopped before it had any obligations.",
            ));
        }
        self.update_result(InspectionResult::stop);
        self.end_run();
    }

    fn handle_reply(&mut self, slot: usize, answer: Answer<InspectorReply>) {
        let is_listed = self.run.as_ref().is_none_or(|run| run.queue.is_some());
        match (std::mem::take(&mut self.pool[slot].task), answer) {
            (Task::Listing, Ok(InspectorReply::Listed(findings))) if !is_listed => {
                self.set_obligations(*findings)
            }
            (Task::Deciding(asked), Ok(InspectorReply::Decided(decided))) => {
                self.requeue(asked.get(decided.len()..).unwrap_or_default());
                self.update_result(|result| result.record_decided(&asked, decided));
            }
            (Task::Counting, Ok(InspectorReply::Counted(in_ranges, in_invariant))) => {
                self.update_result(|result| result.record_counts(in_ranges, in_invariant));
                if self.latest.as_ref().is_some_and(|latest| latest.milliseconds > REPLACE_AFTER_MS)
                {
                    self.pool[slot] = PoolWorker::default();
                    self.warm_up();
                }
            }
            (_, Ok(_)) => {}
            (task, Err(cause)) => self.handle_crash(slot, task, &cause, is_listed),
        }
        self.dispatch();
    }

    /// Every crash uses up an obligation or a worker, so a run cannot go on crashing for ever.
    fn handle_crash(&mut self, slot: usize, task: Task, cause: &str, is_listed: bool) {
        self.pool[slot].worker = None;
        match task {
            Task::Listing if !is_listed => {
                let mut findings =
                    incomplete_findings("Incomplete: the checker crashed. Your text is unchanged.");
                findings
                    .diagnostics
                    .push(Diagnostic::error(format!("the browser reported: {cause}")));
                self.set_obligations(findings);
            }
            Task::Deciding(asked) => {
                self.requeue(&asked[1..]);
                self.update_result(|result| result.record_crash(asked[0], cause));
                self.start_worker(slot);
            }
            _ if self.pool.iter().all(|slot| slot.worker.is_none()) => self.stop(),
            _ => {}
        }
    }

    fn set_obligations(&mut self, findings: Findings) {
        let Some(run) = &mut self.run else { return };
        let events = self.events.clone();
        run.queue = Some((0..findings.obligations.len()).collect());
        run._grow_timer =
            Some(Timeout::new(GROW_POOL_MS, move || events.emit(InspectorEvent::GrowPool)));
        let mut result = InspectionResult::new(run.project.clone(), run.inquiry.clone(), findings);
        result.milliseconds = (Date::now() - run.started) as u64;
        self.latest = Some(Rc::new(result));
    }

    /// Makes a further worker list the same obligations, without looking for lemmas again.
    fn start_worker(&mut self, slot: usize) {
        let Some(latest) = self.latest.clone().filter(|_| self.run.is_some()) else { return };
        let mut inquiry = latest.inquiry.clone();
        if std::mem::take(&mut inquiry.strengthen) {
            inquiry.lemmas.extend(latest.findings.proposed.iter().cloned());
            // Asking for lemmas also asks for the induction, which must stay if none were found.
            inquiry.strengthen = inquiry.lemmas.is_empty() && inquiry.inductive.is_none();
        }
        self.send(
            slot,
            Task::Listing,
            &InspectorRequest::Inspect(latest.project.clone().into(), inquiry.into()),
        );
    }

    fn queue(&mut self) -> Option<&mut VecDeque<usize>> {
        self.run.as_mut()?.queue.as_mut()
    }

    fn requeue(&mut self, undone: &[usize]) {
        let Some(queue) = self.queue() else { return };
        for &index in undone.iter().rev() {
            queue.push_front(index);
        }
    }

    /// Gives each idle worker some of what is left, and ends the run once all is decided.
    fn dispatch(&mut self) {
        for slot in 0..self.pool.len() {
            let is_idle = self.pool[slot].task == Task::None && self.pool[slot].worker.is_some();
            let is_only = self.pool.len() == 1;
            if let Some(queue) = self.queue().filter(|queue| is_idle && !queue.is_empty()) {
                // A few obligations may well be slow ones, so some are kept for the workers to
                // come.
                let batch_size = if is_only && queue.len() > MAX_WORKERS {
                    queue.len()
                } else {
                    queue.len().div_ceil(2)
                };
                let batch: Vec<_> = queue.drain(..batch_size.min(MAX_BATCH)).collect();
                self.send(slot, Task::Deciding(batch.clone()), &InspectorRequest::Decide(batch));
            }
        }
        if self.queue().is_some()
            && self.latest.as_ref().is_some_and(|latest| latest.pending_count() == 0)
        {
            self.end_run();
            if self.pool[0].worker.is_some() {
                self.send(0, Task::Counting, &InspectorRequest::Count);
            }
        }
    }

    fn update_result(&mut self, change: impl FnOnce(&mut InspectionResult)) {
        let Some(result) = self.latest.as_mut().map(Rc::make_mut) else { return };
        change(result);
        if let Some(run) = &self.run {
            result.milliseconds = (Date::now() - run.started) as u64;
        }
    }

    fn send(&mut self, slot: usize, task: Task, request: &InspectorRequest) {
        self.pool[slot].task = task;
        let answers = self.events.reform(move |answer| InspectorEvent::Answer(slot, answer));
        Worker::send(&mut self.pool[slot].worker, answers, request);
    }
}

fn incomplete_findings(summary: &str) -> Findings {
    let mut findings = Findings::default();
    findings.verdict = Verdict::Incomplete;
    findings.summary = summary.into();
    findings
}
