//! The operators of actions and of temporal logic.

use interleave_model::{ExprId, ExprKind, InstanceId, Level};

use super::{Mode, Scope, Translated, Translator};
use crate::rewrite::depends_on_next_state_by_variables_only;
use crate::term::{Op, SymbolKind, Term, Visit};

const UNSUPPORTED_ENABLED: &str = "this use of ENABLED inside an instance is not supported";

impl Translator<'_> {
    pub(super) fn action_or_temporal(&mut self, kind: &ExprKind, scope: &Scope) -> Translated {
        match kind {
            ExprKind::Mapped { instance, index, value } => {
                self.mapped(*instance, *index, *value, scope)
            }
            ExprKind::Enabled(action, instance) => self.enabled(*action, *instance, scope),
            ExprKind::Compose(first, second, None) => self.compose(*first, *second, scope),
            ExprKind::Compose(..) => Err("`\\cdot` inside an instance is not supported".into()),
            ExprKind::Fair { strong, step, enabled } => {
                let step = self.term(*step, scope)?;
                let enabled = self.term(*enabled, scope)?;
                Ok(self.fairness(*strong, step, enabled))
            }
            _ => {
                let args = self.all(&kind.children(), scope)?;
                self.modal_operator(kind, &args)
            }
        }
    }

    fn modal_operator(&mut self, kind: &ExprKind, args: &[Term]) -> Translated {
        Ok(match kind {
            ExprKind::Prime(_) => self.prime(args[0])?,
            ExprKind::Unchanged(_) => self.unchanged(args[0])?,
            ExprKind::OrStutter { .. } => {
                let stutters = self.unchanged(args[1])?;
                self.terms.or(&[args[0], stutters])
            }
            ExprKind::AndChange { .. } => {
                let stutters = self.unchanged(args[1])?;
                let changes = self.terms.not(stutters);
                self.terms.and(&[args[0], changes])
            }
            ExprKind::Always(_) => self.terms.always(args[0]),
            ExprKind::Eventually(_) => self.terms.eventually(args[0]),
            ExprKind::LeadsTo(..) => {
                let response = self.terms.eventually(args[1]);
                let implication = self.terms.implies(args[0], response);
                self.terms.always(implication)
            }
            _ => return Err("the prover does not know this operator".into()),
        })
    }

    pub(super) fn prime(&mut self, term: Term) -> Translated {
        self.terms.prime(term).ok_or("an action is primed".into())
    }

    /// Tuples are equal just when their components are.
    pub(super) fn unchanged(&mut self, term: Term) -> Translated {
        if self.terms.op(term) == Op::Tuple {
            let parts = self.terms.args(term);
            let parts: Vec<_> =
                parts.iter().map(|&it| self.unchanged(it)).collect::<Result<_, _>>()?;
            return Ok(self.terms.and(&parts));
        }
        let next = self.prime(term)?;
        Ok(self.terms.equal(next, term))
    }

    /// `WF` is `[]<>~ENABLED <<A>>_v \/ []<><<A>>_v`, and `SF` has `<>[]` in its first half.
    fn fairness(&mut self, is_strong: bool, step: Term, enabled: Term) -> Term {
        let terms = &mut *self.terms;
        let disabled = terms.not(enabled);
        let excuse = if is_strong {
            let for_ever = terms.always(disabled);
            terms.eventually(for_ever)
        } else {
            let again = terms.eventually(disabled);
            terms.always(again)
        };
        let again = terms.eventually(step);
        let taken = terms.always(again);
        terms.or(&[excuse, taken])
    }

    fn mapped(
        &mut self,
        instance: InstanceId,
        index: u32,
        value: ExprId,
        scope: &Scope,
    ) -> Translated {
        match self.mode.enabled_in {
            Some(own) if own == instance => {}
            // Instances are numbered from the outside in. A submodule sees the variables of the module
            // around it, and its ENABLED would have to bind those as well.
            Some(own) if instance.0 < own.0 => return Err(UNSUPPORTED_ENABLED.into()),
            _ => return self.term(value, scope),
        }
        self.mode.enabled_in = None;
        let value = self.term(value, scope);
        self.mode.enabled_in = Some(instance);
        let terms = &mut *self.terms;
        let known = self.mapped.entry((instance, index));
        let symbol =
            *known.or_insert_with(|| terms.declare("v", SymbolKind::Variable, Level::State));
        Ok(self.terms.make(Op::Mapped(symbol), &[value?]))
    }

    /// Substitution does not distribute over `ENABLED`. In an instantiated module it binds the next
    /// values of that module's variables, and only the present ones are replaced.
    fn enabled(
        &mut self,
        action: ExprId,
        instance: Option<InstanceId>,
        scope: &Scope,
    ) -> Translated {
        // An argument has had the substitution applied already, and that cannot be undone.
        let has_state_argument = scope.values().any(|it| self.terms.level(it) > Level::Constant);
        if self.mode.enabled_in.is_some() || instance.is_some() && has_state_argument {
            return Err(UNSUPPORTED_ENABLED.into());
        }
        let expands_all = self.mode.expands_all || self.expands_under_enabled;
        let outer = std::mem::replace(&mut self.mode, Mode { expands_all, enabled_in: instance });
        let action = self.term(action, scope);
        self.mode = outer;
        let action = self.terms.transform(action?, &mut |terms, term, _| match terms.op(term) {
            Op::Mapped(_) => Visit::Replace(terms.arg(term, 0)),
            _ => Visit::Descend,
        });
        Ok(self.terms.make(Op::Enabled(instance), &[action]))
    }

    /// `A \cdot B` says that there is a state to which `A` leads and from which `B` does.
    fn compose(&mut self, first: ExprId, second: ExprId, scope: &Scope) -> Translated {
        let first = self.term(first, scope)?;
        let second = self.term(second, scope)?;
        let (middle, first, second) = self.through_middle_state(first, second)?;
        let both = self.terms.and(&[first, second]);
        Ok(self.terms.bind_all(Op::Exists, &middle, both))
    }

    /// Returns constants for a state, with the first action ending there and the second starting there.
    pub(super) fn through_middle_state(
        &mut self,
        first: Term,
        second: Term,
    ) -> Translated<(Vec<Term>, Term, Term)> {
        let terms = &mut *self.terms;
        let is_plain = |term| {
            let kind = terms.op(term);
            let is_hidden = matches!(kind, Op::Symbol(symbol)
                if terms.info(symbol).level > Level::Constant && terms.info(symbol).kind != SymbolKind::Variable);
            !is_hidden && !kind.is_modal()
        };
        // A nested ENABLED binds its own primed variables, and a probe may stand for an action.
        let hides_next_state = |term| match terms.op(term) {
            Op::Symbol(symbol) => {
                let info = terms.info(symbol);
                info.level > Level::Constant && matches!(info.kind, SymbolKind::Fresh(_))
            }
            op => op.is_modal(),
        };
        if terms.subterms(&[first]).into_iter().any(hides_next_state)
            || !terms.subterms(&[second]).into_iter().all(is_plain)
            || !depends_on_next_state_by_variables_only(terms, first)
            || self.mode.enabled_in.is_some()
        {
            return Err(
                "every definition under `\\cdot` must be expanded, and be free of ENABLED".into()
            );
        }
        let mut middle = Vec::new();
        let mut at_end = Vec::new();
        let mut at_start = Vec::new();
        for (variable, declared) in self.variables.clone().into_iter().zip(&self.model.variables) {
            let value = self.terms.fresh(&format!("{}_", declared.name));
            at_end.push((self.prime(variable)?, value));
            at_start.push((variable, value));
            middle.push(value);
        }
        Ok((middle, self.terms.replace(first, &at_end), self.terms.replace(second, &at_start)))
    }
}
