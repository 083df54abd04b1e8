//! The tests under `tests/specs`, whose README says how a file states what it expects.

use std::path::PathBuf;

use interleave_api::{Project, SourceFile};

use super::{entries, files_under, has_extension, read, repository};

pub(crate) struct SpecTest {
    /// This is the file's path under `tests/specs`.
    pub(crate) name: String,
    path: PathBuf,
}

impl SpecTest {
    pub(crate) fn all() -> Vec<SpecTest> {
        let root = repository().join("tests/specs");
        let mut tests = Vec::new();
        for path in files_under(&root) {
            let is_spec_without_config = has_extension(&path, "tla")
                && !path.with_extension("cfg").exists()
                && !annotations(&read(&path), "expect").is_empty();
            if has_extension(&path, "cfg") || is_spec_without_config {
                let name = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
                tests.push(SpecTest { name, path });
            }
        }
        tests
    }

    pub(crate) fn project(&self) -> Project {
        let file = read(&self.path);
        let module = file.name.split('.').next().unwrap();
        let spec = read(&self.path.with_file_name(format!("{module}.tla")));
        let mut project = Project::new(spec, has_extension(&self.path, "cfg").then_some(file));
        for sibling in entries(self.path.parent().unwrap()) {
            if has_extension(&sibling, "tla") {
                project.modules.push(read(&sibling));
            }
        }
        project
    }
}

/// Returns the text after each `\* key:`, with its line number.
pub(crate) fn annotations<'a>(file: &'a SourceFile, key: &str) -> Vec<(u32, &'a str)> {
    let marker = format!("\\* {key}: ");
    let lines = (1..).zip(file.text.lines());
    lines.filter_map(|(number, line)| Some((number, line.split_once(&marker)?.1))).collect()
}
