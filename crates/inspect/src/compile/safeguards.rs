//! The enumerator assumes the ranges, and tables and variants assume the invariant. These further
//! obligations test on real runs what the others take for granted.

use interleave_eval::{Closure, Predicate, When};
use interleave_model::{ExprId, ExprKind, Model, OutlineClaims, RANGES_NAME, Rule};
use interleave_obligations::{CorrectnessArgument, Goal, Obligation, Role, Sequent, Topic};
use interleave_syntax::Span;

use super::ObligationCompiler;
use crate::decide::ShortSearch;
use crate::enumerator::{CompiledObligation, RANGES};
use crate::method::{Method, Query, RangeEscapeCheck};
use crate::{Enumerator, RangeEscape};

/// The parts of the safeguards that have to be compiled before a search says which are needed.
pub(super) struct SafeguardPlan {
    /// The conjuncts of the configuration's invariants, which the invariant is to imply.
    wanted: Vec<Predicate>,
    induction_covers_ranges: bool,
    outline_check: Option<RangeEscapeCheck>,
}

fn methods_on<'a>(
    obligations: &'a [Obligation],
    compiled: &'a [CompiledObligation],
    topic: Topic,
) -> impl Iterator<Item = &'a Method> {
    let on_topic = obligations.iter().zip(compiled).filter(move |(it, _)| it.topic == topic);
    on_topic.map(|(_, compiled)| &compiled.method)
}

fn has_proofs(obligations: &[Obligation]) -> bool {
    obligations.iter().any(|it| matches!(it.topic, Topic::Proof { .. }))
}

impl ObligationCompiler<'_> {
    pub(super) fn plan_safeguards(
        &mut self,
        argument: &CorrectnessArgument,
        ranges: ExprId,
        obligations: &[Obligation],
        compiled: &[CompiledObligation],
    ) -> SafeguardPlan {
        let mut wanted = Vec::new();
        if argument.induction {
            wanted.extend(self.model.invariants.iter().map(|named| named.expr));
        }
        let wanted = self.conjuncts_of_all(&wanted);
        let mut claimed = self.conjuncts_of_all(&argument.invariant);
        claimed.extend(self.conjuncts_of_all(&argument.lemmas));
        claimed.extend(&wanted);
        let induction_covers_ranges =
            argument.induction && self.shared[RANGES].iter().all(|range| claimed.contains(range));
        let outline = self.model.outline.as_ref().filter(|_| argument.outline);
        let outline_check = outline.map(|outline| {
            self.range_escape_check(outline, argument, ranges, obligations, compiled)
        });
        let wanted = self.state_predicates(&wanted, When::After);
        SafeguardPlan { wanted, induction_covers_ranges, outline_check }
    }

    fn range_escape_check(
        &mut self,
        outline: &OutlineClaims<ExprId>,
        argument: &CorrectnessArgument,
        ranges: ExprId,
        obligations: &[Obligation],
        compiled: &[CompiledObligation],
    ) -> RangeEscapeCheck {
        let steps = Closure::new(outline.steps);
        // The initial states and the environment keep to the outline's own ranges, and to no others.
        let escapes = is_outline_ranges(self.model, ranges).then(|| {
            let assertions = self.conjuncts_of_all(&[outline.assertions]);
            let premises = self.truths(&assertions);
            let conclusions = self.conjunct_predicates(Closure::new(ranges), When::After);
            let query = |it| Query { premises: premises.clone(), ..Query::new(RANGES, it) };
            self.falsifying_steps(steps, &[], &conclusions, true).into_iter().map(query).collect()
        });

        let mut claimed = vec![outline.assertions];
        // What is derived from the assertions, or inspected beside them, rests on the ranges too.
        if argument.induction || has_proofs(obligations) {
            claimed.extend(self.model.invariants.iter().map(|named| named.expr));
            claimed.extend(argument.invariant.iter().chain(&argument.lemmas));
        }
        let claimed = self.conjuncts_of_all(&claimed);

        let methods_for = |rule| methods_on(obligations, compiled, Topic::Outline(rule));
        let has_empty_scheme = methods_for(Rule::Composition)
            .any(|method| matches!(method, Method::Solve(queries) if queries.is_empty()));
        let mut guarantee_violations: Vec<_> =
            methods_for(Rule::Guarantee).flat_map(Method::queries).cloned().collect();
        if let Some(guarantee) = outline.guarantee {
            let guarantee = [self.predicate(Closure::new(guarantee), When::Step)];
            let violations = self.falsifying_steps(steps, &[], &guarantee, false);
            guarantee_violations.extend(violations.into_iter().map(|it| Query::new(RANGES, it)));
        }
        let assertions = self.state_predicates(&claimed, When::After);
        RangeEscapeCheck { escapes, assertions, guarantee_violations, has_empty_scheme }
    }
}

