//! A cube is a set of states given by a partial assignment, as in Boolean satisfiability.

use interleave_eval::{Slot, Value};

/// The states that agree with `state` on the fixed slots.
#[derive(Clone, Debug)]
pub(crate) struct Cube {
    pub state: Vec<Value>,
    pub is_fixed: Vec<bool>,
    /// Whether one of the conditions cannot be evaluated in these states.
    pub has_failure: bool,
}

impl Cube {
    fn free_slots(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.state.len()).filter(|&slot| !self.is_fixed[slot])
    }

    /// Counts the states, unless the count overflows.
    pub(crate) fn size(&self, slots: &[Slot]) -> Option<u64> {
        self.free_slots()
            .try_fold(1u64, |size, slot| size.checked_mul(slots[slot].values.len() as u64))
    }

    /// Reads `number` as a mixed-radix numeral with a digit for each free slot.
    pub(crate) fn nth_state(&self, slots: &[Slot], mut number: usize) -> Vec<Value> {
        let mut state = self.state.clone();
        for slot in self.free_slots().rev() {
            let values = &slots[slot].values;
            state[slot] = values[number % values.len()];
            number /= values.len();
        }
        state
    }
}
