//! `[][Next]_v` allows every step that leaves `v` unchanged. If `v` omits a variable, such steps can
//! change the state, and an argument has to cover them like any other action.

use interleave_model::{Def, DefRole, ExprId, ExprKind, Model};
use interleave_syntax::Diagnostic;

use crate::build::{push_at, push_def};
use crate::split::{Specification, specification};
use crate::unfold::Closure;

const MAX_PARTS: usize = 100_000;

/// Adds an action `Stuttering` to the next-state action, unless the subscript lists every variable.
pub fn specification_with_stuttering(model: &mut Model) -> Result<Specification, Diagnostic> {
    let specification = specification(model)?;
    let Some(subscript) = specification.subscript.filter(|&it| !lists_all_variables(model, it))
    else {
        return Ok(specification);
    };
    let def = Def {
        name: "Stuttering".into(),
        span: model[subscript].span,
        params: Vec::new(),
        body: push_at(model, ExprKind::Unchanged(subscript), subscript),
        declarative_body: None,
        in_let: false,
        is_function: false,
        recursive: false,
        built_in: false,
        role: DefRole::Abbreviation,
    };
    let def = push_def(model, def);
    let stuttering = push_at(model, ExprKind::Call(def, Vec::new()), subscript);
    let next =
        push_at(model, ExprKind::Or(vec![specification.next, stuttering]), specification.next);
    Ok(Specification { next, ..specification })
}

fn lists_all_variables(model: &Model, subscript: ExprId) -> bool {
    let mut is_listed = vec![false; model.variables.len()];
    let mut pending = vec![subscript];
    for _ in 0..MAX_PARTS {
        let Some(part) = pending.pop() else { break };
        match &model[Closure::new(part).unfolded(model).expr].kind {
            ExprKind::Tuple(items) => pending.extend(items),
            ExprKind::Mapped { value, .. } => pending.push(*value),
            ExprKind::Variable(variable) => is_listed[variable.0 as usize] = true,
            _ => {}
        }
    }
    !is_listed.contains(&false)
}
