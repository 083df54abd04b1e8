//! A TLA+ expression as the user wrote it, kept as tokens so that it can be written out with names
//! replaced. Bulleted lists are kept as structure, so they stay aligned however long the
//! replacements are.

use std::collections::HashMap;
use std::ops::Range;

use interleave_syntax::ast::{self, ExprKind, Name};
use interleave_syntax::lexer::{Token, TokenKind};
use interleave_syntax::{Embedded, ListLayout, Span};

#[derive(Clone, Default)]
pub struct Expr {
    pub pieces: Vec<Piece>,
    /// An expression that the translator generated has no span.
    pub span: Option<Span>,
    pub precedence: Precedence,
}

/// This says how tightly an expression binds, and so where it needs parentheses.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Precedence {
    /// The expression has the form `x[i].field`, so it can be assigned.
    Target,
    #[default]
    Atom,
    /// The expression can stand to the right of `=` without parentheses.
    Value,
    Loose,
}

#[derive(Clone)]
pub enum Piece {
    /// This name may be a variable, a macro's parameter or `self`, so it may be replaced.
    Name(Name),
    /// This token of the user's is never replaced.
    Token(Name),
    Text(String),
    /// The translator itself refers to this variable, which has one value for each process.
    ProcessLocal(String),
    /// A new line starts, indented this far from the start of the expression or list item.
    Break(usize),
    /// Each item of this bulleted list starts with its bullet.
    List(Vec<Vec<Piece>>),
    /// A macro's argument has replaced the parameter at this span.
    Argument(Expr, Span),
}

impl Piece {
    pub fn text(text: impl Into<String>) -> Piece {
        Piece::Text(text.into())
    }
}

impl Expr {
    pub fn generated(pieces: Vec<Piece>) -> Expr {
        Expr { pieces, ..Expr::default() }
    }

    pub fn text(text: impl Into<String>) -> Expr {
        Expr::generated(vec![Piece::text(text)])
    }

    pub fn read(text: &str, tokens: &[Token], parsed: &Embedded) -> Expr {
        let tokens = &tokens[..parsed.length];
        let binds_self = tokens.windows(3).any(|three| {
            let opens =
                ["[", "{"].iter().any(|bracket| three[0].is(bracket)) && three[2].is(r"\in");
            three[1].is("self")
                && (opens || [r"\A", r"\E", "CHOOSE", "LET"].iter().any(|word| three[0].is(word)))
        });
        let lists = parsed.lists.iter().map(|list| (list.bullets[0], list)).collect();
        let reader = PieceReader { text, tokens, lists, binds_self };
        Expr {
            pieces: reader.pieces(0..tokens.len()),
            span: Some(parsed.expr.span),
            precedence: precedence_of(&parsed.expr),
        }
    }

    /// Keeps each token in the column where it stood, and replaces none of them.
    pub fn verbatim(text: &str, tokens: &[Token]) -> Expr {
        let margin = tokens.iter().map(|token| token.column).min().unwrap_or(0) as usize;
        let mut pieces = Vec::new();
        let mut column = margin;
        for token in tokens {
            let source = &text[token.span.range()];
            if token.starts_line && !pieces.is_empty() {
                pieces.push(Piece::Break(0));
                column = margin;
            }
            pieces.push(Piece::text(" ".repeat((token.column as usize).saturating_sub(column))));
            pieces.push(Piece::Token(Name { text: source.to_owned(), span: token.span }));
            column = token.column as usize + source.chars().count();
        }
        let span = tokens.first().zip(tokens.last()).map(|(first, last)| first.span.to(last.span));
        Expr { pieces, span, precedence: Precedence::Loose }
    }

    /// Visits every piece that holds no others.
    pub fn for_each_leaf(&mut self, visit: &mut impl FnMut(&mut Piece)) {
        let mut pending = vec![&mut self.pieces];
        while let Some(pieces) = pending.pop() {
            for piece in pieces {
                match piece {
                    Piece::List(items) => pending.extend(items),
                    Piece::Argument(argument, _) => pending.push(&mut argument.pieces),
                    leaf => visit(leaf),
                }
            }
        }
    }

    /// Yields every piece, with the number of lists and arguments that enclose it.
    pub fn all_pieces(&self) -> impl Iterator<Item = (&Piece, usize)> {
        let mut pending: Vec<_> = self.pieces.iter().map(|piece| (piece, 0)).collect();
        std::iter::from_fn(move || {
            let (piece, depth) = pending.pop()?;
            match piece {
                Piece::List(items) => {
                    pending.extend(items.iter().flatten().map(|inner| (inner, depth + 1)))
                }
                Piece::Argument(argument, _) => {
                    pending.extend(argument.pieces.iter().map(|inner| (inner, depth + 1)))
                }
                _ => {}
            }
            Some((piece, depth))
        })
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.all_pieces()
            .any(|(piece, _)| matches!(piece, Piece::Name(found) if found.text == name))
    }

