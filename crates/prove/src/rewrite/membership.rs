//! What it means to be an element of a set that is given by a constructor. Each rule is the
//! constructor's definition in "Specifying Systems", sections 16.1.6 to 16.1.9 and 18.4.

use interleave_model::Builtin;

use crate::term::{Op, Term, Terms};

/// Returns a formula equivalent to `element \in set`, if the set's form says anything.
pub(crate) fn unfold_membership(terms: &mut Terms, element: Term, set: Term) -> Option<Term> {
    let args = terms.args(set);
    let within = |terms: &mut Terms, index: usize| terms.member(element, args[index]);
    Some(match terms.op(set) {
        Op::Set => {
            let equations: Vec<_> = args.iter().map(|&item| terms.equal(element, item)).collect();
            terms.or(&equations)
        }
        Op::Builtin(Builtin::BooleanSet) => {
            let values = [terms.truth(true), terms.truth(false)];
            let booleans = terms.make(Op::Set, &values);
            if terms.is_boolean(element) { values[0] } else { terms.member(element, booleans) }
        }
        Op::Builtin(Builtin::StringSet) if matches!(terms.op(element), Op::Str(_)) => {
            terms.truth(true)
        }
        Op::Builtin(Builtin::Cup) => {
            let sides = [within(terms, 0), within(terms, 1)];
            terms.or(&sides)
        }
        Op::Builtin(Builtin::Cap) => {
            let sides = [within(terms, 0), within(terms, 1)];
            terms.and(&sides)
        }
        Op::Builtin(Builtin::SetMinus) => {
            let removed = within(terms, 1);
            let sides = [within(terms, 0), terms.not(removed)];
            terms.and(&sides)
        }
        Op::If => {
            let branches = [args[0], within(terms, 1), within(terms, 2)];
            terms.make(Op::If, &branches)
        }
        Op::Filter => {
            let sides = [within(terms, 0), terms.instantiate(args[1], &[element])];
            terms.and(&sides)
        }
        Op::SetMap => {
            let (variables, image) = terms.open(args[args.len() - 1]);
            let mut formula = terms.equal(element, image);
            for (&variable, &set) in variables.iter().zip(args.iter()).rev() {
                let bound = terms.member(variable, set);
                let body = terms.and(&[bound, formula]);
                formula = terms.bind(Op::Exists, variable, body);
            }
            formula
        }
        Op::Builtin(Builtin::BigUnion) => {
            let part = terms.fresh("part");
            let sides = [terms.member(part, args[0]), terms.member(element, part)];
            let body = terms.and(&sides);
            terms.bind(Op::Exists, part, body)
        }
        Op::Product => {
            let keys: Vec<_> = (1..).take(args.len()).map(|index| terms.int(index)).collect();
            let parts: Vec<_> = keys.iter().map(|&key| terms.apply(element, key)).collect();
            let tuple = terms.make(Op::Tuple, &parts);
            componentwise(terms, element, tuple, parts.into_iter().zip(args.iter().copied()))
        }
        Op::RecordSet => {
            let mut fields = args.to_vec();
            for field in fields.chunks_mut(2) {
                field[1] = terms.apply(element, field[0]);
            }
            let record = terms.make(Op::Record, &fields);
            let pairs = fields.iter().copied().zip(args.iter().copied());
            componentwise(terms, element, record, pairs.skip(1).step_by(2))
        }
        _ => return None,
    })
}

/// Says that the element is the tuple or record of its own components, each of which is in its set.
fn componentwise(
    terms: &mut Terms,
    element: Term,
    rebuilt: Term,
    components: impl Iterator<Item = (Term, Term)>,
) -> Term {
    let mut conjuncts = vec![terms.equal(element, rebuilt)];
    conjuncts.extend(components.map(|(component, set)| terms.member(component, set)));
    terms.and(&conjuncts)
}
