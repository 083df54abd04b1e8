//! Prints the findings of an inspection or a proof for people to read.

mod failures;
mod grid;
mod tables;

use std::io::{Result, Write};

use anstyle::AnsiColor;
use indexmap::IndexMap;
use indicatif::HumanCount;
use interleave_api::{Findings, Obligation, Status, Topic};

use crate::report::{BOLD, FAINT, write_rows, write_verdict};
use crate::sources::printable;

/// Every mark is padded to this width.
const MARK_WIDTH: usize = 7;

fn mark(status: Status) -> String {
    let (word, colour) = match status {
        Status::Proved => ("proved", AnsiColor::Green),
        Status::Holds => ("holds", AnsiColor::Green),
        Status::Vacuous => ("vacuous", AnsiColor::Cyan),
        Status::Refuted => ("REFUTED", AnsiColor::Red),
        _ => ("unknown", AnsiColor::Yellow),
    };
    format!("{0}{word:<MARK_WIDTH$}{0:#}", colour.on_default())
}

pub(crate) fn write_obligations(out: &mut impl Write, findings: &Findings) -> Result<()> {
    for table in &findings.tables {
        tables::write_table(out, table)?;
    }
    let others = grid::write_grids(out, &findings.obligations)?;
    write_list(out, &others)?;
    let has_proofs = others.iter().any(|it| matches!(it.topic, Topic::Proof { .. }));
    if has_proofs && !findings.for_every_size {
        let caution =
            "This finds false steps on one finite model. For all sizes, use `interleave prove`.";
        writeln!(out, "{FAINT}{caution}{FAINT:#}")?;
    }
    if !others.is_empty() {
        writeln!(out)?;
    }
    failures::write_counterexamples(out, &findings.obligations)?;
    failures::write_help(out, &findings.obligations)?;
    if !findings.proposed.is_empty() {
        writeln!(out, "{BOLD}Lemmas =={BOLD:#}")?;
        for lemma in &findings.proposed {
            writeln!(out, "  /\\ {}", printable(lemma))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn write_list(out: &mut impl Write, obligations: &[&Obligation]) -> Result<()> {
    for Obligation { name, status, topic, remark, .. } in obligations {
        let indent = if let Topic::Proof { depth } = topic { 2 * depth } else { 0 };
        write!(out, "{}  {:indent$}{}", mark(*status), "", printable(name))?;
        if let Some(remark) = remark {
            write!(out, "  {FAINT}{}{FAINT:#}", printable(remark))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

pub(crate) fn write_summary(out: &mut impl Write, findings: &Findings) -> Result<()> {
    write_verdict(out, findings.verdict, &findings.summary)?;
    let listed = |pairs: &IndexMap<String, String>, link| {
        let pairs: Vec<_> =
            pairs.iter().map(|(name, value)| format!("{name}{link}{value}")).collect();
        pairs.join(", ")
    };
    let mut counts = Vec::new();
    if let Some(count) = findings.states_in_ranges {
        counts.push(format!("{} within the ranges", HumanCount(count)));
    }
    if let Some(count) = findings.states_in_invariant {
        counts.push(format!("{} satisfy the invariant", HumanCount(count)));
    }
    let rows = [
        ("Constants", listed(&findings.constants, " = ")),
        ("Bounds", listed(&findings.bounds, ": ")),
        ("States", counts.join(", ")),
        ("Assumed", findings.assumptions.join("; ")),
        ("Trusted", findings.trusted.join(", ")),
    ];
    write_rows(out, rows)
}
