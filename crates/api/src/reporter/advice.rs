//! The notes and warnings that explain a result to a learner.

use std::collections::HashSet;

use indexmap::IndexMap;
use interleave_eval::Blocked;
use interleave_model::Behaviour;
use interleave_search::{Bound, Ending, Finding, Outcome};
use interleave_syntax::{Diagnostic, Severity, Span};

use super::unchecked::unchecked_predicates;
use super::{Reporter, counts_by_definition, pluralise};

/// One message lists at most this many names, and one kind of note appears at most this often.
const MAX_LISTED: usize = 16;

/// Writes a phrase such as "`a`, `b` and `c`".
fn list_names<S: AsRef<str>>(names: &[S]) -> String {
    let shown: Vec<String> =
        names.iter().take(MAX_LISTED).map(|name| format!("`{}`", name.as_ref())).collect();
    match (shown.split_last(), names.len() - shown.len()) {
        (Some((last, rest @ [_, ..])), 0) => format!("{} and {last}", rest.join(", ")),
        (_, 0) => shown.concat(),
        (_, more) => format!("{} and {more} more", shown.join(", ")),
    }
}

impl Reporter {
    pub(super) fn advice(&self, outcome: &Outcome) -> Vec<Diagnostic> {
        let mut advice = self.unsound_liveness_warnings();
        let mut states = outcome.trace.states.iter();
        if let Some(fault) = states.find_map(|state| state.alias_fault.as_ref()) {
            let message =
                format!("the trace shows the variables where the ALIAS fails: {}", fault.message);
            advice.push(Diagnostic::new(Severity::Warning, fault.span, message));
        }
        if let Some(checked) = outcome.liveness_cut_at {
            let states = pluralise(checked, "state");
            let message = format!("temporal properties were checked on only the first {states}");
            advice.push(Diagnostic::new(Severity::Note, None, message));
        }
        match &outcome.ending {
            Ending::Complete if self.plan.has_behaviour => {
                advice.extend(self.vacuity_notes(outcome))
            }
            Ending::Bounded(Bound::Exit) => {
                let message = "the spec ended the run with `TLCSet(\"exit\", TRUE)`";
                advice.push(Diagnostic::new(Severity::Note, None, message));
            }
            Ending::Bounded(_) => advice.extend(self.growth_warning(&outcome.growing)),
            Ending::Found(Finding::Deadlock) => advice.push(self.deadlock_error(outcome)),
            Ending::Found(Finding::Temporal { part, .. }) => {
                advice.extend(self.missing_fairness_note(&outcome.trace.untaken_steps, *part));
            }
            Ending::Unconfirmed(_) if self.plan.is_impure => {
                let message = "a replay did not confirm this trace: the spec depends on the run, \
                               through `TLCGet` or chance";
                advice.push(Diagnostic::new(Severity::Warning, None, message));
            }
            _ => {}
        }
        advice
    }

    fn is_outline(&self) -> bool {
        self.algorithm.as_ref().is_some_and(|algorithm| algorithm.assertions.is_some())
    }

