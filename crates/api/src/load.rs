//! Handing a project to the front end.

use interleave_model::{Input, LoadOptions, Loaded};

use crate::{Project, SourceFile};

pub(crate) fn input(project: &Project) -> Input<'_> {
    fn name_and_text(file: &SourceFile) -> (&str, &str) {
        (&file.name, &file.text)
    }
    Input {
        spec: name_and_text(&project.spec),
        modules: project.modules.iter().map(name_and_text).collect(),
        config: project.config.as_ref().map(name_and_text),
        as_written: project.as_written,
    }
}

pub(crate) fn load(project: &Project, load_options: &LoadOptions) -> Loaded {
    let mut loaded = interleave_model::load_with(&input(project), load_options);
    if let Some(model) = &mut loaded.model {
        crate::toolbox::replace_generated_names(model, &loaded.sources);
    }
    loaded
}
