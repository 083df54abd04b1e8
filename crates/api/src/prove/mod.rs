//! Proves a correctness argument for every value of the constants.

mod findings;
mod refutation;
mod sizes;

use interleave_eval::Fault;
use interleave_model::{FactKind, LoadOptions, Model, ProofDetail};
use interleave_obligations::CorrectnessArgument;
use interleave_prove::Plan;
use serde::{Deserialize, Serialize};

pub(crate) use findings::conclude;

use crate::inspect::{argument, as_fault, invalid_argument, invalid_input};
use crate::reporter::Reporter;
use crate::{Findings, Inquiry, Project};
use refutation::Refuter;

/// A question for an SMT solver.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolverQuery {
    pub id: u32,
    /// This is an SMT-LIB script for Z3, to be run in a fresh context. It depends only on the
    /// obligation, so an answer may be kept and given again for the same text.
    pub text: String,
}

/// The proof of an argument, for which the host runs the solver.
///
/// The host takes queries from [`next_query`](Prover::next_query) and hands back what the solver
/// printed, for as many at a time as it likes. When there is no query and none is open, it may call
/// [`try_next_size`](Prover::try_next_size) to look for counterexamples to what is left.
pub struct Prover {
    reporter: Reporter,
    prover: interleave_prove::Prover,
    refuter: Refuter,
}

impl Prover {
    /// Fails if there is nothing to prove. The configuration may name the specification and the
    /// invariants, but its values for the constants are never assumed.
    pub fn new(project: &Project, inquiry: &Inquiry) -> Result<Prover, Box<Findings>> {
        let mut inquiry = Inquiry { strengthen: false, alone: false, ..inquiry.clone() };
        let mut reporter = load(project, &mut inquiry)?;
        let model = &mut reporter.model;
        if !inquiry.asks_for_something() {
            inquiry.outline = model.outline.is_some();
            inquiry.proofs = !inquiry.outline;
        }
        let argument = argument_to_prove(model, &inquiry);
        let plan = check_is_complete(model, &argument, &inquiry)
            .and_then(|()| Plan::new(model, &argument, inquiry.proofs).map_err(as_fault));
        let plan = plan.map_err(|fault| invalid_argument(reporter.invalid(Some(fault), false)))?;
        let prover = interleave_prove::Prover::new(&mut reporter.model, plan);
        let refuter = Refuter::new(project, inquiry, argument.induction);
        Ok(Prover { reporter, prover, refuter })
    }

    /// Returns nothing if the solver's part is done, or if the rest has to wait for answers.
    pub fn next_query(&mut self) -> Option<SolverQuery> {
        let query = self.prover.next_query(&self.reporter.model)?;
        Some(SolverQuery { id: query.id, text: query.text })
    }

    /// Takes all that the solver printed. Anything but a plain `unsat` proves nothing, so a host
    /// that has given up on a query answers with an empty text.
    pub fn answer(&mut self, id: u32, output: &str) {
        self.prover.answer(&self.reporter.model, id, output.trim() == "unsat");
    }

    /// Inspects the unproved obligations at one more small size. Returns false when no size is left.
    pub fn try_next_size(&mut self) -> bool {
        let outcomes = self.prover.outcomes(&self.reporter.model);
        self.refuter.try_next_size(&self.reporter, &self.prover.plan.obligations, &outcomes)
    }

    /// Returns the result so far. Whatever has not been decided makes it incomplete.
    pub fn findings(&self) -> Findings {
        findings::findings(&self.reporter, &self.prover, &self.refuter)
    }
}

/// A proof needs no ranges, so the inquiry loses its default ones if the spec does not define them.
fn load(project: &Project, inquiry: &mut Inquiry) -> Result<Reporter, Box<Findings>> {
    let load_with = |formulas: &[crate::SourceFile]| {
        let texts: Vec<_> =
            formulas.iter().map(|it| (it.name.as_str(), it.text.as_str())).collect();
        let options = LoadOptions {
            expressions: &texts,
            proofs: ProofDetail::Citations,
            open_constants: true,
            outline: true,
            ..LoadOptions::default()
        };
        Reporter::with(project, &options)
    };
    let plain = load_with(&[]).map_err(|report| invalid_input(*report))?;
    let is_defined = plain.model.visible.iter().any(|defined| defined.name == inquiry.ranges);
    if inquiry.ranges == Inquiry::default().ranges && !is_defined {
        inquiry.ranges = NO_RANGES.into();
    }
    load_with(&inquiry.formulas()).map_err(|report| invalid_argument(*report))
}

const NO_RANGES: &str = "TRUE";

/// Tables and a variant may assume the invariant, so then that has to be proved as well.
fn argument_to_prove(model: &Model, inquiry: &Inquiry) -> CorrectnessArgument {
    let mut argument = argument::argument(model, inquiry);
    let assumes_invariant = argument.tables || argument.variant.is_some();
    argument.induction |= assumes_invariant && !argument.invariant.is_empty();
    argument.ranges = argument.ranges.filter(|_| inquiry.ranges != NO_RANGES);
    argument
}

fn check_is_complete(
    model: &Model,
    argument: &CorrectnessArgument,
    inquiry: &Inquiry,
) -> Result<(), Fault> {
    let has_theorem = model.proofs.facts.iter().any(|fact| fact.kind == FactKind::Theorem);
    let has_argument =
        argument.induction || argument.outline || argument.tables || argument.variant.is_some();
    if !has_argument && !has_theorem {
        let help =
            "name an inductive invariant, or write a THEOREM with its proof, or a proof outline";
        return Err(Fault::new("there is nothing to prove").with_help(help));
    }
    argument::check_is_complete(model, argument, inquiry.proofs)
}
