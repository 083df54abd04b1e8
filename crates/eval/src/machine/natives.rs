//! The built-in operators, by number of arguments.

use interleave_model::Builtin;

use super::Machine;
use crate::code::List;
use crate::fault::{Fault, Res};
use crate::values::{Kind, Value};

impl Machine {
    pub(super) fn native(&mut self, op: Builtin, args: List) -> Res<Value> {
        let arg = |index: usize| self.get(self.program.operands[args.start as usize + index]);
        let kind = match op {
            Builtin::SubSeq => {
                let (sequence, from, to) = (arg(0), arg(1), arg(2));
                let (from, to) = (self.int(from)?, self.int(to)?);
                return self.slice(sequence, from, to);
            }
            Builtin::BooleanSet => {
                return Ok(self.heap.make(Kind::Set, &[Value::FALSE, Value::TRUE]));
            }
            Builtin::Trace => return self.trace(),
            Builtin::Nat => Kind::Nat,
            Builtin::Int => Kind::Int,
            Builtin::Real => Kind::Real,
            Builtin::StringSet => Kind::Strings,
            Builtin::Any => Kind::Any,
            _ => return self.misapplied(op),
        };
        Ok(self.heap.make(kind, &[]))
    }

    pub(crate) fn unary(&mut self, op: Builtin, a: Value) -> Res<Value> {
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
                let set = self.list(a)?;
                let size = self.heap.items(set).len();
                let sequence = self.heap.begin(Kind::Tuple, size);
                self.heap.push_items(set, 0..size);
                Ok(sequence)
            }
            Builtin::KindOf => Ok(self.heap.string(self.heap.class(a).name())),
            _ => self.unary_of_tlc(op, a),
        }
    }

    pub(crate) fn binary(&mut self, op: Builtin, a: Value, b: Value) -> Res<Value> {
        use Builtin::*;
        match op {
            Cup => self.union(a, b),
            Cap => self.restrict(a, b, true),
            SetMinus => self.restrict(a, b, false),
            SubsetEq => self.is_subset(a, b).map(Value::bool),
            Range => self.interval(a, b),
            FunctionSet => self.function_set(a, b),
            Append => self.append(a, b),
            Concat => self.concatenate(a, b),
            Merge => self.combine(a, b),
            MapsTo => {
                let pair = (self.solid(a)?, self.solid(b)?);
                self.function_of(vec![pair])
            }
            Equiv => Ok(Value::bool(self.truth(a)? == self.truth(b)?)),
            Add | Sub | Mul | Div | Mod | Pow | BitAnd | BitOr | BitXor => {
                let (a, b) = (self.int(a)?, self.int(b)?);
                self.arithmetic(op, a, b).map(|result| self.heap.int(result))
            }
            _ => self.binary_of_tlc(op, a, b),
        }
    }

    fn arithmetic(&mut self, op: Builtin, a: i32, b: i32) -> Res<i32> {
        let (sign, result) = match op {
            Builtin::Add => ("+", a.checked_add(b)),
            Builtin::Sub => ("-", a.checked_sub(b)),
            Builtin::Mul => ("*", a.checked_mul(b)),
            Builtin::Div if b == 0 => {
                return self.fail(Fault::new(format!("`{a} \\div 0` divides by zero")));
            }
            Builtin::Div => {
                ("\\div", a.checked_div(b).map(|q| q - i32::from(a % b != 0 && (a < 0) != (b < 0))))
            }
            Builtin::Mod if b <= 0 => {
                return self.fail(Fault::new(format!(
                    "`{a} % {b}` is undefined: the divisor must be positive"
                )));
            }
            Builtin::Mod => ("%", Some(a.rem_euclid(b))),
            Builtin::Pow if b < 0 || (a, b) == (0, 0) => {
                return self.fail(Fault::new(format!("`{a}^{b}` is undefined")));
            }
            Builtin::Pow => ("^", a.checked_pow(b as u32)),
            Builtin::BitAnd => ("&", Some(a & b)),
            Builtin::BitOr => ("|", Some(a | b)),
            _ => ("^^", Some(a ^ b)),
        };
        match result {
            Some(result) => Ok(result),
            None => self.fail(
                Fault::new(format!("`{a} {sign} {b}` overflows"))
                    .with_help("integers range from -2147483648 to 2147483647, as in TLC"),
            ),
        }
    }
}
