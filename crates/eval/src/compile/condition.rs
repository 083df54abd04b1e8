//! Compiling Boolean expressions to jumping code, with short circuits.
//!
//! A test takes a truth value `when` and a label `to`. Its code jumps there if the expression has
//! that value, and otherwise falls through.

use interleave_model::{Builtin, ExprId, ExprKind};

use super::action::ActionKind;
use super::labels::Labelling;
use super::unfold::Unfolding;
use super::{Compiler, Context};
use crate::CaseNote;
use crate::bytecode::{Op, Reg, Target};
use crate::fault::{Fault, FaultKind};
use crate::layout::SlotSet;
use crate::values::Value;

/// This emits the test of one member of a conjunction or disjunction, given its index, `when` and
/// `to`.
pub(super) type Test<'t, 'a> = &'t mut dyn FnMut(&mut Compiler<'a>, usize, bool, Target);

impl<'a> Compiler<'a> {
    /// Returns whether the expression is best compiled to jumps, even where its value is wanted.
    pub(super) fn is_condition(&self, expr: ExprId) -> bool {
        use Builtin::*;
        use ExprKind::{
            And, AndChange, Compose, Enabled, Exists, Forall, Implies, Not, Or, OrStutter,
            Unchanged,
        };
        match self.model[expr].kind {
            ExprKind::Builtin(op, _) => {
                matches!(
                    op,
                    Eq | NotEq | In | NotIn | Less | LessEq | Greater | GreaterEq | AssertError
                )
            }
            And(_) | Or(_) | Not(_) | Implies(..) | Forall(..) | Exists(..) => true,
            Unchanged(_) | Enabled(..) | Compose(..) | OrStutter { .. } | AndChange { .. } => true,
            _ => false,
        }
    }

    pub(super) fn truth_value(&mut self, expr: ExprId, context: Context) -> Reg {
        let to = self.new_jump_label();
        self.unfolded_test(expr, context, false, to);
        self.outcome(false, to)
    }

    /// Puts the result of the test just emitted, which jumps to `jumped` on `when`, into a
    /// register.
    pub(super) fn outcome(&mut self, when: bool, jumped: Target) -> Reg {
        let src = self.constant(Value::bool(!when));
        let end = self.new_jump_label();
        let dst = self.compute(|dst| Op::Move { dst, src });
        self.emit(Op::Jump { to: end });
        self.place_label(jumped);
        let src = self.constant(Value::bool(when));
        self.emit(Op::Move { dst, src });
        self.place_label(end);
        dst
    }

    /// Emits code that jumps if `expr` is `when`. If its truth is constant, returns that and emits
    /// nothing.
    pub(super) fn test(
        &mut self,
        expr: ExprId,
        context: Context,
        when: bool,
        to: Target,
    ) -> Option<bool> {
        let Some(outer) = self.descend(expr) else { return Some(false) };
        let start = self.checkpoint();
        let own = self.new_jump_label();
        let (result, dependencies) = self.isolated(|this| {
            let (expr, context) = this.unfold(expr, context, Unfolding::Inline);
            this.set_span(expr);
            if this.is_condition(expr)
                || matches!(this.model[expr].kind, ExprKind::If(..) | ExprKind::Case { .. })
            {
                this.unfolded_test(expr, context, when, own);
                return None;
            }
            Some(this.unfolded_value(expr, context))
        });
        let mut known = None;
        if result.is_none() && !dependencies.is_constant() {
            self.dependencies.add(dependencies);
            self.assembler.redirect(own, to);
        } else {
            let result = result.unwrap_or_else(|| self.outcome(when, own));
            let condition = self.fold(start, result, dependencies);
            known = self.constant_in(condition).and_then(Value::as_bool);
            if known.is_none() {
                self.emit(Op::JumpIf { when, condition, to });
            }
        }
        self.ascend(outer);
        known
    }

