//! Lists the names that each module can use, for an editor. They come from the syntax trees, so
//! text with errors still has them.

use std::collections::{HashMap, HashSet};

use interleave_syntax::Span;
use interleave_syntax::ast::{Definition, DefinitionKind, Expr, ExprKind, Module, Name, Unit};

use crate::modules::Modules;
use crate::{Input, Level, Sources, ast_walk, resolve};

/// Instances within instances multiply names, so the list is cut off.
const MAX_SYMBOLS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Constant,
    Variable,
    /// A definition has a level if it takes no argument and may be a formula.
    Definition(Option<Level>),
    /// The symbol is a parameter or a bound name.
    Bound,
    Module,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    /// The name has the prefix of its instance, as in `Abstract!Next`.
    pub name: String,
    pub kind: SymbolKind,
    pub module: String,
    /// The span is that of the name where it is introduced.
    pub span: Span,
    /// The text is what introduces the name, such as the whole definition.
    pub text: Span,
    /// A local name can be used only within its scope.
    pub scope: Option<Span>,
}

/// Returns, for each of the user's modules, the span of its name and the symbols that it can use.
/// The spec's own module comes first.
pub fn symbols(input: &Input) -> (Sources, Vec<(Span, Vec<Symbol>)>) {
    let mut sources = Sources::default();
    let mut diagnostics = Vec::new();
    let modules = Modules::gather(input, true, &mut sources, &mut diagnostics);
    let mut levels = HashMap::new();
    if !diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        let model =
            resolve::resolve(&modules, &sources, None, &[], &crate::LoadOptions::default()).model;
        let values: HashMap<_, _> =
            modules.all.iter().map(|module| (module.span.file, used_as_values(module))).collect();
        let formulas = model.defs.iter().filter(|def| {
            values.get(&def.span.file).is_none_or(|values| !values.contains(def.name.as_str()))
        });
        levels.extend(formulas.map(|def| (def.span, model[def.body].level)));
    }
    let written = modules.all.iter().filter(|module| !sources.is_built_in(module.span.file));
    let found = written.map(|module| {
        let mut collector =
            Collector { modules: &modules, levels: &levels, module, found: Vec::new() };
        collector.locals();
        collector.globals();
        (module.name.span, collector.found)
    });
    let found = found.collect();
    (sources, found)
}

struct Collector<'a> {
    modules: &'a Modules,
    levels: &'a HashMap<Span, Level>,
    /// The symbols of this module are being collected.
    module: &'a Module,
    found: Vec<Symbol>,
}

