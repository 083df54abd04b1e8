//! Runs Z3 as a child process, which answers one query after another.

use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use interleave_api::Diagnostic;

/// A query limits its own work, but some of Z3's procedures count little of theirs.
const DEADLINE: Duration = Duration::from_secs(20);
const END_OF_ANSWER: &str = "end of answer";

#[derive(Clone)]
pub(super) struct Z3 {
    path: PathBuf,
    pub version: String,
}

impl Z3 {
    pub(super) fn find() -> Result<Z3, Box<Diagnostic>> {
        let chosen = std::env::var_os("INTERLEAVE_Z3").filter(|path| !path.is_empty());
        let path = PathBuf::from(chosen.clone().unwrap_or("z3".into()));
        let output = Command::new(&path).arg("-version").stdin(Stdio::null()).output();
        let version =
            output.map(|output| String::from_utf8_lossy(&output.stdout).trim().to_owned());
        if let Some(version) = version.ok().filter(|version| version.starts_with("Z3 version")) {
            return Ok(Z3 { path, version });
        }
        let mut error = Diagnostic::error(match chosen {
            Some(_) => format!("INTERLEAVE_Z3 is `{}`, which does not run as Z3", path.display()),
            None => "`prove` needs the solver Z3, and there is no `z3` on PATH".into(),
        });
        let help = "install it with `pip install z3-solver` or your system's package `z3`, or set INTERLEAVE_Z3 to its path";
        error.help = Some(help.into());
        Err(Box::new(error))
    }
}

struct Process {
    child: Child,
    input: ChildStdin,
    lines: Receiver<String>,
}

impl Process {
    fn start(path: &Path) -> io::Result<Process> {
        let mut command = Command::new(path);
        command
            .args(["-smt2", "-in"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut child = command.spawn()?;
        let (input, output) =
            child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let (sender, lines) = mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            BufReader::new(output)
                .lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        })?;
        Ok(Process { child, input, lines })
    }

    fn ask(&mut self, query: &str) -> Option<String> {
        let deadline = Instant::now() + DEADLINE;
        writeln!(self.input, "{query}(echo \"{END_OF_ANSWER}\")\n(reset)").ok()?;
        let mut answer = String::new();
        loop {
            let line =
                self.lines.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()?;
            if line.trim_matches('"') == END_OF_ANSWER {
                return Some(answer);
            }
            answer += &line;
            answer.push('\n');
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended by itself.
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

pub(super) struct Solver {
    z3: Z3,
    process: Option<Process>,
}

impl Solver {
    pub(super) fn new(z3: Z3) -> Solver {
        Solver { z3, process: None }
    }

    /// Returns nothing if Z3 crashed or ran out of time. The next query then gets a new process.
    pub(super) fn ask(&mut self, query: &str) -> Option<String> {
        let mut process = self.process.take().or_else(|| Process::start(&self.z3.path).ok())?;
        let answer = process.ask(query)?;
        self.process = Some(process);
        Some(answer)
    }
}
