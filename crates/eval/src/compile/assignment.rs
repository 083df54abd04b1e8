//! Compiling the conjuncts that give variables their values: `x' = e`, `x' \in S` and `UNCHANGED`.
//!
//! `machine/next_state.rs` describes the forms that a next value takes.

use interleave_model::{Builtin, ExprId, ExprKind, InstanceId};

use super::action::ActionKind;
use super::unfold::Unfolding;
use super::{Compiler, Context, State};
use crate::bytecode::{Op, Reg, Side};
use crate::fault::Fault;
use crate::values::Value;

impl Compiler<'_> {
    /// Allocates the cells of a state that an action will build.
    pub(super) fn new_state(&mut self, primed: bool, fresh: Option<InstanceId>) -> State {
        let first = self.registers(self.model.variables.len() as u32 + self.analysis.width(fresh));
        State::Building { first, primed, fresh }
    }

    pub(super) fn clear_state(&mut self, state: State) {
        if let State::Building { first, fresh, .. } = state {
            self.emit(Op::ClearState {
                first,
                count: self.model.variables.len() as u32 + self.analysis.width(fresh),
            });
        }
    }

    /// Compiles `x' = e`, `x' \in S` or `x' \subseteq S`. Returns false if the left side is no such
    /// variable.
    pub(super) fn assignment(
        &mut self,
        op: Builtin,
        left: ExprId,
        right: ExprId,
        context: Context,
        kind: ActionKind,
    ) -> bool {
        let (variable, inner) = self.unfold_primes(left, context);
        let Some((cell, var)) =
            self.cell_of(variable, inner.now).filter(|_| inner.now == kind.state(context))
        else {
            self.catch_partial_assignment(variable, inner, kind.state(context));
            return false;
        };
        self.use_building(inner.now);
        if op == Builtin::Eq {
            let src = self.next_value(right, var, context);
            self.emit(Op::Assign { cell, var, src });
            return true;
        }
        let mut set = self.value(right, context);
        let has_value = self.new_jump_label();
        let end = self.new_jump_label();
        if op == Builtin::SubsetEq {
            set = self.compute(|dst| Op::Unary { op: Builtin::PowerSet, dst, a: set });
        }
        self.emit(Op::JumpIfSet { cell, to: has_value });
        let src = self.choose_element(set);
        self.emit(Op::Assign { cell, var, src });
        self.emit(Op::Jump { to: end });
        self.place_label(has_value);
        let element = self.variable(variable, inner.now);
        self.require(|this, to| this.emit(Op::JumpIfIn { when: true, element, set, to }));
        self.place_label(end);
        true
    }

    /// Emits an error for `f[i]' = e` where `f'` has no value yet, which is a common mistake.
    fn catch_partial_assignment(&mut self, mut expr: ExprId, mut context: Context, built: State) {
        while let ExprKind::Apply(function, _) = self.model[expr].kind {
            (expr, context) = self.unfold_primes(function, context);
        }
        let ExprKind::Variable(var) = &self.model[expr].kind else { return };
        let State::Building { primed, .. } = built else { return };
        let Some((cell, _)) = self.cell_of(expr, built).filter(|_| context.now == built) else {
            return;
        };
        let name = &self.model[*var].name;
        let to = self.new_jump_label();
        let help = if primed {
            format!(
                "say what the whole becomes: `{name}' = [{name} EXCEPT ![i] = e]`, or `!.field = \
                 e` for a record"
            )
        } else {
            format!("say what the whole is: `{name} = [i \\in S |-> e]`")
        };
        self.emit(Op::JumpIfSet { cell, to });
        let fault = Fault::new(format!(
            "this describes one part of `{name}`, and leaves the rest without a value"
        ));
        self.raise(fault.with_help(help), &[]);
        self.place_label(to);
    }

    /// Compiles like `value`, but gives `KEEP` or a patch where `expr` is the variable with little
    /// or no change.
    fn next_value(&mut self, expr: ExprId, var: u16, context: Context) -> Reg {
        let is_the_variable = |this: &Self, expr: ExprId, context: Context| {
            let ExprKind::Variable(other) = this.model[expr].kind else { return false };
            context.now == State::Loaded(Side::Source) && other.0 == u32::from(var)
        };
        let Some(outer) = self.descend(expr) else { return self.constant(Value::FALSE) };
        let (expr, context) = self.unfold(expr, context, Unfolding::Inline);
        let (form, inner) = self.unfold(expr, context, Unfolding::All);
        let keep = self.constant(Value::KEEP);
        let result = match &self.model[form].kind {
            ExprKind::Variable(_) if is_the_variable(self, form, inner) => {
                self.use_slots(Side::Source, var);
                Some(keep)
            }
            ExprKind::If(..) | ExprKind::Case { .. } if form == expr => {
                Some(self.conditional_value(form, inner, &mut |this, result, context| {
                    this.next_value(result, var, context)
                }))
            }
            ExprKind::Except(base, updates) => {
                let (base, at_base) = self.unfold(*base, inner, Unfolding::All);
                if is_the_variable(self, base, at_base)
                    && self.split_variable(base, at_base.now).is_some()
                {
                    self.use_slots(Side::Source, var);
                    self.set_span(form);
                    Some(self.except(keep, Some(var), updates, inner))
                } else {
                    None
                }
            }
            _ => None,
        };
        let result = result.unwrap_or_else(|| self.value(expr, context));
        self.ascend(outer);
        result
    }

    /// In the second half of `\cdot`, returns the cell that the first half gave a variable. It may
    /// hold `KEEP`, and then nothing is read.
    fn cell_after_first_half(&mut self, variable: ExprId, context: Context) -> Option<Reg> {
        let is_simple = |state| matches!(state, State::Building { primed: true, fresh: None, .. });
        let (cell, _) = self
            .cell_of(variable, context.now)
            .filter(|_| is_simple(context.now) && is_simple(context.next))?;
        self.use_building(context.now);
        let to = self.new_jump_label();
        self.emit(Op::JumpIfSet { cell, to });
        // This fails, since the variable has no value.
        self.value(variable, context);
        self.place_label(to);
        Some(cell)
    }

    /// Compiles `UNCHANGED expr` as an action.
    pub(super) fn unchanged(&mut self, expr: ExprId, context: Context) {
        for (part, context) in self.components(expr, context) {
            if let Some((cell, var)) = self.cell_of(part, context.next) {
                self.use_building(context.next);
                let src = self
                    .cell_after_first_half(part, context)
                    .unwrap_or_else(|| self.next_value(part, var, context));
                self.emit(Op::Assign { cell, var, src });
            } else {
                let differs = self.new_jump_label();
                let end = self.new_jump_label();
                self.jump_if_changed(part, context, false, differs);
                self.emit(Op::Jump { to: end });
                self.place_label(differs);
                self.emit(Op::Fail);
                self.place_label(end);
            }
        }
    }
}
