//! Holds small pieces of text and drawing that several views use.

use interleave_api::{Location, Severity};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

/// Draws a sentence of the checker's, with the parts between backticks set as code.
pub(crate) fn with_code_spans(text: &str) -> Html {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 { html!(<code>{ part }</code>) } else { html!(part) }
    };
    text.split('`').enumerate().map(part).collect()
}

pub(crate) fn link(
    text: String,
    location: Option<&Location>,
    on_jump: &Callback<Location>,
) -> Html {
    match location.cloned() {
        Some(location) => {
            html! {
                <button class="link" onclick={on_jump.reform(move |_| location.clone())}>{ text }</button>
            }
        }
        None => html!(text),
    }
}

pub(crate) fn omitted_note(total: usize, most: usize, noun: &str) -> Option<Html> {
    let rest = total.checked_sub(most).filter(|rest| *rest > 0)?;
    Some(html! { <p class="aside">{ pluralised(rest as u64, noun) }{ " not shown" }</p> })
}

/// Writes `1234567` as `1,234,567`.
pub(crate) fn with_commas(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}

pub(crate) fn pluralised(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", with_commas(number), if number == 1 { "" } else { "s" })
}

pub(crate) fn place(location: &Location) -> String {
    format!("{}:{}:{}", location.file, location.line, location.column)
}

pub(crate) fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        _ => "note",
    }
}

/// Returns a click handler that acts only if the user agrees to lose something.
pub(crate) fn after_confirming(question: String, action: Callback<()>) -> Callback<MouseEvent> {
    Callback::from(move |_| {
        if gloo::utils::window().confirm_with_message(&question).unwrap_or(false) {
            action.emit(());
        }
    })
}

#[derive(Clone, Copy)]
pub(crate) enum Icon {
    Play,
    Pause,
    Stop,
    Back,
    Forward,
    Tick,
    Cross,
    Partial,
    Plus,
    Folder,
    Down,
    Outward,
    Pencil,
    Bin,
    Flag,
    Sliders,
    Loop,
    Minus,
    Frame,
    Target,
    ForAll,
}

impl Icon {
    pub(crate) fn view(self) -> Html {
        let path = match self {
            Icon::Play => "M5 3.2v9.6L12.5 8z",
            Icon::Pause => "M5.5 3.5v9M10.5 3.5v9",
            Icon::Stop => "M4.5 4.5h7v7h-7z",
            Icon::Back => "M10 3.5 5.5 8l4.5 4.5",
            Icon::Forward => "M6 3.5 10.5 8 6 12.5",
            Icon::Tick => "m3.5 8.5 3 3 6-7",
            Icon::Cross => "m4.5 4.5 7 7m0-7-7 7",
            Icon::Partial => "M3.5 8h.1M8 8h.1M12.5 8h.1",
            Icon::Plus => "M8 3.5v9M3.5 8h9",
            Icon::Folder => "M2 12.5v-9h4L7.5 5H14v7.5z",
            Icon::Down => "M8 2.5v8m-3-3 3 3 3-3M3 13.5h10",
            Icon::Outward => "M7 3.5H3V13h9.5V9M9.5 2.5h4v4m0-4L7.5 8.5",
            Icon::Pencil => "m3 13 .7-3L11 2.7 13.3 5 6 12.3z",
            Icon::Bin => "M3 4.5h10M6.5 2.5h3M4.5 4.5l.5 9h6l.5-9",
            Icon::Flag => "M4 14V3h8l-2 3 2 3H4",
            Icon::Sliders => "M2.5 5h11M2.5 11h11M6 3v4M10 9v4",
            Icon::Minus => "M3.5 8h9",
            Icon::Frame => "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3",
            Icon::Target => {
                "M8 1.5v3M8 11.5v3M1.5 8h3M11.5 8h3M8 4.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7"
            }
            Icon::ForAll => "M3.5 3 8 13.5 12.5 3M5.3 7h5.4",
            Icon::Loop => "M3.3 6.5A5 5 0 1 1 3.7 10.5M3 3v3.5h3.5",
        };
        let class = classes!("icon", matches!(self, Icon::Play | Icon::Stop).then_some("filled"));
        html! { <svg {class} viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
    }

    pub(crate) fn button(self, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
        html! {
            <button class="quiet square" aria-label={label} title={label} {onclick}>{ self.view() }</button>
        }
    }
}

pub(crate) fn switch(
    label: Html,
    hint: Option<String>,
    checked: bool,
    oninput: Callback<InputEvent>,
) -> Html {
    html! {
        <label class="switch">
            <input type="checkbox" {checked} {oninput} />
            <span>{ label }<small>{ hint }</small></span>
        </label>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct MenuProps {
    pub(crate) label: &'static str,
    pub(crate) labels: Vec<String>,
    pub(crate) selected: usize,
    pub(crate) on_select: Callback<usize>,
}

#[component]
pub(crate) fn Menu(MenuProps { label, labels, selected, on_select }: &MenuProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, a `select` no longer follows its options' `selected` attributes.
    use_effect({
        let node = node.clone();
        let selected = *selected as i32;
        move || {
            if let Some(select) = node.cast::<HtmlSelectElement>() {
                select.set_selected_index(selected);
            }
        }
    });
    let onchange = on_select.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    html! {
        <select ref={node} class="menu" aria-label={*label} {onchange}>
            for label in labels { <option>{ label }</option> }
        </select>
    }
}
