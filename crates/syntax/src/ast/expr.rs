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
    /// This node stands where an error has been reported.
    Error,
    /// A numeral is never negative. One that is too large for the type reads as `i64::MAX`.
    Int(i64),
    /// A decimal such as `3.14` is kept as it was written.
    Decimal(String),
    /// A string has its escapes resolved.
    Str(String),
    /// A call is a name or an operator with its arguments: `x`, `F(a)`, `a + b`, `x'`, `[]P`.
    ///
    /// `TRUE`, `FALSE`, `BOOLEAN` and `STRING` are names. An operator that is passed as an
    /// argument, as in `F(+)`, has no arguments itself. `/\`, `\/` and `\X` have variants of their
    /// own, and are calls only when they are passed or written before their arguments.
    Call(Name, Vec<Expr>),
    /// A path such as `I(a)!Op(b)`, `Inv!2` or `<1>2!1` has at least two selectors, of which the
    /// first is a `Selector::Name`.
    Path(Vec<Selector>),
    /// A step's name, such as `<1>2`, is an expression inside a proof.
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
    /// An application is `f[a]`. The argument of `f[a, b]` is a tuple, and that of `r.name` is a
    /// string.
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

/// A junction is a bulleted list of one item or more, or a whole chain `a /\ b /\ c`.
#[derive(Clone, Debug, PartialEq)]
pub struct Junction {
    pub items: Vec<Expr>,
    /// A subexpression reference needs to know, because it reads a chain as `(a /\ b) /\ c`.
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

/// A bound is `x, y \in S`, `<<x, y>> \in S`, or names without a set.
#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    pub pattern: Pattern,
    pub set: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    /// Each of the names ranges over the set. CHOOSE and `{x \in S : P}` have exactly one.
    Names(Vec<Name>),
    Tuple(Vec<Name>),
}

/// An update is `![a].b = value`. The parts of its path are like the argument of `ExprKind::Apply`.
#[derive(Clone, Debug, PartialEq)]
pub struct Update {
    pub path: Vec<Expr>,
    pub value: Expr,
}

/// A selector is one part of a `!` path.
#[derive(Clone, Debug, PartialEq)]
pub enum Selector {
    /// A name selects an instance, a definition, a label or a step, and may have arguments.
    Name(Name, Vec<Expr>),
    /// `!(a, b)` gives values to the names that the expression binds.
    Arguments(Vec<Expr>, Span),
    /// `!2` selects an operand, counted from 1.
    Operand(usize, Span),
    /// `!<<` selects the left operand.
    Left(Span),
    /// `!>>` selects the right operand.
    Right(Span),
    /// `!:` selects the body of a definition or a named fact.
    Body(Span),
    /// `!@` makes the names that the expression binds the parameters of an operator.
    At(Span),
}
