//! Reduced ordered binary decision diagrams (Bryant, 1986), with just what the tableau needs.
//!
//! An even variable belongs to the present state, and the odd one after it to the next state.

use crate::{Map, Set};

const MAX_NODES: usize = 600_000;
const MAX_OPERATIONS: usize = 6_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bdd(u32);

impl Bdd {
    pub(super) const FALSE: Bdd = Bdd(0);
    pub(super) const TRUE: Bdd = Bdd(1);

    pub(super) fn constant(truth: bool) -> Bdd {
        Bdd(truth.into())
    }
}

#[derive(Default)]
pub(super) struct Diagrams {
    /// Each node is a variable with its low and high branches. The constants have no entry.
    nodes: Set<(u32, Bdd, Bdd)>,
    ite_results: Map<(Bdd, Bdd, Bdd), Bdd>,
    shift_results: Map<Bdd, Bdd>,
    product_results: Map<(Bdd, Bdd), Bdd>,
}

impl Diagrams {
    /// Once this is true, operations return at once and their results mean nothing.
    pub(super) fn is_exhausted(&self) -> bool {
        self.nodes.len() > MAX_NODES
            || self.ite_results.len() + self.product_results.len() > MAX_OPERATIONS
    }

    fn node(&mut self, variable: u32, low: Bdd, high: Bdd) -> Bdd {
        if low == high {
            low
        } else {
            Bdd(self.nodes.insert_full((variable, low, high)).0 as u32 + 2)
        }
    }

    pub(super) fn variable(&mut self, variable: u32) -> Bdd {
        self.node(variable, Bdd::FALSE, Bdd::TRUE)
    }

    fn top(&self, diagram: Bdd) -> u32 {
        diagram.0.checked_sub(2).map_or(u32::MAX, |index| self.nodes[index as usize].0)
    }

    fn cofactors(&self, diagram: Bdd, variable: u32) -> (Bdd, Bdd) {
        if self.top(diagram) != variable {
            return (diagram, diagram);
        }
        let (_, low, high) = self.nodes[diagram.0 as usize - 2];
        (low, high)
    }

    pub(super) fn ite(&mut self, condition: Bdd, yes: Bdd, no: Bdd) -> Bdd {
        match (condition, yes, no) {
            (Bdd::TRUE, ..) => return yes,
            (Bdd::FALSE, ..) => return no,
            (_, Bdd::TRUE, Bdd::FALSE) => return condition,
            _ if yes == no || self.is_exhausted() => return yes,
            _ => {}
        }
        if let Some(&known) = self.ite_results.get(&(condition, yes, no)) {
            return known;
        }
        let variable = self.top(condition).min(self.top(yes)).min(self.top(no));
        let [c, y, n] = [condition, yes, no].map(|diagram| self.cofactors(diagram, variable));
        let low = self.ite(c.0, y.0, n.0);
        let high = self.ite(c.1, y.1, n.1);
        let result = self.node(variable, low, high);
        self.ite_results.insert((condition, yes, no), result);
        result
    }

    pub(super) fn and(&mut self, left: Bdd, right: Bdd) -> Bdd {
        self.ite(left, right, Bdd::FALSE)
    }

    pub(super) fn or(&mut self, left: Bdd, right: Bdd) -> Bdd {
        self.ite(left, Bdd::TRUE, right)
    }

    pub(super) fn not(&mut self, diagram: Bdd) -> Bdd {
        self.ite(diagram, Bdd::FALSE, Bdd::TRUE)
    }

    pub(super) fn equivalent(&mut self, left: Bdd, right: Bdd) -> Bdd {
        let opposite = self.not(right);
        self.ite(left, right, opposite)
    }

    /// Renames each variable of the present state to that of the next. The order stays the same.
    pub(super) fn shifted(&mut self, diagram: Bdd) -> Bdd {
        let variable = self.top(diagram);
        if variable == u32::MAX || self.is_exhausted() {
            return diagram;
        }
        if let Some(&known) = self.shift_results.get(&diagram) {
            return known;
        }
        let (low, high) = self.cofactors(diagram, variable);
        let branches = [self.shifted(low), self.shifted(high)];
        let result = self.node(variable + 1, branches[0], branches[1]);
        self.shift_results.insert(diagram, result);
        result
    }

    /// Computes the relational product: the conjunction, with the next state quantified away.
    pub(super) fn product(&mut self, left: Bdd, right: Bdd) -> Bdd {
        let variable = self.top(left).min(self.top(right));
        if left == Bdd::FALSE || right == Bdd::FALSE {
            return Bdd::FALSE;
        } else if variable == u32::MAX || self.is_exhausted() {
            return Bdd::TRUE;
        } else if let Some(&known) = self.product_results.get(&(left, right)) {
            return known;
        }
        let [l, r] = [left, right].map(|diagram| self.cofactors(diagram, variable));
        let low = self.product(l.0, r.0);
        let high = self.product(l.1, r.1);
        let result =
            if variable % 2 == 1 { self.or(low, high) } else { self.node(variable, low, high) };
        self.product_results.insert((left, right), result);
        result
    }
}
