//! Draws the source pane: the tabs, the two editors, and the problems found as the user types.

mod editor;
mod tabs;

use std::collections::BTreeMap;
use std::rc::Rc;

use interleave_api::{Coverage, Diagnostic, Location, Name, Severity};
use interleave_worker::Overview;
use yew::prelude::*;

use crate::config::{ConfigForm, FORM_ID, config_menu};
use crate::gallery::{Example, SizeMenu};
use crate::identity::ByIdentity;
use crate::widgets::{Icon, place, pluralised, severity_name, with_code_spans};
use crate::workspace::{Document, Edit, Workspace};
use editor::{CONFIG_LABEL, Editor};
pub(crate) use editor::{Jump, highlight};
use tabs::Tabs;

/// A note gives a CSS class to a line of a file.
#[derive(Clone, PartialEq)]
pub(crate) struct LineNote {
    pub(crate) file: String,
    pub(crate) line: u32,
    pub(crate) class: String,
}

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub(crate) workspace: Workspace,
    pub(crate) example: Option<Rc<Example>>,
    pub(crate) embedded: bool,
    /// These were found without running the spec. There are none before the first analysis.
    pub(crate) analysed: Option<ByIdentity<Vec<Diagnostic>>>,
    /// A run finds more, such as an evaluation that fails.
    pub(crate) run_diagnostics: Vec<Diagnostic>,
    pub(crate) overview: Rc<Overview>,
    /// The last check's coverage is shown while the text is unchanged.
    pub(crate) coverage: Vec<Coverage>,
    /// The step that the player shows is defined here.
    pub(crate) step: Option<Location>,
    /// The last inspection's marks are shown while the text is unchanged.
    pub(crate) notes: Vec<LineNote>,
    pub(crate) jump: Option<ByIdentity<Jump>>,
    pub(crate) on_edit: Callback<Edit>,
    pub(crate) on_jump: Callback<Location>,
    pub(crate) on_go_to: Callback<(String, u32, u32)>,
    /// The pane calls this when it gets the focus.
    pub(crate) on_focus: Callback<()>,
}

