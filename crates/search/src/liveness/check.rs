//! One liveness check of all temporal properties, as a task that can pause and resume.

use std::task::{Poll, ready};

use interleave_eval::{Atom, AtomId, Formula, Plan};

use super::fair_cycle::FairCycleSearch;
use super::lasso::{Lasso, LassoBuilder};
use super::nnf::{ViolationCase, violation_cases};
use super::product::{Product, ProductBuilder};
use super::semantics::{holds_on_lasso, is_bad_prefix};
use super::tableau::TooLarge;
use super::{Budget, StateGraph};

/// The temporal properties of a model, and the fairness under which they must hold.
pub(crate) struct LivenessProblem {
    pub fairness: Vec<Formula>,
    pub properties: Vec<Formula>,
    /// For each property, these atoms may have no value. The atom after each then holds.
    pub partial_atoms: Vec<Vec<AtomId>>,
    /// Whether every finite behaviour is known to extend to a fair one (Abadi and Lamport). Only
    /// then does a bad prefix prove a violation without a fair cycle after it.
    pub is_machine_closed: bool,
}

impl LivenessProblem {
    pub(crate) fn of(plan: &Plan) -> LivenessProblem {
        // A constraint may cut off every fair continuation.
        let is_constrained = !plan.constraints.is_empty() || !plan.action_constraints.is_empty();
        let is_on_subactions = |formula| is_fairness_of_subactions(formula, &plan.atoms);
        LivenessProblem {
            fairness: plan.fairness.clone(),
            properties: plan.temporal.iter().map(|property| property.formula.clone()).collect(),
            partial_atoms: plan
                .temporal
                .iter()
                .map(|property| property.partial_atoms.clone())
                .collect(),
            is_machine_closed: !is_constrained && plan.fairness.iter().all(is_on_subactions),
        }
    }

    /// Whether the behaviour with these letters shows that a property is violated. Without
    /// `loop_start`, the letters are only the start of a behaviour.
    pub(crate) fn is_violation(
        &self,
        property: usize,
        letters: &[Vec<u64>],
        loop_start: Option<usize>,
    ) -> bool {
        let property = &self.properties[property];
        let Some(loop_start) = loop_start else {
            return self.is_machine_closed && is_bad_prefix(property, letters);
        };
        let holds = |formula| holds_on_lasso(formula, letters, loop_start);
        !holds(property) && self.fairness.iter().all(holds)
    }
}

/// Whether the formula is a conjunction of `WF` and `SF` conditions on disjuncts of `Next`.
fn is_fairness_of_subactions(formula: &Formula, atoms: &[Atom]) -> bool {
    match formula {
        Formula::And(parts) => parts.iter().all(|part| is_fairness_of_subactions(part, atoms)),
        Formula::Fair(fairness) => matches!(atoms[fairness.taken], Atom::Taken { .. }),
        _ => false,
    }
}

/// A behaviour of the state graph that violates a property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Violation {
    /// This indexes `LivenessProblem::properties`.
    pub property: usize,
    pub states: Vec<u32>,
    /// Each state has the letter of the step that leaves it.
    pub letters: Vec<Vec<u64>>,
    /// The last step leads back to the state with this index. A bad prefix has no loop, and its
    /// last step stutters.
    pub loop_start: Option<usize>,
    /// If this is present, the states show no violation: the property depends on this atom in the
    /// last of them, where it has no value.
    pub undefined_atom: Option<AtomId>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Holds,
    Violated(Violation),
    /// No violation was found, but some product did not fit in memory.
    TooLarge,
}

enum Stage {
    NextCase,
    BuildingProduct(Box<ProductBuilder>),
    FindingCycle(Box<FairCycleSearch>),
    BuildingLasso(Box<LassoBuilder>),
}

pub(crate) struct LivenessCheck {
    /// The check covers the graph's states below this number.
    pub state_count: usize,
    max_bytes: u64,
    /// The current case belongs to the last of this many properties.
    started_properties: usize,
    remaining_cases: std::vec::IntoIter<ViolationCase>,
    stage: Stage,
    product: Product,
    has_skipped_case: bool,
}

impl LivenessCheck {
    pub(crate) fn new(state_count: usize, max_bytes: u64) -> LivenessCheck {
        LivenessCheck {
            state_count,
            max_bytes,
            started_properties: 0,
            remaining_cases: Vec::new().into_iter(),
            stage: Stage::NextCase,
            product: Product::default(),
            has_skipped_case: false,
        }
    }

