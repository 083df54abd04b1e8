//! Writing values as TLA+ text.

use std::fmt::Write;

use super::{Heap, Kind, MAX_NESTING, Value};

/// A message shows about this many bytes of a value.
const BRIEF_LENGTH: usize = 160;
/// Any text is cut here, since shared parts can make it exponentially longer than the value.
const MAX_LENGTH: usize = 1 << 22;

struct Printer<'a> {
    heap: &'a Heap,
    text: String,
    limit: usize,
}

impl Heap {
    pub(crate) fn show(&self, value: Value) -> String {
        self.show_up_to(value, MAX_LENGTH)
    }

    pub(crate) fn brief(&self, value: Value) -> String {
        self.show_up_to(value, BRIEF_LENGTH)
    }

    fn show_up_to(&self, value: Value, limit: usize) -> String {
        let mut printer = Printer { heap: self, text: String::new(), limit };
        printer.value(value, 0);
        printer.text
    }

    pub(crate) fn is_field(&self, key: Value) -> bool {
        key.is_string() && is_field_name(self.text(key))
    }
}

/// Returns whether the text can be written after a dot.
pub fn is_field_name(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && text.chars().any(char::is_alphabetic)
}

/// Writes the text as a TLA+ string.
pub fn quoted(text: &str) -> String {
    let escapes = [
        ('\\', "\\\\"),
        ('"', "\\\""),
        ('\n', "\\n"),
        ('\r', "\\r"),
        ('\t', "\\t"),
        ('\x0C', "\\f"),
    ];
    let mut escaped = text.to_owned();
    for (character, escape) in escapes {
        escaped = escaped.replace(character, escape);
    }
    format!("\"{escaped}\"")
}

impl Printer<'_> {
    fn value(&mut self, value: Value, depth: usize) {
        let heap = self.heap;
        if let Some(number) = heap.as_int(value) {
            _ = write!(self.text, "{number}");
        } else if value.is_string() {
            self.text += &quoted(heap.text(value));
        } else if value.is_model_value() {
            self.text += heap.text(value);
        } else if value.is_object() && depth < MAX_NESTING {
            self.object(value, depth + 1);
        } else {
            self.text += match value {
                Value::TRUE => "TRUE",
                Value::FALSE => "FALSE",
                _ => "...",
            };
        }
    }

    /// Writes `items`, each after its key if there are keys. `marks` holds the text before the
    /// list, between items, after a key, and after the list.
    fn list(&mut self, marks: [&str; 4], keys: &[Value], items: &[Value], depth: usize) {
        let [open, separator, link, close] = marks;
        self.text += open;
        for (index, &item) in items.iter().enumerate() {
            if index > 0 {
                self.text += separator;
            }
            if self.text.len() > self.limit {
                self.text += "...";
                break;
            }
            if let Some(&key) = keys.get(index) {
                if open == "[" {
                    self.text += self.heap.text(key)
                } else {
                    self.value(key, depth)
                }
                self.text += link;
            }
            self.value(item, depth);
        }
        self.text += close;
    }

    fn object(&mut self, value: Value, depth: usize) {
        let heap = self.heap;
        let (kind, items) = heap.open(value);
        let is_record = |domain: Value| heap.items(domain).iter().all(|&key| heap.is_field(key));
        let (marks, keys, items): (_, &[Value], &[Value]) = match kind {
            Kind::Set | Kind::Unordered => (["{", ", ", "", "}"], &[], items),
            Kind::Tuple => (["<<", ", ", "", ">>"], &[], items),
            Kind::Map if is_record(items[0]) => {
                (["[", ", ", " |-> ", "]"], heap.items(items[0]), &items[1..])
            }
            Kind::Map => (["(", " @@ ", " :> ", ")"], heap.items(items[0]), &items[1..]),
            Kind::Interval => (["", "..", "", ""], &[], items),
            Kind::PowerSet => (["SUBSET (", "", "", ")"], &[], items),
            Kind::Product if items[0] == Value::ABSENT => {
                (["(", " \\X ", "", ")"], &[], &items[1..])
            }
            Kind::Product if is_record(items[0]) => {
                (["[", ", ", " : ", "]"], heap.items(items[0]), &items[1..])
            }
            Kind::Product | Kind::FunctionSet => (["[", " -> ", "", "]"], &[], &items[..2]),
            Kind::Seq => (["Seq(", "", "", ")"], &[], items),
            Kind::Nat => (["Nat", "", "", ""], &[], &[]),
            Kind::Int => (["Int", "", "", ""], &[], &[]),
            Kind::Real => (["Real", "", "", ""], &[], &[]),
            Kind::Strings => (["STRING", "", "", ""], &[], &[]),
            Kind::Any => (["Any", "", "", ""], &[], &[]),
            Kind::Union => (["(", " \\cup ", "", ")"], &[], items),
            Kind::Intersection => (["(", " \\cap ", "", ")"], &[], items),
            Kind::Difference => (["(", " \\ ", "", ")"], &[], items),
            Kind::Filter => (["{x \\in ", "", "", " : ...}"], &[], &items[..1]),
            Kind::Closure => (["[x \\in ", "", "", " |-> ...]"], &[], &items[..1]),
            Kind::BigInt | Kind::Patch | Kind::Activation | Kind::Buffer => {
                (["...", "", "", ""], &[], &[])
            }
        };
        self.list(marks, keys, items, depth);
    }
}
