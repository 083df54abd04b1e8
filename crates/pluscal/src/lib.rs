//! PlusCal to TLA+, with the states and names that the standard translator gives, and a source map.
//!
//! The passes find the algorithm (`layout`), parse it (`parser`), expand its `macros`, check or add
//! `labels`, rename clashing `names`, lower the bodies to `actions`, and `emit` those. Last,
//! `stale` compares the result with any stored translation.

mod actions;
mod ast;
mod canonical;
mod emit;
mod labels;
mod layout;
mod macros;
mod names;
mod options;
mod parser;
mod references;
mod stale;

use interleave_codegen::{Layout, TranslateResult, Translation};
use interleave_syntax::{Diagnostic, FileId, MAX_SOURCE_BYTES};

use crate::options::Options;

/// Returns `None` if the file holds no algorithm.
pub fn translate(file: FileId, text: &str) -> Option<Result<Translation, Vec<Diagnostic>>> {
    if text.len() > MAX_SOURCE_BYTES {
        return None;
    }
    let mut diagnostics = Vec::new();
    let layout = match layout::find(file, text)? {
        Ok(layout) => layout,
        Err(error) => return Some(Err(vec![*error])),
    };
    match run_passes(file, text, &layout, &mut diagnostics) {
        Ok(mut translation) if !diagnostics.iter().any(Diagnostic::is_error) => {
            translation.warnings = diagnostics;
            return Some(Ok(translation));
        }
        Ok(_) => {}
        Err(error) => diagnostics.push(*error),
    }
    if let Some((_, stored)) = layout.stored(text)
        && let Some(error) = diagnostics.iter_mut().find(|found| found.is_error())
    {
        stale::offer_stored_translation(stored, error);
    }
    Some(Err(diagnostics))
}

fn run_passes(
    file: FileId,
    text: &str,
    layout: &Layout,
    diagnostics: &mut Vec<Diagnostic>,
) -> TranslateResult<Translation> {
    let options = Options::read(file, text)?;
    let mut algorithm = parser::parse(file, text, layout.source.clone(), diagnostics)?;
    macros::expand(&mut algorithm)?;
    labels::check_or_add(&mut algorithm, &options, diagnostics)?;
    let renamed = names::disambiguate(&mut algorithm)?;
    let translation = emit::module(&algorithm, &options, &renamed, text, layout)?;
    if let Some((marker, stored)) = layout.stored(text) {
        diagnostics.extend(stale::warning(stored, translation.generated(), marker));
    }
    Ok(translation)
}
