//! Looking at behaviours one state at a time.

mod frames;
mod graph;
mod replies;

use interleave_eval::{Evaluator, Fault, Tuning};
use interleave_model::{Aside, ExprId, Loaded, Model, Sources};
use interleave_search::{PathState, Stepper};

pub(crate) use frames::{Animation, frame};
pub use replies::{Blocked, Choices, Edge, Frame, Graph, Reason, Vertex};

use crate::locate::{location, place};
use crate::narrate::Narrator;
use crate::{Datum, Diagnostic, Limit, Options, Project, Report, Step};

/// The most steps that `choices` lists, and that a walk chooses among.
const MAX_CHOICES: usize = 500;
/// The name by which diagnostics refer to an expression that was asked about.
const EXPRESSION: &str = "expression";

/// Answers questions about one model.
///
/// A *path* is a behaviour as the [ids](crate::Step::id) of its states, from an initial one; the start of an id
/// will do. Every call replays its path against the spec, and fails if the spec does not allow it. One evaluation
/// is never interrupted, so a call may never return.
pub struct Explorer {
    project: Project,
    narrator: Narrator,
    stepper: Stepper,
    animation: Option<Result<Animation, Vec<Diagnostic>>>,
}

pub(crate) fn placed(sources: &Sources, fault: Fault) -> Diagnostic {
    place(fault.into_diagnostic(), |span| sources.origin(span).map(location))
}

pub(crate) fn follow(stepper: &mut Stepper, path: &[String]) -> Result<Vec<PathState>, Fault> {
    stepper.follow(path).map_err(|index| match index {
        0 => Fault::new("this trace does not start in an initial state of the spec"),
        _ => Fault::new(format!("the spec does not allow step {index} of this trace")),
    })
}

fn load(project: &Project, aside: &Aside) -> Result<(Model, Sources), Vec<Diagnostic>> {
    let Loaded { sources, model, diagnostics, .. } = crate::text::load(project, aside);
    let errors = diagnostics.into_iter().filter(|found| found.is_error());
    match model {
        Some(model) => Ok((model, sources)),
        None => Err(errors
            .map(|found| place(found, |span| sources.origin(span).map(location)))
            .collect()),
    }
}

impl Explorer {
    pub fn new(project: &Project, options: &Options) -> Result<Explorer, Vec<Diagnostic>> {
        let mut narrator = Narrator::new(project).map_err(|report| report.diagnostics)?;
        narrator.model.check_deadlock &= !options.ignore_deadlock;
        let compiled = interleave_eval::compile(&narrator.model, Tuning::default(), options.seed);
        let (evaluator, plan) =
            compiled.map_err(|fault| narrator.invalid(Some(fault), false).diagnostics)?;
        narrator.plan = plan.clone();
        let stepper = Stepper::new(evaluator, plan, narrator.model.check_deadlock);
        Ok(Explorer { project: project.clone(), narrator, stepper, animation: None })
    }

    fn follow(&mut self, path: &[String]) -> Result<Vec<PathState>, Diagnostic> {
        follow(&mut self.stepper, path).map_err(|fault| placed(&self.narrator.sources, fault))
    }

    /// One for each state of the path.
    pub fn frames(&mut self, path: &[String]) -> Result<Vec<Frame>, Diagnostic> {
        self.frames_from(path, 0)
    }

    /// The frames from the index `first` on, for a host that shows a long behaviour a part at a time.
    pub fn frames_from(&mut self, path: &[String], first: usize) -> Result<Vec<Frame>, Diagnostic> {
        let visits = self.follow(path)?;
        let steps = self.steps(&visits, first);
        let animation = self
            .animation
            .get_or_insert_with(|| Animation::new(&self.project, self.stepper.evaluator()));
        let frame = |(at, step)| {
            let violated = self.stepper.violated(&visits[..=at]);
            Frame {
                violated,
                ..frame(self.stepper.load_last_step(&visits[..=at]), animation, step)
            }
        };
        Ok((first..).zip(steps).map(frame).collect())
    }

    /// The steps of those frames alone: nothing is drawn.
    pub fn steps_from(&mut self, path: &[String], first: usize) -> Result<Vec<Step>, Diagnostic> {
        self.follow(path).map(|visits| self.steps(&visits, first))
    }

    fn steps(&mut self, visits: &[PathState], first: usize) -> Vec<Step> {
        // A step's changes are told against the state before it.
        let states = self.stepper.describe(&visits[first.saturating_sub(1).min(visits.len())..]);
        self.narrator.steps(states.get(first.min(1)..).unwrap_or_default())
    }

