//! The page's state, and the wiring between its panes and its workers.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use interleave_api::{Diagnostic, Limit, Location, Project};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::examples::EXAMPLES;
use crate::header::{Command, Header};
use crate::result::ResultPane;
use crate::settings::{Settings, SettingsForm};
use crate::source::{Jump, SourcePane};
use crate::widgets::{Icon, confirm};
use crate::workers::{Diagnoser, DiagnoserEvent, Outcome, Runner, RunnerEvent};
use crate::workspace::{Edit, Workspace};

pub(crate) enum Message {
    Command(Command),
    Edit(Edit),
    Settings(Settings),
    /// The address's fragment has changed.
    Navigated,
    /// Take the cursor to this place.
    Jump(Location),
    /// The player has come to the step defined here.
    Step(Option<Location>),
    Dismiss,
    Runner(RunnerEvent),
    Diagnoser(DiagnoserEvent),
}

pub(crate) struct App {
    /// One for each example, so that opening another loses no edit.
    drafts: Vec<Draft>,
    example: usize,
    settings: Settings,
    runner: Runner,
    diagnoser: Diagnoser,
    diagnostics: Vec<Diagnostic>,
    /// Counts the times that the text has been read for diagnostics.
    readings: u32,
    outcome: Option<Rc<Outcome>>,
    /// Counts runs, so that each result gets a new player.
    runs: u32,
    jump: Option<Jump>,
    step: Option<Location>,
    notice: Option<String>,
    leave_guard: Option<EventListener>,
    _listeners: [EventListener; 2],
}

struct Draft {
    workspace: Workspace,
    original: Project,
}

impl Draft {
    fn new(example: usize) -> Draft {
        let workspace = Workspace::new(&EXAMPLES[example]);
        Draft { original: workspace.project(), workspace }
    }

    fn is_edited(&self) -> bool {
        self.workspace.project() != self.original
    }
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<App>) -> App {
        let link = context.link();
        let (navigated, command) = (link.callback(|()| Message::Navigated), link.callback(Message::Command));
        let mut app = App {
            drafts: (0..EXAMPLES.len()).map(Draft::new).collect(),
            example: 0,
            settings: Settings::default(),
            runner: Runner::new(link.callback(Message::Runner)),
            diagnoser: Diagnoser::new(link.callback(Message::Diagnoser)),
            diagnostics: Vec::new(),
            readings: 0,
            outcome: None,
            runs: 0,
            jump: None,
            step: None,
            notice: None,
            leave_guard: None,
            _listeners: [
                EventListener::new(&window(), "hashchange", move |_| navigated.emit(())),
                EventListener::new_with_options(
                    &window(),
                    "keydown",
                    EventListenerOptions::enable_prevent_default(),
                    move |event| {
                        if event.dyn_ref().is_some_and(is_check_key) {
                            event.prevent_default();
                            command.emit(Command::Check);
                        }
                    },
                ),
            ],
        };
        app.runner.keep_warm();
        app.follow_address();
        app.text_changed();
        app
    }

    fn update(&mut self, _: &Context<App>, message: Message) -> bool {
        match message {
            Message::Command(command) => self.obey(command),
            Message::Edit(edit) => {
                self.drafts[self.example].workspace.apply(edit);
                self.text_changed();
            }
            Message::Settings(settings) => {
                self.settings = settings;
                self.text_changed();
            }
            Message::Navigated => self.follow_address(),
            Message::Jump(location) => self.jump_to(location),
            Message::Step(location) => self.step = location,
            Message::Dismiss => self.notice = None,
            Message::Runner(event) => self.outcome = self.runner.handle(event).or(self.outcome.take()),
            Message::Diagnoser(event) => match self.diagnoser.handle(event) {
                Some(diagnostics) => (self.diagnostics, self.readings) = (diagnostics, self.readings + 1),
                None => return false,
            },
        }
        true
    }

    fn view(&self, context: &Context<App>) -> Html {
        let link = context.link();
        let progress = self.runner.progress();
        let stale = self.outcome.as_ref().is_some_and(|outcome| outcome.project != self.project());
        let current = self.outcome.as_ref().filter(|_| !stale);
        // A run finds what reading cannot, such as an evaluation that fails.
        let found = current.iter().flat_map(|outcome| &outcome.report.diagnostics);
        let found = found.filter(|found| found.location.is_some() && !self.diagnostics.contains(found));
        html! {
            <>
                <Header
                    example={self.example}
                    edited={self.drafts.iter().map(Draft::is_edited).collect::<Vec<_>>()}
                    running={progress.is_some()}
                    has_options={!self.settings.is_default()}
                    on_command={link.callback(Message::Command)}
                />
                <SettingsForm settings={self.settings.clone()} on_change={link.callback(Message::Settings)} />
                if let Some(notice) = &self.notice {
                    <p class="notice" role="alert">
                        { notice }{ Icon::Cross.button("Dismiss", link.callback(|_| Message::Dismiss)) }
                    </p>
                }
                <main>
                    <SourcePane
                        workspace={self.drafts[self.example].workspace.clone()}
                        diagnostics={self.diagnostics.iter().chain(found).cloned().collect::<Vec<_>>()}
                        reading={self.readings}
                        step={current.and(self.step.clone())}
                        jump={self.jump.clone()}
                        on_edit={link.callback(Message::Edit)}
                        on_jump={link.callback(Message::Jump)}
                    />
                    <ResultPane
                        example={&EXAMPLES[self.example]}
                        edited={self.drafts[self.example].is_edited()}
                        {progress}
                        outcome={self.outcome.clone()}
                        run={self.runs}
                        {stale}
                        on_jump={link.callback(Message::Jump)}
                        on_step={link.callback(Message::Step)}
                    />
                </main>
            </>
        }
    }
}

