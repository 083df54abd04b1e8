//! Rejects what the grammar allows but the proof methods do not.

use interleave_codegen::{Expr, Piece, TranslateResult, fail};
use interleave_syntax::Span;

use crate::ast::{Block, Item, Statement, StatementKind};

/// Each loop in an atomic region is unrolled, so nested ones multiply.
const MAX_LOOP_NESTING: usize = 2;

/// Checks that the body of an atomic region never waits and cannot be interrupted. `loops` counts
/// the loops of the region that enclose the block.
pub(crate) fn check_atomic(block: &Block, loops: usize) -> TranslateResult<()> {
    block.iter().try_for_each(|item| {
        let Statement { kind, span, label, .. } = match item {
            Item::Assertion(assertion) => return forbid_pc(&assertion.expr),
            Item::Rely(clause) | Item::Guarantee(clause) => return misplaced_clause(clause.span),
            Item::Statement(statement) => statement,
        };
        let rule = "an atomic region is one step, in which no other component runs";
        if let Some(label) = label {
            return fail(label.span, "a label cannot stand inside an atomic region", rule);
        }
        let (exprs, loops) = match kind {
            StatementKind::Skip | StatementKind::Region(None, _) => (Vec::new(), loops),
            StatementKind::Assign { path, value, .. } => (vec![path, value], loops),
            StatementKind::If(test, ..) => (vec![test], loops),
            StatementKind::While(test, invariant, _) if loops < MAX_LOOP_NESTING => (
                invariant.iter().map(|invariant| &invariant.expr).chain([test]).collect(),
                loops + 1,
            ),
            StatementKind::While(..) => {
                let message = format!(
                    "loops inside an atomic region can be nested only {MAX_LOOP_NESTING} deep"
                );
                return fail(*span, message, "let a definition compute what the inner loop does");
            }
            StatementKind::Region(Some(_), _) => {
                let help = format!(
                    "{rule}, so it cannot wait for one: guard the whole with `await b then ... end`"
                );
                return fail(
                    *span,
                    "`await` and `wait` cannot stand inside an atomic region",
                    help,
                );
            }
            StatementKind::Cobegin(..) => {
                return fail(*span, "a `cobegin` cannot stand inside an atomic region", rule);
            }
        };
        exprs.into_iter().try_for_each(forbid_pc)?;
        kind.blocks().into_iter().try_for_each(|block| check_atomic(block, loops))
    })
}

pub(crate) fn misplaced_clause<T>(span: Span) -> TranslateResult<T> {
    let help = "write it at the start of its component, or of the outline";
    fail(span, "`rely` and `guarantee` cannot stand inside a statement", help)
}

/// Rejects any mention of `pc`. Tests change it, and the rules assume that tests cannot interfere.
pub(crate) fn forbid_pc(expr: &Expr) -> TranslateResult<()> {
    let help = "to say where a component stands, let it set an auxiliary variable";
    for (piece, _) in expr.all_pieces() {
        if let Piece::Name(name) = piece
            && name.text == "pc"
        {
            return fail(name.span, "an outline cannot mention `pc`", help);
        }
    }
    Ok(())
}
