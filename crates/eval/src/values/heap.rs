//! Storage for compound values: a header word, then the items.
//!
//! The permanent space holds each value once, so its handles are equal when the values are. Scratch space
//! holds temporaries and is cut back after every evaluation.

use std::cell::Cell;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use super::slices::DESCRIPTOR_WORDS;
use super::{Class, ComparisonProblem, Value};

/// How deep values may nest. Operations on them recurse, and a worker's stack is small.
pub(crate) const MAX_NESTING: usize = 1_200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// Elements in order, none twice.
    Set,
    /// A function on `1..n`: its values.
    Tuple,
    /// Any other function: its domain as a `Set`, then the values.
    Map,
    /// An integer that needs all 32 bits: its high and low halves.
    BigInt,
    /// A next value as a change to the current one: a slot, its value, and the patch before.
    Patch,
    /// The registers of a recursive action's caller.
    Activation,
    /// Spare room around the items of slices.
    Buffer,

    // From here on nothing is listed.
    /// Its least and greatest elements.
    Interval,
    PowerSet,
    /// The functions on a domain (`ABSENT` for `1..n`) with one set of choices for each argument.
    Product,
    /// `[S -> T]` where `S` cannot be listed.
    FunctionSet,
    Seq,
    Nat,
    Int,
    Real,
    Strings,
    Any,
    Union,
    Intersection,
    Difference,
    /// Finitely many elements, of which some cannot be told apart or put in order, as in `{Nat, Int}`.
    Unordered,
    /// `{x \in S : P}` where `S` cannot be listed: `S`, the place of the code, and the registers it needs.
    Filter,
    /// `[x \in S |-> e]` where `S` cannot be listed, laid out like `Filter`.
    Closure,
}

impl Kind {
    #[inline(always)]
    pub(super) fn from_code(code: u32) -> Kind {
        use Kind::*;
        const ALL: [Kind; 32] = {
            let known = [
                Set,
                Tuple,
                Map,
                BigInt,
                Patch,
                Activation,
                Buffer,
                Interval,
                PowerSet,
                Product,
                FunctionSet,
                Seq,
                Nat,
                Int,
                Real,
                Strings,
                Any,
                Union,
                Intersection,
                Difference,
                Unordered,
                Filter,
                Closure,
            ];
            let mut all = [Closure; 32];
            let mut index = 0;
            while index < known.len() {
                all[known[index] as usize] = known[index];
                index += 1;
            }
            all
        };
        ALL[code as usize & 31]
    }

    #[inline(always)]
    pub(super) fn header(self, length: usize) -> Value {
        Value::count(length << 5 | self as usize)
    }

    #[inline(always)]
    fn is_symbolic(self) -> bool {
        self >= Kind::Interval
    }
}

/// An object with more items than this counts against the allowance of `intern_within`.
const LONG: usize = 256;

const PERMANENT: usize = 0;
const SCRATCH: usize = 1;

#[derive(Clone, Default)]
pub(crate) struct Heap {
    spaces: [Vec<Value>; 2],
    /// Each permanent object with its hash, so that growing the table reads no object.
    interned: HashTable<(Value, u32)>,
    /// The items of the objects being interned, innermost last.
    pending: Vec<Value>,
    names: Vec<Box<str>>,
    name_numbers: HashTable<u32>,
    name_bytes: usize,
    /// Names below this number come from the source and are ordered by number; later ones by text.
    pub(super) source_names: usize,
    pub(super) comparison_problem: Cell<ComparisonProblem>,
    /// Comparisons check the types of model values only once there is a typed one.
    pub has_typed_model_values: bool,
    /// How many more words of long objects may be interned. Only `intern_within` limits it.
    allowance: Option<usize>,
}

fn hash_of(item: impl std::hash::Hash) -> u64 {
    FixedState::default().hash_one(item)
}

