//! Random specs: their variables, actions and properties.

mod actions;
mod types;
mod values;

use self::types::{Domain, Type};
use crate::spec::{Definition, Expr, Spec, Style, bind, form, name};

/// What a spec may have beyond what the reference can judge.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flavour {
    Safety,
    /// Fairness and a temporal property.
    Temporal,
    /// A few expressions that may fail to evaluate.
    Faulty,
}

/// Something that an expression may mention.
#[derive(Clone)]
struct Known {
    expr: Expr,
    ty: Type,
    params: Vec<Type>,
    style: Style,
}

impl Known {
    fn value(text: &str, ty: &Type) -> Known {
        Known { expr: name(text), ty: ty.clone(), params: Vec::new(), style: Style::Plain }
    }
}

struct Generator {
    random: fastrand::Rng,
    variables: Vec<Type>,
    scope: Vec<Known>,
    /// The actions defined so far, each with one parameter for a process.
    actions: Vec<String>,
    /// Processes are named only by `self`, which every definition binds.
    symmetric: bool,
    /// How many more faults to plant.
    faults: u32,
    /// How many calls and selections enclose this expression.
    calls: u32,
    names: u32,
}

pub(crate) fn spec(seed: u64, flavour: Flavour) -> Spec {
    let mut random = fastrand::Rng::with_seed(seed);
    let symmetric = flavour != Flavour::Temporal && random.u8(..4) == 0;
    let (variables, scope, actions) = Default::default();
    Generator { random, variables, scope, actions, symmetric, faults: 0, calls: 0, names: 0 }
        .spec(flavour)
}

impl Generator {
    /// Draws `u32`s, so that a seed means the same spec on every platform.
    fn below(&mut self, limit: usize) -> usize {
        self.random.u32(..limit as u32) as usize
    }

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

    fn knowing<T>(
        &mut self,
        known: impl IntoIterator<Item = Known>,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.scope.len();
        self.scope.extend(known);
        let result = body(self);
        self.scope.truncate(outer);
        result
    }

    fn variable(&self, index: usize, primed: bool) -> Known {
        let expr = if primed { form("?'", [Expr::Variable(index)]) } else { Expr::Variable(index) };
        Known { expr, ..Known::value("", &self.variables[index]) }
    }

