//! Generating the initial states one at a time, since there may be millions.

use super::Evaluator;
use super::transitions::collect_writes;
use crate::bytecode::Target;
use crate::fault::{EvalResult, Fault};
use crate::machine::{Halted, Machine};
use crate::plan::Action;
use crate::values::Value;

/// The initial predicate is paused after each state, with its choice points left in the machine.
#[derive(Clone, Copy, Debug)]
pub(super) struct PausedInit {
    choice_base: usize,
    /// Scratch space had this size at the start.
    scratch: usize,
    /// The generator had this state at the pause. Invariants may draw from it meanwhile.
    random: u64,
}

/// Runs the initial predicate from `address` to its next state.
fn next_state(
    machine: &mut Machine,
    init: &Action,
    address: Option<Target>,
    choice_base: usize,
) -> EvalResult<Option<Vec<Value>>> {
    let Some(address) = address else { return Ok(None) };
    if !matches!(machine.run(address, choice_base)?, Halted::Emitted) {
        return Ok(None);
    }
    // An initial state writes every slot, in order.
    let mut writes = Vec::with_capacity(machine.states.layout.width);
    collect_writes(machine, init, true, &mut writes)?;
    Ok(Some(writes.into_iter().map(|(_, value)| value).collect()))
}

impl Evaluator {
    /// Makes the next initial state the source and the successor. After the last it returns false,
    /// and the following call starts again.
    pub fn next_initial(&mut self) -> Result<bool, Box<Fault>> {
        let Some(init) = self.code.initial else { return Ok(false) };
        let machine = &mut self.machine;
        let (paused, address) = match self.paused_init {
            Some(paused) => {
                (paused, machine.backtracker.backtrack(&mut machine.registers, paused.choice_base))
            }
            None => {
                machine.backtracker.label = init.label;
                let start = PausedInit {
                    choice_base: machine.backtracker.start_search(),
                    scratch: machine.heap.scratch_used(),
                    random: machine.random.seed,
                };
                (start, Some(init.entry_point.entry))
            }
        };
        machine.random.state = paused.random;
        let state = next_state(machine, &init, address, paused.choice_base);
        self.paused_init = Some(PausedInit { random: machine.random.state, ..paused });
        if let Ok(Some(state)) = state {
            self.load(&state);
            return Ok(true);
        }
        self.restart_initial();
        state
            .map(|_| false)
            .map_err(|_| Box::new(self.machine.take_fault_at(init.entry_point.span)))
    }

    /// Makes `next_initial` start again from the first state.
    pub fn restart_initial(&mut self) {
        if let Some(paused) = self.paused_init.take() {
            let machine = &mut self.machine;
            machine.backtracker.end_search(&mut machine.registers, paused.choice_base);
            machine.heap.truncate_scratch(paused.scratch);
        }
    }
}
