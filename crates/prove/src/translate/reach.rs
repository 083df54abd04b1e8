//! Makes the formula "wherever evaluation comes to this subexpression, a condition holds there".
//!
//! This is how well-definedness conditions are generated in Event-B and VDM: the condition is put
//! under the guards that left-to-right evaluation has passed on its way. Leaving a guard out only
//! asks for more, so every construct that is not treated specially contributes none.

use interleave_model::{DefRole, ExprId, ExprKind, Level};

use super::scope::LocalDefinition;
use super::{MAX_DEPTH, Scope, TOO_LARGE, Translated, Translator};
use crate::Map;
use crate::term::{Op, Term};

type Condition<'c, 'a> = &'c mut dyn FnMut(&mut Translator<'a>, ExprId, &Scope) -> Translated;

struct Walk<'c, 'a> {
    targets: &'c [ExprId],
    condition: Condition<'c, 'a>,
    /// Says of each expression so far whether a target can be reached from it.
    reaches: Map<ExprId, bool>,
}

impl<'a> Translator<'a> {
    pub(super) fn wherever_reached(
        &mut self,
        root: ExprId,
        targets: &[ExprId],
        scope: &Scope,
        condition: Condition<'_, 'a>,
    ) -> Translated {
        self.guarded(root, scope, &mut Walk { targets, condition, reaches: Map::default() })
    }

    fn can_reach(&self, root: ExprId, walk: &mut Walk) -> bool {
        if let Some(&known) = walk.reaches.get(&root) {
            return known;
        }
        let mut seen = crate::Set::default();
        let mut pending = vec![root];
        while let Some(expr) = pending.pop() {
            if walk.targets.contains(&expr) {
                walk.reaches.insert(root, true);
                return true;
            }
            if walk.reaches.get(&expr) != Some(&false) && seen.insert(expr) {
                pending.extend(self.model[expr].kind.children());
                if let ExprKind::Call(def, _) = self.model[expr].kind
                    && !self.model[def].built_in
                {
                    pending.push(self.model[def].body);
                }
            }
        }
        walk.reaches.extend(seen.into_iter().map(|expr| (expr, false)));
        false
    }

    fn guarded(&mut self, expr: ExprId, scope: &Scope, walk: &mut Walk<'_, 'a>) -> Translated {
        if !self.can_reach(expr, walk) {
            return Ok(self.terms.truth(true));
        }
        if self.depth > MAX_DEPTH / 2 {
            return Err(TOO_LARGE.into());
        }
        self.depth += 1;
        let parts = self.guarded_parts(expr, scope, walk);
        self.depth -= 1;
        let mut parts = parts?;
        if walk.targets.contains(&expr) {
            parts.push((walk.condition)(self, expr, scope)?);
        }
        Ok(self.terms.and(&parts))
    }

