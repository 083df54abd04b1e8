//! Reads and edits the text of a `.cfg` file in place, so that its comments and layout stay. It
//! must work on half-typed text and without a worker, so it takes the checker's tokens and only
//! finds where each entry stands.

mod form;
mod menu;

use std::ops::Range;

use interleave_syntax::lexer::{Token, TokenKind};
use interleave_syntax::{SECTION_KEYWORDS, config_tokens};

pub(crate) use form::{ConfigForm, FORM_ID};
pub(crate) use menu::config_menu;

struct Section {
    /// The keyword is in the singular.
    keyword: &'static str,
    at: Range<usize>,
    tokens: Vec<Range<usize>>,
}

pub(crate) struct Config<'a> {
    text: &'a str,
    sections: Vec<Section>,
}

/// A setting is `name = value` or `name <- Other`.
struct Setting {
    name: Range<usize>,
    sign: Range<usize>,
    value: Range<usize>,
}

/// Returns the singular of a section's keyword.
fn keyword(token: &Token) -> Option<&'static str> {
    let find = |word: &str| SECTION_KEYWORDS.iter().copied().find(|keyword| *keyword == word);
    let written = find(token.text).filter(|_| token.kind == TokenKind::Fixed)?;
    if written == "PROPERTIES" {
        return Some("PROPERTY");
    }
    Some(written.strip_suffix('S').and_then(find).unwrap_or(written))
}

impl<'a> Config<'a> {
    pub(crate) fn new(text: &'a str) -> Config<'a> {
        let mut sections: Vec<Section> = Vec::new();
        for token in config_tokens(text) {
            let mut at = token.span.range();
            let Some(mut keyword) = keyword(&token) else {
                if let Some(section) = sections.last_mut() {
                    section.tokens.push(at);
                }
                continue;
            };
            // `ACTION-CONSTRAINT` is three tokens, of which the previous section has taken two.
            if keyword == "CONSTRAINT" && text[..at.start].ends_with("ACTION-") {
                keyword = "ACTION_CONSTRAINT";
                at.start -= "ACTION-".len();
                if let Some(section) = sections.last_mut() {
                    section.tokens.retain(|token| token.start < at.start);
                }
            }
            sections.push(Section { keyword, at, tokens: Vec::new() });
        }
        Config { text, sections }
    }

    fn sections(&self, keyword: &str) -> impl Iterator<Item = &Section> {
        self.sections.iter().filter(move |section| section.keyword == keyword)
    }

    fn at(&self, range: &Range<usize>) -> &'a str {
        &self.text[range.clone()]
    }

