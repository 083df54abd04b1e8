//! Compares shared values by identity, for properties that must count as new even when they are
//! equal.

use std::ops::Deref;
use std::rc::Rc;

/// Two are equal only if one is a clone of the other.
#[derive(Debug)]
pub(crate) struct ByIdentity<T>(Rc<T>);

impl<T> ByIdentity<T> {
    pub(crate) fn new(value: T) -> ByIdentity<T> {
        ByIdentity(Rc::new(value))
    }
}

impl<T> Clone for ByIdentity<T> {
    fn clone(&self) -> ByIdentity<T> {
        ByIdentity(self.0.clone())
    }
}

impl<T> PartialEq for ByIdentity<T> {
    fn eq(&self, other: &ByIdentity<T>) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for ByIdentity<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
