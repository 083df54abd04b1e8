//! The player holds a behaviour, its position in it, and its open queries to the explorer. `view`
//! draws it.

mod caption;
mod commands;
mod export;
mod view;

use std::ops::Range;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Frame, Location, Step};
use interleave_worker::{QueryResult, Question};
use yew::prelude::*;

use crate::trace::drawing::{self, Picture};
use crate::trace::{
    Behaviour, Columns, Command, Control, FrameCache, Playback, PlayerOptions, PlayerPosition,
    ProcessSet, View,
};
use crate::workers::{Explorer, Outcome, Query, QueryHandle, Response};

const STEP_MS: u32 = 1100;
const WALK_STEPS: u32 = 40;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    /// If it has no trace, the player starts in an initial state.
    pub(crate) outcome: Rc<Outcome>,
    pub(crate) explorer: Explorer,
    pub(crate) player_options: PlayerOptions,
    pub(crate) on_jump: Callback<Location>,
    pub(crate) on_step: Callback<Option<Location>>,
    pub(crate) on_position: Callback<PlayerPosition>,
}

pub(crate) enum Message {
    Command(Command),
    Frames(Range<usize>, Response),
    /// The steps replace all but this many states. The flag says whether to play them or to go to
    /// their end.
    Steps(usize, bool, Response),
    LoopStep(Response),
    Itf(Response),
}

pub(crate) struct Player {
    behaviour: Rc<Behaviour>,
    /// Undo returns to these behaviours, each at the position that it was left at.
    history: Vec<(Rc<Behaviour>, usize)>,
    playback: Playback,
    frame_cache: FrameCache,
    process_set: Rc<ProcessSet>,
    /// These are the frame on the screen and the one before it. They stay until the next have come.
    shown: Option<(Rc<Frame>, Option<Rc<Frame>>)>,
    /// This step leads from the last state back to the start of the loop.
    loop_step: Option<Step>,
    /// The explorer's last failure is shown until the user tries again.
    error: Option<Box<Diagnostic>>,
    /// The explorer could not make frames, so they are made from the report's text.
    frames_failed: bool,
    view: View,
    scrolls_to_tool: bool,
    speed: u32,
    skips: bool,
    columns: Columns,
    root: NodeRef,
    picture: Rc<Picture>,
    /// This element shows the variables, for a spec that draws no picture.
    plain_picture: NodeRef,
    timer: Option<Timeout>,
    pending: Pending,
    last_reported: Option<(PlayerPosition, Option<Location>)>,
}

/// These queries about the behaviour are still open.
#[derive(Default)]
struct Pending {
    frames: Option<QueryHandle>,
    steps: Option<QueryHandle>,
    loop_step: Option<QueryHandle>,
    itf: Option<QueryHandle>,
}

impl Component for Player {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Player>) -> Player {
        let Props { outcome, player_options, .. } = context.props();
        let behaviour = Rc::new(Behaviour::of(outcome.clone()));
        let mut player = Player {
            playback: Playback::new(behaviour.len(), behaviour.loop_start),
            behaviour,
            history: Vec::new(),
            frame_cache: FrameCache::default(),
            process_set: Rc::default(),
            shown: None,
            loop_step: None,
            error: None,
            frames_failed: false,
            view: player_options.view,
            scrolls_to_tool: false,
            speed: 100,
            skips: false,
            columns: Columns::default(),
            root: NodeRef::default(),
            picture: Rc::new(Picture::new()),
            plain_picture: NodeRef::default(),
            timer: None,
            pending: Pending::default(),
            last_reported: None,
        };
        player.open(context);
        player.refresh(context);
        player
    }

    fn update(&mut self, context: &Context<Player>, message: Message) -> bool {
        match message {
            Message::Command(command) => self.handle_command(context, command),
            Message::Frames(range, response) => {
                self.pending.frames = None;
                self.frames_failed = response.is_err();
                let frames = if let Some(QueryResult::Frames(frames)) = self.accept(response) {
                    frames
                } else {
                    vec![]
                };
                self.add_frames(range, frames);
            }
            Message::Steps(length, plays, response) => {
                self.pending.steps = None;
                if let Some(QueryResult::Steps(steps)) = self.accept(response) {
                    self.extend(length, steps, plays);
                }
            }
            Message::LoopStep(response) => {
                if let (Ok(QueryResult::Choices(choices)), Some(start)) =
                    (response, self.behaviour.loop_start)
                {
                    self.loop_step = choices
                        .steps
                        .into_iter()
                        .find(|step| step.id == self.behaviour.path[start]);
                }
            }
            Message::Itf(response) => {
                if let Some(QueryResult::Text(text)) = self.accept(response) {
                    self.save(".itf.json", "application/json", &text);
                }
            }
        }
        self.refresh(context);
        true
    }

    fn changed(&mut self, context: &Context<Player>, old: &Props) -> bool {
        if !Rc::ptr_eq(&context.props().outcome, &old.outcome) {
            *self = <Player as Component>::create(context);
        }
        true
    }

    fn view(&self, context: &Context<Player>) -> Html {
        self.render(context)
    }

    fn rendered(&mut self, context: &Context<Player>, _: bool) {
        if std::mem::take(&mut self.scrolls_to_tool) {
            view::scroll_to_top(&self.root);
        }
        let Behaviour { path, loop_start, .. } = &*self.behaviour;
        if path.is_empty() {
            return;
        }
        let position = PlayerPosition {
            path: path.clone(),
            loop_start: *loop_start,
            step: self.playback.index,
            view: self.view,
        };
        let now = (position, self.incoming_step().and_then(|step| step.location.clone()));
        if self.last_reported.as_ref() != Some(&now) {
            self.last_reported = Some(now.clone());
            context.props().on_position.emit(now.0);
            context.props().on_step.emit(now.1);
        }
    }
}

