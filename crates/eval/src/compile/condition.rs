//! Boolean expressions, as jumps.

use interleave_model::{Builtin, ExprId, ExprKind};

use super::action::{ActionKind, Labelling};
use super::env::Unfolding;
use super::{Compiler, Context, State};
use crate::CaseNote;
use crate::bytecode::{Op, Reg, Side, Target};
use crate::fault::{Fault, FaultKind};
use crate::layout::SlotSet;
use crate::values::Value;

/// Code that jumps to the target when some condition has the given truth, and otherwise goes on.
pub(super) type Test<'t, 'a> = &'t mut dyn FnMut(&mut Compiler<'a>, usize, bool, Target);

impl<'a> Compiler<'a> {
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

    /// The truth of the test just emitted, which jumps to `jumped` on `when`.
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

    /// Emits code that jumps if `expr` is `when`. If its truth is constant, returns that and emits nothing.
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
            self.builder.redirect(own, to);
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

    /// Like `test`, with the jump emitted even if it is certain. Returns whether it is.
    pub(super) fn jump(&mut self, expr: ExprId, context: Context, when: bool, to: Target) -> bool {
        let is_certain = self.test(expr, context, when, to) == Some(when);
        if is_certain {
            self.emit(Op::Jump { to });
        }
        is_certain
    }

    /// Tests a conjunction of `count` conditions when `decisive` is false, a disjunction when it is true.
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
                    is_settled = is_settled || this.jump(items[index], context, when, to);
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
            // The subscript comes first: it is the cheaper, and a step of a refinement often leaves it alone.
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

    /// Tests whether an action has any way to succeed, and undoes it.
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
            let from = self.builder.length();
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
            let from = self.builder.length();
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

    /// Tests membership, without building the set where its form allows.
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
        let is_costly =
            self.analysis.weight(self.model, set) > super::procedures::MAX_INLINE_WEIGHT;
        let is_named = self.thunk_named(set, context.env).is_some()
            && self.level(set, context.env) > interleave_model::Level::Constant;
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

    /// The parts of a subscript: the members of tuples, through definitions.
    pub(super) fn components(&mut self, expr: ExprId, context: Context) -> Vec<(ExprId, Context)> {
        let mut parts = Vec::new();
        let mut open = vec![(expr, context)];
        while let Some((expr, context)) = open.pop().filter(|_| parts.len() + open.len() < 1 << 16)
        {
            // An instance's variable is looked for in the next state, where it may be one in its own right.
            let (form, inner) =
                self.unfold(expr, Context { now: context.next, ..context }, Unfolding::All);
            match &self.model[form].kind {
                ExprKind::Tuple(items) => {
                    open.extend(items.iter().rev().map(|&item| (item, context.with(inner.env))))
                }
                ExprKind::Variable(_) | ExprKind::Mapped { .. } => {
                    parts.push((form, context.with(inner.env)))
                }
                _ => parts.push((expr, context)),
            }
        }
        if !open.is_empty() {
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
