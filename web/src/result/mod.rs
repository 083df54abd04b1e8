//! Draws the result pane: the verdict, then the picture, then the details.

mod details;
pub(crate) mod status;

use std::rc::Rc;

use interleave_api::{Location, Verdict};
use yew::prelude::*;

use crate::player::Player;
use crate::trace::{PlayerOptions, PlayerPosition};
use crate::workers::{Explorer, Outcome, RunStatus};

pub(crate) const PURPOSE: &str = "Write a concurrent algorithm in TLA+ or PlusCal. Interleave tries every order of its \
    steps, and shows you one that breaks it.";

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    /// These are the buttons that switch between Check and Inspect.
    pub(crate) questions: Html,
    /// The Inspect pane is shown in place of the search, which keeps its state meanwhile.
    pub(crate) inspection: Option<Html>,
    pub(crate) lesson: Html,
    /// This is false in an embed, where scrolling would move the host page.
    pub(crate) may_scroll: bool,
    /// This is set while a check runs.
    pub(crate) progress: Option<RunStatus>,
    pub(crate) outcome: Option<Rc<Outcome>>,
    /// The text is no longer the one that was checked.
    pub(crate) stale: bool,
    pub(crate) on_jump: Callback<Location>,
    pub(crate) on_step: Callback<Option<Location>>,
    /// The player reads these when a result appears.
    pub(crate) player_options: PlayerOptions,
    pub(crate) on_position: Callback<PlayerPosition>,
}

#[component]
pub(crate) fn ResultPane(props: &Props) -> Html {
    let Props { lesson, may_scroll, progress, outcome, stale, .. } = props;
    // It outlives each result, so that its worker is loaded only once.
    let explorer = use_memo((), |()| Explorer::default());
    let pane = use_node_ref();
    // On a narrow screen the result is below the source, out of sight.
    let scrolls = *may_scroll;
    use_effect_with(
        (pane.clone(), progress.is_some(), outcome.is_some()),
        move |(pane, running, finished)| {
            if let Some(pane) =
                pane.cast::<web_sys::Element>().filter(|_| scrolls && (*running || *finished))
            {
                pane.scroll_into_view();
            }
        },
    );
    let status = match (progress, outcome) {
        (Some(progress), _) => status::running(progress),
        (None, Some(outcome)) => status::finished(outcome, *stale),
        (None, None) => Html::default(),
    };
    html! {
        <section ref={pane} class="result" aria-label="Result">
            { props.questions.clone() }
            <div class="search" hidden={props.inspection.is_some()}>
                <div role={props.inspection.is_none().then_some("status")} aria-busy={progress.is_some().to_string()}>
                    { status }
                </div>
                if let Some(outcome) = outcome {
                    <div class="findings">
                        { findings(outcome, &explorer, props) }
                        { lesson.clone() }
                    </div>
                } else if progress.is_none() && props.inspection.is_none() {
                    { welcome(lesson) }
                }
            </div>
            { props.inspection.clone() }
        </section>
    }
}

fn findings(outcome: &Rc<Outcome>, explorer: &Explorer, props: &Props) -> Html {
    let report = &outcome.report;
    let on_jump = &props.on_jump;
    let can_be_walked = matches!(report.verdict, Verdict::Ok | Verdict::Incomplete)
        && !report.checked.behaviour.is_empty()
        && report.generated > 0;
    let diagnostics =
        crate::diagnostics::diagnostics(&report.diagnostics, &outcome.project, on_jump);
    // Why an evaluation failed matters more than the way there; otherwise the picture comes first.
    let is_explained =
        matches!(report.verdict, Verdict::Error | Verdict::Invalid | Verdict::Incomplete)
            || report.verdict == Verdict::Ok && status::checks_no_property(report);
    let (before, after) =
        if is_explained { (Some(diagnostics), None) } else { (None, Some(diagnostics)) };
    html! {
        <>
            { details::violated(outcome, on_jump) }
            { before }
            if !report.trace.is_empty() || can_be_walked {
                <Player
                    outcome={outcome.clone()}
                    explorer={explorer.clone()}
                    player_options={props.player_options}
                    on_jump={on_jump.clone()}
                    on_step={props.on_step.clone()}
                    on_position={props.on_position.clone()}
                />
            }
            { after }
            { details::checked(outcome) }
            { details::output(report) }
            { details::coverage(report, on_jump) }
        </>
    }
}

fn welcome(lesson: &Html) -> Html {
    html! {
        <div class="welcome">
            <svg viewBox="0 0 240 64" aria-hidden="true">
                <path d="M12 14H48C66 14 66 50 84 50H120C138 50 138 14 156 14C174 14 174 50 192 50H228" />
                for (x, lane) in [(12, 0), (48, 0), (84, 1), (120, 1), (156, 0), (192, 1), (228, 1)] {
                    <circle
                        class={format!("hue-{lane}")}
                        cx={x.to_string()}
                        cy={(14 + 36 * lane).to_string()}
                        r="7"
                    />
                }
            </svg>
            <p class="purpose">{ PURPOSE }</p>
            { lesson.clone() }
            <p class="hint">
                { "Press Check, or " }<kbd>{ "Ctrl" }</kbd>{ " " }<kbd>{ "Enter" }</kbd>
                { ". It all runs in this tab." }
            </p>
        </div>
    }
}