fn is_outline_ranges(model: &Model, ranges: ExprId) -> bool {
    matches!(&model[ranges].kind,
        ExprKind::Call(def, arguments) if arguments.is_empty() && model[*def].name == RANGES_NAME)
}

impl Enumerator {
    pub(super) fn add_safeguards(
        &mut self,
        model: &Model,
        argument: &CorrectnessArgument,
        ranges: ExprId,
        plan: SafeguardPlan,
    ) {
        let span = model[ranges].span;
        if let Some((check, outline)) = plan.outline_check.zip(model.outline.as_ref()) {
            let name = "no run is found to break the outline after it leaves the ranges";
            let method = Method::RangeEscapeCheck(check);
            self.add(name, Topic::Ranges, outline.span, outline.assertions, method);
            self.move_last_after_outline();
        }
        if let Some(&first) = argument.invariant.first()
            && !argument.induction
            && self.assumes_invariant()
        {
            let name = "no run is found to break the invariant that is assumed";
            let method = Method::BoundedInvariantCheck(self.spec.invariant.clone());
            self.add(name, Topic::Lemma, model[first].span, first, method);
        }
        // An outline's own check has covered the runs that leave the ranges.
        let search = (!argument.outline).then(|| self.short_search());
        let may_escape = search.as_ref().is_none_or(|search| {
            let is_ruled_out = plan.induction_covers_ranges && !self.space.is_bounded();
            search.escape.is_some() || !search.is_complete && !is_ruled_out
        });
        if may_escape && argument.induction && !argument.outline {
            let name = "no run is found to break the invariant, within the ranges or not";
            let conjuncts = [&self.spec.invariant[..], &plan.wanted].concat();
            self.add(name, Topic::Ranges, span, ranges, Method::BoundedInvariantCheck(conjuncts));
        }
        if may_escape && argument.variant.is_some() {
            let name = "no step outside the ranges is found to go against the quantity";
            let methods = methods_on(&self.obligations, &self.compiled, Topic::Variant);
            let queries = methods.flat_map(Method::queries).cloned().collect();
            self.add(name, Topic::Ranges, span, ranges, Method::OutOfRangeCheck(queries));
        }
        if let Some(search) = search {
            if has_proofs(&self.obligations)
                && let Some(method) = self.initial_ranges_check(&search)
            {
                let name = "the initial states are within the ranges";
                self.add(name, Topic::Ranges, span, ranges, method);
            }
            self.range_escape = search.escape;
        }
    }

    /// Each safeguard tests a consequence of the claim that `invariant` holds in every run.
    fn add(&mut self, name: &str, topic: Topic, span: Span, invariant: ExprId, method: Method) {
        let sequent = Sequent::new(Vec::new(), Goal::Invariant(invariant));
        self.obligations.push(Obligation::new(name.into(), topic, span, sequent));
        self.compiled.push(CompiledObligation { method, assertion_invariant: Vec::new() });
    }

    /// An outline's safeguard is shown with the outline's other obligations.
    fn move_last_after_outline(&mut self) {
        let is_outline = |it: &Obligation| matches!(it.topic, Topic::Outline(_));
        if let Some(last) = self.obligations.iter().rposition(is_outline) {
            self.obligations[last + 1..].rotate_right(1);
            self.compiled[last + 1..].rotate_right(1);
        }
    }

    fn assumes_invariant(&self) -> bool {
        let mut sequents = self.obligations.iter().filter_map(|it| it.sequent.as_ref().ok());
        sequents.any(|sequent| sequent.has_role(Role::Invariant))
    }

    /// A proof's steps about `Init` assume the ranges like any other, so those need a check of
    /// their own, unless the short search has settled the matter.
    fn initial_ranges_check(&self, search: &ShortSearch) -> Option<Method> {
        match &search.escape {
            Some(RangeEscape { steps: 0, place: Err(name) }) => {
                Some(Method::Unsupported(format!("in one of them, `{name}` is beyond the bounds")))
            }
            Some(RangeEscape { steps: 1.., .. }) => None,
            None if search.has_all_initial_states => None,
            _ => Some(Method::InitialStatesCheck(self.spec.ranges.clone())),
        }
    }
}
