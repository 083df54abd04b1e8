//! Tells the page which files to look for when it opens a module.

use interleave_api::{SourceFile, built_in_module, imports};
use serde::{Deserialize, Serialize};

/// An import is a module that another extends or instantiates.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Import {
    pub name: String,
    /// The checker has a module of this name, which it uses if there is no file.
    pub is_built_in: bool,
}

impl Import {
    /// Leaves out the modules for which the checker would ignore a file.
    pub fn list(file: &SourceFile) -> Vec<Import> {
        let mut list = Vec::new();
        for name in imports(file) {
            let built_in = built_in_module(&name);
            if !built_in.is_some_and(|module| module.overrides_files) {
                list.push(Import { name, is_built_in: built_in.is_some() });
            }
        }
        list
    }
}
