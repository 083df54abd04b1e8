//! Coalescing (Doligez, Kriener, Lamport, Libal and Merz, 2014) makes a modal formula first-order.
//!
//! `x = y` does not imply `[](x = 0) <=> [](y = 0)`, so a solver must not look inside `[]`. Each modal
//! subformula becomes a symbol for its shape, applied to the constants in it. After this pass every
//! operator respects equality, and later passes may substitute freely.

use interleave_model::{Builtin, Level};

use crate::Map;
use crate::term::{Op, Symbol, SymbolKind, Term, Terms};

#[derive(Default)]
pub(crate) struct Coalescer {
    symbols: Map<Term, Symbol>,
    done: Map<Term, Term>,
}

impl Coalescer {
    pub(crate) fn coalesce(&mut self, terms: &mut Terms, term: Term) -> Term {
        if terms.level(term) == Level::Constant {
            return term;
        }
        if let Some(&known) = self.done.get(&term) {
            return known;
        }
        let result = match without_modality(terms, term) {
            Some(equivalent) => self.coalesce(terms, equivalent),
            None if terms.op(term).is_modal() => self.as_symbol(terms, term),
            None => terms.map_args(term, &mut |terms, arg| self.coalesce(terms, arg)),
        };
        self.done.insert(term, result);
        result
    }

    fn as_symbol(&mut self, terms: &mut Terms, modal: Term) -> Term {
        let (shape, parameters) = terms.shape(modal);
        let declare = || terms.declare("modal", SymbolKind::Modal(shape), Level::Temporal);
        let symbol = *self.symbols.entry(shape).or_insert_with(declare);
        let application = terms.make(Op::Symbol(symbol), &parameters);
        if terms.is_boolean(modal) { terms.and(&[application]) } else { application }
    }
}

/// Removes the outermost modal operator, or moves it inwards.
fn without_modality(terms: &mut Terms, term: Term) -> Option<Term> {
    match terms.op(term) {
        Op::Enabled(_) => expand_enabled(terms, term),
        Op::Primed if matches!(terms.op(terms.arg(term, 0)), Op::Enabled(_)) => {
            let expanded = expand_enabled(terms, terms.arg(term, 0))?;
            terms.prime(expanded)
        }
        Op::Always => distribute_always(terms, terms.arg(term, 0)),
        _ => None,
    }
}

/// `ENABLED A` is `A` with an existential quantifier for each primed variable.
fn expand_enabled(terms: &mut Terms, enabled: Term) -> Option<Term> {
    let action = terms.arg(enabled, 0);
    if !depends_on_next_state_by_variables_only(terms, action) {
        return None;
    }
    let mut replacements = Vec::new();
    let mut values = Vec::new();
    for symbol in outer_symbols(terms, action) {
        let info = terms.info(symbol);
        if info.is_primed {
            let value = terms.fresh(&format!("{}_", info.name));
            replacements.push((terms.make(Op::Symbol(symbol), &[]), value));
            values.push(value);
        }
    }
    // A nested ENABLED binds its own primed variables, which must not be replaced.
    let body = terms.transform(action, &mut |terms, term, _| match replacements
        .iter()
        .find(|(primed, _)| *primed == term)
    {
        Some(&(_, value)) => crate::term::Visit::Replace(value),
        None if terms.level(term) <= Level::State => crate::term::Visit::Keep,
        None => crate::term::Visit::Descend,
    });
    let body = terms.and(&[body]);
    Some(terms.bind_all(Op::Exists, &values, body))
}

/// Tells whether all that an action says of the next state is said through primed variables that
/// can be seen. A hidden definition could conceal some.
pub(crate) fn depends_on_next_state_by_variables_only(terms: &Terms, action: Term) -> bool {
    next_state_subterms(terms, action).into_iter().all(|term| match terms.op(term) {
        Op::Symbol(symbol) => {
            let info = terms.info(symbol);
            info.level <= Level::State || info.kind == SymbolKind::Variable
        }
        op => !op.is_modal(),
    })
}

fn outer_symbols(terms: &Terms, action: Term) -> Vec<Symbol> {
    let symbol_of =
        |term| if let Op::Symbol(symbol) = terms.op(term) { Some(symbol) } else { None };
    next_state_subterms(terms, action).into_iter().filter_map(symbol_of).collect()
}

fn next_state_subterms(terms: &Terms, action: Term) -> crate::Set<Term> {
    let mut seen = crate::Set::default();
    let mut pending = vec![action];
    while let Some(term) = pending.pop() {
        if terms.level(term) > Level::State && seen.insert(term) {
            pending.extend(terms.args(term).iter().rev());
        }
    }
    seen
}

/// `[]` distributes over `/\`, over `\A`, and over an implication whose premise is a constant. With
/// `<>` written as `~[]~`, the same laws move `<>` over `\/` and `\E`.
fn distribute_always(terms: &mut Terms, formula: Term) -> Option<Term> {
    let formula = as_conjunctive(terms, formula);
    let args = terms.args(formula);
    match terms.op(formula) {
        Op::And if args.len() > 1 => {
            let parts: Vec<_> = args.iter().map(|&part| terms.always(part)).collect();
            Some(terms.and(&parts))
        }
        Op::Forall => {
            let (variable, body) = terms.open_binder(formula);
            let body = terms.always(body);
            Some(terms.bind(Op::Forall, variable, body))
        }
        Op::Implies if terms.level(args[0]) == Level::Constant => {
            let conclusion = terms.always(args[1]);
            Some(terms.implies(args[0], conclusion))
        }
        _ => None,
    }
}

/// Moves a negation inwards where that reveals a conjunction, a `\A` or a bound.
fn as_conjunctive(terms: &mut Terms, formula: Term) -> Term {
    if terms.op(formula) != Op::Not {
        return formula;
    }
    let inner = terms.arg(formula, 0);
    let args = terms.args(inner);
    match terms.op(inner) {
        Op::Or => {
            let parts: Vec<_> = args.iter().map(|&part| terms.not(part)).collect();
            terms.and(&parts)
        }
        Op::Exists => {
            let (variable, body) = terms.open_binder(inner);
            let body = terms.not(body);
            terms.bind(Op::Forall, variable, body)
        }
        Op::And
            if terms.op(args[0]) == Op::Builtin(Builtin::In)
                && terms.level(args[0]) == Level::Constant =>
        {
            let rest = terms.and(&args[1..]);
            let rest = terms.not(rest);
            terms.implies(args[0], rest)
        }
        _ => formula,
    }
}
