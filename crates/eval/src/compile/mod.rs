//! The model to bytecode.
//!
//! Definitions are expanded in place, with lazy arguments, unless they are recursive or large. Any expression
//! that turns out to depend on nothing is run at once and replaced by its value.

mod action;
mod analysis;
mod apply;
mod assembler;
mod binders;
mod condition;
mod constant_folding;
mod env;
mod formulas;
mod planner;
mod procedures;
mod query;
mod random;
mod split;
mod temporal;
mod value;

use hashbrown::HashMap;
use interleave_model::{ExprId, InstanceId, Model};
use interleave_syntax::Span;

pub use formulas::{Closure, Disjunct, FormulaCompiler, When};
pub use planner::compile;
pub use query::{Query, Reason};

use crate::Optimisations;
use crate::bytecode::{Op, ProcedureId, Reg, Side, Target};
use crate::layout::SlotSet;
use crate::machine::Machine;
use crate::values::Value;
use env::Env;

type Map<K, V> = HashMap<K, V, foldhash::fast::FixedState>;

/// Where variables get their values from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State {
    Missing,
    /// There is no state either: this would follow the next one, inside a prime.
    AfterNext,
    Loaded(Side),
    /// A state that an action is giving values, one register a variable.
    Building {
        first: Reg,
        primed: bool,
        /// The instance whose variables have registers of their own, after those of the model's.
        fresh: Option<InstanceId>,
    },
}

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

/// What a piece of code depends on. Registers, lazy arguments and units are numbered as they are made, so
/// code depends on nothing outside itself when the oldest that it uses are its own.
#[derive(Clone, Copy, Debug)]
struct Dependencies {
    register: Reg,
    /// The first register of a state being built.
    building: Reg,
    thunk: u32,
    /// A unit whose code is not finished.
    unfinished: u32,
    slots: SlotSet,
    /// It holds a constant that could not be worked out in advance.
    has_deferred_constant: bool,
    is_impure: bool,
}

impl Dependencies {
    const NOTHING: Dependencies = Dependencies {
        register: Reg::MAX,
        building: Reg::MAX,
        thunk: u32::MAX,
        unfinished: u32::MAX,
        slots: SlotSet::NONE,
        has_deferred_constant: false,
        is_impure: false,
    };

    fn add(&mut self, other: Dependencies) {
        self.register = self.register.min(other.register);
        self.building = self.building.min(other.building);
        self.thunk = self.thunk.min(other.thunk);
        self.unfinished = self.unfinished.min(other.unfinished);
        self.slots.add(other.slots);
        self.has_deferred_constant |= other.has_deferred_constant;
        self.is_impure |= other.is_impure;
    }

    /// Leaves out what was made since `start`.
    fn outside(self, start: Checkpoint) -> Dependencies {
        let older = |used: u32, first: u32| if used < first { used } else { u32::MAX };
        Dependencies {
            register: older(self.register, start.register),
            building: older(self.building, start.register),
            thunk: older(self.thunk, start.thunk),
            unfinished: older(self.unfinished, start.procedure),
            ..self
        }
    }

    /// Whether it depends on the loaded states at most.
    fn is_self_contained(self) -> bool {
        self.register.min(self.building).min(self.unfinished) == u32::MAX
    }

    fn is_constant(self) -> bool {
        // A lazy value from outside that is drawn at random differs from one evaluation to the next.
        let uses_impure_thunk = self.is_impure && self.thunk != u32::MAX;
        self.is_self_contained() && self.slots == SlotSet::NONE && !uses_impure_thunk
    }
}

/// The counts of things made when some code began.
#[derive(Clone, Copy, Debug)]
struct Checkpoint {
    item: usize,
    register: Reg,
    thunk: u32,
    procedure: ProcedureId,
}

struct Compiler<'a> {
    model: &'a Model,
    optimisations: Optimisations,
    machine: Machine,
    /// The heap's number for each of the model's names.
    names: Vec<u32>,
    analysis: analysis::Analysis,
    scopes: env::Scopes,
    builder: assembler::Builder,
    procedures: Map<procedures::ProcedureKey, procedures::Callee>,
    /// The units that use names bound around the current piece of code.
    local_procedures: Vec<procedures::ProcedureKey>,
    /// By unit number, once finished.
    procedure_dependencies: Map<u32, Dependencies>,
    constants: Map<Value, Reg>,
    is_constant: Vec<bool>,
    /// The unit that new registers belong to.
    owner: Option<ProcedureId>,
    dependencies: Dependencies,
    /// The innermost expression that the user wrote.
    span: Option<Span>,
    depth: usize,
    speculation_work_left: u64,
    /// Whether the model asks about the run, so that a prime matters even to what reads no variable.
    reads_the_run: bool,
    /// Whether `\/` and `\E` branch even without primes, as TLC's do, because steps are being counted.
    branches_on_guards: bool,
    is_impure: bool,
    /// Inside the second way to apply a function. It has no second ways itself, or code would double at each level.
    is_in_fallback: bool,
    uses_trace: bool,
    /// Whether anything impure other than printing was compiled.
    is_nondeterministic: bool,
    /// While it is `Some`, each CASE notes which of its conditions are true, and is listed here.
    noted_cases: Option<Vec<ExprId>>,
    /// Set when a limit of the compiler was passed. The code is then worthless.
    limit_error: Option<crate::Fault>,
}

/// Expressions and the definitions they use, one inside another. Each level takes native stack.
const MAX_DEPTH: usize = 500;
/// Registers, bindings and instructions together.
const MAX_SIZE: usize = 8_000_000;

impl<'a> Compiler<'a> {
    /// Adds to whatever code the machine has.
    fn new(model: &'a Model, mut machine: Machine, optimisations: Optimisations) -> Compiler<'a> {
        let analysis = analysis::Analysis::new(model);

        Compiler {
            model,
            optimisations,
            names: model.names.iter().map(|name| machine.heap.name(name)).collect(),
            is_constant: vec![false; machine.registers.len()],
            machine,
            reads_the_run: model.exprs.iter().any(|expr| matches!(expr.kind, interleave_model::ExprKind::Builtin(op, _) if op.reads_the_run()) ),
            analysis,
            scopes: Default::default(),
            builder: Default::default(),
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
        let from = self.builder.length();
        self.scopes.is_emitting = true;
        self.span = Some(span);
        let ((), dependencies) = self.isolated(build);
        self.scopes.is_emitting = false;
        for cell in self.end_entry_point() {
            self.builder.insert(from, Op::Clear { cell });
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
            + self.builder.length()
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            item: self.builder.length(),
            register: self.machine.registers.len() as Reg,
            thunk: self.scopes.thunk_count(),
            procedure: self.machine.program.procedures.len() as u32,
        }
    }

    /// Runs `build`, and returns what its code uses from outside without counting that as used here.
    fn isolated<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (T, Dependencies) {
        let start = self.checkpoint();
        let outer = std::mem::replace(&mut self.dependencies, Dependencies::NOTHING);
        let result = build(self);
        (result, std::mem::replace(&mut self.dependencies, outer).outside(start))
    }

    /// Goes one level down, to `expr`. Returns the span for `leave`, or nothing once a limit is passed.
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
        self.limit_error
            .get_or_insert(crate::Fault { span: self.span, ..crate::Fault::new(message) });
    }
}
