//! Decides the obligations of an argument in a pool of workers. Each worker makes all of them for itself, and is
//! handed the numbers of some to decide.

use std::collections::VecDeque;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Findings, Inquiry, Project, Verdict};
use interleave_worker::{Reply, Request};
use js_sys::Date;
use yew::Callback;

use super::{Answer, Worker};

/// Most arguments are done before a second worker could have started.
const RECRUIT_MS: u32 = 200;
const MOST_WORKERS: usize = 4;
const MOST_AT_ONCE: usize = 64;
/// A worker's memory never shrinks, so one that has worked this long is replaced afterwards.
const KEEP_MS: u64 = 1000;

/// An inspection, as far as it has come.
#[derive(Clone)]
pub(crate) struct Inspected {
    /// The text that the locations point into.
    pub(crate) project: Project,
    pub(crate) inquiry: Inquiry,
    pub(crate) findings: Findings,
    /// By obligation: whether a worker is yet to answer.
    pub(crate) is_pending: Vec<bool>,
    pub(crate) milliseconds: u64,
    /// Differs between any two that differ.
    revision: u32,
}

impl PartialEq for Inspected {
    fn eq(&self, other: &Inspected) -> bool {
        self.revision == other.revision
    }
}

pub(crate) enum InspectorEvent {
    /// From the worker with this number.
    Answer(usize, Answer),
    Recruit,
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
struct Hand {
    worker: Option<Worker>,
    task: Task,
}

struct Run {
    project: Project,
    inquiry: Inquiry,
    started: f64,
    /// The obligations that no worker has. Absent until they have been listed.
    queue: Option<VecDeque<usize>>,
    _recruiting: Option<Timeout>,
}

pub(crate) struct Inspector {
    events: Callback<InspectorEvent>,
    /// Only the first outlives a run.
    hands: Vec<Hand>,
    run: Option<Run>,
    /// Stays until the next run has something to show.
    pub(crate) latest: Option<Rc<Inspected>>,
    revisions: u32,
}

impl Inspector {
    /// Starts no worker.
    pub(crate) fn new(events: Callback<InspectorEvent>) -> Inspector {
        Inspector { events, hands: vec![Hand::default()], run: None, latest: None, revisions: 0 }
    }

    pub(crate) fn warm_up(&mut self) {
        if self.hands[0].worker.is_none() {
            self.send(0, Task::None, &Request::WarmUpInspection);
        }
    }

    pub(crate) fn is_running(&self) -> bool {
        self.run.is_some()
    }

    pub(crate) fn start(&mut self, project: Project, inquiry: Inquiry) {
        self.abandon();
        self.send(0, Task::Listing, &Request::Inspect(project.clone(), inquiry.clone()));
        self.run =
            Some(Run { project, inquiry, started: Date::now(), queue: None, _recruiting: None });
    }

    /// Ends any run, and leaves what it has found.
    pub(crate) fn abandon(&mut self) {
        self.run = None;
        self.hands.truncate(1);
        if self.hands[0].task != Task::None {
            self.hands[0] = Hand::default();
        }
    }

    pub(crate) fn handle(&mut self, event: InspectorEvent) {
        match event {
            InspectorEvent::Answer(hand, answer) if hand < self.hands.len() => {
                self.hear(hand, answer)
            }
            InspectorEvent::Answer(..) => {}
            InspectorEvent::Recruit => {
                let cores = gloo::utils::window().navigator().hardware_concurrency() as usize;
                for hand in self.hands.len()..cores.clamp(2, MOST_WORKERS) {
                    self.hands.push(Hand::default());
                    self.enlist(hand);
                }
            }
            InspectorEvent::Stop => {
                if self.run.as_ref().is_some_and(|run| run.queue.is_none()) {
                    self.list(unlisted(
                        "Incomplete: the inspection was stopped before it had any obligations.",
                    ));
                }
                let left = self
                    .latest
                    .iter()
                    .flat_map(|it| &it.is_pending)
                    .filter(|&&is_pending| is_pending)
                    .count();
                self.revise(|inspected| inspected.is_pending.fill(false));
                if let Some(Inspected { findings, .. }) = self.latest.as_mut().map(Rc::make_mut)
                    && left > 0
                {
                    let rest = format!(
                        "with {left} of {} obligations still to decide.",
                        findings.obligations.len()
                    );
                    findings.summary = match findings.verdict {
                        Verdict::Incomplete => format!("Incomplete: stopped {rest}"),
                        _ => format!("{} Stopped {rest}", findings.summary),
                    };
                }
                self.abandon();
            }
        }
    }

    fn hear(&mut self, hand: usize, answer: Answer) {
        let is_listed = self.run.as_ref().is_none_or(|run| run.queue.is_some());
        match (std::mem::take(&mut self.hands[hand].task), answer) {
            (Task::Listing, Ok(Reply::Listed(findings))) if !is_listed => self.list(*findings),
            (Task::Deciding(asked), Ok(Reply::Decided(decided))) => {
                self.hand_back(asked.get(decided.len()..).unwrap_or_default());
                self.revise(|inspected| {
                    for (index, obligation) in asked.into_iter().zip(decided) {
                        (inspected.findings.obligations[index], inspected.is_pending[index]) =
                            (obligation, false);
                    }
                });
            }
            (Task::Counting, Ok(Reply::Counted(in_ranges, in_invariant))) => {
                self.revise(|Inspected { findings, .. }| {
                    (findings.states_in_ranges, findings.states_in_invariant) =
                        (in_ranges, in_invariant);
                });
                if self.latest.as_ref().is_some_and(|latest| latest.milliseconds > KEEP_MS) {
                    self.hands[hand] = Hand::default();
                    self.warm_up();
                }
            }
            (_, Ok(_)) => {}
            (task, Err(cause)) => self.mourn(hand, task, &cause, is_listed),
        }
        self.deal();
    }

