//! Decides where an argument may be translated apart from the operator that it is passed to.
//!
//! An operator is *Leibniz* if equal arguments give equal values ("Specifying Systems", section
//! 17.2). One that puts a parameter under a prime, `ENABLED`, `\cdot` or `[]` is not. The test is to
//! translate its body with a *probe*, a fresh state function, for each parameter.

use interleave_model::{DefId, DefRole, ExprId, ExprKind, Level, LocalId};
use interleave_obligations::any_part;

use super::{Mode, Scope, Translated, Translator};
use crate::term::{Symbol, SymbolKind, Term};

impl Translator<'_> {
    /// Tells whether the definition depends only on the present values of its arguments.
    pub(super) fn is_leibniz(&mut self, def: DefId, home: &Scope) -> bool {
        let definition = &self.model[def];
        // A prime or an ENABLED, even of a constant, would have raised the level.
        if definition.role == DefRole::Constant
            || self.model[definition.body].level == Level::Constant
        {
            return true;
        }
        if let Some(&known) = self.is_leibniz.get(&def) {
            return known;
        }
        // The entry also ends the search at a recursive call.
        self.is_leibniz.insert(def, false);
        let (probes, args) = self.probes(&definition.params);
        let outer = std::mem::replace(&mut self.mode, Mode { expands_all: true, enabled_in: None });
        let body = self.expand(def, &args, home);
        self.mode = outer;
        let is_leibniz = body.is_ok_and(|body| !self.is_used_modally(&probes, body));
        self.is_leibniz.insert(def, is_leibniz);
        is_leibniz
    }

    pub(super) fn is_leibniz_lambda(
        &mut self,
        params: &[LocalId],
        body: ExprId,
        scope: &Scope,
    ) -> bool {
        if self.model[body].level == Level::Constant && !self.has_modal_lambda(scope.values()) {
            return true;
        }
        let (probes, args) = self.probes(params);
        let body = self.term(body, &scope.with_locals(params, &args));
        body.is_ok_and(|body| !self.is_used_modally(&probes, body))
    }

    /// Each parameter needs a probe of its own, or `a' = b'` would be simplified to `TRUE`.
    fn probes(&mut self, params: &[LocalId]) -> (Vec<Symbol>, Vec<Term>) {
        let mut probes = Vec::new();
        let mut args = Vec::new();
        for &param in params {
            let probe = self.terms.declare("_", SymbolKind::Fresh(0), Level::State);
            probes.push(probe);
            args.push(self.as_operator(probe, self.model[param].arity, true));
        }
        (probes, args)
    }

    fn is_used_modally(&self, probes: &[Symbol], body: Term) -> bool {
        let terms = &*self.terms;
        let modal: Vec<_> =
            terms.subterms(&[body]).into_iter().filter(|&it| terms.op(it).is_modal()).collect();
        let everywhere = terms.symbols_in(&[body]);
        let under_modal = terms.symbols_in(&modal);
        let is_primed = |probe| terms.info(probe).twin.is_some_and(|it| everywhere.contains(&it));
        probes.iter().any(|&probe| under_modal.contains(&probe) || is_primed(probe))
    }

    pub(super) fn has_modal_lambda(&self, values: impl IntoIterator<Item = Term>) -> bool {
        values.into_iter().any(|value| self.modal_lambdas.contains(&value))
    }

    /// The term of a lambda that is not Leibniz says only what it does with constants. So it cannot
    /// be passed to an operator whose body is not seen, which might apply it to anything.
    pub(super) fn refuse_modal_lambdas(&self, args: &[Term]) -> Translated<()> {
        if self.has_modal_lambda(args.iter().copied()) {
            return Err(
                "an operator argument with primes is passed to an operator that is not expanded"
                    .into(),
            );
        }
        Ok(())
    }

    /// An instance substitutes for its variables only after its definitions are expanded, so an
    /// `ENABLED` binds the variables in an argument too. A translated argument has lost them: with
    /// `u <- x, v <- x`, the satisfiable `u' # v'` has become `FALSE`.
    ///
    /// `callee` is `None` for an operator parameter.
    pub(super) fn refuse_instance_variables_under_enabled(
        &self,
        callee: Option<DefId>,
        exprs: &[ExprId],
        args: &[Term],
        scope: &Scope,
    ) -> Translated<()> {
        let model = self.model;
        let has_instance_variable = |&expr: &ExprId| {
            model[expr].level > Level::Constant
                && any_part(model, expr, |kind| matches!(kind, ExprKind::Mapped { .. }))
        };
        let binds_variables = |def: DefId| {
            use ExprKind::{Compose, Enabled, Fair};
            let body = model[def].body;
            model[body].level > Level::Constant
                && any_part(model, body, |kind| {
                    matches!(kind, Enabled(..) | Fair { .. } | Compose(..))
                })
        };
        if exprs.iter().any(has_instance_variable)
            && (callee.is_some_and(binds_variables)
                || self.has_modal_lambda(scope.values().chain(args.iter().copied())))
        {
            return Err(
                "a variable of an instance is passed to an operator that uses ENABLED or `\\cdot`"
                    .into(),
            );
        }
        Ok(())
    }
}