    /// Checks a whole graph without pausing.
    pub(crate) fn run(problem: &LivenessProblem, graph: &StateGraph, max_bytes: u64) -> Verdict {
        let mut check = LivenessCheck::new(graph.expanded_states(), max_bytes);
        loop {
            if let Poll::Ready(verdict) = check.poll(problem, graph, &mut Budget::new(u64::MAX)) {
                return verdict;
            }
        }
    }

    /// The graph must not change between the calls of one check.
    pub(crate) fn poll(
        &mut self,
        problem: &LivenessProblem,
        graph: &StateGraph,
        budget: &mut Budget,
    ) -> Poll<Verdict> {
        loop {
            self.stage = match &mut self.stage {
                Stage::NextCase => {
                    self.product = Product::default();
                    let Some(case) = self.next_case(problem) else {
                        let is_whole = !self.has_skipped_case;
                        return Poll::Ready(if is_whole {
                            Verdict::Holds
                        } else {
                            Verdict::TooLarge
                        });
                    };
                    let partial_atoms = problem
                        .partial_atoms
                        .get(self.started_properties - 1)
                        .cloned()
                        .unwrap_or_default();
                    let builder = ProductBuilder::new(
                        graph,
                        self.state_count,
                        case,
                        partial_atoms,
                        self.max_bytes,
                    );
                    Stage::BuildingProduct(Box::new(builder))
                }
                Stage::BuildingProduct(builder) => match ready!(builder.poll(graph, budget)) {
                    Ok(product) => {
                        self.product = product;
                        if let Some((node, atom)) = self.product.undefined_use {
                            let path = Lasso::stuttering_at(graph, &self.product, node)
                                .without_stuttering(graph);
                            return Poll::Ready(Verdict::Violated(Violation {
                                property: self.started_properties - 1,
                                states: path.steps.iter().map(|step| step.state).collect(),
                                letters: Vec::new(),
                                loop_start: None,
                                undefined_atom: Some(atom),
                            }));
                        }
                        Stage::FindingCycle(Box::new(FairCycleSearch::new(&self.product)))
                    }
                    Err(TooLarge) => {
                        self.has_skipped_case = true;
                        Stage::NextCase
                    }
                },
                Stage::FindingCycle(search) => {
                    if let Some(component) = ready!(search.poll(&self.product, budget)) {
                        Stage::BuildingLasso(Box::new(LassoBuilder::new(&self.product, component)))
                    } else if let Some(end) = self.product.bad_prefix_end
                        && problem.is_machine_closed
                    {
                        let prefix = Lasso::stuttering_at(graph, &self.product, end);
                        return Poll::Ready(self.violated(problem, graph, &prefix, false));
                    } else {
                        Stage::NextCase
                    }
                }
                Stage::BuildingLasso(builder) => {
                    let lasso = ready!(builder.poll(&self.product, budget));
                    return Poll::Ready(self.violated(problem, graph, &lasso, true));
                }
            };
        }
    }

    fn next_case(&mut self, problem: &LivenessProblem) -> Option<ViolationCase> {
        loop {
            if let Some(case) = self.remaining_cases.next() {
                return Some(case);
            }
            let property = problem.properties.get(self.started_properties)?;
            self.remaining_cases = violation_cases(&problem.fairness, property).into_iter();
            self.started_properties += 1;
        }
    }

    fn violated(
        &self,
        problem: &LivenessProblem,
        graph: &StateGraph,
        lasso: &Lasso,
        has_loop: bool,
    ) -> Verdict {
        let violation = |lasso: &Lasso| Violation {
            property: self.started_properties - 1,
            states: lasso.steps.iter().map(|step| step.state).collect(),
            letters: lasso.steps.iter().map(|step| graph.letter(step.letter).to_vec()).collect(),
            loop_start: has_loop.then_some(lasso.loop_start),
            undefined_atom: None,
        };
        let shorter = violation(&lasso.without_stuttering(graph));
        // A formula with a bare action in it may need the stuttering steps.
        if problem.is_violation(shorter.property, &shorter.letters, shorter.loop_start) {
            Verdict::Violated(shorter)
        } else {
            Verdict::Violated(violation(lasso))
        }
    }
}
