//! A hash table from rows to their numbers, with open addressing and linear probing.
//!
//! The table holds no keys: the caller compares the row that a matching entry names. A general hash
//! table would not do, because this one can prefetch several buckets at once, and grows one shard
//! at a time, so that memory never has to hold two copies of it.

/// An entry holds a tag, which is the low half of the hash, and the row's number plus one. An empty
/// entry is zero. The tag alone decides the bucket, so a shard can grow without reading any row.
#[derive(Clone)]
struct Shard {
    entries: Box<[u64]>,
    count: usize,
}

pub(crate) struct RowIndex {
    shards: Box<[Shard]>,
    capacity: usize,
}

impl Shard {
    fn new(capacity: usize) -> Shard {
        Shard { entries: vec![0; capacity].into(), count: 0 }
    }

    #[inline(always)]
    fn first_bucket(&self, tag: u32) -> usize {
        ((u64::from(tag) * self.entries.len() as u64) >> 32) as usize
    }

    /// Returns the row that `is_wanted` accepts, or else the empty bucket where it belongs.
    #[inline(always)]
    fn probe(&self, tag: u32, mut is_wanted: impl FnMut(u32) -> bool) -> Result<u32, usize> {
        let mut at = self.first_bucket(tag);
        loop {
            let entry = self.entries[at];
            if entry == 0 {
                return Err(at);
            }
            if (entry >> 32) as u32 == tag && is_wanted(entry as u32 - 1) {
                return Ok(entry as u32 - 1);
            }
            at = if at + 1 == self.entries.len() { 0 } else { at + 1 };
        }
    }

    #[cold]
    fn grow(&mut self) {
        let mut larger = Shard { count: self.count, ..Shard::new(self.entries.len() * 7 / 4) };
        for &entry in self.entries.iter().filter(|&&entry| entry != 0) {
            if let Err(at) = larger.probe((entry >> 32) as u32, |_| false) {
                larger.entries[at] = entry;
            }
        }
        *self = larger;
    }
}

impl RowIndex {
    /// `shards` must be a power of two.
    pub(crate) fn new(shards: usize) -> RowIndex {
        // Unequal sizes spread the shards' growth over time.
        let shards: Box<[Shard]> =
            (0..shards).map(|number| Shard::new(16 + 12 * number / shards)).collect();
        RowIndex { capacity: shards.iter().map(|shard| shard.entries.len()).sum(), shards }
    }

    #[inline(always)]
    fn shard(&self, hash: u64) -> usize {
        (hash >> 32) as usize & (self.shards.len() - 1)
    }

    /// Brings the first bucket of each hash into the processor's cache.
    ///
    /// In a large search nearly every look-up misses the cache, and a look-up branches on what it
    /// loads, so the misses would come one after another. These loads depend on nothing, so the
    /// processor overlaps them. Safe Rust has no prefetch instruction. Plain reads do as well, and
    /// `black_box` keeps the compiler from dropping them as unused.
    #[inline(always)]
    pub(crate) fn prefetch(&self, hashes: impl Iterator<Item = u64>) {
        let mut combined = 0;
        for hash in hashes {
            let shard = &self.shards[self.shard(hash)];
            combined ^= shard.entries[shard.first_bucket(hash as u32)];
        }
        std::hint::black_box(combined);
    }

    #[inline(always)]
    pub(crate) fn find(&self, hash: u64, is_wanted: impl FnMut(u32) -> bool) -> Option<u32> {
        self.shards[self.shard(hash)].probe(hash as u32, is_wanted).ok()
    }

    /// Returns the row that `is_wanted` accepts, or inserts `number` if there is none.
    #[inline(always)]
    pub(crate) fn find_or_insert(
        &mut self,
        hash: u64,
        number: u32,
        is_wanted: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        let shard = &mut self.shards[self.shard(hash)];
        let at = match shard.probe(hash as u32, is_wanted) {
            Ok(found) => return Some(found),
            Err(at) => at,
        };
        shard.entries[at] = hash << 32 | u64::from(number + 1);
        shard.count += 1;
        if shard.count * 4 > shard.entries.len() * 3 {
            self.capacity -= shard.entries.len();
            shard.grow();
            self.capacity += shard.entries.len();
        }
        None
    }

    pub(crate) fn clear(&mut self) {
        for shard in self.shards.iter_mut().filter(|shard| shard.count > 0) {
            shard.entries.fill(0);
            shard.count = 0;
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.capacity * 8
    }
}

/// A row's hash is the sum of its cells' hashes, as in Zobrist hashing. So a step updates the hash
/// only for the cells that it changes.
#[inline(always)]
pub(crate) fn hash_cell(column: usize, cell: u32) -> u64 {
    let mixed = ((column as u64 + 1) << 32 | u64::from(cell)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    mixed ^ mixed >> 29
}

#[inline]
pub(crate) fn hash_row(row: &[u32]) -> u64 {
    row.iter()
        .enumerate()
        .fold(0, |hash, (column, &cell)| hash.wrapping_add(hash_cell(column, cell)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_with_one_hash_stay_apart() {
        let mut index = RowIndex::new(4);
        for number in 0..500 {
            assert_eq!(
                index.find_or_insert(u64::from(number % 3), number, |row| row == number),
                None
            );
        }
        for number in 0..500 {
            assert_eq!(index.find(u64::from(number % 3), |row| row == number), Some(number));
        }
    }
}
