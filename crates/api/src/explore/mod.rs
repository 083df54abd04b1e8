//! Exploring behaviours one state at a time.

mod frames;
mod graph;
mod replies;

use interleave_eval::{Evaluator, Fault, Optimisations};
use interleave_model::{ExprId, LoadOptions, Loaded, Model, Sources};
use interleave_search::{PathState, Stepper};

pub(crate) use frames::{Animation, frame};
pub use replies::{Blocked, Choices, Edge, Frame, Graph, Reason, Vertex};

use crate::locate::{diagnostic_in, fault_diagnostic, location};
use crate::reporter::Reporter;
use crate::{Datum, Diagnostic, Limit, Options, Project, Report, Step};

/// `choices` lists at most this many steps, and a walk chooses among as many.
const MAX_CHOICES: usize = 500;
/// Diagnostics give this as the file name of an expression that was asked about.
const EXPRESSION: &str = "expression";

/// Answers questions about one model.
///
/// A *path* is a behaviour as the [ids](crate::Step::id) of its states, from an initial one; the
/// start of an id will do. Every call replays its path against the spec, and fails if the spec does
/// not allow it. One evaluation is never interrupted, so a call may never return.
pub struct Explorer {
    project: Project,
    reporter: Reporter,
    stepper: Stepper,
    animation: Option<Result<Animation, Vec<Diagnostic>>>,
}

pub(crate) fn follow(stepper: &mut Stepper, path: &[String]) -> Result<Vec<PathState>, Fault> {
    stepper.follow(path).map_err(|index| match index {
        0 => Fault::new("this trace does not start in an initial state of the spec"),
        _ => Fault::new(format!("the spec does not allow step {index} of this trace")),
    })
}

fn load_model(
    project: &Project,
    load_options: &LoadOptions,
) -> Result<(Model, Sources), Vec<Diagnostic>> {
    let Loaded { sources, model, diagnostics, .. } = crate::load::load(project, load_options);
    let errors = diagnostics.into_iter().filter(|found| found.is_error());
    match model {
        Some(model) => Ok((model, sources)),
        None => Err(errors.map(|found| diagnostic_in(&sources, found)).collect()),
    }
}

impl Explorer {
    pub fn new(project: &Project, options: &Options) -> Result<Explorer, Vec<Diagnostic>> {
        let mut reporter = Reporter::new(project).map_err(|report| report.diagnostics)?;
        reporter.model.check_deadlock &= !options.ignore_deadlock;
        let compiled =
            interleave_eval::compile(&reporter.model, Optimisations::default(), options.seed);
        let (evaluator, plan) =
            compiled.map_err(|fault| reporter.invalid(Some(fault), false).diagnostics)?;
        reporter.plan = plan.clone();
        let stepper = Stepper::new(evaluator, plan, reporter.model.check_deadlock);
        Ok(Explorer { project: project.clone(), reporter, stepper, animation: None })
    }

    fn follow(&mut self, path: &[String]) -> Result<Vec<PathState>, Diagnostic> {
        follow(&mut self.stepper, path)
            .map_err(|fault| fault_diagnostic(&self.reporter.sources, fault))
    }

    /// Returns one frame for each state of the path.
    pub fn frames(&mut self, path: &[String]) -> Result<Vec<Frame>, Diagnostic> {
        self.frames_from(path, 0)
    }

    /// Returns the frames from the index `first` on, for a host that shows a long behaviour a part
    /// at a time.
    pub fn frames_from(&mut self, path: &[String], first: usize) -> Result<Vec<Frame>, Diagnostic> {
        let states = self.follow(path)?;
        let steps = self.steps(&states, first);
        let animation = self
            .animation
            .get_or_insert_with(|| Animation::new(&self.project, self.stepper.evaluator()));
        let frame = |(at, step)| {
            let violated = self.stepper.violated(&states[..=at]);
            Frame {
                violated,
                ..frame(self.stepper.load_last_step(&states[..=at]), animation, step)
            }
        };
        Ok((first..).zip(steps).map(frame).collect())
    }

    /// Returns only the steps of those frames, and draws nothing.
    pub fn steps_from(&mut self, path: &[String], first: usize) -> Result<Vec<Step>, Diagnostic> {
        self.follow(path).map(|states| self.steps(&states, first))
    }

    fn steps(&mut self, states: &[PathState], first: usize) -> Vec<Step> {
        // A step's changes are computed against the state before it.
        let described = self.stepper.describe(&states[first.saturating_sub(1).min(states.len())..]);
        self.reporter.steps(described.get(first.min(1)..).unwrap_or_default())
    }

