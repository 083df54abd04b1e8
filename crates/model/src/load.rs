//! `load` and `imports` are the crate's entry points.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use interleave_syntax::ast::{Config, ConstantValue, Expr, Name};
use interleave_syntax::{Diagnostic, FileId, parse, parse_expression};

use crate::config_file::read_config;
use crate::modules::{Algorithm, Input, Modules};
use crate::sources::File;
use crate::{
    Def, Level, Model, OutlineClaims, ProofDetail, Sources, ast_walk, lints, resolve, sany,
};

/// Nobody reads more diagnostics than this before editing again.
const MAX_DIAGNOSTICS: usize = 100;

pub struct Loaded {
    pub sources: Sources,
    /// There is no model if there is any error.
    pub model: Option<Model>,
    pub diagnostics: Vec<Diagnostic>,
    /// There are errors, and all are the configuration's.
    pub invalid_config: bool,
    /// This is the PlusCal algorithm or proof outline that declares the model's `pc`.
    pub algorithm: Option<Algorithm>,
}

pub fn load(input: &Input) -> Loaded {
    load_with(input, &LoadOptions::default())
}

/// The options say what to resolve beside the spec, for the tools that draw, inspect or prove it.
#[derive(Clone, Copy, Default)]
pub struct LoadOptions<'a> {
    /// `NAME_anim.tla` is read too, if it is among the modules.
    pub animation: bool,
    /// Each further expression is given as the name to show it by, and its text.
    pub expressions: &'a [(&'a str, &'a str)],
    pub proofs: ProofDetail,
    /// The constants are left without values, whatever the configuration says.
    pub open_constants: bool,
    /// The claims of an outline are made, if there is one.
    pub outline: bool,
}

pub fn load_with(input: &Input, options: &LoadOptions) -> Loaded {
    let mut sources = Sources::default();
    let mut diagnostics = Vec::new();
    let mut modules = Modules::gather(input, options.animation, &mut sources, &mut diagnostics);
    let (config, mut config_diagnostics) = read_config(input, &mut sources);

    let mut extra = ExtraExpressions {
        sources: &mut sources,
        diagnostics: &mut diagnostics,
        parsed: Vec::new(),
    };
    for &(name, text) in options.expressions {
        extra.parse(File::Written { name: name.to_owned(), text: text.to_owned() });
    }
    let claims = if options.outline { extra.parse_outline_claims(&modules) } else { None };
    let expressions = extra.parsed;

    // What a syntax error hides would come back as undefined names.
    let mut model = None;
    if !has_errors(&diagnostics) {
        let config = if has_errors(&config_diagnostics) { None } else { Some(&config) };
        let mut resolved = resolve::resolve(&modules, &sources, config, &expressions, options);
        diagnostics.extend(resolved.spec_diagnostics);
        if !has_errors(&diagnostics) {
            diagnostics.extend(sany::check(&modules, &sources));
        }
        config_diagnostics.extend(resolved.config_diagnostics);
        if let Some(config) = config
            && modules.outline().is_some()
            && !options.open_constants
        {
            config_diagnostics.extend(varying_overrides(config, &resolved.model));
        }
        let formulas = &mut resolved.model.expressions;
        resolved.model.outline = claims.map(|claims| claims.map(|index, _| formulas[index]));
        formulas.truncate(options.expressions.len());
        model = Some(resolved.model);
    }

    let algorithm = model.as_ref().and_then(|model| take_algorithm(&mut modules, model));
    // With several algorithms, or a translation edited by hand, `pc` may have other values.
    let is_only_source_of_pc = modules.algorithms.is_empty() && !input.as_written;
    if let (Some(model), Some(algorithm)) = (&model, &algorithm)
        && is_only_source_of_pc
        && !algorithm.labels.is_empty()
    {
        diagnostics.extend(lints::unknown_labels(model, &algorithm.labels));
    }
    let invalid_config = has_errors(&config_diagnostics) && !has_errors(&diagnostics);
    diagnostics.extend(config_diagnostics);
    let model = model.filter(|_| !has_errors(&diagnostics));
    let diagnostics = deduplicate(diagnostics, &sources);
    Loaded { sources, model, diagnostics, invalid_config, algorithm }
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

/// This collects the expressions that are resolved in the spec's scope, but stand in no module.
struct ExtraExpressions<'a> {
    sources: &'a mut Sources,
    diagnostics: &'a mut Vec<Diagnostic>,
    parsed: Vec<Expr>,
}

