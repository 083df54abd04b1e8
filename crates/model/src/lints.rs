//! These lints find legal text that is very likely a mistake, and would make a check mean less than
//! it seems to.

use std::collections::HashSet;

use interleave_syntax::{Diagnostic, FileId, Span};

use crate::suggestions::closest_name;
use crate::{Builtin, ExprId, ExprKind, Model, NameId};

/// A translation gives `pc` these values, though they are not labels.
const NON_LABEL_VALUES: [&str; 3] = ["Done", "Error", "Idle"];

/// Warns of a comment that opens with `algorithm Name` or `outline Name`, without the two dashes.
pub(crate) fn missing_dashes(file: FileId, text: &str) -> Option<Diagnostic> {
    text.match_indices("(*").find_map(|(at, _)| {
        let rest = text[at + 2..].trim_start_matches([' ', '\t', '\r', '\n', '-', '–', '—']);
        let word = ["algorithm", "fair algorithm", "outline"]
            .into_iter()
            .find(|word| rest.starts_with(word))?;
        let mut after = rest[word.len()..].strip_prefix(' ')?.split_whitespace().skip(1);
        let has_assignment = rest.split("*)").next()?.contains(":=");
        let is_program = after.next().is_some_and(|next| {
            ["{", "{|"].contains(&next)
                || has_assignment && ["variable", "variables", "begin", "rely"].contains(&next)
        });
        let start = text.len() - rest.len();
        if !is_program || text[..start].ends_with("--") {
            return None;
        }
        let span = Span::new(file, start, start + word.len());
        let help = format!("write `--{word}`, with two dashes and no space after them");
        Some(
            Diagnostic::warning(span, "this is only a comment, and is not checked").with_help(help),
        )
    })
}

/// Warns of each string that `pc` is compared with but can never equal.
pub(crate) fn unknown_labels(model: &Model, labels: &[(String, Span)]) -> Vec<Diagnostic> {
    let mut known: Vec<_> = labels.iter().map(|(label, _)| label.as_str()).collect();
    known.extend(NON_LABEL_VALUES);
    // An action beside the translation may give `pc` a value of its own.
    let assigned = strings_assigned_to_pc(model);
    let mut warnings = Vec::new();
    for value in values_compared_with_pc(model) {
        let ExprKind::Str(name) = model[value].kind else { continue };
        let text = model[name].as_str();
        if assigned.contains(&name) || known.contains(&text) {
            continue;
        }
        let message = format!("there is no label `{text}`, so `pc` never has this value");
        let closest = closest_name(text, known.iter().copied());
        let help = closest.map(|label| format!("did you mean `\"{label}\"`?"));
        warnings.push(Diagnostic { help, ..Diagnostic::warning(model[value].span, message) });
    }
    warnings
}

fn is_pc(model: &Model, expr: ExprId) -> bool {
    matches!(model[expr].kind, ExprKind::Variable(variable) if model[variable].name == "pc")
}

/// Returns the right sides of comparisons with `pc` or `pc[p]`, and the elements of those that are
/// sets.
fn values_compared_with_pc(model: &Model) -> Vec<ExprId> {
    use Builtin::{Eq, In, NotEq, NotIn};
    let mut values = Vec::new();
    for expr in &model.exprs {
        let ExprKind::Builtin(Eq | NotEq | In | NotIn, sides) = &expr.kind else { continue };
        let mut left = sides[0];
        while let ExprKind::Apply(function, _) = model[left].kind {
            left = function;
        }
        if !is_pc(model, left) {
            continue;
        }
        match &model[sides[1]].kind {
            ExprKind::Set(items) => values.extend(items),
            _ => values.push(sides[1]),
        }
    }
    values
}

/// Returns the strings that occur on the right of `pc' = ...` or `pc' \in ...`.
fn strings_assigned_to_pc(model: &Model) -> HashSet<NameId> {
    let mut pending = Vec::new();
    for expr in &model.exprs {
        if let ExprKind::Builtin(Builtin::Eq | Builtin::In, sides) = &expr.kind
            && let ExprKind::Prime(primed) = model[sides[0]].kind
            && is_pc(model, primed)
        {
            pending.push(sides[1]);
        }
    }
    let mut strings = HashSet::new();
    while let Some(expr) = pending.pop() {
        if let ExprKind::Str(name) = model[expr].kind {
            strings.insert(name);
        }
        pending.extend(model[expr].kind.children());
    }
    strings
}
