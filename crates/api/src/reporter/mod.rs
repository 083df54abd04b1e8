//! Turning a search's outcome into a report in the user's own terms.

mod advice;
mod unchecked;
mod verdict;

use std::collections::HashMap;

use indexmap::IndexMap;
use interleave_eval::{Fault, Plan};
use interleave_model::{Algorithm, Behaviour, LoadOptions, Loaded, Model, Named, Sources};
use interleave_search::{ActionCounts, Outcome, TraceState};
use interleave_syntax::{Diagnostic, Span};

pub(crate) use self::verdict::pluralise;
use crate::locate::{LineIndex, location, public_diagnostic};
use crate::{Checked, Coverage, Limit, Location, Process, Project, Report, Step};

/// A file is known by its name and length, since a host may give two files one name.
type FileKey = (String, usize);

/// A loaded model, with all that is needed to report on it.
pub(crate) struct Reporter {
    pub sources: Sources,
    pub model: Model,
    pub algorithm: Option<Algorithm>,
    /// Every report starts with these, which come mostly from loading.
    pub diagnostics: Vec<Diagnostic>,
    /// This is empty until the model has been compiled.
    pub plan: Plan,
    /// A report may locate thousands of actions, so the modules' lines are found once.
    line_indexes: HashMap<FileKey, LineIndex>,
}

impl Reporter {
    /// Loads the project. If it has errors, this fails with the report on them.
    pub(crate) fn new(project: &Project) -> Result<Reporter, Box<Report>> {
        Reporter::with(project, &LoadOptions::default())
    }

    pub(crate) fn with(
        project: &Project,
        load_options: &LoadOptions,
    ) -> Result<Reporter, Box<Report>> {
        let Loaded { sources, model, diagnostics, invalid_config, algorithm } =
            crate::load::load(project, load_options);
        let is_valid = model.is_some();
        let modules = [&project.spec].into_iter().chain(&project.modules);
        let line_indexes = modules
            .map(|file| ((file.name.clone(), file.text.len()), LineIndex::new(&file.text)))
            .collect();
        let reporter = Reporter {
            sources,
            model: model.unwrap_or_default(),
            algorithm,
            diagnostics,
            plan: Plan::default(),
            line_indexes,
        };
        if is_valid { Ok(reporter) } else { Err(Box::new(reporter.invalid(None, invalid_config))) }
    }

    pub(crate) fn locate(&self, span: Span) -> Option<Location> {
        let origin = self.sources.origin(span)?;
        Some(match self.line_indexes.get(&(origin.name.to_owned(), origin.text.len())) {
            Some(lines) => lines.location(origin),
            None => location(origin),
        })
    }

    /// Returns the diagnostics of loading and compiling together with `more`, errors first.
    pub(crate) fn all_diagnostics(&self, more: Vec<Diagnostic>) -> Vec<crate::Diagnostic> {
        let mut all: Vec<_> =
            self.diagnostics.iter().chain(&self.plan.warnings).cloned().chain(more).collect();
        all.sort_by_key(|diagnostic| diagnostic.severity);
        all.into_iter().map(|found| public_diagnostic(found, |span| self.locate(span))).collect()
    }

    pub(crate) fn invalid(&self, fault: Option<Fault>, in_config: bool) -> Report {
        let errors = fault.into_iter().map(Fault::into_diagnostic).collect();
        Report::invalid(self.all_diagnostics(errors), in_config)
    }

    /// `stop_reason` counts only if the host ended the run.
    pub(crate) fn report(&self, outcome: Outcome, stop_reason: Limit) -> Report {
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
        diagnostics.extend(self.set_verdict(&mut report, &outcome.ending, stop_reason));
        Report { diagnostics: self.all_diagnostics(diagnostics), output: outcome.output, ..report }
    }

    /// Returns the specification, or else the initial predicate and the next-state action.
    fn behaviour(&self) -> Vec<&Named> {
        match &self.model.behaviour {
            Behaviour::None => Vec::new(),
            Behaviour::Specification(spec) => vec![spec],
            Behaviour::InitNext(initial, next) => vec![initial, next],
        }
    }

    fn checked(&self) -> Checked {
        fn names<'a>(formulas: impl IntoIterator<Item = &'a Named>) -> Vec<String> {
            formulas.into_iter().map(|formula| formula.name.clone()).collect()
        }
        let model = &self.model;
        let constants = model.constants.iter().cloned().collect();
        if matches!(model.behaviour, Behaviour::None) {
            return Checked { constants, ..Checked::default() };
        }
        Checked {
            behaviour: names(self.behaviour()),
            constants,
            invariants: names(&model.invariants),
            properties: names(&model.properties),
            constraints: [names(&model.constraints), names(&model.action_constraints)].concat(),
            deadlock: model.check_deadlock,
        }
    }

    fn coverage(&self, outcome: &Outcome) -> Vec<Coverage> {
        let mut coverage = Vec::new();
        for ((action, span), ActionCounts { generated, distinct }) in counts_by_definition(outcome)
        {
            let location = self.locate(span);
            coverage.push(Coverage { action: action.into(), location, generated, distinct });
        }
        coverage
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

/// Adds up the counts of each action's definition over all its arguments. The initial predicate
/// comes first.
fn counts_by_definition(outcome: &Outcome) -> IndexMap<(&str, Span), ActionCounts> {
    let mut totals: IndexMap<_, ActionCounts> = IndexMap::new();
    for (action, counts) in &outcome.coverage {
        // A definition that only chooses among other actions leaves its steps to them.
        if action.has_inner && counts.generated == 0 {
            continue;
        }
        let total = totals.entry((action.name.as_str(), action.span)).or_default();
        total.generated += counts.generated;
        total.distinct += counts.distinct;
    }
    totals
}
