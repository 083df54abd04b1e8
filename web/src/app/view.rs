//! Draws the page's panes and dialogs from its state.

use std::rc::Rc;

use yew::html::Scope;
use yew::prelude::*;

use super::{App, Message, Mode};
use crate::gallery::{Course, FIRST, Lesson};
use crate::header::{Command, Header, Panel};
use crate::inspect::{InspectPane, line_notes};
use crate::result::{PURPOSE, ResultPane};
use crate::session::{FilesDialog, SessionEvent, chooser};
use crate::settings::SettingsForm;
use crate::share::ShareDialog;
use crate::source::SourcePane;
use crate::widgets::Icon;
use crate::workspace::Workspace;

impl App {
    pub(super) fn page(&self, link: &Scope<App>) -> Html {
        let session = &self.session;
        // The dialog for files shows the notice itself.
        let notice = session.notice.as_ref().filter(|_| self.panel != Some(Panel::Files));
        // On a narrow screen the welcome is below the editors, out of sight.
        let is_landing_page = self.embedding.is_none()
            && session.example().is_some_and(|example| example.name == FIRST);
        html! {
            <>
                <Header
                    title={self.title()}
                    edited={session.is_edited_example()}
                    saved={session.draft().map(|id| !session.drafts.is_unsaved(id))}
                    embedded={self.embedding.is_some()}
                    running={self.runner.status().is_some()}
                    has_options={!self.settings.is_default()}
                    on_command={link.callback(Message::Command)}
                />
                <SettingsForm settings={self.settings.clone()} on_change={link.callback(Message::Settings)} />
                if let Some(notice) = notice {
                    <p class="notice" role="alert">
                        { notice }{ Icon::Cross.button("Dismiss", link.callback(|_| Message::DismissNotice)) }
                    </p>
                }
                if is_landing_page { <p class="purpose">{ PURPOSE }</p> }
                <main aria-busy={session.is_loading().to_string()}>
                    { session.workspace().map(|workspace| self.panes(workspace, link)) }
                </main>
                if let Some(panel) = self.panel { { self.dialog(panel, link) } }
                if let Some(candidates) = &session.candidates { { chooser(candidates, &link.callback(Message::Session)) } }
            </>
        }
    }

    fn panes(&self, workspace: &Workspace, link: &Scope<App>) -> Html {
        let is_inspecting = self.mode == Mode::Inspect;
        let current = self.check.current(&self.project());
        let is_stale = self.check.outcome.is_some() && current.is_none();
        let run_diagnostics = current.map(|outcome| outcome.report.diagnostics.clone());
        let current = current.filter(|_| !is_inspecting);
        let result = self.current_inspection().filter(|_| is_inspecting);
        let searched = current.filter(|outcome| !outcome.is_shared && outcome.report.distinct > 0);
        let lesson = self.session.example().map(|example| {
            let on_open = link.callback(|name| Message::Session(SessionEvent::Example(name)));
            html!(<Lesson example={example.clone()} families={self.families.clone()} {on_open} />)
        });
        let (lesson, inspection) = match lesson.unwrap_or_default() {
            lesson if is_inspecting => {
                (Html::default(), Some(self.inspect_pane(workspace, lesson, link)))
            }
            lesson => (lesson, None),
        };
        html! {
            <>
                <SourcePane
                    workspace={workspace.clone()}
                    example={self.session.example().cloned()}
                    embedded={self.embedding.is_some()}
                    analysed={self.analysis.diagnostics(self.is_proving()).cloned()}
                    run_diagnostics={run_diagnostics.unwrap_or_default()}
                    overview={self.analysis.overview.clone()}
                    coverage={searched.map(|outcome| outcome.report.coverage.clone()).unwrap_or_default()}
                    step={current.and(self.check.step_location.clone())}
                    notes={result.map(|it| line_notes(it, self.inspection.selected_index())).unwrap_or_default()}
                    jump={self.jump.clone()}
                    on_edit={link.callback(Message::Edit)}
                    on_jump={link.callback(Message::Jump)}
                    on_go_to={link.callback(Message::JumpToBytes)}
                    on_focus={link.callback(|()| Message::SourceFocused)}
                />
                <ResultPane
                    questions={self.questions(workspace, link)}
                    {inspection}
                    {lesson}
                    may_scroll={self.embedding.is_none()}
                    progress={self.runner.status()}
                    outcome={self.check.outcome.clone()}
                    stale={is_stale}
                    player_options={self.check.player_options}
                    on_jump={link.callback(Message::Jump)}
                    on_step={link.callback(Message::StepLocation)}
                    on_position={link.callback(Message::PlayerPosition)}
                />
            </>
        }
    }

    /// An embed offers Inspect and Prove only if it comes with an argument or a proof.
    fn questions(&self, workspace: &Workspace, link: &Scope<App>) -> Html {
        let question = |words: &str, mode: Mode| {
            let onclick = link.callback(move |_| Message::SetMode(mode));
            html! { <button aria-pressed={(self.mode == mode).to_string()} {onclick}>{ words }</button> }
        };
        html! {
            if self.embedding.is_none() || self.mode == Mode::Inspect || self.has_argument() || workspace.has_outline() || workspace.has_proof() {
                <div class="questions" role="group" aria-label="Question">
                    { question("Can it go wrong?", Mode::Check) }{ question("Why is it right?", Mode::Inspect) }
                </div>
            }
        }
    }

    fn inspect_pane(&self, workspace: &Workspace, lesson: Html, link: &Scope<App>) -> Html {
        html! {
            <InspectPane
                key={workspace.config().id}
                argument={workspace.argument().clone()}
                has_outline={workspace.has_outline()}
                result={self.inspection.result.clone()}
                method={self.inspection.method}
                running={self.inspector.is_running() || self.prover.stage().is_some()}
                proof_stage={self.prover.stage()}
                stale={self.inspection.result.is_some() && self.current_inspection().is_none()}
                selected={self.inspection.selected_index()}
                scroll_target={self.inspection.scroll_target}
                lemma={self.inspection.lemma_input.clone()}
                {lesson}
                on_action={link.callback(Message::InspectAction)}
                on_jump={link.callback(Message::Jump)}
            />
        }
    }

    fn dialog(&self, panel: Panel, link: &Scope<App>) -> Html {
        let on_event = link.callback(Message::Session);
        let on_close = link.callback(|()| Message::ClosePanel);
        match panel {
            Panel::Examples => html! {
                <Course
                    families={self.families.clone()}
                    current={self.session.example().map(|example| example.name.clone())}
                    on_open={on_event.reform(SessionEvent::Example)}
                    {on_close}
                />
            },
            Panel::Files => html! {
                <FilesDialog
                    drafts={Rc::from(self.session.drafts.list())}
                    current={self.session.draft().map(String::from)}
                    is_loading={self.session.is_loading()}
                    notice={self.session.notice.clone()}
                    {on_event}
                    on_download={link.callback(|()| Message::Command(Command::Download))}
                    {on_close}
                />
            },
            Panel::Share => {
                html!(<ShareDialog link={self.share_link()} is_blocked={self.embedding.is_some()} {on_close} />)
            }
        }
    }
}
