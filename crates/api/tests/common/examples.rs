//! The gallery's entries under `static/examples`, as `docs/gallery.md` describes them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use interleave_api::{Inquiry, Project, Verdict};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::{entries, read, repository};

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Entry {
    pub(crate) title: String,
    pub(crate) summary: String,
    pub(crate) spec: String,
    pub(crate) config: String,
    pub(crate) modules: Vec<String>,
    pub(crate) argument: Option<Inquiry>,
    pub(crate) proved: Option<Proved>,
    pub(crate) sizes: Vec<Size>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Size {
    pub(crate) label: String,
    pub(crate) constants: BTreeMap<String, String>,
    pub(crate) verdict: Verdict,
    pub(crate) distinct: Option<u64>,
    pub(crate) violated: Option<String>,
    pub(crate) trace: Option<usize>,
    pub(crate) inspected: Option<Inspected>,
    #[serde(default)]
    pub(crate) slow: bool,
}

/// The verdict on an entry's argument, and how many obligations have each status.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Inspected {
    pub(crate) verdict: Verdict,
    pub(crate) holds: usize,
    pub(crate) vacuous: usize,
    pub(crate) refuted: usize,
}

/// The prover's verdict on an entry's argument, and how many obligations it proves.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Proved {
    pub(crate) verdict: Verdict,
    pub(crate) proved: usize,
    #[serde(default)]
    pub(crate) slow: bool,
}

pub(crate) fn root() -> PathBuf {
    repository().join("static/examples")
}

/// Returns the names of the entries' folders.
pub(crate) fn folders() -> BTreeSet<String> {
    let folders = entries(&root()).into_iter().filter(|path| path.is_dir());
    folders.map(|path| path.file_name().unwrap().to_string_lossy().into()).collect()
}

pub(crate) fn entry(name: &str) -> Entry {
    json(&root().join(name).join("example.json"))
}

pub(crate) fn json<T: DeserializeOwned>(path: &Path) -> T {
    serde_json::from_str(&read(path).text)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

pub(crate) fn with_constants(config: &str, constants: &BTreeMap<String, String>) -> String {
    let mut lines: Vec<String> = config.lines().map(str::to_owned).collect();
    for (name, value) in constants {
        let head = format!(" {name} = ");
        let line = lines.iter_mut().find(|line| line.contains(&head));
        let line = line.unwrap_or_else(|| panic!("the configuration does not set {name}"));
        line.replace_range(line.find(&head).unwrap() + head.len().., value);
    }
    lines.join("\n") + "\n"
}

pub(crate) fn project(name: &str, entry: &Entry, size: &Size) -> Project {
    let file = |path: &String| read(&root().join(name).join(path));
    let mut config = file(&entry.config);
    config.text = with_constants(&config.text, &size.constants);
    let mut project = Project::new(file(&entry.spec), Some(config));
    project.modules = entry.modules.iter().map(file).collect();
    project
}
