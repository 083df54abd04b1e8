//! Resolves definitions, at the top of a module and in a LET.

use std::rc::Rc;

use interleave_syntax::Diagnostic;
use interleave_syntax::ast::{self, Declaration, Definition, DefinitionKind, Name, Unit};

use super::Resolver;
use super::scope::{DefinitionSyntax, Entry, Meaning, Role};
use super::subexpression::Subexpression;
use crate::sany::levels::Condition;
use crate::sany::violation;
use crate::{DefId, DefRole, ExprId, ExprKind, Level, LocalId};

struct OperatorBody {
    params: Vec<LocalId>,
    body: ExprId,
    declarative_body: Option<ExprId>,
}

impl<'a> Resolver<'a> {
    /// Runs `body` with fresh copies of the enclosing instances' parameters.
    pub(super) fn with_instance_params<T>(
        &mut self,
        body: impl FnOnce(&mut Self, Vec<LocalId>) -> T,
    ) -> T {
        let instance_params = self.context().params.clone();
        let instance_params: Vec<_> =
            instance_params.iter().map(|local| self.new_local(&local.name, local.arity)).collect();
        let mut env = self.env.clone();
        env.instance_params = instance_params.as_slice().into();
        self.with_env(env, |this| body(this, instance_params))
    }

    /// Runs `body` inside a new definition, and hands it the leading parameters.
    pub(super) fn in_definition<T>(
        &mut self,
        in_let: bool,
        body: impl FnOnce(&mut Self, Vec<LocalId>) -> T,
    ) -> T {
        if in_let {
            self.scoped(|this| body(this, Vec::new()))
        } else {
            self.with_instance_params(body)
        }
    }

    pub(super) fn let_units(&mut self, units: &'a [Unit]) {
        for (index, unit) in units.iter().enumerate() {
            match unit {
                Unit::Recursive(declarations) => {
                    self.declare_recursive(declarations, &units[index..], true)
                }
                Unit::Definition(definition) => self.define(definition, true),
                _ => {}
            }
        }
    }

    /// Makes RECURSIVE operators known before their definitions, which are among `following`.
    pub(super) fn declare_recursive(
        &mut self,
        declarations: &'a [Declaration],
        following: &'a [Unit],
        in_let: bool,
    ) {
        for Declaration { name, arity } in declarations {
            let definition = following.iter().find_map(|unit| match unit {
                Unit::Definition(definition) if definition.name.text == name.text => {
                    Some(definition)
                }
                _ => None,
            });
            let Some(definition) =
                definition.filter(|d| !matches!(d.kind, DefinitionKind::Instance { .. }))
            else {
                self.error(
                    name.span,
                    format!("`{}` is declared RECURSIVE but never defined", name.text),
                );
                self.add_name(name, Entry::plain(Meaning::Invalid, *arity, name.span), in_let);
                continue;
            };
            let (def, entry) = self.declare_definition(definition, in_let);
            if entry.params.len() != *arity {
                let count = entry.params.len();
                let message = format!(
                    "`{}` is declared with {} but defined with {count}",
                    name.text,
                    parameters(*arity)
                );
                self.report(
                    Diagnostic::error(name.span, message)
                        .with_related(definition.name.span, "defined here"),
                );
            }
            self.def_mut(def).recursive = true;
            self.check_recursive_parameters(definition, def);
            self.declared_recursive.insert(definition.name.span, def);
            self.add_name(name, entry, in_let);
        }
    }

    fn check_recursive_parameters(&mut self, definition: &Definition, def: DefId) {
        let DefinitionKind::Operator { params, .. } = &definition.kind else { return };
        let name = &definition.name;
        if self.sources.is_built_in(name.span.file) {
            return;
        }
        let message = format!("the recursive operator `{}` primes a parameter", name.text);
        let rule = "a RECURSIVE operator must not use a parameter under a prime, in UNCHANGED \
                    or as a subscript";
        self.require(Condition::Unprimed { def, arity: params.len() }, name.span, message, rule);
        if params.iter().any(|param| param.arity > 0) {
            let message = format!("the recursive operator `{}` takes an operator", name.text);
            let rule = "the parameters of a RECURSIVE operator must be values";
            self.violations.push(violation(name.span, message, rule));
        }
    }

