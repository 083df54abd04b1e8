//! Hash-consing: the permanent space holds each value once.
//!
//! An object is interned after its items, so two permanent objects are equal exactly when their
//! kinds and the handles of their items are. Equal values in states thus have equal handles.

use super::Value;
use super::heap::PERMANENT;
use super::{Heap, Kind, MAX_NESTING};

/// An object with more items than this counts against the allowance of `intern_within`.
const LONG_OBJECT: usize = 256;

#[inline]
fn hash_object(kind: Kind, items: &[Value]) -> u32 {
    let mix = |hash: u64, item: &Value| {
        (hash.rotate_left(26) ^ u64::from(item.bits())).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    (items.iter().fold(kind as u64 + 1, mix) >> 32) as u32
}

/// Repeats the hash, because the table takes bits from both of its ends.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Heap {
    /// Returns the permanent handle of a value. There is none if it holds code, nests too deep or
    /// finds no room.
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

    /// Is like `intern`, but also gives no handle if any part is symbolic.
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
        if length > LONG_OBJECT
            && let Some(allowance) = &mut self.allowance
        {
            *allowance = allowance.checked_sub(length)?;
        }
        let base = self.pending.len();
        for index in 0..length {
            let item = self.item(object, index);
            if !item.is_scratch_or_symbolic() {
                self.pending.push(item);
                continue;
            }
            // A permanent explicit value is explicit throughout, so any of them may enter a state.
            let may_be_symbolic = allow_symbolic && kind.is_symbolic();
            let item = if item.is_symbolic() && !may_be_symbolic {
                None
            } else if item.is_scratch() {
                self.intern_object(item, allow_symbolic, depth + 1)
            } else {
                Some(item)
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

    /// Looks for the permanent object that equals this one. The outer `None` means that a look-up
    /// cannot tell, because a part is temporary or symbolic.
    #[inline]
    pub(super) fn find_permanent(&self, object: Value) -> Option<Option<Value>> {
        if !object.is_scratch() {
            return Some(Some(object));
        }
        let (kind, items) = self.open(object);
        if items.iter().any(|item| item.is_scratch_or_symbolic()) {
            return None;
        }
        Some(self.find_items(kind, items, hash_object(kind, items)))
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
}
