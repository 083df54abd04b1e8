//! The instruction set.
//!
//! `dst` is the register that an instruction writes, and `to` is where it may jump. A conditional
//! jump is taken if its condition has the truth value `when`. Any instruction may fail with an
//! error.

use interleave_model::Builtin;

use super::{CaseNote, Collection, List, ProcedureId, Reg, Shape, Side, Target};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    // Values.
    /// Copies a register.
    Move { dst: Reg, src: Reg },
    /// Computes `a + b`. It is `Binary` with a fast path for small integers.
    Add { dst: Reg, a: Reg, b: Reg },
    /// Computes `a - b`, with the same fast path.
    Sub { dst: Reg, a: Reg, b: Reg },
    /// Applies a built-in operator to one argument.
    Unary { op: Builtin, dst: Reg, a: Reg },
    /// Applies a built-in operator to two arguments.
    Binary { op: Builtin, dst: Reg, a: Reg, b: Reg },
    /// Applies a built-in operator to any other number of arguments.
    Native { op: Builtin, dst: Reg, args: List },
    /// Builds a set, tuple, record, set of records or Cartesian product.
    Make { shape: Shape, dst: Reg, items: List },
    /// Computes `function[key]`.
    Apply { dst: Reg, function: Reg, key: Reg },
    /// Computes `function[key]`, or jumps if the key is outside the domain.
    Lookup { dst: Reg, function: Reg, key: Reg, to: Target },
    /// Computes `[function EXCEPT ![key] = value]`.
    Replace { dst: Reg, function: Reg, key: Reg, value: Reg },
    /// Copies the items of a tuple of `count` to the registers from `first` on.
    Unpack { first: Reg, count: u32, tuple: Reg },

    // Reading the loaded states.
    /// Reads a slot. The successor's slots are numbered after the source's.
    Load { dst: Reg, slot: u32 },
    /// Reads a split variable, and joins its parts.
    LoadWhole { dst: Reg, side: Side, var: u16 },
    /// Computes `var[key]` for a constant key, whose slot is known. In a state where the variable
    /// is not split, it applies the whole value to `key`.
    LoadPart { dst: Reg, side: Side, var: u16, slot: u32, key: Reg },
    /// Computes `var[key]`, and reads only the slot of that part if there is one.
    LoadAt { dst: Reg, side: Side, var: u16, key: Reg },

    // Jumps.
    /// Jumps always.
    Jump { to: Target },
    /// Tests a Boolean.
    JumpIf { when: bool, condition: Reg, to: Target },
    /// Tests `a = b`.
    JumpIfEqual { when: bool, a: Reg, b: Reg, to: Target },
    /// Tests `a < b`.
    JumpIfLess { when: bool, a: Reg, b: Reg, to: Target },
    /// Tests `element \in set`.
    JumpIfIn { when: bool, element: Reg, set: Reg, to: Target },
    /// Jumps if the variable differs between the source and the successor.
    JumpIfSlotsDiffer { var: u16, to: Target },
    /// Jumps unless `cell` is `UNSET`.
    JumpIfSet { cell: Reg, to: Target },
    /// Ends the run with a value.
    Halt { src: Reg },

    // Loops. One is laid out as `Loop`, the body, and `Iterate`.
    /// Points a cursor at the start of a set, and jumps to the loop's `Iterate`.
    Loop { cursor: Reg, set: Reg, to: Target },
    /// Does the same for a sequence. Such a loop frees no garbage between iterations.
    LoopInOrder { cursor: Reg, sequence: Reg, to: Target },
    /// Loads the next element and jumps back to the body. After the last, it goes on.
    Iterate { cursor: Reg, element: Reg, to: Target },
    /// Pushes a result of the loop on the value stack.
    Push { src: Reg },
    /// Pops all the results of the loop, and makes one value of them.
    Collect { into: Collection, dst: Reg, cursor: Reg },
    /// Frees the garbage of a fold. `marks` holds where its scratch space starts, which the first
    /// execution notes. The next register holds how much was live after the last collection.
    CollectGarbage { accumulator: Reg, marks: Reg },
    /// Stands before a `Loop`. If the set cannot be enumerated, it makes a closure that runs the
    /// body on demand, and jumps past the loop. `closure` indexes `Program::closures`.
    MakeClosure { dst: Reg, set: Reg, closure: u32, to: Target },

    // Calls and thunks.
    /// Calls a procedure, unless its cache has the result.
    Call { dst: Reg, procedure: ProcedureId, args: List },
    /// Ends a `Call`.
    Return { src: Reg },
    /// Runs a thunk's procedure, unless `cell` holds its value already.
    Force { cell: Reg, procedure: ProcedureId },
    /// Stores a thunk's value, and ends a `Force`.
    UpdateThunk { cell: Reg, src: Reg },
    /// Sets a register to `UNSET`, as at the start of a thunk's scope.
    Clear { cell: Reg },
    /// If `StoreMemo` has kept a constant in `cell`, loads it and jumps. Otherwise it notes the
    /// count of impurities in the register after `cell`.
    LoadMemo { dst: Reg, cell: Reg, to: Target },
    /// Keeps a constant for the rest of the run, if nothing impure has happened since `LoadMemo`. A
    /// definition keeps even an impure one, as in TLC.
    StoreMemo { cell: Reg, src: Reg, even_if_impure: bool },

    // Errors.
    /// Fails with one of `Program::faults`. Each `{}` in its message stands for one of `args`.
    Raise { fault: u32, args: List },
    /// Until `EndTry`, makes an error leave a failure marker in `dst` and jump.
    Try { dst: Reg, to: Target },
    /// Ends the innermost `Try`.
    EndTry,
    /// If `src` holds a failure marker, raises the error that it stands for.
    Rethrow { src: Reg },
    /// Jumps if `src` holds a failure marker.
    JumpIfFailed { src: Reg, to: Target },

    // Random draws.
    /// Draws a random key for `SeedRandom`.
    DrawSeed { dst: Reg },
    /// Until `RestoreRandom`, makes draws depend only on the run's seed, `salt` and `key`.
    SeedRandom { salt: u32, key: Reg },
    /// Goes back to the stream from before the innermost `SeedRandom`.
    RestoreRandom,

    // Backtracking.
    /// Pushes a choice point whose alternative is at `to`, and goes on.
    Choice { to: Target },
    /// Takes the next element of the set that `Loop` prepared, and pushes a choice point for the
    /// rest. It backtracks if there is none.
    ChooseElement { cursor: Reg, element: Reg },
    /// Backtracks to the latest choice point, because a guard is false.
    Fail,
    /// Makes backtracking restore the procedure's registers. A `\A` needs it, since it may
    /// backtrack into an iteration whose registers later ones have overwritten.
    TrailRegisters { procedure: ProcedureId },
    /// Calls a recursive action.
    CallAction { procedure: ProcedureId, args: List },
    /// Ends a `CallAction`. Backtracking may run it again.
    ReturnFromAction { procedure: ProcedureId },
    /// Starts ENABLED. It pushes a choice point for the case that the action has no step, and notes
    /// its depth in `mark`.
    BeginEnabled { mark: Reg, to: Target },
    /// Ends ENABLED at the first step. It drops the choice points and assignments since
    /// `BeginEnabled`.
    Cut { mark: Reg },

    // Building a state. `machine/next_state.rs` describes the cells.
    /// Sets `count` cells to `UNSET`, until the next backtracking.
    ClearState { first: Reg, count: u32 },
    /// Gives a variable its value. If it has one already, backtracks unless the two are equal.
    Assign { cell: Reg, var: u16, src: Reg },
    /// Reads a variable that the action has assigned. `primed` only words the error if it has not.
    LoadAssigned { dst: Reg, cell: Reg, var: u16, primed: bool },
    /// Is like `Lookup`, in a value that may be `KEEP` or a patch of the variable.
    LookupPatched { dst: Reg, var: u16, patch: Reg, key: Reg, to: Target },
    /// Is like `Replace`, in such a value. It gives a patch if the key has a slot.
    Patch { dst: Reg, var: u16, patch: Reg, key: Reg, value: Reg },
    /// Jumps if the variable's next value differs from the source's. It also jumps if there is
    /// none, since the variable is then free to change.
    JumpIfChanged { cell: Reg, var: u16, to: Target },
    /// Names the step that is being built. `label` indexes `Program::labels`.
    SetActionLabel { label: u32 },
    /// Records a visit to a CASE, for the tables of `inspect`.
    NoteCase(CaseNote),
    /// Pauses the run, because the cells hold a state. Backtracking then finds the next.
    Emit,
}

impl Op {
    /// Returns where the instruction may jump.
    pub(crate) fn target_mut(&mut self) -> Option<&mut Target> {
        match self {
            Op::Lookup { to, .. }
            | Op::LookupPatched { to, .. }
            | Op::MakeClosure { to, .. }
            | Op::Try { to, .. }
            | Op::Jump { to }
            | Op::JumpIf { to, .. }
            | Op::JumpIfEqual { to, .. }
            | Op::JumpIfLess { to, .. }
            | Op::JumpIfIn { to, .. }
            | Op::JumpIfSlotsDiffer { to, .. }
            | Op::JumpIfSet { to, .. }
            | Op::JumpIfFailed { to, .. }
            | Op::JumpIfChanged { to, .. }
            | Op::Choice { to }
            | Op::BeginEnabled { to, .. }
            | Op::LoadMemo { to, .. }
            | Op::Loop { to, .. }
            | Op::LoopInOrder { to, .. }
            | Op::Iterate { to, .. } => Some(to),
            _ => None,
        }
    }
}
