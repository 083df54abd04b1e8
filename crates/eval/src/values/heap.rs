//! The heap, which stores each compound value as a header word followed by its items.
//!
//! It has two spaces. The permanent space is hash-consed (`interning.rs`). Scratch space is a bump
//! allocator for temporaries, and is cut back after every evaluation. Objects never change.

use std::cell::Cell;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::slices::DESCRIPTOR_WORDS;
use super::{Class, ComparisonProblem, Kind, Value};

/// Values may nest this deep. Operations on them recurse, and a worker's stack is small.
pub(crate) const MAX_NESTING: usize = 1_200;

pub(super) const PERMANENT: usize = 0;
const SCRATCH: usize = 1;

#[derive(Clone, Default)]
pub(crate) struct Heap {
    pub(super) spaces: [Vec<Value>; 2],
    /// Each permanent object is kept with its hash, so that growing the table reads no object.
    pub(super) interned: HashTable<(Value, u32)>,
    /// This stack holds the items of the objects that are being interned.
    pub(super) pending: Vec<Value>,
    /// These are the texts of strings and model values, each once.
    names: Vec<Box<str>>,
    name_numbers: HashTable<u32>,
    name_bytes: usize,
    /// Names below this number come from the source and are ordered by number. Later ones are
    /// ordered by text.
    pub(super) source_names: usize,
    pub(super) comparison_problem: Cell<ComparisonProblem>,
    /// Comparisons check the types of model values only once there is a typed one.
    pub has_typed_model_values: bool,
    /// This many more words of long objects may be interned. Only `intern_within` sets a limit.
    pub(super) allowance: Option<usize>,
}

fn hash_of(item: impl std::hash::Hash) -> u64 {
    FixedState::default().hash_one(item)
}

impl Heap {
    pub(crate) fn new(names: &[String]) -> Heap {
        let mut heap = Heap { source_names: names.len(), ..Heap::default() };
        for name in names {
            _ = heap.push_name(name);
        }
        heap
    }

    fn push_name(&mut self, text: &str) -> u32 {
        let number = self.names.len() as u32;
        self.names.push(text.into());
        self.name_bytes += text.len() + 32;
        let names = &self.names;
        self.name_numbers.insert_unique(hash_of(text), number, |&n| hash_of(&*names[n as usize]));
        number
    }

    /// Returns the number of a name, which it adds if it is new.
    pub(crate) fn name(&mut self, text: &str) -> u32 {
        let known =
            self.name_numbers.find(hash_of(text), |&n| &*self.names[n as usize] == text).copied();
        known.unwrap_or_else(|| self.push_name(text))
    }

    pub(crate) fn string(&mut self, text: &str) -> Value {
        Value::string(self.name(text))
    }

    /// Returns the text of a string or model value.
    pub(crate) fn text(&self, value: Value) -> &str {
        &self.names[value.payload()]
    }

    #[inline(always)]
    fn space(&self, object: Value) -> &[Value] {
        &self.spaces[(object.bits() >> 2 & 1) as usize]
    }

    /// Returns an object's kind and items.
    #[inline(always)]
    pub(crate) fn open(&self, object: Value) -> (Kind, &[Value]) {
        let space = self.space(object);
        let at = object.payload();
        let Some(header) = space.get(at) else { return self.open_slice(object) };
        let header = header.as_count();
        (Kind::from_code(header as u32), &space[at + 1..at + 1 + (header >> 5)])
    }

    pub(super) fn scratch(&self) -> &[Value] {
        &self.spaces[SCRATCH]
    }

    /// Returns the object's kind in the low five bits, and its number of items above them.
    #[inline(always)]
    pub(super) fn header(&self, object: Value) -> usize {
        match self.space(object).get(object.payload()) {
            Some(header) => header.as_count(),
            None => self.scratch()[object.scratch_address()].as_count(),
        }
    }

    /// Returns how much of scratch space must be kept for the sake of this scratch object.
    pub(crate) fn scratch_end(&self, object: Value) -> usize {
        let words = if object.is_slice() { DESCRIPTOR_WORDS } else { 1 + self.items(object).len() };
        object.scratch_address() + words
    }

    #[inline(always)]
    pub(crate) fn items(&self, object: Value) -> &[Value] {
        self.open(object).1
    }

    #[inline(always)]
    pub(crate) fn item(&self, object: Value, index: usize) -> Value {
        match self.space(object).get(object.payload() + 1 + index) {
            Some(&item) => item,
            None => self.open_slice(object).1[index],
        }
    }

    #[inline(always)]
    pub(crate) fn kind(&self, value: Value) -> Option<Kind> {
        value.is_object().then(|| Kind::from_code(self.header(value) as u32))
    }

    /// Returns the items of `value`, if it is an object of this kind.
    #[inline(always)]
    pub(crate) fn items_of(&self, kind: Kind, value: Value) -> Option<&[Value]> {
        if !value.is_object() {
            return None;
        }
        let space = self.space(value);
        let at = value.payload();
        let Some(header) = space.get(at) else {
            let (own_kind, items) = self.open_slice(value);
            return (own_kind == kind).then_some(items);
        };
        let header = header.as_count();
        (header & 31 == kind as usize).then(|| &space[at + 1..at + 1 + (header >> 5)])
    }

