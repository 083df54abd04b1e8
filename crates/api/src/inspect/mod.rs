//! Checking an argument for correctness.

mod replies;
mod strengthen;

use indexmap::IndexMap;
use interleave_eval::{Bounds, Fault};
use interleave_inspect::{Argument, Decision, Inspector, Witness};
use interleave_model::Aside;
use interleave_search::Visit;

pub use replies::{Column, Counterexample, Findings, Inquiry, Obligation, Status, Table, Topic};

use crate::explore::{Animation, frame, in_words, placed};
use crate::narrate::{Narrator, counted};
use crate::{Diagnostic, Frame, Project, Report, Verdict};

/// The obligations of an argument, to be decided one at a time and in any order.
pub struct Inspection {
    project: Project,
    narrator: Narrator,
    inspector: Inspector,
    findings: Findings,
    animation: Option<Result<Animation, Vec<Diagnostic>>>,
}

impl Findings {
    /// For input that could not be inspected at all.
    pub fn invalid(diagnostics: Vec<Diagnostic>, in_config: bool) -> Findings {
        let Report { verdict, summary, diagnostics, .. } = Report::invalid(diagnostics, in_config);
        Findings { verdict, summary, diagnostics, invalid_config: in_config, ..Findings::default() }
    }
}

fn invalid(report: Report) -> Box<Findings> {
    Box::new(Findings::invalid(report.diagnostics, report.invalid_config))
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
        let texts: Vec<_> = formulas.iter().map(|file| (file.name.as_str(), file.text.as_str())).collect();
        let aside = Aside { expressions: &texts, proofs: inquiry.proofs, ..Aside::default() };
        let narrator = Narrator::with(project, &aside).map_err(|report| invalid(*report))?;
        let (model, mut expressions) = (&narrator.model, narrator.model.expressions.iter().copied().skip(1));
        let inductive = inquiry.inductive.as_ref().and_then(|_| expressions.next());
        let is_other = inquiry.variant.is_some() || inquiry.tables || inquiry.proofs;
        let argument = Argument {
            ranges: model.expressions[0],
            bounds: Bounds { number: inquiry.max_number, length: inquiry.max_length },
            invariant: inductive
                .map_or_else(|| model.invariants.iter().map(|named| named.expr).collect(), |expr| vec![expr]),
            variant: inquiry.variant.as_ref().and_then(|_| expressions.next()),
            lemmas: expressions.collect(),
            induction: inductive.is_some() || inquiry.strengthen || !inquiry.lemmas.is_empty() || !is_other,
            tables: inquiry.tables,
            budget: inquiry.budget,
        };
        let refuse = |fault: Fault| invalid(narrator.invalid(Some(fault), false));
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
        let findings = undecided(&narrator, &mut inspector, &argument);
        Ok(Inspection { project: project.clone(), narrator, inspector, findings, animation: None })
    }

    /// Each is unknown until it has been decided.
    pub fn obligations(&self) -> &[Obligation] {
        &self.findings.obligations
    }

    /// One evaluation is never interrupted, so this may take longer than the budget suggests.
    pub fn decide(&mut self, index: usize) -> Option<&Obligation> {
        let formula = self.inspector.obligations.get(index)?.formula;
        let (status, remark, witness, error) = match self.inspector.decide(index) {
            Decision::Holds => (Status::Holds, None, None, None),
            Decision::Vacuous => (Status::Vacuous, None, None, None),
            Decision::Unknown(reason) => (Status::Unknown, Some(reason), None, None),
            Decision::Refuted(witness) => (Status::Refuted, witness.remark.clone(), Some(witness), None),
            Decision::Error(fault, witness) => {
                (Status::Unknown, Some("evaluation fails".into()), Some(witness), Some(fault))
            }
        };
        let counterexample =
            witness.map(|witness| self.counterexample(witness, formula.filter(|_| error.is_none())));
        let obligation = &mut self.findings.obligations[index];
        (obligation.status, obligation.remark, obligation.counterexample) = (status, remark, counterexample);
        obligation.error = error.map(|fault| placed(&self.narrator.sources, fault));
        Some(obligation)
    }

    fn counterexample(
        &mut self,
        witness: Witness,
        formula: Option<interleave_model::ExprId>,
    ) -> Counterexample {
        let (narrator, evaluator) = (&self.narrator, self.inspector.evaluator());
        let failing = witness.part.and_then(|part| narrator.locate(part));
        let mut example =
            Counterexample { reachable: witness.is_reachable, failing, ..Counterexample::default() };
        if let Some(trace) = witness.trace {
            example.frames = narrator
                .steps(&trace.states)
                .into_iter()
                .map(|step| Frame { step, ..Frame::default() })
                .collect();
            return Counterexample { loop_start: trace.loop_start, ..example };
        }
        let visit = |(action, state): &(String, Vec<_>)| {
            evaluator.load(state);
            Visit::named(evaluator, action)
        };
        let visits: Vec<Visit> = witness.states.iter().map(visit).collect();
        let animation = self.animation.get_or_insert_with(|| Animation::new(&self.project, evaluator));
        for (at, step) in
            narrator.steps(&interleave_search::describe(evaluator, &visits, None)).into_iter().enumerate()
        {
            evaluator.load_step(&visits[at.saturating_sub(1)].state, &visits[at].state);
            example.frames.push(frame(evaluator, animation, step));
        }
        let reason = formula
            .filter(|_| !visits.is_empty())
            .and_then(|formula| evaluator.reason(&narrator.model, formula, true).ok());
        Counterexample {
            reason: reason.map(|reason| in_words(reason, evaluator, &narrator.sources)),
            ..example
        }
    }

    /// The result so far. What has not been decided makes it incomplete.
    pub fn findings(&mut self) -> Findings {
        let [states_in_ranges, states_in_invariant] = self.inspector.counts();
        let all = &self.findings.obligations;
        let count = |status: Status| all.iter().filter(|obligation| obligation.status == status).count();
        let (total, errors) =
            (counted(all.len() as u64, "obligation"), all.iter().filter(|o| o.error.is_some()).count());
        let (verdict, summary) =
            match (errors, count(Status::Refuted), count(Status::Unknown), count(Status::Vacuous)) {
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
        Findings { verdict, summary, states_in_ranges, states_in_invariant, ..self.findings.clone() }
    }
}

fn undecided(narrator: &Narrator, inspector: &mut Inspector, argument: &Argument) -> Findings {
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
            Own::Proof { depth } => Topic::Proof { depth },
        },
        location: narrator.locate(own.span),
        remark: Some("it has not been looked at".into()),
        counterexample: None,
        error: None,
    };
    let obligations = inspector.obligations.iter().map(obligation).collect();
    let mut tables: IndexMap<String, Table> = IndexMap::new();
    for own in std::mem::take(&mut inspector.tables) {
        let (action, location) = (inspector.evaluator().action_text(own.action), narrator.locate(own.span));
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
        bounds
            .extend([("Nat".into(), format!("0..{number}")), ("Int".into(), format!("-{number}..{number}"))]);
    }
    if inspector.space.bounds_lengths {
        bounds.insert("Seq".into(), format!("length at most {length}"));
    }
    let (constants, diagnostics) =
        (narrator.model.constants.iter().cloned().collect(), narrator.placed(Vec::new()));
    Findings {
        obligations,
        diagnostics,
        constants,
        bounds,
        tables: tables.into_values().collect(),
        ..Findings::default()
    }
}
