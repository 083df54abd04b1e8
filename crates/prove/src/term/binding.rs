//! Substitution: opening and closing binders, replacing subterms, and priming.

use std::rc::Rc;

use interleave_model::Level;

use super::{Op, Term, Terms};
use crate::Map;

/// What a traversal does at one subterm.
pub(crate) enum Visit {
    Keep,
    Replace(Term),
    Descend,
}

impl Terms {
    /// Rebuilds a term from the top down. `visit` also gets the number of variables that are bound
    /// between the root and the subterm.
    pub(crate) fn transform(
        &mut self,
        term: Term,
        visit: &mut dyn FnMut(&mut Terms, Term, u32) -> Visit,
    ) -> Term {
        self.transform_at(term, 0, visit, &mut Map::default())
    }

    fn transform_at(
        &mut self,
        term: Term,
        depth: u32,
        visit: &mut dyn FnMut(&mut Terms, Term, u32) -> Visit,
        done: &mut Map<(Term, u32), Term>,
    ) -> Term {
        if let Some(&known) = done.get(&(term, depth)) {
            return known;
        }
        let result = match visit(self, term, depth) {
            Visit::Keep => return term,
            Visit::Replace(replacement) => replacement,
            Visit::Descend => {
                let inner =
                    if let Op::Lambda(count) = self.op(term) { depth + count } else { depth };
                let mut args = self.args(term).to_vec();
                for arg in &mut args {
                    *arg = self.transform_at(*arg, inner, visit, done);
                }
                self.with_args(term, &args)
            }
        };
        done.insert((term, depth), result);
        result
    }

    /// Makes a term like the given one, with other arguments.
    pub(crate) fn with_args(&mut self, term: Term, args: &[Term]) -> Term {
        let rebuilt = self.make(self.op(term), args);
        if let Some(names) = self.bound_names.get(&term).cloned() {
            self.bound_names.entry(rebuilt).or_insert(names);
        }
        rebuilt
    }

    /// Makes a lambda by abstracting closed terms, most often fresh constants, in the body.
    pub(crate) fn close(&mut self, variables: &[Term], body: Term) -> Term {
        let bounds =
            variables.iter().map(|variable| self.summaries[variable.0 as usize].symbol_bound);
        let least = bounds.min().unwrap_or(0);
        let body = self.transform(body, &mut |terms, term, depth| match variables
            .iter()
            .position(|&variable| variable == term)
        {
            Some(index) => Visit::Replace(terms.intern(Op::Bound(depth + index as u32), &[])),
            None if terms.summaries[term.0 as usize].symbol_bound < least => Visit::Keep,
            None => Visit::Descend,
        });
        let lambda = self.intern(Op::Lambda(variables.len() as u32), &[body]);
        let name_of = |&variable: &Term| match self.op(variable) {
            Op::Symbol(symbol) => Rc::clone(&self.info(symbol).name),
            _ => "x".into(),
        };
        let names = variables.iter().map(name_of).collect();
        self.bound_names.entry(lambda).or_insert(names);
        lambda
    }

    /// Applies a closed lambda to closed arguments.
    pub(crate) fn instantiate(&mut self, lambda: Term, arguments: &[Term]) -> Term {
        let body = self.arg(lambda, 0);
        self.transform(body, &mut |terms, term, depth| match terms.op(term) {
            _ if terms.summaries[term.0 as usize].loose <= depth => Visit::Keep,
            Op::Bound(index) => Visit::Replace(arguments[(index - depth) as usize]),
            _ => Visit::Descend,
        })
    }

    /// Returns fresh constants for a lambda's variables, and its body with those put in.
    pub(crate) fn open(&mut self, lambda: Term) -> (Vec<Term>, Term) {
        let names = self.names_bound_by(lambda);
        let variables: Vec<_> = names.iter().map(|name| self.fresh(name)).collect();
        let body = self.instantiate(lambda, &variables);
        (variables, body)
    }

    /// Closes a subterm that was found under binders, with a fresh constant for each loose index.
    pub(crate) fn open_loose(&mut self, term: Term) -> (Vec<Term>, Term) {
        let count = self.summaries[term.0 as usize].loose;
        let lambda = self.intern(Op::Lambda(count), &[term]);
        let (mut variables, body) = self.open(lambda);
        variables.retain(|&variable| self.contains(body, variable));
        (variables, body)
    }

