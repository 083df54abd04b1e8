//! Checking an argument for correctness.

mod findings;
mod ranges;
mod replies;
mod strengthen;

use interleave_eval::{Bounds, Fault, Reason};
use interleave_inspect::{Argument, Decision, Inspector, Witness};
use interleave_model::{Aside, ExprId, Rule, Sources};
use interleave_search::Visit;
use interleave_syntax::Span;

pub use replies::{Column, Counterexample, Findings, Inquiry, Obligation, Status, Table, Topic};

use crate::explore::{Animation, frame, in_words, placed};
use crate::narrate::Narrator;
use crate::{Datum, Diagnostic, Frame, Project, Report, Step};

/// The obligations of an argument, to be decided one at a time and in any order.
pub struct Inspection {
    project: Project,
    narrator: Narrator,
    inspector: Inspector,
    findings: Findings,
    /// The obligations of an outline each have a hypothesis of their own, so there are no states worth counting.
    is_counted: bool,
    animation: Option<Result<Animation, Vec<Diagnostic>>>,
}

fn invalid(report: Report) -> Box<Findings> {
    Box::new(Findings::invalid(report.diagnostics, report.invalid_config))
}

/// For a spec and a configuration that could be checked.
fn unfit(findings: Box<Findings>) -> Box<Findings> {
    Box::new(Findings {
        summary: "Nothing was checked: the argument is incomplete or has errors.".into(),
        ..*findings
    })
}

impl Inspection {
    /// With `strengthen`, this looks for the lemmas too, which may take long. Fails if there is nothing to decide.
    pub fn new(project: &Project, inquiry: &Inquiry) -> Result<Inspection, Box<Findings>> {
        if inquiry.strengthen {
            strengthen::strengthened(project, inquiry)
        } else {
            Inspection::as_asked(project, inquiry)
        }
    }

    fn as_asked(project: &Project, inquiry: &Inquiry) -> Result<Inspection, Box<Findings>> {
        let formulas = inquiry.formulas();
        let texts: Vec<_> =
            formulas.iter().map(|file| (file.name.as_str(), file.text.as_str())).collect();
        let aside = Aside {
            expressions: &texts,
            proofs: inquiry.proofs,
            outline: true,
            ..Aside::default()
        };
        let narrator =
            Narrator::with(project, &aside).map_err(|report| match Narrator::new(project) {
                Ok(plain) => unfit(ranges::advised(invalid(*report), &plain, inquiry)),
                Err(_) => invalid(*report),
            })?;
        let (model, mut expressions) =
            (&narrator.model, narrator.model.expressions.iter().copied().skip(1));
        let inductive = inquiry.inductive.as_ref().and_then(|_| expressions.next());
        let is_inductive = inductive.is_some() || inquiry.strengthen || !inquiry.lemmas.is_empty();
        let is_asked = is_inductive
            || inquiry.variant.is_some()
            || inquiry.tables
            || inquiry.proofs
            || inquiry.outline
            || inquiry.alone;
        let argument = Argument {
            ranges: model.expressions[0],
            bounds: Bounds { number: inquiry.max_number, length: inquiry.max_length },
            invariant: inductive.map_or_else(
                || model.invariants.iter().map(|named| named.expr).collect(),
                |expr| vec![expr],
            ),
            variant: inquiry.variant.as_ref().and_then(|_| expressions.next()),
            lemmas: expressions.collect(),
            induction: is_inductive || !is_asked && model.outline.is_none(),
            outline: inquiry.outline || !is_asked && model.outline.is_some(),
            alone: inquiry.alone,
            tables: inquiry.tables,
            budget: inquiry.budget,
        };
        let refuse = |fault: Fault| unfit(invalid(narrator.invalid(Some(fault), false)));
        if argument.outline && model.outline.is_none() {
            let help = "write one in a comment that begins `(* --outline Name`";
            return Err(refuse(Fault::new("there is no proof outline to inspect").with_help(help)));
        }
        if argument.alone
            && model.outline.iter().flat_map(|it| &it.claims).all(|claim| claim.rule != Rule::Alone)
        {
            let help = "only the components of a rely-guarantee outline can be searched alone";
            return Err(refuse(Fault::new("no component has a rely").with_help(help)));
        }
        if argument.induction && argument.invariant.len() + argument.lemmas.len() == 0 {
            return Err(refuse(
                Fault::new("there is no invariant to inspect")
                    .with_help("name one, or list it under INVARIANT in the configuration"),
            ));
        }
        if matches!(model.behaviour, interleave_model::Behaviour::None)
            && (argument.induction || !inquiry.proofs)
        {
            return Err(refuse(Fault::new("there is no specification to inspect")));
        }
        let mut inspector = Inspector::new(model, &narrator.sources, &argument).map_err(refuse)?;
        let findings = findings::undecided(&narrator, &mut inspector, &argument, inquiry.proofs);
        let has_invariant = argument.induction || argument.tables || argument.variant.is_some();
        let is_counted = has_invariant || model.outline.is_none();
        Ok(Inspection {
            project: project.clone(),
            narrator,
            inspector,
            findings,
            is_counted,
            animation: None,
        })
    }

