//! Whatever is proved of random formulas must be true in the evaluator at every small size.

use interleave_api::{Inquiry, Options, Status, Verdict};

use crate::common::check;
use crate::common::solver::run_solver;
use crate::{Test, project, seeds};

pub(crate) const TESTS: &[Test] = &[("random_formulas", no_false_formula_is_proved)];

const CONSTANTS: &str = r"CONSTANTS N, S, Q
ASSUME N \in Nat /\ S \subseteq Int /\ IsFiniteSet(S) /\ Q \in Seq(Int)";

const SIZES: [[&str; 3]; 5] = [
    ["0", "{}", "<<>>"],
    ["1", "{0}", "<<1>>"],
    ["2", "{1, 2}", "<<2, 2>>"],
    ["0", "{-1, 0, 3}", "<<0, -1, 3>>"],
    ["3", "{}", "<<3, 0>>"],
];

/// In a template, `%i`, `%b`, `%s`, `%q` and `%f` stand for an integer, a Boolean, a set of integers,
/// a sequence and a function. `@` is a new bound name, which the capital forms may use.
fn templates(sort: char) -> &'static [&'static str] {
    match sort {
        'i' => &[
            "(%i + %i)",
            "(%i - %i)",
            "(2 * %i)",
            r"(%i \div 2)",
            "(%i %% 3)",
            "(-%i)",
            "(%i ^ 2)",
            "Cardinality(%s)",
            "Cardinality(%s)",
            "Len(%q)",
            "Head(%q)",
            "%f[%i]",
            "%q[%i]",
            "(IF %b THEN %i ELSE %i)",
            "(CASE %b -> %i [] %b -> %i [] OTHER -> %i)",
            r"(CHOOSE @ \in %s : %B)",
            "[a |-> %i, b |-> %i].b",
            r"Cardinality(SUBSET (%s \cap 0..1))",
        ],
        'b' => &[
            "(%i = %i)",
            "(%i < %i)",
            "(%i <= %i)",
            r"(%i \in %s)",
            r"(%i \in Nat)",
            "(%s = %s)",
            r"(%s \subseteq %s)",
            "(%q = %q)",
            "(%f = %f)",
            "(%q = %f)",
            r"(%f \in [%s -> %s])",
            r"(%q \in Seq(%s))",
            r"(%s \in SUBSET %s)",
            r"(<<%i, %i>> \in %s \X %s)",
            "(~%b)",
            r"(%b /\ %b)",
            r"(%b \/ %b)",
            "(%b => %b)",
            "(%b <=> %b)",
            r"(\A @ \in %s : %B)",
            r"(\E @ \in %s : %B)",
            r"([a |-> %i, b |-> %i] \in [a : %s, b : %s])",
            "([[a |-> %i] EXCEPT !.a = %i] = [a |-> %i])",
            "([%s -> %s] = {})",
        ],
        's' => &[
            "{%i}",
            "{%i, %i}",
            "(%i..%i)",
            r"(%s \cup %s)",
            r"(%s \cap %s)",
            r"(%s \ %s)",
            r"{@ \in %s : %B}",
            r"{%I : @ \in %s}",
            "(UNION {%s, %s})",
            "(DOMAIN %f)",
            "(DOMAIN %q)",
            r"(UNION {%S : @ \in %s})",
        ],
        'q' => &[
            "<<%i>>",
            "<<%i, %i>>",
            "Append(%q, %i)",
            "Tail(%q)",
            r"(%q \o %q)",
            "SubSeq(%q, %i, %i)",
            "[%q EXCEPT ![%i] = %i]",
            r"[@ \in 1..%i |-> %I]",
            "SelectSeq(%q, LAMBDA @ : %B)",
        ],
        _ => &[r"[@ \in %s |-> %I]", "[%f EXCEPT ![%i] = %i]", "(%i :> %i)", "(%f @@ %f)", "%q"],
    }
}