    /// The steps that can follow the path. For the empty path, the initial states.
    pub fn choices(&mut self, path: &[String]) -> Result<Choices, Diagnostic> {
        let visits = self.follow(path)?;
        let successors = self.stepper.successors(&visits, MAX_CHOICES);
        let mut states = Vec::new();
        for successor in successors.listed {
            let step: Vec<PathState> =
                visits.last().cloned().into_iter().chain([successor.state]).collect();
            states.extend(self.stepper.describe(&step).pop());
        }
        let mut steps = self.narrator.steps(&states);
        steps.dedup();
        let blocked = self.stepper.blocked(&visits);
        let blocked = self.narrator.telling_guards(&blocked).map(|(action, guard)| Blocked {
            action: action.into(),
            guard: self.narrator.sources.text(guard).into(),
            location: self.narrator.locate(guard),
        });
        let error = successors.fault.map(|fault| placed(&self.narrator.sources, fault));
        Ok(Choices { steps, has_more: successors.has_more, blocked: blocked.collect(), error })
    }

    /// The path with up to `steps` more, chosen at random among those that change the state and keep within the
    /// constraints. It ends early at a violation.
    pub fn walk(
        &mut self,
        path: &[String],
        steps: u32,
        seed: u64,
    ) -> Result<Vec<String>, Diagnostic> {
        let (mut visits, mut random) = (self.follow(path)?, fastrand::Rng::with_seed(seed));
        for _ in 0..steps {
            let mut successors = self.stepper.successors(&visits, MAX_CHOICES).listed;
            successors.retain(|next| {
                next.is_within_constraints
                    && visits.last().is_none_or(|last| last.id != next.state.id)
            });
            if successors.is_empty() {
                break;
            }
            visits
                .push(successors.swap_remove(random.u32(..successors.len() as u32) as usize).state);
            if !self.stepper.violated(&visits).is_empty() {
                break;
            }
        }
        Ok(visits.into_iter().map(|visit| visit.id).collect())
    }

    fn resolve(&self, expression: &str) -> Result<(ExprId, Model, Sources), Diagnostic> {
        let aside = Aside { expressions: &[(EXPRESSION, expression)], ..Aside::default() };
        let (model, sources) =
            load(&self.project, &aside).map_err(|mut errors| errors.swap_remove(0))?;
        Ok((model.expressions[0], model, sources))
    }

    /// The value of the expression in each state of the path. One with primes is about the step to that state.
    pub fn evaluate(
        &mut self,
        path: &[String],
        expression: &str,
    ) -> Result<Vec<Result<Datum, Diagnostic>>, Diagnostic> {
        let (visits, (expr, model, sources)) = (self.follow(path)?, self.resolve(expression)?);
        let query = self
            .stepper
            .evaluator()
            .query(&model, expr)
            .map_err(|fault| placed(&sources, fault))?;
        let value = |length| {
            let evaluator = self.stepper.load_last_step(&visits[..length]);
            let value = evaluator.answer(query).map_err(|fault| placed(&sources, fault))?;
            Ok(Datum::of(evaluator, value))
        };
        Ok((1..=visits.len()).map(value).collect())
    }

    /// Why a formula, such as the name of an invariant, has its value in the path's last state or step.
    pub fn why(&mut self, path: &[String], formula: &str) -> Result<Reason, Diagnostic> {
        let (visits, (expr, model, sources)) = (self.follow(path)?, self.resolve(formula)?);
        if visits.is_empty() {
            return Err(Diagnostic::error("there is no state to evaluate this in"));
        }
        let evaluator = self.stepper.load_last_step(&visits);
        let reason = evaluator
            .reason(&model, expr, visits.len() == 1)
            .map_err(|fault| placed(&sources, fault))?;
        Ok(in_words(reason, evaluator, &sources))
    }

    /// All reachable states if there are at most `max_states`, and otherwise that many near the path's last. The
    /// path's own states are always among them.
    pub fn graph(&mut self, path: &[String], max_states: usize) -> Result<Graph, Diagnostic> {
        let visits = self.follow(path)?;
        Ok(graph::around(&mut self.stepper, &visits, max_states))
    }

    /// The verdict that this one behaviour proves, or else `incomplete`.
    pub fn judge(
        &mut self,
        path: &[String],
        loop_start: Option<usize>,
    ) -> Result<Report, Diagnostic> {
        let visits = self.follow(path)?;
        Ok(self.narrator.report(self.stepper.judge(&visits, loop_start), Limit::Stopped))
    }
}

pub(crate) fn in_words(
    reason: interleave_eval::Reason,
    evaluator: &Evaluator,
    sources: &Sources,
) -> Reason {
    let origin = sources.origin(reason.span).filter(|origin| origin.name != EXPRESSION);
    Reason {
        text: sources.text(reason.span).split_whitespace().collect::<Vec<_>>().join(" "),
        location: origin.map(location),
        value: reason.value.map(|value| evaluator.brief(value)),
        witnesses: reason
            .witnesses
            .into_iter()
            .map(|(name, value)| (name, evaluator.brief(value)))
            .collect(),
        is_cause: reason.is_cause,
        parts: reason.parts.into_iter().map(|part| in_words(part, evaluator, sources)).collect(),
    }
}
