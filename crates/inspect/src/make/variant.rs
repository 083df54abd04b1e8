//! A decreasing quantity, which shows that every behaviour that keeps going comes to a clean end.

use interleave_eval::{Term, When};
use interleave_model::ExprId;

use super::Maker;
use crate::Topic;
use crate::condition::{Condition, Sort};
use crate::inspector::INVARIANT;
use crate::obligation::{Goal, Method};

impl Maker<'_> {
    pub(super) fn variant(&mut self, variant: ExprId) {
        let (name, span) =
            self.definition(variant).unwrap_or(("the quantity".into(), self.model[variant].span));
        let [before, after] =
            [When::Before, When::After].map(|when| self.predicate(Term::new(variant), when));
        let goal = |wrong| Goal::new(INVARIANT, wrong);
        self.add(
            format!("{name} is never negative"),
            Topic::Variant,
            span,
            Method::Solve(vec![goal(Condition::Unnatural(before))]),
        );
        for (action, (span, numbers)) in self.actions() {
            let goals = numbers
                .iter()
                .map(|&number| goal(Condition::Step(number, Sort::NotFalling { before, after })))
                .collect();
            self.add(
                format!("{action} decreases {name}"),
                Topic::Variant,
                span,
                Method::Solve(goals),
            );
        }
        let stuck = Goal {
            premises: (0..self.workshop.disjuncts.len()).map(Condition::Idle).collect(),
            ..goal(Condition::Nonzero(before))
        };
        self.add(
            format!("no step is possible only when {name} is zero"),
            Topic::Variant,
            span,
            Method::Solve(vec![stuck]),
        );
    }
}
