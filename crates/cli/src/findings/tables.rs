//! Prints an action's function table, one column after another.

use std::io::{Result, Write};

use interleave_api::Table;

use crate::report::{BOLD, FAINT};
use crate::sources::printable;

pub(super) fn write_table(out: &mut impl Write, table: &Table) -> Result<()> {
    writeln!(out, "{BOLD}{}{BOLD:#}", printable(&table.action))?;
    for (column, number) in table.columns.iter().zip(1..) {
        let conditions = if column.conditions.is_empty() {
            "always".into()
        } else {
            column.conditions.join("  /\\  ")
        };
        writeln!(out, "{number:>4}  {}", printable(&conditions))?;
        if column.impossible {
            writeln!(out, "        {FAINT}cannot occur{FAINT:#}")?;
            continue;
        }
        for (variable, value) in &column.changes {
            let sign = if value.starts_with("\\in ") { "" } else { "= " };
            writeln!(out, "        {}' {sign}{}", printable(variable), printable(value))?;
        }
        if column.changes.is_empty() {
            writeln!(out, "        {FAINT}no change{FAINT:#}")?;
        }
    }
    writeln!(out)
}
