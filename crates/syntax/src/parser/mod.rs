//! The parser works by recursive descent over the tokens of one module.
//!
//! It recovers from errors in panic mode: an error abandons the current unit, and parsing resumes
//! at the next line that starts one. Nesting is bounded, so no input can overflow the stack.

mod bounds;
mod brackets;
mod bullets;
mod config;
mod definition;
mod embedded;
mod errors;
mod expr;
mod file;
mod keyword_forms;
mod module;
mod operand;
mod proof;
mod reference;

pub use config::{
    SECTION_KEYWORDS, config_tokens, find_inline_config, parse_config, parse_config_range,
};
pub use embedded::{Embedded, ListLayout, parse_embedded};
pub use file::{parse, parse_expression};

use crate::ast::{Expr, ExprKind, Name};
use crate::lexer::{Token, TokenKind, string_value};
use crate::{Diagnostic, MAX_DEPTH, MAX_DIAGNOSTICS, MAX_NESTING, Span};

/// This error value says that a diagnostic has already been recorded.
struct Reported;

type Parsed<T> = Result<T, Reported>;

struct Parser<'a, 't> {
    text: &'a str,
    tokens: &'t [Token<'a>],
    /// This token stands for every position past the last one.
    end: Token<'a>,
    position: usize,
    /// A token in or left of the column of the innermost list's bullet ends the current item.
    enclosing_bullet: Option<Token<'a>>,
    /// A nearby `/\` or `\/` was probably meant to be a bullet of this list.
    nearby_list: Option<bullets::NearbyList<'a>>,
    /// The current unit of the module starts in this column.
    unit_column: Option<u32>,
    /// This many constructs are open.
    depth: usize,
    /// The tree of the expression being read is this deep. It grows as operators wrap the
    /// expression.
    tree_depth: usize,
    imports: Vec<Name>,
    /// The layouts of lists are kept only for an embedded expression.
    lists: Option<Vec<embedded::ListLayout>>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a, 't> Parser<'a, 't> {
    fn new(text: &'a str, tokens: &'t [Token<'a>], end: Token<'a>) -> Parser<'a, 't> {
        Parser {
            text,
            tokens,
            end,
            position: 0,
            enclosing_bullet: None,
            nearby_list: None,
            unit_column: None,
            depth: 0,
            tree_depth: 0,
            imports: Vec::new(),
            lists: None,
            diagnostics: Vec::new(),
        }
    }

    /// Returns the token `count` places after the next one, whatever its column.
    fn lookahead(&self, count: usize) -> &Token<'a> {
        self.tokens.get(self.position + count).unwrap_or(&self.end)
    }

    fn is_outside_item(&self) -> bool {
        self.enclosing_bullet
            .as_ref()
            .is_some_and(|bullet| self.lookahead(0).column <= bullet.column)
    }

    /// Returns the next token, or the end if that lies outside the current bullet's item.
    fn peek(&self) -> &Token<'a> {
        if self.is_outside_item() { &self.end } else { self.lookahead(0) }
    }

    fn is_at(&self, text: &str) -> bool {
        self.peek().is(text)
    }

    fn advance(&mut self) -> Token<'a> {
        let token = *self.lookahead(0);
        self.position = self.tokens.len().min(self.position + 1);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.is_at(text);
        if found {
            self.position += 1;
        }
        found
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Expects the token that ends or continues what `opening` began.
    fn close(&mut self, opening: Span, text: &str) -> Parsed<()> {
        if self.eat(text) {
            return Ok(());
        }
        let note = format!("this `{}` needs its `{text}`", self.source(opening));
        Err(self.fail(self.unexpected(&format!("`{text}`")).with_related(opening, note)))
    }

    fn name(&mut self) -> Parsed<Name> {
        match self.peek().kind {
            TokenKind::Name => Ok(self.take_name()),
            _ => Err(self.expected("a name")),
        }
    }

    fn name_or_operator(&mut self) -> Parsed<Name> {
        if self.peek().kind == TokenKind::Operator { Ok(self.take_name()) } else { self.name() }
    }

    fn take_name(&mut self) -> Name {
        let token = self.advance();
        Name { text: token.text.to_owned(), span: token.span }
    }

    fn comma_separated<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn previous(&self) -> &Token<'a> {
        self.tokens.get(self.position.saturating_sub(1)).unwrap_or(&self.end)
    }

    fn span_from(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    fn node(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span_from(start) }
    }

    fn source(&self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        // Warnings must not crowd out the error that makes a tree unusable.
        let room = if diagnostic.is_error() { 2 * MAX_DIAGNOSTICS } else { MAX_DIAGNOSTICS };
        if self.diagnostics.len() < room {
            self.diagnostics.push(diagnostic);
        }
    }

    fn fail(&mut self, error: Diagnostic) -> Reported {
        self.report(error);
        Reported
    }

    fn expected(&mut self, what: &str) -> Reported {
        self.fail(self.unexpected(what))
    }

    /// Runs `parse` one level deeper. Every cycle of calls in the parser passes through here.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= MAX_NESTING {
            return Err(self.too_deep(MAX_NESTING));
        }
        self.depth += 1;
        let outer = std::mem::replace(&mut self.tree_depth, self.depth);
        let result = parse(self);
        self.tree_depth = self.tree_depth.max(outer);
        self.depth -= 1;
        result
    }

    /// Notes that what has been read of the current expression gets this many nodes above it.
    fn add_tree_depth(&mut self, levels: usize) -> Parsed<()> {
        self.tree_depth += levels;
        if self.tree_depth > MAX_DEPTH { Err(self.too_deep(MAX_DEPTH)) } else { Ok(()) }
    }

    fn too_deep(&mut self, limit: usize) -> Reported {
        let error = Diagnostic::error(
            self.previous().span,
            format!("this is nested more than {limit} levels deep"),
        );
        self.fail(error.with_help("give some of its parts definitions of their own"))
    }
}

/// Returns the distinct texts of the tokens of one kind, in order of first appearance.
fn distinct_texts(tokens: &[Token], kind: TokenKind) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let mut words = Vec::new();
    for token in tokens.iter().filter(|token| token.kind == kind) {
        let word = match token.kind {
            TokenKind::Str if token.text.contains('\\') => string_value(token.text).into(),
            _ => std::borrow::Cow::Borrowed(token.text),
        };
        if seen.insert(word.clone()) {
            words.push(word.into_owned());
        }
    }
    words
}
