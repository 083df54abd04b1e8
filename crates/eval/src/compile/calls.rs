//! Definitions that are compiled once and called: recursive ones, large ones and constants.
//!
//! Their arguments are evaluated before the call. One that fails is passed as a marker, so the error appears
//! only if the argument is used, as it would with TLC's lazy arguments.

use interleave_model::{DefId, ExprId, ExprKind, Level};

use super::action::Goal;
use super::env::{Binding, Name};
use super::{Compiler, Context, Env, State, Uses};
use crate::cache::Cache;
use crate::code::{Op, Reg};
use crate::layout::SlotSet;

/// Above this weight a definition is worth a call and a cache.
pub(super) const HEAVY: u32 = 50;
/// Past this many registers, definitions are shared wherever they can be.
const CROWDED: usize = 300_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Value,

    Action(Goal),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct UnitKey {
    def: DefId,
    role: Role,
    /// How many keys the result is applied to. They are passed after the arguments.
    keys: usize,
    context: Context,
    /// The arguments that the code is specialised to.
    fixed: Vec<Option<Binding>>,
}

impl UnitKey {
    /// Whether it uses no name from around it.
    fn stands_alone(&self) -> bool {
        self.context.env == Env::default()
            && self.fixed.iter().flatten().all(|b| matches!(b, Binding::Value(_)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Callee {
    Unit(u32),
    Constant(Reg),
}

impl Compiler<'_> {
    /// Whether a call of a definition that is not recursive is expanded in place.
    pub(super) fn is_inlined(&mut self, id: DefId, args: &[ExprId], env: Env) -> bool {
        let (model, def) = (self.model, &self.model[id]);
        if args.is_empty() && !def.in_let && model[def.body].level == Level::Constant {
            return false;
        }
        let weight = self.analysis.weight(model, def.body);
        if weight <= HEAVY || !self.tuning.calls {
            return true;
        }
        if def
            .params
            .iter()
            .zip(args)
            .any(|(&param, &arg)| self.needs_name(param, arg, env, Role::Value))
        {
            return true;
        }
        // A costly argument may be meant to go unevaluated.
        let is_costly = |&arg: &ExprId| self.analysis.weight(model, arg) > HEAVY;
        self.machine.registers.len() < CROWDED && (def.in_let || args.iter().any(is_costly))
    }

    fn needs_name(
        &self,
        param: interleave_model::LocalId,
        arg: ExprId,
        env: Env,
        role: Role,
    ) -> bool {
        let may_assign = |level| matches!(role, Role::Action(goal) if level >= goal.level());
        self.model[param].arity > 0 || {
            let level = self.level(arg, env);
            level > Level::Constant && self.analysis.is_primed(param)
                || may_assign(level) && self.is_passed_on(arg)
        }
    }

    /// Whether a recursive call with this argument by name would find the same code again.
    fn is_passed_on(&self, arg: ExprId) -> bool {
        let kind = &self.model[arg].kind;
        matches!(kind, ExprKind::Local(..) | ExprKind::Variable(_) | ExprKind::Prime(_))
            || self.model[arg].level >= Level::Action
    }

    pub(super) fn call(
        &mut self,
        id: DefId,
        args: &[ExprId],
        context: Context,
        role: Role,
        keys: &[Reg],
    ) -> Reg {
        let def = &self.model[id];
        let (mut fixed, mut passed) = (Vec::new(), Vec::new());
        for (&param, &arg) in def.params.iter().zip(args) {
            if self.needs_name(param, arg, context.env, role) {
                fixed.push(Some(self.by_name(arg, context.env)));
                continue;
            }
            let register = self.argument(arg, context);
            // Code specialised to a process's name reads that process's slots directly.
            let is_fixed = self.constant_in(register).is_some()
                && !def.recursive
                && self.model[def.body].level > Level::Constant
                && self.machine.registers.len() < CROWDED;
            fixed.push(is_fixed.then_some(Binding::Value(register)));
            passed.extend((!is_fixed).then_some(register));
        }
        passed.extend(keys);
        let mut key = UnitKey {
            def: id,
            role,
            keys: keys.len(),
            context: context.with(self.home(id, context.env)),
            fixed,
        };
        if key.stands_alone() && !matches!(role, Role::Action(_)) {
            match self.model[def.body].level {
                Level::Constant => key.context = Context::constant(Env::default()),
                Level::State => key.context.next = self.next_state_key(context),
                Level::Action | Level::Temporal => {}
            }
        }
        let unit = match self
            .units
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.compile_unit(key, passed.len()))
        {
            Callee::Constant(register) => return register,
            Callee::Unit(unit) => unit,
        };
        self.use_unit(unit);
        let args = self.list(&passed);
        self.compute(|dst| {
            if let Role::Action(_) = role {
                Op::Enter { unit, args }
            } else {
                Op::Call { dst, unit, args }
            }
        })
    }

    fn use_unit(&mut self, mut unit: u32) {
        while let Some(&uses) = self.unit_uses.get(&unit) {
            self.uses.add(Uses { unfinished: u32::MAX, ..uses });
            // The unit may have been compiled for an assumption, where impurity does not count.
            self.is_impure |= uses.is_impure;
            unit = uses.unfinished;
        }
        self.uses.unfinished = self.uses.unfinished.min(unit);
    }

    fn argument(&mut self, arg: ExprId, context: Context) -> Reg {
        if let ExprKind::Local(local, _) = self.model[arg].kind
            && let Some(Binding::Argument(register)) =
                self.scopes.find(context.env, Name::Local(local))
        {
            self.uses.register = self.uses.register.min(register);
            return register;
        }
        let from = self.builder.length();
        let src = self.value(arg, context);
        if self.builder.ops(from).all(|op| matches!(op, Op::Load { .. } | Op::LoadWhole { .. })) {
            return src;
        }
        self.catching(from, src)
    }

    /// Makes the code from `from` on give a marker where it would fail.
    pub(super) fn catching(&mut self, from: usize, src: Reg) -> Reg {
        let (dst, to) = (self.compute(|dst| Op::Move { dst, src }), self.label());
        self.builder.insert(from, Op::Try { dst, to });
        self.emit(Op::EndTry);
        self.place(to);
        dst
    }

    fn compile_unit(&mut self, key: UnitKey, count: usize) -> Callee {
        let def = &self.model[key.def];
        let (from, outer_owner, outer_span) = (self.builder.length(), self.owner, self.span.take());
        let ((unit, result), uses) = self.apart(|this| {
            let unit = this.new_unit();
            this.units.insert(key.clone(), Callee::Unit(unit));
            this.owner = Some(unit);
            let params = this.registers(count as u32 + 1) + 1;
            this.machine.units[unit as usize].params = params;
            (unit, this.unit_body(&key, unit, params))
        });
        let is_constant = result
            .filter(|&src| self.constant_in(src).is_some() && self.builder.ops(from).count() == 1);
        let callee =
            is_constant.filter(|_| !def.recursive).map_or(Callee::Unit(unit), Callee::Constant);
        self.machine.units[unit as usize].entry = self.finish_block(from);
        (self.owner, self.span) = (outer_owner, outer_span);

        let is_built = |state| matches!(state, State::Building { .. });
        let is_cacheable = uses.is_self_contained() && uses.thunk == u32::MAX
            || key.stands_alone() && !is_built(key.context.now) && !is_built(key.context.next);
        let varies = count > 0 || uses.slots != SlotSet::NONE;
        if is_cacheable && varies && result.is_some() && self.tuning.caches {
            self.machine.units[unit as usize].cache = Some(self.new_cache());
        }
        self.unit_uses.insert(unit, uses);
        self.piece_units.extend((!key.stands_alone()).then(|| key.clone()));
        self.units.insert(key, callee);
        callee
    }

    pub(super) fn new_cache(&mut self) -> u32 {
        self.machine.caches.push(Cache::default());
        self.machine.caches.len() as u32 - 1
    }

    /// Returns the register of the result, which an action has not.
    fn unit_body(&mut self, key: &UnitKey, unit: u32, mut register: Reg) -> Option<Reg> {
        let (def, from) = (&self.model[key.def], self.builder.length());
        let mut env = key.context.env;
        for (&param, fixed) in def.params.iter().zip(&key.fixed) {
            env = self.bind(env, param, fixed.unwrap_or(Binding::Argument(register)));
            register += Reg::from(fixed.is_none());
        }
        let context = key.context.with(env);
        let keys: Vec<Reg> = (register..).take(key.keys).collect();
        if let Role::Action(goal) = key.role {
            self.applied_action(def.body, &keys, context, goal);
            self.emit(Op::Leave { unit });
            return None;
        }
        let mut src = if self.is_random_constant(key.def) {
            self.random_constant(key.def, &keys, context)
        } else {
            self.applied(def.body, &keys, context)
        };
        let is_constant_definition = keys.is_empty() && def.params.is_empty() && !def.in_let;
        if is_constant_definition
            && self.uses.is_deferred
            && self.constant_in(src).is_none()
            && self.model[def.body].level == Level::Constant
        {
            // A CASE must leave its notes every time.
            src = self.evaluate_once(from, src, self.noted_cases.is_none());
        }
        self.emit(Op::Return { src });
        Some(src)
    }

    /// Ends a piece of code that is entered from outside. Returns the cells that it must clear first.
    pub(super) fn end_piece(&mut self) -> Vec<Reg> {
        for key in self.piece_units.drain(..) {
            self.units.remove(&key);
        }
        self.scopes.take_outer_cells()
    }
}
