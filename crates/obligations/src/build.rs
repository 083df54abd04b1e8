//! Appends new formulas to a model.

use interleave_model::{Bound, Def, DefId, DefRole, Expr, ExprId, ExprKind, Level, LocalId, Model};
use interleave_syntax::Span;

/// Adds an expression, with the level that its parts give it.
pub(crate) fn push(model: &mut Model, kind: ExprKind, span: Span) -> ExprId {
    let own = match &kind {
        ExprKind::Prime(_) | ExprKind::Unchanged(_) => Level::Action,
        ExprKind::Variable(_) => Level::State,
        ExprKind::Call(def, _) => model[model[*def].body].level,
        ExprKind::Local(local, _) => model[*local].level,
        _ => Level::Constant,
    };
    let level = kind.children().into_iter().map(|child| model[child].level).fold(own, Level::max);
    model.exprs.push(Expr { kind, span, level });
    ExprId(model.exprs.len() as u32 - 1)
}

/// Adds an expression in the place of another, for the sake of error messages.
pub(crate) fn push_at(model: &mut Model, kind: ExprKind, place: ExprId) -> ExprId {
    let span = model[place].span;
    push(model, kind, span)
}

pub(crate) fn push_def(model: &mut Model, def: Def) -> DefId {
    model.defs.push(def);
    DefId(model.defs.len() as u32 - 1)
}

pub fn prime(model: &mut Model, formula: ExprId) -> ExprId {
    push_at(model, ExprKind::Prime(formula), formula)
}

pub(crate) fn implies(model: &mut Model, premise: ExprId, conclusion: ExprId) -> ExprId {
    push_at(model, ExprKind::Implies(premise, conclusion), conclusion)
}

pub(crate) fn forall(model: &mut Model, bounds: Vec<Bound>, body: ExprId) -> ExprId {
    if bounds.is_empty() { body } else { push_at(model, ExprKind::Forall(bounds, body), body) }
}

/// Substitutes arguments for names, as `LET Op(params) == body IN Op(arguments)`. That copies
/// nothing and cannot capture a name.
pub(crate) fn substitute(
    model: &mut Model,
    params: &[LocalId],
    arguments: &[ExprId],
    body: ExprId,
) -> ExprId {
    if params.is_empty() {
        return body;
    }
    let def = Def {
        name: String::new(),
        span: model[body].span,
        params: params.to_vec(),
        body,
        declarative_body: None,
        in_let: true,
        is_function: false,
        recursive: false,
        built_in: false,
        role: DefRole::Abbreviation,
    };
    let def = push_def(model, def);
    let call = push_at(model, ExprKind::Call(def, arguments.to_vec()), body);
    push_at(model, ExprKind::Let(vec![def], call), body)
}
