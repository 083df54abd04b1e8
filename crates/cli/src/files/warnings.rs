//! Warnings about files that a user may expect to count, but that are missing or ignored.

use std::path::{Path, PathBuf};

use interleave_api::{Diagnostic, Project, Severity, has_config};

use super::{entries, folder_of, has_extension, module_name, modules_of, shell_word};

const MAX_LISTED: usize = 8;

pub(super) fn diagnostic(severity: Severity, message: String, help: Option<String>) -> Diagnostic {
    let mut diagnostic = Diagnostic::error(message);
    diagnostic.severity = severity;
    diagnostic.help = help;
    diagnostic
}

/// This is a warning if a configuration nearby may have been meant, and otherwise a note.
pub(super) fn missing_config(project: &Project) -> Option<Diagnostic> {
    if has_config(project) {
        return None;
    }
    let spec = Path::new(&project.spec.name);
    let expected = spec.with_extension("cfg");
    let message = format!("no configuration was found: there is no `{}`", expected.display());
    let name = module_name(&project.spec);
    let mut offers = Vec::new();
    for path in entries(folder_of(spec)) {
        let is_config =
            has_extension(&path, "cfg") || has_extension(&path.with_extension(""), "cfg");
        let module = path.with_extension("tla");
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        if is_config && (stem == name || !module.exists()) {
            offers.push(format!("add `--config {}`", shell_word(&path)));
        } else if is_config
            && [format!("MC{name}"), format!("MC_{name}"), "MC".into()].contains(&stem.into())
        {
            offers.push(format!("name `{}` as the spec", shell_word(&module)));
        }
    }
    let toolbox = spec.with_extension("toolbox");
    if toolbox.is_dir() {
        offers.push(format!("name `{}` as the spec", shell_word(&toolbox)));
    }
    if offers.is_empty() {
        return Some(diagnostic(Severity::Note, message, None));
    }
    offers.truncate(MAX_LISTED);
    Some(diagnostic(Severity::Warning, message, Some(offers.join(", or "))))
}

/// TLC replaces a module's operators by the methods of a Java class of the same name, or by those
/// that a class in `tlc2/overrides` declares.
pub(super) fn java_overrides(project: &Project) -> Vec<Diagnostic> {
    let mut overrides: Vec<PathBuf> = Vec::new();
    for module in modules_of(project) {
        let path = Path::new(&module.name);
        let in_package = folder_of(path).join("tlc2/overrides").join(module_name(module));
        let candidates = [path, &in_package]
            .into_iter()
            .flat_map(|path| [path.with_extension("java"), path.with_extension("class")]);
        overrides.extend(candidates.filter(|path| path.is_file()).take(1));
    }
    let help = "Interleave runs no Java, so it evaluates the module's TLA+ definitions instead";
    let warning = |path: &PathBuf| {
        let message = format!("the Java override `{}` is ignored", path.display());
        diagnostic(Severity::Warning, message, Some(help.into()))
    };
    overrides.iter().map(warning).collect()
}
