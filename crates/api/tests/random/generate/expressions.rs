//! Random expressions of a given type.

use super::types::Type;
use super::{Generator, ScopeEntry};
use crate::spec::{Definition, DefinitionKind, Expr, bind, name, template};

impl Generator {
    pub(super) fn expr(&mut self, ty: &Type, depth: u32) -> Expr {
        if self.errors_to_plant > 0 && self.chance(2) {
            self.errors_to_plant -= 1;
            return self.error(ty);
        }
        if depth == 0 {
            let entry = if self.chance(80) { self.expr_from_scope(ty, 0) } else { None };
            return entry.unwrap_or_else(|| self.literal(ty, 0));
        }
        let depth = depth - 1;
        match self.below(20) {
            0..=3 => self.expr_from_scope(ty, depth).unwrap_or_else(|| self.operation(ty, depth)),
            4 => {
                let choice = self.pick(&["(IF ? THEN ? ELSE ?)", "(CASE ? -> ? [] OTHER -> ?)"]);
                template(
                    choice,
                    [self.expr(&Type::Bool, depth), self.expr(ty, depth), self.expr(ty, depth)],
                )
            }
            5 => self.let_in(depth, |this| this.expr(ty, depth)),
            6 if !(self.symmetric && ty.mentions_processes()) => self.choose(ty, depth),
            7 => {
                let whole = match self.below(3) {
                    0 => ty.sequence(),
                    1 => Type::Function(self.domain(), Box::new(ty.clone())),
                    _ => Type::Record(Box::new([self.any_type(0), ty.clone()])),
                };
                let value = self.expr(&whole, depth);
                self.part(value, &whole, ty, depth).unwrap()
            }
            _ => self.operation(ty, depth),
        }
    }

    /// Generates a value of another type, or an operator outside its domain.
    fn error(&mut self, ty: &Type) -> Expr {
        match self.below(4) {
            0 => template("Head(?)", [self.expr(&ty.sequence(), 0)]),
            1 => template("?[?]", [self.expr(&ty.sequence(), 0), self.expr(&Type::Int, 0)]),
            2 if !self.symmetric => {
                let set = self.expr(&ty.set(), 0);
                self.binder("(CHOOSE $ \\in ? : ?)", set, ty, &Type::Bool, 1)
            }
            _ => {
                let other = self.any_type(1);
                self.expr(&other, 0)
            }
        }
    }

    pub(super) fn binder(
        &mut self,
        template: &'static str,
        set: Expr,
        element: &Type,
        result: &Type,
        depth: u32,
    ) -> Expr {
        let bound = self.fresh("x");
        bind(
            template,
            &bound,
            set,
            self.with_scope([ScopeEntry::value(&bound, element)], |this| this.expr(result, depth)),
        )
    }

    /// Generates a variable, bound name or call, or a part of one.
    fn expr_from_scope(&mut self, ty: &Type, depth: u32) -> Option<Expr> {
        let usable = |entry: &&ScopeEntry| {
            has_part(&entry.ty, ty) && (entry.params.is_empty() || self.calls < 2)
        };
        let candidates: Vec<_> = self.scope.iter().filter(usable).cloned().collect();
        let entry = self.one_of(&candidates)?;
        self.calls += 1;
        let value = self.call(&entry, depth);
        let part = self.part(value, &entry.ty, ty, depth);
        self.calls -= 1;
        part
    }

    pub(super) fn call(&mut self, entry: &ScopeEntry, depth: u32) -> Expr {
        let Expr::Call(callee, _) = &entry.expr else { return entry.expr.clone() };
        let mut arguments: Vec<_> =
            entry.params.iter().map(|param| self.expr(param, depth)).collect();
        match entry.style {
            DefinitionKind::Plain => {}
            DefinitionKind::HigherOrder => {
                let param = self.fresh("x");
                let ty = &entry.params[0];
                let body = self.with_scope([ScopeEntry::value(&param, ty)], |this| {
                    this.expr(&entry.ty, depth + 1)
                });
                arguments.insert(0, Expr::Lambda(param, Box::new(body)));
            }
            DefinitionKind::Recursive => arguments[0] = small(arguments[0].clone()),
            DefinitionKind::RecursiveFunction => {
                return Expr::Index(callee.clone(), Box::new(small(arguments.remove(0))));
            }
        }
        Expr::Call(callee.clone(), arguments)
    }

