//! Going through a model by hand, one state at a time.

use interleave_eval::{Blocked, Evaluator, Fault, Plan, SlotSet};

use crate::examiner::{Checked, Examiner};
use crate::replay::{key_of, trace_of};
use crate::visit::describe;
use crate::{Bound, Counts, Ending, Finding, Outcome, Trace, TraceState, Visit};

pub struct Guide {
    examiner: Examiner,
    checks_deadlock: bool,
    /// The path that was followed last. The next usually shares most of it.
    known: Vec<Visit>,
}

/// The ways to go on.
#[derive(Default)]
pub struct Ways {
    /// Each with whether it is within the constraints.
    pub visits: Vec<(Visit, bool)>,
    pub has_more: bool,
    pub fault: Option<Fault>,
}

impl Guide {
    pub fn new(mut evaluator: Evaluator, plan: Plan, checks_deadlock: bool) -> Guide {
        (evaluator.facts().is_muted, evaluator.facts().checks_deadlock) = (true, checks_deadlock);
        Guide { examiner: Examiner::new(evaluator, plan), checks_deadlock, known: Vec::new() }
    }

    pub(crate) fn into_parts(mut self) -> (Evaluator, Plan) {
        self.examiner.evaluator.facts().is_muted = false;
        (self.examiner.evaluator, Plan::clone(&self.examiner.plan))
    }

    pub fn evaluator(&mut self) -> &mut Evaluator {
        &mut self.examiner.evaluator
    }

    /// Loads the last step of the path. An initial state counts as a step from itself.
    pub fn look_at(&mut self, path: &[Visit]) -> &mut Evaluator {
        if let Some(last) = path.last() {
            self.examiner
                .evaluator
                .load_step(&path[path.len().saturating_sub(2)].state, &last.state);
            self.examiner.set_level(path.len() as u32 - 1);
            self.tell_path(path);
        }
        self.evaluator()
    }

    fn tell_path(&mut self, path: &[Visit]) {
        self.examiner.evaluator.facts().level = path.len() as u32;
        if self.examiner.plan.uses_trace {
            self.examiner
                .set_path(&path.iter().map(|visit| visit.state.clone()).collect::<Vec<_>>());
        }
    }

    fn expand(&mut self, path: &[Visit]) -> Checked<()> {
        self.tell_path(path);
        path.last().map_or(Ok(()), |last| self.examiner.expand(&last.state, path.len() as u32))
    }

    /// Loads each state that can follow the path as the successor, until `go_on` says no. It gets the step's index.
    fn each_next(
        &mut self,
        path: &[Visit],
        mut go_on: impl FnMut(&mut Examiner, Option<usize>) -> bool,
    ) -> Checked<()> {
        if path.is_empty() {
            while self.examiner.next_initial()? && go_on(&mut self.examiner, None) {}
            self.examiner.evaluator.restart_initial();
            return Ok(());
        }
        let expansion = self.expand(path);
        for index in 0..self.examiner.steps.all.len() {
            self.examiner.take(index);
            if !go_on(&mut self.examiner, Some(index)) {
                break;
            }
        }
        expansion
    }

    /// The behaviour whose states' ids start so. Otherwise the index of the first id that no step leads to.
    pub fn follow(&mut self, ids: &[String]) -> Result<Vec<Visit>, usize> {
        let mut path = std::mem::take(&mut self.known);
        path.truncate(
            path.iter().zip(ids).take_while(|(visit, id)| visit.id.starts_with(*id)).count(),
        );
        while let Some(id) = ids.get(path.len()) {
            let mut found = None;
            _ = self.each_next(&path, |examiner, step| {
                found =
                    examiner.evaluator.identity().starts_with(id).then(|| arrival(examiner, step));
                found.is_none()
            });
            let standing =
                || path.last().filter(|last| last.id.starts_with(id)).map(Visit::stuttering);
            path.push(found.or_else(standing).ok_or(path.len())?);
        }
        self.known.clone_from(&path);
        Ok(path)
    }

    pub fn ways(&mut self, path: &[Visit], limit: usize) -> Ways {
        let mut ways = Ways::default();
        let outcome = self.each_next(path, |examiner, step| {
            ways.has_more = ways.visits.len() == limit;
            if !ways.has_more {
                ways.visits.push((
                    arrival(examiner, step),
                    examiner.admits(SlotSet::ALL).unwrap_or(false),
                ));
            }
            !ways.has_more
        });
        if let Err(Finding::Fault(fault)) = outcome.map_err(|finding| *finding) {
            ways.fault = Some(fault);
        }
        ways
    }

    pub fn blocked(&mut self, path: &[Visit]) -> Vec<Blocked> {
        _ = self.expand(path);
        if path.is_empty() { Vec::new() } else { self.evaluator().blocked() }
    }