    /// Each is unknown until it has been decided.
    pub fn obligations(&self) -> &[Obligation] {
        &self.findings.obligations
    }

    /// The result so far, without the counts of states, which can take long.
    pub fn uncounted(&self) -> Findings {
        let mut findings = self.findings.clone();
        findings.conclude();
        findings
    }

    /// One evaluation is never interrupted, so this may take longer than the budget suggests.
    pub fn decide(&mut self, index: usize) -> Option<&Obligation> {
        let &interleave_inspect::Obligation { formula, span, .. } =
            self.inspector.obligations.get(index)?;
        let (status, remark, witness, error) = match self.inspector.decide(index) {
            Decision::Holds => (Status::Holds, None, None, None),
            Decision::HoldsSoFar(extent) => (Status::Holds, Some(extent), None, None),
            Decision::Vacuous => (Status::Vacuous, None, None, None),
            Decision::Unknown(reason) => (Status::Unknown, Some(reason), None, None),
            Decision::Refuted(witness) => {
                (Status::Refuted, witness.remark.clone(), Some(witness), None)
            }
            Decision::Error(fault, witness) => {
                (Status::Unknown, Some("evaluation fails".into()), Some(witness), Some(fault))
            }
        };
        let counterexample = witness.map(|witness| {
            self.counterexample(
                witness,
                formula.filter(|_| error.is_none() && remark.is_none()),
                span,
            )
        });
        let obligation = &mut self.findings.obligations[index];
        (obligation.status, obligation.remark, obligation.counterexample) =
            (status, remark, counterexample);
        obligation.error = error.map(|fault| placed(&self.narrator.sources, fault));
        Some(obligation)
    }

    fn counterexample(
        &mut self,
        witness: Witness,
        formula: Option<ExprId>,
        span: Span,
    ) -> Counterexample {
        let (narrator, evaluator) = (&self.narrator, self.inspector.evaluator());
        let failing = witness.part.and_then(|part| narrator.locate(part));
        let mut example = Counterexample {
            reachable: witness.is_reachable,
            fails_in_a_run: witness.fails_in_a_run,
            failing,
            ..Counterexample::default()
        };
        if let Some(trace) = witness.trace {
            example.frames = narrator.steps(&trace.states).into_iter().map(frame_of_text).collect();
            return Counterexample { loop_start: trace.loop_start, ..example };
        }
        let visit = |(action, state): &(String, Vec<_>)| {
            evaluator.load(state);
            Visit::named(evaluator, action)
        };
        let visits: Vec<Visit> = witness.states.iter().map(visit).collect();
        let animation =
            self.animation.get_or_insert_with(|| Animation::new(&self.project, evaluator));
        for (at, step) in narrator
            .steps(&interleave_search::describe(evaluator, &visits, None))
            .into_iter()
            .enumerate()
        {
            evaluator.load_step(&visits[at.saturating_sub(1)].state, &visits[at].state);
            example.frames.push(frame(evaluator, animation, step));
        }
        let reason = formula
            .filter(|_| !visits.is_empty())
            .and_then(|formula| evaluator.reason(&narrator.model, formula, true).ok())
            .map(|reason| conclusion(reason, span, &narrator.sources));
        Counterexample {
            reason: reason.map(|reason| in_words(reason, evaluator, &narrator.sources)),
            ..example
        }
    }

    /// The result so far. What has not been decided makes it incomplete.
    pub fn findings(&mut self) -> Findings {
        let [states_in_ranges, states_in_invariant] =
            if self.is_counted { self.inspector.counts() } else { [None; 2] };
        Findings { states_in_ranges, states_in_invariant, ..self.uncounted() }
    }
}

/// Of a claim that was made from an outline, the part about what the user wrote at `span`.
fn conclusion(mut reason: Reason, span: Span, sources: &Sources) -> Reason {
    if !sources.is_derived(reason.span.file) {
        return reason;
    }
    let mut witnesses = Vec::new();
    while let Some(last) = reason.parts.pop_if(|last| sources.is_derived(last.span.file)) {
        witnesses.extend(last.witnesses.iter().cloned());
        reason = last;
    }
    if let [body] = &mut reason.parts[..] {
        reason = std::mem::take(body);
    } else {
        reason.span = span;
    }
    Reason { witnesses, is_cause: true, ..reason }
}

/// For a state that another evaluator found.
fn frame_of_text(step: Step) -> Frame {
    let variables =
        step.state.iter().map(|(name, text)| (name.clone(), Datum::Other(text.clone()))).collect();
    Frame { step, variables, ..Frame::default() }
}
