//! Instantiates axiom schemes such as `NatInduction`, whose `NEW P(_)` a first-order solver cannot.
//!
//! Any closed operator of a fitting level gives a true instance, so only the choice is heuristic.
//! Candidates are the operators that the sequent leaves hidden, what higher-order pattern matching
//! (Miller, 1991) of the scheme against the sequent suggests, and the goal as a predicate of each
//! of its constants.

use interleave_model::Level;

use crate::term::{Op, Symbol, SymbolKind, Term, Terms, Visit};
use crate::{Map, Set};

const MAX_CANDIDATES: usize = 6;
const MAX_INSTANCES: usize = 12;
/// Matching looks at no more subterms of the sequent than this.
const MAX_SUBTERMS: usize = 4_000;

/// Replaces each scheme in some lists of facts by some of its instances.
pub(crate) fn instantiate_schemes<const N: usize>(
    terms: &mut Terms,
    lists: [&[Term]; N],
    goal: Term,
) -> [Vec<Term>; N] {
    let mut context = vec![goal];
    context.extend(
        lists.iter().flat_map(|list| list.iter().rev()).filter(|&&fact| !has_scheme(terms, fact)),
    );
    lists.map(|list| {
        let mut facts = Vec::new();
        for &fact in list {
            if !has_scheme(terms, fact) {
                facts.push(fact);
                continue;
            }
            let mut operators = Vec::new();
            let body = strip_operators(terms, fact, &mut operators);
            // An operator that is quantified in a premise would need to be Skolemised instead.
            if !has_scheme(terms, body) {
                facts.extend(instances(terms, body, &operators, &context));
            }
        }
        facts
    })
}

fn has_scheme(terms: &Terms, formula: Term) -> bool {
    terms.subterms(&[formula]).iter().any(|&it| matches!(terms.op(it), Op::ForallOperator(_)))
}

/// Moves the quantifiers over operators to the front, past `\A` and the premises of implications.
fn strip_operators(terms: &mut Terms, formula: Term, operators: &mut Vec<Symbol>) -> Term {
    let args = terms.args(formula);
    match terms.op(formula) {
        Op::ForallOperator(symbol) => {
            operators.push(symbol);
            strip_operators(terms, args[0], operators)
        }
        Op::Forall | Op::And => {
            terms.map_args(formula, &mut |terms, part| strip_operators(terms, part, operators))
        }
        Op::Implies => {
            let conclusion = strip_operators(terms, args[1], operators);
            terms.implies(args[0], conclusion)
        }
        _ => formula,
    }
}

fn arity(terms: &Terms, symbol: Symbol) -> usize {
    if let SymbolKind::Fresh(arity) = terms.info(symbol).kind { arity } else { 0 }
}

fn instances(terms: &mut Terms, scheme: Term, operators: &[Symbol], context: &[Term]) -> Vec<Term> {
    let mut matcher = Matcher { operators, opened: Set::default(), candidates: Map::default() };
    matcher.match_everywhere(terms, scheme, context);
    let mut instances = vec![scheme];
    for &operator in operators {
        let mut candidates = hidden_operators(terms, operator, context);
        candidates.extend(matcher.candidates.swap_remove(&operator).unwrap_or_default());
        if arity(terms, operator) == 1 {
            candidates.extend(goal_as_predicate(terms, context[0]));
        }
        candidates.retain(|&candidate| fits(terms, operator, candidate, scheme, operators));
        candidates.truncate(MAX_CANDIDATES);
        let mut further = Vec::new();
        for &partial in &instances {
            for &candidate in &candidates {
                further.extend(substitute(terms, partial, operator, candidate));
            }
        }
        further.truncate(MAX_INSTANCES);
        instances = further;
    }
    instances
}

