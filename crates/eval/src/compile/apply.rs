//! Function application that evaluates only the value that is asked for, as TLC's does.
//!
//! `[x \in S |-> e][k]` is compiled as `e` with `x` bound to `k`. The keys of `f[a][b]` are pushed
//! inwards together when `f` is recursive and its results are functions that refer back to it:
//! building all of `f[a]` would then never end. The same rewriting finds the action in `f[k]`.

use interleave_model::{Bound, DefId, ExprId, ExprKind};

use super::action::ActionKind;
use super::labels::Labelling;
use super::procedures::Role;
use super::unfold::Unfolding;
use super::{Compiler, Context};
use crate::bytecode::{Op, Reg};
use crate::fault::Fault;

impl Compiler<'_> {
    /// Compiles `function[key]`.
    pub(super) fn apply(&mut self, function: ExprId, key: ExprId, context: Context) -> Reg {
        if let Some(result) = self.apply_nested_recursion(function, key, context) {
            return result;
        }
        let (target, at_target) = self.unfold_primes(function, context);
        if let Some((side, var)) = self.split_variable(target, at_target.now) {
            let key = self.value(key, context);
            return self.part(side, var, key);
        }
        if let ExprKind::Call(def, args) = &self.model[target].kind
            && self.model[*def].is_function
            && !self.is_known_in_full(target, at_target)
        {
            let key = self.value(key, context);
            return self.call(*def, args, at_target, Role::Value, &[key]);
        }
        let (function, inner) = self.unfold(function, context, Unfolding::Inline);
        if let ExprKind::Function(..) = self.model[function].kind {
            let key = self.value(key, context);
            return self.applied(function, &[key], inner);
        }
        let from = self.assembler.length();
        let function = self.value(function, inner);
        if self.constant_in(function).is_none()
            && !self.is_in_fallback
            && let ExprKind::Function(..) = self.model[target].kind
        {
            let function = self.deferring_failure(from, function);
            let key = self.value(key, context);
            return self.apply_or_fall_back(function, key, target, at_target);
        }
        let key = self.value(key, context);
        self.compute(|dst| Op::Apply { dst, function, key })
    }

    /// Returns whether a call names a function that is better looked up than computed point by
    /// point.
    fn is_known_in_full(&mut self, call: ExprId, context: Context) -> bool {
        let ExprKind::Call(def, args) = &self.model[call].kind else { return false };
        if self.model[*def].in_let {
            return self.thunk_named(call, context.env).is_some();
        }
        args.is_empty() && self.try_constant(call, context.env).is_some()
    }

    /// A named function is built once for all its uses. If it is undefined somewhere, its
    /// definition `form` is applied in place instead.
    fn apply_or_fall_back(
        &mut self,
        function: Reg,
        key: Reg,
        form: ExprId,
        context: Context,
    ) -> Reg {
        let failed = self.new_jump_label();
        let end = self.new_jump_label();
        self.emit(Op::JumpIfFailed { src: function, to: failed });
        let dst = self.compute(|dst| Op::Apply { dst, function, key });
        self.emit(Op::Jump { to: end });
        self.place_label(failed);
        self.is_in_fallback = true;
        let src = self.applied(form, &[key], context);
        self.is_in_fallback = false;
        self.emit(Op::Move { dst, src });
        self.place_label(end);
        dst
    }

    /// Compiles `f[a]...[key]` as one call, if `f` is a nested recursive function.
    fn apply_nested_recursion(
        &mut self,
        mut function: ExprId,
        key: ExprId,
        context: Context,
    ) -> Option<Reg> {
        if !self.analysis.has_nested_recursion() {
            return None;
        }
        let mut keys = vec![(key, context)];
        let mut inner = context;
        let mut is_shared = false;
        let (def, args) = loop {
            (function, inner) = self.unfold(function, inner, Unfolding::Inline);
            is_shared |= self.thunk_named(function, inner.env).is_some();
            (function, inner) = self.unfold_primes(function, inner);
            // `LET previous == f[n - 1]` asks for a row to be built once. Only a row that is named
            // by bare parameters can be the one that is being defined.
            let is_bare = |&arg: &ExprId| matches!(self.model[arg].kind, ExprKind::Local(..));
            match &self.model[function].kind {
                ExprKind::Apply(outer, key) if !is_shared || is_bare(key) => {
                    keys.push((*key, inner));
                    function = *outer;
                }
                ExprKind::Call(def, args) if !is_shared || args.iter().all(is_bare) => {
                    break (*def, args);
                }
                _ => return None,
            }
        };
        if !self.analysis.is_nested_recursion(def) || self.is_known_in_full(function, inner) {
            return None;
        }
        let keys: Vec<Reg> =
            keys.iter().rev().map(|&(key, context)| self.value(key, context)).collect();
        Some(self.call(def, args, inner, Role::Value, &keys))
    }

    /// Compiles `function[keys[0]][keys[1]]...`, building as little of the function as its form
    /// allows.
    pub(super) fn applied(&mut self, function: ExprId, keys: &[Reg], context: Context) -> Reg {
        let Some((&key, rest)) = keys.split_first() else { return self.value(function, context) };
        let Some(outer) = self.descend(function) else { return key };
        let (function, context) = self.unfold(function, context, Unfolding::Inline);
        let (form, inner) = self.unfold(function, context, Unfolding::All);
        let src = match &self.model[form].kind {
            ExprKind::Function(bounds, body) => {
                let inner = self.bind_key(bounds, key, inner);
                self.applied(*body, rest, inner)
            }
            ExprKind::If(..) | ExprKind::Case { .. } => {
                self.conditional_value(form, inner, &mut |this, arm, inner| {
                    this.applied(arm, keys, inner)
                })
            }
            ExprKind::Call(def, args)
                if self.is_applied_by_call(*def) && self.thunk_named(form, inner.env).is_none() =>
            {
                self.call(*def, args, inner, Role::Value, keys)
            }
            _ => {
                let function = self.value(function, context);
                self.apply_all(function, keys)
            }
        };
        self.ascend(outer);
        // A constant's register would make the test of the domain look needless.
        if self.constant_in(src).is_some() {
            self.compute(|dst| Op::Move { dst, src })
        } else {
            src
        }
    }

    fn is_applied_by_call(&self, def: DefId) -> bool {
        let is_function = self.model[def].is_function || self.analysis.is_nested_recursion(def);
        is_function && !self.is_random_constant(def)
    }

    fn apply_all(&mut self, mut function: Reg, keys: &[Reg]) -> Reg {
        for &key in keys {
            function = self.compute(|dst| Op::Apply { dst, function, key });
        }
        function
    }

    /// Binds a function's parameters to `key`, after code that fails if it is outside the domain.
    fn bind_key(&mut self, bounds: &[Bound], key: Reg, context: Context) -> Context {
        let outside = self.new_jump_label();
        let inside = self.new_jump_label();
        let parts = if bounds.len() == 1 { vec![key] } else { self.unpack(key, bounds.len()) };
        for (bound, &part) in bounds.iter().zip(&parts) {
            if let Some(set) = bound.set {
                self.member(part, set, context, false, outside);
            }
        }
        self.emit(Op::Jump { to: inside });
        self.place_label(outside);
        self.raise(Fault::new("`{}` is outside the domain of this function"), &[key]);
        self.place_label(inside);
        let mut env = context.env;
        for (bound, part) in bounds.iter().zip(parts) {
            env = self.bind_pattern(&bound.pattern, part, env);
        }
        context.with(env)
    }

    /// Returns whether `function` is defined by a formula that may give variables their values.
    pub(super) fn has_action_body(
        &mut self,
        function: ExprId,
        context: Context,
        kind: ActionKind,
    ) -> bool {
        let (form, inner) = self.unfold(function, context, Unfolding::All);
        let is_function = match self.model[form].kind {
            ExprKind::Apply(outer, _) => return self.has_action_body(outer, inner, kind),
            ExprKind::Call(def, _) => self.model[def].is_function,
            ExprKind::Function(..) | ExprKind::If(..) | ExprKind::Case { .. } => true,
            _ => false,
        };
        is_function && self.level(form, inner.env) >= kind.level()
    }

    /// Compiles `function[keys[0]][keys[1]]...` as an action.
    pub(super) fn applied_action(
        &mut self,
        function: ExprId,
        keys: &[Reg],
        context: Context,
        kind: ActionKind,
    ) {
        let Some((&key, rest)) = keys.split_first() else {
            return self.action(function, context, kind, Labelling::Off);
        };
        let Some(outer) = self.descend(function) else { return };
        let (form, inner) = self.unfold(function, context, Unfolding::All);
        let has_action_body = self.has_action_body(form, inner, kind);
        match &self.model[form].kind {
            ExprKind::Function(bounds, body) => {
                let inner = self.bind_key(bounds, key, inner);
                self.applied_action(*body, rest, inner, kind);
            }
            ExprKind::If(..) | ExprKind::Case { .. } => {
                self.alternatives(form, inner, &mut |this, arm| {
                    this.applied_action(arm, keys, inner, kind)
                });
            }
            ExprKind::Apply(function, first) if has_action_body => {
                let first = self.value(*first, inner);
                self.applied_action(*function, &[&[first], keys].concat(), inner, kind);
            }
            ExprKind::Call(def, args) if has_action_body && self.model[*def].recursive => {
                self.call(*def, args, inner, Role::Action(kind), keys);
            }
            ExprKind::Call(def, args) if has_action_body => {
                let env = self.bind_call(*def, args, inner.env);
                self.applied_action(self.model[*def].body, keys, inner.with(env), kind);
            }
            _ => {
                let function = self.value(function, context);
                let condition = self.apply_all(function, keys);
                self.require(|this, to| this.emit(Op::JumpIf { when: true, condition, to }));
            }
        }
        self.ascend(outer);
    }
}
