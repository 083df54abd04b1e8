//! A type-directed generator of random specs, with their variables, actions and properties.

mod actions;
mod expressions;
mod types;

use self::types::{Domain, Type};
use crate::spec::{Definition, DefinitionKind, Expr, Spec, bind, name, template};

const EXISTS: &str = "(\\E $ \\in ? : ?)";
const FORALL: &str = "(\\A $ \\in ? : ?)";

/// This says what a spec may have beyond what the reference can judge.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SpecKind {
    Safety,
    /// The spec has fairness and a temporal property.
    Temporal,
    /// A few of its expressions may fail to evaluate.
    Faulty,
}

/// An expression may mention this variable, bound name or definition.
#[derive(Clone)]
struct ScopeEntry {
    expr: Expr,
    ty: Type,
    params: Vec<Type>,
    style: DefinitionKind,
}

impl ScopeEntry {
    fn value(text: &str, ty: &Type) -> ScopeEntry {
        ScopeEntry {
            expr: name(text),
            ty: ty.clone(),
            params: Vec::new(),
            style: DefinitionKind::Plain,
        }
    }
}

struct Generator {
    random: fastrand::Rng,
    variables: Vec<Type>,
    scope: Vec<ScopeEntry>,
    /// These actions have been defined so far, each with one parameter for a process.
    actions: Vec<String>,
    /// If this is set, processes are named only by `self`, which every definition binds.
    symmetric: bool,
    /// This many more expressions may be made to fail.
    errors_to_plant: u32,
    /// This many calls and selections enclose the current expression.
    calls: u32,
    names: u32,
}

pub(crate) fn spec(seed: u64, kind: SpecKind) -> Spec {
    let mut random = fastrand::Rng::with_seed(seed);
    let symmetric = kind != SpecKind::Temporal && random.u8(..4) == 0;
    Generator {
        random,
        variables: Vec::new(),
        scope: Vec::new(),
        actions: Vec::new(),
        symmetric,
        errors_to_plant: 0,
        calls: 0,
        names: 0,
    }
    .spec(kind)
}

impl Generator {
    /// Draws `u32`s, so that a seed means the same spec on every platform.
    fn below(&mut self, limit: usize) -> usize {
        self.random.u32(..limit as u32) as usize
    }

