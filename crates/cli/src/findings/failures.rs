//! Prints the first few obligations that are refuted or unproved in full.

use std::cmp::Reverse;
use std::io::{Result, Write};

use interleave_api::{Counterexample, Obligation, Reason, Topic};

use crate::report::{BOLD, FAINT, place, write_rows, write_values};
use crate::sources::printable;

const MAX_SHOWN: usize = 3;
const MAX_FORMULA_LENGTH: usize = 70;

pub(super) fn write_counterexamples(
    out: &mut impl Write,
    obligations: &[Obligation],
) -> Result<()> {
    let mut failed: Vec<_> =
        obligations.iter().filter_map(|it| Some((it, it.counterexample.as_ref()?))).collect();
    // The innermost false step of a proof says most.
    failed.sort_by_key(|(obligation, _)| match obligation.topic {
        Topic::Proof { depth } => Reverse(depth),
        _ => Reverse(usize::MAX),
    });
    for (obligation, example) in failed.into_iter().take(MAX_SHOWN) {
        write_counterexample(out, obligation, example)?;
    }
    Ok(())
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
    if let Some(remark) = obligation.remark.as_ref().filter(|_| !example.constants.is_empty()) {
        writeln!(out, "  It {}.", printable(remark))?;
    }
    let steps = example.frames.iter().map(|frame| &frame.step);
    for (index, step) in steps.enumerate().filter(|(_, step)| !step.state.is_empty()) {
        if index == 0 {
            writeln!(out, "  In this state")?;
            write_values(out, &step.state, 0)?;
        } else {
            writeln!(out, "  after {}", printable(&step.action))?;
            write_values(out, &step.changes, 0)?;
        }
    }
    if let Some(start) = example.loop_start {
        writeln!(out, "  and then for ever from state {}", start + 1)?;
    }
    if let Some(reason) = &example.reason {
        write_causes(out, reason, 1)?;
    }
    writeln!(out, "  {}\n", obligation.meaning().unwrap_or_default())
}

fn write_causes(out: &mut impl Write, reason: &Reason, depth: usize) -> Result<()> {
    let witnesses: String =
        reason.witnesses.iter().map(|(name, value)| format!("for {name} = {value}, ")).collect();
    let text: String = reason.text.chars().take(MAX_FORMULA_LENGTH).collect();
    let ellipsis = if text.len() < reason.text.len() { " ..." } else { "" };
    let value = reason.value.as_deref().unwrap_or("undefined");
    let line = format!("{witnesses}{text}{ellipsis} is {value}");
    writeln!(out, "{:1$}{2}", "", 2 * depth, printable(&line))?;
    for part in reason.parts.iter().filter(|part| part.is_cause) {
        write_causes(out, part, depth + 1)?;
    }
    Ok(())
}

/// A step that fails only because one of its own steps does has no goal to show.
pub(super) fn write_help(out: &mut impl Write, obligations: &[Obligation]) -> Result<()> {
    let helped = obligations.iter().filter_map(|it| Some((it, it.help.as_ref()?)));
    for (obligation, help) in helped.filter(|(_, help)| help.goal.is_some()).take(MAX_SHOWN) {
        let at = obligation.location.as_ref().map(place).unwrap_or_default();
        writeln!(
            out,
            "{BOLD}Not proved: {}{BOLD:#}  {FAINT}{at}{FAINT:#}",
            printable(&obligation.name)
        )?;
        let rows = [
            ("Goal", help.goal.clone().unwrap_or_default()),
            ("Holds for", abridged(&help.holds_for)),
            ("Hint", help.cause.clone().unwrap_or_default()),
        ];
        write_rows(out, rows)?;
        writeln!(out)?;
    }
    Ok(())
}

/// Of a long list of sizes, the smallest and the largest say enough.
fn abridged(sizes: &[String]) -> String {
    match sizes {
        [first, second, _, _, .., last] => {
            format!("{first}; {second}; ... ; {last} ({} sizes)", sizes.len())
        }
        _ => sizes.join("; "),
    }
}
