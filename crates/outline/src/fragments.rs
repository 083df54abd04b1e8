//! Expands fragments, which are macros: a call stands for the body, with the arguments substituted.

use interleave_codegen::{
    Expr, MAX_EXPANSION, MAX_NESTING, Substitution, TranslateResult, check_arguments, fail,
};
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{Block, Formula, Item, StatementKind};

/// An item counts as this many tokens towards the limit on expansion.
const ITEM_SIZE: usize = 16;

struct Fragment {
    name: Name,
    params: Vec<Name>,
    body: Block,
}

/// These are the fragments defined so far. Each can call only earlier ones, so none is recursive.
#[derive(Default)]
pub(crate) struct Fragments {
    all: Vec<Fragment>,
    /// This measures all expansions so far, in tokens.
    expanded_size: usize,
}

impl Fragments {
    pub(crate) fn define(
        &mut self,
        name: Name,
        params: Vec<Name>,
        body: Block,
    ) -> TranslateResult<()> {
        if self.require(&name).is_ok() {
            return fail(
                name.span,
                format!("there are two fragments called `{}`", name.text),
                "rename one",
            );
        }
        self.all.push(Fragment { name, params, body });
        Ok(())
    }

    /// Returns the index of the fragment with this name.
    pub(crate) fn require(&self, name: &Name) -> TranslateResult<usize> {
        let found = self.all.iter().position(|fragment| fragment.name.text == name.text);
        let help = match name.text.to_lowercase() {
            word if word != name.text
                && ["skip", "while", "await", "wait", "atomic", "cobegin"].contains(&&*word) =>
            {
                format!("the keywords of an outline are written in small letters: `{word}`")
            }
            _ => format!(
                "a fragment is defined before its use, as `fragment {} == ... end`",
                name.text
            ),
        };
        match found {
            Some(index) => Ok(index),
            None => {
                fail(name.span, format!("`{}` is no statement and no fragment", name.text), help)
            }
        }
    }

    /// Expands a call that is nested `depth` statements deep.
    pub(crate) fn call(
        &mut self,
        name: &Name,
        arguments: &[Expr],
        label: Option<Name>,
        depth: usize,
    ) -> TranslateResult<Block> {
        let fragment = &self.all[self.require(name)?];
        check_arguments(name, &fragment.name, fragment.params.len(), arguments.len())?;
        let substitution =
            Substitution { kind: "fragment", params: &fragment.params, arguments, call: name.span };
        let mut body = fragment.body.clone();
        Expansion { substitution, name: &name.text, expanded_size: &mut self.expanded_size }
            .block(&mut body, depth)?;
        let first = body
            .iter_mut()
            .find_map(|item| if let Item::Statement(it) = item { Some(it) } else { None });
        if let Some(first) = first.filter(|_| label.is_some()) {
            first.label = label;
        }
        Ok(body)
    }
}

struct Expansion<'a> {
    substitution: Substitution<'a>,
    name: &'a str,
    expanded_size: &'a mut usize,
}

impl Expansion<'_> {
    fn block(&mut self, block: &mut Block, depth: usize) -> TranslateResult<()> {
        for item in block {
            *self.expanded_size += ITEM_SIZE;
            if depth > MAX_NESTING || *self.expanded_size > MAX_EXPANSION {
                return too_large(self.substitution.call);
            }
            match item {
                Item::Assertion(formula) | Item::Rely(formula) | Item::Guarantee(formula) => {
                    self.formula(formula)?
                }
                Item::Statement(statement) => {
                    statement.fragment.get_or_insert_with(|| self.name.into());
                    self.statement(&mut statement.kind, depth + 1)?;
                }
            }
        }
        Ok(())
    }

    fn statement(&mut self, kind: &mut StatementKind, depth: usize) -> TranslateResult<()> {
        match kind {
            StatementKind::Skip => Ok(()),
            StatementKind::Assign { variable, path, value } => {
                self.exprs([&mut *path, value])?;
                self.substitution.retarget(variable, path)
            }
            StatementKind::If(test, yes, no) => {
                self.exprs([test])?;
                self.block(yes, depth)?;
                self.block(no, depth)
            }
            StatementKind::While(test, invariant, body) => {
                self.exprs([test])?;
                if let Some(invariant) = invariant {
                    self.formula(invariant)?;
                }
                self.block(body, depth)
            }
            StatementKind::Region(guard, body) => {
                self.exprs(guard)?;
                self.block(body, depth)
            }
            StatementKind::Cobegin(components, _) => {
                components.iter_mut().try_for_each(|component| {
                    self.exprs(component.scheme.as_mut().map(|(_, set)| set))?;
                    self.block(&mut component.body, depth)
                })
            }
        }
    }

    fn formula(&mut self, formula: &mut Formula) -> TranslateResult<()> {
        if !self.substitution.params.is_empty() {
            formula.tree = None;
        }
        self.exprs([&mut formula.expr])
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e mut Expr>) -> TranslateResult<()> {
        let fits = exprs.into_iter().all(|expr| self.substitution.apply(expr, self.expanded_size));
        if fits { Ok(()) } else { too_large(self.substitution.call) }
    }
}

fn too_large<T>(call: Span) -> TranslateResult<T> {
    fail(
        call,
        "the fragments expand too far",
        "move long expressions into definitions, and call fragments less often",
    )
}
