//! Long sequences and sets that share their items, so that growing or shrinking one at either end
//! takes amortised constant time.
//!
//! A *slice* is a scratch value whose items lie inside another object, as with Go's slices. That
//! object is an ordinary sequence or set, or a `Kind::Buffer` with spare room. A buffer records the
//! range that has been written. A slice that ends where that range ends grows in place; any other
//! is copied. No written item ever changes, so every older slice keeps its value.
//!
//! A slice's handle points `FIRST_SLICE` words past its descriptor, far outside scratch space. The
//! bounds check that every access makes anyway thus tells slices apart, and other values pay
//! nothing for them.

use std::ops::Range;

use super::{Heap, Kind, Value};

/// This is added to the address of a descriptor. Scratch space never grows so large.
pub(super) const FIRST_SLICE: usize = 1 << 27;
/// Shorter values are copied, which is as quick.
pub(crate) const MIN_SLICE: usize = 64;

/// A descriptor has three words: the value's header, the object that holds its items, and the
/// index of the first.
pub(super) const DESCRIPTOR_WORDS: usize = 3;

/// A buffer's first two items are the start and end of its written range.
const WRITTEN_START: usize = 0;
const WRITTEN_END: usize = 1;
const FIRST_ITEM: usize = 2;

impl Value {
    pub(super) fn is_slice(self) -> bool {
        self.is_scratch() && self.payload() >= FIRST_SLICE
    }

    /// Returns where in scratch space the object, or a slice's descriptor, begins.
    pub(crate) fn scratch_address(self) -> usize {
        self.payload() % FIRST_SLICE
    }
}

impl Heap {
    /// Returns the object that holds the value's items, and their range in it.
    pub(super) fn storage(&self, value: Value) -> (Value, Range<usize>) {
        if !value.is_slice() {
            return (value, 0..self.items(value).len());
        }
        let descriptor = &self.scratch()[value.scratch_address()..];
        let start = descriptor[2].as_count();
        (descriptor[1], start..start + (descriptor[0].as_count() >> 5))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn open_slice(&self, slice: Value) -> (Kind, &[Value]) {
        let header = self.scratch()[slice.scratch_address()];
        let (holder, range) = self.storage(slice);
        (Kind::from_code(header.as_count() as u32), &self.items(holder)[range])
    }

    #[cold]
    #[inline(never)]
    pub(super) fn push_slice_items(&mut self, slice: Value, range: Range<usize>) {
        let (holder, Range { start, .. }) = self.storage(slice);
        self.push_items(holder, start + range.start..start + range.end);
    }

    fn new_slice(&mut self, kind: Kind, holder: Value, range: Range<usize>) -> Value {
        let slice = Value::object(FIRST_SLICE + self.scratch_used(), true, false);
        self.push(kind.header(range.len()));
        self.push(holder);
        self.push(Value::count(range.start));
        slice
    }

    /// Returns the sequence or set that has only the items in `range`.
    pub(crate) fn subrange(&mut self, kind: Kind, whole: Value, range: Range<usize>) -> Value {
        if range.len() < MIN_SLICE {
            let part = self.begin(kind, range.len());
            self.push_items(whole, range);
            return part;
        }
        let (holder, Range { start, .. }) = self.storage(whole);
        self.new_slice(kind, holder, start + range.start..start + range.end)
    }

    /// Returns the sequence or set that has the items of `left`, then those of `right`.
    pub(crate) fn concatenate(&mut self, kind: Kind, left: Value, right: Value) -> Value {
        let left_length = self.items(left).len();
        let right_length = self.items(right).len();
        let length = left_length + right_length;
        if left_length.max(right_length) < MIN_SLICE {
            let whole = self.begin(kind, length);
            self.push_items(left, 0..left_length);
            self.push_items(right, 0..right_length);
            return whole;
        }
        let grows_right = left_length >= right_length;
        let (long, short) = if grows_right { (left, right) } else { (right, left) };
        let (holder, range) = self.storage(long);
        let is_in_buffer = self.kind(holder) == Some(Kind::Buffer);
        if is_in_buffer && let Some(range) = self.grow(holder, range, short, grows_right) {
            return self.new_slice(kind, holder, range);
        }
        // A value that has grown before gets room at both ends, in case it alternates.
        let before = if is_in_buffer || !grows_right { length / 2 } else { 0 };
        let after = if is_in_buffer || grows_right { length / 2 } else { 0 };
        let written = FIRST_ITEM + before..FIRST_ITEM + before + length;
        let buffer = self.begin(Kind::Buffer, written.end + after);
        self.push(Value::count(written.start));
        self.push(Value::count(written.end));
        self.push_unset(before);
        self.push_items(left, 0..left_length);
        self.push_items(right, 0..right_length);
        self.push_unset(after);
        self.new_slice(kind, buffer, written)
    }

    /// Extends a range of a buffer by the items of `more`, unless other items are in the way.
    fn grow(
        &mut self,
        buffer: Value,
        range: Range<usize>,
        more: Value,
        grows_right: bool,
    ) -> Option<Range<usize>> {
        let items = self.items(buffer);
        let count = self.items(more).len();
        let start = if grows_right { range.end } else { range.start.checked_sub(count)? };
        if start < FIRST_ITEM || start + count > items.len() {
            return None;
        }
        let grown = range.start.min(start)..range.end.max(start + count);
        let written = items[WRITTEN_START].as_count()..items[WRITTEN_END].as_count();
        if start == written.end || start + count == written.start {
            for index in 0..count {
                self.overwrite(buffer, start + index, self.item(more, index));
            }
            self.overwrite(buffer, WRITTEN_START, Value::count(written.start.min(grown.start)));
            self.overwrite(buffer, WRITTEN_END, Value::count(written.end.max(grown.end)));
            return Some(grown);
        }
        // The same items are there already when a spec tests a longer value and then keeps it.
        (items[start..start + count] == *self.items(more)).then_some(grown)
    }
}
