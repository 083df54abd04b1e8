//! Working out constants in advance.

use interleave_model::{ExprId, Level};

use super::{Compiler, Context, Env, Start, Uses};
use crate::code::{Op, Reg};
use crate::machine::Machine;
use crate::values::Value;

/// The work allowed for one constant, and for all. What takes more is computed when first needed, if ever.
const TRIAL_WORK: u64 = 200_000;
pub(super) const ALL_TRIALS_WORK: u64 = 20_000_000;

impl Compiler<'_> {
    /// Runs `task` with no effects and a limit on its work.
    pub(super) fn trial_of<T>(
        &mut self,
        work: u64,
        task: impl FnOnce(&mut Machine) -> Option<T>,
    ) -> Option<T> {
        let machine = &mut self.machine;
        let impurities = machine.impurities;
        machine.trial_ends = Some(machine.work + work);
        let result = machine.with_scratch(task);
        (machine.trial_ends, machine.impurities) = (None, impurities);
        result
    }

    fn trial<T>(&mut self, task: impl FnOnce(&mut Machine) -> Option<T>) -> Option<T> {
        let before = self.machine.work;
        let result = self.trial_of(self.trial_work_left.clamp(100, TRIAL_WORK), task);
        self.trial_work_left =
            self.trial_work_left.saturating_sub((self.machine.work - before).min(TRIAL_WORK));
        result
    }

    /// Takes the code since `start`, which leaves its value in `result`. Replaces it by the value if it is
    /// constant, and otherwise counts `uses`.
    pub(super) fn fold(&mut self, start: Start, result: Reg, uses: Uses) -> Reg {
        if !uses.is_constant()
            || self.builder.ops(start.item).next().is_none()
            || self.refusal.is_some()
        {
            self.uses.add(uses);
            return result;
        }
        if !uses.is_deferred
            && let Some(value) = self.run_now(start.item, result)
        {
            self.builder.discard(start.item);
            return self.constant(value);
        }
        self.uses.add(Uses { is_deferred: true, ..uses });
        self.evaluate_once(start.item, result, false)
    }

    pub(super) fn run_now(&mut self, from: usize, src: Reg) -> Option<Value> {
        self.emit(Op::Halt { src });
        let entry = self.lay_down(from);
        self.builder.discard(self.builder.length() - 1);
        let value = self.trial(|machine| {
            machine.evaluate(entry).ok().and_then(|value| machine.heap.intern(value))
        });
        self.machine.program.ops.truncate(entry as usize);
        self.machine.program.spans.truncate(entry as usize);
        value
    }

    /// Makes the code from `from` on run only until it has given a value.
    pub(super) fn evaluate_once(&mut self, from: usize, src: Reg, even_if_impure: bool) -> Reg {
        let (cell, to) = (self.shared_registers(2), self.label());
        let dst = self.compute(|dst| Op::Move { dst, src });
        self.builder.insert(from, Op::Recall { dst, cell, to });
        self.emit(Op::Remember { cell, src: dst, even_if_impure });
        self.place(to);
        dst
    }

    /// The value of `expr` if it is a constant that can be worked out now. Leaves no code.
    pub(super) fn try_constant(&mut self, expr: ExprId, env: Env) -> Option<Reg> {
        if self.level(expr, env) != Level::Constant {
            return None;
        }
        let (from, was_emitting) =
            (self.builder.length(), std::mem::replace(&mut self.scopes.is_emitting, true));
        let (register, _) = self.apart(|this| this.value(expr, Context::constant(env)));
        self.builder.discard(from);
        self.scopes.is_emitting = was_emitting;
        if !was_emitting {
            self.end_piece();
        }
        self.constant_in(register).map(|_| register)
    }

    /// The constant set as a listed one, if it has at most `limit` elements.
    pub(super) fn listed(&mut self, set: Reg, limit: u64) -> Option<Value> {
        let set = self
            .constant_in(set)
            .filter(|&set| self.machine.size_bound(set).is_some_and(|n| n <= limit))?;
        self.trial(|machine| machine.list(set).ok().and_then(|listed| machine.heap.intern(listed)))
    }
}
