//! Finds a native Z3 for the tests and the benchmark, or else installs one into the cache.

use std::env::{consts::EXE_SUFFIX, var_os};
use std::path::{Path, PathBuf, absolute};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, log, require};
use crate::tools;

/// The tests and the command line read the solver's path from this variable.
pub(crate) const VARIABLE: &str = "INTERLEAVE_Z3";
/// A `z3` on PATH must have at least this major and minor version.
const OLDEST_VERSION: (u32, u32) = (4, 12);
const PACKAGE_VERSION: &str = "5.5.0.0";

/// Returns an absolute path, since tests run in other folders.
pub(crate) fn program() -> Result<PathBuf> {
    if let Some(chosen) = var_os(VARIABLE).filter(|path| !path.is_empty()) {
        let path = which::which(&chosen)
            .with_context(|| format!("{VARIABLE} is {}, which is no program", chosen.display()))?;
        return Ok(absolute(path)?);
    }
    match which::which("z3") {
        Ok(path) if is_recent(&path) => Ok(absolute(path)?),
        _ => install().with_context(|| format!("Z3 is missing: install it, or set {VARIABLE}")),
    }
}

fn is_recent(program: &Path) -> bool {
    let banner = Command::new(program).arg("-version").read().unwrap_or_default();
    version(&banner) >= Some(OLDEST_VERSION)
}

fn version(banner: &str) -> Option<(u32, u32)> {
    let mut numbers = banner.strip_prefix("Z3 version ")?.split(['.', ' ']);
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}

/// The Python package `z3-solver` carries the program.
fn install() -> Result<PathBuf> {
    let home = tools::cache()?.join(format!("z3-solver-{PACKAGE_VERSION}"));
    let program = home.join(format!("bin/z3{EXE_SUFFIX}"));
    if !program.exists() {
        log(format!("fetching Z3 into {} (once)", home.display()));
        let mut pip = Command::new(require("python3", "install Python with pip")?);
        pip.args(["-m", "pip", "install", "--no-deps", "--upgrade", "--target"]).arg(&home);
        // The output is kept off ours, which `cargo xtask z3` reserves for the path.
        pip.arg(format!("z3-solver=={PACKAGE_VERSION}")).read()?;
    }
    ensure!(is_recent(&program), "{} does not run as Z3", program.display());
    Ok(program)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_compared_as_numbers() {
        assert!(version("Z3 version 4.8.12 - 64 bit") < Some(OLDEST_VERSION));
        assert!(version("Z3 version 4.12.0 - 64 bit") >= Some(OLDEST_VERSION));
        assert!(version("Z3 version 5.0.1 - 64 bit") >= Some(OLDEST_VERSION));
        assert_eq!(version("another program 9.9"), None);
    }
}