#[inline]
fn hash_object(kind: Kind, items: &[Value]) -> u32 {
    let mix = |hash: u64, item: &Value| {
        (hash.rotate_left(26) ^ u64::from(item.bits())).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    (items.iter().fold(kind as u64 + 1, mix) >> 32) as u32
}

fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Heap {
    pub(crate) fn new(names: &[String]) -> Heap {
        let mut heap = Heap { source_names: names.len(), ..Heap::default() };
        for name in names.iter() {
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

    pub(crate) fn name(&mut self, text: &str) -> u32 {
        let known =
            self.name_numbers.find(hash_of(text), |&n| &*self.names[n as usize] == text).copied();
        known.unwrap_or_else(|| self.push_name(text))
    }

    pub(crate) fn string(&mut self, text: &str) -> Value {
        Value::string(self.name(text))
    }

    /// The text of a string or model value.
    pub(crate) fn text(&self, value: Value) -> &str {
        &self.names[value.payload()]
    }

    #[inline(always)]
    fn space(&self, object: Value) -> &[Value] {
        &self.spaces[(object.bits() >> 2 & 1) as usize]
    }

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
    fn header(&self, object: Value) -> usize {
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

    /// The items of `value` if it is an object of this kind.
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

    /// Whether both are objects of one kind, and if so whether they have as many items.
    #[inline(always)]
    pub(crate) fn same_length(&self, a: Value, b: Value) -> Option<bool> {
        if !(a.is_object() && b.is_object()) {
            return None;
        }
        let difference = self.header(a) ^ self.header(b);
        (difference & 31 == 0).then_some(difference == 0)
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

    /// Starts an object in scratch space. Exactly `length` items must be pushed before anything else is made.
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

    #[inline]
    pub(crate) fn push_items(&mut self, mut from: Value, mut range: std::ops::Range<usize>) {
        if from.is_slice() {
            let (holder, own) = self.storage(from);
            from = holder;
            range = own.start + range.start..own.start + range.end;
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

    /// A copy of `object` with one item replaced.
    #[inline]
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

    /// The permanent handle of a value. There is none if it holds code, nests too deep or finds no room.
    #[inline(always)]
    pub(crate) fn intern(&mut self, value: Value) -> Option<Value> {
        if value.is_scratch() { self.intern_object(value, true, 0) } else { Some(value) }
    }

    /// Interns the value unless its long parts exceed `allowance`, from which they are deducted.
    #[inline(always)]
    pub(crate) fn intern_within(&mut self, value: Value, allowance: &mut usize) -> Option<Value> {
        if !value.is_scratch() {
            return Some(value);
        }
        self.allowance = Some(*allowance);
        let permanent = self.intern_object(value, true, 0);
        *allowance = self.allowance.take().unwrap_or(0);
        permanent
    }

    /// Like `intern`, but there is none either if any part is not listed.
    #[inline(always)]
    pub(crate) fn intern_explicit(&mut self, value: Value) -> Option<Value> {
        if value.is_symbolic() {
            return None;
        }
        if value.is_scratch() { self.intern_object(value, false, 0) } else { Some(value) }
    }

    fn intern_object(
        &mut self,
        object: Value,
        allow_symbolic: bool,
        depth: usize,
    ) -> Option<Value> {
        let (kind, items) = self.open(object);
        let length = items.len();
        if matches!(kind, Kind::Filter | Kind::Closure) || depth > MAX_NESTING {
            return None;
        }
        if length > LONG
            && let Some(allowance) = &mut self.allowance
        {
            *allowance = allowance.checked_sub(length)?;
        }
        let base = self.pending.len();
        for index in 0..length {
            let item = self.item(object, index);
            let item = match (
                item.is_symbolic() && !(allow_symbolic && kind.is_symbolic()),
                item.is_scratch(),
            ) {
                // A permanent listed value is listed throughout, so that any of them may enter a state.
                (true, _) => None,
                (false, true) => self.intern_object(item, allow_symbolic, depth + 1),
                (false, false) => Some(item),
            };
            let Some(item) = item else {
                self.pending.truncate(base);
                return None;
            };
            self.pending.push(item);
        }
        let found = self.intern_pending(kind, base);
        self.pending.truncate(base);
        found
    }

    #[inline(always)]
    fn find_items(&self, kind: Kind, items: &[Value], hash: u32) -> Option<Value> {
        let header = kind.header(items.len());
        let permanent = &self.spaces[PERMANENT];
        let same = |&(known, known_hash): &(Value, u32)| {
            let at = known.payload();
            known_hash == hash
                && permanent[at] == header
                && permanent[at + 1..].iter().zip(items).all(|(a, b)| a == b)
        };
        self.interned.find(widen(hash), same).map(|&(known, _)| known)
    }

    /// The object's permanent twin, if it has one. There is no answer when its parts are in scratch space too.
    #[inline]
    pub(super) fn find_permanent(&self, object: Value) -> Option<Option<Value>> {
        if !object.is_scratch() {
            return Some(Some(object));
        }
        let (kind, items) = self.open(object);
        (!items.iter().any(|item| item.is_scratch_or_symbolic()))
            .then(|| self.find_items(kind, items, hash_object(kind, items)))
    }

    fn intern_pending(&mut self, kind: Kind, base: usize) -> Option<Value> {
        let items = &self.pending[base..];
        let hash = hash_object(kind, items);
        let header = kind.header(items.len());
        if let Some(known) = self.find_items(kind, items, hash) {
            return Some(known);
        }
        let permanent = &mut self.spaces[PERMANENT];
        if permanent.len() + items.len() >= Value::CAPACITY {
            return None;
        }
        let object = Value::object(permanent.len(), false, kind.is_symbolic());
        permanent.push(header);
        permanent.extend_from_slice(items);
        self.interned.insert_unique(widen(hash), (object, hash), |&(_, hash)| widen(hash));
        Some(object)
    }

    pub(crate) fn is_nearly_full(&self) -> bool {
        self.spaces[PERMANENT].len() > Value::CAPACITY / 8 * 7
    }

    pub(crate) fn bytes(&self) -> usize {
        let words = self.spaces.iter().map(Vec::capacity).sum::<usize>();
        words * 4 + self.interned.allocation_size() + self.name_bytes
    }
}
