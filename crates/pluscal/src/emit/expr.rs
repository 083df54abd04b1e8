//! Writes the user's expressions, with primes and `[self]` added to variables.

use std::collections::BTreeSet;

use super::Emitter;
use crate::ast::{Process, Role, Routine};
use crate::expr::{Binding, Expr, Piece};

/// Indices into the list of variables.
pub(super) type Variables = BTreeSet<usize>;

/// Which process is meant.
#[derive(Clone, Copy)]
pub(super) enum Actor<'a> {
    /// None: the algorithm has no processes, or the expression is global.
    Nobody,
    /// The one that the bound name `self` stands for.
    Bound,
    /// The one with this identifier. The flag is cleared where the user binds `self` anew.
    Single(&'a Expr, bool),
}

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) actor: Actor<'a>,
    /// Those that the step has assigned so far, which are read primed.
    pub(super) assigned: &'a Variables,
}

impl<'a> Actor<'a> {
    pub(super) fn of(routine: &'a Routine, has_processes: bool) -> Actor<'a> {
        match &routine.role {
            Role::Process(Process { is_set: false, id, .. }) => Actor::Single(id, true),
            _ if has_processes => Actor::Bound,
            _ => Actor::Nobody,
        }
    }

    pub(super) fn before_step(self) -> Scope<'a> {
        const NONE: &Variables = &Variables::new();
        Scope { actor: self, assigned: NONE }
    }
}

impl Emitter<'_> {
    /// For a place that takes any expression.
    pub(super) fn expr(&mut self, expr: &Expr, scope: Scope) {
        self.enclosed(expr, Binding::Loose, scope);
    }

    /// For the right side of `=` or `\in`.
    pub(super) fn value(&mut self, expr: &Expr, scope: Scope) {
        self.enclosed(expr, Binding::Value, scope);
    }

    /// In parentheses if it binds more loosely than the place allows.
    pub(super) fn enclosed(&mut self, expr: &Expr, loosest: Binding, scope: Scope) {
        let (opening, closing) = if expr.binding > loosest { ("(", ")") } else { ("", "") };
        if let Some(span) = expr.span {
            self.out.open(span, true);
        }
        self.out.write(opening);
        self.pieces(&expr.pieces, self.out.column, scope);
        self.out.write(closing);
        if expr.span.is_some() {
            self.out.close();
        }
    }

    fn pieces(&mut self, pieces: &[Piece], margin: usize, scope: Scope) {
        for piece in pieces {
            match piece {
                _ if self.out.is_full() => return,
                Piece::Text(text) => self.out.write(text),
                Piece::Word(word) => self.out.write_from(&word.text, word.span),
                Piece::Break(indent) => self.out.line(margin + indent),
                Piece::Own(name) => self.variable(name, true, scope),
                Piece::Name(name) => {
                    self.out.open(name.span, false);
                    match scope.actor {
                        Actor::Single(id, true) if name.text == "self" => {
                            self.enclosed(id, Binding::Atom, Actor::Nobody.before_step());
                        }
                        _ => self.variable(&name.text, self.per_process.contains(&*name.text), scope),
                    }
                    self.out.close();
                }
                Piece::Argument(argument, parameter) => {
                    self.out.open(*parameter, false);
                    self.enclosed(argument, Binding::Atom, scope);
                    self.out.close();
                }
                Piece::List(items) => {
                    let column = self.out.column;
                    for (index, item) in items.iter().enumerate() {
                        if index > 0 {
                            self.out.line(column);
                        }
                        self.pieces(item, column + r"/\ ".len(), scope);
                    }
                }
            }
        }
    }

    pub(super) fn variable(&mut self, name: &str, per_process: bool, scope: Scope) {
        self.out.write(name);
        if self.indices.get(name).is_some_and(|index| scope.assigned.contains(index)) {
            self.out.write("'");
        }
        if per_process {
            self.identifier("[", scope.actor, "]");
        }
    }

    /// The process's identifier in brackets, or nothing if there is no process.
    pub(super) fn identifier(&mut self, opening: &str, actor: Actor, closing: &str) {
        match actor {
            Actor::Nobody => {}
            Actor::Bound => self.out.write(&format!("{opening}self{closing}")),
            Actor::Single(id, _) => {
                self.out.write(opening);
                self.expr(id, Actor::Nobody.before_step());
                self.out.write(closing);
            }
        }
    }
}
