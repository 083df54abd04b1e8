//! What a learner should know beside a result.

use std::collections::{BTreeSet, HashSet};

use interleave_eval::Blocked;
use interleave_model::{
    Algorithm, Behaviour, Builtin, DefId, ExprId, ExprKind, Level, Model, Named,
};
use interleave_search::{Bound, Ending, Finding, Outcome};
use interleave_syntax::{Diagnostic, Severity, Span};

use crate::narrate::{Narrator, counted};

/// How many actions or names one message lists.
const LISTED: usize = 16;

fn listed<S: AsRef<str>>(names: &[S]) -> String {
    let shown: Vec<String> =
        names.iter().take(LISTED).map(|name| format!("`{}`", name.as_ref())).collect();
    match (shown.split_last(), names.len() - shown.len()) {
        (Some((last, rest @ [_, ..])), 0) => format!("{} and {last}", rest.join(", ")),
        (_, 0) => shown.concat(),
        (_, more) => format!("{} and {more} more", shown.join(", ")),
    }
}

impl Narrator {
    pub(crate) fn advice(&self, outcome: &Outcome) -> Vec<Diagnostic> {
        let mut advice = self.on_reductions();
        advice.extend(
            outcome.trace.states.iter().find_map(|state| state.alias_fault.as_ref()).map(|fault| {
                let message = format!(
                    "the trace shows the variables where the ALIAS fails: {}",
                    fault.message
                );
                Diagnostic::new(Severity::Warning, fault.span, message)
            }),
        );
        if let Some(checked) = outcome.liveness_cut_at {
            let states = counted(checked, "state");
            let message = format!("temporal properties were checked on only the first {states}");
            advice.push(Diagnostic::new(Severity::Note, None, message));
        }
        match &outcome.ending {
            Ending::Complete if self.plan.has_behaviour => advice.extend(self.on_a_pass(outcome)),
            Ending::Bounded(Bound::Exit) => {
                advice.push(Diagnostic::new(
                    Severity::Note,
                    None,
                    "the spec ended the run with `TLCSet(\"exit\", TRUE)`",
                ));
            }
            Ending::Bounded(_) => advice.extend(self.on_growth(&outcome.growing)),
            Ending::Found(Finding::Deadlock) => advice.push(self.on_deadlock(outcome)),
            Ending::Found(Finding::Temporal { part, .. }) => {
                advice.extend(self.on_stopping(outcome, *part))
            }
            Ending::Unconfirmed(_) if self.plan.is_impure => {
                let message = "a replay did not confirm this trace: the spec depends on the run, through `TLCGet` or chance";
                advice.push(Diagnostic::new(Severity::Warning, None, message));
            }
            _ => {}
        }
        advice
    }

    /// The initial predicate and the action, or the specification as both.
    fn behaviour(&self) -> Option<[&Named; 2]> {
        match &self.model.behaviour {
            Behaviour::None => None,
            Behaviour::Specification(spec) => Some([spec, spec]),
            Behaviour::InitNext(initial, next) => Some([initial, next]),
        }
    }

    fn on_reductions(&self) -> Vec<Diagnostic> {
        if self.plan.temporal.is_empty() {
            return Vec::new();
        }
        let constraint = self.model.constraints.iter().chain(&self.model.action_constraints).next().map(|named| {
            Diagnostic::warning(named.span, "liveness is checked under a constraint, so the result may mislead")
                .with_help("behaviours that leave the constraint are not looked at, and a fair one may have to leave it")
        });
        let symmetry = self.model.symmetry.iter().map(|named| {
            Diagnostic::warning(named.span, "liveness is checked under SYMMETRY, so the result may mislead")
                .with_help(
                    "a violation can be missed when processes change places: check once without SYMMETRY",
                )
        });
        constraint.into_iter().chain(symmetry).collect()
    }

