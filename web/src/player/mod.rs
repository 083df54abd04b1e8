//! The player of a behaviour: where it stands, and what it has asked the explorer for. `screen` draws it.

mod caption;
mod export;
mod moves;
mod screen;

use std::ops::Range;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use interleave_api::{Diagnostic, Frame, Location, Step};
use interleave_worker::{Found, Question};
use yew::prelude::*;

use crate::trace::drawing::{self, Picture};
use crate::trace::{
    Behaviour, Cast, Columns, Command, Control, Film, Opening, Playback, Scene, View,
};
use crate::workers::{Explorer, Inquiry, Outcome, Response, Ticket};

const STEP_MS: u32 = 1100;
const WALK_STEPS: u32 = 40;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    /// If it has no trace, the player starts in an initial state.
    pub(crate) outcome: Rc<Outcome>,
    pub(crate) explorer: Explorer,
    pub(crate) opening: Opening,
    pub(crate) on_jump: Callback<Location>,
    pub(crate) on_step: Callback<Option<Location>>,
    pub(crate) on_scene: Callback<Scene>,
}

pub(crate) enum Message {
    Command(Command),
    Frames(Range<usize>, Response),
    /// The steps to follow this many states, and whether to play them or to go to their end.
    Steps(usize, bool, Response),
    Closing(Response),
    Itf(Response),
}

pub(crate) struct Player {
    behaviour: Rc<Behaviour>,
    /// Earlier behaviours, each with the position that it was left at.
    history: Vec<(Rc<Behaviour>, usize)>,
    playback: Playback,
    film: Film,
    cast: Rc<Cast>,
    /// The frame on the screen and the one before it. They stay until the next have come.
    shown: Option<(Rc<Frame>, Option<Rc<Frame>>)>,
    /// The step from the last state back to the start of the loop.
    closing: Option<Step>,
    /// Why the explorer could not do as it was asked.
    fault: Option<Box<Diagnostic>>,
    /// Frames are then made from the report's text.
    is_film_broken: bool,
    view: View,
    opens_tool: bool,
    speed: u32,
    skips: bool,
    columns: Columns,
    card: NodeRef,
    picture: Rc<Picture>,
    /// The picture of a spec that draws none.
    plain_picture: NodeRef,
    timer: Option<Timeout>,
    pending: Pending,
    told: Option<(Scene, Option<Location>)>,
}

/// The open questions about the behaviour.
#[derive(Default)]
struct Pending {
    frames: Option<Ticket>,
    steps: Option<Ticket>,
    closing: Option<Ticket>,
    itf: Option<Ticket>,
}

impl Component for Player {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Player>) -> Player {
        let Props { outcome, opening, .. } = context.props();
        let behaviour = Rc::new(Behaviour::of(outcome.clone()));
        let mut player = Player {
            playback: Playback::new(behaviour.len(), behaviour.loop_start),
            behaviour,
            history: Vec::new(),
            film: Film::default(),
            cast: Rc::default(),
            shown: None,
            closing: None,
            fault: None,
            is_film_broken: false,
            view: opening.view,
            opens_tool: false,
            speed: 100,
            skips: false,
            columns: Columns::default(),
            card: NodeRef::default(),
            picture: Rc::new(Picture::new()),
            plain_picture: NodeRef::default(),
            timer: None,
            pending: Pending::default(),
            told: None,
        };
        player.open(context);
        player.settle(context);
        player
    }

    fn update(&mut self, context: &Context<Player>, message: Message) -> bool {
        match message {
            Message::Command(command) => self.obey(context, command),
            Message::Frames(range, response) => {
                self.pending.frames = None;
                self.is_film_broken = response.is_err();
                let frames = if let Some(Found::Frames(frames)) = self.accept(response) {
                    frames
                } else {
                    vec![]
                };
                self.add_frames(range, frames);
            }
            Message::Steps(length, plays, response) => {
                self.pending.steps = None;
                if let Some(Found::Steps(steps)) = self.accept(response) {
                    self.extend(length, steps, plays);
                }
            }
            Message::Closing(response) => {
                if let (Ok(Found::Choices(choices)), Some(start)) =
                    (response, self.behaviour.loop_start)
                {
                    self.closing = choices
                        .steps
                        .into_iter()
                        .find(|step| step.id == self.behaviour.path[start]);
                }
            }
            Message::Itf(response) => {
                if let Some(Found::Text(text)) = self.accept(response) {
                    self.save(".itf.json", "application/json", &text);
                }
            }
        }
        self.settle(context);
        true
    }

    fn changed(&mut self, context: &Context<Player>, old: &Props) -> bool {
        if !Rc::ptr_eq(&context.props().outcome, &old.outcome) {
            *self = <Player as Component>::create(context);
        }
        true
    }

    fn view(&self, context: &Context<Player>) -> Html {
        self.screen(context)
    }

    fn rendered(&mut self, context: &Context<Player>, _: bool) {
        if std::mem::take(&mut self.opens_tool) {
            screen::scroll_to_top(&self.card);
        }
        let Behaviour { path, loop_start, .. } = &*self.behaviour;
        if path.is_empty() {
            return;
        }
        let scene = Scene {
            path: path.clone(),
            loop_start: *loop_start,
            step: self.playback.index,
            view: self.view,
        };
        let now = (scene, self.arrival().and_then(|step| step.location.clone()));
        if self.told.as_ref() != Some(&now) {
            self.told = Some(now.clone());
            context.props().on_scene.emit(now.0);
            context.props().on_step.emit(now.1);
        }
    }
}

