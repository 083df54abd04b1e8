//! Draws actions as function tables, with a row for each case, its conditions and the variables'
//! new values.

use interleave_api::{Column, Table};
use yew::prelude::*;

use super::FindingsContext;
use crate::widgets::pluralised;

pub(super) fn view(context: &FindingsContext) -> Html {
    let tables = &context.result.findings.tables;
    html! {
        if !tables.is_empty() {
            <section class="card tables">
                <h3>{ "The actions as tables" }</h3>
                for (index, Table { action, columns, .. }) in tables.iter().enumerate() {
                    <details open={index == 0}>
                        <summary><code>{ action }</code>{ " " }<small>{ pluralised(columns.len() as u64, "case") }</small></summary>
                        { table(action, columns) }
                    </details>
                }
            </section>
        }
    }
}

fn table(action: &str, cases: &[Column]) -> Html {
    let row = |(case, number): (&Column, usize)| {
        html! {
            <tr>
                <th scope="row" class="number">{ number }</th>
                <td>
                    if case.conditions.is_empty() { { "always" } }
                    for condition in &case.conditions { <div>{ condition }</div> }
                </td>
                <td class={(case.impossible || case.changes.is_empty()).then_some("same")}>
                    if case.impossible {
                        { "cannot occur" }
                    } else if case.changes.is_empty() {
                        { "no change" }
                    } else {
                        for (variable, value) in &case.changes {
                            <div><b>{ variable }{ "'" }</b>{ if value.starts_with("\\in ") { " " } else { " = " } }{ value }</div>
                        }
                    }
                </td>
            </tr>
        }
    };
    html! {
        <div class="sheet" tabindex="0" role="group" aria-label={format!("The cases of {action}")}>
            <table>
                <thead>
                    <tr>
                        <th scope="col" class="number">{ "#" }</th>
                        <th scope="col">{ "When" }</th>
                        <th scope="col">{ "New values" }</th>
                    </tr>
                </thead>
                <tbody>{ for cases.iter().zip(1..).map(row) }</tbody>
            </table>
        </div>
    }
}
