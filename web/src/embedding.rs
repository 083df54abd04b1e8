//! Reads the settings of an embed. web/embed/frame.ts leaves them on the window, and exchanges the
//! messages with the host.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use interleave_api::{SourceFile, Verdict};
use interleave_syntax::find_inline_config;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::config::Config;
use crate::files::Candidate;
use crate::workers::Outcome;
use crate::workspace::{Module, Workspace};

/// Autoplay searches for only this long, because the reader has not asked for a search.
pub(crate) const AUTOPLAY_SECONDS: u32 = 10;

#[derive(Deserialize)]
pub(crate) struct Embedding {
    readonly: bool,
    pub(crate) autoplay: bool,
    exercise: bool,
    /// These lines of the main module cannot be edited. They are written as in `1-4,20`.
    locked: String,
    pub(crate) candidate: Option<Candidate>,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    announce: js_sys::Function,
}

impl Embedding {
    pub(crate) fn read() -> Option<Rc<Embedding>> {
        let given = gloo::utils::window().get("interleaveEmbedding")?;
        serde_wasm_bindgen::from_value(given.into()).ok().map(Rc::new)
    }

    pub(crate) fn lock(&self, workspace: &mut Workspace) {
        let text = workspace.modules()[0].document.text.clone();
        let mut lines = listed_lines(&self.locked, text.lines().count() as u32);
        if self.exercise {
            lines.extend(property_lines(&text, &Config::new(workspace.effective_config())));
            lines.extend(inline_config_lines(&workspace.modules()[0]));
        }
        workspace.lock(self.readonly, lines.into_iter().collect(), self.readonly || self.exercise);
    }

    /// Sends the outcome to the host page.
    pub(crate) fn announce(&self, Outcome { project, report, .. }: &Outcome) {
        #[derive(Serialize)]
        struct Detail<'a> {
            verdict: Verdict,
            summary: &'a str,
            distinct: u64,
            violated: &'a Option<String>,
            files: Vec<&'a SourceFile>,
        }
        let detail = Detail {
            verdict: report.verdict,
            summary: &report.summary,
            distinct: report.distinct,
            violated: &report.violated,
            files: [&project.spec]
                .into_iter()
                .chain(&project.modules)
                .chain(&project.config)
                .collect(),
        };
        self.announce
            .call1(&JsValue::NULL, &serde_json::to_string(&detail).unwrap_or_default().into())
            .ok();
    }
}

/// Returns the lines of the `CONFIG` section in a module's file, its header and its end included.
fn inline_config_lines(module: &Module) -> Range<u32> {
    let text = &*module.document.text;
    let Some(bytes) = find_inline_config(text, &module.name) else { return 0..0 };
    let lines_before = |offset: usize| text[..offset].lines().count() as u32;
    lines_before(bytes.start)..lines_before(bytes.end) + 2
}

fn listed_lines(list: &str, last: u32) -> BTreeSet<u32> {
    let range = |part: &str| {
        let (from, to) = part.split_once(['-', '–']).unwrap_or((part, part));
        let to = if to.trim().is_empty() { last } else { to.trim().parse().ok()? };
        Some(from.trim().parse::<u32>().ok()?.max(1)..=to.min(last))
    };
    list.split(',').filter_map(range).flatten().collect()
}

/// Returns the lines that define what the configuration checks: each first line, and the deeper
/// ones after it.
fn property_lines(text: &str, config: &Config) -> Vec<u32> {
    let names =
        ["INVARIANT", "PROPERTY", "CONSTRAINT"].map(|keyword| config.names(keyword)).concat();
    let mut lines = Vec::new();
    let mut inside = None;
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let margin = line.len() - line.trim_start().len();
        let defined = line.split_once("==").or(line.split_once('≜')).map(|(left, _)| left.trim());
        let continues =
            line.trim_start().starts_with(['/', '∧', '∨']) || line.trim_start().starts_with("\\/");
        inside = match defined {
            Some(name) if names.contains(&name) => Some(margin),
            _ => inside.filter(|&first| margin > first || continues),
        };
        lines.extend(inside.map(|_| number));
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_listed_singly_and_in_ranges() {
        assert_eq!(Vec::from_iter(listed_lines("0-2, 5,x,,8-,4000000000", 9)), [1, 2, 5, 8, 9]);
    }

    #[test]
    fn a_configuration_in_the_module_is_locked_with_its_header_and_its_end() {
        let text = "---- MODULE A ----\n====\n---- CONFIG A ----\nINIT I\n====\nnotes";
        let module = Module { name: "A".into(), document: crate::workspace::Document::new(text) };
        assert_eq!(inline_config_lines(&module), 3..6);
    }

    #[test]
    fn a_property_is_locked_to_its_last_line() {
        let text = "Next == x' = x\nSafe ==\n  /\\ LET y == x IN y\n\n  /\\ x\nOther == 1\nLive == <>x\n====";
        assert_eq!(
            property_lines(text, &Config::new("INVARIANT Safe PROPERTY Live")),
            [2, 3, 5, 7]
        );
    }
}
