//! Finding the algorithm in a file.

use interleave_codegen::{Layout, TranslateResult, lines};
use interleave_syntax::FileId;
use interleave_syntax::ast::{Module, Unit};
use interleave_syntax::lexer::Lexer;

pub(crate) fn find(file: FileId, text: &str) -> Option<TranslateResult<Layout>> {
    Layout::find(file, text, ("algorithm", algorithm_start(file, text)?), has_own_behaviour)
}

/// In a module that specifies a behaviour by hand, an algorithm without markers is only a remark.
fn has_own_behaviour(module: &Module, holds_algorithm: bool) -> bool {
    let declares = |unit: &Unit| matches!(unit, Unit::Variables(_));
    let defines = |unit: &Unit| match unit {
        Unit::Definition(definition) => ["Init", "Next", "Spec"].contains(&&*definition.name.text),
        _ => false,
    };
    module.units.iter().any(declares) && (!holds_algorithm || module.units.iter().any(defines))
}

/// Text before the module's header is no part of the module, so an algorithm there counts only if
/// there is no other.
fn algorithm_start(file: FileId, text: &str) -> Option<usize> {
    let mut starts = algorithm_starts(file, text).peekable();
    let first = starts.next()?;
    if starts.peek().is_none() {
        return Some(first);
    }
    let (modules, _) = interleave_syntax::parse(file, text);
    let header = modules.first().map_or(0, |module| module.span.start as usize);
    [first].into_iter().chain(starts).find(|&start| start >= header).or(Some(first))
}

/// Finds each `--algorithm` that is not merely mentioned in prose.
fn algorithm_starts(file: FileId, text: &str) -> impl Iterator<Item = usize> {
    lines(text).filter_map(move |(offset, line)| {
        let at = ["--algorithm", "--fair"].iter().filter_map(|opening| line.find(opening)).min()?;
        let before = &line[..at];
        if before.contains("\\*") {
            return None;
        }
        // The first few tokens decide, so the lexer need not be able to run through the file.
        let window = (offset + at + 10_000..text.len()).find(|&end| text.is_char_boundary(end));
        let mut lexer = Lexer::new(file, text, offset + at + 2..window.unwrap_or(text.len()));
        let mut word = lexer.next_token();
        if word.is("fair") {
            word = lexer.next_token();
        }
        let _name = lexer.next_token();
        let next = lexer.next_token();
        let openers = [
            "{",
            "variable",
            "variables",
            "define",
            "macro",
            "procedure",
            "process",
            "fair",
            "begin",
        ];
        let stands_alone = before.trim_matches([' ', '\t', '(', '*']).is_empty();
        let is_algorithm = stands_alone || openers.iter().any(|opener| next.is(opener));
        (word.is("algorithm") && is_algorithm).then_some(offset + at)
    })
}
