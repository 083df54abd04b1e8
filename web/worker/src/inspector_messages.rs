//! Defines the messages between the page and a worker that inspects or proves obligations.

use interleave_api::{Findings, Inquiry, Obligation, Project, SolverQuery};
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
    /// This starts a proof. The worker answers with any number of `Query`, `Proving` and
    /// `Refuting`, then one `Finished`.
    Prove(Box<Project>, Box<Inquiry>),
    /// This is what the solver printed for the query of this id.
    Answer(u32, String),
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum InspectorReply {
    /// Every obligation is still undecided.
    Listed(Box<Findings>),
    Decided(Vec<Obligation>),
    /// These count the states within the ranges, and those of them in the invariant.
    Counted(Option<u64>, Option<u64>),
    /// The page must send one `Answer` for each query.
    Query(SolverQuery),
    /// These are the findings so far, while the solver is at work.
    Proving(Box<Findings>),
    /// These are the findings so far, while small sizes are tried for counterexamples.
    Refuting(Box<Findings>),
    Finished(Box<Findings>),
}
