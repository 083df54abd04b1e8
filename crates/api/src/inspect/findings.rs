//! The findings of an inspection, from a list of open obligations to a verdict.

use indexmap::IndexMap;
use interleave_eval::Bounds;
use interleave_inspect::{Enumerator, RangeEscape, Settings};
use interleave_model::{Named, RANGES_NAME, Rule};
use interleave_obligations as obligations;
use interleave_syntax::Span;

use super::{Column, Findings, Obligation, Status, Table, Topic};
use crate::reporter::{Reporter, pluralise};
use crate::{Diagnostic, Report, Verdict};

impl Findings {
    /// Makes the findings for input that could not be inspected at all.
    pub fn invalid(diagnostics: Vec<Diagnostic>, in_config: bool) -> Findings {
        let Report { verdict, summary, diagnostics, .. } = Report::invalid(diagnostics, in_config);
        Findings { verdict, summary, diagnostics, invalid_config: in_config, ..Findings::default() }
    }

    /// Makes the findings for a run that the host could not carry out, say for lack of a solver.
    pub fn failed(summary: impl Into<String>, error: Diagnostic) -> Findings {
        Findings {
            verdict: Verdict::Error,
            summary: summary.into(),
            diagnostics: vec![error],
            ..Findings::default()
        }
    }

    /// Brings the verdict and the summary up to date with the obligations. A host calls this when
    /// it has had those decided by several inspections of the same argument.
    pub fn conclude(&mut self) {
        if self.for_every_size {
            return crate::prove::conclude(self);
        }
        let all = &self.obligations;
        let count = |status: Status| all.iter().filter(|it| it.status == status).count();
        let total = pluralise(all.len() as u64, "obligation");
        let errors = all.iter().filter(|it| it.error.is_some()).count();
        let [refuted, unknown, vacuous] =
            [Status::Refuted, Status::Unknown, Status::Vacuous].map(count);
        (self.verdict, self.summary) = if all.is_empty() {
            (Verdict::Incomplete, "Nothing was checked: there are no obligations.".into())
        } else if errors > 0 {
            (Verdict::Error, format!("Evaluation fails in {errors} of {total}."))
        } else if refuted > 0 {
            (Verdict::Refuted, format!("Refuted: {refuted} of {total}."))
        } else if unknown > 0 {
            let summary =
                format!("Incomplete: {unknown} of {total} could not be decided. None is refuted.");
            (Verdict::Incomplete, summary)
        } else if vacuous > 0 {
            let summary =
                format!("All hold for these constants: {total}, {vacuous} of them vacuously.");
            (Verdict::Ok, summary)
        } else {
            (Verdict::Ok, format!("All hold for these constants: {total}."))
        };
    }
}

/// `is_outline_alone` says that nothing but an outline is inspected.
pub(super) fn undecided(
    reporter: &Reporter,
    enumerator: &mut Enumerator,
    settings: Settings,
    is_outline_alone: bool,
) -> Findings {
    let mut diagnostics = Vec::new();
    if let Some(escape) = &enumerator.range_escape {
        diagnostics.push(escape_warning(escape, reporter.model[settings.ranges].span));
    }
    if is_outline_alone {
        diagnostics.extend(uninspected_invariant_note(reporter));
    }
    Findings {
        obligations: enumerator.obligations.iter().map(|it| open(reporter, it)).collect(),
        diagnostics: reporter.all_diagnostics(diagnostics),
        constants: reporter.model.constants.iter().cloned().collect(),
        bounds: bounds_in_use(enumerator, settings.bounds),
        tables: tables(reporter, enumerator),
        ..Findings::default()
    }
}

/// Describes an obligation that has not been decided.
pub(crate) fn open(reporter: &Reporter, obligation: &obligations::Obligation) -> Obligation {
    Obligation {
        name: obligation.name.clone(),
        status: Status::Unknown,
        topic: topic(obligation.topic.clone()),
        location: reporter.locate(obligation.span),
        cause: obligation.cause.and_then(|cause| reporter.locate(cause)),
        remark: Some("it has not been looked at".into()),
        counterexample: None,
        error: None,
        is_leaf: false,
        help: None,
    }
}

