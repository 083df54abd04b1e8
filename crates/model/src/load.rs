//! The crate's entry points.

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use interleave_syntax::ast::{Config, ConstantSetting, ConstantValue};
use interleave_syntax::{Diagnostic, FileId, parse, parse_expression};

use crate::config_file::read_config;
use crate::modules::{Algorithm, Input, Modules};
use crate::sources::File;
use crate::{Def, Level, Model, ProofDetail, Sources, ast_walk, resolve, sany};

/// More than anyone reads before editing again.
const MAX_DIAGNOSTICS: usize = 100;

pub struct Loaded {
    pub sources: Sources,
    /// Absent if there is any error.
    pub model: Option<Model>,
    pub diagnostics: Vec<Diagnostic>,
    /// There are errors, and all are the configuration's.
    pub invalid_config: bool,
    /// The PlusCal algorithm or proof outline that declares the model's `pc`.
    pub algorithm: Option<Algorithm>,
}

pub fn load(input: &Input) -> Loaded {
    load_with(input, &LoadOptions::default())
}

/// What is resolved after the spec, to look at its states with. It changes nothing of the spec's own meaning.
#[derive(Clone, Copy, Default)]
pub struct LoadOptions<'a> {
    /// Whether to read `NAME_anim.tla`, if it is among the modules.
    pub animation: bool,
    /// Each with the name to show it by.
    pub expressions: &'a [(&'a str, &'a str)],
    pub proofs: ProofDetail,
    /// Whether to leave the constants without values, whatever the configuration says.
    pub open_constants: bool,
    /// Whether to make the claims of an outline, if there is one.
    pub outline: bool,
}

pub fn load_with(input: &Input, options: &LoadOptions) -> Loaded {
    let has_errors = |diagnostics: &[Diagnostic]| diagnostics.iter().any(Diagnostic::is_error);
    let mut sources = Sources::default();
    let mut spec_diagnostics = Vec::new();
    let mut modules =
        Modules::gather(input, options.animation, &mut sources, &mut spec_diagnostics);
    let (config, mut config_diagnostics) = read_config(input, &mut sources);

    let parsed = |&file: &(&str, &str)| {
        let (expression, diagnostics) = parse_expression(sources.add_written(file), file.1);
        spec_diagnostics.extend(diagnostics);
        expression
    };
    let mut expressions: Vec<_> = options.expressions.iter().map(parsed).collect();
    let argument = modules.outline().filter(|_| options.outline).and_then(|(outline, written)| {
        let argument = outline
            .argument(sources.whole(*written))
            .map_err(|error| spec_diagnostics.push(*error))
            .ok()?;
        let mut known = HashMap::new();
        Some(argument.map(|formula, origin| {
            *known.entry(formula).or_insert_with_key(|formula| {
                let (expression, diagnostics) =
                    parse_expression(sources.add(File::Derived(formula.clone(), origin)), formula);
                spec_diagnostics.extend(diagnostics);
                expressions.push(expression);
                expressions.len() - 1
            })
        }))
    });

    // What a syntax error hides would come back as unknown names.
    let mut model = None;
    if !has_errors(&spec_diagnostics) {
        let config = if has_errors(&config_diagnostics) { None } else { Some(&config) };
        let resolved = resolve::resolve(&modules, &sources, config, &expressions, options);
        spec_diagnostics.extend(resolved.spec_diagnostics);
        if !has_errors(&spec_diagnostics) {
            spec_diagnostics.extend(sany::check(&modules, &sources));
        }
        config_diagnostics.extend(resolved.config_diagnostics);
        let mut own = resolved.model;
        if modules.outline().is_some() && !options.open_constants {
            config_diagnostics
                .extend(config.into_iter().flat_map(|config| varying_overrides(config, &own)));
        }
        own.outline = argument.map(|argument| argument.map(|index, _| own.expressions[index]));
        own.expressions.truncate(options.expressions.len());
        model = Some(own);
    }

    let algorithm = model.as_ref().and_then(|model| {
        let pc = model.variables.iter().filter(|variable| variable.name == "pc");
        pc.chain(&model.variables)
            .find_map(|variable| modules.algorithms.remove(&variable.span.file))
    });
    // With several algorithms, or a translation edited by hand, `pc` may have other values.
    if let Some((model, algorithm)) = model
        .as_ref()
        .zip(algorithm.as_ref())
        .filter(|_| modules.algorithms.is_empty() && !input.as_written)
        && !algorithm.labels.is_empty()
    {
        spec_diagnostics.extend(crate::lints::unknown_labels(model, &algorithm.labels));
    }
    let invalid_config = has_errors(&config_diagnostics) && !has_errors(&spec_diagnostics);
    let mut diagnostics = spec_diagnostics;
    diagnostics.extend(config_diagnostics);
    let model = model.filter(|_| !has_errors(&diagnostics));
    Loaded {
        diagnostics: deduplicate(diagnostics, &sources),
        sources,
        model,
        invalid_config,
        algorithm,
    }
}

/// An outline is translated without its configuration, by what each definition reads as it is written.
fn varying_overrides(config: &Config, model: &Model) -> Vec<Diagnostic> {
    let refusal = |setting: &ConstantSetting| {
        let ConstantValue::Override(other) = &setting.value else { return None };
        let varies = |def: &Def| {
            def.name == other.text && !def.in_let && model[def.body].level > Level::Constant
        };
        let message = format!(
            "with an outline, nothing can be replaced by `{}`, which reads variables",
            other.text
        );
        model.defs.iter().any(varies).then(|| {
            Diagnostic::error(other.span, message).with_help("change the definition in the spec")
        })
    };
    config.constants.iter().filter_map(refusal).collect()
}

/// Errors first, each once, however many instances or translated lines repeat its place.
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

/// The modules that a file extends or instantiates and does not hold itself.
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
