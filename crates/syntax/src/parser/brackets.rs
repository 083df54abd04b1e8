//! Parses the forms in brackets: sets, functions, records, tuples and subscripted actions.

use super::reference::plain_name;
use super::{Parsed, Parser};
use crate::ast::{Bound, Expr, ExprKind, Name, Pattern, Update};
use crate::lexer::{Token, TokenKind};
use crate::{Diagnostic, Span};

const ARROWS: &str = "`|->` builds one function or record, as in `[x \\in S |-> 0]` or `[a |-> 0]`; \
                      `[S -> T]` is the set of all functions from `S` to `T`";

/// Keywords too may name fields.
fn is_field_name(token: &Token) -> bool {
    let is_keyword = matches!(token.kind, TokenKind::Fixed | TokenKind::Operator)
        && token.text.starts_with(|first: char| first.is_ascii_uppercase());
    token.kind == TokenKind::Name || is_keyword
}

/// Returns the left side, if the expression is `x \in S` or `<<x, y>> \in S` without parentheses.
fn bound_pattern(expr: &Expr) -> Option<Pattern> {
    let ExprKind::Call(operator, operands) = &expr.kind else { return None };
    let left = operands
        .first()
        .filter(|left| operator.text == r"\in" && left.span.start == expr.span.start)?;
    match &left.kind {
        ExprKind::Tuple(items) if !items.is_empty() => {
            items.iter().map(plain_name).collect::<Option<_>>().map(Pattern::Tuple)
        }
        _ => Some(Pattern::Names(vec![plain_name(left)?])),
    }
}

fn into_bound(pattern: Pattern, membership: Expr) -> Bound {
    match membership.kind {
        ExprKind::Call(_, mut operands) => Bound { pattern, set: operands.pop() },
        _ => Bound { pattern, set: None },
    }
}

impl Parser<'_, '_> {
    pub(super) fn parenthesised(&mut self) -> Parsed<ExprKind> {
        let opening = self.advance().span;
        let inner = self.expr()?;
        self.close(opening, ")")?;
        Ok(inner.kind)
    }

    pub(super) fn angle_brackets(&mut self) -> Parsed<ExprKind> {
        let opening = self.advance().span;
        let mut items =
            if self.is_at(">>") { Vec::new() } else { self.comma_separated(Self::expr)? };
        if items.len() == 1 && self.eat(">>_") {
            return Ok(ExprKind::AndChange {
                action: Box::new(items.remove(0)),
                subscript: self.subscript()?,
            });
        }
        self.close(opening, ">>")?;
        Ok(ExprKind::Tuple(items))
    }

    pub(super) fn braces(&mut self) -> Parsed<ExprKind> {
        let opening = self.advance().span;
        if self.eat("}") {
            return Ok(ExprKind::Set(Vec::new()));
        }
        let mut items = self.comma_separated(Self::expr)?;
        let kind = if items.len() == 1 && self.eat(":") {
            self.comprehension(items.remove(0))?
        } else {
            ExprKind::Set(items)
        };
        self.close(opening, "}")?;
        Ok(kind)
    }

    fn comprehension(&mut self, first: Expr) -> Parsed<ExprKind> {
        Ok(match bound_pattern(&first) {
            Some(pattern) => {
                ExprKind::Filter(Box::new(into_bound(pattern, first)), Box::new(self.expr()?))
            }
            None => ExprKind::SetMap(self.bounds_with_sets()?, Box::new(first)),
        })
    }

    pub(super) fn square_brackets(&mut self) -> Parsed<ExprKind> {
        let opening = self.advance().span;
        let is_field_and = |sign| is_field_name(self.peek()) && self.lookahead(1).is(sign);
        let kind = if is_field_and("|->") {
            ExprKind::Record(self.fields("|->")?)
        } else if is_field_and(":") {
            ExprKind::RecordSet(self.fields(":")?)
        } else if is_field_and(",") {
            let bounds = self.bounds_with_sets()?;
            self.function(bounds)?
        } else {
            let first = Box::new(self.expr()?);
            if self.eat("]_") {
                return Ok(ExprKind::OrStutter { action: first, subscript: self.subscript()? });
            }
            self.after_first_in_brackets(first)?
        };
        self.close(opening, "]")?;
        Ok(kind)
    }

    fn after_first_in_brackets(&mut self, first: Box<Expr>) -> Parsed<ExprKind> {
        let next = self.lookahead(0).span;
        if self.eat("EXCEPT") {
            Ok(ExprKind::Except(first, self.comma_separated(Self::update)?))
        } else if self.is_at("]") {
            let error = Diagnostic::error(next, "an action in square brackets needs a subscript");
            Err(self.fail(error.with_help("write `[Next]_vars`; a sequence is written `<<a, b>>`")))
        } else if let Some(pattern) = bound_pattern(&first) {
            let bounds = self.further_bounds(into_bound(pattern, *first))?;
            self.function(bounds)
        } else if self.eat("->") {
            let range = Box::new(self.expr()?);
            if self.is_at(",") && plain_name(&first).is_some() {
                return Err(self.fail(wrong_arrow(next, "a record")));
            }
            Ok(ExprKind::FunctionSet(first, range))
        } else {
            let help = if self.is_at(",") { "a sequence is written `<<a, b>>`" } else { ARROWS };
            Err(self.fail(self.unexpected("`->`, `EXCEPT` or `]_`").with_help(help)))
        }
    }

    fn function(&mut self, bounds: Vec<Bound>) -> Parsed<ExprKind> {
        self.maps_to("a function")?;
        Ok(ExprKind::Function(bounds, Box::new(self.expr()?)))
    }

    fn maps_to(&mut self, built: &str) -> Parsed<()> {
        if !self.is_at("->") {
            return self.expect("|->");
        }
        let arrow = self.advance().span;
        self.report(wrong_arrow(arrow, built));
        Ok(())
    }

    fn fields(&mut self, sign: &str) -> Parsed<Vec<(Name, Expr)>> {
        self.comma_separated(|parser| {
            let name = parser.field_name()?;
            if sign == ":" {
                parser.expect(sign)?
            } else {
                parser.maps_to("a record")?
            }
            Ok((name, parser.expr()?))
        })
    }

    pub(super) fn field_name(&mut self) -> Parsed<Name> {
        if is_field_name(self.peek()) {
            Ok(self.take_name())
        } else {
            Err(self.expected("a field's name"))
        }
    }

    fn update(&mut self) -> Parsed<Update> {
        let mut path = Vec::new();
        if self.eat("!") {
            while self.is_at("[") || self.is_at(".") {
                path.push(self.index()?);
            }
        }
        if path.is_empty() || !self.eat("=") {
            let what = if path.is_empty() { "`![...]` or `!.field`" } else { "`=`" };
            let help = "write it as in `[f EXCEPT ![i] = 0, ![j] = 1]` or `[r EXCEPT !.field = 0]`";
            return Err(self.fail(self.unexpected(what).with_help(help)));
        }
        Ok(Update { path, value: self.expr()? })
    }
}

fn wrong_arrow(arrow: Span, built: &str) -> Diagnostic {
    Diagnostic::error(arrow, format!("{built} is written with `|->`, not `->`")).with_help(ARROWS)
}