    /// Returns the steps that can follow the path, or for the empty path the initial states.
    pub fn choices(&mut self, path: &[String]) -> Result<Choices, Diagnostic> {
        let states = self.follow(path)?;
        let successors = self.stepper.successors(&states, MAX_CHOICES);
        let mut targets = Vec::new();
        for successor in successors.listed {
            let step: Vec<PathState> =
                states.last().cloned().into_iter().chain([successor.state]).collect();
            targets.extend(self.stepper.describe(&step).pop());
        }
        let mut steps = self.reporter.steps(&targets);
        steps.dedup();
        let blocked = self.stepper.blocked(&states);
        let blocked = self.reporter.user_written_guards(&blocked).map(|(action, guard)| Blocked {
            action: action.into(),
            guard: self.reporter.sources.text(guard).into(),
            location: self.reporter.locate(guard),
        });
        let error = successors.fault.map(|fault| fault_diagnostic(&self.reporter.sources, fault));
        Ok(Choices { steps, has_more: successors.has_more, blocked: blocked.collect(), error })
    }

    /// Extends the path by up to `steps` steps, chosen at random among those that change the state
    /// and keep within the constraints. It ends early at a violation.
    pub fn walk(
        &mut self,
        path: &[String],
        steps: u32,
        seed: u64,
    ) -> Result<Vec<String>, Diagnostic> {
        let mut states = self.follow(path)?;
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..steps {
            let mut successors = self.stepper.successors(&states, MAX_CHOICES).listed;
            successors.retain(|next| {
                next.is_within_constraints
                    && states.last().is_none_or(|last| last.id != next.state.id)
            });
            if successors.is_empty() {
                break;
            }
            states
                .push(successors.swap_remove(random.u32(..successors.len() as u32) as usize).state);
            if !self.stepper.violated(&states).is_empty() {
                break;
            }
        }
        Ok(states.into_iter().map(|state| state.id).collect())
    }

    fn resolve(&self, expression: &str) -> Result<(ExprId, Model, Sources), Diagnostic> {
        let load_options =
            LoadOptions { expressions: &[(EXPRESSION, expression)], ..LoadOptions::default() };
        let (model, sources) =
            load_model(&self.project, &load_options).map_err(|mut errors| errors.swap_remove(0))?;
        Ok((model.expressions[0], model, sources))
    }

    /// Evaluates the expression in each state of the path. An expression with primes is about the
    /// step to that state.
    pub fn evaluate(
        &mut self,
        path: &[String],
        expression: &str,
    ) -> Result<Vec<Result<Datum, Diagnostic>>, Diagnostic> {
        let states = self.follow(path)?;
        let (expr, model, sources) = self.resolve(expression)?;
        let query = self
            .stepper
            .evaluator()
            .describer()
            .query(&model, expr)
            .map_err(|fault| fault_diagnostic(&sources, fault))?;
        let value = |length| {
            let evaluator = self.stepper.load_last_step(&states[..length]);
            let value = evaluator
                .describer()
                .answer(query)
                .map_err(|fault| fault_diagnostic(&sources, fault))?;
            Ok(Datum::of(evaluator, value))
        };
        Ok((1..=states.len()).map(value).collect())
    }

    /// Explains why a formula, such as the name of an invariant, has its value in the path's last
    /// state or step.
    pub fn why(&mut self, path: &[String], formula: &str) -> Result<Reason, Diagnostic> {
        let states = self.follow(path)?;
        let (expr, model, sources) = self.resolve(formula)?;
        if states.is_empty() {
            return Err(Diagnostic::error("there is no state to evaluate this in"));
        }
        let evaluator = self.stepper.load_last_step(&states);
        let reason = evaluator
            .describer()
            .reason(&model, expr, states.len() == 1)
            .map_err(|fault| fault_diagnostic(&sources, fault))?;
        Ok(public_reason(reason, evaluator, &sources))
    }

    /// Returns all reachable states if there are at most `max_states`, and otherwise that many near
    /// the path's last. The path's own states are always among them.
    pub fn graph(&mut self, path: &[String], max_states: usize) -> Result<Graph, Diagnostic> {
        let states = self.follow(path)?;
        Ok(graph::graph(&mut self.stepper, &states, max_states))
    }

    /// Returns the verdict that this one behaviour proves, or else `incomplete`.
    pub fn judge(
        &mut self,
        path: &[String],
        loop_start: Option<usize>,
    ) -> Result<Report, Diagnostic> {
        let states = self.follow(path)?;
        Ok(self.reporter.report(self.stepper.judge(&states, loop_start), Limit::Stopped))
    }
}

pub(crate) fn public_reason(
    reason: interleave_eval::Reason,
    evaluator: &Evaluator,
    sources: &Sources,
) -> Reason {
    let origin = sources.origin(reason.span).filter(|origin| origin.name != EXPRESSION);
    Reason {
        text: sources.text_on_one_line(reason.span),
        location: origin.map(location),
        value: reason.value.map(|value| evaluator.values().brief(value)),
        witnesses: reason
            .witnesses
            .into_iter()
            .map(|(name, value)| (name, evaluator.values().brief(value)))
            .collect(),
        is_cause: reason.is_cause,
        parts: reason
            .parts
            .into_iter()
            .map(|part| public_reason(part, evaluator, sources))
            .collect(),
    }
}
