//! Applies the configuration's CONSTANT section: values, model values and overrides.

use indexmap::IndexMap;
use interleave_syntax::ast::{self, ConstantSetting, ConstantValue, Name};
use interleave_syntax::{Diagnostic, Severity, Span};

use super::config_sections::split_qualified;
use super::definition::parameters;
use super::overrides::Override;
use super::scope::{Entry, Environment, Meaning, Role, SHARED, ScopeId};
use super::{LevelBound, PLACEHOLDER, Resolver};
use crate::suggestions::closest_name;
use crate::{Builtin, DefId, ExprId, ExprKind, Level, LocalId};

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
        for constant in unset {
            self.handle_unset_constant(constant);
        }
        overrides
    }

    fn handle_unset_constant(&mut self, constant: DefId) {
        let crate::Def { name, span, params, .. } = &self.model[constant];
        // PlusCal's translator would have written this setting into the configuration.
        if name == "defaultInitValue" && params.is_empty() {
            let value = self.model_value(&Name { text: name.clone(), span: *span });
            return self.set_body(constant, Vec::new(), value);
        }
        let help = if params.is_empty() {
            let examples = format!("`CONSTANT {name} = 3` or `CONSTANT {name} = {{a, b}}`");
            format!("add a line to the configuration, such as {examples}")
        } else {
            let setting = format!("`CONSTANT {name} <- ThatOperator`");
            format!("define an operator for it, and add {setting} to the configuration")
        };
        let message = format!("the constant `{name}` has no value");
        self.report(Diagnostic::error(*span, message).with_help(help));
    }

    /// Finds the constant or definition that a setting is for, or reports why there is none.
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
        let Some(entry) = self.lookup_qualified(scope, &name.text) else {
            self.report_unknown_setting(setting, scope);
            return None;
        };
        if setting.module.is_some() && entry.role == Role::Declaration {
            let message = format!("`{}` is not a definition", name.text);
            let help = "`[Module]` replaces definitions only; \
                        a constant is set under the spec's name for it";
            self.report(Diagnostic::error(name.span, message).with_help(help));
            return None;
        }
        if !matches!(entry.meaning, Meaning::Def { .. } | Meaning::Native(_)) {
            self.error(name.span, format!("`{}` is not a constant or a definition", name.text));
            return None;
        }
        Some(entry)
    }

    fn report_unknown_setting(&mut self, setting: &ConstantSetting, scope: ScopeId) {
        let name = &setting.name;
        let severity = match &setting.value {
            // `a = a` only introduces a model value.
            ConstantValue::Value(value) if self.sources.text(value.span) == name.text => return,
            ConstantValue::Value(_) => Severity::Warning,
            ConstantValue::Override(_) => Severity::Error,
        };
        let message = format!("the spec has no constant or definition `{}`", name.text);
        let known = self.scopes[scope.0].entries.keys().copied();
        let help = closest_name(&name.text, known).map(|near| format!("did you mean `{near}`?"));
        self.report(Diagnostic { help, ..Diagnostic::new(severity, Some(name.span), message) });
    }

    /// Gives `def` its body from all the settings for one name.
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
            let left = setting.name.span;
            let right = value_span(setting);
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

    /// Makes the body for `name <- other`.
    fn override_body(&mut self, name: &Name, other: &Name, params: &[LocalId]) -> ExprId {
        let Some(entry) = self.lookup_configured(other) else { return PLACEHOLDER };
        if !entry.params.iter().copied().eq(params.iter().map(|&param| self.model[param].arity)) {
            let needed = parameters(params.len());
            let found = parameters(entry.params.len());
            let message = if params.len() == entry.params.len() {
                format!("`{}` and `{}` take different kinds of argument", name.text, other.text)
            } else {
                format!("`{}` has {needed}, but `{}` has {found}", name.text, other.text)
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

    /// Makes the body for settings such as `Op(a, b) = v  Op(c, d) = w`.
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

    /// Resolves a constant's value. In a value that TLC can read, every name is a model value. Any
    /// other expression may use the spec's definitions.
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

    /// Looks up a name in a constant's value, where arithmetic is there whatever the spec extends.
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
