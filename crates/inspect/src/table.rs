//! An action as a function table.

use interleave_syntax::Span;

#[derive(Clone, Debug)]
pub struct Table {
    /// The number of its action.
    pub action: usize,
    pub span: Span,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, Default)]
pub struct Column {
    pub conditions: Vec<String>,
    /// Each variable that may change, with its new value, or with `\in` and a set.
    pub changes: Vec<(String, String)>,
    /// Whether it is marked as one that cannot occur.
    pub is_impossible: bool,
}
