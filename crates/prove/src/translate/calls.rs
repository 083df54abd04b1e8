//! Uses of names: a definition is expanded, or stays a symbol about which nothing is known.

use interleave_model::{Builtin, DefId, DefRole, ExprId, ExprKind, Level, LocalId};
use interleave_obligations::any_part;

use super::scope::LocalDefinition;
use super::{Scope, Translated, Translator, is_interpreted};
use crate::term::{Op, Symbol, SymbolKind, Term};

impl Translator<'_> {
    pub(super) fn local(&mut self, local: LocalId, exprs: &[ExprId], scope: &Scope) -> Translated {
        let Some(value) = scope.local(local) else {
            return Err(format!("`{}` is not in scope", self.model[local].name));
        };
        if exprs.is_empty() {
            return Ok(value);
        }
        let args = self.all(exprs, scope)?;
        self.refuse_instance_variables_under_enabled(None, exprs, &args, scope)?;
        self.apply_operator(value, &args)
    }

    /// A lambda's body was translated with constants for its parameters, so a prime over one of
    /// them has left no trace. That is right only if the arguments are constants too.
    fn apply_operator(&mut self, lambda: Term, args: &[Term]) -> Translated {
        let are_constant = args.iter().all(|&arg| self.terms.level(arg) == Level::Constant);
        if !are_constant && self.modal_lambdas.contains(&lambda) {
            return Err("an operator argument with primes is applied to a state function".into());
        }
        Ok(self.terms.instantiate(lambda, args))
    }

    pub(super) fn call(&mut self, def: DefId, exprs: &[ExprId], scope: &Scope) -> Translated {
        let args = self.all(exprs, scope)?;
        self.refuse_instance_variables_under_enabled(Some(def), exprs, &args, scope)?;
        match scope.definition(def) {
            Some(LocalDefinition::Recursion(function)) => {
                let params = &self.model[def].params;
                let is_passed_on =
                    |(&param, &arg): (&LocalId, &Term)| scope.local(param) == Some(arg);
                if params.iter().zip(&args).all(is_passed_on) {
                    Ok(function)
                } else {
                    Err("a recursive function with an operator among its parameters is not supported".into())
                }
            }
            Some(LocalDefinition::Defined { home, can_be_hidden }) => {
                if can_be_hidden && !self.is_expanded(def) {
                    self.hidden(def, &args, &home)
                } else {
                    self.expand(def, &args, &home)
                }
            }
            None if self.model[def].in_let => {
                Err(format!("`{}` is not in scope", self.model[def].name))
            }
            None if self.is_expanded(def) => {
                // A lambda that is not Leibniz may have the very term of one that is.
                if self.has_modal_lambda(args.iter().copied()) {
                    return self.expand(def, &args, &Scope::default());
                }
                let key = (def, args, self.mode);
                if let Some(&known) = self.expanded.get(&key) {
                    return Ok(known);
                }
                let term = self.expand(def, &key.1, &Scope::default())?;
                self.expanded.insert(key, term);
                Ok(term)
            }
            None => self.hidden(def, &args, &Scope::default()),
        }
    }

    pub(super) fn is_expanded(&self, def: DefId) -> bool {
        let definition = &self.model[def];
        match definition.role {
            DefRole::Constant => false,
            DefRole::Abbreviation => true,
            // A recursive operator need not equal its body: take `F(n) == F(n) + 1`.
            DefRole::Definition if definition.recursive && !definition.is_function => false,
            DefRole::Definition if definition.recursive && self.is_mutually_recursive(def) => false,
            DefRole::Definition if definition.built_in && self.is_computed_natively(def) => false,
            DefRole::Definition => self.mode.expands_all || self.expansion.contains(def),
        }
    }

    /// Tells whether a function mentions itself through a definition outside its own body. Such a
    /// mention escapes the `CHOOSE` that makes a recursive function's definition consistent.
    fn is_mutually_recursive(&self, function: DefId) -> bool {
        let is_call_of_it =
            |kind: &ExprKind| matches!(kind, ExprKind::Call(def, _) if *def == function);
        let mut inner = vec![function];
        let mut pending = vec![self.model[function].body];
        while let Some(expr) = pending.pop() {
            let kind = &self.model[expr].kind;
            match kind {
                ExprKind::Let(defs, _) => {
                    inner.extend(defs);
                    pending.extend(defs.iter().map(|&def| self.model[def].body));
                }
                ExprKind::Call(def, _)
                    if !inner.contains(def)
                        && any_part(self.model, self.model[*def].body, is_call_of_it) =>
                {
                    return true;
                }
                _ => {}
            }
            pending.extend(kind.children());
        }
        false
    }

    /// Some library definitions are written for the evaluator, in a way that is right for finite
    /// arguments only. They stay hidden, so that only the library's theorems speak of them.
    fn is_computed_natively(&self, def: DefId) -> bool {
        let mut seen = crate::Set::from_iter([def]);
        let body_of = |def: DefId| self.model[def].declarative_body.unwrap_or(self.model[def].body);
        let mut pending = vec![body_of(def)];
        while let Some(expr) = pending.pop() {
            let kind = &self.model[expr].kind;
            match kind {
                ExprKind::Builtin(builtin, _) if !is_interpreted(*builtin) => return true,
                ExprKind::Unsupported { .. } => return true,
                ExprKind::Call(callee, _)
                    if self.model[*callee].recursive && !self.model[*callee].is_function =>
                {
                    return true;
                }
                ExprKind::Call(callee, _) if seen.insert(*callee) => pending.push(body_of(*callee)),
                _ => {}
            }
            pending.extend(kind.children());
        }
        false
    }

    pub(super) fn expand(&mut self, def: DefId, args: &[Term], home: &Scope) -> Translated {
        let definition = &self.model[def];
        let scope = home.with_locals(&definition.params, args);
        if !definition.recursive {
            return self.term(definition.declarative_body.unwrap_or(definition.body), &scope);
        }
        if !definition.is_function {
            return Err(format!(
                "the recursive operator `{}` is not supported inside a LET",
                definition.name
            ));
        }
        // `f[x \in S] == e` defines f as `CHOOSE f : f = [x \in S |-> e]`, which may have no solution.
        let function = self.terms.fresh(&definition.name);
        let body = self.term(definition.body, &scope.with_function(def, function))?;
        let equation = self.terms.equal(function, body);
        Ok(self.terms.bind(Op::Choose, function, equation))
    }

    fn hidden(&mut self, def: DefId, args: &[Term], home: &Scope) -> Translated {
        self.refuse_modal_lambdas(args)?;
        let symbol = self.symbol_of(def);
        let are_constant = args.iter().all(|&arg| self.terms.level(arg) == Level::Constant);
        if are_constant || self.is_leibniz(def, home) {
            return Ok(self.terms.make(Op::Symbol(symbol), args));
        }
        if self.mode.enabled_in.is_some() {
            return Err(format!("`{}` must be expanded inside this ENABLED", self.model[def].name));
        }
        Ok(self.terms.make(Op::Intensional(symbol), args))
    }

    /// States that some constants are natural numbers, and that others are finite sets.
    pub(crate) fn suppositions(&mut self, natural: &[DefId], finite: &[DefId]) -> Vec<Term> {
        let mut facts = Vec::new();
        for &def in natural.iter().chain(finite) {
            let symbol = self.symbol_of(def);
            let constant = self.terms.make(Op::Symbol(symbol), &[]);
            let naturals = self.terms.builtin(Builtin::Nat, &[]);
            facts.push(if natural.contains(&def) {
                self.terms.member(constant, naturals)
            } else {
                self.terms.builtin(Builtin::IsFiniteSet, &[constant])
            });
        }
        facts
    }

    fn symbol_of(&mut self, def: DefId) -> Symbol {
        let definition = &self.model[def];
        let (kind, level) = match definition.role {
            DefRole::Constant => (SymbolKind::Constant(def), Level::Constant),
            _ => (SymbolKind::Hidden(def), self.model[definition.body].level),
        };
        let terms = &mut *self.terms;
        *self.symbols.entry(def).or_insert_with(|| terms.declare(&definition.name, kind, level))
    }

    /// Returns a symbol as a value, or as the lambda `LAMBDA x : Op(x)` if it has parameters. An
    /// operator that is not a constant may prime its arguments, unless it `is_leibniz`.
    pub(super) fn as_operator(&mut self, symbol: Symbol, arity: usize, is_leibniz: bool) -> Term {
        let params: Vec<_> = (0..arity).map(|_| self.terms.fresh("x")).collect();
        let application = self.terms.make(Op::Symbol(symbol), &params);
        if arity == 0 {
            return application;
        }
        let lambda = self.terms.close(&params, application);
        if !is_leibniz {
            self.modal_lambdas.insert(lambda);
        }
        lambda
    }
}
