//! The syntax tree of an outline, with its fragments expanded.

use std::rc::Rc;

use interleave_codegen::Expr;
use interleave_syntax::Span;
use interleave_syntax::ast::{self, Name};

pub(crate) struct ParsedOutline {
    /// The span covers `--outline` and the name.
    pub span: Span,
    pub body: Block,
}

pub(crate) type Block = Vec<Item>;

#[derive(Clone)]
pub(crate) enum Item {
    Assertion(Formula),
    Rely(Formula),
    Guarantee(Formula),
    Statement(Statement),
}

/// A formula is written between `{|` and `|}`.
#[derive(Clone)]
pub(crate) struct Formula {
    pub expr: Expr,
    /// The span includes the braces.
    pub span: Span,
    /// The syntax tree is dropped when a fragment's arguments are substituted into `expr`.
    pub tree: Option<Rc<ast::Expr>>,
}

#[derive(Clone)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    /// The span covers what one step does, so for an `if` or `while` only the test.
    pub span: Span,
    pub label: Option<Name>,
    /// This names the innermost fragment that the statement comes from.
    pub fragment: Option<Rc<str>>,
}

#[derive(Clone)]
pub(crate) enum StatementKind {
    Skip,
    Assign {
        variable: Name,
        path: Expr,
        value: Expr,
    },
    If(Expr, Block, Block),
    While(Expr, Option<Formula>, Block),
    /// An atomic region is an `await` or `wait` if it has a guard, and otherwise an `atomic`.
    Region(Option<Expr>, Block),
    /// The span is that of `coend`.
    Cobegin(Vec<Component>, Span),
}

#[derive(Clone)]
pub(crate) struct Component {
    /// The span is that of the component's first word.
    pub span: Span,
    pub scheme: Option<(Name, Expr)>,
    pub body: Block,
}

impl Item {
    pub(crate) fn span(&self) -> Span {
        match self {
            Item::Assertion(formula) | Item::Rely(formula) | Item::Guarantee(formula) => {
                formula.span
            }
            Item::Statement(statement) => statement.span,
        }
    }
}

impl StatementKind {
    pub(crate) fn blocks(&self) -> Vec<&Block> {
        match self {
            StatementKind::Skip | StatementKind::Assign { .. } => Vec::new(),
            StatementKind::If(_, yes, no) => vec![yes, no],
            StatementKind::While(_, _, body) | StatementKind::Region(_, body) => vec![body],
            StatementKind::Cobegin(components, _) => {
                components.iter().map(|component| &component.body).collect()
            }
        }
    }
}

/// Returns the statements of a block, nested ones included, in source order.
pub(crate) fn statements(block: &[Item]) -> impl Iterator<Item = &Statement> {
    let mut pending: Vec<&Item> = block.iter().rev().collect();
    std::iter::from_fn(move || {
        loop {
            if let Item::Statement(statement) = pending.pop()? {
                pending.extend(statement.kind.blocks().into_iter().flatten().rev());
                return Some(statement);
            }
        }
    })
}
