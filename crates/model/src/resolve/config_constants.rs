//! The configuration's CONSTANT section: values, model values and overrides.

use std::collections::HashSet;

use indexmap::IndexMap;
use interleave_syntax::ast::{self, ConstantSetting, ConstantValue, Name};
use interleave_syntax::{Diagnostic, Span};

use super::config_sections::split_qualified;
use super::definition::parameters;
use super::scope::{Entry, Environment, Meaning, Role, SHARED};
use super::{LevelBound, PLACEHOLDER, Resolver};
use crate::suggestions::closest_name;
use crate::{Builtin, DefId, ExprId, ExprKind, Level, LocalId};

/// A use of a definition that the configuration may replace.
pub(super) struct OverrideSite {
    pub(super) expr: ExprId,
    pub(super) original: Span,
    pub(super) copied_by: Vec<Span>,
    /// These are the arguments of the instances on the way, of which the definition may take fewer.
    pub(super) instance_arguments: Vec<ExprId>,
    pub(super) own_arguments: Vec<ExprId>,
}

/// As in TLC, `name <- Other` replaces what the root module calls `name`, but not the copies that an INSTANCE
/// made of it, while `name <-[Module] Other` replaces the original and all copies.
pub(super) struct Override {
    original: Span,
    /// `None` for all copies.
    copied_by: Option<Vec<Span>>,
    def: DefId,
}

/// Returns the `Op` of a setting for `Op` or `I!Op`.
pub(super) fn unqualified_name(setting: &ConstantSetting) -> &str {
    split_qualified(&setting.name.text).pop().unwrap_or_default()
}

impl<'a> Resolver<'a> {
    pub(super) fn set_constants(&mut self) -> Vec<Override> {
        let mut groups: IndexMap<_, Vec<&ConstantSetting>> = IndexMap::new();
        for setting in &self.config.constants {
            let module = setting.module.as_ref().map(|module| &module.text);
            groups.entry((&setting.name.text, module)).or_default().push(setting);
        }
        let mut unset: Vec<_> = self.constants.clone();
        let mut overrides = Vec::new();
        for settings in groups.values_mut() {
            // As in TLC, `<-` wins over `=`, and otherwise the later setting.
            settings.sort_by_key(|setting| matches!(setting.value, ConstantValue::Override(_)));
            let first = settings[0];
            let Some(entry) = self.setting_target(first) else { continue };
            let def = match entry.meaning {
                Meaning::Def { def, .. } if entry.role == Role::Declaration => def,
                _ => {
                    let def = self.new_def(first.name.text.clone(), first.name.span, false);
                    let copied_by = first.module.is_none().then(|| entry.copied_by.clone());
                    overrides.push(Override { original: entry.span, copied_by, def });
                    def
                }
            };
            unset.retain(|&constant| constant != def);
            self.apply_settings(def, &entry, settings);
        }
        unset.into_iter().for_each(|constant| self.handle_unset_constant(constant));
        overrides
    }

    fn handle_unset_constant(&mut self, constant: DefId) {
        let crate::Def { name, span, params, .. } = &self.model[constant];
        // PlusCal's translator would have written this setting into the configuration.
        if name == "defaultInitValue" && params.is_empty() {
            let value = self.model_value(&Name { text: name.clone(), span: *span });
            return self.set_body(constant, Vec::new(), value);
        }
        let help = match params.len() {
            0 => format!(
                "add a line to the configuration, such as `CONSTANT {name} = 3` or `CONSTANT {name} = {{a, b}}`"
            ),
            _ => format!(
                "define an operator for it, and add `CONSTANT {name} <- ThatOperator` to the configuration"
            ),
        };
        self.report(
            Diagnostic::error(*span, format!("the constant `{name}` has no value")).with_help(help),
        );
    }

