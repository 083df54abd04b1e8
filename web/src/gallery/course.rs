//! Shows the gallery as a course, in numbered chapters of numbered lessons.

use std::collections::BTreeMap;
use std::rc::Rc;

use yew::platform::spawn_local;
use yew::prelude::*;

use super::{Entry, Family, entry};
use crate::dialog::Dialog;
use crate::widgets::with_code_spans;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) families: Rc<[Family]>,
    pub(crate) current: Option<String>,
    pub(crate) on_open: Callback<String>,
    pub(crate) on_close: Callback<()>,
}

/// These entries have been fetched so far.
#[derive(Default)]
struct Entries(BTreeMap<String, Rc<Entry>>);

impl Reducible for Entries {
    type Action = (String, Entry);

    fn reduce(self: Rc<Self>, (name, entry): (String, Entry)) -> Rc<Self> {
        let mut entries = self.0.clone();
        entries.insert(name, Rc::new(entry));
        Rc::new(Entries(entries))
    }
}

#[component]
pub(crate) fn Course(Props { families, current, on_open, on_close }: &Props) -> Html {
    let entries = use_reducer(Entries::default);
    let arrivals = entries.dispatcher();
    use_effect_with(families.clone(), move |families| {
        for name in families.iter().flat_map(|family| family.examples.clone()) {
            let arrivals = arrivals.clone();
            // An entry that does not arrive goes by its name, and opening it says why.
            spawn_local(async move {
                if let Ok(entry) = entry(&name).await {
                    arrivals.dispatch((name, entry));
                }
            });
        }
    });
    let lesson = |chapter: usize, (index, name): (usize, &String)| {
        let entry = entries.0.get(name);
        let chosen = name.clone();
        let is_current = current.as_ref() == Some(name);
        html! {
            <li>
                <button
                    aria-current={is_current.to_string()}
                    autofocus={is_current}
                    data-example={name.clone()}
                    onclick={on_open.reform(move |_| chosen.clone())}
                >
                    <span class="ordinal">{ format!("{}.{}", chapter + 1, index + 1) }</span>
                    <b>{ entry.map_or(name, |entry| &entry.title) }</b>
                    <span class="gist">{ entry.map(|entry| with_code_spans(&entry.summary)) }</span>
                </button>
            </li>
        }
    };
    html! {
        <Dialog title="Examples" class="course" on_close={on_close.clone()}>
            if families.is_empty() { <p>{ "The list of examples has not arrived." }</p> }
            for (chapter, family) in families.iter().enumerate() {
                <section class={format!("hue-{}", chapter % 6)}>
                    <h3><span class="ordinal">{ chapter + 1 }</span>{ &family.title }</h3>
                    <p>{ with_code_spans(&family.blurb) }</p>
                    <ol>{ for family.examples.iter().enumerate().map(|it| lesson(chapter, it)) }</ol>
                </section>
            }
            <p class="colophon">
                { "Interleave is free software. " }
                <a href="../NOTICES.txt" target="_blank">{ "Its licence, and those of its parts" }</a>
            </p>
        </Dialog>
    }
}
