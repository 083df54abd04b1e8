//! An append-only table of small numbers, packed to the bits that they need.
//!
//! Rows are packed a few thousand at a time, each column as its distance from the least value among them. So a
//! column that barely varies costs nothing, and a new large value never forces older rows to be repacked.

const CHUNK: usize = 1 << 12;

/// A field never straddles two words.
#[derive(Clone, Copy, Debug)]
struct Field {
    word: u32,
    shift: u32,
    mask: u32,
    base: u32,
}

impl Field {
    #[inline(always)]
    fn of(&self, row: &[u32]) -> u32 {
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
        let (mut least, mut most) = (vec![u32::MAX; width], vec![0; width]);
        for row in cells.chunks_exact(width) {
            for ((least, most), &cell) in least.iter_mut().zip(&mut most).zip(row) {
                (*least, *most) = (cell.min(*least), cell.max(*most));
            }
        }
        let mut used_bits = vec![0];
        let field = |(&base, &most): (&u32, &u32)| {
            let bits = 32 - (most - base).leading_zeros();
            let word =
                used_bits.iter().position(|used| used + bits <= 32).unwrap_or(used_bits.len());
            used_bits.resize(used_bits.len().max(word + 1), 0);
            let shift = used_bits[word] % 32;
            used_bits[word] += bits;
            Field { word: word as u32, shift, mask: ((1u64 << bits) - 1) as u32, base }
        };
        let fields: Box<[Field]> = least.iter().zip(&most).map(field).collect();
        let row_words = used_bits.len();
        let mut words: Box<[u32]> = vec![0; CHUNK * row_words].into();
        for (column, field) in fields.iter().enumerate().filter(|(_, field)| field.mask != 0) {
            for (packed, row) in words.chunks_exact_mut(row_words).zip(cells.chunks_exact(width)) {
                packed[field.word as usize] |= (row[column] - field.base) << field.shift;
            }
        }
        Chunk { fields, row_words, words }
    }

    #[inline(always)]
    fn row(&self, number: usize) -> &[u32] {
        &self.words[number % CHUNK * self.row_words..]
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
    /// The rows that are not packed yet.
    open: Vec<u32>,
    packed_bytes: usize,
}

impl Rows {
    pub(crate) fn new(width: usize) -> Rows {
        Rows { width, length: 0, packed: Vec::new(), open: Vec::new(), packed_bytes: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(crate) fn push(&mut self, row: &[u32]) {
        self.open.extend_from_slice(row);
        self.length += 1;
    }

    /// Packs the full chunks for `install`. Other threads may read the rows meanwhile.
    pub(crate) fn pack(&self) -> Vec<Chunk> {
        self.open
            .chunks_exact(CHUNK * self.width)
            .map(|cells| Chunk::pack(cells, self.width))
            .collect()
    }

    pub(crate) fn install(&mut self, chunks: Vec<Chunk>) {
        self.open.drain(..chunks.len() * CHUNK * self.width);
        self.packed_bytes += chunks
            .iter()
            .map(|chunk| size_of_val(&*chunk.words) + size_of_val(&*chunk.fields))
            .sum::<usize>();
        self.packed.extend(chunks);
    }

    #[inline(always)]
    fn open_row(&self, number: usize) -> &[u32] {
        &self.open[(number - self.packed.len() * CHUNK) * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn read(&self, number: usize, row: &mut [u32]) {
        match self.packed.get(number / CHUNK) {
            Some(chunk) => {
                let packed = chunk.row(number);
                row.iter_mut()
                    .zip(&chunk.fields)
                    .for_each(|(cell, field)| *cell = field.of(packed));
            }
            None => row.copy_from_slice(self.open_row(number)),
        }
    }

    #[inline]
    pub(crate) fn starts_with(&self, number: usize, prefix: &[u32]) -> bool {
        match self.packed.get(number / CHUNK) {
            Some(chunk) => {
                let packed = chunk.row(number);
                prefix.iter().zip(&chunk.fields).all(|(&cell, field)| cell == field.of(packed))
            }
            None => starts_with(self.open_row(number), prefix),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.packed_bytes + self.open.capacity() * 4
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_read_back_whatever_their_range() {
        let mut random = fastrand::Rng::with_seed(1);
        let all: Vec<[u32; 4]> =
            (0..3 * CHUNK as u32 + 7).map(|n| [7, random.u32(..), random.u32(..3), n]).collect();
        let mut rows = Rows::new(4);
        for part in all.chunks(5_000) {
            rows.install(rows.pack());
            part.iter().for_each(|row| rows.push(row));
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
