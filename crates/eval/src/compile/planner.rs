//! From what the configuration names to the code that a search runs.

use interleave_model::{Behaviour, ExprKind, Level, Model, Named};
use interleave_syntax::{Diagnostic, Span};

use super::action::{ActionKind, Labelling};
use super::split::{Closed, Subaction};
use super::{Compiler, Context, Env, Map, State};
use crate::bytecode::{ActionLabel, Op, Reg, Side};
use crate::evaluator::guard_index::GuardIndex;
use crate::fault::Fault;
use crate::layout::{Layout, SlotSet};
use crate::machine::{Halted, Machine};
use crate::plan::{
    Action, AtomId, Check, CompiledSpec, EntryPoint, Plan, Predicate, TemporalProperty,
};
use crate::symmetry::Symmetry;
use crate::values::Value;
use crate::{Evaluator, Optimisations};

pub(super) struct Planner<'a> {
    pub compiler: Compiler<'a>,
    pub plan: Plan,
    code: CompiledSpec,
    /// The state that every action builds.
    next_state: State,
    /// The subactions of `Next`, by their conjuncts.
    pub actions: Map<Vec<Closed>, u32>,
    /// The atoms by their formula, and by whether they belong to a property.
    pub atoms: Map<(Closed, bool), AtomId>,
    /// While a property is being compiled, this collects its partial atoms.
    pub partial_atoms: Option<Vec<AtomId>>,
    pub temporal_nodes: usize,
    /// The predicates `P` of the specification's conjuncts `[]P`. Every step must lead to them.
    pub always: Vec<Closed>,
}

/// The parts of a specification.
#[derive(Default)]
pub(super) struct Spec {
    pub initial: Vec<Closed>,
    pub next: Option<Closed>,
    fairness: Vec<Closed>,
    /// The predicates `P` of the conjuncts `[]P`.
    always: Vec<Closed>,
}

fn closed(named: &Named) -> Closed {
    (named.expr, Env::default())
}

/// Compiles everything that the configuration names. It fails if the specification or a property has
/// a form that cannot be checked.
pub fn compile(
    model: &Model,
    optimisations: Optimisations,
    seed: u64,
) -> Result<(Evaluator, Plan), Fault> {
    let mut planner = Planner::new(model, optimisations, seed)?;
    let outcome = planner.everything();
    let compiled = planner.finish()?;
    outcome.map(|()| compiled)
}

