//! Random initial predicates and actions.

use super::types::Type;
use super::{Generator, ScopeEntry};
use crate::spec::{Definition, DefinitionKind, Expr, bind, name, template};

impl Generator {
    /// Generates the conjuncts that move a process on from `label`. There is no action at the label
    /// `labels`.
    pub(super) fn advance_pc(&mut self, label: i32, labels: i32) -> Expr {
        let counter = self.variable(self.variables.len() - 1, false).expr;
        let here = template(
            "(? = ?)",
            [template("?[?]", [counter.clone(), name("self")]), Expr::Int(label)],
        );
        let here =
            if self.chance(25) { template("(? /\\ ?)", [here, self.guard(1)]) } else { here };
        let to = Expr::Int(if self.chance(20) { label + 1 } else { (label + 1) % labels });
        let moved = template("[? EXCEPT ![?] = ?]", [counter.clone(), name("self"), to]);
        template("(? /\\ ?)", [here, template("(? = ?)", [template("?'", [counter]), moved])])
    }

    pub(super) fn initial(&mut self, index: usize) -> Expr {
        let ty = self.variables[index].clone();
        let own = self.assignment(Expr::Variable(index), &ty, 1);
        if index + 1 == self.variables.len() {
            return own;
        }
        template(
            "(? /\\ ?)",
            [own, self.with_scope([self.variable(index, false)], |this| this.initial(index + 1))],
        )
    }

    fn assignment(&mut self, target: Expr, ty: &Type, depth: u32) -> Expr {
        if self.chance(75) {
            return template("(? = ?)", [target, self.expr(ty, depth)]);
        }
        let certain = template("{?}", [self.expr(ty, 0)]);
        template(
            "(? \\in ?)",
            [target, template("(? \\cup ?)", [self.expr(&ty.set(), depth), certain])],
        )
    }

    pub(super) fn guard(&mut self, depth: u32) -> Expr {
        if self.actions.is_empty() || self.chance(85) {
            return self.predicate(depth);
        }
        let action = self.pick(&self.actions.clone());
        let enabled =
            template("(ENABLED ?)", [Expr::Call(action, vec![self.constant(&Type::Process)])]);
        if self.chance(50) { template("(~?)", [enabled]) } else { enabled }
    }

    pub(super) fn step_predicate(&mut self) -> Expr {
        let ty = self.likely_type();
        match self.below(4) {
            0 => return template("(UNCHANGED (?))", [self.expr(&ty, 2)]),
            1 => {
                return template(
                    "(? # ?)",
                    [template("(?)'", [self.expr(&ty, 2)]), self.expr(&ty, 1)],
                );
            }
            _ => {}
        }
        let primed: Vec<_> =
            (0..self.variables.len()).map(|index| self.variable(index, true)).collect();
        self.with_scope(primed, |this| this.predicate(2))
    }

    /// Generates an action that gives each of `variables` its next value.
    pub(super) fn action(&mut self, variables: &[usize], depth: u32) -> Expr {
        let rest = |this: &mut Self| this.action(variables, depth - 1);
        match self.below(if depth == 0 { 1 } else { 15 }) {
            1 | 2 => template("(? /\\ ?)", [self.guard(1), rest(self)]),
            3 => template("(? \\/ ?)", [rest(self), rest(self)]),
            4 => {
                let choice = self.pick(&["(IF ? THEN ? ELSE ?)", "(CASE ? -> ? [] OTHER -> ?)"]);
                template(choice, [self.guard(1), rest(self), rest(self)])
            }
            5 | 6 => {
                let ty = self.likely_type();
                let bound = self.fresh("x");
                let set = self.expr(&ty.set(), 1);
                bind(
                    "(\\E $ \\in ? : ?)",
                    &bound,
                    set,
                    self.with_scope(vec![ScopeEntry::value(&bound, &ty); 2], rest),
                )
            }
            7 => self.let_in(2, rest),
            8 => {
                let guard = self.guard(1);
                let otherwise =
                    template("(? => ?)", [template("(~?)", [guard.clone()]), rest(self)]);
                template("(? /\\ ?)", [template("(? => ?)", [guard, rest(self)]), otherwise])
            }
            9 if self.chance(50) => {
                let bound = self.fresh("x");
                let set = template("{?, ?}", [self.expr(&Type::Int, 0), self.expr(&Type::Int, 0)]);
                bind(
                    "(\\A $ \\in ? : ?)",
                    &bound,
                    set,
                    self.with_scope([ScopeEntry::value(&bound, &Type::Int)], rest),
                )
            }
            9 => template("<<?>>_?", [rest(self), Expr::Variable(self.pick(variables))]),
            10 => {
                let param = self.fresh("A");
                let body = template("(? /\\ ?)", [self.guard(1), name(&param)]);
                self.through_operator(vec![param], body, |this| vec![rest(this)])
            }
            _ => self.assignments(variables, depth),
        }
    }

    /// Generates `LET Op(params) == body IN Op(arguments)`.
    fn through_operator(
        &mut self,
        params: Vec<String>,
        body: Expr,
        arguments: impl FnOnce(&mut Self) -> Vec<Expr>,
    ) -> Expr {
        let definition =
            Definition { name: self.fresh("Op"), style: DefinitionKind::Plain, params, body };
        let call = Expr::Call(definition.name.clone(), arguments(self));
        Expr::Let(Box::new(definition), Box::new(call))
    }

    fn assignments(&mut self, variables: &[usize], depth: u32) -> Expr {
        let mut rest = variables.to_vec();
        let index = rest.remove(self.below(rest.len()));
        let mut settled = vec![index];
        let ty = self.variables[index].clone();
        let next = self.variable(index, true).expr;
        let own = match self.below(10) {
            0..=1 if !rest.is_empty() => {
                settled.push(rest.remove(0));
                Expr::Template(
                    "(UNCHANGED <<?, ?>>)",
                    settled.iter().copied().map(Expr::Variable).collect(),
                )
            }
            0..=3 => template("(UNCHANGED ?)", [Expr::Variable(index)]),
            4..=7 if matches!(ty, Type::Function(..) | Type::Record(_)) => {
                let once = self.except(Expr::Variable(index), &ty, 2);
                template(
                    "(? = ?)",
                    [next, if self.chance(30) { self.except(once, &ty, 1) } else { once }],
                )
            }
            8 => {
                let params = vec![self.fresh("v"), self.fresh("e")];
                let body =
                    template("(? = ?)", [template("?'", [name(&params[0])]), name(&params[1])]);
                self.through_operator(params, body, |this| {
                    vec![Expr::Variable(index), this.expr(&ty, 2)]
                })
            }
            _ => self.assignment(next, &ty, 2),
        };
        let readable = if self.chance(40) { settled } else { Vec::new() };
        let primed: Vec<_> = readable.into_iter().map(|index| self.variable(index, true)).collect();
        self.with_scope(primed, |this| {
            if !rest.is_empty() {
                template("(? /\\ ?)", [own, this.action(&rest, depth.saturating_sub(1))])
            } else if this.chance(10) {
                template("(? /\\ ?)", [own, this.predicate(1)])
            } else {
                own
            }
        })
    }
}
