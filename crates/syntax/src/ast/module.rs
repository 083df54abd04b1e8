use super::{Bound, Expr, Facts, Name, Theorem};
use crate::Span;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Module {
    pub name: Name,
    pub extends: Vec<Name>,
    pub units: Vec<Unit>,
    /// The span reaches from the header to the end of `====`.
    pub span: Span,
    /// TLC orders strings by their first appearance, so the distinct identifiers are kept in that
    /// order. The outermost module lists those of its nested modules too.
    pub identifiers: Vec<String>,
    /// The distinct strings are kept in the same way as the identifiers.
    pub strings: Vec<String>,
    /// The outermost module lists the name after every EXTENDS and INSTANCE, however deep it
    /// stands.
    pub imports: Vec<Name>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Unit {
    Constants(Vec<Declaration>),
    Variables(Vec<Name>),
    Recursive(Vec<Declaration>),
    Definition(Definition),
    Instance { local: bool, instance: Instance },
    Assumption(Assumption),
    Theorem(Box<Theorem>),
    Use(Facts),
    Hide(Facts),
    Module(Module),
}

/// A declaration is `x`, `F(_, _)`, `_ + _`, `- _` or `_ ^+`.
#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    pub name: Name,
    pub arity: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub name: Name,
    pub local: bool,
    pub kind: DefinitionKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DefinitionKind {
    /// An operator is `F(x, G(_)) == body`, or `a + b == body` under the name `+`.
    Operator { params: Vec<Declaration>, body: Expr },
    /// `f[x \in S] == body`
    Function { bounds: Vec<Bound>, body: Expr },
    /// `I(x) == INSTANCE M`
    Instance { params: Vec<Declaration>, instance: Instance },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub module: Name,
    /// `WITH name <- expression`
    pub substitutions: Vec<(Name, Expr)>,
    pub span: Span,
}

/// An assumption starts with ASSUME, ASSUMPTION or AXIOM.
#[derive(Clone, Debug, PartialEq)]
pub struct Assumption {
    pub name: Option<Name>,
    pub body: Expr,
    /// TLC does not check an AXIOM.
    pub axiom: bool,
}
