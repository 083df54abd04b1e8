//! Tests whole modules and configurations: their parts, recovery from errors, limits, and damaged
//! text.

use interleave_syntax::ast::{ConstantValue, Name, Proof, StepKind, Unit};
use interleave_syntax::{Diagnostic, FileId, MAX_SOURCE_BYTES, decode, parse, parse_config};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MODULE: &str = include_str!("samples/Everything.tla");
const CONFIG: &str = include_str!("samples/Everything.cfg");
const FILE: FileId = FileId(0);

fn module_of(body: &str) -> String {
    format!("---- MODULE M ----\n{body}\n====\n")
}

fn texts(names: &[Name]) -> Vec<&str> {
    names.iter().map(|name| name.text.as_str()).collect()
}

#[test]
fn a_module_with_every_construct_parses() {
    let (modules, diagnostics) = parse(FILE, MODULE);
    assert_eq!(diagnostics, []);
    assert_eq!(texts(&modules[0].imports), ["Integers", "Sequences", "Inner"]);
    assert_eq!(modules[0].units.len(), 13);
    let Some(Unit::Theorem(theorem)) = modules[0].units.last() else { panic!() };
    let Some(Proof::Steps(steps)) = &theorem.proof else { panic!() };
    assert_eq!(
        steps.iter().map(|step| &step.name.text).collect::<Vec<_>>(),
        ["<1>1", "<1>", "<1>2", "<1>3"]
    );
    assert!(
        matches!(&steps[2].proof, Some(Proof::Steps(inner)) if matches!(inner[0].kind, StepKind::Pick(..)))
    );
}

#[test]
fn a_configuration_with_every_section_parses() {
    let (config, diagnostics) = parse_config(FILE, CONFIG);
    assert_eq!(diagnostics, []);
    assert_eq!(texts(&config.invariants), ["TypeOK", "Safe", "Third"]);
    assert_eq!(texts(&config.action_constraints), ["Quiet", "Quieter"]);
    assert_eq!(texts(&config.possible), ["Finished", "Swapped"]);
    assert_eq!(config.check_deadlock, Some(false));
    let [.., nat, _, cost] = config.constants.as_slice() else { panic!() };
    assert!(
        matches!((&nat.module, &nat.value), (Some(module), ConstantValue::Override(_)) if module.text == "Inner")
    );
    assert_eq!((config.constants.len(), cost.arguments.len()), (7, 2));
}

#[test]
fn each_broken_definition_has_one_error_and_keeps_its_name() {
    let (modules, diagnostics) =
        parse(FILE, &module_of("A == (1 +\nB == 2\nC == IF 1 THEN 2\nD = 3\nE == 4"));
    assert_eq!((diagnostics.len(), modules[0].units.len()), (3, 5), "{diagnostics:?}");
}

#[test]
fn a_later_module_counts_only_if_it_is_needed() {
    let later = "---- MODULE Later ----\nA ==\n====";
    assert_eq!(parse(FILE, &(module_of("") + later)).1, []);
    let (modules, diagnostics) = parse(FILE, &(module_of("EXTENDS Later") + later));
    assert_eq!((modules.len(), diagnostics.len()), (2, 1));
}

#[test]
fn long_chains_parse_and_deep_nests_are_refused() {
    for sign in [r" /\ ", r" \/ ", " + ", r" \cup ", " @@ ", r" \X ", "\n/\\ "] {
        assert_eq!(
            parse(FILE, &module_of(&format!("A == {}", ["1"; 5000].join(sign)))).1,
            [],
            "{sign}"
        );
    }
    let nests = ["(", "~", "<<", "/\\ ", "IF 1 THEN 1 ELSE ", "LET a == ", "1 - ", "WF_(", "l :: "];
    let deep = nests.map(|opening| format!("A == {}1", opening.repeat(5000))).into_iter().chain([
        format!("A == f{}", "[1]".repeat(5000)),
        format!("A == {}1{}", "(".repeat(100), format!("{})", " - 1".repeat(50)).repeat(100)),
        format!("THEOREM {}", "ASSUME ".repeat(5000)),
        format!("THEOREM 1 {}", "<+> 1 ".repeat(5000)),
        "---- MODULE Inner ----\n".repeat(5000),
    ]);
    for body in deep {
        let diagnostics = parse(FILE, &module_of(&body)).1;
        assert!(
            diagnostics.iter().any(|error| error.message.contains("levels deep")),
            "{}",
            &body[..30]
        );
    }
    assert!(
        parse(FILE, &module_of(&" ".repeat(MAX_SOURCE_BYTES))).1[0]
            .message
            .contains("larger than 8 MB")
    );
}

#[test]
fn every_encoding_decodes_to_the_same_text() {
    let text = "\\* café “€”\nA == 1";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        mark.encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
    };
    for mark in ["", "\u{feff}"] {
        assert_eq!(decode(format!("{mark}{text}").as_bytes()), text);
        assert_eq!(decode(&utf16(mark, u16::to_le_bytes)), text);
        assert_eq!(decode(&utf16(mark, u16::to_be_bytes)), text);
    }
    assert_eq!(decode(b"\\* caf\xe9 \x93\x80\x94\nA == 1"), text);
}

/// Generates the sample with a few runs of its characters replaced by other runs of it, or by any
/// characters.
fn mutated(sample: &'static str) -> impl Strategy<Value = String> {
    let characters: Vec<char> = sample.chars().collect();
    let length = characters.len();
    let edit = (
        0..length,
        0..12_usize,
        0..length,
        0..12_usize,
        proptest::option::weighted(0.2, any::<char>()),
    );
    proptest::collection::vec(edit, 1..6).prop_map(move |edits| {
        let mut text = characters.clone();
        for (at, removed, from, copied, extra) in edits {
            let range = at.min(text.len())..(at + removed).min(text.len());
            text.splice(range, characters[from..].iter().copied().take(copied).chain(extra));
        }
        text.into_iter().collect()
    })
}

fn are_placed(diagnostics: &[Diagnostic], text: &str) -> bool {
    diagnostics
        .iter()
        .all(|diagnostic| diagnostic.span.is_some_and(|span| text.get(span.range()).is_some()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_mutated_module_gives_a_tree_or_a_placed_error(text in mutated(MODULE)) {
        let (modules, diagnostics) = parse(FILE, &text);
        prop_assert!(are_placed(&diagnostics, &text));
        let is_broken = modules.is_empty() || format!("{modules:?}").contains("kind: Error");
        prop_assert!(!is_broken || diagnostics.iter().any(Diagnostic::is_error));
    }

    #[test]
    fn a_mutated_configuration_gives_placed_errors(text in mutated(CONFIG)) {
        prop_assert!(are_placed(&parse_config(FILE, &text).1, &text));
    }

    #[test]
    fn any_bytes_decode_to_something_that_is_refused(bytes in proptest::collection::vec(any::<u8>(), 0..60)) {
        let text = decode(&bytes);
        let diagnostics = parse(FILE, &text).1;
        prop_assert!(!diagnostics.is_empty() && are_placed(&diagnostics, &text));
        prop_assert!(are_placed(&parse_config(FILE, &text).1, &text));
    }
}
