//! Writing a report for people to read.

use std::io::{Result, Write};

use anstyle::{AnsiColor, Style};
use indicatif::HumanCount;
use interleave_api::{Checked, Coverage, Limit, Location, Report, Step, Verdict};

use crate::sources::{Sources, printable};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const FAINT: Style = Style::new().dimmed();
const LOOP: Style = AnsiColor::Cyan.on_default().bold();

/// A line of source that is shown beside an action is cut to this many characters.
const LONGEST_EXCERPT: usize = 60;

/// Writes what the spec printed, and then the trace.
pub(crate) fn write_behaviour(
    out: &mut impl Write,
    report: &Report,
    sources: &Sources,
) -> Result<()> {
    for line in &report.output {
        writeln!(out, "{}", printable(line))?;
    }
    if !report.output.is_empty() {
        writeln!(out)?;
    }
    let Some(last) = report.trace.len().checked_sub(1) else { return Ok(()) };
    let width = report.trace.len().to_string().len();
    for (index, step) in report.trace.iter().enumerate() {
        write!(out, "{BOLD}{:>width$}. {}{BOLD:#}", index + 1, printable(&step.action))?;
        if let Some(location) = &step.location {
            write!(out, "  {FAINT}{}{}{FAINT:#}", place(location), excerpt(step, index, sources))?;
        }
        writeln!(out)?;
        write_values(out, if index == 0 { &step.state } else { &step.changes }, width)?;
        if report.loop_start == Some(index) && index < last {
            writeln!(out, "{LOOP}The loop starts from this state.{LOOP:#}")?;
        }
    }
    match report.loop_start {
        Some(start) if start < last => {
            writeln!(out, "{LOOP}Back to state {}, and so on for ever.{LOOP:#}", start + 1)?
        }
        Some(_) => writeln!(out, "{LOOP}The behaviour stays in this state for ever.{LOOP:#}")?,
        None => {}
    }
    if last > 0 {
        writeln!(out, "\n{BOLD}State {} in full:{BOLD:#}", last + 1)?;
        write_values(out, &report.trace[last].state, width)?;
    }
    writeln!(out)
}

pub(crate) fn write_values<'a>(
    out: &mut impl Write,
    values: impl IntoIterator<Item = (&'a String, &'a String)>,
    indent: usize,
) -> Result<()> {
    for (name, value) in values {
        writeln!(out, "{:indent$}    {} = {}", "", printable(name), printable(value))?;
    }
    Ok(())
}

pub(crate) fn place(location: &Location) -> String {
    printable(&format!("{}:{}", location.file, location.line))
}

/// Returns the line of PlusCal at which a step began. The line of a TLA+ action would only repeat
/// its name.
fn excerpt(step: &Step, index: usize, sources: &Sources) -> String {
    let line = step.location.as_ref().and_then(|location| sources.line(location));
    // An algorithm that needs no `pc` has no processes in its steps.
    let is_pluscal =
        |line: &&str| !step.processes.is_empty() || !(line.contains("==") || line.contains('≜'));
    let Some(line) = line.filter(|line| index > 0 && is_pluscal(line)) else {
        return String::new();
    };
    let line = line.split_whitespace().collect::<Vec<_>>().join(" ");
    let shown: String = line.chars().take(LONGEST_EXCERPT).collect();
    format!("  {}{}", printable(&shown), if shown.len() < line.len() { " ..." } else { "" })
}

pub(crate) fn write_coverage(out: &mut impl Write, coverage: &[Coverage]) -> Result<()> {
    let Some(width) =
        coverage.iter().map(|row| row.action.chars().count().max("Action".len())).max()
    else {
        return Ok(());
    };
    writeln!(out, "{BOLD}{:width$}  {:>13}  {:>13}{BOLD:#}", "Action", "Taken", "New states")?;
    for row in coverage {
        let taken = HumanCount(row.generated).to_string();
        let new = HumanCount(row.distinct).to_string();
        let at = row.location.as_ref().map(place).unwrap_or_default();
        writeln!(
            out,
            "{:width$}  {taken:>13}  {new:>13}  {FAINT}{at}{FAINT:#}",
            printable(&row.action)
        )?;
    }
    writeln!(out)
}

/// Writes the verdict, with what was checked and how far.
pub(crate) fn write_summary(out: &mut impl Write, report: &Report) -> Result<()> {
    write_verdict(out, report.verdict, &report.summary)?;
    if report.verdict == Verdict::Invalid {
        return Ok(());
    }
    let violated = report.violated_at.as_ref().map(|at| {
        format!("{} at {}", report.violated.as_deref().unwrap_or("the formula"), place(at))
    });
    let rows = [("Violated", violated.unwrap_or_default())]
        .into_iter()
        .chain(checked_rows(&report.checked))
        .chain([("States", states_row(report))]);
    write_rows(out, rows)
}

pub(crate) fn write_verdict(out: &mut impl Write, verdict: Verdict, summary: &str) -> Result<()> {
    let colour = match verdict {
        Verdict::Ok => AnsiColor::Green,
        Verdict::Incomplete => AnsiColor::Yellow,
        _ => AnsiColor::Red,
    };
    let style = colour.on_default().bold();
    writeln!(out, "{style}{}{style:#}", printable(summary))
}

pub(crate) fn write_rows<'a>(
    out: &mut impl Write,
    rows: impl IntoIterator<Item = (&'a str, String)>,
) -> Result<()> {
    for (heading, text) in rows.into_iter().filter(|(_, text)| !text.is_empty()) {
        writeln!(out, "  {FAINT}{heading:<11}{FAINT:#}  {}", printable(&text))?;
    }
    Ok(())
}

fn checked_rows(checked: &Checked) -> [(&'static str, String); 6] {
    let constants: Vec<String> =
        checked.constants.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let deadlock = match (checked.behaviour.is_empty(), checked.deadlock) {
        (true, _) => "",
        (false, true) => "checked",
        (false, false) => "not checked",
    };
    [
        ("Behaviour", checked.behaviour.join(", ")),
        ("Constants", constants.join(", ")),
        ("Constraints", checked.constraints.join(", ")),
        ("Invariants", checked.invariants.join(", ")),
        ("Properties", checked.properties.join(", ")),
        ("Deadlock", deadlock.to_owned()),
    ]
}

fn states_row(report: &Report) -> String {
    let distinct = HumanCount(report.distinct);
    let generated = HumanCount(report.generated);
    if report.limit == Some(Limit::Simulation) {
        format!("{generated} generated")
    } else {
        format!("{distinct} distinct, {generated} generated, depth {}", report.depth)
    }
}
