//! The messages between the page and a worker. A worker does one thing at a time, so they carry no ids.

use interleave_api::{Diagnostic, Limit, Options, Progress, Project, Report};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Request {
    /// Answered by `Diagnostics`.
    Diagnose(Project),
    /// Answered by any number of `Progress`, then one `Report`.
    Check(Project, Options),
    /// Ends the check with its `Report`. A worker caught in one long evaluation does not hear this.
    Stop(Limit),
    /// Checks a small model and answers nothing. Browsers compile WebAssembly on its first call, and so that
    /// is done before a user waits for it.
    WarmUp,
    /// The bytes of a file, answered by `Text`.
    Decode(Vec<u8>),
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reply {
    Diagnostics(Vec<Diagnostic>),
    Progress(Progress),
    /// With the size in bytes of the worker's memory, which never shrinks.
    Report(Box<Report>, u64),
    Text(String),
}
