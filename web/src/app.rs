//! The page's state, and the wiring between its panes and its workers.

mod inspecting;
mod view;

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use interleave_api::{Diagnostic, Limit, Location, Options, Project};
use interleave_link::{Link, Trace};
use interleave_worker::Overview;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::embedding::{AUTOPLAY_SECONDS, Embedding};
use crate::gallery::{self, Family};
use crate::header::{Command, Panel};
use crate::inspect::InspectAction;
use crate::session::{Session, SessionChange, SessionEvent, download, site_address};
use crate::settings::Settings;
use crate::source::Jump;
use crate::trace::{PlayerOptions, PlayerPosition, View};
use crate::workers::{
    Analysis, Diagnoser, DiagnoserEvent, Inspector, InspectorEvent, Job, Outcome, Runner,
    RunnerEvent,
};
use crate::workspace::Edit;
use crate::{files, share};

pub(crate) enum Message {
    Command(Command),
    Edit(Edit),
    Settings(Settings),
    Session(SessionEvent),
    Families(Vec<Family>),
    /// Take the cursor to this place.
    Jump(Location),
    /// The same, for a file's name and a range of its bytes.
    GoTo((String, u32, u32)),
    /// The player has come to the step defined here.
    Step(Option<Location>),
    PlayerPosition(PlayerPosition),
    /// The key for Check, which inspects while the argument is on show.
    Run,
    /// The user has turned to the editors.
    Used,
    Dismiss,
    ClosePanel,
    /// Show the argument, or the search.
    Inspecting(bool),
    InspectAction(InspectAction),
    Inspector(InspectorEvent),
    Runner(RunnerEvent),
    Diagnoser(DiagnoserEvent),
}

pub(crate) struct App {
    session: Session,
    embedding: Option<Rc<Embedding>>,
    families: Rc<[Family]>,
    panel: Option<Panel>,
    settings: Settings,
    /// An embed starts no worker until it is used.
    is_active: bool,
    /// What waits for the text to be opened, or for its overview.
    wants_check: bool,
    wants_download: bool,

    diagnoser: Diagnoser,
    diagnostics: Vec<Diagnostic>,
    /// Counts the times that the text has been read for diagnostics.
    analyses: u32,
    overview: Rc<Overview>,
    jump: Option<Jump>,

    runner: Runner,
    outcome: Option<Rc<Outcome>>,
    /// Counts runs, so that each result gets a new player.
    runs: u32,
    player_options: PlayerOptions,
    position: Option<PlayerPosition>,
    step: Option<Location>,

