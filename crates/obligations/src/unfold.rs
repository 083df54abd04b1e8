//! Looks through definitions at the form of a formula, and makes formulas of the parts found there.

use std::collections::BTreeSet;

use interleave_model::{DefId, DefRole, ExprId, ExprKind, Level, LocalId, Model};

use crate::build::{push_at, substitute};

/// A chain of definitions is followed no further than this.
const MAX_UNFOLDINGS: usize = 256;

/// An expression inside definitions, with the bindings that its free names need.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Closure {
    pub expr: ExprId,
    /// The outermost binding comes first.
    bindings: Vec<Binding>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Binding {
    Definitions(Vec<DefId>),
    Parameters(Vec<LocalId>, Vec<ExprId>),
}

impl Closure {
    pub(crate) fn new(expr: ExprId) -> Closure {
        Closure { expr, bindings: Vec::new() }
    }

    /// Returns a part of the expression, with the same bindings.
    pub(crate) fn part(&self, expr: ExprId) -> Closure {
        Closure { expr, bindings: self.bindings.clone() }
    }

    /// Unfolds calls and `LET`s until the expression is neither.
    pub(crate) fn unfolded(mut self, model: &Model) -> Closure {
        for _ in 0..MAX_UNFOLDINGS {
            match &model[self.expr].kind {
                ExprKind::Let(defs, body) => {
                    self.bindings.push(Binding::Definitions(defs.clone()));
                    self.expr = *body;
                }
                ExprKind::Call(def, arguments) if is_unfoldable(model, *def) => {
                    let def = &model[*def];
                    if !arguments.is_empty() {
                        let binding = Binding::Parameters(def.params.clone(), arguments.clone());
                        self.bindings.push(binding);
                    } else if !def.in_let {
                        self.bindings.clear();
                    }
                    self.expr = def.body;
                }
                _ => break,
            }
        }
        self
    }

    /// Returns an upper bound on the level. The IR's own level takes parameters for constants.
    pub(crate) fn level(&self, model: &Model) -> Level {
        let mut level = model[self.expr].level;
        for binding in &self.bindings {
            if let Binding::Parameters(_, arguments) = binding {
                level = arguments.iter().map(|&it| model[it].level).fold(level, Level::max);
            }
        }
        level
    }

    /// Makes an expression that means the same where the unfolding began.
    pub(crate) fn close(&self, model: &mut Model) -> ExprId {
        let mut expr = self.expr;
        if !may_have_free_names(model, expr) {
            return expr;
        }
        for binding in self.bindings.iter().rev() {
            expr = match binding {
                Binding::Definitions(defs) => {
                    push_at(model, ExprKind::Let(defs.clone(), expr), expr)
                }
                Binding::Parameters(params, arguments) => {
                    substitute(model, params, arguments, expr)
                }
            };
        }
        expr
    }
}

pub(crate) fn is_unfoldable(model: &Model, def: DefId) -> bool {
    let def = &model[def];
    !def.recursive && !def.is_function && def.role != DefRole::Constant
}

fn may_have_free_names(model: &Model, expr: ExprId) -> bool {
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        match &model[expr].kind {
            ExprKind::Local(..) => return true,
            ExprKind::Call(def, _) if model[*def].in_let => return true,
            kind => pending.extend(kind.children()),
        }
    }
    false
}

/// Tells whether some subexpression, of an expression or of a definition that it calls, passes a test.
pub fn any_part(model: &Model, root: ExprId, test: impl Fn(&ExprKind) -> bool) -> bool {
    written_parts(model, root).into_iter().any(|part| test(&model[part].kind))
}

/// Lists the subexpressions of an expression and of the user's definitions that it calls.
pub(crate) fn written_parts(model: &Model, root: ExprId) -> BTreeSet<ExprId> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![root];
    while let Some(expr) = pending.pop() {
        if seen.insert(expr) {
            pending.extend(model[expr].kind.children());
            if let ExprKind::Call(def, _) = model[expr].kind
                && !model[def].built_in
            {
                pending.push(model[def].body);
            }
        }
    }
    seen
}
