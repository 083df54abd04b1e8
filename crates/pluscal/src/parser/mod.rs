//! A recursive-descent parser for both syntaxes of PlusCal. Expressions are read by the TLA+
//! parser, and the first error ends the parse.

mod declarations;
mod statements;

use std::ops::Range;

use interleave_codegen::{Cursor, Expr, TranslateResult, is_field};
use interleave_syntax::ast::Name;
use interleave_syntax::lexer::{Token, TokenKind};
use interleave_syntax::{Diagnostic, FileId};

use crate::ast::Algorithm;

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
) -> TranslateResult<Algorithm> {
    let mut input = Cursor::new(file, text, range);
    let tokens = &mut input.tokens;
    let name = if tokens.get(1).is_some_and(|word| word.is("fair")) { 3 } else { 2 };
    let uses_braces = tokens.get(name + 1).is_some_and(|token| token.is("{"));
    mark_keywords(tokens, uses_braces);
    let mut parser = Parser { input, uses_braces, block_end: 0, depth: 0 };
    let algorithm = parser.algorithm();
    parser.input.finish(algorithm, diagnostics)
}

/// Marks PlusCal's keywords, so that they end an expression. Inside brackets they are free for TLA+
/// to use.
fn mark_keywords(tokens: &mut [Token], uses_braces: bool) {
    let is_keyword = |word| {
        KEYWORDS.contains(&word) || (!uses_braces && KEYWORDS_WITHOUT_BRACES.contains(&word))
    };
    let mut open = 0_usize;
    for index in 0..tokens.len() {
        let token = tokens[index];
        match token.text {
            _ if token.kind == TokenKind::Str => {}
            "(" | "[" | "<<" => open += 1,
            "{" if !uses_braces => open += 1,
            "}" if !uses_braces => open = open.saturating_sub(1),
            ")" | "]" | "]_" | ">>" | ">>_" => open = open.saturating_sub(1),
            word if open == 0 && is_keyword(word) && !is_field(tokens, index) => {
                tokens[index].kind = TokenKind::Fixed
            }
            _ => {}
        }
    }
}

struct Parser<'a> {
    input: Cursor<'a>,
    /// Whether the algorithm is in the C-like syntax.
    uses_braces: bool,
    /// This is the position after the last brace that closed a block, where no semicolon is needed.
    block_end: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn expect(&mut self, text: &str) -> TranslateResult<()> {
        if self.input.eat(text) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{text}`")).into())
        }
    }

    fn unexpected(&self, what: &str) -> Diagnostic {
        let found = self.input.peek();
        let error = self.input.unexpected(what);
        match found.text {
            "==" => error.with_help(
                "`=` compares or gives a first value, `:=` assigns, and `==` belongs in `define`",
            ),
            "{" if !self.uses_braces => {
                error.with_help("an algorithm uses braces only if one follows its name")
            }
            "begin" | "do" | "then" | "end" | "elsif" if self.uses_braces => error
                .with_help("a brace follows this algorithm's name, so it uses braces throughout"),
            word if word != word.to_lowercase()
                && what.trim_matches('`') == word.to_lowercase() =>
            {
                error.with_help("the keywords of PlusCal are written in small letters")
            }
            _ => error,
        }
    }

    fn name(&mut self) -> TranslateResult<Name> {
        if self.input.peek().kind == TokenKind::Name {
            Ok(self.input.take_name())
        } else {
            Err(self.unexpected("a name").into())
        }
    }

    fn expr(&mut self) -> TranslateResult<Expr> {
        let (expr, _) = self.input.expr()?.ok_or_else(|| self.unexpected("an expression"))?;
        Ok(expr)
    }

    /// Parses `(a, b)` or `()`.
    fn parenthesised<T>(
        &mut self,
        item: fn(&mut Self) -> TranslateResult<T>,
    ) -> TranslateResult<Vec<T>> {
        self.expect("(")?;
        let mut items = Vec::new();
        while !self.input.eat(")") {
            if !items.is_empty() && !self.input.eat(",") {
                return Err(self.unexpected("`,` or `)`").into());
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses `end if`, `end process` or the like.
    fn end(&mut self, opening: Token) -> TranslateResult<()> {
        if self.input.eat("end") && self.input.eat(opening.text) {
            return Ok(());
        }
        let what = format!("`end {}`", opening.text);
        let error = if self.input.previous().is("end")
            && self.input.peek().kind == TokenKind::Fixed
            && !self.input.is_at(";")
        {
            let found = self.input.peek();
            Diagnostic::error(
                self.input.previous().span.to(found.span),
                format!("expected {what}, found `end {}`", found.text),
            )
        } else {
            self.unexpected(&what)
        };
        Err(error
            .with_related(opening.span, format!("this `{}` is still open", opening.text))
            .into())
    }
}
