//! Parses modules and their units.

use super::{Parsed, Parser};
use crate::Diagnostic;
use crate::ast::{Assumption, Module, Name, Unit};
use crate::lexer::TokenKind;

const UNIT_KEYWORDS: [&str; 14] = [
    "----",
    "CONSTANT",
    "CONSTANTS",
    "VARIABLE",
    "VARIABLES",
    "RECURSIVE",
    "LOCAL",
    "INSTANCE",
    "ASSUME",
    "ASSUMPTION",
    "AXIOM",
    "USE",
    "HIDE",
    "EXTENDS",
];
const THEOREM_KEYWORDS: [&str; 4] = ["THEOREM", "LEMMA", "PROPOSITION", "COROLLARY"];

impl Parser<'_, '_> {
    /// Parses a module. The next tokens must be `---- MODULE`.
    pub(super) fn module(&mut self) -> Parsed<Module> {
        let start = self.advance().span;
        self.expect("MODULE")?;
        let mut module = Module { name: self.name()?, ..Module::default() };
        if !self.eat("----") {
            let help = "a module's name is made of letters, digits and `_`, and four dashes or \
                        more follow it";
            self.report(self.unexpected("`----`").with_help(help));
            self.skip_to_unit(u32::MAX);
        }
        while !self.eat("====") {
            let first = *self.peek();
            if first.kind == TokenKind::End {
                let message = format!("the module `{}` has no end", module.name.text);
                let error = Diagnostic::error(self.previous().span, message);
                self.report(error.with_help("add a last line of `====`"));
                break;
            }
            let from = self.position;
            self.unit_column = Some(first.column);
            if self.unit(&mut module).is_err() {
                self.position = self.position.max(from + 1);
                // What a definition leaves unread is indented, and the next definition is not.
                self.skip_to_unit(if first.starts_line { first.column } else { 0 });
            }
        }
        module.span = self.span_from(start);
        Ok(module)
    }

    fn skip_to_unit(&mut self, column: u32) {
        self.enclosing_bullet = None;
        self.nearby_list = None;
        loop {
            let token = self.peek();
            let starts_unit = token.starts_line
                && token.column <= column
                && (UNIT_KEYWORDS.iter().chain(&THEOREM_KEYWORDS).any(|keyword| token.is(keyword))
                    || self.is_at_definition()
                    || (token.column == 0
                        && token.kind == TokenKind::Name
                        && self.lookahead(1).is("=")));
            if starts_unit || token.is("====") || token.kind == TokenKind::End {
                return;
            }
            self.advance();
        }
    }

    fn unit(&mut self, module: &mut Module) -> Parsed<()> {
        let token = *self.peek();
        let keyword = if token.kind == TokenKind::Fixed { token.text } else { "" };
        let unit = match keyword {
            "----" if self.lookahead(1).is("MODULE") => Unit::Module(self.nested(Self::module)?),
            "----" => return self.expect("----"),
            "EXTENDS" => return self.extends(module),
            "CONSTANT" | "CONSTANTS" => {
                Unit::Constants(self.list_after_keyword(Self::declaration)?)
            }
            "VARIABLE" | "VARIABLES" => Unit::Variables(self.list_after_keyword(Self::name)?),
            "RECURSIVE" => Unit::Recursive(self.list_after_keyword(Self::declaration)?),
            "ASSUME" | "ASSUMPTION" | "AXIOM" => {
                let axiom = self.advance().is("AXIOM");
                Unit::Assumption(Assumption {
                    axiom,
                    name: self.formula_name(),
                    body: self.expr()?,
                })
            }
            "USE" => Unit::Use(self.facts()?),
            "HIDE" => Unit::Hide(self.facts()?),
            _ if THEOREM_KEYWORDS.contains(&keyword) => Unit::Theorem(Box::new(self.theorem()?)),
            _ => {
                let local = self.eat("LOCAL");
                if !self.is_at("INSTANCE") {
                    return self.definition(local, &mut module.units);
                }
                Unit::Instance { local, instance: self.instance()? }
            }
        };
        module.units.push(unit);
        Ok(())
    }

    pub(super) fn list_after_keyword<T>(
        &mut self,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.advance();
        self.comma_separated(|parser| {
            if parser.previous().is(",") && parser.peek().starts_line && parser.is_at_definition() {
                let error =
                    Diagnostic::error(parser.previous().span, "a list must not end with a comma");
                return Err(parser.fail(error.with_help("remove it")));
            }
            item(parser)
        })
    }

    fn extends(&mut self, module: &mut Module) -> Parsed<()> {
        if !module.units.is_empty() || !module.extends.is_empty() {
            let error = Diagnostic::error(
                self.peek().span,
                "`EXTENDS` must come right after the module's header",
            );
            self.report(
                error.with_help("name all the modules there, as in `EXTENDS Naturals, Sequences`"),
            );
        }
        let names = self.list_after_keyword(Self::name)?;
        self.imports.extend(names.iter().cloned());
        module.extends.extend(names);
        Ok(())
    }

    /// Parses the `Name ==` of an assumption or theorem, if there is one.
    pub(super) fn formula_name(&mut self) -> Option<Name> {
        if self.peek().kind != TokenKind::Name || !self.lookahead(1).is("==") {
            return None;
        }
        let name = self.take_name();
        self.advance();
        Some(name)
    }
}
