//! References such as `Inv!2`, `Op!label` and `All!(j)`. Each becomes a definition of its own, made by
//! resolving the chosen part again, with a parameter for every name that is bound on the way to it.

use interleave_syntax::ast::{self, DefinitionKind, Junction, Name, Selector, Unit};
use interleave_syntax::{Diagnostic, Span};

use super::Resolver;
use super::call::Target;
use super::scope::{Entry, Meaning, Place};
use crate::{ExprId, ExprKind, LocalId, tree};

#[derive(Clone, Copy)]
enum Part<'a> {
    Expr(&'a ast::Expr),
    /// The start of a chain `a /\ b /\ c`.
    Chain(fn(Vec<ExprId>) -> ExprKind, &'a [ast::Expr]),
    /// An arm of a CASE.
    Arm(&'a ast::Expr, &'a ast::Expr),
}

impl<'a> Resolver<'a> {
    #[inline(never)]
    pub(super) fn subexpression(
        &mut self,
        target: &Target<'a>,
        arguments: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let Meaning::Def { def, source: Some(source), .. } = &target.entry.meaning else {
            let message = format!(
                "`{}` is neither an instance nor an operator with parts to select",
                target.name.text
            );
            return self.error(span, message);
        };
        let mut arguments: Vec<_> = target.lead.iter().copied().chain(arguments).collect();
        arguments.extend(
            target
                .rest
                .iter()
                .flat_map(tree::selector_arguments)
                .map(|argument| self.expr(argument)),
        );

        let first = self.let_defs.len();
        self.depth += super::MODULE_DEPTH;
        let (params, body) = self.at(Place { revisited: true, ..source.place.clone() }, |this| {
            this.in_definition(source.in_let, |this, mut params| {
                params.extend(
                    source.params.iter().map(|param| this.bind_local(&param.name, param.arity)),
                );
                let body = this.select(source.body, target.rest, &mut params, span);
                (params, this.close_let(first, body, span))
            })
        });
        self.depth -= super::MODULE_DEPTH;
        let part = self.new_def(self.sources.text(span).to_owned(), span, self.model[*def].in_let);
        self.complete(part, params, body);
        let call = self.push(ExprKind::Call(part, arguments), span);
        self.close_let(first, call, span)
    }

    fn select(
        &mut self,
        body: &'a ast::Expr,
        selectors: &'a [Selector],
        params: &mut Vec<LocalId>,
        span: Span,
    ) -> ExprId {
        let mut part = Some(Part::Expr(body));
        for selector in selectors {
            let given: Vec<_> =
                tree::selector_arguments(selector).iter().map(|_| self.new_local("_", 0)).collect();
            params.extend(&given);
            part = part.and_then(|part| self.step(part, selector, &given));
        }
        match part {
            Some(Part::Expr(expr)) => self.expr(expr),
            Some(Part::Chain(kind, items)) => {
                self.list(kind, items, items[0].span.to(items[items.len() - 1].span))
            }
            Some(Part::Arm(..)) | None => {
                let error = Diagnostic::error(span, "the definition has no such part");
                self.report(error.with_help(
                    "`!2` selects the second operand, `!name` a label, and `!(a)` the body of a quantifier",
                ))
            }
        }
    }

    fn step(
        &mut self,
        part: Part<'a>,
        selector: &'a Selector,
        given: &[LocalId],
    ) -> Option<Part<'a>> {
        let mut part = part;
        if !matches!(selector, Selector::Name(..)) {
            while let Part::Expr(ast::Expr { kind: ast::ExprKind::Label { body, .. }, .. }) = part {
                part = Part::Expr(body);
            }
        }
        match (selector, part) {
            (Selector::Body(_), _) => Some(part),
            (Selector::Operand(position, _), _) => {
                self.operands(part).get(position.checked_sub(1)?).copied()
            }
            (Selector::Left(_), _) => self.operands(part).first().copied(),
            (Selector::Right(_), _) => self.operands(part).last().copied(),
            (Selector::Arguments(..), Part::Expr(expr)) => {
                let (names, body) = binder_parts(expr)?;
                self.bind_given(names, given).then_some(Part::Expr(body))
            }
            (Selector::Name(name, _), Part::Expr(expr)) => {
                self.named_part(expr, name, given).map(Part::Expr)
            }
            _ => None,
        }
    }

    /// The body of a LET definition or a label.
    fn named_part(
        &mut self,
        expr: &'a ast::Expr,
        name: &Name,
        given: &[LocalId],
    ) -> Option<&'a ast::Expr> {
        if let ast::ExprKind::Let(units, _) = &expr.kind {
            for unit in units {
                if let Unit::Definition(definition) = unit
                    && let DefinitionKind::Operator { params, body } = &definition.kind
                    && definition.name.text == name.text
                {
                    self.let_units(units);
                    return self
                        .bind_given(params.iter().map(|param| &param.name).collect(), given)
                        .then_some(body);
                }
            }
        }
        let mut lets = Vec::new();
        let (params, body) = find_label(expr, &name.text, &mut lets)?;
        let fits = self.bind_given(params.iter().collect(), given);
        lets.into_iter().rev().for_each(|units| self.let_units(units));
        fits.then_some(body)
    }

    fn bind_given(&mut self, names: Vec<&'a Name>, given: &[LocalId]) -> bool {
        for (name, &local) in names.iter().zip(given) {
            self.bind(name, Entry::plain(Meaning::Local(local), 0, name.span));
        }
        names.len() == given.len()
    }

    fn operands(&mut self, part: Part<'a>) -> Vec<Part<'a>> {
        use ast::ExprKind::*;
        let expr = match part {
            Part::Expr(expr) => expr,
            Part::Chain(kind, items) => return split_chain(kind, items),
            Part::Arm(guard, value) => return vec![Part::Expr(guard), Part::Expr(value)],
        };
        let mut operands = tree::children(expr);
        match &expr.kind {
            And(Junction { items, bulleted: false }) => return split_chain(ExprKind::And, items),
            Or(Junction { items, bulleted: false }) => return split_chain(ExprKind::Or, items),
            Case { arms, other } => {
                let arms = arms.iter().map(|(guard, value)| Part::Arm(guard, value));
                return arms.chain(other.as_deref().map(|value| Part::Arm(value, value))).collect();
            }
            Except(base, updates) => {
                operands = [&**base].into_iter().chain(updates.iter().map(|u| &u.value)).collect()
            }
            Let(units, _) => self.let_units(units),
            _ if binder_parts(expr).is_some() => operands.truncate(operands.len() - 1),
            _ => {}
        }
        operands.into_iter().map(Part::Expr).collect()
    }
}

