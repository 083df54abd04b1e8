//! Putting the loaded states and their steps into words, for traces, the explorer and messages.

use std::cmp::Reverse;

use interleave_syntax::Span;

use super::transitions::{Transitions, for_each_solution};
use crate::bytecode::Side;
use crate::machine::Machine;
use crate::values::Value;
use crate::{Evaluator, Fault};

/// This view describes what the evaluator has loaded. `compile/query.rs` and `compile/reasons.rs`
/// add the methods that compile further expressions.
pub struct Describer<'a> {
    pub(crate) evaluator: &'a mut Evaluator,
}

/// This action cannot be taken.
#[derive(Clone, Debug)]
pub struct Blocked {
    pub action: String,
    /// This is the last of its conditions that it fails.
    pub guard: Option<Span>,
}

/// Writes a label as a call. The registers must still hold its arguments.
pub(super) fn label_text(machine: &mut Machine, label: u32) -> String {
    let label = machine.program.labels[label as usize].clone();
    let mut args = Vec::new();
    for entry in label.args {
        args.push(match machine.evaluate(entry).and_then(|value| machine.materialize(value)) {
            Ok(value) if !value.is_marker() => machine.heap.brief(value),
            _ => "_".into(),
        });
    }
    if args.is_empty() { label.name } else { format!("{}({})", label.name, args.join(", ")) }
}

impl Describer<'_> {
    /// Returns the action and arguments of one of the transitions from the source.
    pub fn step_text(&mut self, transitions: &Transitions, index: usize) -> String {
        let Evaluator { machine, code, .. } = self.evaluator;
        let wanted = &transitions.all[index];
        let mut earlier =
            transitions.all[..index].iter().filter(|other| other.action == wanted.action).count();
        let mut text = machine.program.labels[wanted.label as usize].name.clone();
        // A transition does not keep its arguments, so the action runs again up to it.
        _ = for_each_solution(machine, &code.actions[wanted.action as usize], |machine| {
            if earlier > 0 {
                earlier -= 1;
                return Ok(true);
            }
            if machine.backtracker.label == wanted.label {
                text = label_text(machine, wanted.label);
            }
            Ok(false)
        });
        text
    }

    /// Returns the name of a subaction, with its constant arguments.
    pub fn action_text(&mut self, action: usize) -> String {
        let label = self.evaluator.code.actions[action].label;
        self.evaluator.machine.with_scratch(|machine| label_text(machine, label))
    }

    /// Says why no action can be taken from the source.
    pub fn blocked(&mut self) -> Vec<Blocked> {
        let Evaluator { machine, code, .. } = self.evaluator;
        let mut blocked = Vec::new();
        for action in &code.actions {
            machine.observations.failed_guards = Some(Vec::new());
            _ = for_each_solution(machine, action, |_| Ok(true));
            let mut guards = machine.observations.failed_guards.take().unwrap_or_default();
            guards.sort_by_key(|&(label, address)| (label, Reverse(address)));
            guards.dedup_by_key(|&mut (label, _)| label);
            for (label, address) in guards {
                // The action's own arguments are constant. Those of an inner label are gone with
                // the run.
                let action = if label == action.label {
                    machine.with_scratch(|machine| label_text(machine, label))
                } else {
                    machine.program.labels[label as usize].name.clone()
                };
                blocked.push(Blocked { action, guard: machine.program.spans[address as usize] });
            }
        }
        blocked
    }

    /// Returns each variable of the source with its value.
    pub fn variables(&mut self) -> Vec<(String, Value)> {
        self.variables_of(Side::Source)
    }

    /// Returns each variable of the successor with its value.
    pub fn variables_after(&mut self) -> Vec<(String, Value)> {
        self.variables_of(Side::Successor)
    }

    fn variables_of(&mut self, side: Side) -> Vec<(String, Value)> {
        self.evaluator.machine.with_scratch(|machine| {
            let mut variables = Vec::new();
            for (var, name) in (0..).zip(machine.states.variable_names.clone()) {
                let whole = machine.states.whole(&mut machine.heap, side, var);
                variables.push((name, machine.heap.intern(whole).unwrap_or(Value::UNSET)));
            }
            variables
        })
    }

    /// Returns the fields of the ALIAS for the loaded step, if the configuration has one.
    pub fn alias(&mut self) -> Result<Option<Vec<(String, Value)>>, Fault> {
        let evaluator = &mut *self.evaluator;
        let Some(alias) = evaluator.code.alias else { return Ok(None) };
        let record = evaluator
            .value_of(alias.entry, None)
            .map_err(|_| evaluator.machine.take_fault_at(alias.span))?;
        let values = evaluator.values();
        let field = |(key, value)| Some((values.text(key)?.to_owned(), value));
        match values.pairs(record).and_then(|pairs| pairs.into_iter().map(field).collect()) {
            Some(fields) => Ok(Some(fields)),
            None => Err(Fault::new("its value is not a record").at(alias.span)),
        }
    }

    /// Returns the successor's id, which depends only on its variables' names and values.
    pub fn state_id(&mut self) -> String {
        let variables = self.variables_after();
        format!("{:016x}", self.evaluator.machine.heap.state_id(&variables))
    }
}
