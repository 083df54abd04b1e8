//! The id of a state: a hash that no release, thread or order of names changes.
//!
//! Shared links name their states by it, so nothing here may ever give another result. Sets and
//! functions are hashed by a sum over their entries, which does not depend on their order.

use super::{Heap, Kind, MAX_NESTING, Value};

/// This is the finaliser of SplitMix64.
fn mix(word: u64) -> u64 {
    let word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    word ^ word >> 31
}

fn pair(first: u64, second: u64) -> u64 {
    mix(mix(first).wrapping_add(second))
}

fn of_text(tag: u64, text: &str) -> u64 {
    text.bytes().fold(tag, |hash, byte| pair(hash, byte.into()))
}

const BOOLEAN: u64 = 1;
const INTEGER: u64 = 2;
const STRING: u64 = 3;
const MODEL_VALUE: u64 = 4;
const SET: u64 = 5;
const FUNCTION: u64 = 6;

type HashMemo = hashbrown::HashMap<Value, u64, foldhash::fast::FixedState>;

impl Heap {
    /// Returns the hash of the record with these fields.
    pub(crate) fn state_id(&self, fields: &[(String, Value)]) -> u64 {
        let known = &mut HashMemo::default();
        let entries = fields
            .iter()
            .map(|(name, value)| pair(of_text(STRING, name), self.hash_at(*value, 0, known)));
        pair(FUNCTION, entries.fold(0, u64::wrapping_add))
    }

    /// Derives a state for the random generator that every evaluator of the same spec agrees on.
    pub(crate) fn seed_from(&self, seed: u64, salt: u32, key: Value) -> u64 {
        pair(pair(seed, salt.into()), self.hash_at(key, 0, &mut HashMemo::default()))
    }

    fn hash_at(&self, value: Value, depth: usize, known: &mut HashMemo) -> u64 {
        if let Some(number) = self.as_int(value) {
            return pair(INTEGER, u64::from(number as u32));
        }
        if value.is_string() || value.is_model_value() {
            return of_text(if value.is_string() { STRING } else { MODEL_VALUE }, self.text(value));
        }
        let Some(kind) = self.kind(value).filter(|_| depth < MAX_NESTING && !value.is_symbolic())
        else {
            return pair(BOOLEAN, u64::from(value == Value::TRUE));
        };
        if let Some(&hash) = known.get(&value) {
            return hash;
        }
        let items = self.items(value);
        let mut sum = 0u64;
        for (index, &item) in items[usize::from(kind == Kind::Map)..].iter().enumerate() {
            let key = if kind == Kind::Map {
                self.item(items[0], index)
            } else {
                Value::count(index + 1)
            };
            let key = if kind == Kind::Set { SET } else { self.hash_at(key, depth + 1, known) };
            sum = sum.wrapping_add(pair(key, self.hash_at(item, depth + 1, known)));
        }
        *known.entry(value).or_insert(pair(if kind == Kind::Set { SET } else { FUNCTION }, sum))
    }
}