impl Player {
    fn open(&mut self, context: &Context<Player>) {
        let PlayerOptions { step, autoplay, .. } = context.props().player_options;
        let plays = autoplay && !drawing::prefers_reduced_motion();
        if self.behaviour.len() == 0 {
            let question =
                Question::Walk { first: 0, steps: if plays { WALK_STEPS } else { 1 }, seed: 0 };
            let message = move |steps| Message::Steps(0, plays, steps);
            self.pending.steps = Some(self.ask(context, self.query(context, 0, question), message));
            return;
        }
        self.playback = self.playback.after(Control::Seek(step.unwrap_or(usize::MAX)));
        if plays {
            self.playback = self.playback.after(Control::Toggle);
        }
    }

    fn add_frames(&mut self, range: Range<usize>, frames: Vec<Frame>) {
        self.frame_cache.add(&self.behaviour, range, frames, self.playback.index);
        let process_set =
            ProcessSet::new(&self.behaviour, &self.frame_cache.frames().collect::<Vec<_>>());
        if *self.process_set != process_set {
            self.process_set = Rc::new(process_set);
        }
    }

    /// Asks for what is missing, shows what has come, and keeps the player going.
    fn refresh(&mut self, context: &Context<Player>) {
        let Playback { index, playing, .. } = self.playback;
        while let Some(range) = self
            .frame_cache
            .next_missing(&self.behaviour, index)
            .filter(|_| self.pending.frames.is_none())
        {
            if self.frames_failed {
                self.add_frames(range, Vec::new());
            } else {
                let query = self.query(context, range.end, Question::Frames { first: range.start });
                let message = move |frames| Message::Frames(range.clone(), frames);
                self.pending.frames = Some(self.ask(context, query, message));
            }
        }
        let length = self.behaviour.len();
        if self.pending.loop_step.is_none()
            && self.behaviour.loop_start.is_some_and(|start| start + 1 < length)
        {
            let query = self.query(context, length, Question::Choices);
            self.pending.loop_step = Some(self.ask(context, query, Message::LoopStep));
        }
        let Some(frame) = self.frame_cache.get(index) else { return };
        self.shown = Some((
            frame.clone(),
            self.playback.previous().and_then(|at| self.frame_cache.get(at)).cloned(),
        ));
        if playing && self.timer.is_none() {
            let tick =
                context.link().callback(|()| Message::Command(Command::Control(Control::Tick)));
            self.timer = Some(Timeout::new(self.step_ms(), move || tick.emit(())));
        }
    }

    fn step_ms(&self) -> u32 {
        STEP_MS * 100 / self.speed
    }

    /// Returns the step that led to the present state.
    fn incoming_step(&self) -> Option<&Step> {
        if self.playback.looped {
            self.loop_step.as_ref()
        } else {
            Some(self.behaviour.step(self.playback.index))
        }
    }

    fn query(&self, context: &Context<Player>, length: usize, question: Question) -> Query {
        Query {
            outcome: context.props().outcome.clone(),
            path: self.behaviour.path.clone(),
            length,
            question,
        }
    }

    fn ask(
        &self,
        context: &Context<Player>,
        query: Query,
        message: impl Fn(Response) -> Message + 'static,
    ) -> QueryHandle {
        context.props().explorer.ask(query, context.link().callback(message))
    }

    fn accept(&mut self, response: Response) -> Option<QueryResult> {
        response.map_err(|error| self.error = Some(error)).ok()
    }
}
