//! The types that keep a generated spec free of errors, and the simplest expressions of each.

use super::Generator;
use crate::spec::{Expr, bind, name, template};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Type {
    Bool,
    Int,
    Text,
    Process,
    /// A value is an integer or the model value `None`.
    Optional,
    Set(Box<Type>),
    Sequence(Box<Type>),
    Function(Domain, Box<Type>),
    Record(Box<[Type; 2]>),
    Pair(Box<[Type; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Domain {
    Processes,
    FromZero,
    FromOne,
    Booleans,
}

impl Domain {
    pub(super) fn set(self) -> Expr {
        match self {
            Domain::Processes => template("Procs", []),
            Domain::FromZero => template("(? .. ?)", [Expr::Int(0), Expr::Int(1)]),
            Domain::FromOne => template("(? .. ?)", [Expr::Int(1), Expr::Int(2)]),
            Domain::Booleans => template("BOOLEAN", []),
        }
    }

    pub(super) fn element(self) -> Type {
        match self {
            Domain::Processes => Type::Process,
            Domain::FromZero | Domain::FromOne => Type::Int,
            Domain::Booleans => Type::Bool,
        }
    }
}

impl Type {
    pub(super) fn set(&self) -> Type {
        Type::Set(Box::new(self.clone()))
    }

    pub(super) fn sequence(&self) -> Type {
        Type::Sequence(Box::new(self.clone()))
    }

    pub(super) fn parts(&self) -> &[Type] {
        match self {
            Type::Set(part) | Type::Sequence(part) | Type::Function(_, part) => {
                std::slice::from_ref(part)
            }
            Type::Record(parts) | Type::Pair(parts) => &parts[..],
            _ => &[],
        }
    }

    pub(super) fn mentions_processes(&self) -> bool {
        matches!(self, Type::Process | Type::Function(Domain::Processes, _))
            || self.parts().iter().any(Type::mentions_processes)
    }
}

impl Generator {
    pub(super) fn any_type(&mut self, depth: u32) -> Type {
        let part = |this: &mut Self| this.any_type(depth - 1);
        match self.below(if depth == 0 { 8 } else { 18 }) {
            0..=3 => Type::Int,
            4 => Type::Bool,
            5 => Type::Text,
            6 => Type::Process,
            7 => Type::Optional,
            8..=10 => part(self).set(),
            11 | 12 => part(self).sequence(),
            13..=15 => Type::Function(self.domain(), Box::new(part(self))),
            16 => Type::Record(Box::new([part(self), part(self)])),
            _ => Type::Pair(Box::new([part(self), part(self)])),
        }
    }

    pub(super) fn domain(&mut self) -> Domain {
        self.pick(&[
            Domain::Processes,
            Domain::Processes,
            Domain::FromZero,
            Domain::FromOne,
            Domain::Booleans,
        ])
    }

    /// Generates a constructor of the type, with operands of the given depth.
    pub(super) fn literal(&mut self, ty: &Type, depth: u32) -> Expr {
        match ty {
            Type::Bool => template(self.pick(&["TRUE", "FALSE"]), []),
            Type::Optional if self.chance(40) => template("None", []),
            Type::Optional => self.expr(&Type::Int, depth),
            Type::Int => Expr::Int(self.pick(&[0, 0, 1, 1, 2, 2, -1, 3])),
            Type::Text => template(self.pick(&["\"x\"", "\"y\"", "\"z\""]), []),
            Type::Process if self.symmetric => name("self"),
            Type::Process => template(self.pick(&["P1", "P2"]), []),
            Type::Set(element) => {
                self.listed(&["{}", "{?}", "{?, ?}", "{?, ?, ?}"], element, depth)
            }
            Type::Sequence(item) => self.listed(&["<<>>", "<<?>>", "<<?, ?>>"], item, depth),
            Type::Function(domain, result) => {
                self.binder("[$ \\in ? |-> ?]", domain.set(), &domain.element(), result, depth)
            }
            Type::Record(fields) => {
                let [a, b] = [0, 1].map(|field| self.expr(&fields[field], depth));
                if self.chance(50) {
                    template("[a |-> ?, b |-> ?]", [a, b])
                } else {
                    template("[b |-> ?, a |-> ?]", [b, a])
                }
            }
            Type::Pair(items) => {
                template("<<?, ?>>", [0, 1].map(|item| self.expr(&items[item], depth)))
            }
        }
    }

    fn listed(&mut self, templates: &[&'static str], item: &Type, depth: u32) -> Expr {
        let count = self.below(templates.len());
        Expr::Template(templates[count], (0..count).map(|_| self.expr(item, depth)).collect())
    }

    /// Generates a key that is certainly in the domain.
    pub(super) fn key(&mut self, domain: Domain, depth: u32) -> Expr {
        let key = self.expr(&domain.element(), depth);
        match domain {
            Domain::FromZero => template("(? % ?)", [key, Expr::Int(2)]),
            Domain::FromOne => {
                template("(? + ?)", [template("(? % ?)", [key, Expr::Int(2)]), Expr::Int(1)])
            }
            _ => key,
        }
    }

    /// Generates a set of the type's values that is too large to enumerate, and finite if
    /// `bounded`.
    pub(super) fn type_set(&mut self, ty: &Type, bounded: bool) -> Expr {
        let mut parts =
            ty.parts().iter().map(|part| self.type_set(part, bounded)).collect::<Vec<_>>();
        let integers = template("(? .. ?)", [Expr::Int(-1), Expr::Int(3)]);
        let set = match ty {
            Type::Bool => template("BOOLEAN", []),
            Type::Int if bounded => integers,
            Type::Int => template(self.pick(&["Nat", "Int"]), []),
            Type::Optional => {
                template("(? \\cup ?)", [template("{?}", [template("None", [])]), integers])
            }
            Type::Text => template(self.pick(&["Texts", "STRING"]), []),
            Type::Process => template("Procs", []),
            Type::Set(_) => Expr::Template("(SUBSET ?)", parts),
            Type::Sequence(_) if bounded => {
                let s = self.fresh("s");
                let short = template("(? < ?)", [template("Len(?)", [name(&s)]), Expr::Int(3)]);
                bind("{$ \\in ? : ?}", &s, Expr::Template("Seq(?)", parts), short)
            }
            Type::Sequence(_) => Expr::Template("Seq(?)", parts),
            Type::Function(domain, _) => template("[? -> ?]", [domain.set(), parts.remove(0)]),
            Type::Record(_) => Expr::Template("[a : ?, b : ?]", parts),
            Type::Pair(_) => Expr::Template("(? \\X ?)", parts),
        };
        match self.below(if bounded { 1 } else { 8 }) {
            1 => template("(? \\ ?)", [set, self.expr(&ty.set(), 0)]),
            2 => template("(? \\cup ?)", [set, self.expr(&ty.set(), 0)]),
            3 if matches!(set, Expr::Template("Nat" | "Int" | "Seq(?)", _)) => {
                self.binder("{$ \\in ? : ?}", set, ty, &Type::Bool, 1)
            }
            _ => set,
        }
    }
}
