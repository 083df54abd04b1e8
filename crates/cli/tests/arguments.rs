//! `inspect` and `prove` as scripts meet them: time limits, the solver and its cache.

#![cfg(test)]
#![cfg(unix)]

mod folder;

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use serde_json::Value;

use crate::folder::Folder;

const DOUBLING: &str = r"---- MODULE Doubling ----
EXTENDS Naturals
CONSTANT N
ASSUME N \in Nat
THEOREM Even == (N + N) % 2 = 0 OBVIOUS
====";

/// It introduces itself as Z3, and then never answers.
const SILENT_SOLVER: &str = "#!/bin/sh
if [ \"$1\" = -version ]; then echo 'Z3 version 0'; else exec cat > /dev/null; fi
";

fn findings(command: &mut Command) -> (i32, Value) {
    let output = command.output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

fn prove(folder: &Folder, flags: &str) -> Command {
    let mut command = folder.command(&format!("prove Doubling --json {flags}"));
    command.env("INTERLEAVE_CACHE", folder.path().join("cache"));
    command
}

#[test]
fn an_inspection_that_runs_out_of_time_keeps_what_it_decided() {
    let spec = r"---- MODULE Slow ----
EXTENDS Naturals
VARIABLE x
TypeOK == x \in 0..1
Init == x = 0
Next == x' = x
Low == x < 5
Endless == x = 0 \/ \A a, b, c, d \in 1..2000 : a + b + c + d > x
====";
    let folder = Folder::new().with("Slow.tla", spec);
    let mut command = folder.command(r"inspect Slow --json --inductive Low/\Endless --max-time 3");
    let (status, findings) = findings(&mut command);
    assert_eq!((status, &findings["verdict"]), (20, &"incomplete".into()), "{findings}");
    assert_eq!(findings["obligations"][0]["status"], "holds");
    assert!(findings["diagnostics"].to_string().contains("--max-time"), "{findings}");
}

#[test]
fn a_proof_needs_no_configuration() {
    let folder = Folder::new().with("Doubling.tla", DOUBLING);
    let (status, findings) = findings(&mut prove(&folder, ""));
    assert_eq!(status, 0, "{findings}");
    assert_eq!(findings["obligations"][0]["is_leaf"], true);
    assert_eq!(findings["diagnostics"], Value::Array(Vec::new()));
}

#[test]
fn without_a_solver_prove_says_how_to_get_one() {
    let folder = Folder::new().with("Doubling.tla", DOUBLING);
    let (status, findings) =
        findings(prove(&folder, "").env_remove("INTERLEAVE_Z3").env("PATH", ""));
    assert_eq!(status, 75);
    assert!(findings["diagnostics"][0]["help"].as_str().unwrap().contains("pip install z3-solver"));
}

#[test]
fn a_solver_that_never_answers_proves_nothing() {
    let folder = Folder::new().with("Doubling.tla", DOUBLING).with("silent", SILENT_SOLVER);
    let solver = folder.path().join("silent");
    std::fs::set_permissions(&solver, std::fs::Permissions::from_mode(0o755)).unwrap();
    let (status, findings) = findings(prove(&folder, "--max-time 1").env("INTERLEAVE_Z3", solver));
    assert_eq!(status, 20, "{findings}");
}

#[test]
fn only_what_an_edit_changed_is_asked_again() {
    let folder = Folder::new().with("Doubling.tla", DOUBLING);
    let answers = |folder: &Folder, flags| {
        assert_eq!(findings(&mut prove(folder, flags)).0, 0);
        let text = std::fs::read_to_string(folder.path().join("cache/solver-answers"));
        text.unwrap_or_default().lines().count()
    };
    assert_eq!(answers(&folder, "--no-cache"), 0);
    let first = answers(&folder, "");
    assert!(first > 0);
    assert_eq!(answers(&folder, ""), first);
    let edited = DOUBLING.replace("THEOREM", "THEOREM Grows == N + 1 > N OBVIOUS\nTHEOREM");
    assert_eq!(answers(&folder.with("Doubling.tla", edited), ""), first + 1);
}
