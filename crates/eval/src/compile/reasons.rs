//! Explaining a formula's value, as a tree of its parts with their values.
//!
//! Each part is compiled and run as a query. A quantifier is replaced by the instance that decides
//! it, if there is one.

use interleave_model::{Bound, ExprId, ExprKind, Level, Model, Pattern};
use interleave_syntax::Span;

use super::query::answer;
use super::unfold::Unfolding;
use super::{Compiler, Context, Env};
use crate::Describer;
use crate::fault::Fault;
use crate::values::{Kind, Value};

/// One explanation evaluates at most this many formulas.
const MAX_EVALUATIONS: usize = 20_000;

/// It tries at most this many instances of a quantifier.
const MAX_TRIED: usize = 5_000;

/// It shows at most this many of them.
const MAX_SHOWN: usize = 8;

/// It goes at most this far down.
const MAX_DEPTH: usize = 40;

/// It goes at most this far into parts that do not decide the value.
const MAX_IRRELEVANT_DEPTH: usize = 2;

/// This is one node of the explanation of a formula's value.
#[derive(Clone, Debug, Default)]
pub struct Reason {
    pub span: Span,
    pub value: Option<Value>,
    /// The enclosing quantifier binds these names to these values.
    pub witnesses: Vec<(String, Value)>,
    /// This is set if the part decides the value of the formula around it.
    pub is_cause: bool,
    pub parts: Vec<Reason>,
}

/// This is a formula whose names are all bound to constants.
#[derive(Clone)]
struct Part {
    expr: ExprId,
    context: Context,
    witnesses: Vec<(String, Value)>,
}

impl Describer<'_> {
    /// Explains why a formula has its value in the loaded step. Of a property, only what speaks of
    /// that step counts.
    pub fn reason(
        &mut self,
        model: &Model,
        expr: ExprId,
        is_initial: bool,
    ) -> Result<Reason, Fault> {
        self.with_compiler(model, |compiler| {
            let context = compiler.context_of_step(expr, Env::default());
            let mut explainer = Explainer { compiler, is_initial, evaluations: 0 };
            let mut root =
                explainer.reason(Part { expr, context, witnesses: Vec::new() }, MAX_DEPTH);
            root.is_cause = true;
            root
        })
    }
}

struct Explainer<'c, 'a> {
    compiler: &'c mut Compiler<'a>,
    is_initial: bool,
    evaluations: usize,
}

impl Explainer<'_, '_> {
    fn value(&mut self, expr: ExprId, context: Context) -> Option<Value> {
        self.evaluations += 1;
        if self.evaluations > MAX_EVALUATIONS {
            return None;
        }
        let query = self.compiler.query(expr, context);
        if self.compiler.limit_error.is_some() {
            return None;
        }
        answer(&mut self.compiler.machine, query).ok()
    }

    fn reason(&mut self, part: Part, depth: usize) -> Reason {
        let Part { expr, context, witnesses } = part;
        let mut reason =
            Reason { span: self.compiler.model[expr].span, witnesses, ..Reason::default() };
        if self.compiler.level(expr, context.env) == Level::Temporal {
            return self.property_reason(reason, expr, context.env, depth);
        }
        reason.value = self.value(expr, context);
        let Some(truth) = reason.value.and_then(Value::as_bool).filter(|_| depth > 0) else {
            return reason;
        };
        let (form, inner) = self.compiler.unfold(expr, context, Unfolding::All);
        let is_list = matches!(self.compiler.model[form].kind, ExprKind::And(_) | ExprKind::Or(_));
        let parts = if self.compiler.analysis.is_built_in(self.compiler.model[form].span) {
            self.operands(expr, context)
        } else if form != expr && !is_list {
            vec![(Part { expr: form, context: inner, witnesses: Vec::new() }, true)]
        } else {
            self.parts(form, inner, truth)
        };
        for (part, is_cause) in parts {
            let depth = if is_cause { depth - 1 } else { (depth - 1).min(MAX_IRRELEVANT_DEPTH) };
            reason.parts.push(Reason { is_cause, ..self.reason(part, depth) });
        }
        reason
    }

    fn property_reason(
        &mut self,
        mut reason: Reason,
        expr: ExprId,
        env: Env,
        depth: usize,
    ) -> Reason {
        for (expr, env) in self.compiler.conjuncts((expr, env), Level::Temporal) {
            let expr = match self.compiler.model[expr].kind {
                ExprKind::Always(inner) => inner,
                _ if self.is_initial => expr,
                _ => continue,
            };
            let part = Part {
                expr,
                context: self.compiler.context_of_step(expr, env),
                witnesses: Vec::new(),
            };
            if self.compiler.level(expr, env) < Level::Temporal
                && self.value(expr, part.context) == Some(Value::FALSE)
            {
                reason.value = Some(Value::FALSE);
                reason.parts.push(Reason { is_cause: true, ..self.reason(part, depth) });
                break;
            }
        }
        reason
    }

