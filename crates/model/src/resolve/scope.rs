//! The symbol tables say what each name means.
//!
//! Each resolved module has a `Scope` with its top-level names. The names that are bound inside an
//! expression form a linked list of `Binding`s, which is searched first. Bindings are never freed,
//! so an `Environment` can be saved and returned to, as subexpression references need.

use std::collections::HashMap;
use std::rc::Rc;

use indexmap::IndexMap;
use interleave_syntax::ast::{self, Declaration, Name, NewLevel};
use interleave_syntax::{Diagnostic, Span};

use super::Resolver;
use super::language::Operator;
use super::subexpression::Subexpression;
use crate::sany::violation;
use crate::{Builtin, DefId, InstanceId, Level, Local, LocalId, VarId};

#[derive(Clone, Copy, Default)]
pub(super) struct ScopeId(pub(super) usize);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct ContextId(pub(super) usize);

/// The root context holds the spec's own module and those that it extends.
pub(super) const ROOT: ContextId = ContextId(0);
/// The shared context holds the modules that mean the same in every instance.
pub(super) const SHARED: ContextId = ContextId(1);

/// A context is one instantiation of a module, with the modules that it extends.
#[derive(Default)]
pub(super) struct InstanceContext<'a> {
    pub(super) prefix: String,
    pub(super) instance: Option<InstanceId>,
    /// The parameters of this and all enclosing instances come before those of each definition.
    pub(super) params: Vec<Local>,
    pub(super) in_let: bool,
    pub(super) enclosing: Option<ContextId>,
    /// The assumptions of an instantiated module are kept as indices of `Proofs::facts`.
    pub(super) assumptions: Vec<usize>,
    /// Its theorems are kept likewise, since an assumption that comes later is a condition of them too.
    pub(super) theorems: Vec<usize>,
    /// Each constant and variable has its meaning here, which in an instance is its substitute.
    pub(super) declared: HashMap<&'a str, Entry<'a>>,
    /// The modules that have been resolved in this context are found by their span.
    pub(super) resolved: HashMap<Span, ScopeId>,
}

/// A scope holds the top-level names of one module.
#[derive(Clone, Default)]
pub(super) struct Scope<'a> {
    pub(super) entries: IndexMap<&'a str, Entry<'a>>,
    /// Each nested module is kept with the scope that precedes it.
    pub(super) modules: HashMap<&'a str, (&'a ast::Module, ScopeId)>,
}

/// A binding is a name that is bound inside an expression. `outer` links it to the one before.
pub(super) struct Binding<'a> {
    pub(super) name: &'a str,
    pub(super) entry: Entry<'a>,
    pub(super) outer: Option<usize>,
}

/// The environment holds everything that decides how an expression is resolved.
#[derive(Clone, Default)]
pub(super) struct Environment<'a> {
    pub(super) context: ContextId,
    pub(super) module: Option<&'a ast::Module>,
    /// An ENABLED here belongs to this instance. In a WITH, that is the outer one.
    pub(super) instance: Option<InstanceId>,
    pub(super) scope: ScopeId,
    pub(super) binding: Option<usize>,
    /// The current definition has its own copy of `InstanceContext::params`.
    pub(super) instance_params: Rc<[LocalId]>,
    /// `@` stands for this local.
    pub(super) except_value: Option<LocalId>,
    /// The module has no constants or variables.
    pub(super) in_closed_module: bool,
    /// The text was resolved before, so its bound names may equal definitions that came later.
    pub(super) allows_shadowing: bool,
    /// The expression is a value in the configuration, where an undefined name is a model value.
    pub(super) in_config: bool,
}

#[derive(Clone)]
pub(super) enum Meaning<'a> {
    Variable(VarId),
    Local(LocalId),
    /// The name is a parameter of an instance, at this index of `Environment::instance_params`.
    InstanceParam(usize),
    /// The definition takes the first `instance_params` parameters of the enclosing instances
    /// before its own.
    Def {
        def: DefId,
        instance_params: usize,
        source: Option<Rc<DefinitionSyntax<'a>>>,
    },
    Native(Builtin),
    Language(Operator),
    Mapped {
        instance: InstanceId,
        index: u32,
        value: Rc<Entry<'a>>,
    },
    Instance {
        scope: ScopeId,
        instance_params: usize,
    },
    /// An error has been reported for the name, so its uses raise no more.
    Invalid,
}

/// A definition is kept as it was written, for subexpression references.
pub(super) struct DefinitionSyntax<'a> {
    pub(super) params: &'a [Declaration],
    pub(super) body: Subexpression<'a>,
    pub(super) env: Environment<'a>,
    pub(super) in_let: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Definition,
    /// The name is a constant or a variable, which an INSTANCE does not pass on.
    Declaration,
    /// The name is that of an assumption or a theorem.
    Fact,
}

