//! Building code: registers, labels, and blocks that are laid into the program when finished.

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
    /// The start of a lazy argument's scope. It clears the cells that the argument turns out to have.
    Scope(ThunkId),
}

#[derive(Default)]
pub(super) struct Builder {
    items: Vec<Item>,
    /// By label: the label that it stands for, and that one's address.
    labels: Vec<(Target, Target)>,
}

impl Builder {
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

    pub(super) fn ops(&self, from: usize) -> impl Iterator<Item = &Op> {
        self.items[from..]
            .iter()
            .filter_map(|item| if let Item::Op(op, _) = item { Some(op) } else { None })
    }

    /// Sends the jumps to `label`, which has no place, to `other`.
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
        self.builder.push(Item::Op(op, self.span));
    }

    /// Emits an instruction that writes a new register.
    pub(super) fn compute(&mut self, op: impl FnOnce(Reg) -> Op) -> Reg {
        let dst = self.register();
        self.emit(op(dst));
        dst
    }

    pub(super) fn new_jump_label(&mut self) -> Target {
        let label = self.builder.labels.len() as Target;
        self.builder.labels.push((label, 0));
        label
    }

    pub(super) fn place_label(&mut self, label: Target) {
        self.builder.push(Item::Label(label));
    }

    pub(super) fn register(&mut self) -> Reg {
        self.registers(1)
    }

    pub(super) fn registers(&mut self, count: u32) -> Reg {
        let first = self.shared_registers(count);
        if let Some(owner) = self.owner {
            self.machine.program.procedures[owner as usize].registers.extend(first..first + count);
        }
        first
    }

    /// Registers that no call saves or restores.
    pub(super) fn shared_registers(&mut self, count: u32) -> Reg {
        let first = self.machine.registers.len();
        self.machine.registers.resize(first + count as usize, Value::UNSET);
        self.is_constant.resize(first + count as usize, false);
        first as Reg
    }

    /// The register of a permanent value.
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

    pub(super) fn constant_in(&self, register: Reg) -> Option<Value> {
        self.is_constant[register as usize].then(|| self.machine.get(register))
    }

    pub(super) fn operand_list(&mut self, registers: &[Reg]) -> List {
        let operands = &mut self.machine.program.operands;
        let start = operands.len() as u32;
        operands.extend_from_slice(registers);
        List { start, length: registers.len() as u32 }
    }

    /// Emits a failure. Returns a register for the value that there is not.
    pub(super) fn raise(&mut self, fault: Fault, shown: &[Reg]) -> Reg {
        let args = self.operand_list(shown);
        let faults = &mut self.machine.program.faults;
        faults.push(fault);
        let fault = faults.len() as u32 - 1;
        self.compute(|_| Op::Raise { fault, args })
    }

    /// Copies the items from `from` on to the end of the program, and returns their address.
    pub(super) fn assemble(&mut self, from: usize) -> Target {
        let program = &mut self.machine.program;
        let entry = program.ops.len();
        for &item in &self.builder.items[from..] {
            match item {
                Item::Op(op, span) => {
                    program.ops.push(op);
                    program.spans.push(span);
                }
                Item::Label(label) => {
                    self.builder.labels[label as usize].1 = program.ops.len() as Target
                }
                Item::Scope(thunk) => {
                    program.ops.extend(self.scopes.cells(thunk).map(|cell| Op::Clear { cell }));
                    program.spans.resize(program.ops.len(), None);
                }
            }
        }
        for target in program.ops[entry..].iter_mut().filter_map(Op::target_mut) {
            *target = self.builder.address(*target);
        }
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
        self.builder.discard(from);
        entry
    }
}
