//! The command as scripts meet it: exit statuses, JSON, files and bounds.

#![cfg(test)]

mod folder;

use serde_json::{Value, json};

use crate::folder::Folder;

const COUNTER: &str = r"---- MODULE Counter ----
EXTENDS Naturals
\* Zähler: counts to “N”.
CONSTANT N
VARIABLE x
Init == x = 0
Next == \/ /\ x < N
           /\ x' = x + 1
        \/ /\ x = N
           /\ x' = 0
Small == x < 3
====
";
const CONFIG: &str = "\\* Größe\nINIT Init\nNEXT Next\nCONSTANT N = 4\nINVARIANT Small\n";

const ALGORITHM: &str = r"---- MODULE Counter ----
EXTENDS Naturals
CONSTANT N
(* --algorithm Counter {
  variables x = 0; \* Zähler, “counter”
  { count: while (/\ x < N
                  /\ x # 7) { x := x + 1 } }
} *)
Small == x < 3
====
";

/// Its one step takes longer than anyone waits.
const ENDLESS_STEP: &str = r"---- MODULE Counter ----
EXTENDS Naturals
CONSTANT N
VARIABLE x
Init == x = 0
Next == (\A a, b, c, d \in 1..2000 : a + b + c + d > x) /\ x' = x
Small == TRUE
====
";

fn counter(spec: impl AsRef<[u8]>, config: impl AsRef<[u8]>) -> Folder {
    Folder::new().with("Counter.tla", spec).with("Counter.cfg", config)
}

#[test]
fn json_holds_the_verdict_and_the_trace() {
    let (status, report) = counter(COUNTER, CONFIG).check("Counter");
    assert_eq!(
        (status, &report["verdict"], &report["violated"]),
        (12, &json!("invariant"), &json!("Small"))
    );
    assert_eq!(report["trace"][3]["state"], json!({ "x": "3" }));
    assert_eq!(report["trace"][3]["action"], "Next");
}

#[test]
fn a_named_configuration_wins_over_the_one_beside_the_spec() {
    let folder = counter(COUNTER, CONFIG).with("Two.cfg", CONFIG.replace('4', "2"));
    let (status, report) = folder.check("Counter.tla --config Two.cfg --workers 2");
    assert_eq!((status, &report["distinct"], &report["depth"]), (0, &json!(3), &json!(3)));
}

#[test]
fn an_unreadable_file_is_reported_in_json() {
    let folder = counter(COUNTER, CONFIG);
    for (words, expected) in [("Absent.tla", 150), (".", 150), ("Counter --config Absent.cfg", 151)]
    {
        let (status, report) = folder.check(words);
        assert_eq!((status, &report["verdict"]), (expected, &json!("invalid")), "{words}");
        assert_eq!(report["diagnostics"][0]["severity"], "error");
    }
}

#[test]
fn modules_are_found_beside_the_spec() {
    let folder = counter(COUNTER, CONFIG)
        .with("Middle.tla", "---- MODULE Middle ----\nEXTENDS Counter\n====")
        .with("Top.tla", "---- MODULE Top ----\nEXTENDS Middle\n====")
        .with("Circle.tla", "---- MODULE Circle ----\nEXTENDS Circle\n====");
    assert_eq!(folder.check("Top --config Counter").0, 12);
    assert_eq!(folder.check("Circle").0, 150);
}

#[test]
fn a_bound_never_gives_a_pass() {
    let folder = counter(COUNTER, "INIT Init NEXT Next CONSTANT N = 2000000000");
    for (flags, limit) in [
        ("--max-states 10", "states"),
        ("--max-depth 10", "depth"),
        ("--max-time 0.1", "time"),
        ("--max-memory 1M", "memory"),
        ("--simulate --walks 3 --walk-length 5 --seed 7", "simulation"),
    ] {
        let (status, report) = folder.check(&format!("Counter {flags}"));
        assert_eq!(
            (status, &report["verdict"], &report["limit"]),
            (20, &json!("incomplete"), &json!(limit))
        );
    }
}

#[test]
fn liveness_is_checked_after_the_bound_on_time() {
    // Each step is so slow that the time ends long before an early check is due.
    let slow_step = r"(\A a \in 1..100000 : a + x > 0) /\ x' = x + 1";
    let spec = format!(
        "---- MODULE Counter ----\nEXTENDS Naturals\nVARIABLE x\n\
         Spec == x = 0 /\\ [][{slow_step}]_x\nGrows == <>(x > 0)\n===="
    );
    let folder = counter(spec, "SPECIFICATION Spec PROPERTY Grows");
    let (status, report) = folder.check("Counter --max-time 1");
    assert_eq!((status, &report["loop_start"]), (13, &json!(0)));
}

#[test]
fn the_bound_on_time_ends_one_endless_evaluation() {
    let (status, report) = counter(ENDLESS_STEP, CONFIG).check("Counter --max-time 0.1");
    assert_eq!((status, &report["limit"]), (20, &json!("time")));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_one_endless_evaluation() {
    let folder = counter(ENDLESS_STEP, CONFIG);
    let mut command = folder.command("check Counter --json --max-time 60");
    let child = command.stdout(std::process::Stdio::piped()).spawn().unwrap();
    // The handler is in place once there is a second thread.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 2 {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    let kill = format!("kill -INT {}", child.id());
    std::process::Command::new("sh").args(["-c", &kill]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &report["limit"]), (Some(20), &json!("stopped")));
}

#[test]
fn senseless_flags_are_refused() {
    let folder = counter(COUNTER, CONFIG);
    for flags in
        ["--workers 0", "--max-time soon", "--max-time NaN", "--max-memory 500", "--walks 3"]
    {
        assert_eq!(folder.run(&format!("check Counter {flags}")).status.code(), Some(2), "{flags}");
    }
}

#[test]
fn parse_resolves_no_names() {
    for (spec, status) in [
        (COUNTER.replace("x + 1", "unknown"), 0),
        (COUNTER.replace("x + 1", "x +"), 150),
        (ALGORITHM.replace(":=", "="), 150),
        (ALGORITHM.replace("{ count", "define { Broken == } { count"), 150),
    ] {
        assert_eq!(counter(spec, "").run("parse Counter").status.code(), Some(status));
    }
}

#[test]
fn a_printed_translation_checks_as_written() {
    let folder = counter(ALGORITHM, CONFIG);
    let translation = folder.run("translate Counter").stdout;
    let stale = String::from_utf8(translation).unwrap().replacen("x < N", "x < 2", 1);
    let folder = folder.with("Counter.tla", stale);
    assert_eq!(folder.check("Counter").0, 0);
    assert_eq!(folder.check("Counter --as-written").0, 12);
}

#[test]
fn files_as_people_save_them_give_the_same_result() {
    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }
    let forms: [fn(&str) -> Vec<u8>; 9] = [
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| {
            text.replace('“', "\u{93}").replace('”', "\u{94}").chars().map(|c| c as u8).collect()
        },
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
    ];
    for spec in [COUNTER, ALGORITHM] {
        let clean = counter(spec, CONFIG).run("check Counter");
        assert_eq!(clean.status.code(), Some(12));
        for (index, form) in forms.iter().enumerate() {
            assert_eq!(
                counter(form(spec), form(CONFIG)).run("check Counter"),
                clean,
                "form {index}"
            );
        }
        let in_prose = format!("Is this \"right? {spec}It's (* not TLA+ from here on.");
        assert_eq!(counter(in_prose, CONFIG).run("check Counter"), clean);
    }
}

#[test]
fn a_module_with_a_proof_checks() {
    let proof = r"INSTANCE TLAPS
Spec == Init /\ [][Next]_x
Bounded == \A k \in {x} : k \in 0..N
THEOREM Safety == ASSUME N \in Nat PROVE Spec => []Bounded
<1> USE DEF Bounded
<1>1. Init => Bounded BY DEF Init
<1>2. ASSUME Bounded, [Next]_x PROVE Bounded'
  <2>1. SUFFICES ASSUME NEW j \in {x'} PROVE Bounded!(j) OBVIOUS
  <2>2. CASE x < N BY <1>2, <2>2, SMT DEF Next
  <2>3. QED BY <1>2, <2>2 DEF Next
<1>3. QED BY <1>1, <1>2, PTL DEF Spec
====";
    let folder = counter(
        COUNTER.replace("====", proof),
        "SPECIFICATION Spec CONSTANT N = 4 INVARIANT Bounded",
    );
    let (status, report) = folder.check("Counter");
    assert_eq!((status, &report["distinct"]), (0, &json!(5)));
}

#[test]
fn inspect_gives_each_obligation_its_status() {
    let folder = counter(COUNTER.replace("====", "TypeOK == x \\in 0..N\n===="), CONFIG);
    let inspect = |flags: &str| {
        let output = folder.run(&format!("inspect Counter {flags}"));
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    let (status, text) = inspect("--inductive Small --json");
    let findings: Value = serde_json::from_str(&text).unwrap();
    let step = &findings["obligations"][1];
    assert_eq!(
        (status, &findings["verdict"], &step["status"]),
        (15, &json!("refuted"), &json!("refuted"))
    );
    assert_eq!(step["counterexample"]["frames"][1]["step"]["state"]["x"], "3");
    let (status, text) = inspect("--inductive Small");
    assert!(
        status == 15
            && text.contains("Next  REFUTED")
            && text.contains("this happens in a real run"),
        "{text}"
    );
    assert_eq!((inspect("--tables").0, inspect("--ranges Small").0), (20, 150));
}