impl Player {
    fn open(&mut self, context: &Context<Player>) {
        let Opening { step, autoplay, .. } = context.props().opening;
        let plays = autoplay && !drawing::prefers_stillness();
        if self.behaviour.len() == 0 {
            let question =
                Question::Walk { first: 0, steps: if plays { WALK_STEPS } else { 1 }, seed: 0 };
            let message = move |steps| Message::Steps(0, plays, steps);
            self.pending.steps =
                Some(self.ask(context, self.inquiry(context, 0, question), message));
            return;
        }
        self.playback = self.playback.after(Control::Seek(step.unwrap_or(usize::MAX)));
        if plays {
            self.playback = self.playback.after(Control::Toggle);
        }
    }

    fn add_frames(&mut self, range: Range<usize>, frames: Vec<Frame>) {
        self.film.add(&self.behaviour, range, frames, self.playback.index);
        let cast = Cast::new(&self.behaviour, &self.film.frames().collect::<Vec<_>>());
        if *self.cast != cast {
            self.cast = Rc::new(cast);
        }
    }

    /// Asks for what is missing, shows what has come, and keeps the player going.
    fn settle(&mut self, context: &Context<Player>) {
        let Playback { index, playing, .. } = self.playback;
        while let Some(range) =
            self.film.wanted(&self.behaviour, index).filter(|_| self.pending.frames.is_none())
        {
            if self.is_film_broken {
                self.add_frames(range, Vec::new());
            } else {
                let inquiry =
                    self.inquiry(context, range.end, Question::Frames { first: range.start });
                let message = move |frames| Message::Frames(range.clone(), frames);
                self.pending.frames = Some(self.ask(context, inquiry, message));
            }
        }
        let length = self.behaviour.len();
        if self.pending.closing.is_none()
            && self.behaviour.loop_start.is_some_and(|start| start + 1 < length)
        {
            let inquiry = self.inquiry(context, length, Question::Choices);
            self.pending.closing = Some(self.ask(context, inquiry, Message::Closing));
        }
        let Some(frame) = self.film.get(index) else { return };
        self.shown = Some((
            frame.clone(),
            self.playback.previous().and_then(|at| self.film.get(at)).cloned(),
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

    /// The step that led to the present state.
    fn arrival(&self) -> Option<&Step> {
        if self.playback.looped {
            self.closing.as_ref()
        } else {
            Some(self.behaviour.step(self.playback.index))
        }
    }

    fn inquiry(&self, context: &Context<Player>, length: usize, question: Question) -> Inquiry {
        Inquiry {
            outcome: context.props().outcome.clone(),
            path: self.behaviour.path.clone(),
            length,
            question,
        }
    }

    fn ask(
        &self,
        context: &Context<Player>,
        inquiry: Inquiry,
        message: impl Fn(Response) -> Message + 'static,
    ) -> Ticket {
        context.props().explorer.ask(inquiry, context.link().callback(message))
    }

    fn accept(&mut self, response: Response) -> Option<Found> {
        response.map_err(|fault| self.fault = Some(fault)).ok()
    }
}
