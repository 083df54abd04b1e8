//! Decides an obligation by solving its queries.

use crate::enumerator::Solutions;
use crate::method::Query;
use crate::solver::{Condition, Outcome, Solver};
use crate::{Decision, Enumerator};

impl Enumerator {
    /// Works in four phases, each of which rules out one way to pass by mistake.
    ///
    /// 1. A shared hypothesis that cannot be evaluated in some state is an error. The solver counts
    ///    it as met there, so it would surface only if that state happened to be a counterexample.
    /// 2. A solution of a query refutes the obligation. A premise without a value is an error, for
    ///    the reason above.
    /// 3. With no counterexample, the obligation holds if its hypotheses can be met at all.
    /// 4. If they cannot, it is vacuous, unless an action fails before it comes to the `CASE` in
    ///    question.
    pub(super) fn solve_all(&mut self, queries: &[Query]) -> Decision {
        if let Some(error) = self.undefined_shared_hypothesis(queries) {
            return error;
        }
        if let Some(decision) = self.look_for_counterexample(queries) {
            return decision;
        }
        let work_limit = self.tester.work_limit(self.budget);
        if let Some(decision) = self.show_non_vacuity(queries, work_limit) {
            return decision;
        }
        self.failure_before_case(queries, work_limit).unwrap_or(Decision::Vacuous)
    }

    fn undefined_shared_hypothesis(&mut self, queries: &[Query]) -> Option<Decision> {
        for group in queries.chunk_by(|first, second| first.shared == second.shared) {
            let Some(cubes) = self.solutions_of(group[0].shared) else { continue };
            if let Some(cube) = cubes.iter().find(|cube| cube.has_failure) {
                self.tester.evaluator.load(&cube.state);
                let unknown = Decision::Unknown("a hypothesis cannot be evaluated".into());
                return Some(self.hypothesis_failure(&group[0]).unwrap_or(unknown));
            }
        }
        None
    }

    /// Returns nothing only if it is certain that there is no counterexample.
    fn look_for_counterexample(&mut self, queries: &[Query]) -> Option<Decision> {
        let work_limit = self.tester.work_limit(self.budget);
        let mut is_exhaustive = true;
        for query in queries {
            match self.solve(query, Some(&query.violation), work_limit) {
                Outcome::Found => return Some(self.best_refutation(query, queries)),
                outcome => is_exhaustive &= outcome == Outcome::Exhausted,
            }
            match self.find_undefined_premise(query, work_limit) {
                Outcome::Found => return Some(self.refutation(query)),
                outcome => is_exhaustive &= outcome == Outcome::Exhausted,
            }
        }
        if is_exhaustive { None } else { Some(Decision::out_of_budget()) }
    }

    fn show_non_vacuity(&mut self, queries: &[Query], work_limit: u64) -> Option<Decision> {
        for query in queries {
            match self.solve(query, query.violation.non_vacuity().as_ref(), work_limit) {
                Outcome::Found => {
                    return Some(self.hypothesis_failure(query).unwrap_or(Decision::Holds));
                }
                // There is no counterexample either way.
                Outcome::OutOfBudget => return Some(Decision::Holds),
                Outcome::Exhausted => {}
            }
        }
        None
    }

    fn failure_before_case(&mut self, queries: &[Query], work_limit: u64) -> Option<Decision> {
        for query in queries {
            let Condition::ReachesCase(action, ..) = query.violation else { continue };
            let query = Query { violation: Condition::ActionFails(action), ..query.clone() };
            if self.solve(&query, Some(&query.violation), work_limit) == Outcome::Found {
                return Some(self.refutation(&query));
            }
        }
        None
    }

    /// Looks for a state that meets the query's hypotheses and `wanted`, and leaves it loaded.
    pub(super) fn solve(
        &mut self,
        query: &Query,
        wanted: Option<&Condition>,
        work_limit: u64,
    ) -> Outcome {
        let shared = &self.shared[query.shared];
        let cubes = match &shared.solutions {
            Solutions::Listed(cubes) if !query.is_over_pairs => Some(cubes),
            _ => None,
        };
        let mut conditions: Vec<_> = wanted.into_iter().chain(&query.premises).collect();
        if cubes.is_none() {
            conditions.extend(&shared.conditions);
        }
        let mut solver = Solver::new(&mut self.tester, &self.space.slots, &conditions, work_limit);
        match cubes {
            Some(cubes) => solver.find_within(cubes),
            None if query.is_over_pairs => solver.over_pairs().find_one(),
            None => solver.find_one(),
        }
    }

    /// Looks for a state in which one premise has no value and no other is false.
    fn find_undefined_premise(&mut self, query: &Query, work_limit: u64) -> Outcome {
        for premise in &query.premises {
            let &Condition::IsTrue(predicate) = premise else { continue };
            if self.total_premises.contains(&predicate) {
                continue;
            }
            // Most premises have a value everywhere, and that is worth remembering.
            let undefined = Condition::IsUndefined(predicate);
            let without_premises = Query { premises: Vec::new(), ..query.clone() };
            if self.solve(&without_premises, Some(&undefined), work_limit) == Outcome::Exhausted {
                self.total_premises.insert(predicate);
                continue;
            }
            let outcome = self.solve(query, Some(&undefined), work_limit);
            if outcome != Outcome::Exhausted {
                return outcome;
            }
        }
        Outcome::Exhausted
    }
}
