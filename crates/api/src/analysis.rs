//! The requests that read the sources and evaluate nothing.

use interleave_model::{LoadOptions, Loaded, Origin};
use interleave_syntax::{FileId, Span, find_inline_config};

use crate::load::load;
use crate::locate::{diagnostic_in, location, public_diagnostic};
use crate::{Diagnostic, Project, SourceFile};

/// Decodes a file in UTF-8, UTF-16 or Windows-1252, and drops any byte-order mark.
pub fn decode(bytes: &[u8]) -> String {
    interleave_syntax::decode(bytes)
}

/// Returns the names of the modules that the file extends or instantiates and does not hold itself.
pub fn imports(file: &SourceFile) -> Vec<String> {
    interleave_model::imports(&file.text)
}

fn diagnostics_in_file(
    file: &SourceFile,
    found: Vec<interleave_syntax::Diagnostic>,
) -> Vec<Diagnostic> {
    let locate = |span: Span| {
        Some(location(Origin { name: &file.name, text: &file.text, range: span.range() }))
    };
    found.into_iter().map(|diagnostic| public_diagnostic(diagnostic, locate)).collect()
}

/// Returns the syntax errors of one file, its PlusCal algorithm or outline included. No names are
/// resolved.
pub fn parse(file: &SourceFile) -> Vec<Diagnostic> {
    let errors_in = |text| interleave_syntax::parse(FileId(0), text).1;
    let translation = interleave_model::translate(FileId(0), &file.text);
    let found = match &translation {
        None => errors_in(&file.text),
        Some(Err(errors)) => errors.iter().cloned().chain(errors_in(&file.text)).collect(),
        // An algorithm's `define` block is parsed only as a part of the translation.
        Some(Ok(translation)) => {
            let mut found = errors_in(&translation.text);
            for diagnostic in &mut found {
                let related = diagnostic.related.iter_mut().map(|(span, _)| span);
                for span in diagnostic.span.iter_mut().chain(related) {
                    *span = translation.origin(span.range());
                }
            }
            found.into_iter().chain(translation.warnings.iter().cloned()).collect()
        }
    };
    diagnostics_in_file(file, found)
}

/// Returns the module with the translation of its PlusCal algorithm or proof outline. A module with
/// neither is returned as it is.
pub fn translate(file: &SourceFile) -> Result<String, Vec<Diagnostic>> {
    match interleave_model::translate(FileId(0), &file.text) {
        None => Ok(file.text.clone()),
        Some(translation) => translation
            .map(|translation| translation.text)
            .map_err(|found| diagnostics_in_file(file, found)),
    }
}

/// Returns all that is wrong with the syntax, the names, the levels or the configuration. Nothing
/// is evaluated.
pub fn diagnose(project: &Project) -> Vec<Diagnostic> {
    let Loaded { sources, diagnostics, .. } =
        load(project, &LoadOptions { animation: true, ..LoadOptions::default() });
    diagnostics.into_iter().map(|found| diagnostic_in(&sources, found)).collect()
}

/// Whether the project says what to check: by a configuration, which may stand in the spec's own
/// file, or by a proof outline, which needs none.
pub fn has_config(project: &Project) -> bool {
    let file_name = project.spec.name.rsplit(['/', '\\']).next().unwrap_or_default();
    let module = file_name.strip_suffix(".tla").unwrap_or(file_name);
    let is_outline = || {
        let algorithm = load(project, &LoadOptions::default()).algorithm;
        algorithm.is_some_and(|algorithm| algorithm.assertions.is_some())
    };
    project.config.is_some()
        || find_inline_config(&project.spec.text, module).is_some()
        || project.spec.text.contains("--outline") && is_outline()
}
