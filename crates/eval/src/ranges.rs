//! The finite ranges of values that the enumerator of `inspect` tries in each slot.

use interleave_model::Builtin;

use crate::bytecode::Target;
use crate::evaluator::value_reader::part_path;
use crate::fault::{EvalResult, Fault};
use crate::layout::{MAX_PARTS, VariableSlots};
use crate::machine::Machine;
use crate::values::{Kind, Value};

/// One slot may have this many values.
const MAX_VALUES: u64 = 1 << 20;
const MAX_DEPTH: usize = 100;

/// These stand in for infinite sets: `0..number` for `Nat`, `-number..number` for `Int`, and
/// sequences up to `length`.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub number: u16,
    pub length: u16,
}

#[derive(Clone, Debug)]
pub struct Slot {
    pub values: Vec<Value>,
    /// The name is written as TLA+, such as `pc[0]`.
    pub name: String,
    pub variable: String,
    /// A part of a function has this key.
    pub key: Option<Value>,
}

/// This is the product of the slots' ranges. It may hold states that the predicate of the ranges
/// rules out.
#[derive(Clone, Debug, Default)]
pub struct Space {
    pub slots: Vec<Slot>,
    /// This is set if `Bounds::number` was needed.
    pub bounds_numbers: bool,
    /// This is set if `Bounds::length` was needed.
    pub bounds_lengths: bool,
}

impl Space {
    pub fn is_bounded(&self) -> bool {
        self.bounds_numbers || self.bounds_lengths
    }

    /// Adds the slots of a variable that stands in the relation `op` to the value of the code at
    /// `entry`. Returns a value that `Layout` will split in the same way.
    pub(crate) fn add_variable(
        &mut self,
        machine: &mut Machine,
        op: Builtin,
        entry: Target,
        bounds: Bounds,
    ) -> EvalResult<Value> {
        let value = machine.evaluate(entry)?;
        let set = match op {
            Builtin::Eq => machine.materialize(value).and_then(|value| machine.set_of([value]))?,
            Builtin::SubsetEq => machine.unary(Builtin::PowerSet, value)?,
            _ => value,
        };
        let set = self.bounded(machine, set, bounds, 0)?;
        let parts = machine
            .heap
            .items_of(Kind::Product, set)
            .filter(|items| items.len() <= 1 + MAX_PARTS)
            .map(<[_]>::to_vec);
        let Some(parts) = parts else { return self.add_slot(machine, set).map(|()| Value::UNSET) };
        self.push(vec![Value::SPLIT]);
        for &part in &parts[1..] {
            self.add_slot(machine, part)?;
        }
        let values = vec![Value::FALSE; parts.len() - 1];
        let shape = VariableSlots { slot: 0, parts: values.len(), domain: parts[0] };
        let sample = shape.join(&mut machine.heap, &values);
        machine.intern_for_state(sample)
    }

    fn push(&mut self, values: Vec<Value>) {
        self.slots.push(Slot { values, name: String::new(), variable: String::new(), key: None });
    }

    fn add_slot(&mut self, machine: &mut Machine, set: Value) -> EvalResult<()> {
        if machine.heap.max_size(set).is_some_and(|size| size > MAX_VALUES) {
            let message = format!(
                "this range gives one variable, or one part of it, more than {MAX_VALUES} values"
            );
            return machine.fail(Fault::new(message).with_help("use smaller constants or bounds"));
        }
        let set = machine.enumerate(set).and_then(|set| machine.intern_for_state(set))?;
        self.push(machine.heap.items(set).to_vec());
        Ok(())
    }

    /// Returns the set with its infinite parts bounded. What only removes elements is dropped, as
    /// the predicate of the ranges is a hypothesis anyway.
    fn bounded(
        &mut self,
        machine: &mut Machine,
        set: Value,
        bounds: Bounds,
        depth: usize,
    ) -> EvalResult<Value> {
        let Some(kind) = machine.heap.kind(set) else { return Ok(set) };
        if machine.heap.max_size(set).is_some() || depth >= MAX_DEPTH {
            return Ok(set);
        }
        let mut items = machine.heap.items(set).to_vec();
        let inner = |this: &mut Space, machine: &mut Machine, set| {
            this.bounded(machine, set, bounds, depth + 1)
        };
        match kind {
            Kind::Nat | Kind::Int => {
                self.bounds_numbers = true;
                let high = i32::from(bounds.number);
                let low = machine.heap.int(if kind == Kind::Nat { 0 } else { -high });
                let high = machine.heap.int(high);
                machine.binary(Builtin::Range, low, high)
            }
            Kind::Seq => {
                self.bounds_lengths = true;
                let elements = inner(self, machine, items[0])?;
                let of_length = |length: u16| {
                    let domain = machine.binary(
                        Builtin::Range,
                        Value::count(1),
                        Value::count(length.into()),
                    )?;
                    machine.binary(Builtin::FunctionSet, domain, elements)
                };
                let lengths = (0..=bounds.length).map(of_length).collect::<EvalResult<Vec<_>>>()?;
                Ok(machine.heap.make(Kind::Union, &lengths))
            }
            Kind::Filter | Kind::Difference | Kind::Intersection => inner(self, machine, items[0]),
            Kind::PowerSet | Kind::Product | Kind::Union => {
                for item in &mut items[usize::from(kind == Kind::Product)..] {
                    *item = inner(self, machine, *item)?;
                }
                Ok(machine.heap.make(kind, &items))
            }
            _ => Ok(set),
        }
    }

    pub(crate) fn name_slots(&mut self, machine: &Machine) {
        for (place, variable) in
            machine.states.layout.variables.iter().zip(&machine.states.variable_names)
        {
            for (index, slot) in self.slots[place.slots()].iter_mut().enumerate() {
                slot.variable = variable.clone();
                slot.key = index.checked_sub(1).map(|part| place.key(&machine.heap, part));
                slot.name = slot
                    .key
                    .map_or(variable.clone(), |key| part_path(&machine.heap, variable, key));
            }
        }
    }
}
