//! Parses prefix, infix and postfix operators by precedence climbing.
//!
//! Each call knows the operator on its left, and takes the operators on the right for as long as
//! they bind more tightly. Precedences are ranges, so neither of two operators may bind more
//! tightly, and that is an error.

use super::{Parsed, Parser};
use crate::ast::{Expr, ExprKind, Junction, Name};
use crate::lexer::TokenKind;
use crate::operators::{self, Precedence};
use crate::{Diagnostic, Span};

/// A longer chain of an associative operator is grouped by halves, to keep its tree shallow.
const MAX_LEFT_DEEP_CHAIN: usize = 64;

/// An operator is pending while its right operand is being read.
#[derive(Clone, Copy)]
pub(super) struct PendingOperator<'a> {
    pub(super) text: &'a str,
    span: Span,
    precedence: Precedence,
}

impl<'a> Parser<'a, '_> {
    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        self.expr_after(None)
    }

    /// Reads as much as belongs to the operator on the left.
    pub(super) fn expr_after(&mut self, left: Option<PendingOperator<'a>>) -> Parsed<Expr> {
        self.nested(|parser| {
            let nearby_list = parser.nearby_list;
            let first = parser.operand(left)?;
            let whole = parser.operators_after(first, left);
            parser.nearby_list = nearby_list;
            whole
        })
    }

    fn operators_after(&mut self, first: Expr, left: Option<PendingOperator<'a>>) -> Parsed<Expr> {
        let mut expr = self.postfixes(first)?;
        while let Some(right) = self.peek_infix() {
            if let Some(left) = left {
                let is_chain = left.text == right.text && left.precedence.chains;
                if is_chain || left.precedence.binds_tighter_than(right.precedence) {
                    break;
                }
                if !right.precedence.binds_tighter_than(left.precedence) {
                    return Err(self.fail(self.conflict(left, right)));
                }
            }
            expr = self.chain(expr, right)?;
        }
        Ok(expr)
    }

    pub(super) fn peek_infix(&self) -> Option<PendingOperator<'a>> {
        let token = self.peek();
        if token.kind != TokenKind::Operator {
            return None;
        }
        Some(PendingOperator {
            text: token.text,
            span: token.span,
            precedence: operators::infix(token.text)?,
        })
    }

    fn conflict(&self, left: PendingOperator, right: PendingOperator) -> Diagnostic {
        let first = self.source(left.span);
        let second = self.source(right.span);
        let help = match (operators::infix(left.text), left.text, right.text) {
            (_, "<" | "<=" | ">" | ">=" | "=", "<" | "<=" | ">" | ">=") => {
                format!("compare two values at a time: `a {first} b /\\ b {second} c`")
            }
            (Some(_), ..) => {
                format!("write `(a {first} b) {second} c` or `a {first} (b {second} c)`")
            }
            (None, ..) => format!("write `({first} a) {second} b` or `{first} (a {second} b)`"),
        };
        Diagnostic::error(
            right.span,
            format!("`{first}` and `{second}` need parentheses between them"),
        )
        .with_related(left.span, "neither operator binds tighter than the other")
        .with_help(help)
    }

    /// Reads `first op b op c ...` for as long as the same operator follows.
    fn chain(&mut self, first: Expr, operator: PendingOperator<'a>) -> Parsed<Expr> {
        let start = first.span;
        let mut items = vec![first];
        let mut signs = Vec::new();
        while let Some(next) = self.peek_infix().filter(|next| next.text == operator.text) {
            if let Some(before) = items.last() {
                self.check_misaligned_bullet(before);
            }
            signs.push(self.take_name());
            items.push(self.expr_after(Some(next))?);
        }
        let kind = match operator.text {
            r"/\" => ExprKind::And(Junction { items, bulleted: false }),
            r"\/" => ExprKind::Or(Junction { items, bulleted: false }),
            r"\X" => ExprKind::Product(items),
            text if items.len() > MAX_LEFT_DEEP_CHAIN && operators::is_associative(text) => {
                self.add_tree_depth(items.len().ilog2() as usize + 1)?;
                return Ok(balanced(items, signs));
            }
            _ => {
                self.add_tree_depth(signs.len())?;
                let first = items.remove(0);
                return Ok(signs
                    .into_iter()
                    .zip(items)
                    .fold(first, |a, (sign, b)| binary(a, sign, b)));
            }
        };
        self.add_tree_depth(1)?;
        Ok(self.node(start, kind))
    }

    pub(super) fn prefixed(&mut self, precedence: Precedence) -> Parsed<Expr> {
        let token = *self.peek();
        let name = self.prefix_name();
        let text = if token.text == "-" { "-." } else { token.text };
        let operand =
            self.expr_after(Some(PendingOperator { text, span: token.span, precedence }))?;
        Ok(self.node(token.span, ExprKind::Call(name, vec![operand])))
    }

    fn postfixes(&mut self, mut expr: Expr) -> Parsed<Expr> {
        loop {
            let start = expr.span;
            let token = self.peek();
            let kind = if token.kind == TokenKind::Operator && operators::is_postfix(token.text) {
                ExprKind::Call(self.take_name(), vec![expr])
            } else if token.is("[") || token.is(".") {
                ExprKind::Apply(Box::new(expr), Box::new(self.index()?))
            } else {
                return Ok(expr);
            };
            self.add_tree_depth(1)?;
            expr = self.node(start, kind);
        }
    }

    /// Parses the argument of a function: `[a]`, `[a, b]` or `.name`.
    pub(super) fn index(&mut self) -> Parsed<Expr> {
        let opening = self.advance();
        if opening.is(".") {
            let field = self.field_name()?;
            return Ok(Expr { kind: ExprKind::Str(field.text), span: field.span });
        }
        let mut items = self.comma_separated(Self::expr)?;
        self.close(opening.span, "]")?;
        if items.len() == 1 {
            return Ok(items.remove(0));
        }
        self.add_tree_depth(1)?;
        Ok(self.node(opening.span, ExprKind::Tuple(items)))
    }
}

fn binary(left: Expr, sign: Name, right: Expr) -> Expr {
    Expr { span: left.span.to(right.span), kind: ExprKind::Call(sign, vec![left, right]) }
}

fn balanced(mut items: Vec<Expr>, mut signs: Vec<Name>) -> Expr {
    if signs.is_empty() {
        return items.remove(0);
    }
    let half = items.len() / 2;
    let right = balanced(items.split_off(half), signs.split_off(half));
    let sign = signs.remove(half - 1);
    binary(balanced(items, signs), sign, right)
}