    fn setting_target(&mut self, setting: &ConstantSetting) -> Option<Entry<'a>> {
        let name = &setting.name;
        let mut scope = self.env.scope;
        if let Some(module) = &setting.module {
            let Some(&found) = self.module_scopes.get(module.text.as_str()) else {
                self.error(
                    module.span,
                    format!("the spec does not use a module `{}`", module.text),
                );
                return None;
            };
            scope = found;
        }
        let entries = &self.scopes[scope.0].entries;
        let problem = match self.lookup_qualified(scope, &name.text) {
            Some(entry) if setting.module.is_some() && entry.role == Role::Declaration => {
                Diagnostic::error(name.span, format!("`{}` is not a definition", name.text)).with_help(
                    "`[Module]` replaces definitions only; a constant is set under the spec's name for it",
                )
            }
            Some(entry) if matches!(entry.meaning, Meaning::Def { .. } | Meaning::Native(_)) => {
                return Some(entry);
            }
            Some(_) => {
                Diagnostic::error(name.span, format!("`{}` is not a constant or a definition", name.text))
            }
            None => {
                let message = format!("the spec has no constant or definition `{}`", name.text);
                let help = closest_name(&name.text, entries.keys().copied())
                    .map(|near| format!("did you mean `{near}`?"));
                match &setting.value {
                    // `a = a` only introduces a model value.
                    ConstantValue::Value(value) if self.sources.text(value.span) == name.text => return None,
                    ConstantValue::Value(_) => Diagnostic { help, ..Diagnostic::warning(name.span, message) },
                    ConstantValue::Override(_) => {
                        Diagnostic { help, ..Diagnostic::error(name.span, message) }
                    }
                }
            }
        };
        self.report(problem);
        None
    }

    fn apply_settings(&mut self, def: DefId, entry: &Entry, settings: &[&'a ConstantSetting]) {
        let params: Vec<_> = entry.params.iter().map(|&arity| self.new_local("_", arity)).collect();
        let pointwise = settings.iter().all(|setting| !setting.arguments.is_empty());
        let (ignored, used) = settings.split_at(if pointwise { 0 } else { settings.len() - 1 });
        let last = settings[settings.len() - 1];
        for earlier in ignored {
            let message =
                format!("`{}` is set twice, and this setting is not used", earlier.name.text);
            self.report(
                Diagnostic::warning(earlier.span, message).with_related(last.span, "this one is"),
            );
        }
        for setting in used {
            let (left, right) = (setting.name.span, value_span(setting));
            let left = setting.arguments.last().map_or(setting.name.text.clone(), |argument| {
                format!("{})", self.sources.text(left.to(argument.span)))
            });
            self.model.constants.push((left, self.sources.text(right).to_owned()));
        }
        let body = match &last.value {
            _ if !last.arguments.is_empty() => self.pointwise_body(&params, used),
            ConstantValue::Value(value) => self.value(value),
            ConstantValue::Override(other) => self.override_body(&last.name, other, &params),
        };
        if params.is_empty()
            && (entry.role == Role::Declaration || matches!(last.value, ConstantValue::Value(_)))
        {
            let rule = format!("the value of `{}` must be a constant", last.name.text);
            self.level_bounds.push(LevelBound {
                expr: body,
                level: Level::Constant,
                span: value_span(last),
                rule,
                help: |_| None,
            });
        }
        self.set_body(def, params, body);
    }

    /// The body for `name <- other`.
    fn override_body(&mut self, name: &Name, other: &Name, params: &[LocalId]) -> ExprId {
        let Some(entry) = self.lookup_configured(other) else { return PLACEHOLDER };
        if !entry.params.iter().copied().eq(params.iter().map(|&param| self.model[param].arity)) {
            let (needed, found) = (parameters(params.len()), parameters(entry.params.len()));
            let message = match params.len() == entry.params.len() {
                true => {
                    format!("`{}` and `{}` take different kinds of argument", name.text, other.text)
                }
                false => format!("`{}` has {needed}, but `{}` has {found}", name.text, other.text),
            };
            return self.error(other.span, message);
        }
        let mut arguments: Vec<_> =
            params.iter().map(|&param| self.local_as_argument(param, other.span)).collect();
        let instance = other.text.rsplit_once('!').map(|(instance, _)| instance);
        let instance = instance.and_then(|name| self.lookup_qualified(self.env.scope, name));
        let own_arguments =
            arguments.split_off(instance.map_or(0, |instance| instance.params.len()));
        self.apply(&entry, arguments, own_arguments, other.span)
    }

    /// The body for `Op(a, b) = v  Op(c, d) = w`.
    fn pointwise_body(&mut self, params: &[LocalId], settings: &[&'a ConstantSetting]) -> ExprId {
        let mut arms = Vec::new();
        for setting in settings {
            let ConstantValue::Value(value) = &setting.value else {
                return self.error(
                    setting.span,
                    "`<-` replaces a whole operator, so it takes no arguments",
                );
            };
            if setting.arguments.len() != params.len() {
                return self.error(
                    setting.span,
                    format!("`{}` has {}", setting.name.text, parameters(params.len())),
                );
            }
            let mut tests = Vec::new();
            for (&param, argument) in params.iter().zip(&setting.arguments) {
                let sides =
                    vec![self.local_as_argument(param, argument.span), self.value(argument)];
                tests.push(self.push(ExprKind::Builtin(Builtin::Eq, sides), argument.span));
            }
            arms.push((self.push(ExprKind::And(tests), setting.span), self.value(value)));
        }
        self.push(ExprKind::Case { arms, other: None }, settings[0].span)
    }

    /// In what TLC can read, every name is a model value. Any other expression may use the spec's definitions.
    fn value(&mut self, value: &'a ast::Expr) -> ExprId {
        let is_literal = is_literal(value);
        let scope = if is_literal { Default::default() } else { self.env.scope };
        let env = Environment { scope, in_config: true, ..self.env.clone() };
        self.with_env(env, |this| match &value.kind {
            ast::ExprKind::Call(name, _) if matches!(name.text.as_str(), "BOOLEAN" | "STRING") => {
                this.expr(value)
            }
            _ if is_literal => this.literal(value),
            _ => this.expr(value),
        })
    }

    fn literal(&mut self, value: &'a ast::Expr) -> ExprId {
        match &value.kind {
            ast::ExprKind::Set(items) => {
                let items = items.iter().map(|item| self.literal(item)).collect();
                self.push(ExprKind::Set(items), value.span)
            }
            ast::ExprKind::Call(name, arguments)
                if arguments.is_empty() && !matches!(name.text.as_str(), "TRUE" | "FALSE") =>
            {
                self.model_value(name)
            }
            _ => self.expr(value),
        }
    }

    pub(super) fn model_value(&mut self, name: &Name) -> ExprId {
        let id = self.name(&name.text);
        self.push(ExprKind::ModelValue(id), name.span)
    }

    /// Arithmetic is there whatever the spec extends.
    pub(super) fn lookup_in_config(&mut self, name: &Name) -> Option<Entry<'a>> {
        if let Some(entry) = self.lookup(&name.text) {
            return Some(entry.clone())
                .filter(|entry| !matches!(entry.meaning, Meaning::Variable(_)));
        }
        let integers = self.module(self.modules.built_in("Integers")?, None, SHARED, name.span);
        self.scopes[integers.0]
            .entries
            .get(name.text.as_str())
            .filter(|entry| !entry.params.is_empty())
            .cloned()
    }

    pub(super) fn apply_overrides(&mut self, overrides: &[Override]) {
        for used in std::mem::take(&mut self.override_sites) {
            let of_original =
                || overrides.iter().filter(|replacement| replacement.original == used.original);
            let exact = of_original()
                .find(|replacement| replacement.copied_by.as_ref() == Some(&used.copied_by));
            let Some(replacement) = exact.or_else(|| of_original().find(|r| r.copied_by.is_none()))
            else {
                continue;
            };
            // The replacement of `I!Op` takes the arguments of `I(a)!Op(b)` as `(a, b)`.
            let mut arguments = [used.instance_arguments, used.own_arguments].concat();
            let surplus = arguments.len().saturating_sub(self.model[replacement.def].params.len());
            arguments.drain(..surplus);
            self.model.exprs[used.expr.0 as usize].kind =
                ExprKind::Call(replacement.def, arguments);
        }
        let set = self
            .constants
            .iter()
            .copied()
            .chain(overrides.iter().map(|replacement| replacement.def));
        for def in set.collect::<Vec<_>>() {
            if self.calls_itself(def) {
                self.def_mut(def).recursive = true;
                let crate::Def { name, params, body, .. } = &self.model[def];
                if params.is_empty() && !self.stands_for_function(*body) {
                    let error = Diagnostic::error(
                        self.model[*body].span,
                        format!("`{name}` is set in terms of itself"),
                    );
                    self.report(error.with_help("what replaces a name cannot use that name"));
                }
            }
        }
    }

    /// A recursive function may be replaced by another that mentions it.
    fn stands_for_function(&self, body: ExprId) -> bool {
        matches!(self.model[body].kind, ExprKind::Call(def, _) if self.model[def].is_function)
    }

    fn calls_itself(&self, def: DefId) -> bool {
        let mut entered = HashSet::new();
        let mut pending = vec![self.model[def].body];
        while let Some(expr) = pending.pop() {
            let kind = &self.model[expr].kind;
            if let ExprKind::Call(callee, _) = kind
                && entered.insert(*callee)
            {
                pending.push(self.model[*callee].body);
            }
            // The names of `x, y \in S` share their set.
            let mut children = kind.children();
            children.dedup();
            pending.extend(children);
        }
        entered.contains(&def)
    }
}

fn value_span(setting: &ConstantSetting) -> Span {
    match &setting.value {
        ConstantValue::Value(value) => value.span,
        ConstantValue::Override(other) => other.span,
    }
}

fn is_literal(value: &ast::Expr) -> bool {
    match &value.kind {
        ast::ExprKind::Int(_) | ast::ExprKind::Str(_) => true,
        ast::ExprKind::Call(name, arguments) => match &arguments[..] {
            [number] => name.text == "-." && matches!(number.kind, ast::ExprKind::Int(_)),
            _ => arguments.is_empty(),
        },
        ast::ExprKind::Set(items) => items.iter().all(is_literal),
        _ => false,
    }
}
