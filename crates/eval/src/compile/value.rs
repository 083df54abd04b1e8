//! Expressions for their values.

use interleave_model::{Builtin, ExprId, ExprKind, NameId, Update};

use super::env::{Binding, Name, Unfolding};
use super::procedures::Role;
use super::{Compiler, Context, State};
use crate::bytecode::{Collection, Op, Reg, Shape, Side, Target};
use crate::fault::Fault;
use crate::layout::SlotSet;
use crate::values::{Kind, Value};

impl Compiler<'_> {
    /// Emits code for `expr`, and returns the register that then holds its value. It must not be written to.
    pub(super) fn value(&mut self, expr: ExprId, context: Context) -> Reg {
        if let Some(literal) = self.literal(expr) {
            return literal;
        }
        let Some(outer) = self.descend(expr) else { return self.constant(Value::FALSE) };
        let start = self.checkpoint();
        let (result, dependencies) = self.isolated(|this| {
            let (expr, context) = this.unfold(expr, context, Unfolding::Inline);
            this.set_span(expr);
            this.unfolded_value(expr, context)
        });
        let result = self.fold(start, result, dependencies);
        self.ascend(outer);
        result
    }

    pub(super) fn literal(&mut self, expr: ExprId) -> Option<Reg> {
        let value = match self.model[expr].kind {
            ExprKind::Bool(truth) => Value::bool(truth),
            ExprKind::Int(number) => {
                let number = self.machine.heap.int(number);
                self.machine.heap.intern(number)?
            }
            ExprKind::Str(name) => Value::string(self.names[name.0 as usize]),
            ExprKind::ModelValue(name) => {
                self.machine.heap.model_value(self.names[name.0 as usize])
            }
            _ => return None,
        };
        Some(self.constant(value))
    }

    fn values(&mut self, exprs: &[ExprId], context: Context) -> Vec<Reg> {
        exprs.iter().map(|&expr| self.value(expr, context)).collect()
    }

    pub(super) fn make(&mut self, shape: Shape, items: &[Reg]) -> Reg {
        let items = self.operand_list(items);
        self.compute(|dst| Op::Make { shape, dst, items })
    }

    /// `value` of an expression that is peeled already.
    pub(super) fn unfolded_value(&mut self, expr: ExprId, context: Context) -> Reg {
        if let Some(thunk) = self.thunk_named(expr, context.env) {
            return self.force(thunk, context);
        }
        if self.is_condition(expr) {
            return self.truth_value(expr, context);
        }
        match &self.model[expr].kind {
            ExprKind::Variable(_) | ExprKind::Mapped { .. } => self.variable(expr, context.now),
            ExprKind::Local(local, _) => {
                self.local(self.scopes.find(context.env, Name::Local(*local)))
            }
            ExprKind::Call(def, args) => self.call(*def, args, context, Role::Value, &[]),
            ExprKind::Builtin(op, args) => self.builtin(*op, args, context),
            ExprKind::If(..) | ExprKind::Case { .. } => {
                self.conditional_value(expr, context, &mut Self::value)
            }
            ExprKind::Choose(bound, body) => self.choose(bound, *body, context),
            ExprKind::Filter(bound, body) => self.comprehension(
                std::slice::from_ref(bound),
                *body,
                context,
                Collection::Subset,
                None,
            ),
            ExprKind::Function(bounds, body) => {
                self.comprehension(bounds, *body, context, Collection::Function, None)
            }
            ExprKind::SetMap(bounds, body) => self.set_map(bounds, *body, context),
            ExprKind::Set(items) => self.collection(Shape::Set, items, context),
            ExprKind::Tuple(items) => self.collection(Shape::Tuple, items, context),
            ExprKind::Product(items) => self.collection(Shape::Product, items, context),
            ExprKind::Record(fields) => self.record(Shape::Record, fields, context),
            ExprKind::RecordSet(fields) => self.record(Shape::RecordSet, fields, context),
            ExprKind::Apply(function, key) => self.apply(*function, *key, context),
            ExprKind::Except(base, updates) => {
                let base = self.value(*base, context);
                self.except(base, None, updates, context)
            }
            ExprKind::Prime(inner) => self.value(*inner, context.primed()),
            _ => self.literal(expr).unwrap_or_else(|| self.no_value(expr)),
        }
    }

    fn no_value(&mut self, expr: ExprId) -> Reg {
        let fault = match &self.model[expr].kind {
            ExprKind::Unsupported { message, help } => {
                Fault { help: help.clone(), ..Fault::new(message) }
            }
            ExprKind::Lambda(..) => Fault::new("an operator stands where a value is needed"),
            _ => Fault::new("a temporal formula has no value in a single state or step"),
        };
        self.raise(fault, &[])
    }

    fn local(&mut self, binding: Option<Binding>) -> Reg {
        let Some(Binding::Value(src) | Binding::Argument(src)) = binding else {
            return self.raise(Fault::new("this name has no value here"), &[]);
        };
        if self.constant_in(src).is_none() {
            self.dependencies.register = self.dependencies.register.min(src);
        }
        if let Some(Binding::Argument(_)) = binding {
            self.emit(Op::Rethrow { src });
        }
        src
    }

    fn collection(&mut self, shape: Shape, items: &[ExprId], context: Context) -> Reg {
        let items = self.values(items, context);
        self.make(shape, &items)
    }

    fn record(&mut self, shape: Shape, fields: &[(NameId, ExprId)], context: Context) -> Reg {
        let field = |&(name, expr): &(NameId, ExprId)| {
            (Value::string(self.names[name.0 as usize]), self.value(expr, context))
        };
        let mut fields: Vec<(Value, Reg)> = fields.iter().map(field).collect();
        fields.sort_by(|a, b| self.machine.heap.compare(a.0, b.0));
        let names: Vec<Value> = fields.iter().map(|field| field.0).collect();
        let domain = self.machine.heap.make(Kind::Set, &names);
        match self
            .machine
            .heap
            .intern(domain)
            .filter(|_| names.windows(2).all(|pair| pair[0] != pair[1]))
        {
            Some(domain) => {
                let domain = self.constant(domain);
                self.make(
                    shape,
                    &[domain]
                        .into_iter()
                        .chain(fields.iter().map(|field| field.1))
                        .collect::<Vec<_>>(),
                )
            }
            None => self.raise(Fault::new("this record names a field twice"), &[]),
        }
    }

    /// The register of a variable, or of an instance's variable, in a state that is being built.
    pub(super) fn cell_of(&self, expr: ExprId, state: State) -> Option<(Reg, u16)> {
        let State::Building { first, fresh, .. } = state else { return None };
        let var = match self.model[expr].kind {
            ExprKind::Variable(var) => var.0,
            ExprKind::Mapped { instance, index, .. } if fresh == Some(instance) => {
                self.model.variables.len() as u32 + index
            }
            _ => return None,
        };
        Some((first + var, var as u16))
    }

    pub(super) fn use_slots(&mut self, side: Side, var: u16) {
        for slot in self.machine.states.variable(side, var).slots() {
            self.dependencies.slots.insert(slot);
        }
    }

    pub(super) fn use_building(&mut self, state: State) {
        if let State::Building { first, .. } = state {
            self.dependencies.building = self.dependencies.building.min(first);
        }
    }

    pub(super) fn variable(&mut self, expr: ExprId, state: State) -> Reg {
        match (state, self.cell_of(expr, state), &self.model[expr].kind) {
            (State::Building { primed, .. }, Some((cell, var)), _) => {
                self.use_building(state);
                self.compute(|dst| Op::LoadAssigned { dst, cell, var, primed })
            }
            (State::Loaded(side), _, ExprKind::Variable(var)) => {
                let (var, place) = (var.0 as u16, self.machine.states.variable(side, var.0 as u16));
                self.use_slots(side, var);
                let slot = place.slot as u32;
                self.compute(|dst| {
                    if place.parts == 0 {
                        Op::Load { dst, slot }
                    } else {
                        Op::LoadWhole { dst, side, var }
                    }
                })
            }
            _ => self
                .raise(Fault::new("this variable has no value here: there is no such state"), &[]),
        }
    }

    /// The side and number of the variable that `expr` is, if it is loaded and split.
    pub(super) fn split_variable(&self, expr: ExprId, state: State) -> Option<(Side, u16)> {
        let (ExprKind::Variable(var), State::Loaded(side)) = (&self.model[expr].kind, state) else {
            return None;
        };
        (self.machine.states.variable(side, var.0 as u16).parts > 0).then_some((side, var.0 as u16))
    }

    pub(super) fn part(&mut self, side: Side, var: u16, key: Reg) -> Reg {
        let place = self.machine.states.variable(side, var);
        match self.constant_in(key).and_then(|key| place.part(&self.machine.heap, key)) {
            Some(slot) => {
                self.dependencies.slots.insert(place.slot);
                self.dependencies.slots.insert(slot);
                self.compute(|dst| Op::LoadPart { dst, side, var, slot: slot as u32, key })
            }
            None => {
                self.use_slots(side, var);
                self.compute(|dst| Op::LoadAt { dst, side, var, key })
            }
        }
    }

    /// With `patched`, `base` is `KEEP`, and the result may be a patch of that variable.
    pub(super) fn except(
        &mut self,
        base: Reg,
        patched: Option<u16>,
        updates: &[Update],
        context: Context,
    ) -> Reg {
        let result = self.compute(|dst| Op::Move { dst, src: base });
        for update in updates {
            // A path that leaves the domain changes nothing.
            let (keys, to): (_, Target) =
                (self.values(&update.path, context), self.new_jump_label());
            let mut functions = vec![result];
            for (depth, &key) in keys.iter().enumerate() {
                let function = functions[depth];
                functions.push(self.compute(|dst| match patched.filter(|_| depth == 0) {
                    Some(var) => Op::LookupPatched { dst, var, patch: function, key, to },
                    None => Op::Lookup { dst, function, key, to },
                }));
            }
            let env = self.bind(context.env, update.old, Binding::Value(functions[keys.len()]));
            let mut value = self.value(update.value, context.with(env));
            for (depth, &key) in keys.iter().enumerate().rev() {
                let function = functions[depth];
                self.emit(match patched.filter(|_| depth == 0) {
                    Some(var) => Op::Patch { dst: function, var, patch: function, key, value },
                    None => Op::Replace { dst: function, function, key, value },
                });
                value = function;
            }
            self.place_label(to);
        }
        result
    }

    /// The value of an IF or CASE, whose results `arm` compiles.
    pub(super) fn conditional_value(
        &mut self,
        expr: ExprId,
        context: Context,
        arm: &mut dyn FnMut(&mut Self, ExprId, Context) -> Reg,
    ) -> Reg {
        let dst = self.register();
        let from = self.builder.length();
        let mut only = None;
        self.alternatives(expr, context, &mut |this, result| {
            let is_certain = this.builder.ops(from).next().is_none();
            let src = arm(this, result, context);
            if is_certain { only = Some(src) } else { this.emit(Op::Move { dst, src }) }
        });
        only.unwrap_or(dst)
    }

    fn builtin(&mut self, op: Builtin, args: &[ExprId], context: Context) -> Reg {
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

    /// Compiles `TLCCache(value, key)`. Keeping a pure value would change no result, and a value that
    /// reads variables differs between states, so only an impure constant is kept.
    fn cached_value(&mut self, value: ExprId, key: ExprId, context: Context) -> Reg {
        let from = self.builder.length();
        let (src, dependencies) = self.isolated(|this| this.value(value, context));
        self.dependencies.add(dependencies);
        if !dependencies.is_impure
            || dependencies.slots.has_slots()
            || dependencies.building != Reg::MAX
        {
            return src;
        }
        let evaluation = self.builder.split_off(from);
        let site = self.constant(Value::count(value.0 as usize));
        let key = self.value(key, context);
        let a = self.make(Shape::Tuple, &[site, key]);
        let op = Builtin::TlcCache;
        let dst = self.compute(|dst| Op::Unary { op, dst, a });
        let end = self.new_jump_label();
        self.emit(Op::JumpIfSet { cell: dst, to: end });
        for item in evaluation {
            self.builder.push(item);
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
        // Not a constant's register, or the code before it could be taken for needless.
        let src = self.constant(Value::TRUE);
        self.compute(|dst| Op::Move { dst, src })
    }
}
