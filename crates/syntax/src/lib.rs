//! This crate turns text into syntax trees with spans. Every parser recovers from errors, and
//! returns a tree together with its diagnostics.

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

/// The tree of one expression is at most this deep.
pub const MAX_DEPTH: usize = 256;

/// At most this many brackets, keywords and operators may be open at once.
const MAX_NESTING: usize = 150;

pub const MAX_SOURCE_BYTES: usize = 8 << 20;

/// One module or configuration gets at most this many diagnostics.
const MAX_DIAGNOSTICS: usize = 50;
