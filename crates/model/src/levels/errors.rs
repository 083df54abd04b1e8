//! Reports the expressions whose levels leave them without a meaning, such as `x''` and `[]A`.

use interleave_syntax::Diagnostic;

use super::{Levels, describe, is_value, needs_values};
use crate::{Builtin, DefId, ExprId, ExprKind, Level, Model};

impl Levels {
    pub(crate) fn errors(&mut self, model: &Model) -> Vec<Diagnostic> {
        (0..model.exprs.len() as u32).filter_map(|id| self.error(model, ExprId(id))).collect()
    }

    fn error(&mut self, model: &Model, id: ExprId) -> Option<Diagnostic> {
        use ExprKind::*;
        let at_most = |operand, limit, rule: &str| at_most(model, operand, limit, rule);
        let no_action = |operand, message, help| no_action(model, operand, message, help);
        let kind = &model[id].kind;
        if model[id].level == Level::Constant {
            return None;
        }
        match kind {
            Prime(operand) => {
                at_most(*operand, Level::State, "only a state function can be primed")
            }
            Unchanged(operand) => {
                at_most(*operand, Level::State, "`UNCHANGED` needs a state function")
                    .map(|error| error.with_help("write `UNCHANGED x`, without a prime"))
            }
            Enabled(action, _) => at_most(*action, Level::Action, "`ENABLED` needs an action"),
            Compose(a, b, _) => [a, b]
                .into_iter()
                .find_map(|&step| at_most(step, Level::Action, "`\\cdot` joins actions")),
            OrStutter { action, subscript } | AndChange { action, subscript } => {
                at_most(*action, Level::Action, "a subscript belongs to an action").or_else(|| {
                    at_most(*subscript, Level::State, "a subscript must be a state function")
                })
            }
            Always(operand) if !matches!(expand_top(model, *operand), OrStutter { .. }) => {
                no_action(
                    *operand,
                    "`[]` is applied to an action that does not allow stuttering",
                    "write `[][A]_vars`",
                )
            }
            Eventually(operand) if !matches!(expand_top(model, *operand), AndChange { .. }) => {
                no_action(
                    *operand,
                    "`<>` is applied to an action that stuttering could satisfy",
                    "write `<><<A>>_vars`",
                )
            }
            LeadsTo(a, b) => [a, b].into_iter().find_map(|&side| {
                no_action(
                    side,
                    "`~>` is applied to an action",
                    "each side is a state predicate or a temporal formula",
                )
            }),
            Call(def, arguments) => self.primed_argument_error(model, *def, arguments),
            _ if model[id].level < Level::Temporal => None,
            And(_) | Or(_) | Implies(..) | Builtin(self::Builtin::Equiv, _) => {
                kind.children().into_iter().find_map(|operand| {
                    no_action(
                        operand,
                        "an action is combined with a temporal formula",
                        "write `[][A]_vars` to say that every step is an `A` step",
                    )
                })
            }
            _ if needs_values(kind) => {
                let operand = kind.children().into_iter().find(|&operand| {
                    model[operand].level == Level::Temporal && !is_value(&model[operand].kind)
                })?;
                at_most(operand, Level::Action, "a value is needed here")
            }
            _ => None,
        }
    }

    fn primed_argument_error(
        &mut self,
        model: &Model,
        def: DefId,
        arguments: &[ExprId],
    ) -> Option<Diagnostic> {
        for (position, &argument) in arguments.iter().enumerate() {
            if model[argument].level > Level::State && self.usage(model, def, position, 0).primed {
                let name = &model[def].name;
                let rule = format!("`{name}` primes this argument, so it needs a state function");
                return at_most(model, argument, Level::State, &rule);
            }
        }
        None
    }
}

fn at_most(model: &Model, operand: ExprId, limit: Level, rule: &str) -> Option<Diagnostic> {
    let operand = &model[operand];
    if operand.level <= limit {
        return None;
    }
    let message = format!("{rule}, but this is {}", describe(operand.level));
    Some(Diagnostic::error(operand.span, message))
}

fn no_action(model: &Model, operand: ExprId, message: &str, help: &str) -> Option<Diagnostic> {
    if model[operand].level != Level::Action {
        return None;
    }
    Some(Diagnostic::error(model[operand].span, message).with_help(help))
}

/// Returns what an expression is once the definitions at its top are expanded.
fn expand_top(model: &Model, mut id: ExprId) -> &ExprKind {
    loop {
        id = match &model[id].kind {
            ExprKind::Call(def, _) if !model[*def].recursive => model[*def].body,
            ExprKind::Let(_, body) => *body,
            other => return other,
        };
    }
}
