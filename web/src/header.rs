//! Draws the bar at the top, with the title, the buttons for the dialogs, and Check.

use yew::prelude::*;

use crate::settings::FORM_ID;
use crate::widgets::Icon;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Panel {
    Examples,
    Files,
    Share,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Command {
    Show(Panel),
    /// Open the example that the text grew from.
    OpenOriginal,
    /// Open what an embed shows in a tab of its own.
    OpenInPlayground,
    Download,
    Check,
    Stop,
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) title: String,
    /// The text is a changed example.
    pub(crate) edited: bool,
    /// For a draft, this says whether it has reached the browser's storage.
    pub(crate) saved: Option<bool>,
    pub(crate) embedded: bool,
    pub(crate) running: bool,
    pub(crate) has_options: bool,
    pub(crate) on_command: Callback<Command>,
}

#[component]
pub(crate) fn Header(props: &Props) -> Html {
    let Props { title, edited, saved, embedded, running, has_options, on_command } = props;
    let send = |command: Command| on_command.reform(move |_: MouseEvent| command);
    let tool = |icon: Icon, label: &str, command| {
        html! { <button class="quiet opener" onclick={send(command)}>{ icon.view() }<span>{ label }</span></button> }
    };
    let (icon, label, command) = if *running {
        (Icon::Stop, "Stop", Command::Stop)
    } else {
        (Icon::Play, "Check", Command::Check)
    };
    html! {
        <header class="top">
            <h1>
                <svg viewBox="0 0 32 32" aria-hidden="true">
                    <path class="hue-1" d="M3 23c13 0 13-14 26-14" />
                    <path class="hue-0" d="M3 9c13 0 13 14 26 14" />
                </svg>
                <span>{ if *embedded { title } else { "Interleave" } }</span>
            </h1>
            if *embedded {
                <span class="gap" />
                { tool(Icon::Outward, "Open in playground", Command::OpenInPlayground) }
            } else {
                <button class="chooser" aria-haspopup="dialog" onclick={send(Command::Show(Panel::Examples))}>
                    <small>{ "Examples" }</small>{ " " }<span>{ title }</span>{ Icon::Forward.view() }
                </button>
                if *edited { { Icon::Loop.button("Open the original example", send(Command::OpenOriginal)) } }
                if let Some(saved) = saved {
                    <span class={classes!("saving", (!saved).then_some("failed"))}>
                        { if *saved { "Saved" } else { "Not saved" } }
                    </span>
                }
                <span class="gap" />
                { tool(Icon::Folder, "Files", Command::Show(Panel::Files)) }
                { tool(Icon::Outward, "Share", Command::Show(Panel::Share)) }
                <button class={classes!("quiet", "opener", has_options.then_some("set"))} popovertarget={FORM_ID}>
                    { Icon::Sliders.view() }<span>{ "Options" }</span>
                </button>
            }
            <button class={classes!("primary", running.then_some("running"))} onclick={send(command)}>
                { icon.view() }{ label }
            </button>
        </header>
    }
}
