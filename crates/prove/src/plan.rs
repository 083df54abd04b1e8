//! Decides what has to be proved for an argument, and from which facts of the module.

use interleave_model::{ExprId, FactKind, Model};
use interleave_obligations::{
    CorrectnessArgument, Derivation, Expansion, Goal, Hypothesis, Justification, ModuleContext,
    Obligation, Role, Sequent, Topic, module_context, obligations,
};
use interleave_syntax::Diagnostic;

use crate::Set;
use crate::attempt::Task;
use crate::ranges::RangeCandidates;

pub struct Plan {
    pub obligations: Vec<Obligation>,
    /// These theorems of other modules and of the library are used without a proof. The numbers
    /// index the model's facts.
    pub trusted: Vec<usize>,
    pub(crate) context: ModuleContext,
    pub(crate) ranges: RangeCandidates,
}

impl Plan {
    /// The model must have been loaded with open constants and with citations. The argument's
    /// ranges are only candidates for hypotheses. Without `all_theorems`, the plan has just the
    /// theorems that a top-level `USE` has put in force, and those that they cite.
    pub fn new(
        model: &mut Model,
        argument: &CorrectnessArgument,
        all_theorems: bool,
    ) -> Result<Plan, Diagnostic> {
        let unbounded = CorrectnessArgument {
            ranges: None,
            alone: false,
            is_for_all_sizes: true,
            ..argument.clone()
        };
        let mut obligations = obligations(model, &unbounded)?;
        let context = module_context(model);
        let has_argument = obligations.iter().any(|it| it.derivation.is_none());
        let mut used: Set<usize> =
            if has_argument { context.facts.iter().copied().collect() } else { Set::default() };
        // A theorem cites only earlier ones, so one pass from the end finds all that are needed.
        let mut is_needed = vec![true; obligations.len()];
        for (obligation, is_needed) in obligations.iter().zip(&mut is_needed).rev() {
            let Some(derivation) = &obligation.derivation else {
                // The induction covers what a lemma claims.
                *is_needed = obligation.topic != Topic::Lemma;
                continue;
            };
            *is_needed = derivation.theorem.is_none_or(|theorem| {
                model.proofs.facts[theorem].kind == FactKind::Theorem
                    && (all_theorems || used.contains(&theorem))
            });
            if let (Justification::Leaf(leaf), true) = (&derivation.justification, *is_needed) {
                used.extend(&leaf.facts);
            }
        }
        let mut is_needed = is_needed.into_iter();
        obligations.retain(|_| is_needed.next() == Some(true));
        used.retain(|&fact| {
            !matches!(model.proofs.facts[fact].kind, FactKind::Theorem | FactKind::Assumption)
        });
        used.sort();
        Ok(Plan {
            obligations: obligations
                .into_iter()
                .flat_map(|it| with_leaf_apart(model, it))
                .collect(),
            trusted: used.into_iter().collect(),
            ranges: RangeCandidates::new(model, argument)?,
            context,
        })
    }

    /// Makes the task for an obligation, or says why it has none. `ranges` are known to be invariant.
    pub(crate) fn task(
        &self,
        obligation: &Obligation,
        ranges: &[(ExprId, ExprId)],
    ) -> Result<Task, String> {
        let mut sequent = obligation.sequent.clone()?;
        match obligation.derivation.as_ref().map(|derivation| &derivation.justification) {
            Some(Justification::Leaf(leaf)) => {
                let sequents = leaf.sequents.clone()?;
                let has_side_conditions = true;
                return Ok(Task {
                    sequents,
                    hints: leaf.hints.clone(),
                    has_side_conditions,
                    ..Task::default()
                });
            }
            Some(Justification::Omitted) => return Err("its proof is omitted".into()),
            Some(_) => return Err("it has no proof: add `OBVIOUS`, `BY ...` or steps".into()),
            None => {}
        }
        // The ranges were shown to hold initially, so they cannot be assumed to show anything of that.
        if !sequent.has_role(Role::Initial) {
            let relates_two_states = sequent.has_role(Role::Relation);
            for &(range, primed) in ranges {
                sequent.hypotheses.push(Hypothesis::new(range, Role::Invariant));
                if relates_two_states {
                    sequent.hypotheses.push(Hypothesis::new(primed, Role::Relation));
                }
            }
        }
        let mut sequents = vec![self.in_module(sequent)];
        sequents.extend(assertions_of_action(&sequents[0], &obligation.topic));
        Ok(Task { sequents, ..Task::default() })
    }

    /// Makes a step's task again, with those of the unnamed theorems before it that are proved. The
    /// first try goes without them, since few steps need them and they burden the solver.
    pub(crate) fn retry(&self, obligation: &Obligation, proved: &[usize]) -> Option<Task> {
        let Justification::Leaf(leaf) = &obligation.derivation.as_ref()?.justification else {
            return None;
        };
        let theorems = leaf.unnamed_theorems.iter().filter(|(number, _)| proved.contains(number));
        let fact = |&(_, formula): &(usize, ExprId)| Hypothesis {
            is_necessary: true,
            ..Hypothesis::new(formula, Role::Fact)
        };
        let facts: Vec<_> = theorems.map(fact).collect();
        let mut task = self.task(obligation, &[]).ok().filter(|_| !facts.is_empty())?;
        for sequent in &mut task.sequents {
            sequent.hypotheses.extend(facts.iter().cloned());
        }
        Some(Task { is_quick: true, ..task })
    }

    /// Adds the module's assumptions and the facts in force, and hides what the module hides.
    pub(crate) fn in_module(&self, mut sequent: Sequent) -> Sequent {
        sequent.hypotheses.splice(..0, self.context.hypotheses.iter().cloned());
        sequent.expansion = Expansion::AllBut(self.context.hidden.clone());
        sequent
    }
}

/// A statement of an outline must also make true the assertions inside its atomic region.
fn assertions_of_action(sequent: &Sequent, topic: &Topic) -> Option<Sequent> {
    let action = sequent.formulas_in_role(Role::Action).next()?;
    let is_own_step = matches!(topic, Topic::Outline(rule) if !matches!(rule, interleave_model::Rule::Interference { .. }));
    let mut assertions = Sequent { goal: Goal::Assertions { action }, ..sequent.clone() };
    assertions.hypotheses.retain(|hypothesis| hypothesis.role != Role::Action);
    // The code before a `cobegin` runs even if the scheme that the claim ranges over has no members.
    if *topic == Topic::Outline(interleave_model::Rule::Composition) {
        assertions.declarations.clear();
    }
    is_own_step.then_some(assertions)
}

/// A `BY` can be right although a theorem that it cites is unproved, and then its own theorem is
/// not. So where a theorem's whole proof cites another, the two get an obligation each.
fn with_leaf_apart(model: &Model, obligation: Obligation) -> Vec<Obligation> {
    let Some(Derivation { theorem: theorem @ Some(_), justification: Justification::Leaf(leaf) }) =
        &obligation.derivation
    else {
        return vec![obligation];
    };
    let cites_own_theorem =
        leaf.facts.iter().any(|&fact| model.proofs.facts[fact].kind == FactKind::Theorem);
    if obligation.topic != (Topic::Proof { depth: 0 }) || !cites_own_theorem {
        return vec![obligation];
    }
    let derivation = Some(Derivation { theorem: *theorem, justification: Justification::Steps });
    let whole = Obligation { derivation, ..obligation.clone() };
    vec![whole, Obligation { name: "BY".into(), topic: Topic::Proof { depth: 1 }, ..obligation }]
}
