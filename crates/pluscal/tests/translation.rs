//! The samples hold what the standard translator, pcal.trans 1.9, made of their algorithms.

use interleave_codegen::Translation;
use interleave_pluscal::translate;
use interleave_syntax::{Diagnostic, FileId, parse};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const WORKSHOP: &str = include_str!("samples/Workshop.tla");
const HALVING: &str = include_str!("samples/Halving.tla");
const ENDLESS: &str = include_str!("samples/Endless.tla");
const FILE: FileId = FileId(0);

fn translated(text: &str) -> Translation {
    let Some(Ok(translation)) = translate(FILE, text) else {
        unreachable!("{:?}", translate(FILE, text))
    };
    assert_eq!(parse(FILE, &translation.text).1, [], "{}", translation.text);
    translation
}

fn module_of(algorithm: &str) -> String {
    format!("---- MODULE M ----\n(* --algorithm A {algorithm} *)\nAfter == 1\n====\n")
}

fn error(algorithm: &str) -> String {
    translate(FILE, &module_of(algorithm))
        .and_then(Result::err)
        .map_or(String::new(), |errors| errors[0].message.clone())
}

fn without_translation(sample: &str) -> String {
    format!("{}====", sample.split(r"\* BEGIN").next().unwrap_or_default())
}

#[test]
fn translations_mean_what_the_standard_ones_do() {
    for sample in [WORKSHOP, HALVING, ENDLESS] {
        for newline in ["\n", "\r\n", "\r"] {
            let translation = translated(&sample.replace('\n', newline));
            assert_eq!(translation.warnings, []);
            assert!(
                translation.text.contains(&format!("BEGIN TRANSLATION{newline}")),
                "a checksum is left"
            );
            assert_eq!(translated(&translation.text).text, translation.text);
        }
    }
}

#[test]
fn a_change_of_meaning_makes_the_stored_translation_stale() {
    for (old, new) in [
        ("Len(log) < 4", "Len(log) < 5"),
        ("take:+", "take:"),
        ("fair+", "fair"),
        ("2 - 1", "1"),
        ("spare;", "other;"),
    ] {
        let warnings = translated(&WORKSHOP.replacen(old, new, 1)).warnings;
        assert!(
            warnings.len() == 1 && format!("{:?}", warnings[0].help).contains("--as-written"),
            "{old}"
        );
    }
    assert_eq!(
        translated(&WORKSHOP.replacen("Len(log) < 4", "(Len(log)) (* short *) < 4", 1)).warnings,
        []
    );
}

