//! Draws the player: the picture, its caption, the controls, and one tool.

use interleave_api::Verdict;
use web_sys::{Element, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::{Message, Player};
use crate::diagnostics::diagnostic;
use crate::explorer::{self, ToolContext};
use crate::trace::drawing::Drawing;
use crate::trace::{Command, Control, Export, Timeline, Tracks, View, state};
use crate::widgets::{Icon, with_code_spans, with_commas};

const SPEEDS: [(u32, &str); 5] = [(50, "½×"), (100, "1×"), (200, "2×"), (400, "4×"), (1000, "10×")];
/// The movement takes this percentage of a step's time.
const TWEEN_PERCENT: u32 = 50;
const MENU_ID: &str = "export";

/// Returns what a key does, unless the element that has the focus needs it.
fn key_control(event: &KeyboardEvent) -> Option<Control> {
    let target = event.target_dyn_into::<Element>()?;
    let is = |selector| target.matches(selector).unwrap_or(false);
    if event.ctrl_key() || event.meta_key() || event.alt_key() || is("select, .lanes") {
        return None;
    }
    match event.key().as_str() {
        " " if !is("button, [type=checkbox]") => Some(Control::Toggle),
        "ArrowLeft" => Some(Control::Back),
        "ArrowRight" => Some(Control::Forward),
        "Home" => Some(Control::Seek(0)),
        "End" => Some(Control::Seek(usize::MAX)),
        _ => None,
    }
}

/// Leaves the most room for the tool below. Only the result's own pane moves, never a page around
/// it.
pub(super) fn scroll_to_top(root: &NodeRef) -> Option<()> {
    let root = root.cast::<Element>()?;
    let pane = root.closest(".result").ok()??;
    let offset = root.get_bounding_client_rect().top() - pane.get_bounding_client_rect().top();
    pane.set_scroll_top(pane.scroll_top() + offset as i32 - 12);
    Some(())
}

impl Player {
    pub(super) fn render(&self, context: &Context<Player>) -> Html {
        let props = context.props();
        let command = context.link().callback(Message::Command);
        let frame = self.shown.as_ref().map(|(frame, _)| frame);
        let errors = self
            .error
            .as_deref()
            .into_iter()
            .chain(frame.iter().flat_map(|frame| &frame.diagnostics));
        let errors = html! {
            <div class="faults" aria-live="polite">
                for error in errors { { diagnostic(error, &props.outcome.project, &props.on_jump) } }
                if self.error.is_some() {
                    <button class="outlined" onclick={command.reform(|_| Command::Retry)}>
                        { "Try again" }
                    </button>
                }
            </div>
        };
        if self.behaviour.len() == 0 {
            return errors;
        }
        let drawn = frame.filter(|frame| frame.picture.is_some());
        let tween_ms = self.step_ms() * TWEEN_PERCENT / 100;
        let onkeydown = context.link().batch_callback(|event: KeyboardEvent| {
            let control = key_control(&event)?;
            event.prevent_default();
            Some(Message::Command(Command::Control(control)))
        });
        let is_counterexample =
            props.outcome.report.verdict != Verdict::Incomplete && self.behaviour.is_reported();
        html! {
            <section
                ref={self.root.clone()}
                class={classes!("card", "player", (self.view != View::State).then_some("with-tool"))}
                style={format!("--step: {tween_ms}ms")}
                aria-label={if is_counterexample { "Counterexample" } else { "Behaviour" }}
                aria-busy={(self.pending.frames.is_some() || self.pending.steps.is_some()).to_string()}
            >
                { self.origin_note(context, &command) }
                <div class="screen" {onkeydown}>
                    <div
                        class="picture"
                        tabindex="0"
                        role="group"
                        aria-label="Picture; arrow keys step, Space plays"
                    >
                        if let Some(frame) = drawn {
                            <Drawing
                                picture={self.picture.clone()}
                                frame={frame.clone()}
                                frame_cache={self.frame_cache.clone()}
                                {tween_ms}
                            />
                        } else if frame.is_some() {
                            <div class="plain-picture" ref={self.plain_picture.clone()}>{ self.state() }</div>
                        } else {
                            <p class="waiting">{ "Drawing…" }</p>
                        }
                    </div>
                    { self.caption() }
                    <Timeline
                        behaviour={self.behaviour.clone()}
                        process_set={self.process_set.clone()}
                        index={self.playback.index}
                        looped={self.playback.looped}
                        on_seek={command.reform(|index| Command::Control(Control::Seek(index)))}
                    />
                    { self.controls(&command, drawn.is_some()) }
                </div>
                { errors }
                { self.tabs(context, &command, drawn.is_some()) }
                if self.view != View::State {
                    <div class={classes!("tool", self.view.name())}>
                        { explorer::tool(self.view, self.tool_context(context, &command)) }
                    </div>
                } else if drawn.is_some() {
                    <div class="tool plain-picture">{ self.state() }</div>
                }
            </section>
        }
    }

    fn tool_context(&self, context: &Context<Player>, command: &Callback<Command>) -> ToolContext {
        ToolContext {
            outcome: context.props().outcome.clone(),
            explorer: context.props().explorer.clone(),
            behaviour: self.behaviour.clone(),
            index: self.playback.index,
            frame_cache: self.frame_cache.clone(),
            process_set: self.process_set.clone(),
            columns: self.columns.clone(),
            can_undo: !self.history.is_empty(),
            command: command.clone(),
            on_jump: context.props().on_jump.clone(),
        }
    }

    /// Says so when the verdict above is not about this behaviour.
    fn origin_note(&self, context: &Context<Player>, command: &Callback<Command>) -> Option<Html> {
        let has_trace = !context.props().outcome.report.trace.is_empty();
        let words = match self.behaviour.is_reported() {
            true if self.history.is_empty() => return None,
            true => {
                html!(<>{ "Checked from a state: " }{ with_code_spans(&self.behaviour.origin.report.summary) }</>)
            }
            false if has_trace => html!("You have left the trace that the verdict speaks of."),
            false => html!("One behaviour of the model. Play takes a random walk."),
        };
        Some(html! {
            <p class="provenance">
                <span>{ words }</span>
                if !self.history.is_empty() {
                    <button onclick={command.reform(|_| Command::Restore)}>
                        { if has_trace { "Back to the trace" } else { "Start again" } }
                    </button>
                }
            </p>
        })
    }

    fn state(&self) -> Html {
        let Some((frame, before)) = &self.shown else { return Html::default() };
        let index = self.playback.index;
        let previous = self.playback.previous();
        let actor = self.actor();
        html! {
            <>
                <Tracks behaviour={self.behaviour.clone()} {index} {previous} {actor} />
                { state::view(frame, before.as_deref(), &self.process_set, actor, &self.columns.hidden) }
            </>
        }
    }

    fn controls(&self, command: &Callback<Command>, is_drawn: bool) -> Html {
        let control = |control: Control| command.reform(move |_| Command::Control(control));
        let (icon, label) =
            if self.playback.playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
        let on_speed = command.reform(|event: Event| {
            let chosen = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
            Command::Speed(SPEEDS.get(chosen as usize).unwrap_or(&SPEEDS[1]).0)
        });
        let on_skip = command.reform(|event: Event| {
            Command::Skip(event.target_unchecked_into::<HtmlInputElement>().checked())
        });
        let position = self.playback.index as u64 + 1;
        let length = self.behaviour.len() as u64;
        html! {
            <div class="controls">
                <button class="play" onclick={control(Control::Toggle)}>{ icon.view() }{ label }</button>
                { Icon::Back.button("Previous step", control(Control::Back)) }
                { Icon::Forward.button("Next step", control(Control::Forward)) }
                <select aria-label="Speed" onchange={on_speed}>
                    for (speed, name) in SPEEDS { <option selected={speed == self.speed}>{ name }</option> }
                </select>
                if is_drawn && (self.skips || self.frame_cache.has_unchanged_pictures()) {
                    <label class="skip" title="Pass over the steps that leave the picture unchanged">
                        <input type="checkbox" checked={self.skips} onchange={on_skip} />{ "Skip unseen steps" }
                    </label>
                }
                <span class="position">{ format!("State {} of {}", with_commas(position), with_commas(length)) }</span>
            </div>
        }
    }

    fn tabs(&self, context: &Context<Player>, command: &Callback<Command>, is_drawn: bool) -> Html {
        let report = &context.props().outcome.report;
        let tab = |view: View| {
            let label = match view {
                View::State => "State",
                View::Why if report.verdict == Verdict::Deadlock => "Why is it stuck?",
                View::Why if report.violated.is_some() => "Why is this false?",
                View::Why => "Evaluate",
                View::Table => "Table",
                View::Step => "Step by hand",
                View::Graph => "Graph",
            };
            let is_open = view == self.view;
            let onclick =
                command.reform(move |_| Command::Show(if is_open { View::State } else { view }));
            html! { <button key={view.name()} aria-pressed={is_open.to_string()} {onclick}>{ label }</button> }
        };
        let export = |export: Export, label: &'static str| {
            let onclick = command.reform(move |_| Command::Export(export));
            html! { <button popovertarget={MENU_ID} popovertargetaction="hide" {onclick}>{ label }</button> }
        };
        html! {
            <div class="toolbar">
                <div class="tools" role="group" aria-label="Tools">
                    { for View::ALL.into_iter().filter(|view| is_drawn || *view != View::State).map(tab) }
                </div>
                <button class="quiet exporter" popovertarget={MENU_ID}>{ "Export" }</button>
                <div id={MENU_ID} class="exports" popover="auto">
                    { export(Export::Svg, "This frame as SVG") }
                    { export(Export::Text, "The trace as text") }
                    { export(Export::Itf, "The trace as ITF JSON") }
                </div>
            </div>
        }
    }
}
