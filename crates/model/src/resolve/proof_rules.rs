//! Checks SANY's rules for proofs, and for whatever else resolving a spec for a check passes over.
//!
//! This is a second pass with a resolver of its own, whose model is thrown away. Like SANY, it
//! takes every module by itself, with its own constants and variables. No check depends on these
//! parts, so the errors in them become warnings.

use std::collections::HashSet;

use interleave_syntax::ast::{self, Config, Hypothesis, Name, Proof, Statement, StepKind, Unit};
use interleave_syntax::{Diagnostic, Severity, Span};

use super::call::Target;
use super::scope::{ContextId, Entry, InstanceContext, Meaning, Role, ScopeId};
use super::subexpression::Subexpression;
use super::{PLACEHOLDER, Resolver};
use crate::levels::Levels;
use crate::modules::Modules;
use crate::sany::levels::Condition;
use crate::{ExprId, ExprKind, Level, Sources, ast_walk, sany};

#[derive(Default)]
pub(super) struct ProofCheck {
    /// A module that several others extend is resolved for each, but checked once.
    checked_units: HashSet<(Span, usize)>,
    /// This is the fact being cited, which alone may be an ASSUME ... PROVE.
    pub(super) cited: Span,
}

/// Returns the warnings for the user's modules, of which the first is the spec's own.
pub(crate) fn check_proofs(
    modules: &Modules,
    sources: &Sources,
    written: &[&ast::Module],
) -> Vec<Diagnostic> {
    let config = Config::default();
    let mut resolver = Resolver::new(modules, sources, &config);
    resolver.proof_check = Some(ProofCheck::default());
    resolver.root();
    for module in written {
        let is_checked = |context: &InstanceContext| {
            context.instance.is_none() && context.resolved.contains_key(&module.span)
        };
        if !resolver.contexts.iter().any(is_checked) {
            resolver.check_module_alone(module, None);
        }
    }
    if resolver.aborted {
        return Vec::new();
    }

    let mut levels = Levels::default();
    levels.assign(&mut resolver.model);
    let errors =
        [levels.errors(&resolver.model), resolver.level_bound_errors(), resolver.diagnostics];
    let mut warnings: Vec<_> =
        errors.into_iter().flatten().filter(Diagnostic::is_error).map(as_violation).collect();
    warnings.extend(resolver.violations);
    warnings.extend(sany::levels::check(&resolver.model, &mut levels, &resolver.deferred_rules));
    warnings
}

fn as_violation(error: Diagnostic) -> Diagnostic {
    let help = match &error.help {
        Some(help) => format!("TLC refuses this: {help}"),
        None => "TLC refuses this, though no check uses it".to_owned(),
    };
    Diagnostic { severity: Severity::Warning, help: Some(help), ..error }
}

impl<'a> Resolver<'a> {
    fn check_module_alone(&mut self, module: &'a ast::Module, outer: Option<ScopeId>) {
        self.contexts.push(InstanceContext::default());
        self.module(module, outer, ContextId(self.contexts.len() - 1), module.name.span);
    }

    /// Checks what is left of a unit that has just been resolved.
    pub(super) fn check_unit(&mut self, module: &'a ast::Module, index: usize) {
        let is_written = !self.sources.is_built_in(module.span.file);
        let Some(check) = &mut self.proof_check else { return };
        if !is_written
            || self.env.instance.is_some()
            || !check.checked_units.insert((module.span, index))
        {
            return;
        }
        match &module.units[index] {
            Unit::Assumption(assumption) => {
                let condition = Condition::AtMost(self.expr(&assumption.body), Level::Constant);
                let rule = "an ASSUME or AXIOM must be about constants";
                self.require(
                    condition,
                    assumption.body.span,
                    "this assumption is not a constant",
                    rule,
                );
            }
            Unit::Theorem(theorem) => self.scoped(|this| {
                let parts = this.check_statement(&theorem.statement);
                this.check_proof(theorem.proof.as_ref(), &parts);
            }),
            Unit::Use(facts) => self.check_citations(facts),
            Unit::Hide(facts) => self.check_hidden(facts),
            Unit::Module(nested) => {
                if let Some((_, outer)) = self.find_module(&nested.name, Some(self.env.scope)) {
                    self.check_module_alone(nested, outer);
                }
            }
            _ => {}
        }
    }

