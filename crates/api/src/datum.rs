//! A TLA+ value as a tree.

use std::fmt;

use interleave_eval::{Evaluator, Form, Value, is_field_name, quoted};
use serde::{Deserialize, Serialize};

/// Past these limits a part of a value is given as text, so that any host can take the tree.
const MAX_DEPTH: usize = 40;
const MAX_PARTS: usize = 200_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Datum {
    Boolean(bool),
    Integer(i32),
    String(String),
    ModelValue(String),
    Set(Vec<Datum>),
    Sequence(Vec<Datum>),
    /// This is a function whose arguments are all strings.
    Record(Vec<(String, Datum)>),
    Function(Vec<(Datum, Datum)>),
    /// A value that is infinite, or too large for a tree, is given as TLA+ text.
    Other(String),
}

impl Datum {
    pub(crate) fn of(evaluator: &Evaluator, value: Value) -> Datum {
        Datum::truncated(evaluator, value, MAX_DEPTH, &mut { MAX_PARTS })
    }

    fn truncated(
        evaluator: &Evaluator,
        value: Value,
        depth: usize,
        parts_left: &mut usize,
    ) -> Datum {
        let form = evaluator.values().form(value);
        let size = match &form {
            Form::Set(items) | Form::Sequence(items) => items.len(),
            Form::Function(pairs) => pairs.len(),
            _ => 0,
        };
        if size > 0 && (depth == 0 || size > *parts_left) {
            return Datum::Other(evaluator.values().brief(value));
        }
        *parts_left -= size;
        let mut part = |&value: &Value| Datum::truncated(evaluator, value, depth - 1, parts_left);
        match form {
            Form::Boolean(truth) => Datum::Boolean(truth),
            Form::Integer(number) => Datum::Integer(number),
            Form::String(text) => Datum::String(text.into()),
            Form::ModelValue(name) => Datum::ModelValue(name.into()),
            Form::Set(items) => Datum::Set(items.iter().map(part).collect()),
            Form::Sequence(items) => Datum::Sequence(items.iter().map(part).collect()),
            Form::Function(pairs)
                if pairs.iter().all(|&(key, _)| evaluator.values().text(key).is_some()) =>
            {
                let name = |key: Value| evaluator.values().text(key).unwrap_or_default().to_owned();
                Datum::Record(pairs.iter().map(|(key, value)| (name(*key), part(value))).collect())
            }
            Form::Function(pairs) => {
                Datum::Function(pairs.iter().map(|(key, value)| (part(key), part(value))).collect())
            }
            Form::Symbolic => Datum::Other(evaluator.values().brief(value)),
        }
    }
}

/// Writes the value as TLA+.
impl fmt::Display for Datum {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let all =
            |items: &[Datum]| items.iter().map(Datum::to_string).collect::<Vec<_>>().join(", ");
        let function = |pairs: Vec<String>| format!("({})", pairs.join(" @@ "));
        out.write_str(&match self {
            Datum::Boolean(truth) => truth.to_string().to_uppercase(),
            Datum::Integer(number) => number.to_string(),
            Datum::String(text) => quoted(text),
            Datum::ModelValue(text) | Datum::Other(text) => text.clone(),
            Datum::Set(items) => format!("{{{}}}", all(items)),
            Datum::Sequence(items) => format!("<<{}>>", all(items)),
            Datum::Record(fields) if fields.iter().all(|(name, _)| is_field_name(name)) => {
                let fields: Vec<_> =
                    fields.iter().map(|(name, value)| format!("{name} |-> {value}")).collect();
                format!("[{}]", fields.join(", "))
            }
            Datum::Record(fields) => function(
                fields.iter().map(|(key, value)| format!("{} :> {value}", quoted(key))).collect(),
            ),
            Datum::Function(pairs) => {
                function(pairs.iter().map(|(key, value)| format!("{key} :> {value}")).collect())
            }
        })
    }
}
