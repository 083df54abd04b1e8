//! The bar at the top: the gallery, the options and the main button.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::examples::EXAMPLES;
use crate::settings::FORM_ID;
use crate::widgets::Icon;

pub(crate) enum Command {
    Open(usize),
    Reset,
    Check,
    Stop,
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) example: usize,
    /// For each example, whether its text has been changed.
    pub(crate) edited: Vec<bool>,
    pub(crate) running: bool,
    pub(crate) has_options: bool,
    pub(crate) on_command: Callback<Command>,
}

#[component]
pub(crate) fn Header(Props { example, edited, running, has_options, on_command }: &Props) -> Html {
    let select = use_node_ref();
    // Once the user has chosen, a menu no longer follows the `selected` attribute.
    use_effect_with((select.clone(), *example), |(select, example)| {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_selected_index(*example as i32);
        }
    });
    let onchange = on_command.reform(|event: Event| {
        Command::Open(event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize)
    });
    let running = *running;
    let onclick = on_command.reform(move |_| if running { Command::Stop } else { Command::Check });
    let (icon, label) = if running { (Icon::Stop, "Stop") } else { (Icon::Play, "Check") };
    html! {
        <header class="top">
            <h1>
                <svg viewBox="0 0 32 32" aria-hidden="true">
                    <path class="hue-1" d="M3 23c13 0 13-14 26-14" />
                    <path class="hue-0" d="M3 9c13 0 13 14 26 14" />
                </svg>
                <span>{ "Interleave" }</span>
            </h1>
            <select ref={select} aria-label="Example" {onchange}>
                for (example, edited) in EXAMPLES.iter().zip(edited) {
                    <option value={example.name}>
                        { example.title }{ if *edited { " (edited)" } else { "" } }
                    </option>
                }
            </select>
            if edited[*example] {
                { Icon::Loop.button("Discard my edits", on_command.reform(|_| Command::Reset)) }
            }
            <button class={classes!("quiet", "opener", has_options.then_some("set"))} popovertarget={FORM_ID}>
                { Icon::Sliders.view() }<span>{ "Options" }</span>
            </button>
            <button class={classes!("primary", running.then_some("running"))} {onclick}>
                { icon.view() }{ label }
            </button>
        </header>
    }
}
