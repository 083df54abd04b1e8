//! Shows the Files dialog, which opens and downloads files and lists the user's specs.

use std::rc::Rc;

use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::SessionEvent;
use super::drafts::DraftEntry;
use crate::dialog::Dialog;
use crate::gallery;
use crate::widgets::{Icon, after_confirming, pluralised};

const ACCEPTED: &str = ".tla,.cfg,.zip,.launch";

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) drafts: Rc<[DraftEntry]>,
    pub(crate) current: Option<String>,
    pub(crate) is_loading: bool,
    pub(crate) notice: Option<String>,
    pub(crate) on_event: Callback<SessionEvent>,
    pub(crate) on_download: Callback<()>,
    pub(crate) on_close: Callback<()>,
}

#[component]
pub(crate) fn FilesDialog(props: &Props) -> Html {
    let Props { drafts, current, is_loading, notice, on_event, on_download, on_close } = props;
    let file_picker = use_node_ref();
    let folder_picker = use_node_ref();
    let address = use_node_ref();
    let pick = |picker: &NodeRef| {
        let picker = picker.clone();
        move |_| {
            if let Some(picker) = picker.cast::<HtmlInputElement>() {
                picker.click();
            }
        }
    };
    let onchange = on_event.reform(|event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        let files = picker.files().map(|files| js_sys::Array::from(&files)).unwrap_or_default();
        picker.set_value("");
        SessionEvent::Files(files)
    });
    let field = address.clone();
    let onsubmit = on_event.reform(move |event: SubmitEvent| {
        event.prevent_default();
        SessionEvent::Address(
            field.cast::<HtmlInputElement>().map(|field| field.value()).unwrap_or_default(),
        )
    });
    let row = |(id, draft): &DraftEntry| {
        let (name, facts) = match draft {
            Ok(draft) => {
                let lines = draft.spec.modules[0].text.lines().count() as u64;
                let origin = draft
                    .example
                    .as_ref()
                    .filter(|name| gallery::BLANKS.iter().all(|(blank, _)| blank != name));
                let origin =
                    origin.map_or(String::new(), |name| format!(" · from the example {name}"));
                let facts =
                    format!("{} · {}{origin}", time(draft.saved), pluralised(lines, "line"));
                (draft.spec.modules[0].name.clone(), facts)
            }
            Err(cause) => ("A spec that cannot be read".into(), (*cause).into()),
        };
        let question = format!("Delete {name} for good?");
        let deleted_id = id.clone();
        let on_delete = on_event.reform(move |()| SessionEvent::Delete(deleted_id.clone()));
        let delete = after_confirming(question, on_delete);
        let chosen = id.clone();
        html! {
            <li key={id.clone()}>
                <button
                    class="draft"
                    aria-current={(current.as_ref() == Some(id)).to_string()}
                    disabled={draft.is_err()}
                    onclick={on_event.reform(move |_| SessionEvent::Draft(chosen.clone()))}
                >
                    <b>{ name }</b><span>{ facts }</span>
                </button>
                { Icon::Bin.button("Delete", delete) }
            </li>
        }
    };
    html! {
        <Dialog title="Files" class="files" on_close={on_close.clone()}>
            <div class="actions">
                for (name, label) in gallery::BLANKS {
                    <button class="plain" onclick={on_event.reform(move |_| SessionEvent::Example(name.into()))}>
                        { Icon::Plus.view() }{ label }
                    </button>
                }
            </div>
            <div class="actions">
                <button class="plain" onclick={pick(&file_picker)}>{ Icon::Folder.view() }{ "Open files" }</button>
                <button class="plain" onclick={pick(&folder_picker)}>{ Icon::Folder.view() }{ "Open a folder" }</button>
                <button class="plain" onclick={on_download.reform(drop)}>{ Icon::Down.view() }{ "Download" }</button>
                <input ref={file_picker} type="file" accept={ACCEPTED} multiple=true hidden=true onchange={&onchange} />
                <input ref={folder_picker} type="file" webkitdirectory=true hidden=true {onchange} />
            </div>
            <p class="remark">{ "You can also drop .tla and .cfg files, a folder or a zip on the page." }</p>
            <form class="beside" {onsubmit}>
                <label class="field">
                    { "Address of a .tla file" }
                    <input ref={address} type="url" required=true placeholder="https://…/Spec.tla" />
                </label>
                <button class="plain">{ if *is_loading { "Opening…" } else { "Open" } }</button>
            </form>
            if let Some(notice) = notice { <p class="caution" role="alert">{ notice }</p> }
            <h3>{ "Your specs" }</h3>
            if drafts.is_empty() {
                <p class="remark">{ "Whatever you edit is saved in this browser, and listed here." }</p>
            }
            <ul>{ for drafts.iter().map(row) }</ul>
        </Dialog>
    }
}

/// Formats a time to the second, which tells apart the copies that two tabs have made.
fn time(milliseconds: u64) -> String {
    let options = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "medium"}"#)
        .unwrap_or_default();
    js_sys::Date::new(&JsValue::from(milliseconds as f64))
        .to_locale_string("en-GB", &options)
        .into()
}
