//! Compiling the formulas of proof obligations, for states that need not be reachable.

use interleave_model::{Bound, Builtin, ExprId, ExprKind, Level, Model};
use interleave_syntax::Span;

use super::planner::{Planner, states};
use super::split::{Closed, Subaction};
use super::unfold::Unfolding;
use super::{Context, Env, State};
use crate::bytecode::{Op, Side};
use crate::fault::Fault;
use crate::layout::Layout;
use crate::plan::Predicate;
use crate::ranges::{Bounds, Space};
use crate::values::{Kind, Value};
use crate::{Evaluator, Optimisations};

/// An obligation is split into at most this many instances of a quantifier.
const MAX_INSTANCES: u64 = 1_024;

/// This is an expression with values for its free names. It has a meaning only in the compiler that
/// made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Closure(pub(super) Closed);

impl Closure {
    /// The expression must have no free names.
    pub fn new(expr: ExprId) -> Closure {
        Closure((expr, Env::default()))
    }

    pub fn expr(self) -> ExprId {
        self.0.0
    }

    /// Returns another expression with the same names bound.
    pub fn with_expr(self, expr: ExprId) -> Closure {
        Closure((expr, self.0.1))
    }
}

/// This says which of the loaded states a formula is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum When {
    Before,
    After,
    Step,
}

/// This is one disjunct of an action.
#[derive(Clone, Debug)]
pub struct Disjunct {
    pub span: Span,
    pub conjuncts: Vec<Closure>,
    subaction: Subaction,
}

pub struct FormulaCompiler<'a> {
    pub(super) planner: Planner<'a>,
    next: Option<Closed>,
    /// These are the disjuncts of `Next`, which are compiled as the first actions.
    pub disjuncts: Vec<Disjunct>,
}

impl<'a> FormulaCompiler<'a> {
    /// Lays states out by `ranges`, predicates that give each variable a constant set, and compiles
    /// the spec.
    pub fn new(
        model: &'a Model,
        ranges: &[ExprId],
        bounds: Bounds,
    ) -> Result<(FormulaCompiler<'a>, Space), Fault> {
        let mut formulas = FormulaCompiler {
            planner: Planner::new(model, Optimisations::default(), 0)?,
            next: None,
            disjuncts: Vec::new(),
        };
        let space = formulas.space(ranges, bounds);
        let space = formulas.planner.compiler.limit_error.take().map_or(space, Err)?;
        if let Some((spec, [initial, _])) = formulas.planner.spec()? {
            formulas.planner.initial(&spec.initial, initial);
            formulas.next = spec.next;
        }
        formulas.disjuncts =
            formulas.next.map_or(Vec::new(), |next| formulas.disjuncts_of(Closure(next)));
        for disjunct in formulas.disjuncts.clone() {
            formulas.action(&disjunct, &[]);
        }
        Ok((formulas, space))
    }

    pub fn finish(mut self) -> Result<Evaluator, Fault> {
        if self.planner.compiler.is_nondeterministic {
            return Err(Fault::new(
                "a spec that draws random values or uses `TLCGet` cannot be inspected",
            ));
        }
        self.planner.compiler.machine.facts.is_muted = true;
        Ok(self.planner.finish()?.0)
    }

