//! Resolves subexpression references such as `Inv!2`, `Op!label` and `All!(j)`.
//!
//! Each becomes a definition of its own. Its body is the selected part, resolved again, and it has
//! a parameter for every name that is bound on the way to that part.

use interleave_syntax::ast::{
    self, Declaration, DefinitionKind, Hypothesis, Junction, Name, Selector, Statement, Unit,
};
use interleave_syntax::{Diagnostic, Span};

use super::call::{Omitted, Target, instance_param_count};
use super::definition::parameters;
use super::scope::{Environment, Meaning};
use super::{PLACEHOLDER, Resolver};
use crate::{DefRole, ExprId, ExprKind, LocalId, ast_walk};

/// A subexpression is anything that a selector can be applied to.
#[derive(Clone, Copy)]
pub(super) enum Subexpression<'a> {
    Expr(&'a ast::Expr),
    /// The first operands of `a /\ b /\ c` are a subexpression, since a chain is grouped from the
    /// left.
    Chain(fn(Vec<ExprId>) -> ExprKind, &'a [ast::Expr]),
    /// An arm of a CASE has a guard and a value.
    Arm(&'a ast::Expr, &'a ast::Expr),
    /// A definition `f[x \in S] == ...` has bounds and a body.
    Function(&'a [ast::Bound], &'a ast::Expr),
    AssumeProve(&'a ast::AssumeProve),
    /// A hypothesis `NEW x` counts as an operand, but has no value.
    Declaration,
}

impl<'a> From<&'a Statement> for Subexpression<'a> {
    fn from(statement: &'a Statement) -> Self {
        match statement {
            Statement::Formula(formula) => Subexpression::Expr(formula),
            Statement::AssumeProve(sequent) => Subexpression::AssumeProve(sequent),
        }
    }
}

impl<'a> Resolver<'a> {
    #[inline(never)]
    pub(super) fn subexpression(
        &mut self,
        target: &Target<'a>,
        own_arguments: Vec<ExprId>,
        span: Span,
        omitted: &mut Omitted,
    ) -> ExprId {
        let Meaning::Def { def, source: Some(source), .. } = &target.entry.meaning else {
            let name = &target.name.text;
            let message =
                format!("`{name}` is neither an instance nor an operator with parts to select");
            return self.error(span, message);
        };

        let first_let = self.let_defs.len();
        let mut selector_params = Vec::new();
        self.depth += super::MODULE_DEPTH;
        let (params, body) =
            self.with_env(Environment { allows_shadowing: true, ..source.env.clone() }, |this| {
                this.in_definition(source.in_let, |this, mut params| {
                    if source.in_let {
                        // The saved environment is from before the name was bound, and the
                        // definition may be recursive.
                        this.bind(target.name, target.entry.clone());
                    }
                    params.extend(this.bind_parameters(source.params));
                    let body = this.select(source.body, target.rest, &mut selector_params, span);
                    params.extend(selector_params.iter().flatten());
                    (params, this.close_let(first_let, body, span))
                })
            });
        self.depth -= super::MODULE_DEPTH;
        if selector_params.len() < target.rest.len() {
            return PLACEHOLDER;
        }

        let mut arguments = target.instance_arguments.clone();
        arguments.truncate(instance_param_count(&target.entry));
        arguments.extend(own_arguments);
        for (selector, params) in target.rest.iter().zip(selector_params) {
            let arities: Vec<_> = params.iter().map(|&param| self.model[param].arity).collect();
            let given = ast_walk::selector_arguments(selector);
            let Some(resolved) = self.argument_list(given, &arities, span, omitted) else {
                let needed = parameters(params.len());
                let message =
                    format!("the selected part has {needed} but is given {}", given.len());
                return self.error(span, message);
            };
            arguments.extend(resolved);
        }
        let part = self.new_def(self.sources.text(span).to_owned(), span, self.model[*def].in_let);
        self.set_body(part, params, body);
        self.def_mut(part).role = DefRole::Abbreviation;
        let call = self.push(ExprKind::Call(part, arguments), span);
        self.close_let(first_let, call, span)
    }

    /// Resolves the selected part. For each selector that applies, `params` gets the names it
    /// binds.
    fn select(
        &mut self,
        mut part: Subexpression<'a>,
        selectors: &'a [Selector],
        params: &mut Vec<Vec<LocalId>>,
        span: Span,
    ) -> ExprId {
        for selector in selectors {
            let Some((selected, bound)) = self.apply_selector(part, selector) else {
                return self.no_such_part(span);
            };
            part = selected;
            params.push(bound);
        }
        match part {
            Subexpression::Expr(expr) => self.expr(expr),
            Subexpression::Chain(kind, items) => {
                self.list(kind, items, items[0].span.to(items[items.len() - 1].span))
            }
            Subexpression::Function(bounds, body) => {
                let (bounds, body) = self.binder(bounds, body);
                self.push(ExprKind::Function(bounds, body), span)
            }
            Subexpression::Arm(..) | Subexpression::AssumeProve(_) | Subexpression::Declaration => {
                self.no_such_part(span)
            }
        }
    }

    fn no_such_part(&mut self, span: Span) -> ExprId {
        let help =
            "`!2` selects the second operand, `!name` a label, and `!(a)` the body of a quantifier";
        self.report(Diagnostic::error(span, "the definition has no such part").with_help(help))
    }

    /// Returns the selected part, and the names that were bound to reach it.
    fn apply_selector(
        &mut self,
        mut part: Subexpression<'a>,
        selector: &'a Selector,
    ) -> Option<(Subexpression<'a>, Vec<LocalId>)> {
        if let Selector::Name(name, _) = selector {
            return self.let_definition(part, name).or_else(|| self.labelled_part(part, name));
        }
        while let Subexpression::Expr(ast::Expr {
            kind: ast::ExprKind::Label { body, .. }, ..
        }) = part
        {
            part = Subexpression::Expr(body);
        }
        let operand = match selector {
            Selector::Operand(position, _) => *self.operands(part).get(position.checked_sub(1)?)?,
            Selector::Left(_) => *self.operands(part).first()?,
            Selector::Right(_) => *self.operands(part).last()?,
            Selector::Arguments(..) | Selector::At(_) => {
                let (names, body) = binder_parts(part)?;
                let bound = names.into_iter().map(|name| self.bind_local(name, 0)).collect();
                return Some((Subexpression::Expr(body), bound));
            }
            Selector::Body(_) | Selector::Name(..) => part,
        };
        Some((operand, Vec::new()))
    }

    /// Selects the definition of `name`, if the part is a LET that has one.
    fn let_definition(
        &mut self,
        part: Subexpression<'a>,
        name: &Name,
    ) -> Option<(Subexpression<'a>, Vec<LocalId>)> {
        let Subexpression::Expr(ast::Expr { kind: ast::ExprKind::Let(units, _), .. }) = part else {
            return None;
        };
        let (body, params) = units.iter().find_map(|unit| match unit {
            Unit::Definition(definition) if definition.name.text == name.text => {
                match &definition.kind {
                    DefinitionKind::Operator { params, body } => {
                        Some((Subexpression::Expr(body), &params[..]))
                    }
                    DefinitionKind::Function { bounds, body } => {
                        Some((Subexpression::Function(bounds, body), &[][..]))
                    }
                    DefinitionKind::Instance { .. } => None,
                }
            }
            _ => None,
        })?;
        self.let_units(units);
        Some((body, self.bind_parameters(params)))
    }

    fn labelled_part(
        &mut self,
        part: Subexpression<'a>,
        label: &Name,
    ) -> Option<(Subexpression<'a>, Vec<LocalId>)> {
        let mut lets = Vec::new();
        let (params, body) = find_label(part, &label.text, &mut lets)?;
        let bound = params.iter().map(|name| self.bind_local(name, 0)).collect();
        for units in lets.into_iter().rev() {
            self.let_units(units);
        }
        Some((body, bound))
    }

    pub(super) fn bind_parameters(&mut self, params: &'a [Declaration]) -> Vec<LocalId> {
        params.iter().map(|param| self.bind_local(&param.name, param.arity)).collect()
    }

    /// Lists what `!1`, `!2` and so on select. The definitions of a LET come into scope.
    fn operands(&mut self, part: Subexpression<'a>) -> Vec<Subexpression<'a>> {
        use ast::ExprKind::*;
        let mut operands = children(part);
        if binder_parts(part).is_some() {
            // The body needs values for the bound names, so only `!(a)` selects it.
            operands.pop();
        }
        let Subexpression::Expr(expr) = part else { return operands };
        match &expr.kind {
            And(Junction { items, bulleted: false }) => split_chain(ExprKind::And, items),
            Or(Junction { items, bulleted: false }) => split_chain(ExprKind::Or, items),
            Case { arms, other } => {
                let arms = arms.iter().map(|(guard, value)| Subexpression::Arm(guard, value));
                arms.chain(other.as_deref().map(|value| Subexpression::Arm(value, value))).collect()
            }
            Except(base, updates) => {
                let values = updates.iter().map(|update| &update.value);
                std::iter::once(&**base).chain(values).map(Subexpression::Expr).collect()
            }
            Let(units, _) => {
                self.let_units(units);
                operands
            }
            _ => operands,
        }
    }
}

fn children(part: Subexpression<'_>) -> Vec<Subexpression<'_>> {
    let exprs = match part {
        Subexpression::Expr(expr) => ast_walk::children(expr),
        Subexpression::Chain(kind, items) => return split_chain(kind, items),
        Subexpression::Arm(guard, value) => vec![guard, value],
        Subexpression::Declaration => Vec::new(),
        Subexpression::Function(bounds, body) => {
            bounds.iter().filter_map(|bound| bound.set.as_ref()).chain([body]).collect()
        }
        Subexpression::AssumeProve(sequent) => {
            let hypotheses = sequent.hypotheses.iter().map(|hypothesis| match hypothesis {
                Hypothesis::Fact(statement) => Subexpression::from(statement),
                Hypothesis::New { .. } => Subexpression::Declaration,
            });
            return hypotheses.chain([Subexpression::Expr(&sequent.goal)]).collect();
        }
    };
    exprs.into_iter().map(Subexpression::Expr).collect()
}

fn split_chain(kind: fn(Vec<ExprId>) -> ExprKind, items: &[ast::Expr]) -> Vec<Subexpression<'_>> {
    match items {
        [start @ .., last] if start.len() > 1 => {
            vec![Subexpression::Chain(kind, start), Subexpression::Expr(last)]
        }
        _ => items.iter().map(Subexpression::Expr).collect(),
    }
}

/// Returns the names that the part binds, and its body.
fn binder_parts(part: Subexpression<'_>) -> Option<(Vec<&Name>, &ast::Expr)> {
    let (bounds, body) = match part {
        Subexpression::Function(bounds, body) => (bounds, body),
        Subexpression::Expr(ast::Expr { kind: ast::ExprKind::Lambda(names, body), .. }) => {
            return Some((names.iter().collect(), body));
        }
        Subexpression::Expr(expr) => ast_walk::binder(expr)?,
        _ => return None,
    };
    Some((bounds.iter().flat_map(ast_walk::bound_names).collect(), body))
}

/// Returns the label's parameters and body. `lets` gets the definitions around it, innermost first.
fn find_label<'a>(
    part: Subexpression<'a>,
    label: &str,
    lets: &mut Vec<&'a [Unit]>,
) -> Option<(&'a [Name], Subexpression<'a>)> {
    let kind = match part {
        Subexpression::Expr(expr) => Some(&expr.kind),
        _ => None,
    };
    if let Some(ast::ExprKind::Label { name, params, body }) = kind {
        return (name.text == label).then_some((params, Subexpression::Expr(body)));
    }
    let found = children(part).into_iter().find_map(|child| find_label(child, label, lets))?;
    if let Some(ast::ExprKind::Let(units, _)) = kind {
        lets.push(units);
    }
    Some(found)
}
