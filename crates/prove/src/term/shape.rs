//! Lambda lifting with maximal free expressions (Hughes, 1982).
//!
//! First-order logic has no `{x \in S : f[x] = 1}`. It becomes a function symbol for the *shape*
//! `{x \in _ : _[x] = _}`, applied to `S`, `f` and `1`. Terms of one shape get one symbol, so the
//! solver knows them to be equal when their parameters are.

use interleave_model::Level;

use super::{Op, Term, Terms, Visit};

impl Terms {
    /// Splits a closed term into its shape and its parameters. Of a modal term only constants can
    /// be parameters, since it depends on more than the present value of anything else.
    pub(crate) fn shape(&mut self, term: Term) -> (Term, Vec<Term>) {
        let mut parameters = Vec::new();
        let highest = if self.op(term).is_modal() { Level::Constant } else { Level::Temporal };
        let shape = self.with_holes(term, highest, &mut parameters);
        (shape, parameters)
    }

    fn with_holes(&mut self, term: Term, highest: Level, parameters: &mut Vec<Term>) -> Term {
        let op = self.op(term);
        let mut args = self.args(term).to_vec();
        for (position, arg) in args.iter_mut().enumerate() {
            if matches!(op, Op::Record | Op::RecordSet) && position % 2 == 0 {
                continue;
            }
            let is_value = !matches!(self.op(*arg), Op::Lambda(_));
            *arg = if is_value && self.is_closed(*arg) && self.level(*arg) <= highest {
                parameters.push(*arg);
                self.intern(Op::Hole(parameters.len() as u32 - 1), &[])
            } else {
                self.with_holes(*arg, highest, parameters)
            };
        }
        self.intern(op, &args)
    }

    /// Puts parameters into a shape.
    pub(crate) fn fill(&mut self, shape: Term, parameters: &[Term]) -> Term {
        self.transform(shape, &mut |terms, term, _| match terms.op(term) {
            Op::Hole(index) => Visit::Replace(parameters[index as usize]),
            _ => Visit::Descend,
        })
    }
}
