//! Values as 32-bit handles, and the heap that holds the compound ones.
//!
//! A set or function is *explicit* if its elements are stored. It is *symbolic* if only a
//! description is, such as `1..9`, `SUBSET S` or a closure. To *enumerate* a symbolic set is to
//! make it explicit.

mod compact;
mod display;
mod heap;
mod interning;
mod kind;
mod order;
mod serialize;
mod size;
mod slices;
mod sort;
mod state_id;
mod typed;
mod value;

pub use display::{is_field_name, quoted};
pub(crate) use heap::{Heap, MAX_NESTING};
pub(crate) use kind::Kind;
pub(crate) use order::ComparisonProblem;
pub(crate) use slices::MIN_SLICE;
pub(crate) use sort::merge_sort;
pub(crate) use value::Class;
pub use value::Value;
