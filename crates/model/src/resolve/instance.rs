//! Resolves an INSTANCE, by substituting for the module's constants and variables.

use std::collections::HashMap;
use std::rc::Rc;

use interleave_syntax::ast::{self, Declaration, Instance, Name, Unit};
use interleave_syntax::{Diagnostic, Span};

use super::definition::parameters;
use super::module::FoundModule;
use super::scope::{ContextId, Entry, InstanceContext, Meaning, Role, ScopeId};
use super::{LevelBound, Resolver};
use crate::sany::levels::Condition;
use crate::suggestions::closest_name;
use crate::{DefRole, ExprId, ExprKind, InstanceId, Level, Local, ast_walk};

/// An instance's own tables count this much towards the limit on size.
const INSTANCE_SIZE: usize = 100;

/// A parameter of a module is one of its constants or variables.
#[derive(Clone, Copy)]
pub(super) struct Parameter<'a> {
    name: &'a Name,
    arity: usize,
    is_variable: bool,
}

impl<'a> Resolver<'a> {
    /// Lists a module's parameters, with those of the modules that it extends first.
    pub(super) fn module_parameters(&mut self, found: FoundModule<'a>) -> Rc<[Parameter<'a>]> {
        if let Some(known) = self.parameters.get(&found.0.span) {
            return known.clone();
        }
        let mut all: Vec<Parameter> = Vec::new();
        let mut entered = std::collections::HashSet::new();
        let mut stack = vec![(found, false)];
        while let Some(((module, outer), leaving)) = stack.pop() {
            if leaving {
                all.extend(module.units.iter().flat_map(declared));
            } else if entered.insert(module.span) {
                stack.push(((module, outer), true));
                let extended =
                    module.extends.iter().rev().filter_map(|name| self.find_module(name, outer));
                stack.extend(extended.map(|found| (found, false)));
            }
        }
        let all: Rc<[_]> = all.into();
        self.parameters.insert(found.0.span, all.clone());
        all
    }

    pub(super) fn unnamed_instance(&mut self, instance: &'a Instance, local: bool) {
        let Some((module, scope)) = self.instantiate(None, &[], instance, false) else { return };
        for (name, mut entry) in self.exports(module, scope) {
            if entry.role != Role::Declaration {
                if local || !entry.in_closed_module {
                    entry.copied_by = vec![instance.span];
                }
                self.import(name, Entry { local, ..entry }, &instance.module);
            }
        }
    }

