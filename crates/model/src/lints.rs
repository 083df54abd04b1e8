//! Legal text that is very likely a mistake, and would make a check mean less than it seems to.

use interleave_syntax::{Diagnostic, FileId, Span};

use crate::suggestions::closest_name;
use crate::{Builtin, ExprId, ExprKind, Model};

/// The values of `pc` that are no labels.
const NON_LABEL_VALUES: [&str; 3] = ["Done", "Error", "Idle"];

/// A comment that opens with `algorithm Name` or `outline Name`, in a file that has neither.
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
        (is_program && !text[..start].ends_with("--")).then(|| {
            Diagnostic::warning(
                Span::new(file, start, start + word.len()),
                "this is only a comment, and is not checked",
            )
            .with_help(format!("write `--{word}`, with two dashes and no space after them"))
        })
    })
}

/// Each string that `pc` is compared with, and can never be.
pub(crate) fn unknown_labels(model: &Model, labels: &[(String, Span)]) -> Vec<Diagnostic> {
    let is_variable = |expr: ExprId| matches!(model[expr].kind, ExprKind::Variable(var) if model.variables[var.0 as usize].name == "pc");
    let is_counter = |mut expr: ExprId| {
        while let ExprKind::Apply(inner, _) = model[expr].kind {
            expr = inner;
        }
        is_variable(expr)
    };
    let compared = model.exprs.iter().flat_map(|expr| match &expr.kind {
        ExprKind::Builtin(Builtin::Eq | Builtin::NotEq | Builtin::In | Builtin::NotIn, sides)
            if is_counter(sides[0]) =>
        {
            if let ExprKind::Set(items) = &model[sides[1]].kind {
                &items[..]
            } else {
                &sides[1..]
            }
        }
        _ => &[],
    });
    // An action beside the translation may give `pc` a value of its own.
    let is_next =
        |expr: ExprId| matches!(model[expr].kind, ExprKind::Prime(inner) if is_variable(inner));
    let assignments = model.exprs.iter().filter_map(|expr| match &expr.kind {
        ExprKind::Builtin(Builtin::Eq | Builtin::In, sides) if is_next(sides[0]) => Some(sides[1]),
        _ => None,
    });
    let (mut open, mut assigned) = (assignments.collect::<Vec<_>>(), Vec::new());
    while let Some(expr) = open.pop() {
        match model[expr].kind {
            ExprKind::Str(name) => assigned.push(name),
            ref kind => open.extend(kind.children()),
        }
    }
    let labels = || labels.iter().map(|(label, _)| label.as_str());
    let warning = |&expr: &ExprId| {
        let ExprKind::Str(name) = model[expr].kind else { return None };
        let text = &model.names[name.0 as usize];
        (!assigned.contains(&name) && labels().chain(NON_LABEL_VALUES).all(|label| label != text))
            .then(|| Diagnostic {
                help: closest_name(text, labels().chain(NON_LABEL_VALUES))
                    .map(|near| format!("did you mean `\"{near}\"`?")),
                ..Diagnostic::warning(
                    model[expr].span,
                    format!("there is no label `{text}`, so `pc` never has this value"),
                )
            })
    };
    compared.filter_map(warning).collect()
}
