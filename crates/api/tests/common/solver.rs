//! Runs a proof to its end with Z3.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use interleave_api::{Findings, Inquiry, Project, Prover};

const END: &str = "end of answer";

/// Proves what the solver can, without looking for counterexamples to the rest.
pub(crate) fn run_solver(project: &Project, inquiry: &Inquiry) -> Result<Prover, Box<Findings>> {
    let mut prover = Prover::new(project, inquiry)?;
    let program = std::env::var_os("INTERLEAVE_Z3").unwrap_or("z3".into());
    let mut command = Command::new(program);
    // The timeout is a last resort, for the procedures that count little of their work.
    command.args(["-smt2", "-in", "-t:20000"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let Ok(mut z3) = command.spawn() else {
        panic!("this test needs `z3` on PATH or in INTERLEAVE_Z3; `cargo xtask test` provides one");
    };
    let mut input = z3.stdin.take().unwrap();
    let mut lines = BufReader::new(z3.stdout.take().unwrap()).lines().map(Result::unwrap);
    while let Some(query) = prover.next_query() {
        writeln!(input, "{}(echo \"{END}\")\n(reset)", query.text).unwrap();
        let answer: Vec<_> = lines.by_ref().take_while(|line| !line.contains(END)).collect();
        let is_rejection = |line: &&String| {
            line.starts_with("(error")
                && !line.contains("resource limit")
                && !line.contains("canceled")
        };
        assert_eq!(answer.iter().find(is_rejection), None, "{}", query.text);
        prover.answer(query.id, &answer.join("\n"));
    }
    drop(input);
    z3.wait().unwrap();
    Ok(prover)
}

pub(crate) fn prove(project: &Project, inquiry: &Inquiry) -> Findings {
    match run_solver(project, inquiry) {
        Ok(mut prover) => {
            while prover.try_next_size() {}
            prover.findings()
        }
        Err(findings) => *findings,
    }
}
