//! Parses TLC's configuration files. The values of constants are parsed as TLA+ expressions.

mod inline;
mod tokens;

use std::ops::Range;

pub use inline::find_inline_config;
use tokens::FOREIGN_COMMENT_SIGNS;
pub use tokens::SECTION_KEYWORDS;

use super::file::{all_tokens, merge_diagnostics, too_large};
use super::{Parsed, Parser};
use crate::ast::{Config, ConstantSetting, ConstantValue, Name};
use crate::lexer::{Token, TokenKind};
use crate::{Diagnostic, FileId};

pub fn parse_config(file: FileId, text: &str) -> (Config, Vec<Diagnostic>) {
    parse_config_range(file, text, 0..text.len())
}

/// Returns the tokens that the parser sees, for an editor that changes entries in place.
pub fn config_tokens(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, ..) = all_tokens(FileId(0), text, 0..text.len());
    tokens::classify(&mut tokens, text);
    tokens
}

/// Parses the part of `text` that `find_inline_config` found.
pub fn parse_config_range(
    file: FileId,
    text: &str,
    range: Range<usize>,
) -> (Config, Vec<Diagnostic>) {
    let mut config = Config::default();
    if let Some(error) = too_large(file, text) {
        return (config, vec![error]);
    }
    let (mut tokens, end, lexical) = all_tokens(file, text, range);
    tokens::classify(&mut tokens, text);
    let mut parser = Parser::new(text, &tokens, end);
    while parser.peek().kind != TokenKind::End {
        if parser.section(&mut config).is_err() {
            parser.enclosing_bullet = None;
            while !parser.is_at_section_end() {
                parser.advance();
            }
        }
    }
    (config, merge_diagnostics(lexical, parser.diagnostics))
}

impl Parser<'_, '_> {
    fn is_at_section_end(&self) -> bool {
        let token = self.peek();
        token.kind == TokenKind::End
            || (token.kind == TokenKind::Fixed && SECTION_KEYWORDS.contains(&token.text))
            || self.is_at_hyphenated()
    }

    /// Recognises `ACTION-CONSTRAINT`, as Specifying Systems spells it.
    fn is_at_hyphenated(&self) -> bool {
        self.is_at("ACTION")
            && self.lookahead(1).is("-")
            && self.lookahead(2).text.starts_with("CONSTRAINT")
    }

    /// Fails at a line that starts with the comment sign of another language.
    fn refuse_foreign_comment(&mut self) -> Parsed<()> {
        let token = *self.peek();
        let is_sign = FOREIGN_COMMENT_SIGNS.contains(&self.source(token.span));
        if token.starts_line && token.kind == TokenKind::Fixed && is_sign {
            let error = Diagnostic::error(
                token.span,
                format!("`{}` does not start a comment", self.source(token.span)),
            );
            return Err(self.fail(
                error.with_help("a comment starts with `\\*`, or stands between `(*` and `*)`"),
            ));
        }
        Ok(())
    }

    fn section(&mut self, config: &mut Config) -> Parsed<()> {
        if !self.is_at_section_end() {
            self.refuse_foreign_comment()?;
            return Err(self.fail(self.not_a_keyword()));
        }
        if self.is_at_hyphenated() {
            self.position += 3;
            return self.names(&mut config.action_constraints);
        }
        let keyword = self.advance();
        match keyword.text {
            "SPECIFICATION" => self.single(keyword, &mut config.specification),
            "INIT" => self.single(keyword, &mut config.init),
            "NEXT" => self.single(keyword, &mut config.next),
            "SYMMETRY" => self.single(keyword, &mut config.symmetry),
            "VIEW" => self.single(keyword, &mut config.view),
            "ALIAS" => self.single(keyword, &mut config.alias),
            "INVARIANT" | "INVARIANTS" => self.names(&mut config.invariants),
            "PROPERTY" | "PROPERTIES" => self.names(&mut config.properties),
            "CONSTRAINT" | "CONSTRAINTS" => self.names(&mut config.constraints),
            "ACTION_CONSTRAINT" | "ACTION_CONSTRAINTS" => {
                self.names(&mut config.action_constraints)
            }
            "POSTCONDITION" | "POSTCONDITIONS" => self.names(&mut config.postconditions),
            "_POSSIBLE" => self.names(&mut config.possible),
            "CONSTANT" | "CONSTANTS" => self.items(&mut config.constants, Self::constant_setting),
            "CHECK_DEADLOCK" if self.is_at("TRUE") || self.is_at("FALSE") => {
                config.check_deadlock = Some(self.advance().is("TRUE"));
                Ok(())
            }
            "CHECK_DEADLOCK" => Err(self.expected("`TRUE` or `FALSE`")),
            other => {
                let name = self.definition_name()?;
                let message =
                    format!("`{other}` is not supported, so `{}` is not evaluated", name.text);
                let help = "it steers a run of TLC, and says nothing of the spec's behaviours";
                self.report(Diagnostic::warning(keyword.span, message).with_help(help));
                Ok(())
            }
        }
    }

