//! What a host hands in.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct SourceFile {
    /// As locations should show it, such as `Peterson.tla` or a path that ends so.
    pub name: String,
    pub text: String,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> SourceFile {
        SourceFile { name: name.into(), text: text.into() }
    }
}

/// The files of one model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
#[non_exhaustive]
pub struct Project {
    pub spec: SourceFile,
    /// The modules that `spec` may extend or instantiate.
    pub modules: Vec<SourceFile>,
    /// Without one, `Spec` or else `Init` and `Next` are checked for deadlock.
    pub config: Option<SourceFile>,
    /// Check the stored translation of a PlusCal algorithm, not the algorithm.
    pub as_written: bool,
}

impl Project {
    pub fn new(spec: SourceFile, config: Option<SourceFile>) -> Project {
        Project { spec, config, ..Project::default() }
    }
}

/// How to search. The core has no clock: for a bound on time the host calls `Check::request_stop`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    pub max_states: Option<u64>,
    pub max_depth: Option<u32>,
    /// In bytes.
    pub max_memory: Option<u64>,
    /// Threads for the search; zero means one. WebAssembly always uses one.
    pub workers: usize,
    /// Do not report deadlock, whatever the configuration says.
    pub ignore_deadlock: bool,
    /// Take random walks instead of searching every state.
    pub simulation: Option<Simulation>,
    /// Seeds the walks and the spec's own random operators.
    pub seed: u64,
    /// Start after this path, as `Explorer` takes it, and check safety alone. A trace then begins with the path,
    /// and finding no error is no pass.
    pub from: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
#[non_exhaustive]
pub struct Simulation {
    pub walks: u64,
    /// The most states in one walk.
    pub length: u32,
}

impl Default for Simulation {
    fn default() -> Simulation {
        Simulation { walks: 10_000, length: 100 }
    }
}
