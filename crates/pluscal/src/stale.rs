//! Whether the translation stored in a file still means what its algorithm does.
//!
//! Translators differ in layout, in the order of conjuncts, in how they write what stays unchanged and in
//! the messages of assertions, so both texts are reduced to a form that has none of these.

use std::collections::BTreeMap;

use interleave_syntax::ast::{
    Bound, DefinitionKind, Expr, ExprKind, Name, Pattern, Selector, Unit,
};
use interleave_syntax::{Diagnostic, FileId, Span};

pub(crate) fn warning(stored: &str, fresh: &str, marker: Span) -> Option<Diagnostic> {
    let fresh = meanings(fresh)?;
    let difference = match meanings(stored) {
        None => "it has a syntax error".to_owned(),
        Some(stored) if stored.is_empty() => return None,
        Some(mut stored) => {
            if !fresh.contains_key("Termination") {
                forget_finishing(&mut stored);
            }
            let mut names = fresh.keys().chain(stored.keys());
            match names.find(|name| stored.get(*name) != fresh.get(*name))? {
                name if name == VARIABLES => "the variables differ".to_owned(),
                name if !stored.contains_key(name) => format!("it lacks `{name}`"),
                name if !fresh.contains_key(name) => format!("only it defines `{name}`"),
                name => format!("`{name}` differs"),
            }
        }
    };
    let message = format!("the stored translation does not match the algorithm: {difference}");
    let help = "the algorithm is what is checked; to check the stored translation instead, use `--as-written`";
    Some(Diagnostic::warning(marker, message).with_help(help))
}

/// Adds a way out to an error in the algorithm, if the file holds a translation that can be checked.
pub(crate) fn offer_stored_translation(stored: &str, error: &mut Diagnostic) {
    if meanings(stored).is_none_or(|definitions| definitions.is_empty()) {
        return;
    }
    let offer = "to check the stored translation instead of the algorithm, use `--as-written`";
    error.help = Some(match error.help.take() {
        Some(help) => format!("{help}\n{offer}"),
        None => offer.to_owned(),
    });
}

const VARIABLES: &str = "";

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Form {
    head: String,
    parts: Vec<Form>,
}

fn node(head: impl Into<String>, parts: impl IntoIterator<Item = Form>) -> Form {
    Form { head: head.into(), parts: parts.into_iter().collect() }
}

/// The form of each definition, and under the name `VARIABLES` the variables.
fn meanings(translation: &str) -> Option<BTreeMap<String, Form>> {
    let (modules, diagnostics) =
        interleave_syntax::parse(FileId(0), &format!("---- MODULE M ----\n{translation}\n===="));
    let module = modules.first().filter(|_| !diagnostics.iter().any(Diagnostic::is_error))?;
    let mut meanings: BTreeMap<String, Form> = module.units.iter().filter_map(definition).collect();
    for unit in &module.units {
        if let Unit::Variables(names) = unit {
            meanings
                .entry(VARIABLES.to_owned())
                .or_insert(node("", []))
                .parts
                .extend(names.iter().map(name));
        }
    }
    for unordered in [VARIABLES, "vars"] {
        meanings.entry(unordered.to_owned()).and_modify(|tuple| tuple.parts.sort());
    }
    // Older translators wrote this disjunct of `Next` without a name.
    if let Some(terminating) = meanings.remove("Terminating")
        && let Some(next) = meanings.remove("Next")
    {
        let inline =
            |part: Form| if part.head == "Terminating" { terminating.clone() } else { part };
        meanings
            .insert("Next".to_owned(), junction(&next.head, next.parts.into_iter().map(inline)));
    }
    Some(meanings)
}

/// Older translators provided for the end even of an algorithm that has none.
fn forget_finishing(meanings: &mut BTreeMap<String, Form>) {
    let Some(done) =
        meanings.remove("Termination").and_then(|mut eventually| eventually.parts.pop())
    else {
        return;
    };
    if let Some(next) = meanings.get_mut("Next").filter(|next| next.head == r"\/") {
        *next = junction(r"\/", next.parts.drain(..).filter(|part| !part.parts.contains(&done)));
    }
}

