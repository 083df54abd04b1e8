//! A canonical form for translations, in which two that mean the same are equal.
//!
//! Translators differ in layout, in the order of conjuncts, in how they write what stays unchanged
//! and in the messages of assertions. So each definition becomes a plain term in which junctions
//! are flattened and sorted, `UNCHANGED` is written out, and messages are dropped.

use std::collections::BTreeMap;

use interleave_syntax::ast::{
    Bound, DefinitionKind, Expr, ExprKind, Name, Pattern, Selector, Unit,
};
use interleave_syntax::{Diagnostic, FileId};

/// The declared variables are listed under this name, which no definition can have.
pub(crate) const VARIABLES: &str = "";

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    head: String,
    parts: Vec<Term>,
}

fn node(head: impl Into<String>, parts: impl IntoIterator<Item = Term>) -> Term {
    Term { head: head.into(), parts: parts.into_iter().collect() }
}

/// Returns the term of each definition by name, or `None` if the text has a syntax error.
pub(crate) fn canonical_definitions(translation: &str) -> Option<BTreeMap<String, Term>> {
    let (modules, diagnostics) =
        interleave_syntax::parse(FileId(0), &format!("---- MODULE M ----\n{translation}\n===="));
    let module = modules.first().filter(|_| !diagnostics.iter().any(Diagnostic::is_error))?;
    let mut definitions: BTreeMap<String, Term> =
        module.units.iter().filter_map(definition).collect();
    for unit in &module.units {
        if let Unit::Variables(names) = unit {
            definitions
                .entry(VARIABLES.to_owned())
                .or_insert(node("", []))
                .parts
                .extend(names.iter().map(name));
        }
    }
    for unordered in [VARIABLES, "vars"] {
        definitions.entry(unordered.to_owned()).and_modify(|tuple| tuple.parts.sort());
    }
    // Older translators wrote this disjunct of `Next` without a name.
    if let Some(terminating) = definitions.remove("Terminating")
        && let Some(next) = definitions.remove("Next")
    {
        let inline =
            |part: Term| if part.head == "Terminating" { terminating.clone() } else { part };
        definitions
            .insert("Next".to_owned(), junction(&next.head, next.parts.into_iter().map(inline)));
    }
    Some(definitions)
}

/// Older translators provided for the end even of an algorithm that has none.
pub(crate) fn remove_termination(definitions: &mut BTreeMap<String, Term>) {
    let Some(done) =
        definitions.remove("Termination").and_then(|mut eventually| eventually.parts.pop())
    else {
        return;
    };
    if let Some(next) = definitions.get_mut("Next").filter(|next| next.head == r"\/") {
        *next = junction(r"\/", next.parts.drain(..).filter(|part| !part.parts.contains(&done)));
    }
}

fn definition(unit: &Unit) -> Option<(String, Term)> {
    let Unit::Definition(definition) = unit else { return None };
    let term = match &definition.kind {
        DefinitionKind::Operator { params, body } if params.is_empty() => term_of(body),
        DefinitionKind::Operator { params, body } => {
            node("LAMBDA", params.iter().map(|param| name(&param.name)).chain([term_of(body)]))
        }
        DefinitionKind::Function { bounds, body } => binder("function ==", bounds, body),
        DefinitionKind::Instance { instance, .. } => {
            let substitutions = instance
                .substitutions
                .iter()
                .map(|(name, value)| node(&name.text, [term_of(value)]));
            node(format!("INSTANCE {}", instance.module.text), substitutions)
        }
    };
    Some((definition.name.text.clone(), term))
}

fn name(name: &Name) -> Term {
    node(&name.text, [])
}

fn junction(sign: &str, items: impl Iterator<Item = Term>) -> Term {
    let mut parts: Vec<Term> =
        items.flat_map(|item| if item.head == sign { item.parts } else { vec![item] }).collect();
    if sign == r"/\" && parts.iter().any(|part| part.head != "TRUE") {
        parts.retain(|part| part.head != "TRUE");
    } else if sign == r"/\" {
        parts.truncate(1);
    }
    parts.sort();
    if parts.len() == 1 { parts.remove(0) } else { node(sign, parts) }
}

