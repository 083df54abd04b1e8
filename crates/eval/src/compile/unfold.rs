//! Unfolding: replacing a name, a call or a LET by what it stands for, without emitting its code.
//!
//! The compiler unfolds to see the form of an expression, for example that `v` in `v' = e` is a
//! variable.

use interleave_model::{ExprId, ExprKind, Level};

use super::env::{Binding, Name};
use super::{Compiler, Context};

/// This says which names `unfold_once` replaces by their definitions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unfolding {
    /// It unfolds what would be expanded in place anyway.
    Inline,
    /// It unfolds everything but recursion, function definitions and random constants.
    All,
}

impl Compiler<'_> {
    /// Returns what `expr` stands for, if it is a name, a call or a LET that `unfolding` covers.
    pub(super) fn unfold_once(
        &mut self,
        expr: ExprId,
        context: Context,
        unfolding: Unfolding,
    ) -> Option<(ExprId, Context)> {
        let model = self.model;
        let env = context.env;
        if let Some(thunk) = self.thunk_named(expr, env) {
            let thunk = &self.scopes.thunks[thunk as usize];
            return (unfolding == Unfolding::All).then_some((thunk.expr, context.with(thunk.env)));
        }
        if !self.scopes.is_emitting && self.binds_random_value(expr, env) {
            return None;
        }
        let (body, env) = match &model[expr].kind {
            ExprKind::Let(defs, body) => (*body, self.bind_let(expr, defs, env)),
            ExprKind::Mapped { value, .. } if self.cell_of(expr, context.now).is_none() => {
                (*value, env)
            }
            ExprKind::Local(local, args) => {
                let Binding::Alias(target, definition_env) =
                    self.scopes.find(env, Name::Local(*local))?
                else {
                    return None;
                };
                match &model[target].kind {
                    ExprKind::Lambda(params, body) => {
                        (*body, self.bind_all(params, args, env, definition_env))
                    }
                    _ => (target, definition_env),
                }
            }
            ExprKind::Call(id, args) => {
                let def = &model[*id];
                if def.recursive
                    || def.is_function
                    || self.is_random_constant(*id)
                    || unfolding == Unfolding::Inline && !self.is_inlined(*id, args, env)
                {
                    return None;
                }
                (def.body, self.bind_call(*id, args, env))
            }
            _ => return None,
        };
        Some((body, context.with(env)))
    }

    /// Unfolds `expr` until it is no name, call or LET any more.
    pub(super) fn unfold(
        &mut self,
        mut expr: ExprId,
        mut context: Context,
        unfolding: Unfolding,
    ) -> (ExprId, Context) {
        // Outside code, what is left to open is a formula of the spec or of a property.
        let level = if self.scopes.is_emitting { Level::Action } else { Level::Constant };
        while !self.names_random_value(expr, context.env, level)
            && let Some(inner) = self.unfold_once(expr, context, unfolding)
        {
            (expr, context) = inner;
        }
        (expr, context)
    }

    /// Is like `unfold`, and goes through primes too.
    pub(super) fn unfold_primes(&mut self, expr: ExprId, context: Context) -> (ExprId, Context) {
        let (mut expr, mut context) = self.unfold(expr, context, Unfolding::All);
        while let ExprKind::Prime(inner) = self.model[expr].kind {
            (expr, context) = self.unfold(inner, context.primed(), Unfolding::All);
        }
        (expr, context)
    }
}
