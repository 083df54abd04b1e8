//! The parts of an algorithm: variables, definitions, macros, procedures and processes.

use interleave_syntax::ast::Name;
use interleave_syntax::lexer::{Token, TokenKind};

use super::Parser;
use crate::ast::{Algorithm, Fairness, Macro, Process, Role, Routine, Statement, Variable};
use crate::expr::Expr;
use crate::{Outcome, fail};

impl Parser<'_> {
    pub(super) fn algorithm(&mut self) -> Outcome<Algorithm> {
        let start = self.advance().span;
        let mut algorithm = Algorithm { fair: self.eat("fair"), ..Algorithm::default() };
        let keyword = self.advance();
        self.name()?;
        algorithm.span = self.span_from(start);
        self.eat("{");
        algorithm.variables = self.variables()?;
        self.preamble(&mut algorithm)?;
        while self.is_at("process")
            || (self.is_at("fair") && !self.ahead(1).is("{") && !self.ahead(1).is("begin"))
        {
            algorithm.routines.push(self.process()?);
        }
        if algorithm.has_processes() {
            self.misplaced_part()?;
            if self.braces {
                self.expect("}")?
            } else {
                self.end(keyword)?
            }
            return Ok(algorithm);
        }
        self.misplaced_part()?;
        // Version 1.5 marked a fair algorithm here.
        algorithm.fair |= self.eat("fair");
        let body = self.body(keyword)?;
        if self.braces {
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

    fn preamble(&mut self, algorithm: &mut Algorithm) -> Outcome<()> {
        loop {
            if self.is_at("define") && algorithm.definitions.is_none() {
                algorithm.definitions = Some(self.definitions()?);
            } else if self.is_at("macro") {
                let keyword = self.advance();
                let (name, params) = (self.name()?, self.parenthesised(Self::name)?);
                algorithm.macros.push(Macro { name, params, body: self.body(keyword)? });
            } else if self.is_at("procedure") {
                algorithm.routines.push(self.procedure()?);
            } else {
                return Ok(());
            }
        }
    }

    fn misplaced_part(&self) -> Outcome<()> {
        let token = self.peek();
        if ["variable", "variables", "define", "macro", "procedure"].iter().any(|word| token.is(word)) {
            let rule = "an algorithm has, in this order: one `variables` list, one `define` block, macros, \
                        procedures, and then its processes or its body";
            return fail(token.span, format!("`{}` cannot stand here", token.text), rule);
        }
        Ok(())
    }

    fn definitions(&mut self) -> Outcome<Expr> {
        let keyword = self.advance();
        if self.braces {
            self.expect("{")?;
        }
        let start = self.at;
        let mut open = 0_usize;
        loop {
            let token = self.peek();
            let closes = if self.braces {
                token.is("}") && open == 0
            } else {
                token.is("end") && self.ahead(1).is("define")
            };
            if closes {
                break;
            } else if token.kind == TokenKind::End {
                let help = if self.braces { "close it with `}`" } else { "close it with `end define`" };
                return fail(keyword.span, "this `define` is never closed", help);
            }
            open = (open + usize::from(token.is("{"))).saturating_sub(usize::from(token.is("}")));
            self.advance();
        }
        let definitions = Expr::verbatim(self.text, &self.tokens[start..self.at]);
        self.at += if self.braces { 1 } else { 2 };
        self.eat(";");
        Ok(definitions)
    }

    fn procedure(&mut self) -> Outcome<Routine> {
        let keyword = self.advance();
        let name = self.name()?;
        let (params, variables) = (self.parenthesised(Self::variable)?, self.variables()?);
        if let Some(choice) = params.iter().chain(&variables).find(|variable| variable.is_choice) {
            let help = "give it one value with `=`, and choose in the body with `with`";
            return fail(choice.name.span, "a procedure's variable cannot be declared with `\\in`", help);
        }
        Ok(Routine { name, role: Role::Procedure, params, variables, body: self.body(keyword)? })
    }

    fn process(&mut self) -> Outcome<Routine> {
        let fairness =
            self.eat("fair").then(|| if self.eat("+") { Fairness::Strong } else { Fairness::Weak });
        let keyword = self.peek();
        self.expect("process")?;
        let parenthesised = self.eat("(");
        let Variable { name, is_choice: is_set, value } = self.variable()?;
        let Some(id) = value else {
            let help = format!("write `{0} = 1` for one process, or `{0} \\in 1..N` for several", name.text);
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

    fn variables(&mut self) -> Outcome<Vec<Variable>> {
        let mut variables = Vec::new();
        if !self.eat("variable") && !self.eat("variables") {
            return Ok(variables);
        }
        loop {
            variables.push(self.variable()?);
            let separated = self.eat(",") || self.eat(";");
            if self.peek().kind != TokenKind::Name {
                return Ok(variables);
            } else if self.ahead(1).is(":") || self.ahead(1).is(":=") && separated && self.previous().is(";")
            {
                return Err(self.unexpected(if self.braces { "`{`" } else { "`begin`" }).into());
            } else if !separated {
                return Err(self.missing_semicolon("declarations are separated by `,` or `;`"));
            }
        }
    }

    pub(super) fn variable(&mut self) -> Outcome<Variable> {
        let name = self.name()?;
        if self.is_at(":=") || self.is_at("==") {
            let message = format!("a declaration gives its value with `=`, not `{}`", self.peek().text);
            return fail(self.peek().span, message, format!("write `{} = ...`", name.text));
        }
        let is_choice = self.eat(r"\in");
        let value = if is_choice || self.eat("=") { Some(self.expr()?) } else { None };
        Ok(Variable { name, is_choice, value })
    }

    fn body(&mut self, keyword: Token) -> Outcome<Vec<Statement>> {
        let body = if self.braces {
            self.compound()?
        } else {
            self.expect("begin")?;
            let body = self.sequence()?;
            self.end(keyword)?;
            body
        };
        self.eat(";");
        Ok(body)
    }
}
