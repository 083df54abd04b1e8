//! Testing whether a subscript changes, as in `[A]_v` and `UNCHANGED v`, variable by variable.

use interleave_model::{ExprId, ExprKind};

use super::unfold::Unfolding;
use super::{Compiler, Context, State};
use crate::bytecode::{Op, Side, Target};

const MAX_COMPONENTS: usize = 1 << 16;

impl Compiler<'_> {
    /// Returns the parts of a subscript: the members of tuples, through definitions.
    pub(super) fn components(&mut self, expr: ExprId, context: Context) -> Vec<(ExprId, Context)> {
        let mut parts = Vec::new();
        let mut pending = vec![(expr, context)];
        while parts.len() + pending.len() <= MAX_COMPONENTS
            && let Some((expr, context)) = pending.pop()
        {
            // An instance's variable is looked for in the next state, where it may be one in its
            // own right.
            let (form, inner) =
                self.unfold(expr, Context { now: context.next, ..context }, Unfolding::All);
            match &self.model[form].kind {
                ExprKind::Tuple(items) => {
                    pending.extend(items.iter().rev().map(|&item| (item, context.with(inner.env))))
                }
                ExprKind::Variable(_) | ExprKind::Mapped { .. } => {
                    parts.push((form, context.with(inner.env)))
                }
                _ => parts.push((expr, context)),
            }
        }
        if !pending.is_empty() {
            self.reject("this tuple is too large once its definitions are expanded".into());
        }
        parts
    }

    /// Tests `expr' # expr`. With `is_free`, a variable that has no next value counts as changed.
    pub(super) fn changed(
        &mut self,
        expr: ExprId,
        context: Context,
        is_free: bool,
        when: bool,
        to: Target,
    ) {
        let parts = self.components(expr, context);
        let end = self.new_jump_label();
        let differs = if when { to } else { end };
        for (part, context) in parts {
            self.jump_if_changed(part, context, is_free, differs);
        }
        if !when {
            self.emit(Op::Jump { to });
        }
        self.place_label(end);
    }

    /// Tests `part' # part` for one of the `components`.
    pub(super) fn jump_if_changed(
        &mut self,
        part: ExprId,
        context: Context,
        is_free: bool,
        to: Target,
    ) {
        let var = match self.model[part].kind {
            ExprKind::Variable(var) if context.now == State::Loaded(Side::Source) => {
                Some(var.0 as u16)
            }
            _ => None,
        };
        if let Some(var) = var {
            self.use_slots(Side::Source, var);
        }
        if let (Some(var), State::Loaded(Side::Successor)) = (var, context.next) {
            self.use_slots(Side::Successor, var);
            return self.emit(Op::JumpIfSlotsDiffer { var, to });
        }
        if let Some((cell, _)) = self.cell_of(part, context.next).filter(|_| is_free) {
            self.use_building(context.next);
            if let Some(var) = var {
                return self.emit(Op::JumpIfChanged { cell, var, to });
            }
            let is_set = self.new_jump_label();
            self.emit(Op::JumpIfSet { cell, to: is_set });
            self.emit(Op::Jump { to });
            self.place_label(is_set);
        }
        let a = self.value(part, context.primed());
        let b = self.value(part, context);
        self.emit(Op::JumpIfEqual { when: false, a, b, to });
    }
}