    fn for_processes(
        &mut self,
        quantifier: &'static str,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        bind(
            quantifier,
            "self",
            form("Procs", []),
            self.knowing([Known::value("self", &Type::Process)], body),
        )
    }

    fn spec(mut self, flavour: Flavour) -> Spec {
        const EXISTS: &str = "(\\E $ \\in ? : ?)";
        const FORALL: &str = "(\\A $ \\in ? : ?)";
        let plain = |name: &str, body| Definition {
            name: name.to_owned(),
            style: Style::Plain,
            params: Vec::new(),
            body,
        };
        self.variables = (0..2 + self.below(3)).map(|_| self.any_type(2)).collect();
        // With a program counter, behaviours are longer and can get stuck.
        let controlled = self.chance(60);
        let all: Vec<_> = (0..self.variables.len()).collect();
        let mut init = self.for_processes(EXISTS, |this| this.initial(0));
        if controlled {
            let start = bind("[$ \\in ? |-> ?]", "q", form("Procs", []), Expr::Int(0));
            init = form("(? /\\ ?)", [form("(? = ?)", [Expr::Variable(all.len()), start]), init]);
            self.variables.push(Type::Function(Domain::Processes, Box::new(Type::Int)));
        }
        let mut definitions = vec![plain("Init", init)];

        self.faults = if flavour == Flavour::Faulty { 2 } else { 0 };
        self.scope = (0..self.variables.len())
            .chain(all.clone())
            .map(|index| self.variable(index, false))
            .collect();
        for _ in 0..if self.symmetric { 0 } else { self.below(4) } {
            let depth = self.pick(&[2, 2, 3]);
            let (definition, known) = self.definition(depth);
            definitions.push(definition);
            self.scope.push(known);
        }
        let labels = 2 + self.below(3) as i32;
        for label in 0..labels {
            let body = self.knowing([Known::value("self", &Type::Process)], |this| {
                let action = this.action(&all, 2);
                if controlled {
                    form("(? /\\ ?)", [this.jump(label, labels), action])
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
        let next = steps.reduce(|a, b| form("(? \\/ ?)", [a, b])).unwrap();
        definitions.push(plain("Next", bind(EXISTS, "self", form("Procs", []), next)));

        if flavour != Flavour::Temporal && self.chance(60) {
            // True at the start, and often for a few steps more.
            let waiting = form(
                "(? = ?)",
                [form("?[?]", [Expr::Variable(all.len()), name("q")]), Expr::Int(0)],
            );
            let early = if controlled {
                bind(EXISTS, "q", form("Procs", []), waiting)
            } else {
                name("Init")
            };
            let either = |this: &mut Self| form("(? \\/ ?)", [this.guard(2), this.condition()]);
            let invariant = form("(? \\/ ?)", [early, self.for_processes(FORALL, either)]);
            definitions.push(plain("Inv", invariant));
        }
        if flavour != Flavour::Temporal && self.chance(40) {
            let variables = self.variables.clone().into_iter().enumerate();
            let bounds = variables.map(|(index, ty)| {
                form("(? \\in ?)", [Expr::Variable(index), self.type_set(&ty, true)])
            });
            definitions
                .push(plain("Bounded", bounds.reduce(|a, b| form("(? /\\ ?)", [a, b])).unwrap()));
        }
        if flavour != Flavour::Temporal && self.chance(20) {
            definitions
                .push(plain("Allowed", self.for_processes(EXISTS, |this| this.step_predicate())));
        }
        let temporal = flavour == Flavour::Temporal;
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
            form("vars", [])
        } else {
            Expr::Variable(self.below(self.variables.len()))
        };
        let kind = self.pick(&["WF_?(?)", "SF_?(?)"]);
        if self.chance(70) {
            return form(kind, [subscript, self.some_action()]);
        }
        let own = Expr::Call(self.pick(&self.actions.clone()), vec![name("self")]);
        bind("(\\A $ \\in ? : ?)", "self", form("Procs", []), form(kind, [subscript, own]))
    }

    /// A state predicate that mentions a variable. TLC refuses a temporal formula about a constant.
    fn condition(&mut self) -> Expr {
        let index = self.below(self.variables.len());
        let other = self.expr(&self.variables[index].clone(), 0);
        let own = form(self.pick(&["(? = ?)", "(? # ?)"]), [Expr::Variable(index), other]);
        if self.chance(50) {
            own
        } else {
            form(self.pick(&["(? /\\ ?)", "(? \\/ ?)"]), [own, self.guard(1)])
        }
    }

    fn property(&mut self) -> Expr {
        match self.below(10) {
            0 => form(
                "[][?]_vars",
                [form("(? \\/ ?)", [self.step_predicate(), self.step_predicate()])],
            ),
            1 => self.fairness(),
            2 => form(self.pick(&["[]<><<?>>_vars", "<>[][?]_vars"]), [self.some_action()]),
            _ => self.temporal(2),
        }
    }

    fn temporal(&mut self, depth: u32) -> Expr {
        match self.below(if depth == 0 { 4 } else { 8 }) {
            0 => form("(? ~> ?)", [self.condition(), self.condition()]),
            1..=3 => form(self.pick(&["(<>?)", "([]<>?)", "(<>[]?)"]), [self.condition()]),
            4 => form(self.pick(&["([]?)", "(<>?)", "(~?)"]), [self.temporal(depth - 1)]),
            5 => form("([](? => ?))", [self.condition(), form("([]?)", [self.condition()])]),
            _ => form(
                self.pick(&["(? /\\ ?)", "(? \\/ ?)", "(? => ?)"]),
                [self.temporal(depth - 1), self.temporal(depth - 1)],
            ),
        }
    }
}
