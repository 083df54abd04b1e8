//! The findings of an inspection, from a list of open obligations to a verdict.

use indexmap::IndexMap;
use interleave_eval::Bounds;
use interleave_inspect::{Argument, Escape, Inspector};
use interleave_model::{Named, RANGES_NAME, Rule};
use interleave_syntax::Span;

use super::{Column, Findings, Obligation, Status, Table, Topic};
use crate::narrate::{Narrator, counted};
use crate::{Diagnostic, Report, Verdict};

impl Findings {
    /// For input that could not be inspected at all.
    pub fn invalid(diagnostics: Vec<Diagnostic>, in_config: bool) -> Findings {
        let Report { verdict, summary, diagnostics, .. } = Report::invalid(diagnostics, in_config);
        Findings { verdict, summary, diagnostics, invalid_config: in_config, ..Findings::default() }
    }

    /// Brings the verdict and the summary up to date with the obligations, for a host that has had those decided by
    /// several inspections of the same argument.
    pub fn conclude(&mut self) {
        let all = &self.obligations;
        let count =
            |status: Status| all.iter().filter(|obligation| obligation.status == status).count();
        let (total, errors) = (
            counted(all.len() as u64, "obligation"),
            all.iter().filter(|o| o.error.is_some()).count(),
        );
        (self.verdict, self.summary) = match (
            errors,
            count(Status::Refuted),
            count(Status::Unknown),
            count(Status::Vacuous),
        ) {
            _ if all.is_empty() => {
                (Verdict::Incomplete, "Nothing was checked: there are no obligations.".into())
            }
            (1.., ..) => (Verdict::Error, format!("Evaluation fails in {errors} of {total}.")),
            (_, refuted @ 1.., ..) => (Verdict::Refuted, format!("Refuted: {refuted} of {total}.")),
            (_, _, unknown @ 1.., _) => (
                Verdict::Incomplete,
                format!("Incomplete: {unknown} of {total} could not be decided. None is refuted."),
            ),
            (.., 0) => (Verdict::Ok, format!("All hold for these constants: {total}.")),
            (.., vacuous) => (
                Verdict::Ok,
                format!("All hold for these constants: {total}, {vacuous} of them vacuously."),
            ),
        };
    }
}

pub(super) fn undecided(
    narrator: &Narrator,
    inspector: &mut Inspector,
    argument: &Argument,
    has_proofs: bool,
) -> Findings {
    use interleave_inspect::Topic as Own;
    let obligation = |own: &interleave_inspect::Obligation| Obligation {
        name: own.name.clone(),
        status: Status::Unknown,
        topic: match own.topic.clone() {
            Own::Lemma => Topic::Lemma,
            Own::Initiation { conjunct } => Topic::Initiation { conjunct },
            Own::Consequence => Topic::Consequence,
            Own::Preservation { action, conjunct } => Topic::Preservation { action, conjunct },
            Own::Table => Topic::Table,
            Own::Variant => Topic::Variant,
            Own::Outline(Rule::Local) => Topic::Local,
            Own::Outline(Rule::Composition) => Topic::Composition,
            Own::Outline(Rule::Interference { component, assertion, action }) => {
                Topic::Interference { component, assertion, action }
            }
            Own::Outline(Rule::Guarantee) => Topic::Guarantee,
            Own::Outline(Rule::Compatibility) => Topic::Compatibility,
            Own::Outline(Rule::Alone) => Topic::Alone,
            Own::Ranges => Topic::Ranges,
            Own::Proof { depth } => Topic::Proof { depth },
        },
        location: narrator.locate(own.span),
        cause: own.cause.and_then(|cause| narrator.locate(cause)),
        remark: Some("it has not been looked at".into()),
        counterexample: None,
        error: None,
    };
    let obligations = inspector.obligations.iter().map(obligation).collect();
    let mut tables: IndexMap<String, Table> = IndexMap::new();
    for own in std::mem::take(&mut inspector.tables) {
        let (action, location) =
            (inspector.evaluator().action_text(own.action), narrator.locate(own.span));
        let columns = own.columns.into_iter().map(|own| Column {
            conditions: own.conditions,
            changes: own.changes.into_iter().collect(),
            impossible: own.is_impossible,
        });
        tables
            .entry(action.clone())
            .or_insert(Table { action, location, columns: Vec::new() })
            .columns
            .extend(columns);
    }
    let (Bounds { number, length }, mut bounds) = (argument.bounds, IndexMap::new());
    if inspector.space.bounds_numbers {
        bounds.extend([
            ("Nat".into(), format!("0..{number}")),
            ("Int".into(), format!("-{number}..{number}")),
        ]);
    }
    if inspector.space.bounds_lengths {
        bounds.insert("Seq".into(), format!("length at most {length}"));
    }
    let escape =
        inspector.escape.iter().map(|escape| warning(escape, narrator.model[argument.ranges].span));
    let left_out = unrelated_invariant(narrator)
        .filter(|_| argument.outline && !argument.induction && !has_proofs);
    let (constants, diagnostics) = (
        narrator.model.constants.iter().cloned().collect(),
        narrator.placed(escape.chain(left_out).collect()),
    );
    Findings {
        obligations,
        diagnostics,
        constants,
        bounds,
        tables: tables.into_values().collect(),
        ..Findings::default()
    }
}

fn warning(Escape { steps, place }: &Escape, ranges: Span) -> interleave_syntax::Diagnostic {
    let when = if *steps == 0 {
        "from its start".into()
    } else {
        format!("after {}", counted(*steps as u64, "step"))
    };
    let (span, message, cure) = match place {
        Ok(span) => (*span, format!("a run is outside this range {when}"), "widen this one"),
        Err(name) => (
            ranges,
            format!("in a run, `{name}` is beyond the bounds {when}"),
            "allow larger numbers or longer sequences",
        ),
    };
    interleave_syntax::Diagnostic::warning(span, message).with_help(format!(
        "obligations say nothing of steps from outside the ranges: {cure}, unless you know that they do not matter"
    ))
}

fn unrelated_invariant(
    Narrator { model, algorithm, .. }: &Narrator,
) -> Option<interleave_syntax::Diagnostic> {
    let assertions = algorithm.as_ref()?.assertions.as_ref()?;
    let Named { name, span, .. } =
        model.invariants.iter().find(|it| it.name != *assertions && it.name != RANGES_NAME)?;
    let help = format!(
        "to derive it, write `THEOREM {assertions} => {name}` below the outline, and have the theorems inspected too"
    );
    Some(
        interleave_syntax::Diagnostic::note(
            *span,
            format!("`{name}` is no part of the outline, and was not inspected"),
        )
        .with_help(help),
    )
}
