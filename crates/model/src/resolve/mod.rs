//! Name resolution turns syntax trees into the IR, in one pass over the modules.
//!
//! Instantiation is done by expansion: every INSTANCE resolves its module afresh, with the
//! constants and variables bound to their substitutes, so no substitution is left for later. A
//! module without constants and variables is resolved once for all instances. The configuration is
//! applied afterwards, by redirecting the calls of what it overrides.
//!
//! An error leaves `PLACEHOLDER` in the IR and resolution goes on, so one run reports many.

mod call;
mod citation_rules;
mod config_constants;
mod config_sections;
mod definition;
mod expr;
mod instance;
mod language;
mod library_markers;
mod module;
mod overrides;
mod proof;
mod proof_rules;
mod scope;
mod subexpression;
mod undefined_names;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use indexmap::IndexSet;
use interleave_syntax::ast::{self, Config};
use interleave_syntax::{Diagnostic, FileId, Span};

pub(crate) use self::proof_rules::check_proofs;
use self::scope::{Binding, Environment, InstanceContext, Scope, ScopeId};
use crate::levels::{Levels, describe};
use crate::modules::Modules;
use crate::sany;
use crate::sany::levels::{Condition, DeferredRule};
use crate::{
    Def, DefId, DefRole, Expr, ExprId, ExprKind, Level, LoadOptions, Local, LocalId, Model, NameId,
    ProofDetail, Sources, string_order,
};

/// All instances together may have at most this many expressions and imported names.
const MAX_SIZE: usize = 2_000_000;
/// The depth counts one for each enclosing expression, and `MODULE_DEPTH` for each enclosing
/// import.
const MAX_DEPTH: usize = 2 * interleave_syntax::MAX_DEPTH;
const MODULE_DEPTH: usize = 4;
/// This expression stands where an error has been reported, and for a body that is yet to come.
const PLACEHOLDER: ExprId = ExprId(0);

pub(crate) struct Resolved {
    pub(crate) model: Model,
    pub(crate) spec_diagnostics: Vec<Diagnostic>,
    pub(crate) config_diagnostics: Vec<Diagnostic>,
}

/// Resolves the spec and applies the configuration. Without one, only the spec's errors are found.
pub(crate) fn resolve(
    modules: &Modules,
    sources: &Sources,
    config: Option<&Config>,
    expressions: &[ast::Expr],
    options: &LoadOptions,
) -> Resolved {
    let empty = Config::default();
    let mut resolver = Resolver::new(modules, sources, config.unwrap_or(&empty));
    resolver.proof_detail = options.proofs;
    resolver.has_open_constants = options.open_constants;
    resolver.root();
    resolver.extra_expressions(expressions);
    let spec_diagnostics = resolver.check_spec_levels();
    if config.is_some() && !spec_diagnostics.iter().any(Diagnostic::is_error) {
        resolver.configure();
        resolver.check_configured_levels();
    }
    let Resolver { mut model, names, diagnostics: config_diagnostics, .. } = resolver;
    model.names = names.into_iter().collect();
    Resolved { model, spec_diagnostics, config_diagnostics }
}

/// A bound says that an expression may not exceed a level. It is checked once all is resolved.
struct LevelBound {
    expr: ExprId,
    level: Level,
    span: Span,
    /// The error's message is this rule, continued with ", but it is ...".
    rule: String,
    /// The help depends on the level that was found.
    help: fn(Level) -> Option<&'static str>,
}

