//! Values as 32-bit handles, and the heap that holds the compound ones.

mod display;
mod heap;
mod identity;
mod order;
mod portable;
mod value;

pub use display::{is_field_name, quoted};
pub(crate) use heap::{Heap, Kind, MAX_NESTING};
pub(crate) use order::Doubt;
pub(crate) use value::Class;
pub use value::Value;
