//! Decides the mark that an obligation gets, in the page and beside its line.

use std::collections::BTreeMap;

use interleave_api::{Location, Obligation, Status, Topic};
use yew::prelude::*;

use crate::source::LineNote;
use crate::widgets::Icon;
use crate::workers::InspectionResult;

/// Marks are ordered by severity, so a group shows its greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mark {
    Proved,
    Vacuous,
    Holds,
    Pending,
    Unknown,
    Error,
    Refuted,
}

impl Mark {
    pub(super) fn of(result: &InspectionResult, index: usize) -> Mark {
        match &result.findings.obligations[index] {
            _ if result.is_pending[index] => Mark::Pending,
            Obligation { error: Some(_), .. } => Mark::Error,
            Obligation { status: Status::Proved, .. } => Mark::Proved,
            Obligation { status: Status::Holds, .. } => Mark::Holds,
            Obligation { status: Status::Vacuous, .. } => Mark::Vacuous,
            Obligation { status: Status::Refuted, .. } => Mark::Refuted,
            _ => Mark::Unknown,
        }
    }

    /// The name of the CSS class is also the mark's accessible name.
    pub(super) fn class_name(self) -> &'static str {
        match self {
            Mark::Proved => "proved",
            Mark::Vacuous => "vacuous",
            Mark::Holds => "holds",
            Mark::Pending => "pending",
            Mark::Unknown => "unknown",
            Mark::Error => "error",
            Mark::Refuted => "refuted",
        }
    }

    pub(super) fn is_failure(self) -> bool {
        self > Mark::Pending
    }

    pub(super) fn view(self) -> Html {
        let sign = match self {
            Mark::Vacuous => Icon::Minus.view(),
            Mark::Proved | Mark::Holds => Icon::Tick.view(),
            Mark::Pending => Icon::Partial.view(),
            Mark::Unknown => html!("?"),
            Mark::Error => html!("!"),
            Mark::Refuted => Icon::Cross.view(),
        };
        html! { <span class={classes!("mark", self.class_name())} role="img" aria-label={self.class_name()}>{ sign }</span> }
    }
}

/// Returns the worst mark of each line that an obligation concludes, then the lines that the
/// selected one is about.
pub(crate) fn line_notes(result: &InspectionResult, selected: Option<usize>) -> Vec<LineNote> {
    let obligations = &result.findings.obligations;
    let mut marks = BTreeMap::new();
    for (index, Obligation { topic, location, .. }) in obligations.iter().enumerate() {
        if let Some(at) = location.as_ref().filter(|_| *topic != Topic::Ranges) {
            let mark = Mark::of(result, index);
            marks
                .entry((&at.file, at.line))
                .and_modify(|worst| *worst = mark.max(*worst))
                .or_insert(mark);
        }
    }
    let note = |file: &String, line, class| LineNote { file: file.clone(), line, class };
    let mut notes: Vec<_> = marks
        .into_iter()
        .map(|((file, line), mark)| note(file, line, format!("cm-marked cm-{}", mark.class_name())))
        .collect();
    if let Some(index) = selected {
        let concluded =
            if Mark::of(result, index).is_failure() { "cm-broken" } else { "cm-concluded" };
        for (at, class) in
            [(&obligations[index].cause, "cm-step"), (&obligations[index].location, concluded)]
        {
            let lines = at.iter().flat_map(|Location { file, line, end_line, .. }| {
                (*line..=*end_line).map(move |it| (file, it))
            });
            notes.extend(lines.map(|(file, line)| note(file, line, class.into())));
        }
    }
    notes
}
