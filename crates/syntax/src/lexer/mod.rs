//! The lexer turns text into tokens by longest match, and gives each symbol one canonical spelling.
//!
//! Tokens carry their column, because TLA+ groups bulleted lists by layout. Languages that embed
//! TLA+ expressions, as PlusCal does, use this lexer too.

mod literal;
mod symbols;

use std::ops::Range;

pub(crate) use literal::{integer_value, string_value};

use crate::{Diagnostic, FileId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Int,
    Decimal,
    Str,
    /// The token names a proof step, as `<1>2.` does.
    StepName,
    Operator,
    /// The token is a keyword or punctuation. Any run of four or more dashes reads as `----`, and
    /// any such run of equals signs as `====`.
    Fixed,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    /// The text is the canonical spelling or, for a string, what stands between the quotes.
    pub text: &'a str,
    pub span: Span,
    /// Columns count characters from 0, with a tab stop every 8 as in TLC.
    pub column: u32,
    /// An editor with a tab stop every 4 shows this column, which may mislead its user.
    pub(crate) column_at_tab_4: u32,
    pub starts_line: bool,
}

impl Token<'_> {
    /// Returns whether this is the given keyword, symbol or name.
    pub fn is(&self, text: &str) -> bool {
        self.text == text && self.kind != TokenKind::Str
    }
}

pub struct Lexer<'a> {
    file: FileId,
    /// The text starts with the file, and stops at the end of the range being read.
    text: &'a str,
    offset: usize,
    column: u32,
    column_at_tab_4: u32,
    starts_line: bool,
    line_has_invalid_character: bool,
    has_warned_of_typesetting: bool,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    /// Reads one range of `text`, whose ends must lie between characters.
    pub fn new(file: FileId, text: &'a str, range: Range<usize>) -> Lexer<'a> {
        let mut lexer = Lexer {
            file,
            text: &text[..range.end],
            offset: text[..range.start].rfind(['\n', '\r']).map_or(0, |end| end + 1),
            column: 0,
            column_at_tab_4: 0,
            starts_line: true,
            line_has_invalid_character: false,
            has_warned_of_typesetting: false,
            diagnostics: Vec::new(),
        };
        lexer.skip_to(range.start);
        lexer
    }

    /// Returns the next token. After the last one, every call returns `TokenKind::End`.
    pub fn next_token(&mut self) -> Token<'a> {
        loop {
            self.skip_blanks();
            let Some((length, kind, text)) = self.scan() else { continue };
            let token = Token {
                kind,
                text,
                span: self.span(length),
                column: self.column,
                column_at_tab_4: self.column_at_tab_4,
                starts_line: self.starts_line,
            };
            self.skip_to(self.offset + length);
            self.starts_line = false;
            return token;
        }
    }

    /// Moves on to a later offset without reading what lies between.
    pub(crate) fn skip_to(&mut self, offset: usize) {
        for character in self.text[self.offset..offset].chars() {
            match character {
                '\n' | '\r' => self.start_line(),
                '\t' => {
                    self.column = (self.column + 1).next_multiple_of(8);
                    self.column_at_tab_4 = (self.column_at_tab_4 + 1).next_multiple_of(4);
                }
                _ if is_invisible(character) => {}
                _ => {
                    self.column += 1;
                    self.column_at_tab_4 += 1;
                }
            }
        }
        self.offset = offset;
    }

    fn start_line(&mut self) {
        self.column = 0;
        self.column_at_tab_4 = 0;
        self.starts_line = true;
        self.line_has_invalid_character = false;
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn span(&self, length: usize) -> Span {
        Span::new(self.file, self.offset, self.offset + length)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() < crate::MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = self.rest();
            let length = if rest.starts_with(r"\*") {
                rest.find(['\n', '\r']).unwrap_or(rest.len())
            } else if rest.starts_with("(*") {
                comment_length(rest).unwrap_or_else(|| {
                    let error = Diagnostic::error(self.span(2), "this comment is never closed");
                    self.report(
                        error.with_help("end it with `*)`; each `(*` inside it needs its own `*)`"),
                    );
                    rest.len()
                })
            } else {
                let is_blank = |c: char| c.is_whitespace() || is_invisible(c);
                rest.find(|c| !is_blank(c)).unwrap_or(rest.len())
            };
            if length == 0 {
                return;
            }
            self.skip_to(self.offset + length);
        }
    }

    /// Returns the next token's length, kind and text, or reports and skips an invalid character.
    fn scan(&mut self) -> Option<(usize, TokenKind, &'a str)> {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return Some((0, TokenKind::End, "")) };
        let run = |sign| rest.len() - rest.trim_start_matches(sign).len();
        let token = match first {
            _ if is_word_character(first) => Some(word(rest)),
            '"' | '“' | '”' | '„' => Some(self.string(first)),
            '-' if rest.starts_with("----") => Some((run('-'), TokenKind::Fixed, "----")),
            '=' if rest.starts_with("====") => Some((run('='), TokenKind::Fixed, "====")),
            '<' => literal::step_name(rest).or_else(|| symbols::ascii(rest)),
            '\\' => literal::based_number(rest)
                .or_else(|| self.latex())
                .or_else(|| symbols::ascii(rest)),
            _ if first.is_ascii() => symbols::ascii(rest),
            _ => self.unicode(first),
        };
        if token.is_none() {
            // Prose in another script is nothing but such characters, so a line gets one error.
            if !self.line_has_invalid_character {
                self.line_has_invalid_character = true;
                self.report(invalid_character(first, self.span(first.len_utf8())));
            }
            self.skip_to(self.offset + first.len_utf8());
        }
        token
    }

    fn unicode(&mut self, sign: char) -> Option<(usize, TokenKind, &'a str)> {
        let length = sign.len_utf8();
        if let Some(operator) = symbols::typeset_operator(sign) {
            self.warn_of_typeset_sign(sign, operator);
            return Some((length, TokenKind::Operator, operator));
        }
        let (kind, text) = symbols::unicode(sign)?;
        Some(match (text, self.rest()[length..].chars().next()) {
            (">>", Some('_')) => (length + 1, kind, ">>_"),
            (r"\A", Some('∀')) => (2 * length, kind, r"\AA"),
            (r"\E", Some('∃')) => (2 * length, kind, r"\EE"),
            _ => (length, kind, text),
        })
    }

    /// Reports a LaTeX command such as `\neq`, and returns the token that it was meant to be.
    fn latex(&mut self) -> Option<(usize, TokenKind, &'a str)> {
        let command = leading_word(&self.rest()[1..]);
        // Without a space before it, as in `S\ne`, this is a set difference.
        let meant =
            symbols::for_latex(command).filter(|_| self.text[..self.offset].ends_with(' '))?;
        let length = command.len() + 1;
        let error =
            Diagnostic::error(self.span(length), format!("TLA+ has no operator `\\{command}`"));
        self.report(error.with_help(format!("write `{meant}`")));
        let kind = symbols::ascii(meant)
            .filter(|_| meant != "{}")
            .map_or(TokenKind::Name, |symbol| symbol.1);
        Some((length, kind, meant))
    }

    fn warn_of_typeset_sign(&mut self, sign: char, meant: &str) {
        if !self.has_warned_of_typesetting {
            self.has_warned_of_typesetting = true;
            let message =
                format!("the typeset sign `{sign}` (U+{:04X}) is read as `{meant}`", sign as u32);
            let help = format!("other TLA+ tools refuse such signs: write `{meant}`");
            self.report(Diagnostic::warning(self.span(sign.len_utf8()), message).with_help(help));
        }
    }
}

