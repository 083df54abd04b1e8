//! Writing the user's expressions, with primes and `[self]` added to variables.

use std::collections::BTreeSet;

use interleave_codegen::{Expr, ExprWriter, Precedence, Writer};

use super::Emitter;
use crate::ast::{Process, Role, Routine};

/// The members are indices into `Emitter::variables`.
pub(super) type VariableSet = BTreeSet<usize>;

/// This says which process a local variable, or `self`, refers to.
#[derive(Clone, Copy)]
pub(super) enum ProcessRef<'a> {
    /// The algorithm has no processes, or the expression is global.
    None,
    /// The action has the parameter `self`, which stands for the process.
    SelfParameter,
    /// The process has this identifier. The flag says whether `self` stands for it, which is not so
    /// where the user binds `self` anew.
    Single(&'a Expr, bool),
}

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) process_ref: ProcessRef<'a>,
    /// The step has assigned these variables so far, so they are read primed.
    pub(super) assigned: &'a VariableSet,
}

const NO_VARIABLES: &VariableSet = &VariableSet::new();

impl Scope<'static> {
    pub(super) const GLOBAL: Self = Scope { process_ref: ProcessRef::None, assigned: NO_VARIABLES };
}

impl<'a> ProcessRef<'a> {
    pub(super) fn of(routine: &'a Routine, has_processes: bool) -> ProcessRef<'a> {
        match &routine.role {
            Role::Process(Process { is_set: false, id, .. }) => ProcessRef::Single(id, true),
            _ if has_processes => ProcessRef::SelfParameter,
            _ => ProcessRef::None,
        }
    }

    /// Returns the scope at the start of a step, where nothing has been assigned.
    pub(super) fn unprimed(self) -> Scope<'a> {
        Scope { process_ref: self, assigned: NO_VARIABLES }
    }
}

impl<'s> ExprWriter<Scope<'s>> for Emitter<'_> {
    fn out(&mut self) -> &mut Writer {
        &mut self.out
    }

    fn name(&mut self, name: &str, scope: Scope<'s>) {
        match scope.process_ref {
            ProcessRef::Single(id, true) if name == "self" => {
                self.expr_within(id, Precedence::Atom, Scope::GLOBAL);
            }
            _ => self.variable(name, self.per_process.contains(name), scope),
        }
    }

    fn process_local(&mut self, name: &str, scope: Scope<'s>) {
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
            self.process_id("[", scope.process_ref, "]");
        }
    }

    /// Writes the process's identifier between brackets, or nothing if there is no process.
    pub(super) fn process_id(&mut self, opening: &str, process_ref: ProcessRef, closing: &str) {
        match process_ref {
            ProcessRef::None => {}
            ProcessRef::SelfParameter => self.out.write(&format!("{opening}self{closing}")),
            ProcessRef::Single(id, _) => {
                self.out.write(opening);
                self.expr(id, Scope::GLOBAL);
                self.out.write(closing);
            }
        }
    }
}
