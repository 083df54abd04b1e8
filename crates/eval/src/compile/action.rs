//! Compiling actions and initial predicates to code that builds states.
//!
//! As in TLC, an action is read as a logic program. Conjuncts run from left to right, a disjunction
//! or `\E` is a choice point, `x' = e` assigns `x'` if it has no value yet, and any other formula
//! is a guard that backtracks when it is false.

use interleave_model::{Bound, Builtin, ExprId, ExprKind, Level};

use super::labels::Labelling;
use super::procedures::Role;
use super::unfold::Unfolding;
use super::{Compiler, Context, Env, State};
use crate::bytecode::{Op, Reg, Target, cursor};

/// This says which variables are being given values: the unprimed ones, or the primed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum ActionKind {
    Initial,
    Next,
}

impl ActionKind {
    /// Returns the lowest level of a formula that can give a variable its value.
    pub(super) fn level(self) -> Level {
        if self == ActionKind::Initial { Level::State } else { Level::Action }
    }

    /// Returns the state that is being built.
    pub(super) fn state(self, context: Context) -> State {
        if self == ActionKind::Initial { context.now } else { context.next }
    }
}

impl Compiler<'_> {
    /// Emits code that goes on once for each way to satisfy `expr`, and otherwise backtracks.
    pub(super) fn action(
        &mut self,
        mut expr: ExprId,
        mut context: Context,
        kind: ActionKind,
        mut labelling: Labelling,
    ) {
        let Some(outer) = self.descend(expr) else { return };
        if self.level(expr, context.env) < kind.level()
            && !(self.branches_on_guards && kind == ActionKind::Next)
        {
            self.guard(expr, context);
            return self.ascend(outer);
        }
        let mut named = None;
        let guard_level = if kind == ActionKind::Initial { Level::Constant } else { Level::State };
        while !self.names_random_value(expr, context.env, guard_level)
            && let Some((body, inner)) = self.unfold_once(expr, context, Unfolding::All)
        {
            named = self.labelling_call(expr).map(|def| (def, inner)).or(named);
            expr = body;
            context = inner;
            self.set_span(expr);
        }
        if let (Labelling::On(parent), Some((def, inner))) = (labelling, named) {
            let label = self.new_action_label(def, inner);
            self.machine.program.labels[parent as usize].has_inner = true;
            self.emit(Op::SetActionLabel { label });
            labelling = Labelling::On(label);
        }
        self.unfolded_action(expr, context, kind, labelling);
        self.ascend(outer);
    }

    fn unfolded_action(
        &mut self,
        expr: ExprId,
        context: Context,
        kind: ActionKind,
        labelling: Labelling,
    ) {
        match &self.model[expr].kind {
            ExprKind::And(items) => {
                let only = self.only_action(items, context.env);
                for (index, &item) in items.iter().enumerate() {
                    let labelling =
                        if only == Some(index) { labelling.paused() } else { Labelling::Off };
                    self.action(item, context, kind, labelling);
                }
            }
            ExprKind::Or(items) => {
                self.disjunction(items.len(), &mut |this, index| {
                    this.action(items[index], context, kind, labelling.resumed())
                });
            }
            ExprKind::Implies(premise, conclusion) => {
                let end = self.new_jump_label();
                if !self.jump(*premise, context, false, end) {
                    self.action(*conclusion, context, kind, Labelling::Off);
                }
                self.place_label(end);
            }
            ExprKind::If(..) | ExprKind::Case { .. } => {
                self.alternatives(expr, context, &mut |this, result| {
                    this.action(result, context, kind, labelling.paused())
                });
            }
            ExprKind::Exists(bounds, body) => {
                let sets: Vec<Reg> =
                    bounds.iter().map(|bound| self.range_of(bound, context)).collect();
                let mut env = context.env;
                for (bound, set) in bounds.iter().zip(sets) {
                    let element = self.choose_element(set);
                    env = self.bind_pattern(&bound.pattern, element, env);
                }
                self.action(*body, context.with(env), kind, labelling);
            }
            ExprKind::Forall(bounds, body) => self.for_all(bounds, *body, context, kind),
            ExprKind::Builtin(op @ (Builtin::Eq | Builtin::In | Builtin::SubsetEq), args) => {
                if !self.assignment(*op, args[0], args[1], context, kind) {
                    self.guard(expr, context);
                }
            }
            ExprKind::Unchanged(inner) => self.unchanged(*inner, context),
            ExprKind::OrStutter { action, subscript } => {
                self.disjunction(2, &mut |this, index| match index {
                    0 => this.action(*action, context, kind, labelling),
                    _ => this.unchanged(*subscript, context),
                })
            }
            ExprKind::AndChange { action, subscript } => {
                self.action(*action, context, kind, labelling);
                self.require(|this, holds| this.changed(*subscript, context, true, true, holds));
            }
            ExprKind::Compose(first, second, instance) => {
                let middle = self.new_state(true, *instance);
                self.clear_state(middle);
                let before = Context { next: middle, ..context };
                let after = Context { now: middle, ..context };
                self.action(*first, before, ActionKind::Next, Labelling::Off);
                self.action(*second, after, ActionKind::Next, Labelling::Off);
            }
            ExprKind::Call(def, args)
                if !self.model[*def].is_function
                    && self.level(expr, context.env) >= kind.level() =>
            {
                self.call(*def, args, context, Role::Action(kind), &[]);
            }
            ExprKind::Apply(function, key) if self.has_action_body(*function, context, kind) => {
                let key = self.value(*key, context);
                self.applied_action(*function, &[key], context, kind);
            }
            _ => self.guard(expr, context),
        }
    }

    /// Returns the index of the one conjunct that is more than a guard, if there is just one.
    pub(super) fn only_action(&self, conjuncts: &[ExprId], env: Env) -> Option<usize> {
        let mut actions = (0..conjuncts.len()).filter(|&index| {
            let conjunct = conjuncts[index];
            self.level(conjunct, env) >= Level::Action
                && !matches!(self.model[conjunct].kind, ExprKind::Unchanged(_))
        });
        match (actions.next(), actions.next()) {
            (Some(only), None) => Some(only),
            _ => None,
        }
    }

    /// Emits a test that backtracks unless it jumps.
    pub(super) fn require(&mut self, jump_if_met: impl FnOnce(&mut Self, Target)) {
        let holds = self.new_jump_label();
        jump_if_met(self, holds);
        self.emit(Op::Fail);
        self.place_label(holds);
    }

    /// Emits a test that backtracks if `expr` is false. Each conjunct fails on its own, so that a
    /// deadlock can point at it.
    pub(super) fn guard(&mut self, expr: ExprId, context: Context) {
        if let ExprKind::And(items) = &self.model[expr].kind {
            let Some(outer) = self.descend(expr) else { return };
            for &item in items {
                self.guard(item, context);
            }
            return self.ascend(outer);
        }
        self.set_span(expr);
        let holds = self.new_jump_label();
        if self.test(expr, context, true, holds) != Some(true) {
            self.emit(Op::Fail);
            self.place_label(holds);
        }
    }

    /// Emits `count` alternatives, with a choice point before each but the last.
    fn disjunction(&mut self, count: usize, option: &mut dyn FnMut(&mut Self, usize)) {
        let end = self.new_jump_label();
        for index in 0..count.saturating_sub(1) {
            let to = self.new_jump_label();
            self.emit(Op::Choice { to });
            option(self, index);
            self.emit(Op::Jump { to: end });
            self.place_label(to);
        }
        if count == 0 {
            self.emit(Op::Fail)
        } else {
            option(self, count - 1)
        }
        self.place_label(end);
    }

    /// Returns a register that takes each element of the set in turn, by backtracking.
    pub(super) fn choose_element(&mut self, set: Reg) -> Reg {
        let cursor = self.registers(cursor::REGISTERS);
        let to = self.new_jump_label();
        self.emit(Op::Loop { cursor, set, to });
        self.place_label(to);
        self.compute(|element| Op::ChooseElement { cursor, element })
    }

    /// Compiles `\A` as the conjunction of its instances.
    fn for_all(&mut self, bounds: &[Bound], body: ExprId, context: Context, kind: ActionKind) {
        let sets: Vec<Reg> = bounds.iter().map(|bound| self.range_of(bound, context)).collect();
        let procedure = self.machine.new_procedure();
        let mut env = context.env;
        let mut loops = Vec::new();
        let outer = self.owner.replace(procedure);
        for (bound, a) in bounds.iter().zip(sets) {
            // The loop goes over a sequence, because what an iteration assigns is not garbage in
            // the next.
            let elements = self.compute(|dst| Op::Unary { op: Builtin::SetToSeq, dst, a });
            let open = self.open_loop(elements, true);
            env = self.bind_pattern(&bound.pattern, open.element, env);
            loops.push(open);
        }
        self.action(body, context.with(env), kind, Labelling::Off);
        self.emit(Op::TrailRegisters { procedure });
        for open in loops.iter().rev() {
            self.close_loop(open);
        }
        self.owner = outer;
        if let Some(outer) = outer {
            let registers = self.machine.program.procedures[procedure as usize].registers.clone();
            self.machine.program.procedures[outer as usize].registers.extend(registers);
        }
    }
}
