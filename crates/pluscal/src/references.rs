//! Checking that each label, procedure and variable that a statement names exists.

use std::collections::HashSet;

use interleave_codegen::{TranslateResult, check_arguments, fail};

use crate::ast::{
    AfterCall, Algorithm, Assignment, Call, Routine, Statement, StatementKind, labels, statements,
};

pub(crate) fn check(algorithm: &Algorithm) -> TranslateResult<()> {
    let routines = algorithm.routines.iter();
    let locals = routines.flat_map(|routine| routine.params.iter().chain(&routine.variables));
    let mut assignable: HashSet<&str> =
        algorithm.variables.iter().chain(locals).map(|variable| &*variable.name.text).collect();
    if algorithm.procedures().next().is_some() {
        assignable.insert("stack");
    }
    for routine in &algorithm.routines {
        let goto_targets: HashSet<&str> =
            labels(&routine.body).map(|label| &*label.name.text).chain(["Done"]).collect();
        for statement in statements(&routine.body) {
            check_jump(statement, routine, &goto_targets)?;
            match &statement.kind {
                StatementKind::Call(call) => check_call(algorithm, call)?,
                StatementKind::Assign(parts) => check_assignments(parts, &assignable)?,
                _ => {}
            }
        }
    }
    Ok(())
}

fn check_jump(
    statement: &Statement,
    routine: &Routine,
    goto_targets: &HashSet<&str>,
) -> TranslateResult<()> {
    if let Some(target) = statement.kind.goto_target()
        && !goto_targets.contains(&*target.text)
    {
        let help = "`goto` leads to a label of the same process or procedure, or to `Done`";
        return fail(target.span, format!("there is no label `{}` here", target.text), help);
    }
    let returns = matches!(
        statement.kind,
        StatementKind::Return | StatementKind::Call(Call { then: AfterCall::Return, .. })
    );
    if returns && !routine.is_procedure() {
        let help = "to finish, write `goto Done`";
        return fail(statement.span, "`return` can stand only in a procedure", help);
    }
    Ok(())
}

fn check_assignments(parts: &[Assignment], assignable: &HashSet<&str>) -> TranslateResult<()> {
    for Assignment { variable, .. } in parts {
        if !assignable.contains(&*variable.text) {
            let message = format!("`{}` is not a variable of the algorithm", variable.text);
            let help = "only a name declared after `variables`, or a procedure's parameter, can be \
                        assigned";
            return fail(variable.span, message, help);
        }
    }
    Ok(())
}

fn check_call(algorithm: &Algorithm, call: &Call) -> TranslateResult<()> {
    let name = &call.procedure;
    let Some(procedure) = algorithm.procedure(&name.text) else {
        let is_macro = algorithm.macros.iter().any(|definition| definition.name.text == name.text);
        let help = if is_macro {
            "it is a macro: leave out `call`"
        } else {
            "procedures are defined after the macros"
        };
        return fail(name.span, format!("there is no procedure called `{}`", name.text), help);
    };
    check_arguments(name, &procedure.name, procedure.params.len(), call.arguments.len())
}
