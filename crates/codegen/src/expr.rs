//! A TLA+ expression as the user wrote it, kept as words so that it can be written out with names replaced.
//! Bulleted lists are kept as structure, so they stay aligned however long the replacements are.

use std::collections::HashMap;
use std::ops::Range;

use interleave_syntax::ast::{self, ExprKind, Name};
use interleave_syntax::lexer::{Token, TokenKind};
use interleave_syntax::{Embedded, ListLayout, Span};

#[derive(Clone, Default)]
pub struct Expr {
    pub pieces: Vec<Piece>,
    /// Absent if the translator made it.
    pub span: Option<Span>,
    pub binding: Binding,
}

/// How well an expression holds together without parentheses.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Binding {
    /// `x[i].field`, which can be assigned.
    Target,
    #[default]
    Atom,
    /// It can stand to the right of `=`.
    Value,
    Loose,
}

#[derive(Clone)]
pub enum Piece {
    /// A name that may be a variable, a macro's parameter or `self`.
    Name(Name),
    /// Any other token.
    Word(Name),
    Text(String),
    /// A variable that has one value a process, as the translator itself refers to it.
    Own(String),
    /// A new line, indented so far from the start of the expression or item.
    Break(usize),
    /// Items, each with its bullet.
    List(Vec<Vec<Piece>>),
    /// A macro's argument, with the place of the parameter that it replaces.
    Argument(Expr, Span),
}

impl Piece {
    pub fn text(text: impl Into<String>) -> Piece {
        Piece::Text(text.into())
    }
}

impl Expr {
    pub fn made(pieces: Vec<Piece>) -> Expr {
        Expr { pieces, ..Expr::default() }
    }

    pub fn text(text: impl Into<String>) -> Expr {
        Expr::made(vec![Piece::text(text)])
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
        let reader = Reader { text, tokens, lists, binds_self };
        Expr {
            pieces: reader.pieces(0..tokens.len()),
            span: Some(parsed.expr.span),
            binding: binding(&parsed.expr),
        }
    }

    /// Tokens in which nothing is replaced, each in the column where it stood.
    pub fn verbatim(text: &str, tokens: &[Token]) -> Expr {
        let margin = tokens.iter().map(|token| token.column).min().unwrap_or(0) as usize;
        let (mut pieces, mut column) = (Vec::new(), margin);
        for token in tokens {
            let source = &text[token.span.range()];
            if token.starts_line && !pieces.is_empty() {
                pieces.push(Piece::Break(0));
                column = margin;
            }
            pieces.push(Piece::text(" ".repeat((token.column as usize).saturating_sub(column))));
            pieces.push(Piece::Word(Name { text: source.to_owned(), span: token.span }));
            column = token.column as usize + source.chars().count();
        }
        let span = tokens.first().zip(tokens.last()).map(|(first, last)| first.span.to(last.span));
        Expr { pieces, span, binding: Binding::Loose }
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

    /// Every piece, with how many lists and arguments enclose it.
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

    /// Whether it is `TRUE`, in parentheses or not.
    pub fn is_true(&self) -> bool {
        self.all_pieces().all(|(piece, _)| match piece {
            Piece::Name(word) | Piece::Word(word) => {
                ["TRUE", "(", ")"].contains(&word.text.as_str())
            }
            _ => true,
        })
    }

    /// The variable and the path of `x[i].field`.
    pub fn as_target(&self) -> Option<(Name, Vec<Piece>)> {
        let (first, rest) =
            self.pieces.split_first().filter(|_| self.binding == Binding::Target)?;
        let (variable, mut path) = match first {
            Piece::Name(variable) => (variable.clone(), Vec::new()),
            Piece::Argument(argument, _) => argument.as_target()?,
            _ => return None,
        };
        path.extend_from_slice(rest);
        Some((variable, path))
    }
}

fn binding(expr: &ast::Expr) -> Binding {
    let mut root = expr;
    while let ExprKind::Apply(function, _) = &root.kind {
        root = function;
    }
    match &expr.kind {
        _ if matches!(&root.kind, ExprKind::Call(name, _) if name.span == root.span && name.span.start == expr.span.start) => {
            Binding::Target
        }
        ExprKind::Call(name, operands) => match (name.text.as_str(), operands.first()) {
            (_, None) => Binding::Atom,
            // The parentheses of `F(a)` or `(a + b)` close after the last operand.
            _ if operands.last().is_some_and(|last| last.span.end < expr.span.end) => Binding::Atom,
            ("+" | "-" | "-." | "*" | "%" | "^" | ".." | "@@" | ":>" | "~", _) => Binding::Value,
            (r"\div" | r"\cup" | r"\cap" | r"\" | r"\o" | "SUBSET" | "UNION" | "DOMAIN", _) => {
                Binding::Value
            }
            _ => Binding::Loose,
        },
        ExprKind::If(..) | ExprKind::Choose(..) | ExprKind::Let(..) | ExprKind::Product(_) => {
            Binding::Value
        }
        ExprKind::And(_)
        | ExprKind::Or(_)
        | ExprKind::Case { .. }
        | ExprKind::Quantified(..)
        | ExprKind::Label { .. } => Binding::Loose,
        _ => Binding::Atom,
    }
}

/// Whether the word at `index` names a field, or a part of an instance, and so stands for nothing else.
pub fn is_field(tokens: &[Token], index: usize) -> bool {
    let before = |text| index.checked_sub(1).is_some_and(|before| tokens[before].is(text));
    let after = |text| tokens.get(index + 1).is_some_and(|after| after.is(text));
    before(".") || before("!") || ((before("[") || before(",")) && (after("|->") || after(":")))
}

struct Reader<'a> {
    text: &'a str,
    tokens: &'a [Token<'a>],
    /// By the index of the first bullet.
    lists: HashMap<usize, &'a ListLayout>,
    binds_self: bool,
}

impl Reader<'_> {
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
            // Only its column kept such a token out of the last item.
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
        if is_free && !is_field(self.tokens, index) { Piece::Name(word) } else { Piece::Word(word) }
    }
}
