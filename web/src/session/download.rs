//! Turns the open spec into files that TLC accepts.

use interleave_api::{Name, NameKind, SourceFile};
use interleave_worker::Overview;

use crate::config::Config;
use crate::files::download_zip;
use crate::workspace::{Module, Workspace};

/// PlusCal declares this constant for variables without an initial value.
const DEFAULT_INIT_VALUE: &str = "defaultInitValue";

/// Starts the download. Returns a warning if TLC will not take the files as they are.
pub(crate) fn download(
    workspace: &Workspace,
    overview: &Overview,
    as_written: bool,
) -> Option<String> {
    let mut archive = Archive::default();
    for module in workspace.modules() {
        archive.add_module(module, overview, as_written);
    }
    for config in workspace.configs() {
        let file_name = workspace.module_of(config).file_name();
        let names = overview.names.iter().find(|names| names.file == file_name);
        let names = names.map_or(&[][..], |names| &names.names);
        archive.add_config(workspace.stem_of(config), workspace.effective_text(config), names);
    }
    if let Some(module) = &overview.module_missing_from_tlc {
        archive.warn(format!(
            "the module {module} is built into Interleave, and TLC may need a copy of it"
        ));
    }
    download_zip(&format!("{}.zip", workspace.modules()[0].name), &archive.files);
    if archive.warnings.is_empty() {
        return None;
    }
    Some(format!("The files were downloaded, but {}.", archive.warnings.join("; ")))
}

#[derive(Default)]
struct Archive {
    files: Vec<SourceFile>,
    warnings: Vec<String>,
}

impl Archive {
    fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn add_module(&mut self, module: &Module, overview: &Overview, as_written: bool) {
        let name = module.file_name();
        let translation = overview.translations.iter().find(|(file, _)| *file == name);
        let mut text = &*module.document.text;
        match translation.filter(|_| !as_written) {
            Some((_, Some(translated))) => text = translated,
            Some((_, None)) => {
                self.warn(format!("the algorithm in {name} has errors, so it was not translated"));
            }
            None => {}
        }
        self.files.push(SourceFile::new(name, text));
    }

    /// `names` are those of the module that the configuration is for.
    fn add_config(&mut self, stem: &str, text: &str, names: &[Name]) {
        let has_outline = self
            .files
            .iter()
            .any(|file| file.text.contains("--outline") && file.text.contains("\nAssertions =="));
        let text = with_defaults(text, names, has_outline);
        for (name, value) in Config::new(&text).constants() {
            if !is_plain(value) {
                self.warn(format!(
                    "TLC takes no expression as the value of {name}: define it in the module, and use <-"
                ));
            }
        }
        let mut name = format!("{stem}.cfg");
        let mut copies = 1;
        while self.files.iter().any(|file| file.name.eq_ignore_ascii_case(&name)) {
            copies += 1;
            name = format!("{stem}_{copies}.cfg");
        }
        self.files.push(SourceFile::new(name, text));
    }
}

/// Writes out what Interleave assumes and TLC must be told.
fn with_defaults(text: &str, names: &[Name], has_outline: bool) -> String {
    let mut text = text.to_owned();
    let find = |wanted| names.iter().find(|name| name.name == wanted && name.scope.is_none());
    let has = |wanted| find(wanted).is_some();

    let config = Config::new(&text);
    let names_behaviour =
        !config.names("SPECIFICATION").is_empty() || !config.names("INIT").is_empty();
    let sets_default = config.constants().iter().any(|(name, _)| *name == DEFAULT_INIT_VALUE);
    if !names_behaviour && has("Spec") {
        text.insert_str(0, "SPECIFICATION Spec\n");
    } else if !names_behaviour && has("Init") && has("Next") {
        text.insert_str(0, "INIT Init\nNEXT Next\n");
    }
    if !sets_default && find(DEFAULT_INIT_VALUE).is_some_and(|name| name.kind == NameKind::Constant)
    {
        text = Config::new(&text).with_constant(DEFAULT_INIT_VALUE, DEFAULT_INIT_VALUE);
    }
    if has_outline && has("Assertions") {
        text = Config::new(&text).with_name("INVARIANT", "Assertions", true);
    }
    text
}

/// TLC takes an override, or numbers, strings and names, perhaps in sets.
fn is_plain(value: &str) -> bool {
    let mut outside_strings = value.split('"').step_by(2).flat_map(str::chars);
    value.starts_with("<-")
        || outside_strings.all(|it| it.is_ascii_alphanumeric() || "_{}, \n".contains(it))
}

#[cfg(test)]
mod tests {
    use interleave_api::{Project, names};

    use super::*;

    fn completed(variables: &str, config: &str) -> String {
        let text = format!(
            "---- MODULE A ----\n(* --algorithm A {{ variables {variables}; {{ a: x := 1 }} }} *)\n===="
        );
        let names = names(&Project::new(SourceFile::new("A.tla", text), None));
        with_defaults(config, &names[0].names, false)
    }

    #[test]
    fn default_init_value_is_set_exactly_where_it_is_declared_and_unset() {
        let setting = "CONSTANT defaultInitValue = defaultInitValue\n";
        assert_eq!(completed("x", ""), format!("SPECIFICATION Spec\n{setting}"));
        assert_eq!(completed("x = 0", ""), "SPECIFICATION Spec\n");
        let own = "INIT Init NEXT Next CONSTANT defaultInitValue = 0";
        assert_eq!(completed("x", own), own);
    }

    #[test]
    fn two_configurations_of_one_name_both_reach_the_zip() {
        let mut archive = Archive::default();
        archive.add_config("Lock", "INIT A", &[]);
        archive.add_config("lock", "INIT B", &[]);
        let names: Vec<_> = archive.files.iter().map(|file| &file.name).collect();
        assert_eq!(names, ["Lock.cfg", "lock_2.cfg"]);
    }
}
