//! The replies of an [`Explorer`](super::Explorer).

use serde::{Deserialize, Serialize};

use crate::{Datum, Diagnostic, Element, Location, Step};

/// One state of a behaviour, with all that is needed to show it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    pub step: Step,
    /// This lists each variable with its value, whatever the ALIAS.
    pub variables: Vec<(String, Datum)>,
    /// `AnimView` draws this `svg` element, which is safe to put in a page.
    pub picture: Option<Element>,
    /// `AnimCaption` says this of the state and the step that led to it.
    pub caption: Option<String>,
    /// The state, or the step to it, violates these invariants and properties.
    pub violated: Vec<String>,
    /// These say why there is no picture or caption, and what was left out of the picture.
    pub diagnostics: Vec<Diagnostic>,
}

/// The steps that can be taken from a state, and the actions that cannot.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Choices {
    pub steps: Vec<Step>,
    /// Whether there are too many to list them all.
    pub has_more: bool,
    pub blocked: Vec<Blocked>,
    /// This error kept the steps of some action from being found.
    pub error: Option<Diagnostic>,
}

/// An action that cannot be taken.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Blocked {
    pub action: String,
    /// The action fails this condition, which is given as TLA+ text.
    pub guard: String,
    pub location: Option<Location>,
}

/// A formula with its value, and the parts that give it that value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reason {
    /// This is the formula as TLA+ text.
    pub text: String,
    pub location: Option<Location>,
    /// This is the value as TLA+ text. It is absent if the formula cannot be evaluated.
    pub value: Option<String>,
    /// A quantifier binds these names to these values here.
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
    /// This is the state's id, as in `Step::id`.
    pub id: String,
    /// This lists each variable with its value as TLA+ text.
    pub state: Vec<(String, String)>,
    /// The state with this index has a step to this one. Following these leads to an initial state,
    /// which has none.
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
