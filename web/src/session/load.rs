//! From an address, files or a draft to the text that the editors get.

use std::rc::Rc;

use interleave_link::{Link, LinkError};

use super::drafts::Draft;
use crate::files;
use crate::gallery::Example;
use crate::workspace::Spec;

#[derive(Default)]
pub(crate) struct Opened {
    /// Without modules, it is a configuration for the spec that is open.
    pub(super) spec: Spec,
    pub(super) example: Option<Rc<Example>>,
    pub(super) origin: Origin,
    /// The view and the trace.
    pub(super) link: Link,
    pub(super) notice: Option<String>,
}

/// Where the text can be found again.
#[derive(Default)]
pub(super) enum Origin {
    #[default]
    Unsaved,
    Fragment(String),
    Draft(String),
}

pub(super) type Loaded = Result<Opened, String>;

/// A text of its own opens even if its lesson cannot be had.
async fn load_example(name: Option<&str>) -> Option<Rc<Example>> {
    Example::load(name?).await.ok().map(Rc::new)
}

pub(super) async fn draft(id: String, draft: Draft) -> Loaded {
    let example = load_example(draft.example.as_deref()).await;
    Ok(Opened { spec: draft.spec, example, origin: Origin::Draft(id), ..Opened::default() })
}

pub(super) async fn link(fragment: String) -> Loaded {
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
            opened.notice = link.digest.as_ref().filter(|digest| **digest != example.digest()).map(|_| {
                "This example has been revised since the link was made, so it may differ from what was sent.".into()
            });
            (opened.spec, opened.example) = (example.spec.clone(), Some(Rc::new(example)));
        }
        name => {
            opened.example = load_example(name.as_deref()).await;
            opened.spec.modules = std::mem::take(&mut link.modules);
        }
    }
    opened.spec.config = link.config.take().unwrap_or(opened.spec.config);
    opened.spec.argument = link.argument.take().unwrap_or(opened.spec.argument);
    Ok(Opened { link, ..opened })
}

pub(super) async fn chosen_files(chosen: js_sys::Array) -> Loaded {
    let (spec, unused) = files::read_files(&chosen).await?;
    let notice = (!unused.is_empty()).then(|| {
        format!(
            "A spec has .tla files and one .cfg, so these were left out: {}.",
            unused.join(", ")
        )
    });
    Ok(Opened { spec, notice, ..Opened::default() })
}

pub(super) async fn address(address: String) -> Loaded {
    Ok(Opened { spec: files::fetch_spec(&address).await?, ..Opened::default() })
}
