//! The liveness check on random small graphs, compared with trying every short lasso.

use std::task::Poll;

use fastrand::Rng;
use interleave_eval::{Fairness, Formula};

use super::graph::StateEdge;
use super::{Budget, LivenessCheck, LivenessProblem, StateGraph, Verdict, Violation};

/// Atoms 0 and 1 are about states. Action `a` has the atoms `2 + 2a` for enabled and `3 + 2a` for
/// taken. A step may also belong to none of the actions.
const ACTIONS: usize = 2;
const LONGEST_LASSO: usize = 7;
const SEEDS: u64 = 4_000;

fn random_graph(random: &mut Rng) -> StateGraph {
    let size = random.u32(1..=4);
    let mut graph = StateGraph::new(1);
    graph.initial_states = random.u32(1..=size.min(2));
    let bit = |action: usize, offset: usize| {
        if action < ACTIONS { 1 << (2 * action + offset) } else { 0 }
    };
    for source in 0..size {
        let mut edges: Vec<(u32, usize)> = (0..random.u32(0..=2))
            .map(|_| (random.u32(..size), random.usize(..=ACTIONS)))
            .collect();
        edges.retain(|&(target, _)| target != source);
        let mut state_atoms = random.u64(..4);
        for &(_, action) in &edges {
            state_atoms |= bit(action, 2);
        }
        graph.add_edge(source, source, &[state_atoms]);
        for (target, action) in edges {
            graph.add_edge(source, target, &[state_atoms | bit(action, 3)]);
        }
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

fn random_case(seed: u64) -> (StateGraph, LivenessProblem) {
    let random = &mut Rng::with_seed(seed);
    let graph = random_graph(random);
    let fairness = (0..random.u32(..3)).map(|_| random_fairness(random)).collect();
    let properties = vec![random_formula(random, 4)];
    (
        graph,
        LivenessProblem {
            fairness,
            properties,
            partial_atoms: Vec::new(),
            is_machine_closed: true,
        },
    )
}

/// Returns the formula that a fair violation satisfies.
fn fair_violation(problem: &LivenessProblem) -> Formula {
    let mut conjuncts = problem.fairness.clone();
    conjuncts.push(problem.properties[0].clone().negated());
    Formula::And(conjuncts)
}

/// Evaluates the formula at position `at` of a lasso whose loop begins at `start`.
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

/// Whether the path extends to a short lasso that satisfies `wanted`.
fn has_lasso(
    graph: &StateGraph,
    wanted: &Formula,
    states: &mut Vec<u32>,
    letters: &mut Vec<u64>,
) -> bool {
    graph.edges(states[states.len() - 1]).iter().any(|&StateEdge { target, letter }| {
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

/// Checks that the violation is a behaviour of the graph that violates the property.
fn assert_is_real(graph: &StateGraph, problem: &LivenessProblem, found: &Violation, seed: u64) {
    let states = &found.states;
    let letters: Vec<u64> = found.letters.iter().map(|letter| letter[0]).collect();
    let loop_start = found.loop_start.unwrap_or(states.len() - 1);
    assert!(states[0] < graph.initial_states, "seed {seed}");
    for (at, &state) in states.iter().enumerate() {
        let target = *states.get(at + 1).unwrap_or(&states[loop_start]);
        let is_step =
            |edge: &StateEdge| edge.target == target && graph.letter(edge.letter) == [letters[at]];
        assert!(graph.edges(state).iter().any(is_step), "seed {seed}");
    }
    if found.loop_start.is_some() {
        assert!(holds(&fair_violation(problem), &letters, loop_start, 0), "seed {seed}");
        return;
    }
    for next in 0..1 << (2 + 2 * ACTIONS) {
        let continued = [&letters[..], &[next]].concat();
        assert!(!holds(&problem.properties[0], &continued, letters.len(), 0), "seed {seed}");
    }
}

/// Returns the verdict, and how often the check paused.
fn check_in_slices(
    graph: &StateGraph,
    problem: &LivenessProblem,
    state_count: usize,
) -> (Verdict, usize) {
    let mut check = LivenessCheck::new(state_count, u64::MAX);
    let mut pauses = 0;
    loop {
        match check.poll(problem, graph, &mut Budget::new(0)) {
            Poll::Ready(verdict) => return (verdict, pauses),
            Poll::Pending => pauses += 1,
        }
    }
}

#[test]
fn agrees_with_trying_every_short_lasso() {
    let mut passes = 0;
    for seed in 0..SEEDS {
        let (graph, problem) = random_case(seed);
        match LivenessCheck::run(&problem, &graph, u64::MAX) {
            Verdict::Violated(violation) => {
                assert!(violation.loop_start.is_some(), "seed {seed}: a whole graph has a lasso");
                assert_is_real(&graph, &problem, &violation, seed);
            }
            Verdict::Holds => {
                let wanted = fair_violation(&problem);
                let is_missed = (0..graph.initial_states)
                    .any(|state| has_lasso(&graph, &wanted, &mut vec![state], &mut Vec::new()));
                assert!(!is_missed, "seed {seed}: a false pass for {:?}", problem.properties);
                passes += 1;
            }
            Verdict::TooLarge => panic!("seed {seed} was given up"),
        }
    }
    assert!((1_000..SEEDS - 1_000).contains(&passes), "{passes} passes");
}

#[test]
fn pausing_changes_no_result() {
    let mut all_pauses = 0;
    for seed in 0..SEEDS {
        let (graph, problem) = random_case(seed);
        let (verdict, pauses) = check_in_slices(&graph, &problem, graph.expanded_states());
        assert_eq!(verdict, LivenessCheck::run(&problem, &graph, u64::MAX), "seed {seed}");
        all_pauses += pauses;
    }
    assert!(all_pauses > 5 * SEEDS as usize, "{all_pauses} pauses");
}

#[test]
fn a_violation_in_a_part_of_the_graph_is_one_in_the_whole() {
    let mut lassos = 0;
    let mut bad_prefixes = 0;
    for seed in 0..SEEDS {
        let (graph, problem) = random_case(seed);
        for state_count in 0..graph.expanded_states() {
            let (Verdict::Violated(violation), _) = check_in_slices(&graph, &problem, state_count)
            else {
                continue;
            };
            assert_is_real(&graph, &problem, &violation, seed);
            assert_ne!(LivenessCheck::run(&problem, &graph, u64::MAX), Verdict::Holds, "{seed}");
            if violation.loop_start.is_some() { lassos += 1 } else { bad_prefixes += 1 }
        }
    }
    assert!(lassos > 500 && bad_prefixes > 20, "{lassos} lassos, {bad_prefixes} bad prefixes");
}
