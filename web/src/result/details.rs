//! The sections of a result beside its verdict and its trace. Each is absent when it has nothing to say.

use interleave_api::{Diagnostic, Location, Project, Report, Verdict};
use yew::prelude::*;

use crate::widgets::{counted, grouped, place, prose, severity_name};
use crate::workers::Outcome;
use crate::workspace::file_of;

/// A spec can print, or be wrong, without end; the page must stay quick.
const MOST_LINES: usize = 1000;
const MOST_DIAGNOSTICS: usize = 50;
const MOST_EXCERPT_LINES: usize = 8;
/// The characters kept on either side of an excerpt's marked part.
const EXCERPT_MARGIN: usize = 80;
const MOST_MARKED: usize = 800;

fn section(title: &str, class: &'static str, body: Html) -> Html {
    html! { <section class={classes!("card", class)}><h3>{ title }</h3>{ body }</section> }
}

pub(crate) fn link(text: String, location: Option<&Location>, on_jump: &Callback<Location>) -> Html {
    match location.cloned() {
        Some(location) => {
            html! {
                <button class="link" onclick={on_jump.reform(move |_| location.clone())}>{ text }</button>
            }
        }
        None => html!(text),
    }
}

pub(crate) fn left_out(total: usize, most: usize, noun: &str) -> Option<Html> {
    let rest = total.checked_sub(most).filter(|rest| *rest > 0)?;
    Some(html! { <p class="aside">{ counted(rest as u64, noun) }{ " not shown" }</p> })
}

/// The lines around a location, with the location itself marked.
fn excerpt(project: &Project, at: &Location) -> Option<Html> {
    let text = &file_of(project, &at.file)?.text;
    let (start, end) = (at.start as usize, at.end as usize);
    let before = text.get(..start)?.rsplit('\n').next()?;
    let before: String = before.chars().skip(before.chars().count().saturating_sub(EXCERPT_MARGIN)).collect();
    let whole = text.get(start..end)?;
    let marked: String =
        whole.split_inclusive('\n').take(MOST_EXCERPT_LINES).flat_map(str::chars).take(MOST_MARKED).collect();
    let after = if marked.len() < whole.len() { "…" } else { text.get(end..)?.split('\n').next()? };
    let after: String = after.chars().take(EXCERPT_MARGIN).collect();
    Some(html! { <pre class="excerpt" tabindex="0">{ before }<mark>{ marked }</mark>{ after }</pre> })
}

pub(super) fn violated(
    Outcome { report, project, .. }: &Outcome,
    on_jump: &Callback<Location>,
) -> Option<Html> {
    let at = report.violated_at.as_ref()?;
    Some(html! { <div class="violated">{ excerpt(project, at) }{ link(place(at), Some(at), on_jump) }</div> })
}

pub(crate) fn diagnostic(diagnostic: &Diagnostic, project: &Project, on_jump: &Callback<Location>) -> Html {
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
            <p><b>{ severity }</b>{ " " }{ field }{ prose(&diagnostic.message) }</p>
            if let Some(at) = at {
                { link(place(at), Some(at), on_jump) }
                { excerpt(project, at) }
            }
            if let Some(help) = &diagnostic.help {
                <p class="help">{ prose(help) }</p>
            }
            for related in &diagnostic.related {
                <p class="help">
                    { link(place(&related.location), Some(&related.location), on_jump) }{ " " }
                    { prose(&related.message) }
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
            for found in diagnostics.iter().take(MOST_DIAGNOSTICS) {
                { diagnostic(found, project, on_jump) }
            }
            { left_out(diagnostics.len(), MOST_DIAGNOSTICS, "message") }
        </>
    }
}

pub(super) fn checked(Outcome { report, project, is_shared, .. }: &Outcome) -> Option<Html> {
    let checked = &report.checked;
    if *checked == Default::default() {
        return None;
    }
    let row = |term: &str, names: &[String], otherwise: Option<&str>| {
        let names = match names {
            [] => html!(otherwise?),
            _ => names.iter().map(|name| html!(<code>{ name }</code>)).collect(),
        };
        Some(html! { <><dt>{ term }</dt><dd>{ names }</dd></> })
    };
    let constants: Vec<_> =
        checked.constants.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let body = html! {
        <dl>
            { row("Behaviour", &checked.behaviour, None) }
            { row("Constants", &constants, None) }
            { row("Invariants", &checked.invariants, Some("none")) }
            { row("Properties", &checked.properties, Some("none")) }
            { row("Deadlock", &[], Some(if checked.deadlock { "counts as an error" } else { "allowed" })) }
            { row("Only within", &checked.constraints, None) }
            { row("PlusCal", &[], project.as_written.then_some("the translation as written")) }
        </dl>
    };
    let title = match report.verdict {
        _ if *is_shared => "What this one trace was held against",
        Verdict::Ok => "What was checked",
        _ => "What the run set out to check",
    };
    Some(section(title, "checked", body))
}

pub(super) fn output(report: &Report) -> Option<Html> {
    let shown = report.output.chunks(MOST_LINES).next()?;
    let body = html! {
        <><pre tabindex="0">{ shown.join("\n") }</pre>{ left_out(report.output.len(), MOST_LINES, "line") }</>
    };
    Some(section("Printed", "output", body))
}

pub(super) fn coverage(report: &Report, on_jump: &Callback<Location>) -> Option<Html> {
    let most = report.coverage.iter().map(|action| action.generated).max()?.max(1);
    let never = if report.verdict == Verdict::Ok { "never taken" } else { "not taken so far" };
    let body = html! {
        <>
            <table>
                <thead>
                    <tr><th>{ "Action" }</th><td /><th>{ "Taken" }</th><th>{ "New states" }</th></tr>
                </thead>
                <tbody>
                    for action in report.coverage.iter().take(MOST_LINES) {
                        <tr>
                            <th scope="row">
                                { link(action.action.clone(), action.location.as_ref(), on_jump) }
                            </th>
                            <td class="share">
                                if action.generated == 0 {
                                    { never }
                                } else {
                                    <div style={format!("width: {}%", action.generated * 100 / most)} />
                                }
                            </td>
                            <td>{ grouped(action.generated) }</td>
                            <td>{ grouped(action.distinct) }</td>
                        </tr>
                    }
                </tbody>
            </table>
            { left_out(report.coverage.len(), MOST_LINES, "action") }
        </>
    };
    Some(section("Coverage", "coverage", body))
}
