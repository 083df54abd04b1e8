//! What an [`Explorer`](super::Explorer) answers.

use serde::{Deserialize, Serialize};

use crate::{Datum, Diagnostic, Element, Location, Step};

/// One state of a behaviour, with all that is needed to show it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    pub step: Step,
    /// Each variable with its value, whatever the ALIAS.
    pub variables: Vec<(String, Datum)>,
    /// What `AnimView` draws, as one `svg` element that is safe to put in a page.
    pub picture: Option<Element>,
    /// What `AnimCaption` says of this state and the step that led to it.
    pub caption: Option<String>,
    /// The invariants and properties that this state, or the step to it, violates.
    pub violated: Vec<String>,
    /// Why there is no picture or caption, and what was left out of the picture.
    pub diagnostics: Vec<Diagnostic>,
}

/// The ways to go on from a state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Choices {
    pub steps: Vec<Step>,
    /// Whether there are too many to list them all.
    pub has_more: bool,
    pub blocked: Vec<Blocked>,
    /// Why the steps of some action could not be worked out.
    pub error: Option<Diagnostic>,
}

/// An action that cannot be taken.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Blocked {
    pub action: String,
    /// The condition that it fails, as TLA+.
    pub guard: String,
    pub location: Option<Location>,
}

/// A formula with its value, and the parts that give it that value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reason {
    /// As TLA+.
    pub text: String,
    pub location: Option<Location>,
    /// As TLA+. Absent if it cannot be evaluated.
    pub value: Option<String>,
    /// The names that a quantifier binds here, with their values.
    pub witnesses: Vec<(String, String)>,
    /// Whether it decides the value of the formula above it, and so is worth opening.
    pub is_cause: bool,
    pub parts: Vec<Reason>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Graph {
    pub states: Vec<Vertex>,
    pub edges: Vec<Edge>,
    /// Whether these are all the reachable states, and not only those near the path's last.
    pub is_whole: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Vertex {
    /// As in `Step::id`.
    pub id: String,
    /// Each variable with its value as TLA+.
    pub state: Vec<(String, String)>,
    /// The index of a state with a step to this one. Following these leads to an initial state, which has none.
    pub parent: Option<usize>,
    pub violated: Vec<String>,
    /// Whether it has steps that the graph leaves out.
    pub has_more: bool,
}

/// A step between two different states, which are given by their indexes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub action: String,
}
