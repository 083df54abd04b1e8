//! A constraint solver over the slots of a state, and the conditions that it solves.

mod backjumping;
mod condition;
mod cube;
mod region;
mod tester;

pub(crate) use backjumping::{Outcome, Solver};
pub(crate) use condition::{CaseOutcome, Condition, StepCondition};
pub(crate) use cube::Cube;
pub(crate) use region::{Region, Relation};
pub(crate) use tester::ConditionTester;
