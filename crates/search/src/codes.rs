//! Numbers for the values of each column, in order of first appearance.
//!
//! Stored states hold these numbers: they pack into few bits, and mean the same to every thread, although each
//! thread has its own evaluator and so its own handles.

use std::sync::{Arc, Mutex, PoisonError};

use indexmap::IndexSet;
use interleave_eval::{Evaluator, Fault, Value, WordMap};

use crate::Hasher;

#[derive(Clone, Default)]
struct Column {
    codes: WordMap<u32>,
    values: Vec<Option<Value>>,
}

/// By column: each value as its exported words.
type Shared = Arc<Vec<Mutex<IndexSet<Box<[u32]>, Hasher>>>>;

#[derive(Clone)]
pub(crate) struct Codes {
    columns: Vec<Column>,
    shared: Option<Shared>,
    words: Vec<u32>,
    bytes: usize,
}

impl Codes {
    /// With `is_shared`, all clones agree on the numbers.
    pub(crate) fn new(width: usize, is_shared: bool) -> Codes {
        let shared = is_shared.then(|| Arc::new((0..width).map(|_| Mutex::default()).collect()));
        Codes { columns: vec![Column::default(); width], shared, words: Vec::new(), bytes: 0 }
    }

    #[inline(always)]
    pub(crate) fn code(&mut self, column: usize, value: Value, evaluator: &Evaluator) -> u32 {
        match self.columns[column].codes.get(value.bits().into()) {
            Some(code) => code,
            None => self.new_code(column, value, evaluator),
        }
    }

    fn new_code(&mut self, column: usize, value: Value, evaluator: &Evaluator) -> u32 {
        let mut code = self.columns[column].values.len();
        if let Some(shared) = &self.shared {
            self.words.clear();
            evaluator.export(value, &mut self.words);
            let mut known = shared[column].lock().unwrap_or_else(PoisonError::into_inner);
            code = known.get_index_of(&self.words[..]).unwrap_or_else(|| {
                self.bytes += 4 * self.words.len() + 48;
                known.insert_full(self.words[..].into()).0
            });
        }
        self.learn(column, code, value);
        code as u32
    }

    fn learn(&mut self, column: usize, code: usize, value: Value) {
        let Column { codes, values } = &mut self.columns[column];
        values.resize(values.len().max(code + 1), None);
        values[code] = Some(value);
        codes.get_or_insert(value.bits().into(), code as u32);
        self.bytes += 56;
    }

    /// Finds the values of `cells`, which are a row's from the column `first` on.
    #[inline]
    pub(crate) fn decode(
        &mut self,
        first: usize,
        cells: &[u32],
        evaluator: &mut Evaluator,
        out: &mut [Value],
    ) -> Result<(), Box<Fault>> {
        let mut are_known = true;
        for ((column, &code), value) in self.columns[first..].iter().zip(cells).zip(&mut *out) {
            match column.values.get(code as usize) {
                Some(&Some(known)) => *value = known,
                _ => are_known = false,
            }
        }
        for index in (0..cells.len()).take_while(|_| !are_known) {
            if self.columns[first + index]
                .values
                .get(cells[index] as usize)
                .is_none_or(Option::is_none)
            {
                out[index] = self.fetch(first + index, cells[index] as usize, evaluator)?;
            }
        }
        Ok(())
    }

    fn fetch(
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
        self.learn(column, code, value);
        Ok(value)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}
