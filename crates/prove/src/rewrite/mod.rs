//! Passes from terms to terms, which bring a sequent into a form that an SMT solver does well on.

mod coalesce;
mod membership;
mod one_point;
mod problem;
mod schemes;

pub(crate) use coalesce::{Coalescer, depends_on_next_state_by_variables_only};
pub(crate) use membership::unfold_membership;
pub(crate) use one_point::eliminate_quantifiers;
pub(crate) use problem::Problem;
pub(crate) use schemes::instantiate_schemes;
