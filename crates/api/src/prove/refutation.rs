//! Looks for counterexamples to what the solver has not proved, by inspecting it at small sizes.
//! They come from the enumerator and never from the solver, so each is real and can be drawn.

use std::collections::BTreeMap;

use interleave_model::{FactKind, Level, Sources};
use interleave_obligations::{Obligation, Role};
use interleave_prove::Outcome;

use super::NO_RANGES;
use super::sizes::{Size, small_sizes};
use crate::reporter::Reporter;
use crate::{Counterexample, Inquiry, Inspection, Project, SourceFile, Status};

/// The evaluator's steps that are allowed for one obligation at one size.
const BUDGET: u64 = 30_000_000;
/// No more obligations than this are tried.
const MAX_OBLIGATIONS: usize = 24;

/// What became of one obligation at the sizes tried so far.
#[derive(Default)]
pub(super) struct SmallSizes {
    pub holds_for: Vec<String>,
    /// The counterexample comes with a remark such as "fails for N = 6".
    pub refutation: Option<(String, Counterexample)>,
    /// Once an obligation cannot be decided at one size, larger ones are not tried.
    is_given_up: bool,
}

pub(super) struct Refuter {
    project: Project,
    inquiry: Inquiry,
    /// The sizes that are left, the largest first. They are listed on first use.
    sizes: Option<Vec<Size>>,
    results: BTreeMap<usize, SmallSizes>,
}

/// Two loads of the same sources give an obligation the same name and place.
type Key = (String, Option<(String, usize)>, Option<usize>);

fn key(sources: &Sources, obligation: &Obligation) -> Key {
    let place = sources.origin(obligation.span).map(|at| (at.name.to_owned(), at.range.start));
    let cause = obligation.cause.and_then(|cause| sources.origin(cause)).map(|at| at.range.start);
    (obligation.name.clone(), place, cause)
}

impl Refuter {
    pub(super) fn new(project: &Project, mut inquiry: Inquiry, has_induction: bool) -> Refuter {
        // An invariant that is to be proved has to bound its own variables.
        if inquiry.ranges == NO_RANGES
            && let Some(invariant) = &inquiry.inductive
        {
            inquiry.ranges = invariant.clone();
        }
        if has_induction && !inquiry.asks_for_induction() {
            inquiry.lemmas.push("TRUE".into());
        }
        inquiry.budget = inquiry.budget.min(BUDGET);
        Refuter { project: project.clone(), inquiry, sizes: None, results: BTreeMap::new() }
    }

    pub(super) fn result(&self, obligation: usize) -> Option<&SmallSizes> {
        self.results.get(&obligation)
    }

    pub(super) fn try_next_size(
        &mut self,
        reporter: &Reporter,
        obligations: &[Obligation],
        outcomes: &[Outcome],
    ) -> bool {
        let model = &reporter.model;
        let is_unproved = |&index: &usize| matches!(outcomes[index], Outcome::Unproved(_));
        // The enumerator does without a temporal assumption, unless the goal is temporal too.
        let can_be_refuted = |&index: &usize| {
            obligations[index].sequent.as_ref().is_ok_and(|sequent| {
                sequent
                    .formulas_in_role(Role::Assumption)
                    .all(|it| model[it].level < Level::Temporal)
            })
        };
        let is_open = |index: &usize| {
            self.result(*index).is_none_or(|it| it.refutation.is_none() && !it.is_given_up)
        };
        let wanted =
            (0..obligations.len()).filter(is_unproved).filter(can_be_refuted).take(MAX_OBLIGATIONS);
        let wanted: BTreeMap<Key, usize> = wanted
            .filter(is_open)
            .map(|index| (key(&reporter.sources, &obligations[index]), index))
            .collect();
        // The checker does not evaluate an AXIOM, so it could not tell that a size satisfies one.
        let assumptions =
            model.proofs.facts.iter().filter(|fact| fact.kind == FactKind::Assumption);
        if wanted.is_empty() || assumptions.count() > model.assumptions.len() {
            return false;
        }
        let sizes = self.sizes.get_or_insert_with(|| {
            small_sizes(&self.project, reporter).into_iter().rev().collect()
        });
        let Some(size) = sizes.pop() else { return false };
        self.inspect_at(&size, &wanted);
        true
    }

    fn inspect_at(&mut self, size: &Size, wanted: &BTreeMap<Key, usize>) {
        let config = Some(SourceFile::new("size.cfg", &size.config));
        let project = Project { config, ..self.project.clone() };
        let is_admissible = Reporter::new(&project).is_ok_and(|reporter| {
            interleave_inspect::assumptions_are_true(&reporter.model, BUDGET)
        });
        if !is_admissible {
            return;
        }
        let is_wanted = |sources: &Sources, obligation: &Obligation| {
            wanted.contains_key(&key(sources, obligation))
        };
        let Ok(mut inspection) = Inspection::of_some(&project, &self.inquiry, &is_wanted) else {
            return;
        };
        for (position, own) in inspection.keys(key).into_iter().enumerate() {
            let Some(&index) = wanted.get(&own) else { continue };
            let Some(decided) = inspection.decide(position) else { continue };
            let result = self.results.entry(index).or_default();
            match (decided.status, &decided.counterexample) {
                (Status::Refuted, Some(example)) => {
                    let example =
                        Counterexample { constants: size.constants.clone(), ..example.clone() };
                    let remark = size
                        .description()
                        .map_or("is false".into(), |size| format!("fails for {size}"));
                    result.refutation = Some((remark, example));
                }
                (Status::Holds | Status::Vacuous, _) => result.holds_for.extend(size.description()),
                // At the smallest sizes an expression often has no value, such as `x % 0`.
                _ => result.is_given_up = decided.error.is_none() && size.scale > 0,
            }
        }
    }
}
