//! Compiling everything that the configuration names into a [`Plan`] and its code.
//!
//! The initial predicate comes first, because its first state decides the layout of slots that all
//! other code uses.

use interleave_model::{ExprKind, Level, Model, Named};
use interleave_syntax::Span;

use super::action::ActionKind;
use super::labels::Labelling;
use super::specification::Spec;
use super::split::{Closed, Subaction};
use super::{Compiler, Context, Env, Map, State};
use crate::bytecode::{ActionLabel, Op, Reg, Side};
use crate::evaluator::guard_index::GuardIndex;
use crate::fault::Fault;
use crate::layout::{Layout, SlotSet};
use crate::machine::{Halted, Machine};
use crate::plan::{Action, AtomId, Check, CompiledSpec, EntryPoint, Plan, Predicate};
use crate::symmetry::Symmetry;
use crate::values::Value;
use crate::{Evaluator, Optimisations};

pub(super) struct Planner<'a> {
    pub compiler: Compiler<'a>,
    pub plan: Plan,
    pub code: CompiledSpec,
    /// Every action builds this state.
    next_state: State,
    /// This numbers the subactions of `Next` by their conjuncts, so that fairness can find them.
    pub actions: Map<Vec<Closed>, u32>,
    /// This numbers the atoms by their formula, and by whether they belong to a property.
    pub atoms: Map<(Closed, bool), AtomId>,
    /// While a property is being compiled, this collects its partial atoms.
    pub partial_atoms: Option<Vec<AtomId>>,
    pub temporal_nodes: usize,
    /// The specification has a conjunct `[]P` for each of these. Every step must lead to them.
    pub always: Vec<Closed>,
}

pub(super) fn closed(named: &Named) -> Closed {
    (named.expr, Env::default())
}

/// Compiles everything that the configuration names. It fails if the specification or a property
/// has a form that cannot be checked.
pub fn compile(
    model: &Model,
    optimisations: Optimisations,
    seed: u64,
) -> Result<(Evaluator, Plan), Fault> {
    let mut planner = Planner::new(model, optimisations, seed)?;
    let outcome = planner.plan_model();
    let compiled = planner.finish()?;
    outcome.map(|()| compiled)
}

/// Compiles a model with all optimisations, and prints its slots and bytecode. `source` gives the
/// text of a span. This is a tool for contributors, and its format may change.
#[cfg(not(target_family = "wasm"))]
pub fn disassemble<'a>(model: &Model, source: impl Fn(Span) -> &'a str) -> Result<String, Fault> {
    let mut planner = Planner::new(model, Optimisations::default(), 0)?;
    let outcome = planner.plan_model();
    let Compiler { machine, is_constant, limit_error, .. } = &planner.compiler;
    if let Some(fault) = limit_error {
        return Err(fault.clone());
    }
    outcome?;
    let disassembler = crate::bytecode::disassembler::Disassembler {
        machine,
        is_constant,
        source: &|span| source(span),
    };
    Ok(disassembler.listing(&planner.code, &planner.plan))
}