impl ExtraExpressions<'_> {
    /// Returns the index of the expression in `parsed`.
    fn parse(&mut self, file: File) -> usize {
        let file = self.sources.add(file);
        let (expression, diagnostics) = parse_expression(file, self.sources.whole(file));
        self.diagnostics.extend(diagnostics);
        self.parsed.push(expression);
        self.parsed.len() - 1
    }

    /// Returns the claims of the spec's outline, with each formula as an index in `parsed`.
    fn parse_outline_claims(&mut self, modules: &Modules) -> Option<OutlineClaims<usize>> {
        let (outline, written) = modules.outline()?;
        let claims = match outline.claims(self.sources.whole(*written)) {
            Ok(claims) => claims,
            Err(error) => {
                self.diagnostics.push(*error);
                return None;
            }
        };
        // Many claims share a formula, which is then resolved once.
        let mut indices = HashMap::new();
        Some(claims.map(|formula, origin| {
            let entry = indices.entry(formula);
            *entry.or_insert_with_key(|formula| self.parse(File::Derived(formula.clone(), origin)))
        }))
    }
}

/// Takes the algorithm that declares `pc`, or else the first that declares any variable.
fn take_algorithm(modules: &mut Modules, model: &Model) -> Option<Algorithm> {
    let pc = model.variables.iter().filter(|variable| variable.name == "pc");
    pc.chain(&model.variables).find_map(|variable| modules.algorithms.remove(&variable.span.file))
}

/// Refuses an override that reads variables. An outline is translated without its configuration, so
/// the translation would be wrong about what the definition reads.
fn varying_overrides(config: &Config, model: &Model) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for setting in &config.constants {
        let ConstantValue::Override(Name { text, span }) = &setting.value else { continue };
        let varies =
            |def: &Def| def.name == *text && !def.in_let && model[def.body].level > Level::Constant;
        if model.defs.iter().any(varies) {
            let message = format!(
                "with an outline, nothing can be replaced by `{text}`, which reads variables"
            );
            let help = "change the definition in the spec";
            errors.push(Diagnostic::error(*span, message).with_help(help));
        }
    }
    errors
}

/// Puts errors first, and keeps each diagnostic once, however many instances or translated lines
/// repeat its place.
fn deduplicate(mut diagnostics: Vec<Diagnostic>, sources: &Sources) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    diagnostics.retain(|diagnostic| {
        let origin = diagnostic.span.and_then(|span| sources.origin(span));
        seen.insert((origin.map(|origin| (origin.name, origin.range)), diagnostic.message.clone()))
    });
    diagnostics.sort_by_key(|diagnostic| diagnostic.severity);
    diagnostics.truncate(MAX_DIAGNOSTICS);
    diagnostics
}

/// Lists the modules that a file extends or instantiates and does not hold itself.
pub fn imports(text: &str) -> Vec<String> {
    let (mut modules, _) = parse(FileId(0), text);
    // An algorithm's `define` block may hold an INSTANCE.
    if let Some(Ok(translation)) = crate::translate(FileId(0), text) {
        modules.extend(parse(FileId(0), &translation.text).0);
    }
    let names: IndexSet<_> =
        modules.iter().flat_map(ast_walk::imports).map(|name| name.text).collect();
    names
        .into_iter()
        .filter(|name| modules.iter().all(|module| module.name.text != *name))
        .collect()
}
