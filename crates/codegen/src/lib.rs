//! The parts that the two translators share. Each reads a language that stands in a comment and has
//! TLA+ for its expressions, and writes TLA+ into the same file, with a source map back to what the
//! user wrote.

mod cursor;
mod expr;
mod expr_writer;
mod layout;
mod source_map;
mod substitution;
mod writer;

use std::ops::Range;

use interleave_syntax::{Diagnostic, Span};

pub use cursor::Cursor;
pub use expr::{Expr, Piece, Precedence, is_field};
pub use expr_writer::ExprWriter;
pub use layout::{Layout, lines};
pub use substitution::{MAX_EXPANSION, Substitution, check_arguments};
pub use writer::{BulletList, Writer};

use crate::source_map::SourceMap;

/// Statements may nest this deep after all expansion. Each `elsif` counts as a level.
pub const MAX_NESTING: usize = 64;

pub type TranslateResult<T> = Result<T, Box<Diagnostic>>;

pub fn fail<T>(
    span: Span,
    message: impl Into<String>,
    help: impl Into<String>,
) -> TranslateResult<T> {
    Err(Diagnostic::error(span, message).with_help(help).into())
}

#[derive(Clone, Debug)]
pub struct Translation {
    /// This is the whole file, with the translation between its markers or else after the comment.
    pub text: String,
    /// This lists the labels that `pc` can hold, with their spans. It is empty if the translation
    /// needs no `pc`.
    pub labels: Vec<(String, Span)>,
    pub has_processes: bool,
    pub warnings: Vec<Diagnostic>,
    map: SourceMap,
}

impl Translation {
    /// Maps a range of `text` to the user's file. An action's name maps to its label, and a
    /// conjunct that the user did not write maps to its statement.
    pub fn origin(&self, range: Range<usize>) -> Span {
        self.map.origin(range)
    }

    /// Returns the part of `text` that the user did not write.
    pub fn generated(&self) -> &str {
        &self.text[self.map.generated()]
    }
}
