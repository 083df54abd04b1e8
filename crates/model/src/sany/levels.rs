//! Checks SANY's level rules beyond those that `crate::levels` reports as errors.

use std::collections::HashMap;

use interleave_syntax::{Diagnostic, Span};

use super::violation;
use crate::levels::{Levels, operand_limits};
use crate::{DefId, ExprId, ExprKind, Level, LocalId, Model};

/// These bound the expansion of one call with an operator as its argument.
const MAX_EXPANDED_NODES: usize = 2_000;
const MAX_EXPANDED_DEPTH: usize = 64;

/// The resolver notes a deferred rule, to be checked once levels are known.
pub(crate) struct DeferredRule {
    pub(crate) condition: Condition,
    pub(crate) warning: Diagnostic,
}

/// A condition is what a deferred rule requires.
pub(crate) enum Condition {
    AtMost(ExprId, Level),
    NotAction(ExprId),
    /// The expression is a constant, if any part of the goal is a temporal formula.
    ConstantIfTemporal {
        expr: ExprId,
        goal: Vec<ExprId>,
    },
    /// Equal arguments give the lambda equal results: no parameter is under a modal operator.
    Leibniz(ExprId),
    /// The definition accepts an action for each of its last `arity` parameters.
    Unprimed {
        def: DefId,
        arity: usize,
    },
}

pub(crate) fn check(model: &Model, levels: &mut Levels, rules: &[DeferredRule]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for rule in rules {
        if !holds(model, levels, &rule.condition) {
            warnings.push(rule.warning.clone());
        }
    }
    for id in (0..model.exprs.len() as u32).map(ExprId) {
        warnings.extend(check_expr(model, levels, id));
    }
    warnings
}

fn holds(model: &Model, levels: &mut Levels, condition: &Condition) -> bool {
    match condition {
        Condition::AtMost(expr, limit) => model[*expr].level <= *limit,
        Condition::NotAction(expr) => model[*expr].level != Level::Action,
        Condition::ConstantIfTemporal { expr, goal } => {
            model[*expr].level == Level::Constant
                || goal.iter().all(|&part| model[part].level != Level::Temporal)
        }
        Condition::Leibniz(lambda) => match &model[*lambda].kind {
            ExprKind::Lambda(params, body) => {
                levels.usages_in(model, params, *body, 0).iter().all(|usage| !usage.modal)
            }
            _ => true,
        },
        Condition::Unprimed { def, arity } => (0..model[*def].params.len())
            .rev()
            .take(*arity)
            .all(|position| levels.usage(model, *def, position, 0).limit >= Level::Action),
    }
}

fn check_expr(model: &Model, levels: &mut Levels, id: ExprId) -> Option<Diagnostic> {
    let is_named_action = |operand: ExprId| {
        model[operand].level == Level::Action && matches!(model[operand].kind, ExprKind::Call(..))
    };
    match &model[id].kind {
        ExprKind::Always(operand) if is_named_action(*operand) => {
            let rule = "write `[][A]_vars` out, with no definition between `[]` and the brackets";
            Some(violation(model[*operand].span, "`[]` is applied to the name of an action", rule))
        }
        ExprKind::Eventually(operand) if is_named_action(*operand) => {
            let rule = "write `<><<A>>_vars` out, with no definition between `<>` and the brackets";
            Some(violation(model[*operand].span, "`<>` is applied to the name of an action", rule))
        }
        ExprKind::Forall(bounds, body) | ExprKind::Exists(bounds, body) => {
            let is_temporal = model[*body].level == Level::Temporal;
            let limit = if is_temporal { Level::State } else { Level::Action };
            let mut sets = bounds.iter().filter_map(|bound| bound.set);
            let set = &model[sets.find(|&set| model[set].level > limit)?];
            let message = format!("a quantifier ranges over {}", noun(set.level));
            let rule =
                "its set is never a temporal formula, and has no primes if its body is temporal";
            Some(violation(set.span, message, rule))
        }
        ExprKind::Call(def, arguments) => {
            check_call(model, levels, model[id].span, *def, arguments)
        }
        _ => None,
    }
}

