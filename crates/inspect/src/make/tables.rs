//! Actions as function tables: a column for each combination of conditions, with the variables' new values.

use interleave_eval::Term;
use interleave_model::{Builtin, ExprId, ExprKind, Level};

use super::Maker;
use crate::{Column, Table};

/// Past this many columns, further choices are shown as they are written.
const MAX_COLUMNS: usize = 256;
const MAX_DEPTH: usize = 64;

impl Maker<'_> {
    /// One for each disjunct of `Next`.
    pub(super) fn tables(&mut self) -> Vec<Table> {
        let disjuncts = self.workshop.disjuncts.clone();
        let table = |(action, disjunct): (usize, interleave_eval::Disjunct)| {
            let columns = disjunct
                .conjuncts
                .iter()
                .fold(vec![Column::default()], |columns, &term| self.columns(term, columns, 0));
            Table { action, span: disjunct.span, columns }
        };
        disjuncts.into_iter().enumerate().map(table).collect()
    }

    fn text(&mut self, term: Term) -> String {
        let sources = self.sources;
        self.workshop.text(term, &|span| sources.text(span))
    }

    /// Continues each of the columns with the action.
    fn columns(&mut self, term: Term, mut columns: Vec<Column>, depth: usize) -> Vec<Column> {
        let (model, form) = (self.model, self.workshop.open(term));
        let given = |columns: &[Column], condition: String| {
            let mut columns = columns.to_vec();
            columns.iter_mut().for_each(|column| column.conditions.push(condition.clone()));
            columns
        };
        let choices: Vec<(Option<String>, ExprId)> = match &model[form.expr()].kind {
            ExprKind::Bool(truth) => {
                return columns
                    .into_iter()
                    .map(|column| Column {
                        is_impossible: column.is_impossible || !truth,
                        ..column
                    })
                    .collect();
            }
            ExprKind::Unchanged(_) => return columns,
            _ if self.workshop.level(term) < Level::Action
                || depth > MAX_DEPTH
                || columns.len() > MAX_COLUMNS =>
            {
                Vec::new()
            }
            ExprKind::And(items) => {
                return items.iter().fold(columns, |columns, &item| {
                    self.columns(form.beside(item), columns, depth + 1)
                });
            }
            ExprKind::Or(items) => items.iter().map(|&item| (None, item)).collect(),
            ExprKind::If(condition, yes, no) => {
                let condition = self.text(form.beside(*condition));
                vec![(Some(condition.clone()), *yes), (Some(format!("~({condition})")), *no)]
            }
            ExprKind::Case { arms, other } => {
                let arms = arms
                    .iter()
                    .map(|&(condition, result)| (Some(self.text(form.beside(condition))), result));
                arms.chain(other.map(|result| (Some("OTHER".into()), result))).collect()
            }
            ExprKind::Exists(_, body) => {
                let (whole, inner) = (self.text(form), self.text(form.beside(*body)));
                vec![(
                    whole.strip_suffix(&inner).map(|binder| {
                        format!(
                            "for some {}",
                            binder.trim_start_matches("\\E").trim().trim_end_matches(':').trim()
                        )
                    }),
                    *body,
                )]
            }
            ExprKind::Builtin(op @ (Builtin::Eq | Builtin::In), sides) => {
                let Some(variable) = self.primed_variable(form.beside(sides[0])) else {
                    return given(&columns, self.text(term));
                };
                let value = self.text(form.beside(sides[1]));
                let change = (
                    variable.clone(),
                    if *op == Builtin::In { format!("\\in {value}") } else { value },
                );
                columns
                    .iter_mut()
                    .filter(|_| change.1 != variable)
                    .for_each(|column| column.changes.push(change.clone()));
                return columns;
            }
            _ => Vec::new(),
        };
        if choices.is_empty() {
            return given(&columns, self.text(term));
        }
        let continued = |(condition, result): (Option<String>, ExprId)| {
            self.columns(
                form.beside(result),
                condition.map_or_else(|| columns.clone(), |condition| given(&columns, condition)),
                depth + 1,
            )
        };
        choices.into_iter().flat_map(continued).collect()
    }

    fn primed_variable(&mut self, term: Term) -> Option<String> {
        let form = self.workshop.open(term);
        let ExprKind::Prime(inner) = self.model[form.expr()].kind else { return None };
        let ExprKind::Variable(var) =
            self.model[self.workshop.open(form.beside(inner)).expr()].kind
        else {
            return None;
        };
        Some(self.model[var].name.clone())
    }
}
