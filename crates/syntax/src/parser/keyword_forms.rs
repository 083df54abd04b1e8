//! Parses the expressions that begin with a keyword or a quantifier, starting at that token.

use super::{Parsed, Parser};
use crate::Diagnostic;
use crate::ast::{Bound, ExprKind, Pattern, Quantifier, Selector};
use crate::lexer::TokenKind;

impl Parser<'_, '_> {
    pub(super) fn conditional(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance().span;
        let condition = Box::new(self.expr()?);
        self.close(keyword, "THEN")?;
        let consequence = Box::new(self.expr()?);
        self.close(keyword, "ELSE")?;
        Ok(ExprKind::If(condition, consequence, Box::new(self.expr()?)))
    }

    pub(super) fn case(&mut self) -> Parsed<ExprKind> {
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

    pub(super) fn let_in(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance().span;
        let units = self.local_definitions(|parser| {
            let is_mistyped = parser.peek().kind == TokenKind::Name && parser.lookahead(1).is("=");
            parser.is_at_definition() || is_mistyped
        })?;
        self.close(keyword, "IN")?;
        Ok(ExprKind::Let(units, Box::new(self.expr()?)))
    }

    pub(super) fn choose(&mut self) -> Parsed<ExprKind> {
        self.advance();
        let pattern =
            if self.is_at("<<") { self.pattern()? } else { Pattern::Names(vec![self.name()?]) };
        let set = if self.eat(r"\in") { Some(self.expr()?) } else { None };
        self.expect(":")?;
        Ok(ExprKind::Choose(Box::new(Bound { pattern, set }), Box::new(self.expr()?)))
    }

    pub(super) fn lambda(&mut self) -> Parsed<ExprKind> {
        let params = self.list_after_keyword(Self::name)?;
        self.expect(":")?;
        Ok(ExprKind::Lambda(params, Box::new(self.expr()?)))
    }

    pub(super) fn quantified(&mut self) -> Parsed<ExprKind> {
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

    pub(super) fn fairness(&mut self) -> Parsed<ExprKind> {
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
}
