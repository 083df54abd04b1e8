//! Definitions that are compiled once and called: recursive ones, large ones and constants.
//!
//! A procedure is specialised to its operator arguments and to some constant ones. The others are
//! evaluated before the call. One that fails is passed as a marker, so the error appears only if
//! the argument is used, as it would with TLC's lazy arguments.

use interleave_model::{DefId, ExprId, ExprKind, Level, LocalId};

use super::action::ActionKind;
use super::env::{Binding, Name};
use super::{Compiler, Context, Dependencies, Env, State};

use crate::bytecode::{Op, ProcedureId, Reg};
use crate::layout::SlotSet;

/// Above this weight a definition is worth a call and a cache.
pub(super) const MAX_INLINE_WEIGHT: u32 = 50;
/// Past this many registers, definitions are shared wherever they can be.
const MAX_REGISTERS_FOR_INLINING: usize = 300_000;

/// This says in which mode a procedure's body is compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Value,

    Action(ActionKind),
}

/// Calls with equal keys share one procedure.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct ProcedureKey {
    def: DefId,
    role: Role,
    /// The result is applied to this many keys, which are passed after the arguments.
    keys: usize,
    context: Context,
    /// The code is specialised to these arguments. The others are passed in registers.
    fixed: Vec<Option<Binding>>,
}

impl ProcedureKey {
    /// Returns whether the procedure uses no name from around it.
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
    /// Returns whether a call of a definition that is not recursive is expanded in place.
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
            .any(|(&param, &arg)| self.needs_call_by_name(param, arg, env, Role::Value))
        {
            return true;
        }
        // A costly argument may be meant to go unevaluated.
        let is_costly = |&arg: &ExprId| self.analysis.weight(model, arg) > MAX_INLINE_WEIGHT;
        self.machine.registers.len() < MAX_REGISTERS_FOR_INLINING
            && (def.in_let || args.iter().any(is_costly))
    }

    /// Returns whether the argument's value would not do: it is an operator, is primed, or is
    /// assigned.
    fn needs_call_by_name(&self, param: LocalId, arg: ExprId, env: Env, role: Role) -> bool {
        let may_assign = |level| matches!(role, Role::Action(kind) if level >= kind.level());
        if self.model[param].arity > 0 {
            return true;
        }
        let level = self.level(arg, env);
        let is_primed = level > Level::Constant && self.analysis.is_primed(param);
        is_primed || may_assign(level) && self.is_forwarded(arg)
    }

    /// Returns whether a recursive call with this argument by name would find the same code again.
    fn is_forwarded(&self, arg: ExprId) -> bool {
        let kind = &self.model[arg].kind;
        matches!(kind, ExprKind::Local(..) | ExprKind::Variable(_) | ExprKind::Prime(_))
            || self.model[arg].level >= Level::Action
    }

    /// Emits a call of `id(args)[keys[0]][keys[1]]...`, and compiles the procedure if it is new.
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
            if self.needs_call_by_name(param, arg, context.env, role) {
                fixed.push(Some(self.by_name(arg, context.env)));
                continue;
            }
            let register = self.argument(arg, context);
            // Code specialised to a process's name reads that process's slots directly.
            let is_fixed = self.constant_in(register).is_some()
                && !def.recursive
                && self.model[def.body].level > Level::Constant
                && self.machine.registers.len() < MAX_REGISTERS_FOR_INLINING;
            if is_fixed {
                fixed.push(Some(Binding::Value(register)));
            } else {
                fixed.push(None);
                passed.push(register);
            }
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
        let known = self.procedures.get(&key).copied();
        let procedure = match known.unwrap_or_else(|| self.compile_procedure(key, passed.len())) {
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

    /// Adds the dependencies of a procedure, and of the enclosing ones that it calls.
    fn use_procedure(&mut self, mut procedure: ProcedureId) {
        while let Some(&dependencies) = self.procedure_dependencies.get(&procedure) {
            self.dependencies.add(Dependencies { unfinished: u32::MAX, ..dependencies });
            // The procedure may have been compiled for an assumption, where impurity does not
            // count.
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
        let from = self.assembler.length();
        let src = self.value(arg, context);
        if self.assembler.ops(from).all(|op| matches!(op, Op::Load { .. } | Op::LoadWhole { .. })) {
            return src;
        }
        self.deferring_failure(from, src)
    }

    /// Makes the code from `from` on give a failure marker where it would fail.
    pub(super) fn deferring_failure(&mut self, from: usize, src: Reg) -> Reg {
        let dst = self.compute(|dst| Op::Move { dst, src });
        let to = self.new_jump_label();
        self.assembler.insert(from, Op::Try { dst, to });
        self.emit(Op::EndTry);
        self.place_label(to);
        dst
    }

    fn compile_procedure(&mut self, key: ProcedureKey, count: usize) -> Callee {
        let def = &self.model[key.def];
        let from = self.assembler.length();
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
        let is_only_return = self.assembler.ops(from).count() == 1;
        let callee = match result {
            Some(src) if is_only_return && self.constant_in(src).is_some() && !def.recursive => {
                Callee::Constant(src)
            }
            _ => Callee::Procedure(procedure),
        };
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
        if !key.is_closed() {
            self.local_procedures.push(key.clone());
        }
        self.procedures.insert(key, callee);
        callee
    }

    /// Returns the register of the result. An action has none.
    fn procedure_body(
        &mut self,
        key: &ProcedureKey,
        procedure: ProcedureId,
        mut register: Reg,
    ) -> Option<Reg> {
        let def = &self.model[key.def];
        let from = self.assembler.length();
        let mut env = key.context.env;
        for (&param, fixed) in def.params.iter().zip(&key.fixed) {
            env = self.bind(env, param, fixed.unwrap_or(Binding::Argument(register)));
            register += Reg::from(fixed.is_none());
        }
        let context = key.context.with(env);
        let keys: Vec<Reg> = (register..).take(key.keys).collect();
        if let Role::Action(kind) = key.role {
            self.applied_action(def.body, &keys, context, kind);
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

    /// Ends an entry point, and returns the cells that it must clear first.
    pub(super) fn end_entry_point(&mut self) -> Vec<Reg> {
        for key in self.local_procedures.drain(..) {
            self.procedures.remove(&key);
        }
        self.scopes.take_outer_cells()
    }
}