impl Collector<'_> {
    fn add(
        &mut self,
        prefix: &str,
        name: &Name,
        kind: SymbolKind,
        text: Span,
        scope: Option<Span>,
    ) {
        let module = self.module.name.text.clone();
        let span = name.span;
        let name = format!("{prefix}{}", name.text);
        self.found.push(Symbol { name, kind, module, span, text, scope });
    }

    fn globals(&mut self) {
        let own = self.module.span;
        for imported in self.module.imports.iter().filter_map(|name| self.modules.named(name)) {
            self.add("", &imported.name, SymbolKind::Module, imported.name.span, None);
        }
        // An instance passes on its definitions, but not its constants and variables.
        let mut pending = vec![(self.module, String::new(), true)];
        let mut seen = HashSet::new();
        while let Some((module, prefix, declares)) = pending.pop() {
            if self.found.len() > MAX_SYMBOLS || !seen.insert((module.span, prefix.clone())) {
                continue;
            }
            self.module = module;
            let modules = self.modules;
            let mut import = |name: &Name, prefix: String, declares: bool| {
                pending.extend(modules.named(name).map(|module| (module, prefix, declares)));
            };
            for name in &module.extends {
                import(name, prefix.clone(), declares);
            }
            for unit in &module.units {
                match unit {
                    Unit::Constants(constants) if declares => {
                        for name in constants.iter().map(|constant| &constant.name) {
                            self.add("", name, SymbolKind::Constant, name.span, None);
                        }
                    }
                    Unit::Variables(names) if declares => {
                        for name in names {
                            self.add("", name, SymbolKind::Variable, name.span, None);
                        }
                    }
                    Unit::Instance { local, instance } if !local || module.span == own => {
                        import(&instance.module, prefix.clone(), false);
                    }
                    Unit::Definition(definition) if !definition.local || module.span == own => {
                        let Definition { name, kind, span, .. } = definition;
                        self.add(
                            &prefix,
                            name,
                            SymbolKind::Definition(self.level(definition)),
                            *span,
                            None,
                        );
                        if let DefinitionKind::Instance { instance, .. } = kind
                            && prefix.matches('!').count() < 2
                        {
                            import(&instance.module, format!("{prefix}{}!", name.text), false);
                        }
                    }
                    _ => {}
                }
            }
        }
    }

    fn level(&self, definition: &Definition) -> Option<Level> {
        let DefinitionKind::Operator { params, body } = &definition.kind else { return None };
        let level = self.levels.get(&definition.name.span).or(self.levels.get(&definition.span));
        level.copied().filter(|_| params.is_empty() && may_be_formula(body))
    }

    fn locals(&mut self) {
        let module = self.module;
        let mut pending = Vec::new();
        for unit in &module.units {
            match unit {
                Unit::Definition(definition) => pending.extend(self.parameters(definition)),
                Unit::Assumption(assumption) => pending.push(&assumption.body),
                _ => {}
            }
        }
        while let Some(expr) = pending.pop() {
            pending.extend(ast_walk::children(expr));
            let bounds = ast_walk::binder(expr).map_or(&[][..], |(bounds, _)| bounds);
            for bound in bounds {
                for name in ast_walk::bound_names(bound) {
                    let text = bound.set.as_ref().map_or(name.span, |set| name.span.to(set.span));
                    self.add("", name, SymbolKind::Bound, text, Some(expr.span));
                }
            }
            match &expr.kind {
                ExprKind::Lambda(names, _) => {
                    for name in names {
                        self.add("", name, SymbolKind::Bound, name.span, Some(expr.span));
                    }
                }
                ExprKind::Let(units, _) => {
                    for unit in units {
                        let Unit::Definition(definition) = unit else { continue };
                        self.add(
                            "",
                            &definition.name,
                            SymbolKind::Definition(None),
                            definition.span,
                            Some(expr.span),
                        );
                        pending.extend(self.parameters(definition));
                    }
                }
                _ => {}
            }
        }
    }

    /// Adds the parameters, and gives the body.
    fn parameters<'d>(&mut self, definition: &'d Definition) -> Option<&'d Expr> {
        let (names, body): (Vec<_>, _) = match &definition.kind {
            DefinitionKind::Operator { params, body } => {
                (params.iter().map(|param| &param.name).collect(), Some(body))
            }
            DefinitionKind::Instance { params, .. } => {
                (params.iter().map(|param| &param.name).collect(), None)
            }
            DefinitionKind::Function { bounds, body } => {
                (bounds.iter().flat_map(ast_walk::bound_names).collect(), Some(body))
            }
        };
        for name in names {
            self.add("", name, SymbolKind::Bound, name.span, Some(definition.span));
        }
        body
    }
}

/// Returns whether the operator's operands and result are numbers, sets or functions.
fn is_of_values(operator: &Name) -> bool {
    const OPERATORS: &str =
        "+ - * % .. \\div \\cup \\cap \\ \\o @@ :> UNION SUBSET DOMAIN Len Cardinality";
    OPERATORS.split(' ').any(|known| known == operator.text)
}

/// Returns false for what is plainly a number, a set or a function. TLA+ has no types to say more.
fn may_be_formula(expr: &Expr) -> bool {
    use ExprKind::*;
    match &expr.kind {
        Let(_, body) | Label { body, .. } | If(_, body, _) => may_be_formula(body),
        Call(name, _) => !is_of_values(name),
        And(_) | Or(_) | Quantified(..) | Path(_) | Case { .. } | Apply(..) | Fair { .. } => true,
        _ => false,
    }
}

/// Returns the names that stand somewhere in the module where a formula cannot.
fn used_as_values(module: &Module) -> HashSet<&str> {
    let mut pending: Vec<_> = module.units.iter().filter_map(body).collect();
    let mut names = HashSet::new();
    while let Some(expr) = pending.pop() {
        let children = ast_walk::children(expr);
        let values = match &expr.kind {
            ExprKind::Call(name, _) if is_of_values(name) => &children[..],
            ExprKind::Call(name, _) if ["\\in", "\\notin", "\\subseteq"].contains(&&*name.text) => {
                children.get(1..).unwrap_or_default()
            }
            // All but the last are a binder's sets, or the function that is applied.
            ExprKind::Quantified(..)
            | ExprKind::Filter(..)
            | ExprKind::SetMap(..)
            | ExprKind::Apply(..) => &children[..children.len() - 1],
            _ => &[],
        };
        for value in values {
            if let ExprKind::Call(name, _) = &value.kind {
                names.insert(name.text.as_str());
            }
        }
        pending.extend(children);
    }
    names
}

fn body(unit: &Unit) -> Option<&Expr> {
    match unit {
        Unit::Definition(Definition { kind: DefinitionKind::Operator { body, .. }, .. }) => {
            Some(body)
        }
        _ => None,
    }
}
