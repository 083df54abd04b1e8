//! Shows actions as Parnas's function tables: a column for each combination of conditions, with
//! the variables' new values below. The tables are for reading; no verdict depends on them.

use interleave_eval::Closure;
use interleave_model::{Builtin, ExprId, ExprKind, Level};
use interleave_syntax::Span;

use super::ObligationCompiler;

/// Past these limits, further choices are shown as they are written.
const MAX_COLUMNS: usize = 256;
const MAX_DEPTH: usize = 64;

#[derive(Clone, Debug)]
pub struct Table {
    /// The number of the compiled action.
    pub action: usize,
    pub span: Span,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, Default)]
pub struct Column {
    pub conditions: Vec<String>,
    /// Each variable that may change comes with its new value, or with `\in` and a set.
    pub changes: Vec<(String, String)>,
    /// A column with the conjunct `FALSE` is marked as one that cannot occur.
    pub is_impossible: bool,
}

/// One way for an action to go on, with the condition under which it does.
type Branch = (Option<String>, ExprId);

impl ObligationCompiler<'_> {
    /// Makes one table for each disjunct of `Next`.
    pub(super) fn tables(&mut self) -> Vec<Table> {
        let mut tables = Vec::new();
        for (action, disjunct) in self.formulas.disjuncts.clone().into_iter().enumerate() {
            let mut columns = vec![Column::default()];
            for &conjunct in &disjunct.conjuncts {
                columns = self.extend_columns(columns, conjunct, 0);
            }
            tables.push(Table { action, span: disjunct.span, columns });
        }
        tables
    }

    fn text(&mut self, formula: Closure) -> String {
        let sources = self.sources;
        self.formulas.text(formula, &|span| sources.text(span))
    }

    /// Continues each of the columns with the action.
    fn extend_columns(
        &mut self,
        mut columns: Vec<Column>,
        action: Closure,
        depth: usize,
    ) -> Vec<Column> {
        let form = self.formulas.unfold(action);
        let is_split = self.formulas.level(action) >= Level::Action
            && depth <= MAX_DEPTH
            && columns.len() <= MAX_COLUMNS;
        match &self.model[form.expr()].kind {
            ExprKind::Bool(truth) => {
                for column in &mut columns {
                    column.is_impossible |= !truth;
                }
                return columns;
            }
            ExprKind::Unchanged(_) => return columns,
            ExprKind::And(items) if is_split => {
                for &item in items {
                    columns = self.extend_columns(columns, form.with_expr(item), depth + 1);
                }
                return columns;
            }
            _ => {}
        }
        if is_split && let Some((variable, value)) = self.assignment(form) {
            if value != variable {
                for column in &mut columns {
                    column.changes.push((variable.clone(), value.clone()));
                }
            }
            return columns;
        }
        let branches = if is_split { self.branches(form) } else { Vec::new() };
        if branches.is_empty() {
            return with_condition(columns, Some(self.text(action)));
        }
        let mut extended = Vec::new();
        for (condition, rest) in branches {
            let columns = with_condition(columns.clone(), condition);
            extended.extend(self.extend_columns(columns, form.with_expr(rest), depth + 1));
        }
        extended
    }

    fn branches(&mut self, form: Closure) -> Vec<Branch> {
        match &self.model[form.expr()].kind {
            ExprKind::Or(items) => items.iter().map(|&item| (None, item)).collect(),
            ExprKind::If(condition, yes, no) => {
                let condition = self.text(form.with_expr(*condition));
                vec![(Some(condition.clone()), *yes), (Some(format!("~({condition})")), *no)]
            }
            ExprKind::Case { arms, other } => {
                let mut branches = Vec::new();
                for &(condition, result) in arms {
                    branches.push((Some(self.text(form.with_expr(condition))), result));
                }
                branches.extend(other.map(|result| (Some("OTHER".into()), result)));
                branches
            }
            ExprKind::Exists(_, body) => {
                let whole = self.text(form);
                let binder = whole.strip_suffix(&self.text(form.with_expr(*body))).map(|binder| {
                    let names = binder.trim_start_matches("\\E").trim().trim_end_matches(':');
                    format!("for some {}", names.trim())
                });
                vec![(binder, *body)]
            }
            _ => Vec::new(),
        }
    }

    /// Reads `x' = e` or `x' \in S` as a variable and the text for its cell.
    fn assignment(&mut self, form: Closure) -> Option<(String, String)> {
        let model = self.model;
        let ExprKind::Builtin(operator @ (Builtin::Eq | Builtin::In), sides) =
            &model[form.expr()].kind
        else {
            return None;
        };
        let left = self.formulas.unfold(form.with_expr(sides[0]));
        let ExprKind::Prime(primed) = model[left.expr()].kind else { return None };
        let primed = self.formulas.unfold(left.with_expr(primed));
        let ExprKind::Variable(variable) = model[primed.expr()].kind else { return None };
        let value = self.text(form.with_expr(sides[1]));
        let cell = if *operator == Builtin::In { format!("\\in {value}") } else { value };
        Some((model[variable].name.clone(), cell))
    }
}

fn with_condition(mut columns: Vec<Column>, condition: Option<String>) -> Vec<Column> {
    for column in &mut columns {
        column.conditions.extend(condition.clone());
    }
    columns
}
