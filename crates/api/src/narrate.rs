//! From a search's outcome to a report in the user's own terms.

use std::collections::HashMap;

use indexmap::IndexMap;
use interleave_eval::{Fault, FaultKind, Plan};
use interleave_model::{Algorithm, Aside, Behaviour, Loaded, Model, Named, Sources};
use interleave_search::{Bound, Ending, Finding, Outcome, TraceState};
use interleave_syntax::{Diagnostic, Span};

use crate::locate::{LineIndex, location, place};
use crate::{Checked, Coverage, Limit, Location, Process, Project, Report, Step, Verdict};

/// A file is known by its name and length, since a host may give two files one name.
type FileKey = (String, usize);

pub(crate) struct Narrator {
    pub sources: Sources,
    pub model: Model,
    pub algorithm: Option<Algorithm>,
    pub diagnostics: Vec<Diagnostic>,
    pub plan: Plan,
    /// A report may locate thousands of actions, so the modules' lines are found once.
    line_indexes: HashMap<FileKey, LineIndex>,
}

/// Such as "1 step" and "9,961 distinct states".
pub(crate) fn counted(count: u64, thing: &str) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{} {thing}{}", groups.join(","), if count == 1 { "" } else { "s" })
}

impl Narrator {
    /// Fails with the report on a project that has errors.
    pub(crate) fn new(project: &Project) -> Result<Narrator, Box<Report>> {
        Narrator::with(project, &Aside::default())
    }

    pub(crate) fn with(project: &Project, aside: &Aside) -> Result<Narrator, Box<Report>> {
        let Loaded { sources, model, diagnostics, invalid_config, algorithm } =
            crate::text::load(project, aside);
        let is_valid = model.is_some();
        let modules = [&project.spec].into_iter().chain(&project.modules);
        let line_indexes = modules
            .map(|file| ((file.name.clone(), file.text.len()), LineIndex::new(&file.text)))
            .collect();
        let narrator = Narrator {
            sources,
            model: model.unwrap_or_default(),
            algorithm,
            diagnostics,
            plan: Plan::default(),
            line_indexes,
        };
        if is_valid { Ok(narrator) } else { Err(Box::new(narrator.invalid(None, invalid_config))) }
    }

    pub(crate) fn locate(&self, span: Span) -> Option<Location> {
        let origin = self.sources.origin(span)?;
        Some(match self.line_indexes.get(&(origin.name.to_owned(), origin.text.len())) {
            Some(lines) => lines.location(origin),
            None => location(origin),
        })
    }

    pub(crate) fn placed(&self, own: Vec<Diagnostic>) -> Vec<crate::Diagnostic> {
        let mut all: Vec<_> =
            self.diagnostics.iter().chain(&self.plan.warnings).cloned().chain(own).collect();
        all.sort_by_key(|diagnostic| diagnostic.severity);
        all.into_iter().map(|diagnostic| place(diagnostic, |span| self.locate(span))).collect()
    }

    pub(crate) fn invalid(&self, fault: Option<Fault>, in_config: bool) -> Report {
        Report::invalid(
            self.placed(fault.into_iter().map(Fault::into_diagnostic).collect()),
            in_config,
        )
    }

    /// `stopped_for` is the reason if the host ended the run.
    pub(crate) fn report(&self, outcome: Outcome, stopped_for: Limit) -> Report {
        let mut report = Report {
            distinct: outcome.counts.distinct,
            generated: outcome.counts.generated,
            depth: outcome.counts.depth,
            trace: self.steps(&outcome.trace.states),
            loop_start: outcome.trace.loop_start,
            checked: self.checked(),
            coverage: self.coverage(&outcome),
            ..Report::default()
        };
        let mut diagnostics = self.advice(&outcome);
        match &outcome.ending {
            Ending::Complete => {
                (report.verdict, report.summary) = (Verdict::Ok, self.pass(&report))
            }
            Ending::Bounded(bound) => {
                let limit = match bound {
                    Bound::States => Limit::States,
                    Bound::Depth => Limit::Depth,
                    Bound::Memory => Limit::Memory,
                    Bound::Walks => Limit::Simulation,
                    Bound::Partial => Limit::Partial,
                    Bound::Exit => Limit::Stopped,
                    Bound::Host => stopped_for,
                };
                (report.limit, report.summary) = (Some(limit), limit.summary());
            }
            // A spec that keeps its own state with TLCSet need not do the same thing twice.
            Ending::Unconfirmed(_) if !self.plan.is_impure => {
                (report.verdict, report.loop_start) = (Verdict::Error, None);
                report.summary =
                    "There is no verdict: a counterexample was found, but it could not be replayed.".into();
                let help = "if the model has a VIEW, it may hide something that steps or properties depend on";
                let diagnostic = Fault::new("the counterexample does not hold up against the spec")
                    .with_help(help);
                diagnostics.push(diagnostic.into_diagnostic());
            }
            Ending::Found(finding) | Ending::Unconfirmed(finding) => {
                diagnostics.extend(self.finding(finding, &mut report))
            }
        }
        Report { diagnostics: self.placed(diagnostics), output: outcome.output, ..report }
    }

