//! Translates the IR into terms. Definitions are expanded or left as symbols, derived operators are
//! replaced by their definitions in "Specifying Systems", and primes are pushed down to the symbols.

mod actions;
mod binders;
mod calls;
mod goals;
mod leibniz;
mod reach;
mod scope;

use interleave_model::{
    Builtin, DefId, ExprId, ExprKind, InstanceId, Level, Model, NameId, Update,
};
use interleave_obligations::{Declaration, Expansion};

use crate::term::{Op, Symbol, SymbolKind, Term, Terms};
use crate::{Map, Set};
pub(crate) use scope::Scope;

/// The native stack of a browser's worker is small, and every later pass recurses over terms.
const MAX_DEPTH: u32 = 300;
const MAX_TERMS: usize = 2_000_000;
/// Definitions that each use the one before twice make few terms, but the encoder writes them all out.
const MAX_SIZE: u32 = 5_000_000;

/// The error says which construct the prover cannot handle.
pub(crate) type Translated<T = Term> = Result<T, String>;

pub(crate) struct Translator<'a> {
    pub terms: &'a mut Terms,
    model: &'a Model,
    expansion: Expansion,
    /// `AutoUSE` asks for every definition inside an `ENABLED` to be expanded.
    pub expands_under_enabled: bool,
    variables: Vec<Term>,
    symbols: Map<DefId, Symbol>,
    mapped: Map<(InstanceId, u32), Symbol>,
    /// For each hidden definition, whether equal arguments give equal values.
    is_leibniz: Map<DefId, bool>,
    /// These lambdas may put a prime or a modal operator over a parameter.
    modal_lambdas: Set<Term>,
    expanded: Map<(DefId, Vec<Term>, Mode), Term>,
    mode: Mode,
    depth: u32,
}

