//! Textual substitution of a call's arguments for the parameters.

use interleave_syntax::ast::Name;
use interleave_syntax::{Diagnostic, Span};

use crate::{Expr, MAX_NESTING, Piece, TranslateResult};

/// Expansion may make this many tokens and statements. Calls can double their size at every level.
pub const MAX_EXPANSION: usize = 500_000;

pub struct Substitution<'a> {
    /// This names what is called, such as "macro", in messages.
    pub kind: &'static str,
    pub params: &'a [Name],
    pub arguments: &'a [Expr],
    pub call: Span,
}

impl Substitution<'_> {
    fn argument(&self, name: &Name) -> Option<&Expr> {
        self.arguments.get(self.params.iter().position(|param| param.text == name.text)?)
    }

    /// Adds the tokens to `expansion_size`, and returns false if the result is too large or too
    /// deep.
    pub fn apply(&self, expr: &mut Expr, expansion_size: &mut usize) -> bool {
        expr.for_each_leaf(&mut |piece| {
            *expansion_size += 1;
            if let Piece::Name(name) = piece
                && let Some(argument) =
                    self.argument(name).filter(|_| *expansion_size <= MAX_EXPANSION)
            {
                *expansion_size += argument.all_pieces().count();
                *piece = Piece::Argument(argument.clone(), name.span);
            }
        });
        *expansion_size <= MAX_EXPANSION && expr.all_pieces().all(|(_, depth)| depth <= MAX_NESTING)
    }

    /// Turns an assignment to a parameter into an assignment to its argument.
    pub fn retarget(&self, variable: &mut Name, path: &mut Expr) -> TranslateResult<()> {
        let Some(argument) = self.argument(variable) else { return Ok(()) };
        let Some((target, start)) = argument.as_target() else {
            let error = Diagnostic::error(
                argument.span.unwrap_or(self.call),
                "this argument must be a variable",
            );
            return Err(error
                .with_related(variable.span, format!("the {} assigns to it here", self.kind))
                .into());
        };
        *variable = target;
        path.pieces.splice(0..0, start);
        Ok(())
    }
}

pub fn check_arguments(
    call: &Name,
    definition: &Name,
    wanted: usize,
    given: usize,
) -> TranslateResult<()> {
    if wanted == given {
        return Ok(());
    }
    let plural = if wanted == 1 { "" } else { "s" };
    let error = Diagnostic::error(
        call.span,
        format!("`{}` takes {wanted} argument{plural}, not {given}", call.text),
    );
    Err(error.with_related(definition.span, "it is defined here").into())
}
