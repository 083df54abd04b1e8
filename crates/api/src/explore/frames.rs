//! A state with its picture and caption.

use interleave_eval::{Evaluator, Fault, Query};
use interleave_model::{Aside, ExprId, Sources};

use super::{Frame, load, placed};
use crate::locate::location;
use crate::picture::picture;
use crate::{Datum, Diagnostic, Project, Severity, Step};

pub(crate) struct Animation {
    sources: Sources,
    picture: Option<Result<Query, Fault>>,
    caption: Option<Result<Query, Fault>>,
    place: Option<crate::Location>,
}

/// The frame of the loaded step's successor.
pub(crate) fn frame(
    evaluator: &mut Evaluator,
    animation: &Result<Animation, Vec<Diagnostic>>,
    step: Step,
) -> Frame {
    let variables = evaluator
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
        let (model, sources) = load(project, &Aside { animation: true, ..Aside::default() })?;
        let place = model.picture.and_then(|view| sources.origin(model[view].span)).map(location);
        let mut query = |expr: Option<ExprId>| expr.map(|expr| evaluator.query(&model, expr));
        Ok(Animation {
            picture: query(model.picture),
            caption: query(model.caption),
            place,
            sources,
        })
    }

    fn draw(&self, evaluator: &mut Evaluator, frame: &mut Frame) {
        let mut ask = |query: &Option<Result<Query, Fault>>| {
            let value = query.clone()?.and_then(|query| evaluator.answer(query));
            let value =
                value.map_err(|fault| frame.diagnostics.push(placed(&self.sources, fault))).ok()?;
            Some(Datum::of(evaluator, value))
        };
        let (view, caption) = (ask(&self.picture), ask(&self.caption));
        frame.caption =
            caption.map(
                |caption| {
                    if let Datum::String(text) = caption { text } else { caption.to_string() }
                },
            );
        let Some((root, left_out)) = view.as_ref().map(picture) else { return };
        frame.picture = Some(root);
        frame.diagnostics.extend(left_out.into_iter().map(|what| Diagnostic {
            severity: Severity::Warning,
            location: self.place.clone(),
            ..Diagnostic::error(format!("the picture leaves out {what}"))
        }));
    }
}
