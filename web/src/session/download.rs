//! The open spec as files for TLC.

use interleave_api::{NameKind, Project, SourceFile};
use interleave_worker::Overview;

use crate::config::Config;
use crate::files::download_zip;

/// The modules that TLC brings along.
const STANDARD: &str =
    "Naturals Integers Reals Sequences FiniteSets Bags RealTime TLC Randomization";

/// Starts the download. Gives a warning if TLC will not take the files as they are.
pub(crate) fn download(project: &Project, overview: &Overview) -> Option<String> {
    let stem = project.spec.name.trim_end_matches(".tla");
    let names = overview.names.first().map_or(&[][..], |file| &file.names);
    let mut warnings = Vec::new();
    let mut files = Vec::new();
    for file in [&project.spec].into_iter().chain(&project.modules) {
        let translation = overview.translations.iter().find(|(name, _)| *name == file.name);
        match translation.filter(|_| !project.as_written) {
            Some((_, Some(text))) => files.push(SourceFile::new(&file.name, text)),
            Some((name, None)) => {
                warnings
                    .push(format!("the algorithm in {name} has errors, so it was not translated"));
                files.push(file.clone());
            }
            None => files.push(file.clone()),
        }
    }

    // TLC has no default for what to check.
    let mut config = project.config.as_ref().map_or(String::new(), |config| config.text.clone());
    if ["SPECIFICATION", "INIT"]
        .iter()
        .all(|keyword| Config::new(&config).names(keyword).is_empty())
    {
        let has = |wanted| names.iter().any(|name| name.name == wanted);
        if has("Spec") {
            config.insert_str(0, "SPECIFICATION Spec\n");
        } else if has("Init") && has("Next") {
            config.insert_str(0, "INIT Init\nNEXT Next\n");
        }
    }
    let has_outline = files
        .iter()
        .any(|file| file.text.contains("--outline") && file.text.contains("\nAssertions =="));
    if has_outline && !Config::new(&config).names("INVARIANT").contains(&"Assertions") {
        config = Config::new(&config).with_name("INVARIANT", "Assertions", true);
    }
    for (name, value) in Config::new(&config).constants() {
        if !is_plain(value) {
            warnings.push(format!(
                "TLC takes no expression as the value of {name}: define it in the module, and use <-"
            ));
        }
    }
    let is_lacking = |module: &&str| !STANDARD.split(' ').any(|standard| standard == *module);
    if let Some(module) = names
        .iter()
        .filter(|it| it.place.is_none() && it.kind != NameKind::Module)
        .map(|it| &*it.module)
        .find(is_lacking)
    {
        warnings.push(format!(
            "the module {module} is built into Interleave, and TLC may need a copy of it"
        ));
    }
    files.push(SourceFile::new(format!("{stem}.cfg"), config));
    download_zip(&format!("{stem}.zip"), &files);
    (!warnings.is_empty())
        .then(|| format!("The files were downloaded, but {}.", warnings.join("; ")))
}

/// An override, or numbers, strings and names, perhaps in sets.
fn is_plain(value: &str) -> bool {
    let mut outside_strings = value.split('"').step_by(2).flat_map(str::chars);
    value.starts_with("<-")
        || outside_strings.all(|it| it.is_ascii_alphanumeric() || "_{}, \n".contains(it))
}
