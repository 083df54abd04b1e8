//! From an argument to its obligations.

mod cases;
mod induction;
mod outline;
mod proofs;
mod safeguards;
mod tables;
mod variant;

use indexmap::IndexMap;
use interleave_eval::{Bounds, Fault, Predicate, Term, When, Workshop};
use interleave_model::{ExprId, ExprKind, Level, Model, Sources};
use interleave_syntax::Span;

use crate::condition::{Bench, Condition};
use crate::inspector::Hypothesis;
use crate::model_checking::false_assumption;
use crate::obligation::Method;
use crate::{Hasher, Inspector, Obligation, Topic};

/// What to check. The expressions have no free names.
#[derive(Clone, Debug)]
pub struct Argument {
    pub ranges: ExprId,
    pub bounds: Bounds,
    /// The conjuncts of the invariant. Tables and the variant may assume it.
    pub invariant: Vec<ExprId>,
    /// Candidates to join it, which are first tried on the reachable states.
    pub lemmas: Vec<ExprId>,
    pub induction: bool,
    pub variant: Option<ExprId>,
    pub tables: bool,
    /// The rules of the model's outline, and a search of each of its components among the steps of its rely.
    pub outline: bool,
    pub alone: bool,
    pub budget: u64,
}

struct Maker<'a> {
    workshop: Workshop<'a>,
    model: &'a Model,
    sources: &'a Sources,
    obligations: Vec<Obligation>,
    predicates: IndexMap<(Term, When), Predicate, Hasher>,
    parts: IndexMap<(Term, When), Vec<Predicate>, Hasher>,
    /// Each as its conjuncts. All begin with those of the ranges.
    hypotheses: Vec<Vec<Term>>,
    /// The conjuncts of the invariant.
    assumed: Vec<Term>,
    /// The actions compiled for proofs: by formula, which of its disjuncts, and further conjuncts.
    steps: IndexMap<(Term, usize, Vec<Term>), usize, Hasher>,
}

impl Inspector {
    /// The model's `proof_steps` become obligations too.
    pub fn new(model: &Model, sources: &Sources, argument: &Argument) -> Result<Inspector, Fault> {
        let formulas = [argument.ranges]
            .into_iter()
            .chain(argument.invariant.iter().chain(&argument.lemmas).copied());
        if let Some(expr) =
            formulas.chain(argument.variant).find(|&expr| model[expr].level > Level::State)
        {
            return Err(Fault {
                span: Some(model[expr].span),
                ..Fault::new("this must be about one state, without primes, `[]` or `<>`")
            });
        }
        if let Some(span) = false_assumption(model, argument.budget) {
            return Err(Fault {
                span: Some(span),
                ..Fault::new("this assumption is false for the constants of the model")
            });
        }
        let ranges: Vec<_> = [argument.ranges]
            .into_iter()
            .chain(model.outline.as_ref().map(|it| it.counters))
            .collect();
        let (workshop, space) = Workshop::new(model, &ranges, argument.bounds)?;
        let actions = workshop.disjuncts.len();
        let mut maker = Maker {
            workshop,
            model,
            sources,
            obligations: Vec::new(),
            predicates: IndexMap::default(),
            parts: IndexMap::default(),
            hypotheses: Vec::new(),
            assumed: Vec::new(),
            steps: IndexMap::default(),
        };
        let ranges = joined(&maker.conjuncts_of(ranges.into_iter().map(Term::new)), &[]);
        let invariant = maker.conjuncts_of(
            argument.invariant.iter().chain(&argument.lemmas).copied().map(Term::new),
        );
        maker.hypotheses = vec![ranges.clone(), joined(&ranges, &invariant)];
        maker.assumed.clone_from(&invariant);
        if argument.induction {
            maker.induction(argument);
        }
        maker.outline(argument);
        let tables = if argument.tables { maker.tables() } else { Vec::new() };
        if argument.tables {
            maker.cases();
        }
        argument.variant.into_iter().for_each(|variant| maker.variant(variant));
        model.proof_steps.iter().for_each(|step| maker.proof_step(step));

        let keeps_ranges =
            argument.induction && ranges.iter().all(|range| maker.assumed.contains(range));
        let hypotheses = std::mem::take(&mut maker.hypotheses);
        let hypothesis = |terms: Vec<Term>| {
            let conditions = maker
                .predicates_of(&terms, When::Before)
                .into_iter()
                .map(Condition::Holds)
                .collect();
            Hypothesis { conditions, states: None }
        };
        let hypotheses = hypotheses.into_iter().map(hypothesis).collect();
        let constraints: Vec<_> =
            model.constraints.iter().map(|named| Term::new(named.expr)).collect();
        let (constraints, invariant) = (
            maker.predicates_of(&constraints, When::After),
            maker.predicates_of(&invariant, When::After),
        );
        let ranges = maker.predicates_of(&ranges, When::After);
        let start = maker.conjuncts_of(model.outline.iter().map(|it| Term::new(it.initial)));
        let start =
            maker.predicates_of(&start, When::Before).into_iter().map(Condition::Holds).collect();
        let wanted = maker.conjuncts_of(
            model.invariants.iter().filter(|_| argument.induction).map(|it| Term::new(it.expr)),
        );
        let wanted = maker.predicates_of(&wanted, When::After);
        let bench = Bench::new(maker.workshop.finish()?);
        let (obligations, budget) = (maker.obligations, argument.budget);
        let mut inspector = Inspector {
            obligations,
            tables,
            space,
            budget,
            bench,
            hypotheses,
            actions,
            constraints,
            ranges,
            invariant,
            start,
            escape: None,
            reachable: None,
            total: Default::default(),
        };
        inspector.narrow_ranges();
        inspector.add_safeguards(argument, model, wanted, keeps_ranges);
        Ok(inspector)
    }
}

