//! The input that a host hands in.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct SourceFile {
    /// Locations show this name, which is a file name such as `Peterson.tla` or a path that ends in
    /// one.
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
    /// `spec` may extend or instantiate these modules.
    pub modules: Vec<SourceFile>,
    /// Without a configuration, `Spec` or else `Init` and `Next` are checked for deadlock.
    pub config: Option<SourceFile>,
    /// Whether to check the stored translation of a PlusCal algorithm, and not the algorithm.
    pub as_written: bool,
}

impl Project {
    pub fn new(spec: SourceFile, config: Option<SourceFile>) -> Project {
        Project { spec, config, ..Project::default() }
    }
}

/// The options say how to search. The core has no clock, so for a bound on time the host calls
/// `Check::request_stop`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
#[non_exhaustive]
pub struct Options {
    pub max_states: Option<u64>,
    pub max_depth: Option<u32>,
    /// This bound is in bytes.
    pub max_memory: Option<u64>,
    /// The search uses this many threads. Zero means one, and WebAssembly always uses one.
    pub workers: usize,
    /// Whether to allow deadlock, whatever the configuration says.
    pub ignore_deadlock: bool,
    /// If this is present, random walks take the place of the exhaustive search.
    pub simulation: Option<Simulation>,
    /// This seeds the walks and the spec's own random operators.
    pub seed: u64,
    /// The search starts after this path, which is given as to `Explorer`, and checks safety alone.
    /// A trace then begins with the path, and finding no error is no pass.
    pub from: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default)]
#[non_exhaustive]
pub struct Simulation {
    pub walks: u64,
    /// A walk has at most this many states.
    pub length: u32,
}

impl Default for Simulation {
    fn default() -> Simulation {
        Simulation { walks: 10_000, length: 100 }
    }
}