    /// Returns the keys and values of an explicit function.
    pub(crate) fn pairs(&self, function: Value) -> Option<Vec<(Value, Value)>> {
        if let Some(values) = self.items_of(Kind::Tuple, function) {
            return Some((1..).map(Value::count).zip(values.iter().copied()).collect());
        }
        let (&domain, values) = self.items_of(Kind::Map, function)?.split_first()?;
        Some(self.items(domain).iter().copied().zip(values.iter().copied()).collect())
    }

    #[inline]
    pub(crate) fn class(&self, value: Value) -> Class {
        match self.kind(value) {
            None => value.immediate_class(),
            Some(Kind::Tuple | Kind::Map | Kind::Closure) => Class::Function,
            Some(Kind::BigInt) => Class::Integer,
            Some(Kind::Patch | Kind::Activation | Kind::Buffer) => Class::Marker,
            Some(_) => Class::Set,
        }
    }

    /// Returns whether two objects have as many items, or `None` if they are not objects of one
    /// kind.
    #[inline(always)]
    pub(crate) fn same_length(&self, a: Value, b: Value) -> Option<bool> {
        if !(a.is_object() && b.is_object()) {
            return None;
        }
        let difference = self.header(a) ^ self.header(b);
        let is_same_kind = difference & 31 == 0;
        is_same_kind.then_some(difference == 0)
    }

    #[inline(always)]
    pub(crate) fn int(&mut self, number: i32) -> Value {
        Value::small(number).unwrap_or_else(|| self.big_int(number))
    }

    #[cold]
    fn big_int(&mut self, number: i32) -> Value {
        let halves = [number as u32 >> 16, number as u32 & 0xFFFF];
        self.make(Kind::BigInt, &halves.map(|half| Value::count(half as usize)))
    }

    #[inline(always)]
    pub(crate) fn as_int(&self, value: Value) -> Option<i32> {
        value.as_small().or_else(|| {
            let halves = self.items_of(Kind::BigInt, value)?;
            Some((halves[0].as_count() << 16 | halves[1].as_count()) as i32)
        })
    }

    /// Starts an object in scratch space. Exactly `length` items must be pushed before anything
    /// else is made.
    #[inline(always)]
    pub(crate) fn begin(&mut self, kind: Kind, length: usize) -> Value {
        let scratch = &mut self.spaces[SCRATCH];
        let object = Value::object(scratch.len(), true, kind.is_symbolic());
        scratch.reserve(length + 1);
        scratch.push(kind.header(length));
        object
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: Value) {
        self.spaces[SCRATCH].push(item);
    }

    pub(super) fn push_unset(&mut self, count: usize) {
        let scratch = &mut self.spaces[SCRATCH];
        scratch.resize(scratch.len() + count, Value::UNSET);
    }

    /// Changes an item of a scratch object that is not a slice.
    #[inline]
    pub(super) fn overwrite(&mut self, object: Value, index: usize, item: Value) {
        self.spaces[SCRATCH][object.payload() + 1 + index] = item;
    }

    /// Pushes a range of another object's items.
    #[inline(always)]
    pub(crate) fn push_items(&mut self, from: Value, range: std::ops::Range<usize>) {
        if from.is_slice() {
            return self.push_slice_items(from, range);
        }

        let range = from.payload() + 1 + range.start..from.payload() + 1 + range.end;
        let [permanent, scratch] = &mut self.spaces;
        if from.is_scratch() {
            scratch.extend_from_within(range)
        } else {
            scratch.extend_from_slice(&permanent[range])
        }
    }

    #[inline]
    pub(crate) fn make(&mut self, kind: Kind, items: &[Value]) -> Value {
        let object = self.begin(kind, items.len());
        match *items {
            // A call of `memcpy` would cost more than the copy.
            [a] => self.push(a),
            [a, b] => self.spaces[SCRATCH].extend([a, b]),
            [a, b, c] => self.spaces[SCRATCH].extend([a, b, c]),
            _ => self.spaces[SCRATCH].extend_from_slice(items),
        }
        object
    }

    /// Returns a copy of `object` with one item replaced.
    #[inline(always)]
    pub(crate) fn with_item(&mut self, object: Value, index: usize, item: Value) -> Value {
        let (kind, items) = self.open(object);
        let length = items.len();
        let copy = self.begin(kind, length);
        self.push_items(object, 0..length);
        self.overwrite(copy, index, item);
        copy
    }

    #[inline(always)]
    pub(crate) fn scratch_used(&self) -> usize {
        self.spaces[SCRATCH].len()
    }

    #[inline(always)]
    pub(crate) fn truncate_scratch(&mut self, used: usize) {
        self.spaces[SCRATCH].truncate(used);
    }

    pub(crate) fn bytes(&self) -> usize {
        let words = self.spaces.iter().map(Vec::capacity).sum::<usize>();
        words * 4 + self.interned.allocation_size() + self.name_bytes
    }
}
