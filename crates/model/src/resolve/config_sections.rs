//! Resolves the configuration's other sections: the behaviours, and what to check of them.

use interleave_syntax::ast::Name;
use interleave_syntax::{Diagnostic, Severity};

use super::definition::parameters;
use super::language::Operator;
use super::scope::{Entry, Meaning, Role, ScopeId};
use super::{LevelBound, PLACEHOLDER, Resolver};
use crate::{Behaviour, Level, Named};

/// A `Section` says which level the formulas under a keyword may have.
#[derive(Clone, Copy)]
struct Section {
    keyword: &'static str,
    level: Level,
    help: fn(Level) -> Option<&'static str>,
}

impl Section {
    const fn new(keyword: &'static str, level: Level) -> Section {
        Section { keyword, level, help: |_| None }
    }
}

const SPECIFICATION: Section = Section::new("SPECIFICATION", Level::Temporal);
const INIT: Section = Section {
    help: |level| {
        (level == Level::Temporal).then_some("a whole behaviour belongs under SPECIFICATION")
    },
    ..Section::new("INIT", Level::State)
};
const NEXT: Section = Section {
    help: |_| Some("a whole behaviour belongs under SPECIFICATION"),
    ..Section::new("NEXT", Level::Action)
};
const INVARIANT: Section = Section {
    help: |level| match level {
        Level::Temporal => {
            Some("an invariant speaks of one state; a temporal formula belongs under PROPERTY")
        }
        _ => Some("to check it of every step, define `[][A]_vars` and list that under PROPERTY"),
    },
    ..Section::new("INVARIANT", Level::State)
};
const CONSTRAINT: Section = Section {
    help: |level| {
        (level == Level::Action).then_some("a condition on steps belongs under ACTION_CONSTRAINT")
    },
    ..Section::new("CONSTRAINT", Level::State)
};

impl<'a> Resolver<'a> {
    pub(super) fn configure(&mut self) {
        let config = self.config;
        let overrides = if self.has_open_constants { Vec::new() } else { self.set_constants() };
        self.model.behaviour = self.behaviour();
        let invariants: Vec<_> =
            config.invariants.iter().cloned().chain(self.assertions()).collect();
        self.model.invariants = self.section(INVARIANT, &invariants);
        self.model.properties =
            self.section(Section::new("PROPERTY", Level::Temporal), &config.properties);
        self.model.constraints = self.section(CONSTRAINT, &config.constraints);
        self.model.action_constraints = self
            .section(Section::new("ACTION_CONSTRAINT", Level::Action), &config.action_constraints);
        self.model.possible =
            self.section(Section::new("_POSSIBLE", Level::Action), &config.possible);
        self.model.postconditions =
            self.section(Section::new("POSTCONDITION", Level::Constant), &config.postconditions);
        self.model.symmetry = self
            .section(Section::new("SYMMETRY", Level::Constant), config.symmetry.as_slice())
            .pop();
        self.model.view =
            self.section(Section::new("VIEW", Level::State), config.view.as_slice()).pop();
        self.model.alias =
            self.section(Section::new("ALIAS", Level::Action), config.alias.as_slice()).pop();
        self.model.check_deadlock = config.check_deadlock.unwrap_or(true);
        self.model.visible = self.visible();
        self.apply_overrides(&overrides);
    }

    /// Names the invariant of an outline's assertions, which is checked without being listed.
    fn assertions(&self) -> Option<Name> {
        let text = self.modules.outline()?.0.assertions().to_owned();
        let span = self
            .lookup(&text)
            .map(|entry| entry.span)
            .or(self.env.module.map(|root| root.name.span))?;
        Some(Name { text, span })
    }

    /// Reports an action under SPECIFICATION or PROPERTY. Its level is below that of a temporal
    /// formula, so no bound catches it, yet it says nothing of a behaviour.
    pub(super) fn misplaced_actions(&self) -> Vec<Diagnostic> {
        let specification = match &self.model.behaviour {
            Behaviour::Specification(specification) => Some(specification),
            _ => None,
        };
        let properties =
            self.model.properties.iter().map(|named| (named, "PROPERTY", "[][A]_vars"));
        let all = specification
            .map(|named| (named, "SPECIFICATION", "Init /\\ [][Next]_vars"))
            .into_iter();
        all.chain(properties)
            .filter(|(named, ..)| self.model[named.expr].level == Level::Action)
            .map(|(Named { name, expr, .. }, keyword, form)| {
                let message =
                    format!("{keyword} needs a temporal formula, but `{name}` is an action");
                Diagnostic::error(self.model[*expr].span, message)
                    .with_help(format!("name a formula like `{form}`"))
            })
            .collect()
    }

    fn behaviour(&mut self) -> Behaviour {
        let config = self.config;
        match (&config.specification, &config.init, &config.next) {
            (Some(specification), None, None) => {
                Behaviour::Specification(self.formula(SPECIFICATION, specification))
            }
            (None, Some(init), Some(next)) => {
                Behaviour::InitNext(self.formula(INIT, init), self.formula(NEXT, next))
            }
            (None, None, None) => self.default_behaviour(),
            (Some(specification), ..) => {
                self.error(
                    specification.span,
                    "give either SPECIFICATION, or INIT and NEXT, not both",
                );
                Behaviour::None
            }
            (None, Some(only), None) | (None, None, Some(only)) => {
                self.error(only.span, "INIT and NEXT go together, and one is missing");
                Behaviour::None
            }
        }
    }

