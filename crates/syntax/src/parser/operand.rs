//! Parses what stands between operators, and hands each compound form to its own parser.

use super::bullets::is_bullet;
use super::expr::PendingOperator;
use super::{Parsed, Parser};
use crate::ast::{Expr, ExprKind};
use crate::lexer::{TokenKind, integer_value, string_value};
use crate::operators;

impl<'a> Parser<'a, '_> {
    pub(super) fn operand(&mut self, left: Option<PendingOperator<'a>>) -> Parsed<Expr> {
        if is_bullet(self.peek()) {
            return self.bulleted_list();
        }
        let token = *self.peek();
        let parse: fn(&mut Self) -> Parsed<ExprKind> = match (token.kind, token.text) {
            (TokenKind::Name, _) if self.is_at_next_unit() => {
                return Err(self.expected("an expression"));
            }
            (TokenKind::Name | TokenKind::StepName, _) => return self.reference_or_label(left),
            (TokenKind::Int | TokenKind::Decimal | TokenKind::Str, _) | (_, "@") => Self::literal,
            (TokenKind::Operator, text) => match operators::prefix(text) {
                Some(precedence) => return self.prefixed(precedence),
                None if self.lookahead(1).is("(") => return self.reference(),
                None => return Err(self.expected("an expression")),
            },
            (_, "(") => Self::parenthesised,
            (_, "{") => Self::braces,
            (_, "[") => Self::square_brackets,
            (_, "<<") => Self::angle_brackets,
            (_, "IF") => Self::conditional,
            (_, "CASE") => Self::case,
            (_, "LET") => Self::let_in,
            (_, "CHOOSE") => Self::choose,
            (_, "LAMBDA") => Self::lambda,
            (_, r"\A" | r"\E" | r"\AA" | r"\EE") => Self::quantified,
            (_, "WF_" | "SF_") => Self::fairness,
            _ => return Err(self.expected("an expression")),
        };
        let kind = parse(self)?;
        Ok(self.node(token.span, kind))
    }

    pub(super) fn is_at_next_unit(&self) -> bool {
        let token = self.lookahead(0);
        token.starts_line
            && self.unit_column.is_some_and(|column| token.column <= column)
            && self.is_at_definition()
    }

    fn literal(&mut self) -> Parsed<ExprKind> {
        let token = self.advance();
        Ok(match token.kind {
            TokenKind::Int => ExprKind::Int(integer_value(token.text)),
            TokenKind::Decimal => ExprKind::Decimal(token.text.to_owned()),
            TokenKind::Str => ExprKind::Str(string_value(token.text)),
            _ => ExprKind::At,
        })
    }

    /// Parses what follows `]_`, `>>_`, `WF_` or `SF_`.
    pub(super) fn subscript(&mut self) -> Parsed<Box<Expr>> {
        let token = self.peek();
        if token.kind != TokenKind::Name && !["(", "<<", "[", "{"].iter().any(|text| token.is(text))
        {
            return Err(self.expected("a subscript such as `vars` or `<<x, y>>`"));
        }
        self.nested(|parser| parser.operand(None)).map(Box::new)
    }
}