    fn pass(&self, report: &Report) -> String {
        if !self.plan.has_behaviour {
            return match self.model.assumptions.len() as u64 {
                0 => "Nothing was checked: there is no specification and no assumption.".into(),
                count => format!(
                    "No errors in {}. There is no specification to search.",
                    counted(count, "assumption")
                ),
            };
        }
        let states = counted(report.distinct, "distinct state");
        match &report.checked.constraints[..] {
            _ if report.distinct == 0 => "Nothing was checked: there are no initial states.".into(),
            [] => format!("No errors in {states}."),
            constraints => {
                format!(
                    "No errors in {states} within the constraint `{}`.",
                    constraints.join("` and `")
                )
            }
        }
    }

    /// Fills in the verdict and the summary, and returns the diagnostic that points at the cause.
    fn finding(&self, finding: &Finding, report: &mut Report) -> Option<Diagnostic> {
        let steps = counted(report.trace.len().saturating_sub(1) as u64, "step");
        let when = match report.trace.len() {
            0 => String::new(),
            1 => " in an initial state".into(),
            _ => format!(" after {steps}"),
        };
        let (verdict, name, span, part, summary) = match finding {
            Finding::Deadlock => {
                (report.verdict, report.summary) =
                    (Verdict::Deadlock, format!("Deadlock{when}: no action can be taken."));
                return None;
            }
            Finding::Fault(fault) => {
                let during = match &fault.action {
                    Some(action) => {
                        format!(" when `{action}` is tried as step {}", report.trace.len())
                    }
                    None => when,
                };
                (report.verdict, report.summary) = match fault.kind {
                    FaultKind::Assertion => {
                        (Verdict::Assertion, format!("An assertion fails{during}."))
                    }
                    _ => (Verdict::Error, format!("Evaluation fails{during}.")),
                };
                return Some(fault.clone().into_diagnostic());
            }
            Finding::Assumption(check) => (
                Verdict::Assumption,
                &check.name,
                check.span,
                None,
                "An assumption is false.".into(),
            ),
            Finding::Postcondition(check) => (
                Verdict::Assumption,
                &check.name,
                check.span,
                None,
                format!("The postcondition `{}` is false.", check.name),
            ),
            Finding::Impossible(check) => (
                Verdict::Assumption,
                &check.name,
                check.span,
                None,
                format!("`{}` is never true.", check.name),
            ),
            Finding::Invariant(check, part) if self.is_outlines(&check.name) => {
                let line = self.locate(*part).map_or(0, |location| location.line);
                let summary = format!("The assertion on line {line} is false{when}.");
                (Verdict::Assertion, &check.name, check.span, Some(*part), summary)
            }
            Finding::Invariant(check, part) => (
                if check.is_quantified { Verdict::Property } else { Verdict::Invariant },
                &check.name,
                check.span,
                Some(*part),
                format!("`{}` is violated{when}.", check.name),
            ),
            Finding::Initial(check, part) => (
                Verdict::Property,
                &check.name,
                check.span,
                Some(*part),
                format!("`{}` is violated{when}.", check.name),
            ),
            Finding::Step(check, part) => {
                let summary = format!(
                    "`{}` does not allow step {} of this behaviour.",
                    check.name,
                    report.trace.len() - 1
                );
                (Verdict::Property, &check.name, check.span, Some(*part), summary)
            }
            Finding::Temporal { name, span, part } if report.loop_start.is_none() => {
                let summary = format!("`{name}` is violated{when}, whatever happens next.");
                (Verdict::Property, name, *span, Some(*part), summary)
            }
            Finding::Temporal { name, span, part } => {
                let start = report.loop_start.unwrap_or(0);
                let course = match report.trace.len() - start {
                    1 if start == 0 => "never leaves its initial state".into(),
                    1 => format!("stops for ever{when}"),
                    length if start == 0 => {
                        format!("repeats {} for ever", counted(length as u64, "step"))
                    }
                    length => format!(
                        "takes {}, then repeats {} for ever",
                        counted(start as u64, "step"),
                        counted(length as u64, "step")
                    ),
                };
                (
                    Verdict::Property,
                    name,
                    *span,
                    Some(*part),
                    format!("`{name}` is violated by a behaviour that {course}."),
                )
            }
        };
        (report.verdict, report.summary) = (verdict, summary);
        (report.violated, report.violated_at) =
            (Some(name.clone()), self.locate(part.unwrap_or(span)).or(self.locate(span)));
        let message = match finding {
            Finding::Assumption(_) => "this assumption is false for the constants of the model",
            Finding::Postcondition(_) => "this is false at the end of the search",
            Finding::Impossible(_) => "no state or step satisfies this",
            _ => return None,
        };
        Some(Diagnostic::error(span, message))
    }

