//! Translates the languages that stand in a comment, PlusCal and proof outlines, to TLA+.

use interleave_codegen::Translation;
use interleave_outline::Outline;
use interleave_syntax::{Diagnostic, FileId};

/// Returns the file with the translation of its PlusCal algorithm or proof outline, if it has one.
pub fn translate(file: FileId, text: &str) -> Option<Result<Translation, Vec<Diagnostic>>> {
    Some(with_outline(file, text)?.map(|(translation, _)| translation))
}

type Translated = Result<(Translation, Option<Outline>), Vec<Diagnostic>>;

pub(crate) fn with_outline(file: FileId, text: &str) -> Option<Translated> {
    Some(match interleave_pluscal::translate(file, text) {
        Some(algorithm) => algorithm.map(|translation| (translation, None)),
        None => interleave_outline::translate(file, text)?
            .map(|(translation, outline)| (translation, Some(outline))),
    })
}
