//! Compiling lazy arguments and LET definitions for call by need.
//!
//! A thunk is compiled where it is first used, once for each pair of states that it is used in.

use interleave_model::Level;

use super::env::{CompiledThunk, Thunk, ThunkId};
use super::{Compiler, Context, Dependencies, State};
use crate::bytecode::{Op, Reg};

impl Compiler<'_> {
    /// Emits code that evaluates a thunk unless it has a value, and returns the value's register.
    pub(super) fn force(&mut self, id: ThunkId, context: Context) -> Reg {
        let thunk = &self.scopes.thunks[id as usize];
        let states = match thunk.level {
            Level::Constant => (State::Missing, State::Missing),
            Level::State => (context.now, self.next_state_key(context)),
            Level::Action | Level::Temporal => (context.now, context.next),
        };
        let known = thunk.compiled_forms.iter().find(|compiled| compiled.states == states).copied();
        let compiled = known.unwrap_or_else(|| self.compile_thunk(id, states));
        let Some(procedure) = compiled.procedure else { return compiled.cell };
        self.dependencies.add(Dependencies {
            thunk: compiled.dependencies.thunk.min(id),
            ..compiled.dependencies
        });
        if compiled.dependencies.building == Reg::MAX {
            self.emit(Op::Force { cell: compiled.cell, procedure });
            return compiled.cell;
        }
        // Backtracking changes what it reads, so its value cannot be kept.
        self.emit(Op::Clear { cell: compiled.cell });
        self.emit(Op::Force { cell: compiled.cell, procedure });
        self.compute(|dst| Op::Move { dst, src: compiled.cell })
    }

    fn compile_thunk(&mut self, id: ThunkId, states: (State, State)) -> CompiledThunk {
        let Thunk { expr, env, owner, is_outer, level, .. } = self.scopes.thunks[id as usize];
        let outer_owner = std::mem::replace(&mut self.owner, owner);
        let from = self.assembler.length();
        let (mut src, dependencies) =
            self.isolated(|this| this.value(expr, Context { env, now: states.0, next: states.1 }));
        let compiled = if self.constant_in(src).is_some() {
            self.assembler.discard(from);
            CompiledThunk { states, cell: src, procedure: None, seed: None, dependencies }
        } else {
            let mut seed = None;
            if self.analysis.is_random(expr) {
                if is_outer && level == Level::Constant {
                    self.seed(from, id, None);
                } else if dependencies.building != Reg::MAX {
                    seed = Some(self.seed_once(from));
                } else {
                    src = self.make_permanent(src);
                }
            }
            let cell = self.compute(|cell| Op::UpdateThunk { cell, src });
            let procedure = self.machine.new_procedure();
            self.machine.program.procedures[procedure as usize].entry =
                self.assemble_and_remove(from);
            CompiledThunk { states, cell, procedure: Some(procedure), seed, dependencies }
        };
        self.owner = outer_owner;
        self.scopes.thunks[id as usize].compiled_forms.push(compiled);
        if is_outer {
            self.scopes.outer_used.push(id);
        }
        compiled
    }
}
