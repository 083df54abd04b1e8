//! Carries out the commands of the header and the dialogs.

use gloo::utils::window;
use interleave_api::Limit;
use interleave_link::Link;
use interleave_worker::Overview;
use wasm_bindgen::JsValue;

use super::{App, Mode};
use crate::header::{Command, Panel};
use crate::session::{SessionEvent, download, site_address};
use crate::share;
use crate::workers::RunnerEvent;

impl App {
    pub(super) fn handle_command(&mut self, command: Command) {
        match command {
            Command::Show(panel) => {
                self.panel = Some(panel);
                self.session.notice = None;
            }
            Command::OpenOriginal => {
                if let Some(example) = self.session.example() {
                    self.handle_session_event(SessionEvent::Example(example.name.clone()));
                }
            }
            Command::OpenInPlayground => {
                if !self.open_in_new_tab() {
                    self.panel = Some(Panel::Share);
                }
            }
            Command::Download => {
                self.deferred.push(command);
                self.analyse_text();
            }
            Command::Check if self.session.is_loading() => self.deferred.push(command),
            Command::Check => {
                // A deferred Check skips this, so the user still sees what opening had to say.
                self.session.notice = None;
                self.start_check();
            }
            Command::Stop => self.handle_runner_event(RunnerEvent::Stop(Limit::Stopped)),
        }
    }

    /// Removes the command from those that wait, and returns whether it was among them.
    pub(super) fn take_deferred(&mut self, command: Command) -> bool {
        let was_deferred = self.deferred.contains(&command);
        self.deferred.retain(|other| *other != command);
        was_deferred
    }

    pub(super) fn start_check(&mut self) {
        if self.session.workspace().is_none() {
            return;
        }
        match self.settings.job(self.project()) {
            Ok(job) => {
                self.check.reset();
                self.mode = Mode::Check;
                self.runner.start(job);
            }
            Err(error) => self.session.notice = Some(format!("Nothing was started: {error}.")),
        }
    }

    pub(super) fn download(&mut self, overview: &Overview) {
        if let Some(workspace) = self.session.workspace() {
            self.session.notice = download(workspace, overview, self.settings.as_written);
        }
    }

    /// Returns the link to all that the page shows.
    pub(super) fn share_link(&self) -> Link {
        let mut link = share::link_to(&self.session);
        link.as_written = self.settings.as_written;
        if let Some((trace, seed)) = self.check.trace_to_share(&self.project()) {
            link.trace = Some(trace);
            link.seed = seed;
        }
        let is_inspecting = self.mode == Mode::Inspect;
        let inspects_by_default = self.has_argument() && link.trace.is_none();
        if is_inspecting != inspects_by_default {
            link.inspect = Some(is_inspecting);
        }
        link
    }

    /// Returns false if there is no link, or if the browser refuses.
    fn open_in_new_tab(&self) -> bool {
        let Ok(fragment) = self.share_link().to_fragment() else { return false };
        let address = format!("{}#{fragment}", site_address());
        let Ok(Some(tab)) = window().open_with_url_and_target(&address, "_blank") else {
            return false;
        };
        tab.set_opener(&JsValue::NULL).ok();
        true
    }
}