/// What changes the translation of a definition, besides its arguments.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Mode {
    expands_all: bool,
    /// The translator is inside an `ENABLED` of this instance's module.
    enabled_in: Option<InstanceId>,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(terms: &'a mut Terms, model: &'a Model, expansion: Expansion) -> Self {
        let mut variables = Vec::new();
        for variable in &model.variables {
            let symbol = terms.declare(&variable.name, SymbolKind::Variable, Level::State);
            variables.push(terms.make(Op::Symbol(symbol), &[]));
        }
        Translator {
            terms,
            model,
            expansion,
            expands_under_enabled: false,
            variables,
            symbols: Map::default(),
            mapped: Map::default(),
            is_leibniz: Map::default(),
            modal_lambdas: Set::default(),
            expanded: Map::default(),
            mode: Mode::default(),
            depth: 0,
        }
    }

    /// Declares a sequent's names. Returns their scope, and the facts that they are in their sets.
    pub(crate) fn declare(
        &mut self,
        declarations: &[Declaration],
    ) -> Translated<(Scope, Vec<Term>)> {
        let mut scope = Scope::default();
        let mut memberships = Vec::new();
        for declaration in declarations {
            match declaration {
                Declaration::Names(bounds) => {
                    let names = self.new_names(bounds, &scope)?;
                    memberships.extend(names.memberships);
                    scope = names.scope;
                }
                Declaration::Definitions(definitions) => {
                    if let ExprKind::Let(defs, _) = &self.model[*definitions].kind {
                        scope = scope.with_definitions(defs, true);
                    }
                }
            }
        }
        Ok((scope, memberships))
    }

    pub(crate) fn term(&mut self, expr: ExprId, scope: &Scope) -> Translated {
        if self.depth > MAX_DEPTH || self.terms.count() > MAX_TERMS {
            return Err(TOO_LARGE.into());
        }
        self.depth += 1;
        let term = self.dispatch(expr, scope);
        self.depth -= 1;
        term.and_then(|term| match self.terms.depth(term) {
            0..=MAX_DEPTH if self.terms.size(term) <= MAX_SIZE => Ok(term),
            _ => Err(TOO_LARGE.into()),
        })
    }

    fn all(&mut self, exprs: &[ExprId], scope: &Scope) -> Translated<Vec<Term>> {
        exprs.iter().map(|&expr| self.term(expr, scope)).collect()
    }

    fn compound(&mut self, op: Op, exprs: &[ExprId], scope: &Scope) -> Translated {
        let args = self.all(exprs, scope)?;
        Ok(self.terms.make(op, &args))
    }

    fn dispatch(&mut self, expr: ExprId, scope: &Scope) -> Translated {
        let kind = &self.model[expr].kind;
        match kind {
            ExprKind::Bool(truth) => Ok(self.terms.truth(*truth)),
            ExprKind::Int(number) => Ok(self.terms.int(*number)),
            ExprKind::Str(name) => Ok(self.terms.make(Op::Str(*name), &[])),
            ExprKind::Variable(variable) => Ok(self.variables[variable.0 as usize]),
            ExprKind::Local(local, args) => self.local(*local, args, scope),
            ExprKind::Call(def, args) => self.call(*def, args, scope),
            ExprKind::Let(defs, body) => self.term(*body, &scope.with_definitions(defs, false)),
            ExprKind::Builtin(builtin, args) => {
                let args = self.all(args, scope)?;
                self.refuse_modal_lambdas(&args)?;
                self.builtin(*builtin, &args)
            }
            ExprKind::And(items) => self.compound(Op::And, items, scope),
            ExprKind::Or(items) => self.compound(Op::Or, items, scope),
            ExprKind::Not(formula) => {
                let formula = self.term(*formula, scope)?;
                Ok(self.terms.not(formula))
            }
            ExprKind::Implies(premise, conclusion) => {
                let sides = self.all(&[*premise, *conclusion], scope)?;
                Ok(self.terms.implies(sides[0], sides[1]))
            }
            ExprKind::If(..) => self.compound(Op::If, &kind.children(), scope),
            ExprKind::Case { arms, other } => self.case(arms, *other, scope),
            ExprKind::Set(items) => self.compound(Op::Set, items, scope),
            ExprKind::Tuple(items) => self.compound(Op::Tuple, items, scope),
            ExprKind::Product(items) => self.compound(Op::Product, items, scope),
            ExprKind::Apply(..) => self.compound(Op::Apply, &kind.children(), scope),
            ExprKind::Record(fields) => self.fields(Op::Record, fields, scope),
            ExprKind::RecordSet(fields) => self.fields(Op::RecordSet, fields, scope),
            ExprKind::Except(base, updates) => {
                let base = self.term(*base, scope)?;
                updates.iter().try_fold(base, |base, update| self.except(base, update, 0, scope))
            }
            ExprKind::Lambda(..)
            | ExprKind::Forall(..)
            | ExprKind::Exists(..)
            | ExprKind::Choose(..)
            | ExprKind::Filter(..)
            | ExprKind::SetMap(..)
            | ExprKind::Function(..) => self.binder(kind, scope),
            ExprKind::ModelValue(_) => Err("a model value has no meaning in a proof".into()),
            ExprKind::Unsupported { message, .. } => Err(message.clone()),
            _ => self.action_or_temporal(kind, scope),
        }
    }

    fn builtin(&mut self, builtin: Builtin, args: &[Term]) -> Translated {
        let terms = &mut *self.terms;
        Ok(match builtin {
            Builtin::NotEq | Builtin::NotIn => {
                let positive = if builtin == Builtin::NotEq { Builtin::Eq } else { Builtin::In };
                let positive = terms.builtin(positive, args);
                terms.not(positive)
            }
            Builtin::Greater => terms.builtin(Builtin::Less, &[args[1], args[0]]),
            Builtin::GreaterEq => terms.builtin(Builtin::LessEq, &[args[1], args[0]]),
            Builtin::Neg if matches!(terms.op(args[0]), Op::Int(0..)) => {
                let Op::Int(number) = terms.op(args[0]) else { return Ok(args[0]) };
                terms.int(-number)
            }
            Builtin::Head => {
                let first = terms.int(1);
                terms.apply(args[0], first)
            }
            // The next four follow their definitions in the module TLC.
            Builtin::Print => args[1],
            Builtin::Assert => {
                let [truth, anything] = [terms.truth(true), terms.fresh("v")];
                let arbitrary = terms.bind(Op::Choose, anything, truth);
                terms.make(Op::If, &[args[0], truth, arbitrary])
            }
            Builtin::MapsTo => {
                let [domain, key] = [terms.make(Op::Set, &args[..1]), terms.fresh("x")];
                let lambda = terms.close(&[key], args[1]);
                terms.make(Op::Function, &[domain, lambda])
            }
            Builtin::Merge => merge(terms, args[0], args[1]),
            _ if is_interpreted(builtin) || is_pure(builtin) => terms.builtin(builtin, args),
            _ => {
                return Err(format!(
                    "the built-in operator `{builtin:?}` has no meaning in a proof"
                ));
            }
        })
    }

    fn case(
        &mut self,
        arms: &[(ExprId, ExprId)],
        other: Option<ExprId>,
        scope: &Scope,
    ) -> Translated {
        let mut args = Vec::new();
        for &(guard, value) in arms {
            args.extend(self.all(&[guard, value], scope)?);
        }
        if let Some(other) = other {
            let guards: Vec<_> = args.iter().copied().step_by(2).collect();
            let any = self.terms.or(&guards);
            args.push(self.terms.not(any));
            args.push(self.term(other, scope)?);
        }
        Ok(self.terms.make(Op::Case, &args))
    }

    fn fields(&mut self, op: Op, fields: &[(NameId, ExprId)], scope: &Scope) -> Translated {
        let mut fields = fields.to_vec();
        fields.sort_by_key(|&(name, _)| &self.model[name]);
        let mut args = Vec::new();
        for (name, value) in fields {
            args.push(self.terms.make(Op::Str(name), &[]));
            args.push(self.term(value, scope)?);
        }
        Ok(self.terms.make(op, &args))
    }

    /// `[f EXCEPT ![a][b] = e]` is `[f EXCEPT ![a] = [f[a] EXCEPT ![b] = e]]`.
    fn except(
        &mut self,
        base: Term,
        update: &Update,
        position: usize,
        scope: &Scope,
    ) -> Translated {
        let Some(&key) = update.path.get(position) else {
            return self.term(update.value, &scope.with_local(update.old, base));
        };
        let key = self.term(key, scope)?;
        let old = self.terms.apply(base, key);
        let value = self.except(old, update, position + 1, scope)?;
        Ok(self.terms.make(Op::Except, &[base, key, value]))
    }
}

