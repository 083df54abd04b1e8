//! The attempt to prove some sequents: a depth-first search that asks the solver one query at a time.
//!
//! A problem is first given to the solver whole. If that fails it is split, by the conjuncts of its
//! goal and then by the disjuncts of its action, and only a problem that cannot be split gets the
//! slower strategies. The invariant is that the sequents are valid if all pending problems are.

use interleave_model::{Builtin, DefId, Level, Model};
use interleave_obligations::Sequent;

use crate::rewrite::{Coalescer, Problem, eliminate_quantifiers, instantiate_schemes};
use crate::smt::{self, Strategy};
use crate::term::{Op, SymbolKind, Term, Terms};
use crate::translate::{Translated, Translator};
use crate::{Map, temporal};

/// Splitting stops once one attempt has made this many problems.
const MAX_PROBLEMS: usize = 2_000;

/// What is to be proved, and how hard to try.
#[derive(Clone, Default)]
pub(crate) struct Task {
    pub sequents: Vec<Sequent>,
    /// In a `BY`, a sequent for each cited formula comes before the step's own.
    pub has_side_conditions: bool,
    /// The names of the back ends that the proof asks for.
    pub hints: Vec<String>,
    /// A task that is unlikely to succeed, such as a probe, gets the quick strategy alone.
    pub is_quick: bool,
    /// A probe may suppose that these constants are natural numbers, or finite sets.
    pub supposed_natural: Vec<DefId>,
    pub supposed_finite: Vec<DefId>,
}

pub(crate) enum Progress {
    Query(String),
    Proved,
    Failed(Failure),
}

/// What is known of the problem that was not proved.
#[derive(Clone, Default)]
pub(crate) struct Failure {
    /// The construct that kept the goal, or some hypothesis, from the solver.
    pub unsupported: Option<String>,
    pub goal: Option<String>,
    pub is_temporal: bool,
    /// The definitions that were left hidden, those of the goal first.
    pub hidden: Vec<DefId>,
    /// The constants that are operands of arithmetic, and those that are used as sets.
    pub numbers: Vec<DefId>,
    pub sets: Vec<DefId>,
}

pub(crate) struct Attempt {
    terms: Terms,
    /// The last problem is the one that the solver is asked about.
    pending: Vec<(Problem, Strategy)>,
    problem_count: usize,
    last_strategy: Strategy,
    /// Why a hypothesis had to be left out, if one was.
    dropped: Option<String>,
    failure: Option<Failure>,
}

/// A sequent's hypotheses as terms, by when they are known to be true.
#[derive(Default)]
struct Hypotheses {
    now: Vec<Term>,
    necessary: Vec<Term>,
}

impl Attempt {
    pub(crate) fn new(model: &Model, task: &Task) -> Attempt {
        let mut attempt = Attempt {
            terms: Terms::default(),
            pending: Vec::new(),
            problem_count: 0,
            last_strategy: if task.is_quick { Strategy::Quick } else { Strategy::ModelBased },
            dropped: None,
            failure: None,
        };
        for (index, sequent) in task.sequents.iter().enumerate().rev() {
            let is_side_condition = task.has_side_conditions && index + 1 < task.sequents.len();
            if let Err(reason) = attempt.add(model, task, sequent, is_side_condition) {
                attempt.failure = Some(Failure { unsupported: Some(reason), ..Failure::default() });
            }
        }
        attempt
    }

    fn add(
        &mut self,
        model: &Model,
        task: &Task,
        sequent: &Sequent,
        is_side_condition: bool,
    ) -> Translated<()> {
        let mut translator = Translator::new(&mut self.terms, model, sequent.expansion.clone());
        translator.expands_under_enabled = task.hints.iter().any(|hint| hint == "AutoUSE");
        let (scope, memberships) = translator.declare(&sequent.declarations)?;
        let goal = translator.goal(sequent.goal, &scope)?;
        let mut hypotheses = Hypotheses { now: memberships, ..Hypotheses::default() };
        for hypothesis in &sequent.hypotheses {
            if !hypothesis.is_usable && !is_side_condition {
                continue;
            }
            match translator.term(hypothesis.formula, &scope) {
                // A fact in scope can be cited by writing it out, as well as by its name.
                Ok(fact) if !hypothesis.is_usable && fact == goal => return Ok(()),
                _ if !hypothesis.is_usable => {}
                Ok(fact) if hypothesis.is_necessary => hypotheses.necessary.push(fact),
                Ok(fact) => hypotheses.now.push(fact),
                // Doing without a hypothesis can only make the proof harder.
                Err(reason) => self.dropped = Some(reason),
            }
        }
        hypotheses
            .now
            .extend(translator.suppositions(&task.supposed_natural, &task.supposed_finite));
        self.add_problem(
            hypotheses,
            goal,
            task.hints.iter().any(|hint| hint == "PTL" || hint == "LS4"),
        )
    }