    fn on_a_pass(&self, outcome: &Outcome) -> Vec<Diagnostic> {
        let mut advice = Vec::new();
        let mut actions = self.actions(outcome).into_iter();
        let initial = actions.next();
        if let Some(((_, span), (generated, _))) = initial.filter(|_| outcome.counts.distinct == 0)
        {
            let cause = if generated == 0 {
                "no state satisfies the initial predicate"
            } else {
                "no initial state is within the constraint"
            };
            let is_outline = self.algorithm.as_ref().is_some_and(|it| it.assertions.is_some());
            let help = is_outline.then(|| {
                "an outline starts where both its precondition and `TypeOK` are true".into()
            });
            return vec![Diagnostic {
                help,
                ..Diagnostic::warning(span, format!("{cause}, so there was nothing to check"))
            }];
        }

        for ((name, span), _) in actions
            .filter(|&((name, _), (generated, _))| generated == 0 && !self.is_made_up(name))
            .take(LISTED)
        {
            advice.push(Diagnostic::note(span, format!("the action `{name}` is never taken")));
        }
        for named in unselected(&self.model, self.behaviour()).into_iter().take(LISTED) {
            let note = Diagnostic::note(
                named.span,
                format!("`{}` is defined but was not checked", named.name),
            );
            advice.push(note.with_help(format!(
                "if it should always hold, add `INVARIANT {}` to the configuration",
                named.name
            )));
        }
        advice
    }

    fn on_growth(&self, growing: &[String]) -> Option<Diagnostic> {
        let first =
            self.model.variables.iter().find(|variable| growing.first() == Some(&variable.name))?;
        let (verb, name) = (if growing.len() == 1 { "keeps" } else { "keep" }, &first.name);
        let help = format!(
            "to look at a finite part, define a bound, such as `Small == {name} <= 5` for a number or `Len({name}) <= 5` \
             for a sequence, \
             and add `CONSTRAINT Small` to the configuration"
        );
        Some(
            Diagnostic::warning(
                first.span,
                format!("{} {verb} growing, so the search may never end", listed(growing)),
            )
            .with_help(help),
        )
    }

    fn on_deadlock(&self, outcome: &Outcome) -> Diagnostic {
        let span = self.behaviour().map(|[_, next]| next.span);
        let mut diagnostic = Diagnostic::new(Severity::Error, span, "no action can be taken in the last state")
            .with_help("if the algorithm has merely finished, allow that with `CHECK_DEADLOCK FALSE` in the configuration");
        let mut by_guard: indexmap::IndexMap<Span, Vec<&str>> = Default::default();
        for (action, guard) in self.telling_guards(&outcome.trace.blocked) {
            let actions = by_guard.entry(guard).or_default();
            actions.extend((!actions.contains(&action)).then_some(action));
        }
        if self.algorithm.is_some() {
            // A translation allows for finishing, and its `Next` stands nowhere in the user's text.
            diagnostic.span = by_guard.keys().next().copied().or(span);
            diagnostic.help = Some("every process that has not finished is waiting; if that is intended, put `CHECK_DEADLOCK FALSE` in the configuration".into());
        }
        for (guard, actions) in by_guard.into_iter().take(2 * LISTED) {
            diagnostic =
                diagnostic.with_related(guard, format!("this is false for {}", listed(&actions)));
        }
        diagnostic
    }

