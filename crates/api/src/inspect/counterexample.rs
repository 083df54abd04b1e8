//! Turns the enumerator's witness into a counterexample that can be drawn and explained.

use interleave_eval::Reason;
use interleave_inspect::Witness;
use interleave_model::{ExprId, Sources};
use interleave_search::PathState;
use interleave_syntax::Span;

use super::{Counterexample, Inspection};
use crate::explore::{Animation, frame, public_reason};
use crate::{Datum, Frame, Step};

impl Inspection {
    /// `explained` is a formula that is false at the end, and `span` the place that it is about.
    pub(super) fn counterexample(
        &mut self,
        witness: Witness,
        explained: Option<ExprId>,
        span: Span,
    ) -> Counterexample {
        let reporter = &self.reporter;
        let mut example = Counterexample {
            reachable: witness.is_reachable,
            fails_in_a_run: witness.fails_in_a_run,
            failing: witness.part.and_then(|part| reporter.locate(part)),
            ..Counterexample::default()
        };
        if let Some(trace) = witness.trace {
            example.frames = reporter.steps(&trace.states).into_iter().map(textual_frame).collect();
            example.loop_start = trace.loop_start;
            return example;
        }
        let evaluator = self.enumerator.evaluator();
        let mut path = Vec::new();
        for (action, state) in &witness.states {
            evaluator.load(state);
            path.push(PathState::named(evaluator, action));
        }
        let animation =
            self.animation.get_or_insert_with(|| Animation::new(&self.project, evaluator));
        let steps = reporter.steps(&interleave_search::describe_path(evaluator, &path, None));
        for (index, step) in steps.into_iter().enumerate() {
            evaluator.load_step(&path[index.saturating_sub(1)].state, &path[index].state);
            example.frames.push(frame(evaluator, animation, step));
        }
        if let Some(formula) = explained.filter(|_| !path.is_empty())
            && let Ok(reason) = evaluator.describer().reason(&reporter.model, formula, true)
        {
            let reason = written_part(reason, span, &reporter.sources);
            example.reason = Some(public_reason(reason, evaluator, &reporter.sources));
        }
        example
    }
}

/// An outline's claim is generated text. This descends to its conclusion, which the user wrote.
fn written_part(mut reason: Reason, span: Span, sources: &Sources) -> Reason {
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

/// The model checker has an evaluator of its own, so only the text of its states is at hand.
fn textual_frame(step: Step) -> Frame {
    let variable = |(name, text): (&String, &String)| (name.clone(), Datum::Other(text.clone()));
    let variables = step.state.iter().map(variable).collect();
    Frame { step, variables, ..Frame::default() }
}
