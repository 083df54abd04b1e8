//! Models that the TLA+ Toolbox has written.
//!
//! The Toolbox puts each field of its model editor into `MC.tla` as a definition with a generated
//! name, such as `const_157376259490221000`, and refers to those names in `MC.cfg`. The deadlock
//! switch goes into neither file, but into the model's `.launch` file.

use std::collections::HashMap;

use interleave_model::{Behaviour, Def, LoadOptions, Model, Sources};
use interleave_syntax::lexer::{Lexer, TokenKind};
use interleave_syntax::{FileId, parse_config};

use crate::Project;

/// A generated name ends in a time in milliseconds, followed by a counter.
const MIN_DIGITS: usize = 13;
const PREFIXES: [&str; 13] = [
    "action_constr",
    "alias",
    "const",
    "const_expr",
    "constr",
    "def_ov",
    "init",
    "inv",
    "next",
    "prop",
    "spec",
    "symm",
    "view",
];

/// Returns a Toolbox model's `MC.cfg` with the deadlock switch of its `.launch` file added. A
/// configuration that has its own `CHECK_DEADLOCK` is returned as it is.
pub fn config_with_launch(config: &str, launch: &str) -> String {
    let has_own_switch = parse_config(FileId(0), config).0.check_deadlock.is_some();
    if has_own_switch || !allows_deadlock(launch) {
        return config.to_owned();
    }
    format!(
        "{config}\n\\* The Toolbox's model does not check for deadlock.\nCHECK_DEADLOCK FALSE\n"
    )
}

/// The file is XML with one empty element for each setting. Reading this one needs no XML parser,
/// which would add to the page's first load.
fn allows_deadlock(launch: &str) -> bool {
    launch.split('<').any(|tag| {
        let tag = tag.replace('\'', "\"").replace(char::is_whitespace, "");
        tag.starts_with("booleanAttribute")
            && tag.contains(r#"key="modelCorrectnessCheckDeadlock""#)
            && tag.contains(r#"value="false""#)
    })
}

fn is_generated(name: &str) -> bool {
    name.rsplit_once('_').is_some_and(|(prefix, digits)| {
        PREFIXES.contains(&prefix)
            && digits.len() >= MIN_DIGITS
            && digits.bytes().all(|digit| digit.is_ascii_digit())
    })
}

/// Returns each definition that the Toolbox has generated, with the text that reports show for it.
/// There are none while the project has errors.
pub fn generated_names(project: &Project) -> Vec<(String, String)> {
    let mut words = project.spec.text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_');
    if !words.any(is_generated) {
        return Vec::new();
    }
    let loaded = crate::load::load(project, &LoadOptions::default());
    loaded.model.map_or(Vec::new(), |model| generated_texts(&model, &loaded.sources))
}

fn generated_texts(model: &Model, sources: &Sources) -> Vec<(String, String)> {
    let generated = model.defs.iter().filter(|def| is_generated(&def.name));
    generated.map(|def| (def.name.clone(), definition_text(model, def, sources))).collect()
}

/// Replaces each generated name that a report would show by what the user typed into the Toolbox.
/// The result is still a formula of the model, so a host can ask the explorer about it.
pub(crate) fn replace_generated_names(model: &mut Model, sources: &Sources) {
    let texts: HashMap<String, String> = generated_texts(model, sources).into_iter().collect();
    if texts.is_empty() {
        return;
    }
    let behaviour = match &mut model.behaviour {
        Behaviour::None => Vec::new(),
        Behaviour::Specification(spec) => vec![spec],
        Behaviour::InitNext(initial, next) => vec![initial, next],
    };
    let formulas = (behaviour.into_iter())
        .chain(&mut model.invariants)
        .chain(&mut model.properties)
        .chain(&mut model.constraints)
        .chain(&mut model.action_constraints)
        .map(|formula| &mut formula.name);
    // The Toolbox declares each model value as a constant, and sets it with `r1 = r1`.
    model.constants.retain(|(name, value)| name != value && !is_generated(name));
    let values = model.constants.iter_mut().map(|(_, value)| value);
    for name in formulas.chain(values) {
        if let Some(text) = texts.get(name) {
            name.clone_from(text);
        }
    }
}

fn definition_text(model: &Model, def: &Def, sources: &Sources) -> String {
    let body = on_one_line(sources.text(model[def.body].span));
    if def.params.is_empty() {
        return body;
    }
    let params: Vec<&str> = def.params.iter().map(|&param| model[param].name.as_str()).collect();
    format!("LAMBDA {} : {body}", params.join(", "))
}

/// Drops the comments and line breaks, unless the meaning depends on the alignment of bullets.
fn on_one_line(formula: &str) -> String {
    let mut lexer = Lexer::new(FileId(0), formula, 0..formula.len());
    let mut line = String::new();
    let mut previous_end = 0;
    loop {
        let token = lexer.next_token();
        let range = token.span.range();
        if token.kind == TokenKind::End {
            return line;
        }
        if token.starts_line && previous_end > 0 && (token.is(r"/\") || token.is(r"\/")) {
            return formula.to_owned();
        }
        if range.start > previous_end {
            line.push(' ');
        }
        previous_end = range.end;
        line.push_str(&formula[range]);
    }
}
