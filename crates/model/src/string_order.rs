//! Works out TLC's order of strings, field names and model values. CHOOSE and the order of
//! successors depend on it.
//!
//! TLC numbers each text when it first meets it: in the configuration's values, then as an
//! identifier while it parses the modules, and only then as a string, while it analyses them,
//! imported modules first.

use indexmap::IndexSet;
use interleave_syntax::ast::{Config, ConstantValue, Expr, ExprKind};

use crate::modules::Modules;
use crate::{Sources, ast_walk};

/// TLC knows the language's own words before it reads a module.
const PREDEFINED: &str = "STRING FALSE TRUE BOOLEAN SUBSET UNION DOMAIN ENABLED UNCHANGED";

/// Returns the identifiers in TLC's version of a standard module, since ours uses others.
fn standard_identifiers(module: &str) -> Option<&'static str> {
    Some(match module {
        "Naturals" => "Nat a b n",
        "Integers" => "Int a",
        "Reals" => "Real a b m Infinity i r",
        "Sequences" => "Seq S n Nat Len s t i Append e Head Tail SubSeq m SelectSeq Test F",
        "FiniteSets" => "IsFiniteSet S seq Seq s n Len Cardinality CS T x",
        "TLC" => {
            "Print out val PrintT Assert v JavaTime n Nat TLCGet i TLCSet d e x f g \
             Permutations S w SortSeq s Op Perm p Len j RandomElement Any ToString a b TLCEval"
        }
        "Bags" => {
            "IsABag B n Nat BagToSet SetToBag S e BagIn EmptyBag B1 B2 d Sum f DSum elt \
             BagUnion SubBag RemoveFromDom x y Combine BagSet i Biggest Range r s RSB BB \
             BagOfAll F BagCardinality CopiesIn"
        }
        _ => return None,
    })
}

pub(crate) fn names(modules: &Modules, sources: &Sources, config: &Config) -> IndexSet<String> {
    let mut names = IndexSet::new();
    for setting in &config.constants {
        if let ConstantValue::Value(value) = &setting.value {
            for value in setting.arguments.iter().chain([value]) {
                add_values(value, &mut names);
            }
        }
    }
    names.extend(PREDEFINED.split(' ').map(str::to_owned));
    for module in parsing_order(modules).into_iter().map(|index| &modules.all[index]) {
        if !sources.is_built_in(module.span.file) {
            names.extend(module.identifiers.iter().cloned());
        } else if let Some(identifiers) = standard_identifiers(&module.name.text) {
            names.extend(identifiers.split(' ').map(str::to_owned));
        }
    }
    for module in analysis_order(modules).into_iter().map(|index| &modules.all[index]) {
        if !sources.is_built_in(module.span.file) {
            names.extend(module.strings.iter().cloned());
        }
    }
    names
}

fn add_values(value: &Expr, names: &mut IndexSet<String>) {
    match &value.kind {
        ExprKind::Str(text) => names.extend([text.clone()]),
        ExprKind::Call(name, arguments) if arguments.is_empty() => {
            names.extend([name.text.clone()])
        }
        _ => {
            for child in ast_walk::children(value) {
                add_values(child, names);
            }
        }
    }
}

/// Orders the modules depth first along EXTENDS. An instantiated module waits until no extended one
/// is left.
fn parsing_order(modules: &Modules) -> IndexSet<usize> {
    let mut parsed = IndexSet::new();
    let mut waiting = vec![0];
    while let Some(next) = waiting.pop() {
        let first = parsed.len();
        let mut extended = vec![next];
        while let Some(index) = extended.pop() {
            if parsed.insert(index) {
                extended.extend(modules.imports[index].extended.iter().rev());
            }
        }
        waiting.extend(
            parsed[first..].iter().flat_map(|&index| &modules.imports[index].instantiated).rev(),
        );
    }
    parsed
}

/// Orders the modules so that each comes after those that it imports.
fn analysis_order(modules: &Modules) -> Vec<usize> {
    let mut entered = vec![false; modules.all.len()];
    let mut order = Vec::new();
    let mut stack = vec![(0, false)];
    while let Some((index, leaving)) = stack.pop() {
        if leaving {
            order.push(index);
        } else if !std::mem::replace(&mut entered[index], true) {
            stack.push((index, true));
            stack.extend(modules.imports[index].all().rev().map(|&import| (import, false)));
        }
    }
    order
}