/// An entry is what a symbol table knows of one name.
#[derive(Clone)]
pub(super) struct Entry<'a> {
    pub(super) meaning: Meaning<'a>,
    /// Each parameter is given by its arity.
    pub(super) params: Rc<[usize]>,
    /// The span is that of the name in its definition.
    pub(super) span: Span,
    pub(super) role: Role,
    /// These instances made the entry a copy, the outermost first. TLC overrides each copy by
    /// itself.
    pub(super) copied_by: Vec<Span>,
    pub(super) local: bool,
    /// The name comes from a module whose releases differ, so any other meaning of it wins.
    pub(super) shadowable: bool,
    /// The name comes from a module without constants or variables.
    pub(super) in_closed_module: bool,
    /// The configuration sets a name like this one, and so may replace it.
    pub(super) overridden: bool,
}

impl<'a> Entry<'a> {
    pub(super) fn new(
        meaning: Meaning<'a>,
        params: impl IntoIterator<Item = usize>,
        span: Span,
    ) -> Entry<'a> {
        Entry {
            meaning,
            params: params.into_iter().collect(),
            span,
            role: Role::Definition,
            copied_by: Vec::new(),
            local: false,
            shadowable: false,
            in_closed_module: false,
            overridden: false,
        }
    }

    /// Makes an entry with `arity` parameters, none of which is an operator.
    pub(super) fn plain(meaning: Meaning<'a>, arity: usize, span: Span) -> Entry<'a> {
        Entry::new(meaning, std::iter::repeat_n(0, arity), span)
    }

    /// Returns the entry of `member` as reached through this named instance.
    pub(super) fn member(&self, member: &Entry<'a>) -> Entry<'a> {
        let mut copied_by = self.copied_by.clone();
        copied_by.push(self.span);
        Entry { copied_by, ..member.clone() }
    }

    pub(super) fn is_assume_prove(&self) -> bool {
        let Meaning::Def { source: Some(source), .. } = &self.meaning else { return false };
        matches!(source.body, Subexpression::AssumeProve(_))
    }

    /// Returns whether both entries are the same definition, reached along two chains of imports.
    fn is_same(&self, other: &Entry) -> bool {
        self.span == other.span
            && match (&self.meaning, &other.meaning) {
                (Meaning::Def { def: a, .. }, Meaning::Def { def: b, .. }) => {
                    a == b || self.in_closed_module
                }
                (Meaning::Instance { scope: a, .. }, Meaning::Instance { scope: b, .. }) => {
                    a.0 == b.0 || self.in_closed_module
                }
                _ => true,
            }
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn context(&self) -> &InstanceContext<'a> {
        &self.contexts[self.env.context.0]
    }

    pub(super) fn scope(&mut self) -> &mut Scope<'a> {
        &mut self.scopes[self.env.scope.0]
    }

    pub(super) fn new_scope(&mut self, scope: Scope<'a>) -> ScopeId {
        self.size += scope.entries.len() + scope.modules.len() + 1;
        self.scopes.push(scope);
        ScopeId(self.scopes.len() - 1)
    }

    /// Iterates over the bound names, the innermost first.
    pub(super) fn bindings_in_scope(&self) -> impl Iterator<Item = &Binding<'a>> {
        let binding = |index: Option<usize>| index.map(|index| &self.bindings[index]);
        std::iter::successors(binding(self.env.binding), move |inner| binding(inner.outer))
    }

    pub(super) fn lookup(&self, name: &str) -> Option<&Entry<'a>> {
        let bound = self
            .bindings_in_scope()
            .find(|binding| binding.name == name)
            .map(|binding| &binding.entry);
        bound.or_else(|| self.scopes[self.env.scope.0].entries.get(name))
    }

    /// Looks up a name that an instance with this scope passes on.
    pub(super) fn lookup_member(&self, scope: ScopeId, name: &str) -> Option<&Entry<'a>> {
        let member = self.scopes[scope.0].entries.get(name)?;
        Some(member).filter(|member| !member.local && member.role != Role::Declaration)
    }

    /// Runs `body` and then forgets the names that it bound.
    pub(super) fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.env.binding;
        let result = body(self);
        self.env.binding = outer;
        result
    }

    pub(super) fn with_env<T>(
        &mut self,
        env: Environment<'a>,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.env, env);
        let result = body(self);
        self.env = outer;
        result
    }

    /// Binds a name inside an expression.
    pub(super) fn bind(&mut self, name: &'a Name, entry: Entry<'a>) {
        self.check_not_defined(name);
        self.bind_unchecked(&name.text, entry);
    }

    pub(super) fn bind_unchecked(&mut self, name: &'a str, entry: Entry<'a>) {
        self.bindings.push(Binding { name, entry, outer: self.env.binding });
        self.env.binding = Some(self.bindings.len() - 1);
    }

    pub(super) fn bind_local(&mut self, name: &'a Name, arity: usize) -> LocalId {
        let local = self.new_local(&name.text, arity);
        self.bind(name, Entry::plain(Meaning::Local(local), arity, name.span));
        local
    }

    /// Binds the name of a hypothesis such as `NEW VARIABLE v`.
    pub(super) fn bind_new(&mut self, declaration: &'a Declaration, level: NewLevel) -> LocalId {
        let local = self.bind_local(&declaration.name, declaration.arity);
        self.model.locals[local.0 as usize].level = match level {
            NewLevel::Constant => Level::Constant,
            NewLevel::Variable | NewLevel::State => Level::State,
            NewLevel::Action => Level::Action,
            NewLevel::Temporal => Level::Temporal,
        };
        local
    }

    /// Adds a name to the current module.
    pub(super) fn export(&mut self, name: &'a Name, entry: Entry<'a>) {
        if self.check_not_defined(name) {
            let entries = &mut self.scope().entries;
            entries.shift_remove(name.text.as_str());
            entries.insert(&name.text, entry);
        }
    }

    fn check_not_defined(&mut self, name: &Name) -> bool {
        if Operator::named(&name.text).is_some() {
            self.error(
                name.span,
                format!("`{}` is part of TLA+ and cannot be redefined", name.text),
            );
            return false;
        }
        let free = self.env.allows_shadowing || self.env.in_config;
        let Some(first) = self.lookup(&name.text).filter(|_| !free) else { return true };
        if first.shadowable {
            self.check_hidden_library_name(name, first.span);
            return true;
        }
        let error = Diagnostic::error(name.span, format!("`{}` is already defined", name.text))
            .with_help("choose another name: in TLA+ a name cannot hide an earlier one");
        let error = self.point_to_definition(error, first.span, "first defined here");
        self.report(error);
        false
    }

    /// Warns if the name hides one of a community module that the current module extends directly.
    /// What such a module passes on from others differs between its releases.
    fn check_hidden_library_name(&mut self, name: &Name, hidden: Span) {
        let Some(module) = self.env.module.filter(|_| !self.sources.is_built_in(name.span.file))
        else {
            return;
        };
        let defines_it = |extended: &&Name| {
            self.modules.named(extended).is_some_and(|library| library.span.file == hidden.file)
        };
        // Draw is Interleave's own module, which TLC never reads.
        if let Some(library) =
            module.extends.iter().find(defines_it).filter(|library| library.text != "Draw")
        {
            let message =
                format!("`{}` hides a definition of the module `{}`", name.text, library.text);
            let rule = "a name cannot be defined again, so choose another";
            self.violations.push(violation(name.span, message, rule));
        }
    }

    /// Points at a definition, or names its module if that is built in.
    pub(super) fn point_to_definition(
        &self,
        mut diagnostic: Diagnostic,
        span: Span,
        label: &str,
    ) -> Diagnostic {
        if !self.sources.is_built_in(span.file) {
            return diagnostic.with_related(span, label);
        }
        if let Some(module) = self.modules.all.iter().find(|module| module.span.file == span.file) {
            diagnostic.message += &format!(" in the module `{}`", module.name.text);
        }
        diagnostic
    }

    /// Adds a name that another module exports. As in TLC, the first of two alike stays.
    pub(super) fn import(&mut self, name: &'a str, entry: Entry<'a>, at: &Name) {
        self.size += 1;
        let entries = &mut self.scope().entries;
        let Some(first) = entries.get_mut(name) else {
            entries.insert(name, entry);
            return;
        };
        if first.is_same(&entry) {
            if first.local && !entry.local {
                first.local = false;
                first.copied_by = entry.copied_by;
            }
            first.shadowable &= entry.shadowable;
        } else if first.shadowable && !entry.shadowable {
            *first = entry;
        } else if !entry.shadowable {
            let alike = first.role == entry.role && first.params.len() == entry.params.len();
            let span = first.span;
            let message = format!("`{}` brings in `{name}`, which is already defined", at.text);
            let clash = if alike {
                Diagnostic::warning(at.span, message).with_help("the earlier definition is used")
            } else {
                Diagnostic::error(at.span, message)
            };
            let clash = self.point_to_definition(clash, span, "first defined here");
            self.report(clash);
        }
    }
}
