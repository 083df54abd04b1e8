//! Compiles obligations, which are formulas, into methods for deciding them on one finite model.

mod proof_steps;
mod safeguards;
mod sequents;
mod tables;

use indexmap::{IndexMap, IndexSet};
use interleave_eval::{Bounds, Closure, Fault, FormulaCompiler, Predicate, When};
use interleave_model::{Builtin, ExprId, ExprKind, Model, Sources};
use interleave_obligations::{CorrectnessArgument, Obligation};
use interleave_syntax::Span;

pub use tables::{Column, Table};

use crate::decide::false_assumption;
use crate::enumerator::{CompiledObligation, CompiledSpec, RANGES, SharedHypothesis, Solutions};
use crate::solver::{Condition, ConditionTester};
use crate::{Enumerator, Hasher};

/// What makes the model finite, and the search bounded.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// This predicate gives each variable a constant set.
    pub ranges: ExprId,
    pub bounds: Bounds,
    /// The work that is allowed for one obligation.
    pub budget: u64,
}

struct ObligationCompiler<'a> {
    formulas: FormulaCompiler<'a>,
    model: &'a Model,
    sources: &'a Sources,
    /// Each shared hypothesis is a list of conjuncts that begins with those of the ranges.
    shared: Vec<Vec<Closure>>,
    predicates: IndexMap<(Closure, When), Predicate, Hasher>,
    slotwise_predicates: IndexMap<(Closure, When), Vec<Predicate>, Hasher>,
    /// The numbers of an action's compiled disjuncts, by the action and its further conjuncts.
    actions: IndexMap<(Closure, Vec<Closure>), Vec<usize>, Hasher>,
    /// The disjuncts of `Next` that can come to each `CASE`, once a table needs them.
    case_actions: Option<IndexMap<ExprId, Vec<usize>, Hasher>>,
}

impl Enumerator {
    /// The obligations must be those of the argument.
    pub fn new(
        model: &Model,
        sources: &Sources,
        argument: &CorrectnessArgument,
        obligations: Vec<Obligation>,
        settings: Settings,
    ) -> Result<Enumerator, Fault> {
        if let Some(span) = false_assumption(model, settings.budget) {
            let fault = Fault::new("this assumption is false for the constants of the model");
            return Err(Fault { span: Some(span), ..fault });
        }
        let mut ranges = vec![settings.ranges];
        ranges.extend(model.outline.as_ref().map(|outline| outline.pc_range));
        let (formulas, space) = FormulaCompiler::new(model, &ranges, settings.bounds)?;
        let mut compiler = ObligationCompiler::new(formulas, model, sources);
        let ranges = union(&compiler.conjuncts_of_all(&ranges), &[]);
        let invariant =
            compiler.conjuncts_of_all(&[&argument.invariant[..], &argument.lemmas].concat());
        compiler.shared = vec![ranges.clone(), union(&ranges, &invariant)];

        let compiled: Vec<_> = obligations.iter().map(|it| compiler.obligation(it)).collect();
        let tables = if argument.tables { compiler.tables() } else { Vec::new() };
        let plan = compiler.plan_safeguards(argument, settings.ranges, &obligations, &compiled);
        let spec = compiler.spec(&ranges, &invariant);
        let shared = compiler.shared_hypotheses();
        let mut enumerator = Enumerator {
            obligations,
            tables,
            space,
            range_escape: None,
            budget: settings.budget,
            compiled,
            spec,
            shared,
            tester: ConditionTester::new(compiler.formulas.finish()?),
            reachable: None,
            total_premises: IndexSet::default(),
        };
        enumerator.narrow_ranges();
        enumerator.add_safeguards(model, argument, settings.ranges, plan);
        Ok(enumerator)
    }
}

/// Joins two lists in order, without repetitions.
fn union(first: &[Closure], second: &[Closure]) -> Vec<Closure> {
    let all: IndexSet<_, Hasher> = first.iter().chain(second).copied().collect();
    all.into_iter().collect()
}

impl<'a> ObligationCompiler<'a> {
    fn new(formulas: FormulaCompiler<'a>, model: &'a Model, sources: &'a Sources) -> Self {
        ObligationCompiler {
            formulas,
            model,
            sources,
            shared: Vec::new(),
            predicates: IndexMap::default(),
            slotwise_predicates: IndexMap::default(),
            actions: IndexMap::default(),
            case_actions: None,
        }
    }

