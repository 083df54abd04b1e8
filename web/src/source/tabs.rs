//! Draws a tab for each module, and the buttons that add, rename and remove them.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::widgets::{Icon, after_confirming};
use crate::workspace::{Edit, Module, Workspace};

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub(super) workspace: Workspace,
    pub(super) files_with_errors: Vec<String>,
    /// Modules cannot be added, renamed or removed.
    pub(super) is_fixed: bool,
    pub(super) on_edit: Callback<Edit>,
    pub(super) children: Html,
}

#[component]
pub(super) fn Tabs(
    Props { workspace, files_with_errors, is_fixed, on_edit, children }: &Props,
) -> Html {
    let renaming = use_state(|| false);
    let rename = |on: bool| {
        let renaming = renaming.setter();
        Callback::from(move |()| renaming.set(on))
    };
    let modules = workspace.modules();
    let shown = workspace.shown();
    let tab = |(index, module): (usize, &Module)| {
        let id = module.document.id;
        let is_shown = id == shown.document.id;
        if is_shown && *renaming && !is_fixed {
            return html! {
                <NameField workspace={workspace.clone()} on_edit={on_edit.clone()} on_close={rename(false)} />
            };
        }
        html! {
            <button
                class="tab"
                aria-current={is_shown.to_string()}
                onclick={on_edit.reform(move |_| Edit::Show(id))}
                ondblclick={rename(true).reform(drop)}
            >
                { module.file_name() }
                if index == 0 && modules.len() > 1 { <small>{ "main" }</small> }
                if files_with_errors.contains(&module.file_name()) { <b title="has errors">{ "!" }</b> }
            </button>
        }
    };
    let question = format!("Remove {} and its text?", shown.file_name());
    let remove = after_confirming(question, on_edit.reform(|()| Edit::Remove));
    html! {
        <nav class="tabs" aria-label="Modules">
            <div class="tab-list">{ for modules.iter().enumerate().map(tab) }</div>
            if !is_fixed { { Icon::Plus.button("Add a module", on_edit.reform(|_| Edit::Add)) } }
            <span class="gap" />
            { children.clone() }
            if !is_fixed {
                if shown.document.id != modules[0].document.id {
                    { Icon::Flag.button("Make this the main module", on_edit.reform(|_| Edit::MakeMain)) }
                }
                { Icon::Pencil.button("Rename this module", rename(true).reform(drop)) }
                if modules.len() > 1 {
                    { Icon::Bin.button("Remove this module", remove) }
                }
            }
        </nav>
    }
}

#[derive(PartialEq, Properties)]
struct NameProps {
    workspace: Workspace,
    on_edit: Callback<Edit>,
    on_close: Callback<()>,
}

#[component]
fn NameField(NameProps { workspace, on_edit, on_close }: &NameProps) -> Html {
    let input = use_node_ref();
    use_effect_with((input.clone(), workspace.shown().name.clone()), |(input, name)| {
        if let Some(input) = input.cast::<HtmlInputElement>() {
            input.set_value(name);
            input.focus().ok();
            input.select();
        }
    });
    let workspace = workspace.clone();
    let on_edit = on_edit.clone();
    let close = on_close.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let name = input.value().trim().trim_end_matches(".tla").to_owned();
        input.set_custom_validity("");
        match (event.key().as_str(), workspace.name_error(&name)) {
            ("Enter", Some(error)) => {
                input.set_custom_validity(error);
                input.report_validity();
            }
            ("Enter", None) => {
                on_edit.emit(Edit::Rename(name));
                close.emit(());
            }
            ("Escape", _) => close.emit(()),
            _ => {}
        }
    };
    html! {
        <input
            ref={input}
            aria-label="Module name"
            spellcheck="false"
            {onkeydown}
            onblur={on_close.reform(drop)}
        />
    }
}
