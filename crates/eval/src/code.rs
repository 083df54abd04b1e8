//! The bytecode.
//!
//! It is a register machine with its own call stack, because a browser's stack is too small for recursive
//! TLA+. Every bound name and temporary has a register of its own; a unit that is entered again saves its
//! registers first. Actions run by backtracking: `Choice` and `Branch` leave alternatives, `Fail` resumes one.

use interleave_model::Builtin;
use interleave_syntax::Span;

use crate::fault::Fault;

pub(crate) type Reg = u32;
/// A label while code is being built, and an address afterwards.
pub(crate) type Target = u32;

/// The registers that follow a loop's first, which holds the set.
pub(crate) mod cursor {
    pub(crate) const INDEX: u32 = 1;
    pub(crate) const SIZE: u32 = 2;
    /// Scratch space above this mark is garbage between iterations.
    pub(crate) const MARK: u32 = 3;
    /// The height of the pile when the loop began.
    pub(crate) const PILE: u32 = 4;
    pub(crate) const REGISTERS: u32 = 5;
}

/// A run of `Program::operands`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct List {
    pub start: u32,
    pub length: u32,
}

impl List {
    pub(crate) fn range(self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }
}

/// The two states that the machine holds as slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Source,
    Successor,
}

/// What a loop makes of the values that it has piled up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gathered {
    Set,
    /// A set whose elements came in order.
    Subset,
    Sequence,
    Function,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Set,
    Tuple,
    /// The first operand is the set of field names.
    Record,
    RecordSet,
    Product,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Move {
        dst: Reg,
        src: Reg,
    },
    Add {
        dst: Reg,
        a: Reg,
        b: Reg,
    },
    Sub {
        dst: Reg,
        a: Reg,
        b: Reg,
    },
    Unary {
        op: Builtin,
        dst: Reg,
        a: Reg,
    },
    Binary {
        op: Builtin,
        dst: Reg,
        a: Reg,
        b: Reg,
    },
    Native {
        op: Builtin,
        dst: Reg,
        args: List,
    },
    Make {
        shape: Shape,
        dst: Reg,
        items: List,
    },
    Apply {
        dst: Reg,
        function: Reg,
        key: Reg,
    },
    /// `Apply`, but jumps when the key is outside the domain.
    Lookup {
        dst: Reg,
        function: Reg,
        key: Reg,
        to: Target,
    },
    Replace {
        dst: Reg,
        function: Reg,
        key: Reg,
        value: Reg,
    },
    Unpack {
        first: Reg,
        count: u32,
        tuple: Reg,
    },
    /// Fails with one of `Program::faults`, in whose message `{}` stands for the operands.
    Raise {
        fault: u32,
        args: List,
    },

    /// Slots of the successor are numbered after those of the source.
    Load {
        dst: Reg,
        slot: u32,
    },
    LoadWhole {
        dst: Reg,
        side: Side,
        var: u16,
    },
    LoadPart {
        dst: Reg,
        side: Side,
        var: u16,
        slot: u32,
        key: Reg,
    },
    LoadAt {
        dst: Reg,
        side: Side,
        var: u16,
        key: Reg,
    },

    Jump {
        to: Target,
    },
    JumpIf {
        when: bool,
        condition: Reg,
        to: Target,
    },
    JumpIfEqual {
        when: bool,
        a: Reg,
        b: Reg,
        to: Target,
    },
    JumpIfLess {
        when: bool,
        a: Reg,
        b: Reg,
        to: Target,
    },
    JumpIfIn {
        when: bool,
        element: Reg,
        set: Reg,
        to: Target,
    },
    /// Compares the source's slots with the successor's.
    JumpIfSlotsDiffer {
        var: u16,
        to: Target,
    },

    /// Jumps to the loop's `Iterate`.
    Loop {
        cursor: Reg,
        set: Reg,
        to: Target,
    },
    /// A loop over a sequence.
    LoopInOrder {
        cursor: Reg,
        sequence: Reg,
        to: Target,
    },
    /// Jumps back to the body while there are elements.
    Iterate {
        cursor: Reg,
        element: Reg,
        to: Target,
    },
    Pile {
        src: Reg,
    },
    Gather {
        into: Gathered,
        dst: Reg,
        cursor: Reg,
    },
    /// Frees the garbage of a fold. `marks` and the next register hold where its scratch space
    /// starts, which the first execution notes, and how much was live after the last collection.
    CollectGarbage {
        accumulator: Reg,
        marks: Reg,
    },
    /// Stands before a `Loop`. If the set cannot be listed, makes a value that runs the body on demand.
    Suspend {
        dst: Reg,
        set: Reg,
        closure: u32,
        to: Target,
    },

    Call {
        dst: Reg,
        unit: u32,
        args: List,
    },
    Return {
        src: Reg,
    },
    /// Runs the unit, which ends in `Settle`, unless `cell` has a value.
    Force {
        cell: Reg,
        unit: u32,
    },
    Settle {
        cell: Reg,
        src: Reg,
    },
    Clear {
        cell: Reg,
    },
    /// Jumps if `cell` has a value.
    JumpIfSet {
        cell: Reg,
        to: Target,
    },
    /// Jumps with the constant that `Remember` kept, if it has.
    Recall {
        dst: Reg,
        cell: Reg,
        to: Target,
    },
    /// Keeps a constant for good. Only a definition keeps a random one, as in TLC.
    Remember {
        cell: Reg,
        src: Reg,
        even_if_impure: bool,
    },
    /// A failure before `EndTry` leaves a marker in `dst` and jumps.
    Try {
        dst: Reg,
        to: Target,
    },
    EndTry,
    /// Fails if `src` holds such a marker.
    Check {
        src: Reg,
    },
    JumpIfFailed {
        src: Reg,
        to: Target,
    },
    Halt {
        src: Reg,
    },
    /// Draws a random key for `SeedRandom`.
    DrawSeed {
        dst: Reg,
    },
    /// Until `RestoreRandom`, makes draws depend only on the run's seed, `salt` and `key`.
    SeedRandom {
        salt: u32,
        key: Reg,
    },
    RestoreRandom,

    Choice {
        to: Target,
    },
    /// Takes each element of the set that `Loop` prepared in turn.
    Branch {
        cursor: Reg,
        element: Reg,
    },
    Fail,
    /// Gives a variable of the state being built its value, or fails if it has another.
    Assign {
        cell: Reg,
        var: u16,
        src: Reg,
    },
    LoadAssigned {
        dst: Reg,
        cell: Reg,
        var: u16,
        primed: bool,
    },
    /// `Lookup` in a value that may be `KEEP` or a patch of the variable.
    LookupPatched {
        dst: Reg,
        var: u16,
        patch: Reg,
        key: Reg,
        to: Target,
    },
    Patch {
        dst: Reg,
        var: u16,
        patch: Reg,
        key: Reg,
        value: Reg,
    },
    /// Also jumps if the variable has no next value, since then it is free to change.
    JumpIfChanged {
        cell: Reg,
        var: u16,
        to: Target,
    },
    ClearState {
        first: Reg,
        count: u32,
    },
    /// Notes the unit's registers, for backtracking into an iteration that later ones overwrite.
    Protect {
        unit: u32,
    },
    Enter {
        unit: u32,
        args: List,
    },
    Leave {
        unit: u32,
    },
    /// Starts ENABLED: leaves an alternative, and notes where it lies.
    Attempt {
        mark: Reg,
        to: Target,
    },
    /// Ends ENABLED: drops the alternatives and assignments since `Attempt`.
    Commit {
        mark: Reg,
    },
    Label {
        label: u32,
    },
    Note(CaseNote),
    Emit,
}