    /// Returns the operands whose values are not plain to see.
    fn operands(&mut self, expr: ExprId, context: Context) -> Vec<(Part, bool)> {
        let model = self.compiler.model;
        let is_simple = |&operand: &ExprId| {
            use ExprKind::{Bool, Int, Lambda, ModelValue, Str};
            matches!(model[operand].kind, Bool(_) | Int(_) | Str(_) | ModelValue(_) | Lambda(..))
        };
        let operands =
            model[expr].kind.children().into_iter().filter(|operand| !is_simple(operand));
        operands.map(|expr| (Part { expr, context, witnesses: Vec::new() }, true)).collect()
    }

    /// Returns the parts of a formula with this truth value, each with whether it decides that.
    fn parts(&mut self, expr: ExprId, context: Context, truth: bool) -> Vec<(Part, bool)> {
        let part = |expr: ExprId| Part { expr, context, witnesses: Vec::new() };
        let kind = &self.compiler.model[expr].kind;
        match kind {
            ExprKind::And(items) | ExprKind::Or(items) => {
                let is_decided = truth == matches!(kind, ExprKind::Or(_));
                let decider = items.iter().position(|&item| {
                    is_decided && self.value(item, context) == Some(Value::bool(truth))
                });
                let is_cause =
                    |index| if is_decided { decider == Some(index) } else { items.len() <= 3 };
                items
                    .iter()
                    .enumerate()
                    .map(|(index, &item)| (part(item), is_cause(index)))
                    .collect()
            }
            ExprKind::Forall(bounds, body) | ExprKind::Exists(bounds, body) => {
                let mut instances = self.instances(bounds, *body, context).into_iter();
                if truth != matches!(kind, ExprKind::Exists(..)) {
                    return instances.take(MAX_SHOWN).map(|instance| (instance, false)).collect();
                }
                let witness = instances.find(|instance| {
                    self.value(*body, instance.context) == Some(Value::bool(truth))
                });
                witness.into_iter().map(|witness| (witness, true)).collect()
            }
            ExprKind::If(condition, yes, no) => {
                let arm =
                    if self.value(*condition, context) == Some(Value::TRUE) { yes } else { no };
                vec![(part(*condition), false), (part(*arm), true)]
            }
            ExprKind::Case { arms, other } => {
                match arms.iter().find(|arm| self.value(arm.0, context) == Some(Value::TRUE)) {
                    Some(&(condition, result)) => {
                        vec![(part(condition), false), (part(result), true)]
                    }
                    None => other.iter().map(|&result| (part(result), true)).collect(),
                }
            }
            ExprKind::Prime(inner) => {
                vec![(Part { context: context.primed(), ..part(*inner) }, true)]
            }
            ExprKind::OrStutter { action, .. } | ExprKind::AndChange { action, .. } => {
                vec![(part(*action), true)]
            }
            ExprKind::Not(_) | ExprKind::Implies(..) | ExprKind::Builtin(..) => {
                self.operands(expr, context)
            }
            _ => Vec::new(),
        }
    }

    fn instances(&mut self, bounds: &[Bound], body: ExprId, context: Context) -> Vec<Part> {
        let mut instances = vec![Part { expr: body, context, witnesses: Vec::new() }];
        for bound in bounds {
            let set = bound
                .set
                .and_then(|set| self.value(set, context))
                .map(|set| self.compiler.constant(set));
            let set = set.and_then(|set| self.compiler.enumerated_constant(set, MAX_TRIED as u64));
            let elements =
                set.map_or(Vec::new(), |set| self.compiler.machine.heap.items(set).to_vec());
            let pairs = instances
                .iter()
                .flat_map(|outer| elements.iter().map(move |&element| (outer, element)));
            instances = pairs
                .take(MAX_TRIED)
                .filter_map(|(outer, element)| self.bound_to(outer, &bound.pattern, element))
                .collect();
        }
        instances
    }

    fn bound_to(&mut self, outer: &Part, pattern: &Pattern, element: Value) -> Option<Part> {
        let (names, values) = match pattern {
            Pattern::Name(name) => (vec![*name], vec![element]),
            Pattern::Tuple(names) => {
                let items = self.compiler.machine.heap.items_of(Kind::Tuple, element);
                (names.clone(), items.filter(|items| items.len() == names.len())?.to_vec())
            }
        };
        let element = self.compiler.constant(element);
        let env = self.compiler.bind_pattern(pattern, element, outer.context.env);
        let named =
            names.into_iter().map(|name| self.compiler.model[name].name.clone()).zip(values);
        let witnesses = outer.witnesses.iter().cloned().chain(named).collect();
        Some(Part { expr: outer.expr, context: outer.context.with(env), witnesses })
    }
}