    /// Each blocked action with its guard. That a process is at another label goes without saying.
    pub(crate) fn telling_guards<'a>(
        &self,
        blocked: &'a [Blocked],
    ) -> impl Iterator<Item = (&'a str, Span)> {
        let place = |span| self.sources.origin(span).map(|origin| (origin.name, origin.range));
        let labels = self.algorithm.iter().flat_map(|algorithm| &algorithm.labels);
        let label_places: HashSet<_> = labels.map(|&(_, label)| place(label)).collect();
        // The translation's own test of `pc` maps to its label; an `await` that reads `pc` does not.
        let is_label_test = move |guard| {
            self.sources.text(guard).starts_with("pc") && label_places.contains(&place(guard))
        };
        let guards =
            blocked.iter().filter_map(|blocked| Some((blocked.action.as_str(), blocked.guard?)));
        guards.filter(move |&(action, guard)| !self.is_made_up(action) && !is_label_test(guard))
    }

    /// Whether an action is one that a translation adds, and no statement of the user's.
    fn is_made_up(&self, action: &str) -> bool {
        let is_in = |algorithm: &Algorithm| {
            action == "Terminating" || algorithm.assertions.is_some() && action == "Environment"
        };
        self.algorithm.as_ref().is_some_and(is_in)
    }

    fn on_stopping(&self, outcome: &Outcome, property: Span) -> Option<Diagnostic> {
        let possible =
            Some(&outcome.trace.untaken_steps).filter(|possible| !possible.is_empty())?;
        let cause = if self.plan.has_fairness {
            "no fairness condition forbids that"
        } else {
            "the spec has no fairness to forbid that"
        };
        let help = match (&self.algorithm, &self.model.behaviour) {
            (_, Behaviour::InitNext(..)) => {
                "define `Spec == Init /\\ [][Next]_vars /\\ WF_vars(Next)` and configure `SPECIFICATION Spec`"
            }
            (Some(Algorithm { assertions: Some(_), .. }), _) => {
                "define `Fair == Spec /\\ WF_vars(Next)` below the outline, and configure `SPECIFICATION Fair`"
            }
            (Some(algorithm), _) if algorithm.has_processes => {
                "write `fair process` for each process that must keep going"
            }
            (Some(_), _) => "write `--fair algorithm`",
            (None, _) => {
                "add `WF_vars(A)` to the specification for each action `A` that must be taken in the end"
            }
        };
        let message =
            format!("the behaviour stops although {} could be taken: {cause}", listed(possible));
        Some(Diagnostic::note(property, message).with_help(help))
    }
}

/// The state predicates that nothing checked depends on, and that are not parts of one another.
fn unselected<'a>(model: &'a Model, behaviour: Option<[&Named; 2]>) -> Vec<&'a Named> {
    let checked = [
        &model.invariants,
        &model.properties,
        &model.constraints,
        &model.action_constraints,
        &model.possible,
    ];
    let roots = checked
        .into_iter()
        .flatten()
        .chain(behaviour.into_iter().flatten())
        .chain(&model.alias)
        .chain(&model.view);
    let body = |named: &Named| {
        if let ExprKind::Call(def, _) = model[named.expr].kind {
            Some((def, model[def].body))
        } else {
            None
        }
    };
    let is_predicate =
        |&(_, body): &(DefId, ExprId)| model[body].level == Level::State && is_boolean(model, body);
    let candidates: Vec<_> = model
        .visible
        .iter()
        .filter_map(|named| Some((named, body(named).filter(is_predicate)?)))
        .collect();
    // What an action uses is a guard, and what starts a specification is an initial predicate.
    let others =
        model.visible.iter().filter_map(body).flat_map(|(_, body)| match &model[body].kind {
            ExprKind::And(parts) if model[body].level == Level::Temporal => parts[..1].to_vec(),
            _ if model[body].level <= Level::Action => vec![body],
            _ => Vec::new(),
        });
    let used = definitions_under(model, roots.map(|named| named.expr).chain(others).collect());
    candidates
        .into_iter()
        .filter(|(_, (def, _))| !used.contains(def))
        .map(|(named, _)| named)
        .collect()
}

fn is_boolean(model: &Model, expr: ExprId) -> bool {
    use Builtin::*;
    match model[expr].kind {
        ExprKind::Builtin(op, _) => {
            matches!(
                op,
                Eq | NotEq | Equiv | In | NotIn | SubsetEq | Less | LessEq | Greater | GreaterEq
            )
        }
        ExprKind::Let(_, body) => is_boolean(model, body),
        ExprKind::And(_)
        | ExprKind::Or(_)
        | ExprKind::Not(_)
        | ExprKind::Implies(..)
        | ExprKind::Forall(..)
        | ExprKind::Exists(..) => true,
        _ => false,
    }
}

fn definitions_under(model: &Model, mut open: Vec<ExprId>) -> BTreeSet<DefId> {
    let (mut used, mut seen) = (BTreeSet::new(), vec![false; model.exprs.len()]);
    while let Some(expr) = open.pop() {
        if std::mem::replace(&mut seen[expr.0 as usize], true) {
            continue;
        }
        if let ExprKind::Call(def, _) = model[expr].kind {
            used.insert(def);
            open.push(model[def].body);
        }
        open.extend(model[expr].kind.children());
    }
    used
}
