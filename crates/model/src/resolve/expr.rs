//! Resolves expressions, apart from the uses of names, which are in `call.rs`.

use interleave_syntax::ast::{self, Name, Quantifier};
use interleave_syntax::{Diagnostic, Span};

use super::call::Omitted;
use super::definition::parameters;
use super::scope::Meaning;
use super::{PLACEHOLDER, Resolver};
use crate::sany::violation;
use crate::{Bound, Builtin, ExprId, ExprKind, Level, NameId, Pattern, Update};

impl<'a> Resolver<'a> {
    pub(super) fn expr(&mut self, expr: &'a ast::Expr) -> ExprId {
        if !self.within_limits(expr.span) {
            return PLACEHOLDER;
        }
        self.depth += 1;
        let id = self.dispatch(expr);
        self.depth -= 1;
        id
    }

    fn exprs(&mut self, items: &'a [ast::Expr]) -> Vec<ExprId> {
        let mut ids = Vec::with_capacity(items.len());
        for item in items {
            ids.push(self.expr(item));
        }
        ids
    }

    /// Picks the method for the expression's form. It holds no values of its own, to keep the stack
    /// frames of a deep recursion small.
    fn dispatch(&mut self, expr: &'a ast::Expr) -> ExprId {
        use ast::ExprKind::*;
        match &expr.kind {
            Call(name, _) if self.is_failure_marker(name) => self.library_failure(expr),
            Call(name, arguments) => self.call(name, arguments, expr.span),
            Path(selectors) => self.path(selectors, expr.span, &mut Omitted::Refused),
            Label { body, .. } => self.expr(body),
            Let(units, body) => self.let_in(units, body, expr.span),
            And(junction) => self.list(ExprKind::And, &junction.items, expr.span),
            Or(junction) => self.list(ExprKind::Or, &junction.items, expr.span),
            Set(items) => self.list(ExprKind::Set, items, expr.span),
            Tuple(items) => self.list(ExprKind::Tuple, items, expr.span),
            Product(items) => self.list(ExprKind::Product, items, expr.span),
            Quantified(..) | Choose(..) | Filter(..) | SetMap(..) | Function(..) => {
                self.binding_form(expr)
            }
            Error | Int(_) | Decimal(_) | Str(_) | StepName(_) | At | Lambda(..) => self.leaf(expr),
            _ => self.compound(expr),
        }
    }

    pub(super) fn list(
        &mut self,
        kind: fn(Vec<ExprId>) -> ExprKind,
        items: &'a [ast::Expr],
        span: Span,
    ) -> ExprId {
        let items = self.exprs(items);
        self.push(kind(items), span)
    }

    fn let_in(&mut self, units: &'a [ast::Unit], body: &'a ast::Expr, span: Span) -> ExprId {
        let first = self.let_defs.len();
        let outer = self.env.binding;
        self.let_units(units);
        let body = self.expr(body);
        self.env.binding = outer;
        self.close_let(first, body, span)
    }

    /// Wraps `body` in the LET definitions made since there were `first`.
    pub(super) fn close_let(&mut self, first: usize, body: ExprId, span: Span) -> ExprId {
        let defs = self.let_defs.split_off(first);
        if defs.is_empty() { body } else { self.push(ExprKind::Let(defs, body), span) }
    }

    #[inline(never)]
    fn leaf(&mut self, expr: &'a ast::Expr) -> ExprId {
        let span = expr.span;
        let kind = match &expr.kind {
            ast::ExprKind::Int(value) => match i32::try_from(*value) {
                Ok(value) => ExprKind::Int(value),
                Err(_) => {
                    let help = "as in TLC, integers have 32 bits: the largest is 2147483647";
                    return self.unsupported(
                        span,
                        Level::Constant,
                        "this number is too large".into(),
                        Some(help),
                    );
                }
            },
            ast::ExprKind::Decimal(text) => {
                let message = format!("`{text}` is not supported: only integers can be checked");
                return self.unsupported(
                    span,
                    Level::Constant,
                    message,
                    Some("count in a smaller unit"),
                );
            }
            ast::ExprKind::Str(text) => ExprKind::Str(self.name(text)),
            ast::ExprKind::At => match self.env.except_value {
                Some(old) => ExprKind::Local(old, Vec::new()),
                None => {
                    return self
                        .error(span, "`@` has a meaning only in the new value of an EXCEPT");
                }
            },
            ast::ExprKind::StepName(name) if self.proof_check.is_some() => {
                return self.step_as_expression(name);
            }
            ast::ExprKind::StepName(_) => {
                return self.error(span, "a step's name has a meaning only in a proof");
            }
            ast::ExprKind::Lambda(..) => {
                let message = "a LAMBDA stands where a value is needed";
                let help = "only a parameter like `F(_)` takes an operator; \
                            a function is `[x \\in S |-> e]`";
                return self.report(Diagnostic::error(span, message).with_help(help));
            }
            _ => return PLACEHOLDER,
        };
        self.push(kind, span)
    }

    #[inline(never)]
    fn binding_form(&mut self, expr: &'a ast::Expr) -> ExprId {
        use ast::ExprKind::*;
        let Some((bounds, body)) = crate::ast_walk::binder(expr) else { return PLACEHOLDER };
        let (mut bounds, body) = self.binder(bounds, body);
        let kind = match &expr.kind {
            Quantified(Quantifier::Forall, ..) => ExprKind::Forall(bounds, body),
            Quantified(Quantifier::Exists, ..) => ExprKind::Exists(bounds, body),
            Quantified(quantifier, ..) => return self.temporal_quantifier(*quantifier, expr.span),
            SetMap(..) => ExprKind::SetMap(bounds, body),
            Function(..) => ExprKind::Function(bounds, body),
            single => match bounds.pop() {
                Some(bound) if matches!(single, Choose(..)) => ExprKind::Choose(bound, body),
                Some(bound) => ExprKind::Filter(bound, body),
                None => return PLACEHOLDER,
            },
        };
        self.push(kind, expr.span)
    }

