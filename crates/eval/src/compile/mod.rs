//! The compiler from the model's IR to bytecode.
//!
//! It makes one pass, as a partial evaluator. Definitions are expanded in place, with lazy
//! arguments, unless they are recursive or large. Any expression that turns out to depend on
//! nothing is run at once and replaced by its value.
//!
//! An expression is compiled in one of three modes:
//!
//! | Mode | Its code | File |
//! | --- | --- | --- |
//! | `value` | Leaves the value in a register | `value.rs` |
//! | `test` | Jumps or falls through | `condition.rs` |
//! | `action` | Assigns variables, and backtracks on failure | `action.rs` |
//!
//! `planner.rs` drives it for a search, `formulas.rs` for proof obligations, and `query.rs` for the
//! explorer.

mod action;
mod analysis;
mod apply;
mod assembler;
mod assignment;
mod binders;
mod builtins;
mod condition;
mod constant_folding;
mod dependencies;
mod env;
mod formulas;
mod labels;
mod membership;
mod planner;
mod procedures;
mod query;
mod random;
mod reasons;
mod specification;
mod split;
mod subscripts;
mod temporal;
mod thunks;
mod unfold;
mod value;
mod variables;

use hashbrown::HashMap;
use interleave_model::{ExprId, ExprKind, InstanceId, Model};
use interleave_syntax::Span;

pub use formulas::{Closure, Disjunct, FormulaCompiler, When};
pub use planner::compile;
#[cfg(not(target_family = "wasm"))]
pub use planner::disassemble;
pub use query::Query;
pub use reasons::Reason;

use crate::bytecode::{Op, ProcedureId, Reg, Side, Target};
use crate::machine::Machine;
use crate::values::Value;
use crate::{Fault, Optimisations};
use dependencies::{Checkpoint, Dependencies};
use env::Env;

type Map<K, V> = HashMap<K, V, foldhash::fast::FixedState>;

/// This says where the code gets the values of variables from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State {
    /// There is no such state, as in an assumption.
    Missing,
    /// There is no such state either, because it would follow the next one. This marks the inside
    /// of a prime.
    AfterNext,
    /// The state is in the machine's slots.
    Loaded(Side),
    /// An action is giving the state its values, in one register for each variable.
    Building {
        first: Reg,
        primed: bool,
        /// The variables of this instance have registers of their own, after those of the model's.
        fresh: Option<InstanceId>,
    },
}

/// An expression is compiled with these bindings, and these states for `x` and `x'`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Context {
    env: Env,
    now: State,
    next: State,
}

impl Context {
    fn constant(env: Env) -> Context {
        Context { env, now: State::Missing, next: State::Missing }
    }

    fn with(self, env: Env) -> Context {
        Context { env, ..self }
    }

    fn primed(self) -> Context {
        Context { now: self.next, next: State::AfterNext, ..self }
    }

    fn is_primed(self) -> bool {
        self.next == State::AfterNext
    }
}

struct Compiler<'a> {
    model: &'a Model,
    optimisations: Optimisations,
    machine: Machine,
    /// This holds the heap's number for each of the model's names.
    names: Vec<u32>,
    analysis: analysis::Analysis,
    scopes: env::Scopes,
    assembler: assembler::Assembler,
    procedures: Map<procedures::ProcedureKey, procedures::Callee>,
    /// These procedures use names bound around the current entry point, so they end with it.
    local_procedures: Vec<procedures::ProcedureKey>,
    /// A procedure has an entry here once its code is finished.
    procedure_dependencies: Map<ProcedureId, Dependencies>,
    /// Each constant has one register, which is never written.
    constants: Map<Value, Reg>,
    /// This says for each register whether it is one of `constants`.
    is_constant: Vec<bool>,
    /// New registers belong to this procedure, whose recursive calls save them.
    owner: Option<ProcedureId>,
    /// The code emitted since the innermost `isolated` began depends on this.
    dependencies: Dependencies,
    /// New instructions get this span, that of the innermost expression that the user wrote.
    span: Option<Span>,
    depth: usize,
    speculation_work_left: u64,
    /// If the model asks about the run, a prime matters even to code that reads no variable.
    reads_the_run: bool,
    /// If steps are being counted, `\/` and `\E` branch even without primes, as TLC's do.
    branches_on_guards: bool,
    /// This is set once code has been compiled that prints, draws or asks about the run.
    is_impure: bool,
    /// This is set inside the fallback of `apply_or_fall_back`. A fallback gets none of its own, or
    /// the code would double at each level.
    is_in_fallback: bool,
    uses_trace: bool,
    /// This is like `is_impure`, but printing does not count.
    is_nondeterministic: bool,
    /// While this is `Some`, each CASE notes which of its conditions are true, and is listed here.
    noted_cases: Option<Vec<ExprId>>,
    /// This is set when a limit of the compiler has been passed. The code is then worthless.
    limit_error: Option<Fault>,
}

