//! What a user can offer as an argument for correctness, and the obligations of all its parts.

use interleave_model::{ExprId, ExprKind, Level, Model};
use interleave_syntax::{Diagnostic, Span};

use crate::split::specification;
use crate::stuttering::specification_with_stuttering;
use crate::{Hypothesis, Obligation, Role, cases, induction, outline, proofs, variant};

/// The expressions have no free names. The theorems that the model holds are part of the argument.
#[derive(Clone, Debug, Default)]
pub struct CorrectnessArgument {
    /// The type invariant that the decider will assume, if it assumes one.
    pub ranges: Option<ExprId>,
    /// The invariant, as one or more conjuncts. The tables and the variant may assume it.
    pub invariant: Vec<ExprId>,
    /// Further conjuncts of the invariant, each of which is also claimed on its own.
    pub lemmas: Vec<ExprId>,
    /// Whether the invariant is claimed to be inductive.
    pub induction: bool,
    pub variant: Option<ExprId>,
    /// Whether each `CASE` is claimed to be a well-formed function table.
    pub tables: bool,
    /// Whether the model's proof outline is claimed to follow the rules of its method.
    pub outline: bool,
    /// Whether each component of the outline is claimed to be right among all steps of its rely.
    pub alone: bool,
    /// An enumerator runs the spec's actions, so it notices a failing `Assert`, and it warns of a
    /// subscript that omits a variable. A proof for all sizes needs obligations for both.
    pub is_for_all_sizes: bool,
}

impl CorrectnessArgument {
    pub(crate) fn invariant_hypotheses(&self) -> Vec<Hypothesis> {
        let conjuncts = self.invariant.iter().chain(&self.lemmas);
        conjuncts.map(|&formula| Hypothesis::new(formula, Role::Invariant)).collect()
    }
}

/// Makes the obligations in the order in which they are shown.
pub fn obligations(
    model: &mut Model,
    argument: &CorrectnessArgument,
) -> Result<Vec<Obligation>, Diagnostic> {
    let formulas = argument.ranges.iter().chain(&argument.invariant).chain(&argument.lemmas);
    for &formula in formulas.chain(&argument.variant) {
        if model[formula].level > Level::State {
            let message = "this must be about one state, without primes, `[]` or `<>`";
            return Err(Diagnostic::error(model[formula].span, message));
        }
    }
    let specification =
        if argument.is_for_all_sizes { specification_with_stuttering } else { specification };
    let mut all = Vec::new();
    if argument.induction {
        let specification = specification(model)?;
        all.extend(induction::obligations(model, argument, &specification));
    }
    all.extend(outline::obligations(model, argument));
    if argument.tables {
        let next = specification(model)?.next;
        all.extend(cases::obligations(model, argument, next));
    }
    if let Some(quantity) = argument.variant {
        let next = specification(model)?.next;
        all.extend(variant::obligations(model, argument, quantity, next));
    }
    all.extend(proofs::obligations(model));
    Ok(all)
}

/// If the expression is just the name of a definition, returns that name and where it is defined.
pub(crate) fn definition_named(model: &Model, expr: ExprId) -> Option<(String, Span)> {
    match &model[expr].kind {
        ExprKind::Call(def, arguments) if arguments.is_empty() => {
            Some((model[*def].name.clone(), model[*def].span))
        }
        _ => None,
    }
}
