//! Text to trees, with spans and error recovery: every parser returns a tree and its diagnostics.

pub mod ast;
mod decode;
mod diagnostic;
pub mod lexer;
mod operators;
mod parser;
mod span;

pub use decode::decode;
pub use diagnostic::{Diagnostic, Severity};
pub use parser::{
    Embedded, ListLayout, SECTION_KEYWORDS, config_tokens, find_inline_config, parse, parse_config,
    parse_config_range, parse_embedded, parse_expression,
};
pub use span::{FileId, Span};

/// How deep the tree of one expression may be.
pub const MAX_DEPTH: usize = 256;

/// How many brackets, keywords and operators may be open at once.
const MAX_NESTING: usize = 150;

pub const MAX_SOURCE_BYTES: usize = 8 << 20;

/// For one module or configuration.
const MAX_DIAGNOSTICS: usize = 50;
