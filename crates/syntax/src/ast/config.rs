use super::{Expr, Name};
use crate::Span;

/// A `Config` is a parsed TLC configuration, in which repeated sections are joined.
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
    /// `_POSSIBLE` lists predicates that some state or step must satisfy.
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
    /// A setting `Op(a, b) = v` has arguments, and sets the operator at that one point.
    pub arguments: Vec<Expr>,
    /// A setting `name <-[Module] Other` or `name =[Module] v` names a module.
    pub module: Option<Name>,
    pub value: ConstantValue,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ConstantValue {
    /// The setting is `name = expression`. To TLC every name in the expression other than `TRUE`
    /// and `FALSE` is a model value.
    Value(Expr),
    /// The setting is `name <- Other`.
    Override(Name),
}
