//! The bytecode of a register machine.
//!
//! The machine has its own call stack, because a browser's is too small for recursive TLA+. Every
//! bound name, temporary and constant has a register of its own, so nothing is looked up at run
//! time. Actions run by backtracking: `Choice` and `ChooseElement` leave alternatives, and `Fail`
//! resumes one. [`Op`] describes each instruction.

#[cfg(not(target_family = "wasm"))]
pub(crate) mod disassembler;
mod op;

use std::ops::Range;

use interleave_syntax::Span;
pub(crate) use op::Op;

use crate::cache::CacheId;
use crate::fault::Fault;

pub(crate) type Reg = u32;
/// A target is a jump label while code is being built, and an address afterwards.
pub(crate) type Target = u32;
/// This indexes `Program::procedures`.
pub(crate) type ProcedureId = u32;

/// A loop's cursor is a run of registers. The first holds the set, and these are the others'
/// offsets.
pub(crate) mod cursor {
    pub(crate) const INDEX: u32 = 1;
    pub(crate) const SIZE: u32 = 2;
    /// Scratch space above this mark is garbage between iterations.
    pub(crate) const MARK: u32 = 3;
    /// The value stack had this height when the loop began.
    pub(crate) const STACK_BASE: u32 = 4;
    /// A cursor has this many registers.
    pub(crate) const REGISTERS: u32 = 5;
}

/// A list of registers is a range of `Program::operands`, which keeps instructions small.
#[derive(Clone, Copy, Debug)]
pub(crate) struct List {
    pub start: u32,
    pub length: u32,
}

impl List {
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }
}

/// This names one of the two states that the machine holds as slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Source,
    Successor,
}

/// This says what `Op::Collect` makes of a loop's results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Collection {
    Set,
    /// The elements came in order, so the set needs no sorting.
    Subset,
    Sequence,
    Function,
}

/// This says what `Op::Make` builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Set,
    Tuple,
    /// The first operand is the set of field names, as it is for `RecordSet`.
    Record,
    RecordSet,
    Product,
}

/// A procedure is the code of a called definition or of a thunk. One without code only groups the
/// registers for an `Op::TrailRegisters`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Procedure {
    pub entry: Target,
    /// The parameters start at this register. In an action, the one before it links to the caller.
    pub params: Reg,
    /// A recursive call saves and restores these.
    pub registers: Vec<Reg>,
    pub cache: Option<CacheId>,
}

/// This is what a closure needs in order to run a loop's body for one element.
#[derive(Clone, Debug)]
pub(crate) struct Closure {
    pub is_filter: bool,
    pub is_random: bool,
    pub cursor: Reg,
    pub element: Reg,
    /// The body may read these registers from outside the loop.
    pub captured: Vec<Reg>,
    /// The body writes these registers.
    pub own: Range<Reg>,
}

/// A label names the steps of an action in traces and in the coverage.
#[derive(Clone, Debug)]
pub(crate) struct ActionLabel {
    pub name: String,
    pub span: Span,
    /// The code at each of these addresses computes one argument.
    pub args: Vec<Target>,
    /// This is set if some of its steps may get the label of a definition that it uses.
    pub has_inner: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub ops: Vec<Op>,
    /// Each instruction has the span of its expression. Code of the built-in modules has none.
    pub spans: Vec<Option<Span>>,
    pub operands: Vec<Reg>,
    pub procedures: Vec<Procedure>,
    pub faults: Vec<Fault>,
    pub closures: Vec<Closure>,
    pub labels: Vec<ActionLabel>,
}

impl Program {
    #[inline(always)]
    pub(crate) fn operands(&self, list: List) -> &[Reg] {
        &self.operands[list.range()]
    }
}

/// An action from `FormulaCompiler::action_noting_cases` leaves these notes at each CASE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CaseNote {
    pub case: interleave_model::ExprId,
    /// The condition of this arm is true. The first note of each visit names no arm.
    pub arm: Option<u16>,
}
