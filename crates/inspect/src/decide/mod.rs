//! Decides one obligation by its method.

mod model_checking;
mod outside_ranges;
mod queries;
mod reachable;
mod runs;
mod witness;

use interleave_eval::FaultKind;
use interleave_obligations::Topic;

pub use model_checking::assumptions_are_true;
pub(crate) use model_checking::{false_assumption, model_for_property};
pub use outside_ranges::RangeEscape;
pub(crate) use outside_ranges::ShortSearch;
pub(crate) use reachable::Reachable;

use crate::method::Method;
use crate::{Decision, Enumerator, Witness};

impl Enumerator {
    pub fn decide(&mut self, index: usize) -> Decision {
        let is_proof_step = matches!(self.obligations[index].topic, Topic::Proof { .. });
        match self.apply_method(index) {
            // A step of a proof may well assume only a part of an action.
            Decision::Error(fault, _) if is_proof_step && fault.kind == FaultKind::Unassigned => {
                Decision::Unknown("what it assumes does not give every variable a value".into())
            }
            decision => decision,
        }
    }

    fn apply_method(&mut self, index: usize) -> Decision {
        match self.compiled[index].method.clone() {
            Method::Solve(queries) => match self.solve_all(&queries) {
                Decision::Refuted(witness) => {
                    let fails_in_a_run = self.assertion_fails_in_a_run(index);
                    Decision::Refuted(Witness { fails_in_a_run, ..witness })
                }
                decision => decision,
            },
            Method::InitialStatesCheck(conjuncts) => self.check_initial_states(&conjuncts),
            Method::InvariantCheck(conjuncts) => self.check_invariant(&conjuncts),
            Method::BoundedInvariantCheck(conjuncts) => self.check_invariant_so_far(&conjuncts),
            Method::OutOfRangeCheck(queries) => self.check_out_of_range(&queries),
            Method::RangeEscapeCheck(check) => self.check_range_escape(&check),
            Method::ModelCheck(model) => model_checking::model_check(&model, self.budget),
            Method::Unsupported(reason) => Decision::Unknown(reason),
        }
    }

    fn assertion_fails_in_a_run(&mut self, index: usize) -> Option<bool> {
        let conjuncts = self.compiled[index].assertion_invariant.clone();
        if conjuncts.is_empty() {
            return None;
        }
        match self.check_invariant(&conjuncts) {
            Decision::Refuted(_) => Some(true),
            Decision::Holds | Decision::Vacuous => Some(false),
            _ => None,
        }
    }
}
