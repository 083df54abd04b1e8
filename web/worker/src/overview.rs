//! What the editors know of a project beyond its errors.

use interleave_api::{Names, Project, SourceFile, names, translate};
use serde::{Deserialize, Serialize};

#[derive(Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Overview {
    pub names: Vec<Names>,
    /// Each file that lacks the translation of its algorithm, and the whole file with it, if there can be one.
    pub translations: Vec<(String, Option<String>)>,
}

impl Overview {
    pub fn of(project: &Project) -> Overview {
        let translated = |file: &SourceFile| {
            let text = translate(file).ok();
            (text.as_ref() != Some(&file.text)).then(|| (file.name.clone(), text))
        };
        let files = [&project.spec].into_iter().chain(&project.modules);
        Overview { names: names(project), translations: files.filter_map(translated).collect() }
    }
}
