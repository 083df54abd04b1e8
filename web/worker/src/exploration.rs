//! Answers the page's questions about one model and one path through it.

use interleave_api::{Diagnostic, Explorer, Options, Project, Report, Verdict, itf};
use interleave_worker::{QueryResult, Question};

#[derive(Default)]
pub(crate) struct Exploration {
    explorer: Option<Explorer>,
    /// This says why there is no explorer.
    error: Option<Diagnostic>,
    pub(crate) path: Vec<String>,
}

impl Exploration {
    pub(crate) fn new(project: &Project, options: &Options) -> Exploration {
        match Explorer::new(project, options) {
            Ok(explorer) => Exploration { explorer: Some(explorer), ..Exploration::default() },
            Err(errors) => {
                Exploration { error: errors.into_iter().next(), ..Exploration::default() }
            }
        }
    }

    pub(crate) fn answer(
        &mut self,
        length: usize,
        question: Question,
    ) -> Result<QueryResult, Box<Diagnostic>> {
        let no_model = || {
            self.error.clone().unwrap_or_else(|| Diagnostic::error("there is no model to explore"))
        };
        let explorer = self.explorer.as_mut().ok_or_else(no_model)?;
        let path = &self.path[..length.min(self.path.len())];
        Ok(match question {
            Question::Frames { first } => QueryResult::Frames(explorer.frames_from(path, first)?),
            Question::Choices => QueryResult::Choices(Box::new(explorer.choices(path)?)),
            Question::Walk { first, steps, seed } => {
                let longer = explorer.walk(path, steps, seed.into())?;
                QueryResult::Steps(explorer.steps_from(&longer, first)?)
            }
            Question::Evaluate { first, expression } => QueryResult::Values(
                explorer.evaluate(path, &expression)?.into_iter().skip(first).collect(),
            ),
            Question::Why { formula } => QueryResult::Reason(explorer.why(path, &formula)?),
            Question::Graph { max_states } => QueryResult::Graph(explorer.graph(path, max_states)?),
            Question::Itf { loop_start } => {
                QueryResult::Text(itf(&explorer.frames(path)?, loop_start))
            }
        })
    }
}

pub(crate) fn replay(
    project: &Project,
    options: &Options,
    path: &[String],
    loop_start: Option<usize>,
) -> Report {
    let judged = Explorer::new(project, options)
        .map(|mut explorer| explorer.judge(path, loop_start).map_err(Box::new));
    match judged {
        Ok(Ok(mut report)) => {
            if report.verdict == Verdict::Incomplete {
                report.summary =
                    "This one behaviour shows no error. Others have not been looked at.".into();
            }
            report
        }
        Ok(Err(error)) => {
            let mut report = Report::invalid(vec![*error], false);
            report.summary = "The trace is no behaviour of this spec.".into();
            report
        }
        Err(errors) => Report::invalid(errors, false),
    }
}