    /// Selects a part of the type `ty` from a value of the type `whole`.
    fn part(&mut self, value: Expr, whole: &Type, ty: &Type, depth: u32) -> Option<Expr> {
        if whole == ty {
            return Some(value);
        }
        let positions =
            (0..whole.parts().len()).filter(|&position| has_part(&whole.parts()[position], ty));
        let position = self.one_of(&positions.collect::<Vec<_>>());
        if self.calls > 3 {
            return Some(self.constant(ty));
        }
        self.calls += 1;
        let inner = match whole {
            Type::Optional => {
                let absent = template("(? = ?)", [value.clone(), template("None", [])]);
                Some(template("(IF ? THEN ? ELSE ?)", [absent, self.literal(ty, 0), value]))
            }
            Type::Function(domain, _) => {
                Some(template("?[?]", [value, self.key(*domain, depth.min(1))]))
            }
            Type::Record(_) => position.map(|position| template(["?.a", "?.b"][position], [value])),
            Type::Pair(_) => {
                position.map(|position| template("?[?]", [value, Expr::Int(position as i32 + 1)]))
            }
            Type::Sequence(item) => {
                let index = self.expr(&Type::Int, 0);
                let (guard, access) = if self.chance(50) {
                    let is_filled = template("(? # ?)", [value.clone(), template("<<>>", [])]);
                    (is_filled, template("Head(?)", [value]))
                } else {
                    let indices = template("(DOMAIN ?)", [value.clone()]);
                    (
                        template("(? \\in ?)", [index.clone(), indices]),
                        template("?[?]", [value, index]),
                    )
                };
                Some(template("(IF ? THEN ? ELSE ?)", [guard, access, self.constant(item)]))
            }
            _ => None,
        };
        self.calls -= 1;
        self.part(inner?, position.map_or(ty, |position| &whole.parts()[position]), ty, depth)
    }

    pub(super) fn constant(&mut self, ty: &Type) -> Expr {
        let scope = std::mem::take(&mut self.scope);
        let calls = std::mem::take(&mut self.calls);
        let constant = self.literal(ty, 0);
        self.scope = scope;
        self.calls = calls;
        constant
    }

    fn choose(&mut self, ty: &Type, depth: u32) -> Expr {
        let set = self.expr(&ty.set(), depth);
        let bound = self.fresh("x");
        let test =
            self.with_scope([ScopeEntry::value(&bound, ty)], |this| this.expr(&Type::Bool, depth));
        let test = if self.chance(50) { test } else { template("TRUE", []) };
        let exists = bind("(\\E $ \\in ? : ?)", &bound, set.clone(), test.clone());
        template(
            "(IF ? THEN ? ELSE ?)",
            [exists, bind("(CHOOSE $ \\in ? : ?)", &bound, set, test), self.expr(ty, 0)],
        )
    }

    pub(super) fn let_in(&mut self, depth: u32, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (definition, entry) = self.definition(depth);
        Expr::Let(Box::new(definition), Box::new(self.with_scope([entry.clone(), entry], body)))
    }

    pub(super) fn definition(&mut self, depth: u32) -> (Definition, ScopeEntry) {
        use DefinitionKind::*;
        let defined = self.fresh("D");
        let ty = self.likely_type();
        let style =
            self.pick(&[Plain, Plain, Plain, Plain, HigherOrder, Recursive, RecursiveFunction]);
        let types = match style {
            Plain => (0..self.below(3)).map(|_| self.likely_type()).collect(),
            HigherOrder => vec![self.likely_type()],
            _ => vec![Type::Int],
        };
        let mut params: Vec<_> = types.iter().map(|_| self.fresh("p")).collect();
        let mut inside: Vec<_> =
            params.iter().zip(&types).map(|(param, ty)| ScopeEntry::value(param, ty)).collect();
        if style == HigherOrder {
            params.insert(0, self.fresh("F"));
            inside.extend(vec![
                ScopeEntry {
                    params: types.clone(),
                    ..ScopeEntry::value(&params[0], &ty)
                };
                3
            ]);
        }
        let body = self.with_scope(inside, |this| {
            if matches!(style, Plain | HigherOrder) {
                return this.expr(&ty, depth);
            }
            let less = template("(? - ?)", [name(&params[0]), Expr::Int(1)]);
            let before = match style {
                Recursive => Expr::Call(defined.clone(), vec![less]),
                _ => Expr::Index(defined.clone(), Box::new(less)),
            };
            // The call is wrapped, so that `call` does not take it for a name that still needs its
            // arguments.
            let before = ScopeEntry {
                expr: template("?[?]", [template("<<?>>", [before]), Expr::Int(1)]),
                ..ScopeEntry::value("", &ty)
            };
            let base = this.expr(&ty, 0);
            let step = this.with_scope(vec![before; 4], |this| this.expr(&ty, depth.max(1)));
            template(
                "(IF ? THEN ? ELSE ?)",
                [template("(? = ?)", [name(&params[0]), Expr::Int(0)]), base, step],
            )
        });
        let entry = ScopeEntry { params: types, style, ..ScopeEntry::value(&defined, &ty) };
        (Definition { name: defined, style, params, body }, entry)
    }

