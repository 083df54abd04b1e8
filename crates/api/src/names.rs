//! What an editor needs to know of the names in a project.

use interleave_model::{Input, Level, Sources, SymbolKind};
use serde::{Deserialize, Serialize};

use crate::Project;

/// These limits cut a definition to what fits in a tooltip.
const MAX_LINES: usize = 14;
const MAX_CHARACTERS: usize = 1200;

/// The names that one of the user's files can use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Names {
    pub file: String,
    pub names: Vec<Name>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NameKind {
    Constant,
    Variable,
    /// This is a formula about one state, without parameters. It can be an invariant or a
    /// constraint.
    Predicate,
    /// This is a formula about behaviours, without parameters. It can be a property.
    Temporal,
    /// This is any other definition.
    Operator,
    /// This is a parameter or a bound name.
    Bound,
    Module,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Name {
    pub name: String,
    pub kind: NameKind,
    pub module: String,
    /// This is the start of its definition, or for a built-in operator only the left side.
    pub text: String,
    /// This is the comment above or beside the definition.
    pub comment: String,
    /// The name is introduced in this file, at this range of bytes. A built-in name has no place.
    pub place: Option<(String, u32, u32)>,
    /// A local name can be used within this range of bytes.
    pub scope: Option<(u32, u32)>,
}

/// Lists the names of the spec and of each module that it uses. Errors in the text hide only the
/// names that they touch, except in a PlusCal algorithm, where they hide those of the module.
pub fn names(project: &Project) -> Vec<Names> {
    let input = Input { config: None, ..crate::load::input(project) };
    let (sources, modules) = interleave_model::symbols(&input);
    let of_module = |(span, symbols): (_, Vec<_>)| {
        let names = symbols.into_iter().map(|symbol| describe(symbol, &sources)).collect();
        Some(Names { file: sources.origin(span)?.name.into(), names })
    };
    modules.into_iter().filter_map(of_module).collect()
}

fn describe(symbol: interleave_model::Symbol, sources: &Sources) -> Name {
    let kind = match symbol.kind {
        SymbolKind::Constant => NameKind::Constant,
        SymbolKind::Variable => NameKind::Variable,
        SymbolKind::Definition(Some(Level::State)) => NameKind::Predicate,
        SymbolKind::Definition(Some(Level::Temporal)) => NameKind::Temporal,
        SymbolKind::Definition(_) => NameKind::Operator,
        SymbolKind::Bound => NameKind::Bound,
        SymbolKind::Module => NameKind::Module,
    };
    let origin = sources.origin(symbol.span);
    let text = sources.text(symbol.text);
    let text =
        if origin.is_some() { text } else { text.split("==").next().unwrap_or(text).trim_end() };
    let scope = symbol.scope.and_then(|scope| sources.origin(scope));
    let comment = match (&origin, &scope) {
        (Some(origin), None) => comment_near(origin.text, origin.range.start),
        _ => None,
    };
    Name {
        name: symbol.name,
        kind,
        module: symbol.module,
        text: shortened(text),
        comment: shortened(&comment.unwrap_or_default()),
        place: origin
            .map(|origin| (origin.name.into(), origin.range.start as u32, origin.range.end as u32)),
        scope: scope.map(|scope| (scope.range.start as u32, scope.range.end as u32)),
    }
}

fn shortened(text: &str) -> String {
    let lines = text.split_inclusive('\n').take(MAX_LINES);
    let start: String = lines.flat_map(str::chars).take(MAX_CHARACTERS).collect();
    if start.len() < text.len() { start + "…" } else { start }
}

/// Returns the comment at the end of the line that holds `at`, or else the one just above that
/// line.
fn comment_near(text: &str, at: usize) -> Option<String> {
    let (before, after) = text.split_at_checked(at)?;
    if let Some((_, beside)) = after.lines().next()?.split_once("\\*") {
        return Some(beside.trim().into());
    }
    let above = &before[..before.rfind('\n')?];
    let mut lines: Vec<_> =
        above.rsplit('\n').map_while(|line| line.trim().strip_prefix("\\*")).collect();
    lines.reverse();
    if lines.is_empty() {
        let (start, block) =
            above.trim_end_matches([' ', '\r']).strip_suffix("*)")?.rsplit_once("(*")?;
        let starts_line = start.rsplit('\n').next().is_some_and(|start| start.trim().is_empty());
        // A block with `--` in it is an algorithm, an outline or a rule across the page.
        if starts_line && !block.contains("--") {
            lines.push(block.trim_matches('*'));
        }
    }
    Some(lines.iter().flat_map(|line| line.split_whitespace()).collect::<Vec<_>>().join(" "))
}
