//! Draws the sections of a result beside its verdict and its trace. Each is absent when it has
//! nothing to say.

use interleave_api::{Location, Report, Verdict};
use yew::prelude::*;

use crate::diagnostics::excerpt;
use crate::widgets::{link, omitted_note, place, with_commas};
use crate::workers::Outcome;

/// A spec can print without end, and the page must stay quick.
const MAX_LINES: usize = 1000;

fn section(title: &str, class: &'static str, body: Html) -> Html {
    html! { <section class={classes!("card", class)}><h3>{ title }</h3>{ body }</section> }
}

pub(super) fn violated(
    Outcome { report, project, .. }: &Outcome,
    on_jump: &Callback<Location>,
) -> Option<Html> {
    let at = report.violated_at.as_ref()?;
    Some(
        html! { <div class="violated">{ excerpt(project, at) }{ link(place(at), Some(at), on_jump) }</div> },
    )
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
    let shown = report.output.chunks(MAX_LINES).next()?;
    let body = html! {
        <><pre tabindex="0">{ shown.join("\n") }</pre>{ omitted_note(report.output.len(), MAX_LINES, "line") }</>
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
                    for action in report.coverage.iter().take(MAX_LINES) {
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
                            <td>{ with_commas(action.generated) }</td>
                            <td>{ with_commas(action.distinct) }</td>
                        </tr>
                    }
                </tbody>
            </table>
            { omitted_note(report.coverage.len(), MAX_LINES, "action") }
        </>
    };
    Some(section("Coverage", "coverage", body))
}
