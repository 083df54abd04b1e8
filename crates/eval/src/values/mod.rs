//! Values as 32-bit handles, and the heap that holds the compound ones.

mod compact;
mod display;
mod heap;
mod order;
mod serialize;
mod size;
mod slices;
mod state_id;
mod typed;
mod value;

pub use display::{is_field_name, quoted};
pub(crate) use heap::{Heap, Kind, MAX_NESTING};
pub(crate) use order::ComparisonProblem;
pub(crate) use slices::MIN_SLICE;
pub(crate) use value::Class;
pub use value::Value;
