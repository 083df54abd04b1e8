use super::{Expr, Name};
use crate::Span;

/// A TLC configuration. Repeated sections are joined.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Config {
    pub specification: Option<Name>,
    pub init: Option<Name>,
    pub next: Option<Name>,
    pub constants: Vec<ConstantSetting>,
    pub invariants: Vec<Name>,
    pub properties: Vec<Name>,
    pub constraints: Vec<Name>,
    pub action_constraints: Vec<Name>,
    /// `_POSSIBLE`
    pub possible: Vec<Name>,
    pub postconditions: Vec<Name>,
    pub symmetry: Option<Name>,
    pub view: Option<Name>,
    pub alias: Option<Name>,
    pub check_deadlock: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ConstantSetting {
    /// The text may lead through instances, as in `I!Op`, like every name in a configuration.
    pub name: Name,
    /// Those of `Op(a, b) = v`, which sets the operator at one point.
    pub arguments: Vec<Expr>,
    /// That of `name <-[Module] Other` or `name =[Module] v`.
    pub module: Option<Name>,
    pub value: ConstantValue,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ConstantValue {
    /// `name = expression`. To TLC every name in it other than `TRUE` and `FALSE` is a model value.
    Value(Expr),
    /// `name <- Other`
    Override(Name),
}
