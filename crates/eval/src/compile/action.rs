//! Actions and initial predicates as code that builds states, left to right as TLC does.

use interleave_model::{Bound, Builtin, DefId, ExprId, ExprKind, InstanceId, Level};

use super::env::{Binding, Name, Unfolding};
use super::procedures::Role;
use super::{Compiler, Context, Env, State};
use crate::bytecode::{ActionLabel, Op, Reg, Side, cursor};
use crate::fault::Fault;
use crate::values::Value;

/// Which variables are being given values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum ActionKind {
    Initial,
    Next,
}

impl ActionKind {
    /// The lowest level of a formula that can give one.
    pub(super) fn level(self) -> Level {
        if self == ActionKind::Initial { Level::State } else { Level::Action }
    }

    fn state(self, context: Context) -> State {
        if self == ActionKind::Initial { context.now } else { context.next }
    }
}

/// Whether a definition here would name the step: it does if it is one of the choices that make up `Next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Labelling {
    Off,
    /// Inside the given label.
    On(u32),
    /// On again in the members of a disjunction.
    Paused(u32),
}

impl Labelling {
    pub(super) fn paused(self) -> Labelling {
        if let Labelling::On(label) = self { Labelling::Paused(label) } else { self }
    }

    pub(super) fn resumed(self) -> Labelling {
        if let Labelling::Paused(label) = self { Labelling::On(label) } else { self }
    }
}