struct Resolver<'a> {
    modules: &'a Modules,
    sources: &'a Sources,
    config: &'a Config,
    model: Model,
    names: IndexSet<String>,
    diagnostics: Vec<Diagnostic>,

    env: Environment<'a>,
    scopes: Vec<Scope<'a>>,
    bindings: Vec<Binding<'a>>,
    contexts: Vec<InstanceContext<'a>>,
    /// These modules are being resolved, the outermost first.
    importing: Vec<&'a ast::Module>,
    /// `<-[Module]` looks into the scope in which the module was first resolved.
    module_scopes: HashMap<&'a str, ScopeId>,
    parameters: HashMap<Span, Rc<[instance::Parameter<'a>]>>,
    /// The enclosing LETs will list these definitions.
    let_defs: Vec<DefId>,
    /// These operators are declared RECURSIVE and not yet defined. The key is the name in the
    /// definition.
    declared_recursive: HashMap<Span, DefId>,

    /// The configuration must give values to these constants of the root module.
    constants: Vec<DefId>,
    /// The configuration sets these names, so their uses are recorded as override sites.
    overridden: HashSet<&'a str>,
    override_sites: Vec<overrides::OverrideSite>,
    level_bounds: Vec<LevelBound>,
    undefined_names: HashSet<(FileId, &'a str)>,
    /// These are the warnings for SANY's rules, apart from those that wait for levels.
    violations: Vec<Diagnostic>,
    deferred_rules: Vec<DeferredRule>,
    /// This is present in the pass that only checks SANY's rules for proofs.
    proof_check: Option<proof_rules::ProofCheck>,

    proof_detail: ProofDetail,
    has_open_constants: bool,
    size: usize,
    depth: usize,
    aborted: bool,
}

impl<'a> Resolver<'a> {
    fn new(modules: &'a Modules, sources: &'a Sources, config: &'a Config) -> Resolver<'a> {
        let hole =
            Expr { kind: ExprKind::Bool(true), span: Span::default(), level: Level::Constant };
        Resolver {
            modules,
            sources,
            config,
            model: Model { exprs: vec![hole], ..Model::default() },
            names: string_order::names(modules, sources, config),
            diagnostics: Vec::new(),
            env: Environment::default(),
            scopes: vec![Scope::default()],
            bindings: Vec::new(),
            contexts: vec![InstanceContext::default(), InstanceContext::default()],
            importing: Vec::new(),
            module_scopes: HashMap::new(),
            parameters: HashMap::new(),
            let_defs: Vec::new(),
            declared_recursive: HashMap::new(),
            constants: Vec::new(),
            overridden: config.constants.iter().map(config_constants::unqualified_name).collect(),
            override_sites: Vec::new(),
            level_bounds: Vec::new(),
            undefined_names: HashSet::new(),
            violations: Vec::new(),
            deferred_rules: Vec::new(),
            proof_check: None,
            proof_detail: ProofDetail::None,
            has_open_constants: false,
            size: 0,
            depth: 0,
            aborted: false,
        }
    }

    /// Assigns the levels of the spec as it is written, and returns all of its diagnostics.
    fn check_spec_levels(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        if self.aborted {
            return diagnostics;
        }
        let mut levels = Levels::default();
        levels.assign(&mut self.model);
        diagnostics.extend(levels.errors(&self.model));
        diagnostics.extend(self.level_bound_errors());
        if !diagnostics.iter().any(Diagnostic::is_error) {
            diagnostics.append(&mut self.violations);
            diagnostics.extend(sany::levels::check(&self.model, &mut levels, &self.deferred_rules));
        }
        diagnostics
    }

    /// Assigns the levels afresh, because an override may raise or lower them.
    fn check_configured_levels(&mut self) {
        for expr in &mut self.model.exprs {
            // An unsupported expression has no operands to compute its level from.
            if !matches!(expr.kind, ExprKind::Unsupported { .. }) {
                expr.level = Level::Constant;
            }
        }
        let mut levels = Levels::default();
        levels.assign(&mut self.model);
        if !self.diagnostics.iter().any(Diagnostic::is_error) {
            self.diagnostics.extend(levels.errors(&self.model));
            self.diagnostics.extend(self.level_bound_errors());
            self.diagnostics.extend(self.misplaced_actions());
        }
        levels.raise_run_dependent(&mut self.model);
    }

    /// Resolves the spec's own module and stays in its scope.
    fn root(&mut self) {
        if let Some(root) = self.modules.all.first() {
            self.env.scope = self.module(root, None, scope::ROOT, root.name.span);
            self.env.module = Some(root);
        }
    }

    /// Resolves the animation's module, and the expressions with that module's names too.
    fn extra_expressions(&mut self, expressions: &'a [ast::Expr]) {
        let mut env = self.env.clone();
        let assumptions = self.model.assumptions.len();
        if let Some(module) = self.modules.animation.map(|index| &self.modules.all[index]) {
            env.scope = self.module(module, None, scope::ROOT, module.name.span);
            env.module = Some(module);
            self.model.assumptions.truncate(assumptions);
        }
        self.with_env(env, |this| {
            this.model.picture = this.defined("AnimView");
            this.model.caption = this.defined("AnimCaption");
            this.model.expressions =
                expressions.iter().map(|expression| this.expr(expression)).collect();
        });
    }

    /// Resolves a use of `name`, if that is a definition without parameters.
    fn defined(&mut self, name: &str) -> Option<ExprId> {
        let entry = self
            .lookup(name)
            .filter(|entry| {
                entry.params.is_empty() && matches!(entry.meaning, scope::Meaning::Def { .. })
            })?
            .clone();
        Some(self.apply(&entry, Vec::new(), Vec::new(), entry.span))
    }

    fn report(&mut self, diagnostic: Diagnostic) -> ExprId {
        if !self.aborted {
            self.diagnostics.push(diagnostic);
        }
        PLACEHOLDER
    }

    fn error(&mut self, span: Span, message: impl Into<String>) -> ExprId {
        self.report(Diagnostic::error(span, message))
    }

    /// Notes one of SANY's level rules, with the warning to give if the condition fails.
    fn require(
        &mut self,
        condition: Condition,
        span: Span,
        message: impl Into<String>,
        rule: &str,
    ) {
        let warning = sany::violation(span, message, rule);
        self.deferred_rules.push(DeferredRule { condition, warning });
    }

    /// Returns whether resolution may go on. Once it may not, everything unwinds without further
    /// errors.
    fn within_limits(&mut self, span: Span) -> bool {
        if self.size > MAX_SIZE {
            let message =
                format!("with its instances expanded, the spec has more than {MAX_SIZE} parts");
            self.error(span, message);
            self.aborted = true;
        } else if self.depth > MAX_DEPTH {
            self.error(span, "modules and expressions are nested too deeply here");
            self.aborted = true;
        }
        !self.aborted
    }

    fn level_bound_errors(&self) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for bound in &self.level_bounds {
            let level = self.model[bound.expr].level;
            if level > bound.level {
                let message = format!("{}, but it is {}", bound.rule, describe(level));
                let help = (bound.help)(level).map(str::to_owned);
                errors.push(Diagnostic { help, ..Diagnostic::error(bound.span, message) });
            }
        }
        errors
    }

    fn push(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.size += 1;
        self.model.exprs.push(Expr { kind, span, level: Level::Constant });
        ExprId(self.model.exprs.len() as u32 - 1)
    }

    fn unsupported(
        &mut self,
        span: Span,
        level: Level,
        message: String,
        help: Option<&str>,
    ) -> ExprId {
        let id = self.push(ExprKind::Unsupported { message, help: help.map(str::to_owned) }, span);
        self.model.exprs[id.0 as usize].level = level;
        id
    }

    fn name(&mut self, text: &str) -> NameId {
        let index = self
            .names
            .get_index_of(text)
            .unwrap_or_else(|| self.names.insert_full(text.to_owned()).0);
        NameId(index as u32)
    }

    fn new_local(&mut self, name: &str, arity: usize) -> LocalId {
        self.size += 1;
        self.model.locals.push(Local { name: name.to_owned(), arity, level: Level::Constant });
        LocalId(self.model.locals.len() as u32 - 1)
    }

    /// Adds a definition whose parameters and body are yet to come.
    fn new_def(&mut self, name: String, span: Span, in_let: bool) -> DefId {
        let id = DefId(self.model.defs.len() as u32);
        let built_in = self.sources.is_built_in(span.file);
        self.model.defs.push(Def {
            name,
            span,
            params: Vec::new(),
            body: PLACEHOLDER,
            declarative_body: None,
            in_let,
            is_function: false,
            recursive: false,
            built_in,
            role: DefRole::Definition,
        });
        if in_let {
            self.let_defs.push(id);
        }
        id
    }

    fn def_mut(&mut self, def: DefId) -> &mut Def {
        &mut self.model.defs[def.0 as usize]
    }

    fn set_body(&mut self, def: DefId, params: Vec<LocalId>, body: ExprId) {
        let def = self.def_mut(def);
        def.params = params;
        def.body = body;
    }
}