    /// Mostly returns the type of something in scope, so that expressions depend on the state.
    pub(super) fn likely_type(&mut self) -> Type {
        let Some(mut ty) =
            self.one_of(&self.scope.clone()).map(|entry| entry.ty).filter(|_| self.chance(80))
        else {
            return self.any_type(1);
        };
        while !ty.parts().is_empty() && self.chance(50) {
            ty = self.pick(ty.parts());
        }
        ty
    }

    /// Generates an operator that gives only values of this type.
    fn operation(&mut self, ty: &Type, depth: u32) -> Expr {
        match ty {
            Type::Bool => self.predicate(depth),
            Type::Int => self.number(depth),
            Type::Set(element) => self.set(element, depth),
            Type::Sequence(item) if self.chance(70) => self.sequence(item, depth),
            Type::Function(domain, result) if self.chance(20) => template(
                "((? :> ?) @@ ?)",
                [self.key(*domain, 0), self.expr(result, depth), self.expr(ty, depth)],
            ),
            Type::Function(..) | Type::Record(_) | Type::Pair(_) | Type::Sequence(_)
                if self.chance(70) =>
            {
                let base = self.expr(ty, depth);
                self.except(base, ty, depth)
            }
            _ => self.literal(ty, depth),
        }
    }

    pub(super) fn except(&mut self, base: Expr, ty: &Type, depth: u32) -> Expr {
        let mut operands = vec![base];
        let mut inner = ty;
        while operands.len() == 1 || operands.len() == 2 && self.chance(60) {
            let position = self.below(inner.parts().len().max(1));
            operands.push(match inner {
                Type::Function(domain, _) => self.key(*domain, 0),
                Type::Record(_) => template(["\"a\"", "\"b\""][position], []),
                Type::Pair(_) => Expr::Int(position as i32 + 1),
                // Outside the domain, EXCEPT changes nothing.
                Type::Sequence(_) => self.expr(&Type::Int, 0),
                _ => break,
            });
            inner = &inner.parts()[position];
        }
        let outer = self.scope.clone();
        self.scope.retain(|entry| !matches!(&entry.expr, Expr::Call(name, _) if name == "@"));
        self.scope.extend(vec![ScopeEntry::value("@", inner); 3]);
        operands.push(self.expr(inner, depth.max(1)));
        self.scope = outer;
        Expr::Template(
            if operands.len() == 3 { "[? EXCEPT ![?] = ?]" } else { "[? EXCEPT ![?][?] = ?]" },
            operands,
        )
    }

