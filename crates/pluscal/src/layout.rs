//! Where in a file the algorithm stands, and where its translation goes.

use std::ops::Range;

use interleave_syntax::ast::{Module, Unit};
use interleave_syntax::lexer::{Lexer, TokenKind, comment_length};
use interleave_syntax::{FileId, Span};

use crate::{Outcome, fail};

pub(crate) struct Layout {
    /// From the `--` to the end of the comment, or of the file.
    pub(crate) algorithm: Range<usize>,
    /// What the translation takes the place of: all between the markers, the old translation's checksum
    /// included, or an empty range.
    pub(crate) replaced: Range<usize>,
    /// The line of BEGIN TRANSLATION, if there is one.
    pub(crate) marker: Option<Span>,
    pub(crate) newline: &'static str,
}

impl Layout {
    pub(crate) fn find(file: FileId, text: &str) -> Option<Outcome<Layout>> {
        let start = algorithm_start(file, text)?;
        // The two dashes stand in for the comment's opening.
        let comment_end = comment_length(&text[start..]).map(|length| start + length);
        let algorithm = start..comment_end.map_or(text.len(), |end| end - "*)".len());
        let newline = ["\r\n", "\n", "\r"].into_iter().find(|ending| text.contains(ending)).unwrap_or("\n");
        if let Some(begin) = marker(text, 0, "BEGIN TRANSLATION") {
            let span = Span::new(file, begin.start, begin.end);
            let words_end = text[begin.clone()].find("TRANSLATION").unwrap_or(0) + "TRANSLATION".len();
            let Some(end) = marker(text, begin.end, "END TRANSLATION") else {
                let help = "add the line `\\* END TRANSLATION` after the translation, or remove this line";
                return Some(fail(span, "the translation has a beginning but no end", help));
            };
            return Some(Ok(Layout {
                algorithm,
                replaced: begin.start + words_end..end.start,
                marker: Some(span),
                newline,
            }));
        }
        let (modules, diagnostics) = interleave_syntax::parse(file, text);
        let Some(module) = modules.first() else {
            return diagnostics.into_iter().next().map(|error| Err(error.into()));
        };
        let is_inside = module.span.range().contains(&start);
        if has_own_behaviour(module, is_inside) {
            return None;
        }
        let at = match enclosing_comment_end(file, text, module.span.start as usize, start) {
            _ if !is_inside => text[..module.span.end as usize].trim_end_matches('=').len(),
            Some(end) => end,
            None => {
                let help = "put `(*` before it and `*)` after its end";
                return Some(fail(
                    Span::new(file, start, start + 2),
                    "the algorithm must stand in a comment",
                    help,
                ));
            }
        };
        Some(Ok(Layout { algorithm, replaced: at..at, marker: None, newline }))
    }
}

/// The end of the outermost comment around `offset`, in the module that starts at `from`.
fn enclosing_comment_end(file: FileId, text: &str, from: usize, offset: usize) -> Option<usize> {
    let mut lexer = Lexer::new(file, text, from.min(offset)..offset);
    let tokens =
        std::iter::repeat_with(|| lexer.next_token()).take_while(|token| token.kind != TokenKind::End);
    let mut at = tokens.last()?.span.end as usize;
    while at <= offset {
        let rest = text[at..].trim_start_matches(|character| character != '(' && character != '\\');
        let length = if rest.starts_with("(*") { comment_length(rest) } else { rest.find(['\n', '\r']) };
        at = Some(text.len() - rest.len()).filter(|&start| start < offset)? + length?;
    }
    Some(at)
}

/// In a module that specifies a behaviour by hand, an algorithm without markers is only a remark.
fn has_own_behaviour(module: &Module, holds_algorithm: bool) -> bool {
    let declares = |unit: &Unit| matches!(unit, Unit::Variables(_));
    let defines = |unit: &Unit| matches!(unit, Unit::Definition(definition) if ["Init", "Next", "Spec"].contains(&&*definition.name.text));
    module.units.iter().any(declares) && (!holds_algorithm || module.units.iter().any(defines))
}

/// Each line with its offset, whatever ends it.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split(['\n', '\r'])
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len() + 1), line)))
}

/// The first `--algorithm` that is not merely mentioned in prose.
fn algorithm_start(file: FileId, text: &str) -> Option<usize> {
    lines(text).find_map(|(offset, line)| {
        let at = ["--algorithm", "--fair"].iter().filter_map(|opening| line.find(opening)).min()?;
        let before = &line[..at];
        if before.contains("\\*") {
            return None;
        }
        let window = (offset + at + 10_000..text.len()).find(|&end| text.is_char_boundary(end));
        let mut lexer = Lexer::new(file, text, offset + at + 2..window.unwrap_or(text.len()));
        let mut word = lexer.next_token();
        if word.is("fair") {
            word = lexer.next_token();
        }
        let (_name, next) = (lexer.next_token(), lexer.next_token());
        let openers =
            ["{", "variable", "variables", "define", "macro", "procedure", "process", "fair", "begin"];
        let stands_alone = before.trim_matches([' ', '\t', '(', '*']).is_empty();
        let is_algorithm = stands_alone || openers.iter().any(|opener| next.is(opener));
        (word.is("algorithm") && is_algorithm).then_some(offset + at)
    })
}

/// The first line from `from` on that is a comment beginning with `words`.
fn marker(text: &str, from: usize, words: &str) -> Option<Range<usize>> {
    lines(&text[from..]).find_map(|(offset, line)| {
        let comment = line.trim_start().strip_prefix("\\*")?.trim_start_matches('*');
        let spaced: Vec<&str> = comment.split_whitespace().take(2).collect();
        spaced.join(" ").starts_with(words).then(|| from + offset..from + offset + line.len())
    })
}
