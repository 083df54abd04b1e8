//! What the page around the player may set, and what it is told.

use std::rc::Rc;

/// What stands below the picture.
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
    /// An index. Without one, the last state, which the verdict speaks of.
    pub(crate) step: Option<usize>,
    pub(crate) view: View,
    pub(crate) autoplay: bool,
}

/// Enough to show the same again.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct PlayerPosition {
    pub(crate) path: Rc<[String]>,
    pub(crate) loop_start: Option<usize>,
    pub(crate) step: usize,
    pub(crate) view: View,
}