    /// Whether this invariant is the one that holds an outline's assertions.
    fn is_outlines(&self, invariant: &str) -> bool {
        self.algorithm
            .as_ref()
            .is_some_and(|algorithm| algorithm.assertions.as_deref() == Some(invariant))
    }

    fn checked(&self) -> Checked {
        let (model, names) = (&self.model, |all: &[Named]| {
            all.iter().map(|named| named.name.clone()).collect::<Vec<_>>()
        });
        let behaviour = match &model.behaviour {
            Behaviour::None => Vec::new(),
            Behaviour::Specification(spec) => vec![spec.name.clone()],
            Behaviour::InitNext(initial, next) => vec![initial.name.clone(), next.name.clone()],
        };
        let constants = model.constants.iter().cloned().collect();
        if behaviour.is_empty() {
            return Checked { constants, ..Checked::default() };
        }
        Checked {
            behaviour,
            constants,
            invariants: names(&model.invariants),
            properties: names(&model.properties),
            constraints: [names(&model.constraints), names(&model.action_constraints)].concat(),
            deadlock: model.check_deadlock,
        }
    }

    /// The counts of all labels that one definition has, whatever its arguments.
    pub(crate) fn actions<'a>(
        &self,
        outcome: &'a Outcome,
    ) -> IndexMap<(&'a str, Span), (u64, u64)> {
        let mut totals: IndexMap<_, (u64, u64)> = IndexMap::new();
        for (action, usage) in outcome
            .coverage
            .iter()
            .filter(|(action, usage)| !action.has_inner || usage.generated > 0)
        {
            let total = totals.entry((action.name.as_str(), action.span)).or_default();
            *total = (total.0 + usage.generated, total.1 + usage.distinct);
        }
        totals
    }

    fn coverage(&self, outcome: &Outcome) -> Vec<Coverage> {
        let entry = |((action, span), (generated, distinct)): ((&str, Span), _)| Coverage {
            action: action.into(),
            location: self.locate(span),
            generated,
            distinct,
        };
        self.actions(outcome).into_iter().map(entry).collect()
    }

    pub(crate) fn steps(&self, states: &[TraceState]) -> Vec<Step> {
        let labels = self.algorithm.iter().flat_map(|algorithm| &algorithm.labels);
        let label_spans: HashMap<_, _> = labels.map(|(name, span)| (name, *span)).collect();
        let step = |state: &TraceState| {
            let mut processes = Vec::new();
            if self.algorithm.is_some() {
                for (id, label) in state.program_counters.iter().cloned() {
                    let location = label_spans.get(&label).and_then(|&span| self.locate(span));
                    processes.push(Process { id, label, location });
                }
            }
            Step {
                id: state.id.clone(),
                action: state.action.clone(),
                location: state.span.and_then(|span| self.locate(span)),
                state: state.fields.iter().cloned().collect(),
                changes: state.changes.iter().cloned().collect(),
                processes,
            }
        };
        states.iter().map(step).collect()
    }
}
