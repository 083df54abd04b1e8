//! Holds the tools below the picture. Each asks the explorer's worker about the player's current
//! state.

mod canvas;
mod check_from_here;
mod choices;
mod expression_input;
mod graph;
mod graph_drawing;
mod table;
mod why;

use std::rc::Rc;

use interleave_api::{Blocked, Location};
use interleave_worker::{QueryResult, Question};
use yew::prelude::*;

use crate::diagnostics::diagnostic;
use crate::trace::{Behaviour, Columns, Command, FrameCache, ProcessSet, View};
use crate::widgets::{link, omitted_note};
use crate::workers::{Explorer, Outcome, Query, Response};
pub(crate) use why::reasons;

const MAX_GUARDS: usize = 200;

/// A tool gets the player's state through this.
#[derive(Clone, PartialEq, Properties)]
pub(crate) struct ToolContext {
    pub(crate) outcome: Rc<Outcome>,
    pub(crate) explorer: Explorer,
    pub(crate) behaviour: Rc<Behaviour>,
    pub(crate) index: usize,
    pub(crate) frame_cache: FrameCache,
    pub(crate) process_set: Rc<ProcessSet>,
    pub(crate) columns: Columns,
    pub(crate) can_undo: bool,
    pub(crate) command: Callback<Command>,
    pub(crate) on_jump: Callback<Location>,
}

pub(crate) fn tool(view: View, context: ToolContext) -> Html {
    match view {
        View::State => Html::default(),
        View::Why => html!(<why::Why ..context />),
        View::Table => html!(<table::Table ..context />),
        View::Step => html!(<choices::Choices ..context />),
        View::Graph => html!(<graph::StateGraph ..context />),
    }
}

impl ToolContext {
    /// Returns a query about the first `length` states.
    fn query(&self, length: usize, question: Question) -> Query {
        Query { outcome: self.outcome.clone(), path: self.behaviour.path.clone(), length, question }
    }

    /// Returns a query about the current state.
    fn query_here(&self, question: Question) -> Query {
        self.query(self.index + 1, question)
    }

    fn error(&self, error: &interleave_api::Diagnostic) -> Html {
        diagnostic(error, &self.outcome.project, &self.on_jump)
    }

    /// Draws the result of a query, or else its error.
    fn show(&self, answer: &Answer, draw: impl FnOnce(&QueryResult) -> Html) -> Html {
        let body = match answer.latest.as_deref() {
            Some((_, Ok(found))) => draw(found),
            Some((_, Err(error))) => self.error(error),
            None => Html::default(),
        };
        // An answer about another state stays until the next comes, so that nothing jumps.
        html! { <div class="answer" aria-busy={answer.is_pending.to_string()}>{ body }</div> }
    }

    fn guards(&self, blocked: &[Blocked]) -> Html {
        html! {
            <>
                <ul class="guards">
                    for Blocked { action, guard, location, .. } in blocked.iter().take(MAX_GUARDS) {
                        <li>
                            <code class="action">{ action }</code>
                            <span>{ "waits for" }</span>
                            { link(guard.clone(), location.as_ref(), &self.on_jump) }
                        </li>
                    }
                </ul>
                { omitted_note(blocked.len(), MAX_GUARDS, "action") }
            </>
        }
    }
}

struct Answer {
    latest: Option<Rc<(Query, Response)>>,
    /// `latest` still answers an earlier query.
    is_pending: bool,
}

impl Answer {
    fn current(&self) -> Option<&QueryResult> {
        self.latest.as_deref().filter(|_| !self.is_pending)?.1.as_ref().ok()
    }
}

#[hook]
fn use_answer(explorer: &Explorer, query: Option<Query>) -> Answer {
    let latest = use_state(|| None::<Rc<(Query, Response)>>);
    let explorer = explorer.clone();
    let setter = latest.setter();
    use_effect_with(query.clone(), move |query| {
        let handle = query.clone().map(|query| {
            let asked = query.clone();
            explorer.ask(
                query,
                Callback::from(move |response| {
                    setter.set(Some(Rc::new((asked.clone(), response))))
                }),
            )
        });
        move || drop(handle)
    });
    let latest = (*latest).clone().filter(|_| query.is_some());
    Answer { is_pending: latest.as_ref().map(|latest| &latest.0) != query.as_ref(), latest }
}
