//! The random generator, and the seeded regions in which draws can be repeated.
//!
//! `compile/random.rs` says where the compiler puts such regions, and why.

use super::Machine;
use super::calls::Frame;
use super::meter::Meter;
use crate::fault::EvalResult;
use crate::values::Value;

#[derive(Clone, Default)]
pub(crate) struct Random {
    /// This is the seed of the whole run.
    pub seed: u64,
    pub state: u64,
    /// This counts the seeded regions that are under way, one inside another.
    regions: usize,
    /// This many of the meter's impurities are draws.
    draws: u64,
}

/// This is the generator as it was before a seeded region.
#[derive(Clone, Copy, Debug)]
pub(super) struct SavedStream {
    state: u64,
    draws: u64,
}

impl Random {
    pub(super) fn new(seed: u64) -> Random {
        Random { seed, state: seed, ..Random::default() }
    }

    pub(super) fn below(&mut self, bound: u64) -> u64 {
        let mut generator = fastrand::Rng::with_seed(self.state);
        let number = generator.u64(..bound);
        self.state = generator.get_seed();
        number
    }

    /// Ends a region. Its draws would be the same another time, so they no longer count as
    /// impurities.
    pub(super) fn restore(&mut self, saved: SavedStream, meter: &mut Meter) {
        self.regions -= 1;
        self.state = saved.state;
        meter.impurities -= self.draws - saved.draws;
        self.draws = saved.draws;
    }
}

impl Machine {
    /// Counts a draw as an impurity. In a seeded region it may also happen at compile time.
    pub(super) fn note_draw(&mut self) -> EvalResult<()> {
        self.random.draws += 1;
        if self.random.regions == 0 {
            return self.note_impurity();
        }
        self.meter.impurities += 1;
        Ok(())
    }

    /// Draws a key for `start_seeded_region`.
    pub(super) fn draw_seed(&mut self) -> EvalResult<Value> {
        self.note_draw()?;
        Ok(Value::count(self.random.below(1 << 30) as usize))
    }

    /// Starts a region whose draws depend only on the run's seed, `salt` and the value `key`.
    pub(super) fn start_seeded_region(&mut self, salt: u32, key: Value) -> EvalResult<()> {
        let key = self.materialize(key)?;
        let random = &mut self.random;
        self.calls
            .frames
            .push(Frame::Seeded(SavedStream { state: random.state, draws: random.draws }));
        random.regions += 1;
        random.state = self.heap.seed_from(random.seed, salt, key);
        Ok(())
    }

    pub(super) fn end_seeded_region(&mut self) {
        if let Some(Frame::Seeded(saved)) = self.calls.frames.pop() {
            self.random.restore(saved, &mut self.meter);
        }
    }
}