/// Returns the states for a state function of one side or, without a side, for an action.
pub(super) fn states(side: Option<Side>) -> (State, State) {
    match side {
        Some(side) => (State::Loaded(side), State::Missing),
        None => (State::Loaded(Side::Source), State::Loaded(Side::Successor)),
    }
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        model: &'a Model,
        optimisations: Optimisations,
        seed: u64,
    ) -> Result<Planner<'a>, Fault> {
        if model.variables.len() > usize::from(u16::MAX / 2) {
            return Err(Fault::new(format!("a spec may have at most {} variables", u16::MAX / 2)));
        }
        let variable_names = model.variables.iter().map(|var| var.name.clone()).collect();
        let machine = Machine::new(&model.names, variable_names, seed);
        let mut compiler = Compiler::new(model, machine, optimisations);
        let next_state = compiler.new_state(true, None);
        let plan = Plan::default();
        let code = CompiledSpec::default();
        Ok(Planner {
            compiler,
            plan,
            code,
            next_state,
            actions: Map::default(),
            atoms: Map::default(),
            temporal_nodes: 0,
            partial_atoms: None,
            always: Vec::new(),
        })
    }

    pub(super) fn finish(mut self) -> Result<(Evaluator, Plan), Fault> {
        let ops = &self.compiler.machine.program.ops;
        let actions =
            self.code.actions.iter().map(|action| &ops[action.entry_point.entry as usize..]);
        self.code.guards = GuardIndex::new(actions, |register| self.compiler.constant_in(register));
        let evaluator = Evaluator::new(self.compiler.machine, self.code);
        self.compiler.limit_error.map_or(Ok((evaluator, self.plan)), Err)
    }

    fn plan_model(&mut self) -> Result<(), Fault> {
        let model = self.compiler.model;
        self.plan.assumptions = self.constant_checks(&model.assumptions);
        self.plan.postconditions = self.constant_checks(&model.postconditions);
        self.compiler.is_impure = false;
        let Some((Spec { initial, next: Some(next), fairness, always }, named)) = self.spec()?
        else {
            self.describe_spec(&[], &[]);
            return Ok(());
        };
        self.always = always;
        self.plan.has_behaviour = true;
        self.code.symmetry =
            model.symmetry.as_ref().map(|named| self.symmetry(named)).transpose()?;
        let init = self.initial(&[&initial[..], &self.always].concat(), named[0]);
        self.choose_layout(init);
        for subaction in self.compiler.subactions(next) {
            let action = self.subaction(subaction.clone(), named[1].span);
            self.actions.entry(subaction.conjuncts).or_insert(action as u32);
        }

        let successor = Some(Side::Successor);
        self.plan.invariants = self.checks(&model.invariants, successor);
        self.plan.constraints = self.checks(&model.constraints, successor);
        self.plan.action_constraints = self.checks(&model.action_constraints, None);
        for named in &model.possible {
            let is_step = model[named.expr].level >= Level::Action;
            let check = self.check(named, closed(named), if is_step { None } else { successor });
            self.plan.possible.push((check, is_step));
        }
        for named in model.properties.iter() {
            self.property(named)?;
        }
        self.describe_spec(&initial, &fairness);
        self.plan.has_fairness = !fairness.is_empty();
        if !self.plan.temporal.is_empty() {
            self.plan.fairness = fairness
                .into_iter()
                .map(|formula| self.fairness(formula))
                .collect::<Result<_, _>>()?;
        }
        self.code.view = model.view.as_ref().map(|named| self.view(closed(named)));
        self.plan.is_impure = self.compiler.is_impure;
        self.code.alias =
            model.alias.as_ref().map(|named| self.entry_point(closed(named), states(None)));
        self.plan.uses_trace = self.compiler.uses_trace;
        self.plan.has_view_alone = self.code.view.is_some() && self.code.symmetry.is_none();
        self.plan.has_reduction = self.code.view.is_some() || self.code.symmetry.is_some();
        Ok(())
    }

    /// Compiles an entry point, with a cache of its own.
    pub(super) fn entry(
        &mut self,
        span: Span,
        build: impl FnOnce(&mut Compiler<'a>),
    ) -> EntryPoint {
        let compiler = &mut self.compiler;
        let (entry, dependencies) = compiler.entry(span, build);
        let cache = compiler.optimisations.caches.then(|| compiler.machine.caches.add());
        // What is random or prints must run every time.
        let mut reads = if compiler.optimisations.caches && !dependencies.is_impure {
            dependencies.slots
        } else {
            SlotSet::ALL
        };
        reads.add(SlotSet::INITIAL_STATE);
        EntryPoint { entry, cache, reads, span }
    }

    /// Compiles an entry point that gives the value of an expression.
    pub(super) fn entry_point(
        &mut self,
        (expr, env): Closed,
        (now, next): (State, State),
    ) -> EntryPoint {
        self.entry(self.compiler.model[expr].span, |compiler| {
            let src = compiler.value(expr, Context { env, now, next });
            compiler.emit(Op::Halt { src });
        })
    }

    pub(super) fn add_predicate(&mut self, parts: Vec<EntryPoint>) -> Predicate {
        self.code.predicates.push(parts);
        Predicate(self.code.predicates.len() - 1)
    }

    /// Compiles a state predicate of one side or, without a side, an action.
    pub(super) fn predicate(&mut self, formula: Closed, side: Option<Side>) -> Predicate {
        let is_split = self.compiler.optimisations.splitting && side == Some(Side::Successor);
        let parts =
            if is_split { self.compiler.conjuncts(formula, Level::State) } else { vec![formula] };
        let parts = parts.into_iter().map(|part| self.entry_point(part, states(side))).collect();
        self.add_predicate(parts)
    }

    /// Compiles `e' # e`. Returns `None` if that holds for every step that changes the state.
    pub(super) fn change_of(&mut self, (expr, env): Closed) -> Option<Predicate> {
        let model = self.compiler.model;
        let (now, next) = states(None);
        let parts = self.compiler.components(expr, Context { env, now, next });
        let is_part = |index| {
            parts.iter().any(
                |&(part, _)| matches!(model[part].kind, ExprKind::Variable(var) if var.0 == index),
            )
        };
        if (0..model.variables.len() as u32).all(is_part) {
            return None;
        }
        let entry_point = self.entry(model[expr].span, |compiler| {
            let to = compiler.new_jump_label();
            compiler.changed(expr, Context { env, now, next }, false, true, to);
            let src = compiler.outcome(true, to);
            compiler.emit(Op::Halt { src });
        });
        Some(self.add_predicate(vec![entry_point]))
    }

    pub(super) fn check(&mut self, named: &Named, formula: Closed, side: Option<Side>) -> Check {
        Check {
            name: named.name.clone(),
            span: named.span,
            predicate: self.predicate(formula, side),
            is_quantified: false,
        }
    }

    fn checks(&mut self, all: &[Named], side: Option<Side>) -> Vec<Check> {
        all.iter().map(|named| self.check(named, closed(named), side)).collect()
    }

    fn constant_checks(&mut self, all: &[Named]) -> Vec<Check> {
        let check = |named: &Named| {
            let entry_point = self.entry_point(closed(named), (State::Missing, State::Missing));
            Check {
                name: named.name.clone(),
                span: named.span,
                predicate: self.add_predicate(vec![entry_point]),
                is_quantified: false,
            }
        };
        all.iter().map(check).collect()
    }

    fn symmetry(&mut self, named: &Named) -> Result<Symmetry, Fault> {
        let entry_point = self.entry_point(closed(named), (State::Missing, State::Missing));
        if let Some(limit_error) = self.compiler.limit_error.take() {
            return Err(limit_error);
        }
        let machine = &mut self.compiler.machine;
        let set = machine.with_scratch(|machine| {
            machine.evaluate(entry_point.entry).and_then(|set| machine.intern_for_state(set))
        });
        let set = set.map_err(|_| machine.take_fault())?;
        Symmetry::generated_by(machine, set).map_err(|fault| fault.at(named.span))
    }

    fn view(&mut self, formula: Closed) -> Vec<EntryPoint> {
        let (expr, env) = self.compiler.open(formula);
        let parts = match &self.compiler.model[expr].kind {
            ExprKind::Tuple(items) if !items.is_empty() => items.clone(),
            _ => vec![expr],
        };
        parts
            .into_iter()
            .map(|part| self.entry_point((part, env), states(Some(Side::Successor))))
            .collect()
    }

    fn fallback_label(&mut self, name: &str, span: Span) -> u32 {
        self.compiler.add_action_label(ActionLabel {
            name: name.into(),
            span,
            args: Vec::new(),
            has_inner: false,
        })
    }

    pub(super) fn initial(&mut self, conjuncts: &[Closed], named: &Named) -> Action {
        let model = self.compiler.model;
        let now = self.compiler.new_state(false, None);
        let def = conjuncts.first().and_then(|&(expr, _)| self.compiler.labelling_call(expr));
        let label = self.fallback_label("Init", def.map_or(named.span, |def| model[def].span));
        let entry_point = self.entry(named.span, |compiler| {
            for &(expr, env) in conjuncts {
                compiler.action(
                    expr,
                    Context { env, now, next: State::Missing },
                    ActionKind::Initial,
                    Labelling::Off,
                );
            }
            compiler.emit(Op::Emit);
        });
        let action = Action { entry_point, label, cells: first_cell(now) };
        self.code.initial = Some(action);
        action
    }

    /// Lays states out by the first initial one.
    fn choose_layout(&mut self, Action { entry_point, cells, .. }: Action) {
        let is_split = self.compiler.optimisations.slots && self.compiler.limit_error.is_none();
        let sample = if is_split {
            self.compiler
                .speculate_with_limit(SAMPLE_WORK, |machine| sample(machine, entry_point, cells))
        } else {
            None
        };
        let mut sample = sample.unwrap_or(vec![Value::UNSET; self.compiler.model.variables.len()]);
        let machine = &mut self.compiler.machine;
        if let Some(symmetry) = &mut self.code.symmetry {
            // A permutation must only move slots, so a function whose domain it changes is not
            // split.
            for value in &mut sample {
                if !symmetry.keeps_domain(machine, *value) {
                    *value = Value::UNSET;
                }
            }
        }
        machine.states.set_layout(Layout::new(&machine.heap, &sample));
    }

    /// Compiles a subaction, and returns its number. Without a name of its own it is placed at
    /// `fallback`.
    pub(super) fn subaction(&mut self, subaction: Subaction, fallback: Span) -> usize {
        let now = State::Loaded(Side::Source);
        let next = self.next_state;
        let span = self.compiler.model[subaction.conjuncts[subaction.core].0].span;
        let always = self.always.clone();
        let mut label =
            if subaction.name.is_none() { self.fallback_label("Next", fallback) } else { 0 };
        let entry_point = self.entry(span, |compiler| {
            if let Some((def, env)) = subaction.name {
                label = compiler.new_action_label(def, Context { env, now, next });
            }
            for (index, &(expr, env)) in subaction.conjuncts.iter().enumerate() {
                compiler.action(
                    expr,
                    Context { env, now, next },
                    ActionKind::Next,
                    subaction.labelling(index, label),
                );
            }
            for &(expr, env) in &always {
                compiler.guard(expr, Context { env, now, next }.primed());
            }
            compiler.emit(Op::Emit);
        });
        self.code.actions.push(Action { entry_point, label, cells: first_cell(next) });
        self.code.actions.len() - 1
    }
}

/// Finding the first initial state may take this much work.
const SAMPLE_WORK: u64 = 100_000_000;

fn first_cell(state: State) -> Reg {
    if let State::Building { first, .. } = state { first } else { 0 }
}

/// Returns the variables' values in the first initial state.
fn sample(machine: &mut Machine, initial: EntryPoint, cells: Reg) -> Option<Vec<Value>> {
    let choice_base = machine.backtracker.start_search();
    let mut state = None;
    if let Ok(Halted::Emitted) = machine.run(initial.entry, choice_base) {
        let cells = cells..cells + machine.states.variable_names.len() as Reg;
        let value = |cell| machine.intern_for_state(machine.get(cell)).unwrap_or(Value::UNSET);
        state = Some(cells.map(value).collect());
    }
    machine.backtracker.end_search(&mut machine.registers, choice_base);
    state
}
