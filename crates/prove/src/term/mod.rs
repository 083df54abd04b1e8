//! The prover's formulas: hash-consed terms in the locally nameless representation.
//!
//! A bound variable is a de Bruijn index, so formulas that differ only in the names of bound
//! variables are one and the same `Term`. To work under a binder, a pass *opens* it with a fresh
//! symbol and closes it again afterwards. The invariant is that whatever is substituted into a term
//! has no loose indices, so no index ever needs shifting and no variable can be captured.

mod binding;
mod build;
mod display;
mod shape;

use std::rc::Rc;

use interleave_model::{Builtin, DefId, InstanceId, Level, NameId};

pub(crate) use binding::Visit;

use crate::{Map, Set};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Term(u32);

/// A name without a fixed meaning: a constant, a variable, a hidden definition or a Skolem constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Symbol(u32);

#[derive(Clone, Debug)]
pub(crate) struct SymbolInfo {
    pub name: Rc<str>,
    pub kind: SymbolKind,
    pub level: Level,
    /// A state function has a twin that stands for its value in the next state, and the reverse.
    pub twin: Option<Symbol>,
    pub is_primed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    /// A declared constant of the module.
    Constant(DefId),
    Variable,
    /// A definition that is not expanded.
    Hidden(DefId),
    /// A `NEW` name, a Skolem constant, or an opened bound variable. The number is its arity.
    Fresh(usize),
    /// This stands for a modal formula, once that has been coalesced.
    Modal(Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    /// The variables of one binder are numbered from left to right, starting at the innermost binder.
    Bound(u32),
    /// This is the only binder. It binds so many variables in its one argument.
    Lambda(u32),
    /// A place for a parameter in a shape.
    Hole(u32),
    Symbol(Symbol),
    Bool(bool),
    Int(i32),
    Str(NameId),
    And,
    Or,
    Not,
    Implies,
    If,
    /// The arguments are guards and values in turn. `OTHER` has become a guard like the others.
    Case,
    /// The quantifiers and `CHOOSE` take one lambda. A bound `x \in S` is part of its body.
    Forall,
    Exists,
    Choose,
    /// These three take their sets and then a lambda.
    Filter,
    SetMap,
    Function,
    Set,
    Tuple,
    /// The arguments are field names and values in turn, sorted by name.
    Record,
    RecordSet,
    Product,
    Apply,
    /// `[f EXCEPT ![key] = value]`
    Except,
    Builtin(Builtin),
    /// A fact `ASSUME NEW P(_) ...` holds for every operator in the place of this symbol.
    ForallOperator(Symbol),

    // The remaining operators are modal: equal arguments need not give equal values.
    Always,
    Enabled(Option<InstanceId>),
    /// A hidden definition that primes an argument which is not a constant.
    Intensional(Symbol),
    /// A modal state predicate in the next state. Other primes are pushed down to the symbols.
    Primed,
    /// A variable of an instance, with what is substituted for it, inside that instance's `ENABLED`.
    Mapped(Symbol),
}

impl Op {
    pub(crate) fn is_modal(self) -> bool {
        matches!(self, Op::Always | Op::Enabled(_) | Op::Intensional(_) | Op::Primed)
    }
}

#[derive(Clone, Copy)]
struct Summary {
    level: Level,
    /// This is one more than the highest loose index, or zero for a closed term.
    loose: u32,
    /// This is one more than the highest symbol in the term, which lets searches skip most terms.
    symbol_bound: u32,
    depth: u32,
    /// This counts the nodes of the term written out as a tree, with no sharing.
    size: u32,
}

#[derive(Default)]
pub(crate) struct Terms {
    nodes: Set<(Op, Rc<[Term]>)>,
    summaries: Vec<Summary>,
    symbols: Vec<SymbolInfo>,
    /// The names that a lambda's variables had where it was first seen, for printing.
    bound_names: Map<Term, Vec<Rc<str>>>,
}

impl Terms {
    pub(crate) fn op(&self, term: Term) -> Op {
        self.nodes[term.0 as usize].0
    }

    pub(crate) fn args(&self, term: Term) -> Rc<[Term]> {
        Rc::clone(&self.nodes[term.0 as usize].1)
    }

    pub(crate) fn arg(&self, term: Term, index: usize) -> Term {
        self.nodes[term.0 as usize].1[index]
    }

    pub(crate) fn level(&self, term: Term) -> Level {
        self.summaries[term.0 as usize].level
    }

    pub(crate) fn depth(&self, term: Term) -> u32 {
        self.summaries[term.0 as usize].depth
    }

    pub(crate) fn size(&self, term: Term) -> u32 {
        self.summaries[term.0 as usize].size
    }

