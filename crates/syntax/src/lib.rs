//! Text to trees, with spans and error recovery.

mod diagnostic;
mod span;

pub use diagnostic::{Diagnostic, Severity};
pub use span::{FileId, Span};