fn topic(topic: obligations::Topic) -> Topic {
    match topic {
        obligations::Topic::Lemma => Topic::Lemma,
        obligations::Topic::Initiation { conjunct } => Topic::Initiation { conjunct },
        obligations::Topic::Consequence => Topic::Consequence,
        obligations::Topic::Preservation { action, conjunct } => {
            Topic::Preservation { action, conjunct }
        }
        obligations::Topic::Table => Topic::Table,
        obligations::Topic::Variant => Topic::Variant,
        obligations::Topic::Outline(Rule::Local) => Topic::Local,
        obligations::Topic::Outline(Rule::Composition) => Topic::Composition,
        obligations::Topic::Outline(Rule::Interference { component, assertion, action }) => {
            Topic::Interference { component, assertion, action }
        }
        obligations::Topic::Outline(Rule::Guarantee) => Topic::Guarantee,
        obligations::Topic::Outline(Rule::Compatibility) => Topic::Compatibility,
        obligations::Topic::Outline(Rule::Alone) => Topic::Alone,
        obligations::Topic::Ranges => Topic::Ranges,
        obligations::Topic::Proof { depth } => Topic::Proof { depth },
    }
}

/// Joins the tables of the disjuncts that have the same name and arguments.
fn tables(reporter: &Reporter, enumerator: &mut Enumerator) -> Vec<Table> {
    let mut tables: IndexMap<String, Table> = IndexMap::new();
    for part in std::mem::take(&mut enumerator.tables) {
        let action = enumerator.evaluator().describer().action_text(part.action);
        let location = reporter.locate(part.span);
        let empty = Table { action: action.clone(), location, columns: Vec::new() };
        let columns = part.columns.into_iter().map(|column| Column {
            conditions: column.conditions,
            changes: column.changes.into_iter().collect(),
            impossible: column.is_impossible,
        });
        tables.entry(action).or_insert(empty).columns.extend(columns);
    }
    tables.into_values().collect()
}

fn bounds_in_use(
    enumerator: &Enumerator,
    Bounds { number, length }: Bounds,
) -> IndexMap<String, String> {
    let mut bounds = IndexMap::new();
    if enumerator.space.bounds_numbers {
        bounds.insert("Nat".into(), format!("0..{number}"));
        bounds.insert("Int".into(), format!("-{number}..{number}"));
    }
    if enumerator.space.bounds_lengths {
        bounds.insert("Seq".into(), format!("length at most {length}"));
    }
    bounds
}

fn escape_warning(escape: &RangeEscape, ranges: Span) -> interleave_syntax::Diagnostic {
    let when = match escape.steps {
        0 => "from its start".into(),
        steps => format!("after {}", pluralise(steps as u64, "step")),
    };
    let (span, message, remedy) = match &escape.place {
        Ok(span) => (*span, format!("a run is outside this range {when}"), "widen this one"),
        Err(name) => (
            ranges,
            format!("in a run, `{name}` is beyond the bounds {when}"),
            "allow larger numbers or longer sequences",
        ),
    };
    interleave_syntax::Diagnostic::warning(span, message).with_help(format!(
        "obligations say nothing of steps from outside the ranges: {remedy}, unless you know that \
         they do not matter"
    ))
}

fn uninspected_invariant_note(reporter: &Reporter) -> Option<interleave_syntax::Diagnostic> {
    let assertions = reporter.algorithm.as_ref()?.assertions.as_ref()?;
    let mut invariants = reporter.model.invariants.iter();
    let Named { name, span, .. } =
        invariants.find(|it| it.name != *assertions && it.name != RANGES_NAME)?;
    let message = format!("`{name}` is no part of the outline, and was not inspected");
    let help = format!(
        "to derive it, write `THEOREM {assertions} => {name}` below the outline, and have the \
         theorems inspected too"
    );
    Some(interleave_syntax::Diagnostic::note(*span, message).with_help(help))
}