    fn temporal_quantifier(&mut self, quantifier: Quantifier, span: Span) -> ExprId {
        let sign = if quantifier == Quantifier::TemporalExists { "\\EE" } else { "\\AA" };
        let help = "give a refinement mapping instead: `INSTANCE Inner WITH hidden <- expression`, \
                    and check that instance's formula";
        self.unsupported(
            span,
            Level::Temporal,
            format!("a formula with `{sign}` cannot be checked"),
            Some(help),
        )
    }

    /// Resolves bound names and their body. No set sees the names that are bound beside it.
    pub(super) fn binder(
        &mut self,
        bounds: &'a [ast::Bound],
        body: &'a ast::Expr,
    ) -> (Vec<Bound>, ExprId) {
        let sets: Vec<_> =
            bounds.iter().map(|bound| bound.set.as_ref().map(|set| self.expr(set))).collect();
        let outer = self.env.binding;
        let mut resolved = Vec::new();
        for (bound, set) in bounds.iter().zip(sets) {
            let locals =
                crate::ast_walk::bound_names(bound).iter().map(|name| self.bind_local(name, 0));
            match bound.pattern {
                ast::Pattern::Names(_) => {
                    resolved.extend(locals.map(|id| Bound { pattern: Pattern::Name(id), set }))
                }
                ast::Pattern::Tuple(_) => {
                    resolved.push(Bound { pattern: Pattern::Tuple(locals.collect()), set })
                }
            }
        }
        let body = self.expr(body);
        self.env.binding = outer;
        (resolved, body)
    }

    #[inline(never)]
    fn compound(&mut self, expr: &'a ast::Expr) -> ExprId {
        use ast::ExprKind::*;
        let kind = match &expr.kind {
            If(condition, then, otherwise) => {
                ExprKind::If(self.expr(condition), self.expr(then), self.expr(otherwise))
            }
            Case { arms, other } => ExprKind::Case {
                arms: arms
                    .iter()
                    .map(|(guard, value)| (self.expr(guard), self.expr(value)))
                    .collect(),
                other: other.as_ref().map(|other| self.expr(other)),
            },
            Record(fields) => ExprKind::Record(self.fields(fields)),
            RecordSet(fields) => ExprKind::RecordSet(self.fields(fields)),
            FunctionSet(from, to) => {
                ExprKind::Builtin(Builtin::FunctionSet, vec![self.expr(from), self.expr(to)])
            }
            Apply(function, argument) => {
                self.check_function_arity(function, argument);
                ExprKind::Apply(self.expr(function), self.expr(argument))
            }
            Except(base, updates) => ExprKind::Except(
                self.expr(base),
                updates.iter().map(|update| self.update(update)).collect(),
            ),
            OrStutter { action, subscript } => {
                ExprKind::OrStutter { action: self.expr(action), subscript: self.expr(subscript) }
            }
            AndChange { action, subscript } => {
                ExprKind::AndChange { action: self.expr(action), subscript: self.expr(subscript) }
            }
            Fair { strong, subscript, action } => {
                let step = ExprKind::AndChange {
                    subscript: self.expr(subscript),
                    action: self.expr(action),
                };
                let step = self.push(step, expr.span);
                let enabled = self.push(ExprKind::Enabled(step, self.env.instance), expr.span);
                ExprKind::Fair { strong: *strong, step, enabled }
            }
            _ => return PLACEHOLDER,
        };
        self.push(kind, expr.span)
    }

    /// Warns if `f[a, b]` lists another number of arguments than the definition of `f` has bounds.
    #[inline(never)]
    fn check_function_arity(&mut self, function: &ast::Expr, argument: &ast::Expr) {
        let ast::ExprKind::Call(name, _) = &function.kind else { return };
        let ast::ExprKind::Tuple(items) = &argument.kind else { return };
        let Some(entry) = self.lookup(&name.text).filter(|entry| entry.copied_by.is_empty()) else {
            return;
        };
        let Meaning::Def { def, .. } = entry.meaning else { return };
        let def = &self.model[def];
        let ExprKind::Function(bounds, _) = &self.model[def.body].kind else { return };
        // Any function may be applied to a tuple that is written as one.
        let is_list = self.sources.text(argument.span).starts_with('[');
        if def.is_function && is_list && bounds.len() != items.len() {
            let needed = parameters(bounds.len());
            let message = format!(
                "the function `{}` has {needed} but is given {} arguments",
                name.text,
                items.len()
            );
            let rule =
                "give as many arguments as it has parameters, or one tuple as in `f[<<a, b>>]`";
            self.violations.push(violation(argument.span, message, rule));
        }
    }

    fn fields(&mut self, fields: &'a [(Name, ast::Expr)]) -> Vec<(NameId, ExprId)> {
        let mut seen = std::collections::HashSet::new();
        let mut resolved = Vec::new();
        for (name, value) in fields {
            if !seen.insert(&name.text) {
                self.error(name.span, format!("the field `{}` appears twice", name.text));
            }
            resolved.push((self.name(&name.text), self.expr(value)));
        }
        resolved
    }

    fn update(&mut self, update: &'a ast::Update) -> Update {
        let path = self.exprs(&update.path);
        let old = self.new_local("@", 0);
        let outer = self.env.except_value.replace(old);
        let value = self.expr(&update.value);
        self.env.except_value = outer;
        Update { path, old, value }
    }
}
