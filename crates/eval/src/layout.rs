//! How a state is laid out as slots.
//!
//! A variable that starts as a small function, such as `pc`, has a slot for each argument after its
//! own, so a step of one process reads and writes one slot. Its own slot then holds `SPLIT`. In a
//! state where its domain is another, its own slot holds the whole value and the others hold
//! `ABSENT`.

use std::ops::Range;

use crate::values::{Heap, Kind, Value};

/// A function with more arguments than this is not split.
pub(crate) const MAX_PARTS: usize = 64;

/// This says where one variable lies in a state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VariableSlots {
    /// This is the variable's own slot.
    pub slot: usize,
    /// This many slots follow for the parts. None do for a variable that is not split.
    pub parts: usize,
    /// This is the set of the parts' keys, or `ABSENT` for `1..parts`.
    pub domain: Value,
}

impl VariableSlots {
    pub(crate) fn slots(self) -> Range<usize> {
        self.slot..self.slot + 1 + self.parts
    }

    /// Returns the slot of the part with this key.
    #[inline(always)]
    pub(crate) fn part(self, heap: &Heap, key: Value) -> Option<usize> {
        let index = if self.domain == Value::ABSENT {
            (key.as_small()? as usize).wrapping_sub(1)
        } else if key.is_symbolic() {
            return None;
        } else {
            heap.position(self.domain, key)?
        };
        (index < self.parts).then(|| self.slot + 1 + index)
    }

    /// Returns the key of the part with this index.
    pub(crate) fn key(self, heap: &Heap, part: usize) -> Value {
        if self.domain == Value::ABSENT {
            Value::count(part + 1)
        } else {
            heap.item(self.domain, part)
        }
    }

    /// Returns where the parts of `whole` begin among its items, if it has the domain to be split.
    pub(crate) fn fits(self, heap: &Heap, whole: Value) -> Option<usize> {
        if self.domain == Value::ABSENT {
            (heap.items_of(Kind::Tuple, whole)?.len() == self.parts).then_some(0)
        } else {
            heap.compare(heap.items_of(Kind::Map, whole)?[0], self.domain).is_eq().then_some(1)
        }
    }

    /// Returns the variable's value in a state.
    pub(crate) fn value(self, heap: &mut Heap, state: &[Value]) -> Value {
        if state[self.slot] == Value::SPLIT {
            self.join(heap, &state[self.slots()][1..])
        } else {
            state[self.slot]
        }
    }

    /// Builds the whole function from its parts.
    pub(crate) fn join(self, heap: &mut Heap, parts: &[Value]) -> Value {
        if self.domain == Value::ABSENT {
            return heap.make(Kind::Tuple, parts);
        }
        let whole = heap.begin(Kind::Map, parts.len() + 1);
        heap.push(self.domain);
        for &part in parts {
            heap.push(part);
        }
        whole
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    /// These are in the order of the model's variables.
    pub variables: Vec<VariableSlots>,
    /// A state has this many slots.
    pub width: usize,
}

impl Layout {
    /// Splits the variables as the permanent values of `sample` suggest.
    pub(crate) fn new(heap: &Heap, sample: &[Value]) -> Layout {
        let mut layout = Layout::default();
        for &value in sample {
            let (parts, domain) = match heap.kind(value) {
                Some(Kind::Tuple) => (heap.items(value).len(), Value::ABSENT),
                Some(Kind::Map) => (heap.items(value).len() - 1, heap.item(value, 0)),
                _ => (0, Value::ABSENT),
            };
            let parts = if parts <= MAX_PARTS { parts } else { 0 };
            layout.variables.push(VariableSlots { slot: layout.width, parts, domain });
            layout.width += 1 + parts;
        }
        layout
    }
}

/// This is a set of slots in one word. Slots share bits when the state is wide, so like a Bloom
/// filter it may hold too many, but never too few.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SlotSet(u64);

impl SlotSet {
    pub(crate) const NONE: SlotSet = SlotSet(0);
    /// This counts as changed when there is no state before. Every entry point counts as reading
    /// it.
    pub(crate) const INITIAL_STATE: SlotSet = SlotSet(1 << 62);
    /// This counts as changed in every step. Impure entry points count as reading it.
    pub(crate) const EVERY_STEP: SlotSet = SlotSet(1 << 63);
    pub const ALL: SlotSet = SlotSet(u64::MAX);

    #[inline(always)]
    pub(crate) fn insert(&mut self, slot: usize) {
        self.0 |= 1 << (slot as u32 % 62);
    }

    /// Returns whether it holds any real slot.
    pub(crate) fn has_slots(self) -> bool {
        self.0 & !(SlotSet::INITIAL_STATE.0 | SlotSet::EVERY_STEP.0) != 0
    }

    pub(crate) fn add(&mut self, other: SlotSet) {
        self.0 |= other.0;
    }

    #[inline(always)]
    pub(crate) fn intersects(self, other: SlotSet) -> bool {
        self.0 & other.0 != 0
    }
}
