//! Writes the user's expressions, with primes and `[self]` added to variables.

use std::collections::BTreeSet;

use interleave_codegen::{Binding, Expr, Speller, Writer};

use super::Emitter;
use crate::ast::{Process, Role, Routine};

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

impl<'s> Speller<Scope<'s>> for Emitter<'_> {
    fn out(&mut self) -> &mut Writer {
        &mut self.out
    }

    fn name(&mut self, name: &str, scope: Scope<'s>) {
        match scope.actor {
            Actor::Single(id, true) if name == "self" => {
                self.enclosed(id, Binding::Atom, Actor::Nobody.before_step());
            }
            _ => self.variable(name, self.per_process.contains(name), scope),
        }
    }

    fn own(&mut self, name: &str, scope: Scope<'s>) {
        self.variable(name, true, scope);
    }
}

impl Emitter<'_> {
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
