//! Both syntaxes of PlusCal. Expressions are read by the TLA+ parser; the first error ends the parse.

mod declarations;
mod statements;

use std::ops::Range;

use interleave_syntax::ast::Name;
use interleave_syntax::lexer::{Lexer, Token, TokenKind};
use interleave_syntax::{Diagnostic, FileId, Span, parse_embedded};

use crate::Outcome;
use crate::ast::Algorithm;
use crate::expr::{Expr, is_field};

const KEYWORDS: [&str; 23] = [
    "assert",
    "await",
    "call",
    "define",
    "either",
    "else",
    "fair",
    "goto",
    "if",
    "macro",
    "or",
    "print",
    "procedure",
    "process",
    "return",
    "skip",
    "variable",
    "variables",
    "when",
    "while",
    "with",
    ":=",
    "||",
];
const KEYWORDS_WITHOUT_BRACES: [&str; 5] = ["begin", "do", "elsif", "end", "then"];

pub(crate) fn parse(
    file: FileId,
    text: &str,
    range: Range<usize>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Outcome<Algorithm> {
    let mut lexer = Lexer::new(file, text, range);
    let mut tokens = vec![lexer.next_token()];
    while tokens.last().is_some_and(|last| last.kind != TokenKind::End) {
        tokens.push(lexer.next_token());
    }
    let name = if tokens.get(1).is_some_and(|word| word.is("fair")) { 3 } else { 2 };
    let braces = tokens.get(name + 1).is_some_and(|token| token.is("{"));
    mark_keywords(&mut tokens, braces);
    let mut parser = Parser { text, tokens, at: 0, braces, block_end: 0, depth: 0, warnings: Vec::new() };
    let algorithm = parser.algorithm();
    // Whatever follows the algorithm in its comment is prose.
    let read = match &algorithm {
        Ok(_) => parser.previous().span.end,
        Err(error) => error.span.map_or(0, |span| span.end).max(parser.peek().span.end),
    };
    let lexical =
        lexer.diagnostics.into_iter().filter(|found| found.span.is_some_and(|span| span.start < read));
    let (errors, warnings): (Vec<_>, Vec<_>) = lexical.partition(Diagnostic::is_error);
    if let Some(error) = errors.into_iter().next() {
        return Err(error.into());
    }
    diagnostics.extend(warnings.into_iter().chain(parser.warnings));
    algorithm
}

/// Makes PlusCal's words end an expression. Inside brackets they are free for TLA+ to use.
fn mark_keywords(tokens: &mut [Token], braces: bool) {
    let is_keyword = |word| KEYWORDS.contains(&word) || (!braces && KEYWORDS_WITHOUT_BRACES.contains(&word));
    let mut open = 0_usize;
    for index in 0..tokens.len() {
        let token = tokens[index];
        match token.text {
            _ if token.kind == TokenKind::Str => {}
            "(" | "[" | "<<" => open += 1,
            "{" if !braces => open += 1,
            "}" if !braces => open = open.saturating_sub(1),
            ")" | "]" | "]_" | ">>" | ">>_" => open = open.saturating_sub(1),
            word if open == 0 && is_keyword(word) && !is_field(tokens, index) => {
                tokens[index].kind = TokenKind::Fixed
            }
            _ => {}
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    /// Never empty: the last marks the end.
    tokens: Vec<Token<'a>>,
    at: usize,
    /// The C-like syntax.
    braces: bool,
    /// Just past the last brace that closed statements, where no semicolon is needed.
    block_end: usize,
    depth: usize,
    warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn ahead(&self, count: usize) -> Token<'a> {
        self.tokens[(self.at + count).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    fn previous(&self) -> Token<'a> {
        self.tokens[self.at.saturating_sub(1)]
    }

    fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.kind != TokenKind::End);
        token
    }

    fn is_at(&self, text: &str) -> bool {
        self.peek().is(text)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.is_at(text);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Outcome<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`")).into()) }
    }

    fn unexpected(&self, what: &str) -> Diagnostic {
        let found = self.peek();
        if found.kind == TokenKind::End {
            return Diagnostic::error(
                self.previous().span,
                format!("expected {what} before the comment ends"),
            );
        }
        let error = Diagnostic::error(
            found.span,
            format!("expected {what}, found `{}`", &self.text[found.span.range()]),
        );
        match found.text {
            "==" => error
                .with_help("`=` compares or gives a first value, `:=` assigns, and `==` belongs in `define`"),
            "{" if !self.braces => error.with_help("an algorithm uses braces only if one follows its name"),
            "begin" | "do" | "then" | "end" | "elsif" if self.braces => {
                error.with_help("a brace follows this algorithm's name, so it uses braces throughout")
            }
            word if word != word.to_lowercase() && what.trim_matches('`') == word.to_lowercase() => {
                error.with_help("the keywords of PlusCal are written in small letters")
            }
            _ => error,
        }
    }

    fn missing_semicolon(&self, rule: &str) -> Box<Diagnostic> {
        let last = self.previous().span;
        let message = format!("a `;` is missing after `{}`", &self.text[last.range()]);
        Diagnostic::error(last, message).with_help(rule).into()
    }

    fn name(&mut self) -> Outcome<Name> {
        if self.peek().kind == TokenKind::Name {
            Ok(self.take_name())
        } else {
            Err(self.unexpected("a name").into())
        }
    }

    fn take_name(&mut self) -> Name {
        let token = self.advance();
        Name { text: token.text.to_owned(), span: token.span }
    }

    fn span_from(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }

    fn expr(&mut self) -> Outcome<Expr> {
        let tokens = &self.tokens[self.at..];
        let (parsed, diagnostics) = parse_embedded(self.text, tokens);
        let (errors, warnings): (Vec<_>, Vec<_>) = diagnostics.into_iter().partition(Diagnostic::is_error);
        match (parsed, errors.into_iter().next()) {
            (Some(parsed), None) => {
                self.warnings.extend(warnings);
                let expr = Expr::read(self.text, tokens, &parsed);
                self.at += parsed.length;
                Ok(expr)
            }
            (_, error) => Err(error.unwrap_or_else(|| self.unexpected("an expression")).into()),
        }
    }

    /// `(a, b)` or `()`.
    fn parenthesised<T>(&mut self, item: fn(&mut Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        self.expect("(")?;
        let mut items = Vec::new();
        while !self.eat(")") {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.unexpected("`,` or `)`").into());
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `end if`, `end process` and the like.
    fn end(&mut self, opening: Token) -> Outcome<()> {
        if self.eat("end") && self.eat(opening.text) {
            return Ok(());
        }
        let what = format!("`end {}`", opening.text);
        let error = if self.previous().is("end") && self.peek().kind == TokenKind::Fixed && !self.is_at(";") {
            let found = self.peek();
            Diagnostic::error(
                self.previous().span.to(found.span),
                format!("expected {what}, found `end {}`", found.text),
            )
        } else {
            self.unexpected(&what)
        };
        Err(error.with_related(opening.span, format!("this `{}` is still open", opening.text)).into())
    }
}
