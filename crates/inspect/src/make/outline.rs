//! The claims of a proof outline. Each has premises of its own, so none is solved ahead for the others.

use interleave_eval::{Predicate, Term, When};
use interleave_model::{Claim, ExprId, ExprKind, Level, Outline, RANGES_NAME, Rule};

use super::{Argument, Maker};
use crate::Topic;
use crate::condition::{Condition, Sort};
use crate::inspector::RANGES;
use crate::model_checking::model_checking;
use crate::obligation::{Beyond, Goal, Method, goals_on};

impl Maker<'_> {
    pub(super) fn outline(&mut self, argument: &Argument) {
        let Some(outline) = &self.model.outline else { return };
        for claim @ Claim { name, rule, span, cause, formula, standing, .. } in &outline.claims {
            let method = match (rule, &self.model[*formula].kind) {
                (Rule::Alone, &ExprKind::Implies(spec, property)) if argument.alone => {
                    Ok(model_checking(self.model.clone(), name, *span, spec, property))
                }
                _ if *rule != Rule::Alone && argument.outline => {
                    self.goals_of(claim).map(Method::Solve)
                }
                _ => continue,
            };
            let standing =
                standing.map(|standing| self.after(Term::new(standing))).unwrap_or_default();
            let obligation = self.add(
                name.clone(),
                Topic::Outline(rule.clone()),
                *span,
                method.unwrap_or_else(Method::Unsupported),
            );
            (obligation.formula, obligation.cause, obligation.standing) =
                (Some(*formula), *cause, standing);
        }
        if argument.outline {
            let beyond = self.beyond(argument, outline);
            let name = "no run is found to break the outline after it leaves the ranges".into();
            self.add(name, Topic::Ranges, outline.span, Method::Beyond(beyond));
        }
    }

    fn beyond(&mut self, argument: &Argument, outline: &Outline<ExprId>) -> Beyond {
        let (steps, premises) =
            (Term::new(outline.steps), self.conjuncts_of([Term::new(outline.assertions)]));
        let ranges = self.after(Term::new(argument.ranges));
        // The start and the environment keep to the outline's own ranges, and to no others.
        let leaving = (self.definition(argument.ranges).filter(|(name, _)| name == RANGES_NAME))
            .map(|_| self.breaking(&premises, steps, &[], &ranges, true));
        // What is derived from the assertions, or inspected beside them, rests on the ranges as well.
        let is_more_claimed = argument.induction || !self.model.proof_steps.is_empty();
        let claimed = (self
            .model
            .invariants
            .iter()
            .map(|it| &it.expr)
            .chain(&argument.invariant)
            .chain(&argument.lemmas))
        .filter(|_| is_more_claimed);
        let assertions = [&outline.assertions]
            .into_iter()
            .chain(claimed)
            .flat_map(|&it| self.after(Term::new(it)))
            .collect();
        let goals_for = |rule| goals_on(&self.obligations, Topic::Outline(rule));
        let has_empty_scheme = goals_for(Rule::Composition).any(Vec::is_empty);
        let mut broken_promises: Vec<_> = goals_for(Rule::Guarantee).flatten().cloned().collect();
        if let Some(guarantee) = outline.guarantee {
            let guarantee = [self.predicate(Term::new(guarantee), When::Step)];
            broken_promises.extend(self.breaking(&[], steps, &[], &guarantee, false));
        }
        Beyond { leaving, assertions, broken_promises, has_empty_scheme }
    }

    fn goals_of(&mut self, claim: &Claim<ExprId>) -> Result<Vec<Goal>, String> {
        let (model, mut goals, mut pending) =
            (self.model, Vec::new(), vec![Term::new(claim.formula)]);
        while let Some(term) = pending.pop() {
            match &model[term.expr()].kind {
                ExprKind::Forall(bounds, body) => {
                    let members = self.workshop.instances(bounds, term.beside(*body));
                    pending.extend(
                        members
                            .ok_or("a scheme's members are not a small constant set")?
                            .into_iter()
                            .rev(),
                    );
                }
                &ExprKind::Implies(premises, conclusion) => {
                    let premises = model[premises]
                        .kind
                        .children()
                        .into_iter()
                        .map(|premise| term.beside(premise));
                    goals.extend(self.goals_for_members(
                        claim,
                        premises.collect(),
                        term.beside(conclusion),
                    ));
                }
                _ => return Err("it does not have the form of a rule".into()),
            }
        }
        Ok(goals)
    }

    fn goals_for_members(
        &mut self,
        claim: &Claim<ExprId>,
        premises: Vec<Term>,
        conclusion: Term,
    ) -> Vec<Goal> {
        let (actions, states): (Vec<_>, Vec<_>) = premises
            .into_iter()
            .partition(|&premise| self.workshop.level(premise) == Level::Action);
        let states = self.conjuncts_of(states);
        let conclusions = match self.model[conclusion.expr()].kind {
            ExprKind::Prime(assertion) => self.after(conclusion.beside(assertion)),
            _ if actions.is_empty() && !claim.is_relation => {
                self.parts_of(conclusion, When::Before)
            }
            _ => self.parts_of(conclusion, When::Step),
        };
        if let Some((&action, more)) = actions.split_first().filter(|_| !claim.is_relation) {
            let is_assumed = matches!(claim.rule, Rule::Interference { .. });
            return self.breaking(&states, action, more, &conclusions, is_assumed);
        }
        let mut premises = self.predicates_of(&states, When::Before);
        if claim.is_relation {
            premises
                .extend(actions.into_iter().flat_map(|action| self.parts_of(action, When::Step)));
            premises.extend(self.predicates_of(&self.hypotheses[RANGES].clone(), When::After));
        }
        let premises: Vec<_> = premises.into_iter().map(Condition::Holds).collect();
        let goal = |part| Goal {
            premises: premises.clone(),
            is_pair: claim.is_relation,
            ..Goal::new(RANGES, Condition::Fails(part))
        };
        conclusions.into_iter().map(goal).collect()
    }

    fn parts_of(&mut self, formula: Term, when: When) -> Vec<Predicate> {
        let conjuncts = self.workshop.conjuncts(formula);
        if when == When::Step {
            conjuncts.into_iter().map(|conjunct| self.predicate(conjunct, when)).collect()
        } else {
            self.predicates_of(&conjuncts, when)
        }
    }

    /// The ways in which a step of the action, with `more` conjuncts, breaks one of the conclusions.
    fn breaking(
        &mut self,
        premises: &[Term],
        action: Term,
        more: &[Term],
        conclusions: &[Predicate],
        is_assumed: bool,
    ) -> Vec<Goal> {
        let premises: Vec<_> =
            self.predicates_of(premises, When::Before).into_iter().map(Condition::Holds).collect();
        let mut goals = Vec::new();
        for disjunct in self.workshop.disjuncts_of(action) {
            let action = self.workshop.action(&disjunct, more);
            goals.extend(conclusions.iter().map(|&conclusion| {
                let sort = Sort::Breaking {
                    premises: Vec::new(),
                    conclusion: Some(conclusion),
                    is_assumed,
                };
                Goal {
                    premises: premises.clone(),
                    ..Goal::new(RANGES, Condition::Step(action, sort))
                }
            }));
        }
        goals
    }
}
