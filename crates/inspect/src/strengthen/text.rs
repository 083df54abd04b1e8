//! Writes a lemma as TLA+.

use interleave_eval::{Evaluator, Form, Slot, Value};

use super::lemma::Lemma;
use super::processes::Processes;

/// A lemma gives these names to processes. They are unlikely to be taken.
const NAMES: [&str; 3] = ["p_", "q_", "r_"];

struct LemmaWriter<'a> {
    evaluator: &'a Evaluator,
    /// This is present if the lemma is stated for all processes.
    processes: Option<&'a Processes>,
    /// These processes become bound names.
    bound: Vec<Value>,
}

pub(super) fn write(
    lemma: &Lemma,
    slots: &[Slot],
    processes: Option<&Processes>,
    evaluator: &Evaluator,
) -> String {
    let Some(((last_slot, last_values), first)) = lemma.region.0.split_last() else {
        return "TRUE".into();
    };
    let processes = processes.filter(|_| lemma.instances.len() > 1);
    let bound = processes.map_or(Vec::new(), |it| it.owners(&lemma.region, slots));
    let names = &NAMES[..bound.len()];
    let writer = LemmaWriter { evaluator, processes, bound };

    let mut premises = Vec::new();
    for (index, second) in names.iter().enumerate() {
        premises.extend(names[..index].iter().map(|first| format!("{first} # {second}")));
    }
    for (slot, values) in first {
        premises.push(writer.membership(&slots[*slot as usize], values, true));
    }
    let mut text = writer.membership(&slots[*last_slot as usize], last_values, false);
    if !premises.is_empty() {
        text = format!("{} => {text}", premises.join(" /\\ "));
    }
    match processes {
        Some(it) => format!("\\A {} \\in DOMAIN {} : {text}", names.join(", "), it.variable),
        None => text,
    }
}

impl LemmaWriter<'_> {
    fn name_of(&self, process: Value) -> Option<&'static str> {
        self.bound.iter().position(|&id| id == process).map(|index| NAMES[index])
    }

    /// Says that the slot is among the values, or that it is not.
    fn membership(&self, slot: &Slot, values: &[Value], is_among: bool) -> String {
        let subject = match slot.key.and_then(|key| self.name_of(key)) {
            Some(name) => format!("{}[{name}]", slot.variable),
            None => slot.name.clone(),
        };
        let (allowed, forbidden): (Vec<Value>, Vec<Value>) =
            slot.values.iter().partition(|value| values.contains(value) == is_among);
        let ids = self.processes.filter(|it| it.are_values_of(slot)).map(|it| &it.ids);
        let has_no_name = |value: &Value| {
            ids.is_some_and(|ids| ids.contains(value)) && !self.bound.contains(value)
        };
        // Only listing what is forbidden stays true of values beyond the bounds on the ranges.
        let is_unbounded = |&value: &Value| {
            matches!(self.evaluator.values().form(value), Form::Integer(_) | Form::Sequence(_))
        };
        let prefers_forbidden = if ids.is_none() && slot.values.iter().any(is_unbounded) {
            !is_among && allowed.len() > 1
        } else {
            forbidden.len() < allowed.len()
        };
        let lists_forbidden = allowed.iter().any(has_no_name)
            || !forbidden.iter().any(has_no_name) && prefers_forbidden;
        let show = |&value: &Value| match self.name_of(value) {
            Some(name) if ids.is_some() => name.to_owned(),
            _ => self.evaluator.values().show(value),
        };
        let listed = if lists_forbidden { forbidden } else { allowed };
        let listed: Vec<String> = listed.iter().map(show).collect();
        match (&listed[..], lists_forbidden) {
            ([only], false) if only == "TRUE" => subject,
            ([only], false) if only == "FALSE" => format!("~{subject}"),
            ([only], false) => format!("{subject} = {only}"),
            ([only], true) => format!("{subject} # {only}"),
            (_, false) => format!("{subject} \\in {{{}}}", listed.join(", ")),
            (_, true) => format!("{subject} \\notin {{{}}}", listed.join(", ")),
        }
    }
}
