//! Shows the behaviour as a table, with a row for each state and a column for each variable and
//! watched expression.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use interleave_worker::{QueryResult, Question};
use yew::prelude::*;

use super::expression_input::ExpressionInput;
use super::{ToolContext, use_answer};
use crate::trace::{Command, Control, colour_class, scroll_into_view, value, variable};
use crate::widgets::{Icon, with_code_spans, with_commas};
use crate::workers::{Query, Response};

/// A long behaviour shows only the page that the player is in.
const ROWS: usize = 50;

type Watched = Option<Rc<(Query, Response)>>;

fn page(context: &ToolContext) -> Range<usize> {
    let first = context.index - context.index % ROWS;
    first..context.behaviour.len().min(first + ROWS)
}

fn toggle(names: &mut Vec<String>, name: &String) {
    match names.iter().position(|other| other == name) {
        Some(at) => _ = names.remove(at),
        None => names.push(name.clone()),
    }
}

#[derive(PartialEq, Properties)]
struct WatchProps {
    context: ToolContext,
    expression: String,
    /// This gets each answer, with the expression that it is about.
    on_answer: Callback<(String, Watched)>,
}

/// Draws the header of a watched expression's column, and asks for the column's values.
#[component]
fn Watch(WatchProps { context, expression, on_answer }: &WatchProps) -> Html {
    let rows = page(context);
    let question =
        Question::Evaluate { first: rows.start.saturating_sub(1), expression: expression.clone() };
    let answer = use_answer(&context.explorer, Some(context.query(rows.end, question)));
    let latest = answer.latest.filter(|_| !answer.is_pending);
    let on_answer = on_answer.clone();
    let update = (expression.clone(), latest.clone());
    use_effect_with(latest.as_ref().map(|latest| latest.0.clone()), move |_| {
        on_answer.emit(update)
    });
    let mut columns = context.columns.clone();
    toggle(&mut columns.watches, expression);
    let remove = context.command.reform(move |_| Command::Columns(columns.clone()));
    html! {
        <th scope="col" class="watch">
            <code>{ expression }</code>{ Icon::Cross.button("Stop watching", remove) }
            if let Some((_, Err(error))) = latest.as_deref() {
                <p class="failure">{ with_code_spans(&error.message) }</p>
            }
        </th>
    }
}

#[component]
pub(super) fn Table(context: &ToolContext) -> Html {
    let ToolContext { behaviour, frame_cache, columns, command, index, .. } = context;
    let rows = page(context);
    let frame = use_node_ref();
    let watched = use_mut_ref(BTreeMap::<String, Watched>::new);
    let redraw = use_force_update();
    let on_answer = use_callback((), {
        let watched = watched.clone();
        move |(expression, answer), ()| {
            watched.borrow_mut().insert(expression, answer);
            redraw.force_update();
        }
    });
    use_effect_with((frame.clone(), *index, frame_cache.clone()), |(frame, ..)| {
        scroll_into_view(frame, "[aria-current=true]");
    });

    let variables = frame_cache.get(*index).into_iter().flat_map(|frame| &frame.variables);
    let names: Vec<&String> = variables.map(|(name, _)| name).collect();
    let shown: Vec<&String> =
        names.iter().copied().filter(|name| !columns.hidden.contains(name)).collect();
    let seek = |index: usize| command.reform(move |_| Command::Control(Control::Seek(index)));
    let watched = watched.borrow();
    let row = |at: usize| {
        let step = behaviour.step(at);
        let before = at.checked_sub(1);
        let cell = |name: &str| {
            let now = variable(frame_cache.get(at)?, name)?;
            let old = before.and_then(|before| variable(frame_cache.get(before)?, name));
            Some(
                html! { <div class={(old == Some(now)).then_some("same")}>{ value(now, old) }</div> },
            )
        };
        let watch = |expression: &String| {
            let (query, Ok(QueryResult::Values(values))) = &**watched.get(expression)?.as_ref()?
            else {
                return None;
            };
            let of = |at: usize| values.get((at + values.len()).checked_sub(query.length)?);
            Some(match of(at)? {
                Ok(now) => value(now, before.and_then(|before| of(before)?.as_ref().ok())),
                Err(error) => html! { <p class="failure">{ with_code_spans(&error.message) }</p> },
            })
        };
        let actor =
            before.and_then(|before| context.process_set.actor(behaviour.step(before), step));
        html! {
            <tr key={at} class={actor.map(colour_class)} aria-current={(at == *index).to_string()} onclick={seek(at)}>
                <th scope="row">
                    <button>
                        <span class="number">{ at + 1 }</span><code class="action">{ &step.action }</code>
                    </button>
                    if behaviour.loop_start == Some(at) { <p class="ending">{ "the loop starts here" }</p> }
                </th>
                for expression in &columns.watches { <td class="watch">{ watch(expression) }</td> }
                for name in &shown { <td>{ cell(name) }</td> }
            </tr>
        }
    };
    let switch = |name: &String| {
        let mut changed = columns.clone();
        toggle(&mut changed.hidden, name);
        let onclick = command.reform(move |_| Command::Columns(changed.clone()));
        html! { <button aria-pressed={shown.contains(&name).to_string()} {onclick}>{ name }</button> }
    };
    let add_watch = command.reform({
        let columns = columns.clone();
        move |expression: String| {
            let mut columns = columns.clone();
            columns.watches.retain(|other| *other != expression);
            columns.watches.push(expression);
            Command::Columns(columns)
        }
    });
    html! {
        <>
            <div class="chips switches" role="group" aria-label="Variables shown">
                { for names.into_iter().map(switch) }
            </div>
            <div class="sheet" ref={frame}>
                <table>
                    <thead>
                        <tr>
                            <th scope="col">{ "Step" }</th>
                            for expression in &columns.watches {
                                <Watch
                                    key={expression.clone()}
                                    context={context.clone()}
                                    expression={expression.clone()}
                                    on_answer={on_answer.clone()}
                                />
                            }
                            for name in &shown { <th scope="col"><code>{ *name }</code></th> }
                        </tr>
                    </thead>
                    <tbody>{ for rows.clone().map(row) }</tbody>
                </table>
            </div>
            if behaviour.len() > ROWS {
                <p class="pager">
                    { Icon::Back.button("Earlier states", seek(rows.start.saturating_sub(1))) }
                    { format!("States {} to {}", with_commas(rows.start as u64 + 1), with_commas(rows.end as u64)) }
                    { Icon::Forward.button("Later states", seek(rows.end)) }
                </p>
            }
            <ExpressionInput label="An expression to watch" button_label="Watch" on_enter={add_watch} />
        </>
    }
}