fn split_chain(kind: fn(Vec<ExprId>) -> ExprKind, items: &[ast::Expr]) -> Vec<Part<'_>> {
    match items {
        [start @ .., last] if start.len() > 1 => vec![Part::Chain(kind, start), Part::Expr(last)],
        _ => items.iter().map(Part::Expr).collect(),
    }
}

/// The names that an expression binds, and its body.
fn binder_parts(expr: &ast::Expr) -> Option<(Vec<&Name>, &ast::Expr)> {
    use ast::ExprKind::*;
    match &expr.kind {
        Quantified(_, bounds, body) | SetMap(bounds, body) | Function(bounds, body) => {
            Some((bounds.iter().flat_map(tree::bound_names).collect(), body))
        }
        Choose(bound, body) | Filter(bound, body) => {
            Some((tree::bound_names(bound).iter().collect(), body))
        }
        Lambda(names, body) => Some((names.iter().collect(), body)),
        _ => None,
    }
}

/// The label's parameters and body. `lets` gets the definitions around it, innermost first.
fn find_label<'a>(
    expr: &'a ast::Expr,
    label: &str,
    lets: &mut Vec<&'a [Unit]>,
) -> Option<(&'a [Name], &'a ast::Expr)> {
    if let ast::ExprKind::Label { name, params, body } = &expr.kind {
        return (name.text == label).then_some((params, body));
    }
    let found =
        tree::children(expr).into_iter().find_map(|child| find_label(child, label, lets))?;
    if let ast::ExprKind::Let(units, _) = &expr.kind {
        lets.push(units);
    }
    Some(found)
}
