//! Compiling the forms that bind a name to each element of a set or sequence: quantifiers, CHOOSE,
//! comprehensions and folds.

use interleave_model::{Bound, DefId, ExprId, ExprKind, Pattern};

use super::env::Binding;
use super::procedures::Role;
use super::{Compiler, Context, Env};
use crate::bytecode::{Closure, Collection, Op, Reg, Shape, Target, cursor};
use crate::fault::Fault;
use crate::values::Kind;

/// A constant set up to this size is enumerated before the search.
const ENUMERATED_IN_ADVANCE: u64 = 4_096;

/// This loop's body is being emitted.
pub(super) struct OpenLoop {
    pub cursor: Reg,
    pub element: Reg,
    body: Target,
    /// A jump here goes on to the next element.
    next: Target,
}

impl Compiler<'_> {
    /// Starts a loop over a set or, with `in_order`, over a sequence.
    pub(super) fn open_loop(&mut self, source: Reg, in_order: bool) -> OpenLoop {
        let cursor = self.registers(cursor::REGISTERS);
        let element = self.register();
        let body = self.new_jump_label();
        let to = self.new_jump_label();
        self.emit(if in_order {
            Op::LoopInOrder { cursor, sequence: source, to }
        } else {
            Op::Loop { cursor, set: source, to }
        });
        self.place_label(body);
        OpenLoop { cursor, element, body, next: to }
    }

    pub(super) fn close_loop(&mut self, open: &OpenLoop) {
        self.place_label(open.next);
        self.emit(Op::Iterate { cursor: open.cursor, element: open.element, to: open.body });
    }

    /// Compiles the set that a bound name ranges over.
    pub(super) fn range_of(&mut self, bound: &Bound, context: Context) -> Reg {
        let Some(set) = bound.set else {
            let help = "write `x \\in S`; a definition like `None == CHOOSE x : x \\notin S` is \
                checked by making it a model value in the configuration: `CONSTANT None = None`";
            return self.raise(
                Fault::new("a name without a set to range over cannot be evaluated")
                    .with_help(help),
                &[],
            );
        };
        let set = self.value(set, context);
        self.enumerated_constant(set, ENUMERATED_IN_ADVANCE)
            .map_or(set, |listed| self.constant(listed))
    }

    pub(super) fn bind_pattern(&mut self, pattern: &Pattern, value: Reg, mut env: Env) -> Env {
        match pattern {
            Pattern::Name(name) => self.bind(env, *name, Binding::Value(value)),
            Pattern::Tuple(names) => {
                let parts = self.unpack(value, names.len());
                for (&name, part) in names.iter().zip(parts) {
                    env = self.bind(env, name, Binding::Value(part));
                }
                env
            }
        }
    }

    /// Returns a register for each item of a tuple.
    pub(super) fn unpack(&mut self, tuple: Reg, count: usize) -> Vec<Reg> {
        let known = self
            .constant_in(tuple)
            .and_then(|tuple| self.machine.heap.items_of(Kind::Tuple, tuple));
        if let Some(items) = known.filter(|items| items.len() == count).map(<[_]>::to_vec) {
            return items.into_iter().map(|item| self.constant(item)).collect();
        }
        let first = self.registers(count as u32);
        let count = count as u32;
        self.emit(Op::Unpack { first, count, tuple });
        (first..first + count).collect()
    }

    /// Binds one element of the product of the bounds' sets.
    fn bind_product(&mut self, bounds: &[Bound], element: Reg, mut env: Env) -> Env {
        let parts =
            if bounds.len() == 1 { vec![element] } else { self.unpack(element, bounds.len()) };
        for (bound, part) in bounds.iter().zip(parts) {
            env = self.bind_pattern(&bound.pattern, part, env);
        }
        env
    }

    fn open_loops(&mut self, bounds: &[Bound], context: Context) -> (Vec<OpenLoop>, Context) {
        let sets: Vec<Reg> = bounds.iter().map(|bound| self.range_of(bound, context)).collect();
        let mut loops = Vec::new();
        let mut env = context.env;
        for (bound, set) in bounds.iter().zip(sets) {
            let open = self.open_loop(set, false);
            env = self.bind_pattern(&bound.pattern, open.element, env);
            loops.push(open);
        }
        (loops, context.with(env))
    }

    /// Tests `\E` if `decisive` is true, and `\A` if it is false. `body` must jump on that truth
    /// value.
    pub(super) fn quantify(
        &mut self,
        bounds: &[Bound],
        context: Context,
        decisive: bool,
        when: bool,
        to: Target,
        body: &mut dyn FnMut(&mut Self, Context, Target),
    ) {
        let (loops, inner) = self.open_loops(bounds, context);
        let end = self.new_jump_label();
        body(self, inner, if when == decisive { to } else { end });
        for open in loops.iter().rev() {
            self.close_loop(open);
        }
        if when != decisive {
            self.emit(Op::Jump { to });
        }
        self.place_label(end);
    }

    pub(super) fn choose(&mut self, bound: &Bound, body: ExprId, context: Context) -> Reg {
        let set = self.range_of(bound, context);
        let found = self.new_jump_label();
        let open = self.open_loop(set, false);
        let env = self.bind_pattern(&bound.pattern, open.element, context.env);
        self.jump(body, context.with(env), true, found);
        self.close_loop(&open);
        self.raise(Fault::new("no element of `{}` satisfies this CHOOSE"), &[set]);
        self.place_label(found);
        open.element
    }

    /// Compiles `{e : x \in S}`.
    pub(super) fn set_map(&mut self, bounds: &[Bound], body: ExprId, context: Context) -> Reg {
        let (loops, inner) = self.open_loops(bounds, context);
        let src = self.value(body, inner);
        self.emit(Op::Push { src });
        for open in loops.iter().rev() {
            self.close_loop(open);
        }
        self.compute(|dst| Op::Collect { into: Collection::Set, dst, cursor: loops[0].cursor })
    }

    /// Compiles a filter or a function, either of which may range over a set that cannot be
    /// enumerated. With `pointwise`, each value comes from a call of that function definition.
    pub(super) fn comprehension(
        &mut self,
        bounds: &[Bound],
        body: ExprId,
        context: Context,
        into: Collection,
        pointwise: Option<DefId>,
    ) -> Reg {
        let sets: Vec<Reg> = bounds.iter().map(|bound| self.range_of(bound, context)).collect();
        let set = if let [set] = sets[..] { set } else { self.make(Shape::Product, &sets) };
        let dst = self.register();
        let end = self.new_jump_label();
        let from = self.assembler.length();
        let open = self.open_loop(set, false);
        let env = self.bind_product(bounds, open.element, context.env);
        let is_filter = into == Collection::Subset;
        let src = if is_filter {
            self.jump(body, context.with(env), false, open.next);
            open.element
        } else if let Some(def) = pointwise {
            self.call(def, &[], context, Role::Value, &[open.element])
        } else {
            self.value(body, context.with(env))
        };
        self.emit(Op::Push { src });
        self.close_loop(&open);
        self.emit(Op::Collect { into, dst, cursor: open.cursor });
        self.place_label(end);
        if self.constant_in(set).is_none_or(|set| set.is_symbolic()) {
            let varies = |&register: &Reg| self.constant_in(register).is_none();
            let captured = self.scopes.reachable(context.env).into_iter().filter(varies).collect();
            let own = open.cursor..self.machine.registers.len() as Reg;
            let is_random = self.analysis.is_random(body);
            let closures = &mut self.machine.program.closures;
            closures.push(Closure {
                is_filter,
                is_random,
                cursor: open.cursor,
                element: open.element,
                captured,
                own,
            });
            self.assembler.insert(
                from,
                Op::MakeClosure { dst, set, closure: closures.len() as u32 - 1, to: end },
            );
        }
        dst
    }

    /// Returns the body of an operator argument, with its parameters bound to registers.
    fn operator_body(
        &mut self,
        operator: ExprId,
        args: &[Reg],
        context: Context,
    ) -> (ExprId, Context) {
        let ExprKind::Lambda(params, body) = &self.model[operator].kind else {
            return (operator, context);
        };
        let bind = |env, (&param, &arg)| self.bind(env, param, Binding::Value(arg));
        (*body, context.with(params.iter().zip(args).fold(context.env, bind)))
    }

    pub(super) fn fold_left(
        &mut self,
        step: ExprId,
        base: ExprId,
        sequence: ExprId,
        context: Context,
    ) -> Reg {
        let src = self.value(base, context);
        let sequence = self.value(sequence, context);
        let dst = self.compute(|dst| Op::Move { dst, src });
        let marks = self.registers(2);
        self.emit(Op::Clear { cell: marks });
        let open = self.open_loop(sequence, true);
        self.emit(Op::CollectGarbage { accumulator: dst, marks });
        let (body, inner) = self.operator_body(step, &[dst, open.element], context);
        let src = self.value(body, inner);
        self.emit(Op::Move { dst, src });
        self.close_loop(&open);
        dst
    }

    pub(super) fn select_seq(&mut self, sequence: ExprId, test: ExprId, context: Context) -> Reg {
        let sequence = self.value(sequence, context);
        let open = self.open_loop(sequence, true);
        let (body, inner) = self.operator_body(test, &[open.element], context);
        self.jump(body, inner, false, open.next);
        self.emit(Op::Push { src: open.element });
        self.close_loop(&open);
        self.compute(|dst| Op::Collect { into: Collection::Sequence, dst, cursor: open.cursor })
    }
}
