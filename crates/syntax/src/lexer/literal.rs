//! Scans numbers, strings and the names of proof steps.

use super::{Lexer, TokenKind, leading_word};
use crate::{Diagnostic, Span};

fn digits(text: &str, radix: u32) -> usize {
    text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len())
}

pub(super) fn number(rest: &str, whole: usize) -> (usize, TokenKind, &str) {
    match rest[whole..].strip_prefix('.').map_or(0, |after| digits(after, 10)) {
        0 => (whole, TokenKind::Int, &rest[..whole]),
        fraction => (whole + 1 + fraction, TokenKind::Decimal, &rest[..whole + 1 + fraction]),
    }
}

fn radix(text: &str) -> Option<u32> {
    match text.get(..2)? {
        r"\b" | r"\B" => Some(2),
        r"\o" | r"\O" => Some(8),
        r"\h" | r"\H" => Some(16),
        _ => None,
    }
}

/// Scans a number in another base: `\b101`, `\o17` or `\hFF`.
pub(super) fn based_number(rest: &str) -> Option<(usize, TokenKind, &str)> {
    let radix = radix(rest)?;
    let length = 2 + digits(&rest[2..], radix);
    if length == 2 {
        return None;
    }
    Some((length, TokenKind::Int, &rest[..length]))
}

pub(crate) fn integer_value(text: &str) -> i64 {
    let (digits, radix) = radix(text).map_or((text, 10), |radix| (&text[2..], radix));
    i64::from_str_radix(digits, radix).unwrap_or(i64::MAX)
}

/// Scans a step's name such as `<1>2.`, `<*>` or `<+>a`. The token's text leaves out the dots.
pub(super) fn step_name(rest: &str) -> Option<(usize, TokenKind, &str)> {
    let level = if rest[1..].starts_with(['*', '+']) { 1 } else { digits(&rest[1..], 10) };
    // In `<<x<1>>` the `>>` ends a tuple, so `<1>` is not a step there.
    let after =
        rest[1 + level..].strip_prefix('>').filter(|after| level > 0 && !after.starts_with('>'))?;
    let name = level + 2 + leading_word(after).len();
    let length = rest.len() - rest[name..].trim_start_matches('.').len();
    Some((length, TokenKind::StepName, &rest[..name]))
}

fn escaped(character: char) -> Option<char> {
    Some(match character {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'f' => '\u{c}',
        '"' | '\\' | '\'' => character,
        _ => return None,
    })
}

pub(crate) fn string_value(text: &str) -> String {
    let mut value = String::with_capacity(text.len());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            value.push(character);
        } else if let Some(meant) = characters.next().and_then(escaped) {
            value.push(meant);
        }
    }
    value
}

impl<'a> Lexer<'a> {
    pub(super) fn string(&mut self, quote: char) -> (usize, TokenKind, &'a str) {
        if quote != '"' {
            self.warn_of_typeset_sign(quote, "\"");
        }
        let rest = self.rest();
        let start = quote.len_utf8();
        let mut end = rest.len();
        let mut after_backslash = false;
        for (at, character) in rest.char_indices().skip(1) {
            let after = at + character.len_utf8();
            if matches!(character, '\n' | '\r') {
                end = at;
                break;
            } else if std::mem::take(&mut after_backslash) {
                if escaped(character).is_none() {
                    let span = Span::new(self.file, self.offset + at - 1, self.offset + after);
                    let error = Diagnostic::error(
                        span,
                        format!("`\\{character}` has no meaning in a string"),
                    );
                    self.report(error.with_help(r"write `\\` for a backslash"));
                }
            } else if character == '"' || (quote != '"' && matches!(character, '”' | '“')) {
                return (after, TokenKind::Str, &rest[start..at]);
            } else {
                after_backslash = character == '\\';
            }
        }
        let error = Diagnostic::error(self.span(end), "this string is never closed");
        self.report(error.with_help("end it with a straight `\"` on the same line"));
        (end, TokenKind::Str, &rest[start..end])
    }
}
