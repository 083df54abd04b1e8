//! Makes share links, and shows the dialog that hands one over.

use interleave_link::{Link, LinkError, SAFE_LENGTH};
use web_sys::HtmlInputElement;
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::dialog::Dialog;
use crate::files;
use crate::session::{Session, site_address};
use crate::widgets::with_commas;

/// Returns a link to the open text. An unchanged example goes by its name.
pub(crate) fn link_to(session: &Session) -> Link {
    let mut link = Link::default();
    let Some(workspace) = session.workspace() else { return link };
    let spec = workspace.spec();
    link.example = session.example().map(|example| example.name.clone());
    link.shown = workspace.shown_index();
    match session.example().filter(|example| example.is(&spec)) {
        Some(example) => {
            link.digest = Some(example.digest());
            link.config = Some(spec.config).filter(|config| *config != example.spec.config);
            link.argument =
                Some(spec.argument).filter(|argument| *argument != example.spec.argument);
        }
        None => {
            link.modules = spec.modules;
            link.config = Some(spec.config);
            link.config_name = spec.config_name;
            link.other_configs = spec.other_configs;
            link.argument = Some(spec.argument).filter(|argument| *argument != Default::default());
        }
    }
    link
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) link: Link,
    /// The dialog stands in for a new tab, which the browser has refused.
    pub(crate) is_blocked: bool,
    pub(crate) on_close: Callback<()>,
}

#[component]
pub(crate) fn ShareDialog(Props { link, is_blocked, on_close }: &Props) -> Html {
    let content = match link.to_fragment() {
        Ok(fragment) => fields(link, &fragment, *is_blocked),
        Err(error) => no_link(error),
    };
    html! { <Dialog title="Share" class="share" on_close={on_close.clone()}>{ content }</Dialog> }
}

fn no_link(error: LinkError) -> Html {
    html! { <p class="caution" role="alert">{ format!("There is no link: {error}. Download the files instead.") }</p> }
}

fn fields(link: &Link, fragment: &str, is_blocked: bool) -> Html {
    let site = site_address();
    let address = format!("{site}#{fragment}");
    let frame = format!(
        "<iframe src=\"{}?embed#{fragment}\" title=\"Interleave\" width=\"100%\" height=\"640\" \
         loading=\"lazy\" style=\"border: 0\"></iframe>",
        site.replace('&', "&amp;")
    );
    let what = match &link.trace {
        Some(trace) => {
            format!("the spec, and the trace at state {} of {}", trace.step + 1, trace.states.len())
        }
        None if link.argument.is_some() => "the spec, and the argument to inspect".into(),
        None => "the spec".into(),
    };
    html! {
        <>
            if is_blocked {
                <p class="caution" role="alert">
                    { "This frame may not open a tab. Copy the link, and open it yourself." }
                </p>
            }
            <CopyField label="Link" text={address.clone()} />
            <p class="remark">{ format!("It holds {what}. No server sees it.") }</p>
            if address.len() > SAFE_LENGTH {
                <p class="caution" role="alert">
                    { format!(
                        "This link has {} characters. Some mail and chat tools cut one of more than {}, so put it \
                         in a page or a file, or send the downloaded files.",
                        with_commas(address.len() as u64),
                        with_commas(SAFE_LENGTH as u64),
                    ) }
                </p>
            }
            if !is_blocked {
                <CopyField label="Frame for course notes" text={frame} />
                <p class="remark">{ "Plain HTML, for systems that strip scripts." }</p>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct FieldProps {
    label: &'static str,
    text: String,
}

#[component]
fn CopyField(FieldProps { label, text }: &FieldProps) -> Html {
    let field = use_node_ref();
    let action = use_state(|| "Copy");
    let copied = field.clone();
    let set_action = action.setter();
    let onclick = move |_| {
        let Some(field) = copied.cast::<HtmlInputElement>() else { return };
        let set_action = set_action.clone();
        spawn_local(async move {
            set_action.set(if files::copy(&field).await { "Copied" } else { "Press Ctrl+C" })
        });
    };
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="beside">
            <label class="field">{ label }<input ref={field} readonly=true value={text.clone()} {onfocus} /></label>
            <button class="plain" aria-live="polite" {onclick}>{ *action }</button>
        </div>
    }
}