    fn obligation(&mut self, obligation: &Obligation) -> CompiledObligation {
        let method = self.method(obligation);
        let assertion_invariant = match obligation.assertion_invariant {
            Some(formula) => self.conjunct_predicates(Closure::new(formula), When::After),
            None => Vec::new(),
        };
        CompiledObligation { method, assertion_invariant }
    }

    fn spec(&mut self, ranges: &[Closure], invariant: &[Closure]) -> CompiledSpec {
        let constraints: Vec<_> =
            self.model.constraints.iter().map(|named| Closure::new(named.expr)).collect();
        let precondition = self.model.outline.as_ref().map(|outline| outline.initial);
        let precondition = self.conjuncts_of_all(precondition.as_slice());
        CompiledSpec {
            action_count: self.formulas.disjuncts.len(),
            constraints: self.state_predicates(&constraints, When::After),
            ranges: self.state_predicates(ranges, When::After),
            invariant: self.state_predicates(invariant, When::After),
            precondition: self.truths(&precondition),
            region_assertions: self.region_assertions(),
        }
    }

    /// Finds the `Assert`s that the translator wrote for the assertions inside atomic regions.
    fn region_assertions(&self) -> Vec<Span> {
        let Some(outline) = &self.model.outline else { return Vec::new() };
        let origin =
            |span: Span| self.sources.origin(span).map(|origin| (origin.name, origin.range));
        let written: Vec<_> = outline.region_assertions.iter().map(|&span| origin(span)).collect();
        let exprs = self.model.exprs.iter();
        let asserts =
            exprs.filter(|expr| matches!(expr.kind, ExprKind::Builtin(Builtin::Assert, _)));
        asserts.map(|expr| expr.span).filter(|&span| written.contains(&origin(span))).collect()
    }

    fn shared_hypotheses(&mut self) -> Vec<SharedHypothesis> {
        let all = std::mem::take(&mut self.shared);
        let compile = |conjuncts: &Vec<Closure>| SharedHypothesis {
            conditions: self.truths(conjuncts),
            solutions: Solutions::NotTried,
        };
        all.iter().map(compile).collect()
    }

    /// Returns the number of the shared hypothesis that consists of the ranges and these conjuncts.
    fn share(&mut self, conjuncts: &[Closure]) -> usize {
        let all = union(&self.shared[RANGES], conjuncts);
        self.shared.iter().position(|known| *known == all).unwrap_or_else(|| {
            self.shared.push(all);
            self.shared.len() - 1
        })
    }

    fn conjuncts_of(&mut self, formulas: &[Closure]) -> Vec<Closure> {
        formulas.iter().flat_map(|&formula| self.formulas.conjuncts(formula)).collect()
    }

    fn conjuncts_of_all(&mut self, formulas: &[ExprId]) -> Vec<Closure> {
        let closures: Vec<_> = formulas.iter().copied().map(Closure::new).collect();
        self.conjuncts_of(&closures)
    }

    /// Compiles an expression whole, once.
    fn predicate(&mut self, formula: Closure, when: When) -> Predicate {
        let known = self.predicates.entry((formula, when));
        *known.or_insert_with(|| self.formulas.predicate(formula, when))
    }

    /// Compiles state predicates into parts that each read as few slots as they can.
    fn state_predicates(&mut self, formulas: &[Closure], when: When) -> Vec<Predicate> {
        let mut all = Vec::new();
        for &formula in formulas {
            let known = self.slotwise_predicates.entry((formula, when));
            all.extend(&*known.or_insert_with(|| self.formulas.slotwise_predicates(formula, when)));
        }
        all
    }

    /// Compiles each conjunct of a formula on its own.
    fn conjunct_predicates(&mut self, formula: Closure, when: When) -> Vec<Predicate> {
        let conjuncts = self.formulas.conjuncts(formula);
        if when == When::Step {
            conjuncts.into_iter().map(|conjunct| self.predicate(conjunct, when)).collect()
        } else {
            self.state_predicates(&conjuncts, when)
        }
    }

    /// Makes the conditions that these predicates are true in the source state.
    fn truths(&mut self, formulas: &[Closure]) -> Vec<Condition> {
        self.state_predicates(formulas, When::Before).into_iter().map(Condition::IsTrue).collect()
    }

    /// Compiles each disjunct of an action, followed by further conjuncts, and returns their numbers.
    fn action(&mut self, action: Closure, further: &[Closure]) -> Vec<usize> {
        let compile = || {
            let disjuncts = self.formulas.disjuncts_of(action);
            disjuncts.iter().map(|disjunct| self.formulas.action(disjunct, further)).collect()
        };
        self.actions.entry((action, further.to_vec())).or_insert_with(compile).clone()
    }
}
