//! Resolves the uses of names: calls, paths through instances, and operators as arguments.

use interleave_syntax::ast::{self, Name, Selector};
use interleave_syntax::{Diagnostic, Span};

use super::definition::parameters;
use super::language::Operator;
use super::overrides::OverrideSite;
use super::scope::{Entry, Meaning};
use super::{PLACEHOLDER, Resolver};
use crate::{Builtin, ExprId, ExprKind, LocalId};

/// A target is what a name, or the instances at the start of a path, lead to.
pub(super) struct Target<'a> {
    pub(super) entry: Entry<'a>,
    pub(super) name: &'a Name,
    /// These are the arguments of the instances on the way.
    pub(super) instance_arguments: Vec<ExprId>,
    pub(super) arguments: &'a [ast::Expr],
    /// The remaining selectors choose a subexpression.
    pub(super) rest: &'a [Selector],
}

/// `Omitted` says what becomes of an argument list that a reference leaves out.
pub(super) enum Omitted {
    /// The omission is an error, because a value is needed.
    Refused,
    /// The reference stands for an operator, and each omitted argument is one of its parameters.
    Parameters(Vec<LocalId>),
}

impl<'a> Resolver<'a> {
    pub(super) fn call(
        &mut self,
        name: &'a Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> ExprId {
        match self.target(name, arguments, &[]) {
            Some(target) => self.finish(target, span, &mut Omitted::Refused),
            None if self.env.in_config && arguments.is_empty() => self.model_value(name),
            None => self.unknown_call(name, arguments),
        }
    }

    pub(super) fn path(
        &mut self,
        selectors: &'a [Selector],
        span: Span,
        omitted: &mut Omitted,
    ) -> ExprId {
        match self.follow(selectors, span, omitted) {
            Some(target) => self.finish(target, span, omitted),
            None => PLACEHOLDER,
        }
    }

