//! Computes the operators for which TLC uses double precision, whose rounding shows in the answer.

use std::f64::consts::PI;

use crate::fault::{EvalResult, Fault};
use crate::machine::Machine;
use crate::values::{Kind, Value};

impl Machine {
    /// Returns the coordinates of node `n` of `count` on a circle, truncated towards zero.
    pub(super) fn ring_point(&mut self, arguments: [Value; 5]) -> EvalResult<Value> {
        let mut numbers = [0.0; 5];
        for (number, argument) in numbers.iter_mut().zip(arguments) {
            *number = f64::from(self.int(argument)?);
        }
        let [x, y, radius, n, count] = numbers;
        let angle = (2.0 * PI / count) * n;
        let x = self.heap.int((x + radius * angle.cos()) as i32);
        let y = self.heap.int((y + radius * angle.sin()) as i32);
        Ok(self.heap.make(Kind::Tuple, &[x, y]))
    }

    /// Returns whether Pearson's chi-squared test leaves the fit unrejected at the level `alpha`.
    pub(super) fn chi_square(
        &mut self,
        expected: Value,
        observed: Value,
        alpha: Value,
    ) -> EvalResult<Value> {
        let expected = self.counts(expected)?;
        let observed = self.counts(observed)?;
        let level = if alpha.is_string() { decimal_fraction(self.heap.text(alpha)) } else { None };
        let Some(level) = level.filter(|&level| level > 0.0 && level <= 0.5) else {
            return self.expected("a string with a decimal above 0 and up to 0.5", alpha);
        };
        let are_counts =
            expected.iter().all(|&count| count > 0.0) && observed.iter().all(|&count| count >= 0.0);
        if expected.len() < 2 || expected.len() != observed.len() || !are_counts {
            let needs = "`ChiSquare` needs two equally long lists of two or more counts, the \
                expected ones above 0";
            return self.fail(Fault::new(needs));
        }
        let scale = observed.iter().sum::<f64>() / expected.iter().sum::<f64>();
        let mut statistic = 0.0;
        for (expected, observed) in expected.iter().zip(&observed) {
            let deviation = observed - scale * expected;
            statistic += deviation * deviation / (scale * expected);
        }
        let is_rejected = p_value(statistic, expected.len() - 1) < level;
        Ok(Value::bool(!is_rejected))
    }

    fn counts(&mut self, sequence: Value) -> EvalResult<Vec<f64>> {
        let items = self.sequence(sequence)?.to_vec();
        items.into_iter().map(|item| self.int(item).map(f64::from)).collect()
    }
}

/// Reads `0.05` or `.05`. The standard parser would add its tables to the first load.
fn decimal_fraction(text: &str) -> Option<f64> {
    let digits = text.trim_start_matches('0').strip_prefix('.')?;
    let mut fraction = 0.0;
    for digit in digits.chars().rev() {
        fraction = (fraction + f64::from(digit.to_digit(10)?)) / 10.0;
    }
    Some(fraction)
}

/// Returns the chance that a chi-squared variable exceeds `statistic`.
///
/// With `a` half the degrees of freedom and `x` half the statistic, that is one minus the
/// regularised lower incomplete gamma function: the sum of `x^s e^-x / Γ(s + 1)` over
/// `s = a, a + 1, ...`.
fn p_value(statistic: f64, degrees_of_freedom: usize) -> f64 {
    let a = degrees_of_freedom as f64 / 2.0;
    let x = statistic / 2.0;
    // The terms are a bell around `s = x`, of which nothing is left this far from its middle.
    let reach = 40.0 * x.sqrt() + 40.0;
    if x - reach > a {
        return 0.0;
    }
    let mut s = a.fract();
    let mut log_gamma = if s == 0.0 { 0.0 } else { (PI.sqrt() / 2.0).ln() };
    let mut sum = 0.0;
    while s < x + reach {
        if s >= a {
            sum += (s * x.ln() - x - log_gamma).exp();
        }
        s += 1.0;
        log_gamma += s.ln();
    }
    1.0 - sum
}