/// Lists the proof's own operators of the same arity, as lambdas.
fn hidden_operators(terms: &mut Terms, operator: Symbol, context: &[Term]) -> Set<Term> {
    let arity = arity(terms, operator);
    let mut candidates = Set::default();
    for term in terms.subterms(context) {
        let Op::Symbol(symbol) = terms.op(term) else { continue };
        let args = terms.args(term);
        let takes_values = args.iter().all(|&arg| !matches!(terms.op(arg), Op::Lambda(_)));
        if arity > 0 && args.len() == arity && takes_values && candidates.len() < MAX_CANDIDATES / 2
        {
            let params: Vec<_> = (0..arity).map(|_| terms.fresh("x")).collect();
            let application = terms.make(Op::Symbol(symbol), &params);
            candidates.insert(terms.close(&params, application));
        }
    }
    candidates
}

fn goal_as_predicate(terms: &mut Terms, goal: Term) -> Vec<Term> {
    let mut symbols = terms.symbols_in(&[goal]);
    symbols.retain(|&it| {
        terms.info(it).kind == SymbolKind::Fresh(0) && terms.info(it).level == Level::Constant
    });
    let abstracted = |symbol| {
        let constant = terms.make(Op::Symbol(symbol), &[]);
        terms.close(&[constant], goal)
    };
    symbols.into_iter().map(abstracted).collect()
}

/// Tells whether the instance is sure to be true.
///
/// Outside modal operators, a constant operator can be any operator frozen at the present state.
/// Inside them the levels must agree, and under `ENABLED` only a constant may be replaced, by a
/// constant.
fn fits(
    terms: &Terms,
    operator: Symbol,
    candidate: Term,
    scheme: Term,
    operators: &[Symbol],
) -> bool {
    let level = terms.level(candidate);
    let declared = terms.info(operator).level;
    if level == Level::Constant && declared == Level::Constant {
        return true;
    }
    let is_under = |is_wanted: fn(Op) -> bool| {
        let modal: Vec<_> =
            terms.subterms(&[scheme]).into_iter().filter(|&it| is_wanted(terms.op(it))).collect();
        let symbols = terms.symbols_in(&modal);
        symbols.contains(&operator)
            || terms.info(operator).twin.is_some_and(|it| symbols.contains(&it))
    };
    // An operator of the scheme counts as a constant, but may yet be replaced by a state function.
    let stays_constant = |&arg: &Term| {
        terms.level(arg) == Level::Constant
            && !terms.symbols_in(&[arg]).iter().any(|symbol| operators.contains(symbol))
    };
    let takes_constants = terms.subterms(&[scheme]).into_iter().all(|term| {
        terms.op(term) != Op::Symbol(operator) || terms.args(term).iter().all(stays_constant)
    });
    let has_modal = terms.subterms(&[candidate]).into_iter().any(|it| terms.op(it).is_modal());
    if has_modal && !takes_constants {
        return false;
    }
    match declared {
        Level::Constant => !is_under(Op::is_modal),
        // A theorem about a `NEW VARIABLE` may rest on its being a variable.
        _ => level <= declared && !is_under(|op| matches!(op, Op::Enabled(_) | Op::Intensional(_))),
    }
}

fn substitute(terms: &mut Terms, formula: Term, operator: Symbol, value: Term) -> Option<Term> {
    let twin = terms.info(operator).twin;
    let primed = if twin.is_some() { terms.prime(value)? } else { value };
    let mut done = Map::default();
    Some(substitute_in(terms, formula, &[(Some(operator), value), (twin, primed)], &mut done))
}

fn substitute_in(
    terms: &mut Terms,
    term: Term,
    values: &[(Option<Symbol>, Term)],
    done: &mut Map<Term, Term>,
) -> Term {
    if let Some(&known) = done.get(&term) {
        return known;
    }
    let mut result =
        terms.map_args(term, &mut |terms, arg| substitute_in(terms, arg, values, done));
    if let Op::Symbol(symbol) = terms.op(term)
        && let Some(&(_, value)) = values.iter().find(|(operator, _)| *operator == Some(symbol))
    {
        let args = terms.args(result);
        result = if args.is_empty() { value } else { terms.instantiate(value, &args) };
    }
    done.insert(term, result);
    result
}

