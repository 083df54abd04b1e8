//! Reports the state of a proof as findings.

use interleave_model::{ExprId, Fact, FactKind};
use interleave_obligations::Justification;
use interleave_prove::{Outcome, Prover};
use interleave_syntax::Diagnostic;

use super::refutation::{Refuter, SmallSizes};
use crate::inspect::findings::open;
use crate::reporter::{Reporter, pluralise};
use crate::{Findings, Help, Obligation, Status, Verdict};

pub(super) fn findings(reporter: &Reporter, prover: &Prover, refuter: &Refuter) -> Findings {
    let facts = &reporter.model.proofs.facts;
    let assumptions: Vec<_> =
        facts.iter().filter(|fact| fact.kind == FactKind::Assumption).collect();
    let mut obligations = Vec::new();
    for (index, outcome) in prover.outcomes(&reporter.model).into_iter().enumerate() {
        let planned = &prover.plan.obligations[index];
        let justification = planned.derivation.as_ref().map(|derivation| &derivation.justification);
        let is_leaf = matches!(justification, Some(Justification::Leaf(leaf)) if leaf.is_written);
        obligations.push(decided(
            Obligation { is_leaf, ..open(reporter, planned) },
            outcome,
            refuter.result(index),
        ));
    }
    let mut diagnostics = range_notes(reporter, prover);
    if prover.has_contradictory_assumptions {
        diagnostics.push(contradiction_warning(&assumptions));
    }
    let mut findings = Findings {
        for_every_size: true,
        obligations,
        diagnostics: reporter.all_diagnostics(diagnostics),
        assumptions: assumptions
            .iter()
            .map(|fact| reporter.sources.text_on_one_line(fact.span))
            .collect(),
        trusted: prover
            .plan
            .trusted
            .iter()
            .map(|&it| format!("{} ({})", facts[it].name, facts[it].module))
            .collect(),
        ..Findings::default()
    };
    conclude(&mut findings);
    findings
}

fn decided(obligation: Obligation, outcome: Outcome, small: Option<&SmallSizes>) -> Obligation {
    let unproved = match outcome {
        Outcome::Open => return obligation,
        Outcome::Proved => {
            return Obligation { status: Status::Proved, remark: None, ..obligation };
        }
        Outcome::Unproved(unproved) => unproved,
    };
    if let Some((remark, counterexample)) = small.and_then(|small| small.refutation.clone()) {
        let (remark, counterexample) = (Some(remark), Some(counterexample));
        return Obligation { status: Status::Refuted, remark, counterexample, ..obligation };
    }
    let holds_for = small.map(|small| small.holds_for.clone()).unwrap_or_default();
    let help = Help { holds_for, goal: unproved.goal, cause: unproved.cause };
    Obligation {
        remark: Some(unproved.reason),
        help: Some(help).filter(|it| *it != Help::default()),
        ..obligation
    }
}

fn range_notes(reporter: &Reporter, prover: &Prover) -> Vec<Diagnostic> {
    let note = |&range: &ExprId| {
        let span = reporter.model[range].span;
        let message = format!(
            "`{}` was not shown to be invariant, so it is not assumed",
            reporter.sources.text_on_one_line(span)
        );
        Diagnostic::note(span, message).with_help(
            "a range that only bounds the search, such as `0..Max`, may have to become `Nat`",
        )
    };
    prover.dropped_ranges().iter().map(note).collect()
}

fn contradiction_warning(assumptions: &[&Fact]) -> Diagnostic {
    let span = assumptions.last().map(|fact| fact.span).unwrap_or_default();
    Diagnostic::warning(
        span,
        "the assumptions contradict each other, so anything follows from them",
    )
    .with_help("no value of the constants satisfies them all, and the proof says nothing")
}

pub(crate) fn conclude(findings: &mut Findings) {
    let all = &findings.obligations;
    let total = pluralise(all.len() as u64, "obligation");
    let count = |status: Status| all.iter().filter(|it| it.status == status).count();
    let first_refuted = all.iter().find(|it| it.status == Status::Refuted);
    (findings.verdict, findings.summary) = if all.is_empty() {
        (Verdict::Incomplete, "Nothing was proved: there are no obligations.".into())
    } else if let Some(first) = first_refuted {
        let remark = first.remark.as_deref().unwrap_or("it fails");
        let which = if count(Status::Refuted) == 1 { "It" } else { "The first" };
        (
            Verdict::Refuted,
            format!("Refuted: {} of {total}. {which} {remark}.", count(Status::Refuted)),
        )
    } else if count(Status::Proved) < all.len() {
        let left = all.len() - count(Status::Proved);
        (Verdict::Incomplete, format!("Not proved: {left} of {total}. None is refuted."))
    } else {
        (Verdict::Ok, format!("Proved for every size: {total}."))
    };
}
