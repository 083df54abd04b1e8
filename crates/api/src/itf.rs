//! Traces in Apalache's Informal Trace Format.

use serde_json::{Map, Value, json};

use crate::{Datum, Frame};

fn encode(datum: &Datum) -> Value {
    let all = |items: &[Datum]| items.iter().map(encode).collect::<Vec<_>>();
    let map = |pairs: Vec<Value>| json!({ "#map": pairs });
    match datum {
        Datum::Boolean(truth) => json!(truth),
        Datum::Integer(number) => json!({ "#bigint": number.to_string() }),
        Datum::String(text) | Datum::ModelValue(text) => json!(text),
        Datum::Set(items) => json!({ "#set": all(items) }),
        Datum::Sequence(items) => json!(all(items)),
        // The format keeps names that start with `#` for itself.
        Datum::Record(fields) if fields.iter().any(|(name, _)| name.starts_with('#')) => {
            map(fields.iter().map(|(name, value)| json!([name, encode(value)])).collect())
        }
        Datum::Record(fields) => Value::Object(record(fields)),
        Datum::Function(pairs) => {
            map(pairs.iter().map(|(key, value)| json!([encode(key), encode(value)])).collect())
        }
        Datum::Other(text) => json!({ "#unserializable": text }),
    }
}

fn record(fields: &[(String, Datum)]) -> Map<String, Value> {
    fields.iter().map(|(name, value)| (name.clone(), encode(value))).collect()
}

/// Writes the behaviour as ITF JSON. Model values become strings, and each state's `#meta` names
/// its action.
pub fn itf(frames: &[Frame], loop_start: Option<usize>) -> String {
    let state = |(index, frame): (usize, &Frame)| {
        let mut state = record(&frame.variables);
        state.insert("#meta".into(), json!({ "index": index, "action": frame.step.action }));
        state
    };
    let names: Vec<_> =
        frames.iter().take(1).flat_map(|frame| &frame.variables).map(|(name, _)| name).collect();
    let states: Vec<_> = frames.iter().enumerate().map(state).collect();
    let mut trace = json!({ "#meta": { "format": "ITF" }, "vars": names, "states": states });
    if let Some(start) = loop_start {
        trace["loop"] = json!(start);
    }
    format!("{trace:#}\n")
}
