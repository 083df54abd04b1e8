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
        let names = names(project);
        Overview {
            generated_names: generated_names(project),
            module_missing_from_tlc: module_missing_from_tlc(&names),
            translations: files.filter_map(translated).collect(),
            names,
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
