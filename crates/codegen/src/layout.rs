//! Where in a file an algorithm or outline stands, and where its translation goes.

use std::ops::Range;

use interleave_syntax::ast::Module;
use interleave_syntax::lexer::{Lexer, TokenKind, comment_length};
use interleave_syntax::{FileId, Span};

use crate::{TranslateResult, fail};

pub struct Layout {
    /// The source runs from its `--` to the end of the comment, or of the file.
    pub source: Range<usize>,
    /// The translation replaces this range. It is all that lies between the markers, the old
    /// translation's checksum included, or else it is empty.
    pub replaced: Range<usize>,
    /// This is the line BEGIN TRANSLATION, if the file has one.
    pub marker: Option<Span>,
    pub newline: &'static str,
}

impl Layout {
    /// `start` is the offset of the source's two dashes, and `kind` names the source in errors. If
    /// there are no markers, `is_remark` gets the module and whether the source is inside it, and
    /// may decide that the source is only a comment. There is no layout then.
    pub fn find(
        file: FileId,
        text: &str,
        (kind, start): (&str, usize),
        is_remark: impl FnOnce(&Module, bool) -> bool,
    ) -> Option<TranslateResult<Layout>> {
        // The two dashes stand in for the comment's opening.
        let comment_end = comment_length(&text[start..]).map(|length| start + length);
        let source = start..comment_end.map_or(text.len(), |end| end - "*)".len());
        let newline =
            ["\r\n", "\n", "\r"].into_iter().find(|ending| text.contains(ending)).unwrap_or("\n");
        let (modules, diagnostics) = interleave_syntax::parse(file, text);
        if let Some(begin) = begin_marker(text, &modules, start) {
            let span = Span::new(file, begin.start, begin.end);
            let words_end =
                text[begin.clone()].find("TRANSLATION").unwrap_or(0) + "TRANSLATION".len();
            let Some(end) = find_marker(text, begin.end, "END TRANSLATION") else {
                let help =
                    "add the line `\\* END TRANSLATION` after the translation, or remove this line";
                return Some(fail(span, "the translation has a beginning but no end", help));
            };
            return Some(Ok(Layout {
                source,
                replaced: begin.start + words_end..end.start,
                marker: Some(span),
                newline,
            }));
        }
        let Some(module) = modules.first() else {
            return diagnostics.into_iter().next().map(|error| Err(error.into()));
        };
        let is_inside = module.span.range().contains(&start);
        if is_remark(module, is_inside) {
            return None;
        }
        let at = match enclosing_comment_end(file, text, module.span.start as usize, start) {
            _ if !is_inside => text[..module.span.end as usize].trim_end_matches('=').len(),
            Some(end) => end,
            None => {
                let help = "put `(*` before it and `*)` after its end";
                return Some(fail(
                    Span::new(file, start, start + 2),
                    format!("the {kind} must stand in a comment"),
                    help,
                ));
            }
        };
        Some(Ok(Layout { source, replaced: at..at, marker: None, newline }))
    }

    /// Returns the line BEGIN TRANSLATION, and the translation that the file holds after it.
    pub fn stored<'a>(&self, text: &'a str) -> Option<(Span, &'a str)> {
        self.marker.map(|marker| (marker, &text[marker.end as usize..self.replaced.end]))
    }
}

/// Finds the line BEGIN TRANSLATION for the source text at `start`. Markers before the module's
/// header belong to some draft, and so do those after its end, unless the source stands there too.
fn begin_marker(text: &str, modules: &[Module], start: usize) -> Option<Range<usize>> {
    let module = modules.first().map_or(0..text.len(), |module| module.span.range());
    let begin = find_marker(text, module.start, "BEGIN TRANSLATION")?;
    // A syntax error can end the module's span early.
    let has_ended = text[..module.end].ends_with("====");
    let is_in_trailing_text = has_ended && start < module.end && module.end <= begin.start;
    if is_in_trailing_text { None } else { Some(begin) }
}

/// Finds the end of the outermost comment around `offset`, in the module that starts at `from`.
fn enclosing_comment_end(file: FileId, text: &str, from: usize, offset: usize) -> Option<usize> {
    let mut lexer = Lexer::new(file, text, from.min(offset)..offset);
    let tokens = std::iter::repeat_with(|| lexer.next_token())
        .take_while(|token| token.kind != TokenKind::End);
    let mut at = tokens.last()?.span.end as usize;
    while at <= offset {
        let rest = text[at..].trim_start_matches(|character| character != '(' && character != '\\');
        let length =
            if rest.starts_with("(*") { comment_length(rest) } else { rest.find(['\n', '\r']) };
        let comment_start = text.len() - rest.len();
        if comment_start >= offset {
            return None;
        }
        at = comment_start + length?;
    }
    Some(at)
}

/// Yields each line with its offset. A CRLF counts as two line ends, with an empty line between.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next_offset = 0;
    text.split(['\n', '\r']).map(move |line| {
        let offset = next_offset;
        next_offset += line.len() + 1;
        (offset, line)
    })
}

/// Finds the first line from `from` on that is a comment beginning with `words`.
fn find_marker(text: &str, from: usize, words: &str) -> Option<Range<usize>> {
    lines(&text[from..]).find_map(|(offset, line)| {
        let comment = line.trim_start().strip_prefix("\\*")?.trim_start_matches('*');
        let spaced: Vec<&str> = comment.split_whitespace().take(2).collect();
        spaced.join(" ").starts_with(words).then(|| from + offset..from + offset + line.len())
    })
}
