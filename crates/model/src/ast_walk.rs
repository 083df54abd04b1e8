//! These helpers walk over syntax trees.

use std::collections::HashSet;

use interleave_syntax::ast::{
    Bound, DefinitionKind, Expr, ExprKind, Module, Name, Pattern, Selector, Unit,
};

/// Returns the direct subexpressions, without those of a LET's definitions.
pub(crate) fn children(expr: &Expr) -> Vec<&Expr> {
    use ExprKind::*;
    match &expr.kind {
        Error | Int(_) | Decimal(_) | Str(_) | StepName(_) | At => Vec::new(),
        Call(_, items) | Set(items) | Tuple(items) | Product(items) => items.iter().collect(),
        And(junction) | Or(junction) => junction.items.iter().collect(),
        Path(selectors) => selectors.iter().flat_map(selector_arguments).collect(),
        Label { body, .. } | Lambda(_, body) | Let(_, body) => vec![body],
        If(a, b, c) => vec![a, b, c],
        Case { arms, other } => {
            arms.iter().flat_map(|(a, b)| [a, b]).chain(other.as_deref()).collect()
        }
        Quantified(_, bounds, body) | SetMap(bounds, body) | Function(bounds, body) => {
            bounds.iter().filter_map(|bound| bound.set.as_ref()).chain([&**body]).collect()
        }
        Choose(bound, body) | Filter(bound, body) => bound.set.iter().chain([&**body]).collect(),
        Record(fields) | RecordSet(fields) => fields.iter().map(|(_, value)| value).collect(),
        FunctionSet(a, b) | Apply(a, b) | Fair { subscript: a, action: b, .. } => vec![a, b],
        OrStutter { action, subscript } | AndChange { action, subscript } => {
            vec![action, subscript]
        }
        Except(base, updates) => std::iter::once(&**base)
            .chain(updates.iter().flat_map(|update| update.path.iter().chain([&update.value])))
            .collect(),
    }
}

/// Returns the bounds and the body of a quantifier, a CHOOSE, or a set or function constructor.
pub(crate) fn binder(expr: &Expr) -> Option<(&[Bound], &Expr)> {
    use ExprKind::*;
    match &expr.kind {
        Quantified(_, bounds, body) | SetMap(bounds, body) | Function(bounds, body) => {
            Some((bounds, body))
        }
        Choose(bound, body) | Filter(bound, body) => Some((std::slice::from_ref(&**bound), body)),
        _ => None,
    }
}

pub(crate) fn selector_arguments(selector: &Selector) -> &[Expr] {
    match selector {
        Selector::Name(_, arguments) | Selector::Arguments(arguments, _) => arguments,
        _ => &[],
    }
}

pub(crate) fn bound_names(bound: &Bound) -> &[Name] {
    let (Pattern::Names(names) | Pattern::Tuple(names)) = &bound.pattern;
    names
}

/// Lists the modules that a module extends or instantiates at any depth, without those nested in
/// it.
pub(crate) fn imports(module: &Module) -> Vec<Name> {
    let mut nested = HashSet::new();
    let mut pending = vec![module];
    while let Some(outer) = pending.pop() {
        for unit in &outer.units {
            if let Unit::Module(inner) = unit {
                nested.insert(&inner.name.text);
                pending.push(inner);
            }
        }
    }
    let is_outside = |name: &&Name| module.extends.contains(name) || !nested.contains(&name.text);
    module.imports.iter().filter(is_outside).cloned().collect()
}

/// Returns whether a proof step has a name, as `<1>2` has and `<1>` has not.
pub(crate) fn is_named_step(step: &Name) -> bool {
    !step.text.ends_with('>')
}

/// Returns whether a prime, ENABLED or a temporal operator occurs in the definitions among `units`.
pub(crate) fn has_modal_operator(units: &[Unit]) -> bool {
    const SIGNS: [&str; 8] = ["'", "UNCHANGED", "ENABLED", "\\cdot", "[]", "<>", "~>", "-+->"];
    let mut pending: Vec<_> = units.iter().filter_map(definition_body).collect();
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Call(name, _) if SIGNS.contains(&name.text.as_str()) => return true,
            ExprKind::OrStutter { .. } | ExprKind::AndChange { .. } | ExprKind::Fair { .. } => {
                return true;
            }
            ExprKind::Let(inner, _) => pending.extend(inner.iter().filter_map(definition_body)),
            _ => {}
        }
        pending.extend(children(expr));
    }
    false
}

pub(crate) fn definition_body(unit: &Unit) -> Option<&Expr> {
    let Unit::Definition(definition) = unit else { return None };
    match &definition.kind {
        DefinitionKind::Operator { body, .. } | DefinitionKind::Function { body, .. } => Some(body),
        DefinitionKind::Instance { .. } => None,
    }
}
