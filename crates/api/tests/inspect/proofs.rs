//! Tests how `inspect` decides the steps of structured proofs.

use interleave_api::{Findings, Status};

use crate::{inspect, named, project, with_status};

fn proofs(theorems: &str, config: &str) -> Findings {
    let head = r"VARIABLES x, y
TypeOK == x \in 0..3 /\ y \in 0..3
Init == x = 0 /\ y = 0
Next == x < 3 /\ x' = x + 1 /\ y' = y
Spec == Init /\ [][Next]_<<x, y>>
Still == y = 0
Low == x < 2";
    inspect(&project(&format!("{head}\n{theorems}"), config), |inquiry| inquiry.proofs = true)
}

/// Returns the names of the refuted steps, then those of the unknown ones.
fn open_steps(theorems: &str) -> [String; 2] {
    let found = proofs(theorems, "");
    assert!(found.obligations.iter().all(|it| it.error.is_none()), "{:?}", found.obligations);
    [Status::Refuted, Status::Unknown].map(|status| with_status(&found, status).join(" "))
}

#[test]
fn a_view_or_a_constraint_hides_no_behaviour() {
    for config in ["VIEW Still", "CONSTRAINT Low"] {
        assert_eq!(
            with_status(&proofs("THEOREM T == Spec => [](x < 3)", config), Status::Refuted),
            ["T"]
        );
    }
}

#[test]
fn witnesses_and_taken_names_are_held_to_their_sets() {
    let exists =
        |step| open_steps(&format!("THEOREM \\E n \\in 0..3 : n = 2\n<1>1. {step}\n<1>2. QED"));
    assert_eq!(exists(r"WITNESS 2 \in 0..3"), ["", ""]);
    assert_eq!(exists(r"WITNESS 7 \in 0..3")[0], "<1>1 <1>2");
    assert_eq!(exists("WITNESS 1"), ["<1>2", ""]);
    assert_eq!(exists("WITNESS 2, 2"), ["", "<1>1"]);
    let all = |set| {
        open_steps(&format!(
            "THEOREM \\A n \\in 0..1 : n < 4\n<1>1. TAKE n \\in {set}\n<1>2. n < 2\n<1>3. QED"
        ))
    };
    assert_eq!([all("0..1"), all("{0}"), all("0..3")], [["", ""], ["<1>1", ""], ["<1>2", ""]]);
}

#[test]
fn steps_under_a_temporal_assumption_are_checked_in_every_state() {
    let theorem = r"THEOREM Spec => []Still
<1>1. SUFFICES ASSUME Spec PROVE []Still
<1>2. x = 0
<1>3. Still /\ [Next]_<<x, y>> => Still'
<1>4. Still => y + x < 2
<1>5. QED";
    assert_eq!(open_steps(theorem), ["<1>4", ""]);
}

#[test]
fn conditions_on_the_next_state_follow_the_action_that_gives_it() {
    let theorems = r"THEOREM A == ASSUME Next, x' > 1 PROVE x > 0
THEOREM B == ASSUME x' \in Nat, Next PROVE x' > x
THEOREM C == ASSUME x' > 1, Next PROVE x > 1
THEOREM D == x' = x + 1 => x' > x
THEOREM E == Still /\ [][Next]_<<x, y>> => []Still";
    assert_eq!(open_steps(theorems), ["C", "D E"]);
}

#[test]
fn an_initial_state_outside_the_ranges_is_not_passed_over() {
    let found = proofs("Wild == x = 7 /\\ y = 0\nTHEOREM Wild => TypeOK", "INIT Wild NEXT Next");
    assert_eq!(with_status(&found, Status::Refuted), ["the initial states are within the ranges"]);
}

#[test]
fn proof_steps_that_cannot_be_checked_never_hold() {
    let body = r"VARIABLE x
TypeOK == x \in 0..3
Spec == x = 0 /\ [][x' = (x + 1) % 4]_x
THEOREM Wrong == Spec => [](x < 3)
<1>1. ASSUME NEW n PROVE n = n
<1>2. ASSUME NEW n \in Nat PROVE n < 9
<1>3. x' = x
<1>4. DEFINE Twice(n) == 2 * n
<1>5. \A n \in 0..2 : Twice(n) <= x + 4
  <2>1. TAKE m \in 0..2
  <2>2. Twice(m) < 4
  <2>3. QED
<1>6. QED";
    let findings = inspect(&project(body, "SPECIFICATION Spec"), |inquiry| inquiry.proofs = true);
    assert_eq!(with_status(&findings, Status::Unknown), ["<1>1", "<1>2", "<1>3"]);
    assert_eq!(with_status(&findings, Status::Refuted), ["Wrong", "<2>2", "<1>6"]);
    assert_eq!(named(&findings, "Wrong").counterexample.as_ref().unwrap().frames.len(), 4);
}

#[test]
fn a_variable_outside_the_subscript_is_not_taken_to_stand_still() {
    let theorems = r"Loose == Init /\ [][Next]_x
Pair(a) == <<a, <<y>>>>
THEOREM A == Loose => []Still
THEOREM B == Loose => []Low
THEOREM C == Init /\ [][Next]_(Pair(x)) => []Still";
    assert_eq!(open_steps(theorems), ["B", "A"]);
}
