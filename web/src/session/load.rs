//! Loads the text for the editors from a link, a draft, files or an address.

use std::rc::Rc;

use interleave_link::{Configuration, Link, LinkError};

use super::drafts::Draft;
use crate::files::{self, Candidate};
use crate::gallery::Example;
use crate::workspace::{Spec, Workspace};

pub(crate) enum Loaded {
    Spec(Box<Opened>),
    /// Configurations came without a module, so they are for the spec that is open.
    Configs(Vec<Configuration>, Option<String>),
    /// The files hold several specs, and the user must choose.
    Ambiguous(Vec<Candidate>),
}

/// An error is a sentence without its capital and its stop.
pub(crate) type LoadResult = Result<Loaded, String>;

#[derive(Default)]
pub(crate) struct Opened {
    pub(super) spec: Spec,
    pub(super) example: Option<Rc<Example>>,
    pub(super) origin: Origin,
    /// Only the view and the trace of the link are still in it.
    pub(super) link: Link,
    pub(super) notice: Option<String>,
}

impl From<Opened> for Loaded {
    fn from(opened: Opened) -> Loaded {
        Loaded::Spec(Box::new(opened))
    }
}

/// The origin says where the text can be found again.
#[derive(Default)]
pub(super) enum Origin {
    #[default]
    Unsaved,
    Fragment(String),
    Draft(String),
}

/// A text of its own opens even if its lesson cannot be fetched.
async fn optional_example(name: Option<&str>) -> Option<Rc<Example>> {
    Example::load(name?).await.ok().map(Rc::new)
}

pub(super) async fn draft(id: String, draft: Draft) -> LoadResult {
    let example = optional_example(draft.example.as_deref()).await;
    Ok(Opened { spec: draft.spec, example, origin: Origin::Draft(id), ..Opened::default() }.into())
}

pub(super) async fn link(fragment: String) -> LoadResult {
    let mut link = Link::from_fragment(&fragment).map_err(|error| match error {
        LinkError::CutOff | LinkError::Damaged => {
            format!("{error}. Copy all of it, or ask for it again")
        }
        LinkError::Newer(_) => format!("{error}. Open it in an up-to-date Interleave"),
        _ => error.to_string(),
    })?;
    let mut opened = Opened { origin: Origin::Fragment(fragment), ..Opened::default() };
    match &link.example {
        Some(name) if link.modules.is_empty() => {
            let example = Example::load(name).await?;
            if link.digest.as_ref().is_some_and(|digest| *digest != example.digest()) {
                opened.notice = Some(
                    "This example has been revised since the link was made, so it may differ from what was sent.".into(),
                );
            }
            opened.spec = example.spec.clone();
            opened.example = Some(Rc::new(example));
        }
        name => {
            opened.example = optional_example(name.as_deref()).await;
            opened.spec.modules = std::mem::take(&mut link.modules);
        }
    }
    opened.spec.config = link.config.take().unwrap_or(opened.spec.config);
    opened.spec.config_name = link.config_name.take();
    opened.spec.other_configs = std::mem::take(&mut link.other_configs);
    opened.spec.argument = link.argument.take().unwrap_or(opened.spec.argument);
    Ok(Opened { link, ..opened }.into())
}

pub(super) async fn files(chosen: js_sys::Array) -> LoadResult {
    files::open_files(&chosen).await.map(only_candidate)
}

pub(super) async fn address(address: String) -> LoadResult {
    files::open_address(&address).await.map(only_candidate)
}

fn only_candidate(candidates: Vec<Candidate>) -> Loaded {
    match <[Candidate; 1]>::try_from(candidates) {
        Ok([only]) => candidate(only),
        Err(several) => Loaded::Ambiguous(several),
    }
}

pub(super) fn candidate(candidate: Candidate) -> Loaded {
    let Candidate { mut spec, lacks_config, mut notices, .. } = candidate;
    let joined = |notices: Vec<String>| Some(notices.join(" ")).filter(|text| !text.is_empty());
    if spec.modules.is_empty() {
        let first = Configuration::new(spec.config_name.unwrap_or_default(), "", spec.config);
        spec.other_configs.insert(0, first);
        return Loaded::Configs(spec.other_configs, joined(notices));
    }

    let mut workspace = Workspace::new(&spec);
    workspace.list_inline_configs();
    let main = &workspace.modules()[0];
    if lacks_config && main.inline_config().is_none() {
        let checked = if workspace.has_outline() { "the outline" } else { "deadlock" };
        let file = main.file_name();
        notices.insert(
            0,
            format!("No configuration was found for {file}, so only {checked} is checked."),
        );
    }
    Opened { spec: workspace.spec(), notice: joined(notices), ..Opened::default() }.into()
}
