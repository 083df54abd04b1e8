//! PlusCal to TLA+, with the states and names that the standard translator gives, and a source map.
//!
//! The passes: find the algorithm (`layout`), parse it, expand macros, check or add labels, rename what
//! clashes (`names`), cut the bodies into actions (`actions`), and write them out (`emit`).

mod actions;
mod ast;
mod emit;
mod expr;
mod labels;
mod layout;
mod macros;
mod names;
mod options;
mod parser;
mod source_map;
mod stale;

use std::ops::Range;

use interleave_syntax::{Diagnostic, FileId, MAX_SOURCE_BYTES, Span};

use crate::layout::Layout;
use crate::options::Options;
use crate::source_map::SourceMap;

/// How deep statements may nest, macros expanded. Each `elsif` is a level.
const MAX_NESTING: usize = 64;

type Outcome<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Debug)]
pub struct Translation {
    /// The whole file, with the translation between its markers or else after the algorithm's comment.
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
}

/// Nothing if the file holds no algorithm.
pub fn translate(file: FileId, text: &str) -> Option<Result<Translation, Vec<Diagnostic>>> {
    if text.len() > MAX_SOURCE_BYTES {
        return None;
    }
    let mut diagnostics = Vec::new();
    let outcome =
        Layout::find(file, text)?.and_then(|layout| run_passes(file, text, &layout, &mut diagnostics));
    Some(match outcome {
        Ok(translation) if !diagnostics.iter().any(Diagnostic::is_error) => {
            Ok(Translation { warnings: diagnostics, ..translation })
        }
        outcome => {
            diagnostics.extend(outcome.err().map(|error| *error));
            Err(diagnostics)
        }
    })
}

fn run_passes(
    file: FileId,
    text: &str,
    layout: &Layout,
    diagnostics: &mut Vec<Diagnostic>,
) -> Outcome<Translation> {
    let options = Options::read(file, text)?;
    let mut algorithm = parser::parse(file, text, layout.algorithm.clone(), diagnostics)?;
    macros::expand(&mut algorithm)?;
    labels::complete(&mut algorithm, &options, diagnostics)?;
    let renamed = names::disambiguate(&mut algorithm)?;
    let emitted = emit::module(&algorithm, &options, &renamed, text, layout)?;
    if let Some(marker) = layout.marker {
        let stored = &text[marker.end as usize..layout.replaced.end];
        diagnostics.extend(stale::warning(stored, &emitted.text[emitted.map.generated()], marker));
    }
    Ok(Translation {
        text: emitted.text,
        labels: emitted.labels,
        has_processes: algorithm.has_processes(),
        warnings: Vec::new(),
        map: emitted.map,
    })
}

fn fail<T>(span: Span, message: impl Into<String>, help: impl Into<String>) -> Outcome<T> {
    Err(Diagnostic::error(span, message).with_help(help).into())
}
