//! Chooses the lines of an algorithm to show, which are the passages around the labels that a trace
//! visits.

use std::collections::BTreeSet;

/// A passage reaches at most this many lines from a label.
const WINDOW: usize = 10;

/// Lines count from 0.
pub(super) fn visible_lines(lines: &[&str], visited: &BTreeSet<usize>) -> Vec<usize> {
    let mut shown = BTreeSet::new();
    for &label in visited.range(..lines.len()) {
        shown.insert(label);
        let above = (label.saturating_sub(WINDOW)..=label)
            .rev()
            .take_while(|&line| line == label || !is_boundary(lines[line]));
        for line in above {
            shown.insert(line);
            if is_heading(lines[line]) {
                break;
            }
        }
        let below = (label + 1..lines.len()).take(WINDOW);
        shown.extend(
            below.take_while(|&line| !is_boundary(lines[line]) && !is_heading(lines[line])),
        );
    }
    shown.into_iter().collect()
}

fn is_heading(line: &str) -> bool {
    matches!(
        line.trim_start().split(|c: char| !c.is_alphanumeric()).next(),
        Some("fair" | "process" | "procedure" | "fragment")
    )
}

/// A passage ends at a blank line, and at either end of the algorithm.
fn is_boundary(line: &str) -> bool {
    line.trim().is_empty()
        || line.contains("--algorithm")
        || line.contains("--fair")
        || line.contains("--outline")
        || line.contains("end algorithm")
        || line.matches("*)").count() > line.matches("(*").count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_passage_runs_from_its_heading_to_the_next() {
        let lines = [
            "(* --algorithm A { variables x = 0;",
            "process (p = 1) {",
            "  a: x := 1; (* why *)",
            "  b: x := 2 }",
            "fair process (q = 2) {",
            "  c: x := 3 }",
            "} *)",
        ];
        assert_eq!(visible_lines(&lines, &[3].into()), [1, 2, 3]);
        assert_eq!(visible_lines(&lines, &[5, 99].into()), [4, 5]);
    }
}