const TOO_LARGE: &str = "with its definitions expanded, the formula is too large";

/// `f @@ g`
fn merge(terms: &mut Terms, first: Term, second: Term) -> Term {
    let key = terms.fresh("x");
    let domains = [first, second].map(|function| terms.builtin(Builtin::Domain, &[function]));
    let values = [first, second].map(|function| terms.apply(function, key));
    let is_in_first = terms.member(key, domains[0]);
    let value = terms.make(Op::If, &[is_in_first, values[0], values[1]]);
    let args = [terms.builtin(Builtin::Cup, &domains), terms.close(&[key], value)];
    terms.make(Op::Function, &args)
}

/// Tells whether the prover knows what a built-in operator means.
fn is_interpreted(builtin: Builtin) -> bool {
    use Builtin::*;
    matches!(
        builtin,
        Eq | NotEq
            | Equiv
            | In
            | NotIn
            | SubsetEq
            | Cup
            | Cap
            | SetMinus
            | PowerSet
            | BigUnion
            | Domain
            | FunctionSet
            | BooleanSet
            | StringSet
            | Nat
            | Int
            | Add
            | Sub
            | Mul
            | Div
            | Mod
            | Pow
            | Neg
            | Less
            | LessEq
            | Greater
            | GreaterEq
            | Range
            | Seq
            | Len
            | Concat
            | Append
            | Head
            | Tail
            | SubSeq
            | SelectSeq
            | Cardinality
            | IsFiniteSet
            | MapsTo
            | Merge
            | Print
    )
}

/// These operators are functions of their arguments, which is all that the prover knows of them.
/// Those that are not listed may depend on the run, or on chance.
fn is_pure(builtin: Builtin) -> bool {
    use Builtin::*;
    matches!(
        builtin,
        Real | ToString | Permutations | FoldLeft | SetToSeq | KindOf | BitAnd | BitOr | BitXor
    )
}