    /// Is like `test`, but emits the jump even if it is certain. Returns whether it is.
    pub(super) fn jump(&mut self, expr: ExprId, context: Context, when: bool, to: Target) -> bool {
        let is_certain = self.test(expr, context, when, to) == Some(when);
        if is_certain {
            self.emit(Op::Jump { to });
        }
        is_certain
    }

    /// Tests a conjunction of `count` conditions if `decisive` is false, and a disjunction if it is
    /// true.
    pub(super) fn junction(
        &mut self,
        count: usize,
        decisive: bool,
        when: bool,
        to: Target,
        part: Test<'_, 'a>,
    ) {
        let end = self.new_jump_label();
        for index in 0..count {
            if when == decisive || index + 1 == count {
                part(self, index, when, to)
            } else {
                part(self, index, decisive, end)
            }
        }
        if count == 0 && when != decisive {
            self.emit(Op::Jump { to });
        }
        self.place_label(end);
    }

    fn unfolded_test(&mut self, expr: ExprId, context: Context, when: bool, to: Target) {
        let kind = &self.model[expr].kind;
        match kind {
            ExprKind::And(items) | ExprKind::Or(items) => {
                let decisive = matches!(kind, ExprKind::Or(_));
                let mut is_settled = false;
                self.junction(items.len(), decisive, when, to, &mut |this, index, when, to| {
                    if !is_settled {
                        is_settled = this.jump(items[index], context, when, to);
                    }
                });
            }
            ExprKind::Not(inner) => _ = self.jump(*inner, context, !when, to),
            ExprKind::Implies(premise, conclusion) => {
                let end = self.new_jump_label();
                if !self.jump(*premise, context, false, if when { to } else { end }) {
                    self.jump(*conclusion, context, when, to);
                }
                self.place_label(end);
            }
            ExprKind::If(..) | ExprKind::Case { .. } => {
                self.alternatives(expr, context, &mut |this, result| {
                    _ = this.jump(result, context, when, to)
                });
            }
            ExprKind::Forall(bounds, body) | ExprKind::Exists(bounds, body) => {
                let decisive = matches!(kind, ExprKind::Exists(..));
                self.quantify(bounds, context, decisive, when, to, &mut |this, context, to| {
                    this.jump(*body, context, decisive, to);
                });
            }
            ExprKind::Builtin(op, args) => self.comparison(*op, args, context, when, to),
            ExprKind::Unchanged(inner) => self.changed(*inner, context, false, !when, to),
            // The subscript comes first: it is the cheaper, and a step of a refinement often leaves
            // it alone.
            ExprKind::OrStutter { action, subscript }
            | ExprKind::AndChange { action, subscript } => {
                let is_or = matches!(kind, ExprKind::OrStutter { .. });
                self.junction(2, is_or, when, to, &mut |this, index, when, to| match index {
                    0 => this.changed(*subscript, context, false, when != is_or, to),
                    _ => _ = this.jump(*action, context, when, to),
                });
            }
            ExprKind::Enabled(action, instance) => {
                let next = self.new_state(true, *instance);
                let ((), dependencies) = self.isolated(|this| {
                    this.test_satisfiable(when, to, &mut |this| {
                        this.clear_state(next);
                        this.action(
                            *action,
                            Context { next, ..context },
                            ActionKind::Next,
                            Labelling::Off,
                        );
                    })
                });
                self.dependencies.add(dependencies);
                if context.is_primed() && dependencies.slots.intersects(SlotSet::EVERY_STEP) {
                    self.reject("`TLCGet` inside a primed `ENABLED` is not supported".into());
                }
            }
            _ => self.test_satisfiable(when, to, &mut |this| {
                this.action(expr, context, ActionKind::Next, Labelling::Off)
            }),
        }
    }