    pub(super) fn define(&mut self, definition: &'a Definition, in_let: bool) {
        let name = &definition.name;
        let declared_recursive = self.declared_recursive.remove(&name.span);
        match &definition.kind {
            DefinitionKind::Instance { params, instance } => {
                let entry = self.named_instance(name, params, instance, in_let);
                self.add_name(name, Entry { local: definition.local, ..entry }, in_let);
            }
            DefinitionKind::Operator { params, body } => {
                if !in_let
                    && declared_recursive.is_none()
                    && self.define_natively(definition, params, body)
                {
                    return;
                }
                let resolved = self.operator_body(name, params, body, in_let);
                let def = declared_recursive.unwrap_or_else(|| {
                    let (def, entry) = self.declare_definition(definition, in_let);
                    self.add_name(name, entry, in_let);
                    def
                });
                self.set_body(def, resolved.params, resolved.body);
                self.def_mut(def).declarative_body = resolved.declarative_body;
            }
            DefinitionKind::Function { bounds, body } => {
                let def = declared_recursive.unwrap_or_else(|| {
                    let (def, entry) = self.declare_definition(definition, in_let);
                    self.add_name(name, entry, in_let);
                    def
                });
                let first = self.model.exprs.len();
                let (params, body) = self.in_definition(in_let, |this, instance_params| {
                    let (bounds, body) = this.binder(bounds, body);
                    (instance_params, this.push(ExprKind::Function(bounds, body), definition.span))
                });
                self.set_body(def, params, body);
                let mut parts = self.model.exprs[first..].iter();
                let recursive = parts
                    .any(|part| matches!(part.kind, ExprKind::Call(callee, _) if callee == def));
                let def = self.def_mut(def);
                def.is_function = true;
                def.recursive |= recursive;
            }
        }
    }

    /// Defines a named assumption or theorem. The body of an ASSUME ... PROVE is an error to
    /// evaluate.
    pub(super) fn fact(&mut self, name: &'a Name, statement: Subexpression<'a>) -> DefId {
        let (params, body) = match statement {
            Subexpression::Expr(formula) => {
                let resolved = self.operator_body(name, &[], formula, false);
                (resolved.params, resolved.body)
            }
            _ => self.with_instance_params(|this, instance_params| {
                let message = format!("`{}` is an ASSUME ... PROVE, which has no value", name.text);
                (instance_params, this.unsupported(name.span, Level::Constant, message, None))
            }),
        };
        let (def, entry) = self.new_entry(name, &[], Some(statement), false);
        self.set_body(def, params, body);
        self.def_mut(def).role = DefRole::Abbreviation;
        self.export(name, Entry { role: Role::Fact, ..entry });
        def
    }

    fn operator_body(
        &mut self,
        name: &Name,
        params: &'a [Declaration],
        body: &'a ast::Expr,
        in_let: bool,
    ) -> OperatorBody {
        let is_built_in = self.sources.is_built_in(name.span.file);
        let (declarative, body) = match &body.kind {
            ast::ExprKind::Call(marker, parts) if is_built_in && marker.text == "Computed" => {
                (parts.first(), parts.last().unwrap_or(body))
            }
            _ => (None, body),
        };
        self.in_definition(in_let, |this, mut all| {
            all.extend(this.bind_parameters(params));
            let declarative_body = declarative.map(|meaning| this.expr(meaning));
            let first = this.model.exprs.len();
            let body = this.expr(body);
            if is_built_in && !in_let {
                this.name_failures(first, name);
            }
            OperatorBody { params: all, body, declarative_body }
        })
    }

    fn declare_definition(
        &mut self,
        definition: &'a Definition,
        in_let: bool,
    ) -> (DefId, Entry<'a>) {
        let (def, entry) = match &definition.kind {
            DefinitionKind::Operator { params, body } => {
                self.new_entry(&definition.name, params, Some(Subexpression::Expr(body)), in_let)
            }
            DefinitionKind::Function { bounds, body } => self.new_entry(
                &definition.name,
                &[],
                Some(Subexpression::Function(bounds, body)),
                in_let,
            ),
            _ => self.new_entry(&definition.name, &[], None, in_let),
        };
        (def, Entry { local: definition.local, ..entry })
    }

    pub(super) fn new_entry(
        &mut self,
        name: &Name,
        params: &'a [Declaration],
        body: Option<Subexpression<'a>>,
        in_let: bool,
    ) -> (DefId, Entry<'a>) {
        let context = self.context();
        let (prefix, instance_params) =
            if in_let { ("", 0) } else { (context.prefix.as_str(), context.params.len()) };
        let def =
            self.new_def(format!("{prefix}{}", name.text), name.span, in_let || context.in_let);
        let source = body
            .map(|body| Rc::new(DefinitionSyntax { params, body, env: self.env.clone(), in_let }));
        let entry = Entry::new(
            Meaning::Def { def, instance_params, source },
            params.iter().map(|p| p.arity),
            name.span,
        );
        let overridden = !in_let && self.overridden.contains(name.text.as_str());
        (def, Entry { in_closed_module: self.env.in_closed_module, overridden, ..entry })
    }

    fn add_name(&mut self, name: &'a Name, entry: Entry<'a>, in_let: bool) {
        if in_let { self.bind(name, entry) } else { self.export(name, entry) }
    }
}

pub(super) fn parameters(count: usize) -> String {
    match count {
        0 => "no parameters".to_owned(),
        1 => "1 parameter".to_owned(),
        _ => format!("{count} parameters"),
    }
}
