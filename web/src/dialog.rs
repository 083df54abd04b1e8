//! Shows a modal dialog, which is open for as long as it is rendered.

use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

use crate::widgets::Icon;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) title: &'static str,
    pub(crate) class: &'static str,
    pub(crate) on_close: Callback<()>,
    pub(crate) children: Html,
}

#[component]
pub(crate) fn Dialog(Props { title, class, on_close, children }: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let dialog = node.cast::<HtmlDialogElement>();
        if let Some(dialog) = &dialog {
            dialog.show_modal().ok();
        }
        // Closing, unlike removing, gives the focus back.
        move || {
            if let Some(dialog) = dialog {
                dialog.close();
            }
        }
    });
    // The content fills the dialog, so a press on the dialog itself is one on its backdrop.
    let close = on_close.clone();
    let onmousedown = move |event: MouseEvent| {
        if event.target_unchecked_into::<Element>().tag_name() == "DIALOG" {
            close.emit(());
        }
    };
    html! {
        <dialog ref={node} class={*class} aria-label={*title} onclose={on_close.reform(drop)} {onmousedown}>
            <div class="dialog-body">
                <h2>{ title }</h2>
                { children.clone() }
                <span class="closer">{ Icon::Cross.button("Close", on_close.reform(drop)) }</span>
            </div>
        </dialog>
    }
}
