//! What the local names stand for, as a persistent list.

use std::rc::Rc;

use interleave_model::{DefId, LocalId};

use crate::term::Term;

#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Rc<Frame>>);

struct Frame {
    binding: Binding,
    outer: Scope,
}

enum Binding {
    /// The term is a lambda if the name is an operator.
    Local(LocalId, Term),
    /// A proof can hide what it has defined with `DEFINE`, but not the definitions of a `LET`.
    Definitions { defs: Vec<DefId>, can_be_hidden: bool },
    /// Inside a recursive function's definition, its name stands for this variable.
    Function(DefId, Term),
}

/// Where the name of a local definition leads.
pub(super) enum LocalDefinition {
    Defined { home: Scope, can_be_hidden: bool },
    Recursion(Term),
}

impl Scope {
    fn with(&self, binding: Binding) -> Scope {
        Scope(Some(Rc::new(Frame { binding, outer: self.clone() })))
    }

    pub(super) fn with_local(&self, local: LocalId, value: Term) -> Scope {
        self.with(Binding::Local(local, value))
    }

    pub(super) fn with_locals(&self, locals: &[LocalId], values: &[Term]) -> Scope {
        let pairs = locals.iter().zip(values);
        pairs.fold(self.clone(), |scope, (&local, &value)| scope.with_local(local, value))
    }

    pub(super) fn with_definitions(&self, defs: &[DefId], can_be_hidden: bool) -> Scope {
        self.with(Binding::Definitions { defs: defs.to_vec(), can_be_hidden })
    }

    pub(super) fn with_function(&self, def: DefId, variable: Term) -> Scope {
        self.with(Binding::Function(def, variable))
    }

    fn frames(&self) -> impl Iterator<Item = &Rc<Frame>> {
        std::iter::successors(self.0.as_ref(), |frame| frame.outer.0.as_ref())
    }

    pub(super) fn local(&self, wanted: LocalId) -> Option<Term> {
        self.frames().find_map(|frame| match frame.binding {
            Binding::Local(local, value) if local == wanted => Some(value),
            _ => None,
        })
    }

    pub(super) fn definition(&self, wanted: DefId) -> Option<LocalDefinition> {
        self.frames().find_map(|frame| match &frame.binding {
            Binding::Definitions { defs, can_be_hidden } if defs.contains(&wanted) => {
                let home = Scope(Some(Rc::clone(frame)));
                Some(LocalDefinition::Defined { home, can_be_hidden: *can_be_hidden })
            }
            Binding::Function(def, variable) if *def == wanted => {
                Some(LocalDefinition::Recursion(*variable))
            }
            _ => None,
        })
    }

    pub(super) fn values(&self) -> impl Iterator<Item = Term> {
        self.frames().filter_map(|frame| match frame.binding {
            Binding::Local(_, value) => Some(value),
            _ => None,
        })
    }
}