    /// Tests whether an action has any solution, and undoes its assignments.
    fn test_satisfiable(&mut self, when: bool, to: Target, action: &mut dyn FnMut(&mut Self)) {
        let mark = self.register();
        let end = self.new_jump_label();
        self.emit(Op::BeginEnabled { mark, to: if when { end } else { to } });
        action(self);
        self.emit(Op::Cut { mark });
        if when {
            self.emit(Op::Jump { to });
        }
        self.place_label(end);
    }

    /// Emits the tests of an IF or CASE, and `arm` for each result that they can lead to.
    pub(super) fn alternatives(
        &mut self,
        expr: ExprId,
        context: Context,
        arm: &mut dyn FnMut(&mut Self, ExprId),
    ) {
        let (arms, other) = match &self.model[expr].kind {
            ExprKind::If(condition, yes, no) => (vec![(*condition, *yes)], Some(*no)),
            ExprKind::Case { arms, other } => (arms.clone(), *other),
            _ => (Vec::new(), Some(expr)),
        };
        self.note_case(expr, context);
        let end = self.new_jump_label();
        'arms: {
            for (condition, result) in arms {
                let to = self.new_jump_label();
                match self.test(condition, context, false, to) {
                    Some(false) => {}
                    Some(true) => break 'arms arm(self, result),
                    None => {
                        arm(self, result);
                        self.emit(Op::Jump { to: end });
                        self.place_label(to);
                    }
                }
            }
            match other {
                Some(result) => arm(self, result),
                None => {
                    let fault =
                        Fault::of_kind(FaultKind::NoArm, "no condition of this CASE is true");
                    self.raise(
                        fault.with_help("add the missing condition, or end with `[] OTHER -> ...`"),
                        &[],
                    );
                }
            }
        }
        self.place_label(end);
    }

    /// Emits the `Op::NoteCase`s of a CASE, if they are wanted.
    fn note_case(&mut self, case: ExprId, context: Context) {
        let (ExprKind::Case { arms, .. }, Some(noted)) =
            (&self.model[case].kind, &mut self.noted_cases)
        else {
            return;
        };
        if self.analysis.is_built_in(self.model[case].span) {
            return;
        }
        noted.push(case);
        self.emit(Op::NoteCase(CaseNote { case, arm: None }));
        for (arm, &(condition, _)) in (0..u16::MAX).zip(arms) {
            // A condition may rely on the earlier ones being false.
            let from = self.assembler.length();
            let to = self.new_jump_label();
            let truth = self.value(condition, context);
            let a = self.deferring_failure(from, truth);
            let b = self.constant(Value::TRUE);
            self.emit(Op::JumpIfEqual { when: false, a, b, to });
            self.emit(Op::NoteCase(CaseNote { case, arm: Some(arm) }));
            self.place_label(to);
        }
    }

    fn comparison(
        &mut self,
        op: Builtin,
        args: &[ExprId],
        context: Context,
        when: bool,
        to: Target,
    ) {
        let &[left, right] = args else { return };
        if op == Builtin::AssertError {
            let from = self.assembler.length();
            let end = self.new_jump_label();
            let src = self.value(right, context);
            let src = self.deferring_failure(from, src);
            self.emit(Op::JumpIfFailed { src, to: if when { to } else { end } });
            if !when {
                self.emit(Op::Jump { to });
            }
            return self.place_label(end);
        }
        let a = self.value(left, context);
        if let Builtin::In | Builtin::NotIn = op {
            return self.member(a, right, context, when == (op == Builtin::In), to);
        }
        let b = self.value(right, context);
        self.emit(match op {
            Builtin::Less => Op::JumpIfLess { when, a, b, to },
            Builtin::Greater => Op::JumpIfLess { when, a: b, b: a, to },
            Builtin::LessEq => Op::JumpIfLess { when: !when, a: b, b: a, to },
            Builtin::GreaterEq => Op::JumpIfLess { when: !when, a, b, to },
            _ => Op::JumpIfEqual { when: when == (op == Builtin::Eq), a, b, to },
        });
    }
}
