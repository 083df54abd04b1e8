//! The session holds what is open, where it came from and where it is saved. The address always
//! names it, so a reload or the Back button finds it again.

mod address;
mod chooser;
mod dialog;
mod download;
mod drafts;
mod load;

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use interleave_link::Link;
use yew::platform::spawn_local;
use yew::{Callback, Event};

use crate::embedding::Embedding;
use crate::files::Candidate;
use crate::gallery::{self, Example};
use crate::workspace::{Edit, Workspace};
pub(crate) use address::site_address;
use address::write_address;
pub(crate) use chooser::chooser;
pub(crate) use dialog::FilesDialog;
pub(crate) use download::download;
use drafts::Drafts;
use load::{LoadResult, Loaded, Opened, Origin};

pub(crate) enum SessionEvent {
    /// The address's fragment has changed.
    Navigated,
    Example(String),
    Draft(String),
    Files(js_sys::Array),
    Address(String),
    Delete(String),
    /// The user has chosen the candidate at this index, or has closed the question.
    Choose(Option<usize>),
    /// The load with this number has ended. Only the latest load counts.
    Loaded(u32, Box<LoadResult>),
}

/// The rest of the page must follow these changes.
pub(crate) enum SessionChange {
    Opened(Box<Link>),
    Edited,
    /// The user must choose among `candidates`.
    Ambiguous,
}

pub(crate) struct Session {
    /// There is none until something has been opened.
    workspace: Option<Workspace>,
    example: Option<Rc<Example>>,
    pub(crate) notice: Option<String>,
    pub(crate) drafts: Drafts,
    /// The last files held these specs, and the user has yet to choose one.
    pub(crate) candidates: Option<Rc<[Candidate]>>,
    origin: Origin,
    embedding: Option<Rc<Embedding>>,
    events: Callback<SessionEvent>,
    requests: u32,
    loading: Option<LoadReason>,
    unload_guard: Option<EventListener>,
}

#[derive(Clone, Copy, PartialEq)]
enum LoadReason {
    /// The browser has made an entry in its history already.
    Navigation,
    UserChoice,
    /// What was asked for could not be opened, and the page must show something.
    Fallback,
}

impl Session {
    pub(crate) fn new(events: Callback<SessionEvent>, embedding: Option<Rc<Embedding>>) -> Session {
        let mut session = Session {
            workspace: None,
            example: None,
            notice: None,
            drafts: Drafts::default(),
            candidates: None,
            origin: Origin::Unsaved,
            embedding,
            events,
            requests: 0,
            loading: None,
            unload_guard: None,
        };
        session.load_from_address();
        session
    }

    pub(crate) fn workspace(&self) -> Option<&Workspace> {
        self.workspace.as_ref()
    }

    /// Returns the example that the text grew from, unless another module has taken its place.
    pub(crate) fn example(&self) -> Option<&Rc<Example>> {
        let main = &self.workspace.as_ref()?.modules()[0].name;
        self.example.as_ref().filter(|example| example.spec.modules[0].name == *main)
    }

    pub(crate) fn is_edited_example(&self) -> bool {
        self.example()
            .zip(self.workspace())
            .is_some_and(|(example, open)| !example.is(&open.spec()))
    }

    pub(crate) fn draft(&self) -> Option<&str> {
        if let Origin::Draft(id) = &self.origin { Some(id) } else { None }
    }

    pub(crate) fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    pub(crate) fn edit(&mut self, edit: Edit) {
        let Some(workspace) = &mut self.workspace else { return };
        let before = workspace.spec();
        workspace.apply(edit);
        let spec = workspace.spec();
        if spec != before
            && (self.draft().is_some()
                || !self.example.iter().any(|it| it.is(&spec) && it.spec.argument == spec.argument))
        {
            self.save();
        }
    }

    pub(crate) fn handle(&mut self, event: SessionEvent) -> Option<SessionChange> {
        match event {
            SessionEvent::Navigated => self.load_from_address(),
            SessionEvent::Example(name) => {
                self.start_load(LoadReason::UserChoice, load::link(format!("example={name}")))
            }
            SessionEvent::Draft(id) => self.load_draft(LoadReason::UserChoice, id),
            SessionEvent::Files(files) => {
                self.start_load(LoadReason::UserChoice, load::files(files))
            }
            SessionEvent::Address(address) => {
                self.start_load(LoadReason::UserChoice, load::address(address))
            }
            SessionEvent::Choose(index) => {
                let candidates = self.candidates.take()?;
                let chosen = candidates.get(index?)?.clone();
                self.start_load(LoadReason::UserChoice, async { Ok(load::candidate(chosen)) });
            }
            SessionEvent::Delete(id) => {
                self.drafts.delete(&id);
                if self.draft() == Some(&id) {
                    self.start_load(
                        LoadReason::Navigation,
                        load::link(format!("example={}", gallery::FIRST)),
                    );
                } else if self.draft().is_some_and(|open| self.drafts.is_unsaved(open)) {
                    self.save();
                }
                self.set_unload_guard(self.drafts.has_unsaved());
            }
            SessionEvent::Loaded(request, loaded) if request == self.requests => {
                return self.finish_load(*loaded);
            }
            SessionEvent::Loaded(..) => {}
        }
        None
    }

