//! A behaviour holds the states that the player shows: the start of a report's trace, then any
//! steps that the user has added.

use std::fmt::Write;
use std::rc::Rc;

use interleave_api::Step;

use crate::workers::Outcome;

pub(crate) struct Behaviour {
    pub(crate) origin: Rc<Outcome>,
    /// The behaviour starts with this many states of the origin's trace.
    kept: usize,
    added: Vec<Step>,
    pub(crate) path: Rc<[String]>,
    pub(crate) loop_start: Option<usize>,
}

impl PartialEq for Behaviour {
    fn eq(&self, other: &Behaviour) -> bool {
        Rc::ptr_eq(&self.path, &other.path)
    }
}

impl Behaviour {
    pub(crate) fn of(origin: Rc<Outcome>) -> Behaviour {
        let trace = &origin.report.trace;
        let loop_start = origin.report.loop_start;
        let path = trace.iter().map(|step| step.id.clone()).collect();
        Behaviour { kept: trace.len(), added: Vec::new(), path, loop_start, origin }
    }

    /// Returns its first `length` states, and then other steps.
    pub(crate) fn branch(&self, length: usize, steps: Vec<Step>) -> Behaviour {
        let path =
            self.path[..length].iter().chain(steps.iter().map(|step| &step.id)).cloned().collect();
        let kept = self.kept.min(length);
        let added = self.added[..length - kept].iter().cloned().chain(steps).collect();
        Behaviour { origin: self.origin.clone(), kept, added, path, loop_start: None }
    }

    pub(crate) fn len(&self) -> usize {
        self.path.len()
    }

    pub(crate) fn step(&self, index: usize) -> &Step {
        match index.checked_sub(self.kept) {
            Some(later) => &self.added[later],
            None => &self.origin.report.trace[index],
        }
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = &Step> {
        self.origin.report.trace[..self.kept].iter().chain(&self.added)
    }

    /// Returns whether it is still the trace of a report, whole and with nothing added.
    pub(crate) fn is_reported(&self) -> bool {
        self.added.is_empty() && self.kept == self.origin.report.trace.len()
    }

    /// Returns how many states it shares with the start of a path.
    pub(crate) fn shared_with(&self, path: &[String]) -> usize {
        self.path.iter().zip(path).take_while(|(own, other)| own == other).count()
    }

    /// Returns every state as a TLA+ formula.
    pub(crate) fn text(&self) -> String {
        let mut text = String::new();
        if self.is_reported() {
            writeln!(text, "{}\n", self.origin.report.summary).ok();
        }
        for (index, step) in self.steps().enumerate() {
            writeln!(text, "State {}: {}", index + 1, step.action).ok();
            text.extend(step.state.iter().map(|(name, value)| format!("/\\ {name} = {value}\n")));
            text.push('\n');
        }
        match self.loop_start {
            Some(start) if start + 1 == self.len() => {
                text += "The behaviour stays in this state for ever.\n"
            }
            Some(start) => text += &format!("Back to state {}, and so on for ever.\n", start + 1),
            None => {}
        }
        text
    }
}
