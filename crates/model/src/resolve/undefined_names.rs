//! Reports undefined names, each with the most likely repair.

use interleave_syntax::ast::{self, Name, Unit};
use interleave_syntax::{Diagnostic, FileId, Span, parse};

use super::scope::{Role, ScopeId};
use super::{PLACEHOLDER, Resolver};
use crate::suggestions::{closest_name, is_identifier};
use crate::{ExprId, library};

/// No more than this many undefined names are reported, since each costs a search for its repair.
const MAX_EXPLAINED: usize = 100;

impl<'a> Resolver<'a> {
    #[inline(never)]
    pub(super) fn unknown_call(&mut self, name: &'a Name, arguments: &'a [ast::Expr]) -> ExprId {
        self.unknown_name(name);
        for argument in arguments {
            // Without the callee there is no telling whether a LAMBDA or a bare operator is in its
            // place.
            let is_operator = match &argument.kind {
                ast::ExprKind::Lambda(..) | ast::ExprKind::Path(_) => true,
                ast::ExprKind::Call(name, given) if given.is_empty() => {
                    !is_identifier(&name.text) || self.lookup(&name.text).is_some()
                }
                _ => false,
            };
            if !is_operator {
                self.expr(argument);
            }
        }
        PLACEHOLDER
    }

    /// Reports a name once in each file, and a missing module once.
    pub(super) fn unknown_name(&mut self, name: &'a Name) {
        if !self.undefined_names.insert((name.span.file, &name.text))
            || self.undefined_names.len() > MAX_EXPLAINED
        {
            return;
        }
        let shown = if name.text == "-." { "-" } else { &name.text };
        let error = Diagnostic::error(name.span, format!("`{shown}` is not defined"));
        let error = if name.text == ":=" {
            error.with_help(
                "`:=` assigns in PlusCal; in TLA+ write `x' = e` for the next value, and \
                 `==` to define",
            )
        } else if let Some((span, encloses)) = self.later_definition(name) {
            let help = if encloses {
                format!("to use `{shown}` in its own definition, declare it first with `RECURSIVE`")
            } else {
                "a name must be defined before it is used: move the definition up".to_owned()
            };
            error.with_help(help).with_related(span, "defined here")
        } else if let Some(module) = defining_module(&name.text) {
            if !self.undefined_names.insert((name.span.file, module)) {
                return;
            }
            let repair = if self.env.module.is_some_and(|current| current.extends.is_empty()) {
                format!("write `EXTENDS {module}` right after the module's header")
            } else {
                format!("add `{module}` to the EXTENDS line")
            };
            error.with_help(format!("it comes from the module `{module}`: {repair}"))
        } else {
            let ways =
                "define it with `==`, or declare it as a constant or a variable, before this line";
            error.with_help(self.did_you_mean(&name.text).unwrap_or_else(|| ways.to_owned()))
        };
        self.report(error);
    }

    pub(super) fn did_you_mean(&self, name: &str) -> Option<String> {
        let entries = self.scopes[self.env.scope.0].entries.keys().copied();
        let known = self
            .bindings_in_scope()
            .map(|binding| binding.name)
            .chain(entries)
            .chain(["TRUE", "FALSE", "BOOLEAN", "STRING"]);
        closest_name(name, known).map(|near| format!("did you mean `{near}`?"))
    }

    /// Returns where the current module defines the name further on, and whether this use is inside
    /// that definition.
    fn later_definition(&self, name: &Name) -> Option<(Span, bool)> {
        let is_it = |other: &&Name| other.text == name.text;
        self.env.module?.units.iter().find_map(|unit| match unit {
            Unit::Definition(definition) if definition.name.text == name.text => Some((
                definition.name.span,
                definition.span.range().contains(&(name.span.start as usize)),
            )),
            Unit::Constants(constants) => {
                constants.iter().map(|c| &c.name).find(is_it).map(|c| (c.span, false))
            }
            Unit::Variables(variables) => {
                variables.iter().find(is_it).map(|variable| (variable.span, false))
            }
            _ => None,
        })
    }

    pub(super) fn unknown_member(&mut self, instance: &Name, name: &Name, scope: ScopeId) {
        let entries = &self.scopes[scope.0].entries;
        let help = match entries.get(name.text.as_str()) {
            Some(entry) if entry.role == Role::Declaration => Some(
                "an instance has no constants or variables of its own: use what stands for it"
                    .to_owned(),
            ),
            Some(_) => Some("it is LOCAL to its module".to_owned()),
            None => closest_name(&name.text, entries.keys().copied())
                .map(|near| format!("did you mean `{near}`?")),
        };
        let message = format!("the instance `{}` has no definition `{}`", instance.text, name.text);
        self.report(Diagnostic { help, ..Diagnostic::error(name.span, message) });
    }
}

fn defining_module(name: &str) -> Option<&'static str> {
    let defines = |text: &str| {
        let mut units = parse(FileId(0), text).0.into_iter().flat_map(|module| module.units);
        units.any(|unit| match unit {
            Unit::Definition(definition) => !definition.local && definition.name.text == name,
            Unit::Theorem(theorem) => theorem.name.is_some_and(|own| own.text == name),
            _ => false,
        })
    };
    // An operator's sign may be spelt otherwise in the text.
    let mut candidates =
        library::PUBLIC.iter().filter(|(_, text)| !is_identifier(name) || text.contains(name));
    candidates.find(|(_, text)| defines(text)).map(|(module, _)| *module)
}
