//! Checks the rules of SANY, TLC's parser, that a model check does not depend on.
//!
//! A spec that breaks one still has a meaning, so it gets a warning and is checked. The rules that
//! need resolved names in proofs are in `resolve/proof_rules.rs`.

mod labels;
pub(crate) mod levels;
mod units;

use interleave_syntax::ast::{Module, Proof, Statement, Unit};
use interleave_syntax::{Diagnostic, Span};

use crate::modules::Modules;
use crate::{Sources, resolve};

/// Makes the warning for a broken rule.
pub(crate) fn violation(span: Span, message: impl Into<String>, rule: &str) -> Diagnostic {
    Diagnostic::warning(span, message).with_help(format!("TLC refuses this: {rule}"))
}

/// Checks the user's modules, which must have been resolved without errors.
pub(crate) fn check(modules: &Modules, sources: &Sources) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut written = modules.reachable(0);
    written.retain(|&index| !sources.is_built_in(modules.all[index].span.file));
    for &index in &written {
        let module = &modules.all[index];
        units::check(modules, index, &mut warnings);
        if sources.text(module.span).contains("::") || sources.text(module.span).contains('∷') {
            labels::check(module, &mut warnings);
        }
    }
    if written.iter().any(|&index| has_unresolved_parts(&modules.all[index], index == 0)) {
        let written: Vec<_> = written.iter().map(|&index| &modules.all[index]).collect();
        warnings.extend(resolve::check_proofs(modules, sources, &written));
    }
    warnings
}

/// Returns whether the module may hold something that resolving it for a check passes over.
fn has_unresolved_parts(module: &Module, is_root: bool) -> bool {
    module.units.iter().any(|unit| match unit {
        Unit::Use(_) | Unit::Hide(_) | Unit::Module(_) => true,
        Unit::Assumption(assumption) => assumption.axiom || !is_root,
        Unit::Theorem(theorem) => {
            let has_proof = matches!(theorem.proof, Some(Proof::By(_) | Proof::Steps(_)));
            has_proof || !is_root || matches!(theorem.statement, Statement::AssumeProve(_))
        }
        _ => false,
    })
}
