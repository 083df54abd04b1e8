//! Text to trees, with spans and error recovery.
//!
//! ```text
//! pub fn parse(file: FileId, text: &str) -> (Vec<ast::Module>, Vec<Diagnostic>);
//!     // The file's own module first, then those after its `====`. Empty only with an error.
//! pub fn parse_config(file: FileId, text: &str) -> (ast::Config, Vec<Diagnostic>);
//! pub fn parse_expression(file: FileId, text: &str) -> (ast::Expr, Vec<Diagnostic>);
//! pub fn decode(bytes: &[u8]) -> String;
//! ```

pub mod ast;
mod diagnostic;
mod span;

pub use diagnostic::{Diagnostic, Severity};
pub use span::{FileId, Span};

/// How deep the tree of one expression may be.
pub const MAX_DEPTH: usize = 256;
