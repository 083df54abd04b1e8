//! Writing the user's expressions out again.

use crate::{Binding, Expr, Piece, Writer};

/// A translator says how a name is written in some `Scope`, and can then write whole expressions.
pub trait Speller<Scope: Copy> {
    fn out(&mut self) -> &mut Writer;

    fn name(&mut self, name: &str, scope: Scope);

    /// For a `Piece::Own`.
    fn own(&mut self, name: &str, scope: Scope) {
        self.name(name, scope);
    }

    /// For a place that takes any expression.
    fn expr(&mut self, expr: &Expr, scope: Scope) {
        self.enclosed(expr, Binding::Loose, scope);
    }

    /// For the right side of `=` or `\in`.
    fn value(&mut self, expr: &Expr, scope: Scope) {
        self.enclosed(expr, Binding::Value, scope);
    }

    /// In parentheses if it binds more loosely than the place allows.
    fn enclosed(&mut self, expr: &Expr, loosest: Binding, scope: Scope) {
        let (opening, closing) = if expr.binding > loosest { ("(", ")") } else { ("", "") };
        if let Some(span) = expr.span {
            self.out().open(span, true);
        }
        self.out().write(opening);
        let margin = self.out().column;
        self.pieces(&expr.pieces, margin, scope);
        self.out().write(closing);
        if expr.span.is_some() {
            self.out().close();
        }
    }

    fn pieces(&mut self, pieces: &[Piece], margin: usize, scope: Scope) {
        for piece in pieces {
            match piece {
                _ if self.out().is_full() => return,
                Piece::Text(text) => self.out().write(text),
                Piece::Word(word) => self.out().write_from(&word.text, word.span),
                Piece::Break(indent) => self.out().line(margin + indent),
                Piece::Own(name) => self.own(name, scope),
                Piece::Name(name) => {
                    self.out().open(name.span, false);
                    self.name(&name.text, scope);
                    self.out().close();
                }
                Piece::Argument(argument, parameter) => {
                    self.out().open(*parameter, false);
                    self.enclosed(argument, Binding::Atom, scope);
                    self.out().close();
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
