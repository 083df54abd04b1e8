//! Serialising a value as words that mean the same to every heap of one model, so threads can
//! exchange it.

use super::{Heap, Kind, Value};

/// No handle has these low bits with a payload of zero, so they can serve as tags.
const OBJECT: u32 = 0b0010;
const RUNTIME_STRING: u32 = 0b0110;
const RUNTIME_MODEL_VALUE: u32 = 0b1010;

impl Heap {
    /// Appends the value in postfix order, without recursion.
    pub(crate) fn export(&self, value: Value, words: &mut Vec<u32>) {
        let mut path = Vec::new();
        let mut next = Some(value);
        loop {
            match next.take() {
                Some(value) if value.is_object() => path.push((value, 0)),
                Some(value) => self.export_immediate(value, words),
                None => {}
            }
            let Some((object, done)) = path.last_mut() else { return };
            let (kind, items) = self.open(*object);
            next = items.get(*done).copied();
            *done += 1;
            if next.is_none() {
                words.extend([OBJECT, (items.len() as u32) << 5 | kind as u32]);
                path.pop();
            }
        }
    }

    fn export_immediate(&self, value: Value, words: &mut Vec<u32>) {
        if (value.is_string() || value.is_model_value()) && value.payload() >= self.source_names {
            let text = self.text(value);
            words.push(if value.is_string() { RUNTIME_STRING } else { RUNTIME_MODEL_VALUE });
            words.push(text.chars().count() as u32);
            words.extend(text.chars().map(u32::from));
        } else {
            words.push(value.bits());
        }
    }

    /// Reads what `export` wrote. Returns `None` if the heap is full.
    pub(crate) fn import(&mut self, words: &[u32]) -> Option<Value> {
        let mut done = Vec::new();
        let mut words = words.iter().copied();
        let used = self.scratch_used();
        while let Some(word) = words.next() {
            let value = match word {
                OBJECT => {
                    let header = words.next()?;
                    let first = done.len().checked_sub(header as usize >> 5)?;
                    let object = self.make(Kind::from_code(header), &done[first..]);
                    done.truncate(first);
                    let object = self.intern(object);
                    self.truncate_scratch(used);
                    object?
                }
                RUNTIME_STRING | RUNTIME_MODEL_VALUE => {
                    let length = words.next()? as usize;
                    let text: String =
                        words.by_ref().take(length).filter_map(char::from_u32).collect();
                    let name = self.name(&text);
                    if word == RUNTIME_STRING {
                        Value::string(name)
                    } else {
                        self.model_value(name)
                    }
                }
                bits => Value::from_bits(bits),
            };
            done.push(value);
        }
        done.pop()
    }
}
