//! Compiling expressions for their values.

use interleave_model::{ExprId, ExprKind, NameId, Update};

use super::env::{Binding, Name};
use super::procedures::Role;
use super::unfold::Unfolding;
use super::{Compiler, Context};
use crate::bytecode::{Collection, Op, Reg, Shape};
use crate::fault::Fault;
use crate::values::{Kind, Value};

impl Compiler<'_> {
    /// Emits code for `expr`, and returns the register that then holds its value. It must not be
    /// written to.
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

    pub(super) fn values(&mut self, exprs: &[ExprId], context: Context) -> Vec<Reg> {
        exprs.iter().map(|&expr| self.value(expr, context)).collect()
    }

    pub(super) fn make(&mut self, shape: Shape, items: &[Reg]) -> Reg {
        let items = self.operand_list(items);
        self.compute(|dst| Op::Make { shape, dst, items })
    }

    /// Does the work of `value`, for an expression that is unfolded already.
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

    /// Emits the error for an expression that has no value.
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
        let has_repeats = names.windows(2).any(|pair| pair[0] == pair[1]);
        let Some(domain) = self.machine.heap.intern(domain).filter(|_| !has_repeats) else {
            return self.raise(Fault::new("this record names a field twice"), &[]);
        };
        let mut items = vec![self.constant(domain)];
        items.extend(fields.iter().map(|&(_, value)| value));
        self.make(shape, &items)
    }

    /// Compiles the updates of an EXCEPT. With `patched`, `base` is `KEEP`, and the result may be a
    /// patch of that variable.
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
            let keys = self.values(&update.path, context);
            let to = self.new_jump_label();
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

    /// Compiles an IF or CASE for its value. `arm` compiles each result.
    pub(super) fn conditional_value(
        &mut self,
        expr: ExprId,
        context: Context,
        arm: &mut dyn FnMut(&mut Self, ExprId, Context) -> Reg,
    ) -> Reg {
        let dst = self.register();
        let from = self.assembler.length();
        let mut only = None;
        self.alternatives(expr, context, &mut |this, result| {
            let is_certain = this.assembler.ops(from).next().is_none();
            let src = arm(this, result, context);
            if is_certain { only = Some(src) } else { this.emit(Op::Move { dst, src }) }
        });
        only.unwrap_or(dst)
    }
}
