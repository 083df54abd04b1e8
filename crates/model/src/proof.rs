//! Assumptions, theorems and structured proofs, with their names resolved.
//!
//! These types keep the shape in which a proof is written. The `obligations` crate works out what
//! each step has to show.

use interleave_syntax::Span;

use crate::{Bound, DefId, ExprId, LocalId};

/// How much of the theorems and their proofs is resolved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum ProofDetail {
    #[default]
    None,
    /// The statements of the spec's theorems and steps, which is enough to test them.
    Statements,
    /// Also what each proof cites, and the theorems of libraries and instances.
    Citations,
}

#[derive(Clone, Debug, Default)]
pub struct Proofs {
    pub facts: Vec<Fact>,
    /// The top-level units of the spec's module and those that it extends, in order.
    pub units: Vec<ProofUnit>,
}

#[derive(Clone, Debug)]
pub enum ProofUnit {
    /// The number indexes `Proofs::facts`.
    Fact(usize),
    Use(Citations),
    Hide(Citations),
}

/// An assumption or a theorem.
#[derive(Clone, Debug)]
pub struct Fact {
    /// An unnamed theorem is called `THEOREM`, and an unnamed assumption by its text.
    pub name: String,
    pub module: String,
    pub span: Span,
    pub kind: FactKind,
    /// A citation of a named fact is a call of this definition.
    pub def: Option<DefId>,
    /// The parameters of the instances that the fact lies in.
    pub params: Vec<LocalId>,
    pub statement: Statement,
    /// The first error in the statement.
    pub error: Option<String>,
    /// A theorem of an instantiated module holds only where that module's assumptions do. These
    /// numbers index `Proofs::facts`.
    pub conditions: Vec<usize>,
    /// For a theorem of an instantiated module, these are what stands for that module's constants.
    pub substitutes: Vec<ExprId>,
    pub proof: Proof,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FactKind {
    /// An `ASSUME` or `AXIOM` of the spec's module or of one that it extends.
    Assumption,
    /// An `ASSUME` of an instantiated module, which the instance has to establish.
    InstanceAssumption,
    /// A theorem of the spec's own module.
    Theorem,
    ExtendedTheorem,
    InstanceTheorem,
    LibraryTheorem,
}

/// `ASSUME hypotheses PROVE goal`. A plain formula has no hypotheses.
#[derive(Clone, Debug)]
pub struct Statement {
    pub hypotheses: Vec<Hypothesis>,
    pub goal: ExprId,
}

#[derive(Clone, Debug)]
pub enum Hypothesis {
    /// `NEW x \in S`, `NEW P(_)` or `NEW VARIABLE v`. The local knows its arity and its level.
    New(Bound),
    Fact(Statement),
}

#[derive(Clone, Debug)]
pub enum Proof {
    Missing,
    Omitted,
    /// `BY`, or `OBVIOUS`, which cites nothing.
    By(Citations),
    Steps(Vec<ProofStep>),
}

/// What follows `BY`, `USE` or `HIDE`.
#[derive(Clone, Debug, Default)]
pub struct Citations {
    pub span: Span,
    pub is_only: bool,
    pub facts: Vec<Citation>,
    pub definitions: Vec<DefId>,
    /// The first citation that could not be resolved.
    pub error: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Citation {
    /// A step's name, such as `<1>2`.
    Step(String),
    /// The name of a fact, a hint to a back end, or any other formula.
    Formula(ExprId),
}

#[derive(Clone, Debug)]
pub struct ProofStep {
    pub name: String,
    pub span: Span,
    pub kind: ProofStepKind,
    /// The first error in the step itself, leaving its proof aside.
    pub error: Option<String>,
    pub proof: Proof,
}

#[derive(Clone, Debug)]
pub enum ProofStepKind {
    Assert(Statement),
    Suffices(Statement),
    Case(ExprId),
    Pick(Vec<Bound>, ExprId),
    Have(ExprId),
    Take(Vec<Bound>),
    Witness(Vec<ExprId>),
    /// The expression is a `Let` that lists the definitions.
    Define(ExprId),
    Use(Citations),
    Hide(Citations),
    Qed,
}
