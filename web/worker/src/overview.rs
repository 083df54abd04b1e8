//! Gathers what the editors know of a project beyond its errors.

use interleave_api::{
    NameKind, Names, Project, SourceFile, built_in_module, generated_names, names, translate,
};
use serde::{Deserialize, Serialize};

#[derive(Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overview {
    pub names: Vec<Names>,
    /// Each file that lacks the translation of its algorithm is listed with its translated text, if
    /// it has no errors.
    pub translations: Vec<(String, Option<String>)>,
    /// Each name that the Toolbox has generated is listed with the text that it stands for.
    pub generated_names: Vec<(String, String)>,
    /// The spec uses this built-in module, which does not come with TLC.
    pub module_missing_from_tlc: Option<String>,
}

impl Overview {
    pub fn of(project: &Project) -> Overview {
        let translated = |file: &SourceFile| {
            let text = translate(file).ok();
            (text.as_ref() != Some(&file.text)).then(|| (file.name.clone(), text))
        };
        let files = [&project.spec].into_iter().chain(&project.modules);
        let translations: Vec<_> = files.filter_map(translated).collect();
        let mut names = names(project);
        // A download sets this constant in each configuration, whichever module that is for.
        let texts = translations.iter().filter_map(|(_, text)| text.as_ref());
        let mut texts = texts.chain(project.modules.iter().map(|file| &file.text));
        if !names.is_empty() && texts.any(|text| text.contains("defaultInitValue")) {
            add_names_of_unused_modules(project, &mut names);
        }
        Overview {
            generated_names: generated_names(project),
            module_missing_from_tlc: module_missing_from_tlc(&names),
            translations,
            names,
        }
    }
}

fn add_names_of_unused_modules(project: &Project, known: &mut Vec<Names>) {
    for (index, module) in project.modules.iter().enumerate() {
        if known.iter().all(|names| names.file != module.name) {
            let mut as_main = project.clone();
            std::mem::swap(&mut as_main.spec, &mut as_main.modules[index]);
            known.extend(names(&as_main).into_iter().filter(|names| names.file == module.name));
        }
    }
}

fn module_missing_from_tlc(files: &[Names]) -> Option<String> {
    // TLC never reads a module that only draws the picture.
    let files = files.iter().filter(|file| !file.file.ends_with("_anim.tla"));
    let names = files.flat_map(|file| &file.names);
    let built_in = names.filter(|name| name.place.is_none() && name.kind != NameKind::Module);
    let comes_with_tlc = |module: &str| built_in_module(module).is_some_and(|it| it.comes_with_tlc);
    built_in.map(|name| &name.module).find(|module| !comes_with_tlc(module)).cloned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn module(name: &str, body: &str) -> SourceFile {
        SourceFile::new(format!("{name}.tla"), format!("---- MODULE {name} ----\n{body}\n===="))
    }

    #[test]
    fn default_init_value_is_known_in_a_module_that_the_main_one_does_not_use() {
        let algorithm = "(* --algorithm Lock { variable x; { a: x := 1 } } *)";
        let mut project = Project::new(module("Lock", algorithm), None);
        project.modules.push(module("MCLock", "EXTENDS Lock"));
        let overview = Overview::of(&project);
        let other = overview.names.iter().find(|names| names.file == "MCLock.tla").unwrap();
        assert!(other.names.iter().any(|name| name.name == "defaultInitValue"));
    }

    #[test]
    fn only_a_community_module_is_missing_from_tlc() {
        let missing =
            |body| Overview::of(&Project::new(module("A", body), None)).module_missing_from_tlc;
        assert_eq!(missing("EXTENDS Reals, Bags, TLC"), None);
        assert_eq!(missing("EXTENDS Integers, Bitwise").as_deref(), Some("Bitwise"));
    }
}
