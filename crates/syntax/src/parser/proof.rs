//! Parses theorems and structured proofs.

use super::{Parsed, Parser};
use crate::Diagnostic;
use crate::ast::{
    AssumeProve, Citation, Expr, Facts, Hypothesis, NewLevel, Proof, ProofStep, Statement,
    StepKind, Theorem,
};
use crate::lexer::{Token, TokenKind};

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Number(u32),
    /// `<*>` continues the current level.
    Same,
    /// `<+>` starts a proof one level deeper.
    Deeper,
}

fn level_of(token: &Token) -> Option<Level> {
    if token.kind != TokenKind::StepName {
        return None;
    }
    let (level, _) = token.text.strip_prefix('<')?.split_once('>')?;
    Some(match level {
        "*" => Level::Same,
        "+" => Level::Deeper,
        number => Level::Number(number.parse().unwrap_or(u32::MAX)),
    })
}

impl Parser<'_, '_> {
    pub(super) fn theorem(&mut self) -> Parsed<Theorem> {
        let start = self.advance().span;
        let name = self.formula_name();
        let statement = self.statement()?;
        let span = self.span_from(start);
        Ok(Theorem { name, statement, span, proof: self.proof(None)? })
    }

    fn statement(&mut self) -> Parsed<Statement> {
        let start = self.peek().span;
        let mut label = None;
        if self.lookahead(1).is("::") && self.lookahead(2).is("ASSUME") {
            label = Some(self.name()?);
            self.advance();
        }
        let keyword = self.peek().span;
        if !self.eat("ASSUME") {
            return Ok(Statement::Formula(self.expr()?));
        }
        let hypotheses = self.nested(|parser| parser.comma_separated(Self::hypothesis))?;
        self.close(keyword, "PROVE")?;
        let goal = self.expr()?;
        Ok(Statement::AssumeProve(AssumeProve {
            label,
            hypotheses,
            goal,
            span: self.span_from(start),
        }))
    }

    fn hypothesis(&mut self) -> Parsed<Hypothesis> {
        let is_new = self.eat("NEW");
        let levels = [
            ("CONSTANT", NewLevel::Constant),
            ("VARIABLE", NewLevel::Variable),
            ("STATE", NewLevel::State),
            ("ACTION", NewLevel::Action),
            ("TEMPORAL", NewLevel::Temporal),
        ];
        let level = match levels.into_iter().find(|(keyword, _)| self.eat(keyword)) {
            Some((_, level)) => level,
            None if is_new => NewLevel::Constant,
            None => return Ok(Hypothesis::Fact(self.statement()?)),
        };
        let declaration = self.declaration()?;
        let has_set = level == NewLevel::Constant && declaration.arity == 0 && self.eat(r"\in");
        Ok(Hypothesis::New {
            level,
            declaration,
            set: if has_set { Some(self.expr()?) } else { None },
        })
    }

    /// Parses the proof, if there is one, of a theorem or of a step at level `parent`.
    fn proof(&mut self, parent: Option<u32>) -> Parsed<Option<Proof>> {
        let announced = self.eat("PROOF");
        let token = *self.peek();
        let next_level = parent.map_or(0, |level| level.saturating_add(1));
        let level = match level_of(&token) {
            Some(Level::Number(level)) if parent.is_none_or(|parent| level > parent) => level,
            Some(Level::Deeper) => next_level,
            Some(Level::Same) if announced || parent.is_none() => next_level,
            _ if self.eat("OBVIOUS") => return Ok(Some(Proof::Obvious(token.span))),
            _ if self.eat("OMITTED") => return Ok(Some(Proof::Omitted(token.span))),
            _ if token.is("BY") => return Ok(Some(Proof::By(self.facts()?))),
            _ if announced => return Err(self.expected("a proof")),
            _ => return Ok(None),
        };
        self.nested(|parser| parser.steps(level)).map(|steps| Some(Proof::Steps(steps)))
    }

    fn steps(&mut self, level: u32) -> Parsed<Vec<ProofStep>> {
        let mut steps: Vec<ProofStep> = Vec::new();
        loop {
            let name = self.take_name();
            let kind = self.step_kind()?;
            let span = self.span_from(name.span);
            let takes_proof = matches!(
                kind,
                StepKind::Assert(_)
                    | StepKind::Suffices(_)
                    | StepKind::Case(_)
                    | StepKind::Pick(..)
                    | StepKind::Have(_)
                    | StepKind::Take(_)
                    | StepKind::Witness(_)
                    | StepKind::Qed
            );
            let proof = if takes_proof { self.proof(Some(level))? } else { None };
            let is_last = matches!(kind, StepKind::Qed);
            steps.push(ProofStep { name, level, kind, proof, span });
            if is_last {
                return Ok(steps);
            }
            if !level_of(self.peek())
                .is_some_and(|next| next == Level::Same || next == Level::Number(level))
            {
                return Err(self.fail(self.unfinished_proof(&steps[0])));
            }
        }
    }

    fn unfinished_proof(&self, first: &ProofStep) -> Diagnostic {
        self.unexpected(&format!("a step of level {}", first.level))
            .with_related(first.name.span, "the proof starts here")
            .with_help(format!("a proof ends with a step `<{}> QED`", first.level))
    }

    fn step_kind(&mut self) -> Parsed<StepKind> {
        Ok(if self.eat("QED") {
            StepKind::Qed
        } else if self.eat("SUFFICES") {
            StepKind::Suffices(self.statement()?)
        } else if self.eat("CASE") {
            StepKind::Case(self.expr()?)
        } else if self.eat("PICK") {
            let bounds = self.bounds()?;
            self.expect(":")?;
            StepKind::Pick(bounds, self.expr()?)
        } else if self.eat("HAVE") {
            StepKind::Have(self.expr()?)
        } else if self.eat("TAKE") {
            StepKind::Take(self.bounds()?)
        } else if self.eat("WITNESS") {
            StepKind::Witness(self.comma_separated(Self::expr)?)
        } else if self.is_at("USE") {
            StepKind::Use(self.facts()?)
        } else if self.is_at("HIDE") {
            StepKind::Hide(self.facts()?)
        } else if self.is_at("INSTANCE") {
            StepKind::Instance(self.instance()?)
        } else if self.eat("DEFINE") || self.is_at("RECURSIVE") || self.is_at_definition() {
            StepKind::Define(self.local_definitions(Self::is_at_definition)?)
        } else {
            StepKind::Assert(self.statement()?)
        })
    }

    /// Parses a list of citations. The next token must be BY, USE or HIDE.
    pub(super) fn facts(&mut self) -> Parsed<Facts> {
        let start = self.advance().span;
        let only = self.eat("ONLY");
        let mut facts = Vec::new();
        if !self.is_at("DEF") && !self.is_at("DEFS") {
            facts = self.citations(Self::argument)?;
        }
        let mut definitions = Vec::new();
        if self.eat("DEF") || self.eat("DEFS") {
            definitions = self.citations(|parser| match parser.peek().kind {
                TokenKind::Operator => Ok(parser.bare_operator()),
                _ => parser.expr(),
            })?;
        }
        Ok(Facts { only, facts, definitions, span: self.span_from(start) })
    }

    fn citations(&mut self, cited: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Vec<Citation>> {
        self.comma_separated(|parser| {
            if parser.eat("MODULE") {
                parser.name().map(Citation::Module)
            } else {
                cited(parser).map(Citation::Expr)
            }
        })
    }
}
