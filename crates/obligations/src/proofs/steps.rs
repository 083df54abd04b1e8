//! What each form of step has to show, and what it leaves for the steps after it.

use interleave_model::{Citations, ExprId, ExprKind, Proof, ProofStep, ProofStepKind, Statement};
use interleave_syntax::Span;

use super::ProofWalker;
use super::context::{Context, as_formula};
use crate::build::{implies, push};
use crate::{Declaration, Derivation, Justification, Leaf, Obligation, Role, Topic};

/// The context and the current goal between two steps.
pub(super) struct ProofState {
    pub context: Context,
    pub goal: ExprId,
}

impl ProofWalker<'_> {
    /// Adds the obligation that `goal` holds in the context, and then those of the proof's steps.
    pub(super) fn claim(
        &mut self,
        name: &str,
        span: Span,
        depth: usize,
        context: &Context,
        goal: ExprId,
        proof: &Proof,
    ) {
        let justification = match proof {
            Proof::Missing => Justification::Missing,
            Proof::Omitted => Justification::Omitted,
            Proof::Steps(_) => Justification::Steps,
            Proof::By(citations) => Justification::Leaf(self.leaf(context, citations, goal)),
        };
        self.add(name, span, depth, context, goal, justification);
        if let Proof::Steps(steps) = proof {
            let mut state = ProofState { context: context.clone(), goal };
            for step in steps {
                self.step(step, depth + 1, &mut state);
            }
            // The parser demands a QED. A proof without one would claim nothing about its goal.
            if !steps.last().is_some_and(|step| matches!(step.kind, ProofStepKind::Qed)) {
                self.add(
                    "QED",
                    span,
                    depth + 1,
                    &state.context,
                    state.goal,
                    Justification::Missing,
                );
            }
        }
    }

    /// Adds the side condition of a step that takes no proof. It must be obvious.
    pub(super) fn claim_obvious(
        &mut self,
        step: &ProofStep,
        depth: usize,
        context: &Context,
        goal: ExprId,
    ) {
        let leaf = Leaf { is_written: false, ..self.leaf(context, &Citations::default(), goal) };
        self.add(&step.name, step.span, depth, context, goal, Justification::Leaf(leaf));
    }

    pub(super) fn add(
        &mut self,
        name: &str,
        span: Span,
        depth: usize,
        context: &Context,
        goal: ExprId,
        justification: Justification,
    ) {
        let sequent = match &context.error {
            Some(error) => Err(error.clone()),
            None => Ok(context.sequent(goal)),
        };
        let obligation = Obligation::stating(name.into(), Topic::Proof { depth }, span, sequent);
        let derivation = Some(Derivation { theorem: self.theorem, justification });
        self.obligations.push(Obligation { derivation, ..obligation });
    }

    fn step(&mut self, step: &ProofStep, depth: usize, state: &mut ProofState) {
        let name = citable_name(step);
        state.context.step_names.extend(name.map(str::to_owned));
        let mut inner = state.context.clone();
        inner.record_error(&step.error);
        let claim = |this: &mut Self, context: &Context, goal| {
            this.claim(&step.name, step.span, depth, context, goal, &step.proof);
        };
        match &step.kind {
            ProofStepKind::Assert(statement) => {
                inner.assume_all(self.model, &statement.hypotheses, name);
                claim(self, &inner, statement.goal);
                if inner.error.is_none() {
                    let formula = as_formula(self.model, statement);
                    state.context.establish(formula, Role::EarlierStep, name);
                }
            }
            ProofStepKind::Case(condition) => {
                inner.assume(self.model, *condition, name);
                claim(self, &inner, state.goal);
                if inner.error.is_none() {
                    let formula = implies(self.model, *condition, state.goal);
                    state.context.establish(formula, Role::EarlierStep, name);
                }
            }
            ProofStepKind::Suffices(statement @ Statement { hypotheses, goal }) => {
                // The rest of the proof establishes the statement, in the present context.
                let formula = as_formula(self.model, statement);
                inner.establish(formula, Role::EarlierStep, None);
                claim(self, &inner, state.goal);
                state.context.record_error(&step.error);
                state.context.assume_all(self.model, hypotheses, name);
                state.goal = *goal;
            }
            ProofStepKind::Pick(bounds, condition) => {
                let exists = ExprKind::Exists(bounds.clone(), *condition);
                let exists = push(self.model, exists, step.span);
                claim(self, &inner, exists);
                state.context.record_error(&step.error);
                state.context.declare(self.model, bounds.clone());
                state.context.assume(self.model, *condition, name);
            }
            ProofStepKind::Have(formula) => self.have(step, depth, *formula, state),
            ProofStepKind::Take(bounds) => self.take(step, depth, bounds, state),
            ProofStepKind::Witness(witnesses) => self.witness(step, depth, witnesses, state),
            ProofStepKind::Define(definitions) => {
                state.context.record_error(&step.error);
                if let ExprKind::Let(defs, _) = &self.model[*definitions].kind {
                    state.context.declarations.push(Declaration::Definitions(*definitions));
                    // The definitions of a `DEFINE I == INSTANCE M` stay hidden, like any module's.
                    let is_own =
                        |def: &&interleave_model::DefId| !self.model[**def].name.contains('!');
                    state.context.expanded.extend(defs.iter().filter(is_own));
                }
            }
            ProofStepKind::Use(citations) => {
                self.use_step(&step.name, step.span, depth, citations, &mut state.context);
            }
            ProofStepKind::Hide(citations) => self.hide(citations, &mut state.context),
            ProofStepKind::Qed => claim(self, &inner, state.goal),
        }
    }
}

/// A step such as `<2>` has a level but no label, so it cannot be cited and is in force instead.
fn citable_name(step: &ProofStep) -> Option<&str> {
    (!step.name.ends_with('>')).then_some(&step.name)
}
