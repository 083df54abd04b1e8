//! Constant folding, by running the code that has just been emitted.
//!
//! The evaluation is speculative: it is abandoned if it fails, is impure or takes long. Such a
//! constant is computed when it is first needed, if ever, and then memoised.

use interleave_model::{ExprId, Level};

use super::{Checkpoint, Compiler, Context, Dependencies, Env};
use crate::bytecode::{Op, Reg};
use crate::machine::Machine;
use crate::values::Value;

/// One constant may take this much work.
const SPECULATION_WORK: u64 = 200_000;
/// All constants together may take this much work.
pub(super) const TOTAL_SPECULATION_WORK: u64 = 20_000_000;

impl Compiler<'_> {
    /// Runs `task` with no effects and a limit on its work.
    pub(super) fn speculate_with_limit<T>(
        &mut self,
        work: u64,
        task: impl FnOnce(&mut Machine) -> Option<T>,
    ) -> Option<T> {
        let machine = &mut self.machine;
        let impurities = machine.meter.impurities;
        machine.meter.work_limit = Some(machine.meter.work + work);
        let result = machine.with_scratch(task);
        machine.meter.work_limit = None;
        machine.meter.impurities = impurities;
        result
    }

    /// Runs `task` speculatively, within what is left of the total.
    fn speculate<T>(&mut self, task: impl FnOnce(&mut Machine) -> Option<T>) -> Option<T> {
        let before = self.machine.meter.work;
        let result = self
            .speculate_with_limit(self.speculation_work_left.clamp(100, SPECULATION_WORK), task);
        self.speculation_work_left = self
            .speculation_work_left
            .saturating_sub((self.machine.meter.work - before).min(SPECULATION_WORK));
        result
    }

    /// Takes the code since `start`, which leaves its value in `result`. Replaces it by the value
    /// if it is constant, and otherwise counts `dependencies`.
    pub(super) fn fold(
        &mut self,
        start: Checkpoint,
        result: Reg,
        dependencies: Dependencies,
    ) -> Reg {
        if !dependencies.is_constant()
            || self.assembler.ops(start.item).next().is_none()
            || self.limit_error.is_some()
        {
            self.dependencies.add(dependencies);
            return result;
        }
        if !dependencies.has_deferred_constant
            && let Some(value) = self.run_now(start.item, result)
        {
            self.assembler.discard(start.item);
            return self.constant(value);
        }
        self.dependencies.add(Dependencies { has_deferred_constant: true, ..dependencies });
        self.evaluate_once(start.item, result, false)
    }

    /// Runs the code from `from` on speculatively, and returns the value that it leaves in `src`.
    pub(super) fn run_now(&mut self, from: usize, src: Reg) -> Option<Value> {
        self.emit(Op::Halt { src });
        let entry = self.assemble(from);
        self.assembler.discard(self.assembler.length() - 1);
        let value = self.speculate(|machine| {
            machine.evaluate(entry).ok().and_then(|value| machine.heap.intern(value))
        });
        self.machine.program.ops.truncate(entry as usize);
        self.machine.program.spans.truncate(entry as usize);
        value
    }

    /// Makes the code from `from` on run only until it has given a value.
    pub(super) fn evaluate_once(&mut self, from: usize, src: Reg, even_if_impure: bool) -> Reg {
        let cell = self.shared_registers(2);
        let to = self.new_jump_label();
        let dst = self.compute(|dst| Op::Move { dst, src });
        self.assembler.insert(from, Op::LoadMemo { dst, cell, to });
        self.emit(Op::StoreMemo { cell, src: dst, even_if_impure });
        self.place_label(to);
        dst
    }

    /// Returns the register of `expr` if it is a constant that can be folded. It leaves no code.
    pub(super) fn try_constant(&mut self, expr: ExprId, env: Env) -> Option<Reg> {
        if self.level(expr, env) != Level::Constant {
            return None;
        }
        let from = self.assembler.length();
        let was_emitting = std::mem::replace(&mut self.scopes.is_emitting, true);
        let (register, _) = self.isolated(|this| this.value(expr, Context::constant(env)));
        self.assembler.discard(from);
        self.scopes.is_emitting = was_emitting;
        if !was_emitting {
            self.end_entry_point();
        }
        self.constant_in(register).map(|_| register)
    }

    /// Returns a constant set in explicit form, if it has at most `limit` elements.
    pub(super) fn enumerated_constant(&mut self, set: Reg, limit: u64) -> Option<Value> {
        let set = self
            .constant_in(set)
            .filter(|&set| self.machine.heap.max_size(set).is_some_and(|n| n <= limit))?;
        self.speculate(|machine| {
            machine.enumerate(set).ok().and_then(|listed| machine.heap.intern(listed))
        })
    }
}
