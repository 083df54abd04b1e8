//! Carries out the commands that move through a behaviour or change it.

use std::rc::Rc;

use interleave_api::Step;
use interleave_worker::Question;
use yew::prelude::*;

use super::{Message, Pending, Player, WALK_STEPS};
use crate::trace::{Behaviour, Command, Control, FrameCache, Playback, View};
use crate::workers::Query;

const MAX_UNDOS: usize = 200;

impl Player {
    pub(super) fn handle_command(&mut self, context: &Context<Player>, command: Command) {
        match command {
            Command::Control(Control::Toggle) if self.needs_random_walk(context) => {
                self.walk(context, WALK_STEPS)
            }
            Command::Control(Control::Forward) if self.needs_random_walk(context) => {
                self.walk(context, 1)
            }
            Command::Control(control) => self.control(control),
            Command::Show(view) => {
                self.view = view;
                self.scrolls_to_tool = view != View::State;
            }
            Command::Speed(speed) => {
                self.speed = speed;
                self.timer = None;
            }
            Command::Skip(skips) => self.skips = skips,
            Command::Take(length, step) if self.behaviour.path.get(length) == Some(&step.id) => {
                self.control(Control::Seek(length));
            }
            Command::Take(length, step) => self.extend(length, vec![*step], false),
            Command::Walk => self.walk(context, WALK_STEPS),
            Command::GoToPath(path) => {
                let first = self.behaviour.shared_with(&path);
                let query =
                    self.query(context, path.len(), Question::Walk { first, steps: 0, seed: 0 });
                let message = move |steps| Message::Steps(first, false, steps);
                self.pending.steps =
                    Some(self.ask(context, Query { path: path.into(), ..query }, message));
            }
            Command::ShowOutcome(outcome) => self.replace(Behaviour::of(outcome)),
            Command::Undo | Command::Restore => {
                if matches!(command, Command::Restore) {
                    self.history.truncate(1);
                }
                if let Some((behaviour, index)) = self.history.pop() {
                    self.load(behaviour);
                    self.control(Control::Seek(index));
                }
            }
            Command::Columns(columns) => self.columns = columns,
            Command::Export(export) => self.export(context, export),
            Command::Retry => {
                self.error = None;
                self.frames_failed = false;
                self.frame_cache = FrameCache::default();
                if self.behaviour.len() == 0 {
                    self.open(context);
                }
            }
        }
    }

    /// Asks for a random walk from the current state. A walk of several steps is then played.
    fn walk(&mut self, context: &Context<Player>, steps: u32) {
        let first = self.playback.index + 1;
        let seed = (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
        let query = self.query(context, first, Question::Walk { first, steps, seed });
        self.pending.steps =
            Some(self.ask(context, query, move |walk| Message::Steps(first, steps > 1, walk)));
    }

    /// Where the check gave no trace, the player goes on from the last state by a random walk.
    fn needs_random_walk(&self, context: &Context<Player>) -> bool {
        let Playback { index, playing, .. } = self.playback;
        context.props().outcome.report.trace.is_empty()
            && !playing
            && index + 1 == self.behaviour.len()
            && self.frame_cache.get(index).is_none_or(|frame| frame.violated.is_empty())
    }

    fn control(&mut self, control: Control) {
        let from = self.playback.index;
        self.playback = self.playback.after(control);
        self.timer = None;
        let skips =
            self.skips && matches!(control, Control::Tick | Control::Forward | Control::Back);
        // The ends of the trace and of its loop are never skipped.
        let is_inner =
            |now: Playback| !now.looped && (1..self.behaviour.len() - 1).contains(&now.index);
        while skips
            && is_inner(self.playback)
            && self.frame_cache.is_same_picture(from, self.playback.index)
        {
            let next = self.playback.after(control);
            if std::mem::replace(&mut self.playback, next).index == next.index {
                break;
            }
        }
    }

    pub(super) fn extend(&mut self, length: usize, steps: Vec<Step>, plays: bool) {
        let has_more = !steps.is_empty();
        if has_more {
            self.replace(self.behaviour.branch(length, steps));
        }
        if plays && has_more {
            self.control(Control::Seek(length.saturating_sub(1)));
        }
        if plays {
            self.control(Control::Toggle);
        }
    }

    fn replace(&mut self, behaviour: Behaviour) {
        if self.history.len() == MAX_UNDOS {
            self.history.remove(1);
        }
        if self.behaviour.len() > 0 {
            self.history.push((self.behaviour.clone(), self.playback.index));
        }
        self.load(Rc::new(behaviour));
    }

    fn load(&mut self, behaviour: Rc<Behaviour>) {
        self.frame_cache.truncate(self.behaviour.shared_with(&behaviour.path));
        self.playback = Playback::new(behaviour.len(), behaviour.loop_start);
        self.pending = Pending::default();
        self.loop_step = None;
        self.timer = None;
        self.behaviour = behaviour;
    }
}
