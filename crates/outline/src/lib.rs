//! Translates proof outlines, in the styles of Owicki and Gries and of rely and guarantee, to TLA+
//! and to verification conditions.
//!
//! The passes parse the outline and expand its fragments, build its control-flow graph (`flow`),
//! and write that graph as TLA+ (`emit`). The verification conditions (`claims`) are formulas over
//! the definitions of that translation, so the steps that are inspected are the very ones that are
//! searched.

mod ast;
mod claims;
mod emit;
mod enclosing_module;
mod flow;
mod fragments;
mod parser;
mod program;
mod restrictions;

use interleave_codegen::{Layout, TranslateResult, Translation, lines};
use interleave_syntax::ast::{Module, Unit};
use interleave_syntax::{Diagnostic, FileId, MAX_SOURCE_BYTES, Span};

pub use claims::{Claim, OutlineClaims, Rule};
pub use enclosing_module::RANGES;

use crate::enclosing_module::EnclosingModule;
use crate::program::Program;

const OPENING: &str = "--outline";

/// An outline after its translation, which holds what is needed to make its claims.
#[derive(Clone)]
pub struct Outline {
    program: Program,
    region_assertions: Vec<Span>,
}

impl Outline {
    /// Returns the name of the invariant that says that each process's current assertion is true.
    pub fn assertions(&self) -> &str {
        &self.program.names.assertions
    }

    /// Generates the verification conditions. `source` is the text that was translated.
    pub fn claims(&self, source: &str) -> TranslateResult<OutlineClaims<String>> {
        claims::generate(&self.program, &self.region_assertions, source)
    }
}

/// Translates the outline of a file, or returns `None` if it has none.
pub fn translate(
    file: FileId,
    text: &str,
) -> Option<Result<(Translation, Outline), Vec<Diagnostic>>> {
    let layout = Layout::find(file, text, ("outline", start(file, text)?), |module, _| {
        has_own_behaviour(module)
    })?;
    Some(layout.and_then(|layout| run_passes(file, text, &layout)).map_err(|error| vec![*error]))
}

/// Returns a warning if a file that `translate` passed over looks as if it had an outline.
pub fn ignored(file: FileId, text: &str) -> Option<Diagnostic> {
    let span = start(file, text).map(|start| Span::new(file, start, start + OPENING.len()))?;
    let help =
        "the module defines `Next` or `Spec` itself; remove them, since an outline gives both";
    Some(
        Diagnostic::warning(span, "this outline is only a comment, and is not checked")
            .with_help(help),
    )
}

/// Finds the first `--outline` that opens its line or its comment, and so is not part of prose.
/// Text before the module's header is no part of the module, so an outline there counts only if
/// there is no other.
fn start(file: FileId, text: &str) -> Option<usize> {
    let opens = |(offset, line): (usize, &str)| {
        let (before, after) = line.split_once(OPENING)?;
        let is_first = before.trim_matches([' ', '\t', '(', '*']).is_empty();
        let is_word = after.chars().next().is_none_or(char::is_whitespace);
        (is_first && is_word).then_some(offset + before.len())
    };
    let mut starts = lines(text).filter_map(opens).peekable();
    let mut start = starts.next().filter(|_| text.len() <= MAX_SOURCE_BYTES)?;
    if starts.peek().is_some() {
        let (modules, _) = interleave_syntax::parse(file, text);
        let header = modules.first().map_or(0, |module| module.span.start as usize);
        if start < header {
            start = starts.find(|&later| later >= header).unwrap_or(start);
        }
    }
    text[start..].contains("{|").then_some(start)
}

fn has_own_behaviour(module: &Module) -> bool {
    module.units.iter().any(|unit| match unit {
        Unit::Definition(definition) => ["Next", "Spec"].contains(&&*definition.name.text),
        _ => false,
    })
}

fn run_passes(
    file: FileId,
    text: &str,
    layout: &Layout,
) -> TranslateResult<(Translation, Outline)> {
    let mut warnings = Vec::new();
    let parsed = parser::parse(file, text, layout.source.clone(), &mut warnings)?;
    let module = EnclosingModule::new(file, text, layout, parsed.span)?;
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
