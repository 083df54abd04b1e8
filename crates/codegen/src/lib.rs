//! What the translators share. Each reads a language that stands in a comment and has TLA+ for its expressions,
//! and writes TLA+ into the same file, with a map back to what the user wrote.

mod cursor;
mod expr;
mod layout;
mod source_map;
mod speller;
mod substitution;
mod writer;

use std::ops::Range;

use interleave_syntax::{Diagnostic, Span};

pub use cursor::Cursor;
pub use expr::{Binding, Expr, Piece, is_field};
pub use layout::{Layout, lines};
pub use speller::Speller;
pub use substitution::{MAX_EXPANSION, Substitution, check_arguments};
pub use writer::{Bullets, Writer};

use crate::source_map::SourceMap;

/// How deep statements may nest once all is expanded. Each `elsif` is a level.
pub const MAX_NESTING: usize = 64;

pub type Outcome<T> = Result<T, Box<Diagnostic>>;

pub fn fail<T>(span: Span, message: impl Into<String>, help: impl Into<String>) -> Outcome<T> {
    Err(Diagnostic::error(span, message).with_help(help).into())
}

#[derive(Clone, Debug)]
pub struct Translation {
    /// The whole file, with the translation between its markers or else after the comment.
    pub text: String,
    /// Each value of `pc` that is a label, with its place. Empty if the translation needs no `pc`.
    pub labels: Vec<(String, Span)>,
    pub has_processes: bool,
    pub warnings: Vec<Diagnostic>,
    map: SourceMap,
}

impl Translation {
    /// Where a range of `text` comes from in the user's file. An action's name comes from its label, and a
    /// conjunct that the user did not write from its statement.
    pub fn origin(&self, range: Range<usize>) -> Span {
        self.map.origin(range)
    }

    /// The part of `text` that the user did not write.
    pub fn generated(&self) -> &str {
        &self.text[self.map.generated()]
    }
}
