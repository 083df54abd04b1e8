//! The reference's operators on values that are already computed.

use std::collections::BTreeMap;

use crate::reference::{Limited, TooLarge};
use crate::value::{NONE, Value};

const MAX_SET: usize = 300;

pub(crate) fn except(
    base: Value,
    path: &[Value],
    new: &dyn Fn(Value) -> Limited<Value>,
) -> Limited<Value> {
    let [key, rest @ ..] = path else { return new(base) };
    let mut pairs = base.function().clone();
    if let Some(old) = pairs.remove(key) {
        pairs.insert(key.clone(), except(old, rest, new)?);
    }
    Ok(Value::Function(pairs))
}

/// Finishes a quantifier or comprehension. `results` pairs each element with the value of the body.
pub(crate) fn binder(template: &str, results: Vec<(Value, Value)>) -> Value {
    let mut passing =
        results.iter().filter(|(_, result)| result.bool()).map(|(element, _)| element.clone());
    match template {
        "(\\E $ \\in ? : ?)" => Value::Bool(passing.next().is_some()),
        "(\\A $ \\in ? : ?)" => Value::Bool(passing.count() == results.len()),
        "(CHOOSE $ \\in ? : ?)" => passing.next().unwrap(),
        "{$ \\in ? : ?}" => Value::set_of(passing),
        "SelectSeq(?, LAMBDA $ : ?)" => Value::sequence(passing),
        "{? : $ \\in ?}" => Value::set_of(results.into_iter().map(|(_, result)| result)),
        "[$ \\in ? |-> ?]" => Value::Function(results.into_iter().collect()),
        _ => unreachable!("{template}"),
    }
}

/// Returns every function that takes each key to one of its choices.
fn functions<'v>(
    choices: impl IntoIterator<Item = (Value, &'v Value)>,
) -> Limited<Vec<BTreeMap<Value, Value>>> {
    let mut all = vec![BTreeMap::new()];
    for (key, set) in choices {
        if all.len() * set.set().len() > MAX_SET {
            return Err(TooLarge);
        }
        let extended = |f: &BTreeMap<_, _>, v: &Value| {
            f.clone().into_iter().chain([(key.clone(), v.clone())]).collect()
        };
        all = all.iter().flat_map(|f| set.set().iter().map(|v| extended(f, v))).collect();
    }
    Ok(all)
}

/// Applies an operator that evaluates all its operands.
pub(crate) fn strict(template: &str, operands: &[Value]) -> Limited<Value> {
    use Value::{Bool, Function, Int, Set};
    let int =
        |value: Option<i32>| value.filter(|value| value.abs() < 1000).map(Int).ok_or(TooLarge);
    let all = |functions: Vec<_>| Value::set_of(functions.into_iter().map(Function));
    let a_key = Value::text("a");
    let b_key = Value::text("b");
    Ok(match (template, operands) {
        ("TRUE" | "FALSE", []) => Bool(template == "TRUE"),
        ("BOOLEAN", []) => Value::set_of([Bool(false), Bool(true)]),
        ("P1", []) => Value::Model(0),
        ("P2", []) => Value::Model(1),
        ("None", []) => NONE,
        ("Texts", []) => Value::set_of((0..3).map(Value::Text)),
        (text, []) if text.starts_with('"') => Value::text(text.trim_matches('"')),
        ("(~?)", [a]) => Bool(!a.bool()),
        ("(? = ?)" | "(? <=> ?)", [a, b]) => Bool(a == b),
        ("(? # ?)", [a, b]) => Bool(a != b),
        ("(? < ?)", [a, b]) => Bool(a.int() < b.int()),
        ("(? >= ?)", [a, b]) => Bool(a.int() >= b.int()),
        ("(? + ?)", [a, b]) => int(a.int().checked_add(b.int()))?,
        ("(? - ?)", [a, b]) => int(a.int().checked_sub(b.int()))?,
        ("(? * ?)", [a, b]) => int(a.int().checked_mul(b.int()))?,
        ("(? % ?)", [a, b]) => Int(a.int().rem_euclid(b.int())),
        ("(? \\div ?)", [a, b]) => Int(a.int().div_euclid(b.int())),
        ("(? .. ?)", [a, b]) => Value::set_of((a.int()..=b.int()).map(Int)),
        ("{}" | "{?}" | "{?, ?}" | "{?, ?, ?}", _) => Value::set_of(operands.iter().cloned()),
        ("(? \\cup ?)", [a, b]) => Set(a.set() | b.set()),
        ("(? \\cap ?)", [a, b]) => Set(a.set() & b.set()),
        ("(? \\ ?)", [a, b]) => Set(a.set() - b.set()),
        ("(UNION ?)", [a]) => Value::set_of(a.set().iter().flat_map(Value::set).cloned()),
        ("Cardinality(?)", [a]) => Int(a.set().len() as i32),
        ("(SUBSET ?)", [a]) => {
            let either = Value::set_of([Bool(false), Bool(true)]);
            let chosen = functions(a.set().iter().map(|element| (element.clone(), &either)))?;
            Value::set_of(
                chosen.into_iter().map(|f| {
                    Value::set_of(f.into_iter().filter(|(_, is)| is.bool()).map(|(e, _)| e))
                }),
            )
        }
        ("[? -> ?]", [a, b]) => all(functions(a.set().iter().map(|key| (key.clone(), b)))?),
        ("(? \\X ?)", [a, b]) => all(functions([(Int(1), a), (Int(2), b)])?),
        ("[a : ?, b : ?]", [a, b]) => all(functions([(a_key, a), (b_key, b)])?),
        ("<<>>" | "<<?>>" | "<<?, ?>>", _) => Value::sequence(operands.iter().cloned()),
        ("[a |-> ?, b |-> ?]", [a, b]) | ("[b |-> ?, a |-> ?]", [b, a]) => {
            Function([(a_key, a.clone()), (b_key, b.clone())].into())
        }
        ("?[?]", [f, key]) => f.function()[key].clone(),
        ("?.a", [record]) => record.function()[&a_key].clone(),
        ("?.b", [record]) => record.function()[&b_key].clone(),
        ("(DOMAIN ?)", [f]) => Value::set_of(f.function().keys().cloned()),
        ("((? :> ?) @@ ?)", [key, new, f]) => {
            Function(f.function().clone().into_iter().chain([(key.clone(), new.clone())]).collect())
        }
        ("Len(?)", [s]) => Int(s.function().len() as i32),
        ("Head(?)", [s]) => s.items().next().unwrap(),
        ("Tail(?)", [s]) => Value::sequence(s.items().skip(1)),
        ("Append(?, ?)", [s, last]) => Value::sequence(s.items().chain([last.clone()])),
        ("(? \\o ?)", [s, t]) if s.function().len() > MAX_SET || t.function().len() > MAX_SET => {
            return Err(TooLarge);
        }
        ("(? \\o ?)", [s, t]) => Value::sequence(s.items().chain(t.items())),
        ("SubSeq(?, 1, ?)", [s, to]) => Value::sequence(s.items().take(to.int() as usize)),
        _ => unreachable!("{template}"),
    })
}
