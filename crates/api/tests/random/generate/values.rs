//! Random expressions of a given type.

use super::types::Type;
use super::{Generator, Known};
use crate::spec::{Definition, Expr, Style, bind, form, name};

impl Generator {
    pub(super) fn expr(&mut self, ty: &Type, depth: u32) -> Expr {
        if self.faults > 0 && self.chance(2) {
            self.faults -= 1;
            return self.fault(ty);
        }
        if depth == 0 {
            let known = if self.chance(80) { self.known(ty, 0) } else { None };
            return known.unwrap_or_else(|| self.literal(ty, 0));
        }
        let depth = depth - 1;
        match self.below(20) {
            0..=3 => self.known(ty, depth).unwrap_or_else(|| self.particular(ty, depth)),
            4 => {
                let choice = self.pick(&["(IF ? THEN ? ELSE ?)", "(CASE ? -> ? [] OTHER -> ?)"]);
                form(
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
            _ => self.particular(ty, depth),
        }
    }

    /// A value of another type, or an operator outside its domain.
    fn fault(&mut self, ty: &Type) -> Expr {
        match self.below(4) {
            0 => form("Head(?)", [self.expr(&ty.sequence(), 0)]),
            1 => form("?[?]", [self.expr(&ty.sequence(), 0), self.expr(&Type::Int, 0)]),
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
        form: &'static str,
        set: Expr,
        element: &Type,
        result: &Type,
        depth: u32,
    ) -> Expr {
        let bound = self.fresh("x");
        bind(
            form,
            &bound,
            set,
            self.knowing([Known::value(&bound, element)], |this| this.expr(result, depth)),
        )
    }

    /// A variable, bound name or call, or a part of one.
    fn known(&mut self, ty: &Type, depth: u32) -> Option<Expr> {
        let usable =
            |known: &&Known| has_part(&known.ty, ty) && (known.params.is_empty() || self.calls < 2);
        let candidates: Vec<_> = self.scope.iter().filter(usable).cloned().collect();
        let known = self.one_of(&candidates)?;
        self.calls += 1;
        let value = self.call(&known, depth);
        let part = self.part(value, &known.ty, ty, depth);
        self.calls -= 1;
        part
    }

    pub(super) fn call(&mut self, known: &Known, depth: u32) -> Expr {
        let Expr::Call(callee, _) = &known.expr else { return known.expr.clone() };
        let mut arguments: Vec<_> =
            known.params.iter().map(|param| self.expr(param, depth)).collect();
        match known.style {
            Style::Plain => {}
            Style::HigherOrder => {
                let (param, ty) = (self.fresh("x"), &known.params[0]);
                let body = self
                    .knowing([Known::value(&param, ty)], |this| this.expr(&known.ty, depth + 1));
                arguments.insert(0, Expr::Lambda(param, Box::new(body)));
            }
            Style::Recursive => arguments[0] = small(arguments[0].clone()),
            Style::RecursiveFunction => {
                return Expr::Index(callee.clone(), Box::new(small(arguments.remove(0))));
            }
        }
        Expr::Call(callee.clone(), arguments)
    }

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
                let absent = form("(? = ?)", [value.clone(), form("None", [])]);
                Some(form("(IF ? THEN ? ELSE ?)", [absent, self.literal(ty, 0), value]))
            }
            Type::Function(domain, _) => {
                Some(form("?[?]", [value, self.key(*domain, depth.min(1))]))
            }
            Type::Record(_) => position.map(|position| form(["?.a", "?.b"][position], [value])),
            Type::Pair(_) => {
                position.map(|position| form("?[?]", [value, Expr::Int(position as i32 + 1)]))
            }
            Type::Sequence(item) => {
                let index = self.expr(&Type::Int, 0);
                let (guard, access) = match self.chance(50) {
                    true => (
                        form("(? # ?)", [value.clone(), form("<<>>", [])]),
                        form("Head(?)", [value]),
                    ),
                    false => {
                        let indices = form("(DOMAIN ?)", [value.clone()]);
                        (form("(? \\in ?)", [index.clone(), indices]), form("?[?]", [value, index]))
                    }
                };
                Some(form("(IF ? THEN ? ELSE ?)", [guard, access, self.constant(item)]))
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
        (self.scope, self.calls) = (scope, calls);
        constant
    }

    fn choose(&mut self, ty: &Type, depth: u32) -> Expr {
        let (set, bound) = (self.expr(&ty.set(), depth), self.fresh("x"));
        let test = self.knowing([Known::value(&bound, ty)], |this| this.expr(&Type::Bool, depth));
        let test = if self.chance(50) { test } else { form("TRUE", []) };
        let exists = bind("(\\E $ \\in ? : ?)", &bound, set.clone(), test.clone());
        form(
            "(IF ? THEN ? ELSE ?)",
            [exists, bind("(CHOOSE $ \\in ? : ?)", &bound, set, test), self.expr(ty, 0)],
        )
    }

    pub(super) fn let_in(&mut self, depth: u32, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (definition, known) = self.definition(depth);
        Expr::Let(Box::new(definition), Box::new(self.knowing([known.clone(), known], body)))
    }

    pub(super) fn definition(&mut self, depth: u32) -> (Definition, Known) {
        use Style::*;
        let (defined, ty) = (self.fresh("D"), self.likely_type());
        let style =
            self.pick(&[Plain, Plain, Plain, Plain, HigherOrder, Recursive, RecursiveFunction]);
        let types = match style {
            Plain => (0..self.below(3)).map(|_| self.likely_type()).collect(),
            HigherOrder => vec![self.likely_type()],
            _ => vec![Type::Int],
        };
        let mut params: Vec<_> = types.iter().map(|_| self.fresh("p")).collect();
        let mut inside: Vec<_> =
            params.iter().zip(&types).map(|(param, ty)| Known::value(param, ty)).collect();
        if style == HigherOrder {
            params.insert(0, self.fresh("F"));
            inside
                .extend(vec![Known { params: types.clone(), ..Known::value(&params[0], &ty) }; 3]);
        }
        let body = self.knowing(inside, |this| {
            if matches!(style, Plain | HigherOrder) {
                return this.expr(&ty, depth);
            }
            let less = form("(? - ?)", [name(&params[0]), Expr::Int(1)]);
            let before = match style {
                Recursive => Expr::Call(defined.clone(), vec![less]),
                _ => Expr::Index(defined.clone(), Box::new(less)),
            };
            // Wrapped, so that `call` does not take it for a name that still needs its arguments.
            let before = Known {
                expr: form("?[?]", [form("<<?>>", [before]), Expr::Int(1)]),
                ..Known::value("", &ty)
            };
            let (base, step) = (
                this.expr(&ty, 0),
                this.knowing(vec![before; 4], |this| this.expr(&ty, depth.max(1))),
            );
            form(
                "(IF ? THEN ? ELSE ?)",
                [form("(? = ?)", [name(&params[0]), Expr::Int(0)]), base, step],
            )
        });
        let known = Known { params: types, style, ..Known::value(&defined, &ty) };
        (Definition { name: defined, style, params, body }, known)
    }

    /// Mostly the type of something in scope, so that expressions depend on the state.
    pub(super) fn likely_type(&mut self) -> Type {
        let Some(mut ty) =
            self.one_of(&self.scope.clone()).map(|known| known.ty).filter(|_| self.chance(80))
        else {
            return self.any_type(1);
        };
        while !ty.parts().is_empty() && self.chance(50) {
            ty = self.pick(ty.parts());
        }
        ty
    }

    /// An operator that gives only values of this kind.
    fn particular(&mut self, ty: &Type, depth: u32) -> Expr {
        match ty {
            Type::Bool => self.predicate(depth),
            Type::Int => self.number(depth),
            Type::Set(element) => self.set(element, depth),
            Type::Sequence(item) if self.chance(70) => self.sequence(item, depth),
            Type::Function(domain, result) if self.chance(20) => form(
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
        let (mut operands, mut inner) = (vec![base], ty);
        while operands.len() == 1 || operands.len() == 2 && self.chance(60) {
            let position = self.below(inner.parts().len().max(1));
            operands.push(match inner {
                Type::Function(domain, _) => self.key(*domain, 0),
                Type::Record(_) => form(["\"a\"", "\"b\""][position], []),
                Type::Pair(_) => Expr::Int(position as i32 + 1),
                // Outside the domain, EXCEPT changes nothing.
                Type::Sequence(_) => self.expr(&Type::Int, 0),
                _ => break,
            });
            inner = &inner.parts()[position];
        }
        let outer = self.scope.clone();
        self.scope.retain(|known| !matches!(&known.expr, Expr::Call(name, _) if name == "@"));
        self.scope.extend(vec![Known::value("@", inner); 3]);
        operands.push(self.expr(inner, depth.max(1)));
        self.scope = outer;
        Expr::Form(
            if operands.len() == 3 { "[? EXCEPT ![?] = ?]" } else { "[? EXCEPT ![?][?] = ?]" },
            operands,
        )
    }

    fn two(&mut self, forms: &[&'static str], left: &Type, right: &Type, depth: u32) -> Expr {
        form(self.pick(forms), [self.expr(left, depth), self.expr(right, depth)])
    }

    pub(super) fn predicate(&mut self, depth: u32) -> Expr {
        let ty = self.likely_type();
        match self.below(14) {
            0 | 1 => self.two(
                &["(? /\\ ?)", "(? \\/ ?)", "(? => ?)", "(? <=> ?)"],
                &Type::Bool,
                &Type::Bool,
                depth,
            ),
            2 => form("(~?)", [self.expr(&Type::Bool, depth)]),
            3 | 4 => self.two(&["(? < ?)", "(? >= ?)"], &Type::Int, &Type::Int, depth),
            5 | 6 => self.two(&["(? \\in ?)", "(? \\notin ?)"], &ty, &ty.set(), depth),
            7 => form("(? \\in ?)", [self.expr(&ty, depth), self.type_set(&ty, false)]),
            8 => self.two(&["(? \\subseteq ?)"], &ty.set(), &ty.set(), depth),
            9 | 10 => {
                let (quantifier, set) = (
                    self.pick(&["(\\E $ \\in ? : ?)", "(\\A $ \\in ? : ?)"]),
                    self.expr(&ty.set(), depth),
                );
                self.binder(quantifier, set, &ty, &Type::Bool, depth)
            }
            _ => self.two(&["(? = ?)", "(? # ?)", "(? # ?)"], &ty, &ty, depth),
        }
    }

    fn number(&mut self, depth: u32) -> Expr {
        let ty = self.likely_type();
        let number = match self.below(8) {
            0 => form("Cardinality(?)", [self.expr(&ty.set(), depth)]),
            1 => form("Len(?)", [self.expr(&ty.sequence(), depth)]),
            2 => return form("(? \\div ?)", [self.expr(&Type::Int, depth), Expr::Int(2)]),
            3 | 4 => form("(? + ?)", [self.expr(&Type::Int, depth), Expr::Int(1)]),
            _ => self.two(&["(? + ?)", "(? - ?)", "(? * ?)"], &Type::Int, &Type::Int, depth),
        };
        if self.chance(90) { small(number) } else { number }
    }

    fn set(&mut self, element: &Type, depth: u32) -> Expr {
        let ty = element.set();
        match (self.below(12), element) {
            (0..=2, _) => self.two(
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
                let image =
                    self.knowing([Known::value(&bound, &from)], |this| this.expr(element, depth));
                bind("{? : $ \\in ?}", &bound, set, image)
            }
            (5, _) => form("(UNION ?)", [self.expr(&ty.set(), depth)]),
            (6, Type::Int) => {
                let items = self.likely_type().sequence();
                form("(DOMAIN ?)", [self.expr(&items, depth)])
            }
            (7, Type::Int) => {
                let wide = form("(? .. ?)", [Expr::Int(-5), Expr::Int(self.pick(&[5, 30]))]);
                self.binder("{$ \\in ? : ?}", wide, element, &Type::Bool, depth.max(1))
            }
            (7.., Type::Int) => self.two(&["(? .. ?)"], &Type::Int, &Type::Int, depth),
            (7.., Type::Bool) => form("BOOLEAN", []),
            (7.., Type::Text) => form("Texts", []),
            (7.., Type::Process) => form("Procs", []),
            (7.., Type::Set(inner)) => form("(SUBSET ?)", [self.expr(&inner.set(), depth)]),
            (7.., Type::Function(domain, result)) => {
                form("[? -> ?]", [domain.set(), self.expr(&result.set(), depth)])
            }
            (7.., Type::Record(parts)) => {
                self.two(&["[a : ?, b : ?]"], &parts[0].set(), &parts[1].set(), depth)
            }
            (7.., Type::Pair(parts)) => {
                self.two(&["(? \\X ?)"], &parts[0].set(), &parts[1].set(), depth)
            }
            (9.., Type::Sequence(item)) => {
                self.two(&["(? \\X ?)"], &item.set(), &item.set(), depth)
            }
            _ => self.literal(&ty, depth),
        }
    }

    fn sequence(&mut self, item: &Type, depth: u32) -> Expr {
        let base = self.expr(&item.sequence(), depth);
        let longer = match self.below(5) {
            0 => return self.binder("SelectSeq(?, LAMBDA $ : ?)", base, item, &Type::Bool, depth),
            1 => form("(? \\o ?)", [base, self.expr(&item.sequence(), depth)]),
            _ => form("Append(?, ?)", [base, self.expr(item, depth)]),
        };
        let s = self.fresh("s");
        let cut = match self.chance(50) {
            true => form("Tail(?)", [name(&s)]),
            false => form("SubSeq(?, 1, ?)", [name(&s), Expr::Int(self.pick(&[0, 1, 2]))]),
        };
        let short = form("(? < ?)", [form("Len(?)", [name(&s)]), Expr::Int(3)]);
        let body = form("(IF ? THEN ? ELSE ?)", [short, name(&s), cut]);
        Expr::Let(
            Box::new(Definition { name: s, style: Style::Plain, params: Vec::new(), body: longer }),
            Box::new(body),
        )
    }
}

fn small(number: Expr) -> Expr {
    form("(? % ?)", [number, Expr::Int(3)])
}

fn has_part(whole: &Type, ty: &Type) -> bool {
    whole == ty
        || (whole, ty) == (&Type::Optional, &Type::Int)
        || !matches!(whole, Type::Set(_)) && whole.parts().iter().any(|part| has_part(part, ty))
}
