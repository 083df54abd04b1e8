//! Static analyses of the whole model that guide the compiler.

use interleave_model::{Builtin, DefId, ExprId, ExprKind, InstanceId, LocalId, Model};
use interleave_syntax::{FileId, Span};

use super::Map;

/// A loop adds this to the weight of its body.
const LOOP_WEIGHT: u32 = 30;
/// A recursive call weighs this much, and nothing weighs more.
const RECURSION_WEIGHT: u32 = 1 << 20;

pub(super) struct Analysis {
    built_in_files: Vec<FileId>,
    /// This memoises the weight of each expression. It is zero until known.
    weights: Vec<u32>,
    /// This says for each local whether its argument may be evaluated in another state than the
    /// call is.
    primed: Vec<bool>,
    instance_widths: Map<InstanceId, u32>,
    /// This says for each expression whether evaluating it may draw random values.
    random: Vec<bool>,
    /// The results of these recursive definitions are functions that recurse in their bodies.
    nested_recursions: Vec<DefId>,
}

impl Analysis {
    pub(super) fn new(model: &Model) -> Analysis {
        let built_in = model.defs.iter().filter(|def| def.built_in);
        let mut built_in_files: Vec<FileId> = built_in.map(|def| def.span.file).collect();
        built_in_files.sort();
        built_in_files.dedup();
        let mut instance_widths = Map::default();
        for expr in &model.exprs {
            if let ExprKind::Mapped { instance, index, .. } = expr.kind {
                let width: &mut u32 = instance_widths.entry(instance).or_default();
                *width = (*width).max(index + 1);
            }
        }
        let mut analysis = Analysis {
            built_in_files,
            weights: vec![0; model.exprs.len()],
            primed: primed_locals(model),
            instance_widths,
            random: random_expressions(model),
            nested_recursions: Vec::new(),
        };
        for (id, def) in (0..).map(DefId).zip(&model.defs) {
            let result = match model[def.body].kind {
                ExprKind::Function(_, body) if def.is_function => body,
                _ => def.body,
            };
            if def.recursive
                && !analysis.is_random(def.body)
                && analysis.yields_recursive_function(model, result)
            {
                analysis.nested_recursions.push(id);
            }
        }
        analysis
    }

    /// Returns whether some branch of `result` is a function constructor with a recursive call
    /// inside.
    fn yields_recursive_function(&mut self, model: &Model, result: ExprId) -> bool {
        let mut pending = vec![result];
        let mut entered = Vec::new();
        while let Some(expr) = pending.pop() {
            match &model[expr].kind {
                ExprKind::Function(..) if self.weight(model, expr) >= RECURSION_WEIGHT => {
                    return true;
                }
                ExprKind::If(_, yes, no) => pending.extend([yes, no]),
                ExprKind::Case { arms, other } => {
                    pending.extend(arms.iter().map(|arm| arm.1).chain(*other))
                }
                ExprKind::Let(_, body) => pending.push(*body),
                ExprKind::Call(def, _) if !entered.contains(def) => {
                    entered.push(*def);
                    pending.push(model[*def].body);
                }
                _ => {}
            }
        }
        false
    }

    pub(super) fn has_nested_recursion(&self) -> bool {
        !self.nested_recursions.is_empty()
    }

    pub(super) fn is_nested_recursion(&self, def: DefId) -> bool {
        self.nested_recursions.contains(&def)
    }

    pub(super) fn is_random(&self, expr: ExprId) -> bool {
        self.random.get(expr.0 as usize) == Some(&true)
    }

    pub(super) fn is_built_in(&self, span: Span) -> bool {
        self.built_in_files.contains(&span.file)
    }

    pub(super) fn is_primed(&self, param: LocalId) -> bool {
        self.primed[param.0 as usize]
    }

    /// Returns how many variables the instantiated module has.
    pub(super) fn width(&self, instance: Option<InstanceId>) -> u32 {
        instance.and_then(|instance| self.instance_widths.get(&instance).copied()).unwrap_or(0)
    }

    /// Returns `op`, if the parameters and body make `LAMBDA x, y : op(x, y)`.
    pub(super) fn forwarded_operator(
        &self,
        model: &Model,
        params: &[LocalId],
        body: ExprId,
    ) -> Option<LocalId> {
        let ExprKind::Local(op, args) = &model[body].kind else { return None };
        let is_param = |(&arg, param): (&ExprId, &LocalId)| match &model[arg].kind {
            ExprKind::Local(local, _) => local == param,
            _ => false,
        };
        let forwards_all = args.len() == params.len() && args.iter().zip(params).all(is_param);
        forwards_all.then_some(*op)
    }