fn check_call(
    model: &Model,
    levels: &mut Levels,
    span: Span,
    def: DefId,
    arguments: &[ExprId],
) -> Option<Diagnostic> {
    let name = &model[def].name;
    for (position, &argument) in arguments.iter().enumerate() {
        let level = model[argument].level;
        if level <= Level::State {
            continue;
        }
        let limit = levels.usage(model, def, position, 0).limit;
        if level > limit {
            let message = format!("this argument of `{name}` is {}", noun(level));
            let rule = format!("the definition uses it where at most {} may stand", noun(limit));
            return Some(violation(model[argument].span, message, &rule));
        }
    }
    if model[def].built_in || !arguments.iter().any(|&argument| is_lambda(model, argument)) {
        return None;
    }
    let mut expansion = Expansion { model, levels, bindings: HashMap::new(), nodes: 0 };
    let level = expansion.call(def, arguments, 0).err()?;
    let message = format!("`{name}` passes {} to an operator that cannot take one", noun(level));
    let rule =
        "an operator that is given as an argument must accept the levels that it is applied to";
    Some(violation(span, message, rule))
}

fn noun(level: Level) -> &'static str {
    match level {
        Level::Constant => "a constant",
        Level::State => "a state function",
        Level::Action => "an action",
        Level::Temporal => "a temporal formula",
    }
}

fn is_lambda(model: &Model, expr: ExprId) -> bool {
    matches!(model[expr].kind, ExprKind::Lambda(..))
}

#[derive(Clone, Copy)]
enum Binding {
    Value(Level),
    Operator(ExprId),
}

/// Computes the levels in a higher-order call as if its arguments were substituted.
///
/// Each method returns the level of its expression, or as an error a level that is too high for
/// its place. Every binder has its own locals, so one flat table serves as the environment.
struct Expansion<'a> {
    model: &'a Model,
    levels: &'a mut Levels,
    bindings: HashMap<LocalId, Binding>,
    nodes: usize,
}

impl Expansion<'_> {
    fn level(&mut self, id: ExprId, depth: usize) -> Result<Level, Level> {
        let model = self.model;
        let expr = &model[id];
        self.nodes += 1;
        if self.nodes > MAX_EXPANDED_NODES || depth > MAX_EXPANDED_DEPTH {
            return Ok(expr.level);
        }
        match &expr.kind {
            ExprKind::Call(def, arguments) => return self.call(*def, arguments, depth),
            ExprKind::Local(local, arguments) => match self.bindings.get(local).copied() {
                Some(Binding::Value(level)) => return Ok(level),
                Some(Binding::Operator(lambda)) => {
                    if let ExprKind::Lambda(params, body) = &model[lambda].kind {
                        return self.apply(params, *body, arguments, depth);
                    }
                }
                None => {}
            },
            _ => {}
        }
        let mut highest = expr.level;
        for (operand, limit) in operand_limits(&expr.kind) {
            let level = self.level(operand, depth + 1)?;
            if level > limit {
                return Err(level);
            }
            highest = highest.max(level);
        }
        Ok(if expr.kind.is_modal() { expr.level } else { highest })
    }

    fn call(&mut self, id: DefId, arguments: &[ExprId], depth: usize) -> Result<Level, Level> {
        let model = self.model;
        let def = &model[id];
        let takes_operator = arguments.iter().any(|&argument| is_lambda(model, argument));
        if (takes_operator || def.in_let) && !def.recursive {
            return self.apply(&def.params, def.body, arguments, depth);
        }
        let mut highest = model[def.body].level;
        for (position, &argument) in arguments.iter().enumerate() {
            let level = self.level(argument, depth + 1)?;
            let usage = self.levels.usage(model, id, position, 0);
            if level > usage.limit {
                return Err(level);
            }
            if usage.direct {
                highest = highest.max(level);
            }
        }
        Ok(highest)
    }

    fn apply(
        &mut self,
        params: &[LocalId],
        body: ExprId,
        arguments: &[ExprId],
        depth: usize,
    ) -> Result<Level, Level> {
        let mut bindings = Vec::new();
        for &argument in arguments {
            bindings.push(if is_lambda(self.model, argument) {
                Binding::Operator(argument)
            } else {
                Binding::Value(self.level(argument, depth + 1)?)
            });
        }
        self.bindings.extend(params.iter().copied().zip(bindings));
        self.level(body, depth + 1)
    }
}