    #[inline(never)]
    fn target(
        &mut self,
        name: &'a Name,
        arguments: &'a [ast::Expr],
        rest: &'a [Selector],
    ) -> Option<Box<Target<'a>>> {
        let entry = match Operator::named(&name.text) {
            Some((operator, arity)) => Entry::plain(Meaning::Language(operator), arity, name.span),
            None if self.env.in_config => self.lookup_in_config(name)?,
            None => self.lookup(&name.text)?.clone(),
        };
        let instance_arguments = self.instance_arguments_for(&entry, name.span);
        Some(Box::new(Target { entry, name, instance_arguments, arguments, rest }))
    }

    /// Passes through the instances at the start of a path.
    fn follow(
        &mut self,
        selectors: &'a [Selector],
        span: Span,
        omitted: &mut Omitted,
    ) -> Option<Box<Target<'a>>> {
        let [Selector::Name(name, arguments), rest @ ..] = selectors else { return None };
        let Some(mut target) = self.target(name, arguments, rest) else {
            self.unknown_name(name);
            return None;
        };
        while let Meaning::Instance { scope, .. } = target.entry.meaning
            && let [Selector::Name(name, arguments), rest @ ..] = target.rest
        {
            let own = self.arguments(&target, span, omitted)?;
            let Some(member) = self.lookup_member(scope, &name.text) else {
                self.unknown_member(target.name, name, scope);
                return None;
            };
            let entry = target.entry.member(member);
            let outer =
                target.instance_arguments.into_iter().take(instance_param_count(&target.entry));
            let instance_arguments = outer.chain(own).collect();
            *target = Target { entry, name, instance_arguments, arguments, rest };
        }
        Some(target)
    }

    fn finish(&mut self, target: Box<Target<'a>>, span: Span, omitted: &mut Omitted) -> ExprId {
        let Some(arguments) = self.arguments(&target, span, omitted) else { return PLACEHOLDER };
        if self.proof_check.is_some() && target.entry.is_assume_prove() {
            self.check_assume_prove_reference(&target, span)
        } else if target.rest.is_empty() {
            self.apply(&target.entry, target.instance_arguments, arguments, span)
        } else {
            self.subexpression(&target, arguments, span, omitted)
        }
    }

    fn arguments(
        &mut self,
        target: &Target<'a>,
        span: Span,
        omitted: &mut Omitted,
    ) -> Option<Vec<ExprId>> {
        if matches!(target.entry.meaning, Meaning::Invalid) {
            return None;
        }
        let resolved = self.argument_list(target.arguments, &target.entry.params, span, omitted);
        if resolved.is_none() {
            self.wrong_arity(target, span);
        }
        resolved
    }

    /// Resolves the arguments for parameters of the given arities, unless their numbers differ.
    pub(super) fn argument_list(
        &mut self,
        arguments: &'a [ast::Expr],
        arities: &[usize],
        span: Span,
        omitted: &mut Omitted,
    ) -> Option<Vec<ExprId>> {
        let mut resolved = Vec::with_capacity(arities.len());
        match omitted {
            Omitted::Parameters(params) if arguments.is_empty() => {
                for &arity in arities {
                    let param = self.new_local("_", arity);
                    params.push(param);
                    resolved.push(self.local_as_argument(param, span));
                }
            }
            _ if arguments.len() != arities.len() => return None,
            _ => {
                for (argument, &arity) in arguments.iter().zip(arities) {
                    resolved.push(if arity == 0 {
                        self.expr(argument)
                    } else {
                        self.lambda(argument, arity)
                    });
                }
            }
        }
        Some(resolved)
    }

    #[inline(never)]
    fn wrong_arity(&mut self, target: &Target, span: Span) {
        let name = &target.name.text;
        let needed = target.entry.params.len();
        let given = match target.arguments.len() {
            0 => "no arguments".to_owned(),
            1 => "1 argument".to_owned(),
            count => format!("{count} arguments"),
        };
        let mut error = Diagnostic::error(
            span,
            format!("`{name}` has {} but is given {given}", parameters(needed)),
        );
        if needed == 0 {
            error = error
                .with_help(format!("a function is applied with square brackets: `{name}[...]`"));
        } else if target.arguments.is_empty() {
            error =
                error.with_help(format!("an operator is applied with parentheses: `{name}(...)`"));
        }
        if self.sources.origin(target.entry.span).is_some() && target.entry.span != target.name.span
        {
            error = error.with_related(target.entry.span, "defined here");
        }
        self.report(error);
    }

    fn lambda(&mut self, argument: &'a ast::Expr, arity: usize) -> ExprId {
        let (params, body) = self.operator(argument, arity);
        self.push(ExprKind::Lambda(params, body), argument.span)
    }

    /// Returns the parameters and body of an expression that stands in the place of an operator.
    pub(super) fn operator(&mut self, expr: &'a ast::Expr, arity: usize) -> (Vec<LocalId>, ExprId) {
        let mut omitted = Omitted::Parameters(Vec::new());
        let body = match &expr.kind {
            ast::ExprKind::Lambda(names, body) if names.len() == arity => {
                return self.scoped(|this| {
                    let params = names.iter().map(|name| this.bind_local(name, 0)).collect();
                    (params, this.expr(body))
                });
            }
            ast::ExprKind::Call(name, arguments) if arguments.is_empty() => {
                match self.target(name, &[], &[]) {
                    Some(target) => self.finish(target, expr.span, &mut omitted),
                    None => self.unknown_call(name, &[]),
                }
            }
            ast::ExprKind::Path(selectors) => self.path(selectors, expr.span, &mut omitted),
            _ => self.not_an_operator(expr.span, arity),
        };
        if body != PLACEHOLDER
            && let Omitted::Parameters(params) = omitted
        {
            if params.len() == arity && params.iter().all(|&param| self.model[param].arity == 0) {
                return (params, body);
            }
            self.not_an_operator(expr.span, arity);
        }
        ((0..arity).map(|_| self.new_local("_", 0)).collect(), PLACEHOLDER)
    }

    fn not_an_operator(&mut self, span: Span, arity: usize) -> ExprId {
        let message = format!("an operator with {} is needed here", parameters(arity));
        let help = "give an operator's name without arguments, or a LAMBDA";
        self.report(Diagnostic::error(span, message).with_help(help))
    }

    /// Passes on the enclosing instances' parameters, as far as `entry` takes them.
    pub(super) fn instance_arguments_for(&mut self, entry: &Entry, span: Span) -> Vec<ExprId> {
        let params = self.env.instance_params.clone();
        params
            .iter()
            .take(instance_param_count(entry))
            .map(|&local| self.local_as_argument(local, span))
            .collect()
    }

    /// Makes an argument of a parameter. An operator is wrapped in a lambda.
    pub(super) fn local_as_argument(&mut self, local: LocalId, span: Span) -> ExprId {
        let params: Vec<_> = (0..self.model[local].arity).map(|_| self.new_local("_", 0)).collect();
        let arguments = params
            .iter()
            .map(|&param| self.push(ExprKind::Local(param, Vec::new()), span))
            .collect();
        let body = self.push(ExprKind::Local(local, arguments), span);
        if params.is_empty() { body } else { self.push(ExprKind::Lambda(params, body), span) }
    }

    #[inline(never)]
    pub(super) fn apply(
        &mut self,
        entry: &Entry<'a>,
        instance_arguments: Vec<ExprId>,
        arguments: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let passed = entry.overridden.then(|| (instance_arguments.clone(), arguments.clone()));
        let kind = match &entry.meaning {
            Meaning::Variable(variable) => ExprKind::Variable(*variable),
            Meaning::Local(local) => ExprKind::Local(*local, arguments),
            Meaning::InstanceParam(position) => {
                ExprKind::Local(self.env.instance_params[*position], arguments)
            }
            Meaning::Def { def, .. } => {
                let taken = instance_arguments.into_iter().take(instance_param_count(entry));
                ExprKind::Call(*def, taken.chain(arguments).collect())
            }
            Meaning::Native(builtin) => ExprKind::Builtin(*builtin, arguments),
            Meaning::Mapped { instance, index, value } => {
                let instance_arguments = self.instance_arguments_for(value, span);
                let value = self.apply(value, instance_arguments, Vec::new(), span);
                ExprKind::Mapped { instance: *instance, index: *index, value }
            }
            Meaning::Language(operator) => return self.language(*operator, arguments, span),
            Meaning::Instance { .. } => {
                let error = Diagnostic::error(span, "an instance has no value of its own");
                let help =
                    format!("name one of its definitions: `{}!...`", self.sources.text(span));
                return self.report(error.with_help(help));
            }
            Meaning::Invalid => return PLACEHOLDER,
        };
        // An override of a set such as `Nat` reaches into built-in definitions. An override of an
        // operator does not, because TLC computes those definitions without it.
        let is_set = matches!(
            kind,
            ExprKind::Builtin(Builtin::Nat | Builtin::Int | Builtin::Real | Builtin::Seq, _)
        );
        let expr = self.push(kind, span);
        if let Some((instance_arguments, own_arguments)) = passed
            && (is_set || !self.sources.is_built_in(span.file))
        {
            self.override_sites.push(OverrideSite {
                expr,
                original: entry.span,
                copied_by: entry.copied_by.clone(),
                instance_arguments,
                own_arguments,
            });
        }
        expr
    }
}

pub(super) fn instance_param_count(entry: &Entry) -> usize {
    match entry.meaning {
        Meaning::Def { instance_params, .. } | Meaning::Instance { instance_params, .. } => {
            instance_params
        }
        _ => 0,
    }
}
