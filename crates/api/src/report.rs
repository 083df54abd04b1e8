//! The replies of a check. `interleave check --json` prints a `Report` as it stands.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::{Diagnostic, Location};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    Ok,
    Assumption,
    Deadlock,
    Invariant,
    Property,
    Assertion,
    /// An obligation fails.
    Refuted,
    /// This is the default, so that a report never passes by omission.
    #[default]
    Incomplete,
    Error,
    Invalid,
}

/// A limit ends a run before it is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Limit {
    States,
    Depth,
    Time,
    Memory,
    /// The user, or the spec itself, asked to stop.
    Stopped,
    /// Random walks cover only some behaviours.
    Simulation,
    /// Only one behaviour, or what can follow it, was looked at.
    Partial,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Progress {
    pub distinct: u64,
    pub generated: u64,
    pub depth: u32,
    /// This many states have been found but not yet explored.
    pub queued: u64,
    /// States, values and caches hold this many bytes.
    pub memory: u64,
    /// A simulation has finished this many walks.
    pub walks: u64,
    /// The exploration is over, and temporal properties are being checked on the states found.
    pub liveness: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Report {
    pub verdict: Verdict,
    /// This is the result in one plain sentence, with TLA+ between backticks.
    pub summary: String,
    pub distinct: u64,
    pub generated: u64,
    /// An initial state has depth 1.
    pub depth: u32,
    /// This names the invariant, property or assumption that failed.
    pub violated: Option<String>,
    /// The failing part of the violated formula stands here.
    pub violated_at: Option<Location>,
    /// The trace has one entry for each state.
    pub trace: Vec<Step>,
    /// If the behaviour goes on for ever, the state with this index in `trace`, from 0, follows the
    /// last one. If it is the last index, the behaviour stops there.
    pub loop_start: Option<usize>,
    pub diagnostics: Vec<Diagnostic>,
    /// This is set when the verdict is `incomplete`.
    pub limit: Option<Limit>,
    /// This is set when the verdict is `invalid` and the fault is in the configuration.
    pub invalid_config: bool,
    pub checked: Checked,
    pub coverage: Vec<Coverage>,
    /// `Print`, `PrintT` and PlusCal's `print` wrote these lines.
    pub output: Vec<String>,
}

impl Report {
    /// Makes the report for a run that the host had to end from outside, knowing only its last
    /// progress.
    pub fn interrupted(progress: Progress, limit: Limit) -> Report {
        let Progress { distinct, generated, depth, .. } = progress;
        Report {
            summary: limit.summary(),
            distinct,
            generated,
            depth,
            limit: Some(limit),
            ..Report::default()
        }
    }

    /// Makes the report for input that could not be checked at all.
    pub fn invalid(diagnostics: Vec<Diagnostic>, in_config: bool) -> Report {
        let part = if in_config { "configuration" } else { "spec" };
        let summary = format!("Nothing was checked: the {part} has errors.");
        Report {
            verdict: Verdict::Invalid,
            summary,
            diagnostics,
            invalid_config: in_config,
            ..Report::default()
        }
    }
}

impl Limit {
    pub(crate) fn summary(self) -> String {
        let cause = match self {
            Limit::States => "the search reached its bound on states",
            Limit::Depth => "the search reached its bound on depth",
            Limit::Time => "the search ran out of time",
            Limit::Memory => "the search ran out of memory",
            Limit::Stopped => "the search was stopped",
            Limit::Partial => "only some behaviours were looked at",
            Limit::Simulation => "random walks try only some behaviours",
        };
        format!("Incomplete: {cause}. No error was found so far.")
    }
}

/// This says what a run set out to check.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Checked {
    /// This holds the specification's name, or those of the initial predicate and the next-state
    /// action.
    pub behaviour: Vec<String>,
    pub constants: IndexMap<String, String>,
    pub invariants: Vec<String>,
    pub properties: Vec<String>,
    /// These are the state and action constraints. A pass says nothing about what they cut off.
    pub constraints: Vec<String>,
    pub deadlock: bool,
}

/// This says how often one action was taken.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Coverage {
    pub action: String,
    pub location: Option<Location>,
    pub generated: u64,
    /// The action was the first to reach this many states.
    pub distinct: u64,
}

/// A state of a trace, and the step that led to it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Step {
    /// These 16 hexadecimal digits name the state by its variables' values alone, in every release.
    pub id: String,
    /// This is the action with its arguments, such as `a1(0)`, or `Init` for the first state.
    pub action: String,
    /// The action is defined here. For PlusCal, this is its label.
    pub location: Option<Location>,
    /// This maps each variable, or each field of the ALIAS, to its value as TLA+ text.
    pub state: IndexMap<String, String>,
    /// This maps the innermost parts that differ from the state before, such as `flag[0]`, to their
    /// new values.
    pub changes: IndexMap<String, String>,
    /// This says where each process of a PlusCal algorithm stands. It is empty for plain TLA+.
    pub processes: Vec<Process>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Process {
    /// This is the process's value of `self` as TLA+ text. It is empty in an algorithm without
    /// processes.
    pub id: String,
    pub label: String,
    /// The label stands here. A process that is done has no location.
    pub location: Option<Location>,
}
