//! What is in scope at a point of a proof.

use interleave_model::{Bound, DefId, ExprId, Model, Statement};

use super::necessity::is_persistent;
use crate::build::{forall, implies};
use crate::{Declaration, Expansion, Goal, Hypothesis, Role, Sequent};

#[derive(Clone, Default)]
pub(super) struct Context {
    pub declarations: Vec<Declaration>,
    pub entries: Vec<Entry>,
    pub unnamed_theorems: Vec<(usize, ExprId)>,
    /// The names of the steps that may be cited.
    pub step_names: Vec<String>,
    pub expanded: Vec<DefId>,
    /// Some assumption may be true now and false later, so what is proved here holds only now.
    pub is_contingent: bool,
    /// An error that leaves the context or the goal without a meaning.
    pub error: Option<String>,
}

#[derive(Clone)]
pub(super) struct Entry {
    pub hypothesis: Hypothesis,
    /// For an assumption or theorem of the module, this is its number among the model's facts.
    pub fact: Option<usize>,
}

impl Context {
    pub(super) fn record_error(&mut self, error: &Option<String>) {
        self.error = self.error.take().or(error.clone());
    }

    pub(super) fn declare(&mut self, model: &Model, bounds: Vec<Bound>) {
        let mut sets = bounds.iter().filter_map(|bound| bound.set);
        self.is_contingent |= sets.any(|set| model[set].level > interleave_model::Level::Constant);
        self.declarations.push(Declaration::Names(bounds));
    }

    /// Adds an assumption. That of a named step is usable only where the step is cited.
    pub(super) fn assume(&mut self, model: &Model, formula: ExprId, step: Option<&str>) {
        self.is_contingent |= !is_persistent(model, formula);
        self.push(formula, Role::Assumption, step, false);
    }

    pub(super) fn assume_all(
        &mut self,
        model: &mut Model,
        hypotheses: &[interleave_model::Hypothesis],
        step: Option<&str>,
    ) {
        for hypothesis in hypotheses {
            match hypothesis {
                interleave_model::Hypothesis::New(bound) => {
                    self.declare(model, vec![bound.clone()])
                }
                interleave_model::Hypothesis::Fact(statement) => {
                    let formula = as_formula(model, statement);
                    self.assume(model, formula, step);
                }
            }
        }
    }

    /// Adds a formula that is proved in this very context.
    pub(super) fn establish(&mut self, formula: ExprId, role: Role, step: Option<&str>) {
        self.push(formula, role, step, !self.is_contingent);
    }

    fn push(&mut self, formula: ExprId, role: Role, step: Option<&str>, is_necessary: bool) {
        let name = step.map(str::to_owned);
        let hypothesis =
            Hypothesis { formula, role, name, is_usable: step.is_none(), is_necessary };
        self.entries.push(Entry { hypothesis, fact: None });
    }

    /// Adds an assumption or theorem of a module. Such a fact is true at all times.
    pub(super) fn add_fact(&mut self, number: usize, formula: ExprId, name: &str, is_usable: bool) {
        let name = Some(name.to_owned());
        let hypothesis =
            Hypothesis { formula, role: Role::Fact, name, is_usable, is_necessary: true };
        self.entries.push(Entry { hypothesis, fact: Some(number) });
    }

    pub(super) fn sequent(&self, goal: ExprId) -> Sequent {
        Sequent {
            declarations: self.declarations.clone(),
            hypotheses: self.entries.iter().map(|entry| entry.hypothesis.clone()).collect(),
            goal: Goal::Formula(goal),
            expansion: Expansion::Only(self.expanded.clone()),
        }
    }
}

/// Reads `ASSUME NEW x, A PROVE B` as `\A x : A => B`.
pub(super) fn as_formula(model: &mut Model, statement: &Statement) -> ExprId {
    let mut formula = statement.goal;
    for hypothesis in statement.hypotheses.iter().rev() {
        formula = match hypothesis {
            interleave_model::Hypothesis::New(bound) => forall(model, vec![bound.clone()], formula),
            interleave_model::Hypothesis::Fact(premise) => {
                let premise = as_formula(model, premise);
                implies(model, premise, formula)
            }
        };
    }
    formula
}
