//! The decision procedure for temporal logic must agree with the model checker, which shares no code
//! with it, on which random formulas are true of all behaviours.

use interleave_api::{Inquiry, Options, Prover, Status, Verdict};

use crate::common::check;
use crate::{Test, project, seeds};

pub(crate) const TESTS: &[Test] = &[("random_temporal_formulas", tableau_agrees_with_the_checker)];

const ALL_BEHAVIOURS: &str = r"VARIABLES p, q
Spec == p \in BOOLEAN /\ q \in BOOLEAN /\ [][p' \in BOOLEAN /\ q' \in BOOLEAN]_<<p, q>>";

fn formula(random: &mut fastrand::Rng, depth: u32) -> String {
    if depth == 0 {
        return random.choice(["p", "q", "~p", "[](p => p')", "[](p /\\ q => q')"]).unwrap().into();
    }
    let choice = random.u8(..8);
    let mut part = || formula(random, depth - 1);
    match choice {
        0 => format!("~({})", part()),
        1 => format!("[]({})", part()),
        2 => format!("<>({})", part()),
        3 => format!(r"(({}) /\ ({}))", part(), part()),
        4 => format!(r"(({}) \/ ({}))", part(), part()),
        5 => format!("(({}) ~> ({}))", part(), part()),
        6 => format!("(({}) => ({}))", part(), part()),
        _ => part(),
    }
}

fn tableau_agrees_with_the_checker() {
    let mut valid = 0;
    let all = seeds(0..300);
    for seed in all.clone() {
        let mut random = fastrand::Rng::with_seed(seed);
        let claim = format!("({}) => ({})", formula(&mut random, 3), formula(&mut random, 2));
        // A step that leaves the subscript unchanged satisfies each of these actions anyway.
        let claim = claim
            .replace("[](p => p')", "[][p => p']_p")
            .replace("[](p /\\ q => q')", "[][p /\\ q => q']_q");
        let body = format!("{ALL_BEHAVIOURS}\nClaim == {claim}\nTHEOREM Claim BY PTL DEF Claim");
        let report =
            check(&project(&body, Some("SPECIFICATION Spec PROPERTY Claim")), &Options::default());
        assert!(matches!(report.verdict, Verdict::Ok | Verdict::Property), "{claim}: {report:?}");

        // No query is answered, so only the tableau can prove anything.
        let mut prover = Prover::new(&project(&body, None), &Inquiry::default()).unwrap();
        prover.next_query();
        let is_proved = prover.findings().obligations[0].status == Status::Proved;
        // The tableau does not know what the equation in `[A]_v` means, so it may prove less.
        if claim.contains("]_") {
            assert!(!is_proved || report.verdict == Verdict::Ok, "seed {seed}: {claim}");
        } else {
            assert_eq!(is_proved, report.verdict == Verdict::Ok, "seed {seed}: {claim}");
        }
        valid += u64::from(is_proved);
    }
    assert!(20 * valid > all.end - all.start, "only {valid} formulas are valid");
}
