//! Draws obligations as a grid of claims against actions.

use interleave_api::{Location, Obligation, Topic};
use yew::prelude::*;

use super::FindingsContext;
use super::mark::Mark;
use crate::widgets::omitted_note;

/// Beyond this many columns there is room only for line numbers or upright names.
const MAX_WIDE_COLUMNS: usize = 5;
const MAX_CELLS: usize = 5000;

/// A header names a row or a column.
#[derive(PartialEq)]
struct Header<'a> {
    name: &'a str,
    /// In an outline, the source text at this place is shown instead of the name.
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

struct Grid<'a> {
    rows: Vec<Header<'a>>,
    columns: Vec<Header<'a>>,
    /// Each row has the indices of its obligations.
    cells: Vec<Vec<usize>>,
}

impl<'a> Grid<'a> {
    /// The members come row by row. A grid that would be wider than it is tall is transposed,
    /// unless it is an outline's.
    fn new(obligations: &'a [Obligation], members: &[usize]) -> Grid<'a> {
        let mut grid = Grid { rows: Vec::new(), columns: Vec::new(), cells: Vec::new() };
        for &index in members {
            let [row, column] = headers(&obligations[index]);
            if grid.rows.last() != Some(&row) {
                grid.rows.push(row);
                grid.cells.push(Vec::new());
            }
            if grid.rows.len() == 1 {
                grid.columns.push(column);
            }
            grid.cells[grid.rows.len() - 1].push(index);
        }
        let is_wide = grid.columns.len() > grid.rows.len().max(MAX_WIDE_COLUMNS);
        if is_wide && grid.rows[0].place.is_none() { grid.transposed() } else { grid }
    }

    fn transposed(self) -> Grid<'a> {
        let column = |at: usize| self.cells.iter().filter_map(|row| row.get(at).copied()).collect();
        let cells = (0..self.columns.len()).map(column).collect();
        Grid { rows: self.columns, columns: self.rows, cells }
    }
}

pub(super) fn view(context: &FindingsContext, heading: &str, members: &[usize]) -> Html {
    let result = &context.result;
    let Grid { rows, columns, cells } = Grid::new(&result.findings.obligations, members);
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
        let mark = Mark::of(result, index);
        let name = result.findings.obligations[index].name.replace('`', "");
        let label = format!("{name}: {}", mark.class_name());
        html! {
            <td>
                <button
                    aria-label={label.clone()}
                    title={label}
                    aria-pressed={(context.selected == Some(index)).to_string()}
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
        (Mark::Proved, "proved"),
        (Mark::Holds, "holds"),
        (Mark::Vacuous, "cannot happen"),
        (Mark::Refuted, "refuted"),
        (Mark::Unknown, if result.is_proof() { "not proved" } else { "not decided" }),
        (Mark::Error, "evaluation fails"),
    ];
    let is_used =
        |&(mark, _): &(Mark, _)| members.iter().any(|&index| Mark::of(result, index) == mark);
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
