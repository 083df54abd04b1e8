//! An append-only table of small numbers, compressed by frame-of-reference bit packing.
//!
//! Rows are packed a chunk at a time. Each cell is stored as its distance from the least value of
//! its column in that chunk, in as few bits as the largest distance needs. So a column that barely
//! varies costs almost nothing, and a new large value never forces older rows to be repacked.

const CHUNK_ROWS: usize = 1 << 12;

/// This says where one column lies in a packed row. A field never straddles two words.
#[derive(Clone, Copy, Debug)]
struct Field {
    word: u32,
    shift: u32,
    mask: u32,
    base: u32,
}

impl Field {
    #[inline(always)]
    fn read(&self, row: &[u32]) -> u32 {
        (row[self.word as usize] >> self.shift & self.mask) + self.base
    }
}

pub(crate) struct Chunk {
    fields: Box<[Field]>,
    row_words: usize,
    words: Box<[u32]>,
}

impl Chunk {
    fn pack(cells: &[u32], width: usize) -> Chunk {
        let mut least = vec![u32::MAX; width];
        let mut greatest = vec![0; width];
        for row in cells.chunks_exact(width) {
            for ((least, greatest), &cell) in least.iter_mut().zip(&mut greatest).zip(row) {
                *least = cell.min(*least);
                *greatest = cell.max(*greatest);
            }
        }
        // Each field goes into the first word that has room for it.
        let mut used_bits = vec![0];
        let mut fields = Vec::with_capacity(width);
        for (&base, &greatest) in least.iter().zip(&greatest) {
            let bits = 32 - (greatest - base).leading_zeros();
            let first_fit = used_bits.iter().position(|used| used + bits <= 32);
            let word = first_fit.unwrap_or(used_bits.len());
            used_bits.resize(used_bits.len().max(word + 1), 0);
            let shift = used_bits[word] % 32;
            used_bits[word] += bits;
            fields.push(Field {
                word: word as u32,
                shift,
                mask: ((1u64 << bits) - 1) as u32,
                base,
            });
        }
        let row_words = used_bits.len();
        let mut words: Box<[u32]> = vec![0; CHUNK_ROWS * row_words].into();
        for (column, field) in fields.iter().enumerate().filter(|(_, field)| field.mask != 0) {
            for (packed, row) in words.chunks_exact_mut(row_words).zip(cells.chunks_exact(width)) {
                packed[field.word as usize] |= (row[column] - field.base) << field.shift;
            }
        }
        Chunk { fields: fields.into(), row_words, words }
    }

    #[inline(always)]
    fn row(&self, number: usize) -> &[u32] {
        &self.words[number % CHUNK_ROWS * self.row_words..]
    }
}

/// Rows are too short for a call of `memcmp` to pay.
#[inline(always)]
pub(crate) fn starts_with(row: &[u32], prefix: &[u32]) -> bool {
    row.iter().zip(prefix).fold(0, |differences, (a, b)| differences | (a ^ b)) == 0
}

pub(crate) struct Rows {
    width: usize,
    length: usize,
    packed: Vec<Chunk>,
    /// The newest rows wait here until they fill a chunk.
    unpacked: Vec<u32>,
    packed_bytes: usize,
}

impl Rows {
    pub(crate) fn new(width: usize) -> Rows {
        Rows { width, length: 0, packed: Vec::new(), unpacked: Vec::new(), packed_bytes: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(crate) fn push(&mut self, row: &[u32]) {
        self.unpacked.extend_from_slice(row);
        self.length += 1;
    }

    /// Packs the full chunks for `install`. Other threads may read the rows meanwhile.
    pub(crate) fn pack(&self) -> Vec<Chunk> {
        self.unpacked
            .chunks_exact(CHUNK_ROWS * self.width)
            .map(|cells| Chunk::pack(cells, self.width))
            .collect()
    }

    /// Replaces the oldest unpacked rows by the chunks that `pack` has made of them.
    pub(crate) fn install(&mut self, chunks: Vec<Chunk>) {
        self.unpacked.drain(..chunks.len() * CHUNK_ROWS * self.width);
        for chunk in &chunks {
            self.packed_bytes += size_of_val(&*chunk.words) + size_of_val(&*chunk.fields);
        }
        self.packed.extend(chunks);
    }

    #[inline(always)]
    fn unpacked_row(&self, number: usize) -> &[u32] {
        &self.unpacked[(number - self.packed.len() * CHUNK_ROWS) * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn read(&self, number: usize, row: &mut [u32]) {
        match self.packed.get(number / CHUNK_ROWS) {
            Some(chunk) => {
                let packed = chunk.row(number);
                for (cell, field) in row.iter_mut().zip(&chunk.fields) {
                    *cell = field.read(packed);
                }
            }
            None => row.copy_from_slice(self.unpacked_row(number)),
        }
    }

    #[inline]
    pub(crate) fn starts_with(&self, number: usize, prefix: &[u32]) -> bool {
        match self.packed.get(number / CHUNK_ROWS) {
            Some(chunk) => {
                let packed = chunk.row(number);
                prefix.iter().zip(&chunk.fields).all(|(&cell, field)| cell == field.read(packed))
            }
            None => starts_with(self.unpacked_row(number), prefix),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.packed_bytes + self.unpacked.capacity() * 4
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_read_back_whatever_their_range() {
        let mut random = fastrand::Rng::with_seed(1);
        let all: Vec<[u32; 4]> = (0..3 * CHUNK_ROWS as u32 + 7)
            .map(|n| [7, random.u32(..), random.u32(..3), n])
            .collect();
        let mut rows = Rows::new(4);
        for part in all.chunks(5_000) {
            rows.install(rows.pack());
            for row in part {
                rows.push(row);
            }
        }
        assert_eq!(rows.packed.len(), 2);
        for (number, expected) in all.iter().enumerate() {
            let mut row = [0; 4];
            rows.read(number, &mut row);
            assert_eq!(&row, expected);
            assert!(rows.starts_with(number, &expected[..3]));
            assert!(!rows.starts_with(number, &[7, expected[1], 3]));
        }
    }
}
