use super::{Bound, Expr, Facts, Name, Theorem};
use crate::Span;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Module {
    pub name: Name,
    pub extends: Vec<Name>,
    pub units: Vec<Unit>,
    /// From the header to the end of `====`.
    pub span: Span,
    /// Its distinct identifiers in order of first appearance, by which TLC orders strings.
    /// Those of a nested module are listed by the outermost one only.
    pub identifiers: Vec<String>,
    /// Its distinct strings, likewise.
    pub strings: Vec<String>,
    /// The name after every EXTENDS and INSTANCE, however deep. Listed by the outermost module only.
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

/// `x`, `F(_, _)`, `_ + _`, `- _` or `_ ^+`.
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
    /// `F(x, G(_)) == body`, and `a + b == body` under the name `+`.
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

/// ASSUME, ASSUMPTION or AXIOM.
#[derive(Clone, Debug, PartialEq)]
pub struct Assumption {
    pub name: Option<Name>,
    pub body: Expr,
    /// TLC does not check an AXIOM.
    pub axiom: bool,
}