/// The states for a state function of one side, or for an action.
pub(super) fn states(side: Option<Side>) -> (State, State) {
    side.map_or((State::Loaded(Side::Source), State::Loaded(Side::Successor)), |side| {
        (State::Loaded(side), State::Missing)
    })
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

    fn everything(&mut self) -> Result<(), Fault> {
        let model = self.compiler.model;
        self.plan.assumptions = self.constant_checks(&model.assumptions);
        self.plan.postconditions = self.constant_checks(&model.postconditions);
        self.compiler.is_impure = false;
        let Some((Spec { mut initial, next: Some(next), fairness, always }, named)) =
            self.spec()?
        else {
            self.describe_spec(&[], &[]);
            return Ok(());
        };
        let written_initial = initial.len();
        initial.extend(&always);
        self.always = always;
        let conjuncts = initial;
        self.plan.has_behaviour = true;
        self.code.symmetry =
            model.symmetry.as_ref().map(|named| self.symmetry(named)).transpose()?;
        let initial = self.initial(&conjuncts, named[0]);
        self.choose_layout(initial);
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
        self.describe_spec(&conjuncts[..written_initial], &fairness);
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

    /// Records the names that `TLCGet("spec")` lists.
    fn describe_spec(&mut self, initial: &[Closed], fairness: &[Closed]) {
        let model = self.compiler.model;
        let of_checks = |checks: &[Check]| checks.iter().map(|check| check.name.clone()).collect();
        let of_formulas = |formulas: &[Closed]| {
            let name = |&(expr, _): &Closed| match self.compiler.labelling_call(expr) {
                Some(def) => model[def].name.clone(),
                None => "UnnamedAction".to_owned(),
            };
            formulas.iter().map(name).collect()
        };
        let labels = &self.compiler.machine.program.labels;
        let actions =
            self.code.actions.iter().map(|action| labels[action.label as usize].name.clone());
        let plan = &self.plan;
        self.compiler.machine.facts.spec = vec![
            ("inits", of_formulas(initial)),
            ("actions", actions.collect()),
            ("temporals", of_formulas(fairness)),
            ("invariants", of_checks(&plan.invariants)),
            ("impliedinits", of_checks(&plan.initial_checks)),
            ("impliedactions", of_checks(&plan.step_checks)),
            (
                "impliedtemporals",
                plan.temporal.iter().map(|property| property.name.clone()).collect(),
            ),
            ("constraints", of_checks(&plan.constraints)),
            ("actionconstraints", of_checks(&plan.action_constraints)),
            ("variables", model.variables.iter().map(|variable| variable.name.clone()).collect()),
        ];
    }

    /// The parts of the behaviour, and the names that its initial predicate and its action fall back on.
    pub(super) fn spec(&mut self) -> Result<Option<(Spec, [&'a Named; 2])>, Fault> {
        let model = self.compiler.model;
        let named = match &model.behaviour {
            Behaviour::None => return Ok(None),
            Behaviour::InitNext(initial, next) => {
                let spec = Spec {
                    initial: vec![closed(initial)],
                    next: Some(closed(next)),
                    ..Spec::default()
                };
                return Ok(Some((spec, [initial, next])));
            }
            Behaviour::Specification(named) => named,
        };
        let mut spec = Spec::default();
        for (expr, env) in self.compiler.conjuncts(closed(named), Level::Temporal) {
            let reject = |message: &str, help: &str| {
                Err(Fault::new(message).with_help(help).at(model[expr].span))
            };
            match (
                self.compiler.level(expr, env),
                &model[expr].kind,
                self.always_operand((expr, env)),
            ) {
                (Level::Constant | Level::State, ..) => spec.initial.push((expr, env)),
                (Level::Action, ..) => {
                    return reject("an action cannot be a conjunct of a specification", FORM);
                }
                (_, ExprKind::Unsupported { .. }, _) => _ = self.temporal((expr, env), 0)?,
                (_, _, Some((inner, env))) => match model[inner].kind {
                    ExprKind::OrStutter { .. } if spec.next.is_some() => {
                        let help = "join them into one: `[][[A]_v /\\ [B]_w]_<<v, w>>`";
                        return reject(
                            "a specification with a second `[][Next]_vars` is not supported",
                            help,
                        );
                    }
                    ExprKind::OrStutter { action, subscript } => {
                        spec.next = Some((action, env));
                        self.check_subscript((subscript, env));
                    }
                    _ if self.compiler.level(inner, env) < Level::Action => {
                        spec.always.push((inner, env))
                    }
                    _ => {
                        return reject(
                            "`[]` is applied to an action that does not allow stuttering",
                            FORM,
                        );
                    }
                },
                _ => spec.fairness.push((expr, env)),
            }
        }
        let missing = match spec {
            Spec { next: None, .. } => "no conjunct `[][Next]_vars`",
            _ if spec.initial.is_empty() && !model.variables.is_empty() => "no initial predicate",
            _ => return Ok(Some((spec, [named, named]))),
        };
        Err(Fault::new(format!("the specification `{}` has {missing}", named.name))
            .with_help(FORM)
            .at(named.span))
    }

    /// By its meaning, `[][Next]_v` lets whatever `v` leaves out change freely. The search takes only steps of `Next`.
    fn check_subscript(&mut self, (subscript, env): Closed) {
        let model = self.compiler.model;
        let mut omitted: Vec<_> = model.variables.iter().map(Some).collect();
        for (part, _) in self.compiler.components(subscript, Context::constant(env)) {
            if let ExprKind::Variable(variable) = model[part].kind {
                omitted[variable.0 as usize] = None;
            }
        }
        if let Some(first) = omitted.into_iter().flatten().next() {
            let message = format!("this subscript does not list the variable `{}`", first.name);
            let help = "add it: as written, the specification lets it change freely, but only the action's steps are searched";
            self.plan
                .warnings
                .push(Diagnostic::warning(model[subscript].span, message).with_help(help));
            self.plan.omitted = Some(first.name.to_string());
        }
    }

    /// `P`, if the formula is `[]P` and `P` is not temporal.
    fn always_operand(&mut self, (expr, env): Closed) -> Option<Closed> {
        let ExprKind::Always(inner) = self.compiler.model[expr].kind else { return None };
        (self.compiler.level(inner, env) < Level::Temporal)
            .then(|| self.compiler.open((inner, env)))
    }

    fn property(&mut self, named: &Named) -> Result<(), Fault> {
        if self.compiler.model[named.expr].level == Level::State {
            let message = format!(
                "`{}` is a state predicate, so as a PROPERTY it is checked in the initial states only",
                named.name
            );
            let help = format!("to check it in every state, list it as `INVARIANT {}`", named.name);
            self.plan.warnings.push(Diagnostic::warning(named.span, message).with_help(help));
        }
        for (expr, env) in self.compiler.conjuncts(closed(named), Level::Temporal) {
            match (self.compiler.level(expr, env), self.always_operand((expr, env))) {
                (Level::Constant | Level::State, _) => {
                    let check = self.check(named, (expr, env), Some(Side::Successor));
                    self.plan.initial_checks.push(check);
                }
                (Level::Action, _) => {
                    let fault = Fault::new("an action is not a property")
                        .at(self.compiler.model[expr].span);
                    return Err(fault.with_help("to check it on every step, write `[][A]_vars`"));
                }
                (_, Some(inner)) if self.compiler.level(inner.0, inner.1) < Level::Action => {
                    let check = self.check(named, inner, Some(Side::Successor));
                    self.plan
                        .invariants
                        .push(Check { is_quantified: env != Env::default(), ..check });
                }
                (_, Some(inner))
                    if matches!(self.compiler.model[inner.0].kind, ExprKind::OrStutter { .. }) =>
                {
                    let check = self.check(named, inner, None);
                    self.plan.step_checks.push(check);
                }
                _ => {
                    self.partial_atoms = Some(Vec::new());
                    let formula = self.temporal((expr, env), 0)?;
                    self.plan.temporal.push(TemporalProperty {
                        name: named.name.clone(),
                        span: named.span,
                        part: self.compiler.model[expr].span,
                        formula,
                        partial_atoms: self.partial_atoms.take().unwrap_or_default(),
                    });
                }
            }
        }
        Ok(())
    }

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

    /// A state predicate of one side, or else an action.
    pub(super) fn predicate(&mut self, formula: Closed, side: Option<Side>) -> Predicate {
        let is_split = self.compiler.optimisations.splitting && side == Some(Side::Successor);
        let parts =
            if is_split { self.compiler.conjuncts(formula, Level::State) } else { vec![formula] };
        let parts = parts.into_iter().map(|part| self.entry_point(part, states(side))).collect();
        self.add_predicate(parts)
    }

    /// `e' # e`, or nothing if that is so for every step that changes the state.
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

    fn check(&mut self, named: &Named, formula: Closed, side: Option<Side>) -> Check {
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
        *self.code.initial.insert(Action { entry_point, label, cells: first_cell(now) })
    }

    /// Lays states out by the first initial one.
    fn choose_layout(&mut self, Action { entry_point, cells, .. }: Action) {
        let is_split = self.compiler.optimisations.slots && self.compiler.limit_error.is_none();
        let sample = is_split
            .then(|| {
                self.compiler.speculate_with_limit(SAMPLE_WORK, |machine| {
                    sample(machine, entry_point, cells)
                })
            })
            .flatten();
        let mut sample = sample.unwrap_or(vec![Value::UNSET; self.compiler.model.variables.len()]);
        let machine = &mut self.compiler.machine;
        if let Some(symmetry) = &mut self.code.symmetry {
            for value in sample.iter_mut().filter(|value| !symmetry.keeps_domain(machine, **value))
            {
                *value = Value::UNSET;
            }
        }
        machine.states.set_layout(Layout::new(&machine.heap, &sample));
    }

    /// Compiles a piece of an action, and returns its number. Without a name of its own it is placed at `fallback`.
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

/// The work allowed for finding the first initial state.
const SAMPLE_WORK: u64 = 100_000_000;

const FORM: &str =
    "a specification has the form `Init /\\ [][Next]_vars`, followed by any fairness conditions";

fn first_cell(state: State) -> Reg {
    if let State::Building { first, .. } = state { first } else { 0 }
}

/// The variables' values in the first initial state.
fn sample(machine: &mut Machine, initial: EntryPoint, cells: Reg) -> Option<Vec<Value>> {
    let choice_base = machine.backtracker.start_search();
    let state = matches!(machine.run(initial.entry, choice_base), Ok(Halted::Emitted)).then(|| {
        let cells = cells..cells + machine.states.variable_names.len() as Reg;
        cells
            .map(|cell| machine.intern_for_state(machine.get(cell)).unwrap_or(Value::UNSET))
            .collect()
    });
    machine.backtracker.end_search(&mut machine.registers, choice_base);
    state
}
