//! Reclassifies the tokens of TLA+ for a configuration, which has keywords of its own.
//!
//! TLC takes any single token for a name or a model value. Here a value may also be a constant
//! expression, so a keyword or an operator becomes a name only where no expression could use it.

use crate::lexer::{Token, TokenKind};

pub const SECTION_KEYWORDS: [&str; 22] = [
    "SPECIFICATION",
    "INIT",
    "NEXT",
    "CONSTANT",
    "CONSTANTS",
    "INVARIANT",
    "INVARIANTS",
    "PROPERTY",
    "PROPERTIES",
    "CONSTRAINT",
    "CONSTRAINTS",
    "ACTION_CONSTRAINT",
    "ACTION_CONSTRAINTS",
    "SYMMETRY",
    "VIEW",
    "ALIAS",
    "POSTCONDITION",
    "POSTCONDITIONS",
    "CHECK_DEADLOCK",
    "_POSSIBLE",
    "_PERIODIC",
    "_RL_REWARD",
];

/// These keywords of TLA+ start a constant expression.
const OPENING_KEYWORDS: [&str; 5] = ["IF", "CASE", "LET", "CHOOSE", "LAMBDA"];
/// These keywords of TLA+ continue a constant expression.
const INNER_KEYWORDS: [&str; 5] = ["THEN", "ELSE", "OTHER", "IN", "EXCEPT"];

/// These signs start a comment in other languages.
pub(super) const FOREIGN_COMMENT_SIGNS: [&str; 5] = ["#", "##", "//", ";", "%"];

pub(super) fn classify(tokens: &mut [Token], text: &str) {
    for index in 0..tokens.len() {
        let previous = index.checked_sub(1).map(|before| &tokens[before]);
        tokens[index].kind = kind(previous, &tokens[index], &tokens[index + 1..], text);
    }
}

fn kind(previous: Option<&Token>, token: &Token, rest: &[Token], text: &str) -> TokenKind {
    let is_word = token.text.starts_with(char::is_alphabetic);
    let is_operator = token.kind == TokenKind::Operator;
    if token.kind == TokenKind::Str {
        return token.kind;
    }
    if (is_word || is_operator) && is_lone_value(previous, token, rest.first()) {
        return TokenKind::Name;
    }
    if is_operator && starts_setting(token, rest) {
        return TokenKind::Name;
    }
    // Otherwise the value on the line above would take `# remark` for a comparison.
    let is_comment =
        token.starts_line && FOREIGN_COMMENT_SIGNS.contains(&&text[token.span.range()]);
    if is_comment || SECTION_KEYWORDS.contains(&token.text) {
        return TokenKind::Fixed;
    }
    let is_expression_keyword =
        OPENING_KEYWORDS.contains(&token.text) || INNER_KEYWORDS.contains(&token.text);
    if is_word && !is_operator && !is_expression_keyword { TokenKind::Name } else { token.kind }
}

/// Returns whether the token is a whole element of a set, or ends a line such as `Phase = INIT`.
fn is_lone_value(previous: Option<&Token>, token: &Token, next: Option<&Token>) -> bool {
    let Some(previous) = previous else { return false };
    if previous.is("{") || previous.is(",") {
        return next.is_some_and(|next| next.is(",") || next.is("}"));
    }
    previous.is("=")
        && !token.starts_line
        && next.is_none_or(|next| next.starts_line)
        && !OPENING_KEYWORDS.contains(&token.text)
}

/// Returns whether the operator is the left side of `++ <- Other`, `++ = 1` or `++(1, 2) = 3`.
fn starts_setting(operator: &Token, rest: &[Token]) -> bool {
    match rest {
        [sign, ..] if sign.is("<-") || sign.is("=") => true,
        [opening, _, comma, ..] => operator.starts_line && opening.is("(") && comma.is(","),
        _ => false,
    }
}