    fn binary(
        &mut self,
        templates: &[&'static str],
        left: &Type,
        right: &Type,
        depth: u32,
    ) -> Expr {
        template(self.pick(templates), [self.expr(left, depth), self.expr(right, depth)])
    }

    pub(super) fn predicate(&mut self, depth: u32) -> Expr {
        let ty = self.likely_type();
        match self.below(14) {
            0 | 1 => self.binary(
                &["(? /\\ ?)", "(? \\/ ?)", "(? => ?)", "(? <=> ?)"],
                &Type::Bool,
                &Type::Bool,
                depth,
            ),
            2 => template("(~?)", [self.expr(&Type::Bool, depth)]),
            3 | 4 => self.binary(&["(? < ?)", "(? >= ?)"], &Type::Int, &Type::Int, depth),
            5 | 6 => self.binary(&["(? \\in ?)", "(? \\notin ?)"], &ty, &ty.set(), depth),
            7 => template("(? \\in ?)", [self.expr(&ty, depth), self.type_set(&ty, false)]),
            8 => self.binary(&["(? \\subseteq ?)"], &ty.set(), &ty.set(), depth),
            9 | 10 => {
                let quantifier = self.pick(&["(\\E $ \\in ? : ?)", "(\\A $ \\in ? : ?)"]);
                let set = self.expr(&ty.set(), depth);
                self.binder(quantifier, set, &ty, &Type::Bool, depth)
            }
            _ => self.binary(&["(? = ?)", "(? # ?)", "(? # ?)"], &ty, &ty, depth),
        }
    }

    fn number(&mut self, depth: u32) -> Expr {
        let ty = self.likely_type();
        let number = match self.below(8) {
            0 => template("Cardinality(?)", [self.expr(&ty.set(), depth)]),
            1 => template("Len(?)", [self.expr(&ty.sequence(), depth)]),
            2 => return template("(? \\div ?)", [self.expr(&Type::Int, depth), Expr::Int(2)]),
            3 | 4 => template("(? + ?)", [self.expr(&Type::Int, depth), Expr::Int(1)]),
            _ => self.binary(&["(? + ?)", "(? - ?)", "(? * ?)"], &Type::Int, &Type::Int, depth),
        };
        if self.chance(90) { small(number) } else { number }
    }

    fn set(&mut self, element: &Type, depth: u32) -> Expr {
        let ty = element.set();
        match (self.below(12), element) {
            (0..=2, _) => self.binary(
                &["(? \\cup ?)", "(? \\cup ?)", "(? \\cap ?)", "(? \\ ?)"],
                &ty,
                &ty,
                depth,
            ),
            (3, _) => {
                let set = self.expr(&ty, depth);
                self.binder("{$ \\in ? : ?}", set, element, &Type::Bool, depth)
            }
            (4, _) => {
                let from = self.likely_type();
                let set = self.expr(&from.set(), depth);
                let bound = self.fresh("x");
                let image = self.with_scope([ScopeEntry::value(&bound, &from)], |this| {
                    this.expr(element, depth)
                });
                bind("{? : $ \\in ?}", &bound, set, image)
            }
            (5, _) => template("(UNION ?)", [self.expr(&ty.set(), depth)]),
            (6, Type::Int) => {
                let items = self.likely_type().sequence();
                template("(DOMAIN ?)", [self.expr(&items, depth)])
            }
            (7, Type::Int) => {
                let wide = template("(? .. ?)", [Expr::Int(-5), Expr::Int(self.pick(&[5, 30]))]);
                self.binder("{$ \\in ? : ?}", wide, element, &Type::Bool, depth.max(1))
            }
            (7.., Type::Int) => self.binary(&["(? .. ?)"], &Type::Int, &Type::Int, depth),
            (7.., Type::Bool) => template("BOOLEAN", []),
            (7.., Type::Text) => template("Texts", []),
            (7.., Type::Process) => template("Procs", []),
            (7.., Type::Set(inner)) => template("(SUBSET ?)", [self.expr(&inner.set(), depth)]),
            (7.., Type::Function(domain, result)) => {
                template("[? -> ?]", [domain.set(), self.expr(&result.set(), depth)])
            }
            (7.., Type::Record(parts)) => {
                self.binary(&["[a : ?, b : ?]"], &parts[0].set(), &parts[1].set(), depth)
            }
            (7.., Type::Pair(parts)) => {
                self.binary(&["(? \\X ?)"], &parts[0].set(), &parts[1].set(), depth)
            }
            (9.., Type::Sequence(item)) => {
                self.binary(&["(? \\X ?)"], &item.set(), &item.set(), depth)
            }
            _ => self.literal(&ty, depth),
        }
    }

    fn sequence(&mut self, item: &Type, depth: u32) -> Expr {
        let base = self.expr(&item.sequence(), depth);
        let longer = match self.below(5) {
            0 => return self.binder("SelectSeq(?, LAMBDA $ : ?)", base, item, &Type::Bool, depth),
            1 => template("(? \\o ?)", [base, self.expr(&item.sequence(), depth)]),
            _ => template("Append(?, ?)", [base, self.expr(item, depth)]),
        };
        let s = self.fresh("s");
        let cut = if self.chance(50) {
            template("Tail(?)", [name(&s)])
        } else {
            template("SubSeq(?, 1, ?)", [name(&s), Expr::Int(self.pick(&[0, 1, 2]))])
        };
        let short = template("(? < ?)", [template("Len(?)", [name(&s)]), Expr::Int(3)]);
        let body = template("(IF ? THEN ? ELSE ?)", [short, name(&s), cut]);
        Expr::Let(
            Box::new(Definition {
                name: s,
                style: DefinitionKind::Plain,
                params: Vec::new(),
                body: longer,
            }),
            Box::new(body),
        )
    }
}

/// Wraps an integer into a small range, which keeps the state space small.
fn small(number: Expr) -> Expr {
    template("(? % ?)", [number, Expr::Int(3)])
}

fn has_part(whole: &Type, ty: &Type) -> bool {
    whole == ty
        || (whole, ty) == (&Type::Optional, &Type::Int)
        || !matches!(whole, Type::Set(_)) && whole.parts().iter().any(|part| has_part(part, ty))
}
