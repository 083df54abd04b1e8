//! Holds the page's state on the question "Can it go wrong?". This is plain data.

use std::rc::Rc;

use interleave_api::{Location, Project};
use interleave_link::Trace;

use crate::trace::{PlayerOptions, PlayerPosition, View};
use crate::workers::Outcome;

#[derive(Default)]
pub(super) struct CheckState {
    /// The outcome stays while the text changes, and is then shown as stale.
    pub(super) outcome: Option<Rc<Outcome>>,
    /// These say how the player opens on the outcome.
    pub(super) player_options: PlayerOptions,
    /// The player last reported this position.
    pub(super) position: Option<PlayerPosition>,
    /// The step that the player shows is defined here.
    pub(super) step_location: Option<Location>,
}

impl CheckState {
    pub(super) fn new(autoplay: bool) -> CheckState {
        let player_options = PlayerOptions { autoplay, ..PlayerOptions::default() };
        CheckState { player_options, ..CheckState::default() }
    }

    /// Forgets all about the last run.
    pub(super) fn reset(&mut self) {
        *self = CheckState::new(self.player_options.autoplay);
    }

    /// Makes the player open where the sender of a link had it.
    pub(super) fn open_at(&mut self, trace: &Trace) {
        self.player_options.step = Some(trace.step);
        self.player_options.view = View::named(&trace.view).unwrap_or_default();
    }

    /// Returns the outcome unless the text has changed since.
    pub(super) fn current(&self, project: &Project) -> Option<&Rc<Outcome>> {
        self.outcome.as_ref().filter(|outcome| outcome.project == *project)
    }

    /// Returns the trace for a share link, and the seed that it replays with.
    pub(super) fn trace_to_share(&self, project: &Project) -> Option<(Trace, u64)> {
        let outcome = self.current(project)?;
        let position = self.position.as_ref()?;
        // After a pass the player rests in an initial state, which is nothing to share.
        let is_at_rest = position.path.len() == 1
            && outcome.report.trace.is_empty()
            && position.view != View::Graph;
        if position.path.is_empty() || is_at_rest {
            return None;
        }
        let mut trace = Trace::new(&position.path);
        trace.loop_start = position.loop_start;
        trace.step = position.step;
        trace.view = position.view.name().into();
        Some((trace, outcome.options.seed))
    }
}

#[cfg(test)]
mod tests {
    use interleave_api::{Options, Report, SourceFile};

    use super::*;

    fn project(text: &str) -> Project {
        Project::new(SourceFile::new("A.tla", text), None)
    }

    /// The check has passed, and the user has walked through this many states.
    fn walked(states: usize, view: View) -> CheckState {
        let mut options = Options::default();
        options.seed = 7;
        let outcome = Outcome {
            project: project("old"),
            options,
            report: Report::default(),
            milliseconds: 1,
            is_shared: false,
        };
        let path = vec!["0123456789abcdef".to_owned(); states].into();
        let position = PlayerPosition { path, loop_start: None, step: states - 1, view };
        CheckState {
            outcome: Some(Rc::new(outcome)),
            position: Some(position),
            ..CheckState::new(true)
        }
    }

    #[test]
    fn an_edit_makes_the_outcome_stale_and_its_trace_unshareable() {
        let check = walked(3, View::Table);
        let (trace, seed) = check.trace_to_share(&project("old")).unwrap();
        assert_eq!((trace.states.len(), trace.step, &*trace.view, seed), (3, 2, "table", 7));
        assert!(check.current(&project("new")).is_none());
        assert!(check.trace_to_share(&project("new")).is_none());
    }

    #[test]
    fn the_initial_state_of_a_pass_is_shared_only_with_its_graph() {
        assert!(walked(1, View::State).trace_to_share(&project("old")).is_none());
        assert!(walked(1, View::Graph).trace_to_share(&project("old")).is_some());
    }

    #[test]
    fn a_new_run_forgets_where_a_link_opened_but_still_plays_by_itself() {
        let mut check = walked(3, View::Table);
        let (trace, _) = check.trace_to_share(&project("old")).unwrap();
        check.open_at(&trace);
        assert!(
            check.player_options
                == PlayerOptions { step: Some(2), view: View::Table, autoplay: true }
        );
        check.reset();
        assert!(check.outcome.is_none() && check.position.is_none());
        assert!(
            check.player_options == PlayerOptions { autoplay: true, ..PlayerOptions::default() }
        );
    }
}
