//! The assembler: registers, jump labels, and code that is appended to the program when finished.
//!
//! Unfinished code forms a stack. A thunk or procedure is compiled on top of the code that needs
//! it, then assembled and removed. Until then, code can be discarded or have instructions inserted.

use interleave_syntax::Span;

use super::Compiler;
use super::env::ThunkId;
use crate::bytecode::{List, Op, Reg, Target};
use crate::fault::Fault;
use crate::values::Value;

#[derive(Clone, Copy, Debug)]
pub(super) enum Item {
    Op(Op, Option<Span>),
    Label(Target),
    /// A thunk's scope starts here. This becomes an `Op::Clear` for each cell that the thunk turns
    /// out to have.
    Scope(ThunkId),
}

#[derive(Default)]
pub(super) struct Assembler {
    items: Vec<Item>,
    /// Each label has the label that it is redirected to, or else itself, and its address.
    labels: Vec<(Target, Target)>,
}

impl Assembler {
    pub(super) fn length(&self) -> usize {
        self.items.len()
    }

    pub(super) fn push(&mut self, item: Item) {
        self.items.push(item);
    }

    pub(super) fn insert(&mut self, at: usize, op: Op) {
        self.items.insert(at, Item::Op(op, None));
    }

    pub(super) fn insert_label(&mut self, at: usize, label: Target) {
        self.items.insert(at, Item::Label(label));
    }

    pub(super) fn split_off(&mut self, from: usize) -> Vec<Item> {
        self.items.split_off(from)
    }

    pub(super) fn discard(&mut self, from: usize) {
        self.items.truncate(from);
    }

    /// Returns the instructions from the item `from` on.
    pub(super) fn ops(&self, from: usize) -> impl Iterator<Item = &Op> {
        self.items[from..]
            .iter()
            .filter_map(|item| if let Item::Op(op, _) = item { Some(op) } else { None })
    }

    /// Sends the jumps to `label`, which is never placed, to `other`.
    pub(super) fn redirect(&mut self, label: Target, other: Target) {
        self.labels[label as usize].0 = other;
    }

    fn address(&self, mut label: Target) -> Target {
        while self.labels[label as usize].0 != label {
            label = self.labels[label as usize].0;
        }
        self.labels[label as usize].1
    }
}

impl Compiler<'_> {
    pub(super) fn emit(&mut self, op: Op) {
        self.assembler.push(Item::Op(op, self.span));
    }

    /// Emits an instruction that writes a new register.
    pub(super) fn compute(&mut self, op: impl FnOnce(Reg) -> Op) -> Reg {
        let dst = self.register();
        self.emit(op(dst));
        dst
    }

    pub(super) fn new_jump_label(&mut self) -> Target {
        let label = self.assembler.labels.len() as Target;
        self.assembler.labels.push((label, 0));
        label
    }

    pub(super) fn place_label(&mut self, label: Target) {
        self.assembler.push(Item::Label(label));
    }

    pub(super) fn register(&mut self) -> Reg {
        self.registers(1)
    }

    /// Allocates consecutive registers for the current procedure, and returns the first.
    pub(super) fn registers(&mut self, count: u32) -> Reg {
        let first = self.shared_registers(count);
        if let Some(owner) = self.owner {
            self.machine.program.procedures[owner as usize].registers.extend(first..first + count);
        }
        first
    }

    /// Allocates registers that no call saves or restores.
    pub(super) fn shared_registers(&mut self, count: u32) -> Reg {
        let first = self.machine.registers.len();
        self.machine.registers.resize(first + count as usize, Value::UNSET);
        self.is_constant.resize(first + count as usize, false);
        first as Reg
    }

    /// Returns the register of a permanent value.
    pub(super) fn constant(&mut self, value: Value) -> Reg {
        if let Some(&register) = self.constants.get(&value) {
            return register;
        }
        let register = self.shared_registers(1);
        self.machine.registers[register as usize] = value;
        self.is_constant[register as usize] = true;
        self.constants.insert(value, register);
        register
    }

    /// Returns the register's value, if it is a constant's.
    pub(super) fn constant_in(&self, register: Reg) -> Option<Value> {
        self.is_constant[register as usize].then(|| self.machine.get(register))
    }

    pub(super) fn operand_list(&mut self, registers: &[Reg]) -> List {
        let operands = &mut self.machine.program.operands;
        let start = operands.len() as u32;
        operands.extend_from_slice(registers);
        List { start, length: registers.len() as u32 }
    }

    /// Emits an error. Returns a register that stands in for the missing value.
    pub(super) fn raise(&mut self, fault: Fault, shown: &[Reg]) -> Reg {
        let args = self.operand_list(shown);
        let faults = &mut self.machine.program.faults;
        faults.push(fault);
        let fault = faults.len() as u32 - 1;
        self.compute(|_| Op::Raise { fault, args })
    }

    /// Copies the items from `from` on to the end of the program, resolves their labels, and
    /// returns their address.
    pub(super) fn assemble(&mut self, from: usize) -> Target {
        let program = &mut self.machine.program;
        let entry = program.ops.len();
        for &item in &self.assembler.items[from..] {
            match item {
                Item::Op(op, span) => {
                    program.ops.push(op);
                    program.spans.push(span);
                }
                Item::Label(label) => {
                    self.assembler.labels[label as usize].1 = program.ops.len() as Target
                }
                Item::Scope(thunk) => {
                    program.ops.extend(self.scopes.cells(thunk).map(|cell| Op::Clear { cell }));
                    program.spans.resize(program.ops.len(), None);
                }
            }
        }
        for target in program.ops[entry..].iter_mut().filter_map(Op::target_mut) {
            *target = self.assembler.address(*target);
        }
        // Jump threading: a jump to an unconditional jump goes straight to its target.
        for at in entry..program.ops.len() {
            let mut op = program.ops[at];
            if let Some(target) = op.target_mut()
                && let Some(&Op::Jump { to }) = program.ops.get(*target as usize)
            {
                *target = to;
                program.ops[at] = op;
            }
        }
        entry as Target
    }

    /// Moves the items from `from` on into the program.
    pub(super) fn assemble_and_remove(&mut self, from: usize) -> Target {
        let entry = self.assemble(from);
        self.assembler.discard(from);
        entry
    }
}
