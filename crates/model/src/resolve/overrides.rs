//! Redirects the uses of the definitions that the configuration replaces.
//!
//! Resolution records each use of a name that the configuration sets. Once the replacements exist,
//! the uses that they cover become calls of them.

use std::collections::HashSet;

use interleave_syntax::{Diagnostic, Span};

use super::Resolver;
use crate::{Def, DefId, ExprId, ExprKind};

/// An override site is a use of a definition that the configuration may replace.
pub(super) struct OverrideSite {
    pub(super) expr: ExprId,
    pub(super) original: Span,
    pub(super) copied_by: Vec<Span>,
    /// These are the arguments of the instances on the way, of which the definition may take fewer.
    pub(super) instance_arguments: Vec<ExprId>,
    pub(super) own_arguments: Vec<ExprId>,
}

/// An override replaces a definition by `def`.
///
/// As in TLC, `name <- Other` replaces what the root module calls `name`, but not the copies that
/// an INSTANCE made of it. `name <-[Module] Other` replaces the original and all copies.
pub(super) struct Override {
    pub(super) original: Span,
    /// The instances pick one copy to replace. `None` replaces all copies.
    pub(super) copied_by: Option<Vec<Span>>,
    pub(super) def: DefId,
}

impl Resolver<'_> {
    pub(super) fn apply_overrides(&mut self, overrides: &[Override]) {
        for site in std::mem::take(&mut self.override_sites) {
            if let Some(def) = replacement_at(&site, overrides) {
                self.redirect(site, def);
            }
        }
        let mut configured = self.constants.clone();
        configured.extend(overrides.iter().map(|replacement| replacement.def));
        for def in configured {
            if self.calls_itself(def) {
                self.mark_cyclic(def);
            }
        }
    }

    fn redirect(&mut self, site: OverrideSite, def: DefId) {
        // The replacement of `I!Op` takes the arguments of `I(a)!Op(b)` as `(a, b)`.
        let mut arguments = [site.instance_arguments, site.own_arguments].concat();
        let surplus = arguments.len().saturating_sub(self.model[def].params.len());
        arguments.drain(..surplus);
        self.model.exprs[site.expr.0 as usize].kind = ExprKind::Call(def, arguments);
    }

    /// A replacement that calls itself is a recursion if it has arguments, and otherwise an error.
    fn mark_cyclic(&mut self, def: DefId) {
        self.def_mut(def).recursive = true;
        let Def { name, params, body, .. } = &self.model[def];
        if params.is_empty() && !self.stands_for_function(*body) {
            let message = format!("`{name}` is set in terms of itself");
            let error = Diagnostic::error(self.model[*body].span, message);
            self.report(error.with_help("what replaces a name cannot use that name"));
        }
    }

    /// Returns whether the body names a function, which may mention the function that it replaces.
    fn stands_for_function(&self, body: ExprId) -> bool {
        matches!(self.model[body].kind, ExprKind::Call(def, _) if self.model[def].is_function)
    }

    fn calls_itself(&self, def: DefId) -> bool {
        let mut entered = HashSet::new();
        let mut pending = vec![self.model[def].body];
        while let Some(expr) = pending.pop() {
            let kind = &self.model[expr].kind;
            if let ExprKind::Call(callee, _) = kind
                && entered.insert(*callee)
            {
                pending.push(self.model[*callee].body);
            }
            // The names of `x, y \in S` share their set.
            let mut children = kind.children();
            children.dedup();
            pending.extend(children);
        }
        entered.contains(&def)
    }
}

/// Finds the override for this very copy of the definition, or else one for all its copies.
fn replacement_at(site: &OverrideSite, overrides: &[Override]) -> Option<DefId> {
    let find = |copied_by: Option<&Vec<Span>>| {
        let mut candidates =
            overrides.iter().filter(|candidate| candidate.original == site.original);
        candidates.find(|candidate| candidate.copied_by.as_ref() == copied_by)
    };
    find(Some(&site.copied_by)).or_else(|| find(None)).map(|found| found.def)
}
