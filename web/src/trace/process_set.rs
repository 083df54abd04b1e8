//! Works out which processes a behaviour has, and which of them takes a step.

use interleave_api::{Datum, Frame, Step};

use super::behaviour::Behaviour;
use super::values::entries;

const COLOURS: usize = 6;
/// This many steps are enough to tell whether actions take processes as their arguments.
const SAMPLED_STEPS: usize = 200;

#[derive(Default, PartialEq, Eq)]
pub(crate) struct ProcessSet {
    /// Each name is TLA+ text.
    pub(crate) names: Vec<String>,
    /// These variables are functions of the processes.
    pub(super) variables: Vec<String>,
}

fn keys(datum: &Datum) -> Vec<String> {
    entries(datum).unwrap_or_default().into_iter().map(|(key, _)| key.to_string()).collect()
}

fn is_first_argument(name: &str, action: &str) -> bool {
    let rest = action.split_once('(').and_then(|(_, arguments)| arguments.strip_prefix(name));
    rest.is_some_and(|rest| rest.starts_with([',', ')']))
}

impl ProcessSet {
    /// PlusCal names its processes. In plain TLA+ they are the domain of `pc`, or else of a
    /// variable whose keys are arguments of actions, or else a domain that variables share.
    pub(crate) fn new(behaviour: &Behaviour, frames: &[&Frame]) -> ProcessSet {
        let mut domains: Vec<(&String, Vec<String>)> = Vec::new();
        for (at, (name, value)) in
            frames.iter().take(1).flat_map(|frame| &frame.variables).enumerate()
        {
            let domain = keys(value);
            let has_it = |frame: &&Frame| {
                frame.variables.get(at).is_some_and(|(_, value)| keys(value) == domain)
            };
            if !domain.is_empty() && frames.iter().all(has_it) {
                domains.push((name, domain));
            }
        }
        let acts = |name: &String| {
            behaviour.steps().take(SAMPLED_STEPS).any(|step| is_first_argument(name, &step.action))
        };
        let is_shared = |domain| domains.iter().filter(|(_, other)| other == domain).count() > 1;
        let several = || domains.iter().filter(|(_, domain)| domain.len() > 1);
        let names = match behaviour.steps().next().map(|step| &step.processes[..]) {
            Some(processes @ [_, ..]) => {
                processes.iter().map(|process| process.id.clone()).collect()
            }
            _ => (several().find(|(name, _)| *name == "pc"))
                .or_else(|| several().find(|(_, domain)| domain.iter().any(acts)))
                .or_else(|| several().find(|(_, domain)| is_shared(domain)))
                .map(|(_, domain)| domain.clone())
                .unwrap_or_default(),
        };
        let own = domains.iter().filter(|(_, domain)| domain.iter().all(|key| names.contains(key)));
        ProcessSet { variables: own.map(|(name, _)| (*name).clone()).collect(), names }
    }

    pub(crate) fn actor(&self, before: &Step, after: &Step) -> Option<usize> {
        let moved = before
            .processes
            .iter()
            .zip(&after.processes)
            .position(|(old, new)| old.label != new.label);
        // A step can come back to its own label. Then it is known by its action, `label` or
        // `label(self)`.
        moved
            .or_else(|| self.names.iter().position(|name| is_first_argument(name, &after.action)))
            .or_else(|| before.processes.iter().position(|process| process.label == after.action))
            .or_else(|| self.only_one_changed(after))
    }

    /// Returns the process whose own variables the step changes, if there is just one.
    fn only_one_changed(&self, step: &Step) -> Option<usize> {
        let is_own = |name: &str, part: &str| {
            let field = name.trim_matches('"');
            self.variables.iter().filter_map(|variable| part.strip_prefix(variable.as_str())).any(
                |rest| {
                    let index = rest.strip_prefix('[').and_then(|rest| rest.strip_prefix(name));
                    let after_field =
                        rest.strip_prefix('.').and_then(|rest| rest.strip_prefix(field));
                    index.is_some_and(|rest| rest.starts_with(']'))
                        || after_field
                            .is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
                },
            )
        };
        let mut changed = (0..self.names.len())
            .filter(|&at| step.changes.keys().any(|part| is_own(&self.names[at], part)));
        changed.next().filter(|_| changed.next().is_none())
    }
}

/// Returns the class that gives a process its colour.
pub(crate) fn colour_class(process: usize) -> String {
    format!("hue-{}", process % COLOURS)
}
