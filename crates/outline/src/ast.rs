//! An outline as it is written, with its fragments expanded.

use std::rc::Rc;

use interleave_codegen::Expr;
use interleave_syntax::Span;
use interleave_syntax::ast::{self, Name};

pub(crate) struct Parsed {
    /// `--outline` and the name.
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

/// What stands between `{|` and `|}`.
#[derive(Clone)]
pub(crate) struct Formula {
    pub expr: Expr,
    /// With the braces.
    pub span: Span,
    /// Absent once a fragment's arguments have been put in.
    pub tree: Option<Rc<ast::Expr>>,
}

#[derive(Clone)]
pub(crate) struct Statement {
    pub kind: Kind,
    /// What one step does: of an `if` or `while`, only the test.
    pub span: Span,
    pub label: Option<Name>,
    /// The innermost fragment that holds it.
    pub fragment: Option<Rc<str>>,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Skip,
    Assign {
        variable: Name,
        path: Expr,
        value: Expr,
    },
    If(Expr, Block, Block),
    While(Expr, Option<Formula>, Block),
    /// `await`, `wait`, or without a guard `atomic`.
    Region(Option<Expr>, Block),
    /// With the place of `coend`.
    Cobegin(Vec<Component>, Span),
}

#[derive(Clone)]
pub(crate) struct Component {
    /// Its first word.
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

impl Kind {
    pub(crate) fn blocks(&self) -> Vec<&Block> {
        match self {
            Kind::Skip | Kind::Assign { .. } => Vec::new(),
            Kind::If(_, yes, no) => vec![yes, no],
            Kind::While(_, _, body) | Kind::Region(_, body) => vec![body],
            Kind::Cobegin(components, _) => {
                components.iter().map(|component| &component.body).collect()
            }
        }
    }
}

/// All of a block's, however deep, in the order written.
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
