//! The player of a counterexample: its controls, and the pictures of the state that it has come to.

mod listing;
mod playback;
mod state;
mod timeline;
mod tracks;
mod value;

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use interleave_api::{Location, Report, Step};
use yew::prelude::*;

use crate::widgets::Icon;
use crate::workers::Outcome;
use playback::{Control, Playback};
use timeline::Timeline;
use tracks::Tracks;

const STEP_MS: u32 = 900;
/// A long trace lists only the page of steps that the player is in.
const LISTED_STEPS: usize = 100;
const LISTED_CHANGES: usize = 6;
const HUES: usize = 6;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    /// Its trace is not empty.
    pub(crate) outcome: Rc<Outcome>,
    pub(crate) on_step: Callback<Option<Location>>,
}

#[component]
pub(crate) fn Player(Props { outcome, on_step }: &Props) -> Html {
    let report = &outcome.report;
    let playback = use_reducer(|| Playback::new(report.trace.len(), report.loop_start));
    let dispatcher = playback.dispatcher();
    let control = Callback::from(move |control| dispatcher.dispatch(control));
    let (index, playing) = (playback.index, playback.playing);
    let step = &report.trace[index];

    let tick = control.clone();
    use_effect_with((index, playing), move |_| {
        let timer = playing.then(|| Timeout::new(STEP_MS, move || tick.emit(Control::Tick)));
        move || drop(timer)
    });
    let on_step = on_step.clone();
    let location = step.location.clone().filter(|_| !playback.looped);
    use_effect_with(location, move |location| on_step.emit(location.clone()));

    let previous = playback.previous().map(|previous| &report.trace[previous]);
    let mover = previous.and_then(|previous| mover(previous, step));
    let (icon, label) = if playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    html! {
        <section class="card player" aria-label="Counterexample">
            <div class="controls">
                <button class="play" onclick={control.reform(|_| Control::Toggle)}>
                    { icon.view() }{ label }
                </button>
                { Icon::Back.button("Previous step", control.reform(|_| Control::Back)) }
                { Icon::Forward.button("Next step", control.reform(|_| Control::Forward)) }
                <span class="position">{ format!("State {} of {}", index + 1, report.trace.len()) }</span>
            </div>
            <Timeline
                outcome={outcome.clone()}
                {index}
                looped={playback.looped}
                on_seek={control.reform(Control::Seek)}
            />
            <p class={classes!("caption", mover.map(hue))} aria-live={if playing { "off" } else { "polite" }}>
                { caption(report, &playback, mover) }
            </p>
            <div class="picture">
                <Tracks outcome={outcome.clone()} {index} previous={playback.previous()} />
                { state::view(step, previous) }
            </div>
            { steps(report, index, &control) }
        </section>
    }
}

/// Which process took the step from `before` to `after`.
fn mover(before: &Step, after: &Step) -> Option<usize> {
    let moved = before.processes.iter().zip(&after.processes).position(|(old, new)| old.label != new.label);
    // A step can come back to its own label. Then it is known by its action, `label` or `label(self)`.
    moved.or_else(|| {
        let is_actor =
            |label: &str, id: &str| after.action == label || after.action == format!("{label}({id})");
        before.processes.iter().position(|process| is_actor(&process.label, &process.id))
    })
}

/// The class that gives a process its colour.
fn hue(process: usize) -> String {
    format!("hue-{}", process % HUES)
}

fn caption(report: &Report, playback: &Playback, mover: Option<usize>) -> Html {
    let (index, last) = (playback.index, report.trace.len() - 1);
    let step = &report.trace[index];
    let actor = mover.map(|mover| step.processes[mover].id.as_str()).filter(|id| !id.is_empty());
    let event = if playback.looped {
        html! { <b>{ Icon::Loop.view() }{ format!("Back to state {}, and round again", index + 1) }</b> }
    } else if index == 0 {
        html! { <b>{ "The initial state" }</b> }
    } else {
        html! {
            <>
                if let Some(id) = actor { <b>{ "Process " }{ id }</b> }
                <code class="action">{ &step.action }</code>
                { changes(step) }
            </>
        }
    };
    let ending = report.loop_start.filter(|_| index == last).map(|start| match start == last {
        true => "and stays here for ever".into(),
        false => format!("then back to state {}, for ever", start + 1),
    });
    html! { <>{ event }<span class="ending">{ ending }</span></> }
}

fn changes(step: &Step) -> Html {
    // The tokens already show where each process stands.
    let is_drawn = |part: &str| {
        !step.processes.is_empty() && (part == "pc" || part.starts_with("pc[") || part.starts_with("pc."))
    };
    let parts: Vec<_> = step.changes.iter().filter(|(part, _)| !is_drawn(part)).collect();
    html! {
        <>
            for (part, value) in parts.iter().take(LISTED_CHANGES) {
                <code class="change">{ format!("{part} = {value}") }</code>
            }
            { (parts.len() > LISTED_CHANGES).then_some("…") }
        </>
    }
}

fn steps(report: &Report, current: usize, control: &Callback<Control>) -> Html {
    let first = (current - current % LISTED_STEPS).min(report.trace.len().saturating_sub(LISTED_STEPS));
    let row = |(index, step): (usize, &Step)| {
        let mover = index.checked_sub(1).and_then(|before| mover(&report.trace[before], step));
        html! {
            <li class={mover.map(hue)}>
                <button
                    aria-current={(index == current).to_string()}
                    onclick={control.reform(move |_| Control::Seek(index))}
                >
                    <span class="number">{ index + 1 }</span>
                    <code class="action">{ &step.action }</code>
                    if index > 0 { { changes(step) } }
                    if report.loop_start == Some(index) {
                        <span class="ending">{ "the loop starts here" }</span>
                    }
                </button>
            </li>
        }
    };
    html! {
        <details class="steps" open={report.trace[0].processes.is_empty()}>
            <summary>{ "The steps as a list" }</summary>
            <ol>{ for report.trace.iter().enumerate().skip(first).take(LISTED_STEPS).map(row) }</ol>
        </details>
    }
}