    pub(super) fn named_instance(
        &mut self,
        name: &'a Name,
        params: &'a [Declaration],
        instance: &'a Instance,
        in_let: bool,
    ) -> Entry<'a> {
        let meaning = match self.instantiate(Some(name), params, instance, in_let) {
            Some((_, scope)) => {
                Meaning::Instance { scope, instance_params: self.context().params.len() }
            }
            None => Meaning::Invalid,
        };
        Entry {
            in_closed_module: self.env.in_closed_module,
            ..Entry::new(meaning, params.iter().map(|p| p.arity), name.span)
        }
    }

    pub(super) fn instantiate(
        &mut self,
        name: Option<&Name>,
        params: &'a [Declaration],
        instance: &'a Instance,
        in_let: bool,
    ) -> Option<(&'a ast::Module, ScopeId)> {
        let (module, outer) = self.imported_module(&instance.module)?;
        let enclosing = self.context();
        let first = enclosing.params.len();
        let own = params.iter().map(|param| Local {
            name: param.name.text.clone(),
            arity: param.arity,
            level: Level::Constant,
        });
        let id = ContextId(self.contexts.len());
        let context = InstanceContext {
            prefix: format!(
                "{}{}",
                enclosing.prefix,
                name.map_or(String::new(), |name| format!("{}!", name.text))
            ),
            instance: Some(InstanceId(id.0 as u32)),
            params: enclosing.params.iter().cloned().chain(own).collect(),
            in_let: in_let || enclosing.in_let,
            enclosing: Some(self.env.context),
            ..InstanceContext::default()
        };
        self.contexts.push(context);

        // The substitutions see the names around the INSTANCE, but are definitions of the new
        // context.
        let mut env = self.env.clone();
        env.context = id;
        self.contexts[id.0].declared = self.with_env(env, |this| {
            for (index, param) in params.iter().enumerate() {
                this.bind(
                    &param.name,
                    Entry::plain(
                        Meaning::InstanceParam(first + index),
                        param.arity,
                        param.name.span,
                    ),
                );
            }
            this.substitution((module, outer), instance, id)
        });
        Some((module, self.module(module, outer, id, instance.module.span)))
    }

    fn substitution(
        &mut self,
        found: FoundModule<'a>,
        instance: &'a Instance,
        id: ContextId,
    ) -> HashMap<&'a str, Entry<'a>> {
        let parameters = self.module_parameters(found);
        self.size += INSTANCE_SIZE + parameters.len();
        self.check_targets(&parameters, instance);
        let has_variables = parameters.iter().any(|parameter| parameter.is_variable);
        let is_modal = !has_variables
            && !parameters.is_empty()
            && ast_walk::has_modal_operator(&found.0.units);
        let mut declared = HashMap::new();
        let mut variables = 0;
        for parameter in parameters.iter() {
            let name = parameter.name.text.as_str();
            if declared.contains_key(name) {
                continue;
            }
            let given = instance.substitutions.iter().find(|(target, _)| target.text == name);
            let (mut entry, span) = match given {
                Some((target, value)) => {
                    (self.explicit_substitute(target, value, parameter.arity), value.span)
                }
                None => (self.implicit_substitute(parameter, instance), instance.module.span),
            };
            if has_variables && parameter.arity == 0 {
                self.bound_substitute_level(parameter, &entry, span);
            } else if parameter.arity > 0 || is_modal {
                self.check_constant_substitute(parameter, &entry, span, has_variables || is_modal);
            }
            if parameter.is_variable {
                let instance = InstanceId(id.0 as u32);
                let value = Rc::new(entry);
                entry = Entry::plain(
                    Meaning::Mapped { instance, index: variables, value },
                    0,
                    parameter.name.span,
                );
                variables += 1;
            }
            declared.insert(name, entry);
        }
        declared
    }

    fn check_targets(&mut self, parameters: &[Parameter], instance: &Instance) {
        let names = || parameters.iter().map(|parameter| parameter.name.text.as_str());
        for (index, (target, _)) in instance.substitutions.iter().enumerate() {
            if !names().any(|name| name == target.text) {
                let message = format!(
                    "`{}` has no constant or variable `{}`",
                    instance.module.text, target.text
                );
                let help = closest_name(&target.text, names())
                    .map(|near| format!("did you mean `{near}`?"));
                self.report(Diagnostic { help, ..Diagnostic::error(target.span, message) });
            } else if instance.substitutions[..index]
                .iter()
                .any(|(earlier, _)| earlier.text == target.text)
            {
                self.error(target.span, format!("`{}` is substituted twice", target.text));
            }
        }
    }

    /// Resolves the right side of `target <- value`. A plain name stands for itself, and anything
    /// else becomes a definition.
    fn explicit_substitute(
        &mut self,
        target: &Name,
        value: &'a ast::Expr,
        arity: usize,
    ) -> Entry<'a> {
        if let ast::ExprKind::Call(name, arguments) = &value.kind
            && arguments.is_empty()
            && let Some(entry) =
                self.lookup(&name.text).filter(|entry| has_value_params(entry, arity))
        {
            return entry.clone();
        }
        let (params, body) = self.with_instance_params(|this, mut params| {
            let (own, body) = if arity == 0 {
                (Vec::new(), this.expr(value))
            } else {
                this.operator(value, arity)
            };
            params.extend(own);
            (params, body)
        });
        let InstanceContext { prefix, params: instance_params, in_let, .. } = self.context();
        let instance_params = instance_params.len();
        let def = self.new_def(format!("{prefix}{}", target.text), target.span, *in_let);
        self.set_body(def, params, body);
        self.def_mut(def).role = DefRole::Abbreviation;
        Entry::plain(Meaning::Def { def, instance_params, source: None }, arity, target.span)
    }

    fn implicit_substitute(&mut self, parameter: &Parameter, instance: &Instance) -> Entry<'a> {
        let name = &parameter.name.text;
        let module = &instance.module;
        let kind = if parameter.is_variable { "variable" } else { "constant" };
        let message = match self.lookup(name) {
            Some(entry) if has_value_params(entry, parameter.arity) => return entry.clone(),
            Some(_) => format!(
                "the {kind} `{name}` of `{}` has {}, and the `{name}` defined here does not match",
                module.text,
                parameters(parameter.arity)
            ),
            None => format!("nothing here stands for the {kind} `{name}` of `{}`", module.text),
        };
        let help = format!(
            "write `WITH {name} <- ...`, or declare or define `{name}` before the INSTANCE"
        );
        self.report(Diagnostic::error(module.span, message).with_help(help));
        Entry::plain(Meaning::Invalid, parameter.arity, parameter.name.span)
    }

    /// Notes SANY's rules for what stands for a constant. Only a module without variables and modal
    /// operators may be instantiated with expressions of any level.
    fn check_constant_substitute(
        &mut self,
        parameter: &Parameter,
        entry: &Entry<'a>,
        span: Span,
        must_be_constant: bool,
    ) {
        let operator =
            self.with_instance_params(|this, _| this.as_lambda(entry, parameter.arity, span));
        let subject = format!("what stands for the constant `{}`", parameter.name.text);
        let rule = "an operator in an INSTANCE must not put its arguments under a prime, \
                    ENABLED or a temporal operator";
        self.require(
            Condition::Leibniz(operator),
            span,
            format!("{subject} is not a Leibniz operator"),
            rule,
        );
        if must_be_constant {
            let rule =
                "in a module with variables or primes, only a constant can stand for a constant";
            let condition = Condition::AtMost(operator, Level::Constant);
            self.require(condition, span, format!("{subject} is not a constant"), rule);
        }
    }

    /// Makes `LAMBDA a, b : Op(a, b)` of what stands for a constant.
    fn as_lambda(&mut self, entry: &Entry<'a>, arity: usize, span: Span) -> ExprId {
        let params: Vec<_> = (0..arity).map(|_| self.new_local("_", 0)).collect();
        let arguments = params.iter().map(|&param| self.local_as_argument(param, span)).collect();
        let instance_params = self.instance_arguments_for(entry, span);
        let body = self.apply(entry, instance_params, arguments, span);
        self.push(ExprKind::Lambda(params, body), span)
    }

    /// Lists what stands for the constants of the current instance, and of those that enclose it.
    pub(super) fn constant_substitutes(&mut self, span: Span) -> Vec<ExprId> {
        let mut entries = Vec::new();
        let mut context = Some(self.env.context);
        while let Some(id) = context.filter(|id| self.contexts[id.0].instance.is_some()) {
            let mut declared: Vec<_> = self.contexts[id.0].declared.iter().collect();
            declared.sort_by_key(|(name, _)| **name);
            entries.extend(declared.into_iter().map(|(_, entry)| entry.clone()));
            context = self.contexts[id.0].enclosing;
        }
        entries.retain(|entry| !matches!(entry.meaning, Meaning::Mapped { .. }));
        entries.iter().map(|entry| self.as_lambda(entry, entry.params.len(), span)).collect()
    }

    fn bound_substitute_level(&mut self, parameter: &Parameter, entry: &Entry<'a>, span: Span) {
        let expr = self.with_instance_params(|this, _| {
            let instance_params = this.instance_arguments_for(entry, span);
            this.apply(entry, instance_params, Vec::new(), span)
        });
        let (level, kind, needed) = if parameter.is_variable {
            (Level::State, "variable", "a state function")
        } else {
            (Level::Constant, "constant", "a constant")
        };
        let rule = format!("what stands for the {kind} `{}` must be {needed}", parameter.name.text);
        self.level_bounds.push(LevelBound { expr, level, span, rule, help: |_| None });
    }
}

fn has_value_params(entry: &Entry, arity: usize) -> bool {
    entry.params.len() == arity
        && entry.params.iter().all(|&param| param == 0)
        && !matches!(entry.meaning, Meaning::Instance { .. })
}

fn declared(unit: &Unit) -> Vec<Parameter<'_>> {
    match unit {
        Unit::Constants(constants) => constants
            .iter()
            .map(|c| Parameter { name: &c.name, arity: c.arity, is_variable: false })
            .collect(),
        Unit::Variables(names) => {
            names.iter().map(|name| Parameter { name, arity: 0, is_variable: true }).collect()
        }
        _ => Vec::new(),
    }
}
