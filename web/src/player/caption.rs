//! Describes the current step in words.

use yew::prelude::*;

use super::Player;
use crate::trace::{changes, colour_class};
use crate::widgets::Icon;

impl Player {
    /// Returns the process that took the step to the present state.
    pub(super) fn actor(&self) -> Option<usize> {
        let before = self.behaviour.step(self.playback.previous()?);
        self.process_set
            .actor(before, self.incoming_step().unwrap_or(self.behaviour.step(self.playback.index)))
    }

    pub(super) fn caption(&self) -> Html {
        let index = self.playback.index;
        let looped = self.playback.looped;
        let actor = self.actor();
        let frame = self.frame_cache.get(index);
        // What AnimCaption says of the loop's first state is about another step.
        let custom_caption = frame.and_then(|frame| frame.caption.clone()).filter(|_| !looped);
        let actor_name = actor
            .and_then(|actor| self.process_set.names.get(actor))
            .filter(|name| !name.is_empty());
        let is_pluscal = !self.behaviour.step(0).processes.is_empty();
        let has_custom_caption = frame.is_some_and(|frame| frame.caption.is_some());
        let words = match custom_caption {
            Some(custom_caption) => html!(custom_caption),
            None if looped => html! {
                <>{ Icon::Loop.view() }{ format!("Back to state {}, and round again", index + 1) }</>
            },
            None if index == 0 => html!("The initial state"),
            None => actor_name
                .filter(|_| is_pluscal)
                .map(|name| html!(format!("Process {name}")))
                .unwrap_or_default(),
        };
        let is_last = index + 1 == self.behaviour.len();
        let ending =
            self.behaviour.loop_start.filter(|_| is_last).map(|start| match &self.loop_step {
                _ if start == index => html!("and stays here for ever"),
                Some(step) => html! {
                    <>
                        { "then " }<code>{ &step.action }</code>
                        { format!(" leads back to state {}, for ever", start + 1) }
                    </>
                },
                None => html!(format!("then back to state {}, for ever", start + 1)),
            });
        html! {
            <div
                class={classes!("caption", actor.map(colour_class))}
                aria-live={if self.playback.playing { "off" } else { "polite" }}
            >
                <p class="words">{ words }</p>
                <p class="deed">
                    if let Some(step) = self.incoming_step().filter(|_| looped || index > 0) {
                        <code class="action">{ &step.action }</code>
                        if !has_custom_caption { { changes(step) } }
                    }
                    for name in frame.iter().flat_map(|frame| &frame.violated) {
                        <span class="ending">{ "violates " }<code>{ name }</code></span>
                    }
                    if let Some(ending) = ending { <span class="ending">{ ending }</span> }
                </p>
            </div>
        }
    }
}
