//! Looks for the cause of a failure by experiment: each *probe* tries the task again with one thing
//! added, such as a definition or an assumption. A probe that succeeds names a sure remedy, and
//! never counts as a proof.

use interleave_model::{DefId, DefRole, Model};
use interleave_obligations::Expansion;

use crate::attempt::{Failure, Task};

/// At most this many definitions, and as many facts, are tried one at a time.
const MAX_SINGLES: usize = 4;

pub(crate) struct Probe {
    pub task: Task,
    pub remedy: String,
}

/// Lists the probes, those with the smallest remedies first.
pub(crate) fn probes(model: &Model, task: &Task, failure: &Failure) -> Vec<Probe> {
    let base = Task { is_quick: true, ..task.clone() };
    let hidden = expandable(model, failure);
    let uncited = uncited(task);
    let mut probes = Vec::new();
    for &def in hidden.iter().take(MAX_SINGLES) {
        probes.push(with_additions(model, &base, &[def], &[]));
    }
    for name in uncited.iter().take(MAX_SINGLES) {
        probes.push(with_additions(model, &base, &[], std::slice::from_ref(name)));
    }
    let suppose = |natural: &[DefId], finite: &[DefId]| {
        let natural_text = natural.iter().map(|&def| format!("{} \\in Nat", model[def].name));
        let finite_text = finite.iter().map(|&def| format!("IsFiniteSet({})", model[def].name));
        let text = natural_text.chain(finite_text).collect::<Vec<_>>().join(" /\\ ");
        let task = Task {
            supposed_natural: natural.to_vec(),
            supposed_finite: finite.to_vec(),
            ..base.clone()
        };
        Probe { task, remedy: format!("it is proved with `ASSUME {text}`") }
    };
    probes.extend(failure.numbers.iter().take(MAX_SINGLES).map(|&def| suppose(&[def], &[])));
    probes.extend(failure.sets.iter().take(MAX_SINGLES).map(|&def| suppose(&[], &[def])));
    if failure.numbers.len() + failure.sets.len() > 1 {
        probes.push(suppose(&failure.numbers, &failure.sets));
    }
    if hidden.len() > 1 {
        probes.push(with_additions(model, &base, &hidden, &[]));
    }
    if uncited.len() > 1 {
        probes.push(with_additions(model, &base, &[], &uncited));
    }
    if !hidden.is_empty() && !uncited.is_empty() {
        probes.push(with_additions(model, &base, &hidden, &uncited));
    }
    probes
}

/// Guesses at the cause, for when no probe succeeds.
pub(crate) fn likely_cause(model: &Model, task: &Task, failure: &Failure) -> Option<String> {
    let names = |defs: &[DefId]| {
        let names = defs.iter().take(2 * MAX_SINGLES).map(|&def| format!("`{}`", model[def].name));
        names.collect::<Vec<_>>().join(", ")
    };
    let hidden = expandable(model, failure);
    let recursive: Vec<_> =
        failure.hidden.iter().copied().filter(|&def| is_recursive_operator(model, def)).collect();
    let is_argument = task.sequents.iter().all(|it| matches!(it.expansion, Expansion::AllBut(_)));
    if let Some(reason) = &failure.unsupported {
        Some(format!("a hypothesis was left out, since {reason}"))
    } else if !recursive.is_empty() {
        Some(format!(
            "nothing is known of the recursive {}; a recursive function and a lemma about it can serve",
            names(&recursive)
        ))
    } else if failure.is_temporal {
        Some("it does not follow by temporal logic from the facts that are cited: a step may be missing".into())
    } else if !hidden.is_empty() && !is_argument {
        Some(format!("these definitions are hidden, and may belong after DEF: {}", names(&hidden)))
    } else if is_argument {
        Some("the invariant or the assumptions may be too weak, or a lemma may be needed".into())
    } else {
        None
    }
}

fn is_recursive_operator(model: &Model, def: DefId) -> bool {
    model[def].recursive && !model[def].is_function
}

fn expandable(model: &Model, failure: &Failure) -> Vec<DefId> {
    let can_be_expanded =
        |&def: &DefId| model[def].role == DefRole::Definition && !is_recursive_operator(model, def);
    failure.hidden.iter().copied().filter(can_be_expanded).collect()
}

/// Lists the names of the facts that are in scope but not cited, the latest first.
fn uncited(task: &Task) -> Vec<String> {
    let mut names = Vec::new();
    let hypotheses = task.sequents.last().into_iter().flat_map(|sequent| &sequent.hypotheses);
    for name in hypotheses.rev().filter(|it| !it.is_usable).filter_map(|it| it.name.as_ref()) {
        if !names.contains(name) {
            names.push(name.clone());
        }
    }
    names
}

fn with_additions(model: &Model, base: &Task, defs: &[DefId], facts: &[String]) -> Probe {
    let mut task = base.clone();
    for sequent in &mut task.sequents {
        match &mut sequent.expansion {
            Expansion::Only(expanded) => expanded.extend(defs),
            Expansion::AllBut(hidden) => hidden.retain(|def| !defs.contains(def)),
        }
        for hypothesis in &mut sequent.hypotheses {
            hypothesis.is_usable |=
                hypothesis.name.as_ref().is_some_and(|name| facts.contains(name));
        }
    }
    let mut additions = Vec::new();
    if !facts.is_empty() {
        let facts: Vec<_> = facts.iter().rev().map(String::as_str).collect();
        additions.push(format!("`{}` after BY", facts.join(", ")));
    }
    if !defs.is_empty() {
        let defs: Vec<_> = defs.iter().map(|&def| model[def].name.as_str()).collect();
        additions.push(format!("`{}` after DEF", defs.join(", ")));
    }
    Probe { task, remedy: format!("it is proved with {}", additions.join(" and ")) }
}
