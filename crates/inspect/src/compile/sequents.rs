//! Chooses the method for a sequent, and compiles the queries of those whose hypotheses have
//! fixed roles: all but the steps of proofs.

use indexmap::IndexMap;
use interleave_eval::{Closure, Predicate, When};
use interleave_model::{ExprId, ExprKind, Level, Rule};
use interleave_obligations::{CaseRule, Declaration, Goal, Obligation, Role, Sequent, Topic};

use super::ObligationCompiler;
use crate::enumerator::{INVARIANT, RANGES};
use crate::method::{Method, Query};
use crate::solver::{CaseOutcome, Condition, StepCondition};

impl ObligationCompiler<'_> {
    pub(super) fn method(&mut self, obligation: &Obligation) -> Method {
        let sequent = match &obligation.sequent {
            Ok(sequent) => sequent,
            Err(reason) => return Method::Unsupported(reason.clone()),
        };
        match (&obligation.topic, sequent.goal) {
            (Topic::Proof { .. } | Topic::Outline(Rule::Alone), Goal::Formula(goal)) => {
                self.proof_step(obligation, sequent, goal).unwrap_or_else(Method::Unsupported)
            }
            (_, Goal::Invariant(formula)) => {
                Method::InvariantCheck(self.conjunct_predicates(Closure::new(formula), When::After))
            }
            (_, Goal::Formula(goal)) if sequent.has_role(Role::Initial) => {
                Method::InitialStatesCheck(
                    self.conjunct_predicates(Closure::new(goal), When::After),
                )
            }
            (topic, _) => match self.instances(sequent, usize::MAX) {
                Ok(scopes) => {
                    let queries = |scope| self.queries(topic, sequent, scope);
                    Method::Solve(scopes.into_iter().flat_map(queries).collect())
                }
                Err(_) => {
                    Method::Unsupported("a scheme's members are not a small constant set".into())
                }
            },
        }
    }

    /// Lists the ways to give the declared names their values. Only the bindings of the closures
    /// matter, and not their expressions.
    pub(super) fn instances(
        &mut self,
        sequent: &Sequent,
        limit: usize,
    ) -> Result<Vec<Closure>, String> {
        let mut scopes = vec![Closure::new(ExprId(0))];
        for declaration in &sequent.declarations {
            let mut extended = Vec::new();
            for scope in scopes {
                match declaration {
                    Declaration::Definitions(definitions) => {
                        extended.push(self.formulas.unfold(scope.with_expr(*definitions)));
                    }
                    Declaration::Names(bounds) => {
                        let instances = self.formulas.instances(bounds, scope);
                        let reason = "its names do not range over small constant sets";
                        extended.extend(instances.ok_or(reason)?);
                    }
                }
            }
            if extended.len() > limit {
                return Err("its names have too many values".into());
            }
            scopes = extended;
        }
        Ok(scopes)
    }

    fn queries(&mut self, topic: &Topic, sequent: &Sequent, scope: Closure) -> Vec<Query> {
        let in_role = |role| -> Vec<_> {
            sequent.formulas_in_role(role).map(|formula| scope.with_expr(formula)).collect()
        };
        let relations = in_role(Role::Relation);
        if let (Goal::Formula(goal), false) = (sequent.goal, relations.is_empty()) {
            return self.relation_queries(relations, scope.with_expr(goal));
        }
        let shared = if sequent.has_role(Role::Invariant) { INVARIANT } else { RANGES };
        let assertions = self.conjuncts_of(&in_role(Role::Assertion));
        let mut premises = self.truths(&assertions);
        let actions = in_role(Role::Action);
        let violations = match sequent.goal {
            Goal::Formula(goal) | Goal::Invariant(goal) => {
                // These goals are among the hypotheses too, unprimed.
                let holds_before = matches!(
                    topic,
                    Topic::Preservation { .. } | Topic::Outline(Rule::Interference { .. })
                );
                self.formula_violations(scope.with_expr(goal), &actions, holds_before)
            }
            Goal::Natural(quantity) => {
                vec![Condition::IsNegative(self.predicate(scope.with_expr(quantity), When::Before))]
            }
            Goal::Decreases(quantity) => self.increases(scope.with_expr(quantity), &actions),
            Goal::ZeroWhenStuck { quantity, .. } => {
                premises.extend((0..self.formulas.disjuncts.len()).map(Condition::OnlyStutters));
                vec![Condition::IsNonzero(self.predicate(scope.with_expr(quantity), When::Before))]
            }
            Goal::Assertions { action } => {
                let numbers = self.action(scope.with_expr(action), &[]);
                numbers.into_iter().map(Condition::ActionFails).collect()
            }
            Goal::Case { case, rule, .. } => self.case_violations(case, rule),
        };
        let query =
            |violation| Query { premises: premises.clone(), ..Query::new(shared, violation) };
        violations.into_iter().map(query).collect()
    }

    fn formula_violations(
        &mut self,
        goal: Closure,
        actions: &[Closure],
        holds_before: bool,
    ) -> Vec<Condition> {
        let Some((&action, further)) = actions.split_first() else {
            let conclusions = self.conjunct_predicates(goal, When::Before);
            return conclusions.into_iter().map(Condition::IsFalse).collect();
        };
        let conclusions = self.step_conclusions(goal);
        self.falsifying_steps(action, further, &conclusions, holds_before)
    }

    /// Compiles the conjuncts of a goal about a step. A primed goal is about the successor alone.
    fn step_conclusions(&mut self, goal: Closure) -> Vec<Predicate> {
        match self.model[goal.expr()].kind {
            ExprKind::Prime(inner) => self.conjunct_predicates(goal.with_expr(inner), When::After),
            _ => self.conjunct_predicates(goal, When::Step),
        }
    }

    /// Makes one condition for each disjunct of the action and each conclusion.
    pub(super) fn falsifying_steps(
        &mut self,
        action: Closure,
        further: &[Closure],
        conclusions: &[Predicate],
        holds_before: bool,
    ) -> Vec<Condition> {
        let mut violations = Vec::new();
        for number in self.action(action, further) {
            for &conclusion in conclusions {
                let falsifies = StepCondition::falsifies(conclusion, holds_before);
                violations.push(Condition::HasStep(number, falsifies));
            }
        }
        violations
    }

    /// A rely or guarantee gives no next state, so the successor's slots are unknowns too.
    fn relation_queries(&mut self, hypotheses: Vec<Closure>, goal: Closure) -> Vec<Query> {
        let (relations, states): (Vec<_>, Vec<_>) =
            hypotheses.into_iter().partition(|&it| self.formulas.level(it) == Level::Action);
        let states = self.conjuncts_of(&states);
        let mut premises = self.state_predicates(&states, When::Before);
        for relation in relations {
            premises.extend(self.conjunct_predicates(relation, When::Step));
        }
        premises.extend(self.state_predicates(&self.shared[RANGES].clone(), When::After));
        let premises: Vec<_> = premises.into_iter().map(Condition::IsTrue).collect();
        let query = |conclusion| Query {
            shared: RANGES,
            premises: premises.clone(),
            violation: Condition::IsFalse(conclusion),
            is_over_pairs: true,
        };
        self.step_conclusions(goal).into_iter().map(query).collect()
    }

    fn increases(&mut self, quantity: Closure, actions: &[Closure]) -> Vec<Condition> {
        let Some((&action, further)) = actions.split_first() else { return Vec::new() };
        let before = self.predicate(quantity, When::Before);
        let after = self.predicate(quantity, When::After);
        let violation =
            |number| Condition::HasStep(number, StepCondition::DoesNotDecrease { before, after });
        self.action(action, further).into_iter().map(violation).collect()
    }

    /// A `CASE` may lie anywhere in an action, so the action is compiled to report its visits.
    fn case_violations(&mut self, case: ExprId, rule: CaseRule) -> Vec<Condition> {
        let formulas = &mut self.formulas;
        let case_actions = self.case_actions.get_or_insert_with(|| {
            let mut by_case: IndexMap<_, Vec<_>, _> = IndexMap::default();
            for disjunct in formulas.disjuncts.clone() {
                let (action, cases) = formulas.action_noting_cases(&disjunct);
                for case in cases {
                    let actions = by_case.entry(case).or_default();
                    if !actions.contains(&action) {
                        actions.push(action);
                    }
                }
            }
            by_case
        });
        let outcome = match rule {
            CaseRule::Disjoint => CaseOutcome::SeveralArms,
            CaseRule::Complete => CaseOutcome::NoArm,
            CaseRule::NotTaken(arm) => CaseOutcome::Takes(arm),
        };
        let actions = case_actions.get(&case).into_iter().flatten();
        actions.map(|&action| Condition::ReachesCase(action, case, outcome)).collect()
    }
}
