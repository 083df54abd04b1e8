//! A guess at why a search does not end: which variables grow along its deepest path.

use super::Bfs;

/// A shorter path says too little.
const SHORTEST_PATH: u32 = 9;
const SAMPLES: u32 = 5;

impl Bfs {
    /// Samples the path to the newest state at even distances, and returns the variables that are
    /// larger in each sample than in the one before.
    pub(crate) fn growing_variables(&mut self) -> Vec<String> {
        let depth = self.counts().depth;
        if depth < SHORTEST_PATH {
            return Vec::new();
        }
        let mut number = self.store.rows.len() as u32 - 1;
        let mut newest_first = Vec::new();
        for _ in 0..SAMPLES {
            let Some(sample) = self.magnitudes(number) else { return Vec::new() };
            newest_first.push(sample);
            number = self.ancestor(number, (depth - 1) / (SAMPLES - 1));
        }
        let mut growing = Vec::new();
        for (variable, (name, _)) in newest_first[0].iter().enumerate() {
            if newest_first.windows(2).all(|pair| pair[0][variable].1 > pair[1][variable].1) {
                growing.push(name.clone());
            }
        }
        growing
    }

    /// Returns each variable's name, with a measure of its value's size.
    fn magnitudes(&mut self, number: u32) -> Option<Vec<(String, impl PartialOrd + use<>)>> {
        let expander = &mut self.expanders[0];
        let state = expander.state(&self.store, number).ok()?;
        let evaluator = &mut expander.checker.evaluator;
        evaluator.load(&state);
        let variables = evaluator.describer().variables().into_iter();
        Some(variables.map(|(name, value)| (name, evaluator.values().magnitude(value))).collect())
    }

    fn ancestor(&self, mut number: u32, generations: u32) -> u32 {
        let layout = self.expanders[0].layout;
        let mut row = vec![0; layout.width()];
        for _ in 0..generations {
            self.store.rows.read(number as usize, &mut row);
            number = layout.parent(&row).unwrap_or(number);
        }
        number
    }
}
