//! The verdict that one given behaviour proves, such as a trace from a shared link.

use std::collections::BTreeSet;

use interleave_eval::SlotSet;

use super::describe::trace_of;
use super::path::{key_of, successor_key};
use super::{PathState, Stepper};
use crate::checker::CheckResult;
use crate::{Bound, Counts, Ending, Finding, Outcome, Trace};

impl Stepper {
    /// One behaviour can prove a violation, but never a pass.
    pub fn judge(&mut self, path: &[PathState], loop_start: Option<usize>) -> Outcome {
        let mut length = 0;
        let (ending, trace) = match self.check_path(path, loop_start, &mut length) {
            Ok(()) => {
                let trace = Trace { states: self.describe(path), ..Trace::default() };
                (Ending::Bounded(Bound::Partial), trace)
            }
            Err(finding) => {
                let is_temporal = matches!(*finding, Finding::Temporal { .. });
                let loop_start = if is_temporal { loop_start } else { None };
                let trace = trace_of(&mut self.checker, &path[..length], loop_start, &finding);
                (Ending::Found(*finding), trace)
            }
        };
        let ids: BTreeSet<_> = path.iter().map(|entry| &entry.id).collect();
        let counts = Counts {
            distinct: ids.len() as u64,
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

    /// Fails with the first finding, and leaves the number of states that lead to it in `length`.
    fn check_path(
        &mut self,
        path: &[PathState],
        loop_start: Option<usize>,
        length: &mut usize,
    ) -> CheckResult<()> {
        self.checker.check_assumptions()?;
        if path.is_empty() {
            return Ok(());
        }
        while *length < path.len() {
            *length += 1;
            self.load_last_step(&path[..*length]);
            self.checker.check_successor(SlotSet::ALL)?;
            if *length > 1 {
                self.checker.check_step()?;
            }
        }
        self.expand(path)?;
        let is_deadlock = self.checks_deadlock && self.checker.steps.all.is_empty();
        if !self.checker.plan.temporal.is_empty() {
            self.check_temporal(path, loop_start)?;
        }
        if is_deadlock { Err(Box::new(Finding::Deadlock)) } else { Ok(()) }
    }

    fn check_temporal(&mut self, path: &[PathState], loop_start: Option<usize>) -> CheckResult<()> {
        let mut letters = Vec::new();
        for length in 1..=path.len() {
            let is_last = length == path.len();
            let letter = match if is_last { loop_start } else { Some(length) } {
                Some(next) if next >= path.len() => None,
                Some(next) => self.step_letter(&path[..length], &path[next], is_last)?,
                // A path without a loop ends in a stuttering step, which labels its last state.
                None => self.letters_after(path)?.into_iter().next(),
            };
            // If no step closes the loop, the lasso is no behaviour of the spec.
            let Some(letter) = letter else { return Ok(()) };
            letters.push(letter);
        }
        for (index, property) in self.checker.plan.temporal.iter().enumerate() {
            if self.checker.liveness.is_violation(index, &letters, loop_start) {
                return Err(Box::new(Finding::temporal(property)));
            }
        }
        Ok(())
    }

    /// Returns the letter of stuttering in the path's last state, then that of each step from it.
    fn letters_after(&mut self, path: &[PathState]) -> CheckResult<Vec<Vec<u64>>> {
        let mut words = Vec::new();
        self.expand(path)?;
        self.checker.append_letters(&mut words)?;
        Ok(words.chunks_exact(self.checker.letter_words()).map(<[u64]>::to_vec).collect())
    }

    /// Several actions may allow the step from the path's last state to `next`. It is then a step
    /// of them all, so its letter is the union of theirs.
    fn step_letter(
        &mut self,
        path: &[PathState],
        next: &PathState,
        closes_loop: bool,
    ) -> CheckResult<Option<Vec<u64>>> {
        // Under a VIEW, the loop may close on a state that only looks the same.
        let may_differ = closes_loop && self.checker.plan.has_view_alone;
        let next_key = key_of(self.evaluator(), &next.state)?;
        let mut union: Option<Vec<u64>> = None;
        for (index, letter) in self.letters_after(path)?.into_iter().enumerate() {
            match index.checked_sub(1) {
                Some(step) => self.checker.take_step(step),
                None => self.evaluator().step_to(&[]),
            };
            let key = successor_key(self.evaluator())?;
            if self.evaluator().successor() == next.state || may_differ && key == next_key {
                let union = union.get_or_insert_with(|| vec![0; letter.len()]);
                for (all, own) in union.iter_mut().zip(letter) {
                    *all |= own;
                }
            }
        }
        Ok(union)
    }
}