    fn default_behaviour(&mut self) -> Behaviour {
        let config = self.config;
        let first_check =
            [&config.invariants, &config.properties, &config.possible].into_iter().flatten().next();
        let with_variables =
            self.env.module.filter(|_| !self.model.variables.is_empty()).map(|root| root.name.span);
        let Some(span) = first_check.map(|name| name.span).or(with_variables) else {
            return Behaviour::None;
        };
        let defined = |text: &str| {
            let entry = self
                .lookup(text)
                .filter(|entry| entry.params.is_empty() && entry.role == Role::Definition)?;
            matches!(entry.meaning, Meaning::Def { .. })
                .then(|| Name { text: text.to_owned(), span: entry.span })
        };
        let (behaviour, chosen) = match ["Spec", "Init", "Next"].map(defined) {
            [Some(spec), ..] => {
                (Behaviour::Specification(self.formula(SPECIFICATION, &spec)), "`Spec` is")
            }
            [_, Some(init), Some(next)] => (
                Behaviour::InitNext(self.formula(INIT, &init), self.formula(NEXT, &next)),
                "`Init` and `Next` are",
            ),
            // A theorem can be proved without any behaviour.
            _ if self.has_open_constants => return Behaviour::None,
            _ => {
                let help = "define `Spec`, or `Init` and `Next`; or name the formula under \
                            SPECIFICATION in the configuration";
                self.report(
                    Diagnostic::error(span, "nothing says how the variables start and change")
                        .with_help(help),
                );
                return Behaviour::None;
            }
        };
        if self.modules.outline().is_none() {
            let message = format!("no configuration names the specification, so {chosen} used");
            self.report(Diagnostic::new(Severity::Note, None, message));
        }
        behaviour
    }

    fn section(&mut self, section: Section, names: &[Name]) -> Vec<Named> {
        let mut seen = std::collections::HashSet::new();
        names
            .iter()
            .filter(|name| seen.insert(&name.text))
            .map(|name| self.formula(section, name))
            .collect()
    }

    fn formula(&mut self, Section { keyword, level, help }: Section, name: &Name) -> Named {
        let mut named = Named { name: name.text.clone(), expr: PLACEHOLDER, span: name.span };
        let Some(entry) = self.lookup_configured(name) else { return named };
        if !entry.params.is_empty() {
            let message = format!(
                "`{}` has {}, so {keyword} cannot name it",
                name.text,
                parameters(entry.params.len())
            );
            let error = Diagnostic::error(name.span, message);
            self.report(
                error.with_help("define a formula without parameters that uses it, and name that"),
            );
            return named;
        }
        named.expr = self.apply(&entry, Vec::new(), Vec::new(), name.span);
        if self.sources.origin(entry.span).is_some() {
            named.span = entry.span;
        }
        let needed = match level {
            Level::Constant => "a constant",
            Level::State if keyword == "VIEW" => "a state function",
            Level::State => "a state predicate",
            _ => "a formula about one step",
        };
        let rule = format!("`{}` is under {keyword} and must be {needed}", name.text);
        self.level_bounds.push(LevelBound { expr: named.expr, level, span: name.span, rule, help });
        named
    }

    /// Looks up a name of the configuration, and reports it if the spec does not define it.
    pub(super) fn lookup_configured(&mut self, name: &Name) -> Option<Entry<'a>> {
        if let Some((operator, arity)) = Operator::named(&name.text) {
            return Some(Entry::plain(Meaning::Language(operator), arity, name.span));
        }
        let entry = self.lookup_qualified(self.env.scope, &name.text);
        if entry.is_none() {
            let error =
                Diagnostic::error(name.span, format!("the spec does not define `{}`", name.text));
            let otherwise = || "define it there, or take it out of the configuration".into();
            self.report(error.with_help(self.did_you_mean(&name.text).unwrap_or_else(otherwise)));
        }
        entry
    }

    /// Looks up `Name` or `I!Name`. As in TLC, the parameters of the instances on the way come
    /// before the definition's own.
    pub(super) fn lookup_qualified(&self, scope: ScopeId, name: &str) -> Option<Entry<'a>> {
        let mut parts = split_qualified(name).into_iter();
        let mut entry = self.scopes[scope.0].entries.get(parts.next()?)?.clone();
        for part in parts {
            let Meaning::Instance { scope, .. } = entry.meaning else { return None };
            let mut member = entry.member(self.lookup_member(scope, part)?);
            let inherited = match member.meaning {
                // An instance in a module without parameters is the same for all outer arguments.
                Meaning::Instance { instance_params, .. } => instance_params,
                _ => entry.params.len(),
            };
            let outer = entry.params.iter().take(inherited);
            member.params = outer.chain(member.params.iter()).copied().collect();
            entry = member;
        }
        Some(entry)
    }

    fn visible(&mut self) -> Vec<Named> {
        let mut visible = Vec::new();
        for (name, entry) in self.scope().entries.clone() {
            let is_own = !self.sources.is_built_in(entry.span.file) && entry.role != Role::Fact;
            if is_own && entry.params.is_empty() && matches!(entry.meaning, Meaning::Def { .. }) {
                let expr = self.apply(&entry, Vec::new(), Vec::new(), entry.span);
                visible.push(Named { name: name.to_owned(), expr, span: entry.span });
            }
        }
        visible
    }
}

/// Splits `I!J!Op` at each `!`, but leaves the operator `!!` whole.
pub(super) fn split_qualified(name: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut rest = name;
    while let Some((instance, member)) = rest.split_once('!').filter(|_| rest != "!!") {
        parts.push(instance);
        rest = member;
    }
    parts.push(rest);
    parts
}
