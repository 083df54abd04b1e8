//! Chronological backtracking with choice points and a trail, as in Warren's abstract machine for
//! Prolog.
//!
//! A disjunction or `\E` in an action pushes a choice point. An assignment records the register's
//! old value on the trail. On failure the latest choice point is popped, the trail is undone down
//! to where it stood then, and the alternative runs.
//!
//! Runs nest, so each has a *base*: it backtracks only while there are more choice points than
//! that.

use crate::bytecode::{Reg, Target};
use crate::values::Value;

#[derive(Clone, Copy, Debug)]
struct ChoicePoint {
    resume: Target,
    trail_length: u32,
    label: u32,
    /// For `Op::ChooseElement`, this is the cursor's index register and the index to go on with.
    index: Option<(Reg, Value)>,
}

#[derive(Clone, Default)]
pub(crate) struct Backtracker {
    choices: Vec<ChoicePoint>,
    /// Backtracking restores these registers to these values.
    trail: Vec<(Reg, Value)>,
    /// This indexes `Program::labels`, and names the step that is being built.
    pub label: u32,
}

impl Backtracker {
    /// Returns how many choice points there are.
    #[inline(always)]
    pub(super) fn depth(&self) -> usize {
        self.choices.len()
    }

    /// Starts a search for solutions, and returns its base. The choice point that it pushes only
    /// serves to undo the search in `end_search`.
    pub(crate) fn start_search(&mut self) -> usize {
        self.push_choice(0, None);
        self.depth()
    }

    pub(crate) fn end_search(&mut self, registers: &mut [Value], base: usize) {
        self.cut(registers, base - 1);
    }

    #[inline(always)]
    pub(super) fn push_choice(&mut self, resume: Target, index: Option<(Reg, Value)>) {
        let trail_length = self.trail.len() as u32;
        self.choices.push(ChoicePoint { resume, trail_length, label: self.label, index });
    }

    /// Goes back to the latest choice point above `base`, and returns the address of its
    /// alternative.
    #[inline]
    pub(crate) fn backtrack(&mut self, registers: &mut [Value], base: usize) -> Option<Target> {
        if self.depth() <= base {
            return None;
        }
        let choice = self.choices.pop()?;
        self.undo(registers, choice);
        if let Some((register, index)) = choice.index {
            registers[register as usize] = index;
        }
        Some(choice.resume)
    }

    /// Drops the choice points above `depth`, and undoes what was assigned since the oldest.
    pub(super) fn cut(&mut self, registers: &mut [Value], depth: usize) {
        if let Some(&oldest) = self.choices.get(depth) {
            self.undo(registers, oldest);
            self.choices.truncate(depth);
        }
    }

    #[inline(always)]
    fn undo(&mut self, registers: &mut [Value], choice: ChoicePoint) {
        for &(register, value) in self.trail[choice.trail_length as usize..].iter().rev() {
            registers[register as usize] = value;
        }
        self.trail.truncate(choice.trail_length as usize);
        self.label = choice.label;
    }

    /// Sets a register until the next backtracking.
    #[inline(always)]
    pub(super) fn set(&mut self, registers: &mut [Value], register: Reg, value: Value) {
        let old = std::mem::replace(&mut registers[register as usize], value);
        self.trail.push((register, old));
    }

    /// Makes backtracking restore the `saved` registers to their present values.
    pub(super) fn trail(&mut self, registers: &[Value], saved: &[Reg]) {
        self.trail.extend(saved.iter().map(|&register| (register, registers[register as usize])));
    }
}