/// Returns the length of the `(* ... *)` that `text` starts with, if it is closed.
pub fn comment_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut open = 1;
    let mut length = 2;
    while open > 0 {
        match bytes.get(length..length + 2)? {
            b"(*" => {
                open += 1;
                length += 2;
            }
            b"*)" => {
                open -= 1;
                length += 2;
            }
            _ => length += 1,
        }
    }
    Some(length)
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub(crate) fn leading_word(text: &str) -> &str {
    &text[..text.find(|c| !is_word_character(c)).unwrap_or(text.len())]
}

/// Recognises byte-order marks, zero-width spaces, soft hyphens and the end-of-file mark of DOS.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}')
}

fn word(rest: &str) -> (usize, TokenKind, &str) {
    if rest.starts_with("WF_") || rest.starts_with("SF_") {
        return (3, TokenKind::Fixed, &rest[..3]);
    }
    let word = leading_word(rest);
    if word.bytes().all(|byte| byte.is_ascii_digit()) {
        return literal::number(rest, word.len());
    }
    (word.len(), symbols::keyword(word).unwrap_or(TokenKind::Name), word)
}

fn invalid_character(character: char, span: Span) -> Diagnostic {
    let code = format!("U+{:04X}", character as u32);
    let shown = if character.is_control() || character == '`' {
        code
    } else {
        format!("`{character}` ({code})")
    };
    let error = Diagnostic::error(span, format!("the character {shown} has no meaning in TLA+"));
    error.with_help(match character {
        '‘' | '`' => "a string stands between double quotes, as in `\"text\"`",
        '∆' | 'Δ' => "a definition is written `Name == ...`",
        '∅' => "the empty set is `{}`",
        '—' | '―' | '─' => "write `-` for minus, and four or more of them for a rule",
        'ﬀ'..='ﬆ' => "it is a ligature from typeset text: type its letters one by one",
        '\u{338}' => "it strikes through a sign of typeset text: write `/=` or `\\notin`",
        _ if character.is_alphabetic() => "names are made of the letters A to Z, digits and `_`",
        _ => "it may stand only in a comment or a string",
    })
}
