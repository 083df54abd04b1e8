//! Named pieces of annotated program. A call stands for the piece itself, with the arguments put in.

use interleave_codegen::{
    Expr, MAX_EXPANSION, MAX_NESTING, Substitution, TranslateResult, check_arguments, fail,
};
use interleave_syntax::Span;
use interleave_syntax::ast::Name;

use crate::ast::{Block, Formula, Item, Kind};

struct Fragment {
    name: Name,
    params: Vec<Name>,
    body: Block,
}

/// Those defined so far. Each can use only earlier ones, so none is recursive.
#[derive(Default)]
pub(crate) struct Fragments {
    all: Vec<Fragment>,
    made: usize,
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

    /// The number of the fragment with this name.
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
        found.map_or_else(
            || fail(name.span, format!("`{}` is no statement and no fragment", name.text), help),
            Ok,
        )
    }

    /// What the call stands for, at this depth of statements.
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
        Expansion { substitution, name: &name.text, made: &mut self.made }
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
    made: &'a mut usize,
}

impl Expansion<'_> {
    fn block(&mut self, block: &mut Block, depth: usize) -> TranslateResult<()> {
        for item in block {
            // Items are larger than words.
            *self.made += 16;
            if depth > MAX_NESTING || *self.made > MAX_EXPANSION {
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

    fn statement(&mut self, kind: &mut Kind, depth: usize) -> TranslateResult<()> {
        match kind {
            Kind::Skip => Ok(()),
            Kind::Assign { variable, path, value } => {
                self.exprs([&mut *path, value])?;
                self.substitution.retarget(variable, path)
            }
            Kind::If(test, yes, no) => {
                self.exprs([test])?;
                self.block(yes, depth).and_then(|()| self.block(no, depth))
            }
            Kind::While(test, invariant, body) => {
                self.exprs([test])?;
                invariant.iter_mut().try_for_each(|invariant| self.formula(invariant))?;
                self.block(body, depth)
            }
            Kind::Region(guard, body) => self.exprs(guard).and_then(|()| self.block(body, depth)),
            Kind::Cobegin(components, _) => components.iter_mut().try_for_each(|component| {
                self.exprs(component.scheme.as_mut().map(|(_, set)| set))?;
                self.block(&mut component.body, depth)
            }),
        }
    }

    fn formula(&mut self, formula: &mut Formula) -> TranslateResult<()> {
        formula.tree.take_if(|_| !self.substitution.params.is_empty());
        self.exprs([&mut formula.expr])
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e mut Expr>) -> TranslateResult<()> {
        let fits = exprs.into_iter().all(|expr| self.substitution.apply(expr, self.made));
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
