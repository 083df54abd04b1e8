//! Checks SANY's rules on the order of a module's units and on the names of nested modules.

use std::collections::HashMap;

use interleave_syntax::ast::{Module, Name, Unit};
use interleave_syntax::{Diagnostic, Span};

use super::violation;
use crate::modules::Modules;

pub(super) fn check(modules: &Modules, index: usize, warnings: &mut Vec<Diagnostic>) {
    let module = &modules.all[index];
    let imported = module.imports.iter().filter(|name| modules.named(name).is_some());
    let known_modules = imported.map(|name| (name.text.as_str(), name.span)).collect();
    check_module(module, known_modules, warnings);
}

fn check_module<'a>(
    module: &'a Module,
    mut known_modules: HashMap<&'a str, Span>,
    warnings: &mut Vec<Diagnostic>,
) {
    let mut undefined: Vec<&Name> = Vec::new();
    for unit in &module.units {
        if let Some(recursive) = undefined.first()
            && let Some((what, span)) = forbidden_among_recursive(unit)
        {
            let message =
                format!("{what} stands between `RECURSIVE {}` and its definition", recursive.text);
            let warning =
                violation(span, message, "only definitions and instances may come between them");
            warnings.push(warning.with_related(recursive.span, "declared here"));
        }
        match unit {
            Unit::Recursive(declarations) => {
                undefined.extend(declarations.iter().map(|declaration| &declaration.name));
            }
            Unit::Definition(definition) => {
                undefined.retain(|name| name.text != definition.name.text)
            }
            Unit::Module(nested) => {
                check_module(nested, known_modules.clone(), warnings);
                let name = &nested.name;
                if let Some(first) = known_modules.insert(&name.text, name.span) {
                    let message = format!("there is already a module `{}`", name.text);
                    let warning =
                        violation(name.span, message, "a nested module needs a name of its own");
                    warnings.push(warning.with_related(first, "the other one is named here"));
                }
            }
            _ => {}
        }
    }
}

/// Describes and locates a unit that must not separate a RECURSIVE declaration from its definition.
fn forbidden_among_recursive(unit: &Unit) -> Option<(&'static str, Span)> {
    Some(match unit {
        Unit::Constants(constants) => ("a constant's declaration", constants.first()?.name.span),
        Unit::Variables(names) => ("a variable's declaration", names.first()?.span),
        Unit::Assumption(assumption) => ("an assumption", assumption.body.span),
        Unit::Theorem(theorem) => ("a theorem", theorem.span),
        Unit::Use(facts) | Unit::Hide(facts) => ("a USE or HIDE", facts.span),
        Unit::Module(module) => ("a module", module.name.span),
        Unit::Recursive(_) | Unit::Definition(_) | Unit::Instance { .. } => return None,
    })
}
