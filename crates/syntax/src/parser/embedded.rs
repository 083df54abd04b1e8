//! Parses TLA+ expressions inside another language, such as PlusCal.

use super::Parser;
use crate::Diagnostic;
use crate::ast::Expr;
use crate::lexer::{Token, TokenKind};

pub struct Embedded {
    pub expr: Expr,
    /// The expression takes this many tokens.
    pub length: usize,
    pub lists: Vec<ListLayout>,
}

/// A list's layout holds the indices of its tokens, so that a translator can align it again.
pub struct ListLayout {
    pub bullets: Vec<usize>,
    /// This is the index of the first token after the list.
    pub end: usize,
}

/// Reads the longest expression that `tokens` start with. The last token must be of the kind `End`.
pub fn parse_embedded(text: &str, tokens: &[Token]) -> (Option<Embedded>, Vec<Diagnostic>) {
    let Some(end) = tokens.last().filter(|last| last.kind == TokenKind::End) else {
        return (None, Vec::new());
    };
    let mut parser = Parser::new(text, tokens, *end);
    parser.lists = Some(Vec::new());
    let mut expr = parser.expr();
    if expr.is_ok() && parser.is_at_bang_equals() {
        expr = Err(parser.expected("an operator"));
    }
    let lists = parser.lists.unwrap_or_default();
    (expr.ok().map(|expr| Embedded { expr, length: parser.position, lists }), parser.diagnostics)
}
