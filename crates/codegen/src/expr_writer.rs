//! Writing the user's expressions out again.

use crate::{Expr, Piece, Precedence, Writer};

/// A translator says how a name is written in some `Scope`, and can then write whole expressions.
pub trait ExprWriter<Scope: Copy> {
    fn out(&mut self) -> &mut Writer;

    fn name(&mut self, name: &str, scope: Scope);

    /// Writes a `Piece::ProcessLocal`.
    fn process_local(&mut self, name: &str, scope: Scope) {
        self.name(name, scope);
    }

    /// Writes the expression in a place that takes any expression.
    fn expr(&mut self, expr: &Expr, scope: Scope) {
        self.expr_within(expr, Precedence::Loose, scope);
    }

    /// Writes the expression as the right side of `=` or `\in`.
    fn value(&mut self, expr: &Expr, scope: Scope) {
        self.expr_within(expr, Precedence::Value, scope);
    }

    /// Writes the expression, in parentheses if it binds more loosely than `loosest`.
    fn expr_within(&mut self, expr: &Expr, loosest: Precedence, scope: Scope) {
        let (opening, closing) = if expr.precedence > loosest { ("(", ")") } else { ("", "") };
        if let Some(span) = expr.span {
            self.out().open_region(span, true);
        }
        self.out().write(opening);
        let margin = self.out().column;
        self.pieces(&expr.pieces, margin, scope);
        self.out().write(closing);
        if expr.span.is_some() {
            self.out().close_region();
        }
    }

    fn pieces(&mut self, pieces: &[Piece], margin: usize, scope: Scope) {
        for piece in pieces {
            match piece {
                _ if self.out().is_full() => return,
                Piece::Text(text) => self.out().write(text),
                Piece::Token(word) => self.out().write_from(&word.text, word.span),
                Piece::Break(indent) => self.out().line(margin + indent),
                Piece::ProcessLocal(name) => self.process_local(name, scope),
                Piece::Name(name) => {
                    self.out().open_region(name.span, false);
                    self.name(&name.text, scope);
                    self.out().close_region();
                }
                Piece::Argument(argument, parameter) => {
                    self.out().open_region(*parameter, false);
                    self.expr_within(argument, Precedence::Atom, scope);
                    self.out().close_region();
                }
                Piece::List(items) => {
                    let column = self.out().column;
                    for (index, item) in items.iter().enumerate() {
                        if index > 0 {
                            self.out().line(column);
                        }
                        self.pieces(item, column + r"/\ ".len(), scope);
                    }
                }
            }
        }
    }
}
