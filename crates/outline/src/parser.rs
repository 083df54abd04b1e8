//! Parses an outline by recursive descent. Expressions are read by the TLA+ parser, and the first
//! error ends the parse.

use std::ops::Range;
use std::rc::Rc;

use interleave_codegen::{Cursor, Expr, MAX_NESTING, TranslateResult, fail, is_field};
use interleave_syntax::ast::Name;
use interleave_syntax::lexer::{Token, TokenKind};
use interleave_syntax::{Diagnostic, FileId};

use crate::ast::{Block, Component, Formula, Item, ParsedOutline, Statement, StatementKind};
use crate::fragments::Fragments;

const OPENERS: [&str; 8] = ["skip", "if", "while", "await", "wait", "atomic", "cobegin", "scheme"];
const CLOSERS: [&str; 6] = ["else", "fi", "od", "end", "coend", "||"];
const OTHER_KEYWORDS: [&str; 7] = ["then", "do", "inv", "rely", "guarantee", "fragment", ":="];

pub(crate) fn parse(
    file: FileId,
    text: &str,
    range: Range<usize>,
    warnings: &mut Vec<Diagnostic>,
) -> TranslateResult<ParsedOutline> {
    let mut input = Cursor::new(file, text, range);
    input.tokens = with_keywords(&input.tokens);
    let mut parser = Parser { input, fragments: Fragments::default(), depth: 0 };
    let parsed = parser.outline();
    parser.input.finish(parsed, warnings)
}

/// Makes one token of `{|` and of `|}`, and marks the outline's keywords so that they end an
/// expression. Inside brackets they remain ordinary TLA+ names.
fn with_keywords<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut marked: Vec<Token> = Vec::new();
    let mut open: usize = 0;
    for (index, mut token) in tokens.iter().copied().enumerate() {
        let touching = marked
            .last()
            .filter(|last| last.span.end == token.span.start && last.kind != TokenKind::Str);
        match (touching.map(|last| last.text), token.text) {
            _ if token.kind == TokenKind::Str => {}
            (Some("{"), "|") | (Some("|"), "}") => {
                let first = marked.pop().unwrap_or(token);
                let opens = token.text == "|";
                token.text = if opens { "{|" } else { "|}" };
                token.span = first.span.to(token.span);
                token.kind = TokenKind::Fixed;
                token.column = first.column;
                token.starts_line = first.starts_line;
                open = usize::from(opens);
            }
            (_, "(" | "[" | "{" | "<<") => open += 1,
            (_, ")" | "]" | "]_" | "}" | ">>" | ">>_") => open = open.saturating_sub(1),
            (_, word) if open == 0 && is_keyword(word) && !is_field(tokens, index) => {
                token.kind = TokenKind::Fixed
            }
            _ => {}
        }
        marked.push(token);
    }
    marked
}

fn is_keyword(word: &str) -> bool {
    OPENERS.contains(&word) || CLOSERS.contains(&word) || OTHER_KEYWORDS.contains(&word)
}

struct Parser<'a> {
    input: Cursor<'a>,
    fragments: Fragments,
    depth: usize,
}

