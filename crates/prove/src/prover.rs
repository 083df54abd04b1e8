//! Schedules the attempts of one argument, so that a host can keep several solvers busy.
//!
//! The ranges are settled first, since the obligations may assume them. Then come the obligations
//! and the probes that look for the causes of failures. Last, a step that failed is tried again with
//! the unnamed theorems before it that have been proved.

use std::collections::{BTreeSet, VecDeque};

use interleave_model::{Expr, ExprId, ExprKind, Level, Model};
use interleave_obligations::{Goal, Role, Sequent};

use crate::attempt::{Attempt, Failure, Progress, Task};
use crate::diagnosis::{Probe, likely_cause, probes};
use crate::verdicts::{has_steps, propagate, proved_theorems};
use crate::{Map, Outcome, Plan, Unproved};

/// A cause is looked for in no more failures than this. People mend the first ones first.
const MAX_DIAGNOSES: usize = 12;

/// A script in SMT-LIB. The goal is proved if the solver's whole output is `unsat`.
#[derive(Clone, Debug)]
pub struct Query {
    pub id: u32,
    pub text: String,
}

enum Job {
    /// A range is first tried from the ranges alone. Most need no more, and the argument's
    /// invariants burden the solver.
    RangeAlone(ExprId, ExprId),
    Range(ExprId, ExprId),
    Obligation(usize),
    Retry(usize),
    /// The assumptions contradict each other if they prove `FALSE`.
    Consistency,
    /// The probes that are left for this obligation are in reverse order.
    Diagnosis(usize, Vec<Probe>),
}

struct Running {
    job: Job,
    task: Task,
    attempt: Attempt,
}

pub struct Prover {
    pub plan: Plan,
    pub has_contradictory_assumptions: bool,
    outcomes: Vec<Outcome>,
    queue: VecDeque<Job>,
    /// These attempts have had their answers, and can go on.
    ready: Vec<Running>,
    waiting: Map<u32, Running>,
    /// These obligations wait for a second try.
    retries: BTreeSet<usize>,
    query_count: u32,
    diagnosis_count: usize,
    /// While the ranges are being settled, this lists those that have failed in the current round.
    failed_ranges: Option<Vec<ExprId>>,
    falsity: ExprId,
}

impl Prover {
    pub fn new(model: &mut Model, plan: Plan) -> Prover {
        let falsity = ExprId(model.exprs.len() as u32);
        model.exprs.push(Expr {
            kind: ExprKind::Bool(false),
            span: Default::default(),
            level: Level::Constant,
        });
        let mut prover = Prover {
            outcomes: vec![Outcome::Open; plan.obligations.len()],
            plan,
            has_contradictory_assumptions: false,
            queue: VecDeque::new(),
            ready: Vec::new(),
            waiting: Map::default(),
            retries: BTreeSet::new(),
            query_count: 0,
            diagnosis_count: 0,
            failed_ranges: None,
            falsity,
        };
        prover.start_round_of_ranges();
        prover
    }

    fn start_round_of_ranges(&mut self) {
        self.failed_ranges = Some(Vec::new());
        self.queue.extend(
            self.plan.ranges.kept.iter().map(|&(range, primed)| Job::RangeAlone(range, primed)),
        );
    }

    fn finish_round_of_ranges(&mut self, failed: Vec<ExprId>) {
        if !failed.is_empty() {
            self.plan.ranges.kept.retain(|(range, _)| !failed.contains(range));
            self.plan.ranges.dropped.extend(failed);
            return self.start_round_of_ranges();
        }
        let obligations = self.plan.obligations.iter().enumerate();
        self.queue.extend(
            obligations.filter(|(_, it)| !has_steps(it)).map(|(index, _)| Job::Obligation(index)),
        );
        if !self.plan.context.hypotheses.is_empty() {
            self.queue.push_back(Job::Consistency);
        }
    }

    /// Returns nothing if all is done, or if what remains has to wait for answers.
    pub fn next_query(&mut self, model: &Model) -> Option<Query> {
        loop {
            if let Some(mut running) = self.ready.pop() {
                match running.attempt.advance(model) {
                    Progress::Query(text) => {
                        self.query_count += 1;
                        self.waiting.insert(self.query_count, running);
                        return Some(Query { id: self.query_count, text });
                    }
                    Progress::Proved => self.succeed(running.job),
                    Progress::Failed(failure) => {
                        self.fail(model, running.job, &running.task, failure)
                    }
                }
            } else if let Some(job) = self.queue.pop_front() {
                self.start(model, job);
            } else if !self.waiting.is_empty() {
                return None;
            } else if let Some(failed) = self.failed_ranges.take() {
                self.finish_round_of_ranges(failed);
            } else {
                // Retries go one at a time and in order, as each may prove a theorem for the next.
                self.queue.push_back(Job::Retry(self.retries.pop_first()?));
            }
        }
    }