    /// Returns the parts that decide the statement's level, and leaves its NEW names bound.
    fn check_statement(&mut self, statement: &'a Statement) -> Vec<ExprId> {
        let sequent = match statement {
            Statement::Formula(formula) => return vec![self.expr(formula)],
            Statement::AssumeProve(sequent) => sequent,
        };
        let mut parts = Vec::new();
        for hypothesis in &sequent.hypotheses {
            match hypothesis {
                Hypothesis::Fact(inner) => {
                    parts.extend(self.scoped(|this| this.check_statement(inner)))
                }
                Hypothesis::New { level, declaration, set } => {
                    parts.extend(set.as_ref().map(|set| self.check_value(set)));
                    let local = self.bind_new(declaration, *level);
                    parts.push(self.local_as_argument(local, declaration.name.span));
                }
            }
        }
        parts.push(self.expr(&sequent.goal));
        parts
    }

    /// Resolves a set or a witness.
    fn check_value(&mut self, value: &'a ast::Expr) -> ExprId {
        let expr = self.expr(value);
        let rule = "a set or a witness must be a value";
        self.require(
            Condition::AtMost(expr, Level::Action),
            value.span,
            "this is a temporal formula",
            rule,
        );
        expr
    }

    /// Checks the proof of a statement with the parts in `goal`.
    fn check_proof(&mut self, proof: Option<&'a Proof>, goal: &[ExprId]) {
        match proof {
            Some(Proof::By(facts)) => self.check_citations(facts),
            Some(Proof::Steps(steps)) => self.with_env(self.env.clone(), |this| {
                this.env.except_value = None;
                for step in steps {
                    this.check_step(step, goal);
                    // In the next step, `@` is the right side of this one.
                    this.env.except_value = Some(this.new_local("@", 0));
                }
            }),
            _ => {}
        }
    }

    fn check_step(&mut self, step: &'a ast::ProofStep, goal: &[ExprId]) {
        let proof = step.proof.as_ref();
        let entry = self.step_entry(step);
        if ast_walk::is_named_step(&step.name) {
            if step.name.text.starts_with("<*>") || step.name.text.starts_with("<+>") {
                let message = "a step with the level `<*>` or `<+>` has a name";
                let rule = "only a step whose level is a number can have one";
                self.violations.push(sany::violation(step.name.span, message, rule));
            }
            if let Some(earlier) = self.lookup(&step.name.text) {
                let message = format!("there is already a step `{}`", step.name.text);
                let warning = Diagnostic::warning(step.name.span, message);
                self.violations
                    .push(warning.with_related(earlier.span, "this one has the same name"));
            }
            self.bind_unchecked(&step.name.text, entry);
        }
        match &step.kind {
            StepKind::Assert(statement) => self.scoped(|this| {
                let parts = this.check_statement(statement);
                this.check_proof(proof, &parts);
            }),
            StepKind::Suffices(statement) => {
                // The NEW names are for the steps that follow, not for this one's proof.
                let outer = self.env.binding;
                let parts = self.check_statement(statement);
                let after = std::mem::replace(&mut self.env.binding, outer);
                self.check_proof(proof, &parts);
                self.env.binding = after;
            }
            StepKind::Case(condition) => {
                let condition = self.expr(condition);
                self.require_constant_step("CASE", &[condition], goal);
                self.check_proof(proof, &[goal, &[condition]].concat());
            }
            StepKind::Pick(bounds, formula) => {
                let (resolved, formula) = self.binder(bounds, formula);
                let sets: Vec<_> = resolved.iter().filter_map(|bound| bound.set).collect();
                self.require_constant_step("PICK", &sets, &[formula]);
                self.check_proof(proof, &[formula]);
                self.bind_bounds(bounds);
            }
            StepKind::Have(formula) => {
                let formula = self.expr(formula);
                self.require_constant_step("HAVE", &[formula], goal);
                self.check_proof(proof, &[formula]);
            }
            StepKind::Take(bounds) => {
                let sets = bounds.iter().filter_map(|bound| bound.set.as_ref());
                let sets: Vec<_> = sets.map(|set| self.check_value(set)).collect();
                self.require_constant_step("TAKE", &sets, goal);
                self.bind_bounds(bounds);
                self.check_proof(proof, &[]);
            }
            StepKind::Witness(witnesses) => {
                let witnesses: Vec<_> =
                    witnesses.iter().map(|witness| self.check_value(witness)).collect();
                self.require_constant_step("WITNESS", &witnesses, goal);
                self.check_proof(proof, &[]);
            }
            StepKind::Define(units) => self.let_units(units),
            StepKind::Instance(instance) => self.bind_instance(instance),
            StepKind::Use(facts) => self.check_citations(facts),
            StepKind::Hide(facts) => self.check_hidden(facts),
            StepKind::Qed => self.check_proof(proof, goal),
        }
    }

