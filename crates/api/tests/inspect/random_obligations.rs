//! Compares random obligations with a search that starts in every state of the ranges and takes
//! one step.

use fastrand::Rng;
use interleave_api::{Status, Verdict};

use crate::{check, inspect, named, project};

pub(crate) fn pick(random: &mut Rng, choices: &[&str]) -> String {
    choices[random.usize(..choices.len())].into()
}

fn number(random: &mut Rng) -> String {
    pick(
        random,
        &["0", "1", "2", "x", "y", "f[0]", "f[1]", "f[x % 2]", "Len(q)", "((x + f[1]) % 3)"],
    )
}

fn predicate(random: &mut Rng, depth: u32) -> String {
    let (a, b) = (number(random), number(random));
    match random.u32(..if depth == 0 { 5 } else { 9 }) {
        0..=2 => format!("({a} {} {b})", pick(random, &["=", "#", "<", "<="])),
        3 => format!("({a} \\in s)"),
        4 => format!("(q # <<>> => Head(q) <= {a})"),
        5 => format!(
            "(\\A i{depth} \\in 0..1 : f[i{depth}] # {a} \\/ {})",
            predicate(random, depth - 1)
        ),
        _ => format!(
            "({} {} {})",
            predicate(random, depth - 1),
            pick(random, &["/\\", "\\/", "=>"]),
            predicate(random, depth - 1)
        ),
    }
}

fn action(random: &mut Rng) -> String {
    let n = number(random);
    let guard = predicate(random, 1);
    let changes = [
        ("x", pick(random, &["x' = (x + 1) % 3", "x' \\in 0..1", &format!("x' = {n}")])),
        ("y", format!("y' = IF {} THEN y ELSE {n}", predicate(random, 0))),
        (
            "f",
            pick(
                random,
                &[
                    &format!("f' = [f EXCEPT ![y % 2] = {n}]"),
                    "f' = [i \\in 0..1 |-> f[1 - i]]",
                    "f' = [f EXCEPT ![0] = @ + 1]",
                ],
            ),
        ),
        ("s", pick(random, &[&format!("s' = s \\cup {{{n}}}"), "\\E e \\in s : s' = s \\ {e}"])),
        ("q", pick(random, &["q' = Append(q, x % 2)", "q # <<>> /\\ q' = Tail(q)"])),
    ];
    let effects = changes.map(|(variable, change)| {
        if random.u32(..3) == 0 { format!("({change})") } else { format!("UNCHANGED {variable}") }
    });
    format!("{guard} /\\ {}", effects.join(" /\\ "))
}

#[test]
fn agrees_with_going_through_every_state() {
    let mut seen = [0; 3];
    let mut unlisted = 0;
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        let (p, q, a) = (predicate(random, 2), predicate(random, 2), action(random));
        let body = format!(
            "VARIABLES x, y, f, s, q
TypeOK == x \\in 0..2 /\\ y \\in 0..1 /\\ f \\in [0..1 -> 0..2] /\\ s \\subseteq 0..1 /\\ q \\in {{<<>>, <<0>>, <<1>>, <<1, 0>>}}
P == {p}\nQ == {q}\nA == {a}\nInit == TypeOK /\\ P /\\ Q\nNext == A\nStart == FALSE /\\ x' = x
Keeps == [][P']_<<x, y, f, s, q>>"
        );
        let report =
            check(&project(&body, "PROPERTY Keeps ACTION_CONSTRAINT Start CHECK_DEADLOCK FALSE"));
        let expected = match report.verdict {
            Verdict::Property => Status::Refuted,
            Verdict::Ok if report.coverage[1..].iter().all(|action| action.generated == 0) => {
                Status::Vacuous
            }
            Verdict::Ok => Status::Holds,
            _ => panic!("seed {seed}: {report:?}"),
        };
        seen[expected as usize] += 1;
        // With a wide range that the invariant reads, its states are not enumerated in advance, and
        // the constraint solver runs for each goal.
        let wide = body
            .replace("VARIABLES", "VARIABLES w,")
            .replace("TypeOK == ", "TypeOK == w \\in [1..2 -> 1..3000] /\\ ");
        let wide = wide
            .replace("Init == TypeOK", "Init == FALSE /\\ TypeOK")
            .replace("A == ", "A == UNCHANGED w /\\ ");
        for (body, also, budget) in [(body, "TRUE", 1 << 30), (wide, "w[1] <= w[2]", 400_000)] {
            let findings = inspect(&project(&body, ""), |inquiry| {
                inquiry.inductive = Some(format!("P /\\ Q /\\ {also}"));
                inquiry.budget = budget;
            });
            assert_eq!(named(&findings, "A preserves P").status, expected, "seed {seed}:\n{body}");
            match findings.states_in_invariant {
                None => unlisted += 1,
                Some(count) => {
                    assert!(expected == Status::Refuted || count == report.distinct, "seed {seed}")
                }
            }
        }
    }
    assert!(unlisted > 100, "{unlisted}");
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}