    inspector: Inspector,
    /// The argument is on show, not the search.
    is_inspecting: bool,
    follows_edits: bool,
    /// The name of the obligation that is open, and how often one has been chosen.
    chosen: Option<String>,
    choices: u32,
    /// How often the user has started an inspection.
    starts: u32,
    /// One that is typed and not yet added.
    lemma: String,
    _listeners: [EventListener; 2],
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<App>) -> App {
        let link = context.link();
        let (events, run) = (link.callback(Message::Session), link.callback(|()| Message::Run));
        let embedding = Embedding::read();
        let mut runner = Runner::new(link.callback(Message::Runner));
        if embedding.is_none() {
            runner.keep_warm();
            files::on_drop(events.reform(SessionEvent::Files));
            link.send_future_batch(async { gallery::families().await.ok().map(Message::Families) });
        }
        App {
            session: Session::new(events.clone(), embedding.clone()),
            families: Rc::default(),
            panel: None,
            settings: Settings::default(),
            is_active: embedding.is_none(),
            embedding,
            wants_check: false,
            wants_download: false,
            diagnoser: Diagnoser::new(link.callback(Message::Diagnoser)),
            diagnostics: Vec::new(),
            analyses: 0,
            overview: Rc::default(),
            jump: None,
            runner,
            outcome: None,
            runs: 0,
            player_options: PlayerOptions::default(),
            position: None,
            step: None,
            inspector: Inspector::new(link.callback(Message::Inspector)),
            is_inspecting: false,
            follows_edits: false,
            chosen: None,
            choices: 0,
            starts: 0,
            lemma: String::new(),
            _listeners: [
                EventListener::new(&window(), "hashchange", move |_| {
                    events.emit(SessionEvent::Navigated)
                }),
                EventListener::new_with_options(
                    &window(),
                    "keydown",
                    EventListenerOptions::enable_prevent_default(),
                    move |event| {
                        if event.dyn_ref().is_some_and(is_check_key) {
                            event.prevent_default();
                            run.emit(());
                        }
                    },
                ),
            ],
        }
    }

    fn update(&mut self, _: &Context<App>, message: Message) -> bool {
        match message {
            Message::Command(command) => self.handle_command(command),
            Message::Edit(edit) => {
                self.session.edit(edit);
                self.text_changed();
            }
            Message::Settings(settings) => {
                self.settings = settings;
                self.text_changed();
            }
            Message::Session(event) => self.handle_session_event(event),
            Message::Families(families) => self.families = families.into(),
            Message::Jump(location) => self.go_to(location, true),
            Message::GoTo((file, start, end)) => {
                let location =
                    self.session.workspace().and_then(|open| open.locate(&file, start, end));
                location.into_iter().for_each(|location| self.go_to(location, true));
            }
            Message::Step(location) => self.step = location,
            Message::PlayerPosition(position) => {
                self.position = Some(position);
                return false;
            }
            Message::Used => {
                if !std::mem::replace(&mut self.is_active, true) {
                    self.text_changed();
                }
                return false;
            }
            Message::Run if self.is_inspecting && !self.session.is_loading() => {
                self.handle_inspect_action(InspectAction::Inspect)
            }
            Message::Run => self.handle_command(Command::Check),
            Message::Inspecting(is_inspecting) => self.turn_to(is_inspecting),
            Message::InspectAction(action) => self.handle_inspect_action(action),
            Message::Inspector(event) => self.inspector.handle(event),
            Message::Dismiss => self.session.notice = None,
            Message::ClosePanel => self.panel = None,
            Message::Runner(event) => {
                if let Some(outcome) = self.runner.handle(event) {
                    self.embedding.iter().for_each(|embedding| embedding.announce(&outcome));
                    self.outcome = Some(outcome);
                }
            }
            Message::Diagnoser(event) => match self.diagnoser.handle(event) {
                Some(analysis) => self.apply_analysis(analysis),
                None => return false,
            },
        }
        true
    }

    fn view(&self, context: &Context<App>) -> Html {
        self.page(context.link())
    }

    fn rendered(&mut self, _: &Context<App>, _: bool) {
        let title = format!("{} · Interleave", self.title());
        if self.session.workspace().is_some() && document().title() != title {
            document().set_title(&title);
        }
    }
}

impl App {
    fn project(&self) -> Project {
        let mut project = self.session.workspace().map(|open| open.project()).unwrap_or_default();
        project.as_written = self.settings.as_written;
        project
    }

    fn title(&self) -> String {
        let main = self.session.workspace().map(|open| &open.modules()[0].name);
        self.session
            .example()
            .map(|example| &example.entry.title)
            .or(main)
            .cloned()
            .unwrap_or_default()
    }

    /// The result, unless the text has changed since.
    fn current_outcome(&self) -> Option<&Rc<Outcome>> {
        self.outcome.as_ref().filter(|outcome| outcome.project == self.project())
    }

    fn handle_command(&mut self, command: Command) {
        match command {
            Command::Show(panel) => (self.panel, self.session.notice) = (Some(panel), None),
            Command::Original => {
                let name = self.session.example().map(|example| example.name.clone());
                name.into_iter()
                    .for_each(|name| self.handle_session_event(SessionEvent::Example(name)));
            }
            Command::Playground => {
                let address = self
                    .link()
                    .to_fragment()
                    .map(|fragment| format!("{}#{fragment}", site_address()));
                let tab = address
                    .ok()
                    .and_then(|it| window().open_with_url_and_target(&it, "_blank").ok()?);
                match tab {
                    Some(tab) => drop(tab.set_opener(&wasm_bindgen::JsValue::NULL)),
                    None => self.panel = Some(Panel::Share),
                }
            }
            Command::Download => {
                self.wants_download = true;
                self.text_changed();
            }
            Command::Check if self.session.is_loading() => self.wants_check = true,
            Command::Check if self.session.workspace().is_none() => {}
            Command::Check => match self.settings.job(self.project()) {
                Ok(job) => {
                    self.clear_result();
                    (self.session.notice, self.is_inspecting) = (None, false);
                    self.runner.start(job);
                }
                Err(error) => self.session.notice = Some(format!("Nothing was started: {error}.")),
            },
            Command::Stop => {
                self.runner.handle(RunnerEvent::Stop(Limit::Stopped));
            }
        }
    }