    /// Whether the expression is `TRUE`, with or without parentheses.
    pub fn is_true(&self) -> bool {
        self.all_pieces().all(|(piece, _)| match piece {
            Piece::Name(word) | Piece::Token(word) => {
                ["TRUE", "(", ")"].contains(&word.text.as_str())
            }
            _ => true,
        })
    }

    /// Splits `x[i].field` into the variable and the path after it.
    pub fn as_target(&self) -> Option<(Name, Vec<Piece>)> {
        let (first, rest) =
            self.pieces.split_first().filter(|_| self.precedence == Precedence::Target)?;
        let (variable, mut path) = match first {
            Piece::Name(variable) => (variable.clone(), Vec::new()),
            Piece::Argument(argument, _) => argument.as_target()?,
            _ => return None,
        };
        path.extend_from_slice(rest);
        Some((variable, path))
    }
}

fn precedence_of(expr: &ast::Expr) -> Precedence {
    let mut root = expr;
    while let ExprKind::Apply(function, _) = &root.kind {
        root = function;
    }
    let is_path_from_name = match &root.kind {
        ExprKind::Call(name, _) => name.span == root.span && name.span.start == expr.span.start,
        _ => false,
    };
    match &expr.kind {
        _ if is_path_from_name => Precedence::Target,
        ExprKind::Call(name, operands) => match (name.text.as_str(), operands.first()) {
            (_, None) => Precedence::Atom,
            // The parentheses of `F(a)` or `(a + b)` close after the last operand.
            _ if operands.last().is_some_and(|last| last.span.end < expr.span.end) => {
                Precedence::Atom
            }
            ("+" | "-" | "-." | "*" | "%" | "^" | ".." | "@@" | ":>" | "~", _) => Precedence::Value,
            (r"\div" | r"\cup" | r"\cap" | r"\" | r"\o" | "SUBSET" | "UNION" | "DOMAIN", _) => {
                Precedence::Value
            }
            _ => Precedence::Loose,
        },
        ExprKind::If(..) | ExprKind::Choose(..) | ExprKind::Let(..) | ExprKind::Product(_) => {
            Precedence::Value
        }
        ExprKind::And(_)
        | ExprKind::Or(_)
        | ExprKind::Case { .. }
        | ExprKind::Quantified(..)
        | ExprKind::Label { .. } => Precedence::Loose,
        _ => Precedence::Atom,
    }
}

/// Whether the word at `index` names a field, or a part of an instance, and so stands for nothing
/// else.
pub fn is_field(tokens: &[Token], index: usize) -> bool {
    let before = |text| index.checked_sub(1).is_some_and(|before| tokens[before].is(text));
    let after = |text| tokens.get(index + 1).is_some_and(|after| after.is(text));
    before(".") || before("!") || ((before("[") || before(",")) && (after("|->") || after(":")))
}

struct PieceReader<'a> {
    text: &'a str,
    tokens: &'a [Token<'a>],
    /// Each list is found by the index of its first bullet.
    lists: HashMap<usize, &'a ListLayout>,
    binds_self: bool,
}

impl PieceReader<'_> {
    fn pieces(&self, range: Range<usize>) -> Vec<Piece> {
        let mut pieces = Vec::new();
        let mut index = range.start;
        while index < range.end {
            let token = &self.tokens[index];
            if index > range.start && token.starts_line {
                pieces.push(Piece::Break(
                    token.column.saturating_sub(self.tokens[range.start].column) as usize,
                ));
            } else if index > range.start && self.tokens[index - 1].span.end < token.span.start {
                pieces.push(Piece::text(" "));
            }
            let Some(list) = self.lists.get(&index) else {
                pieces.push(self.word(index));
                index += 1;
                continue;
            };
            index = list.end;
            // Such a token was outside the last item only by its column, which may change.
            let next = self.tokens[..range.end].get(index);
            if next.is_some_and(|next| {
                next.kind == TokenKind::Operator || next.is("[") || next.is(".")
            }) {
                pieces.extend([Piece::text("("), self.list(list), Piece::text(")")]);
            } else {
                pieces.push(self.list(list));
            }
        }
        pieces
    }

    fn list(&self, list: &ListLayout) -> Piece {
        let ends = list.bullets.iter().skip(1).chain([&list.end]);
        let item = |(&bullet, &end): (&usize, &usize)| {
            let mut pieces = vec![self.word(bullet), Piece::text(" ")];
            pieces.extend(self.pieces(bullet + 1..end));
            pieces
        };
        Piece::List(list.bullets.iter().zip(ends).map(item).collect())
    }

    fn word(&self, index: usize) -> Piece {
        let token = &self.tokens[index];
        let word = Name { text: self.text[token.span.range()].to_owned(), span: token.span };
        let is_free = token.kind == TokenKind::Name && !(self.binds_self && token.is("self"));
        if is_free && !is_field(self.tokens, index) {
            Piece::Name(word)
        } else {
            Piece::Token(word)
        }
    }
}
