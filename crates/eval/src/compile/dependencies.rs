//! Tracking what emitted code depends on, which decides whether it can be folded, cached or
//! skipped.

use crate::bytecode::{ProcedureId, Reg};
use crate::layout::SlotSet;

/// This summarises what some code depends on. Registers, thunks and procedures are numbered as they
/// are made, so it is enough to keep the oldest of each: the code depends on nothing outside itself
/// when those are its own. `u32::MAX` stands for none.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dependencies {
    pub register: Reg,
    /// This is the first register of a state that is being built.
    pub building: Reg,
    pub thunk: u32,
    /// The code calls this procedure, which is still being compiled.
    pub unfinished: u32,
    pub slots: SlotSet,
    /// The code holds a constant that could not be folded, so folding the whole would fail too.
    pub has_deferred_constant: bool,
    pub is_impure: bool,
}

impl Dependencies {
    pub(super) const NOTHING: Dependencies = Dependencies {
        register: Reg::MAX,
        building: Reg::MAX,
        thunk: u32::MAX,
        unfinished: u32::MAX,
        slots: SlotSet::NONE,
        has_deferred_constant: false,
        is_impure: false,
    };

    pub(super) fn add(&mut self, other: Dependencies) {
        self.register = self.register.min(other.register);
        self.building = self.building.min(other.building);
        self.thunk = self.thunk.min(other.thunk);
        self.unfinished = self.unfinished.min(other.unfinished);
        self.slots.add(other.slots);
        self.has_deferred_constant |= other.has_deferred_constant;
        self.is_impure |= other.is_impure;
    }

    /// Leaves out what was made since `start`.
    pub(super) fn outside(self, start: Checkpoint) -> Dependencies {
        let older = |used: u32, first: u32| if used < first { used } else { u32::MAX };
        Dependencies {
            register: older(self.register, start.register),
            building: older(self.building, start.register),
            thunk: older(self.thunk, start.thunk),
            unfinished: older(self.unfinished, start.procedure),
            ..self
        }
    }

    /// Returns whether the code depends on nothing but the loaded states.
    pub(super) fn is_self_contained(self) -> bool {
        self.register.min(self.building).min(self.unfinished) == u32::MAX
    }

    pub(super) fn is_constant(self) -> bool {
        // A lazy value from outside that is drawn at random differs from one evaluation to the
        // next.
        let uses_impure_thunk = self.is_impure && self.thunk != u32::MAX;
        self.is_self_contained() && self.slots == SlotSet::NONE && !uses_impure_thunk
    }
}

/// This records how many of each thing had been made when some code began.
#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    pub item: usize,
    pub register: Reg,
    pub thunk: u32,
    pub procedure: ProcedureId,
}
