//! Compiling the built-in operators.
//!
//! Most evaluate their arguments and become one instruction, so they need nothing here. Those that
//! take an operator or are lazy have an arm in `builtin`, and the comparisons are in
//! `condition.rs`.

use interleave_model::{Builtin, ExprId};

use super::{Compiler, Context, State};
use crate::bytecode::{Op, Reg, Shape};
use crate::fault::Fault;
use crate::layout::SlotSet;
use crate::values::Value;

impl Compiler<'_> {
    /// Compiles the application of a built-in operator.
    pub(super) fn builtin(&mut self, op: Builtin, args: &[ExprId], context: Context) -> Reg {
        use Builtin::*;
        if op.reads_the_run() || matches!(op, Print | RandomElement | RandomSubset) {
            self.is_impure = true;
            self.uses_trace |= op == Trace;
            self.is_nondeterministic |= op != Print;
            self.dependencies.has_deferred_constant = true;
            self.dependencies.is_impure = true;
            if op.reads_the_run() {
                self.dependencies.slots.add(SlotSet::EVERY_STEP);
            }
        }
        match (op, args) {
            (FoldLeft, &[step, base, sequence]) => {
                return self.fold_left(step, base, sequence, context);
            }
            (SelectSeq, &[sequence, test]) => return self.select_seq(sequence, test, context),
            (TlcCache, &[value, key]) => return self.cached_value(value, key, context),
            (TlcGet, &[key]) => {
                let a = self.value(key, context);
                let has_state = context.now != State::Missing;
                let b = self.constant(if has_state {
                    Value::bool(context.is_primed())
                } else {
                    Value::ABSENT
                });
                return self.compute(|dst| Op::Binary { op, dst, a, b });
            }
            (Trace, _) if context.is_primed() => {
                return self.raise(Fault::new("a primed `Trace` is not supported"), &[]);
            }
            (Assert, &[condition, reason]) => return self.assertion(condition, reason, context),
            _ => {}
        }
        match (op, &self.values(args, context)[..]) {
            (Add, &[a, b]) => self.compute(|dst| Op::Add { dst, a, b }),
            (Sub, &[a, b]) => self.compute(|dst| Op::Sub { dst, a, b }),
            (_, &[a]) => self.compute(|dst| Op::Unary { op, dst, a }),
            (_, &[a, b]) => self.compute(|dst| Op::Binary { op, dst, a, b }),
            (_, args) => {
                let args = self.operand_list(args);
                self.compute(|dst| Op::Native { op, dst, args })
            }
        }
    }

    /// Compiles `TLCCache(value, key)`. Keeping a pure value would change no result, and a value
    /// that reads variables differs between states, so only an impure constant is kept.
    fn cached_value(&mut self, value: ExprId, key: ExprId, context: Context) -> Reg {
        let from = self.assembler.length();
        let (src, dependencies) = self.isolated(|this| this.value(value, context));
        self.dependencies.add(dependencies);
        if !dependencies.is_impure
            || dependencies.slots.has_slots()
            || dependencies.building != Reg::MAX
        {
            return src;
        }
        let evaluation = self.assembler.split_off(from);
        let site = self.constant(Value::count(value.0 as usize));
        let key = self.value(key, context);
        let a = self.make(Shape::Tuple, &[site, key]);
        let op = Builtin::TlcCache;
        let dst = self.compute(|dst| Op::Unary { op, dst, a });
        let end = self.new_jump_label();
        self.emit(Op::JumpIfSet { cell: dst, to: end });
        for item in evaluation {
            self.assembler.push(item);
        }
        self.emit(Op::Binary { op, dst, a, b: src });
        self.place_label(end);
        dst
    }

    fn assertion(&mut self, condition: ExprId, reason: ExprId, context: Context) -> Reg {
        let holds = self.new_jump_label();
        self.jump(condition, context, true, holds);
        let b = self.value(reason, context);
        self.compute(|dst| Op::Binary { op: Builtin::Assert, dst, a: b, b });
        self.place_label(holds);
        // The result must not be a constant's register, or the code before it could be taken for
        // needless.
        let src = self.constant(Value::TRUE);
        self.compute(|dst| Op::Move { dst, src })
    }
}
