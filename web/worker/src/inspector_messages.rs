//! Defines the messages between the page and a worker that decides obligations.

use interleave_api::{Findings, Inquiry, Obligation, Project};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum InspectorRequest {
    /// The worker inspects a small model so that the browser compiles its code, and answers
    /// nothing.
    WarmUp,
    /// This sets the argument that `Decide` and `Count` are about. The worker answers with
    /// `Listed`.
    Inspect(Box<Project>, Box<Inquiry>),
    /// The worker answers with `Decided`, for as many of the first of these obligations as take a
    /// moment.
    Decide(Vec<usize>),
    /// This ends the inspection. The worker answers with `Counted`.
    Count,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum InspectorReply {
    /// Every obligation is still undecided.
    Listed(Box<Findings>),
    Decided(Vec<Obligation>),
    /// These count the states within the ranges, and those of them in the invariant.
    Counted(Option<u64>, Option<u64>),
}
