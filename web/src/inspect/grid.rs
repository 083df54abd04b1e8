//! Obligations that set claims against steps, as a grid.

use interleave_api::{Location, Obligation, Topic};
use yew::prelude::*;

use super::FindingsContext;
use super::mark::Mark;
use crate::widgets::omitted_note;

/// Beyond this many columns there is room only for line numbers or upright names.
const MAX_WIDE_COLUMNS: usize = 5;
const MAX_CELLS: usize = 5000;

/// The heading of a row or a column.
#[derive(PartialEq)]
struct Header<'a> {
    name: &'a str,
    /// In an outline, what stands there says more than a name.
    place: Option<&'a Location>,
}

fn headers(Obligation { topic, location, cause, .. }: &Obligation) -> [Header<'_>; 2] {
    let named = |name| Header { name, place: None };
    match topic {
        Topic::Initiation { conjunct } => [named("Init"), named(conjunct)],
        Topic::Preservation { action, conjunct } => [named(action), named(conjunct)],
        Topic::Interference { assertion, action, .. } => [
            Header { name: assertion, place: location.as_ref() },
            Header { name: action, place: cause.as_ref() },
        ],
        _ => [named(""), named("")],
    }
}

pub(super) fn view(context: &FindingsContext, heading: &str, members: &[usize]) -> Html {
    let (inspected, mut sides) = (&context.inspected, [Vec::new(), Vec::new()]);
    let mut cells: Vec<Vec<usize>> = Vec::new();
    // The obligations come row by row.
    for &index in members {
        let [row, column] = headers(&inspected.findings.obligations[index]);
        if sides[0].last() != Some(&row) {
            sides[0].push(row);
            cells.push(Vec::new());
        }
        sides[1].extend((cells.len() == 1).then_some(column));
        cells.last_mut().into_iter().for_each(|row| row.push(index));
    }
    if sides[1].len() > sides[0].len().max(MAX_WIDE_COLUMNS) && sides[0][0].place.is_none() {
        cells = (0..sides[1].len())
            .map(|at| cells.iter().filter_map(|row| row.get(at).copied()).collect())
            .collect();
        sides.reverse();
    }
    let [rows, columns] = sides;
    let header = |scope: &'static str, Header { name, place }: &Header| {
        let text = context.quote(*place).unwrap_or_else(|| (*name).into());
        let short = text.trim_start_matches("{|").trim_end_matches("|}");
        let short = short
            .strip_prefix("atomic ")
            .map_or(short, |body| body.trim_end_matches(" end"))
            .trim()
            .to_owned();
        html! {
            <th {scope} title={text}>
                <span>if let Some(place) = place { <small>{ place.line }</small> }<code>{ short }</code></span>
            </th>
        }
    };
    let cell = |&index: &usize| {
        let (mark, name) = (
            Mark::of(inspected, index),
            inspected.findings.obligations[index].name.replace('`', ""),
        );
        let label = format!("{name}: {}", mark.class_name());
        html! {
            <td>
                <button
                    aria-label={label.clone()}
                    title={label}
                    aria-pressed={(context.chosen == Some(index)).to_string()}
                    // Tab goes from one trouble to the next, and not through hundreds of ticks.
                    tabindex={if mark.is_failure() || index == members[0] { "0" } else { "-1" }}
                    onclick={context.toggle(index)}
                >
                    { mark.view() }
                </button>
            </td>
        }
    };
    let most_rows = MAX_CELLS / columns.len().max(1);
    let legend = [
        (Mark::Holds, "holds"),
        (Mark::Vacuous, "cannot happen"),
        (Mark::Refuted, "refuted"),
        (Mark::Unknown, "not decided"),
        (Mark::Error, "evaluation fails"),
    ];
    let is_used =
        |&(mark, _): &(Mark, _)| members.iter().any(|&index| Mark::of(inspected, index) == mark);
    html! {
        <section class={classes!("card", "grid", (columns.len() > MAX_WIDE_COLUMNS).then_some("crowded"))}>
            <h3>{ heading }</h3>
            <div class="scroller">
                <table>
                    <thead><tr><td />for column in &columns { { header("col", column) } }</tr></thead>
                    <tbody>
                        for (row, cells) in rows.iter().zip(&cells).take(most_rows) {
                            <tr>{ header("row", row) }{ for cells.iter().map(cell) }</tr>
                        }
                    </tbody>
                </table>
            </div>
            { omitted_note(rows.len(), most_rows, "row") }
            <p class="legend" aria-hidden="true">
                for (mark, words) in legend.into_iter().filter(is_used) { <span>{ mark.view() }{ words }</span> }
            </p>
        </section>
    }
}
