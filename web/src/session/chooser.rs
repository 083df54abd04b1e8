//! Asks which spec to open, when the files hold several.

use std::rc::Rc;

use yew::prelude::*;

use super::SessionEvent;
use crate::dialog::Dialog;
use crate::files::Candidate;
use crate::widgets::pluralised;

pub(crate) fn chooser(candidates: &Rc<[Candidate]>, on_event: &Callback<SessionEvent>) -> Html {
    let row = |(index, candidate): (usize, &Candidate)| {
        let Candidate { path, spec, lacks_config, .. } = candidate;
        let name = spec.config_name.as_ref().unwrap_or(&spec.modules[0].name);
        let config = match spec.other_configs.len() as u64 {
            _ if *lacks_config => "no .cfg file".to_owned(),
            0 => format!("{name}.cfg"),
            others => format!("{name}.cfg and {}", pluralised(others, "other configuration")),
        };
        html! {
            <li>
                <button class="draft" onclick={on_event.reform(move |_| SessionEvent::Choose(Some(index)))}>
                    <b>{ path }</b>{ " " }
                    <span>{ config }{ " · " }{ pluralised(spec.modules.len() as u64, "module") }</span>
                </button>
            </li>
        }
    };
    html! {
        <Dialog title="Which spec?" class="files" on_close={on_event.reform(|()| SessionEvent::Choose(None))}>
            <p class="remark">{ "These files hold several specs. Each opens with the files of its own folder." }</p>
            <ul>{ for candidates.iter().enumerate().map(row) }</ul>
        </Dialog>
    }
}
