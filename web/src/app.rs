//! The page's root component. It owns the state and the workers, and routes messages between them.

mod analysis_state;
mod check_state;
mod commands;
mod inspecting;
mod inspection_state;
mod view;

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use interleave_api::{Diagnostic, Location, Options, Project};
use interleave_link::Link;
use interleave_worker::Overview;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::embedding::{AUTOPLAY_SECONDS, Embedding};
use crate::files;
use crate::gallery::{self, Family};
use crate::header::{Command, Panel};
use crate::identity::ByIdentity;
use crate::inspect::{InspectAction, Method};
use crate::session::{Session, SessionChange, SessionEvent};
use crate::settings::Settings;
use crate::source::Jump;
use crate::trace::PlayerPosition;
use crate::workers::{
    Analysis, Diagnoser, DiagnoserEvent, Inspector, InspectorEvent, Job, Prover, ProverEvent,
    Runner, RunnerEvent,
};
use crate::workspace::{Edit, Workspace};
use analysis_state::AnalysisState;
use check_state::CheckState;
use inspection_state::InspectionState;

/// A run that the user has not asked for gets only this much memory.
const UNASKED_MAX_BYTES: u64 = 512 << 20;

/// The mode says which question the result pane answers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Check,
    Inspect,
}

pub(crate) enum Message {
    Command(Command),
    /// The user has pressed Ctrl+Enter, which checks, inspects or proves according to the mode.
    RunKey,
    SetMode(Mode),
    Edit(Edit),
    Settings(Settings),
    Session(SessionEvent),
    Families(Vec<Family>),
    /// Take the cursor to this place.
    Jump(Location),
    /// Take the cursor to a range of bytes in the named file.
    JumpToBytes((String, u32, u32)),
    /// The player has come to the step that is defined here.
    StepLocation(Option<Location>),
    PlayerPosition(PlayerPosition),
    SourceFocused,
    DismissNotice,
    ClosePanel,
    InspectAction(InspectAction),
    Inspector(InspectorEvent),
    Prover(ProverEvent),
    Runner(RunnerEvent),
    Diagnoser(DiagnoserEvent),
}

pub(crate) struct App {
    session: Session,
    embedding: Option<Rc<Embedding>>,
    families: Rc<[Family]>,
    settings: Settings,

    panel: Option<Panel>,
    mode: Mode,
    /// The editors carry out each jump once.
    jump: Option<ByIdentity<Jump>>,
    /// A Check waits here for the text to be opened, and a Download for its translation.
    deferred: Vec<Command>,