struct Generator {
    random: fastrand::Rng,
    bound: Vec<String>,
    name_count: usize,
}

impl Generator {
    fn expression(&mut self, sort: char, depth: u32) -> String {
        if depth == 0 || sort != 'b' && self.random.u8(..4) == 0 {
            return self.leaf(sort);
        }
        self.name_count += 1;
        let name = format!("v{}", self.name_count);
        let template =
            self.random.choice(templates(sort)).unwrap().replace("@@", "\0").replace('@', &name);
        let mut text = String::new();
        let mut characters = template.chars();
        while let Some(character) = characters.next() {
            match (character, character == '%') {
                ('\0', _) => text += "@@",
                (_, false) => text.push(character),
                _ => text += &self.hole(characters.next().unwrap(), &name, depth - 1),
            }
        }
        text
    }

    fn hole(&mut self, sort: char, name: &str, depth: u32) -> String {
        if sort == '%' {
            return "%".into();
        }
        let outer = self.bound.len();
        if sort.is_ascii_uppercase() {
            self.bound.push(name.into());
        }
        let text = self.expression(sort.to_ascii_lowercase(), depth);
        self.bound.truncate(outer);
        text
    }

    fn leaf(&mut self, sort: char) -> String {
        let choices: &[&str] = match sort {
            'i' if !self.bound.is_empty() && self.random.bool() => {
                return self.random.choice(&self.bound).unwrap().clone();
            }
            'i' => &["0", "1", "2", "N", "N"],
            'b' => return format!("({} < {})", self.leaf('i'), self.leaf('i')),
            's' => &["{}", "S", "S", "(1..N)"],
            _ => &["<<>>", "Q", "Q"],
        };
        self.random.choice(choices).unwrap().to_string()
    }
}

/// Returns nothing where the formula has no value.
fn truth(formula: &str, [n, s, q]: [&str; 3]) -> Option<bool> {
    let config = format!("CONSTANTS N = {n} S = {s} Q = {q}");
    let report = check(
        &project(&format!("{CONSTANTS}\nASSUME {formula}"), Some(&config)),
        &Options::default(),
    );
    match report.verdict {
        Verdict::Ok => Some(true),
        Verdict::Assumption => Some(false),
        Verdict::Error => None,
        _ => panic!("{formula}: {:?}", report.diagnostics),
    }
}

fn is_proved(formula: &str) -> bool {
    let project = project(&format!("{CONSTANTS}\nTHEOREM {formula} OBVIOUS"), None);
    let findings =
        run_solver(&project, &Inquiry::default()).map(|prover| prover.findings()).unwrap();
    findings.obligations[0].status == Status::Proved
}

/// Each formula is tried with the constants pinned to one size, where the solver can get furthest.
/// Whichever of it and its negation is false there must not be proved. A formula that is proved for
/// all sizes is proved with them pinned too, so this covers those as well.
fn no_false_formula_is_proved() {
    let mut tried = 0;
    let mut proved = 0;
    for seed in seeds(0..150) {
        let mut generator =
            Generator { random: fastrand::Rng::with_seed(seed), bound: Vec::new(), name_count: 0 };
        let formula = generator.expression('b', 2 + (seed % 2) as u32);
        let size @ [n, s, q] = SIZES[seed as usize % SIZES.len()];
        let Some(truth) = truth(&formula, size) else { continue };
        let [false_one, true_one] = [!truth, truth].map(|is_plain| {
            format!(
                r"N = {n} /\ S = {s} /\ Q = {q} => {}{formula}",
                if is_plain { "" } else { "~" }
            )
        });
        assert!(!is_proved(&false_one), "seed {seed} proves {false_one}");
        tried += 1;
        proved += usize::from(is_proved(&true_one));
    }
    // A prover that proved nothing would pass the test above.
    assert!(2 * proved > tried, "only {proved} of {tried} true formulas are proved");
    println!("{proved} of {tried} true formulas are proved");
}
