//! Expressions that are compiled after the search's own: watches, pictures and the reasons for a value.
//!
//! They may come from another load of the same sources, as names are matched by their text.

use interleave_model::{Bound, ExprId, ExprKind, Level, Model, Pattern};
use interleave_syntax::Span;

use super::unfold::Unfolding;
use super::{Compiler, Context, Env, State};
use crate::bytecode::{Op, Side, Target};
use crate::fault::Fault;
use crate::machine::Machine;
use crate::values::Value;
use crate::{Describer, Optimisations};

/// The most formulas that one explanation evaluates, and the most instances of a quantifier that it tries and shows.
const MAX_EVALUATIONS: usize = 20_000;
const MAX_TRIED: usize = 5_000;
const MAX_SHOWN: usize = 8;
/// How far an explanation goes down, and how far into parts that do not decide the value.
const MAX_DEPTH: usize = 40;
const ASIDE_DEPTH: usize = 2;

/// An expression about the successor or, if it has primes, about the step to it.
#[derive(Clone, Copy, Debug)]
pub struct Query {
    entry: Target,
    span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Reason {
    pub span: Span,
    pub value: Option<Value>,
    pub witnesses: Vec<(String, Value)>,
    pub is_cause: bool,
    pub parts: Vec<Reason>,
}

/// A formula whose names are all bound to constants.
#[derive(Clone)]
struct Part {
    expr: ExprId,
    context: Context,
    witnesses: Vec<(String, Value)>,
}

impl Describer<'_> {
    fn with_compiler<T>(
        &mut self,
        model: &Model,
        task: impl FnOnce(&mut Compiler) -> T,
    ) -> Result<T, Fault> {
        if model.variables.iter().map(|variable| &variable.name).ne(&self
            .evaluator
            .machine
            .states
            .variable_names)
        {
            return Err(Fault::new("an animation may not declare variables of its own"));
        }
        let mut compiler = Compiler::new(
            model,
            std::mem::take(&mut self.evaluator.machine),
            Optimisations::default(),
        );
        let result = task(&mut compiler);
        self.evaluator.machine = compiler.machine;
        compiler.limit_error.map_or(Ok(result), Err)
    }

    pub fn query(&mut self, model: &Model, expr: ExprId) -> Result<Query, Fault> {
        self.with_compiler(model, |compiler| {
            compiler.query(expr, compiler.about_the_step(expr, Env::default()))
        })
    }

    pub fn answer(&mut self, query: Query) -> Result<Value, Fault> {
        answer(&mut self.evaluator.machine, query)
    }

    /// Why a formula has its value in the loaded step. Of a property, only what speaks of that step counts.
    pub fn reason(
        &mut self,
        model: &Model,
        expr: ExprId,
        is_initial: bool,
    ) -> Result<Reason, Fault> {
        self.with_compiler(model, |compiler| {
            let context = compiler.about_the_step(expr, Env::default());
            let mut explainer = Explainer { compiler, is_initial, evaluations: 0 };
            let mut root =
                explainer.reason(Part { expr, context, witnesses: Vec::new() }, MAX_DEPTH);
            root.is_cause = true;
            root
        })
    }
}

fn answer(machine: &mut Machine, query: Query) -> Result<Value, Fault> {
    let value = machine.with_scratch(|machine| {
        let value = machine.evaluate(query.entry)?;
        let is_small = machine.heap.max_size(value).is_some_and(|size| size <= 1 << 10);
        let value = if is_small { machine.materialize(value)? } else { value };
        machine.heap.intern(value).map_or_else(|| machine.intern_for_state(value), Ok)
    });
    value.map_err(|_| {
        let fault = machine.take_fault();
        Fault { span: fault.span.or(Some(query.span)), ..fault }
    })
}

impl Compiler<'_> {
    fn about_the_step(&self, expr: ExprId, env: Env) -> Context {
        let successor = State::Loaded(Side::Successor);
        match self.level(expr, env) {
            Level::Action => Context { env, now: State::Loaded(Side::Source), next: successor },
            _ => Context { env, now: successor, next: State::Missing },
        }
    }

    fn query(&mut self, expr: ExprId, context: Context) -> Query {
        let span = self.model[expr].span;
        let (entry, _) = self.entry(span, |this| {
            let src = this.value(expr, context);
            this.emit(Op::Halt { src });
        });
        Query { entry, span }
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
        let query =
            (self.evaluations <= MAX_EVALUATIONS).then(|| self.compiler.query(expr, context))?;
        self.compiler
            .limit_error
            .is_none()
            .then(|| answer(&mut self.compiler.machine, query).ok())?
    }

    fn reason(&mut self, part: Part, depth: usize) -> Reason {
        let Part { expr, context, witnesses } = part;
        let mut reason =
            Reason { span: self.compiler.model[expr].span, witnesses, ..Reason::default() };
        if self.compiler.level(expr, context.env) == Level::Temporal {
            return self.of_a_property(reason, expr, context.env, depth);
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
            let depth = if is_cause { depth - 1 } else { (depth - 1).min(ASIDE_DEPTH) };
            reason.parts.push(Reason { is_cause, ..self.reason(part, depth) });
        }
        reason
    }

    fn of_a_property(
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
                context: self.compiler.about_the_step(expr, env),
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

    /// The operands whose values are not plain to see.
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

    /// The parts of a formula with this truth, each with whether it decides that.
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
                let items =
                    self.compiler.machine.heap.items_of(crate::values::Kind::Tuple, element);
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