impl Parser<'_> {
    fn outline(&mut self) -> TranslateResult<ParsedOutline> {
        let start = self.input.advance().span;
        self.input.advance();
        self.name("the outline's name")?;
        let span = self.input.span_from(start);
        while self.input.is_at("fragment") {
            self.fragment()?;
        }
        let body = self.block()?;
        if self.input.peek().kind != TokenKind::End {
            return Err(self.unexpected("a statement, or the end of the comment").into());
        }
        Ok(ParsedOutline { span, body })
    }

    fn fragment(&mut self) -> TranslateResult<()> {
        let opening = self.input.advance();
        let name = self.name("the fragment's name")?;
        let params = self.arguments(|parser| parser.name("a parameter"))?;
        self.expect("==")?;
        let body = self.block()?;
        self.close(opening, "end")?;
        self.input.eat(";");
        self.fragments.define(name, params, body)
    }

    /// Parses statements and assertions up to a closing keyword. An assertion separates statements
    /// as `;` does.
    fn block(&mut self) -> TranslateResult<Block> {
        if self.depth == MAX_NESTING {
            return fail(
                self.input.peek().span,
                "statements are nested too deeply here",
                "flatten the program",
            );
        }
        self.depth += 1;
        let mut block = Vec::new();
        let mut is_separated = true;
        loop {
            let token = self.input.peek();
            if token.kind == TokenKind::End || CLOSERS.iter().any(|closer| token.is(closer)) {
                break;
            }
            let was_separated = std::mem::replace(&mut is_separated, true);
            if self.input.is_at("{|") {
                block.push(Item::Assertion(self.formula(false)?));
            } else if self.input.eat("rely") {
                block.push(Item::Rely(self.formula(true)?));
            } else if self.input.eat("guarantee") {
                block.push(Item::Guarantee(self.formula(true)?));
            } else if block.is_empty() || !self.input.eat(";") {
                if !was_separated
                    && (token.kind == TokenKind::Name || OPENERS.contains(&token.text))
                {
                    return Err(self.input.missing_semicolon("statements are separated by `;`"));
                }
                self.labelled(&mut block)?;
                is_separated = false;
            }
        }
        self.depth -= 1;
        if block.is_empty() {
            return Err(self
                .unexpected("a statement")
                .with_help("`skip` is the statement that does nothing")
                .into());
        }
        Ok(block)
    }

    fn formula(&mut self, is_relation: bool) -> TranslateResult<Formula> {
        let opening = self.input.peek();
        let first = self.input.at;
        self.expect("{|")?;
        let (expr, tree) = self.input.expr()?.ok_or_else(|| self.unexpected("a formula"))?;
        self.close(opening, "|}")?;
        if !is_relation {
            self.forbid_primes(first)?;
        }
        Ok(Formula { expr, span: self.input.span_from(opening.span), tree: Some(Rc::new(tree)) })
    }

    fn expr(&mut self) -> TranslateResult<Expr> {
        let first = self.input.at;
        let (expr, _) = self.input.expr()?.ok_or_else(|| self.unexpected("an expression"))?;
        self.forbid_primes(first)?;
        Ok(expr)
    }

    fn forbid_primes(&self, first: usize) -> TranslateResult<()> {
        let prime = self.input.tokens[first..self.input.at]
            .iter()
            .find(|it| it.is("'") || it.is("UNCHANGED"));
        let help = "assertions and statements speak of one state; only `rely` and `guarantee` speak of a step";
        prime.map_or(Ok(()), |prime| {
            fail(prime.span, "the next state cannot be mentioned here", help)
        })
    }

    /// Parses a statement or the call of a fragment, after any label.
    fn labelled(&mut self, block: &mut Block) -> TranslateResult<()> {
        let is_name = |token: Token| token.kind == TokenKind::Name;
        let label = (is_name(self.input.peek()) && self.input.ahead(1).is(":"))
            .then(|| self.input.take_name());
        if let Some(label) = &label {
            self.input.advance();
            if self.input.is_at("{|") {
                let help = "write the assertion, then the label, then the statement";
                return fail(label.span, "a label must stand just before a statement", help);
            }
        }
        let start = self.input.peek();
        let next = self.input.ahead(1);
        let is_target = [":=", "[", ".", "=", "'", "=="].iter().any(|sign| next.is(sign));
        if is_name(start) && !is_target {
            let name = self.input.take_name();
            self.fragments.require(&name)?;
            let arguments = self.arguments(Parser::expr)?;
            block.extend(self.fragments.call(&name, &arguments, label, self.depth)?);
        } else {
            block.push(Item::Statement(Statement { label, ..self.statement()? }));
        }
        Ok(())
    }

    fn statement(&mut self) -> TranslateResult<Statement> {
        let opening = self.input.peek();
        // The span of a compound statement covers only its first step.
        let mut head = None;
        let mut test = |parser: &mut Self| {
            let test = parser.expr();
            head = Some(parser.input.span_from(opening.span));
            test
        };
        let kind = if opening.kind == TokenKind::Name {
            self.assignment()?
        } else if self.input.eat("skip") {
            StatementKind::Skip
        } else if self.input.eat("if") {
            let test = test(self)?;
            let yes = self.after("then")?;
            let no = if self.input.eat("else") { self.block()? } else { Vec::new() };
            self.close(opening, "fi")?;
            StatementKind::If(test, yes, no)
        } else if self.input.eat("while") {
            let test = test(self)?;
            let invariant = self.input.eat("inv").then(|| self.formula(false)).transpose()?;
            let body = self.after("do")?;
            self.close(opening, "od")?;
            StatementKind::While(test, invariant, body)
        } else if self.input.eat("await") || self.input.eat("wait") || self.input.eat("atomic") {
            let region = match opening.text {
                "await" => StatementKind::Region(Some(self.expr()?), self.after("then")?),
                "wait" => StatementKind::Region(Some(self.expr()?), Vec::new()),
                _ => StatementKind::Region(None, self.block()?),
            };
            self.close(opening, "end")?;
            region
        } else if self.input.eat("cobegin") {
            head = Some(opening.span);
            let mut components = vec![self.component()?];
            while self.input.eat("||") {
                components.push(self.component()?);
            }
            self.close(opening, "coend")?;
            StatementKind::Cobegin(components, self.input.previous().span)
        } else if self.input.peek().is("<<") {
            let help = "`atomic ... end` makes one step of several statements";
            return Err(self.unexpected("a statement").with_help(help).into());
        } else {
            return Err(self.unexpected("a statement").into());
        };
        Ok(Statement {
            kind,
            span: head.unwrap_or(self.input.span_from(opening.span)),
            label: None,
            fragment: None,
        })
    }

    fn assignment(&mut self) -> TranslateResult<StatementKind> {
        let start = self.input.peek().span;
        let target = self.expr()?;
        let Some((variable, path)) = target.as_target() else {
            let help = "an assignment is written `x := e`, `x[i] := e` or `x.field := e`";
            return fail(
                self.input.span_from(start),
                "expected a statement, found an expression",
                help,
            );
        };
        self.expect(":=")?;
        Ok(StatementKind::Assign { variable, path: Expr::generated(path), value: self.expr()? })
    }

    fn component(&mut self) -> TranslateResult<Component> {
        let span = self.input.peek().span;
        let mut scheme = None;
        if self.input.eat("scheme") {
            let index = self.name("a name")?;
            self.expect(r"\in")?;
            scheme = Some((index, self.expr()?));
            self.expect(":")?;
        }
        Ok(Component { span, scheme, body: self.block()? })
    }

    fn after(&mut self, keyword: &str) -> TranslateResult<Block> {
        self.expect(keyword)?;
        self.block()
    }

    /// Parses an optional list such as `(a, b)`.
    fn arguments<T>(
        &mut self,
        item: fn(&mut Self) -> TranslateResult<T>,
    ) -> TranslateResult<Vec<T>> {
        let mut items = Vec::new();
        if self.input.eat("(") {
            while !self.input.eat(")") {
                if !items.is_empty() {
                    self.expect(",")?;
                }
                items.push(item(self)?);
            }
        }
        Ok(items)
    }

    fn name(&mut self, what: &str) -> TranslateResult<Name> {
        let is_name = self.input.peek().kind == TokenKind::Name;
        if is_name { Ok(self.input.take_name()) } else { Err(self.unexpected(what).into()) }
    }

    fn expect(&mut self, text: &str) -> TranslateResult<()> {
        if self.input.eat(text) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{text}`")).into())
        }
    }

    fn close(&mut self, opening: Token, closer: &str) -> TranslateResult<()> {
        let still_open = format!("this `{}` is still open", opening.text);
        self.expect(closer).map_err(|error| error.with_related(opening.span, still_open).into())
    }

    fn unexpected(&self, what: &str) -> Diagnostic {
        let help = match self.input.peek().text {
            "{" | "}" => "an assertion stands between `{|` and `|}`",
            "scheme" => "a scheme is a whole component: it follows `cobegin` or `||`",
            "fragment" => "fragments are defined first, just after the outline's name",
            "end" | "fi" | "od" => {
                "`if` ends with `fi` and `while` with `od`; `await`, `wait` and `atomic` with `end`"
            }
            word if word != word.to_lowercase() && is_keyword(&word.to_lowercase()) => {
                "the keywords of an outline are written in small letters"
            }
            _ => return self.input.unexpected(what),
        };
        self.input.unexpected(what).with_help(help)
    }
}