    fn unsound_liveness_warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        if self.plan.temporal.is_empty() {
            return warnings;
        }
        let mut constraints = self.model.constraints.iter().chain(&self.model.action_constraints);
        if let Some(constraint) = constraints.next() {
            let message = "liveness is checked under a constraint, so the result may mislead";
            let help = "behaviours that leave the constraint are not looked at, and a fair one may \
                        have to leave it";
            warnings.push(Diagnostic::warning(constraint.span, message).with_help(help));
        }
        if let Some(symmetry) = &self.model.symmetry {
            let message = "liveness is checked under SYMMETRY, so the result may mislead";
            let help = "a violation can be missed when processes change places: check once without \
                        SYMMETRY";
            warnings.push(Diagnostic::warning(symmetry.span, message).with_help(help));
        }
        warnings
    }

    /// Says why a pass may mean less than it seems to.
    fn vacuity_notes(&self, outcome: &Outcome) -> Vec<Diagnostic> {
        let mut actions = counts_by_definition(outcome).into_iter();
        if let Some(((_, span), initial)) = actions.next()
            && outcome.counts.distinct == 0
        {
            return vec![self.no_initial_state_warning(span, initial.generated > 0)];
        }
        let mut notes = Vec::new();
        let never_taken = actions
            .filter(|((name, _), counts)| counts.generated == 0 && !self.is_generated_action(name));
        for ((name, span), _) in never_taken.take(MAX_LISTED) {
            notes.push(Diagnostic::note(span, format!("the action `{name}` is never taken")));
        }
        let unchecked = unchecked_predicates(&self.model, &self.behaviour());
        for predicate in unchecked.into_iter().take(MAX_LISTED) {
            let name = &predicate.name;
            let message = format!("`{name}` is defined but was not checked");
            let help =
                format!("if it should always hold, add `INVARIANT {name}` to the configuration");
            notes.push(Diagnostic::note(predicate.span, message).with_help(help));
        }
        notes
    }

    fn no_initial_state_warning(&self, init: Span, is_satisfiable: bool) -> Diagnostic {
        let cause = if is_satisfiable {
            "no initial state is within the constraint"
        } else {
            "no state satisfies the initial predicate"
        };
        let warning = Diagnostic::warning(init, format!("{cause}, so there was nothing to check"));
        if self.is_outline() {
            warning.with_help("an outline starts where both its precondition and `TypeOK` are true")
        } else {
            warning
        }
    }

    fn growth_warning(&self, growing: &[String]) -> Option<Diagnostic> {
        let name = growing.first()?;
        let variable = self.model.variables.iter().find(|variable| variable.name == *name)?;
        let verb = if growing.len() == 1 { "keeps" } else { "keep" };
        let message =
            format!("{} {verb} growing, so the search may never end", list_names(growing));
        let help = format!(
            "to look at a finite part, define a bound, such as `Small == {name} <= 5` for a number \
             or `Len({name}) <= 5` for a sequence, and add `CONSTRAINT Small` to the configuration"
        );
        Some(Diagnostic::warning(variable.span, message).with_help(help))
    }

    fn deadlock_error(&self, outcome: &Outcome) -> Diagnostic {
        let mut by_guard: IndexMap<Span, Vec<&str>> = IndexMap::new();
        for (action, guard) in self.user_written_guards(&outcome.trace.blocked) {
            let actions = by_guard.entry(guard).or_default();
            if !actions.contains(&action) {
                actions.push(action);
            }
        }
        let mut span = self.behaviour().last().map(|next| next.span);
        let mut help = "if the algorithm has merely finished, allow that with `CHECK_DEADLOCK \
                        FALSE` in the configuration";
        if self.algorithm.is_some() {
            // A translation allows for finishing, and its `Next` stands nowhere in the user's text.
            span = by_guard.keys().next().copied().or(span);
            help = "every process that has not finished is waiting; if that is intended, put \
                    `CHECK_DEADLOCK FALSE` in the configuration";
        }
        let message = "no action can be taken in the last state";
        let mut error = Diagnostic::new(Severity::Error, span, message).with_help(help);
        for (guard, actions) in by_guard.into_iter().take(2 * MAX_LISTED) {
            error =
                error.with_related(guard, format!("this is false for {}", list_names(&actions)));
        }
        error
    }

    /// Yields each blocked action with its false guard. The guards that a translation adds are left
    /// out: that a process is at another label goes without saying.
    pub(crate) fn user_written_guards<'a>(
        &self,
        blocked: &'a [Blocked],
    ) -> impl Iterator<Item = (&'a str, Span)> {
        let place = |span| self.sources.origin(span).map(|origin| (origin.name, origin.range));
        let labels = self.algorithm.iter().flat_map(|algorithm| &algorithm.labels);
        let label_places: HashSet<_> = labels.map(|&(_, label)| place(label)).collect();
        // The translation's own test of `pc` maps to its label. An `await` on `pc` does not.
        let is_label_test = move |guard| {
            self.sources.text(guard).starts_with("pc") && label_places.contains(&place(guard))
        };
        let guards =
            blocked.iter().filter_map(|blocked| Some((blocked.action.as_str(), blocked.guard?)));
        guards.filter(move |&(action, guard)| {
            !self.is_generated_action(action) && !is_label_test(guard)
        })
    }

    /// Whether a translation has added the action, so that it is no statement of the user's.
    fn is_generated_action(&self, action: &str) -> bool {
        match action {
            "Terminating" => self.algorithm.is_some(),
            "Environment" => self.is_outline(),
            _ => false,
        }
    }

    fn missing_fairness_note(
        &self,
        untaken_steps: &[String],
        property: Span,
    ) -> Option<Diagnostic> {
        if untaken_steps.is_empty() {
            return None;
        }
        let cause = if self.plan.has_fairness {
            "no fairness condition forbids that"
        } else {
            "the spec has no fairness to forbid that"
        };
        let help = match (&self.algorithm, &self.model.behaviour) {
            (_, Behaviour::InitNext(..)) => {
                "define `Spec == Init /\\ [][Next]_vars /\\ WF_vars(Next)` and configure \
                 `SPECIFICATION Spec`"
            }
            _ if self.is_outline() => {
                "define `Fair == Spec /\\ WF_vars(Next)` below the outline, and configure \
                 `SPECIFICATION Fair`"
            }
            (Some(algorithm), _) if algorithm.has_processes => {
                "write `fair process` for each process that must keep going"
            }
            (Some(_), _) => "write `--fair algorithm`",
            (None, _) => {
                "add `WF_vars(A)` to the specification for each action `A` that must be taken in \
                 the end"
            }
        };
        let steps = list_names(untaken_steps);
        let message = format!("the behaviour stops although {steps} could be taken: {cause}");
        Some(Diagnostic::note(property, message).with_help(help))
    }
}
