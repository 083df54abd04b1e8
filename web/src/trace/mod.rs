//! Defines a behaviour, and the ways to draw its states and steps. The player and its tools are
//! made of these.

mod behaviour;
mod command;
pub(crate) mod drawing;
mod frame_cache;
mod listing;
mod playback;
mod position;
mod process_set;
mod snapshot;
pub(crate) mod state;
mod timeline;
mod tracks;
mod values;

pub(crate) use behaviour::Behaviour;
pub(crate) use command::{Columns, Command, Export};
pub(crate) use frame_cache::FrameCache;
pub(crate) use playback::{Control, Playback};
pub(crate) use position::{PlayerOptions, PlayerPosition, View};
pub(crate) use process_set::{ProcessSet, colour_class};
pub(crate) use snapshot::StateSnapshot;
pub(crate) use state::{changes, variable};
pub(crate) use timeline::Timeline;
pub(crate) use tracks::{Tracks, scroll_into_view};
pub(crate) use values::value;
