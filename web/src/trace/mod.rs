//! A behaviour, and the ways to draw its states and steps. The player and its tools are made of these.

mod behaviour;
mod cast;
mod command;
pub(crate) mod drawing;
mod film;
mod listing;
mod playback;
mod scene;
pub(crate) mod state;
mod still;
mod timeline;
mod tracks;
mod values;

pub(crate) use behaviour::Behaviour;
pub(crate) use cast::{Cast, hue};
pub(crate) use command::{Columns, Command, Export};
pub(crate) use film::Film;
pub(crate) use playback::{Control, Playback};
pub(crate) use scene::{Opening, Scene, View};
pub(crate) use state::{changes, variable};
pub(crate) use still::Still;
pub(crate) use timeline::Timeline;
pub(crate) use tracks::{Tracks, keep_in_sight};
pub(crate) use values::value;
