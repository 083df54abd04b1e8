//! Shows a one-line field for a TLA+ expression.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub(super) struct ExpressionInputProps {
    pub(super) label: &'static str,
    pub(super) button_label: &'static str,
    pub(super) on_enter: Callback<String>,
}

#[component]
pub(super) fn ExpressionInput(
    ExpressionInputProps { label, button_label, on_enter }: &ExpressionInputProps,
) -> Html {
    let field = use_node_ref();
    let enter = {
        let field = field.clone();
        let on_enter = on_enter.clone();
        Callback::from(move |()| {
            if let Some(field) =
                field.cast::<HtmlInputElement>().filter(|field| !field.value().trim().is_empty())
            {
                on_enter.emit(field.value().trim().into());
                field.select();
            }
        })
    };
    // This is no `form`, because a sandboxed frame may not submit one.
    let onkeydown = {
        let enter = enter.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Enter" {
                enter.emit(());
            }
        }
    };
    html! {
        <div class="prompt">
            <input
                ref={field}
                aria-label={*label}
                placeholder={*label}
                spellcheck="false"
                autocapitalize="off"
                {onkeydown}
            />
            <button class="outlined" onclick={enter.reform(|_| ())}>{ *button_label }</button>
        </div>
    }
}
