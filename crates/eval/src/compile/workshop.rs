//! Compiling the parts of an argument for correctness, over states that need not be reachable.

use interleave_model::{Bound, Builtin, ExprId, ExprKind, Level, Model};
use interleave_syntax::Span;

use super::Env;
use super::plan::{Planner, states};
use super::split::{Closed, Piece};
use crate::code::{Op, Side};
use crate::fault::Fault;
use crate::layout::Layout;
use crate::plan::Predicate;
use crate::ranges::{Bounds, Space};
use crate::values::{Kind, Value};
use crate::{Evaluator, Tuning};

/// The most instances of a quantifier that an argument is split into.
const MAX_INSTANCES: u64 = 1_024;

/// An expression whose free names are bound. It means something only in the workshop that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(pub(super) Closed);

impl Term {
    /// For an expression without free names.
    pub fn new(expr: ExprId) -> Term {
        Term((expr, Env::default()))
    }

    pub fn expr(self) -> ExprId {
        self.0.0
    }

    /// Another expression with the same names bound.
    pub fn beside(self, expr: ExprId) -> Term {
        Term((expr, self.0.1))
    }
}

/// Which of the loaded states a formula is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum When {
    Before,
    After,
    Step,
}

/// One disjunct of an action.
#[derive(Clone, Debug)]
pub struct Disjunct {
    /// The definition that it goes by, without arguments.
    pub name: String,
    pub span: Span,
    pub conjuncts: Vec<Term>,
    piece: Piece,
}

pub struct Workshop<'a> {
    pub(super) planner: Planner<'a>,
    next: Option<Closed>,
    /// The disjuncts of `Next`, compiled as the first actions.
    pub disjuncts: Vec<Disjunct>,
}

impl<'a> Workshop<'a> {
    /// Lays states out by `ranges`, predicates that give each variable a constant set, and compiles the spec.
    pub fn new(
        model: &'a Model,
        ranges: &[ExprId],
        bounds: Bounds,
    ) -> Result<(Workshop<'a>, Space), Fault> {
        let mut workshop = Workshop {
            planner: Planner::new(model, Tuning::default(), 0)?,
            next: None,
            disjuncts: Vec::new(),
        };
        let space = workshop.space(ranges, bounds);
        let space = workshop.planner.compiler.refusal.take().map_or(space, Err)?;
        if let Some((spec, [initial, _])) = workshop.planner.spec()? {
            workshop.planner.initial(&spec.initial, initial);
            workshop.next = spec.next;
        }
        workshop.disjuncts =
            workshop.next.map_or(Vec::new(), |next| workshop.disjuncts_of(Term(next)));
        for disjunct in workshop.disjuncts.clone() {
            workshop.action(&disjunct, &[]);
        }
        Ok((workshop, space))
    }

    pub fn finish(mut self) -> Result<Evaluator, Fault> {
        if self.planner.compiler.depends_on_chance {
            return Err(Fault::new(
                "a spec that draws random values or uses `TLCGet` cannot be inspected",
            ));
        }
        self.planner.compiler.machine.facts.is_muted = true;
        Ok(self.planner.finish(0)?.0)
    }

