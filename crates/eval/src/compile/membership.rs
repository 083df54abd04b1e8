//! Compiling `x \in S` by the form of `S`, so that filters and unions need not be built.

use interleave_model::{Builtin, ExprId, ExprKind, Level};

use super::procedures::MAX_INLINE_WEIGHT;
use super::unfold::Unfolding;
use super::{Compiler, Context};
use crate::bytecode::{Op, Reg, Target};

impl Compiler<'_> {
    /// Tests `element \in set`.
    pub(super) fn member(
        &mut self,
        element: Reg,
        set: ExprId,
        context: Context,
        when: bool,
        to: Target,
    ) {
        let Some(outer) = self.descend(set) else { return };
        let (form, inner) = self.unfold(set, context, Unfolding::All);
        let kind = &self.model[form].kind;
        let is_composed = matches!(
            kind,
            ExprKind::Filter(..)
                | ExprKind::Builtin(
                    Builtin::Cup | Builtin::Cap | Builtin::SetMinus | Builtin::BigUnion,
                    _
                )
        );
        let is_costly = self.analysis.weight(self.model, set) > MAX_INLINE_WEIGHT;
        let is_named = self.thunk_named(set, context.env).is_some()
            && self.level(set, context.env) > Level::Constant;
        let constant = if is_composed { self.try_constant(set, context.env) } else { None };
        if constant.is_some()
            || is_named && is_costly
            || !self.member_by_form(element, form, inner, when, to)
        {
            let set = constant.unwrap_or_else(|| self.value(set, context));
            self.span = outer.or(self.span);
            self.emit(Op::JumpIfIn { when, element, set, to });
        }
        self.ascend(outer);
    }

    /// Tests membership without building the set. Returns false if its form does not allow that.
    fn member_by_form(
        &mut self,
        element: Reg,
        set: ExprId,
        context: Context,
        when: bool,
        to: Target,
    ) -> bool {
        match &self.model[set].kind {
            ExprKind::Filter(bound, body) => {
                let Some(base) = bound.set else { return false };
                self.junction(2, false, when, to, &mut |this, index, when, to| {
                    if index == 0 {
                        return this.member(element, base, context, when, to);
                    }
                    let env = this.bind_pattern(&bound.pattern, element, context.env);
                    this.jump(*body, context.with(env), when, to);
                });
            }
            ExprKind::Builtin(op @ (Builtin::Cup | Builtin::Cap | Builtin::SetMinus), sets) => {
                self.junction(2, *op == Builtin::Cup, when, to, &mut |this, index, when, to| {
                    let is_excluded = *op == Builtin::SetMinus && index == 1;
                    this.member(element, sets[index], context, when != is_excluded, to);
                });
            }
            ExprKind::Builtin(Builtin::BigUnion, family) => {
                let (family, context) = self.unfold(family[0], context, Unfolding::All);
                match &self.model[family].kind {
                    ExprKind::Set(sets) => {
                        self.junction(sets.len(), true, when, to, &mut |this, index, when, to| {
                            this.member(element, sets[index], context, when, to);
                        })
                    }
                    ExprKind::SetMap(bounds, set) => {
                        self.quantify(bounds, context, true, when, to, &mut |this, context, to| {
                            this.member(element, *set, context, true, to);
                        })
                    }
                    _ => return false,
                }
            }
            _ => return false,
        }
        true
    }
}
