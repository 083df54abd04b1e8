//! Compiling expressions after the search's own, such as watches and pictures.
//!
//! They may come from another load of the same sources, as names are matched by their text.

use interleave_model::{ExprId, Level, Model};
use interleave_syntax::Span;

use super::{Compiler, Context, Env, State};
use crate::bytecode::{Op, Side, Target};
use crate::fault::Fault;
use crate::machine::Machine;
use crate::values::Value;
use crate::{Describer, Optimisations};

/// This is a compiled expression about the successor or, if it has primes, about the step to it.
#[derive(Clone, Copy, Debug)]
pub struct Query {
    entry: Target,
    span: Span,
}

impl Describer<'_> {
    /// Lends the machine to a compiler, which adds to its code.
    pub(super) fn with_compiler<T>(
        &mut self,
        model: &Model,
        task: impl FnOnce(&mut Compiler) -> T,
    ) -> Result<T, Fault> {
        let machine = &mut self.evaluator.machine;
        let names = model.variables.iter().map(|variable| &variable.name);
        if names.ne(&machine.states.variable_names) {
            return Err(Fault::new("an animation may not declare variables of its own"));
        }
        let mut compiler = Compiler::new(model, std::mem::take(machine), Optimisations::default());
        let result = task(&mut compiler);
        *machine = compiler.machine;
        compiler.limit_error.map_or(Ok(result), Err)
    }

    /// Compiles an expression of `model`.
    pub fn query(&mut self, model: &Model, expr: ExprId) -> Result<Query, Fault> {
        self.with_compiler(model, |compiler| {
            compiler.query(expr, compiler.context_of_step(expr, Env::default()))
        })
    }

    /// Evaluates a query in the loaded step.
    pub fn answer(&mut self, query: Query) -> Result<Value, Fault> {
        answer(&mut self.evaluator.machine, query)
    }
}

pub(super) fn answer(machine: &mut Machine, query: Query) -> Result<Value, Fault> {
    let value = machine.with_scratch(|machine| {
        let value = machine.evaluate(query.entry)?;
        let is_small = machine.heap.max_size(value).is_some_and(|size| size <= 1 << 10);
        let value = if is_small { machine.materialize(value)? } else { value };
        machine.heap.intern(value).map_or_else(|| machine.intern_for_state(value), Ok)
    });
    value.map_err(|_| machine.take_fault_at(query.span))
}

impl Compiler<'_> {
    pub(super) fn context_of_step(&self, expr: ExprId, env: Env) -> Context {
        let successor = State::Loaded(Side::Successor);
        match self.level(expr, env) {
            Level::Action => Context { env, now: State::Loaded(Side::Source), next: successor },
            _ => Context { env, now: successor, next: State::Missing },
        }
    }

    pub(super) fn query(&mut self, expr: ExprId, context: Context) -> Query {
        let span = self.model[expr].span;
        let (entry, _) = self.entry(span, |this| {
            let src = this.value(expr, context);
            this.emit(Op::Halt { src });
        });
        Query { entry, span }
    }
}
