//! Reading the line `PlusCal options (...)`.

use interleave_codegen::{TranslateResult, fail};
use interleave_syntax::{FileId, Span};

use crate::ast::Fairness;

#[derive(Default)]
pub(crate) struct Options {
    /// This applies to the processes that state no fairness of their own.
    pub(crate) fairness: Option<Fairness>,
    pub(crate) fair_next: bool,
    pub(crate) no_fairness: bool,
    pub(crate) add_labels: bool,
    pub(crate) label_root: Option<String>,
    pub(crate) no_done_disjunct: bool,
    /// Before version 1.5 every translation had `pc` and the step that stutters when all is done.
    pub(crate) always_pc: bool,
}

impl Options {
    pub(crate) fn read(file: FileId, text: &str) -> TranslateResult<Options> {
        let mut options = Options::default();
        let Some((list, span)) = find_list(file, text) else { return Ok(options) };
        let mut termination = false;
        let mut words =
            list.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
        while let Some(word) = words.next() {
            match word.trim_start_matches('-') {
                "wf" => options.fairness = Some(Fairness::Weak),
                "sf" => options.fairness = Some(Fairness::Strong),
                "wfNext" => options.fair_next = true,
                "nof" => options.no_fairness = true,
                "termination" => termination = true,
                "label" | "reportLabels" => options.add_labels = true,
                "noDoneDisjunct" => options.no_done_disjunct = true,
                "nocfg" | "unixEOL" | "debug" => {}
                name @ ("labelRoot" | "lineWidth" | "version") => match (name, words.next()) {
                    (_, None) => {
                        return fail(
                            span,
                            format!("the option `{name}` needs a value"),
                            "write it after the option",
                        );
                    }
                    ("labelRoot", Some(root)) => options.label_root = Some(root.to_owned()),
                    ("version", Some(version)) => {
                        options.always_pc = ["1.1", "1.2", "1.3", "1.4"].contains(&version)
                    }
                    _ => {}
                },
                _ => {
                    let help = "the options are `wf`, `sf`, `wfNext`, `nof`, `termination`, \
                                `label`, `labelRoot`, `noDoneDisjunct`, `lineWidth` and `version`";
                    return fail(span, format!("`{word}` is not a PlusCal option"), help);
                }
            }
        }
        if termination && !options.fair_next {
            options.fairness.get_or_insert(Fairness::Weak);
        }
        Ok(options)
    }
}

/// Returns the text between the parentheses, and its span.
fn find_list(file: FileId, text: &str) -> Option<(&str, Span)> {
    let rest = text.match_indices("PlusCal").find_map(|(at, word)| {
        text[at + word.len()..].trim_start().strip_prefix("options")?.trim_start().strip_prefix('(')
    })?;
    let (list, _) = rest.split_once(')')?;
    let start = text.len() - rest.len();
    Some((list, Span::new(file, start, start + list.len())))
}
