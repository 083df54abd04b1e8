//! This module defines the syntax trees of modules, expressions, proofs and configurations.
//!
//! A tree from text with errors holds `ExprKind::Error` where an expression could not be read, and
//! lacks the units that could not be read. No expression is deeper than `MAX_DEPTH`, so trees may
//! be walked by recursion.

mod config;
mod expr;
mod module;
mod proof;

pub use config::{Config, ConstantSetting, ConstantValue};
pub use expr::{Bound, Expr, ExprKind, Junction, Pattern, Quantifier, Selector, Update};
pub use module::{Assumption, Declaration, Definition, DefinitionKind, Instance, Module, Unit};
pub use proof::{
    AssumeProve, Citation, Facts, Hypothesis, NewLevel, Proof, ProofStep, Statement, StepKind,
    Theorem,
};

use crate::Span;

/// A name is an identifier, or an operator in its one canonical spelling.
///
/// | Kind | Canonical spellings of those that have several |
/// | --- | --- |
/// | prefix | `~` `-.` `[]` `<>` (and `ENABLED` `UNCHANGED` `SUBSET` `UNION` `DOMAIN`) |
/// | infix | `/\` `\/` `=>` `<=>` `/=` `<=` `>=` `\cup` `\cap` `\o` `\X` `\oplus` `\ominus` `\odot` `\oslash` `\otimes` |
/// | postfix | `'` `^+` `^*` `^#` |
///
/// Every Unicode sign takes its ASCII spelling, and `ℕ`, `ℤ` and `ℝ` are `Nat`, `Int` and `Real`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    pub text: String,
    pub span: Span,
}
