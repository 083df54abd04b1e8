//! A variant is a quantity that every step decreases. It shows that the system terminates, and
//! that it stops only when its work is done.

use interleave_model::{ExprId, Model};

use crate::argument::definition_named;
use crate::split::actions;
use crate::{CorrectnessArgument, Goal, Hypothesis, Obligation, Role, Sequent, Topic};

pub(crate) fn obligations(
    model: &mut Model,
    argument: &CorrectnessArgument,
    quantity: ExprId,
    next: ExprId,
) -> Vec<Obligation> {
    let unnamed = ("the quantity".into(), model[quantity].span);
    let (name, span) = definition_named(model, quantity).unwrap_or(unnamed);
    let under_invariant = |goal| Sequent::new(argument.invariant_hypotheses(), goal);

    let natural = under_invariant(Goal::Natural(quantity));
    let mut all =
        vec![Obligation::new(format!("{name} is never negative"), Topic::Variant, span, natural)];
    for action in actions(model, next) {
        let mut sequent = under_invariant(Goal::Decreases(quantity));
        sequent.hypotheses.push(Hypothesis::new(action.formula, Role::Action));
        let title = format!("{} decreases {name}", action.name);
        all.push(Obligation::new(title, Topic::Variant, action.span, sequent));
    }
    let title = format!("no step is possible only when {name} is zero");
    let finished = under_invariant(Goal::ZeroWhenStuck { quantity, next });
    all.push(Obligation::new(title, Topic::Variant, span, finished));
    all
}
