//! Parsing the parts of an algorithm: variables, definitions, macros, procedures and processes.

use interleave_codegen::{Expr, TranslateResult, fail};
use interleave_syntax::ast::Name;
use interleave_syntax::lexer::{Token, TokenKind};

use super::Parser;
use crate::ast::{Algorithm, Fairness, Macro, Process, Role, Routine, Statement, Variable};

impl Parser<'_> {
    pub(super) fn algorithm(&mut self) -> TranslateResult<Algorithm> {
        let start = self.input.advance().span;
        let mut algorithm = Algorithm { fair: self.input.eat("fair"), ..Algorithm::default() };
        let keyword = self.input.advance();
        self.name()?;
        algorithm.span = self.input.span_from(start);
        self.input.eat("{");
        algorithm.variables = self.variables()?;
        self.preamble(&mut algorithm)?;
        while self.input.is_at("process")
            || (self.input.is_at("fair")
                && !self.input.ahead(1).is("{")
                && !self.input.ahead(1).is("begin"))
        {
            algorithm.routines.push(self.process()?);
        }
        if algorithm.has_processes() {
            self.reject_misplaced_part()?;
            if self.uses_braces {
                self.expect("}")?
            } else {
                self.end(keyword)?
            }
            return Ok(algorithm);
        }
        self.reject_misplaced_part()?;
        // Version 1.5 marked a fair algorithm here.
        algorithm.fair |= self.input.eat("fair");
        let body = self.body(keyword)?;
        if self.uses_braces {
            self.expect("}")?;
        }
        let name = Name { text: String::new(), span: algorithm.span };
        algorithm.routines.push(Routine {
            name,
            role: Role::Main,
            params: Vec::new(),
            variables: Vec::new(),
            body,
        });
        Ok(algorithm)
    }

    fn preamble(&mut self, algorithm: &mut Algorithm) -> TranslateResult<()> {
        loop {
            if self.input.is_at("define") && algorithm.definitions.is_none() {
                algorithm.definitions = Some(self.definitions()?);
            } else if self.input.is_at("macro") {
                let keyword = self.input.advance();
                let name = self.name()?;
                let params = self.parenthesised(Self::name)?;
                algorithm.macros.push(Macro { name, params, body: self.body(keyword)? });
            } else if self.input.is_at("procedure") {
                algorithm.routines.push(self.procedure()?);
            } else {
                return Ok(());
            }
        }
    }

    fn reject_misplaced_part(&self) -> TranslateResult<()> {
        let token = self.input.peek();
        if ["variable", "variables", "define", "macro", "procedure"]
            .iter()
            .any(|word| token.is(word))
        {
            let rule = "an algorithm has, in this order: one `variables` list, one `define` \
                        block, macros, procedures, and then its processes or its body";
            return fail(token.span, format!("`{}` cannot stand here", token.text), rule);
        }
        Ok(())
    }

    fn definitions(&mut self) -> TranslateResult<Expr> {
        let keyword = self.input.advance();
        if self.uses_braces {
            self.expect("{")?;
        }
        let start = self.input.at;
        let mut open_braces = 0_usize;
        loop {
            let token = self.input.peek();
            let closes = if self.uses_braces {
                token.is("}") && open_braces == 0
            } else {
                token.is("end") && self.input.ahead(1).is("define")
            };
            if closes {
                break;
            } else if token.kind == TokenKind::End {
                let help = if self.uses_braces {
                    "close it with `}`"
                } else {
                    "close it with `end define`"
                };
                return fail(keyword.span, "this `define` is never closed", help);
            }
            open_braces = (open_braces + usize::from(token.is("{")))
                .saturating_sub(usize::from(token.is("}")));
            self.input.advance();
        }
        let definitions = Expr::verbatim(self.input.text, &self.input.tokens[start..self.input.at]);
        self.input.at += if self.uses_braces { 1 } else { 2 };
        self.input.eat(";");
        Ok(definitions)
    }

    fn procedure(&mut self) -> TranslateResult<Routine> {
        let keyword = self.input.advance();
        let name = self.name()?;
        let params = self.parenthesised(Self::variable)?;
        let variables = self.variables()?;
        if let Some(choice) = params.iter().chain(&variables).find(|variable| variable.is_choice) {
            let help = "give it one value with `=`, and choose in the body with `with`";
            return fail(
                choice.name.span,
                "a procedure's variable cannot be declared with `\\in`",
                help,
            );
        }
        Ok(Routine { name, role: Role::Procedure, params, variables, body: self.body(keyword)? })
    }

    fn process(&mut self) -> TranslateResult<Routine> {
        let fairness = self
            .input
            .eat("fair")
            .then(|| if self.input.eat("+") { Fairness::Strong } else { Fairness::Weak });
        let keyword = self.input.peek();
        self.expect("process")?;
        let parenthesised = self.input.eat("(");
        let Variable { name, is_choice: is_set, value } = self.variable()?;
        let Some(id) = value else {
            let help = format!(
                "write `{0} = 1` for one process, or `{0} \\in 1..N` for several",
                name.text
            );
            return fail(name.span, "a process needs an identifier", help);
        };
        if parenthesised {
            self.expect(")")?;
        }
        let role = Role::Process(Process { fairness, is_set, id });
        Ok(Routine {
            name,
            role,
            params: Vec::new(),
            variables: self.variables()?,
            body: self.body(keyword)?,
        })
    }

    fn variables(&mut self) -> TranslateResult<Vec<Variable>> {
        let mut variables = Vec::new();
        if !self.input.eat("variable") && !self.input.eat("variables") {
            return Ok(variables);
        }
        let next_parts = ["{", "begin", "define", "macro", "procedure", "process", "fair"];
        let is_declared = ["=", r"\in", ",", ";"].iter().any(|sign| self.input.ahead(1).is(sign));
        if !is_declared && next_parts.iter().any(|word| self.input.is_at(word)) {
            return Ok(variables);
        }
        loop {
            variables.push(self.variable()?);
            let separated = self.input.eat(",") || self.input.eat(";");
            if self.input.peek().kind != TokenKind::Name {
                return Ok(variables);
            } else if self.input.ahead(1).is(":")
                || self.input.ahead(1).is(":=") && separated && self.input.previous().is(";")
            {
                return Err(self
                    .unexpected(if self.uses_braces { "`{`" } else { "`begin`" })
                    .into());
            } else if !separated {
                return Err(self
                    .input
                    .missing_semicolon("declarations are separated by `,` or `;`"));
            }
        }
    }

    pub(super) fn variable(&mut self) -> TranslateResult<Variable> {
        let name = self.name()?;
        if self.input.is_at(":=") || self.input.is_at("==") {
            let message =
                format!("a declaration gives its value with `=`, not `{}`", self.input.peek().text);
            return fail(self.input.peek().span, message, format!("write `{} = ...`", name.text));
        }
        let is_choice = self.input.eat(r"\in");
        let value = if is_choice || self.input.eat("=") { Some(self.expr()?) } else { None };
        Ok(Variable { name, is_choice, value })
    }

    fn body(&mut self, keyword: Token) -> TranslateResult<Vec<Statement>> {
        let body = if self.uses_braces {
            self.compound()?
        } else {
            self.expect("begin")?;
            let body = self.sequence()?;
            self.end(keyword)?;
            body
        };
        self.input.eat(";");
        Ok(body)
    }
}