    /// Returns true with this probability.
    fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn one_of<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| self.pick(choices))
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}_{}", self.names)
    }

    /// Runs `body` with more entries in scope. Repeating an entry makes it likelier to be used.
    fn with_scope<T>(
        &mut self,
        entry: impl IntoIterator<Item = ScopeEntry>,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.scope.len();
        self.scope.extend(entry);
        let result = body(self);
        self.scope.truncate(outer);
        result
    }

    fn variable(&self, index: usize, primed: bool) -> ScopeEntry {
        let expr =
            if primed { template("?'", [Expr::Variable(index)]) } else { Expr::Variable(index) };
        ScopeEntry { expr, ..ScopeEntry::value("", &self.variables[index]) }
    }

    fn for_processes(
        &mut self,
        quantifier: &'static str,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        bind(
            quantifier,
            "self",
            template("Procs", []),
            self.with_scope([ScopeEntry::value("self", &Type::Process)], body),
        )
    }

    fn spec(mut self, kind: SpecKind) -> Spec {
        let plain = |name: &str, body| Definition {
            name: name.to_owned(),
            style: DefinitionKind::Plain,
            params: Vec::new(),
            body,
        };
        self.variables = (0..2 + self.below(3)).map(|_| self.any_type(2)).collect();
        // With a program counter, behaviours are longer and can get stuck.
        let has_pc = self.chance(60);
        let all: Vec<_> = (0..self.variables.len()).collect();
        let mut init = self.for_processes(EXISTS, |this| this.initial(0));
        if has_pc {
            let start = bind("[$ \\in ? |-> ?]", "q", template("Procs", []), Expr::Int(0));
            init = template(
                "(? /\\ ?)",
                [template("(? = ?)", [Expr::Variable(all.len()), start]), init],
            );
            self.variables.push(Type::Function(Domain::Processes, Box::new(Type::Int)));
        }
        let mut definitions = vec![plain("Init", init)];

        self.errors_to_plant = if kind == SpecKind::Faulty { 2 } else { 0 };
        self.scope = (0..self.variables.len())
            .chain(all.clone())
            .map(|index| self.variable(index, false))
            .collect();
        for _ in 0..if self.symmetric { 0 } else { self.below(4) } {
            let depth = self.pick(&[2, 2, 3]);
            let (definition, entry) = self.definition(depth);
            definitions.push(definition);
            self.scope.push(entry);
        }
        let labels = 2 + self.below(3) as i32;
        for label in 0..labels {
            let body = self.with_scope([ScopeEntry::value("self", &Type::Process)], |this| {
                let action = this.action(&all, 2);
                if has_pc {
                    template("(? /\\ ?)", [this.advance_pc(label, labels), action])
                } else {
                    action
                }
            });
            let action = self.fresh("Act");
            definitions
                .push(Definition { params: vec!["self".to_owned()], ..plain(&action, body) });
            self.actions.push(action);
        }
        let steps =
            self.actions.iter().map(|action| Expr::Call(action.clone(), vec![name("self")]));
        let next = steps.reduce(|a, b| template("(? \\/ ?)", [a, b])).unwrap();
        definitions.push(plain("Next", bind(EXISTS, "self", template("Procs", []), next)));

        if kind != SpecKind::Temporal && self.chance(60) {
            definitions.push(plain("Inv", self.invariant(has_pc)));
        }
        if kind != SpecKind::Temporal && self.chance(40) {
            definitions.push(plain("Bounded", self.constraint()));
        }
        if kind != SpecKind::Temporal && self.chance(20) {
            definitions
                .push(plain("Allowed", self.for_processes(EXISTS, |this| this.step_predicate())));
        }
        let temporal = kind == SpecKind::Temporal;
        Spec {
            processes: self.pick(&[2, 2, 3]),
            variables: self.variables.len(),
            definitions,
            fairness: (0..if temporal { self.below(4) } else { 0 })
                .map(|_| self.fairness())
                .collect(),
            property: temporal.then(|| self.property()),
            symmetric: self.symmetric,
            deadlock: !temporal && self.chance(50),
        }
    }

    /// Generates an invariant that is true at the start, and often for a few steps more.
    fn invariant(&mut self, has_pc: bool) -> Expr {
        let pc = template("?[?]", [Expr::Variable(self.variables.len() - 1), name("q")]);
        let waiting = template("(? = ?)", [pc, Expr::Int(0)]);
        let early =
            if has_pc { bind(EXISTS, "q", template("Procs", []), waiting) } else { name("Init") };
        let either = |this: &mut Self| template("(? \\/ ?)", [this.guard(2), this.condition()]);
        template("(? \\/ ?)", [early, self.for_processes(FORALL, either)])
    }

    /// Generates a state constraint that keeps each variable in a finite set.
    fn constraint(&mut self) -> Expr {
        let mut bounds = Vec::new();
        for (index, ty) in self.variables.clone().iter().enumerate() {
            bounds.push(template("(? \\in ?)", [Expr::Variable(index), self.type_set(ty, true)]));
        }
        bounds.into_iter().reduce(|a, b| template("(? /\\ ?)", [a, b])).unwrap()
    }

    fn some_action(&mut self) -> Expr {
        let action = self.pick(&self.actions.clone());
        if self.chance(25) {
            name("Next")
        } else {
            Expr::Call(action, vec![self.constant(&Type::Process)])
        }
    }

    fn fairness(&mut self) -> Expr {
        let subscript = if self.chance(80) {
            template("vars", [])
        } else {
            Expr::Variable(self.below(self.variables.len()))
        };
        let operator = self.pick(&["WF_?(?)", "SF_?(?)"]);
        if self.chance(70) {
            return template(operator, [subscript, self.some_action()]);
        }
        let own = Expr::Call(self.pick(&self.actions.clone()), vec![name("self")]);
        bind(
            "(\\A $ \\in ? : ?)",
            "self",
            template("Procs", []),
            template(operator, [subscript, own]),
        )
    }

    /// Generates a state predicate that mentions a variable. TLC refuses a temporal formula about a
    /// constant.
    fn condition(&mut self) -> Expr {
        let index = self.below(self.variables.len());
        let other = self.expr(&self.variables[index].clone(), 0);
        let own = template(self.pick(&["(? = ?)", "(? # ?)"]), [Expr::Variable(index), other]);
        if self.chance(50) {
            own
        } else {
            template(self.pick(&["(? /\\ ?)", "(? \\/ ?)"]), [own, self.guard(1)])
        }
    }

    fn property(&mut self) -> Expr {
        match self.below(10) {
            0 => template(
                "[][?]_vars",
                [template("(? \\/ ?)", [self.step_predicate(), self.step_predicate()])],
            ),
            1 => self.fairness(),
            2 => template(self.pick(&["[]<><<?>>_vars", "<>[][?]_vars"]), [self.some_action()]),
            _ => self.temporal(2),
        }
    }

    fn temporal(&mut self, depth: u32) -> Expr {
        match self.below(if depth == 0 { 4 } else { 8 }) {
            0 => template("(? ~> ?)", [self.condition(), self.condition()]),
            1..=3 => template(self.pick(&["(<>?)", "([]<>?)", "(<>[]?)"]), [self.condition()]),
            4 => template(self.pick(&["([]?)", "(<>?)", "(~?)"]), [self.temporal(depth - 1)]),
            5 => {
                template("([](? => ?))", [self.condition(), template("([]?)", [self.condition()])])
            }
            _ => template(
                self.pick(&["(? /\\ ?)", "(? \\/ ?)", "(? => ?)"]),
                [self.temporal(depth - 1), self.temporal(depth - 1)],
            ),
        }
    }
}