#[test]
fn the_form_of_older_translators_is_not_stale() {
    let (before, after) =
        HALVING.split_once(r#"Terminating == pc = "Done" /\ UNCHANGED vars"#).unwrap();
    let older =
        before.to_owned() + &after.replace("Terminating", r#"(pc = "Done" /\ UNCHANGED vars)"#);
    assert_eq!(translated(&older).warnings, []);
}

#[test]
fn generated_text_maps_back_to_the_algorithm() {
    let source = without_translation(WORKSHOP) + " the end";
    let translation = translated(&source);
    for (generated, origin) in [
        ("take(self)", "take"),
        (r#"pc[self] = "take""#, "take"),
        ("seen' = Len(log)", "seen := Len(log)"),
        ("PrintT(seen')", "print seen"),
        ("turns_[self] >= 0", "turns >= 0"),
        ("stock[tool[self]].free >= (2 - 1)", "count >= by"),
        ("stock[tool[self]]", "stock[tool]"),
        ("Head(stack[self]).pc", "call Rest()"),
        ("the end", "the end"),
        ("Integers", "Integers"),
    ] {
        let start = translation
            .text
            .find(generated)
            .unwrap_or_else(|| panic!("{generated} in {}", translation.text));
        assert_eq!(&source[translation.origin(start..start + generated.len()).range()], origin);
    }
}

#[test]
fn labels_have_their_final_names_and_their_places() {
    let labels = translated(WORKSHOP).labels;
    let names: Vec<&str> = labels.iter().map(|(name, _)| name.as_str()).collect();
    assert_eq!(names, ["take", "work_", "leave", "rest", "start", "work", "stop", "watch"]);
    assert_eq!(&WORKSHOP[labels[1].1.range()], "work");
    assert_eq!(translated(ENDLESS).labels, []);
}

#[test]
fn lists_stay_aligned_when_names_grow() {
    let algorithm = "{ process (P \\in 1..2) variables a = 1; { l: await a = 1 => /\\ a = 2
                                                                             /\\ a = 3 } }";
    let text = translated(&module_of(algorithm)).text;
    let column = |bullet: &str| text.lines().find_map(|line| line.find(bullet));
    assert!(
        column(r"/\ a[self] = 2").is_some()
            && column(r"/\ a[self] = 2") == column(r"/\ a[self] = 3")
    );
}

#[test]
fn self_is_the_identifier_in_a_single_process() {
    assert!(
        translated(&module_of("{ variables x = 0; process (P = 1 + 1) { a: x := self * 2 } }"))
            .text
            .contains("x' = (1 + 1) * 2")
    );
}

#[test]
fn an_algorithm_that_is_only_mentioned_is_not_translated() {
    for body in [
        r"\* --algorithm A { { skip } }",
        "(* It starts with --algorithm and a name, as all do. *)",
        "(* --algorithm A { variables x; { skip } } *) VARIABLE x Init == x = 0",
    ] {
        assert!(translate(FILE, &format!("---- MODULE M ----\n{body}\n====")).is_none(), "{body}");
    }
}

#[test]
fn without_markers_the_translation_follows_the_outermost_comment() {
    let text = "---- MODULE M ----\n(* one *) \\* (*\n(* (* --algorithm A { { skip } } *) *) After == 1\n====";
    assert!(translated(text).text.contains("*) *)\n\\* BEGIN TRANSLATION"));
    assert!(matches!(
        translate(FILE, "---- MODULE M ----\n(* one *)\n--algorithm A { { skip } }\n===="),
        Some(Err(_))
    ));
}

#[test]
fn drafts_outside_the_module_are_ignored() {
    let draft = "(* --algorithm Draft { variables old; { a: old := 1 } } *)
\\* BEGIN TRANSLATION\nVARIABLE old\n\\* END TRANSLATION\n";
    let module = module_of("{ variables new = 0; { a: new := 1 } }");
    let expected = translated(&module).text;
    for (before, after) in [(draft, ""), ("", draft), (draft, draft)] {
        let text = translated(&format!("{before}{module}{after}")).text;
        assert_eq!(text, format!("{before}{expected}{after}"));
    }
}

#[test]
fn an_error_beside_a_good_stored_translation_offers_it() {
    let offers = |text: &str| {
        let errors = translate(FILE, &text.replacen(":=", "=", 1)).unwrap().unwrap_err();
        errors[0].help.as_ref().is_some_and(|help| help.contains("--as-written"))
    };
    assert!(offers(HALVING));
    assert!(!offers(&without_translation(HALVING)));
    assert!(!offers(&HALVING.replace("Init ==", "Init == )")));
}

#[test]
fn broken_rules_are_named() {
    for (algorithm, message) in [
        ("{ variables x; { a: x := 1; while (x) skip } }", "this statement needs a label"),
        ("{ variables x; { a: goto a; skip } }", "this statement needs a label"),
        ("{ variables x; { a: if (x) { b: skip }; skip } }", "this statement needs a label"),
        ("{ process (P = 1) { skip } }", "this statement needs a label"),
        (
            "{ variables x; { with (i = 1) { x := 1; x := 2 } } }",
            "`x` is assigned twice in one step",
        ),
        ("{ variables x; { x := 1 || x[1] := 2 } }", "`x` is assigned twice in one statement"),
        ("{ { with (i = 1) { a: skip } } }", "a `with` cannot hold a label"),
        ("{ { a: skip; a: skip } }", "there is already a label called `a`"),
        (
            "{ variables x; process (P = 1) variables x; { a: skip } }",
            "there is already a variable called `x`",
        ),
        ("{ macro M() { skip; while (TRUE) skip } { a: M() } }", "this statement needs a label"),
        (
            "{ procedure F() { f: stack := <<>>; return } { a: skip } }",
            "`stack` is assigned twice in one step",
        ),
        ("{ { stack := 1 } }", "`stack` is not a variable of the algorithm"),
        ("begin if TRUE then else end if end algorithm", "expected a statement, found `end`"),
        ("{ { goto b } }", "there is no label `b` here"),
        ("{ { y := 1 } }", "`y` is not a variable of the algorithm"),
        ("{ { return } }", "`return` can stand only in a procedure"),
        ("{ procedure F(a) { return } { call F() } }", "`F` takes 1 argument, not 0"),
        ("{ macro M() { M() } { M() } }", "the macro `M` calls itself"),
        ("{ macro M(a) { a := 1 } { M(2) } }", "this argument must be a variable"),
        (
            "variables x; begin if x then skip end while end algorithm",
            "expected `end if`, found `end while`",
        ),
        ("variables x; begin x := 1 x := 2 end algorithm", "a `;` is missing after `1`"),
    ] {
        assert_eq!(error(algorithm), message, "{algorithm}");
    }
}

#[test]
fn runaway_nesting_and_expansion_are_refused() {
    for opening in ["if (x) ", "if (x) { ", "{ ", "either "] {
        assert!(
            error(&format!("{{ {{ {} skip", opening.repeat(5000))).contains("levels deep"),
            "{opening}"
        );
    }
    for body in ["M#(a); M#(a)", "M#(<<a, a>>)"] {
        let macros: String = (1..40)
            .map(|n| format!("macro M{n}(a) {{ {} }}", body.replace('#', &(n - 1).to_string())))
            .collect();
        assert_eq!(
            error(&format!("{{ macro M0(a) {{ print a }} {macros} {{ M39(1) }} }}")),
            "the macros expand too far"
        );
    }
}

/// A sample with a few of its words removed, or replaced by others of its words.
fn mutated() -> impl Strategy<Value = String> {
    let edits = proptest::collection::vec(
        (any::<prop::sample::Index>(), proptest::option::of(any::<prop::sample::Index>())),
        1..4,
    );
    (prop::sample::select(&[WORKSHOP, HALVING, ENDLESS][..]), edits).prop_map(|(sample, edits)| {
        let sample = without_translation(sample);
        let mut words: Vec<&str> = sample.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for (at, with) in edits {
            *at.get_mut(&mut words) = with.map_or("", |with| *with.get(&words));
        }
        words.concat()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_mutated_algorithm_gives_a_mapped_translation_or_a_placed_error(text in mutated()) {
        match translate(FILE, &text) {
            None => {}
            Some(Ok(translation)) => {
                for start in (translation.text.find(r"\* BEGIN").unwrap_or(0)..translation.text.len() - 5).step_by(7) {
                    prop_assert!(text.get(translation.origin(start..start + 5).range()).is_some());
                }
            }
            Some(Err(errors)) => {
                prop_assert!(errors.iter().any(Diagnostic::is_error));
                prop_assert!(errors.iter().all(|error| error.span.is_some_and(|span| text.get(span.range()).is_some())));
            }
        }
    }
}
