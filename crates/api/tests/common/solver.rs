//! Runs a proof to its end with Z3.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use interleave_api::{Findings, Inquiry, Project, Prover};

const END: &str = "end of answer";

/// The timeout is a last resort, for the procedures that count little of their work.
const TIMEOUT_MS: u32 = 20_000;

/// A running Z3, which is asked each query only once.
pub(crate) struct Solver {
    z3: Child,
    output: Lines<BufReader<ChildStdout>>,
    answers: HashMap<String, String>,
}

impl Solver {
    pub(crate) fn new(timeout_ms: u32) -> Solver {
        let program = std::env::var_os("INTERLEAVE_Z3").unwrap_or("z3".into());
        let mut command = Command::new(program);
        command.args(["-smt2", "-in", &format!("-t:{timeout_ms}")]);
        let Ok(mut z3) = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() else {
            panic!(
                "this test needs `z3` on PATH or in INTERLEAVE_Z3; `cargo xtask test` provides one"
            );
        };
        let output = BufReader::new(z3.stdout.take().unwrap()).lines();
        Solver { z3, output, answers: HashMap::new() }
    }

    /// Answers all of the prover's queries.
    pub(crate) fn serve(&mut self, prover: &mut Prover) {
        while let Some(query) = prover.next_query() {
            if !self.answers.contains_key(&query.text) {
                let answer = self.ask(&query.text);
                self.answers.insert(query.text.clone(), answer);
            }
            prover.answer(query.id, &self.answers[&query.text]);
        }
    }

    fn ask(&mut self, query: &str) -> String {
        writeln!(self.z3.stdin.as_mut().unwrap(), "{query}(echo \"{END}\")\n(reset)").unwrap();
        let lines = self.output.by_ref().map(Result::unwrap);
        let answer: Vec<_> = lines.take_while(|line| !line.contains(END)).collect();
        let is_rejection = |line: &&String| {
            line.starts_with("(error")
                && !line.contains("resource limit")
                && !line.contains("canceled")
        };
        assert_eq!(answer.iter().find(is_rejection), None, "{query}");
        answer.join("\n")
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        // Waiting closes the solver's input, which ends it.
        _ = self.z3.wait();
    }
}

/// Proves what the solver can, without looking for counterexamples to the rest.
pub(crate) fn run_solver(project: &Project, inquiry: &Inquiry) -> Result<Prover, Box<Findings>> {
    let mut prover = Prover::new(project, inquiry)?;
    Solver::new(TIMEOUT_MS).serve(&mut prover);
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