    pub(crate) fn is_closed(&self, term: Term) -> bool {
        self.summaries[term.0 as usize].loose == 0
    }

    pub(crate) fn count(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn info(&self, symbol: Symbol) -> &SymbolInfo {
        &self.symbols[symbol.0 as usize]
    }

    /// Declares a symbol, and for a state function its primed twin.
    pub(crate) fn declare(&mut self, name: &str, kind: SymbolKind, level: Level) -> Symbol {
        let symbol = Symbol(self.symbols.len() as u32);
        let twin = (level == Level::State).then_some(Symbol(symbol.0 + 1));
        let info = SymbolInfo { name: name.into(), kind, level, twin, is_primed: false };
        self.symbols.push(info.clone());
        if twin.is_some() {
            let twin = Some(symbol);
            self.symbols.push(SymbolInfo { level: Level::Action, twin, is_primed: true, ..info });
        }
        symbol
    }

    /// Makes a new constant.
    pub(crate) fn fresh(&mut self, name: &str) -> Term {
        let symbol = self.declare(name, SymbolKind::Fresh(0), Level::Constant);
        self.intern(Op::Symbol(symbol), &[])
    }

    /// Makes the term exactly as given. `make` also simplifies.
    fn intern(&mut self, op: Op, args: &[Term]) -> Term {
        let (index, is_new) = self.nodes.insert_full((op, args.into()));
        if is_new {
            let summary = self.summarise(op, args);
            self.summaries.push(summary);
        }
        Term(index as u32)
    }

    fn summarise(&self, op: Op, args: &[Term]) -> Summary {
        let mut summary =
            Summary { level: Level::Constant, loose: 0, symbol_bound: 0, depth: 1, size: 1 };
        for arg in args {
            let part = self.summaries[arg.0 as usize];
            summary.level = summary.level.max(part.level);
            summary.loose = summary.loose.max(part.loose);
            summary.symbol_bound = summary.symbol_bound.max(part.symbol_bound);
            summary.depth = summary.depth.max(part.depth + 1);
            summary.size = summary.size.saturating_add(part.size);
        }
        match op {
            Op::Bound(index) => summary.loose = index + 1,
            Op::Lambda(count) => summary.loose = summary.loose.saturating_sub(count),
            Op::Symbol(symbol) | Op::Intensional(symbol) | Op::Mapped(symbol) => {
                summary.level = summary.level.max(self.info(symbol).level);
                summary.symbol_bound = summary.symbol_bound.max(symbol.0 + 1);
            }
            Op::Always => summary.level = Level::Temporal,
            Op::Enabled(_) => summary.level = Level::State,
            Op::Primed => summary.level = Level::Action,
            _ => {}
        }
        summary
    }

    /// Lists the distinct subterms, each before its own parts. Those under binders may be open.
    pub(crate) fn subterms(&self, roots: &[Term]) -> Set<Term> {
        let mut seen = Set::default();
        let mut pending: Vec<Term> = roots.iter().rev().copied().collect();
        while let Some(term) = pending.pop() {
            if seen.insert(term) {
                pending.extend(self.args(term).iter().rev());
            }
        }
        seen
    }

    /// Lists the symbols that occur, in order of appearance.
    pub(crate) fn symbols_in(&self, roots: &[Term]) -> Set<Symbol> {
        let symbol_of = |term: Term| match self.op(term) {
            Op::Symbol(symbol) | Op::Intensional(symbol) => Some(symbol),
            _ => None,
        };
        self.subterms(roots).into_iter().filter_map(symbol_of).collect()
    }

    pub(crate) fn contains(&self, term: Term, part: Term) -> bool {
        let least = self.summaries[part.0 as usize].symbol_bound;
        let mut seen = Set::default();
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            if term == part {
                return true;
            }
            if self.summaries[term.0 as usize].symbol_bound >= least && seen.insert(term) {
                pending.extend(self.args(term).iter());
            }
        }
        false
    }

    /// Tells whether the term's value is `TRUE` or `FALSE`, whatever the values of its parts.
    pub(crate) fn is_boolean(&self, term: Term) -> bool {
        use Builtin::{Eq, Equiv, In, IsFiniteSet, Less, SubsetEq};
        matches!(
            self.op(term),
            Op::Bool(_)
                | Op::And
                | Op::Or
                | Op::Not
                | Op::Implies
                | Op::Forall
                | Op::Exists
                | Op::Always
                | Op::Enabled(_)
                | Op::Builtin(Eq | Equiv | In | SubsetEq | Less | IsFiniteSet)
        )
    }
}
