//! A cursor over the tokens of a comment, for the translators' recursive-descent parsers.
//! Expressions are left to the TLA+ parser.

use std::ops::Range;

use interleave_syntax::ast::{self, Name};
use interleave_syntax::lexer::{Lexer, Token, TokenKind};
use interleave_syntax::{Diagnostic, FileId, Span, parse_embedded};

use crate::{Expr, TranslateResult};

pub struct Cursor<'a> {
    pub text: &'a str,
    /// This is never empty, since the last token marks the end.
    pub tokens: Vec<Token<'a>>,
    pub at: usize,
    pub warnings: Vec<Diagnostic>,
    lexer_diagnostics: Vec<Diagnostic>,
}

impl<'a> Cursor<'a> {
    pub fn new(file: FileId, text: &'a str, range: Range<usize>) -> Cursor<'a> {
        let mut lexer = Lexer::new(file, text, range);
        let mut tokens = vec![lexer.next_token()];
        while tokens.last().is_some_and(|last| last.kind != TokenKind::End) {
            tokens.push(lexer.next_token());
        }
        Cursor { text, tokens, at: 0, warnings: Vec::new(), lexer_diagnostics: lexer.diagnostics }
    }

    /// Returns the result of the parse, unless the lexer found an error in the part that was read.
    /// The rest of the comment is prose, so its errors do not count.
    pub fn finish<T>(
        self,
        parsed: TranslateResult<T>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> TranslateResult<T> {
        let read_up_to = match &parsed {
            Ok(_) => self.previous().span.end,
            Err(error) => error.span.map_or(0, |span| span.end).max(self.peek().span.end),
        };
        let lexer_diagnostics = self
            .lexer_diagnostics
            .into_iter()
            .filter(|found| found.span.is_some_and(|span| span.start < read_up_to));
        let (errors, warnings): (Vec<_>, Vec<_>) =
            lexer_diagnostics.partition(Diagnostic::is_error);
        if let Some(error) = errors.into_iter().next() {
            return Err(error.into());
        }
        diagnostics.extend(warnings.into_iter().chain(self.warnings));
        parsed
    }

    pub fn ahead(&self, count: usize) -> Token<'a> {
        self.tokens[(self.at + count).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub fn previous(&self) -> Token<'a> {
        self.tokens[self.at.saturating_sub(1)]
    }

    pub fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.kind != TokenKind::End);
        token
    }

    pub fn is_at(&self, text: &str) -> bool {
        self.peek().is(text)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.is_at(text);
        self.at += usize::from(found);
        found
    }

    pub fn take_name(&mut self) -> Name {
        let token = self.advance();
        Name { text: token.text.to_owned(), span: token.span }
    }

    pub fn span_from(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    /// Reads the expression at the cursor, if there is one, and returns its text and its tree.
    pub fn expr(&mut self) -> TranslateResult<Option<(Expr, ast::Expr)>> {
        let tokens = &self.tokens[self.at..];
        let (parsed, diagnostics) = parse_embedded(self.text, tokens);
        let (errors, warnings): (Vec<_>, Vec<_>) =
            diagnostics.into_iter().partition(Diagnostic::is_error);
        if let Some(error) = errors.into_iter().next() {
            return Err(error.into());
        }
        self.warnings.extend(warnings);
        self.at += parsed.as_ref().map_or(0, |parsed| parsed.length);
        Ok(parsed.map(|parsed| (Expr::read(self.text, tokens, &parsed), parsed.expr)))
    }

    pub fn unexpected(&self, what: &str) -> Diagnostic {
        let Token { kind, span, .. } = self.peek();
        if kind == TokenKind::End {
            Diagnostic::error(
                self.previous().span,
                format!("expected {what} before the comment ends"),
            )
        } else {
            Diagnostic::error(
                span,
                format!("expected {what}, found `{}`", &self.text[span.range()]),
            )
        }
    }

    pub fn missing_semicolon(&self, rule: &str) -> Box<Diagnostic> {
        let last = self.previous().span;
        let message = format!("a `;` is missing after `{}`", &self.text[last.range()]);
        Diagnostic::error(last, message).with_help(rule).into()
    }
}
