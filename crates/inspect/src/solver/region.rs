//! Sets of states that are given by the values of their slots, with no formula to evaluate.

use indexmap::IndexSet;
use interleave_eval::Value;

use crate::Hasher;

/// A region is the set of states in which each of some slots has one of some values.
#[derive(Clone, Debug)]
pub(crate) struct Region(pub Vec<(u32, Vec<Value>)>);

impl Region {
    /// Appends the slots that it reads to `reads`. The successor's slots are numbered from `offset`.
    pub(crate) fn contains(&self, state: &[Value], offset: u32, reads: &mut Vec<u32>) -> bool {
        self.0.iter().all(|(slot, values)| {
            reads.push(offset + slot);
            values.contains(&state[*slot as usize])
        })
    }
}

/// A relation lists the combinations of values that two or three slots may have.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub slots: Vec<u32>,
    pub allowed: IndexSet<[Value; 3], Hasher>,
}

impl Relation {
    pub(crate) fn row(&self, state: &[Value]) -> [Value; 3] {
        std::array::from_fn(|at| {
            self.slots.get(at).map_or(Value::default(), |&slot| state[slot as usize])
        })
    }

    pub(crate) fn holds_in(&self, state: &[Value]) -> bool {
        self.allowed.contains(&self.row(state))
    }
}
