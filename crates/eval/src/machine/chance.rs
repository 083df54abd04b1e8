//! Drawing elements and subsets at random.

use super::Machine;
use super::calls::Frame;
use crate::fault::Res;
use crate::values::{Kind, Value};

impl Machine {
    fn random_below(&mut self, bound: u64) -> u64 {
        let mut generator = fastrand::Rng::with_seed(self.facts.random);
        let number = generator.u64(..bound);
        self.facts.random = generator.get_seed();
        number
    }

    /// Counts a draw as an impurity. In a seeded region it may also happen at compile time.
    fn note_draw(&mut self) -> Res<()> {
        self.draws += 1;
        if self.seeded_regions == 0 {
            return self.note_impurity();
        }
        self.impurities += 1;
        Ok(())
    }

    /// Draws a key for `seed_random`.
    pub(super) fn draw_seed(&mut self) -> Res<Value> {
        self.note_draw()?;
        Ok(Value::count(self.random_below(1 << 30) as usize))
    }

    /// Starts a region whose draws depend only on the run's seed, `salt` and the value `key`.
    pub(super) fn seed_random(&mut self, salt: u32, key: Value) -> Res<()> {
        let key = self.solid(key)?;
        self.frames.push(Frame::Seeded { random: self.facts.random, draws: self.draws });
        self.seeded_regions += 1;
        self.facts.random = self.heap.seed_from(self.facts.seed, salt, key);
        Ok(())
    }

    pub(super) fn end_seeded_region(&mut self) {
        if let Some(Frame::Seeded { random, draws }) = self.frames.pop() {
            self.restore_generator(random, draws);
        }
    }

    /// The region's draws would be the same another time, so they no longer count as impurities.
    pub(super) fn restore_generator(&mut self, random: u64, draws: u64) {
        self.seeded_regions -= 1;
        self.facts.random = random;
        self.impurities -= self.draws - draws;
        self.draws = draws;
    }

    /// Draws the parts one by one, so that the set need not be small enough to count.
    pub(super) fn random_element(&mut self, set: Value) -> Res<Option<Value>> {
        self.note_draw()?;
        let first = self.pile.len();
        match self.heap.kind(set) {
            Some(Kind::Choices) => {
                for index in 1..self.heap.items(set).len() {
                    let Some(part) = self.random_element(self.heap.item(set, index))? else {
                        self.pile.truncate(first);
                        return Ok(None);
                    };
                    self.pile.push(part);
                }
                Ok(Some(self.function_from_pile(self.heap.item(set, 0), first)))
            }
            Some(Kind::PowerSet) => {
                let base = self.list(self.heap.item(set, 0))?;
                let elements = self.heap.items(base).to_vec();
                let chosen: Vec<Value> =
                    elements.into_iter().filter(|_| self.random_below(2) == 1).collect();
                self.set_of(chosen).map(Some)
            }
            _ => match self.indexable(set)? {
                (_, 0) => Ok(None),
                (set, size) => {
                    let index = self.random_below(size);
                    self.element(set, index).map(Some)
                }
            },
        }
    }

    pub(super) fn random_subset(&mut self, count: Value, set: Value) -> Res<Value> {
        let Ok(wanted) = usize::try_from(self.int(count)?) else {
            return self.expected("a natural number", count);
        };
        self.note_draw()?;
        self.reserve(wanted as u64)?;
        if self.size_bound(set).is_none_or(|size| size <= (4 * wanted as u64).max(1 << 16)) {
            let listed = self.list(set)?;
            let mut elements = self.heap.items(listed).to_vec();
            while elements.len() > wanted {
                let index = self.random_below(elements.len() as u64);
                elements.swap_remove(index as usize);
            }
            return self.set_of(elements);
        }
        let mut subset = self.heap.make(Kind::Set, &[]);
        // The bound may be far above the true size, so the draws are limited.
        for _ in 0..1_000 {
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