fn definition(unit: &Unit) -> Option<(String, Form)> {
    let Unit::Definition(definition) = unit else { return None };
    let meaning = match &definition.kind {
        DefinitionKind::Operator { params, body } if params.is_empty() => form(body),
        DefinitionKind::Operator { params, body } => {
            node("LAMBDA", params.iter().map(|param| name(&param.name)).chain([form(body)]))
        }
        DefinitionKind::Function { bounds, body } => binder("function ==", bounds, body),
        DefinitionKind::Instance { instance, .. } => {
            let substitutions =
                instance.substitutions.iter().map(|(name, value)| node(&name.text, [form(value)]));
            node(format!("INSTANCE {}", instance.module.text), substitutions)
        }
    };
    Some((definition.name.text.clone(), meaning))
}

fn name(name: &Name) -> Form {
    node(&name.text, [])
}

fn junction(sign: &str, items: impl Iterator<Item = Form>) -> Form {
    let mut parts: Vec<Form> =
        items.flat_map(|item| if item.head == sign { item.parts } else { vec![item] }).collect();
    if sign == r"/\" && parts.iter().any(|part| part.head != "TRUE") {
        parts.retain(|part| part.head != "TRUE");
    } else if sign == r"/\" {
        parts.truncate(1);
    }
    parts.sort();
    if parts.len() == 1 { parts.remove(0) } else { node(sign, parts) }
}

fn binder(head: &str, bounds: &[Bound], body: &Expr) -> Form {
    let bound = |bound: &Bound| {
        let (head, names) = match &bound.pattern {
            Pattern::Names(names) => ("names in", names),
            Pattern::Tuple(names) => ("tuple in", names),
        };
        node(head, names.iter().map(name).chain(bound.set.iter().map(form)))
    };
    node(head, bounds.iter().map(bound).chain([form(body)]))
}

fn call(operator: &str, arguments: &[Expr]) -> Form {
    let stays = |variable: &Expr| node("=", [node("'", [form(variable)]), form(variable)]);
    match (operator, arguments) {
        ("UNCHANGED", [Expr { kind: ExprKind::Tuple(variables), .. }]) => {
            junction(r"/\", variables.iter().map(stays))
        }
        ("UNCHANGED", [variable @ Expr { kind: ExprKind::Call(_, none), .. }])
            if none.is_empty() =>
        {
            stays(variable)
        }
        ("Assert", [condition, _message]) => node(operator, [form(condition)]),
        _ => node(operator, arguments.iter().map(form)),
    }
}

fn selector(selector: &Selector) -> Form {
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

fn form(expr: &Expr) -> Form {
    use ExprKind::*;
    let fields = |fields: &[(Name, Expr)]| {
        fields.iter().map(|(field, value)| node(&field.text, [form(value)])).collect::<Vec<_>>()
    };
    match &expr.kind {
        Error | At | StepName(_) => node("@", []),
        Int(value) => node(value.to_string(), []),
        Decimal(text) => node(text, []),
        Str(text) => node(format!("{text:?}"), []),
        Call(operator, arguments) => call(&operator.text, arguments),
        Path(path) => node("!", path.iter().map(selector)),
        Label { body, .. } => form(body),
        Lambda(params, body) => node("LAMBDA", params.iter().map(name).chain([form(body)])),
        Let(units, body) => {
            let definitions =
                units.iter().filter_map(definition).map(|(name, meaning)| node(name, [meaning]));
            node("LET", definitions.chain([form(body)]))
        }
        And(list) => junction(r"/\", list.items.iter().map(form)),
        Or(list) => junction(r"\/", list.items.iter().map(form)),
        If(test, consequence, alternative) => {
            node("IF", [form(test), form(consequence), form(alternative)])
        }
        Case { arms, other } => node(
            "CASE",
            arms.iter().flat_map(|(guard, value)| [guard, value]).chain(other.as_deref()).map(form),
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
        FunctionSet(domain, range) => node("[ -> ]", [form(domain), form(range)]),
        Apply(function, argument) => node("[ ]", [form(function), form(argument)]),
        Except(base, updates) => {
            let updates = updates
                .iter()
                .map(|update| node("!", update.path.iter().chain([&update.value]).map(form)));
            node("EXCEPT", [form(base)].into_iter().chain(updates))
        }
        OrStutter { action, subscript } => node("]_", [form(action), form(subscript)]),
        AndChange { action, subscript } => node(">>_", [form(action), form(subscript)]),
        Fair { strong, subscript, action } => {
            node(if *strong { "SF_" } else { "WF_" }, [form(action), form(subscript)])
        }
    }
}
