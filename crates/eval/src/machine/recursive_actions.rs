//! Calls of recursive actions.
//!
//! Backtracking can return from one such call many times, so its frame cannot lie on a stack. The
//! caller's registers go to a `Kind::Activation` in scratch space instead, like Prolog's
//! environments. The register before a procedure's parameters links to its current activation.

use super::Machine;
use super::calls::{ENDLESS_RECURSION, MAX_CALL_DEPTH};
use crate::bytecode::{List, Op, ProcedureId};
use crate::fault::{EvalResult, Fault, FaultKind};
use crate::values::{Kind, Value};

/// An activation holds the return address and the depth of the call, then the saved registers.
const RESUME: usize = 0;
const DEPTH: usize = 1;
const REGISTERS: usize = 2;

/// Each step of a recursive action returns through every call, so an endless one that has a step at
/// each depth would take quadratic time to reach `MAX_CALL_DEPTH`. It is stopped once it is this
/// deep and has returned this often.
const DEEP: usize = 1_000;
const MAX_RETURNS: usize = 2_000_000;

impl Machine {
    pub(super) fn trail_registers(&mut self, procedure: ProcedureId) {
        let owned = &self.program.procedures[procedure as usize].registers;
        self.backtracker.trail(&self.registers, owned);
    }

    /// Calls a recursive action, and returns the address at which to go on.
    pub(super) fn call_action(
        &mut self,
        procedure: ProcedureId,
        args: List,
        resume: usize,
    ) -> EvalResult<usize> {
        self.check_limits()?;
        let link = self.program.procedures[procedure as usize].params - 1;
        let outer = self.heap.items_of(Kind::Activation, self.get(link));
        let depth = outer.map_or(0, |outer| outer[DEPTH].as_count());
        self.check_action_depth(depth)?;
        self.trail_registers(procedure);
        let callee = &self.program.procedures[procedure as usize];
        let activation = if depth > 0 && self.is_tail_call(procedure, resume) {
            // The callee returns straight to the caller's caller, so a step costs the same at any
            // depth.
            self.heap.with_item(self.get(link), DEPTH, Value::count(depth + 1))
        } else {
            let activation = self.heap.begin(Kind::Activation, REGISTERS + callee.registers.len());
            self.heap.push(Value::count(resume));
            self.heap.push(Value::count(depth + 1));
            for &register in &callee.registers {
                self.heap.push(self.registers[register as usize]);
            }
            activation
        };
        // The arguments are read before any is written, since they may be the parameters
        // themselves.
        let values: Vec<Value> =
            self.program.operands(args).iter().map(|&arg| self.get(arg)).collect();
        self.registers[callee.params as usize..][..values.len()].copy_from_slice(&values);
        self.registers[link as usize] = activation;
        Ok(callee.entry as usize)
    }

    fn check_action_depth(&mut self, depth: usize) -> EvalResult<()> {
        if depth == 0 {
            self.calls.action_returns = 0;
        }
        if depth >= MAX_CALL_DEPTH {
            return self.too_deep();
        }
        if depth > DEEP && self.calls.action_returns > MAX_RETURNS {
            let message = format!(
                "this action recurses more than {depth} calls deep, with steps at every depth"
            );
            return self
                .fail(Fault::of_kind(FaultKind::TooDeep, message).with_help(ENDLESS_RECURSION));
        }
        Ok(())
    }

    fn is_tail_call(&self, callee: ProcedureId, mut resume: usize) -> bool {
        while let Op::Jump { to } = self.program.ops[resume] {
            resume = to as usize;
        }
        let next = self.program.ops[resume];
        matches!(next, Op::ReturnFromAction { procedure } if procedure == callee)
    }

    /// Restores the caller's registers, and returns the address at which to go on.
    pub(super) fn return_from_action(&mut self, procedure: ProcedureId) -> usize {
        self.calls.action_returns += 1;
        self.trail_registers(procedure);
        let callee = &self.program.procedures[procedure as usize];
        let activation = self.heap.items(self.get(callee.params - 1));
        for (&register, &value) in callee.registers.iter().zip(&activation[REGISTERS..]) {
            self.registers[register as usize] = value;
        }
        activation[RESUME].as_count()
    }
}
