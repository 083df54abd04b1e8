//! A state with its picture and caption.

use interleave_eval::{Evaluator, Fault, Query};
use interleave_model::{ExprId, LoadOptions, Sources};

use super::{Frame, load_model};
use crate::locate::{fault_diagnostic, location};
use crate::picture::picture;
use crate::{Datum, Diagnostic, Project, Severity, Step};

pub(crate) struct Animation {
    sources: Sources,
    picture: Option<Result<Query, Fault>>,
    caption: Option<Result<Query, Fault>>,
    /// Warnings about the picture point here, at `AnimView`.
    view_location: Option<crate::Location>,
}

/// Makes the frame of the loaded step's successor.
pub(crate) fn frame(
    evaluator: &mut Evaluator,
    animation: &Result<Animation, Vec<Diagnostic>>,
    step: Step,
) -> Frame {
    let variables = evaluator
        .describer()
        .variables_after()
        .into_iter()
        .map(|(name, value)| (name, Datum::of(evaluator, value)))
        .collect();
    let mut frame = Frame { step, variables, ..Frame::default() };
    match animation {
        Ok(animation) => animation.draw(evaluator, &mut frame),
        Err(diagnostics) => frame.diagnostics.clone_from(diagnostics),
    }
    frame
}

impl Animation {
    pub(crate) fn new(
        project: &Project,
        evaluator: &mut Evaluator,
    ) -> Result<Animation, Vec<Diagnostic>> {
        let (model, sources) =
            load_model(project, &LoadOptions { animation: true, ..LoadOptions::default() })?;
        let view_location =
            model.picture.and_then(|view| sources.origin(model[view].span)).map(location);
        let mut query =
            |expr: Option<ExprId>| expr.map(|expr| evaluator.describer().query(&model, expr));
        Ok(Animation {
            picture: query(model.picture),
            caption: query(model.caption),
            view_location,
            sources,
        })
    }

    /// A failure becomes a diagnostic of the frame, so that the trace stays whole.
    fn evaluate(
        &self,
        query: &Option<Result<Query, Fault>>,
        evaluator: &mut Evaluator,
        frame: &mut Frame,
    ) -> Option<Datum> {
        match query.clone()?.and_then(|query| evaluator.describer().answer(query)) {
            Ok(value) => Some(Datum::of(evaluator, value)),
            Err(fault) => {
                frame.diagnostics.push(fault_diagnostic(&self.sources, fault));
                None
            }
        }
    }

    fn draw(&self, evaluator: &mut Evaluator, frame: &mut Frame) {
        let view = self.evaluate(&self.picture, evaluator, frame);
        frame.caption = match self.evaluate(&self.caption, evaluator, frame) {
            Some(Datum::String(text)) => Some(text),
            other => other.map(|caption| caption.to_string()),
        };
        let Some((root, left_out)) = view.as_ref().map(picture) else { return };
        frame.picture = Some(root);
        frame.diagnostics.extend(left_out.into_iter().map(|what| Diagnostic {
            severity: Severity::Warning,
            location: self.view_location.clone(),
            ..Diagnostic::error(format!("the picture leaves out {what}"))
        }));
    }
}