impl Compiler<'_> {
    pub(super) fn new_state(&mut self, primed: bool, fresh: Option<InstanceId>) -> State {
        let first = self.registers(self.model.variables.len() as u32 + self.analysis.width(fresh));
        State::Building { first, primed, fresh }
    }

    pub(super) fn clear_state(&mut self, state: State) {
        if let State::Building { first, fresh, .. } = state {
            self.emit(Op::ClearState {
                first,
                count: self.model.variables.len() as u32 + self.analysis.width(fresh),
            });
        }
    }

    /// The definition that `expr` calls, if a step may go by its name.
    pub(super) fn labelling_call(&self, expr: ExprId) -> Option<DefId> {
        let ExprKind::Call(def, _) = self.model[expr].kind else { return None };
        (!self.model[def].built_in).then_some(def)
    }

    /// A label for `def`, whose parameters `env` binds.
    pub(super) fn new_action_label(&mut self, def: DefId, context: Context) -> u32 {
        let mut args = Vec::new();
        for &param in &self.model[def].params {
            let from = self.builder.length();
            let shown =
                self.isolated(|this| match this.scopes.find(context.env, Name::Local(param))? {
                    Binding::Value(register) | Binding::Argument(register) => Some(register),
                    Binding::Thunk(thunk) => Some(this.force(thunk, context)),
                    Binding::Alias(expr, env) if this.model[param].arity == 0 => {
                        Some(this.value(expr, context.with(env)))
                    }
                    Binding::Alias(..) | Binding::Operator(_) => None,
                });
            if let (Some(src), _) = shown {
                self.emit(Op::Halt { src });
                args.push(self.assemble_and_remove(from));
            }
        }
        self.add_action_label(ActionLabel {
            name: self.model[def].name.clone(),
            span: self.model[def].span,
            args,
            has_inner: false,
        })
    }

    pub(super) fn add_action_label(&mut self, label: ActionLabel) -> u32 {
        self.machine.program.labels.push(label);
        self.machine.program.labels.len() as u32 - 1
    }

    pub(super) fn action(
        &mut self,
        mut expr: ExprId,
        mut context: Context,
        action_kind: ActionKind,
        mut labelling: Labelling,
    ) {
        let Some(outer) = self.descend(expr) else { return };
        if self.level(expr, context.env) < action_kind.level()
            && !(self.branches_on_guards && action_kind == ActionKind::Next)
        {
            self.guard(expr, context);
            return self.ascend(outer);
        }
        let mut named = None;
        let guard_level =
            if action_kind == ActionKind::Initial { Level::Constant } else { Level::State };
        while !self.names_random_value(expr, context.env, guard_level)
            && let Some((body, inner)) = self.unfold_once(expr, context, Unfolding::All)
        {
            named = self.labelling_call(expr).map(|def| (def, inner)).or(named);
            expr = body;
            context = inner;
            self.set_span(expr);
        }
        if let (Labelling::On(parent), Some((def, inner))) = (labelling, named) {
            let label = self.new_action_label(def, inner);
            self.machine.program.labels[parent as usize].has_inner = true;
            self.emit(Op::SetActionLabel { label });
            labelling = Labelling::On(label);
        }
        self.unfolded_action(expr, context, action_kind, labelling);
        self.ascend(outer);
    }

    fn unfolded_action(
        &mut self,
        expr: ExprId,
        context: Context,
        action_kind: ActionKind,
        labelling: Labelling,
    ) {
        match &self.model[expr].kind {
            ExprKind::And(items) => {
                let only = self.only_action(items, context.env);
                for (index, &item) in items.iter().enumerate() {
                    self.action(
                        item,
                        context,
                        action_kind,
                        if only == Some(index) { labelling.paused() } else { Labelling::Off },
                    );
                }
            }
            ExprKind::Or(items) => {
                self.disjunction(items.len(), &mut |this, index| {
                    this.action(items[index], context, action_kind, labelling.resumed())
                });
            }
            ExprKind::Implies(premise, conclusion) => {
                let end = self.new_jump_label();
                if !self.jump(*premise, context, false, end) {
                    self.action(*conclusion, context, action_kind, Labelling::Off);
                }
                self.place_label(end);
            }
            ExprKind::If(..) | ExprKind::Case { .. } => {
                self.alternatives(expr, context, &mut |this, result| {
                    this.action(result, context, action_kind, labelling.paused())
                });
            }
            ExprKind::Exists(bounds, body) => {
                let sets: Vec<Reg> =
                    bounds.iter().map(|bound| self.range_of(bound, context)).collect();
                let env = bounds.iter().zip(sets).fold(context.env, |env, (bound, set)| {
                    let element = self.choose_element(set);
                    self.bind_pattern(&bound.pattern, element, env)
                });
                self.action(*body, context.with(env), action_kind, labelling);
            }
            ExprKind::Forall(bounds, body) => self.for_all(bounds, *body, context, action_kind),
            ExprKind::Builtin(op @ (Builtin::Eq | Builtin::In | Builtin::SubsetEq), args) => {
                if !self.assignment(*op, args[0], args[1], context, action_kind) {
                    self.guard(expr, context);
                }
            }
            ExprKind::Unchanged(inner) => self.unchanged(*inner, context),
            ExprKind::OrStutter { action, subscript } => {
                self.disjunction(2, &mut |this, index| match index {
                    0 => this.action(*action, context, action_kind, labelling),
                    _ => this.unchanged(*subscript, context),
                })
            }
            ExprKind::AndChange { action, subscript } => {
                self.action(*action, context, action_kind, labelling);
                self.require(|this, holds| this.changed(*subscript, context, true, true, holds));
            }
            ExprKind::Compose(first, second, instance) => {
                let middle = self.new_state(true, *instance);
                self.clear_state(middle);
                self.action(
                    *first,
                    Context { next: middle, ..context },
                    ActionKind::Next,
                    Labelling::Off,
                );
                self.action(
                    *second,
                    Context { now: middle, ..context },
                    ActionKind::Next,
                    Labelling::Off,
                );
            }
            ExprKind::Call(def, args)
                if !self.model[*def].is_function
                    && self.level(expr, context.env) >= action_kind.level() =>
            {
                self.call(*def, args, context, Role::Action(action_kind), &[]);
            }
            ExprKind::Apply(function, key)
                if self.has_action_body(*function, context, action_kind) =>
            {
                let key = self.value(*key, context);
                self.applied_action(*function, &[key], context, action_kind);
            }
            _ => self.guard(expr, context),
        }
    }

    /// The one conjunct that is more than a guard, if there is just one.
    pub(super) fn only_action(&self, conjuncts: &[ExprId], env: Env) -> Option<usize> {
        let mut actions = (0..conjuncts.len()).filter(|&index| {
            let conjunct = conjuncts[index];
            self.level(conjunct, env) >= Level::Action
                && !matches!(self.model[conjunct].kind, ExprKind::Unchanged(_))
        });
        actions.next().filter(|_| actions.next().is_none())
    }

    pub(super) fn require(&mut self, jump_if_met: impl FnOnce(&mut Self, u32)) {
        let holds = self.new_jump_label();
        jump_if_met(self, holds);
        self.emit(Op::Fail);
        self.place_label(holds);
    }

    /// Each conjunct fails on its own, so that a deadlock can point at it.
    pub(super) fn guard(&mut self, expr: ExprId, context: Context) {
        if let ExprKind::And(items) = &self.model[expr].kind {
            let Some(outer) = self.descend(expr) else { return };
            for &item in items.iter() {
                self.guard(item, context);
            }
            return self.ascend(outer);
        }
        self.set_span(expr);
        let holds = self.new_jump_label();
        if self.test(expr, context, true, holds) != Some(true) {
            self.emit(Op::Fail);
            self.place_label(holds);
        }
    }

    fn disjunction(&mut self, count: usize, option: &mut dyn FnMut(&mut Self, usize)) {
        let end = self.new_jump_label();
        for index in 0..count.saturating_sub(1) {
            let to = self.new_jump_label();
            self.emit(Op::Choice { to });
            option(self, index);
            self.emit(Op::Jump { to: end });
            self.place_label(to);
        }
        if count == 0 {
            self.emit(Op::Fail)
        } else {
            option(self, count - 1)
        }
        self.place_label(end);
    }

    fn choose_element(&mut self, set: Reg) -> Reg {
        let cursor = self.registers(cursor::REGISTERS);
        let to = self.new_jump_label();
        self.emit(Op::Loop { cursor, set, to });
        self.place_label(to);
        self.compute(|element| Op::ChooseElement { cursor, element })
    }

    fn for_all(
        &mut self,
        bounds: &[Bound],
        body: ExprId,
        context: Context,
        action_kind: ActionKind,
    ) {
        let sets: Vec<Reg> = bounds.iter().map(|bound| self.range_of(bound, context)).collect();
        let procedure = self.machine.new_procedure();
        let mut env = context.env;
        let mut loops = Vec::new();
        let outer = self.owner.replace(procedure);
        for (bound, a) in bounds.iter().zip(sets) {
            // As a sequence, because what an iteration assigns is not garbage in the next.
            let elements = self.compute(|dst| Op::Unary { op: Builtin::SetToSeq, dst, a });
            let open = self.open_loop(elements, true);
            env = self.bind_pattern(&bound.pattern, open.element, env);
            loops.push(open);
        }
        self.action(body, context.with(env), action_kind, Labelling::Off);
        self.emit(Op::TrailRegisters { procedure });
        for open in loops.iter().rev() {
            self.close_loop(open);
        }
        self.owner = outer;
        if let Some(outer) = outer {
            let registers = self.machine.program.procedures[procedure as usize].registers.clone();
            self.machine.program.procedures[outer as usize].registers.extend(registers);
        }
    }

    /// Compiles `x' = e`, `x' \in S` or `x' \subseteq S`. Returns false if the left side is no such variable.
    fn assignment(
        &mut self,
        op: Builtin,
        left: ExprId,
        right: ExprId,
        context: Context,
        action_kind: ActionKind,
    ) -> bool {
        let (variable, inner) = self.unfold_primes(left, context);
        let Some((cell, var)) =
            self.cell_of(variable, inner.now).filter(|_| inner.now == action_kind.state(context))
        else {
            self.catch_partial_assignment(variable, inner, action_kind.state(context));
            return false;
        };
        self.use_building(inner.now);
        if op == Builtin::Eq {
            let src = self.next_value(right, var, context);
            self.emit(Op::Assign { cell, var, src });
            return true;
        }
        let mut set = self.value(right, context);
        let has_value = self.new_jump_label();
        let end = self.new_jump_label();
        if op == Builtin::SubsetEq {
            set = self.compute(|dst| Op::Unary { op: Builtin::PowerSet, dst, a: set });
        }
        self.emit(Op::JumpIfSet { cell, to: has_value });
        let src = self.choose_element(set);
        self.emit(Op::Assign { cell, var, src });
        self.emit(Op::Jump { to: end });
        self.place_label(has_value);
        let element = self.variable(variable, inner.now);
        self.require(|this, to| this.emit(Op::JumpIfIn { when: true, element, set, to }));
        self.place_label(end);
        true
    }

    /// Explains `f[i]' = e`, where `f'` has no value yet.
    fn catch_partial_assignment(
        &mut self,
        mut expr: ExprId,
        mut context: Context,
        action_kind: State,
    ) {
        while let ExprKind::Apply(function, _) = self.model[expr].kind {
            (expr, context) = self.unfold_primes(function, context);
        }
        let (ExprKind::Variable(var), State::Building { primed, .. }) =
            (&self.model[expr].kind, action_kind)
        else {
            return;
        };
        let Some((cell, _)) =
            self.cell_of(expr, context.now).filter(|_| context.now == action_kind)
        else {
            return;
        };
        let name = &self.model[*var].name;
        let to = self.new_jump_label();
        let help = if primed {
            format!(
                "say what the whole becomes: `{name}' = [{name} EXCEPT ![i] = e]`, or `!.field = e` for a record"
            )
        } else {
            format!("say what the whole is: `{name} = [i \\in S |-> e]`")
        };
        self.emit(Op::JumpIfSet { cell, to });
        let fault = Fault::new(format!(
            "this describes one part of `{name}`, and leaves the rest without a value"
        ));
        self.raise(fault.with_help(help), &[]);
        self.place_label(to);
    }

    /// Like `value`, but gives `KEEP` or a patch where `expr` is the variable with little or no change.
    fn next_value(&mut self, expr: ExprId, var: u16, context: Context) -> Reg {
        let is_the_variable = |this: &Self, expr: ExprId, context: Context| {
            context.now == State::Loaded(Side::Source)
                && matches!(this.model[expr].kind, ExprKind::Variable(other) if other.0 == u32::from(var))
        };
        let Some(outer) = self.descend(expr) else { return self.constant(Value::FALSE) };
        let (expr, context) = self.unfold(expr, context, Unfolding::Inline);
        let (form, inner) = self.unfold(expr, context, Unfolding::All);
        let keep = self.constant(Value::KEEP);
        let result = match &self.model[form].kind {
            ExprKind::Variable(_) if is_the_variable(self, form, inner) => {
                self.use_slots(Side::Source, var);
                Some(keep)
            }
            ExprKind::If(..) | ExprKind::Case { .. } if form == expr => {
                Some(self.conditional_value(form, inner, &mut |this, result, context| {
                    this.next_value(result, var, context)
                }))
            }
            ExprKind::Except(base, updates) => {
                let (base, at_base) = self.unfold(*base, inner, Unfolding::All);
                (is_the_variable(self, base, at_base)
                    && self.split_variable(base, at_base.now).is_some())
                .then(|| {
                    self.use_slots(Side::Source, var);
                    self.set_span(form);
                    self.except(keep, Some(var), updates, inner)
                })
            }
            _ => None,
        };
        let result = result.unwrap_or_else(|| self.value(expr, context));
        self.ascend(outer);
        result
    }

    /// In the second half of `\cdot`, what the first gave a variable. That may be `KEEP`, and then nothing is read.
    fn passed_on(&mut self, variable: ExprId, context: Context) -> Option<Reg> {
        let is_plain = |state| matches!(state, State::Building { primed: true, fresh: None, .. });
        let (cell, _) = self
            .cell_of(variable, context.now)
            .filter(|_| is_plain(context.now) && is_plain(context.next))?;
        self.use_building(context.now);
        let to = self.new_jump_label();
        self.emit(Op::JumpIfSet { cell, to });
        // This fails, since the variable has no value.
        self.value(variable, context);
        self.place_label(to);
        Some(cell)
    }

    /// `UNCHANGED expr`
    fn unchanged(&mut self, expr: ExprId, context: Context) {
        for (part, context) in self.components(expr, context) {
            if let Some((cell, var)) = self.cell_of(part, context.next) {
                self.use_building(context.next);
                let src = self
                    .passed_on(part, context)
                    .unwrap_or_else(|| self.next_value(part, var, context));
                self.emit(Op::Assign { cell, var, src });
            } else {
                let differs = self.new_jump_label();
                let end = self.new_jump_label();
                self.jump_if_changed(part, context, false, differs);
                self.emit(Op::Jump { to: end });
                self.place_label(differs);
                self.emit(Op::Fail);
                self.place_label(end);
            }
        }
    }
}
