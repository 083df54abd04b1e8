//! Loads the gallery, which is ordinary files under static/examples, as they are wanted.

mod course;
mod lesson;
mod markdown;

use std::collections::BTreeMap;

use interleave_link::{CorrectnessArgument, Module};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use crate::config::Config;
use crate::files::site_text;
use crate::workspace::Spec;
pub(crate) use course::Course;
pub(crate) use lesson::{Lesson, SizeMenu};

/// A first visit opens on this example.
pub(crate) const FIRST: &str = "peterson";
/// A new spec starts from one of these examples. Each comes with the label of its button.
pub(crate) const BLANKS: [(&str, &str); 3] =
    [("blank-pluscal", "New algorithm"), ("blank-outline", "New outline"), ("blank", "New spec")];

/// A family is an entry of index.json.
#[derive(PartialEq, Deserialize)]
pub(crate) struct Family {
    title: String,
    blurb: String,
    examples: Vec<String>,
}

/// An entry holds the contents of an example.json.
#[derive(PartialEq, Deserialize)]
pub(crate) struct Entry {
    pub(crate) title: String,
    summary: String,
    spec: String,
    config: String,
    modules: Vec<String>,
    #[serde(default)]
    argument: CorrectnessArgument,
    /// The tests read the expected result of a proof here. The page asks only if there is one.
    proved: Option<IgnoredAny>,
    sizes: Vec<Size>,
}

impl Entry {
    pub(crate) fn is_for_proving(&self) -> bool {
        self.proved.is_some()
    }
}

#[derive(PartialEq, Deserialize)]
struct Size {
    label: String,
    constants: BTreeMap<String, String>,
    #[serde(default)]
    slow: bool,
}

impl Size {
    fn applied_to(&self, config: &str) -> String {
        let set = |text: String, (name, value): (&String, &String)| {
            Config::new(&text).with_constant(name, value)
        };
        self.constants.iter().fold(config.into(), set)
    }
}

#[derive(PartialEq)]
pub(crate) struct Example {
    /// Links hold this name as `#example=NAME`, so it never changes.
    pub(crate) name: String,
    pub(crate) entry: Entry,
    pub(crate) spec: Spec,
    lesson: String,
}

impl Example {
    pub(crate) async fn load(name: &str) -> Result<Example, String> {
        let entry = entry(name).await?;
        let paths = [&entry.spec].into_iter().chain(&entry.modules);
        let requests: Vec<_> = paths.map(|path| (path, text(name, path))).collect();
        let config = text(name, &entry.config);
        let lesson = text(name, "lesson.md");
        let mut modules = Vec::new();
        for (path, text) in requests {
            let file = path.rsplit('/').next().unwrap_or(path);
            modules.push(Module::new(file.trim_end_matches(".tla"), text.await?));
        }
        let spec = Spec {
            modules,
            config: config.await?,
            argument: entry.argument.clone(),
            ..Spec::default()
        };
        Ok(Example { name: name.into(), spec, lesson: lesson.await?, entry })
    }

    /// Returns whether the spec is this example, at any of its sizes and with any argument.
    pub(crate) fn is(&self, spec: &Spec) -> bool {
        let mut sized = self.entry.sizes.iter().map(|size| size.applied_to(&self.spec.config));
        spec.modules == self.spec.modules
            && spec.config_name.is_none()
            && spec.other_configs.is_empty()
            && (spec.config == self.spec.config || sized.any(|it| it == spec.config))
    }

    /// Returns the digest of the text that decides what a trace means: the modules, then the
    /// configuration.
    pub(crate) fn digest(&self) -> String {
        let modules = self.spec.modules.iter().filter(|module| !module.name.ends_with("_anim"));
        interleave_link::digest(
            modules.map(|module| module.text.as_str()).chain([self.spec.config.as_str()]),
        )
    }
}

pub(crate) async fn families() -> Result<Vec<Family>, String> {
    parsed(&site_text("examples/index.json").await?.unwrap_or_default())
}

async fn entry(name: &str) -> Result<Entry, String> {
    let json = site_text(&format!("examples/{name}/example.json")).await?;
    // Some hosts answer every unknown address with a page.
    let json = json.filter(|json| !json.trim_start().starts_with('<'));
    parsed(&json.ok_or_else(|| format!("there is no example named “{name}”"))?)
}

fn text(name: &str, path: &str) -> impl Future<Output = Result<String, String>> + use<> {
    let text = site_text(&format!("examples/{name}/{path}"));
    let missing = format!("the example “{name}” lacks its file {path}");
    // The editor ends lines with LF alone, whatever the checkout had.
    async { Ok(text.await?.ok_or(missing)?.replace("\r\n", "\n")) }
}

fn parsed<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map_err(|error| format!("the gallery cannot be read: {error}"))
}
