//! Compiling reads of variables, from slots or from a state that is being built.

use interleave_model::{ExprId, ExprKind};

use super::{Compiler, State};
use crate::bytecode::{Op, Reg, Side};
use crate::fault::Fault;

impl Compiler<'_> {
    /// Returns the cell and number of a variable, or of an instance's variable, in a state that is
    /// being built.
    pub(super) fn cell_of(&self, expr: ExprId, state: State) -> Option<(Reg, u16)> {
        let State::Building { first, fresh, .. } = state else { return None };
        let var = match self.model[expr].kind {
            ExprKind::Variable(var) => var.0,
            ExprKind::Mapped { instance, index, .. } if fresh == Some(instance) => {
                self.model.variables.len() as u32 + index
            }
            _ => return None,
        };
        Some((first + var, var as u16))
    }

    /// Notes that the code may read any slot of the variable.
    pub(super) fn use_slots(&mut self, side: Side, var: u16) {
        for slot in self.machine.states.variable(side, var).slots() {
            self.dependencies.slots.insert(slot);
        }
    }

    /// Notes that the code reads or writes a state that is being built.
    pub(super) fn use_building(&mut self, state: State) {
        if let State::Building { first, .. } = state {
            self.dependencies.building = self.dependencies.building.min(first);
        }
    }

    pub(super) fn variable(&mut self, expr: ExprId, state: State) -> Reg {
        match (state, self.cell_of(expr, state), &self.model[expr].kind) {
            (State::Building { primed, .. }, Some((cell, var)), _) => {
                self.use_building(state);
                self.compute(|dst| Op::LoadAssigned { dst, cell, var, primed })
            }
            (State::Loaded(side), _, ExprKind::Variable(var)) => {
                let var = var.0 as u16;
                let place = self.machine.states.variable(side, var);
                self.use_slots(side, var);
                let slot = place.slot as u32;
                self.compute(|dst| {
                    if place.parts == 0 {
                        Op::Load { dst, slot }
                    } else {
                        Op::LoadWhole { dst, side, var }
                    }
                })
            }
            _ => self
                .raise(Fault::new("this variable has no value here: there is no such state"), &[]),
        }
    }

    /// Returns the side and number of the variable that `expr` is, if it is loaded and split.
    pub(super) fn split_variable(&self, expr: ExprId, state: State) -> Option<(Side, u16)> {
        let (ExprKind::Variable(var), State::Loaded(side)) = (&self.model[expr].kind, state) else {
            return None;
        };
        (self.machine.states.variable(side, var.0 as u16).parts > 0).then_some((side, var.0 as u16))
    }

    /// Compiles `var[key]` for a split variable.
    pub(super) fn part(&mut self, side: Side, var: u16, key: Reg) -> Reg {
        let place = self.machine.states.variable(side, var);
        match self.constant_in(key).and_then(|key| place.part(&self.machine.heap, key)) {
            Some(slot) => {
                self.dependencies.slots.insert(place.slot);
                self.dependencies.slots.insert(slot);
                self.compute(|dst| Op::LoadPart { dst, side, var, slot: slot as u32, key })
            }
            None => {
                self.use_slots(side, var);
                self.compute(|dst| Op::LoadAt { dst, side, var, key })
            }
        }
    }
}
