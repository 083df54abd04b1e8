//! Resolves modules, with their EXTENDS, declarations, assumptions and theorems.

use interleave_syntax::ast::{self, Assumption, Name, Statement, Theorem, Unit};
use interleave_syntax::{Diagnostic, Span};

use super::scope::{ContextId, Entry, Environment, Meaning, ROOT, Role, SHARED, Scope, ScopeId};
use super::subexpression::Subexpression;
use super::{LevelBound, MODULE_DEPTH, Resolver};
use crate::{DefRole, ExprKind, Level, Named, ProofUnit, VarId, Variable, library};

/// A module is found together with the scope that precedes it, if it is nested.
pub(super) type FoundModule<'a> = (&'a ast::Module, Option<ScopeId>);

impl<'a> Resolver<'a> {
    pub(super) fn find_module(
        &self,
        name: &Name,
        from: Option<ScopeId>,
    ) -> Option<FoundModule<'a>> {
        let nested = from.and_then(|scope| self.scopes[scope.0].modules.get(name.text.as_str()));
        match nested {
            Some(&(module, outer)) => Some((module, Some(outer))),
            None => self.modules.named(name).map(|module| (module, None)),
        }
    }

    pub(super) fn imported_module(&mut self, name: &Name) -> Option<FoundModule<'a>> {
        let found = self.find_module(name, Some(self.env.scope));
        if found.is_none() {
            self.error(name.span, format!("the module `{}` is not visible here", name.text));
        }
        found
    }

    /// Returns the scope of `module` in a context, and resolves the module on its first use there.
    pub(super) fn module(
        &mut self,
        module: &'a ast::Module,
        outer: Option<ScopeId>,
        context: ContextId,
        at: Span,
    ) -> ScopeId {
        let in_closed_module = outer.is_none() && self.module_parameters((module, None)).is_empty();
        let context =
            if in_closed_module && self.is_shareable(module, context) { SHARED } else { context };
        if let Some(&scope) = self.contexts[context.0].resolved.get(&module.span) {
            return scope;
        }
        if self.closes_cycle(module, at) || !self.within_limits(at) {
            return ScopeId::default();
        }

        let mut inherited = outer.map_or_else(Scope::default, |outer| self.scopes[outer.0].clone());
        // A nested module sees the names around it, but does not pass them on.
        for entry in inherited.entries.values_mut() {
            entry.local = true;
        }
        let scope = self.new_scope(inherited);
        self.importing.push(module);
        self.depth += MODULE_DEPTH;
        let instance = self.contexts[context.0].instance;
        self.with_env(
            Environment {
                context,
                module: Some(module),
                instance,
                scope,
                in_closed_module,
                ..Environment::default()
            },
            |this| {
                for name in &module.extends {
                    this.extend(name);
                }
                for index in 0..module.units.len() {
                    this.unit(&module.units[index..]);
                    if this.proof_check.is_some() {
                        this.check_unit(module, index);
                    }
                }
            },
        );
        self.depth -= MODULE_DEPTH;
        self.importing.pop();
        self.contexts[context.0].resolved.insert(module.span, scope);
        self.module_scopes.entry(&module.name.text).or_insert(scope);
        scope
    }

    /// Returns whether a module without parameters needs no copy in `context`. It needs one in the
    /// root's context, which checks assumptions, and if it has an ENABLED, which belongs to its
    /// instance.
    fn is_shareable(&self, module: &ast::Module, context: ContextId) -> bool {
        let text = self.sources.text(module.span);
        let has_enabled =
            || ["ENABLED", "WF_", "SF_", "\\cdot", "⋅"].iter().any(|word| text.contains(word));
        self.sources.is_built_in(module.span.file)
            || context != ROOT
                && (self.contexts[SHARED.0].resolved.contains_key(&module.span) || !has_enabled())
    }

    fn closes_cycle(&mut self, module: &ast::Module, at: Span) -> bool {
        let Some(first) = self.importing.iter().position(|open| open.span == module.span) else {
            return false;
        };
        let names =
            self.importing[first..].iter().chain([&module]).map(|m| format!("`{}`", m.name.text));
        let message = format!("the module `{}` imports itself", module.name.text);
        let help = format!("break the cycle {}", names.collect::<Vec<_>>().join(", "));
        self.report(Diagnostic::error(at, message).with_help(help));
        self.aborted = true;
        true
    }

    fn extend(&mut self, name: &'a Name) {
        let Some((module, outer)) = self.imported_module(name) else { return };
        let scope = self.module(module, outer, self.env.context, name.span);
        for (exported, entry) in self.exports(module, scope) {
            self.import(exported, entry, name);
        }
        let nested = self.scopes[scope.0].modules.clone();
        self.scope().modules.extend(nested);
    }

    pub(super) fn exports(
        &self,
        module: &ast::Module,
        scope: ScopeId,
    ) -> Vec<(&'a str, Entry<'a>)> {
        let varies =
            self.sources.is_built_in(module.span.file) && !library::is_standard(&module.name.text);
        let exported = self.scopes[scope.0].entries.iter().filter(|(_, entry)| !entry.local);
        exported
            .map(|(name, entry)| {
                (*name, Entry { shadowable: entry.shadowable || varies, ..entry.clone() })
            })
            .collect()
    }

    /// Resolves the first of `units`.
    fn unit(&mut self, units: &'a [Unit]) {
        match &units[0] {
            Unit::Constants(constants) => {
                for constant in constants {
                    self.declare(&constant.name, Some(constant.arity));
                }
            }
            Unit::Variables(names) => {
                for name in names {
                    self.declare(name, None);
                }
            }
            Unit::Recursive(declarations) => self.declare_recursive(declarations, units, false),
            Unit::Definition(definition) => self.define(definition, false),
            Unit::Instance { local, instance } => self.unnamed_instance(instance, *local),
            Unit::Assumption(assumption) => self.assumption(assumption),
            Unit::Theorem(theorem) => self.theorem(theorem),
            Unit::Use(facts) => self.record_unit(facts, ProofUnit::Use),
            Unit::Hide(facts) => self.record_unit(facts, ProofUnit::Hide),
            Unit::Module(module) => {
                let preceding = self.scope().clone();
                let preceding = self.new_scope(preceding);
                self.scope().modules.insert(&module.name.text, (module, preceding));
            }
        }
    }

    /// Declares a constant, which has an arity, or a variable, which has none.
    fn declare(&mut self, name: &'a Name, arity: Option<usize>) {
        let known = self.context().declared.get(name.text.as_str()).cloned();
        let is_variable = |entry: &Entry| matches!(entry.meaning, Meaning::Variable(_));
        let entry = match known {
            Some(entry) if self.env.context != ROOT => entry,
            // Two extended modules may declare the same thing.
            Some(entry)
                if is_variable(&entry) == arity.is_none()
                    && entry.params.len() == arity.unwrap_or(0) =>
            {
                if self.lookup(&name.text).is_some_and(|first| first.span == entry.span) {
                    let warning = Diagnostic::warning(
                        name.span,
                        format!("`{}` is declared twice", name.text),
                    );
                    let warning =
                        self.point_to_definition(warning, entry.span, "first declared here");
                    self.report(warning);
                    return;
                }
                entry
            }
            _ => {
                let entry = self.new_declaration(name, arity);
                self.contexts[self.env.context.0].declared.insert(&name.text, entry.clone());
                entry
            }
        };
        self.export(
            name,
            Entry { role: Role::Declaration, local: false, shadowable: false, ..entry },
        );
    }

    fn new_declaration(&mut self, name: &Name, arity: Option<usize>) -> Entry<'a> {
        let Some(arity) = arity else {
            self.model.variables.push(Variable { name: name.text.clone(), span: name.span });
            return Entry::plain(
                Meaning::Variable(VarId(self.model.variables.len() as u32 - 1)),
                0,
                name.span,
            );
        };
        let def = self.new_def(name.text.clone(), name.span, false);
        self.def_mut(def).params = (0..arity).map(|_| self.new_local("_", 0)).collect();
        self.def_mut(def).role = DefRole::Constant;
        self.constants.push(def);
        Entry::plain(Meaning::Def { def, instance_params: 0, source: None }, arity, name.span)
    }

    /// Resolves an assumption. As in TLC, AXIOMs and those of instantiated modules are not checked.
    fn assumption(&mut self, assumption: &'a Assumption) {
        let recorded = self.record_assumption(assumption);
        let checked = self.env.context == ROOT && !assumption.axiom;
        let span = assumption.name.as_ref().map_or(assumption.body.span, |name| name.span);
        let expr = match &assumption.name {
            Some(name) => {
                let def = self.fact(name, Subexpression::Expr(&assumption.body));
                self.name_fact(recorded, def);
                if !checked {
                    return;
                }
                self.push(ExprKind::Call(def, Vec::new()), span)
            }
            None => self.with_instance_params(|this, _| this.expr(&assumption.body)),
        };
        if checked {
            let name = match &assumption.name {
                Some(name) => name.text.clone(),
                None => self.sources.text_on_one_line(span),
            };
            self.model.assumptions.push(Named { name, expr, span });
            let help =
                |_| Some("a condition on variables belongs under INVARIANT in the configuration");
            let rule = "an assumption must be about constants".to_owned();
            self.level_bounds.push(LevelBound { expr, level: Level::Constant, span, rule, help });
        }
    }

    fn theorem(&mut self, theorem: &'a Theorem) {
        // The name comes first, because a proof may refer to parts of its own theorem, as in `T!2`.
        let statement = Subexpression::from(&theorem.statement);
        let def = theorem.name.as_ref().map(|name| self.fact(name, statement));
        let recorded = self.record_theorem(theorem);
        if let Some(def) = def {
            self.name_fact(recorded, def);
        } else if let Statement::Formula(formula) = &theorem.statement
            && self.env.context == ROOT
        {
            self.expr(formula);
        }
    }
}