    fn guarded_parts(
        &mut self,
        expr: ExprId,
        scope: &Scope,
        walk: &mut Walk<'_, 'a>,
    ) -> Translated<Vec<Term>> {
        let kind = &self.model[expr].kind;
        let mut parts = Vec::new();
        match kind {
            ExprKind::And(_) | ExprKind::Implies(..) => {
                parts.push(self.in_sequence(&kind.children(), true, scope, walk)?);
            }
            // The disjuncts of an action are all tried, but a test stops at its first true one.
            ExprKind::Or(items) if self.model[expr].level < Level::Action => {
                parts.push(self.in_sequence(items, false, scope, walk)?);
            }
            ExprKind::If(condition, yes, no) => {
                parts.push(self.in_sequence(&[*condition, *yes], true, scope, walk)?);
                parts.push(self.in_sequence(&[*condition, *no], false, scope, walk)?);
            }
            ExprKind::Case { arms, other } => {
                for &(guard, value) in arms {
                    parts.push(self.in_sequence(&[guard, value], true, scope, walk)?);
                }
                let otherwise: Vec<_> = arms.iter().map(|arm| arm.0).chain(*other).collect();
                parts.push(self.in_sequence(&otherwise, false, scope, walk)?);
            }
            ExprKind::Let(defs, body) => {
                parts.push(self.guarded(*body, &scope.with_definitions(defs, false), walk)?);
            }
            ExprKind::Forall(..)
            | ExprKind::Exists(..)
            | ExprKind::SetMap(..)
            | ExprKind::Function(..)
            | ExprKind::Choose(..)
            | ExprKind::Filter(..) => parts = self.under_binder(kind, scope, walk)?,
            ExprKind::Prime(inner) => {
                let condition = self.guarded(*inner, scope, walk)?;
                parts.push(self.prime(condition)?);
            }
            ExprKind::Compose(first, second, None) => {
                parts.push(self.guarded(*first, scope, walk)?);
                let step = self.term(*first, scope)?;
                let later = self.guarded(*second, scope, walk)?;
                let (middle, step, later) = self.through_middle_state(step, later)?;
                let implication = self.terms.implies(step, later);
                parts.push(self.terms.bind_all(Op::Forall, &middle, implication));
            }
            // These evaluate their parts in another state, or with names that have no set.
            ExprKind::Lambda(..)
            | ExprKind::Enabled(..)
            | ExprKind::Unchanged(_)
            | ExprKind::Compose(..) => {
                return Err("it lies inside a LAMBDA, an ENABLED or an UNCHANGED".into());
            }
            ExprKind::Except(base, updates) => {
                parts.push(self.guarded(*base, scope, walk)?);
                let mut function = self.term(*base, scope)?;
                for update in updates {
                    let mut old = function;
                    for &key in &update.path {
                        parts.push(self.guarded(key, scope, walk)?);
                        let key = self.term(key, scope)?;
                        old = self.terms.apply(old, key);
                    }
                    parts.push(self.guarded(
                        update.value,
                        &scope.with_local(update.old, old),
                        walk,
                    )?);
                    function = self.except(function, update, 0, scope)?;
                }
            }
            _ => {
                for child in kind.children() {
                    parts.push(self.guarded(child, scope, walk)?);
                }
                parts.extend(self.in_callee(expr, scope, walk)?);
            }
        }
        Ok(parts)
    }

    /// Each item is evaluated only if all before it have the truth value `goes_on_if`.
    fn in_sequence(
        &mut self,
        items: &[ExprId],
        goes_on_if: bool,
        scope: &Scope,
        walk: &mut Walk<'_, 'a>,
    ) -> Translated {
        let mut rest = self.terms.truth(true);
        for &item in items.iter().rev() {
            if self.terms.op(rest) != Op::Bool(true) {
                let truth = self.term(item, scope)?;
                let guard = if goes_on_if { truth } else { self.terms.not(truth) };
                rest = self.terms.implies(guard, rest);
            }
            let own = self.guarded(item, scope, walk)?;
            rest = self.terms.and(&[own, rest]);
        }
        Ok(rest)
    }

    fn under_binder(
        &mut self,
        kind: &ExprKind,
        scope: &Scope,
        walk: &mut Walk<'_, 'a>,
    ) -> Translated<Vec<Term>> {
        let (bounds, body) = match kind {
            ExprKind::Choose(bound, body) | ExprKind::Filter(bound, body) => {
                (std::slice::from_ref(bound), *body)
            }
            ExprKind::Forall(bounds, body)
            | ExprKind::Exists(bounds, body)
            | ExprKind::SetMap(bounds, body)
            | ExprKind::Function(bounds, body) => (&bounds[..], *body),
            _ => return Ok(Vec::new()),
        };
        let mut parts = Vec::new();
        for set in bounds.iter().filter_map(|bound| bound.set) {
            parts.push(self.guarded(set, scope, walk)?);
        }
        let names = self.new_names(bounds, scope)?;
        let inner = self.guarded(body, &names.scope, walk)?;
        parts.push(self.forall(&names, inner));
        Ok(parts)
    }

    fn in_callee(
        &mut self,
        call: ExprId,
        scope: &Scope,
        walk: &mut Walk<'_, 'a>,
    ) -> Translated<Option<Term>> {
        let ExprKind::Call(def, args) = &self.model[call].kind else { return Ok(None) };
        let definition = &self.model[*def];
        if definition.role == DefRole::Constant
            || definition.built_in
            || !self.can_reach(definition.body, walk)
        {
            return Ok(None);
        }
        if definition.recursive {
            return Err(format!("it lies inside the recursive `{}`", definition.name));
        }
        let home = match scope.definition(*def) {
            Some(LocalDefinition::Defined { home, .. }) => home,
            _ => Scope::default(),
        };
        let args = self.all(args, scope)?;
        self.guarded(definition.body, &home.with_locals(&definition.params, &args), walk).map(Some)
    }
}
