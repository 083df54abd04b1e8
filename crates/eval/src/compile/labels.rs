//! Naming steps after the definitions that make up `Next`, for traces and the coverage.

use interleave_model::{DefId, ExprId, ExprKind};

use super::env::{Binding, Name};
use super::{Compiler, Context};
use crate::bytecode::{ActionLabel, Op};

/// This says whether a definition would name the step here. It does if it is one of the
/// alternatives that make up `Next`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Labelling {
    Off,
    /// It would, and its label goes inside the given one.
    On(u32),
    /// It would not, but it would again in the members of a disjunction.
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
    /// Returns the definition that `expr` calls, if a step may go by its name.
    pub(super) fn labelling_call(&self, expr: ExprId) -> Option<DefId> {
        let ExprKind::Call(def, _) = self.model[expr].kind else { return None };
        (!self.model[def].built_in).then_some(def)
    }

    /// Makes a label for `def`, whose parameters the context binds.
    pub(super) fn new_action_label(&mut self, def: DefId, context: Context) -> u32 {
        let mut args = Vec::new();
        for &param in &self.model[def].params {
            let from = self.assembler.length();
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
}
