//! States and steps in words, for traces and messages.

use interleave_syntax::Span;

use crate::bytecode::Side;
use crate::evaluator::transitions::{Steps, for_each_solution, label_text};
use crate::machine::Machine;
use crate::values::{Heap, Kind, Value};
use crate::{Evaluator, Fault};

/// How far into a value its changes are traced.
const CHANGE_DEPTH: usize = 4;

#[derive(Clone, Debug)]
pub struct ActionName {
    pub name: String,
    pub span: Span,
    /// Whether its steps may be counted under other names.
    pub has_inner: bool,
}

/// An action that cannot be taken, and the last of its conditions that it fails.
#[derive(Clone, Debug)]
pub struct Blocked {
    pub action: String,
    pub guard: Option<Span>,
}

/// The outermost layer of a value.
#[derive(Clone, Debug)]
pub enum Form<'a> {
    Boolean(bool),
    Integer(i32),
    String(&'a str),
    ModelValue(&'a str),
    Set(&'a [Value]),
    Sequence(&'a [Value]),
    Function(Vec<(Value, Value)>),
    /// A set that is not listed.
    Described,
}

/// `whole.key` or `whole[key]`.
pub(crate) fn part_path(heap: &Heap, whole: &str, key: Value) -> String {
    if heap.is_field(key) {
        format!("{whole}.{}", heap.text(key))
    } else {
        format!("{whole}[{}]", heap.brief(key))
    }
}

fn collect_changes(
    machine: &Machine,
    path: String,
    old: Value,
    new: Value,
    depth: usize,
    out: &mut Vec<(String, String)>,
) {
    if old == new {
        return;
    }
    if let (Some(before), Some(after)) = (machine.pairs(old), machine.pairs(new))
        && depth < CHANGE_DEPTH
        && before.iter().map(|pair| pair.0).eq(after.iter().map(|pair| pair.0))
    {
        for ((key, old), (_, new)) in before.into_iter().zip(after) {
            let path = part_path(&machine.heap, &path, key);
            collect_changes(machine, path, old, new, depth + 1, out);
        }
    } else {
        out.push((path, machine.heap.show(new)));
    }
}

impl Evaluator {
    /// By label. The first is the initial predicate.
    pub fn action_names(&self) -> Vec<ActionName> {
        let labels = self.machine.program.labels.iter();
        labels
            .map(|label| ActionName {
                name: label.name.clone(),
                span: label.span,
                has_inner: label.has_inner,
            })
            .collect()
    }

    /// The action and arguments of one of the steps from the source.
    pub fn step_text(&mut self, steps: &Steps, index: usize) -> String {
        let step = &steps.all[index];
        let mut earlier =
            steps.all[..index].iter().filter(|other| other.action == step.action).count();
        let mut text = self.machine.program.labels[step.label as usize].name.clone();
        _ = for_each_solution(
            &mut self.machine,
            &self.code.actions[step.action as usize],
            |machine| {
                if earlier == 0 && machine.backtracker.label == step.label {
                    text = label_text(machine, step.label);
                }
                Ok(earlier.checked_sub(1).map(|fewer| earlier = fewer).is_some())
            },
        );
        text
    }

    /// Why no action can be taken from the source.
    pub fn blocked(&mut self) -> Vec<Blocked> {
        let mut all = Vec::new();
        for action in self.code.actions.clone() {
            let machine = &mut self.machine;
            machine.observations.failed_guards = Some(Vec::new());
            _ = for_each_solution(machine, &action, |_| Ok(true));
            let mut guards = machine.observations.failed_guards.take().unwrap_or_default();
            guards.sort_by_key(|&(label, address)| (label, std::cmp::Reverse(address)));
            guards.dedup_by_key(|guard| guard.0);
            for (label, address) in guards {
                // The arguments of an inner label are gone with the run; those of the action's own are constant.
                let name = machine.program.labels[label as usize].name.clone();
                let action = if label == action.label {
                    machine.with_scratch(|m| label_text(m, label))
                } else {
                    name
                };
                all.push(Blocked { action, guard: machine.program.spans[address as usize] });
            }
        }
        all
    }

    /// Each variable of the source with its value.
    pub fn variables(&mut self) -> Vec<(String, Value)> {
        self.variables_of(Side::Source)
    }

    pub fn variables_after(&mut self) -> Vec<(String, Value)> {
        self.variables_of(Side::Successor)
    }

    fn variables_of(&mut self, side: Side) -> Vec<(String, Value)> {
        let names = self.machine.states.variable_names.clone();
        self.machine.with_scratch(|machine| {
            let value = |(var, name)| {
                let whole = machine.states.whole(&mut machine.heap, side, var as u16);
                (name, machine.heap.intern(whole).unwrap_or(Value::UNSET))
            };
            names.into_iter().enumerate().map(value).collect()
        })
    }

    /// The fields of the ALIAS for the loaded step, if there is one.
    pub fn alias(&mut self) -> Result<Option<Vec<(String, Value)>>, Fault> {
        let Some(alias) = self.code.alias else { return Ok(None) };
        let record = self.value_of(alias.entry, None).map_err(|_| self.fault_at(alias.span))?;
        let field = |(key, value)| Some((self.text(key)?.to_owned(), value));
        let fields = self.pairs(record).and_then(|pairs| pairs.into_iter().map(field).collect());
        fields.map(Some).ok_or_else(|| Fault::new("its value is not a record").at(alias.span))
    }

    /// The value as TLA+.
    pub fn show(&self, value: Value) -> String {
        self.machine.heap.show(value)
    }

    /// The value as TLA+, cut short if it is long.
    pub fn brief(&self, value: Value) -> String {
        self.machine.heap.brief(value)
    }

    pub fn form(&self, value: Value) -> Form<'_> {
        let heap = &self.machine.heap;
        match (heap.kind(value), heap.as_int(value), value.as_bool()) {
            (_, Some(number), _) => Form::Integer(number),
            (_, _, Some(truth)) => Form::Boolean(truth),
            (Some(Kind::Set), ..) => Form::Set(heap.items(value)),
            (Some(Kind::Tuple), ..) => Form::Sequence(heap.items(value)),
            _ if value.is_string() => Form::String(heap.text(value)),
            _ if value.is_model_value() => Form::ModelValue(heap.text(value)),
            _ => self.pairs(value).map_or(Form::Described, Form::Function),
        }
    }

    /// A name for the successor that depends only on its variables' names and values.
    pub fn identity(&mut self) -> String {
        let variables = self.variables_of(Side::Successor);
        format!("{:016x}", self.machine.heap.identity(&variables))
    }

    /// The characters of a string.
    pub fn text(&self, value: Value) -> Option<&str> {
        value.is_string().then(|| self.machine.heap.text(value))
    }

    /// The arguments and values of a function.
    pub fn pairs(&self, value: Value) -> Option<Vec<(Value, Value)>> {
        self.machine.pairs(value)
    }

    /// The innermost parts of `name` that differ, each as a path and its new value.
    pub fn changes(&self, name: &str, old: Value, new: Value) -> Vec<(String, String)> {
        let mut changes = Vec::new();
        collect_changes(&self.machine, name.into(), old, new, 0, &mut changes);
        changes
    }

    /// How large a value is: the sum of its integers' magnitudes and its collections' lengths.
    pub fn magnitude(&self, value: Value) -> u64 {
        let heap = &self.machine.heap;
        let mut open = vec![value];
        let mut sum = 0;
        for _ in 0..100_000 {
            let Some(value) = open.pop() else { break };
            if let Some(number) = heap.as_int(value) {
                sum += u64::from(number.unsigned_abs());
            } else if let Some(kind) = heap.kind(value) {
                let items = &heap.items(value)[usize::from(kind == Kind::Map)..];
                sum += items.len() as u64;
                open.extend(items);
            } else if value.is_string() {
                sum += heap.text(value).len() as u64 / 32;
            }
        }
        sum
    }
}
