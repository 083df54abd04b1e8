//! Turns a correctness argument into proof obligations.
//!
//! An obligation is a [`Sequent`] over the IR: declarations, hypotheses and a goal. It is made
//! without the values of the constants and without evaluating anything, so it means the same to
//! every decider. The formulas that are built on the way are appended to the model.

mod argument;
mod build;
mod cases;
mod induction;
mod obligation;
mod outline;
mod proofs;
mod sequent;
mod split;
mod stuttering;
mod unfold;
mod variant;

pub use argument::{CorrectnessArgument, obligations};
pub use build::prime;
pub use obligation::{Derivation, Justification, Leaf, Obligation, Topic};
pub use proofs::{ModuleContext, module_context};
pub use sequent::{CaseRule, Declaration, Expansion, Goal, Hypothesis, Role, Sequent};
pub use split::{Action, Specification, actions, conjuncts, specification};
pub use stuttering::specification_with_stuttering;
pub use unfold::any_part;