    fn handle_session_event(&mut self, event: SessionEvent) {
        if matches!(event, SessionEvent::Example(_) | SessionEvent::Draft(_)) {
            self.panel = None;
        }
        if let Some(change) = self.session.handle(event) {
            self.panel
                .take_if(|_| self.session.draft().is_some() || self.session.candidates.is_some());
            if let SessionChange::Opened(link) = change {
                self.open(*link);
            }
            self.text_changed();
        }
        if !self.session.is_loading()
            && std::mem::take(&mut self.wants_check)
            && self.session.candidates.is_none()
        {
            self.handle_command(Command::Check);
        }
    }

    fn open(&mut self, link: Link) {
        (self.diagnostics, self.overview, self.wants_download) = Default::default();
        self.settings.as_written = link.as_written;
        self.runner.abandon();
        self.clear_result();
        self.inspector.abandon();
        (self.inspector.latest, self.chosen, self.lemma) = Default::default();
        let is_own_outline = self
            .session
            .draft()
            .and(self.session.workspace())
            .is_some_and(|open| open.has_outline());
        let is_argued = is_own_outline || self.has_argument() && link.trace.is_none();
        self.turn_to(link.inspect.unwrap_or(is_argued) && !self.player_options.autoplay);
        let mut options = Options::default();
        (options.seed, options.max_memory) = (link.seed, Some(512 << 20));
        let job = Job { project: self.project(), options, max_seconds: Some(AUTOPLAY_SECONDS) };
        if let Some(trace) = link.trace {
            self.player_options.step = Some(trace.step);
            self.player_options.view = View::named(&trace.view).unwrap_or_default();
            self.runner.replay(job, trace.states, trace.loop_start);
        } else if self.player_options.autoplay {
            self.runner.start(job);
        }
    }

    /// To what is on show.
    fn link(&self) -> Link {
        let mut link = share::link_to(&self.session);
        link.as_written = self.settings.as_written;
        // After a pass the player rests in an initial state, which is nothing to share.
        if let Some((outcome, position)) = self.current_outcome().zip(self.position.as_ref())
            && !position.path.is_empty()
            && (position.path.len() > 1
                || !outcome.report.trace.is_empty()
                || position.view == View::Graph)
        {
            let trace = link.trace.insert(Trace::new(&position.path));
            (trace.loop_start, trace.step, trace.view) =
                (position.loop_start, position.step, position.view.name().into());
            link.seed = outcome.options.seed;
        }
        link.inspect = Some(self.is_inspecting)
            .filter(|&shown| shown != (self.has_argument() && link.trace.is_none()));
        link
    }

    fn download(&self, overview: &Overview) -> Option<String> {
        download(self.session.workspace()?, overview, self.settings.as_written)
    }

    fn clear_result(&mut self) {
        (self.outcome, self.step, self.position) = (None, None, None);
        let autoplay = self.embedding.as_ref().is_some_and(|embedding| embedding.autoplay);
        self.player_options = PlayerOptions { autoplay, ..PlayerOptions::default() };
        self.runs += 1;
    }

    fn text_changed(&mut self) {
        if self.is_active && self.session.workspace().is_some() {
            self.diagnoser.request(self.project());
        }
    }

    fn apply_analysis(&mut self, analysis: Analysis) {
        match analysis {
            Analysis::Diagnostics(found) => {
                (self.diagnostics, self.analyses) = (found, self.analyses + 1)
            }
            Analysis::Overview(mut overview) => {
                if std::mem::take(&mut self.wants_download) {
                    self.session.notice = self.download(&overview);
                }
                // Half a statement of PlusCal hides every name, just when completion is wanted.
                if overview.names.is_empty() {
                    overview.names = self.overview.names.clone();
                }
                self.overview = Rc::new(overview);
                self.inspect_again();
            }
            Analysis::Failure(cause) => {
                let error =
                    Diagnostic::error(format!("the text could not be read for errors: {cause}"));
                self.apply_analysis(Analysis::Diagnostics(vec![error]));
                if std::mem::take(&mut self.wants_download) {
                    self.download(&Overview::default());
                    self.session.notice =
                        Some(format!("The files were downloaded without a translation: {cause}."));
                }
            }
        }
    }

    /// Brings the place into sight, and perhaps the cursor too.
    fn go_to(&mut self, location: Location, takes_cursor: bool) {
        if let Some(document) = self.session.workspace().and_then(|open| open.find(&location.file))
        {
            self.session.edit(Edit::Show(document));
            let serial = self.jump.as_ref().map_or(0, |jump| jump.serial + 1);
            self.jump = Some(Jump { serial, document, location, takes_cursor });
        }
    }
}

fn is_check_key(event: &KeyboardEvent) -> bool {
    (event.ctrl_key() || event.meta_key()) && event.key() == "Enter"
}