    pub fn model(&self) -> &'a Model {
        self.planner.compiler.model
    }

    fn space(&mut self, ranges: &[ExprId], bounds: Bounds) -> Result<Space, Fault> {
        let model = self.model();
        let mut sets = vec![None; model.variables.len()];
        for conjunct in
            ranges.iter().flat_map(|&expr| self.conjuncts(Closure::new(expr))).collect::<Vec<_>>()
        {
            let ExprKind::Builtin(op @ (Builtin::In | Builtin::SubsetEq | Builtin::Eq), sides) =
                &model[conjunct.expr()].kind
            else {
                continue;
            };
            let left = self.unfold(conjunct.with_expr(sides[0]));
            let right = conjunct.with_expr(sides[1]);
            if let (ExprKind::Variable(var), Level::Constant) =
                (&model[left.expr()].kind, self.level(right))
            {
                sets[var.0 as usize].get_or_insert((*op, right));
            }
        }
        let mut space = Space::default();
        let mut sample = Vec::new();
        for (variable, set) in model.variables.iter().zip(sets) {
            let name = &variable.name;
            let Some((op, set)) = set else {
                let help = format!(
                    "give the ranges a conjunct `{name} \\in S` or `{name} \\subseteq S`, \
                     with a constant set `S`"
                );
                let fault = Fault::new(format!("the variable `{name}` has no range"));
                return Err(fault.with_help(help).at(variable.span));
            };
            let entry_point = self.planner.entry_point(set.0, (State::Missing, State::Missing));
            let machine = &mut self.planner.compiler.machine;
            let first = machine
                .with_scratch(|machine| space.add_variable(machine, op, entry_point.entry, bounds));
            sample.push(first.map_err(|_| machine.take_fault_at(entry_point.span))?);
        }
        let machine = &mut self.planner.compiler.machine;
        machine.states.set_layout(Layout::new(&machine.heap, &sample));
        space.name_slots(machine);
        Ok(space)
    }

    /// Returns what the closure stands for, through definitions and LET.
    pub fn unfold(&mut self, closure: Closure) -> Closure {
        Closure(self.planner.compiler.open(closure.0))
    }

    pub fn level(&self, closure: Closure) -> Level {
        self.planner.compiler.level(closure.0.0, closure.0.1)
    }

    /// Splits a formula through definitions, and through `\A` over small constant sets.
    pub fn conjuncts(&mut self, closure: Closure) -> Vec<Closure> {
        self.planner.compiler.conjuncts(closure.0, Level::State).into_iter().map(Closure).collect()
    }

    /// Returns the closure for each way to bind the names, if their sets are constant and small.
    pub fn instances(&mut self, bounds: &[Bound], closure: Closure) -> Option<Vec<Closure>> {
        let envs = self.planner.compiler.unroll(bounds, closure.0.1, MAX_INSTANCES)?;
        Some(envs.into_iter().map(|env| Closure((closure.expr(), env))).collect())
    }

    pub fn disjuncts_of(&mut self, action: Closure) -> Vec<Disjunct> {
        let model = self.model();
        let disjunct = |subaction: Subaction| {
            let span = match subaction.name {
                Some((def, _)) => model[def].span,
                None => model[subaction.conjuncts[subaction.core].0].span,
            };
            Disjunct {
                span,
                conjuncts: subaction.conjuncts.iter().copied().map(Closure).collect(),
                subaction,
            }
        };
        self.planner.compiler.subactions(action.0).into_iter().map(disjunct).collect()
    }

    /// Compiles the disjunct, followed by more conjuncts, and returns its number as an action.
    pub fn action(&mut self, disjunct: &Disjunct, also: &[Closure]) -> usize {
        let mut subaction = disjunct.subaction.clone();
        subaction.conjuncts.extend(also.iter().map(|closure| closure.0));
        self.planner.subaction(subaction, disjunct.span)
    }

    /// Is like `action`, but running the action leaves `Tracer::case_notes`. It also returns each
    /// CASE that the action may reach.
    pub fn action_noting_cases(&mut self, disjunct: &Disjunct) -> (usize, Vec<ExprId>) {
        // Code that takes notes must not be shared with code that does not.
        let plain_procedures = std::mem::take(&mut self.planner.compiler.procedures);
        self.planner.compiler.noted_cases = Some(Vec::new());
        let action = self.action(disjunct, &[]);
        self.planner.compiler.procedures = plain_procedures;
        (action, self.planner.compiler.noted_cases.take().unwrap_or_default())
    }

    /// Compiles a formula, or any expression whose value is wanted.
    pub fn predicate(&mut self, closure: Closure, when: When) -> Predicate {
        let side = match when {
            When::Before => Some(Side::Source),
            When::After => Some(Side::Successor),
            When::Step => None,
        };
        let entry_point = self.planner.entry_point(closure.0, states(side));
        self.planner.add_predicate(vec![entry_point])
    }

    /// Compiles predicates whose conjunction is the formula. `f \in [S -> T]` gives one for each
    /// part of `f`, so that no answer about it depends on all of them.
    pub fn slotwise_predicates(&mut self, closure: Closure, when: When) -> Vec<Predicate> {
        let side = if when == When::After { Side::Successor } else { Side::Source };
        let Some((first, sets)) = self.part_ranges(closure, side) else {
            return vec![self.predicate(closure, when)];
        };
        let span = self.model()[closure.expr()].span;
        let part = |(slot, set): (usize, Value)| {
            let entry_point = self.planner.entry(span, |compiler| {
                let outside = compiler.new_jump_label();
                let element = compiler.compute(|dst| Op::Load { dst, slot: slot as u32 });
                let absent = compiler.constant(Value::ABSENT);
                let set = compiler.constant(set);
                compiler.dependencies.slots.insert(slot);
                compiler.emit(Op::JumpIfEqual { when: true, a: element, b: absent, to: outside });
                compiler.emit(Op::JumpIfIn { when: false, element, set, to: outside });
                let src = compiler.outcome(false, outside);
                compiler.emit(Op::Halt { src });
            });
            self.planner.add_predicate(vec![entry_point])
        };
        (first..).zip(sets).map(part).collect()
    }

    /// For `f \in S`, where `f` is split and `S` has a set for each part, returns the first part's
    /// slot and the sets.
    fn part_ranges(&mut self, closure: Closure, side: Side) -> Option<(usize, Vec<Value>)> {
        let ExprKind::Builtin(Builtin::In, sides) = &self.model()[closure.expr()].kind else {
            return None;
        };
        let variable = self.unfold(closure.with_expr(sides[0]));
        let compiler = &mut self.planner.compiler;
        let (_, var) = compiler.split_variable(variable.expr(), State::Loaded(side))?;
        let place = compiler.machine.states.variable(side, var);
        let set = compiler.try_constant(sides[1], closure.0.1)?;
        let (&domain, sets) = compiler
            .machine
            .heap
            .items_of(Kind::Product, compiler.constant_in(set)?)?
            .split_first()?;
        if domain != place.domain || sets.len() != place.parts {
            return None;
        }
        Some((place.slot + 1, sets.to_vec()))
    }

    /// Returns the closure's text on one line, with its parameters replaced by their arguments.
    pub fn text(&mut self, closure: Closure, source: &dyn Fn(Span) -> &'a str) -> String {
        self.substituted(closure, source, 8).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn substituted(
        &mut self,
        closure: Closure,
        source: &dyn Fn(Span) -> &'a str,
        depth: usize,
    ) -> String {
        let model = self.model();
        let whole = self.model()[closure.expr()].span;
        let mut replacements = Vec::new();
        let mut pending = vec![closure.expr()];
        while let Some(expr) = pending.pop() {
            let kind = &model[expr].kind;
            let span = model[expr].span;
            pending.extend(kind.children());
            if let ExprKind::Local(local, args) = kind
                && args.is_empty()
                && span.to(whole) == whole
                && source(span) == model[*local].name
            {
                replacements.extend(
                    self.argument(closure.with_expr(expr), source, depth).map(|text| (span, text)),
                );
            }
        }
        replacements.sort();
        replacements.dedup();
        let mut text = String::new();
        let mut done = whole.start;
        for (span, argument) in replacements {
            text += source(Span { start: done, end: span.start, ..whole });
            text += &argument;
            done = span.end;
        }
        text + source(Span { start: done, ..whole })
    }

    /// Returns the text of what a parameter is bound to.
    fn argument(
        &mut self,
        local: Closure,
        source: &dyn Fn(Span) -> &'a str,
        depth: usize,
    ) -> Option<String> {
        let compiler = &mut self.planner.compiler;
        if let Some(value) = compiler.bound_constant(local.0) {
            return Some(compiler.machine.heap.brief(value));
        }
        let (expr, inner) =
            compiler.unfold_once(local.expr(), Context::constant(local.0.1), Unfolding::All)?;
        let text = self.substituted(Closure((expr, inner.env)), source, depth.checked_sub(1)?);
        Some(if text.contains(char::is_whitespace) { format!("({text})") } else { text })
    }
}
