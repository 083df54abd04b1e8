//! The one-point rule: `\E x : x = e /\ P(x)` is `P(e)`, and `\A x : x = e => P(x)` likewise.
//!
//! A solver instantiates quantifiers only with terms that it has seen, so it would not think of `e`.
//! The rule also applies through disjunctions, inner quantifiers and membership in listed sets.
//! It is valid only after coalescing, as `e` need not be a constant.

use interleave_model::Builtin;

use super::unfold_membership;
use crate::Map;
use crate::term::{Op, Term, Terms};

/// A quantifier over a longer list is left alone, as nested ones would multiply.
const MAX_LISTED: usize = 6;
/// Once there are this many terms, no further quantifier is eliminated.
const MAX_TERMS: usize = 400_000;

pub(crate) fn eliminate_quantifiers(
    terms: &mut Terms,
    term: Term,
    done: &mut Map<Term, Term>,
) -> Term {
    if let Some(&known) = done.get(&term) {
        return known;
    }
    let result = match terms.op(term) {
        quantifier @ (Op::Forall | Op::Exists) => {
            let (variable, body) = terms.open_binder(term);
            let body = eliminate_quantifiers(terms, body, done);
            let witness_of = if quantifier == Op::Forall { negate(terms, body) } else { body };
            if terms.count() < MAX_TERMS && determines(terms, variable, witness_of) {
                let exists = exists(terms, variable, witness_of);
                if quantifier == Op::Forall { negate(terms, exists) } else { exists }
            } else {
                terms.bind(quantifier, variable, body)
            }
        }
        _ => terms.map_args(term, &mut |terms, arg| eliminate_quantifiers(terms, arg, done)),
    };
    done.insert(term, result);
    result
}

/// Negates a formula so that bounded quantifiers turn into bounded quantifiers.
fn negate(terms: &mut Terms, formula: Term) -> Term {
    let args = terms.args(formula);
    match terms.op(formula) {
        Op::Implies => {
            let conclusion = negate(terms, args[1]);
            terms.and(&[args[0], conclusion])
        }
        Op::And if args.len() > 1 => {
            let (last, first) = (args[args.len() - 1], &args[..args.len() - 1]);
            let premise = terms.and(first);
            let conclusion = negate(terms, last);
            terms.implies(premise, conclusion)
        }
        Op::Or => {
            let parts: Vec<_> = args.iter().map(|&part| negate(terms, part)).collect();
            terms.and(&parts)
        }
        quantifier @ (Op::Forall | Op::Exists) => {
            let (variable, body) = terms.open_binder(formula);
            let body = negate(terms, body);
            terms.bind(
                if quantifier == Op::Forall { Op::Exists } else { Op::Forall },
                variable,
                body,
            )
        }
        _ => terms.not(formula),
    }
}

/// Finds the `e` of an equation `variable = e`.
fn value_in(terms: &Terms, variable: Term, formula: Term) -> Option<Term> {
    if terms.op(formula) != Op::Builtin(Builtin::Eq) {
        return None;
    }
    let [left, right] = [0, 1].map(|index| terms.arg(formula, index));
    let value = if left == variable { right } else { left };
    ((left == variable || right == variable) && !terms.contains(value, variable)).then_some(value)
}

/// Unfolds `variable \in S`, if that can lead to equations for the variable.
fn as_equations(terms: &mut Terms, variable: Term, formula: Term) -> Option<Term> {
    if terms.op(formula) != Op::Builtin(Builtin::In) || terms.arg(formula, 0) != variable {
        return None;
    }
    let set = terms.arg(formula, 1);
    match terms.op(set) {
        Op::Set if terms.args(set).len() > MAX_LISTED => None,
        Op::Product | Op::RecordSet => None,
        _ => unfold_membership(terms, variable, set),
    }
}

/// Tells whether, in every way for the formula to be true, an equation gives the variable's value.
fn determines(terms: &mut Terms, variable: Term, formula: Term) -> bool {
    let args = terms.args(formula);
    match terms.op(formula) {
        Op::Bool(false) => true,
        _ if !terms.contains(formula, variable) => false,
        Op::And => args.iter().any(|&part| determines(terms, variable, part)),
        Op::Or => args.iter().all(|&part| determines(terms, variable, part)),
        Op::If => args[1..].iter().all(|&part| determines(terms, variable, part)),
        Op::Exists => {
            let (inner, body) = terms.open_binder(formula);
            // Swapping `\E x : \E y : x = y` would gain nothing.
            determines(terms, variable, body) && !determines(terms, inner, body)
        }
        _ => match as_equations(terms, variable, formula) {
            Some(unfolded) => determines(terms, variable, unfolded),
            None => value_in(terms, variable, formula).is_some(),
        },
    }
}

/// Makes `\E variable : formula` without a quantifier over the variable, which the formula determines.
fn exists(terms: &mut Terms, variable: Term, formula: Term) -> Term {
    if !terms.contains(formula, variable) {
        return terms.and(&[formula]);
    }
    let mut conjuncts =
        if terms.op(formula) == Op::And { terms.args(formula).to_vec() } else { vec![formula] };
    if let Some(value) = conjuncts.iter().find_map(|&it| value_in(terms, variable, it)) {
        let instance = terms.replace(formula, &[(variable, value)]);
        return terms.and(&[instance]);
    }
    // A conjunct without the variable stays outside, so that it is not copied into every case.
    let (inside, mut outside): (Vec<_>, Vec<_>) =
        conjuncts.iter().partition(|&&it| terms.contains(it, variable));
    if !outside.is_empty() {
        let inside = terms.and(&inside);
        outside.push(exists(terms, variable, inside));
        return terms.and(&outside);
    }
    let Some(index) = conjuncts.iter().position(|&it| determines(terms, variable, it)) else {
        return terms.bind(Op::Exists, variable, formula);
    };
    let chosen = conjuncts[index];
    let mut with = |terms: &mut Terms, parts: &[Term]| {
        conjuncts[index] = terms.and(parts);
        let narrowed = terms.and(&conjuncts);
        exists(terms, variable, narrowed)
    };
    let args = terms.args(chosen);
    match terms.op(chosen) {
        Op::Or => {
            let cases: Vec<_> = args.iter().map(|&case| with(terms, &[case])).collect();
            terms.or(&cases)
        }
        Op::If => {
            let otherwise = terms.not(args[0]);
            let cases = [with(terms, &[args[0], args[1]]), with(terms, &[otherwise, args[2]])];
            terms.or(&cases)
        }
        Op::Exists => {
            let (inner, body) = terms.open_binder(chosen);
            let body = with(terms, &[body]);
            terms.bind(Op::Exists, inner, body)
        }
        _ => match as_equations(terms, variable, chosen) {
            Some(unfolded) => with(terms, &[unfolded]),
            None => terms.bind(Op::Exists, variable, formula),
        },
    }
}
