//! Prints the obligations that form grids: actions against conjuncts, or against assertions.

use std::io::{Result, Write};

use indexmap::IndexMap;
use interleave_api::{Location, Obligation, Status, Topic};

use super::{MARK_WIDTH, mark};
use crate::report::BOLD;
use crate::sources::printable;

/// More columns than this wrap in a terminal.
const MAX_COLUMNS: usize = 8;

/// Each row has its cells, with the headings of their columns.
type Grid = IndexMap<String, Vec<(String, Status)>>;

fn with_line(name: &str, location: &Option<Location>) -> String {
    location.as_ref().map_or(name.into(), |location| format!("{name}:{}", location.line))
}

/// Returns the obligations that belong to no grid.
pub(super) fn write_grids<'a>(
    out: &mut impl Write,
    obligations: &'a [Obligation],
) -> Result<Vec<&'a Obligation>> {
    // An outline has a grid for each component, and an inductive invariant one without a name.
    let mut grids: IndexMap<Option<&str>, Grid> = IndexMap::new();
    let mut others = Vec::new();
    for obligation @ Obligation { topic, status, location, cause, .. } in obligations {
        let (component, row, column) = match topic {
            Topic::Initiation { conjunct } => (None, "Init".into(), conjunct.clone()),
            Topic::Preservation { action, conjunct } => (None, action.clone(), conjunct.clone()),
            Topic::Interference { component, assertion, action } => {
                (Some(component.as_str()), with_line(assertion, location), with_line(action, cause))
            }
            _ => {
                others.push(obligation);
                continue;
            }
        };
        grids.entry(component).or_default().entry(row).or_default().push((column, *status));
    }
    for (component, grid) in grids {
        if let Some(component) = component {
            writeln!(
                out,
                "{BOLD}Whether the assertions of {component} are kept by what others do{BOLD:#}"
            )?;
        }
        let is_too_wide = grid[0].len() > MAX_COLUMNS.max(grid.len());
        write_grid(out, &if is_too_wide { transposed(&grid) } else { grid })?;
    }
    Ok(others)
}

fn transposed(grid: &Grid) -> Grid {
    let mut columns = Grid::new();
    for (index, (column, _)) in grid[0].iter().enumerate() {
        let cells = grid.iter().filter_map(|(row, cells)| Some((row.clone(), cells.get(index)?.1)));
        columns.insert(column.clone(), cells.collect());
    }
    columns
}

fn write_grid(out: &mut impl Write, grid: &Grid) -> Result<()> {
    let width = grid.keys().map(|row| row.chars().count()).max().unwrap_or(0);
    let heading: String =
        grid[0].iter().map(|(column, _)| format!("  {:<MARK_WIDTH$}", printable(column))).collect();
    writeln!(out, "{BOLD}{:width$}{}{BOLD:#}", "", heading.trim_end())?;
    for (row, cells) in grid {
        write!(out, "{:width$}", printable(row))?;
        for (column, status) in cells {
            let padding = column.chars().count().saturating_sub(MARK_WIDTH);
            write!(out, "  {}{:padding$}", mark(*status), "")?;
        }
        writeln!(out)?;
    }
    writeln!(out)
}
