//! Tests what the spec tests cannot see from outside: places, limits, and input of no particular
//! shape.

#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};

use interleave_model::{ExprKind, Input, Level, Loaded, imports, load};

const COUNTING: &str = "---- MODULE M ----
EXTENDS Naturals
(* --algorithm counting
variable x = 0;
begin
  Step: x := x + stride;
end algorithm *)
====";

fn module(name: &str, body: &str) -> String {
    format!("---- MODULE {name} ----\n{body}\n====\n")
}

fn loaded(text: &str, config: Option<&str>) -> Loaded {
    let config = config.map(|text| ("M.cfg", text));
    load(&Input { spec: ("M.tla", text), modules: Vec::new(), config, as_written: false })
}

fn errors(text: &str) -> Vec<String> {
    let diagnostics = loaded(text, None).diagnostics;
    diagnostics.into_iter().filter(|d| d.is_error()).map(|d| d.message).collect()
}

#[test]
fn imports_leave_out_what_the_file_holds() {
    let inner = module("Inner", "EXTENDS Bags");
    let body =
        format!("EXTENDS TLC, Later\n{inner}I == INSTANCE Inner\nA == LET J == INSTANCE Far IN 1");
    assert_eq!(
        imports(&(module("M", &body) + &module("Later", "INSTANCE TLC"))),
        ["TLC", "Bags", "Far"]
    );
}

#[test]
fn an_error_in_an_algorithm_points_at_the_algorithm() {
    let Loaded { sources, diagnostics, model, .. } = loaded(COUNTING, None);
    let origin = sources.origin(diagnostics[0].span.unwrap()).unwrap();
    assert_eq!((origin.name, &origin.text[origin.range]), ("M.tla", "stride"));
    assert!(model.is_none());
}

#[test]
fn the_algorithm_may_be_in_an_extended_module() {
    let (algorithm, spec) = (COUNTING.replace("stride", "1"), module("MC", "EXTENDS M"));
    let modules = vec![("renamed.tla", algorithm.as_str())];
    let loaded = load(&Input { spec: ("MC.tla", &spec), modules, config: None, as_written: false });
    let (label, span) = &loaded.algorithm.unwrap().labels[0];
    assert_eq!(
        (label.as_str(), loaded.sources.origin(*span).unwrap().name),
        ("Step", "renamed.tla")
    );
}

#[test]
fn an_error_is_reported_once_for_all_instances() {
    let spec = module("M", "A == INSTANCE N WITH c <- 1\nB == INSTANCE N WITH c <- 2");
    assert_eq!(errors(&(spec + &module("N", "CONSTANT c\nD == c(1)"))).len(), 1);
}

#[test]
fn reading_the_run_makes_a_state_function_that_an_assumption_may_use() {
    let model =
        loaded(&module("M", "EXTENDS TLC\nRegister == TLCGet(1)\nASSUME Register = 1"), None)
            .model
            .unwrap();
    assert_eq!(model[model.assumptions[0].expr].level, Level::State);
}

#[test]
fn a_cycle_through_an_override_is_marked_recursive() {
    let spec = module("M", "Op(n) == n\nOther(n) == IF n THEN n ELSE Op(TRUE)\nASSUME Op(FALSE)");
    let model = loaded(&spec, Some("CONSTANT Op <- Other")).model.unwrap();
    assert!(
        matches!(model[model.assumptions[0].expr].kind, ExprKind::Call(def, _) if model[def].recursive)
    );
}

#[test]
fn a_module_s_file_may_be_given_as_the_configuration() {
    let plain = module("M", "CONSTANT N");
    let with_config = format!("{plain}---- CONFIG M ----\nCONSTANT N = 4\n====");
    let load_with_itself = |text: &str| {
        let file = ("M.tla", text);
        load(&Input { spec: file, modules: Vec::new(), config: Some(file), as_written: false })
    };
    let loaded = load_with_itself(&with_config);
    assert_eq!(loaded.diagnostics, []);
    assert_eq!(loaded.model.unwrap().constants, [("N".to_owned(), "4".to_owned())]);
    assert_eq!(load_with_itself(&plain).diagnostics[0].message, "`M.tla` holds no configuration");
}

#[test]
fn instances_that_double_at_each_level_are_refused() {
    let level = |n: usize| format!("CONSTANT c\nA == INSTANCE L{0}\nB == INSTANCE L{0}", n + 1);
    let levels: String = (0..40).map(|n| module(&format!("L{n}"), &level(n))).collect();
    let text = module("M", "c == 1\nINSTANCE L0") + &levels + &module("L40", "CONSTANT c");
    assert!(
        matches!(&errors(&text)[..], [only] if only.starts_with("with its instances expanded"))
    );
}

#[test]
fn endless_nesting_is_refused() {
    let chain: String =
        (0..2000).map(|n| module(&format!("L{n}"), &format!("EXTENDS L{}", n + 1))).collect();
    let extends = module("M", "EXTENDS L0") + &chain + &module("L2000", "");
    let own_part = module("M", "RECURSIVE F\nF == <<F!1, F!1>>");
    for text in [extends, own_part] {
        assert_eq!(errors(&text), ["modules and expressions are nested too deeply here"]);
    }
}

fn specs_under(folder: &Path, found: &mut Vec<PathBuf>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            specs_under(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "tla") {
            found.push(path);
        }
    }
}

/// Swapping names keeps most specs parsable, so the damage reaches the resolver.
#[test]
fn specs_with_swapped_names_give_a_model_or_a_located_error() {
    let mut paths = Vec::new();
    specs_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/specs"), &mut paths);
    paths.sort();
    let mut random = fastrand::Rng::with_seed(1);
    let mut damage = |text: &str| {
        let mut words: Vec<_> =
            text.split_inclusive(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect();
        let is_name = |word: &String| {
            word.starts_with(char::is_alphabetic) && word.contains(char::is_lowercase)
        };
        let names: Vec<_> = (0..words.len()).filter(|&index| is_name(&words[index])).collect();
        if let (Some(&from), Some(&to)) = (random.choice(&names), random.choice(&names)) {
            let name = words[from].trim_end_matches(|c: char| !c.is_alphanumeric()).to_owned();
            words[to] = name + words[to].trim_start_matches(char::is_alphanumeric);
        }
        words.concat()
    };
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let config = std::fs::read_to_string(path.with_extension("cfg")).unwrap_or_default();
        let counter =
            std::fs::read_to_string(path.with_file_name("Counter.tla")).unwrap_or_default();
        for round in 0..12 {
            let (text, config) =
                (damage(&text), if round % 2 == 0 { damage(&config) } else { config.clone() });
            let modules = vec![("Counter.tla", counter.as_str())];
            let loaded = load(&Input {
                spec: ("M.tla", &text),
                modules,
                config: Some(("M.cfg", &config)),
                as_written: false,
            });
            let mut errors = loaded.diagnostics.iter().filter(|d| d.is_error()).peekable();
            assert_eq!(loaded.model.is_none(), errors.peek().is_some(), "{text}");
            assert!(
                errors.all(|d| d.span.and_then(|span| loaded.sources.origin(span)).is_some()),
                "{text}"
            );
        }
    }
}
