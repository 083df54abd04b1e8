//! The conditions of each CASE that a step can come to are disjoint and complete, and its FALSE arms never apply.

use indexmap::IndexMap;
use interleave_eval::Term;
use interleave_model::{ExprId, ExprKind};

use super::Maker;
use crate::condition::{Condition, Visit};
use crate::inspector::{INVARIANT, RANGES};
use crate::obligation::{Goal, Method};
use crate::{Hasher, Topic};

impl Maker<'_> {
    pub(super) fn cases(&mut self) {
        let mut reached: IndexMap<ExprId, Vec<usize>, Hasher> = IndexMap::default();
        for disjunct in self.workshop.disjuncts.clone() {
            let (action, cases) = self.workshop.action_noting_cases(&disjunct);
            for case in cases {
                let actions = reached.entry(case).or_default();
                actions.extend((!actions.contains(&action)).then_some(action));
            }
        }
        reached.sort_by_key(|&case, _| self.model[case].span);
        for (&case, actions) in &reached {
            let ExprKind::Case { arms, other } = &self.model[case].kind else { continue };
            let (name, span) = (self.case_name(case, &reached), self.model[case].span);
            let solve = |hypothesis, visit| {
                let goal = |&action| Goal::new(hypothesis, Condition::Case(action, case, visit));
                Method::Solve(actions.iter().map(goal).collect())
            };
            self.add(
                format!("{name}: the conditions are disjoint"),
                Topic::Table,
                span,
                solve(RANGES, Visit::TwoArms),
            );
            if other.is_none() {
                self.add(
                    format!("{name}: the conditions are complete"),
                    Topic::Table,
                    span,
                    solve(RANGES, Visit::NoArm),
                );
            }
            let results = (0..u16::MAX)
                .zip(arms)
                .map(|(arm, &(_, result))| (Some(arm), result))
                .chain(other.map(|result| (None, result)));
            // In a formula that only tests something, FALSE is an ordinary value.
            let is_action = self.model[case].level >= interleave_model::Level::Action;
            for (arm, result) in results.filter(|_| is_action) {
                if matches!(
                    self.model[self.workshop.open(Term::new(result)).expr()].kind,
                    ExprKind::Bool(false)
                ) {
                    let which = arm.map_or("OTHER".into(), |arm| format!("arm {}", arm + 1));
                    let span = arm.map_or(self.model[result].span, |arm| {
                        self.model[arms[usize::from(arm)].0].span
                    });
                    self.add(
                        format!("{name}: {which} cannot occur"),
                        Topic::Table,
                        span,
                        solve(INVARIANT, Visit::Taking(arm)),
                    );
                }
            }
        }
    }

    /// By the definition that holds it, and its number there if there are several.
    fn case_name(&self, case: ExprId, all: &IndexMap<ExprId, Vec<usize>, Hasher>) -> String {
        let holder = |case: ExprId| {
            let span = self.model[case].span;
            self.model.defs.iter().position(|def| {
                !def.in_let
                    && self.model[def.body].span.file == span.file
                    && self.model[def.body].span.to(span) == self.model[def.body].span
            })
        };
        let own = holder(case);
        let (name, siblings) = (
            own.map_or("Next", |def| &self.model.defs[def].name),
            all.keys().filter(|&&other| holder(other) == own),
        );
        match siblings.clone().position(|&other| other == case).filter(|_| siblings.count() > 1) {
            Some(index) => format!("CASE {} of {name}", index + 1),
            None => format!("CASE of {name}"),
        }
    }
}