fn binder(head: &str, bounds: &[Bound], body: &Expr) -> Term {
    let bound = |bound: &Bound| {
        let (head, names) = match &bound.pattern {
            Pattern::Names(names) => ("names in", names),
            Pattern::Tuple(names) => ("tuple in", names),
        };
        node(head, names.iter().map(name).chain(bound.set.iter().map(term_of)))
    };
    node(head, bounds.iter().map(bound).chain([term_of(body)]))
}

fn call(operator: &str, arguments: &[Expr]) -> Term {
    let unchanged =
        |variable: &Expr| node("=", [node("'", [term_of(variable)]), term_of(variable)]);
    match (operator, arguments) {
        ("UNCHANGED", [Expr { kind: ExprKind::Tuple(variables), .. }]) => {
            junction(r"/\", variables.iter().map(unchanged))
        }
        ("UNCHANGED", [variable @ Expr { kind: ExprKind::Call(_, none), .. }])
            if none.is_empty() =>
        {
            unchanged(variable)
        }
        ("Assert", [condition, _message]) => node(operator, [term_of(condition)]),
        _ => node(operator, arguments.iter().map(term_of)),
    }
}

fn selector(selector: &Selector) -> Term {
    match selector {
        Selector::Name(name, arguments) => call(&name.text, arguments),
        Selector::Arguments(arguments, _) => call("()", arguments),
        Selector::Operand(number, _) => node(number.to_string(), []),
        Selector::Left(_) => node("<<", []),
        Selector::Right(_) => node(">>", []),
        Selector::Body(_) => node(":", []),
        Selector::At(_) => node("@", []),
    }
}

fn term_of(expr: &Expr) -> Term {
    use ExprKind::*;
    let fields = |fields: &[(Name, Expr)]| {
        fields.iter().map(|(field, value)| node(&field.text, [term_of(value)])).collect::<Vec<_>>()
    };
    match &expr.kind {
        Error | At | StepName(_) => node("@", []),
        Int(value) => node(value.to_string(), []),
        Decimal(text) => node(text, []),
        Str(text) => node(format!("{text:?}"), []),
        Call(operator, arguments) => call(&operator.text, arguments),
        Path(path) => node("!", path.iter().map(selector)),
        Label { body, .. } => term_of(body),
        Lambda(params, body) => node("LAMBDA", params.iter().map(name).chain([term_of(body)])),
        Let(units, body) => {
            let definitions =
                units.iter().filter_map(definition).map(|(name, term)| node(name, [term]));
            node("LET", definitions.chain([term_of(body)]))
        }
        And(list) => junction(r"/\", list.items.iter().map(term_of)),
        Or(list) => junction(r"\/", list.items.iter().map(term_of)),
        If(test, consequence, alternative) => {
            node("IF", [term_of(test), term_of(consequence), term_of(alternative)])
        }
        Case { arms, other } => node(
            "CASE",
            arms.iter()
                .flat_map(|(guard, value)| [guard, value])
                .chain(other.as_deref())
                .map(term_of),
        ),
        Quantified(quantifier, bounds, body) => {
            binder(&format!("for {quantifier:?}"), bounds, body)
        }
        Choose(bound, body) => binder("CHOOSE", std::slice::from_ref(bound), body),
        Filter(bound, body) => binder("{ in : }", std::slice::from_ref(bound), body),
        SetMap(bounds, body) => binder("{ : in }", bounds, body),
        Function(bounds, body) => binder("[ in |-> ]", bounds, body),
        Set(items) => call("{ }", items),
        Tuple(items) => call("<< >>", items),
        Product(items) => call(r"\X", items),
        Record(items) => node("[ |-> ]", fields(items)),
        RecordSet(items) => node("[ : ]", fields(items)),
        FunctionSet(domain, range) => node("[ -> ]", [term_of(domain), term_of(range)]),
        Apply(function, argument) => node("[ ]", [term_of(function), term_of(argument)]),
        Except(base, updates) => {
            let updates = updates
                .iter()
                .map(|update| node("!", update.path.iter().chain([&update.value]).map(term_of)));
            node("EXCEPT", [term_of(base)].into_iter().chain(updates))
        }
        OrStutter { action, subscript } => node("]_", [term_of(action), term_of(subscript)]),
        AndChange { action, subscript } => node(">>_", [term_of(action), term_of(subscript)]),
        Fair { strong, subscript, action } => {
            node(if *strong { "SF_" } else { "WF_" }, [term_of(action), term_of(subscript)])
        }
    }
}
