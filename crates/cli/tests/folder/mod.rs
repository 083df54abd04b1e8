//! A temporary folder in which a test runs the command.
#![allow(dead_code, reason = "each test file uses some of the methods")]

use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    /// Writes a file, and any folders on its path.
    pub(crate) fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Folder {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    pub(crate) fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_interleave"));
        command.current_dir(self.path()).env("NO_COLOR", "1").args(words.split_whitespace());
        command
    }

    pub(crate) fn run(&self, words: &str) -> Output {
        self.command(words).output().unwrap()
    }

    /// Returns the exit status and the JSON report of a check.
    pub(crate) fn check(&self, words: &str) -> (i32, Value) {
        let output = self.run(&format!("check --json {words}"));
        (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
    }

    /// Returns the message and the help of each diagnostic of a check, on lines of their own.
    pub(crate) fn messages(&self, words: &str) -> String {
        let (_, report) = self.check(words);
        let diagnostics = report["diagnostics"].as_array().unwrap().iter();
        let texts =
            diagnostics.flat_map(|diagnostic| [&diagnostic["message"], &diagnostic["help"]]);
        texts.filter_map(Value::as_str).collect::<Vec<_>>().join("\n")
    }
}