    /// Every crash uses up an obligation or a worker, so a run cannot go on crashing for ever.
    fn mourn(&mut self, hand: usize, task: Task, cause: &str, is_listed: bool) {
        self.hands[hand].worker = None;
        match task {
            Task::Listing if !is_listed => {
                let mut findings =
                    unlisted("Incomplete: the checker crashed. Your text is unchanged.");
                findings
                    .diagnostics
                    .push(Diagnostic::error(format!("the browser reported: {cause}")));
                self.list(findings);
            }
            Task::Deciding(asked) => {
                self.hand_back(&asked[1..]);
                self.revise(|inspected| {
                    inspected.is_pending[asked[0]] = false;
                    inspected.findings.obligations[asked[0]].remark =
                        Some(format!("the checker crashed, on this one or the next few: {cause}"));
                });
                self.enlist(hand);
            }
            _ if self.hands.iter().all(|hand| hand.worker.is_none()) => {
                self.handle(InspectorEvent::Stop)
            }
            _ => {}
        }
    }

    fn list(&mut self, findings: Findings) {
        let Some(run) = &mut self.run else { return };
        let (count, events) = (findings.obligations.len(), self.events.clone());
        run.queue = Some((0..count).collect());
        run._recruiting =
            Some(Timeout::new(RECRUIT_MS, move || events.emit(InspectorEvent::Recruit)));
        let (project, inquiry, is_pending) =
            (run.project.clone(), run.inquiry.clone(), vec![true; count]);
        self.latest = Some(Rc::new(Inspected {
            project,
            inquiry,
            findings,
            is_pending,
            milliseconds: 0,
            revision: 0,
        }));
        self.revise(|_| {});
    }

    /// Has a further worker make the same obligations, without looking for lemmas again.
    fn enlist(&mut self, hand: usize) {
        let Some(latest) = self.latest.clone().filter(|_| self.run.is_some()) else { return };
        let mut inquiry = latest.inquiry.clone();
        if std::mem::take(&mut inquiry.strengthen) {
            inquiry.lemmas.extend(latest.findings.proposed.iter().cloned());
            // Asking for lemmas also asks for the induction, which must stay if none were found.
            inquiry.strengthen = inquiry.lemmas.is_empty() && inquiry.inductive.is_none();
        }
        self.send(hand, Task::Listing, &Request::Inspect(latest.project.clone(), inquiry));
    }

    fn queue(&mut self) -> Option<&mut VecDeque<usize>> {
        self.run.as_mut()?.queue.as_mut()
    }

    fn hand_back(&mut self, undone: &[usize]) {
        self.queue()
            .into_iter()
            .for_each(|queue| undone.iter().rev().for_each(|&index| queue.push_front(index)));
    }

    /// Gives each idle worker some of what is left, and ends the run once all is decided.
    fn deal(&mut self) {
        for hand in 0..self.hands.len() {
            let is_idle = self.hands[hand].task == Task::None && self.hands[hand].worker.is_some();
            let is_only = self.hands.len() == 1;
            if let Some(queue) = self.queue().filter(|queue| is_idle && !queue.is_empty()) {
                // A few obligations may well be slow ones, so some are kept for the workers to come.
                let share = if is_only && queue.len() > MOST_WORKERS {
                    queue.len()
                } else {
                    queue.len().div_ceil(2)
                };
                let batch: Vec<_> = queue.drain(..share.min(MOST_AT_ONCE)).collect();
                self.send(hand, Task::Deciding(batch.clone()), &Request::Decide(batch));
            }
        }
        if self.queue().is_some()
            && self.latest.as_ref().is_some_and(|latest| !latest.is_pending.contains(&true))
        {
            self.abandon();
            if self.hands[0].worker.is_some() {
                self.send(0, Task::Counting, &Request::Count);
            }
        }
    }

    fn revise(&mut self, change: impl FnOnce(&mut Inspected)) {
        let Some(inspected) = self.latest.as_mut().map(Rc::make_mut) else { return };
        change(inspected);
        if !inspected.findings.obligations.is_empty() {
            inspected.findings.conclude();
        }
        if let Some(run) = &self.run {
            inspected.milliseconds = (Date::now() - run.started) as u64;
        }
        self.revisions += 1;
        inspected.revision = self.revisions;
    }

    fn send(&mut self, hand: usize, task: Task, request: &Request) {
        self.hands[hand].task = task;
        let answers = self.events.reform(move |answer| InspectorEvent::Answer(hand, answer));
        Worker::send(&mut self.hands[hand].worker, answers, request);
    }
}

fn unlisted(summary: &str) -> Findings {
    let mut findings = Findings::default();
    (findings.verdict, findings.summary) = (Verdict::Incomplete, summary.into());
    findings
}
