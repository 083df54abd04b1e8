//! Defines what the controls and the tools can ask of the player.

use std::rc::Rc;

use interleave_api::Step;

use super::{Control, View};
use crate::workers::Outcome;

pub(crate) enum Command {
    Control(Control),
    Show(View),
    /// Set the speed, in percent.
    Speed(u32),
    Skip(bool),
    /// Keep this many states, and take a step from the last of them.
    Take(usize, Box<Step>),
    /// Take a random walk from the present state.
    Walk,
    /// Go to the end of this path.
    GoToPath(Vec<String>),
    /// Show the trace of another run on the same model.
    ShowOutcome(Rc<Outcome>),
    Undo,
    /// Go back to the behaviour that the player opened with.
    Restore,
    Columns(Columns),
    Export(Export),
    Retry,
}

#[derive(Clone, Copy)]
pub(crate) enum Export {
    Svg,
    Text,
    Itf,
}

/// The user has hidden these variables, and watches these expressions.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Columns {
    pub(crate) hidden: Vec<String>,
    pub(crate) watches: Vec<String>,
}
