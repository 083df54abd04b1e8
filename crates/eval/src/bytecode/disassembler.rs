//! Printing bytecode, for contributors. The page's WebAssembly is built without it.
//!
//! A line has an address, an opcode and its operands. `r7` is a register, and a constant's register
//! is shown as its value. `@12` is an address, and `->` marks what an instruction writes.

use std::collections::BTreeMap;
use std::fmt::Write;

use interleave_syntax::Span;

use super::{List, Op, ProcedureId, Reg, Side, Target};
use crate::evaluator::value_reader::part_path;
use crate::machine::Machine;
use crate::plan::{CompiledSpec, Plan};
use crate::values::Value;

/// A comment quotes at most this many characters of the source.
const MAX_QUOTED: usize = 48;
const COMMENT_COLUMN: usize = 56;

pub(crate) struct Disassembler<'a> {
    pub machine: &'a Machine,
    /// This says for each register whether it holds a constant.
    pub is_constant: &'a [bool],
    pub source: &'a dyn Fn(Span) -> &'a str,
}

impl Disassembler<'_> {
    /// Lists the slots of a state, then all the code.
    pub(crate) fn listing(&self, code: &CompiledSpec, plan: &Plan) -> String {
        let mut text = String::from("slots:\n");
        for slot in 0..self.machine.states.layout.width {
            _ = writeln!(text, "{slot:>5}  {}", self.slot(slot as u32));
        }
        let headings = self.headings(code, plan);
        let program = &self.machine.program;
        let mut last_span = None;
        for (address, (&op, &span)) in (0..).zip(program.ops.iter().zip(&program.spans)) {
            if let Some(heading) = headings.get(&address) {
                _ = writeln!(text, "\n{heading}:");
                last_span = None;
            }
            let line = format!("{address:>5}  {}", self.instruction(op));
            match span {
                Some(new) if span != last_span => {
                    _ = writeln!(text, "{line:<COMMENT_COLUMN$} ; {}", self.quote(new));
                    last_span = span;
                }
                _ => _ = writeln!(text, "{line}"),
            }
        }
        text
    }

    fn quote(&self, span: Span) -> String {
        let words: Vec<&str> = (self.source)(span).split_whitespace().collect();
        let mut text = words.join(" ");
        if let Some((end, _)) = text.char_indices().nth(MAX_QUOTED) {
            text.replace_range(end.., "...");
        }
        text
    }

    /// Names each address at which code is entered.
    fn headings(&self, code: &CompiledSpec, plan: &Plan) -> BTreeMap<Target, String> {
        let program = &self.machine.program;
        let mut headings = BTreeMap::new();
        // Constant folding leaves procedures behind that nothing calls. One with no code has the
        // address 0.
        for (id, procedure) in program.procedures.iter().enumerate() {
            if procedure.entry > 0 {
                headings.insert(procedure.entry, format!("procedure {id}, unused"));
            }
        }
        for op in &program.ops {
            let (kind, id) = match *op {
                Op::Call { procedure, .. } | Op::CallAction { procedure, .. } => {
                    ("procedure", procedure)
                }
                Op::Force { procedure, .. } => ("thunk", procedure),
                _ => continue,
            };
            headings.insert(program.procedures[id as usize].entry, format!("{kind} {id}"));
        }
        for label in &program.labels {
            for (number, &entry) in (1..).zip(&label.args) {
                headings.insert(entry, format!("argument {number} of {}", label.name));
            }
        }
        if let Some(init) = code.initial {
            headings.insert(init.entry_point.entry, "initial predicate".to_owned());
        }
        for (number, action) in code.actions.iter().enumerate() {
            let name = &program.labels[action.label as usize].name;
            headings.insert(action.entry_point.entry, format!("action {number}, {name}"));
        }
        let checks = [
            &plan.assumptions,
            &plan.postconditions,
            &plan.invariants,
            &plan.initial_checks,
            &plan.step_checks,
            &plan.constraints,
            &plan.action_constraints,
        ];
        for (number, conjuncts) in code.predicates.iter().enumerate() {
            let mut heading = format!("predicate {number}");
            if let Some(check) =
                checks.into_iter().flatten().find(|check| check.predicate.0 == number)
            {
                _ = write!(heading, ", {}", check.name);
            }
            for (index, conjunct) in (1..).zip(conjuncts) {
                let part =
                    if conjuncts.len() > 1 { format!(", conjunct {index}") } else { String::new() };
                headings.insert(conjunct.entry, heading.clone() + &part);
            }
        }
        for part in code.view.iter().flatten() {
            headings.insert(part.entry, "view".to_owned());
        }
        if let Some(alias) = code.alias {
            headings.insert(alias.entry, "alias".to_owned());
        }
        headings
    }

    fn register(&self, register: Reg) -> String {
        match self.machine.get(register) {
            _ if !self.is_constant[register as usize] => format!("r{register}"),
            Value::KEEP => "KEEP".to_owned(),
            Value::ABSENT => "ABSENT".to_owned(),
            value => self.machine.heap.brief(value),
        }
    }

    fn registers(&self, list: List) -> String {
        let operands = self.machine.program.operands(list).iter();
        operands.map(|&register| self.register(register)).collect::<Vec<_>>().join(", ")
    }

    /// An instance's variable has a number past the model's own, and no name here.
    fn variable(&self, side: Side, var: u16) -> String {
        let name = self.machine.states.variable_names.get(var as usize).cloned();
        let prime = if side == Side::Successor { "'" } else { "" };
        name.unwrap_or_else(|| format!("variable{var}")) + prime
    }

    fn slot(&self, slot: u32) -> String {
        let Machine { states, heap, .. } = self.machine;
        let side =
            if (slot as usize) < states.layout.width { Side::Source } else { Side::Successor };
        for var in 0..states.layout.variables.len() as u16 {
            let place = states.variable(side, var);
            let Some(index) = place.slots().position(|own| own == slot as usize) else { continue };
            let name = self.variable(side, var);
            return match index {
                0 => name,
                _ => part_path(heap, &name, place.key(heap, index - 1)),
            };
        }
        format!("slot{slot}")
    }

    fn procedure(&self, id: ProcedureId) -> String {
        format!("@{}", self.machine.program.procedures[id as usize].entry)
    }

    /// Takes the opcode's name from `Debug`, so that the two cannot differ.
    fn instruction(&self, mut op: Op) -> String {
        let debug = format!("{op:?}");
        let opcode = debug.split([' ', '(']).next().unwrap_or_default();
        let mut line = format!("{opcode:<16} {}", self.operands(op)).trim_end().to_owned();
        if let Some(target) = op.target_mut() {
            line = format!("{line:<16} @{target}");
        }
        line
    }

    /// Writes all the operands but the jump target.
    fn operands(&self, op: Op) -> String {
        let r = |register| self.register(register);
        let name = |var| self.variable(Side::Source, var);
        let not = |when: bool| if when { "" } else { "not " };
        match op {
            Op::Move { dst, src } => format!("{} -> {}", r(src), r(dst)),
            Op::Add { dst, a, b } | Op::Sub { dst, a, b } => {
                format!("{}, {} -> {}", r(a), r(b), r(dst))
            }
            Op::Unary { op, dst, a } => format!("{op:?}({}) -> {}", r(a), r(dst)),
            Op::Binary { op, dst, a, b } => format!("{op:?}({}, {}) -> {}", r(a), r(b), r(dst)),
            Op::Native { op, dst, args } => {
                format!("{op:?}({}) -> {}", self.registers(args), r(dst))
            }
            Op::Make { shape, dst, items } => {
                format!("{shape:?}({}) -> {}", self.registers(items), r(dst))
            }
            Op::Apply { dst, function, key }
            | Op::Lookup { dst, function, key, .. }
            | Op::LookupPatched { dst, patch: function, key, .. } => {
                format!("{}[{}] -> {}", r(function), r(key), r(dst))
            }
            Op::Replace { dst, function, key, value }
            | Op::Patch { dst, patch: function, key, value, .. } => {
                format!("{}[{}] = {} -> {}", r(function), r(key), r(value), r(dst))
            }
            Op::Unpack { first, count, tuple } => {
                format!("{} -> r{first}..r{}", r(tuple), first + count - 1)
            }
            Op::Load { dst, slot } | Op::LoadPart { dst, slot, .. } => {
                format!("{} -> {}", self.slot(slot), r(dst))
            }
            Op::LoadWhole { dst, side, var } => {
                format!("{} -> {}", self.variable(side, var), r(dst))
            }
            Op::LoadAt { dst, side, var, key } => {
                format!("{}[{}] -> {}", self.variable(side, var), r(key), r(dst))
            }
            Op::JumpIf { when, condition, .. } => format!("{}{}", not(when), r(condition)),
            Op::JumpIfEqual { when, a, b, .. } => format!("{}{} = {}", not(when), r(a), r(b)),
            Op::JumpIfLess { when, a, b, .. } => format!("{}{} < {}", not(when), r(a), r(b)),
            Op::JumpIfIn { when, element, set, .. } => {
                format!("{}{} \\in {}", not(when), r(element), r(set))
            }
            Op::JumpIfSlotsDiffer { var, .. } => name(var),
            Op::JumpIfChanged { cell, var, .. } => format!("{} ({})", r(cell), name(var)),
            Op::Loop { cursor, set, .. } | Op::LoopInOrder { cursor, sequence: set, .. } => {
                format!("{} -> {}", r(set), r(cursor))
            }
            Op::Iterate { cursor, element, .. } | Op::ChooseElement { cursor, element } => {
                format!("{} -> {}", r(cursor), r(element))
            }
            Op::Collect { into, dst, cursor } => format!("{into:?}({}) -> {}", r(cursor), r(dst)),
            Op::CollectGarbage { accumulator, marks } => {
                format!("{}, {}", r(accumulator), r(marks))
            }
            Op::MakeClosure { dst, set, .. } => format!("{} -> {}", r(set), r(dst)),
            Op::Call { dst, procedure, args } => {
                format!("{}({}) -> {}", self.procedure(procedure), self.registers(args), r(dst))
            }
            Op::CallAction { procedure, args } => {
                format!("{}({})", self.procedure(procedure), self.registers(args))
            }
            Op::Force { cell, procedure } => {
                format!("{} -> {}", self.procedure(procedure), r(cell))
            }
            Op::TrailRegisters { procedure } | Op::ReturnFromAction { procedure } => {
                format!("procedure {procedure}")
            }
            Op::UpdateThunk { cell, src } | Op::StoreMemo { cell, src, .. } => {
                format!("{} -> {}", r(src), r(cell))
            }
            Op::LoadMemo { dst, cell, .. } => format!("{} -> {}", r(cell), r(dst)),
            Op::Raise { fault, args } => format!(
                "{:?} {}",
                self.machine.program.faults[fault as usize].message,
                self.registers(args)
            ),
            Op::SeedRandom { salt, key } => format!("{salt}, {}", r(key)),
            Op::ClearState { first, count } => format!("{count} from r{first}"),
            Op::Assign { cell, var, src } => format!("{} -> {} ({})", r(src), r(cell), name(var)),
            Op::LoadAssigned { dst, cell, var, .. } => {
                format!("{} ({}) -> {}", r(cell), name(var), r(dst))
            }
            Op::SetActionLabel { label } => {
                self.machine.program.labels[label as usize].name.clone()
            }
            Op::NoteCase(note) => format!("{note:?}"),
            Op::Try { dst, .. } | Op::DrawSeed { dst } | Op::BeginEnabled { mark: dst, .. } => {
                format!("-> {}", r(dst))
            }
            Op::Halt { src }
            | Op::Push { src }
            | Op::Return { src }
            | Op::Rethrow { src }
            | Op::JumpIfFailed { src, .. }
            | Op::JumpIfSet { cell: src, .. }
            | Op::Clear { cell: src }
            | Op::Cut { mark: src } => r(src),
            Op::Jump { .. }
            | Op::Choice { .. }
            | Op::EndTry
            | Op::RestoreRandom
            | Op::Fail
            | Op::Emit => String::new(),
        }
    }
}
