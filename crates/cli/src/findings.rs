//! The obligations of an argument, for people to read.

use std::io::{Result, Write};

use anstyle::AnsiColor;
use indexmap::IndexMap;
use indicatif::HumanCount;
use interleave_api::{
    Counterexample, Findings, Location, Obligation, Reason, Status, Table, Topic,
};

use crate::report::{BOLD, FAINT, place, write_rows, write_values, write_verdict};
use crate::sources::printable;

/// How many counterexamples are shown in full.
const SHOWN: usize = 3;

type Grid = IndexMap<String, Vec<(String, Status)>>;

fn with_line(name: &str, location: &Option<Location>) -> String {
    location.as_ref().map_or(name.into(), |location| format!("{name}:{}", location.line))
}

fn mark(status: Status) -> String {
    let (word, colour) = match status {
        Status::Holds => ("holds", AnsiColor::Green),
        Status::Vacuous => ("vacuous", AnsiColor::Cyan),
        Status::Refuted => ("REFUTED", AnsiColor::Red),
        _ => ("unknown", AnsiColor::Yellow),
    };
    format!("{0}{word:<7}{0:#}", colour.on_default())
}

pub(crate) fn write_obligations(out: &mut impl Write, findings: &Findings) -> Result<()> {
    findings.tables.iter().try_for_each(|table| write_table(out, table))?;
    // Rows of cells, under what their rows are about.
    let mut grids: IndexMap<&str, Grid> = IndexMap::new();
    let mut others = Vec::new();
    for obligation @ Obligation { topic, status, location, cause, .. } in &findings.obligations {
        let (grid, row, column) = match topic {
            Topic::Initiation { conjunct } => ("", "Init".into(), conjunct.clone()),
            Topic::Preservation { action, conjunct } => ("", action.clone(), conjunct.clone()),
            Topic::Interference { component, assertion, action } => {
                (component.as_str(), with_line(assertion, location), with_line(action, cause))
            }
            _ => {
                others.push(obligation);
                continue;
            }
        };
        grids.entry(grid).or_default().entry(row).or_default().push((column, *status));
    }
    for (component, grid) in &grids {
        if !component.is_empty() {
            writeln!(
                out,
                "{BOLD}Whether the assertions of {component} are kept by what others do{BOLD:#}"
            )?;
        }
        write_grid(out, grid)?;
    }
    for Obligation { name, status, topic, remark, .. } in &others {
        let indent = if let Topic::Proof { depth } = topic { 2 * depth } else { 0 };
        let remark = remark
            .as_deref()
            .map(|remark| format!("  {FAINT}{}{FAINT:#}", printable(remark)))
            .unwrap_or_default();
        writeln!(out, "{}  {:indent$}{}{remark}", mark(*status), "", printable(name))?;
    }
    if others.iter().any(|obligation| matches!(obligation.topic, Topic::Proof { .. })) {
        writeln!(
            out,
            "{FAINT}This finds false steps on one finite model. It is no proof for all sizes.{FAINT:#}"
        )?;
    }
    if !others.is_empty() {
        writeln!(out)?;
    }
    let mut failed: Vec<_> =
        findings.obligations.iter().filter_map(|o| Some((o, o.counterexample.as_ref()?))).collect();
    // The innermost false step of a proof says most.
    failed.sort_by_key(|(obligation, _)| {
        std::cmp::Reverse(if let Topic::Proof { depth } = obligation.topic {
            depth
        } else {
            usize::MAX
        })
    });
    failed
        .into_iter()
        .take(SHOWN)
        .try_for_each(|(obligation, example)| write_counterexample(out, obligation, example))?;
    if !findings.proposed.is_empty() {
        writeln!(out, "{BOLD}Lemmas =={BOLD:#}")?;
        findings
            .proposed
            .iter()
            .try_for_each(|lemma| writeln!(out, "  /\\ {}", printable(lemma)))?;
        writeln!(out)?;
    }
    Ok(())
}

