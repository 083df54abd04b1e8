//! Remembers the solver's answers between runs, so that an edit proves again only what it changed.
//!
//! Each line of the file has the SHA-256 digest of a query and the solver's version, and the answer.
//! The cache is only a convenience, so every failure to read or write it is passed over.

use std::collections::HashMap;
use std::fs::{self, File, OpenOptions};
use std::io::Write;
use std::path::PathBuf;

use sha2::{Digest, Sha256};

/// A larger file is started afresh.
const MAX_BYTES: usize = 32 << 20;

#[derive(Default)]
pub(super) struct AnswerCache {
    version: String,
    answers: HashMap<String, String>,
    file: Option<File>,
}

fn folder() -> Option<PathBuf> {
    let variable =
        |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let user_cache =
        || variable("XDG_CACHE_HOME").or_else(|| Some(std::env::home_dir()?.join(".cache")));
    variable("INTERLEAVE_CACHE").or_else(|| Some(user_cache()?.join("interleave")))
}

impl AnswerCache {
    pub(super) fn open(solver_version: &str) -> AnswerCache {
        let mut cache = AnswerCache { version: solver_version.into(), ..AnswerCache::default() };
        let Some(folder) = folder().filter(|folder| fs::create_dir_all(folder).is_ok()) else {
            return cache;
        };
        let path = folder.join("solver-answers");
        let text = fs::read_to_string(&path).unwrap_or_default();
        if text.len() > MAX_BYTES {
            fs::remove_file(&path).ok();
        }
        let entries = text.lines().filter_map(|line| line.split_once(' '));
        cache.answers.extend(entries.map(|(key, answer)| (key.to_owned(), answer.to_owned())));
        cache.file = OpenOptions::new().create(true).append(true).open(path).ok();
        cache
    }

    pub(super) fn key(&self, query: &str) -> String {
        let digest = Sha256::new().chain_update(&self.version).chain_update(query).finalize();
        digest.iter().map(|byte| format!("{byte:02x}")).collect()
    }

    pub(super) fn get(&self, key: &str) -> Option<&str> {
        self.answers.get(key).map(String::as_str)
    }

    pub(super) fn insert(&mut self, key: String, answer: &str) {
        let answer = answer.trim();
        if !["unsat", "sat", "unknown"].contains(&answer) {
            return;
        }
        if let Some(file) = &mut self.file {
            // One write keeps a line whole when several runs share the file.
            file.write_all(format!("{key} {answer}\n").as_bytes()).ok();
        }
        self.answers.insert(key, answer.to_owned());
    }
}