    fn not_a_keyword(&self) -> Diagnostic {
        let capitals = self.peek().text.to_uppercase();
        let begins_alike = |keyword: &&&str| keyword.get(..4) == capitals.get(..4);
        let likely = SECTION_KEYWORDS
            .iter()
            .find(|&&keyword| keyword == capitals)
            .or(SECTION_KEYWORDS.iter().find(begins_alike));
        self.unexpected("a keyword").with_help(match likely {
            _ if self.lookahead(1).is("=") || self.lookahead(1).is("<-") => {
                "write `CONSTANT` before it".to_owned()
            }
            Some(keyword) => format!("did you mean `{keyword}`?"),
            None => {
                "a section starts with a keyword such as `SPECIFICATION`, `CONSTANT` or `INVARIANT`"
                    .to_owned()
            }
        })
    }

    fn single(&mut self, keyword: Token, slot: &mut Option<Name>) -> Parsed<()> {
        let name = self.definition_name()?;
        match slot.replace(name) {
            None => Ok(()),
            Some(first) => {
                let error =
                    Diagnostic::error(keyword.span, format!("`{}` is given twice", keyword.text));
                Err(self.fail(error.with_related(first.span, "it is first given here")))
            }
        }
    }

    fn items<T>(&mut self, items: &mut Vec<T>, item: fn(&mut Self) -> Parsed<T>) -> Parsed<()> {
        while !self.is_at_section_end() {
            self.refuse_foreign_comment()?;
            items.push(item(self)?);
            self.eat(",");
        }
        Ok(())
    }

    fn names(&mut self, names: &mut Vec<Name>) -> Parsed<()> {
        self.items(names, Self::definition_name)
    }

    fn definition_name(&mut self) -> Parsed<Name> {
        if self.is_at_section_end() && self.position > 0 {
            let keyword = *self.previous();
            return Err(self.fail(Diagnostic::error(
                keyword.span,
                format!("expected a name after `{}`", keyword.text),
            )));
        }
        let is_formula = (self.lookahead(1).kind == TokenKind::Operator
            && !self.lookahead(1).starts_line)
            || self.lookahead(1).is("(");
        if self.peek().kind == TokenKind::Name && !is_formula {
            return self.qualified_name();
        }
        let error =
            Diagnostic::error(self.peek().span, "only the name of a definition can stand here");
        Err(self.fail(error.with_help(
            "define the formula in the module, as in `Safe == x < 3`, and give its name",
        )))
    }

    /// Parses a name or an operator's sign after any instances, as in `Outer!Inner!Max`.
    fn qualified_name(&mut self) -> Parsed<Name> {
        let mut name = self.name_or_operator()?;
        while self.eat("!") {
            let member = self.name_or_operator()?;
            name.text = format!("{}!{}", name.text, member.text);
            name.span = name.span.to(member.span);
        }
        Ok(name)
    }

    fn constant_setting(&mut self) -> Parsed<ConstantSetting> {
        let name = self.qualified_name()?;
        let arguments = self.arguments()?;
        let is_override = arguments.is_empty() && self.eat("<-");
        if !is_override && !self.eat("=") {
            let text = &name.text;
            let help = format!(
                "write `{text} = 3` for a value, `{text} = {text}` for a model value, or \
                 `{text} <- Name` for a definition"
            );
            return Err(self.fail(
                Diagnostic::error(name.span, format!("expected `=` or `<-` after `{text}`"))
                    .with_help(help),
            ));
        }
        let mut module = None;
        if self.is_at("[") && self.lookahead(2).is("]") {
            self.advance();
            module = Some(self.name()?);
            self.advance();
        }
        let value = match self.peek().kind {
            _ if !is_override => ConstantValue::Value(self.expr()?),
            TokenKind::Name | TokenKind::Operator if !self.is_at_negative_number() => {
                ConstantValue::Override(self.qualified_name()?)
            }
            _ => {
                let error = self.unexpected("the name of a definition");
                return Err(self.fail(error.with_help("a value is given with `=`, not `<-`")));
            }
        };
        Ok(ConstantSetting { span: self.span_from(name.span), name, arguments, module, value })
    }

    fn is_at_negative_number(&self) -> bool {
        self.is_at("-") && self.lookahead(1).kind == TokenKind::Int
    }
}
