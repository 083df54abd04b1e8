//! What several tests share: the repository's own models, and running a check to its end.
#![allow(dead_code, reason = "each test uses only a part")]
#![allow(clippy::unwrap_used, clippy::panic, reason = "helpers of tests")]

pub(crate) mod examples;
pub(crate) mod solver;
pub(crate) mod spec_files;

use std::fs;
use std::path::{Path, PathBuf};

use interleave_api::{Check, Options, Project, Report, SourceFile};

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn read(path: &Path) -> SourceFile {
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    SourceFile::new(path.file_name().unwrap().to_string_lossy(), text)
}

/// Lists a folder in order.
pub(crate) fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Lists the files in a folder and in all folders under it, in order.
pub(crate) fn files_under(folder: &Path) -> Vec<PathBuf> {
    let files = |path: PathBuf| if path.is_dir() { files_under(&path) } else { vec![path] };
    entries(folder).into_iter().flat_map(files).collect()
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own == extension)
}

/// Returns the report, and the number of calls with this budget that it took.
pub(crate) fn run_to_end(check: &mut Check, budget: u64) -> (Report, usize) {
    let mut calls = 1;
    loop {
        if let Some(report) = check.run(budget) {
            return (report, calls);
        }
        calls += 1;
    }
}

pub(crate) fn check(project: &Project, options: &Options) -> Report {
    run_to_end(&mut Check::new(project, options), 100_000).0
}
