//! Proof outlines, in the styles of Owicki and Gries and of rely and guarantee, to TLA+ and obligations.
//!
//! The passes: parse the outline and expand its fragments, lay it out as control points that each have an assertion
//! and a step (`flow`), and write those as TLA+ (`emit`). The obligations (`claims`) are formulas over the
//! definitions of that translation, so the steps that are inspected are the very ones that are searched.

mod ast;
mod claims;
mod emit;
mod flow;
mod fragments;
mod parser;
mod program;
mod restrictions;
mod surroundings;

use interleave_codegen::{Layout, TranslateResult, Translation, lines};
use interleave_syntax::ast::{Module, Unit};
use interleave_syntax::{Diagnostic, FileId, MAX_SOURCE_BYTES, Span};

pub use claims::{Argument, Claim, Rule};
pub use surroundings::RANGES;

use crate::program::Program;
use crate::surroundings::Surroundings;

const OPENING: &str = "--outline";

/// What a translation leaves for making its obligations.
#[derive(Clone)]
pub struct Outline {
    program: Program,
    region_assertions: Vec<Span>,
}

impl Outline {
    /// The definition that says that each component's present assertion is true.
    pub fn assertions(&self) -> &str {
        &self.program.names.assertions
    }

    /// `source` is the text that was translated.
    pub fn argument(&self, source: &str) -> TranslateResult<Argument<String>> {
        claims::argument(&self.program, &self.region_assertions, source)
    }
}

/// Nothing if the file holds no outline.
pub fn translate(
    file: FileId,
    text: &str,
) -> Option<Result<(Translation, Outline), Vec<Diagnostic>>> {
    let layout =
        Layout::find(file, text, ("outline", start(text)?), |module, _| has_own_behaviour(module))?;
    Some(layout.and_then(|layout| run_passes(file, text, &layout)).map_err(|error| vec![*error]))
}

/// For a file that `translate` passes over: a warning, if it looks as if it had an outline.
pub fn ignored(file: FileId, text: &str) -> Option<Diagnostic> {
    let span = start(text).map(|start| Span::new(file, start, start + OPENING.len()))?;
    let help =
        "the module defines `Next` or `Spec` itself; remove them, since an outline gives both";
    Some(
        Diagnostic::warning(span, "this outline is only a comment, and is not checked")
            .with_help(help),
    )
}

/// The first `--outline` that opens its line or its comment, and is not merely mentioned in prose.
fn start(text: &str) -> Option<usize> {
    let opens = |(offset, line): (usize, &str)| {
        let (before, after) = line.split_once(OPENING)?;
        let is_first = before.trim_matches([' ', '\t', '(', '*']).is_empty();
        let is_word = after.chars().next().is_none_or(char::is_whitespace);
        (is_first && is_word).then_some(offset + before.len())
    };
    lines(text)
        .find_map(opens)
        .filter(|&start| text.len() <= MAX_SOURCE_BYTES && text[start..].contains("{|"))
}

fn has_own_behaviour(module: &Module) -> bool {
    let defines = |unit: &Unit| matches!(unit, Unit::Definition(it) if ["Next", "Spec"].contains(&&*it.name.text));
    module.units.iter().any(defines)
}

fn run_passes(
    file: FileId,
    text: &str,
    layout: &Layout,
) -> TranslateResult<(Translation, Outline)> {
    let mut warnings = Vec::new();
    let parsed = parser::parse(file, text, layout.source.clone(), &mut warnings)?;
    let module = Surroundings::new(file, text, layout, parsed.span)?;
    let program = flow::program(parsed, &module)?;
    let (mut translation, region_assertions) = emit::module(&program, &module, layout)?;
    if let Some((marker, stored)) = layout.stored(text)
        && !stored.trim().is_empty()
        && stored.split_whitespace().ne(translation.generated().split_whitespace())
    {
        let help = "the outline is what is checked; to check the stored translation instead, use `--as-written`";
        warnings.push(
            Diagnostic::warning(marker, "the stored translation does not match the outline")
                .with_help(help),
        );
    }
    translation.warnings = warnings;
    Ok((translation, Outline { program, region_assertions }))
}
