//! Writes a first-order problem in SMT-LIB, for a solver to show its negation unsatisfiable.
//!
//! The encoding is untyped, like TLA+ and like that of TLAPS (Defourné, 2023). There is one sort
//! `U` of values, with the solver's integers injected into it. The invariant is that every assertion
//! is true in TLA+ when each symbol is read as the operator that it stands for. Where TLA+ leaves
//! a value unspecified, as for `f[x]` outside the domain, no assertion says anything about it.

mod arithmetic;
mod cardinality;
mod definitions;
mod formulas;
mod hints;
mod quantifiers;
mod sexpr;
mod theory;
mod triggers;
mod values;

use std::fmt::Write;

use interleave_model::{Builtin, NameId};

use crate::rewrite::Problem;
use crate::term::{Op, Symbol, Term, Terms};
use crate::{Map, Set};
use formulas::Polarity;
use sexpr::{OWN_QUANTIFIER, Sexpr};

/// A larger query is not worth a solver's time.
const MAX_SIZE: usize = 3_000_000;

/// How hard the solver is to try. Each strategy proves things that the others do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Strategy {
    /// E-matching with few triggers. It answers quickly either way.
    Quick,
    /// More triggers, instances of extensionality, and all rules of counting.
    Thorough,
    /// Model-based instantiation as well, which can find a witness that no term suggests.
    ModelBased,
}

struct Encoder<'a> {
    terms: &'a mut Terms,
    strategy: Strategy,
    declarations: Vec<String>,
    assertions: Vec<Sexpr>,
    /// Names are numbered in order of use, so that a query's text depends on nothing around it.
    symbols: Map<Symbol, Sexpr>,
    shapes: Map<Term, Sexpr>,
    defined_shapes: Set<Term>,
    strings: Set<NameId>,
    abbreviations: Map<Sexpr, Sexpr>,
    /// This also holds the constants that stand for quantified variables.
    values: Map<Term, Sexpr>,
    /// The hypotheses say that these terms are integers.
    known_integers: Set<Term>,
    /// Whether the problem speaks of finite sets or their sizes.
    counts: bool,
    variable_count: usize,
}

/// Returns nothing if the query would be too large.
pub(crate) fn query(terms: &mut Terms, problem: &Problem, strategy: Strategy) -> Option<String> {
    let is_about_counting =
        |term| matches!(terms.op(term), Op::Builtin(Builtin::Cardinality | Builtin::IsFiniteSet));
    let counts = terms.subterms(&problem.formulas()).into_iter().any(is_about_counting);
    let mut encoder = Encoder {
        counts,
        terms,
        strategy,
        declarations: Vec::new(),
        assertions: Vec::new(),
        symbols: Map::default(),
        shapes: Map::default(),
        defined_shapes: Set::default(),
        strings: Set::default(),
        abbreviations: Map::default(),
        values: Map::default(),
        known_integers: Set::default(),
        variable_count: 0,
    };
    encoder.find_integers(problem);
    for &hypothesis in &problem.hypotheses {
        let assertion = encoder.formula(hypothesis, Polarity::Assumed);
        encoder.assertions.push(assertion);
    }
    let goal = encoder.formula(problem.goal, Polarity::Proved);
    encoder.assertions.push(Sexpr::not(goal));
    encoder.add_counting_rules(problem);
    if strategy >= Strategy::Thorough {
        encoder.add_hints(problem);
    }
    encoder.finish()
}

impl Encoder<'_> {
    fn finish(self) -> Option<String> {
        let size = self.assertions.iter().fold(0, |size: usize, it| size.saturating_add(it.size()));
        if size > MAX_SIZE {
            return None;
        }
        let mut body = self.declarations.concat();
        for assertion in &self.assertions {
            _ = writeln!(body, "(assert {assertion})");
        }
        let theory = theory::needed_for(&body, self.strategy);
        Some(format!("{}{theory}{body}(check-sat-using smt)\n", options(self.strategy)))
    }
}

/// The resource limit counts the solver's steps, so an answer does not depend on the machine.
/// The theory has no finite model, so model-based instantiation is kept away from its axioms.
fn options(strategy: Strategy) -> String {
    let (is_model_based, generations, resources) = match strategy {
        Strategy::Quick => (false, 12, 1_500_000),
        Strategy::Thorough => (false, 20, 6_000_000),
        Strategy::ModelBased => (true, 12, 2_000_000),
    };
    format!(
        "(set-option :auto_config false)\n\
         (set-option :smt.mbqi {is_model_based})\n\
         (set-option :smt.mbqi.id {OWN_QUANTIFIER})\n\
         (set-option :smt.qi.eager_threshold {generations})\n\
         (set-option :rlimit {resources})\n"
    )
}