    /// An answer to a query that is not open is ignored.
    pub fn answer(&mut self, model: &Model, id: u32, is_unsatisfiable: bool) {
        if let Some(mut running) = self.waiting.swap_remove(&id) {
            running.attempt.answer(model, is_unsatisfiable);
            self.ready.push(running);
        }
    }

    fn start(&mut self, model: &Model, job: Job) {
        let plan = &self.plan;
        let task = match &job {
            Job::RangeAlone(range, primed) => {
                let is_range = |formula| plan.ranges.kept.iter().any(|(it, _)| *it == formula);
                let mut sequents = Vec::new();
                for mut sequent in plan.ranges.sequents((*range, *primed)) {
                    sequent
                        .hypotheses
                        .retain(|it| it.role != Role::Invariant || is_range(it.formula));
                    sequents.push(plan.in_module(sequent));
                }
                Task { sequents, is_quick: true, ..Task::default() }
            }
            Job::Range(range, primed) => {
                let sequents = plan.ranges.sequents((*range, *primed)).into_iter();
                Task {
                    sequents: sequents.map(|it| plan.in_module(it)).collect(),
                    ..Task::default()
                }
            }
            Job::Obligation(index) => match plan.task(&plan.obligations[*index], &plan.ranges.kept)
            {
                Ok(task) => task,
                Err(reason) => return self.outcomes[*index] = Outcome::unproved(reason),
            },
            Job::Retry(index) => {
                let proved = proved_theorems(&plan.obligations, &self.outcomes(model));
                match plan.retry(&plan.obligations[*index], &proved) {
                    Some(task) => task,
                    None => return,
                }
            }
            Job::Consistency => {
                let sequent = plan.in_module(Sequent::new(Vec::new(), Goal::Formula(self.falsity)));
                Task { sequents: vec![sequent], is_quick: true, ..Task::default() }
            }
            Job::Diagnosis(_, probes) => match probes.last() {
                Some(probe) => probe.task.clone(),
                None => return,
            },
        };
        self.ready.push(Running { attempt: Attempt::new(model, &task), job, task });
    }

    fn succeed(&mut self, job: Job) {
        match job {
            Job::RangeAlone(..) | Job::Range(..) => {}
            Job::Obligation(index) | Job::Retry(index) => self.outcomes[index] = Outcome::Proved,
            Job::Consistency => self.has_contradictory_assumptions = true,
            Job::Diagnosis(index, mut probes) => {
                if let Outcome::Unproved(unproved) = &mut self.outcomes[index] {
                    unproved.cause = probes.pop().map(|probe| probe.remedy);
                }
            }
        }
    }

    fn fail(&mut self, model: &Model, job: Job, task: &Task, failure: Failure) {
        match job {
            Job::RangeAlone(range, primed) => self.queue.push_back(Job::Range(range, primed)),
            Job::Range(range, _) => self.failed_ranges.get_or_insert_default().push(range),
            Job::Consistency | Job::Retry(_) => {}
            Job::Diagnosis(index, mut probes) => {
                probes.pop();
                self.queue.push_back(Job::Diagnosis(index, probes));
            }
            Job::Obligation(index) if failure.goal.is_none() => {
                let reason = failure.unsupported.unwrap_or_default();
                self.outcomes[index] =
                    Outcome::unproved(format!("the prover cannot state it: {reason}"));
            }
            Job::Obligation(index) => {
                self.retries.insert(index);
                if self.diagnosis_count < MAX_DIAGNOSES {
                    self.diagnosis_count += 1;
                    let probes = probes(model, task, &failure).into_iter().rev().collect();
                    self.queue.push_back(Job::Diagnosis(index, probes));
                }
                let cause = likely_cause(model, task, &failure);
                let reason = "the solver found no proof".into();
                self.outcomes[index] =
                    Outcome::Unproved(Unproved { reason, goal: failure.goal, cause });
            }
        }
    }

    /// Returns the outcome of each obligation so far.
    pub fn outcomes(&self, model: &Model) -> Vec<Outcome> {
        let mut outcomes = self.outcomes.clone();
        propagate(model, &self.plan.obligations, &mut outcomes);
        outcomes
    }

    /// Returns the conjuncts of the ranges that could not be shown to be invariant.
    pub fn dropped_ranges(&self) -> &[ExprId] {
        &self.plan.ranges.dropped
    }
}
