//! Guessing why a search does not end.

use crate::expander::{Expander, Store};

/// Shorter paths say too little.
const SHORTEST_PATH: u32 = 9;

/// The variables that are larger at each quarter of the path to the deepest state than at the one before.
pub(crate) fn growing_variables(
    expander: &mut Expander,
    store: &Store,
    depth: u32,
) -> Option<Vec<String>> {
    let mut number = (store.rows.len() as u32).checked_sub(1).filter(|_| depth >= SHORTEST_PATH)?;
    let (mut samples, mut row) = (Vec::new(), vec![0; expander.columns.width()]);
    for _ in 0..=4 {
        let (state, evaluator) =
            (expander.state(store, number).ok()?.0, &mut expander.examiner.evaluator);
        evaluator.load(&state);
        let variables = evaluator.variables().into_iter();
        samples.push(
            variables.map(|(name, value)| (name, evaluator.magnitude(value))).collect::<Vec<_>>(),
        );
        for _ in 0..(depth - 1) / 4 {
            store.rows.read(number as usize, &mut row);
            number = row[expander.columns.parent].saturating_sub(1);
        }
    }
    let grows = |&var: &usize| samples.windows(2).all(|pair| pair[0][var].1 > pair[1][var].1);
    Some((0..samples[0].len()).filter(grows).map(|var| samples[0][var].0.clone()).collect())
}
