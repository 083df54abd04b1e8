//! The examples and links of the README and of docs/, as a reader would try them.
#![allow(clippy::unwrap_used, reason = "helpers of tests")]
#![cfg(all(test, unix))]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = docs
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// Yields the fenced blocks that start a line, each with its language.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

/// Makes a folder with the gallery, Peterson's algorithm as a download and as two submissions, and
/// every module of the docs. Also returns the names of those modules.
fn reader_folder() -> (TempDir, Vec<String>) {
    let folder = TempDir::new().unwrap();
    let mut modules = Vec::new();
    let at = |name: &str| folder.path().join(name);
    let examples = root().join("static/examples");
    std::os::unix::fs::symlink(root().join("static"), at("static")).unwrap();
    for (example, place) in [
        ("peterson", ""),
        ("peterson", "submissions/right"),
        ("peterson-swapped", "submissions/swapped"),
    ] {
        fs::create_dir_all(at(place)).unwrap();
        fs::copy(examples.join(example).join("Peterson.tla"), at(place).join("Peterson.tla"))
            .unwrap();
    }
    for (language, text) in pages().iter().flat_map(|(_, page)| blocks(page)) {
        if language == "tla" {
            modules.push(text.split_whitespace().nth(2).unwrap().to_owned());
        }
        if ["tla", "cfg"].contains(&language) {
            fs::write(at(&format!("{}.{language}", modules.last().unwrap())), text).unwrap();
        }
    }
    (folder, modules)
}

fn shell(script: &str, folder: &Path) -> Output {
    let program = Path::new(env!("CARGO_BIN_EXE_interleave")).parent().unwrap();
    let path = format!("{}:{}", program.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    // A solver's answers are cached, and a test must not rely on those of an earlier run.
    command.env("PATH", path).env("INTERLEAVE_CACHE", folder.join("cache"));
    command.args(["-c", script]).current_dir(folder).output().unwrap()
}

#[test]
fn every_module_passes() {
    let (start, modules) = reader_folder();
    assert!(modules.len() >= 4, "{modules:?}");
    for module in modules {
        let output = shell(&format!("interleave check {module}"), start.path());
        assert_eq!(output.status.code(), Some(0), "{module}: {output:?}");
    }
}

#[test]
fn every_command_gives_its_status() {
    let (start, _) = reader_folder();
    let mut count = 0;
    for (_, page) in pages() {
        let mut folder = start.path().to_owned();
        for line in page.lines().filter(|line| line.starts_with("    ")).map(str::trim) {
            folder.extend(line.strip_prefix("cd "));
            if line.starts_with("interleave ") {
                let status =
                    line.split_once("# exit ").map_or(0, |(_, status)| status.parse().unwrap());
                let output = shell(line, &folder);
                assert_eq!(output.status.code(), Some(status), "{line}: {output:?}");
                count += 1;
            }
        }
    }
    assert!(count > 12, "{count}");
}

#[test]
fn the_grading_script_prints_what_the_page_shows() {
    let page = fs::read_to_string(root().join("docs/teaching.md")).unwrap();
    let block = |wanted| blocks(&page).find(|&(language, _)| language == wanted).unwrap().1;
    assert_eq!(
        String::from_utf8(shell(block("sh"), reader_folder().0.path()).stdout).unwrap().trim(),
        block("text")
    );
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |heading: &str| {
        heading.trim_start_matches(['#', ' ']).to_lowercase().replace(',', "").replace(' ', "-")
    };
    for (path, page) in pages() {
        let targets = page.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for target in targets.filter(|target| !target.starts_with("https://")) {
            let (file, heading) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = || {
                fs::read_to_string(&file)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(
                file.exists() && (heading.is_empty() || has_heading()),
                "{}: {target}",
                path.display()
            );
        }
    }
}
