//! First-argument indexing, as in Prolog, for actions that begin with a guard `pc = "label"`.
//!
//! The `ActionFilter` learns which actions a value of `pc` disables by trying them all once, which
//! is quadratic in the number of labels. This index reads the guards from the bytecode instead. It
//! rules an action out only if its first instructions would compare two different strings and fail.

use std::collections::BTreeMap;

use crate::bytecode::{Op, Reg};
use crate::values::Value;

/// With fewer labels for one slot, the `ActionFilter` alone is as fast.
const MIN_LABELS: usize = 32;

#[derive(Clone, Default)]
struct GuardedSlot {
    /// This has a bit for each action whose guard tests the slot.
    actions: Vec<u64>,
    /// For the bits of each string, this lists the actions whose guard it passes.
    by_label: BTreeMap<u32, Vec<usize>>,
}

#[derive(Clone, Default)]
pub(crate) struct GuardIndex {
    slots: Vec<(usize, GuardedSlot)>,
}

impl GuardIndex {
    /// `actions` gives the code of each action, from its entry on.
    pub(crate) fn new<'a>(
        actions: impl Iterator<Item = &'a [Op]>,
        constant_in: impl Fn(Reg) -> Option<Value>,
    ) -> GuardIndex {
        let mut slots: BTreeMap<usize, GuardedSlot> = BTreeMap::new();
        for (action, code) in actions.enumerate() {
            let Some((slot, label)) = leading_guard(code, &constant_in) else { continue };
            let guarded = slots.entry(slot).or_default();
            guarded.actions.resize(action / 64 + 1, 0);
            guarded.actions[action / 64] |= 1 << (action % 64);
            guarded.by_label.entry(label.bits()).or_default().push(action);
        }
        slots.retain(|_, guarded| guarded.by_label.len() >= MIN_LABELS);
        GuardIndex { slots: slots.into_iter().collect() }
    }

    /// Clears the bit of each action whose guard is false in `state`.
    #[inline]
    pub(crate) fn rule_out(&self, state: &[Value], candidates: &mut [u64]) {
        for (slot, guarded) in &self.slots {
            // Comparing another kind of value with a string may be an error, which must be raised.
            if !state[*slot].is_string() {
                continue;
            }
            for (word, &actions) in candidates.iter_mut().zip(&guarded.actions) {
                *word &= !actions;
            }
            for &action in guarded.by_label.get(&state[*slot].bits()).into_iter().flatten() {
                candidates[action / 64] |= 1 << (action % 64);
            }
        }
    }
}

/// Returns the slot and the string, if the code fails at once unless the two are equal.
fn leading_guard(
    code: &[Op],
    constant_in: impl Fn(Reg) -> Option<Value>,
) -> Option<(usize, Value)> {
    let start = code.iter().position(|op| !matches!(op, Op::Clear { .. }))?;
    let [load, Op::JumpIfEqual { when: true, a, b, .. }, Op::Fail, ..] = code[start..] else {
        return None;
    };
    let (Op::Load { dst, slot } | Op::LoadPart { dst, slot, .. }) = load else { return None };
    let label = constant_in(b).filter(|label| a == dst && label.is_string())?;
    Some((slot as usize, label))
}
