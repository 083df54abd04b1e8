//! Keeps the user's specs in the browser's storage, one key each, as docs/page.md describes them.

use std::collections::BTreeMap;

use js_sys::{Date, Math};
use serde::{Deserialize, Serialize};
use web_sys::Storage;

use crate::workspace::Spec;

const PREFIX: &str = "interleave.draft.";
const VERSION: u32 = 1;

const REFUSED: &str = "This browser refuses storage, so your edits live only in this tab. Download or share \
    them to keep them.";
const FULL: &str = "The browser's storage is full, so your edits live only in this tab. Download or share \
    them, or delete a spec under Files.";

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Draft {
    version: u32,
    /// The time is in milliseconds since 1970.
    pub(crate) saved: u64,
    /// The draft began as this example.
    pub(crate) example: Option<String>,
    pub(crate) spec: Spec,
}

/// An entry has a draft's id, and the draft or the reason why it cannot be read.
pub(crate) type DraftEntry = (String, Result<Draft, &'static str>);

#[derive(Default)]
pub(crate) struct Drafts {
    /// This tab last saw these texts under these ids. Any other text there is another tab's work.
    seen: BTreeMap<String, String>,
    /// The storage would not take these drafts.
    unsaved: BTreeMap<String, String>,
}

fn storage() -> Option<Storage> {
    gloo::utils::window().local_storage().ok()?
}

fn stored(id: &str) -> Option<String> {
    storage()?.get_item(&format!("{PREFIX}{id}")).ok()?
}

fn parse(json: &str) -> Result<Draft, &'static str> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    if serde_json::from_str(json).is_ok_and(|Versioned { version }| version > VERSION) {
        return Err("it was saved by a newer release");
    }
    let draft = serde_json::from_str::<Draft>(json).ok();
    draft.filter(|draft| !draft.spec.modules.is_empty()).ok_or("its stored data is damaged")
}

impl Drafts {
    /// Returns the drafts, the latest first.
    pub(crate) fn list(&self) -> Vec<DraftEntry> {
        let mut texts = BTreeMap::new();
        if let Some(storage) = storage() {
            let keys =
                (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
            let ids = keys.filter_map(|key| key.strip_prefix(PREFIX).map(String::from));
            texts.extend(ids.filter_map(|id| stored(&id).map(|json| (id, json))));
        }
        texts.extend(self.unsaved.clone());
        let mut all: Vec<_> = texts.into_iter().map(|(id, json)| (id, parse(&json))).collect();
        all.sort_by_key(|(_, draft)| {
            std::cmp::Reverse(draft.as_ref().map_or(0, |draft| draft.saved))
        });
        all
    }

    pub(crate) fn open(&mut self, id: &str) -> Result<Draft, &'static str> {
        if let Some(json) = self.unsaved.get(id) {
            return parse(json);
        }
        let json = stored(id).ok_or(
            "this address names a spec that is not saved in this browser; to send one to somebody, use Share",
        )?;
        let draft = parse(&json);
        self.seen.insert(id.into(), json);
        draft
    }

    /// Returns the draft's id, and any reason why it was not stored. The id is new if the draft had
    /// none, or if another tab has written under the old one.
    pub(crate) fn save(
        &mut self,
        id: Option<&str>,
        example: Option<String>,
        spec: Spec,
    ) -> (String, Option<&'static str>) {
        if let Some(id) = id {
            self.unsaved.remove(id);
        }
        let id = id.filter(|id| stored(id).is_none_or(|json| self.seen.get(*id) == Some(&json)));
        let id = id
            .map_or_else(|| format!("{:x}", (Math::random() * 2f64.powi(48)) as u64), String::from);
        let draft = Draft { version: VERSION, saved: Date::now() as u64, example, spec };
        let json = serde_json::to_string(&draft).unwrap_or_default();
        let written = storage()
            .ok_or(REFUSED)
            .and_then(|it| it.set_item(&format!("{PREFIX}{id}"), &json).or(Err(FULL)));
        if written.is_ok() {
            self.seen.insert(id.clone(), json);
        } else {
            self.unsaved.insert(id.clone(), json);
        }
        (id, written.err())
    }

    pub(crate) fn delete(&mut self, id: &str) {
        self.unsaved.remove(id);
        if let Some(storage) = storage() {
            storage.remove_item(&format!("{PREFIX}{id}")).ok();
        }
    }

    pub(crate) fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
    }

    pub(crate) fn is_unsaved(&self, id: &str) -> bool {
        self.unsaved.contains_key(id)
    }
}
