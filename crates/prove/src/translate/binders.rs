//! Constructs that bind names. Each name becomes a fresh constant, which is then abstracted.

use interleave_model::{Bound, ExprId, ExprKind, Level, LocalId, Pattern};

use super::{Scope, Translated, Translator};
use crate::term::{Op, Symbol, SymbolKind, Term};

/// The names that a list of bounds introduces.
pub(super) struct Names {
    pub scope: Scope,
    /// The fresh constants that stand for values.
    pub variables: Vec<Term>,
    /// The symbols that stand for operators, or for expressions that are not constants.
    pub operators: Vec<Symbol>,
    pub memberships: Vec<Term>,
}

impl Translator<'_> {
    pub(super) fn new_names(&mut self, bounds: &[Bound], outer: &Scope) -> Translated<Names> {
        let mut names = Names {
            scope: outer.clone(),
            variables: Vec::new(),
            operators: Vec::new(),
            memberships: Vec::new(),
        };
        for bound in bounds {
            let element = match &bound.pattern {
                Pattern::Name(local) => self.new_name(*local, &mut names),
                Pattern::Tuple(locals) => {
                    let parts: Vec<_> =
                        locals.iter().map(|&it| self.new_name(it, &mut names)).collect();
                    self.terms.make(Op::Tuple, &parts)
                }
            };
            if let Some(set) = bound.set {
                let set = self.term(set, outer)?;
                names.memberships.push(self.terms.member(element, set));
            }
        }
        Ok(names)
    }

    fn new_name(&mut self, local: LocalId, names: &mut Names) -> Term {
        let interleave_model::Local { name, arity, level, .. } = &self.model[local];
        let symbol = self.terms.declare(name, SymbolKind::Fresh(*arity), *level);
        let term = self.as_operator(symbol, *arity, *level == Level::Constant);
        if *arity == 0 && *level == Level::Constant {
            names.variables.push(term);
        } else {
            names.operators.push(symbol);
        }
        names.scope = names.scope.with_local(local, term);
        term
    }

    pub(super) fn binder(&mut self, kind: &ExprKind, scope: &Scope) -> Translated {
        match kind {
            ExprKind::Lambda(params, body) => self.lambda(params, *body, scope),
            ExprKind::Forall(bounds, body) => {
                let names = self.new_names(bounds, scope)?;
                let body = self.term(*body, &names.scope)?;
                Ok(self.forall(&names, body))
            }
            ExprKind::Exists(bounds, body) => {
                let names = self.new_names(bounds, scope)?;
                let body = self.term(*body, &names.scope)?;
                Ok(self.exists(&names, body))
            }
            ExprKind::Choose(bound, body) => {
                let (element, condition) = self.element_condition(bound, *body, scope)?;
                let mut conjuncts = Vec::new();
                if let Some(set) = bound.set {
                    let set = self.term(set, scope)?;
                    conjuncts.push(self.terms.member(element, set));
                }
                conjuncts.push(condition);
                let body = self.terms.and(&conjuncts);
                Ok(self.terms.bind(Op::Choose, element, body))
            }
            ExprKind::Filter(bound, body) => {
                let (element, condition) = self.element_condition(bound, *body, scope)?;
                let args = [self.set_of(bound, scope)?, self.terms.close(&[element], condition)];
                Ok(self.terms.make(Op::Filter, &args))
            }
            ExprKind::SetMap(bounds, body) => {
                let mut args = Vec::new();
                let mut elements = Vec::new();
                let mut inner = scope.clone();
                for bound in bounds {
                    let element = self.terms.fresh(self.name_of(bound));
                    args.push(self.set_of_tuples(bound, scope)?);
                    inner = self.destructure(&bound.pattern, element, &inner);
                    elements.push(element);
                }
                let body = self.term(*body, &inner)?;
                args.push(self.terms.close(&elements, body));
                Ok(self.terms.make(Op::SetMap, &args))
            }
            ExprKind::Function(bounds, body) => self.function(bounds, *body, scope),
            _ => Err("this is not a binder".into()),
        }
    }

    /// Gives each variable its own bound, innermost last, so that a bound lies next to its variable.
    pub(super) fn forall(&mut self, names: &Names, body: Term) -> Term {
        let mut formula = self.quantify(Op::Forall, names, body);
        for &operator in names.operators.iter().rev() {
            formula = self.terms.make(Op::ForallOperator(operator), &[formula]);
        }
        formula
    }

    fn exists(&mut self, names: &Names, body: Term) -> Term {
        self.quantify(Op::Exists, names, body)
    }

    fn quantify(&mut self, quantifier: Op, names: &Names, mut body: Term) -> Term {
        let mut memberships = names.memberships.clone();
        let guard = |this: &mut Self, membership: Term, body: Term| match quantifier {
            Op::Forall => this.terms.implies(membership, body),
            _ => this.terms.and(&[membership, body]),
        };
        for &variable in names.variables.iter().rev() {
            while let Some(last) = memberships.pop_if(|last| self.terms.contains(*last, variable)) {
                body = guard(self, last, body);
            }
            body = self.terms.bind(quantifier, variable, body);
        }
        memberships.into_iter().fold(body, |body, membership| guard(self, membership, body))
    }

    fn lambda(&mut self, params: &[LocalId], body: ExprId, scope: &Scope) -> Translated {
        let variables: Vec<_> =
            params.iter().map(|&it| self.terms.fresh(&self.model[it].name)).collect();
        let translated = self.term(body, &scope.with_locals(params, &variables))?;
        let lambda = self.terms.close(&variables, translated);
        if !self.is_leibniz_lambda(params, body, scope) {
            self.modal_lambdas.insert(lambda);
        }
        Ok(lambda)
    }

    /// For a tuple of names, the condition on an element `e` is `\E x, y : e = <<x, y>> /\ body`.
    fn element_condition(
        &mut self,
        bound: &Bound,
        body: ExprId,
        scope: &Scope,
    ) -> Translated<(Term, Term)> {
        let names =
            self.new_names(&[Bound { pattern: bound.pattern.clone(), set: None }], scope)?;
        let body = self.term(body, &names.scope)?;
        if let Pattern::Name(_) = bound.pattern {
            return Ok((names.variables[0], body));
        }
        let element = self.terms.fresh("t");
        let tuple = self.terms.make(Op::Tuple, &names.variables);
        let equation = self.terms.equal(element, tuple);
        let condition = self.terms.and(&[equation, body]);
        Ok((element, self.exists(&names, condition)))
    }

    /// A function of several arguments takes them as one tuple.
    fn function(&mut self, bounds: &[Bound], body: ExprId, scope: &Scope) -> Translated {
        let sets: Vec<_> =
            bounds.iter().map(|it| self.set_of_tuples(it, scope)).collect::<Result<_, _>>()?;
        let argument = self.terms.fresh(bounds.first().map_or("x", |it| self.name_of(it)));
        let mut inner = scope.clone();
        for (bound, position) in bounds.iter().zip(1..) {
            let part =
                if bounds.len() == 1 { argument } else { self.component(argument, position) };
            inner = self.destructure(&bound.pattern, part, &inner);
        }
        let body = self.term(body, &inner)?;
        let domain = if let [only] = sets[..] { only } else { self.terms.make(Op::Product, &sets) };
        let lambda = self.terms.close(&[argument], body);
        Ok(self.terms.make(Op::Function, &[domain, lambda]))
    }

    fn destructure(&mut self, pattern: &Pattern, value: Term, scope: &Scope) -> Scope {
        match pattern {
            Pattern::Name(local) => scope.with_local(*local, value),
            Pattern::Tuple(locals) => {
                let parts: Vec<_> =
                    (1..).take(locals.len()).map(|it| self.component(value, it)).collect();
                scope.with_locals(locals, &parts)
            }
        }
    }

    fn component(&mut self, tuple: Term, position: i32) -> Term {
        let position = self.terms.int(position);
        self.terms.apply(tuple, position)
    }

    fn set_of(&mut self, bound: &Bound, scope: &Scope) -> Translated {
        self.term(bound.set.ok_or("a name has no set")?, scope)
    }

    /// Taking the components of an element is right only if it is a tuple of that length.
    fn set_of_tuples(&mut self, bound: &Bound, scope: &Scope) -> Translated {
        let set = self.set_of(bound, scope)?;
        match &bound.pattern {
            Pattern::Tuple(names)
                if self.terms.op(set) != Op::Product
                    || self.terms.args(set).len() != names.len() =>
            {
                Err("a tuple of names must range over a product `S \\X T` here".into())
            }
            _ => Ok(set),
        }
    }
}

impl<'a> Translator<'a> {
    fn name_of(&self, bound: &Bound) -> &'a str {
        match bound.pattern {
            Pattern::Name(local) => &self.model[local].name,
            Pattern::Tuple(_) => "t",
        }
    }
}
