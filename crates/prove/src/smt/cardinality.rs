//! The part of counting that depends on the problem. The rest is in `theory/counting.smt2`.
//!
//! A step changes a set in a few known elements, the *pivots*. The size of a finite set is split
//! into one for each pivot in it and a *rest*. Two sets that agree outside the pivots have the same
//! rest, so linear arithmetic relates their sizes.

use interleave_model::{Builtin, Level};

use super::sexpr::{Sexpr, Variable};
use super::{Encoder, Strategy};
use crate::Set;
use crate::rewrite::Problem;
use crate::term::{Op, Term, Terms};

const MAX_PIVOTS: usize = 6;

impl Encoder<'_> {
    /// Says when a set constructor gives a finite set, if the problem is about counting at all.
    pub(super) fn counting_fact(&mut self, set: Term, value: &Sexpr) -> Option<Sexpr> {
        if !self.counts {
            return None;
        }
        let args = self.terms.args(set);
        let finite = |set: &Sexpr| Sexpr::call("finite", [set.clone()]);
        let size = |set: &Sexpr| Sexpr::call("size", [set.clone()]);
        let sources: Vec<Term> = match self.terms.op(set) {
            Op::Set => return Some(self.size_of_list(&args, value)),
            Op::Filter => return Some(Sexpr::call("within", [value.clone(), self.value(args[0])])),
            Op::SetMap => args[..args.len() - 1].to_vec(),
            Op::RecordSet => args.iter().copied().skip(1).step_by(2).collect(),
            _ => args.to_vec(),
        };
        let sources = self.values_of(&sources);
        let mut facts = vec![finite(value)];
        // An image is no larger than its source.
        if let (Op::SetMap, [source]) = (self.terms.op(set), &sources[..]) {
            facts.push(Sexpr::native("<=", [size(value), size(source)]));
        }
        Some(Sexpr::implies(
            Sexpr::and(sources.iter().map(finite).collect::<Vec<_>>()),
            Sexpr::and(facts),
        ))
    }

    fn size_of_list(&mut self, items: &[Term], set: &Sexpr) -> Sexpr {
        let items = self.values_of(items);
        let count = count_distinct(&items, |_| Sexpr::truth(true));
        let listed = Sexpr::call("listed", [set.clone(), count]);
        Sexpr::and([Sexpr::call("finite", [set.clone()]), listed])
    }

    pub(super) fn add_counting_rules(&mut self, problem: &Problem) {
        let subterms = self.terms.subterms(&problem.formulas());
        let counted =
            subterms.iter().filter(|&&it| self.terms.op(it) == Op::Builtin(Builtin::Cardinality));
        let counted: Vec<_> = counted.map(|&it| self.terms.arg(it, 0)).collect();
        if !self.counts {
            return;
        }
        let pivots = self.pivots(problem, &subterms, &counted);
        let pivots = self.values_of(&pivots);
        let variable = Variable { number: self.variable_count, is_integer: false };
        self.variable_count += 1;
        let x = Sexpr::variable(variable);

        let is_pivot = Sexpr::call("pivot", [x.clone()]);
        let is_listed = Sexpr::or(
            pivots.iter().map(|it| Sexpr::equal(x.clone(), it.clone())).collect::<Vec<_>>(),
        );
        let definition = Sexpr::equal(is_pivot.clone(), is_listed);
        self.assertions.push(Sexpr::forall(vec![variable], vec![vec![is_pivot]], definition));

        let size = Sexpr::call("size", [x.clone()]);
        let among = count_distinct(&pivots, |pivot| Sexpr::call("mem", [pivot.clone(), x.clone()]));
        let sum = Sexpr::native("+", [Sexpr::call("rest", [x.clone()]), among]);
        let split = Sexpr::implies(Sexpr::call("finite", [x]), Sexpr::equal(size.clone(), sum));
        self.assertions.push(Sexpr::forall(vec![variable], vec![vec![size]], split));

        // A set and its primed form are the pair that most needs comparing.
        for &after in counted
            .iter()
            .filter(|&&set| self.terms.level(set) == Level::Action)
            .collect::<Vec<_>>()
        {
            self.compare_with_unprimed(after);
        }
    }

    /// The set may have loose variables, for all values of which the two are compared.
    fn compare_with_unprimed(&mut self, after: Term) {
        let (constants, after) = self.terms.open_loose(after);
        let before = self.terms.erase_primes(after);
        let variables: Vec<_> = constants.iter().map(|&it| self.variable_for(it, false)).collect();
        let [before, after] = [self.value(before), self.value(after)];
        let mentions_all = variables.iter().all(|it| after.variables().contains(&it.number));
        if after.can_be_in_pattern() && mentions_all {
            let both_ways = Sexpr::and([
                Sexpr::call("compared", [before.clone(), after.clone()]),
                Sexpr::call("compared", [after.clone(), before]),
            ]);
            let pattern = vec![Sexpr::call("Cardinality", [after])];
            self.assertions.push(Sexpr::forall(variables, vec![pattern], both_ways));
        }
    }

    /// Lists the keys that an `EXCEPT` changes and the elements that are added or removed.
    fn pivots(&mut self, problem: &Problem, subterms: &Set<Term>, counted: &[Term]) -> Vec<Term> {
        // The quick strategy follows only the functions that the counted sets read.
        let unprimed: Vec<_> = counted.iter().map(|&set| self.terms.erase_primes(set)).collect();
        let read = self.terms.subterms(&unprimed);
        let is_followed =
            |function| self.strategy >= Strategy::Thorough || read.contains(&function);
        let terms = &*self.terms;
        // Labels that are joined into a larger set of labels would crowd out the processes.
        let is_list_of_strings = |&set: &Term| {
            terms.op(set) == Op::Set
                && terms.args(set).iter().all(|&item| matches!(terms.op(item), Op::Str(_)))
        };
        let mut pivots = Set::default();
        for &term in subterms {
            let args = terms.args(term);
            match terms.op(term) {
                Op::Except
                    if !matches!(terms.op(args[1]), Op::Str(_))
                        && is_followed(root(terms, term)) =>
                {
                    _ = pivots.insert(args[1])
                }
                Op::Builtin(Builtin::Cup | Builtin::SetMinus)
                    if !args.iter().all(is_list_of_strings) =>
                {
                    for &list in args.iter().filter(|&&arg| terms.op(arg) == Op::Set) {
                        pivots.extend(terms.args(list).iter());
                    }
                }
                _ => {}
            }
        }
        pivots.retain(|&pivot| terms.is_closed(pivot));
        if self.strategy >= Strategy::Thorough {
            pivots.extend(problem.skolems.iter().rev());
        }
        pivots.into_iter().take(MAX_PIVOTS).collect()
    }
}

/// Finds the `f` of `[[f EXCEPT ![i] = x] EXCEPT ![j] = y]` or of `[f[i] EXCEPT ![j] = y]`.
fn root(terms: &Terms, mut function: Term) -> Term {
    while matches!(terms.op(function), Op::Except | Op::Apply) {
        function = terms.arg(function, 0);
    }
    function
}

/// Counts the distinct values among the items that meet a condition.
fn count_distinct(items: &[Sexpr], condition: impl Fn(&Sexpr) -> Sexpr) -> Sexpr {
    let mut summands = vec![Sexpr::numeral(0), Sexpr::numeral(0)];
    for (index, item) in items.iter().enumerate() {
        let mut is_counted = vec![condition(item)];
        is_counted.extend(
            items[..index].iter().map(|it| Sexpr::not(Sexpr::equal(item.clone(), it.clone()))),
        );
        summands.push(Sexpr::ite(Sexpr::and(is_counted), Sexpr::numeral(1), Sexpr::numeral(0)));
    }
    Sexpr::native("+", summands)
}
