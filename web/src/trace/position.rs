//! Defines the options that the page gives the player, and the position that the player reports.

use std::rc::Rc;

/// The view is the tool that is open below the picture.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum View {
    #[default]
    State,
    Why,
    Table,
    Step,
    Graph,
}

impl View {
    pub(crate) const ALL: [View; 5] =
        [View::State, View::Why, View::Table, View::Step, View::Graph];

    /// Links hold these names, so they never change.
    pub(crate) fn name(self) -> &'static str {
        match self {
            View::State => "state",
            View::Why => "why",
            View::Table => "table",
            View::Step => "step",
            View::Graph => "graph",
        }
    }

    pub(crate) fn named(name: &str) -> Option<View> {
        View::ALL.into_iter().find(|view| view.name() == name)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct PlayerOptions {
    /// The player opens at this index, or else at the last state, which the verdict speaks of.
    pub(crate) step: Option<usize>,
    pub(crate) view: View,
    pub(crate) autoplay: bool,
}

/// A link holds the position, which is enough to show the same again.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct PlayerPosition {
    pub(crate) path: Rc<[String]>,
    pub(crate) loop_start: Option<usize>,
    pub(crate) step: usize,
    pub(crate) view: View,
}