    fn add_problem(
        &mut self,
        hypotheses: Hypotheses,
        goal: Term,
        asks_for_temporal: bool,
    ) -> Translated<()> {
        let terms = &mut self.terms;
        if terms.subterms(&[goal]).iter().any(|&it| matches!(terms.op(it), Op::ForallOperator(_))) {
            return Err("the goal quantifies over operators".into());
        }
        let [now, necessary] =
            instantiate_schemes(terms, [&hypotheses.now, &hypotheses.necessary], goal);
        let facts = [&now[..], &necessary].concat();
        let is_temporal = facts.iter().chain([&goal]).any(|&it| terms.level(it) == Level::Temporal);
        if (asks_for_temporal || is_temporal) && temporal::follows(terms, &now, &necessary, goal) {
            return Ok(());
        }
        let mut coalescer = Coalescer::default();
        let mut simplified = Map::default();
        let mut first_order = |terms: &mut Terms, formula| {
            let coalesced = coalescer.coalesce(terms, formula);
            eliminate_quantifiers(terms, coalesced, &mut simplified)
        };
        let facts: Vec<_> = facts.into_iter().map(|fact| first_order(terms, fact)).collect();
        let goal = first_order(terms, goal);
        let problem = Problem::new(terms, &facts, goal);
        self.push(vec![problem]);
        Ok(())
    }

    fn push(&mut self, problems: Vec<Problem>) {
        self.problem_count += problems.len();
        self.pending.extend(problems.into_iter().rev().map(|problem| (problem, Strategy::Quick)));
    }

    /// Returns the next query, which must be answered before this is called again.
    pub(crate) fn advance(&mut self, model: &Model) -> Progress {
        loop {
            if let Some(failure) = self.failure.take() {
                return Progress::Failed(failure);
            }
            let Some((problem, strategy)) = self.pending.last() else { return Progress::Proved };
            if problem.is_trivial(&self.terms) {
                self.pending.pop();
                continue;
            }
            // Counting needs a constant for the process that moves, which only a single action has.
            if problem.has_cardinality(&self.terms) && self.problem_count < MAX_PROBLEMS {
                let cases = problem.split_action(&mut self.terms);
                if !cases.is_empty() {
                    self.pending.pop();
                    self.push(cases);
                    continue;
                }
            }
            match smt::query(&mut self.terms, problem, *strategy) {
                Some(query) => return Progress::Query(query),
                None => self.answer(model, false),
            }
        }
    }

    pub(crate) fn answer(&mut self, model: &Model, is_unsatisfiable: bool) {
        let Some((problem, strategy)) = self.pending.pop().filter(|_| !is_unsatisfiable) else {
            return;
        };
        if strategy == Strategy::Quick && self.problem_count < MAX_PROBLEMS {
            let parts = problem.split(&mut self.terms);
            if !parts.is_empty() {
                return self.push(parts);
            }
        }
        match strategy {
            _ if strategy == self.last_strategy => {
                self.failure = Some(self.describe(model, &problem))
            }
            Strategy::Quick => self.pending.push((problem, Strategy::Thorough)),
            _ => self.pending.push((problem, Strategy::ModelBased)),
        }
    }

    fn describe(&mut self, model: &Model, problem: &Problem) -> Failure {
        let mut failure = Failure {
            unsupported: self.dropped.clone(),
            goal: Some(self.terms.show(problem.goal, model)),
            is_temporal: self.terms.level(problem.goal) == Level::Temporal,
            ..Failure::default()
        };
        let terms = &self.terms;
        let mut roots: Vec<_> = problem.formulas().into_iter().rev().collect();
        for symbol in terms.symbols_in(&roots) {
            if let SymbolKind::Modal(shape) = terms.info(symbol).kind {
                roots.push(shape);
            }
        }
        for symbol in terms.symbols_in(&roots) {
            if let SymbolKind::Hidden(def) = terms.info(symbol).kind
                && !failure.hidden.contains(&def)
            {
                failure.hidden.push(def);
            }
        }
        note_uses_of_constants(terms, &roots, &mut failure);
        failure
    }
}

fn note_uses_of_constants(terms: &Terms, roots: &[Term], failure: &mut Failure) {
    use Builtin::{Add, Cardinality, Div, Less, LessEq, Mod, Mul, Range, Sub};
    for term in terms.subterms(roots) {
        let list = match terms.op(term) {
            Op::Builtin(Add | Sub | Mul | Div | Mod | Less | LessEq | Range) => {
                &mut failure.numbers
            }
            Op::Builtin(Cardinality | Builtin::SubsetEq | Builtin::PowerSet) | Op::Filter => {
                &mut failure.sets
            }
            _ => continue,
        };
        for &operand in terms.args(term).iter() {
            if let Op::Symbol(symbol) = terms.op(operand)
                && let SymbolKind::Constant(def) = terms.info(symbol).kind
                && terms.args(operand).is_empty()
                && !list.contains(&def)
            {
                list.push(def);
            }
        }
    }
}
