use super::{Bound, Declaration, Expr, Instance, Name, Unit};
use crate::Span;

/// A theorem starts with THEOREM, LEMMA, PROPOSITION or COROLLARY.
#[derive(Clone, Debug, PartialEq)]
pub struct Theorem {
    pub name: Option<Name>,
    pub statement: Statement,
    pub proof: Option<Proof>,
    /// The span leaves out the proof.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Formula(Expr),
    AssumeProve(AssumeProve),
}

#[derive(Clone, Debug, PartialEq)]
pub struct AssumeProve {
    /// The label is that of `label :: ASSUME ... PROVE ...`.
    pub label: Option<Name>,
    pub hypotheses: Vec<Hypothesis>,
    pub goal: Expr,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Hypothesis {
    Fact(Statement),
    /// A declaration is written like `NEW x \in S`, `NEW VARIABLE v` or `ACTION A(_)`.
    New {
        level: NewLevel,
        declaration: Declaration,
        set: Option<Expr>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewLevel {
    Constant,
    Variable,
    State,
    Action,
    Temporal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Proof {
    Obvious(Span),
    Omitted(Span),
    By(Facts),
    /// The last step is QED.
    Steps(Vec<ProofStep>),
}

/// `Facts` holds what follows BY, USE or HIDE.
#[derive(Clone, Debug, PartialEq)]
pub struct Facts {
    pub only: bool,
    pub facts: Vec<Citation>,
    /// The definitions follow DEF or DEFS.
    pub definitions: Vec<Citation>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Citation {
    Expr(Expr),
    Module(Name),
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProofStep {
    /// The name is as written, but without final dots: `<1>2`, `<2>`, `<*>`.
    pub name: Name,
    /// The level is a number also where `<+>` or `<*>` was written.
    pub level: u32,
    pub kind: StepKind,
    pub proof: Option<Proof>,
    /// The span leaves out the proof.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StepKind {
    Assert(Statement),
    Suffices(Statement),
    Case(Expr),
    Pick(Vec<Bound>, Expr),
    Have(Expr),
    Take(Vec<Bound>),
    Witness(Vec<Expr>),
    /// Definitions and RECURSIVE declarations.
    Define(Vec<Unit>),
    Instance(Instance),
    Use(Facts),
    Hide(Facts),
    Qed,
}