fn joined(first: &[Term], more: &[Term]) -> Vec<Term> {
    first
        .iter()
        .chain(more)
        .copied()
        .collect::<indexmap::IndexSet<_, Hasher>>()
        .into_iter()
        .collect()
}

impl Maker<'_> {
    fn conjuncts_of(&mut self, terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
        terms.into_iter().flat_map(|term| self.workshop.conjuncts(term)).collect()
    }

    fn predicate(&mut self, term: Term, when: When) -> Predicate {
        *self.predicates.entry((term, when)).or_insert_with(|| self.workshop.predicate(term, when))
    }

    fn predicates_of(&mut self, terms: &[Term], when: When) -> Vec<Predicate> {
        let parts = |&term| {
            self.parts
                .entry((term, when))
                .or_insert_with(|| self.workshop.parts(term, when))
                .clone()
        };
        terms.iter().flat_map(parts).collect()
    }

    /// The number of the hypothesis that is the ranges and these conjuncts.
    fn hypothesis(&mut self, conjuncts: &[Term]) -> usize {
        let all = joined(&self.hypotheses[crate::inspector::RANGES], conjuncts);
        self.hypotheses.iter().position(|known| *known == all).unwrap_or_else(|| {
            self.hypotheses.push(all);
            self.hypotheses.len() - 1
        })
    }

    fn add(&mut self, name: String, topic: Topic, span: Span, method: Method) -> &mut Obligation {
        self.obligations.push(Obligation::new(name, topic, span, method));
        let last = self.obligations.len() - 1;
        &mut self.obligations[last]
    }

    /// The disjuncts of `Next`, by the definition that they go by.
    fn actions(&self) -> IndexMap<String, (Span, Vec<usize>), Hasher> {
        let mut actions: IndexMap<_, (_, Vec<_>), Hasher> = IndexMap::default();
        for (number, disjunct) in self.workshop.disjuncts.iter().enumerate() {
            actions
                .entry(disjunct.name.clone())
                .or_insert((disjunct.span, Vec::new()))
                .1
                .push(number);
        }
        actions
    }

    /// The name of the definition that the expression calls, with where that stands.
    fn definition(&self, expr: ExprId) -> Option<(String, Span)> {
        let ExprKind::Call(def, args) = &self.model[expr].kind else { return None };
        args.is_empty().then(|| (self.model[*def].name.clone(), self.model[*def].span))
    }
}
