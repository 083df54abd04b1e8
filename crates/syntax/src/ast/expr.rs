use super::{Name, Unit};
use crate::Span;

/// Parentheses leave no node, but the span covers them.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// Stands where an error has been reported.
    Error,
    /// Never negative. A numeral too large for the type reads as `i64::MAX`.
    Int(i64),
    /// Such as `3.14`, as written.
    Decimal(String),
    /// With its escapes resolved.
    Str(String),
    /// A name or an operator with its arguments: `x`, `F(a)`, `a + b`, `x'`, `UNCHANGED x`, `[]P`.
    /// `TRUE`, `FALSE`, `BOOLEAN` and `STRING` are names. An operator passed as an argument, as in `F(+)`,
    /// has none. `/\`, `\/` and `\X` appear here only so, or when written before their arguments.
    Call(Name, Vec<Expr>),
    /// `I(a)!Op(b)`, `Inv!2`, `<1>2!1`: at least two selectors. The first is a `Selector::Name`.
    Path(Vec<Selector>),
    /// The name of a proof step, such as `<1>2`.
    StepName(Name),
    /// `@`
    At,
    /// `name(params) :: body`
    Label {
        name: Name,
        params: Vec<Name>,
        body: Box<Expr>,
    },
    Lambda(Vec<Name>, Box<Expr>),
    /// The units are definitions and RECURSIVE declarations.
    Let(Vec<Unit>, Box<Expr>),

    And(Junction),
    Or(Junction),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    Case {
        arms: Vec<(Expr, Expr)>,
        other: Option<Box<Expr>>,
    },

    Quantified(Quantifier, Vec<Bound>, Box<Expr>),
    Choose(Box<Bound>, Box<Expr>),
    /// `{x \in S : P}`
    Filter(Box<Bound>, Box<Expr>),
    /// `{e : x \in S}`
    SetMap(Vec<Bound>, Box<Expr>),
    /// `[x \in S |-> e]`
    Function(Vec<Bound>, Box<Expr>),

    Set(Vec<Expr>),
    Tuple(Vec<Expr>),
    Record(Vec<(Name, Expr)>),
    RecordSet(Vec<(Name, Expr)>),
    /// `[S -> T]`
    FunctionSet(Box<Expr>, Box<Expr>),
    /// `A \X B \X C`
    Product(Vec<Expr>),
    /// `f[a]`. The argument of `f[a, b]` is a tuple, and that of `r.name` a string.
    Apply(Box<Expr>, Box<Expr>),
    Except(Box<Expr>, Vec<Update>),

    /// `[A]_v`
    OrStutter {
        action: Box<Expr>,
        subscript: Box<Expr>,
    },
    /// `<<A>>_v`
    AndChange {
        action: Box<Expr>,
        subscript: Box<Expr>,
    },
    /// `WF_v(A)` or `SF_v(A)`
    Fair {
        strong: bool,
        subscript: Box<Expr>,
        action: Box<Expr>,
    },
}

/// A bulleted list of one item or more, or a whole chain `a /\ b /\ c`.
#[derive(Clone, Debug, PartialEq)]
pub struct Junction {
    pub items: Vec<Expr>,
    /// To a subexpression reference a chain is still `(a /\ b) /\ c`.
    pub bulleted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Forall,
    Exists,
    /// `\AA`
    TemporalForall,
    /// `\EE`
    TemporalExists,
}

/// `x, y \in S`, `<<x, y>> \in S`, or names without a set.
#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    pub pattern: Pattern,
    pub set: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    /// Each ranges over the set. CHOOSE and `{x \in S : P}` have exactly one.
    Names(Vec<Name>),
    Tuple(Vec<Name>),
}

/// `![a].b = value`, with the path's parts as in `ExprKind::Apply`.
#[derive(Clone, Debug, PartialEq)]
pub struct Update {
    pub path: Vec<Expr>,
    pub value: Expr,
}

/// One part of a `!` path.
#[derive(Clone, Debug, PartialEq)]
pub enum Selector {
    /// An instance, definition, operator, label or step name, with its arguments.
    Name(Name, Vec<Expr>),
    /// `!(a, b)`: values for the bound names of the expression.
    Arguments(Vec<Expr>, Span),
    /// `!2`, counted from 1.
    Operand(usize, Span),
    /// `!<<`
    Left(Span),
    /// `!>>`
    Right(Span),
    /// `!:`
    Body(Span),
    /// `!@`
    At(Span),
}
