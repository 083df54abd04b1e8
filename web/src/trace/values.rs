//! Draws a value by its shape, and marks the innermost parts that a step has changed.

use std::borrow::Cow;

use interleave_api::Datum;
use yew::prelude::*;

use crate::widgets::with_commas;

/// Past this many parts, a value only says how many more it has.
const MAX_PARTS: usize = 200;
const MAX_CHARACTERS: usize = 2000;

/// A part of a value is compared with this.
#[derive(Clone, Copy)]
enum Previous<'a> {
    /// There is no earlier state, or something around this part is already marked.
    Unmarked,
    Absent,
    Value(&'a Datum),
}

type Entries<'a> = Vec<(Cow<'a, Datum>, &'a Datum)>;

/// Returns the arguments and values of any kind of function.
pub(super) fn entries(datum: &Datum) -> Option<Entries<'_>> {
    Some(match datum {
        Datum::Sequence(items) => {
            (1..).map(|index| Cow::Owned(Datum::Integer(index))).zip(items).collect()
        }
        Datum::Record(fields) => fields
            .iter()
            .map(|(name, value)| (Cow::Owned(Datum::String(name.clone())), value))
            .collect(),
        Datum::Function(pairs) => {
            pairs.iter().map(|(key, value)| (Cow::Borrowed(key), value)).collect()
        }
        _ => return None,
    })
}

/// A member of a set is its own key.
fn parts(datum: &Datum) -> Entries<'_> {
    match datum {
        Datum::Set(items) => items.iter().map(|item| (Cow::Borrowed(item), item)).collect(),
        _ => entries(datum).unwrap_or_default(),
    }
}

pub(crate) fn value(now: &Datum, before: Option<&Datum>) -> Html {
    part(now, before.map_or(Previous::Unmarked, Previous::Value), &mut { MAX_PARTS })
}

fn truncated(datum: &Datum) -> String {
    let text = datum.to_string();
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// Returns what each part was before. It returns nothing if a part has gone, since that can be
/// marked only on the whole.
fn previous_parts<'a>(now: &Entries, old: &'a Datum) -> Option<Vec<Previous<'a>>> {
    // Both are in the order of their keys.
    let mut old = parts(old).into_iter().peekable();
    let compare = |(key, _): &(Cow<Datum>, &Datum)| {
        old.next_if(|(old_key, _)| old_key == key)
            .map_or(Previous::Absent, |(_, value)| Previous::Value(value))
    };
    let compared = now.iter().map(compare).collect();
    old.next().is_none().then_some(compared)
}

fn shape(datum: &Datum) -> (&'static str, Option<[&'static str; 2]>) {
    match datum {
        Datum::Set(_) => ("set", Some(["{", "}"])),
        Datum::Sequence(_) => ("sequence", Some(["<<", ">>"])),
        Datum::Record(_) | Datum::Function(_) => ("map", None),
        _ => ("plain", None),
    }
}

fn part(now: &Datum, before: Previous, budget: &mut usize) -> Html {
    let (class, brackets) = shape(now);
    let parts = parts(now);
    let old = match before {
        Previous::Value(old) if old != now => Some(old),
        _ => None,
    };
    let shown = parts.len().min(*budget);
    *budget -= shown;
    let is_comparable =
        |old: &&Datum| class != "plain" && shape(old).0 == class && shown == parts.len();
    let inside = old.filter(is_comparable).and_then(|old| previous_parts(&parts, old));
    let is_marked = matches!(before, Previous::Absent) || old.is_some() && inside.is_none();
    let inner = |(at, (key, value)): (usize, &(Cow<Datum>, &Datum))| {
        let value =
            part(value, inside.as_ref().map_or(Previous::Unmarked, |inside| inside[at]), budget);
        let key = match &**key {
            _ if brackets.is_some() => return value,
            Datum::String(name) => name.clone(),
            key => truncated(key),
        };
        html! { <span class="entry"><span class="key">{ key }</span>{ value }</span> }
    };
    let inner: Html = parts.iter().take(shown).enumerate().map(inner).collect();
    let bracket =
        |side: usize| brackets.map(|pair| html!(<span class="bracket">{ pair[side] }</span>));
    let is_off = *now == Datum::Boolean(false);
    html! {
        <span
            class={classes!("value", class, is_off.then_some("off"), is_marked.then_some("changed"))}
            title={is_marked.then(|| old.map_or("new".into(), |old| format!("was {}", truncated(old))))}
        >
            if class == "plain" { { truncated(now) } }
            { bracket(0) }
            { inner }
            if shown < parts.len() {
                <span class="key">{ with_commas((parts.len() - shown) as u64) }{ " more" }</span>
            }
            { bracket(1) }
        </span>
    }
}