    /// Returns the names under a keyword, which is given in the singular.
    pub(crate) fn names(&self, keyword: &str) -> Vec<&'a str> {
        let tokens = self.sections(keyword).flat_map(|section| &section.tokens);
        let is_name = |word: &&str| word.starts_with(|it: char| it.is_alphanumeric() || it == '_');
        tokens.map(|token| self.at(token)).filter(is_name).collect()
    }

    fn settings(&self) -> Vec<Setting> {
        let mut settings = Vec::new();
        for Section { tokens, .. } in self.sections("CONSTANT") {
            // This finds each `=` or `<-` outside brackets, and the first token of its left side.
            let mut signs = Vec::new();
            let mut depth = 0usize;
            let mut start = 0;
            for (index, token) in tokens.iter().enumerate() {
                match self.at(token) {
                    "(" | "[" | "{" | "<<" => depth += 1,
                    ")" | "]" | "}" | ">>" => depth = depth.saturating_sub(1),
                    "=" | "<-" if depth == 0 && start < index => {
                        signs.push((start, index));
                        start = tokens.len();
                    }
                    // The left side may be the member of an instance, as in `I!Op <- Other`.
                    _ if start < index
                        && [token, &tokens[index - 1]].map(|it| self.at(it)).contains(&"!") => {}
                    _ if depth == 0 => start = index,
                    _ => {}
                }
            }
            let ends = signs.iter().skip(1).map(|&(start, _)| start).chain([tokens.len()]);
            for (&(start, sign), end) in signs.iter().zip(ends) {
                let end = if self.at(&tokens[end - 1]) == "," { end - 1 } else { end };
                let first = tokens[sign + 1..end].first();
                let last = tokens[end - 1].end;
                settings.push(Setting {
                    name: tokens[start].start..tokens[sign - 1].end,
                    sign: tokens[sign].clone(),
                    value: first.map_or(last, |first| first.start)..last,
                });
            }
        }
        settings
    }

    /// Returns each constant that is set, with its value. An override's value starts with `<-`.
    pub(crate) fn constants(&self) -> Vec<(&'a str, &'a str)> {
        let value = |Setting { sign, value, .. }: &Setting| {
            if self.at(sign) == "<-" { &self.text[sign.start..value.end] } else { self.at(value) }
        };
        self.settings().iter().map(|setting| (self.at(&setting.name), value(setting))).collect()
    }

    /// Returns whether writing this as a value would leave the entries and comments around it as
    /// they are.
    pub(crate) fn is_value(value: &str) -> bool {
        let text = Config::new("").with_constant("A", value).trim_end().to_owned() + " B = 0";
        matches!(Config::new(&text).constants()[..], [("A", read), ("B", "0")] if read == value.trim())
    }

    /// An empty value removes the setting.
    pub(crate) fn with_constant(&self, name: &str, value: &str) -> String {
        let value = value.trim();
        let signed = if value.starts_with("<-") { value.into() } else { format!("= {value}") };
        match self.settings().iter().find(|setting| self.at(&setting.name) == name) {
            Some(setting) if value.is_empty() => {
                self.without(setting.name.start..setting.value.end)
            }
            Some(setting)
                if self.at(&setting.sign) == "="
                    && !setting.value.is_empty()
                    && signed != value =>
            {
                self.replaced(setting.value.clone(), value)
            }
            Some(setting) => self.replaced(setting.sign.start..setting.value.end, &signed),
            None if value.is_empty() => self.text.into(),
            None => self.with_line("CONSTANT", &format!("{name} {signed}")),
        }
    }

    pub(crate) fn with_name(&self, keyword: &str, name: &str, is_listed: bool) -> String {
        let mut tokens = self.sections(keyword).flat_map(|section| &section.tokens);
        match tokens.find(|token| self.at(token) == name) {
            Some(token) if !is_listed => {
                Config::new(&self.without(token.clone())).with_name(keyword, name, false)
            }
            None if is_listed => self.with_line(keyword, name),
            _ => self.text.into(),
        }
    }

    pub(crate) fn checks_deadlock(&self) -> bool {
        self.names("CHECK_DEADLOCK").last() != Some(&"FALSE")
    }

    pub(crate) fn with_deadlock(&self, is_checked: bool) -> String {
        let text = self.with_name("CHECK_DEADLOCK", "TRUE", false);
        Config::new(&text).with_name("CHECK_DEADLOCK", "FALSE", !is_checked)
    }

    fn replaced(&self, range: Range<usize>, with: &str) -> String {
        [&self.text[..range.start], with, &self.text[range.end..]].concat()
    }

    /// Adds a line after the last entry under the keyword, or else at the end.
    fn with_line(&self, keyword: &str, entry: &str) -> String {
        let last = self.sections(keyword).last().map(|it| it.tokens.last().unwrap_or(&it.at).end);
        let end_of_line = last.and_then(|last| {
            let rest = self.text[last..].split('\n').next()?;
            (rest.trim().is_empty() || rest.trim().starts_with("\\*")).then_some(last + rest.len())
        });
        match end_of_line {
            Some(at) => self.replaced(at..at, &format!("\n{keyword} {entry}")),
            None if self.text.is_empty() || self.text.ends_with('\n') => {
                format!("{}{keyword} {entry}\n", self.text)
            }
            None => format!("{}\n{keyword} {entry}\n", self.text),
        }
    }

    /// Takes an entry out with its comma, its keyword if that has no other, and its line if that is
    /// then blank.
    fn without(&self, entry: Range<usize>) -> String {
        let Some(section) = self.sections.iter().rfind(|section| section.at.start < entry.start)
        else {
            return self.text.into();
        };
        let before = section.tokens.iter().rfind(|token| token.end <= entry.start);
        let after = section.tokens.iter().find(|token| token.start >= entry.end);
        let comma = after.or(before).filter(|token| self.at(token) == ",");
        let mut cuts = vec![entry];
        cuts.extend(comma.cloned());
        let is_cut = |token: &Range<usize>| cuts.iter().any(|cut| cut.contains(&token.start));
        if section.tokens.iter().all(is_cut) {
            cuts.push(section.at.clone());
        }
        cuts.sort_by_key(|cut| cut.start);
        cuts.iter().rev().fold(self.text.to_owned(), |text, cut| {
            let (left, right) =
                (text[..cut.start].trim_end_matches(' '), text[cut.end..].trim_start_matches(' '));
            match (
                left.is_empty() || left.ends_with('\n'),
                right.is_empty() || right.starts_with('\n'),
            ) {
                (true, true) => [left, right.strip_prefix('\n').unwrap_or(right)].concat(),
                (false, true) => [left, right].concat(),
                (true, false) => [&text[..cut.start], right].concat(),
                (false, false) => [left, " ", right].concat(),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "\\* CONSTANT N = 9\nCONSTANTS N = 2 \\* few\n  S = {a, \"b = \\\"\"}, F(1) = -1 Op <- Mine\n\
        INVARIANTS A, (* é (* B *) *) C\nPROPERTY Live \\* slow\nSPECIFICATION Spec";

    #[test]
    fn entries_are_found_outside_comments_strings_and_brackets() {
        let config = Config::new(TEXT);
        assert_eq!(
            config.constants(),
            [("N", "2"), ("S", "{a, \"b = \\\"\"}"), ("F(1)", "-1"), ("Op", "<- Mine")]
        );
        assert_eq!(
            [config.names("INVARIANT"), config.names("PROPERTY")],
            [vec!["A", "C"], vec!["Live"]]
        );
    }

    #[test]
    fn the_checker_decides_what_is_a_keyword() {
        let config = Config::new(
            "CONSTANTS I!Op <- Mine Add <- +\n Phases = {INIT, NEXT}\nACTION-CONSTRAINT A",
        );
        assert_eq!(
            config.constants(),
            [("I!Op", "<- Mine"), ("Add", "<- +"), ("Phases", "{INIT, NEXT}")]
        );
        assert_eq!(
            [config.names("ACTION_CONSTRAINT"), config.names("CONSTRAINT")],
            [vec!["A"], vec![]]
        );
    }

    #[test]
    fn half_typed_text_can_be_read_and_edited() {
        let cuts: Vec<_> = TEXT.char_indices().map(|(at, _)| at).chain([TEXT.len()]).collect();
        for (start, end) in cuts.iter().flat_map(|&start| cuts.iter().map(move |&end| (start, end)))
        {
            let text = format!("{}{}", &TEXT[..start], &TEXT[end..]);
            let config = Config::new(&text);
            let edits = [
                config.with_constant("N", ""),
                config.with_constant("Op", "7"),
                config.with_deadlock(false),
                config.with_name("INVARIANT", "A", false),
            ];
            assert!(edits[1].contains('7') && edits[2].contains("FALSE"), "{text}");
        }
    }

    #[test]
    fn an_edit_touches_nothing_else() {
        let config = Config::new(TEXT);
        for (edited, old, new) in [
            (config.with_constant("N", "1..3"), "N = 2", "N = 1..3"),
            (config.with_constant("N", "<- Big"), "N = 2", "N <- Big"),
            (config.with_constant("N", ""), "N = 2 ", ""),
            (config.with_constant("Op", "7"), "<- Mine", "= 7"),
            (config.with_constant("M", "1"), "Mine\n", "Mine\nCONSTANT M = 1\n"),
            (config.with_name("INVARIANT", "A", false), "A, ", ""),
            (config.with_name("PROPERTY", "Live", false), "PROPERTY Live ", ""),
            (config.with_name("PROPERTY", "Fair", true), "slow\n", "slow\nPROPERTY Fair\n"),
            (config.with_deadlock(false), "Spec", "Spec\nCHECK_DEADLOCK FALSE\n"),
            (Config::new(&config.with_deadlock(false)).with_deadlock(true), "Spec", "Spec\n"),
        ] {
            assert_eq!(edited, TEXT.replace(old, new));
        }
    }

    #[test]
    fn an_unfinished_value_is_no_value() {
        assert!(
            ["3", "{a, b}", "<- Def", "\"a\"", "[a |-> 1]"].iter().all(|it| Config::is_value(it))
        );
        assert!(
            !["{a,", "\"a", "1 (*", "1 \\* c", "1 INIT", "1 M = 2", "1,"]
                .iter()
                .any(|it| Config::is_value(it))
        );
    }

    #[test]
    fn text_cut_anywhere_can_be_edited() {
        let cuts = TEXT
            .char_indices()
            .flat_map(|(at, _)| [TEXT[..at].to_owned(), format!("CONSTANT {}", &TEXT[at..])]);
        for text in cuts.chain(["CONSTANT = , = N = , M = = ,".into()]) {
            let text = Config::new(&text).with_constant("N", "");
            let text = Config::new(&text).with_name("INVARIANT", "A", false);
            assert!(!Config::new(&text).names("INVARIANT").contains(&"A"));
        }
    }
}
