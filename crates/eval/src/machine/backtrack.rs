//! Alternatives of an action, and undoing what was assigned since one was left.

use super::Machine;
use super::calls::{ENDLESS_RECURSION, MAX_CALL_DEPTH};
use crate::code::{List, Op, Reg, Target, cursor};
use crate::fault::{Fault, FaultKind, Res};
use crate::values::{Kind, Value};

#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    resume: Target,
    trail: u32,
    label: u32,
    /// For a `Branch`: its cursor's index register, and what it must hold.
    index: Option<(Reg, Value)>,
}

/// The items of an `Activation`, before the saved registers.
const RESUME: usize = 0;
const DEPTH: usize = 1;
const REGISTERS: usize = 2;

/// Each step of a recursive action returns through every call, so an endless one that has a step at
/// each depth would take quadratic time to reach `MAX_CALL_DEPTH`. It is stopped once it is this deep
/// and has returned this often.
const DEEP: usize = 1_000;
const MAX_RETURNS: usize = 2_000_000;

impl Machine {
    /// Leaves an alternative that only ends the search, and returns the floor above it.
    pub(crate) fn open_search(&mut self) -> usize {
        self.push_choice(0, None);
        self.choices.len()
    }

    pub(crate) fn close_search(&mut self, floor: usize) {
        self.drop_choices(floor - 1);
    }

    #[inline(always)]
    pub(super) fn push_choice(&mut self, resume: Target, index: Option<(Reg, Value)>) {
        self.choices.push(Choice {
            resume,
            trail: self.trail.len() as u32,
            label: self.label,
            index,
        });
    }

    /// Goes back to the latest alternative above `floor`, and returns its address.
    #[inline]
    pub(crate) fn backtrack(&mut self, floor: usize) -> Option<Target> {
        if self.choices.len() <= floor {
            return None;
        }
        let choice = self.choices.pop()?;
        self.undo(choice);
        if let Some((register, index)) = choice.index {
            self.set(register, index);
        }
        Some(choice.resume)
    }

    #[inline(always)]
    fn undo(&mut self, choice: Choice) {
        for &(register, value) in self.trail[choice.trail as usize..].iter().rev() {
            self.registers[register as usize] = value;
        }
        self.trail.truncate(choice.trail as usize);
        self.label = choice.label;
    }

    pub(super) fn drop_choices(&mut self, floor: usize) {
        if let Some(&oldest) = self.choices.get(floor) {
            self.undo(oldest);
            self.choices.truncate(floor);
        }
    }

    #[inline(always)]
    pub(super) fn set_until_backtrack(&mut self, register: Reg, value: Value) {
        self.trail.push((register, self.get(register)));
        self.set(register, value);
    }

    /// The next element for the `Branch` at `address`.
    #[inline]
    pub(super) fn branch(&mut self, cursor: Reg, address: usize) -> Res<Option<Value>> {
        let index = self.get(cursor + cursor::INDEX).as_count();
        let size = self.get(cursor + cursor::SIZE).as_count();
        if index >= size {
            return Ok(None);
        }
        if index + 1 < size {
            self.push_choice(
                address as Target,
                Some((cursor + cursor::INDEX, Value::count(index + 1))),
            );
        }
        self.advance(cursor, index).map(Some)
    }

    pub(super) fn protect(&mut self, unit: u32) {
        let registers = &self.registers;
        let owned = &self.units[unit as usize].registers;
        self.trail.extend(owned.iter().map(|&register| (register, registers[register as usize])));
    }

    /// Calls a recursive action. Its caller's registers go to the heap, as backtracking may return here twice.
    pub(super) fn enter(&mut self, unit: u32, args: List, resume: usize) -> Res<usize> {
        self.check_limits()?;
        let link = self.units[unit as usize].params - 1;
        let depth = self
            .heap
            .items_of(Kind::Activation, self.get(link))
            .map_or(0, |outer| outer[DEPTH].as_count());
        if depth == 0 {
            self.action_returns = 0;
        }
        if depth >= MAX_CALL_DEPTH {
            return self.too_deep();
        }
        if depth > DEEP && self.action_returns > MAX_RETURNS {
            let message = format!(
                "this action recurses more than {depth} calls deep, with steps at every depth"
            );
            return self
                .fail(Fault::of_kind(FaultKind::TooDeep, message).with_help(ENDLESS_RECURSION));
        }
        self.protect(unit);
        let activation = if depth > 0 && self.is_tail_call(unit, resume) {
            // The callee returns straight to the caller's caller, so a step costs the same at any depth.
            self.heap.with_item(self.get(link), DEPTH, Value::count(depth + 1))
        } else {
            let owned = &self.units[unit as usize].registers;
            let activation = self.heap.begin(Kind::Activation, REGISTERS + owned.len());
            self.heap.push(Value::count(resume));
            self.heap.push(Value::count(depth + 1));
            for &register in owned {
                self.heap.push(self.registers[register as usize]);
            }
            activation
        };
        let callee = &self.units[unit as usize];
        let values: Vec<Value> =
            self.program.operands[args.range()].iter().map(|&arg| self.get(arg)).collect();
        self.registers[callee.params as usize..][..values.len()].copy_from_slice(&values);
        self.registers[link as usize] = activation;
        Ok(callee.entry as usize)
    }

    fn is_tail_call(&self, unit: u32, mut resume: usize) -> bool {
        while let Op::Jump { to } = self.program.ops[resume] {
            resume = to as usize;
        }
        matches!(self.program.ops[resume], Op::Leave { unit: left } if left == unit)
    }

    pub(super) fn leave(&mut self, unit: u32) -> usize {
        self.action_returns += 1;
        self.protect(unit);
        let callee = &self.units[unit as usize];
        let items = self.heap.items(self.registers[callee.params as usize - 1]);
        for (&register, &value) in callee.registers.iter().zip(&items[REGISTERS..]) {
            self.registers[register as usize] = value;
        }
        items[RESUME].as_count()
    }
}
