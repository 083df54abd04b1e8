//! The source side: tabs, the two editors, and the problems found as the user types.

mod editor;
mod tabs;

use interleave_api::{Diagnostic, Location, Severity};
use yew::prelude::*;

use crate::widgets::{Icon, counted, place, prose, severity_name};
use crate::workspace::{Document, Edit, Workspace};
use editor::Editor;
pub(crate) use editor::{Jump, colour};
use tabs::Tabs;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) workspace: Workspace,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Changes with each new set of diagnostics, even one equal to the last.
    pub(crate) reading: u32,
    /// Where the step shown in the player is defined.
    pub(crate) step: Option<Location>,
    pub(crate) jump: Option<Jump>,
    pub(crate) on_edit: Callback<Edit>,
    pub(crate) on_jump: Callback<Location>,
}

#[component]
pub(crate) fn SourcePane(
    Props { workspace, diagnostics, reading, step, jump, on_edit, on_jump }: &Props,
) -> Html {
    let editor = |document: &Document, file: String, is_config: bool| {
        let is_here = |location: &Option<Location>| location.as_ref().is_some_and(|at| at.file == file);
        html! {
            <Editor
                {is_config}
                document={document.clone()}
                diagnostics={diagnostics.iter().filter(|it| is_here(&it.location)).cloned().collect::<Vec<_>>()}
                reading={*reading}
                marked_line={step.as_ref().filter(|_| is_here(step)).map(|at| at.line)}
                jump={jump.clone()}
                on_edit={on_edit.clone()}
            />
        }
    };
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    let faulty_files: Vec<_> =
        errors.filter_map(|error| Some(error.location.as_ref()?.file.clone())).collect();
    let shown = workspace.shown();
    html! {
        <section class="source" aria-label="Source">
            <Tabs workspace={workspace.clone()} {faulty_files} on_edit={on_edit.clone()} />
            <div class="spec">{ editor(&shown.document, shown.file_name(), false) }</div>
            <h2 class="config-title">
                { workspace.config_name() }<span>{ "constants and properties" }</span>
            </h2>
            <div class="config">{ editor(workspace.config(), workspace.config_name(), true) }</div>
            <footer class="problems">{ first_problem(diagnostics, on_jump) }</footer>
        </section>
    }
}

/// One line whatever the number of problems, so that the editors keep still while the user types.
fn first_problem(diagnostics: &[Diagnostic], on_jump: &Callback<Location>) -> Html {
    let of = |severity| diagnostics.iter().filter(move |diagnostic| diagnostic.severity == severity);
    let Some(first) = of(Severity::Error).chain(of(Severity::Warning)).next() else {
        return html! { <span class="clean">{ Icon::Tick.view() }{ "No problems in the text" }</span> };
    };
    let severity = severity_name(first.severity);
    let onclick = first.location.clone().map(|location| on_jump.reform(move |_| location.clone()));
    html! {
        <button class={severity} {onclick}>
            <b>{ counted(of(first.severity).count() as u64, severity) }</b>
            <span class="place">{ first.location.as_ref().map(place) }</span>
            <span class="message">{ prose(&first.message) }</span>
        </button>
    }
}
