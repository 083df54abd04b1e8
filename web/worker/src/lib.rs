//! Defines the messages between the page and a worker. A worker does one thing at a time, so they
//! carry no ids.

mod imports;
mod inspector_messages;
mod overview;
pub mod runtime;
#[cfg(test)]
mod typescript;

use interleave_api::{
    Choices, Datum, Diagnostic, Frame, Graph, Limit, Options, Progress, Project, Reason, Report,
    SourceFile, Step,
};
use serde::{Deserialize, Serialize};

pub use imports::Import;
pub use inspector_messages::{InspectorReply, InspectorRequest};
pub use overview::Overview;

#[derive(Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Request {
    /// The worker answers with `Diagnostics`.
    Diagnose(Project),
    /// The worker answers with an `Overview`.
    Overview(Project),
    /// The worker answers with any number of `Progress`, then one `Report`.
    #[cfg_attr(test, ts(type = "[Pick<Project, \"spec\"> & Partial<Project>, Partial<Options>]"))]
    Check(Project, Options),
    /// The worker answers `Stopping` at once, unless it is caught in one long evaluation. After a
    /// first `Stop` it checks liveness on the states found so far and then reports; a second cuts
    /// that short.
    Stop(Limit),
    /// The worker checks a small model, and answers nothing. Browsers compile WebAssembly on its
    /// first call, and this gets that done before a user waits for it.
    WarmUp,
    /// The worker answers with the `Text` of a file's bytes.
    Decode(Vec<u8>),
    /// The worker answers with the `Imports` of each file.
    Imports(Vec<SourceFile>),
    /// The worker answers with the `Text` of a Toolbox model's configuration, its deadlock switch
    /// included.
    ApplyLaunch { config: String, launch: String },
    /// The worker replays a path, with the start of its loop, and answers with the `Report` that
    /// this one behaviour proves.
    Replay(Project, Options, Vec<String>, Option<usize>),
    /// This sets the model that `Ask` is about, and has no answer.
    Explore(Project, Options),
    /// This sets the path that `Ask` is about, so that a long one is sent only once. It has no
    /// answer.
    SetPath(Vec<String>),
    /// The question is about this many of the path's first states. The worker answers with a
    /// `QueryResult`.
    #[cfg_attr(test, ts(skip))]
    Ask(usize, Question),
}

#[derive(Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Reply {
    Diagnostics(Vec<Diagnostic>),
    #[cfg_attr(test, ts(skip))]
    Overview(Overview),
    Progress(Progress),
    /// A long trace comes in parts, ahead of the `Report` that holds the rest. Reading it whole
    /// would freeze the page.
    Steps(Vec<Step>),
    /// The number is the size in bytes of the worker's memory, which never shrinks.
    Report(Box<Report>, u64),
    Stopping(Progress),
    Text(String),
    Imports(Vec<Vec<Import>>),
    #[cfg_attr(test, ts(skip))]
    QueryResult(Result<QueryResult, Box<Diagnostic>>),
}

/// A question is a call of the `Explorer`. Where there is a `first`, the answer leaves out the
/// states before that index.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Question {
    Frames { first: usize },
    Choices,
    Walk { first: usize, steps: u32, seed: u32 },
    Evaluate { first: usize, expression: String },
    Why { formula: String },
    Graph { max_states: usize },
    Itf { loop_start: Option<usize> },
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum QueryResult {
    Frames(Vec<Frame>),
    Choices(Box<Choices>),
    Steps(Vec<Step>),
    Values(Vec<Result<Datum, Diagnostic>>),
    Reason(Reason),
    Graph(Graph),
    Text(String),
}
