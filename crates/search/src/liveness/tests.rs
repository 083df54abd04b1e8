//! Random small graphs with fairness, against trying every short lasso.

use fastrand::Rng;
use interleave_eval::{Fairness, Formula};

use super::{Graph, Verdict, find_violation};

/// Atoms 0 and 1 are about states. Action `a` has the atoms `2 + 2a` for enabled and `3 + 2a` for taken.
const ACTIONS: usize = 2;
const LONGEST_LASSO: usize = 7;

fn random_graph(random: &mut Rng) -> Graph {
    let (size, mut graph) = (random.u32(1..=4), Graph::new(1));
    graph.initial = random.u32(1..=size.min(2));
    for source in 0..size {
        let edges: Vec<(u32, usize)> = (0..random.u32(0..=2))
            .map(|_| (random.u32(..size), random.usize(..=ACTIONS)))
            .collect();
        let edges: Vec<_> = edges.into_iter().filter(|&(target, _)| target != source).collect();
        let bit = |action: usize, offset: usize| {
            if action < ACTIONS { 1 << (2 * action + offset) } else { 0 }
        };
        let shared =
            edges.iter().fold(random.u64(..4), |letter, &(_, action)| letter | bit(action, 2));
        graph.add_edge(source, source, &[shared]);
        edges.iter().for_each(|&(target, action)| {
            graph.add_edge(source, target, &[shared | bit(action, 3)])
        });
    }
    graph
}

fn random_fairness(random: &mut Rng) -> Formula {
    let action = random.usize(..ACTIONS);
    Formula::Fair(Fairness {
        strong: random.bool(),
        enabled: 2 + 2 * action,
        taken: 3 + 2 * action,
    })
}

fn random_formula(random: &mut Rng, depth: u32) -> Formula {
    let choice = if depth == 0 { 0 } else { random.u32(..10) };
    let mut inner = || random_formula(random, depth.saturating_sub(1));
    match choice {
        0 => Formula::Atom([0, 1, 0, 1, 3][random.usize(..5)]),
        1 => inner().negated(),
        2 => Formula::And(vec![inner(), inner()]),
        3 => Formula::Or(vec![inner(), inner()]),
        4..=5 => Formula::Always(Box::new(inner())),
        6..=8 => Formula::Eventually(Box::new(inner())),
        _ => random_fairness(random),
    }
}

fn holds(formula: &Formula, letters: &[u64], start: usize, at: usize) -> bool {
    let mut future = at.min(start)..letters.len();
    let in_loop =
        |atom: usize| letters[start..].iter().filter(|&letter| letter >> atom & 1 == 1).count();
    match formula {
        Formula::Atom(atom) => letters[at] >> atom & 1 == 1,
        Formula::Not(inner) => !holds(inner, letters, start, at),
        Formula::And(parts) => parts.iter().all(|part| holds(part, letters, start, at)),
        Formula::Or(parts) => parts.iter().any(|part| holds(part, letters, start, at)),
        Formula::Always(inner) => future.all(|at| holds(inner, letters, start, at)),
        Formula::Eventually(inner) => future.any(|at| holds(inner, letters, start, at)),
        Formula::Fair(Fairness { strong: true, enabled, taken }) => {
            in_loop(*taken) > 0 || in_loop(*enabled) == 0
        }
        Formula::Fair(Fairness { enabled, taken, .. }) => {
            in_loop(*taken) > 0 || in_loop(*enabled) < letters.len() - start
        }
    }
}

fn has_lasso(
    graph: &Graph,
    wanted: &Formula,
    states: &mut Vec<u32>,
    letters: &mut Vec<u64>,
) -> bool {
    graph.edges(states[states.len() - 1]).iter().any(|&(target, letter)| {
        letters.push(graph.letter(letter)[0]);
        let closes = (0..states.len())
            .any(|start| states[start] == target && holds(wanted, letters, start, 0));
        states.push(target);
        let found =
            closes || (letters.len() < LONGEST_LASSO && has_lasso(graph, wanted, states, letters));
        states.pop();
        letters.pop();
        found
    })
}

#[test]
fn agrees_with_trying_every_short_lasso() {
    let (mut passes, mut violations) = (0, 0);
    for seed in 0..4_000 {
        let random = &mut Rng::with_seed(seed);
        let graph = random_graph(random);
        let fairness: Vec<Formula> =
            (0..random.u32(..3)).map(|_| random_fairness(random)).collect();
        let property = random_formula(random, 4);
        let wanted = Formula::And([fairness.clone(), vec![property.clone().negated()]].concat());
        match find_violation(&graph, &fairness, &property, u64::MAX) {
            Verdict::Violated(lasso) => {
                let steps = &lasso.steps;
                assert!(steps[0].0 < graph.initial, "seed {seed}");
                for (at, &(state, letter)) in steps.iter().enumerate() {
                    let target = steps.get(at + 1).unwrap_or(&steps[lasso.loop_start]).0;
                    assert!(graph.edges(state).contains(&(target, letter)), "seed {seed}");
                }
                let letters: Vec<u64> =
                    steps.iter().map(|&(_, letter)| graph.letter(letter)[0]).collect();
                assert!(holds(&wanted, &letters, lasso.loop_start, 0), "seed {seed}");
                violations += 1;
            }
            Verdict::Holds => {
                let missed = (0..graph.initial)
                    .any(|state| has_lasso(&graph, &wanted, &mut vec![state], &mut Vec::new()));
                assert!(!missed, "seed {seed}: a false pass for {property:?}");
                passes += 1;
            }
            Verdict::TooLarge => panic!("seed {seed} was given up"),
        }
    }
    assert!(passes > 1_000 && violations > 1_000, "{passes} passes and {violations} violations");
}
