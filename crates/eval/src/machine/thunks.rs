//! Call by need: lazy arguments and LET definitions, and constants that are computed on first use.
//!
//! A thunk is a procedure with a register, its *cell*. The cell is cleared where the thunk's scope
//! begins, and holds the value once the thunk has been forced. If the value is freed as garbage,
//! the cell is cleared again.

use super::Machine;
use super::calls::Frame;
use crate::bytecode::{ProcedureId, Reg, Target};
use crate::values::Value;

/// These are the thunks whose values lie in scratch space.
#[derive(Clone, Default)]
pub(super) struct ForcedThunks {
    /// Each cell is listed with the size that scratch space had when it was filled.
    cells: Vec<(Reg, usize)>,
    /// No thunk has taken more words to compute. Garbage is freed only once it is several times as
    /// large, so that computing a thunk again does not dominate.
    pub largest: usize,
}

impl ForcedThunks {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, length: usize) {
        self.cells.truncate(length);
    }

    /// Clears the cells that point into scratch space from `mark` on.
    pub(super) fn clear_above(&mut self, registers: &mut [Value], mark: usize) {
        while let Some((cell, _)) = self.cells.pop_if(|(_, used)| *used > mark) {
            let value = &mut registers[cell as usize];
            if value.is_scratch() && value.scratch_address() >= mark {
                *value = Value::UNSET;
            }
        }
    }
}

impl Machine {
    /// Enters a thunk's procedure, and returns its address.
    #[inline]
    pub(super) fn force(&mut self, procedure: ProcedureId, resume: usize) -> usize {
        let scratch = self.heap.scratch_used();
        self.calls.frames.push(Frame::Force { resume: resume as Target, scratch });
        self.program.procedures[procedure as usize].entry as usize
    }

    /// Stores a thunk's value, and returns the address at which to go on.
    #[inline]
    pub(super) fn update_thunk(&mut self, cell: Reg, value: Value) -> usize {
        let Some(Frame::Force { resume, scratch }) = self.calls.frames.pop() else { return 0 };
        self.set(cell, value);
        if value.is_scratch() {
            let used = self.heap.scratch_used();
            self.thunks.cells.push((cell, used));
            self.thunks.largest = self.thunks.largest.max(used.saturating_sub(scratch));
        }
        resume as usize
    }

    /// Keeps a constant for the rest of the run. The register after `cell` holds the impurity stamp
    /// from before the constant was evaluated.
    pub(super) fn store_memo(&mut self, cell: Reg, src: Reg, even_if_impure: bool) {
        let is_pure = self.get(cell + 1) == self.meter.impurity_stamp();
        if (is_pure || even_if_impure)
            && let Some(permanent) = self.heap.intern(self.get(src))
        {
            self.set(cell, permanent);
            self.set(src, permanent);
        }
    }
}
