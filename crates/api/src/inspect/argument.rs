//! Reads an inquiry as a correctness argument over a loaded model.

use interleave_eval::Fault;
use interleave_model::{Behaviour, Model, Rule};
use interleave_obligations::CorrectnessArgument;

use super::Inquiry;

/// The model's `expressions` must be the inquiry's formulas.
pub(crate) fn argument(model: &Model, inquiry: &Inquiry) -> CorrectnessArgument {
    let mut formulas = model.expressions.iter().copied();
    let ranges = formulas.next();
    let invariant = match inquiry.inductive {
        Some(_) => formulas.next().into_iter().collect(),
        None => model.invariants.iter().map(|named| named.expr).collect(),
    };
    let variant = inquiry.variant.as_ref().and_then(|_| formulas.next());
    let is_default = !inquiry.asks_for_something();
    CorrectnessArgument {
        ranges,
        invariant,
        lemmas: formulas.collect(),
        induction: inquiry.asks_for_induction() || is_default && model.outline.is_none(),
        variant,
        tables: inquiry.tables,
        outline: inquiry.outline || is_default && model.outline.is_some(),
        alone: inquiry.alone,
        is_for_all_sizes: false,
    }
}

/// Fails if the argument asks for something that the model does not have.
pub(crate) fn check_is_complete(
    model: &Model,
    argument: &CorrectnessArgument,
    has_proofs: bool,
) -> Result<(), Fault> {
    if argument.outline && model.outline.is_none() {
        let help = "write one in a comment that begins `(* --outline Name`";
        return Err(Fault::new("there is no proof outline to inspect").with_help(help));
    }
    let mut claims = model.outline.iter().flat_map(|outline| &outline.claims);
    if argument.alone && claims.all(|claim| claim.rule != Rule::Alone) {
        let help = "only the components of a rely-guarantee outline can be searched alone";
        return Err(Fault::new("no component has a rely").with_help(help));
    }
    if argument.induction && argument.invariant.is_empty() && argument.lemmas.is_empty() {
        let help = "name one, or list it under INVARIANT in the configuration";
        return Err(Fault::new("there is no invariant to inspect").with_help(help));
    }
    if matches!(model.behaviour, Behaviour::None) && (argument.induction || !has_proofs) {
        return Err(Fault::new("there is no specification to inspect"));
    }
    Ok(())
}

impl Inquiry {
    pub(crate) fn asks_for_induction(&self) -> bool {
        self.inductive.is_some() || self.strengthen || !self.lemmas.is_empty()
    }

    pub(crate) fn asks_for_something(&self) -> bool {
        self.asks_for_induction()
            || self.variant.is_some()
            || self.tables
            || self.proofs
            || self.outline
            || self.alone
    }
}
