//! What a check answers. `interleave check --json` prints a `Report` as it stands.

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
    /// The default, so that a report never passes by omission.
    #[default]
    Incomplete,
    Error,
    Invalid,
}

/// What ended a run before it was complete.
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
    /// States found but not yet explored.
    pub queued: u64,
    /// Bytes held by states, values and caches.
    pub memory: u64,
    /// Walks finished, in a simulation.
    pub walks: u64,
    /// The exploration is over, and temporal properties are being checked on the states found.
    pub liveness: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Report {
    pub verdict: Verdict,
    /// The result in one plain sentence, with TLA+ between backticks.
    pub summary: String,
    pub distinct: u64,
    pub generated: u64,
    /// An initial state has depth 1.
    pub depth: u32,
    /// The name of the invariant, property or assumption that failed.
    pub violated: Option<String>,
    /// Where the violated formula stands.
    pub violated_at: Option<Location>,
    /// One entry a state.
    pub trace: Vec<Step>,
    /// The index in `trace`, from 0, of the state that follows the last one, for a behaviour that goes on
    /// for ever. If it is the last index, the behaviour stops there.
    pub loop_start: Option<usize>,
    pub diagnostics: Vec<Diagnostic>,
    /// Set when the verdict is `incomplete`.
    pub limit: Option<Limit>,
    /// Set when the verdict is `invalid` and the fault is in the configuration.
    pub invalid_config: bool,
    pub checked: Checked,
    pub coverage: Vec<Coverage>,
    /// What `Print`, `PrintT` and PlusCal's `print` wrote.
    pub output: Vec<String>,
}

impl Report {
    /// For a host that had to end a run from outside, knowing only its last progress.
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

    /// For input that could not be checked at all.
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

/// What a run set out to check.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Checked {
    /// The specification's name, or those of the initial predicate and the next-state action.
    pub behaviour: Vec<String>,
    pub constants: IndexMap<String, String>,
    pub invariants: Vec<String>,
    pub properties: Vec<String>,
    /// State and action constraints: a pass says nothing about what they cut off.
    pub constraints: Vec<String>,
    pub deadlock: bool,
}

/// How often one action was taken.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Coverage {
    pub action: String,
    pub location: Option<Location>,
    pub generated: u64,
    /// The states that it was the first to reach.
    pub distinct: u64,
}

/// A state of a trace, and the step that led to it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Step {
    /// Names the state by its variables' values alone, in every release: 16 hexadecimal digits.
    pub id: String,
    /// The action with its arguments, such as `a1(0)`; for the first state, `Init`.
    pub action: String,
    /// Where the action is defined; for PlusCal, its label.
    pub location: Option<Location>,
    /// Each variable's value as TLA+ text. With an ALIAS, each of its fields.
    pub state: IndexMap<String, String>,
    /// The innermost parts that differ from the state before, such as `flag[0]`, with their new values.
    pub changes: IndexMap<String, String>,
    /// Where each process of a PlusCal algorithm stands. Empty for plain TLA+.
    pub processes: Vec<Process>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Process {
    /// Its value of `self` as TLA+ text. Empty in an algorithm without processes.
    pub id: String,
    pub label: String,
    /// Where the label stands. Absent once the process is done.
    pub location: Option<Location>,
}
