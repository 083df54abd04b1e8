//! The built-in operators.
//!
//! `Op::Unary`, `Op::Binary` and `Op::Native` come here with a `Builtin` and its evaluated
//! arguments. A new operator needs an arm in `unary`, `binary` or `native`, by its number of
//! arguments. The compiler treats only those specially that take operators or are lazy
//! (`compile/builtins.rs`).

mod arithmetic;
mod enumeration;
mod floating_point;
mod functions;
mod json;
mod membership;
mod sampling;
mod sequences;
mod sets;
mod tlc;

use hashbrown::HashMap;
use interleave_model::Builtin;

use crate::bytecode::List;
use crate::fault::EvalResult;
use crate::machine::Machine;
use crate::values::{Kind, Value};

/// The operations on sets keep these tables between evaluations.
#[derive(Clone, Default)]
pub(super) struct SetTables {
    /// This maps permanent symbolic sets to their explicit forms.
    enumerated: HashMap<Value, Value, foldhash::fast::FixedState>,
    membership: membership::MembershipMemo,
    /// Sorting and merging use this, to save an allocation.
    buffer: Vec<Value>,
}

impl Machine {
    pub(super) fn native(&mut self, op: Builtin, args: List) -> EvalResult<Value> {
        let arg = |index: usize| self.get(self.program.operands(args)[index]);
        let kind = match op {
            Builtin::SubSeq => {
                let sequence = arg(0);
                let from = arg(1);
                let to = arg(2);
                let from = self.int(from)?;
                let to = self.int(to)?;
                return self.slice(sequence, from, to);
            }
            Builtin::BooleanSet => {
                return Ok(self.heap.make(Kind::Set, &[Value::FALSE, Value::TRUE]));
            }
            Builtin::RingPoint => return self.ring_point([0, 1, 2, 3, 4].map(arg)),
            Builtin::ChiSquare => return self.chi_square(arg(0), arg(1), arg(2)),
            Builtin::Trace => return self.trace(),
            Builtin::Nat => Kind::Nat,
            Builtin::Int => Kind::Int,
            Builtin::Real => Kind::Real,
            Builtin::StringSet => Kind::Strings,
            Builtin::Any => Kind::Any,
            _ => return self.unsupported_operator(op),
        };
        Ok(self.heap.make(kind, &[]))
    }

    pub(crate) fn unary(&mut self, op: Builtin, a: Value) -> EvalResult<Value> {
        match op {
            Builtin::Len => self.length(a).map(Value::count),
            Builtin::Head => match self.sequence(a)?.first() {
                Some(&head) => Ok(head),
                None => self.empty_sequence("Head"),
            },
            Builtin::Tail => match self.length(a)? {
                0 => self.empty_sequence("Tail"),
                length => self.slice(a, 2, length as i32),
            },
            Builtin::Cardinality => match self.heap.items_of(Kind::Set, a) {
                Some(items) => Ok(Value::count(items.len())),
                None => self.cardinality(a),
            },
            Builtin::Domain => self.domain(a),
            Builtin::Neg => self.binary(Builtin::Sub, Value::count(0), a),
            Builtin::PowerSet => {
                self.require_set(a).map(|set| self.heap.make(Kind::PowerSet, &[set]))
            }
            Builtin::BigUnion => self.big_union(a),
            Builtin::Seq => self.sequences(a),
            Builtin::IsFiniteSet => self.is_finite(a).map(Value::bool),
            Builtin::SetToSeq => {
                let set = self.enumerate(a)?;
                let size = self.heap.items(set).len();
                let sequence = self.heap.begin(Kind::Tuple, size);
                self.heap.push_items(set, 0..size);
                Ok(sequence)
            }
            Builtin::KindOf => Ok(self.heap.string(self.heap.class(a).name())),
            _ => self.unary_of_tlc(op, a),
        }
    }

    pub(crate) fn binary(&mut self, op: Builtin, a: Value, b: Value) -> EvalResult<Value> {
        use Builtin::*;
        match op {
            Cup => self.union(a, b),
            Cap => self.intersect_or_subtract(a, b, true),
            SetMinus => self.intersect_or_subtract(a, b, false),
            SubsetEq => self.is_subset(a, b).map(Value::bool),
            Range => self.interval(a, b),
            FunctionSet => self.function_set(a, b),
            Append => self.append(a, b),
            Concat => self.concatenate(a, b),
            Merge => self.merge_functions(a, b),
            MapsTo => {
                let pair = (self.materialize(a)?, self.materialize(b)?);
                self.function_of(vec![pair])
            }
            Equiv => Ok(Value::bool(self.truth(a)? == self.truth(b)?)),
            Add | Sub | Mul | Div | Mod | Pow | BitAnd | BitOr | BitXor => {
                let a = self.int(a)?;
                let b = self.int(b)?;
                self.arithmetic(op, a, b).map(|result| self.heap.int(result))
            }
            _ => self.binary_of_tlc(op, a, b),
        }
    }
}
