//! Parses whole files: finds the modules among other text, and enforces the limit on size.

use std::ops::Range;

use super::{Parser, distinct_texts};
use crate::ast::{Expr, ExprKind, Module};
use crate::lexer::{Lexer, Token, TokenKind, leading_word};
use crate::{Diagnostic, FileId, MAX_DIAGNOSTICS, MAX_SOURCE_BYTES, Span};

/// Returns the file's own module, and then those that follow its `====`.
///
/// There is no module only if there is an error. A later module with errors counts as plain text,
/// unless the first one needs it.
pub fn parse(file: FileId, text: &str) -> (Vec<Module>, Vec<Diagnostic>) {
    if let Some(error) = too_large(file, text) {
        return (Vec::new(), vec![error]);
    }
    let mut lexer = Lexer::new(file, text, 0..text.len());
    let mut parsed = Vec::new();
    let mut from = 0;
    while let Some(header) = find_header(text, from) {
        lexer.skip_to(header);
        let (tokens, end) = module_tokens(&mut lexer);
        from = end.span.end as usize;
        let mut parser = Parser::new(text, &tokens, end);
        let mut module = parser.module().unwrap_or_default();
        module.identifiers = distinct_texts(&tokens, TokenKind::Name);
        module.strings = distinct_texts(&tokens, TokenKind::Str);
        module.imports = parser.imports;
        let mut diagnostics =
            merge_diagnostics(std::mem::take(&mut lexer.diagnostics), parser.diagnostics);
        if parsed.is_empty() {
            let gap = from..find_header(text, from).unwrap_or(text.len());
            diagnostics.extend(definition_outside(Lexer::new(file, text, gap), module.span));
        }
        parsed.push((module, diagnostics));
    }
    if parsed.is_empty() {
        return (Vec::new(), vec![missing_header(file, text)]);
    }
    keep_needed(parsed)
}

/// Parses a text that holds one expression and nothing else.
pub fn parse_expression(file: FileId, text: &str) -> (Expr, Vec<Diagnostic>) {
    let error = Expr { kind: ExprKind::Error, span: Span::new(file, 0, 0) };
    if let Some(refusal) = too_large(file, text) {
        return (error, vec![refusal]);
    }
    let (tokens, end, lexical) = all_tokens(file, text, 0..text.len());
    let mut parser = Parser::new(text, &tokens, end);
    let expr = parser.expr().and_then(|expr| match parser.peek().kind {
        TokenKind::End => Ok(expr),
        _ => Err(parser.expected("the end of the expression")),
    });
    (expr.unwrap_or(error), merge_diagnostics(lexical, parser.diagnostics))
}

pub(super) fn too_large(file: FileId, text: &str) -> Option<Diagnostic> {
    if text.len() <= MAX_SOURCE_BYTES {
        return None;
    }
    let message = format!("the file is larger than {} MB", MAX_SOURCE_BYTES >> 20);
    Some(Diagnostic::error(Span::new(file, 0, 0), message))
}

pub(super) fn all_tokens(
    file: FileId,
    text: &str,
    range: Range<usize>,
) -> (Vec<Token<'_>>, Token<'_>, Vec<Diagnostic>) {
    let mut lexer = Lexer::new(file, text, range);
    let mut tokens = Vec::new();
    loop {
        match lexer.next_token() {
            end @ Token { kind: TokenKind::End, .. } => return (tokens, end, lexer.diagnostics),
            token => tokens.push(token),
        }
    }
}

/// Joins the lexer's diagnostics with the parser's. Those of the parser after a lexical error
/// mostly follow from it, so they are dropped.
pub(super) fn merge_diagnostics(
    mut lexical: Vec<Diagnostic>,
    syntactic: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let first_error =
        lexical.iter().find(|diagnostic| diagnostic.is_error()).and_then(|error| error.span);
    let is_follow_on =
        |other: &Diagnostic| first_error.zip(other.span).is_some_and(|(a, b)| b.end >= a.start);
    lexical.extend(syntactic.into_iter().filter(|other| !is_follow_on(other)));
    lexical.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.span));
    lexical.truncate(MAX_DIAGNOSTICS);
    lexical
}

/// Returns the offset of the next `---- MODULE`.
fn find_header(text: &str, from: usize) -> Option<usize> {
    text[from..].match_indices("MODULE").find_map(|(at, _)| {
        let before = text[from..from + at].trim_end();
        before.ends_with("----").then(|| from + before.trim_end_matches('-').len())
    })
}

/// Returns the tokens from a header to its `====`, and a token that marks the end.
fn module_tokens<'a>(lexer: &mut Lexer<'a>) -> (Vec<Token<'a>>, Token<'a>) {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open = 0;
    loop {
        let token = lexer.next_token();
        if token.kind == TokenKind::End {
            return (tokens, token);
        }
        if token.is("MODULE") && tokens.last().is_some_and(|before| before.is("----")) {
            open += 1;
        }
        tokens.push(token);
        if token.is("====") {
            open -= 1;
            if open <= 0 {
                let span = Span { start: token.span.end, ..token.span };
                return (tokens, Token { kind: TokenKind::End, text: "", span, ..token });
            }
        }
    }
}

/// Keeps the diagnostics of the modules that the first one imports, and drops the others that have
/// errors.
fn keep_needed(parsed: Vec<(Module, Vec<Diagnostic>)>) -> (Vec<Module>, Vec<Diagnostic>) {
    let mut unused = std::collections::HashMap::new();
    for (index, (module, _)) in parsed.iter().enumerate().skip(1) {
        unused.entry(module.name.text.as_str()).or_insert(index);
    }
    let mut needed = vec![false; parsed.len()];
    let mut pending = vec![0];
    while let Some(index) = pending.pop() {
        needed[index] = true;
        pending.extend(
            parsed[index].0.imports.iter().filter_map(|name| unused.remove(name.text.as_str())),
        );
    }
    let mut modules = Vec::new();
    let mut all = Vec::new();
    for ((module, diagnostics), needed) in parsed.into_iter().zip(needed) {
        if needed || !diagnostics.iter().any(Diagnostic::is_error) {
            modules.push(module);
        }
        if needed {
            all.extend(diagnostics);
        }
    }
    (modules, all)
}

/// Warns if the first thing after the module, comments aside, is a definition.
fn definition_outside(mut lexer: Lexer, module: Span) -> Option<Diagnostic> {
    let tokens: Vec<Token> = (0..40).map(|_| lexer.next_token()).collect();
    let first = tokens[0];
    let parser = Parser::new("", &tokens, lexer.next_token());
    if first.kind != TokenKind::Name || !parser.is_at_definition() {
        return None;
    }
    let message = format!("`{}` is outside the module, so it is ignored", first.text);
    let end_line = Span { start: module.end.saturating_sub(4), ..module };
    let warning =
        Diagnostic::warning(first.span, message).with_related(end_line, "the module ends here");
    Some(warning.with_help("move the definition above the line of `====`"))
}

fn missing_header(file: FileId, text: &str) -> Diagnostic {
    let start = text.find("MODULE").unwrap_or(text.len() - text.trim_start().len());
    let span = Span::new(file, start, start + leading_word(&text[start..]).len());
    Diagnostic::error(span, "the file has no module header").with_help(
        "begin with the line `---- MODULE Name ----` and end with `====`, with four \
                    signs or more in each run",
    )
}