    analysis: AnalysisState,
    diagnoser: Diagnoser,
    check: CheckState,
    runner: Runner,
    inspection: InspectionState,
    inspector: Inspector,
    prover: Prover,
    _listeners: [EventListener; 2],
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<App>) -> App {
        let link = context.link();
        let on_session_event = link.callback(Message::Session);
        let embedding = Embedding::read();
        let mut runner = Runner::new(link.callback(Message::Runner));
        let mut diagnoser = Diagnoser::new(link.callback(Message::Diagnoser));
        // An embed keeps no worker until it is used.
        if embedding.is_none() {
            runner.keep_warm();
            diagnoser.enable();
            files::on_drop(on_session_event.reform(SessionEvent::Files));
            link.send_future_batch(async { gallery::families().await.ok().map(Message::Families) });
        }
        App {
            session: Session::new(on_session_event.clone(), embedding.clone()),
            families: Rc::default(),
            settings: Settings::default(),
            panel: None,
            mode: Mode::Check,
            jump: None,
            deferred: Vec::new(),
            analysis: AnalysisState::default(),
            diagnoser,
            check: CheckState::new(embedding.as_ref().is_some_and(|embedding| embedding.autoplay)),
            runner,
            inspection: InspectionState::default(),
            inspector: Inspector::new(link.callback(Message::Inspector)),
            prover: Prover::new(link.callback(Message::Prover), embedding.is_some()),
            embedding,
            _listeners: [
                EventListener::new(&window(), "hashchange", move |_| {
                    on_session_event.emit(SessionEvent::Navigated)
                }),
                listen_for_run_key(link.callback(|()| Message::RunKey)),
            ],
        }
    }

    fn update(&mut self, _: &Context<App>, message: Message) -> bool {
        match message {
            Message::Command(command) => self.handle_command(command),
            Message::RunKey if self.mode == Mode::Inspect && !self.session.is_loading() => {
                self.handle_inspect_action(InspectAction::Run(self.inspection.method));
            }
            Message::RunKey => self.handle_command(Command::Check),
            Message::SetMode(mode) => self.set_mode(mode),
            Message::Edit(edit) => {
                self.session.edit(edit);
                self.analyse_text();
            }
            Message::Settings(settings) => {
                self.settings = settings;
                self.analyse_text();
            }
            Message::Session(event) => self.handle_session_event(event),
            Message::Families(families) => self.families = families.into(),
            Message::Jump(location) => self.go_to(location, true),
            Message::JumpToBytes((file, start, end)) => {
                if let Some(workspace) = self.session.workspace()
                    && let Some(location) = workspace.locate(&file, start, end)
                {
                    self.go_to(location, true);
                }
            }
            Message::StepLocation(location) => self.check.step_location = location,
            Message::PlayerPosition(position) => {
                self.check.position = Some(position);
                return false;
            }
            Message::SourceFocused => {
                if !self.diagnoser.is_enabled() {
                    self.diagnoser.enable();
                    self.analyse_text();
                }
                return false;
            }
            Message::DismissNotice => self.session.notice = None,
            Message::ClosePanel => self.panel = None,
            Message::InspectAction(action) => self.handle_inspect_action(action),
            Message::Inspector(event) => self.handle_inspector_event(event),
            Message::Prover(event) => return self.handle_prover_event(event),
            Message::Runner(event) => self.handle_runner_event(event),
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
        let mut project = self.session.workspace().map(Workspace::project).unwrap_or_default();
        project.as_written = self.settings.as_written;
        project
    }

    fn title(&self) -> String {
        match (self.session.example(), self.session.workspace()) {
            (Some(example), _) => example.entry.title.clone(),
            (None, Some(workspace)) => workspace.modules()[0].name.clone(),
            (None, None) => String::new(),
        }
    }

    fn handle_session_event(&mut self, event: SessionEvent) {
        if matches!(event, SessionEvent::Example(_) | SessionEvent::Draft(_)) {
            self.panel = None;
        }
        if let Some(change) = self.session.handle(event) {
            if self.session.draft().is_some() || self.session.candidates.is_some() {
                self.panel = None;
            }
            if let SessionChange::Opened(link) = change {
                self.show_opened(*link);
            }
            self.analyse_text();
        }
        let is_loaded = !self.session.is_loading();
        if is_loaded && self.take_deferred(Command::Check) && self.session.candidates.is_none() {
            self.start_check();
        }
    }

    /// Forgets all about the previous text, and shows what the link asks for.
    fn show_opened(&mut self, link: Link) {
        self.analysis = AnalysisState::default();
        self.take_deferred(Command::Download);
        self.runner.abandon();
        self.check.reset();
        self.inspector.reset();
        self.prover.reset();
        self.inspection = InspectionState::default();
        if self.is_example_for_proving() {
            self.inspection.method = Method::Prove;
        }
        self.settings.as_written = link.as_written;

        let autoplay = self.check.player_options.autoplay;
        let has_outline = self.session.workspace().is_some_and(Workspace::has_outline);
        let is_saved_outline = has_outline && self.session.draft().is_some();
        let inspects_by_default = is_saved_outline || (self.has_argument() && link.trace.is_none());
        let inspects = link.inspect.unwrap_or(inspects_by_default) && !autoplay;
        self.set_mode(if inspects { Mode::Inspect } else { Mode::Check });

        let mut options = Options::default();
        options.seed = link.seed;
        options.max_memory = Some(UNASKED_MAX_BYTES);
        let job = Job { project: self.project(), options, max_seconds: Some(AUTOPLAY_SECONDS) };
        if let Some(trace) = link.trace {
            self.check.open_at(&trace);
            self.runner.replay(job, trace.states, trace.loop_start);
        } else if autoplay {
            self.runner.start(job);
        }
    }

    fn handle_runner_event(&mut self, event: RunnerEvent) {
        let Some(outcome) = self.runner.handle(event) else { return };
        if let Some(embedding) = &self.embedding {
            embedding.announce(&outcome);
        }
        self.check.outcome = Some(outcome);
    }

    fn analyse_text(&mut self) {
        if self.diagnoser.is_enabled() && self.session.workspace().is_some() {
            self.diagnoser.request(self.project());
        }
    }

    fn apply_analysis(&mut self, analysis: Analysis) {
        match analysis {
            Analysis::Diagnostics(diagnostics) => self.analysis.set_diagnostics(diagnostics),
            Analysis::Overview(overview) => {
                if self.take_deferred(Command::Download) {
                    self.download(&overview);
                }
                self.analysis.set_overview(overview);
                self.repeat_inspection();
            }
            Analysis::Failure(cause) => {
                let message = format!("the text could not be read for errors: {cause}");
                self.analysis.set_diagnostics(vec![Diagnostic::error(message)]);
                if self.take_deferred(Command::Download) {
                    self.download(&Overview::default());
                    self.session.notice =
                        Some(format!("The files were downloaded without a translation: {cause}."));
                }
            }
        }
    }

    /// Scrolls an editor to the location, and moves the cursor there if asked to.
    fn go_to(&mut self, location: Location, takes_cursor: bool) {
        if let Some(workspace) = self.session.workspace()
            && let Some(document) = workspace.find(&location.file)
        {
            self.session.edit(Edit::Show(document));
            self.jump = Some(ByIdentity::new(Jump { document, location, takes_cursor }));
        }
    }
}

fn listen_for_run_key(on_press: Callback<()>) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), "keydown", options, move |event| {
        let Some(key) = event.dyn_ref::<KeyboardEvent>() else { return };
        if (key.ctrl_key() || key.meta_key()) && key.key() == "Enter" {
            event.prevent_default();
            on_press.emit(());
        }
    })
}
