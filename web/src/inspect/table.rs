//! Actions as function tables: a row for each case, with its conditions and the variables' new values.

use interleave_api::{Column, Table};
use yew::prelude::*;

use super::Board;
use crate::widgets::counted;

pub(super) fn view(board: &Board) -> Html {
    let tables = &board.inspected.findings.tables;
    html! {
        if !tables.is_empty() {
            <section class="card tables">
                <h3>{ "The actions as tables" }</h3>
                for (index, Table { action, columns, .. }) in tables.iter().enumerate() {
                    <details open={index == 0}>
                        <summary><code>{ action }</code>{ " " }<small>{ counted(columns.len() as u64, "case") }</small></summary>
                        { table(action, columns) }
                    </details>
                }
            </section>
        }
    }
}

fn table(action: &str, cases: &[Column]) -> Html {
    let mut variables: Vec<&String> = Vec::new();
    for variable in cases.iter().flat_map(|case| case.changes.keys()) {
        variables.extend((!variables.contains(&variable)).then_some(variable));
    }
    let row = |(case, number): (&Column, usize)| {
        html! {
            <tr>
                <th scope="row" class="number">{ number }</th>
                <td class="conditions">
                    if case.conditions.is_empty() { { "always" } }
                    for condition in &case.conditions { <div>{ condition }</div> }
                </td>
                if case.impossible {
                    <td class="same" colspan={variables.len().max(1).to_string()}>{ "cannot occur" }</td>
                } else {
                    for variable in &variables {
                        if let Some(value) = case.changes.get(*variable) { <td>{ value }</td> } else { <td class="same">{ "·" }</td> }
                    }
                }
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
                        for variable in &variables { <th scope="col"><code>{ variable }{ "'" }</code></th> }
                    </tr>
                </thead>
                <tbody>{ for cases.iter().zip(1..).map(row) }</tbody>
            </table>
        </div>
    }
}
