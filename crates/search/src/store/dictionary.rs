//! Dictionary encoding: each column's values are numbered in order of first appearance.
//!
//! Stored states hold these codes in place of values. They pack into few bits, and they mean the
//! same to every thread, although each thread has its own evaluator and so its own value handles.
//! A thread takes the lock on the shared table only for a value or code that is new to it.

use std::sync::{Arc, Mutex, PoisonError};

use indexmap::IndexSet;
use interleave_eval::{Evaluator, Fault, Value, WordMap};

use crate::Hasher;

/// These estimate the overhead of one entry in a thread's own tables, and in the shared one.
const BYTES_PER_ENTRY: usize = 56;
const BYTES_PER_SHARED_ENTRY: usize = 48;

#[derive(Clone, Default)]
struct Column {
    /// This maps the bits of a value's handle to its code.
    codes: WordMap<u32>,
    /// This maps a code to its value. A code that only other threads have met has none.
    values: Vec<Option<Value>>,
}

/// Each column lists its values by code, in the evaluator's portable form.
type SharedColumns = Arc<Vec<Mutex<IndexSet<Box<[u32]>, Hasher>>>>;

#[derive(Clone)]
pub(crate) struct ValueDictionary {
    columns: Vec<Column>,
    shared: Option<SharedColumns>,
    /// This buffer holds one value in portable form.
    words: Vec<u32>,
    bytes: usize,
}

impl ValueDictionary {
    /// If `is_shared` is true, all clones agree on the codes.
    pub(crate) fn new(width: usize, is_shared: bool) -> ValueDictionary {
        let shared = is_shared.then(|| Arc::new((0..width).map(|_| Mutex::default()).collect()));
        ValueDictionary {
            columns: vec![Column::default(); width],
            shared,
            words: Vec::new(),
            bytes: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn encode(&mut self, column: usize, value: Value, evaluator: &Evaluator) -> u32 {
        match self.columns[column].codes.get(value.bits().into()) {
            Some(code) => code,
            None => self.encode_new(column, value, evaluator),
        }
    }

    fn encode_new(&mut self, column: usize, value: Value, evaluator: &Evaluator) -> u32 {
        let mut code = self.columns[column].values.len();
        if let Some(shared) = &self.shared {
            self.words.clear();
            evaluator.export(value, &mut self.words);
            let mut known = shared[column].lock().unwrap_or_else(PoisonError::into_inner);
            code = known.get_index_of(&self.words[..]).unwrap_or_else(|| {
                self.bytes += 4 * self.words.len() + BYTES_PER_SHARED_ENTRY;
                known.insert_full(self.words[..].into()).0
            });
        }
        self.insert(column, code, value);
        code as u32
    }

    fn insert(&mut self, column: usize, code: usize, value: Value) {
        let Column { codes, values } = &mut self.columns[column];
        values.resize(values.len().max(code + 1), None);
        values[code] = Some(value);
        codes.get_or_insert(value.bits().into(), code as u32);
        self.bytes += BYTES_PER_ENTRY;
    }

    /// Writes the values of `codes`, which start at the column `first`, to `out`.
    #[inline]
    pub(crate) fn decode(
        &mut self,
        first: usize,
        codes: &[u32],
        evaluator: &mut Evaluator,
        out: &mut [Value],
    ) -> Result<(), Box<Fault>> {
        let mut are_known = true;
        for ((column, &code), value) in self.columns[first..].iter().zip(codes).zip(&mut *out) {
            match column.values.get(code as usize) {
                Some(&Some(known)) => *value = known,
                _ => are_known = false,
            }
        }
        if are_known {
            return Ok(());
        }
        for ((column, &code), value) in (first..).zip(codes).zip(out) {
            if self.columns[column].values.get(code as usize).is_none_or(Option::is_none) {
                *value = self.import_value(column, code as usize, evaluator)?;
            }
        }
        Ok(())
    }

    fn import_value(
        &mut self,
        column: usize,
        code: usize,
        evaluator: &mut Evaluator,
    ) -> Result<Value, Box<Fault>> {
        self.words.clear();
        if let Some(shared) = &self.shared {
            let known = shared[column].lock().unwrap_or_else(PoisonError::into_inner);
            self.words.extend(known.get_index(code).into_iter().flatten());
        }
        let value = evaluator.import(&self.words)?;
        self.insert(column, code, value);
        Ok(value)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}