impl Op {
    pub(crate) fn target_mut(&mut self) -> Option<&mut Target> {
        use Op::*;
        match self {
            Lookup { to, .. } | LookupPatched { to, .. } | Suspend { to, .. } | Try { to, .. } => {
                Some(to)
            }
            Jump { to } | JumpIf { to, .. } | JumpIfEqual { to, .. } | JumpIfLess { to, .. } => {
                Some(to)
            }
            JumpIfIn { to, .. } | JumpIfSlotsDiffer { to, .. } | JumpIfSet { to, .. } => Some(to),
            JumpIfFailed { to, .. }
            | JumpIfChanged { to, .. }
            | Choice { to }
            | Attempt { to, .. } => Some(to),
            Recall { to, .. } | Loop { to, .. } | LoopInOrder { to, .. } | Iterate { to, .. } => {
                Some(to)
            }
            _ => None,
        }
    }
}

/// Code that is called: an operator, a lazy argument, or a group of registers to protect.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unit {
    pub entry: Target,
    /// The first parameter. In an action, the register before it links to the caller.
    pub params: Reg,
    pub registers: Vec<Reg>,
    /// How many calls are under way.
    pub active: u32,
    pub cache: Option<u32>,
}

/// What a suspended loop needs in order to run its body for one element.
#[derive(Clone, Debug)]
pub(crate) struct Closure {
    pub is_filter: bool,
    pub is_random: bool,
    pub cursor: Reg,
    pub element: Reg,
    pub captured: Vec<Reg>,
    pub own: std::ops::Range<Reg>,
}

/// The name that a step goes by.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub name: String,
    pub span: Span,
    /// The address of the code for each argument.
    pub args: Vec<Target>,
    /// Whether its steps may go by other names.
    pub has_inner: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub ops: Vec<Op>,
    /// By address. Code of the built-in modules has none.
    pub spans: Vec<Option<Span>>,
    pub operands: Vec<Reg>,
    pub faults: Vec<Fault>,
    pub closures: Vec<Closure>,
    pub labels: Vec<Label>,
}

/// What happened at a CASE in an action from `Workshop::action_noting_cases`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CaseNote {
    pub case: interleave_model::ExprId,
    /// An arm whose condition is true. The first note of each visit has none.
    pub arm: Option<u16>,
}
