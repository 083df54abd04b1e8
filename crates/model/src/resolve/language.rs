//! Resolves the operators of the language itself, such as `=`, `'` and `ENABLED`.

use interleave_syntax::Span;

use super::{PLACEHOLDER, Resolver};
use crate::sany::levels::Condition;
use crate::{Builtin, ExprId, ExprKind, Level};

/// An `Operator` belongs to the language itself, so no module defines it.
#[derive(Clone, Copy)]
pub(super) enum Operator {
    Bool(bool),
    Native(Builtin),
    List(fn(Vec<ExprId>) -> ExprKind),
    Unary(fn(ExprId) -> ExprKind),
    Binary(fn(ExprId, ExprId) -> ExprKind),
    Enabled,
    Compose,
    WhilePlus,
}

impl Operator {
    /// Returns the operator of that name, and its arity.
    pub(super) fn named(name: &str) -> Option<(Operator, usize)> {
        use Operator::*;
        Some(match name {
            "TRUE" => (Bool(true), 0),
            "FALSE" => (Bool(false), 0),
            "BOOLEAN" => (Native(Builtin::BooleanSet), 0),
            "STRING" => (Native(Builtin::StringSet), 0),
            "SUBSET" => (Native(Builtin::PowerSet), 1),
            "UNION" => (Native(Builtin::BigUnion), 1),
            "DOMAIN" => (Native(Builtin::Domain), 1),
            "=" => (Native(Builtin::Eq), 2),
            "/=" => (Native(Builtin::NotEq), 2),
            "<=>" => (Native(Builtin::Equiv), 2),
            "\\in" => (Native(Builtin::In), 2),
            "\\notin" => (Native(Builtin::NotIn), 2),
            "\\subseteq" => (Native(Builtin::SubsetEq), 2),
            "\\cup" => (Native(Builtin::Cup), 2),
            "\\cap" => (Native(Builtin::Cap), 2),
            "\\" => (Native(Builtin::SetMinus), 2),
            "/\\" => (List(ExprKind::And), 2),
            "\\/" => (List(ExprKind::Or), 2),
            "\\X" => (List(ExprKind::Product), 2),
            "~" => (Unary(ExprKind::Not), 1),
            "'" => (Unary(ExprKind::Prime), 1),
            "UNCHANGED" => (Unary(ExprKind::Unchanged), 1),
            "[]" => (Unary(ExprKind::Always), 1),
            "<>" => (Unary(ExprKind::Eventually), 1),
            "=>" => (Binary(ExprKind::Implies), 2),
            "~>" => (Binary(ExprKind::LeadsTo), 2),
            "ENABLED" => (Enabled, 1),
            "\\cdot" => (Compose, 2),
            "-+->" => (WhilePlus, 2),
            _ => return None,
        })
    }
}

impl Resolver<'_> {
    pub(super) fn language(
        &mut self,
        operator: Operator,
        arguments: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let argument = |position: usize| arguments.get(position).copied().unwrap_or(PLACEHOLDER);
        let kind = match operator {
            Operator::Bool(value) => ExprKind::Bool(value),
            Operator::Unary(kind) => kind(argument(0)),
            Operator::Binary(kind) => kind(argument(0), argument(1)),
            Operator::Enabled => ExprKind::Enabled(argument(0), self.env.instance),
            Operator::Compose => ExprKind::Compose(argument(0), argument(1), self.env.instance),
            Operator::Native(builtin) => ExprKind::Builtin(builtin, arguments),
            Operator::List(kind) => kind(arguments),
            Operator::WhilePlus => return self.while_plus(arguments, span),
        };
        self.push(kind, span)
    }

    fn while_plus(&mut self, sides: Vec<ExprId>, span: Span) -> ExprId {
        for side in sides {
            let message = "`-+->` is applied to an action";
            let rule = "each side is a state predicate or a temporal formula";
            self.require(Condition::NotAction(side), self.model[side].span, message, rule);
        }
        let message = "a formula with `-+->` cannot be checked".to_owned();
        self.unsupported(span, Level::Temporal, message, None)
    }
}
