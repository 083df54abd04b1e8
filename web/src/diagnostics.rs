//! Shows the checker's errors and warnings, each with the text that it is about.

use interleave_api::{Diagnostic, Location, Project};
use yew::prelude::*;

use crate::widgets::{link, omitted_note, place, severity_name, with_code_spans};
use crate::workspace::file_of;

/// A spec can have any number of errors, and the page must stay quick.
const MAX_DIAGNOSTICS: usize = 50;
const MAX_EXCERPT_LINES: usize = 8;
/// An excerpt keeps this many characters on either side of its marked part.
const EXCERPT_MARGIN: usize = 80;
const MAX_MARKED: usize = 800;

/// Returns the lines around a location, with the location itself marked.
pub(crate) fn excerpt(project: &Project, at: &Location) -> Option<Html> {
    let text = &file_of(project, &at.file)?.text;
    let (start, end) = (at.start as usize, at.end as usize);
    let before = text.get(..start)?.rsplit('\n').next()?;
    let before: String =
        before.chars().skip(before.chars().count().saturating_sub(EXCERPT_MARGIN)).collect();
    let whole = text.get(start..end)?;
    let marked: String = whole
        .split_inclusive('\n')
        .take(MAX_EXCERPT_LINES)
        .flat_map(str::chars)
        .take(MAX_MARKED)
        .collect();
    let after =
        if marked.len() < whole.len() { "…" } else { text.get(end..)?.split('\n').next()? };
    let after: String = after.chars().take(EXCERPT_MARGIN).collect();
    Some(
        html! { <pre class="excerpt" tabindex="0">{ before }<mark>{ marked }</mark>{ after }</pre> },
    )
}

pub(crate) fn diagnostic(
    diagnostic: &Diagnostic,
    project: &Project,
    on_jump: &Callback<Location>,
) -> Html {
    let severity = severity_name(diagnostic.severity);
    // A formula that was typed into a field is in no file, and goes by the field's name.
    let (at, field) = match &diagnostic.location {
        Some(at) if file_of(project, &at.file).is_some() => (Some(at), None),
        at => (
            None,
            at.as_ref()
                .filter(|at| at.file != "expression")
                .map(|at| format!("In “{}”, at character {}: ", at.file, at.column)),
        ),
    };
    html! {
        <article class={classes!("card", "diagnostic", severity)}>
            <p><b>{ severity }</b>{ " " }{ field }{ with_code_spans(&diagnostic.message) }</p>
            if let Some(at) = at {
                { link(place(at), Some(at), on_jump) }
                { excerpt(project, at) }
            }
            if let Some(help) = &diagnostic.help {
                <p class="help">{ with_code_spans(help) }</p>
            }
            for related in &diagnostic.related {
                <p class="help">
                    { link(place(&related.location), Some(&related.location), on_jump) }{ " " }
                    { with_code_spans(&related.message) }
                </p>
            }
        </article>
    }
}

pub(crate) fn diagnostics(
    diagnostics: &[Diagnostic],
    project: &Project,
    on_jump: &Callback<Location>,
) -> Html {
    html! {
        <>
            for found in diagnostics.iter().take(MAX_DIAGNOSTICS) {
                { diagnostic(found, project, on_jump) }
            }
            { omitted_note(diagnostics.len(), MAX_DIAGNOSTICS, "message") }
        </>
    }
}