#[component]
pub(crate) fn SourcePane(props: &Props) -> Html {
    let Props { workspace, example, embedded, analysed, overview, step, jump, on_edit, .. } = props;
    let mut diagnostics = analysed.as_deref().cloned().unwrap_or_default();
    for found in &props.run_diagnostics {
        if found.location.is_some() && !diagnostics.contains(found) {
            diagnostics.push(found.clone());
        }
    }
    let main = &workspace.modules()[0];
    let shown = workspace.shown();
    let config = workspace.config();
    let names = use_memo(
        (overview.clone(), main.file_name(), shown.file_name()),
        |(overview, main, shown)| {
            let of = |file: &str| {
                overview.names.iter().find(|it| it.file == file).map_or(&[][..], |it| &it.names)
            };
            let global: Rc<[Name]> =
                of(main).iter().filter(|name| name.scope.is_none()).cloned().collect();
            (global, Rc::<[Name]>::from(of(shown)))
        },
    );
    let editor = |label, document: &Document, file: &str, names: &Rc<[Name]>| {
        let is_here =
            |location: &Option<Location>| location.as_ref().is_some_and(|at| at.file == file);
        let notes = props
            .notes
            .iter()
            .filter(|note| note.file == file)
            .map(|note| (note.line, note.class.clone()));
        let step = step.iter().filter(|_| is_here(step)).map(|at| (at.line, "cm-step".into()));
        let notes: Vec<_> = notes.chain(step).collect();
        html! {
            <Editor
                {label}
                document={document.clone()}
                diagnostics={diagnostics.iter().filter(|it| is_here(&it.location)).cloned().collect::<Vec<_>>()}
                analysed={analysed.clone()}
                {notes}
                coverage={taken_by_line(&props.coverage, file)}
                names={names.clone()}
                generated_names={overview.generated_names.clone()}
                jump={jump.clone()}
                on_go_to={props.on_go_to.clone()}
                on_edit={on_edit.clone()}
            />
        }
    };

    // The translation stays open until another document is shown, or a jump needs the algorithm.
    let asked = use_state(|| None);
    let request = Some((shown.document.id, jump.clone()));
    let translation = overview.translations.iter().find(|(file, _)| *file == shown.file_name());
    let is_translated = translation.is_some() && *asked == request;
    let generated = use_memo(translation.filter(|_| is_translated).cloned(), |translation| {
        let mut document =
            Document::new(generated_part(translation.as_ref()?.1.as_deref()).to_owned());
        document.is_read_only = true;
        Some(document)
    });
    let toggle = move |_| asked.set(request.clone().filter(|_| !is_translated));

    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.severity == Severity::Error);
    let files_with_errors: Vec<_> =
        errors.filter_map(|error| Some(error.location.as_ref()?.file.clone())).collect();
    let config_id = config.id;
    let on_change = on_edit.reform(move |text| Edit::Write(config_id, text));
    html! {
        <section class="source" aria-label="Source" onfocusin={props.on_focus.reform(drop)}>
            <Tabs workspace={workspace.clone()} {files_with_errors} is_fixed={*embedded} on_edit={on_edit.clone()}>
                if translation.is_some() {
                    <button class="quiet translate" aria-pressed={is_translated.to_string()} onclick={toggle}>
                        <span>{ "Generated " }</span>{ "TLA+" }
                    </button>
                }
            </Tabs>
            <div class="spec" hidden={is_translated}>
                { editor("Spec", &shown.document, &shown.file_name(), &names.1) }
            </div>
            if let Some(document) = &*generated {
                <div class="spec generated">{ editor("Translation", document, "", &names.0) }</div>
            }
            <div class="config-title">
                if config.is_read_only && !main.document.is_read_only {
                    // An exercise is solved only under the configuration that it came with.
                    <h2>{ workspace.config_name() }</h2>
                } else {
                    { config_menu(workspace, on_edit) }
                }
                if config.is_read_only {
                    <span>{ "locked" }</span>
                } else {
                    if let Some(example) = example {
                        <SizeMenu example={example.clone()} config={config.text.clone()} on_change={&on_change} />
                    }
                    <button class="quiet" popovertarget={FORM_ID}>
                        { Icon::Sliders.view() }{ "Edit as a form" }
                    </button>
                    <ConfigForm
                        text={workspace.effective_config().to_owned()}
                        names={names.0.clone()}
                        generated_names={overview.generated_names.clone()}
                        {on_change}
                    />
                }
            </div>
            <div class="config">{ editor(CONFIG_LABEL, config, &workspace.config_name(), &names.0) }</div>
            <footer class="problems">
                if analysed.is_some() || !diagnostics.is_empty() { { first_problem(&diagnostics, &props.on_jump) } }
            </footer>
        </section>
    }
}

fn generated_part(module: Option<&str>) -> &str {
    let Some(text) = module else { return "\\* The text has errors, so it has no translation." };
    let start = text.find("\\* BEGIN TRANSLATION").unwrap_or(0);
    let end = text[start..].find("\\* END TRANSLATION").map_or(text.len(), |end| start + end);
    text[start..end].split_once('\n').map_or(text, |(_, part)| part.trim())
}

/// A process's action has one entry for each process, and they share a line.
fn taken_by_line(coverage: &[Coverage], file: &str) -> Vec<(u32, f64)> {
    let mut lines = BTreeMap::new();
    for Coverage { location, generated, .. } in coverage {
        if let Some(location) = location.as_ref().filter(|location| location.file == file) {
            *lines.entry(location.line).or_default() += *generated as f64;
        }
    }
    lines.into_iter().collect()
}

/// Draws one line whatever the number of problems, so that the editors do not move while the user
/// types.
fn first_problem(diagnostics: &[Diagnostic], on_jump: &Callback<Location>) -> Html {
    let of =
        |severity| diagnostics.iter().filter(move |diagnostic| diagnostic.severity == severity);
    let Some(first) = of(Severity::Error).chain(of(Severity::Warning)).next() else {
        return html! { <span class="clean">{ Icon::Tick.view() }{ "No problems in the text" }</span> };
    };
    let severity = severity_name(first.severity);
    let onclick = first.location.clone().map(|location| on_jump.reform(move |_| location.clone()));
    html! {
        <button class={severity} {onclick}>
            <b>{ pluralised(of(first.severity).count() as u64, severity) }</b>
            <span class="place">{ first.location.as_ref().map(place) }</span>
            <span class="message">{ with_code_spans(&first.message) }</span>
        </button>
    }
}