/// Expressions and the definitions that they use may nest this deep. Each level takes native stack.
const MAX_DEPTH: usize = 500;
/// There may be this many registers, bindings and instructions together.
const MAX_SIZE: usize = 8_000_000;

impl<'a> Compiler<'a> {
    /// Makes a compiler that adds to whatever code the machine has.
    fn new(model: &'a Model, mut machine: Machine, optimisations: Optimisations) -> Compiler<'a> {
        let analysis = analysis::Analysis::new(model);
        let reads_the_run =
            |kind: &ExprKind| matches!(kind, ExprKind::Builtin(op, _) if op.reads_the_run());

        Compiler {
            model,
            optimisations,
            names: model.names.iter().map(|name| machine.heap.name(name)).collect(),
            is_constant: vec![false; machine.registers.len()],
            machine,
            reads_the_run: model.exprs.iter().any(|expr| reads_the_run(&expr.kind)),
            analysis,
            scopes: Default::default(),
            assembler: Default::default(),
            procedures: Map::default(),
            local_procedures: Vec::new(),
            procedure_dependencies: Map::default(),
            constants: Map::default(),
            owner: None,
            dependencies: Dependencies::NOTHING,
            span: None,
            depth: 0,
            speculation_work_left: constant_folding::TOTAL_SPECULATION_WORK,
            branches_on_guards: !model.possible.is_empty(),
            is_impure: false,
            is_in_fallback: false,
            uses_trace: false,
            is_nondeterministic: false,
            noted_cases: None,
            limit_error: None,
        }
    }

    /// Compiles code that is entered from outside the machine, and returns its address.
    fn entry(&mut self, span: Span, build: impl FnOnce(&mut Self)) -> (Target, Dependencies) {
        let from = self.assembler.length();
        self.scopes.is_emitting = true;
        self.span = Some(span);
        let ((), dependencies) = self.isolated(build);
        self.scopes.is_emitting = false;
        for cell in self.end_entry_point() {
            self.assembler.insert(from, Op::Clear { cell });
        }
        (self.assemble_and_remove(from), dependencies)
    }

    /// Returns what code that reads only the current state must know of the next one.
    fn next_state_key(&self, context: Context) -> State {
        if self.reads_the_run && context.is_primed() { State::AfterNext } else { State::Missing }
    }

    fn size(&self) -> usize {
        self.machine.registers.len()
            + self.scopes.size()
            + self.machine.program.ops.len()
            + self.assembler.length()
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            item: self.assembler.length(),
            register: self.machine.registers.len() as Reg,
            thunk: self.scopes.thunk_count(),
            procedure: self.machine.program.procedures.len() as u32,
        }
    }

    /// Runs `build`, and returns what its code depends on, without adding that to `dependencies`.
    fn isolated<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (T, Dependencies) {
        let start = self.checkpoint();
        let outer = std::mem::replace(&mut self.dependencies, Dependencies::NOTHING);
        let result = build(self);
        (result, std::mem::replace(&mut self.dependencies, outer).outside(start))
    }

    /// Goes one level down, to `expr`. Returns the span for `ascend`, or `None` once a limit is
    /// passed.
    fn descend(&mut self, expr: ExprId) -> Option<Option<Span>> {
        if self.depth >= MAX_DEPTH {
            self.reject(format!(
                "expressions and the definitions they use nest more than {MAX_DEPTH} deep"
            ));
        } else if self.size() > MAX_SIZE {
            self.reject("this is too large to check once its definitions are expanded".into());
        }
        if self.limit_error.is_some() {
            return None;
        }
        self.depth += 1;
        let outer = self.span;
        self.set_span(expr);
        Some(outer)
    }

    fn ascend(&mut self, outer: Option<Span>) {
        self.depth -= 1;
        self.span = outer;
    }

    fn set_span(&mut self, expr: ExprId) {
        let span = self.model[expr].span;
        if !self.analysis.is_built_in(span) {
            self.span = Some(span);
        }
    }

    fn reject(&mut self, message: String) {
        self.limit_error.get_or_insert(Fault { span: self.span, ..Fault::new(message) });
    }
}
