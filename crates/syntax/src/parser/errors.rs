//! Words the syntax errors, with advice for the mistakes that learners make.

use super::Parser;
use crate::Diagnostic;
use crate::ast::Name;
use crate::lexer::TokenKind;

const DEFINITION: &str = "a definition";

impl Parser<'_, '_> {
    /// Makes the error for finding the next token in place of `what`.
    pub(super) fn unexpected(&self, what: &str) -> Diagnostic {
        let found = self.lookahead(0);
        let previous = self.previous();
        let shown = self.source(found.span);
        if self.is_at_bang_equals() {
            return Diagnostic::error(
                found.span.to(self.lookahead(1).span),
                "TLA+ has no operator `!=`",
            )
            .with_help("write `/=` or `#`");
        }
        if found.is("==") && self.position > 0 && what != "an expression" && !previous.starts_line {
            return Diagnostic::error(found.span, "`==` cannot stand inside an expression")
                .with_help("`==` gives a name its meaning; to compare two values, write `=`");
        }
        let is_over = found.kind == TokenKind::End || found.is("====") || self.is_at_next_unit();
        let error = if is_over && self.position > 0 {
            Diagnostic::error(
                previous.span,
                format!("expected {what} after `{}`", self.source(previous.span)),
            )
        } else if is_over {
            Diagnostic::error(found.span, format!("expected {what}"))
        } else if let Some(bullet) = self.enclosing_bullet.filter(|_| self.is_outside_item()) {
            let help = "all of an item must stand to the right of its bullet: finish the item, \
                        or indent this line";
            return Diagnostic::error(
                found.span,
                format!("expected {what} before the bullet's item ends at `{shown}`"),
            )
            .with_related(bullet.span, "the item belongs to this list")
            .with_help(help);
        } else if what == DEFINITION && !found.starts_line {
            Diagnostic::error(
                found.span,
                format!("`{shown}` cannot follow `{}`", self.source(previous.span)),
            )
        } else {
            Diagnostic::error(found.span, format!("expected {what}, found `{shown}`"))
        };
        Diagnostic { help: self.advice(what), ..error }
    }

    fn advice(&self, what: &str) -> Option<String> {
        let found = self.lookahead(0);
        let previous = self.previous();
        let text = if found.kind == TokenKind::Str { "" } else { found.text };
        let advice = match (text, what) {
            _ if found.kind == TokenKind::Name && what.trim_matches('`') == text.to_uppercase() => {
                return Some(format!("keywords are written in capitals: {what}"));
            }
            _ if previous.is("LOCAL") => "only a definition or an `INSTANCE` can be `LOCAL`",
            ("==", _) => "`==` gives a name its meaning; to compare two values, write `=`",
            ("|->", "`->`") => {
                "an arm of `CASE` is written `condition -> value`; `|->` builds functions \
                 and records"
            }
            ("//", _) => "a comment starts with `\\*`, or stands between `(*` and `*)`",
            ("->", _) => "implication is `=>`; `->` belongs in `CASE` and in `[S -> T]`",
            ("<-", _) => {
                "`<-` substitutes after `WITH`; to compare with a negative number, write `< -`"
            }
            (";", _) if what != "an expression" => {
                "TLA+ has no semicolons; formulas are joined by `/\\`"
            }
            ("!", "an expression") => "negation is `~`",
            ("'", "an expression") => "a string stands between double quotes, as in `\"text\"`",
            (":", "`}`") => {
                "`{x \\in S : P}` takes one name or tuple, and `{e : x \\in S}` one expression"
            }
            (_, "`ELSE`") => "`IF` is an expression, so it needs a value for both cases",
            (")", _) if previous.is("(") => {
                "an operator without parameters is written without parentheses"
            }
            (")" | "]" | "}" | ">>", DEFINITION) => "nothing is open for it to close",
            ("and" | "AND", _) => "conjunction is `/\\`",
            ("or" | "OR", _) => "disjunction is `\\/`",
            ("in", _) => "membership is `\\in`",
            _ if previous.is("if") || previous.is("let") => "keywords are written in capitals",
            (_, "a name")
                if found.kind == TokenKind::Fixed && text.starts_with(char::is_alphabetic) =>
            {
                return Some(format!("`{text}` is a keyword of TLA+"));
            }
            (_, DEFINITION) if found.kind == TokenKind::StepName => {
                "this step is outside any proof: `QED` ends one"
            }
            (_, DEFINITION) if !found.starts_line => {
                "an operator or a comma may be missing between them"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }

    /// Recognises `!=` as other languages write it, but not the selector in `M!=(a, b)`.
    pub(super) fn is_at_bang_equals(&self) -> bool {
        let bang = self.lookahead(0);
        let equals = self.lookahead(1);
        let is_selector = self.previous().span.end == bang.span.start && self.lookahead(2).is("(");
        bang.is("!") && equals.is("=") && bang.span.end == equals.span.start && !is_selector
    }

    /// Makes the error for a name at the start of a line that no `==` follows.
    pub(super) fn not_a_definition(&self, name: &Name) -> Diagnostic {
        let capitals = name.text.to_uppercase();
        let help = match capitals.as_str() {
            "EXTEND" => "write `EXTENDS`".to_owned(),
            "EXTENDS" | "VARIABLE" | "VARIABLES" | "CONSTANT" | "CONSTANTS" | "ASSUME"
            | "THEOREM" => {
                format!("keywords are written in capitals: `{capitals}`")
            }
            "INIT" | "NEXT" | "SPECIFICATION" | "INVARIANT" | "INVARIANTS" | "PROPERTY"
                if capitals == name.text =>
            {
                format!("`{capitals}` belongs in the configuration, not in the module")
            }
            _ => "a definition is written `Name == ...`; if this line continues the one above, \
                  an operator or a comma is missing"
                .to_owned(),
        };
        Diagnostic::error(name.span, format!("expected `==` after `{}`", name.text)).with_help(help)
    }
}
