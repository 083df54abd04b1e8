//! What passes between a spec and the run that checks it, through `TLCGet`, `TLCSet` and `Print`.

use std::collections::BTreeMap;

use crate::WordMap;
use crate::values::Value;

/// A `Print` in an action may run millions of times, so the output is limited.
const MAX_OUTPUT_LINES: usize = 10_000;
const MAX_OUTPUT_BYTES: usize = 1 << 23;

/// The search keeps these up to date. The *current* state is the one that unprimed variables mean.
#[derive(Clone, Debug, Default)]
pub struct RunFacts {
    /// This is the depth of the current state, or zero before there is one.
    pub level: u32,
    pub distinct: u64,
    pub generated: u64,
    pub diameter: u32,
    pub queued: u64,
    pub walks: u64,
    /// These are the start of the run and the present, in seconds since 1970, if the host has said.
    pub clock: Option<(u64, u64)>,
    /// The step that led to the current state had this label.
    pub action: Option<u32>,
    pub is_simulation: bool,
    pub checks_deadlock: bool,
    /// If the spec uses `Trace`, this holds the slots of each state up to the current one.
    pub path: Vec<Vec<Value>>,
    /// This counts how often each `_POSSIBLE` predicate has held.
    pub witnesses: Vec<(String, u64)>,
    pub output: Vec<String>,
    /// This is set while a trace is replayed, so that nothing is printed twice.
    pub is_muted: bool,
    /// These are the fields of `TLCGet("spec")`, each with the names that it lists.
    pub(crate) spec: Vec<(&'static str, Vec<String>)>,
    /// `TLCCache` keeps its values here, by the handle of a tuple of the call's number and its key.
    pub(super) memo: WordMap<Value>,
    /// `TLCSet` keeps its values here, by their number or name.
    pub(super) registers: BTreeMap<String, Value>,
    output_bytes: usize,
}

impl RunFacts {
    pub(super) fn accepts_output(&self) -> bool {
        !self.is_muted
            && self.output.len() < MAX_OUTPUT_LINES
            && self.output_bytes <= MAX_OUTPUT_BYTES
    }

    pub(super) fn print(&mut self, line: String) {
        self.output_bytes += line.len();
        self.output.push(line);
        if !self.accepts_output() {
            self.output.push("(further output is left out)".into());
        }
    }
}
