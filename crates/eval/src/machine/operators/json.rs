//! Writing a value as JSON text, for `ToJson`.

use crate::fault::EvalResult;
use crate::machine::Machine;
use crate::values::{Kind, MAX_NESTING, Value};

impl Machine {
    pub(crate) fn write_json(
        &mut self,
        value: Value,
        text: &mut String,
        depth: usize,
    ) -> EvalResult<()> {
        if depth > MAX_NESTING {
            return self.not_internable(value);
        }
        self.reserve(1)?;
        let quoted = |text: &str| serde_json::Value::from(text).to_string();
        let (close, entries) = match self.heap.kind(value) {
            Some(Kind::Map) => ('}', self.heap.pairs(value).unwrap_or_default()),
            Some(Kind::Set | Kind::Tuple) => {
                (']', self.heap.items(value).iter().map(|&item| (item, item)).collect())
            }
            _ => {
                let is_text = value.is_string() || value.is_model_value();
                *text += &if is_text {
                    quoted(self.heap.text(value))
                } else {
                    self.heap.show(value).to_lowercase()
                };
                return Ok(());
            }
        };
        text.push(if close == '}' { '{' } else { '[' });
        for (index, (key, item)) in entries.into_iter().enumerate() {
            if index > 0 {
                text.push(',');
            }
            if close == '}' {
                *text += &if key.is_string() {
                    quoted(self.heap.text(key))
                } else {
                    quoted(&self.heap.show(key))
                };
                text.push(':');
            }
            self.write_json(item, text, depth + 1)?;
        }
        text.push(close);
        Ok(())
    }
}
