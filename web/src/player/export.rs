//! Saves a frame or the whole behaviour as a file.

use interleave_worker::Question;
use yew::prelude::*;

use super::{Message, Player};
use crate::trace::{Export, drawing};

impl Player {
    pub(super) fn export(&mut self, context: &Context<Player>, export: Export) {
        match export {
            Export::Svg => {
                let source = self
                    .plain_picture
                    .cast()
                    .map_or_else(|| self.picture.source(), |it| drawing::html_to_svg(&it));
                self.save(&format!("-{}.svg", self.playback.index + 1), "image/svg+xml", &source);
            }
            Export::Text => self.save("-trace.txt", "text/plain", &self.behaviour.text()),
            Export::Itf => {
                let question = Question::Itf { loop_start: self.behaviour.loop_start };
                let query = self.query(context, self.behaviour.len(), question);
                self.pending.itf = Some(self.ask(context, query, Message::Itf));
            }
        }
    }

    pub(super) fn save(&self, ending: &str, media_type: &str, text: &str) {
        let module = self.behaviour.origin.project.spec.name.trim_end_matches(".tla");
        drawing::save(&format!("{module}{ending}"), media_type, text);
    }
}