impl App {
    fn project(&self) -> Project {
        let mut project = self.drafts[self.example].workspace.project();
        project.as_written = self.settings.as_written;
        project
    }

    fn obey(&mut self, command: Command) {
        match command {
            Command::Open(example) => {
                self.open(example);
                // Only the address is out of date if the browser refuses.
                window().location().set_hash(&format!("example={}", EXAMPLES[example].name)).ok();
            }
            Command::Reset => {
                if confirm("Discard your edits and restore this example?") {
                    self.drafts[self.example] = Draft::new(self.example);
                    self.open(self.example);
                }
            }
            Command::Check => match self.settings.job(self.project()) {
                Ok(job) => {
                    self.clear_result();
                    self.runner.start(job);
                }
                Err(fault) => self.notice = Some(format!("Nothing was started: {fault}.")),
            },
            Command::Stop => {
                self.runner.handle(RunnerEvent::Stop(Limit::Stopped));
            }
        }
    }

    fn follow_address(&mut self) {
        let fragment = window().location().hash().unwrap_or_default();
        let name = fragment.strip_prefix("#example=").unwrap_or(EXAMPLES[0].name);
        match EXAMPLES.iter().position(|example| example.name == name) {
            Some(example) if example == self.example => {}
            Some(example) => self.open(example),
            None => self.notice = Some(format!("There is no example named “{name}”.")),
        }
    }

    fn open(&mut self, example: usize) {
        self.example = example;
        self.diagnostics.clear();
        self.runner.abandon();
        self.clear_result();
        self.text_changed();
    }

    fn clear_result(&mut self) {
        (self.outcome, self.step, self.notice) = (None, None, None);
        self.runs += 1;
    }

    fn text_changed(&mut self) {
        self.diagnoser.request(self.project());
        // Edits live only in this tab, so the browser must ask before it leaves.
        self.leave_guard = self.drafts.iter().any(Draft::is_edited).then(|| {
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&window(), "beforeunload", options, Event::prevent_default)
        });
    }

    fn jump_to(&mut self, location: Location) {
        let workspace = &mut self.drafts[self.example].workspace;
        if let Some(document) = workspace.find(&location.file) {
            workspace.apply(Edit::Show(document));
            let serial = self.jump.as_ref().map_or(0, |jump| jump.serial + 1);
            self.jump = Some(Jump { serial, document, location });
        }
    }
}

fn is_check_key(event: &KeyboardEvent) -> bool {
    (event.ctrl_key() || event.meta_key()) && event.key() == "Enter"
}
