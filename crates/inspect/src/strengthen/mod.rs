//! Proposes lemmas that make an invariant inductive.
//!
//! The first phase is abstract interpretation: it computes the least inductive relations between
//! every two slots, and if need be every three. The second is counterexample-guided, as in IC3:
//! while some state has a step that breaks the candidate, a relation that excludes that state is
//! generalised into a lemma.

mod lemma;
mod processes;
mod relations;
mod text;

use interleave_eval::Value;

use crate::enumerator::INVARIANT;
use crate::solver::{Condition, Outcome, Solver, StepCondition};
use crate::{Decision, Enumerator};
use lemma::Lemma;
use processes::Processes;
use relations::InductiveRelations;

type State = Vec<Value>;

#[derive(Clone, Debug)]
pub enum Proposal {
    /// The lemmas are TLA+ text. There are none if the invariant is inductive as it is.
    Lemmas(Vec<String>),
    /// The text gives the reason.
    None(String),
}

enum Induction {
    Holds,
    /// This counterexample to induction has a step that breaks the candidate.
    Fails(State),
    OutOfBudget,
}

impl Enumerator {
    /// The result is a suggestion, to be checked like any other invariant.
    pub fn strengthen(&mut self) -> Proposal {
        let invariant = self.spec.invariant.clone();
        if let Decision::Refuted(_) | Decision::Error(..) = self.check_invariant(&invariant) {
            let reason = "the invariant fails in a reachable state, so no lemma can help";
            return Proposal::None(reason.into());
        }
        let relations = [2, 3].into_iter().find_map(|arity| self.inductive_relations(arity));
        match relations.and_then(|relations| self.choose_lemmas(&relations)) {
            Some(lemmas) => Proposal::Lemmas(lemmas),
            None => Proposal::None(
                "no lemmas about three variables or parts of them were found to be enough".into(),
            ),
        }
    }

    /// Tests whether the invariant and the lemmas together are inductive.
    fn test_induction(&mut self, lemmas: &[Lemma]) -> Induction {
        let regions: Vec<_> = lemmas.iter().flat_map(|lemma| &lemma.instances).cloned().collect();
        let assumed: Vec<_> = regions.iter().cloned().map(Condition::OutsideRegion).collect();
        let falsifies = |&conjunct| StepCondition::falsifies(conjunct, true);
        let mut bad_steps: Vec<_> = self.spec.invariant.iter().map(falsifies).collect();
        bad_steps.extend(regions.into_iter().map(StepCondition::EntersRegion));
        let work_limit = self.tester.work_limit(self.budget);
        for bad_step in bad_steps {
            for action in 0..self.spec.action_count {
                let violation = Condition::HasStep(action, bad_step.clone());
                let mut conditions = vec![&violation];
                conditions.extend(assumed.iter().chain(&self.shared[INVARIANT].conditions));
                let slots = &self.space.slots;
                match Solver::new(&mut self.tester, slots, &conditions, work_limit).find_one() {
                    Outcome::Found => {
                        return Induction::Fails(self.tester.evaluator.source().to_vec());
                    }
                    Outcome::OutOfBudget => return Induction::OutOfBudget,
                    Outcome::Exhausted => {}
                }
            }
        }
        Induction::Holds
    }

    fn choose_lemmas(&mut self, inductive: &InductiveRelations) -> Option<Vec<String>> {
        let processes = Processes::find(&self.space.slots, &self.tester.evaluator);
        let work_limit = self.tester.work_limit(self.budget.saturating_mul(8));
        let mut lemmas = Vec::new();
        loop {
            let state = match self.test_induction(&lemmas) {
                Induction::Holds => break,
                Induction::Fails(state) if self.tester.work() < work_limit => state,
                _ => return None,
            };
            // The relations are inductive, so one of them excludes the state. The smallest come first.
            let relation = inductive.relations.iter().find(|it| !it.holds_in(&state))?;
            let slots = &self.space.slots;
            let processes = processes.as_ref();
            lemmas.push(Lemma::excluding(&state, relation, slots, processes, &inductive.states));
        }
        // A later lemma may have made an earlier one redundant.
        for index in (0..lemmas.len()).rev() {
            let lemma = lemmas.remove(index);
            if self.tester.work() > work_limit
                || !matches!(self.test_induction(&lemmas), Induction::Holds)
            {
                lemmas.insert(index, lemma);
            }
        }
        let write = |lemma: &Lemma| {
            text::write(lemma, &self.space.slots, processes.as_ref(), &self.tester.evaluator)
        };
        Some(lemmas.iter().map(write).collect())
    }
}