    /// Makes what a step's name stands for. Only a step that is a formula has a value.
    fn step_entry(&mut self, step: &'a ast::ProofStep) -> Entry<'a> {
        let role = match &step.kind {
            StepKind::Assert(Statement::Formula(formula)) => {
                let (def, entry) =
                    self.new_entry(&step.name, &[], Some(Subexpression::Expr(formula)), true);
                let body = self.expr(formula);
                self.set_body(def, Vec::new(), body);
                return Entry { role: Role::Fact, ..entry };
            }
            StepKind::Define(_) => Role::Definition,
            StepKind::Instance(_) | StepKind::Use(_) | StepKind::Hide(_) => Role::Declaration,
            _ => Role::Fact,
        };
        Entry { role, ..Entry::plain(Meaning::Invalid, 0, step.name.span) }
    }

    fn require_constant_step(&mut self, keyword: &str, exprs: &[ExprId], goal: &[ExprId]) {
        for &expr in exprs {
            let condition = Condition::ConstantIfTemporal { expr, goal: goal.to_vec() };
            let message = format!("this part of a {keyword} step is not a constant");
            let rule = "with a temporal goal, CASE, HAVE, TAKE, WITNESS and the sets of PICK \
                        must be constants";
            self.require(condition, self.model[expr].span, message, rule);
        }
    }

    fn bind_bounds(&mut self, bounds: &'a [ast::Bound]) {
        for name in bounds.iter().flat_map(ast_walk::bound_names) {
            self.bind_local(name, 0);
        }
    }

    /// Brings the definitions of an INSTANCE step into scope for the rest of the proof.
    fn bind_instance(&mut self, instance: &'a ast::Instance) {
        let Some((module, scope)) = self.instantiate(None, &[], instance, true) else { return };
        for (name, entry) in self.exports(module, scope) {
            if entry.role != Role::Declaration && self.lookup(name).is_none() {
                self.bind_unchecked(name, entry);
            }
        }
    }

    pub(super) fn step_as_expression(&mut self, name: &'a Name) -> ExprId {
        match self.lookup_step(name).map(|entry| entry.meaning) {
            Some(Meaning::Def { def, .. }) => self.push(ExprKind::Call(def, Vec::new()), name.span),
            Some(_) => {
                let error = Diagnostic::error(
                    name.span,
                    format!("the step `{}` is not an expression", name.text),
                );
                self.report(error.with_help("only a step that is a plain formula has a value"))
            }
            None => PLACEHOLDER,
        }
    }

    pub(super) fn lookup_step(&mut self, name: &Name) -> Option<Entry<'a>> {
        let entry = self.lookup(&name.text).cloned();
        if entry.is_none() {
            let error =
                Diagnostic::error(name.span, format!("there is no step `{}` here", name.text));
            self.report(error.with_help(
                "a proof sees the earlier steps of its own level and of the enclosing levels",
            ));
        }
        entry
    }

    /// Refuses an ASSUME ... PROVE as an expression. Its parts may use its NEW names, so they are
    /// not resolved from outside.
    pub(super) fn check_assume_prove_reference(&mut self, target: &Target, span: Span) -> ExprId {
        let is_cited = self.proof_check.as_ref().is_some_and(|check| check.cited == span);
        if target.rest.is_empty() && !is_cited {
            let message =
                format!("`{}` is an ASSUME ... PROVE, not an expression", target.name.text);
            self.report(
                Diagnostic::error(span, message)
                    .with_help("it can only be cited, after BY, USE or HIDE"),
            );
        }
        PLACEHOLDER
    }
}