struct Matcher<'a> {
    operators: &'a [Symbol],
    /// These constants stand for bound variables. In the scheme they match anything, and no
    /// candidate may mention one.
    opened: Set<Term>,
    candidates: Map<Symbol, Set<Term>>,
}

impl Matcher<'_> {
    fn match_everywhere(&mut self, terms: &mut Terms, scheme: Term, context: &[Term]) {
        let mut patterns = self.opened_subterms(terms, &[scheme]);
        patterns.retain(|&pattern| {
            let symbols = terms.symbols_in(&[pattern]);
            self.operator_at(terms, pattern).is_none()
                && self.operators.iter().any(|it| symbols.contains(it))
        });
        // The conclusion comes last in a scheme, and says most about what is wanted of it.
        patterns.reverse();
        for subject in self.opened_subterms(terms, context) {
            for &pattern in &patterns {
                let mut found = Vec::new();
                if self.matches(terms, pattern, subject, &mut found) {
                    for (operator, candidate) in found {
                        self.candidates.entry(operator).or_default().insert(candidate);
                    }
                }
            }
        }
    }

    fn opened_subterms(&mut self, terms: &mut Terms, roots: &[Term]) -> Vec<Term> {
        let mut seen = Set::default();
        let mut pending: Vec<_> = roots.iter().rev().copied().collect();
        while let Some(term) = pending.pop().filter(|_| seen.len() < MAX_SUBTERMS) {
            if let Op::Lambda(_) = terms.op(term) {
                let (variables, body) = terms.open(term);
                self.opened.extend(variables);
                pending.push(body);
            } else if seen.insert(term) {
                pending.extend(terms.args(term).iter().rev());
            }
        }
        seen.into_iter().collect()
    }

    fn operator_at(&self, terms: &Terms, pattern: Term) -> Option<Symbol> {
        match terms.op(pattern) {
            Op::Symbol(symbol) if self.operators.contains(&symbol) => Some(symbol),
            _ => None,
        }
    }

    fn matches(
        &mut self,
        terms: &mut Terms,
        pattern: Term,
        subject: Term,
        found: &mut Vec<(Symbol, Term)>,
    ) -> bool {
        if let Some(operator) = self.operator_at(terms, pattern) {
            found.extend(self.abstraction(terms, pattern, subject).map(|it| (operator, it)));
            return true;
        }
        if self.opened.contains(&pattern) {
            return true;
        }
        let (patterns, subjects) = (terms.args(pattern), terms.args(subject));
        if terms.op(pattern) != terms.op(subject) {
            return false;
        }
        if let Op::Lambda(_) = terms.op(pattern) {
            let (variables, pattern) = terms.open(pattern);
            let subject = terms.instantiate(subject, &variables);
            self.opened.extend(variables);
            return self.matches(terms, pattern, subject, found);
        }
        // The last conjunct of the pattern may stand for several.
        if terms.op(pattern) == Op::And && patterns.len() < subjects.len() {
            let last = patterns.len() - 1;
            let rest = terms.and(&subjects[last..]);
            let subjects = subjects[..last].iter().chain([&rest]);
            return patterns.iter().zip(subjects).all(|(&p, &s)| self.matches(terms, p, s, found));
        }
        patterns.len() == subjects.len()
            && patterns.iter().zip(subjects.iter()).all(|(&p, &s)| self.matches(terms, p, s, found))
    }

    /// Solves `P(a, b) = subject` for `P`, by abstracting every occurrence of `a` and `b`.
    fn abstraction(&self, terms: &mut Terms, pattern: Term, subject: Term) -> Option<Term> {
        let args = terms.args(pattern);
        let candidate = if args.is_empty() { subject } else { terms.close(&args, subject) };
        let mut is_closed = true;
        terms.transform(candidate, &mut |_, term, _| {
            is_closed &= !self.opened.contains(&term);
            Visit::Descend
        });
        let is_constant_function = !args.is_empty() && terms.is_closed(terms.arg(candidate, 0));
        (is_closed && !is_constant_function).then_some(candidate)
    }
}
