//! "Check from here" searches what can follow the current state, in a worker of its own.

use std::rc::Rc;

use interleave_api::Limit;
use yew::prelude::*;

use super::ToolContext;
use crate::trace::Command;
use crate::widgets::{pluralised, with_code_spans};
use crate::workers::{Job, Outcome, RunStatus, Runner, RunnerEvent};

pub(super) struct CheckFromHere {
    runner: Runner,
    /// This is the outcome of the last search that found no trace.
    outcome: Option<Rc<Outcome>>,
}

impl Component for CheckFromHere {
    /// `None` stands for a click on the button.
    type Message = Option<RunnerEvent>;
    type Properties = ToolContext;

    fn create(context: &Context<CheckFromHere>) -> CheckFromHere {
        CheckFromHere { runner: Runner::new(context.link().callback(Some)), outcome: None }
    }

    fn update(&mut self, context: &Context<CheckFromHere>, message: Option<RunnerEvent>) -> bool {
        let ToolContext { outcome, behaviour, index, command, .. } = context.props();
        let stop = self.runner.status().map(|_| RunnerEvent::Stop(Limit::Stopped));
        let Some(event) = message.or(stop) else {
            let mut options = outcome.options.clone();
            options.simulation = None;
            options.from = behaviour.path[..=*index].to_vec();
            self.runner.start(Job { project: outcome.project.clone(), options, max_seconds: None });
            self.outcome = None;
            return true;
        };
        match self.runner.handle(event) {
            Some(found) if found.report.trace.is_empty() => self.outcome = Some(found),
            Some(found) => command.emit(Command::ShowOutcome(found)),
            None => {}
        }
        true
    }

    fn view(&self, context: &Context<CheckFromHere>) -> Html {
        let ToolContext { behaviour, index, .. } = context.props();
        let progress = self.runner.status();
        let is_from_here =
            |outcome: &&Rc<Outcome>| outcome.options.from == behaviour.path[..=*index];
        let words = match (
            progress,
            self.outcome.as_ref().filter(is_from_here).map(|outcome| &outcome.report),
        ) {
            (Some(RunStatus { progress, .. }), _) => {
                format!("{} so far…", pluralised(progress.distinct, "state"))
            }
            (None, Some(report)) if report.limit == Some(Limit::Partial) => format!(
                "No error in {} from here on. Liveness was not checked.",
                pluralised(report.distinct, "state")
            ),
            (None, Some(report)) => report.summary.clone(),
            (None, None) => String::new(),
        };
        html! {
            <>
                <button class="outlined" onclick={context.link().callback(|_| None)}>
                    { if progress.is_some() { "Stop checking" } else { "Check from here" } }
                </button>
                <p class="onwards" aria-live={if progress.is_some() { "off" } else { "polite" }}>
                    { with_code_spans(&words) }
                </p>
            </>
        }
    }
}