fn write_grid(out: &mut impl Write, grid: &Grid) -> Result<()> {
    /// More columns than this wrap in a terminal.
    const MOST_COLUMNS: usize = 8;
    if let Some(first) =
        grid.values().next().filter(|first| first.len() > MOST_COLUMNS.max(grid.len()))
    {
        let turned = first.iter().enumerate().map(|(at, (column, _))| {
            (
                column.clone(),
                grid.iter()
                    .filter_map(|(row, cells)| Some((row.clone(), cells.get(at)?.1)))
                    .collect(),
            )
        });
        return write_grid(out, &turned.collect());
    }
    let (Some(first), Some(width)) =
        (grid.values().next(), grid.keys().map(|action| action.chars().count()).max())
    else {
        return Ok(());
    };
    let heading: String =
        first.iter().map(|(conjunct, _)| format!("  {:<7}", printable(conjunct))).collect();
    writeln!(out, "{BOLD}{:width$}{}{BOLD:#}", "", heading.trim_end())?;
    for (action, cells) in grid {
        let cell = |(conjunct, status): &(String, Status)| {
            format!("  {}{}", mark(*status), " ".repeat(conjunct.chars().count().saturating_sub(7)))
        };
        writeln!(
            out,
            "{:width$}{}",
            printable(action),
            cells.iter().map(cell).collect::<String>()
        )?;
    }
    writeln!(out)
}

fn write_table(out: &mut impl Write, table: &Table) -> Result<()> {
    writeln!(out, "{BOLD}{}{BOLD:#}", printable(&table.action))?;
    for (column, number) in table.columns.iter().zip(1..) {
        let conditions = if column.conditions.is_empty() {
            "always".into()
        } else {
            column.conditions.join("  /\\  ")
        };
        writeln!(out, "{number:>4}  {}", printable(&conditions))?;
        for (variable, value) in column.changes.iter().filter(|_| !column.impossible) {
            let sign = if value.starts_with("\\in ") { "" } else { "= " };
            writeln!(out, "        {}' {sign}{}", printable(variable), printable(value))?;
        }
        if column.impossible || column.changes.is_empty() {
            writeln!(
                out,
                "        {FAINT}{}{FAINT:#}",
                if column.impossible { "cannot occur" } else { "no change" }
            )?;
        }
    }
    writeln!(out)
}

fn write_counterexample(
    out: &mut impl Write,
    obligation: &Obligation,
    example: &Counterexample,
) -> Result<()> {
    let at =
        example.failing.as_ref().or(obligation.location.as_ref()).map(place).unwrap_or_default();
    let outcome = if obligation.error.is_some() { "Evaluation fails" } else { "Refuted" };
    writeln!(
        out,
        "{BOLD}{outcome}: {}{BOLD:#}  {FAINT}{at}{FAINT:#}",
        printable(&obligation.name)
    )?;
    for (index, step) in example.frames.iter().map(|frame| &frame.step).enumerate() {
        writeln!(
            out,
            "  {}",
            if index == 0 {
                "In this state".into()
            } else {
                format!("after {}", printable(&step.action))
            }
        )?;
        write_values(out, if index == 0 { &step.state } else { &step.changes }, 0)?;
    }
    if let Some(start) = example.loop_start {
        writeln!(out, "  and then for ever from state {}", start + 1)?;
    }
    example.reason.iter().try_for_each(|reason| write_causes(out, reason, 1))?;
    writeln!(out, "  {}\n", obligation.meaning().unwrap_or_default())
}

fn write_causes(out: &mut impl Write, reason: &Reason, depth: usize) -> Result<()> {
    const LONGEST: usize = 70;
    let witnesses: String =
        reason.witnesses.iter().map(|(name, value)| format!("for {name} = {value}, ")).collect();
    let (text, value): (String, _) = (
        reason.text.chars().take(LONGEST).collect(),
        reason.value.as_deref().unwrap_or("undefined"),
    );
    let line = format!(
        "{witnesses}{text}{} is {value}",
        if text.len() < reason.text.len() { " ..." } else { "" }
    );
    writeln!(out, "{:1$}{2}", "", 2 * depth, printable(&line))?;
    reason
        .parts
        .iter()
        .filter(|part| part.is_cause)
        .try_for_each(|part| write_causes(out, part, depth + 1))
}

pub(crate) fn write_summary(out: &mut impl Write, findings: &Findings) -> Result<()> {
    write_verdict(out, findings.verdict, &findings.summary)?;
    let listed = |pairs: &IndexMap<String, String>, link| {
        pairs
            .iter()
            .map(|(name, value)| format!("{name}{link}{value}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let counts = [
        (findings.states_in_ranges, "within the ranges"),
        (findings.states_in_invariant, "satisfy the invariant"),
    ];
    let counts: Vec<_> = counts
        .iter()
        .filter_map(|&(count, which)| Some(format!("{} {which}", HumanCount(count?))))
        .collect();
    write_rows(
        out,
        [
            ("Constants", listed(&findings.constants, " = ")),
            ("Bounds", listed(&findings.bounds, ": ")),
            ("States", counts.join(", ")),
        ],
    )
}
