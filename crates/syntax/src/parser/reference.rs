//! Parses the uses of names: calls with their arguments, `!` paths, and labels.

use super::bullets::is_bullet;
use super::expr::PendingOperator;
use super::{Parsed, Parser};
use crate::ast::{Expr, ExprKind, Name, Selector};
use crate::lexer::{Token, TokenKind};
use crate::{Diagnostic, operators};

impl<'a> Parser<'a, '_> {
    /// Parses an expression, or an operator that is passed by its sign.
    pub(super) fn argument(&mut self) -> Parsed<Expr> {
        let token = self.peek();
        let next = self.lookahead(1);
        let has_operand =
            if starts_expression(token) { starts_expression(next) } else { next.is("(") };
        if token.kind == TokenKind::Operator && !has_operand {
            Ok(self.bare_operator())
        } else {
            self.expr()
        }
    }

    pub(super) fn bare_operator(&mut self) -> Expr {
        let name = self.take_name();
        Expr { span: name.span, kind: ExprKind::Call(name, Vec::new()) }
    }

    pub(super) fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        let opening = self.peek().span;
        if !self.eat("(") {
            return Ok(Vec::new());
        }
        let arguments = self.comma_separated(Self::argument)?;
        self.close(opening, ")")?;
        Ok(arguments)
    }

    pub(super) fn reference_or_label(&mut self, left: Option<PendingOperator<'a>>) -> Parsed<Expr> {
        let reference = self.reference()?;
        if self.is_at("::") { self.labelled(reference, left) } else { Ok(reference) }
    }

    fn labelled(&mut self, head: Expr, left: Option<PendingOperator<'a>>) -> Parsed<Expr> {
        let parts = match head.kind {
            ExprKind::Call(name, arguments) => {
                let params: Option<Vec<_>> = arguments.iter().map(plain_name).collect();
                params.map(|params| (name, params))
            }
            _ => None,
        };
        let Some((name, params)) = parts else {
            return Err(self
                .fail(Diagnostic::error(head.span, "a label is a name with names as parameters")));
        };
        self.advance();
        let body = Box::new(self.expr_after(left)?);
        if left.zip(self.peek_infix()).is_some_and(|(left, right)| left.text != right.text) {
            let error =
                Diagnostic::error(head.span, "this label would change how the expression is read");
            return Err(
                self.fail(error.with_help("put the label and what it names in parentheses"))
            );
        }
        Ok(self.node(head.span, ExprKind::Label { name, params, body }))
    }

    /// Parses a name with its arguments, and any `!` selectors.
    pub(super) fn reference(&mut self) -> Parsed<Expr> {
        let first = *self.peek();
        let name = self.take_name();
        let arguments =
            if first.kind == TokenKind::StepName { Vec::new() } else { self.arguments()? };
        if !self.is_at("!") || self.is_at_bang_equals() {
            let is_step = first.kind == TokenKind::StepName;
            let kind =
                if is_step { ExprKind::StepName(name) } else { ExprKind::Call(name, arguments) };
            return Ok(self.node(first.span, kind));
        }
        let mut path = vec![Selector::Name(name, arguments)];
        while !self.is_at_bang_equals() && self.eat("!") {
            path.push(self.selector()?);
        }
        Ok(self.node(first.span, ExprKind::Path(path)))
    }

    fn selector(&mut self) -> Parsed<Selector> {
        let token = *self.peek();
        let selector = match (token.kind, token.text) {
            (TokenKind::Name | TokenKind::Operator, _) => {
                return Ok(Selector::Name(self.take_name(), self.arguments()?));
            }
            (TokenKind::Fixed, "(") => {
                return Ok(Selector::Arguments(self.arguments()?, self.span_from(token.span)));
            }
            (TokenKind::Int, text) => {
                Selector::Operand(text.parse().unwrap_or(usize::MAX), token.span)
            }
            (TokenKind::Fixed, "<<") => Selector::Left(token.span),
            (TokenKind::Fixed, ">>") => Selector::Right(token.span),
            (TokenKind::Fixed, ":") => Selector::Body(token.span),
            (TokenKind::Fixed, "@") => Selector::At(token.span),
            _ => return Err(self.expected("a name")),
        };
        self.advance();
        Ok(selector)
    }
}

fn starts_expression(token: &Token) -> bool {
    match token.kind {
        TokenKind::End => false,
        TokenKind::Operator => is_bullet(token) || operators::prefix(token.text).is_some(),
        TokenKind::Fixed => {
            token.text.starts_with('\\')
                || ["(", "[", "{", "<<", "@", "IF", "CASE", "LET", "CHOOSE", "LAMBDA", "WF_", "SF_"]
                    .contains(&token.text)
        }
        _ => true,
    }
}

/// Returns the name, if the expression is a name and nothing more.
pub(super) fn plain_name(expr: &Expr) -> Option<Name> {
    match &expr.kind {
        ExprKind::Call(name, _) if name.span == expr.span => Some(name.clone()),
        _ => None,
    }
}
