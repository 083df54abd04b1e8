//! Drawing elements and subsets at random, for `RandomElement` and `RandomSubset`.

use crate::fault::EvalResult;
use crate::machine::Machine;
use crate::values::{Kind, Value};

/// A set up to this size is enumerated for a random subset. A larger one is sampled with rejection.
const MAX_ENUMERATED_FOR_SUBSET: u64 = 1 << 16;
const MAX_SAMPLING_ROUNDS: usize = 1_000;

impl Machine {
    /// Draws an element, unless the set is empty. Its parts are drawn one by one, so the set need
    /// not be small enough to count.
    pub(crate) fn random_element(&mut self, set: Value) -> EvalResult<Option<Value>> {
        self.note_draw()?;
        let first = self.stack.len();
        match self.heap.kind(set) {
            Some(Kind::Product) => {
                for index in 1..self.heap.items(set).len() {
                    let Some(part) = self.random_element(self.heap.item(set, index))? else {
                        self.stack.truncate(first);
                        return Ok(None);
                    };
                    self.stack.push(part);
                }
                Ok(Some(self.function_from_stack(self.heap.item(set, 0), first)))
            }
            Some(Kind::PowerSet) => {
                let base = self.enumerate(self.heap.item(set, 0))?;
                let elements = self.heap.items(base).to_vec();
                let chosen: Vec<Value> =
                    elements.into_iter().filter(|_| self.random.below(2) == 1).collect();
                self.set_of(chosen).map(Some)
            }
            _ => match self.indexable(set)? {
                (_, 0) => Ok(None),
                (set, size) => {
                    let index = self.random.below(size);
                    self.element(set, index).map(Some)
                }
            },
        }
    }

    pub(crate) fn random_subset(&mut self, count: Value, set: Value) -> EvalResult<Value> {
        let Ok(wanted) = usize::try_from(self.int(count)?) else {
            return self.expected("a natural number", count);
        };
        self.note_draw()?;
        self.reserve(wanted as u64)?;
        if self
            .heap
            .max_size(set)
            .is_none_or(|size| size <= (4 * wanted as u64).max(MAX_ENUMERATED_FOR_SUBSET))
        {
            let explicit = self.enumerate(set)?;
            let mut elements = self.heap.items(explicit).to_vec();
            while elements.len() > wanted {
                let index = self.random.below(elements.len() as u64);
                elements.swap_remove(index as usize);
            }
            return self.set_of(elements);
        }
        let mut subset = self.heap.make(Kind::Set, &[]);
        // The bound may be far above the true size, so the draws are limited.
        for _ in 0..MAX_SAMPLING_ROUNDS {
            let mut elements = self.heap.items(subset).to_vec();
            if elements.len() == wanted {
                break;
            }
            for _ in elements.len()..wanted {
                elements.extend(self.random_element(set)?);
            }
            subset = self.set_of(elements)?;
        }
        Ok(subset)
    }
}
