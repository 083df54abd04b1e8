//! An append-only table of small numbers, packed to the bits that they need.
//!
//! Rows are packed a few thousand at a time, each column as its distance from the least value among them. So a
//! column that barely varies costs nothing, and a new large value never forces older rows to be repacked.

const CHUNK: usize = 1 << 12;

#[derive(Clone, Copy, Debug)]
struct Field {
    offset: u32,
    mask: u32,
    base: u32,
}

struct Chunk {
    fields: Box<[Field]>,
    row_bits: usize,
    bytes: Box<[u8]>,
}

impl Chunk {
    fn pack(cells: &[u32], width: usize) -> Chunk {
        let (mut least, mut most) = (vec![u32::MAX; width], vec![0; width]);
        for row in cells.chunks_exact(width) {
            for ((least, most), &cell) in least.iter_mut().zip(&mut most).zip(row) {
                (*least, *most) = (cell.min(*least), cell.max(*most));
            }
        }
        let mut row_bits = 0;
        let field = |(&base, &most): (&u32, &u32)| {
            let bits = 32 - (most - base).leading_zeros();
            row_bits += bits;
            Field { offset: row_bits - bits, mask: ((1u64 << bits) - 1) as u32, base }
        };
        let fields: Box<[Field]> = least.iter().zip(&most).map(field).collect();
        let mut bytes = Vec::with_capacity(CHUNK * row_bits as usize / 8 + 8);
        let (mut pending, mut count) = (0u64, 0);
        let varying = fields.iter().enumerate().filter(|(_, field)| field.mask != 0);
        let varying: Vec<_> =
            varying.map(|(column, field)| (column, field.base, field.mask.count_ones())).collect();
        for row in cells.chunks_exact(width) {
            for &(column, base, bits) in &varying {
                pending |= u64::from(row[column] - base) << count;
                count += bits;
                if count >= 32 {
                    bytes.extend_from_slice(&(pending as u32).to_le_bytes());
                    (pending, count) = (pending >> 32, count - 32);
                }
            }
        }
        // The padding lets every field be read as eight bytes.
        bytes.extend_from_slice(&pending.to_le_bytes());
        Chunk { fields, row_bits: row_bits as usize, bytes: bytes.into() }
    }

    #[inline(always)]
    fn cell(&self, row_start: usize, field: Field) -> u32 {
        let bit = row_start + field.offset as usize;
        let word = self.bytes[bit / 8..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
        ((word >> (bit % 8)) as u32 & field.mask) + field.base
    }
}

pub(crate) struct Rows {
    width: usize,
    length: usize,
    packed: Vec<Chunk>,
    /// The rows after the last full chunk.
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
        if self.length.is_multiple_of(CHUNK) {
            let chunk = Chunk::pack(&self.open, self.width);
            self.packed_bytes += chunk.bytes.len() + size_of_val(&*chunk.fields);
            self.packed.push(chunk);
            self.open.clear();
        }
    }

    #[inline]
    pub(crate) fn read(&self, number: usize, row: &mut [u32]) {
        match self.packed.get(number / CHUNK) {
            Some(chunk) => {
                let start = number % CHUNK * chunk.row_bits;
                row.iter_mut().zip(&chunk.fields).for_each(|(cell, &field)| *cell = chunk.cell(start, field));
            }
            None => row.copy_from_slice(&self.open[number % CHUNK * self.width..][..self.width]),
        }
    }

    #[inline]
    pub(crate) fn starts_with(&self, number: usize, prefix: &[u32]) -> bool {
        match self.packed.get(number / CHUNK) {
            Some(chunk) => {
                let start = number % CHUNK * chunk.row_bits;
                prefix.iter().zip(&chunk.fields).all(|(&cell, &field)| cell == chunk.cell(start, field))
            }
            None => self.open[number % CHUNK * self.width..].starts_with(prefix),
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
        all.iter().for_each(|row| rows.push(row));
        for (number, expected) in all.iter().enumerate() {
            let mut row = [0; 4];
            rows.read(number, &mut row);
            assert_eq!(&row, expected);
            assert!(rows.starts_with(number, &expected[..3]));
            assert!(!rows.starts_with(number, &[7, expected[1], 3]));
        }
    }
}
