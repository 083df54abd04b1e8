//! Checks SANY's rules for labels such as `name(x) :: e`.
//!
//! A label is reached from the nearest definition, named statement or label around it. It must be
//! the only one of its name there, and its parameters must be the names that are bound on the way.

use interleave_syntax::Diagnostic;
use interleave_syntax::ast::{
    Bound, Citation, DefinitionKind, Expr, ExprKind, Facts, Hypothesis, Instance, Module, Name,
    Proof, Statement, StepKind, Unit,
};

use super::violation;
use crate::ast_walk;

pub(super) fn check(module: &Module, warnings: &mut Vec<Diagnostic>) {
    let mut checker = LabelChecker { owner: None, forbidden: None, warnings };
    checker.units(&module.units);
}

/// An owner is a definition, named statement or label from which the labels inside it are reached.
#[derive(Default)]
struct Owner<'a> {
    labels: Vec<&'a Name>,
    bound_names: Vec<&'a Name>,
}

struct LabelChecker<'a, 'w> {
    owner: Option<Owner<'a>>,
    /// This describes the enclosing construct, if it allows no labels at all.
    forbidden: Option<&'static str>,
    warnings: &'w mut Vec<Diagnostic>,
}

impl<'a> LabelChecker<'a, '_> {
    /// Runs `check` inside a new owner if `is_named`, because only a name can lead to a label.
    fn inside(&mut self, is_named: bool, check: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.owner, is_named.then(Owner::default));
        check(self);
        self.owner = outer;
    }

    fn units(&mut self, units: &'a [Unit]) {
        for unit in units {
            match unit {
                Unit::Definition(definition) => match &definition.kind {
                    DefinitionKind::Operator { body, .. } => {
                        self.inside(true, |this| this.expr(body))
                    }
                    DefinitionKind::Function { bounds, body } => {
                        self.sets(bounds);
                        let names = bounds.iter().flat_map(ast_walk::bound_names);
                        self.inside(true, |this| this.binding(names, body));
                    }
                    DefinitionKind::Instance { instance, .. } => self.instance(instance),
                },
                Unit::Instance { instance, .. } => self.instance(instance),
                Unit::Assumption(assumption) => {
                    self.inside(assumption.name.is_some(), |this| this.expr(&assumption.body));
                }
                Unit::Theorem(theorem) => {
                    self.inside(theorem.name.is_some(), |this| {
                        this.statement(&theorem.statement, false)
                    });
                    self.proof(theorem.proof.as_ref());
                }
                Unit::Use(facts) | Unit::Hide(facts) => self.facts(facts),
                Unit::Module(module) => self.units(&module.units),
                Unit::Constants(_) | Unit::Variables(_) | Unit::Recursive(_) => {}
            }
        }
    }

    fn instance(&mut self, instance: &'a Instance) {
        for (_, value) in &instance.substitutions {
            self.expr(value);
        }
    }

    fn facts(&mut self, facts: &'a Facts) {
        for citation in &facts.facts {
            if let Citation::Expr(fact) = citation {
                self.expr(fact);
            }
        }
    }

    fn proof(&mut self, proof: Option<&'a Proof>) {
        match proof {
            Some(Proof::By(facts)) => self.facts(facts),
            Some(Proof::Steps(steps)) => {
                for step in steps {
                    self.inside(ast_walk::is_named_step(&step.name), |this| this.step(&step.kind));
                    self.proof(step.proof.as_ref());
                }
            }
            _ => {}
        }
    }

    fn step(&mut self, step: &'a StepKind) {
        match step {
            StepKind::Assert(statement) | StepKind::Suffices(statement) => {
                self.statement(statement, false)
            }
            StepKind::Case(formula) | StepKind::Have(formula) => self.expr(formula),
            StepKind::Pick(bounds, formula) => self.binder(bounds, formula),
            StepKind::Take(bounds) => self.sets(bounds),
            StepKind::Witness(witnesses) => self.exprs(witnesses),
            StepKind::Define(units) => self.units(units),
            StepKind::Instance(instance) => self.instance(instance),
            StepKind::Use(facts) | StepKind::Hide(facts) => self.facts(facts),
            StepKind::Qed => {}
        }
    }

    fn statement(&mut self, statement: &'a Statement, is_nested: bool) {
        let sequent = match statement {
            Statement::Formula(formula) => return self.expr(formula),
            Statement::AssumeProve(sequent) => sequent,
        };
        let check_parts = |this: &mut Self| {
            let outer = this.forbidden;
            for hypothesis in &sequent.hypotheses {
                match hypothesis {
                    Hypothesis::Fact(inner) => this.statement(inner, true),
                    Hypothesis::New { set, .. } => {
                        this.exprs(set);
                        if is_nested {
                            this.forbidden = Some("the scope of a NEW in a nested ASSUME");
                        }
                    }
                }
            }
            this.expr(&sequent.goal);
            this.forbidden = outer;
        };
        match &sequent.label {
            Some(label) => {
                self.label(label, &[]);
                self.inside(true, check_parts);
            }
            None => check_parts(self),
        }
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        for expr in exprs {
            self.expr(expr);
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        if let Some((bounds, body)) = ast_walk::binder(expr) {
            return self.binder(bounds, body);
        }
        match &expr.kind {
            ExprKind::Label { name, params, body } => {
                self.label(name, params);
                self.inside(true, |this| this.expr(body));
            }
            ExprKind::Lambda(names, body) => self.binding(names, body),
            ExprKind::Let(units, body) => {
                self.units(units);
                self.expr(body);
            }
            ExprKind::Except(base, updates) => {
                self.expr(base);
                for update in updates {
                    self.exprs(&update.path);
                    let outer = self.forbidden.replace("the new value of an EXCEPT");
                    self.expr(&update.value);
                    self.forbidden = outer;
                }
            }
            _ => self.exprs(ast_walk::children(expr)),
        }
    }

    fn sets(&mut self, bounds: &'a [Bound]) {
        self.exprs(bounds.iter().filter_map(|bound| bound.set.as_ref()));
    }

    fn binder(&mut self, bounds: &'a [Bound], body: &'a Expr) {
        self.sets(bounds);
        self.binding(bounds.iter().flat_map(ast_walk::bound_names), body);
    }

    fn binding(&mut self, names: impl IntoIterator<Item = &'a Name>, body: &'a Expr) {
        let Some(owner) = &mut self.owner else { return self.expr(body) };
        let outer_count = owner.bound_names.len();
        owner.bound_names.extend(names);
        self.expr(body);
        if let Some(owner) = &mut self.owner {
            owner.bound_names.truncate(outer_count);
        }
    }

    fn label(&mut self, label: &'a Name, params: &[Name]) {
        let mut warn = |problem: String, rule: &str| {
            let message = format!("the label `{}` {problem}", label.text);
            self.warnings.push(violation(label.span, message, rule));
        };
        if let Some(construct) = self.forbidden {
            return warn(format!("stands in {construct}"), "no label is allowed there");
        }
        let Some(owner) = &mut self.owner else {
            let rule = "a label belongs in a definition, or in a named theorem, assumption or step";
            return warn("is in nothing that has a name".to_owned(), rule);
        };
        if owner.labels.iter().any(|earlier| earlier.text == label.text) {
            warn("is used twice".to_owned(), "the labels of one definition must differ");
        }
        owner.labels.push(label);

        let rule = "a label's parameters are exactly the names that are bound around it, \
                    inside its definition or the enclosing label";
        for (index, param) in params.iter().enumerate() {
            if params[..index].iter().any(|earlier| earlier.text == param.text) {
                warn(format!("has the parameter `{}` twice", param.text), rule);
            } else if owner.bound_names.iter().all(|name| name.text != param.text) {
                warn(format!("must not have the parameter `{}`", param.text), rule);
            }
        }
        for name in &owner.bound_names {
            if params.iter().all(|param| param.text != name.text) {
                warn(format!("lacks the parameter `{}`", name.text), rule);
            }
        }
    }
}
