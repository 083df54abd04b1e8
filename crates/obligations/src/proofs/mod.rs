//! Structured proofs in Lamport's hierarchical style, with the rules of the TLA+ proof language
//! (Chaudhuri, Doligez, Lamport and Merz, 2008).
//!
//! A proof is walked with a *context* and a *current goal*. Each step yields an obligation of its
//! own, and changes the context or the goal for the steps after it.

mod citations;
mod context;
mod goal_steps;
mod necessity;
mod steps;

use interleave_model::{DefId, ExprId, FactKind, Model, ProofUnit};

use crate::{Hypothesis, Obligation};
use context::{Context, Entry};

struct ProofWalker<'a> {
    model: &'a mut Model,
    obligations: Vec<Obligation>,
    /// The theorem whose proof is being walked.
    theorem: Option<usize>,
    /// Each of the model's facts as one formula, once it has been cited.
    fact_formulas: Vec<Option<ExprId>>,
}

/// What the module offers to an argument that is not a structured proof.
#[derive(Clone, Debug, Default)]
pub struct ModuleContext {
    /// These are the module's assumptions, and what a top-level `USE` has put in force.
    pub hypotheses: Vec<Hypothesis>,
    /// The numbers of those hypotheses among the model's facts.
    pub facts: Vec<usize>,
    /// A top-level `HIDE DEF` has hidden these definitions.
    pub hidden: Vec<DefId>,
}

/// Makes an obligation for each theorem of the spec and for each step of its proof.
pub(crate) fn obligations(model: &mut Model) -> Vec<Obligation> {
    walk_module(model).0
}

pub fn module_context(model: &mut Model) -> ModuleContext {
    let mut module = ModuleContext::default();
    for Entry { hypothesis, fact } in walk_module(model).1.entries {
        let is_assumption = |number: usize| model.proofs.facts[number].kind == FactKind::Assumption;
        if hypothesis.is_usable || fact.is_some_and(is_assumption) {
            module.hypotheses.push(Hypothesis { is_usable: true, ..hypothesis });
            module.facts.extend(fact);
        }
    }
    for unit in &model.proofs.units {
        match unit {
            ProofUnit::Hide(citations) => module.hidden.extend(&citations.definitions),
            ProofUnit::Use(citations) => {
                module.hidden.retain(|def| !citations.definitions.contains(def))
            }
            ProofUnit::Fact(_) => {}
        }
    }
    module
}

/// Returns the obligations, and the context at the end of the module.
fn walk_module(model: &mut Model) -> (Vec<Obligation>, Context) {
    let units = model.proofs.units.clone();
    let fact_formulas = vec![None; model.proofs.facts.len()];
    let mut walker = ProofWalker { model, obligations: Vec::new(), theorem: None, fact_formulas };
    let mut context = Context::default();
    for unit in &units {
        walker.theorem = None;
        match unit {
            ProofUnit::Fact(number) => walker.fact(*number, &mut context),
            ProofUnit::Use(citations) => {
                walker.use_step("USE", citations.span, 0, citations, &mut context);
            }
            ProofUnit::Hide(citations) => walker.hide(citations, &mut context),
        }
    }
    (walker.obligations, context)
}

impl ProofWalker<'_> {
    fn fact(&mut self, number: usize, context: &mut Context) {
        let fact = self.model.proofs.facts[number].clone();
        if fact.kind != FactKind::Assumption {
            self.theorem = Some(number);
            let mut inner = context.clone();
            inner.record_error(&fact.error);
            inner.assume_all(self.model, &fact.statement.hypotheses, None);
            self.claim(&fact.name, fact.span, 0, &inner, fact.statement.goal, &fact.proof);
        }
        if fact.error.is_some() {
            return;
        }
        // An unnamed fact cannot be cited, so it is in force. An unnamed theorem of another module
        // is left out, since it would be trusted in silence.
        if fact.kind == FactKind::Assumption {
            let formula = self.fact_formula(number);
            context.add_fact(number, formula, &fact.name, fact.def.is_none());
        } else if fact.kind == FactKind::Theorem && fact.def.is_none() {
            context.unnamed_theorems.push((number, self.fact_formula(number)));
        }
    }
}
