//! Actions and initial predicates as code that builds states, left to right as TLC does.

use interleave_model::{Bound, Builtin, DefId, ExprId, ExprKind, InstanceId, Level};

use super::calls::Role;
use super::env::{Binding, Name, Reach};
use super::{Compiler, Context, Env, State};
use crate::code::{Label, Op, Reg, Side, cursor};
use crate::fault::Fault;
use crate::values::Value;

/// Which variables are being given values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Goal {
    Initial,
    Next,
}

impl Goal {
    /// The lowest level of a formula that can give one.
    pub(super) fn level(self) -> Level {
        if self == Goal::Initial { Level::State } else { Level::Action }
    }

    fn state(self, context: Context) -> State {
        if self == Goal::Initial { context.now } else { context.next }
    }
}

/// Whether a definition here would name the step: it does if it is one of the choices that make up `Next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Naming {
    Off,
    /// Inside the given label.
    On(u32),
    /// On again in the members of a disjunction.
    Paused(u32),
}

impl Naming {
    pub(super) fn paused(self) -> Naming {
        if let Naming::On(label) = self { Naming::Paused(label) } else { self }
    }

    pub(super) fn resumed(self) -> Naming {
        if let Naming::Paused(label) = self { Naming::On(label) } else { self }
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
    pub(super) fn naming_call(&self, expr: ExprId) -> Option<DefId> {
        let ExprKind::Call(def, _) = self.model[expr].kind else { return None };
        (!self.model[def].built_in).then_some(def)
    }

    /// A label for `def`, whose parameters `env` binds.
    pub(super) fn new_label(&mut self, def: DefId, context: Context) -> u32 {
        let mut args = Vec::new();
        for &param in &self.model[def].params {
            let from = self.builder.length();
            let shown =
                self.apart(|this| match this.scopes.find(context.env, Name::Local(param))? {
                    Binding::Value(register) | Binding::Argument(register) => Some(register),
                    Binding::Thunk(thunk) => Some(this.force(thunk, context)),
                    Binding::Alias(expr, env) if this.model[param].arity == 0 => {
                        Some(this.value(expr, context.with(env)))
                    }
                    Binding::Alias(..) | Binding::Operator(_) => None,
                });
            if let (Some(src), _) = shown {
                self.emit(Op::Halt { src });
                args.push(self.finish_block(from));
            }
        }
        self.add_label(Label {
            name: self.model[def].name.clone(),
            span: self.model[def].span,
            args,
            has_inner: false,
        })
    }

    pub(super) fn add_label(&mut self, label: Label) -> u32 {
        self.machine.program.labels.push(label);
        self.machine.program.labels.len() as u32 - 1
    }

    pub(super) fn action(
        &mut self,
        mut expr: ExprId,
        mut context: Context,
        goal: Goal,
        mut naming: Naming,
    ) {
        let Some(outer) = self.descend(expr) else { return };
        if self.level(expr, context.env) < goal.level()
            && !(self.branches_on_guards && goal == Goal::Next)
        {
            self.guard(expr, context);
            return self.leave(outer);
        }
        let mut named = None;
        let guard_level = if goal == Goal::Initial { Level::Constant } else { Level::State };
        while !self.names_random_value(expr, context.env, guard_level)
            && let Some((body, inner)) = self.step_into(expr, context, Reach::All)
        {
            named = self.naming_call(expr).map(|def| (def, inner)).or(named);
            (expr, context) = (body, inner);
            self.point_at(expr);
        }
        if let (Naming::On(parent), Some((def, inner))) = (naming, named) {
            let label = self.new_label(def, inner);
            self.machine.program.labels[parent as usize].has_inner = true;
            self.emit(Op::Label { label });
            naming = Naming::On(label);
        }
        self.plain_action(expr, context, goal, naming);
        self.leave(outer);
    }

    fn plain_action(&mut self, expr: ExprId, context: Context, goal: Goal, naming: Naming) {
        match &self.model[expr].kind {
            ExprKind::And(items) => {
                let only = self.only_action(items, context.env);
                for (index, &item) in items.iter().enumerate() {
                    self.action(
                        item,
                        context,
                        goal,
                        if only == Some(index) { naming.paused() } else { Naming::Off },
                    );
                }
            }
            ExprKind::Or(items) => {
                self.either(items.len(), &mut |this, index| {
                    this.action(items[index], context, goal, naming.resumed())
                });
            }
            ExprKind::Implies(premise, conclusion) => {
                let end = self.label();
                if !self.jump(*premise, context, false, end) {
                    self.action(*conclusion, context, goal, Naming::Off);
                }
                self.place(end);
            }
            ExprKind::If(..) | ExprKind::Case { .. } => {
                self.alternatives(expr, context, &mut |this, result| {
                    this.action(result, context, goal, naming.paused())
                });
            }
            ExprKind::Exists(bounds, body) => {
                let sets: Vec<Reg> =
                    bounds.iter().map(|bound| self.range_of(bound, context)).collect();
                let env = bounds.iter().zip(sets).fold(context.env, |env, (bound, set)| {
                    let element = self.any_of(set);
                    self.bind_pattern(&bound.pattern, element, env)
                });
                self.action(*body, context.with(env), goal, naming);
            }
            ExprKind::Forall(bounds, body) => self.for_all(bounds, *body, context, goal),
            ExprKind::Builtin(op @ (Builtin::Eq | Builtin::In | Builtin::SubsetEq), args) => {
                if !self.assignment(*op, args[0], args[1], context, goal) {
                    self.guard(expr, context);
                }
            }
            ExprKind::Unchanged(inner) => self.keep(*inner, context),
            ExprKind::OrStutter { action, subscript } => {
                self.either(2, &mut |this, index| match index {
                    0 => this.action(*action, context, goal, naming),
                    _ => this.keep(*subscript, context),
                })
            }
            ExprKind::AndChange { action, subscript } => {
                self.action(*action, context, goal, naming);
                self.require(|this, holds| this.changed(*subscript, context, true, true, holds));
            }
            ExprKind::Compose(first, second, instance) => {
                let middle = self.new_state(true, *instance);
                self.clear_state(middle);
                self.action(*first, Context { next: middle, ..context }, Goal::Next, Naming::Off);
                self.action(*second, Context { now: middle, ..context }, Goal::Next, Naming::Off);
            }
            ExprKind::Call(def, args)
                if !self.model[*def].is_function
                    && self.level(expr, context.env) >= goal.level() =>
            {
                self.call(*def, args, context, Role::Action(goal), &[]);
            }
            ExprKind::Apply(function, key) if self.has_action_body(*function, context, goal) => {
                let key = self.value(*key, context);
                self.applied_action(*function, &[key], context, goal);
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
        let holds = self.label();
        jump_if_met(self, holds);
        self.emit(Op::Fail);
        self.place(holds);
    }

    /// Each conjunct fails on its own, so that a deadlock can point at it.
    pub(super) fn guard(&mut self, expr: ExprId, context: Context) {
        if let ExprKind::And(items) = &self.model[expr].kind {
            let Some(outer) = self.descend(expr) else { return };
            items.iter().for_each(|&item| self.guard(item, context));
            return self.leave(outer);
        }
        self.point_at(expr);
        let holds = self.label();
        if self.test(expr, context, true, holds) != Some(true) {
            self.emit(Op::Fail);
            self.place(holds);
        }
    }

    fn either(&mut self, count: usize, option: &mut dyn FnMut(&mut Self, usize)) {
        let end = self.label();
        for index in 0..count.saturating_sub(1) {
            let to = self.label();
            self.emit(Op::Choice { to });
            option(self, index);
            self.emit(Op::Jump { to: end });
            self.place(to);
        }
        if count == 0 {
            self.emit(Op::Fail)
        } else {
            option(self, count - 1)
        }
        self.place(end);
    }

    fn any_of(&mut self, set: Reg) -> Reg {
        let (cursor, to) = (self.registers(cursor::REGISTERS), self.label());
        self.emit(Op::Loop { cursor, set, to });
        self.place(to);
        self.compute(|element| Op::Branch { cursor, element })
    }

    fn for_all(&mut self, bounds: &[Bound], body: ExprId, context: Context, goal: Goal) {
        let sets: Vec<Reg> = bounds.iter().map(|bound| self.range_of(bound, context)).collect();
        let (unit, mut env, mut loops) = (self.new_unit(), context.env, Vec::new());
        let outer = self.owner.replace(unit);
        for (bound, a) in bounds.iter().zip(sets) {
            // As a sequence, because what an iteration assigns is not garbage in the next.
            let elements = self.compute(|dst| Op::Unary { op: Builtin::SetToSeq, dst, a });
            let open = self.open_loop(elements, true);
            env = self.bind_pattern(&bound.pattern, open.element, env);
            loops.push(open);
        }
        self.action(body, context.with(env), goal, Naming::Off);
        self.emit(Op::Protect { unit });
        loops.iter().rev().for_each(|open| self.close_loop(open));
        self.owner = outer;
        if let Some(outer) = outer {
            let registers = self.machine.units[unit as usize].registers.clone();
            self.machine.units[outer as usize].registers.extend(registers);
        }
    }

    /// Compiles `x' = e`, `x' \in S` or `x' \subseteq S`. Returns false if the left side is no such variable.
    fn assignment(
        &mut self,
        op: Builtin,
        left: ExprId,
        right: ExprId,
        context: Context,
        goal: Goal,
    ) -> bool {
        let (variable, inner) = self.peel_primes(left, context);
        let Some((cell, var)) =
            self.cell_of(variable, inner.now).filter(|_| inner.now == goal.state(context))
        else {
            self.catch_partial_assignment(variable, inner, goal.state(context));
            return false;
        };
        self.use_building(inner.now);
        if op == Builtin::Eq {
            let src = self.next_value(right, var, context);
            self.emit(Op::Assign { cell, var, src });
            return true;
        }
        let (mut set, has_value, end) = (self.value(right, context), self.label(), self.label());
        if op == Builtin::SubsetEq {
            set = self.compute(|dst| Op::Unary { op: Builtin::PowerSet, dst, a: set });
        }
        self.emit(Op::JumpIfSet { cell, to: has_value });
        let src = self.any_of(set);
        self.emit(Op::Assign { cell, var, src });
        self.emit(Op::Jump { to: end });
        self.place(has_value);
        let element = self.variable(variable, inner.now);
        self.require(|this, to| this.emit(Op::JumpIfIn { when: true, element, set, to }));
        self.place(end);
        true
    }

    /// Explains `f[i]' = e`, where `f'` has no value yet.
    fn catch_partial_assignment(&mut self, mut expr: ExprId, mut context: Context, goal: State) {
        while let ExprKind::Apply(function, _) = self.model[expr].kind {
            (expr, context) = self.peel_primes(function, context);
        }
        let (ExprKind::Variable(var), State::Building { primed, .. }) =
            (&self.model[expr].kind, goal)
        else {
            return;
        };
        let Some((cell, _)) = self.cell_of(expr, context.now).filter(|_| context.now == goal)
        else {
            return;
        };
        let (name, to) = (&self.model[*var].name, self.label());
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
        self.place(to);
    }

    /// Like `value`, but gives `KEEP` or a patch where `expr` is the variable with little or no change.
    fn next_value(&mut self, expr: ExprId, var: u16, context: Context) -> Reg {
        let is_the_variable = |this: &Self, expr: ExprId, context: Context| {
            context.now == State::Loaded(Side::Source)
                && matches!(this.model[expr].kind, ExprKind::Variable(other) if other.0 == u32::from(var))
        };
        let Some(outer) = self.descend(expr) else { return self.constant(Value::FALSE) };
        let (expr, context) = self.peel(expr, context, Reach::Inline);
        let (form, inner) = self.peel(expr, context, Reach::All);
        let keep = self.constant(Value::KEEP);
        let result = match &self.model[form].kind {
            ExprKind::Variable(_) if is_the_variable(self, form, inner) => {
                self.use_slots(Side::Source, var);
                Some(keep)
            }
            ExprKind::If(..) | ExprKind::Case { .. } if form == expr => {
                Some(self.chosen_value(form, inner, &mut |this, result, context| {
                    this.next_value(result, var, context)
                }))
            }
            ExprKind::Except(base, updates) => {
                let (base, at_base) = self.peel(*base, inner, Reach::All);
                (is_the_variable(self, base, at_base)
                    && self.split_variable(base, at_base.now).is_some())
                .then(|| {
                    self.use_slots(Side::Source, var);
                    self.point_at(form);
                    self.except(keep, Some(var), updates, inner)
                })
            }
            _ => None,
        };
        let result = result.unwrap_or_else(|| self.value(expr, context));
        self.leave(outer);
        result
    }

    /// In the second half of `\cdot`, what the first gave a variable. That may be `KEEP`, and then nothing is read.
    fn passed_on(&mut self, variable: ExprId, context: Context) -> Option<Reg> {
        let is_plain = |state| matches!(state, State::Building { primed: true, fresh: None, .. });
        let (cell, _) = self
            .cell_of(variable, context.now)
            .filter(|_| is_plain(context.now) && is_plain(context.next))?;
        self.use_building(context.now);
        let to = self.label();
        self.emit(Op::JumpIfSet { cell, to });
        // This fails, since the variable has no value.
        self.value(variable, context);
        self.place(to);
        Some(cell)
    }

    /// `UNCHANGED expr`
    fn keep(&mut self, expr: ExprId, context: Context) {
        for (part, context) in self.components(expr, context) {
            if let Some((cell, var)) = self.cell_of(part, context.next) {
                self.use_building(context.next);
                let src = self
                    .passed_on(part, context)
                    .unwrap_or_else(|| self.next_value(part, var, context));
                self.emit(Op::Assign { cell, var, src });
            } else {
                let (differs, end) = (self.label(), self.label());
                self.jump_if_changed(part, context, false, differs);
                self.emit(Op::Jump { to: end });
                self.place(differs);
                self.emit(Op::Fail);
                self.place(end);
            }
        }
    }
}