    /// Estimates the cost of evaluating the expression, with the definitions that it uses.
    pub(super) fn weight(&mut self, model: &Model, root: ExprId) -> u32 {
        let mut pending = vec![root];
        while let Some(&expr) = pending.last() {
            if self.weights[expr.0 as usize] != 0 {
                pending.pop();
                continue;
            }
            let kind = &model[expr].kind;
            let mut parts = kind.children();
            let own = match kind {
                ExprKind::Call(def, _) if model[*def].recursive => RECURSION_WEIGHT,
                ExprKind::Call(def, _) => {
                    parts.push(model[*def].body);
                    1
                }
                ExprKind::Forall(..)
                | ExprKind::Exists(..)
                | ExprKind::Choose(..)
                | ExprKind::Filter(..) => LOOP_WEIGHT,
                ExprKind::SetMap(..)
                | ExprKind::Function(..)
                | ExprKind::Lambda(..)
                | ExprKind::Enabled(..) => LOOP_WEIGHT,
                _ => 1,
            };
            let height = pending.len();
            pending.extend(parts.iter().filter(|part| self.weights[part.0 as usize] == 0));
            if pending.len() == height {
                let sum = parts.iter().fold(own, |sum, part| {
                    (sum + self.weights[part.0 as usize]).min(RECURSION_WEIGHT)
                });
                self.weights[expr.0 as usize] = sum;
            }
        }
        self.weights[root.0 as usize]
    }
}

/// Finds the expressions that may draw random values, as a least fixed point over calls.
fn random_expressions(model: &Model) -> Vec<bool> {
    let is_draw = |kind: &ExprKind| {
        matches!(kind, ExprKind::Builtin(Builtin::RandomElement | Builtin::RandomSubset, _))
    };
    let mut random: Vec<bool> = model.exprs.iter().map(|expr| is_draw(&expr.kind)).collect();
    let mut has_random_lambda = false;
    let mut has_changed = random.contains(&true);
    while has_changed {
        has_changed = false;
        for (index, expr) in model.exprs.iter().enumerate() {
            let is_random = |expr: &ExprId| random[expr.0 as usize];
            let draws_itself = match &expr.kind {
                ExprKind::Call(def, _) => is_random(&model[*def].body),
                // An operator parameter may stand for any LAMBDA.
                ExprKind::Local(_, args) => has_random_lambda && !args.is_empty(),
                _ => false,
            };
            if !random[index] && (draws_itself || expr.kind.children().iter().any(is_random)) {
                random[index] = true;
                has_random_lambda |= matches!(expr.kind, ExprKind::Lambda(..));
                has_changed = true;
            }
        }
    }
    random
}

/// Finds the locals that may be primed, by a worklist algorithm. The property spreads from primes
/// down to parameters, and from parameters out to their arguments.
fn primed_locals(model: &Model) -> Vec<bool> {
    let mut arguments: Vec<Vec<ExprId>> = vec![Vec::new(); model.locals.len()];
    let mut operator_arguments = Vec::new();
    let mut is_lambda_param = vec![false; model.locals.len()];
    // Each entry has the LET definitions entered on the way: a prime around a call does not prime
    // their parameters.
    let mut pending: Vec<(ExprId, Vec<DefId>)> = Vec::new();
    for expr in &model.exprs {
        match &expr.kind {
            ExprKind::Call(def, args) => {
                for (param, &arg) in model[*def].params.iter().zip(args) {
                    arguments[param.0 as usize].push(arg);
                }
            }
            ExprKind::Local(_, args) => operator_arguments.extend(args),
            ExprKind::Lambda(params, _) => {
                for param in params {
                    is_lambda_param[param.0 as usize] = true;
                }
            }
            ExprKind::OrStutter { subscript: inner, .. }
            | ExprKind::AndChange { subscript: inner, .. } => {
                pending.push((*inner, Vec::new()));
            }
            ExprKind::Prime(_)
            | ExprKind::Unchanged(_)
            | ExprKind::Enabled(..)
            | ExprKind::Compose(..) => {
                pending.extend(expr.kind.children().into_iter().map(|inner| (inner, Vec::new())));
            }
            _ => {}
        }
    }
    let mut primed = vec![false; model.locals.len()];
    let mut seen = Map::default();
    while let Some((expr, entered)) = pending.pop() {
        if seen.insert((expr, entered.last().copied()), ()).is_some() {
            continue;
        }
        match &model[expr].kind {
            ExprKind::Local(local, _)
                if !entered.iter().any(|&def| model[def].params.contains(local)) =>
            {
                let index = local.0 as usize;
                primed[index] = true;
                let lambda_arguments = if is_lambda_param[index] {
                    std::mem::take(&mut operator_arguments)
                } else {
                    Vec::new()
                };
                let all = std::mem::take(&mut arguments[index]).into_iter().chain(lambda_arguments);
                pending.extend(all.map(|arg| (arg, Vec::new())));
            }
            ExprKind::Call(def, _) if model[*def].in_let && !entered.contains(def) => {
                pending.push((model[*def].body, [&entered[..], &[*def]].concat()));
            }
            _ => {}
        }
        pending
            .extend(model[expr].kind.children().into_iter().map(|inner| (inner, entered.clone())));
    }
    primed
}
