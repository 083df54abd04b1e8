//! Definitions that are compiled once and called: recursive ones, large ones and constants.
//!
//! Their arguments are evaluated before the call. One that fails is passed as a marker, so the error appears
//! only if the argument is used, as it would with TLC's lazy arguments.

use interleave_model::{DefId, ExprId, ExprKind, Level};

use super::action::ActionKind;
use super::env::{Binding, Name};
use super::{Compiler, Context, Dependencies, Env, State};

use crate::bytecode::{Op, ProcedureId, Reg};
use crate::layout::SlotSet;

/// Above this weight a definition is worth a call and a cache.
pub(super) const MAX_INLINE_WEIGHT: u32 = 50;
/// Past this many registers, definitions are shared wherever they can be.
const CROWDED: usize = 300_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Value,

    Action(ActionKind),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ProcedureKey {
    def: DefId,
    role: Role,
    /// How many keys the result is applied to. They are passed after the arguments.
    keys: usize,
    context: Context,
    /// The arguments that the code is specialised to.
    fixed: Vec<Option<Binding>>,
}

impl ProcedureKey {
    /// Whether it uses no name from around it.
    fn is_closed(&self) -> bool {
        self.context.env == Env::default()
            && self.fixed.iter().flatten().all(|b| matches!(b, Binding::Value(_)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Callee {
    Procedure(ProcedureId),
    Constant(Reg),
}

impl Compiler<'_> {
    /// Whether a call of a definition that is not recursive is expanded in place.
    pub(super) fn is_inlined(&mut self, id: DefId, args: &[ExprId], env: Env) -> bool {
        let model = self.model;
        let def = &self.model[id];
        if args.is_empty() && !def.in_let && model[def.body].level == Level::Constant {
            return false;
        }
        let weight = self.analysis.weight(model, def.body);
        if weight <= MAX_INLINE_WEIGHT || !self.optimisations.calls {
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
        let is_costly = |&arg: &ExprId| self.analysis.weight(model, arg) > MAX_INLINE_WEIGHT;
        self.machine.registers.len() < CROWDED && (def.in_let || args.iter().any(is_costly))
    }

    fn needs_name(
        &self,
        param: interleave_model::LocalId,
        arg: ExprId,
        env: Env,
        role: Role,
    ) -> bool {
        let may_assign =
            |level| matches!(role, Role::Action(action_kind) if level >= action_kind.level());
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
        let mut fixed = Vec::new();
        let mut passed = Vec::new();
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
        let mut key = ProcedureKey {
            def: id,
            role,
            keys: keys.len(),
            context: context.with(self.definition_env(id, context.env)),
            fixed,
        };
        if key.is_closed() && !matches!(role, Role::Action(_)) {
            match self.model[def.body].level {
                Level::Constant => key.context = Context::constant(Env::default()),
                Level::State => key.context.next = self.next_state_key(context),
                Level::Action | Level::Temporal => {}
            }
        }
        let procedure = match self
            .procedures
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.compile_procedure(key, passed.len()))
        {
            Callee::Constant(register) => return register,
            Callee::Procedure(procedure) => procedure,
        };
        self.use_procedure(procedure);
        let args = self.operand_list(&passed);
        self.compute(|dst| {
            if let Role::Action(_) = role {
                Op::CallAction { procedure, args }
            } else {
                Op::Call { dst, procedure, args }
            }
        })
    }

    fn use_procedure(&mut self, mut procedure: ProcedureId) {
        while let Some(&dependencies) = self.procedure_dependencies.get(&procedure) {
            self.dependencies.add(Dependencies { unfinished: u32::MAX, ..dependencies });
            // The unit may have been compiled for an assumption, where impurity does not count.
            self.is_impure |= dependencies.is_impure;
            procedure = dependencies.unfinished;
        }
        self.dependencies.unfinished = self.dependencies.unfinished.min(procedure);
    }

    fn argument(&mut self, arg: ExprId, context: Context) -> Reg {
        if let ExprKind::Local(local, _) = self.model[arg].kind
            && let Some(Binding::Argument(register)) =
                self.scopes.find(context.env, Name::Local(local))
        {
            self.dependencies.register = self.dependencies.register.min(register);
            return register;
        }
        let from = self.builder.length();
        let src = self.value(arg, context);
        if self.builder.ops(from).all(|op| matches!(op, Op::Load { .. } | Op::LoadWhole { .. })) {
            return src;
        }
        self.deferring_failure(from, src)
    }

    /// Makes the code from `from` on give a marker where it would fail.
    pub(super) fn deferring_failure(&mut self, from: usize, src: Reg) -> Reg {
        let dst = self.compute(|dst| Op::Move { dst, src });
        let to = self.new_jump_label();
        self.builder.insert(from, Op::Try { dst, to });
        self.emit(Op::EndTry);
        self.place_label(to);
        dst
    }

    fn compile_procedure(&mut self, key: ProcedureKey, count: usize) -> Callee {
        let def = &self.model[key.def];
        let from = self.builder.length();
        let outer_owner = self.owner;
        let outer_span = self.span.take();
        let ((procedure, result), dependencies) = self.isolated(|this| {
            let procedure = this.machine.new_procedure();
            this.procedures.insert(key.clone(), Callee::Procedure(procedure));
            this.owner = Some(procedure);
            let params = this.registers(count as u32 + 1) + 1;
            this.machine.program.procedures[procedure as usize].params = params;
            (procedure, this.procedure_body(&key, procedure, params))
        });
        let is_constant = result
            .filter(|&src| self.constant_in(src).is_some() && self.builder.ops(from).count() == 1);
        let callee = is_constant
            .filter(|_| !def.recursive)
            .map_or(Callee::Procedure(procedure), Callee::Constant);
        self.machine.program.procedures[procedure as usize].entry = self.assemble_and_remove(from);
        self.owner = outer_owner;
        self.span = outer_span;

        let is_built = |state| matches!(state, State::Building { .. });
        let is_cacheable = dependencies.is_self_contained() && dependencies.thunk == u32::MAX
            || key.is_closed() && !is_built(key.context.now) && !is_built(key.context.next);
        let varies = count > 0 || dependencies.slots != SlotSet::NONE;
        if is_cacheable && varies && result.is_some() && self.optimisations.caches {
            self.machine.program.procedures[procedure as usize].cache =
                Some(self.machine.caches.add());
        }
        self.procedure_dependencies.insert(procedure, dependencies);
        self.local_procedures.extend((!key.is_closed()).then(|| key.clone()));
        self.procedures.insert(key, callee);
        callee
    }

    /// Returns the register of the result, which an action has not.
    fn procedure_body(
        &mut self,
        key: &ProcedureKey,
        procedure: ProcedureId,
        mut register: Reg,
    ) -> Option<Reg> {
        let def = &self.model[key.def];
        let from = self.builder.length();
        let mut env = key.context.env;
        for (&param, fixed) in def.params.iter().zip(&key.fixed) {
            env = self.bind(env, param, fixed.unwrap_or(Binding::Argument(register)));
            register += Reg::from(fixed.is_none());
        }
        let context = key.context.with(env);
        let keys: Vec<Reg> = (register..).take(key.keys).collect();
        if let Role::Action(action_kind) = key.role {
            self.applied_action(def.body, &keys, context, action_kind);
            self.emit(Op::ReturnFromAction { procedure });
            return None;
        }
        let mut src = if self.is_random_constant(key.def) {
            self.random_constant(key.def, &keys, context)
        } else {
            self.applied(def.body, &keys, context)
        };
        let is_constant_definition = keys.is_empty() && def.params.is_empty() && !def.in_let;
        if is_constant_definition
            && self.dependencies.has_deferred_constant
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
    pub(super) fn end_entry_point(&mut self) -> Vec<Reg> {
        for key in self.local_procedures.drain(..) {
            self.procedures.remove(&key);
        }
        self.scopes.take_outer_cells()
    }
}