    /// Opens the lambda of a quantifier or a `CHOOSE`.
    pub(crate) fn open_binder(&mut self, binder: Term) -> (Term, Term) {
        let (variables, body) = self.open(self.arg(binder, 0));
        (variables[0], body)
    }

    pub(super) fn names_bound_by(&self, lambda: Term) -> Vec<Rc<str>> {
        let count = if let Op::Lambda(count) = self.op(lambda) { count as usize } else { 0 };
        self.bound_names.get(&lambda).cloned().unwrap_or_else(|| vec!["x".into(); count])
    }

    /// Replaces closed terms by closed terms, all at once.
    pub(crate) fn replace(&mut self, term: Term, replacements: &[(Term, Term)]) -> Term {
        let bounds =
            replacements.iter().map(|(old, _)| self.summaries[old.0 as usize].symbol_bound);
        let least = bounds.min().unwrap_or(u32::MAX);
        self.transform(term, &mut |terms, term, _| match replacements
            .iter()
            .find(|(old, _)| *old == term)
        {
            Some(&(_, new)) => Visit::Replace(new),
            None if terms.summaries[term.0 as usize].symbol_bound < least => Visit::Keep,
            None => Visit::Descend,
        })
    }

    /// Rewrites each argument of a closed term. A lambda is opened, so `rewrite` sees closed terms only.
    pub(crate) fn map_args(
        &mut self,
        term: Term,
        rewrite: &mut dyn FnMut(&mut Terms, Term) -> Term,
    ) -> Term {
        let mut args = self.args(term).to_vec();
        for arg in &mut args {
            *arg = if let Op::Lambda(_) = self.op(*arg) {
                let (variables, body) = self.open(*arg);
                let body = rewrite(self, body);
                self.close(&variables, body)
            } else {
                rewrite(self, *arg)
            };
        }
        self.with_args(term, &args)
    }

    /// Moves a state function to the next state. Priming distributes over every constant operator,
    /// and leaves constants and bound variables alone. An action cannot be primed.
    pub(crate) fn prime(&mut self, term: Term) -> Option<Term> {
        (self.level(term) <= Level::State).then(|| self.primed(term))
    }

    fn primed(&mut self, term: Term) -> Term {
        self.transform(term, &mut |terms, term, _| match terms.op(term) {
            _ if terms.level(term) == Level::Constant => Visit::Keep,
            op if op.is_modal() => Visit::Replace(terms.intern(Op::Primed, &[term])),
            Op::Symbol(symbol) => {
                let args: Vec<_> = terms.args(term).iter().map(|&arg| terms.primed(arg)).collect();
                let twin = terms.info(symbol).twin.unwrap_or(symbol);
                Visit::Replace(terms.intern(Op::Symbol(twin), &args))
            }
            // Under its instance's ENABLED, the next value is a variable in its own right.
            Op::Mapped(symbol) => {
                let twin = terms.info(symbol).twin.unwrap_or(symbol);
                Visit::Replace(terms.intern(Op::Symbol(twin), &[]))
            }
            _ => Visit::Descend,
        })
    }

    /// Erases every prime. The result of `prime` comes back to what it was made from.
    pub(crate) fn erase_primes(&mut self, term: Term) -> Term {
        self.transform(term, &mut |terms, term, _| match terms.op(term) {
            _ if terms.level(term) <= Level::State => Visit::Keep,
            Op::Primed => Visit::Replace(terms.arg(term, 0)),
            op if op.is_modal() => Visit::Keep,
            Op::Symbol(symbol) => {
                let args = terms.args(term);
                let args: Vec<_> = args.iter().map(|&arg| terms.erase_primes(arg)).collect();
                let info = terms.info(symbol);
                let plain = info.twin.filter(|_| info.is_primed).unwrap_or(symbol);
                Visit::Replace(terms.intern(Op::Symbol(plain), &args))
            }
            _ => Visit::Descend,
        })
    }

    /// Finds the state function of which the term is the primed form, if there is one.
    pub(crate) fn unprime(&mut self, term: Term) -> Option<Term> {
        let plain = self.erase_primes(term);
        (plain != term && self.prime(plain) == Some(term)).then_some(plain)
    }
}
