//! An inductive invariant: it holds initially, implies what is wanted, and every action keeps each conjunct.

use interleave_eval::{Term, When};
use interleave_model::{ExprId, ExprKind};
use interleave_syntax::Span;

use super::{Argument, Maker};
use crate::Topic;
use crate::condition::{Condition, Sort};
use crate::inspector::{INVARIANT, RANGES};
use crate::obligation::{Goal, Method};

/// A column of the grid.
struct Conjunct {
    name: String,
    span: Span,
    term: Term,
}

impl Maker<'_> {
    pub(super) fn induction(&mut self, argument: &Argument) {
        let mut columns = match argument.invariant[..] {
            [whole] => self.columns_of(whole),
            _ => argument
                .invariant
                .iter()
                .zip(1..)
                .map(|(&expr, number)| self.column(Term::new(expr), format!("Invariant {number}")))
                .collect(),
        };
        // The ranges are assumed in every obligation, so where an invariant repeats them, that part must be kept too.
        for wanted in &self.model.invariants {
            let mut parts = self.workshop.conjuncts(Term::new(wanted.expr));
            let count = parts.len();
            parts.retain(|part| {
                self.hypotheses[RANGES].contains(part) && !self.assumed.contains(part)
            });
            if parts.len() == count {
                columns.push(self.column(Term::new(wanted.expr), wanted.name.clone()));
            } else {
                columns.extend(parts.iter().zip(1..).map(|(&part, number)| {
                    self.column(part, format!("{} range {number}", wanted.name))
                }));
            }
            self.assumed.extend(parts);
        }
        for (&lemma, number) in argument.lemmas.iter().zip(1..) {
            let column = self.column(Term::new(lemma), format!("Lemma {number}"));
            let parts = self.after(column.term);
            self.add(
                format!("{} holds in every reachable state", column.name),
                Topic::Lemma,
                column.span,
                Method::Always(parts),
            )
            .formula = Some(lemma);
            columns.push(column);
        }
        for Conjunct { name, span, term } in &columns {
            let (topic, method) = (
                Topic::Initiation { conjunct: name.clone() },
                Method::Initially(self.after(*term)),
            );
            self.add(format!("Init => {name}"), topic, *span, method).formula = closed(*term);
        }
        self.consequences();
        for (action, (cause, numbers)) in self.actions() {
            for Conjunct { name, span, term } in &columns {
                let parts = self.after(*term);
                let goal = |(number, conclusion)| {
                    let sort = Sort::Breaking {
                        premises: Vec::new(),
                        conclusion: Some(conclusion),
                        is_assumed: true,
                    };
                    Goal::new(INVARIANT, Condition::Step(number, sort))
                };
                let goals = numbers
                    .iter()
                    .flat_map(|&number| parts.iter().map(move |&part| (number, part)))
                    .map(goal)
                    .collect();
                let topic = Topic::Preservation { action: action.clone(), conjunct: name.clone() };
                let obligation = self.add(
                    format!("{action} preserves {name}"),
                    topic,
                    *span,
                    Method::Solve(goals),
                );
                (obligation.formula, obligation.cause) = (closed(*term), Some(cause));
            }
        }
    }

    pub(super) fn after(&mut self, term: Term) -> Vec<interleave_eval::Predicate> {
        let parts = self.workshop.conjuncts(term);
        self.predicates_of(&parts, When::After)
    }

    fn column(&self, term: Term, otherwise: String) -> Conjunct {
        let (name, span) =
            self.definition(term.expr()).unwrap_or((otherwise, self.model[term.expr()].span));
        Conjunct { name, span, term }
    }

    fn columns_of(&mut self, invariant: ExprId) -> Vec<Conjunct> {
        let (whole, form) = (
            self.column(Term::new(invariant), "Invariant".into()),
            self.workshop.open(Term::new(invariant)),
        );
        let ExprKind::And(items) = &self.model[form.expr()].kind else { return vec![whole] };
        let mut columns = Vec::new();
        for (item, number) in items.iter().zip(1..) {
            // Several names on one line of a list are still several conjuncts.
            let members = match &self.model[*item].kind {
                ExprKind::And(members)
                    if members.iter().all(|&member| self.definition(member).is_some()) =>
                {
                    members
                }
                _ => std::slice::from_ref(item),
            };
            columns.extend(members.iter().map(|&member| {
                self.column(form.beside(member), format!("{}!{number}", whole.name))
            }));
        }
        columns
    }

    /// The invariants of the configuration follow, unless they are among the conjuncts anyway.
    fn consequences(&mut self) {
        for wanted in &self.model.invariants {
            let parts = self.workshop.conjuncts(Term::new(wanted.expr));
            if parts.iter().all(|part| self.assumed.contains(part)) {
                continue;
            }
            let goal = |part| Goal::new(INVARIANT, Condition::Fails(part));
            let method = Method::Solve(
                self.predicates_of(&parts, When::Before).into_iter().map(goal).collect(),
            );
            self.add(
                format!("Invariant => {}", wanted.name),
                Topic::Consequence,
                wanted.span,
                method,
            )
            .formula = Some(wanted.expr);
        }
    }
}

fn closed(term: Term) -> Option<ExprId> {
    (term == Term::new(term.expr())).then_some(term.expr())
}
