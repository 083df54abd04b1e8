//! What stands between operators: literals, names, paths and the forms that begin with a keyword.

use super::bullets::is_bullet;
use super::expr::PendingOperator;
use super::{Parsed, Parser};
use crate::ast::{Bound, Expr, ExprKind, Name, Pattern, Quantifier, Selector};
use crate::lexer::{Token, TokenKind, integer_value, string_value};
use crate::{Diagnostic, operators};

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

    /// An expression, or an operator passed by name.
    pub(super) fn argument(&mut self) -> Parsed<Expr> {
        let (token, next) = (self.peek(), self.lookahead(1));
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

    fn reference_or_label(&mut self, left: Option<PendingOperator<'a>>) -> Parsed<Expr> {
        let reference = self.reference()?;
        if self.is_at("::") { self.labelled(reference, left) } else { Ok(reference) }
    }

    fn labelled(&mut self, head: Expr, left: Option<PendingOperator<'a>>) -> Parsed<Expr> {
        let parts = match head.kind {
            ExprKind::Call(name, arguments) => {
                Some(name).zip(arguments.iter().map(plain_name).collect())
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

    /// A name with its arguments, and any `!` selectors.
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

    fn conditional(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance().span;
        let condition = Box::new(self.expr()?);
        self.close(keyword, "THEN")?;
        let consequence = Box::new(self.expr()?);
        self.close(keyword, "ELSE")?;
        Ok(ExprKind::If(condition, consequence, Box::new(self.expr()?)))
    }

    fn case(&mut self) -> Parsed<ExprKind> {
        self.advance();
        let mut arms = Vec::new();
        loop {
            let guard = self.expr()?;
            self.expect("->")?;
            arms.push((guard, self.expr()?));
            if !self.eat("[]") {
                return Ok(ExprKind::Case { arms, other: None });
            }
            if self.eat("OTHER") {
                self.expect("->")?;
                return Ok(ExprKind::Case { arms, other: Some(Box::new(self.expr()?)) });
            }
        }
    }

    fn let_in(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance().span;
        let units = self.local_definitions(|parser| {
            let is_mistyped = parser.peek().kind == TokenKind::Name && parser.lookahead(1).is("=");
            parser.is_at_definition() || is_mistyped
        })?;
        self.close(keyword, "IN")?;
        Ok(ExprKind::Let(units, Box::new(self.expr()?)))
    }

    fn choose(&mut self) -> Parsed<ExprKind> {
        self.advance();
        let pattern =
            if self.is_at("<<") { self.pattern()? } else { Pattern::Names(vec![self.name()?]) };
        let set = if self.eat(r"\in") { Some(self.expr()?) } else { None };
        self.expect(":")?;
        Ok(ExprKind::Choose(Box::new(Bound { pattern, set }), Box::new(self.expr()?)))
    }

    fn lambda(&mut self) -> Parsed<ExprKind> {
        let params = self.list_after_keyword(Self::name)?;
        self.expect(":")?;
        Ok(ExprKind::Lambda(params, Box::new(self.expr()?)))
    }

    fn quantified(&mut self) -> Parsed<ExprKind> {
        let quantifier = match self.advance().text {
            r"\A" => Quantifier::Forall,
            r"\E" => Quantifier::Exists,
            r"\AA" => Quantifier::TemporalForall,
            _ => Quantifier::TemporalExists,
        };
        let bounds = match quantifier {
            Quantifier::Forall | Quantifier::Exists => self.bounds()?,
            _ => vec![Bound {
                pattern: Pattern::Names(self.comma_separated(Self::name)?),
                set: None,
            }],
        };
        self.expect(":")?;
        Ok(ExprKind::Quantified(quantifier, bounds, Box::new(self.expr()?)))
    }

    fn fairness(&mut self) -> Parsed<ExprKind> {
        let strong = self.advance().is("SF_");
        let mut subscript = self.subscript()?;
        // In `WF_vars(A)` the action has been read as an argument of `vars`.
        let mut arguments = match &mut subscript.kind {
            _ if self.is_at("(") => self.arguments()?,
            ExprKind::Call(name, arguments) => {
                subscript.span = name.span;
                std::mem::take(arguments)
            }
            ExprKind::Path(path) => match path.last_mut() {
                Some(Selector::Name(name, arguments)) => {
                    subscript.span.end = name.span.end;
                    std::mem::take(arguments)
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        };
        match arguments.pop() {
            Some(action) if arguments.is_empty() => {
                Ok(ExprKind::Fair { strong, subscript, action: Box::new(action) })
            }
            _ => {
                let error =
                    Diagnostic::error(subscript.span, "fairness takes a subscript and one action");
                Err(self.fail(error.with_help("write it as in `WF_vars(Next)`")))
            }
        }
    }

    /// What follows `]_`, `>>_`, `WF_` or `SF_`.
    pub(super) fn subscript(&mut self) -> Parsed<Box<Expr>> {
        let token = self.peek();
        if token.kind != TokenKind::Name && !["(", "<<", "[", "{"].iter().any(|text| token.is(text))
        {
            return Err(self.expected("a subscript such as `vars` or `<<x, y>>`"));
        }
        self.nested(|parser| parser.operand(None)).map(Box::new)
    }

    /// Names with a set each, or names with none.
    pub(super) fn bounds(&mut self) -> Parsed<Vec<Bound>> {
        let pattern = self.pattern()?;
        if matches!(pattern, Pattern::Names(_)) && !self.is_at(r"\in") {
            return Ok(vec![Bound { pattern, set: None }]);
        }
        self.expect(r"\in")?;
        let first = Bound { pattern, set: Some(self.expr()?) };
        self.further_bounds(first)
    }

    pub(super) fn further_bounds(&mut self, first: Bound) -> Parsed<Vec<Bound>> {
        let mut bounds = vec![first];
        if self.eat(",") {
            bounds.extend(self.bounds_with_sets()?);
        }
        Ok(bounds)
    }

    pub(super) fn bounds_with_sets(&mut self) -> Parsed<Vec<Bound>> {
        self.comma_separated(|parser| {
            let pattern = parser.pattern()?;
            parser.expect(r"\in")?;
            Ok(Bound { pattern, set: Some(parser.expr()?) })
        })
    }

    fn pattern(&mut self) -> Parsed<Pattern> {
        let opening = self.peek().span;
        if !self.eat("<<") {
            return Ok(Pattern::Names(self.comma_separated(Self::name)?));
        }
        let names = self.comma_separated(Self::name)?;
        self.close(opening, ">>")?;
        Ok(Pattern::Tuple(names))
    }
}

/// The name, if the expression is one and nothing more.
pub(super) fn plain_name(expr: &Expr) -> Option<Name> {
    match &expr.kind {
        ExprKind::Call(name, _) if name.span == expr.span => Some(name.clone()),
        _ => None,
    }
}
