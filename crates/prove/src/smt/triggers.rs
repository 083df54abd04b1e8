//! Chooses the patterns on which a quantifier is instantiated, after Leino and Pit-Claudel (2016).
//!
//! A candidate is a term such as `f[x]` or `x \in S` that has a bound variable as a direct argument.
//! One that would match a larger term of the same body makes a *matching loop*, and is used only if
//! there is no other. Patterns affect only what is proved, never whether a proof is right.

use super::sexpr::{Head, Sexpr, Variable};
use crate::Set;

const MAX_PATTERNS: usize = 24;

/// Lists the terms in `body` that can be part of a pattern for these variables.
pub(super) fn candidates(body: &Sexpr, variables: &[Variable], allows_loops: bool) -> Vec<Sexpr> {
    let mut applications = Set::default();
    collect(body, variables, &mut applications);
    let mut candidates: Vec<Sexpr> = applications.iter().cloned().collect();
    candidates.retain(|term| {
        term.can_be_in_pattern()
            && !["i2u", "u2i", "seteq", "fcneq", "anyeq"].iter().any(|name| term.is_call_of(name))
            && term
                .args()
                .iter()
                .any(|arg| as_variable(arg).is_some_and(|it| variables.contains(&it)))
            && is_free_in(term, body)
    });
    if allows_loops {
        return candidates;
    }
    let is_safe = |pattern: &&Sexpr| {
        !applications.iter().any(|term| is_larger_instance(pattern, term, variables))
    };
    let safe: Vec<_> = candidates.iter().filter(is_safe).cloned().collect();
    let covers =
        |variable: &Variable| safe.iter().any(|it| it.variables().contains(&variable.number));
    if variables.iter().all(covers) { safe } else { candidates }
}

fn collect(expr: &Sexpr, variables: &[Variable], applications: &mut Set<Sexpr>) {
    if !variables.iter().any(|variable| expr.variables().contains(&variable.number)) {
        return;
    }
    if matches!(expr.head(), Head::Uninterpreted(_)) && !applications.insert(expr.clone()) {
        return;
    }
    for arg in expr.args() {
        collect(arg, variables, applications);
    }
}

/// Tells whether the term has none of the variables that quantifiers inside `body` bind.
fn is_free_in(term: &Sexpr, body: &Sexpr) -> bool {
    term.variables().iter().all(|variable| body.variables().contains(variable))
}

/// An integer variable appears as a value only through the injection.
fn as_variable(expr: &Sexpr) -> Option<Variable> {
    match expr.head() {
        Head::Variable(variable) => Some(*variable),
        _ if expr.is_call_of("i2u") => as_variable(&expr.args()[0]),
        _ => None,
    }
}

/// Tells whether the term matches the pattern, with a term made from the variables for one of them.
fn is_larger_instance(pattern: &Sexpr, term: &Sexpr, variables: &[Variable]) -> bool {
    let mut is_larger = false;
    let mut pending = vec![(pattern, term)];
    while let Some((pattern, term)) = pending.pop() {
        if as_variable(pattern).is_some_and(|it| variables.contains(&it)) {
            let is_built_from_them =
                variables.iter().any(|it| term.variables().contains(&it.number));
            is_larger |= is_built_from_them && as_variable(term).is_none();
        } else if pattern.head() == term.head() && pattern.args().len() == term.args().len() {
            pending.extend(pattern.args().iter().zip(term.args()));
        } else {
            return false;
        }
    }
    is_larger
}

/// Combines candidates into patterns that each mention every variable.
pub(super) fn patterns(candidates: &[Sexpr], variables: &[Variable]) -> Vec<Vec<Sexpr>> {
    let mentions = |term: &Sexpr, variable: &Variable| term.variables().contains(&variable.number);
    // A term that covers more variables matches less often, so it makes the better pattern.
    let mut candidates = candidates.to_vec();
    candidates.sort_by_key(|term| variables.iter().filter(|it| !mentions(term, it)).count());
    let mut patterns = vec![Vec::new()];
    for variable in variables {
        let mut extended = Vec::new();
        for pattern in patterns {
            if pattern.iter().any(|term| mentions(term, variable)) {
                extended.push(pattern);
                continue;
            }
            for term in candidates.iter().filter(|term| mentions(term, variable)) {
                let mut longer = pattern.clone();
                // A part that the new term covers would only make the pattern harder to match.
                longer.retain(|part| {
                    variables.iter().any(|it| mentions(part, it) && !mentions(term, it))
                });
                longer.push(term.clone());
                if !extended.contains(&longer) {
                    extended.push(longer);
                }
            }
        }
        extended.truncate(MAX_PATTERNS);
        patterns = extended;
    }
    patterns
}
