//! Parses definitions, declarations and instances.

use super::{Parsed, Parser};
use crate::ast::{
    Bound, Declaration, Definition, DefinitionKind, Expr, ExprKind, Instance, Name, Unit,
};
use crate::lexer::{Token, TokenKind};
use crate::{Diagnostic, operators};

/// The search for the `==` after a list of parameters ends after this many tokens.
const MAX_HEAD_TOKENS: usize = 400;

enum Head {
    Operator(Vec<Declaration>),
    Function(Vec<Bound>),
}

fn is_prefix(token: &Token) -> bool {
    token.kind == TokenKind::Operator && operators::prefix(token.text).is_some()
}

impl Parser<'_, '_> {
    /// Returns whether the next tokens are the left side of a definition and its `==`.
    pub(super) fn is_at_definition(&self) -> bool {
        let first = self.lookahead(0);
        let second = self.lookahead(1);
        let length = match (first.kind, second.kind) {
            (TokenKind::Operator, TokenKind::Name) if is_prefix(first) => 2,
            (TokenKind::Name, TokenKind::Operator) if operators::is_postfix(second.text) => 2,
            (TokenKind::Name, TokenKind::Operator) if self.lookahead(2).kind == TokenKind::Name => {
                3
            }
            (TokenKind::Name, _) if second.is("(") || second.is("[") => {
                self.offset_past_brackets(1)
            }
            (TokenKind::Name, _) => 1,
            _ => return false,
        };
        self.lookahead(length).is("==")
    }

    /// Returns the lookahead of the token after the closing bracket, or 0 if none is near.
    fn offset_past_brackets(&self, opening: usize) -> usize {
        let mut open = 0;
        let partner = (opening..MAX_HEAD_TOKENS).find(|&index| {
            let token = self.lookahead(index);
            open += i32::from(token.is("(") || token.is("["));
            open -= i32::from(token.is(")") || token.is("]") || token.is("]_"));
            open == 0
        });
        partner.map_or(0, |index| index + 1)
    }

    /// Parses a definition, and adds it even if its body has an error, so that its uses raise no
    /// more.
    pub(super) fn definition(&mut self, local: bool, units: &mut Vec<Unit>) -> Parsed<()> {
        let start = self.peek().span;
        let (name, head) = self.head()?;
        self.defining_sign(&name)?;
        let mut outcome = Ok(());
        let kind = match head {
            Head::Operator(params) if self.is_at("INSTANCE") => {
                DefinitionKind::Instance { params, instance: self.instance()? }
            }
            head => {
                let body = self.expr().unwrap_or_else(|reported| {
                    outcome = Err(reported);
                    Expr { kind: ExprKind::Error, span: name.span }
                });
                match head {
                    Head::Operator(params) => DefinitionKind::Operator { params, body },
                    Head::Function(bounds) => DefinitionKind::Function { bounds, body },
                }
            }
        };
        units.push(Unit::Definition(Definition { name, local, kind, span: self.span_from(start) }));
        outcome
    }

    fn head(&mut self) -> Parsed<(Name, Head)> {
        let plain = |name| Declaration { name, arity: 0 };
        let is_whole = self.is_at_definition();
        if is_whole && is_prefix(self.peek()) {
            return Ok((self.prefix_name(), Head::Operator(vec![plain(self.name()?)])));
        }
        let is_in_place = is_whole || self.peek().starts_line || self.previous().is("LET");
        if self.peek().kind != TokenKind::Name || !is_in_place {
            return Err(self.expected("a definition"));
        }
        let name = self.take_name();
        let opening = self.peek().span;
        if is_whole && self.peek().kind == TokenKind::Operator {
            let operator = self.take_name();
            let mut params = vec![plain(name)];
            if !operators::is_postfix(&operator.text) {
                params.push(plain(self.name()?));
            }
            Ok((operator, Head::Operator(params)))
        } else if self.eat("(") {
            let params = self.comma_separated(Self::declaration)?;
            self.close(opening, ")")?;
            Ok((name, Head::Operator(params)))
        } else if self.eat("[") {
            let bounds = self.bounds_with_sets()?;
            self.close(opening, "]")?;
            Ok((name, Head::Function(bounds)))
        } else {
            Ok((name, Head::Operator(Vec::new())))
        }
    }

    fn defining_sign(&mut self, name: &Name) -> Parsed<()> {
        if self.is_at("=") || self.is_at(":=") {
            let sign = self.advance();
            let help = match sign.text {
                "=" => "`==` gives a name its meaning, and `=` compares two values",
                _ => "`==` gives a name its meaning, and `:=` assigns only in PlusCal",
            };
            let message = format!("`{}` must be defined with `==`, not `{}`", name.text, sign.text);
            self.report(Diagnostic::error(sign.span, message).with_help(help));
        } else if !self.eat("==") {
            return Err(self.fail(self.not_a_definition(name)));
        }
        Ok(())
    }

    pub(super) fn prefix_name(&mut self) -> Name {
        let mut name = self.take_name();
        if name.text == "-" {
            name.text.push('.');
        }
        name
    }

    /// Parses the definitions of a LET or a DEFINE step.
    pub(super) fn local_definitions(&mut self, has_more: fn(&Self) -> bool) -> Parsed<Vec<Unit>> {
        let mut units = Vec::new();
        loop {
            if self.is_at("RECURSIVE") {
                units.push(Unit::Recursive(self.list_after_keyword(Self::declaration)?));
            } else if units.is_empty() || has_more(self) {
                self.definition(false, &mut units)?;
            } else {
                return Ok(units);
            }
        }
    }

    pub(super) fn declaration(&mut self) -> Parsed<Declaration> {
        if is_prefix(self.peek()) {
            let name = self.prefix_name();
            self.expect("_")?;
            return Ok(Declaration { name, arity: 1 });
        }
        if self.eat("_") {
            if self.peek().kind != TokenKind::Operator {
                return Err(self.expected("an operator"));
            }
            let name = self.take_name();
            if operators::is_postfix(&name.text) {
                return Ok(Declaration { name, arity: 1 });
            }
            self.expect("_")?;
            return Ok(Declaration { name, arity: 2 });
        }
        let name = self.name()?;
        let opening = self.peek().span;
        let mut arity = 0;
        if self.eat("(") {
            arity = self.comma_separated(|parser| parser.expect("_"))?.len();
            self.close(opening, ")")?;
        }
        Ok(Declaration { name, arity })
    }

    /// Parses an instance. The next token must be INSTANCE.
    pub(super) fn instance(&mut self) -> Parsed<Instance> {
        let start = self.advance().span;
        let module = self.name()?;
        self.imports.push(module.clone());
        let substitutions =
            if self.eat("WITH") { self.comma_separated(Self::substitution)? } else { Vec::new() };
        Ok(Instance { module, substitutions, span: self.span_from(start) })
    }

    fn substitution(&mut self) -> Parsed<(Name, Expr)> {
        let name = self.name_or_operator()?;
        self.expect("<-")?;
        Ok((name, self.argument()?))
    }
}