    fn load_from_address(&mut self) {
        let hash = window().location().hash().unwrap_or_default();
        let fragment = hash.trim_start_matches('#').to_owned();
        if let Some(candidate) =
            self.embedding.as_ref().and_then(|embedding| embedding.candidate.clone())
        {
            self.start_load(LoadReason::Navigation, async { Ok(load::candidate(candidate)) });
        } else if let Some(id) =
            fragment.strip_prefix("draft=").filter(|_| self.embedding.is_none())
        {
            self.load_draft(LoadReason::Navigation, id.into());
        } else if !fragment.is_empty() {
            self.start_load(LoadReason::Navigation, load::link(fragment));
        } else {
            let mut drafts = self.drafts.list().into_iter();
            match drafts.find(|(_, draft)| draft.is_ok() && self.embedding.is_none()) {
                Some((id, _)) => self.load_draft(LoadReason::Navigation, id),
                None => self.start_load(
                    LoadReason::Navigation,
                    load::link(format!("example={}", gallery::FIRST)),
                ),
            }
        }
    }

    fn load_draft(&mut self, reason: LoadReason, id: String) {
        let draft = self.drafts.open(&id);
        self.start_load(reason, async { load::draft(id, draft?).await });
    }

    fn start_load(
        &mut self,
        reason: LoadReason,
        loading: impl Future<Output = LoadResult> + 'static,
    ) {
        self.loading = Some(reason);
        self.requests += 1;
        let events = self.events.clone();
        let request = self.requests;
        spawn_local(
            async move { events.emit(SessionEvent::Loaded(request, Box::new(loading.await))) },
        );
    }

    fn finish_load(&mut self, loaded: LoadResult) -> Option<SessionChange> {
        let reason = self.loading.take()?;
        let opened = match loaded {
            Ok(Loaded::Spec(opened)) => *opened,
            Ok(Loaded::Configs(configs, notice)) => {
                self.notice = notice;
                self.edit(Edit::OpenConfigs(configs));
                return Some(SessionChange::Edited);
            }
            Ok(Loaded::Ambiguous(candidates)) => {
                self.notice = None;
                self.candidates = Some(candidates.into());
                return Some(SessionChange::Ambiguous);
            }
            Err(_) if reason == LoadReason::Fallback => {
                Opened { spec: Workspace::default().spec(), ..Opened::default() }
            }
            Err(cause) => {
                self.notice = Some(format!("Nothing was opened: {cause}."));
                if self.workspace.is_none() && self.embedding.is_none() {
                    self.start_load(
                        LoadReason::Fallback,
                        load::link(format!("example={}", gallery::FIRST)),
                    );
                }
                return None;
            }
        };
        if reason != LoadReason::Fallback {
            self.notice = opened.notice;
        }
        self.candidates = None;
        let mut workspace = Workspace::new(&opened.spec);
        if let Some(module) = workspace.modules().get(opened.link.shown) {
            workspace.apply(Edit::Show(module.document.id));
        }
        if let Some(embedding) = &self.embedding {
            embedding.lock(&mut workspace);
        }
        self.workspace = Some(workspace);
        self.example = opened.example;
        self.origin = opened.origin;
        // A link that failed stays in the address, where it can be repaired.
        if self.embedding.is_none() && reason != LoadReason::Fallback {
            write_address(&self.origin, reason == LoadReason::UserChoice);
            if matches!(self.origin, Origin::Unsaved) {
                self.save();
            }
        }
        Some(SessionChange::Opened(Box::new(opened.link)))
    }

    fn save(&mut self) {
        // An embed stores nothing: the host page decides what it shows.
        let Some(workspace) = self.workspace.as_ref().filter(|_| self.embedding.is_none()) else {
            return self.set_unload_guard(true);
        };
        let old = self.draft().map(String::from);
        let was_failing = self.drafts.has_unsaved();
        let example = self.example().map(|example| example.name.clone());
        let (id, storage_error) = self.drafts.save(old.as_deref(), example, workspace.spec());
        if old.as_ref() != Some(&id) {
            if old.is_some() {
                self.notice = Some(
                    "Another tab has changed this spec, so your edits are saved as a copy.".into(),
                );
            }
            self.origin = Origin::Draft(id);
            write_address(&self.origin, false);
        }
        if storage_error.is_some() && !was_failing {
            self.notice = storage_error.map(String::from);
        }
        self.set_unload_guard(self.drafts.has_unsaved());
    }

    /// Makes the browser ask before it leaves text that exists only in this tab.
    fn set_unload_guard(&mut self, is_needed: bool) {
        self.unload_guard = is_needed.then(|| {
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(
                &window(),
                "beforeunload",
                options,
                Event::prevent_default,
            )
        });
    }
}