    /// The invariants and properties that the path's last state or step violates.
    pub fn violated(&mut self, path: &[Visit]) -> Vec<String> {
        let plan = self.examiner.plan.clone();
        let evaluator = self.look_at(path);
        let own = if path.len() == 1 { &plan.initial_checks } else { &plan.step_checks };
        let failing = plan
            .invariants
            .iter()
            .chain(own)
            .filter(|check| matches!(evaluator.holds(check.predicate), Ok(false)));
        let mut names: Vec<String> = failing.map(|check| check.name.clone()).collect();
        names.dedup();
        names
    }

    pub fn describe(&mut self, path: &[Visit]) -> Vec<TraceState> {
        describe(self.evaluator(), path, None)
    }

    /// What this one behaviour shows.
    pub fn judge(&mut self, path: &[Visit], loop_start: Option<usize>) -> Outcome {
        let mut length = 0;
        let (ending, trace) = match self.first_finding(path, loop_start, &mut length) {
            Ok(()) => (
                Ending::Bounded(Bound::Partial),
                Trace { states: self.describe(path), ..Trace::default() },
            ),
            Err(finding) => {
                let loop_start =
                    loop_start.filter(|_| matches!(*finding, Finding::Temporal { .. }));
                let trace = trace_of(&mut self.examiner, &path[..length], loop_start, &finding);
                (Ending::Found(*finding), trace)
            }
        };
        let distinct =
            path.iter().map(|visit| &visit.id).collect::<std::collections::BTreeSet<_>>().len()
                as u64;
        let counts = Counts {
            distinct,
            generated: path.len() as u64,
            depth: path.len() as u32,
            ..Counts::default()
        };
        Outcome {
            ending,
            counts,
            trace,
            coverage: Vec::new(),
            growing: Vec::new(),
            liveness_cut_at: None,
            output: Vec::new(),
        }
    }

    /// Leaves in `length` how many states lead to the finding.
    fn first_finding(
        &mut self,
        path: &[Visit],
        loop_start: Option<usize>,
        length: &mut usize,
    ) -> Checked<()> {
        self.examiner.check_assumptions()?;
        while *length < path.len() {
            *length += 1;
            self.look_at(&path[..*length]);
            self.examiner.check_successor(SlotSet::ALL)?;
            if *length > 1 {
                self.examiner.check_step()?;
            }
        }
        self.expand(path)?;
        if !path.is_empty() && !self.examiner.plan.temporal.is_empty() {
            self.check_temporal(path, loop_start)?;
            self.expand(path)?;
        }
        let is_stuck =
            self.checks_deadlock && !path.is_empty() && self.examiner.steps.all.is_empty();
        if is_stuck { Err(Box::new(Finding::Deadlock)) } else { Ok(()) }
    }

    fn check_temporal(&mut self, path: &[Visit], loop_start: Option<usize>) -> Checked<()> {
        // A path without a loop ends in a stuttering step, which gives its last state a letter.
        let start = loop_start.unwrap_or(path.len() - 1);
        if start >= path.len() {
            return Ok(());
        }
        let (mut letters, words) = (Vec::new(), self.examiner.letter_words());
        for at in 0..path.len() {
            let closes = at + 1 == path.len();
            let next = &path[if closes { start } else { at + 1 }].state;
            // Under a VIEW, the loop may close on a state that only looks the same.
            let wanted = key_of(self.evaluator(), next)?;
            let (mut spelt, mut letter) = (Vec::new(), None::<Vec<u64>>);
            self.expand(&path[..=at])?;
            self.examiner.spell(&mut spelt)?;
            for (index, own) in spelt.chunks_exact(words).enumerate() {
                match index.checked_sub(1) {
                    Some(step) => self.examiner.take(step),
                    None => self.evaluator().step_to(&[]),
                };
                let mut key = Vec::new();
                self.evaluator().key(&mut key)?;
                let may_differ = closes && self.examiner.plan.has_view_alone;
                let is_left_out = closes && loop_start.is_none() && index > 0;
                if is_left_out {
                    continue;
                }
                if self.evaluator().successor() == next || may_differ && key == wanted {
                    letter
                        .get_or_insert(vec![0; words])
                        .iter_mut()
                        .zip(own)
                        .for_each(|(all, own)| *all |= own);
                }
            }
            let Some(letter) = letter else { return Ok(()) };
            letters.push(letter);
        }
        for (index, property) in self.examiner.plan.temporal.iter().enumerate() {
            if self.examiner.liveness.is_violation(index, &letters, loop_start) {
                return Err(Box::new(Finding::temporal(property)));
            }
        }
        Ok(())
    }
}

fn arrival(examiner: &mut Examiner, step: Option<usize>) -> Visit {
    match step {
        Some(index) => Visit::by_step(examiner, index),
        None => Visit::initial(&mut examiner.evaluator),
    }
}
