//! Temporal formulas in negation normal form, and their division into Streett pairs and the rest.
//!
//! A tableau grows exponentially with its formula, and a spec may have dozens of fairness
//! conditions. As Streett pairs they cost one bit an edge instead.

use interleave_eval::{AtomId, Fairness, Formula};

use super::{Letter, has_atom};

/// A formula in negation normal form: only atoms are negated.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Nnf {
    /// The atom has this truth value.
    Literal(AtomId, bool),
    /// An empty conjunction is true.
    And(Vec<Nnf>),
    /// An empty disjunction is false.
    Or(Vec<Nnf>),
    Always(Box<Nnf>),
    Eventually(Box<Nnf>),
}

/// If steps that satisfy `request` happen infinitely often, so do steps that satisfy `response`.
/// Both formulas are propositional.
#[derive(Clone, Debug)]
pub(super) struct StreettPair {
    pub request: Nnf,
    pub response: Nnf,
}

/// The fairness conditions, conjoined with one disjunct of the negated property.
#[derive(Clone, Debug, Default)]
pub(super) struct ViolationCase {
    pub pairs: Vec<StreettPair>,
    /// These conjuncts are no Streett pairs, so they need the tableau.
    pub tableau_conjuncts: Vec<Nnf>,
    /// Whether some of the pairs come from the property, and not from fairness.
    pub has_property_pairs: bool,
}

impl Nnf {
    /// Converts the formula, or its negation if `is_positive` is false.
    pub(super) fn new(formula: &Formula, is_positive: bool) -> Nnf {
        let all =
            |parts: &[Formula]| parts.iter().map(|part| Nnf::new(part, is_positive)).collect();
        match (formula, is_positive) {
            (Formula::Atom(atom), _) => Nnf::Literal(*atom, is_positive),
            (Formula::Not(inner), _) => Nnf::new(inner, !is_positive),
            (Formula::And(parts), true) | (Formula::Or(parts), false) => Nnf::And(all(parts)),
            (Formula::And(parts), false) | (Formula::Or(parts), true) => Nnf::Or(all(parts)),
            (Formula::Always(inner), true) | (Formula::Eventually(inner), false) => {
                Nnf::Always(Box::new(Nnf::new(inner, is_positive)))
            }
            (Formula::Always(inner), false) | (Formula::Eventually(inner), true) => {
                Nnf::Eventually(Box::new(Nnf::new(inner, is_positive)))
            }
            (Formula::Fair(fairness), _) => Nnf::new(&expand_fairness(*fairness), is_positive),
        }
    }

    /// A propositional formula has no temporal operator, so one letter decides it.
    fn is_propositional(&self) -> bool {
        match self {
            Nnf::Literal(..) => true,
            Nnf::And(parts) | Nnf::Or(parts) => parts.iter().all(Nnf::is_propositional),
            Nnf::Always(_) | Nnf::Eventually(_) => false,
        }
    }

    /// Evaluates a propositional formula.
    pub(super) fn holds(&self, letter: &Letter) -> bool {
        match self {
            Nnf::Literal(atom, truth) => has_atom(letter, *atom) == *truth,
            Nnf::And(parts) => parts.iter().all(|part| part.holds(letter)),
            Nnf::Or(parts) => parts.iter().any(|part| part.holds(letter)),
            Nnf::Always(inner) | Nnf::Eventually(inner) => inner.holds(letter),
        }
    }

    fn negated(&self) -> Nnf {
        match self {
            Nnf::Literal(atom, truth) => Nnf::Literal(*atom, !truth),
            Nnf::And(parts) => Nnf::Or(parts.iter().map(Nnf::negated).collect()),
            Nnf::Or(parts) => Nnf::And(parts.iter().map(Nnf::negated).collect()),
            Nnf::Always(inner) => Nnf::Eventually(Box::new(inner.negated())),
            Nnf::Eventually(inner) => Nnf::Always(Box::new(inner.negated())),
        }
    }

    /// A disjunction of any number of `[]<>P` and at most one `<>[]Q` is a Streett pair.
    fn as_streett_pair(&self) -> Option<StreettPair> {
        let mut request = None;
        let mut responses = Vec::new();
        for part in self.disjuncts() {
            let (Nnf::Always(middle) | Nnf::Eventually(middle)) = part else { return None };
            match (part, &**middle) {
                (Nnf::Always(_), Nnf::Eventually(p)) if p.is_propositional() => {
                    responses.push((**p).clone());
                }
                (Nnf::Eventually(_), Nnf::Always(q))
                    if q.is_propositional() && request.is_none() =>
                {
                    request = Some(q.negated());
                }
                _ => return None,
            }
        }
        let always_true = Nnf::And(Vec::new());
        Some(StreettPair { request: request.unwrap_or(always_true), response: Nnf::Or(responses) })
    }

    fn disjuncts(&self) -> Vec<&Nnf> {
        match self {
            Nnf::Or(parts) => parts.iter().flat_map(Nnf::disjuncts).collect(),
            _ => vec![self],
        }
    }
}

/// Writes `WF` or `SF` in terms of `[]` and `<>`.
pub(super) fn expand_fairness(Fairness { strong, enabled, taken }: Fairness) -> Formula {
    let disabled = Formula::Atom(enabled).negated();
    let taken = Formula::Atom(taken);
    let always = |formula| Formula::Always(Box::new(formula));
    let eventually = |formula| Formula::Eventually(Box::new(formula));
    if strong {
        Formula::Or(vec![eventually(always(disabled)), always(eventually(taken))])
    } else {
        always(eventually(Formula::Or(vec![disabled, taken])))
    }
}

impl ViolationCase {
    fn add_conjunct(&mut self, formula: &Nnf) {
        if let Nnf::And(parts) = formula {
            for part in parts {
                self.add_conjunct(part);
            }
        } else if let Some(pair) = formula.as_streett_pair() {
            self.pairs.push(pair);
        } else if let Nnf::Always(inner) = formula
            && let Nnf::And(parts) = &**inner
            && !inner.is_propositional()
        {
            // `[]` distributes over a conjunction, whose parts may then be Streett pairs.
            for part in parts {
                self.add_conjunct(&Nnf::Always(Box::new(part.clone())));
            }
        } else {
            self.tableau_conjuncts.push(formula.clone());
        }
    }
}

/// A fair behaviour violates the property exactly if it satisfies one of these cases.
pub(super) fn violation_cases(fairness: &[Formula], property: &Formula) -> Vec<ViolationCase> {
    let mut fair = ViolationCase::default();
    for formula in fairness {
        fair.add_conjunct(&Nnf::new(formula, true));
    }
    let mut cases = Vec::new();
    for disjunct in Nnf::new(property, false).disjuncts() {
        let mut case = fair.clone();
        case.add_conjunct(disjunct);
        case.has_property_pairs = case.pairs.len() > fair.pairs.len();
        cases.push(case);
    }
    cases
}
