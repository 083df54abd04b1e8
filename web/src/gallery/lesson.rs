//! Shows an example's lesson, its question, its sizes and its neighbours in the course.

use std::rc::Rc;

use yew::prelude::*;

use super::markdown::render;
use super::{Example, Family, Size};
use crate::widgets::{Icon, Menu};

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) example: Rc<Example>,
    pub(crate) families: Rc<[Family]>,
    pub(crate) on_open: Callback<String>,
}

#[component]
pub(crate) fn Lesson(Props { example, families, on_open }: &Props) -> Html {
    let (text, question) = example.lesson.split_once("## Try").unwrap_or((&example.lesson, ""));
    let place = families.iter().enumerate().find_map(|(chapter, family)| {
        let index = family.examples.iter().position(|name| *name == example.name)?;
        Some(format!("{}.{} · {}", chapter + 1, index + 1, family.title))
    });
    let order: Vec<_> = families.iter().flat_map(|family| &family.examples).collect();
    let at = order.iter().position(|name| **name == example.name);
    let open = |offset: isize| {
        let name = (*order.get(at?.checked_add_signed(offset)?)?).clone();
        Some(on_open.reform(move |_: MouseEvent| name.clone()))
    };
    html! {
        <article class="lesson" aria-label="Lesson">
            if let Some(place) = place { <p class="chapter">{ place }</p> }
            <h2>{ &example.entry.title }</h2>
            { render(text) }
            if !question.is_empty() {
                <div class="question"><h3>{ "Try" }</h3>{ render(question) }</div>
            }
            <nav aria-label="Course">
                if let Some(onclick) = open(-1) {
                    <button class="quiet" {onclick}>{ Icon::Back.view() }{ "Previous lesson" }</button>
                }
                if let Some(onclick) = open(1) {
                    <button class="quiet onward" {onclick}>{ "Next lesson" }{ Icon::Forward.view() }</button>
                }
            </nav>
        </article>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct SizeProps {
    pub(crate) example: Rc<Example>,
    pub(crate) config: AttrValue,
    pub(crate) on_change: Callback<String>,
}

/// Sets the constants of a size in the configuration, and leaves the rest of it alone.
#[component]
pub(crate) fn SizeMenu(SizeProps { example, config, on_change }: &SizeProps) -> Html {
    let sizes = &example.entry.sizes;
    let configs: Vec<_> = sizes.iter().map(|size| size.applied_to(config)).collect();
    let chosen = configs.iter().position(|sized| sized == config.as_str());
    let label = |size: &Size| format!("{}{}", size.label, if size.slow { " (slow)" } else { "" });
    let mut labels: Vec<_> = sizes.iter().map(label).collect();
    if chosen.is_none() {
        labels.push("Your own size".into());
    }
    let on_change = on_change.clone();
    let on_select = move |index: usize| {
        if let Some(config) = configs.get(index) {
            on_change.emit(config.clone());
        }
    };
    html! {
        if sizes.len() > 1 {
            <Menu label="Size" {labels} selected={chosen.unwrap_or(sizes.len())} {on_select} />
        }
    }
}
