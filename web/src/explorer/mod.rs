//! The tools below the picture. Each asks the explorer's worker about the state that the player has come to.

mod canvas;
mod choices;
mod graph;
mod network;
mod onwards;
mod prompt;
mod table;
mod why;

use std::rc::Rc;

use interleave_api::{Blocked, Location};
use interleave_worker::{Found, Question};
use yew::prelude::*;

use crate::messages::diagnostic;
use crate::trace::{Behaviour, Cast, Columns, Command, Film, View};
use crate::widgets::{left_out, link};
use crate::workers::{Explorer, Inquiry, Outcome, Response};
pub(crate) use why::reasons;

const MOST_GUARDS: usize = 200;

/// Where the player stands.
#[derive(Clone, PartialEq, Properties)]
pub(crate) struct Stand {
    pub(crate) outcome: Rc<Outcome>,
    pub(crate) explorer: Explorer,
    pub(crate) behaviour: Rc<Behaviour>,
    pub(crate) index: usize,
    pub(crate) film: Film,
    pub(crate) cast: Rc<Cast>,
    pub(crate) columns: Columns,
    pub(crate) can_undo: bool,
    pub(crate) command: Callback<Command>,
    pub(crate) on_jump: Callback<Location>,
}

pub(crate) fn tool(view: View, stand: Stand) -> Html {
    match view {
        View::State => Html::default(),
        View::Why => html!(<why::Why ..stand />),
        View::Table => html!(<table::Table ..stand />),
        View::Step => html!(<choices::Choices ..stand />),
        View::Graph => html!(<graph::StateGraph ..stand />),
    }
}

impl Stand {
    /// About the first `length` states.
    fn inquiry(&self, length: usize, question: Question) -> Inquiry {
        Inquiry {
            outcome: self.outcome.clone(),
            path: self.behaviour.path.clone(),
            length,
            question,
        }
    }

    /// About the present state.
    fn here(&self, question: Question) -> Inquiry {
        self.inquiry(self.index + 1, question)
    }

    fn fault(&self, fault: &interleave_api::Diagnostic) -> Html {
        diagnostic(fault, &self.outcome.project, &self.on_jump)
    }

    /// Draws what was found, or else why nothing was.
    fn show(&self, answer: &Answer, draw: impl FnOnce(&Found) -> Html) -> Html {
        let body = match answer.latest.as_deref() {
            Some((_, Ok(found))) => draw(found),
            Some((_, Err(fault))) => self.fault(fault),
            None => Html::default(),
        };
        // An answer about another state stays until the next comes, so that nothing jumps.
        html! { <div class="answer" aria-busy={answer.is_due.to_string()}>{ body }</div> }
    }

    fn guards(&self, blocked: &[Blocked]) -> Html {
        html! {
            <>
                <ul class="guards">
                    for Blocked { action, guard, location, .. } in blocked.iter().take(MOST_GUARDS) {
                        <li>
                            <code class="action">{ action }</code>
                            <span>{ "waits for" }</span>
                            { link(guard.clone(), location.as_ref(), &self.on_jump) }
                        </li>
                    }
                </ul>
                { left_out(blocked.len(), MOST_GUARDS, "action") }
            </>
        }
    }
}

struct Answer {
    latest: Option<Rc<(Inquiry, Response)>>,
    /// The latest is not yet about what was asked last.
    is_due: bool,
}

impl Answer {
    fn current(&self) -> Option<&Found> {
        self.latest.as_deref().filter(|_| !self.is_due)?.1.as_ref().ok()
    }
}

#[hook]
fn use_answer(explorer: &Explorer, inquiry: Option<Inquiry>) -> Answer {
    let latest = use_state(|| None::<Rc<(Inquiry, Response)>>);
    let (explorer, setter) = (explorer.clone(), latest.setter());
    use_effect_with(inquiry.clone(), move |inquiry| {
        let ticket = inquiry.clone().map(|inquiry| {
            let asked = inquiry.clone();
            explorer.ask(
                inquiry,
                Callback::from(move |response| {
                    setter.set(Some(Rc::new((asked.clone(), response))))
                }),
            )
        });
        move || drop(ticket)
    });
    let latest = (*latest).clone().filter(|_| inquiry.is_some());
    Answer { is_due: latest.as_ref().map(|latest| &latest.0) != inquiry.as_ref(), latest }
}
