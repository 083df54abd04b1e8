//! A state's variables, each drawn by its shape, with the parts that the step changed marked.

use interleave_api::Step;
use yew::prelude::*;

use super::value::{Shape, shape};

/// Values deeper or longer than this are shown as text.
const MOST_DEPTH: usize = 5;
const MOST_BYTES: usize = 6000;

/// What a part of a value is compared with.
#[derive(Clone, Copy)]
enum Before<'a> {
    /// There is no earlier state, or something around this part is already marked.
    Unmarked,
    Absent,
    Was(&'a str),
}

pub(super) fn view(step: &Step, previous: Option<&Step>) -> Html {
    let variable = |(name, value): (&String, &String)| {
        let old = previous.and_then(|previous| previous.state.get(name));
        let before = old.map_or(Before::Unmarked, |old| Before::Was(old));
        html! {
            <div class={classes!("variable", old.is_some_and(|old| old != value).then_some("touched"))}>
                <dt>{ name }</dt>
                <dd>{ part(value, before, 0) }</dd>
            </div>
        }
    };
    html! { <dl class="state">{ for step.state.iter().map(variable) }</dl> }
}

fn part(text: &str, before: Before, depth: usize) -> Html {
    let now = if depth < MOST_DEPTH && text.len() <= MOST_BYTES { shape(text) } else { Shape::Plain };
    let old = match before {
        Before::Was(old) if old != text => Some(shape(old)),
        _ => None,
    };
    let inner = |text, before| part(text, before, depth + 1);
    let compared = |found: Option<_>| found.map_or(Before::Absent, Before::Was);
    // The mark goes on the innermost part that differs. Where a part has gone, that is the whole.
    let (class, shown_inside, parts): (_, _, Html) = match (&now, &old) {
        (Shape::Set(items), Some(Shape::Set(old))) if old.iter().all(|item| items.contains(item)) => {
            let before = |item: &str| compared(old.iter().copied().find(|old| *old == item));
            ("set", true, items.iter().map(|item| inner(item, before(item))).collect())
        }
        (Shape::Sequence(items), Some(Shape::Sequence(old))) if old.len() <= items.len() => {
            let item = |(index, item)| inner(item, compared(old.get(index).copied()));
            ("sequence", true, items.iter().copied().enumerate().map(item).collect())
        }
        (Shape::Map(entries), Some(Shape::Map(old)))
            if old.iter().all(|(key, _)| lookup(entries, key).is_some()) =>
        {
            (
                "map",
                true,
                entries
                    .iter()
                    .map(|(key, value)| entry(key, inner(value, compared(lookup(old, key)))))
                    .collect(),
            )
        }
        (Shape::Set(items), _) => {
            ("set", false, items.iter().map(|item| inner(item, Before::Unmarked)).collect())
        }
        (Shape::Sequence(items), _) => {
            ("sequence", false, items.iter().map(|item| inner(item, Before::Unmarked)).collect())
        }
        (Shape::Map(entries), _) => (
            "map",
            false,
            entries.iter().map(|(key, value)| entry(key, inner(value, Before::Unmarked))).collect(),
        ),
        (Shape::Plain, _) => ("plain", false, html!(text)),
    };
    let title = match before {
        Before::Absent => Some("new".into()),
        Before::Was(old) if old != text && !shown_inside => Some(format!("was {old}")),
        _ => None,
    };
    let class =
        classes!("value", class, title.is_some().then_some("changed"), (text == "FALSE").then_some("off"));
    html! { <span {class} title={title.map(AttrValue::from)}>{ parts }</span> }
}

fn lookup<'a>(entries: &[(&str, &'a str)], key: &str) -> Option<&'a str> {
    entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
}

fn entry(key: &str, value: Html) -> Html {
    html! { <span class="entry"><span class="key">{ key }</span>{ value }</span> }
}
