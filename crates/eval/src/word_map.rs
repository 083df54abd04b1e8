//! A hash table with open addressing and linear probing, for the innermost loops of the search.
//!
//! Look-ups there form chains in which each waits for the one before, so latency counts for more
//! than anything else. Keeping key and value side by side, with no control bytes, makes a hit a
//! single load.

/// Keys must not be zero. Nothing is ever removed.
#[derive(Clone, Debug)]
pub struct WordMap<V> {
    /// There is a power of two of these, and at most half are in use.
    entries: Box<[(u64, V)]>,
    count: usize,
}

impl<V: Copy + Default> Default for WordMap<V> {
    fn default() -> WordMap<V> {
        WordMap::with_capacity(2)
    }
}

impl<V: Copy + Default> WordMap<V> {
    fn with_capacity(room: usize) -> WordMap<V> {
        WordMap { entries: vec![(0, V::default()); room].into(), count: 0 }
    }

    /// Returns the key's entry, or else the index where it belongs.
    #[inline(always)]
    fn probe(&self, key: u64) -> Result<&(u64, V), usize> {
        let mut at = ((key ^ key >> 19).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 34) as usize;
        loop {
            at &= self.entries.len() - 1;
            match &self.entries[at] {
                entry if entry.0 == key => return Ok(entry),
                (0, _) => return Err(at),
                _ => at += 1,
            }
        }
    }

    #[inline(always)]
    pub fn get(&self, key: u64) -> Option<V> {
        self.probe(key).ok().map(|entry| entry.1)
    }

    /// Returns the key's value, which becomes `value` if it has none.
    pub fn get_or_insert(&mut self, key: u64, value: V) -> V {
        match self.probe(key) {
            Ok(entry) => return entry.1,
            Err(at) => self.entries[at] = (key, value),
        }
        self.count += 1;
        if self.count * 2 > self.entries.len() {
            let old = std::mem::replace(self, WordMap::with_capacity(self.entries.len() * 2));
            for &(key, value) in old.entries.iter().filter(|entry| entry.0 != 0) {
                _ = self.get_or_insert(key, value);
            }
        }
        value
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.count
    }
}
