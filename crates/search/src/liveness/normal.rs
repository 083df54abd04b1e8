//! Temporal formulas with their negations pushed inwards, sorted into what the search for cycles needs.

use interleave_eval::{AtomId, Fairness, Formula};

use crate::examiner::{Letter, has};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Normal {
    Literal(AtomId, bool),
    /// With no members it is true, and `Or` false.
    And(Vec<Normal>),
    Or(Vec<Normal>),
    Always(Box<Normal>),
    Eventually(Box<Normal>),
}

/// If steps that satisfy `trigger` happen infinitely often, so do steps that satisfy `response`.
#[derive(Clone, Debug)]
pub(super) struct Condition {
    pub trigger: Normal,
    pub response: Normal,
}

/// One way to violate the property while being fair.
#[derive(Clone, Debug, Default)]
pub(super) struct Case {
    pub conditions: Vec<Condition>,
    pub rest: Vec<Normal>,
}

impl Normal {
    fn new(formula: &Formula, is_positive: bool) -> Normal {
        let all =
            |parts: &[Formula]| parts.iter().map(|part| Normal::new(part, is_positive)).collect();
        match (formula, is_positive) {
            (Formula::Atom(atom), _) => Normal::Literal(*atom, is_positive),
            (Formula::Not(inner), _) => Normal::new(inner, !is_positive),
            (Formula::And(parts), true) | (Formula::Or(parts), false) => Normal::And(all(parts)),
            (Formula::And(parts), false) | (Formula::Or(parts), true) => Normal::Or(all(parts)),
            (Formula::Always(inner), true) | (Formula::Eventually(inner), false) => {
                Normal::Always(Box::new(Normal::new(inner, is_positive)))
            }
            (Formula::Always(inner), false) | (Formula::Eventually(inner), true) => {
                Normal::Eventually(Box::new(Normal::new(inner, is_positive)))
            }
            (Formula::Fair(fairness), _) => Normal::new(&spelt_out(*fairness), is_positive),
        }
    }

    pub(super) fn is_about_one_step(&self) -> bool {
        match self {
            Normal::Literal(..) => true,
            Normal::And(parts) | Normal::Or(parts) => parts.iter().all(Normal::is_about_one_step),
            Normal::Always(_) | Normal::Eventually(_) => false,
        }
    }

    /// For a formula about one step.
    pub(super) fn holds(&self, letter: &Letter) -> bool {
        match self {
            Normal::Literal(atom, truth) => has(letter, *atom) == *truth,
            Normal::And(parts) => parts.iter().all(|part| part.holds(letter)),
            Normal::Or(parts) => parts.iter().any(|part| part.holds(letter)),
            Normal::Always(inner) | Normal::Eventually(inner) => inner.holds(letter),
        }
    }

    /// For a formula about one step.
    fn negated(&self) -> Normal {
        match self {
            Normal::Literal(atom, truth) => Normal::Literal(*atom, !truth),
            Normal::And(parts) => Normal::Or(parts.iter().map(Normal::negated).collect()),
            Normal::Or(parts) => Normal::And(parts.iter().map(Normal::negated).collect()),
            Normal::Always(inner) | Normal::Eventually(inner) => inner.negated(),
        }
    }

    /// The formula as a condition, if it is a disjunction of any `[]<>P` and at most one `<>[]Q`.
    fn as_condition(&self) -> Option<Condition> {
        let (mut trigger, mut responses) = (None, Vec::new());
        for part in self.disjuncts() {
            let (Normal::Always(middle) | Normal::Eventually(middle)) = part else { return None };
            match (part, &**middle) {
                (Normal::Always(_), Normal::Eventually(p)) if p.is_about_one_step() => {
                    responses.push((**p).clone())
                }
                (Normal::Eventually(_), Normal::Always(q))
                    if q.is_about_one_step() && trigger.is_none() =>
                {
                    trigger = Some(q.negated());
                }
                _ => return None,
            }
        }
        Some(Condition {
            trigger: trigger.unwrap_or(Normal::And(Vec::new())),
            response: Normal::Or(responses),
        })
    }

    fn disjuncts(&self) -> Vec<&Normal> {
        if let Normal::Or(parts) = self {
            parts.iter().flat_map(Normal::disjuncts).collect()
        } else {
            vec![self]
        }
    }
}

/// `WF` and `SF` in terms of `[]` and `<>`.
pub(super) fn spelt_out(Fairness { strong, enabled, taken }: Fairness) -> Formula {
    let (disabled, taken) = (Formula::Atom(enabled).negated(), Formula::Atom(taken));
    let infinitely_often =
        |formula| Formula::Always(Box::new(Formula::Eventually(Box::new(formula))));
    if strong {
        Formula::Or(vec![
            Formula::Eventually(Box::new(Formula::Always(Box::new(disabled)))),
            infinitely_often(taken),
        ])
    } else {
        infinitely_often(Formula::Or(vec![disabled, taken]))
    }
}

impl Case {
    fn add(&mut self, formula: &Normal) {
        match (formula, formula.as_condition()) {
            (Normal::And(parts), _) => parts.iter().for_each(|part| self.add(part)),
            (_, Some(condition)) => self.conditions.push(condition),
            (Normal::Always(inner), _)
                if matches!(**inner, Normal::And(_)) && !inner.is_about_one_step() =>
            {
                let Normal::And(parts) = &**inner else { return };
                parts.iter().for_each(|part| self.add(&Normal::Always(Box::new(part.clone()))));
            }
            _ => self.rest.push(formula.clone()),
        }
    }
}

pub(super) fn cases(fairness: &[Formula], property: &Formula) -> Vec<Case> {
    let mut fair = Case::default();
    fairness.iter().for_each(|formula| fair.add(&Normal::new(formula, true)));
    let case = |violation| {
        let mut case = fair.clone();
        case.add(violation);
        case
    };
    Normal::new(property, false).disjuncts().into_iter().map(case).collect()
}
