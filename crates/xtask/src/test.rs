//! `cargo xtask test` runs the Rust tests, the unit tests of web/files, and the browser tests.

use std::fs;
use std::num::NonZero;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{Run, cargo, log, root};
use crate::{dist, node_with_chromium, tools, z3};

/// Only these files of tests need Firefox and mdBook.
const FIREFOX_FILE: &str = "firefox";
const MDBOOK_FILE: &str = "course";

#[derive(clap::Args)]
pub(crate) struct Test {
    /// Run only the browser tests of this file, such as `links`, or those with this text in their
    /// names
    name: Option<String>,
    /// Run only the browser tests
    #[arg(long)]
    browser: bool,
    /// Test dist/ as it is, without building the site again
    #[arg(long)]
    no_build: bool,
}

impl Test {
    pub(crate) fn run(self) -> Result<()> {
        tools::node_packages()?;
        if !self.browser && self.name.is_none() {
            log("running the Rust tests");
            cargo().args(["test", "--workspace"]).env(z3::VARIABLE, z3::program()?).run()?;
            log("running the tests of web/files");
            tools::npm()?.args(["run", "--silent", "test:files"]).run()?;
        }
        let selection = select(&test_files()?, self.name.as_deref());
        let mut node = node_with_chromium()?;
        if selection.files.iter().any(|file| file == FIREFOX_FILE) {
            node.env("INTERLEAVE_FIREFOX", tools::firefox()?);
        }
        if selection.files.iter().any(|file| file == MDBOOK_FILE) {
            node.env("INTERLEAVE_MDBOOK", tools::mdbook()?);
        }
        if !self.no_build {
            dist()?;
        }
        log("running the browser tests");
        run_browser_tests(node, &selection)
    }
}

struct TestFile {
    /// The name has no `.test.ts`.
    name: String,
    source: String,
}

#[derive(Debug, PartialEq)]
struct Selection {
    files: Vec<String>,
    /// Only the tests with this text in their names are run.
    text: Option<String>,
}

fn test_files() -> Result<Vec<TestFile>> {
    let mut files = Vec::new();
    for entry in root().join("tests/browser").read_dir()? {
        let entry = entry?;
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".test.ts") {
            files.push(TestFile { name: name.into(), source: fs::read_to_string(entry.path())? });
        }
    }
    Ok(files)
}

fn select(files: &[TestFile], name: Option<&str>) -> Selection {
    let matching = |is_wanted: &dyn Fn(&TestFile) -> bool| -> Vec<String> {
        files.iter().filter(|file| is_wanted(file)).map(|file| file.name.clone()).collect()
    };
    let Some(name) = name else { return Selection { files: matching(&|_| true), text: None } };
    if files.iter().any(|file| file.name == name) {
        return Selection { files: vec![name.into()], text: None };
    }
    let declares = |line: &str| line.trim_start().starts_with("test(") && line.contains(name);
    let mut files = matching(&|file| file.source.lines().any(declares));
    if files.is_empty() {
        // Some names are put together at run time.
        files = matching(&|file| file.source.contains("test(`"));
    }
    Selection { files, text: Some(name.into()) }
}

fn run_browser_tests(mut node: Command, selection: &Selection) -> Result<()> {
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    let report = root().join("target/node/browser.tap");
    node.arg("--test").arg(format!("--test-concurrency={cores}"));
    node.args(["--test-reporter=spec", "--test-reporter-destination=stdout"]);
    node.arg("--test-reporter=tap")
        .arg(format!("--test-reporter-destination={}", report.display()));
    if let Some(text) = &selection.text {
        node.arg(format!("--test-name-pattern={}", escape_regex(text)));
    }
    for file in &selection.files {
        node.arg(root().join(format!("target/node/{file}.test.js")));
    }
    node.run()?;
    // Node counts a run in which no name matched as a success.
    if let Some(text) = &selection.text {
        let report = fs::read_to_string(report)?;
        let has_run = |line: &str| {
            line.starts_with("ok ") && !line.contains("# SKIP") && !line.ends_with(".test.js")
        };
        ensure!(report.lines().any(has_run), "no browser test has “{text}” in its name");
    }
    Ok(())
}

fn escape_regex(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if r"\^$.*+?()[]{}|/".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_selects_only_the_files_that_can_hold_it() {
        let files = [
            ("firefox", "test(\"the main path works\", () => {\n  share();"),
            ("links", "test(\"a pass shares no trace\", …);"),
            ("running", "  test(`the bound ${field} ends a run`, …);"),
        ]
        .map(|(name, source)| TestFile { name: name.into(), source: source.into() });
        assert_eq!(select(&files, None).files.len(), 3);
        assert_eq!(
            select(&files, Some("links")),
            Selection { files: vec!["links".into()], text: None }
        );
        assert_eq!(select(&files, Some("share")).files, ["links"]);
        assert_eq!(select(&files, Some("the bound Depth")).files, ["running"]);
    }
}