    pub fn model(&self) -> &'a Model {
        self.planner.compiler.model
    }

    fn space(&mut self, ranges: &[ExprId], bounds: Bounds) -> Result<Space, Fault> {
        let model = self.model();
        let mut sets = vec![None; model.variables.len()];
        for conjunct in
            ranges.iter().flat_map(|&expr| self.conjuncts(Term::new(expr))).collect::<Vec<_>>()
        {
            let ExprKind::Builtin(op @ (Builtin::In | Builtin::SubsetEq | Builtin::Eq), sides) =
                &model[conjunct.expr()].kind
            else {
                continue;
            };
            let (left, right) = (self.open(conjunct.beside(sides[0])), conjunct.beside(sides[1]));
            if let (ExprKind::Variable(var), Level::Constant) =
                (&model[left.expr()].kind, self.level(right))
            {
                sets[var.0 as usize].get_or_insert((*op, right));
            }
        }
        let (mut space, mut sample) = (Space::default(), Vec::new());
        for (variable, set) in model.variables.iter().zip(sets) {
            let name = &variable.name;
            let (op, set) = set.ok_or_else(|| {
                let help = format!("give the ranges a conjunct `{name} \\in S` or `{name} \\subseteq S`, with a constant set `S`");
                Fault::new(format!("the variable `{name}` has no range")).with_help(help).at(variable.span)
            })?;
            let routine =
                self.planner.routine(set.0, (super::State::Missing, super::State::Missing));
            let machine = &mut self.planner.compiler.machine;
            let first = machine
                .with_scratch(|machine| space.add_variable(machine, op, routine.entry, bounds));
            sample.push(first.map_err(|_| {
                let fault = machine.take_fault();
                Fault { span: fault.span.or(Some(routine.span)), ..fault }
            })?);
        }
        let machine = &mut self.planner.compiler.machine;
        machine.set_layout(Layout::new(&machine.heap, &sample));
        space.name_slots(machine);
        Ok(space)
    }

    /// What the term stands for, through definitions and LET.
    pub fn open(&mut self, term: Term) -> Term {
        Term(self.planner.compiler.open(term.0))
    }

    pub fn level(&self, term: Term) -> Level {
        self.planner.compiler.level(term.0.0, term.0.1)
    }

    /// Through definitions, and through `\A` over small constant sets.
    pub fn conjuncts(&mut self, term: Term) -> Vec<Term> {
        self.planner.compiler.conjuncts(term.0, Level::State).into_iter().map(Term).collect()
    }

    /// The term for each way to bind the names, if their sets are constant and small.
    pub fn instances(&mut self, bounds: &[Bound], term: Term) -> Option<Vec<Term>> {
        let envs = self.planner.compiler.unroll(bounds, term.0.1, MAX_INSTANCES)?;
        Some(envs.into_iter().map(|env| Term((term.expr(), env))).collect())
    }

    pub fn disjuncts_of(&mut self, action: Term) -> Vec<Disjunct> {
        let model = self.model();
        let disjunct = |piece: Piece| {
            let (name, span) = match piece.name {
                Some((def, _)) => (model[def].name.clone(), model[def].span),
                None => ("Next".into(), model[piece.conjuncts[piece.core].0].span),
            };
            Disjunct {
                name,
                span,
                conjuncts: piece.conjuncts.iter().copied().map(Term).collect(),
                piece,
            }
        };
        self.planner.compiler.pieces(action.0).into_iter().map(disjunct).collect()
    }

    /// Compiles the disjunct, followed by more conjuncts, and returns its number as an action.
    pub fn action(&mut self, disjunct: &Disjunct, also: &[Term]) -> usize {
        let mut piece = disjunct.piece.clone();
        piece.conjuncts.extend(also.iter().map(|term| term.0));
        self.planner.piece(piece, disjunct.span)
    }

    /// Like `action`, but running it leaves `Evaluator::case_notes`. Also returns each CASE that it may reach.
    pub fn action_noting_cases(&mut self, disjunct: &Disjunct) -> (usize, Vec<ExprId>) {
        // Code that takes notes must not be shared with code that does not.
        let plain_units = std::mem::take(&mut self.planner.compiler.units);
        self.planner.compiler.noted_cases = Some(Vec::new());
        let action = self.action(disjunct, &[]);
        self.planner.compiler.units = plain_units;
        (action, self.planner.compiler.noted_cases.take().unwrap_or_default())
    }

    /// A formula, or any expression whose value is wanted.
    pub fn predicate(&mut self, term: Term, when: When) -> Predicate {
        let side = match when {
            When::Before => Some(Side::Source),
            When::After => Some(Side::Successor),
            When::Step => None,
        };
        let routine = self.planner.routine(term.0, states(side));
        self.planner.add_predicate(vec![routine])
    }

    /// Predicates whose conjunction is the term. `f \in [S -> T]` gives one for each part of `f`, so that no
    /// answer about it depends on all of them.
    pub fn parts(&mut self, term: Term, when: When) -> Vec<Predicate> {
        let side = if when == When::After { Side::Successor } else { Side::Source };
        let Some((first, sets)) = self.choices(term, side) else {
            return vec![self.predicate(term, when)];
        };
        let span = self.model()[term.expr()].span;
        let part = |(slot, set): (usize, Value)| {
            let routine = self.planner.entry(span, |compiler| {
                let (outside, element) =
                    (compiler.label(), compiler.compute(|dst| Op::Load { dst, slot: slot as u32 }));
                let (absent, set) = (compiler.constant(Value::ABSENT), compiler.constant(set));
                compiler.uses.slots.insert(slot);
                compiler.emit(Op::JumpIfEqual { when: true, a: element, b: absent, to: outside });
                compiler.emit(Op::JumpIfIn { when: false, element, set, to: outside });
                let src = compiler.outcome(false, outside);
                compiler.emit(Op::Halt { src });
            });
            self.planner.add_predicate(vec![routine])
        };
        (first..).zip(sets).map(part).collect()
    }

    /// For `f \in S`, where `f` is split and `S` has a set of choices for each part: the first part's slot, and the sets.
    fn choices(&mut self, term: Term, side: Side) -> Option<(usize, Vec<Value>)> {
        let ExprKind::Builtin(Builtin::In, sides) = &self.model()[term.expr()].kind else {
            return None;
        };
        let (variable, compiler) = (self.open(term.beside(sides[0])), &mut self.planner.compiler);
        let (_, var) = compiler.split_variable(variable.expr(), super::State::Loaded(side))?;
        let (place, set) =
            (compiler.machine.place(side, var), compiler.try_constant(sides[1], term.0.1)?);
        let (&domain, sets) = compiler
            .machine
            .heap
            .items_of(Kind::Choices, compiler.constant_in(set)?)?
            .split_first()?;
        (domain == place.domain && sets.len() == place.parts)
            .then(|| (place.slot + 1, sets.to_vec()))
    }

    /// The term's text on one line, with its parameters replaced by their arguments.
    pub fn text(&mut self, term: Term, source: &dyn Fn(Span) -> &'a str) -> String {
        self.substituted(term, source, 8).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn substituted(
        &mut self,
        term: Term,
        source: &dyn Fn(Span) -> &'a str,
        depth: usize,
    ) -> String {
        let (model, whole) = (self.model(), self.model()[term.expr()].span);
        let (mut uses, mut open) = (Vec::new(), vec![term.expr()]);
        while let Some(expr) = open.pop() {
            let (kind, span) = (&model[expr].kind, model[expr].span);
            open.extend(kind.children());
            if let ExprKind::Local(local, args) = kind
                && args.is_empty()
                && span.to(whole) == whole
                && source(span) == model[*local].name
            {
                uses.extend(
                    self.argument(term.beside(expr), source, depth).map(|text| (span, text)),
                );
            }
        }
        uses.sort();
        uses.dedup();
        let (mut text, mut done) = (String::new(), whole.start);
        for (span, argument) in uses {
            text += source(Span { start: done, end: span.start, ..whole });
            text += &argument;
            done = span.end;
        }
        text + source(Span { start: done, ..whole })
    }

    /// The text of what a parameter is bound to.
    fn argument(
        &mut self,
        local: Term,
        source: &dyn Fn(Span) -> &'a str,
        depth: usize,
    ) -> Option<String> {
        let compiler = &mut self.planner.compiler;
        if let Some(value) = compiler.bound_constant(local.0) {
            return Some(compiler.machine.heap.brief(value));
        }
        let (expr, inner) = compiler.step_into(
            local.expr(),
            super::Context::constant(local.0.1),
            super::env::Reach::All,
        )?;
        let text = self.substituted(Term((expr, inner.env)), source, depth.checked_sub(1)?);
        Some(if text.contains(char::is_whitespace) { format!("({text})") } else { text })
    }
}
