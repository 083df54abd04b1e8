//! Parsing statements and their labels.

use interleave_codegen::{Expr, MAX_NESTING, Precedence, TranslateResult, fail};
use interleave_syntax::lexer::{Token, TokenKind};
use interleave_syntax::{Diagnostic, Span};

use super::Parser;
use crate::ast::{
    AfterCall, Assignment, Call, Label, Modifier, Statement, StatementKind, Variable,
};

impl Parser<'_> {
    /// Parses a block in braces.
    pub(super) fn compound(&mut self) -> TranslateResult<Vec<Statement>> {
        let opening = self.input.peek().span;
        self.expect("{")?;
        let block = self.sequence()?;
        self.expect("}")
            .map_err(|error| error.with_related(opening, "this brace is still open"))?;
        self.block_end = self.input.at;
        Ok(block)
    }

    /// Parses one statement or more, up to the word or brace that ends them.
    pub(super) fn sequence(&mut self) -> TranslateResult<Vec<Statement>> {
        let mut block = Vec::new();
        loop {
            block.append(&mut self.labelled()?);
            let follows_block = self.block_end == self.input.at;
            let separated = self.input.eat(";") || follows_block;
            if self.is_at_sequence_end() {
                return Ok(block);
            } else if separated {
                continue;
            }
            return Err(match self.input.peek() {
                token
                    if token.kind == TokenKind::Name
                        || token.text.starts_with(char::is_lowercase) =>
                {
                    self.input
                        .missing_semicolon("every statement but the last of a block ends with `;`")
                }
                _ => self.unexpected("`;`").into(),
            });
        }
    }

    fn is_at_sequence_end(&self) -> bool {
        let terminators: &[&str] =
            if self.uses_braces { &["}"] } else { &["end", "else", "elsif", "or"] };
        let starts_part =
            ["process", "procedure", "macro", "fair"].iter().any(|word| self.input.is_at(word));
        let ends = starts_part || terminators.iter().any(|word| self.input.is_at(word));
        self.input.peek().kind == TokenKind::End || (ends && !self.input.ahead(1).is(":"))
    }

    fn nested<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> TranslateResult<T>,
    ) -> TranslateResult<T> {
        if self.depth >= MAX_NESTING {
            let message = format!("statements are nested more than {MAX_NESTING} levels deep");
            return fail(
                self.input.peek().span,
                message,
                "each `elsif` counts as a level; `either` and `CASE` do not",
            );
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// Parses a statement, or in the C-like syntax a block, with its label.
    fn labelled(&mut self) -> TranslateResult<Vec<Statement>> {
        let label = self.label()?;
        let mut block = if self.uses_braces && self.input.is_at("{") {
            self.nested(Self::compound)?
        } else {
            vec![self.nested(Self::statement)?]
        };
        if let Some((label, first)) = label.zip(block.first_mut())
            && let Some(second) = first.label.replace(label)
        {
            return two_labels(second.name.span);
        }
        Ok(block)
    }

    fn label(&mut self) -> TranslateResult<Option<Label>> {
        let is_word = self.input.peek().kind != TokenKind::Str
            && self.input.peek().text.starts_with(char::is_alphanumeric);
        if !is_word || !self.input.ahead(1).is(":") {
            return Ok(None);
        }
        let name = self.input.take_name();
        self.input.advance();
        if name.text == "Done" || name.text == "Error" {
            let help = "`pc` takes the value \"Done\" after a process, and \"Error\" after a \
                        procedure that does not return";
            return fail(name.span, format!("a label cannot be called `{}`", name.text), help);
        }
        let modifier = if self.input.eat("+") {
            Some(Modifier::Strong)
        } else {
            self.input.eat("-").then_some(Modifier::Unfair)
        };
        if self.input.ahead(1).is(":") {
            return two_labels(self.input.peek().span);
        }
        Ok(Some(Label { name, modifier }))
    }

    fn statement(&mut self) -> TranslateResult<Statement> {
        let first = self.input.peek();
        if first.kind == TokenKind::Name {
            let kind =
                if self.input.ahead(1).is("(") { self.macro_call()? } else { self.assignments()? };
            return Ok(statement(kind, self.input.span_from(first.span)));
        }
        let kind = match first.text {
            _ if first.kind == TokenKind::Str => return Err(self.not_a_statement()),
            "if" => return self.if_statement(),
            "while" => return self.while_statement(),
            "with" => return self.with(),
            "either" => return self.either(),
            _ if self.input.eat("await") || self.input.eat("when") => {
                StatementKind::Await(self.expr()?)
            }
            _ if self.input.eat("print") => StatementKind::Print(self.expr()?),
            _ if self.input.eat("assert") => StatementKind::Assert(self.expr()?),
            _ if self.input.eat("skip") => StatementKind::Skip,
            _ if self.input.eat("return") => StatementKind::Return,
            _ if self.input.eat("goto") => StatementKind::Goto(self.target()?),
            _ if self.input.eat("call") => {
                let procedure = self.name()?;
                let arguments = self.parenthesised(Self::expr)?;
                StatementKind::Call(Call { procedure, arguments, then: AfterCall::Continue })
            }
            _ => return Err(self.not_a_statement()),
        };
        Ok(statement(kind, self.input.span_from(first.span)))
    }

    fn not_a_statement(&self) -> Box<Diagnostic> {
        let error = self.unexpected("a statement");
        Box::new(match self.input.peek().text {
            "IF" | "CASE" | "LET" => error.with_help(
                "that is an expression of TLA+; statements are written in small letters",
            ),
            _ if self.is_at_sequence_end() => {
                error.with_help("write `skip` where nothing is to be done")
            }
            _ => error,
        })
    }

    fn target(&mut self) -> TranslateResult<interleave_syntax::ast::Name> {
        if self.input.peek().text.starts_with(char::is_alphanumeric) {
            Ok(self.input.take_name())
        } else {
            Err(self.unexpected("a label").into())
        }
    }

    fn macro_call(&mut self) -> TranslateResult<StatementKind> {
        Ok(StatementKind::MacroCall(self.name()?, self.parenthesised(Self::expr)?))
    }

    fn assignments(&mut self) -> TranslateResult<StatementKind> {
        let mut parts = Vec::new();
        loop {
            let start = self.input.at;
            let first = self.input.peek();
            let target = self.expr()?;
            let Some((variable, path)) = target.as_target().filter(|_| self.input.eat(":=")) else {
                return Err(self.not_an_assignment(start, first, target.precedence));
            };
            let path = Expr { pieces: path, ..target };
            parts.push(Assignment { variable, path, value: self.expr()? });
            if !self.input.eat("||") {
                return Ok(StatementKind::Assign(parts));
            }
        }
    }

    fn not_an_assignment(
        &self,
        start: usize,
        first: Token,
        precedence: Precedence,
    ) -> Box<Diagnostic> {
        let read = &self.input.tokens[start..self.input.at];
        Box::new(if let Some(prime) = read.iter().find(|token| token.is("'")) {
            Diagnostic::error(prime.span, "PlusCal assigns without a prime")
                .with_help(format!("write `{} := ...`", first.text))
        } else if let Some(sign) =
            read.iter().find(|token| token.is("=")).filter(|_| precedence != Precedence::Target)
        {
            Diagnostic::error(sign.span, "PlusCal assigns with `:=`, not `=`").with_help(
                "`=` compares two values; to wait until they are equal, write `await` first",
            )
        } else if self.input.is_at(":=") {
            Diagnostic::error(
                self.input.span_from(first.span),
                "only a variable, or a part of one, can be assigned",
            )
        } else if self.uses_braces && ["begin", "end", "then", "do", "elsif"].contains(&first.text)
        {
            Diagnostic::error(first.span, format!("expected a statement, found `{}`", first.text))
                .with_help("a brace follows this algorithm's name, so it uses braces throughout")
        } else {
            self.unexpected("`:=`")
        })
    }

    /// Parses the test of `if` or `while`. In the syntax without braces, `word` follows it.
    fn test(&mut self, word: &str) -> TranslateResult<(Expr, Span)> {
        let keyword = self.input.advance().span;
        if self.uses_braces {
            self.expect("(")?;
        }
        let test = self.expr()?;
        self.expect(if self.uses_braces { ")" } else { word })?;
        Ok((test, self.input.span_from(keyword)))
    }

    fn branch(&mut self) -> TranslateResult<Vec<Statement>> {
        if !self.uses_braces {
            return self.sequence();
        }
        // The braces of a branch are no further level.
        if self.input.is_at("{") { self.compound() } else { self.labelled() }
    }

    fn end_statement(&mut self, keyword: Token) -> TranslateResult<()> {
        if self.uses_braces { Ok(()) } else { self.end(keyword) }
    }

    /// Takes `else` or `or`, which with braces may follow a semicolon.
    fn eat_alternative(&mut self, word: &str) -> bool {
        if self.uses_braces && self.input.is_at(";") && self.input.ahead(1).is(word) {
            self.input.advance();
        }
        self.input.eat(word)
    }

    fn if_statement(&mut self) -> TranslateResult<Statement> {
        let keyword = self.input.peek();
        let (test, span) = self.test("then")?;
        // Without braces, one of the two branches may be empty.
        let is_empty = !self.uses_braces && (self.input.is_at("else") || self.input.is_at("elsif"));
        let then_branch = if is_empty { Vec::new() } else { self.branch()? };
        let else_branch = if !self.uses_braces && self.input.is_at("elsif") {
            vec![self.nested(Self::if_statement)?]
        } else if self.eat_alternative("else") && (is_empty || !self.is_at_end_if()) {
            self.branch()?
        } else {
            Vec::new()
        };
        if keyword.is("if") {
            self.end_statement(keyword)?;
        }
        Ok(statement(StatementKind::If(test, [then_branch, else_branch]), span))
    }

    fn is_at_end_if(&self) -> bool {
        !self.uses_braces && self.input.is_at("end")
    }

    fn while_statement(&mut self) -> TranslateResult<Statement> {
        let keyword = self.input.peek();
        let (test, span) = self.test("do")?;
        let body = self.branch()?;
        self.end_statement(keyword)?;
        Ok(statement(StatementKind::While(test, body), span))
    }

    fn either(&mut self) -> TranslateResult<Statement> {
        let keyword = self.input.advance();
        let mut branches = vec![self.branch()?];
        while self.eat_alternative("or") {
            branches.push(self.branch()?);
        }
        self.end_statement(keyword)?;
        Ok(statement(StatementKind::Either(branches), keyword.span))
    }

    fn with(&mut self) -> TranslateResult<Statement> {
        let keyword = self.input.advance();
        let parenthesised = self.input.eat("(");
        let mut bindings = vec![self.binding()?];
        while (self.input.eat(",") || self.input.eat(";"))
            && self.input.peek().kind == TokenKind::Name
        {
            bindings.push(self.binding()?);
        }
        if parenthesised {
            self.expect(")")?;
        }
        let span = self.input.span_from(keyword.span);
        if !self.uses_braces {
            self.expect("do")?;
        }
        let body = self.branch()?;
        self.end_statement(keyword)?;
        Ok(statement(StatementKind::With(bindings, body), span))
    }

    fn binding(&mut self) -> TranslateResult<Variable> {
        let binding = self.variable()?;
        if binding.value.is_some() {
            Ok(binding)
        } else {
            Err(self.unexpected("`=` or `\\in`").into())
        }
    }
}

fn statement(kind: StatementKind, span: Span) -> Statement {
    Statement { label: None, kind, span, macro_call: None }
}

fn two_labels<T>(span: Span) -> TranslateResult<T> {
    fail(span, "a statement cannot have two labels", "put `skip;` between them")
}
