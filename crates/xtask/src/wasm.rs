//! Finds a compiler for WebAssembly. It is rustup's target where that can be had, or else Debian's
//! Rust, which comes with the sources to build the standard library from.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{Run, log, root};
use crate::{debian, tools};

pub(crate) const TARGET: &str = "wasm32-unknown-unknown";

type Environment = Vec<(&'static str, PathBuf)>;

/// Returns the variables under which Cargo can build for the browser.
pub(crate) fn environment() -> Result<Environment> {
    let fallback = tools::cache()?.join("debian-rust");
    let has_target = Path::new(&rustc(&["--print", "target-libdir", "--target", TARGET])?).exists();
    let mut variables = if has_target || (!fallback.exists() && add_target()) {
        Vec::new()
    } else {
        debian_environment(&fallback).with_context(|| {
            format!("Rust's {TARGET} target is missing, and neither rustup nor Debian's packages gave it")
        })?
    };
    // The folder is apart from that of the native builds, or two compilers would keep redoing each
    // other's work.
    variables.push(("CARGO_TARGET_DIR", root().join("target/web")));
    Ok(variables)
}

fn rustc(arguments: &[&str]) -> Result<String> {
    Command::new("rustc").current_dir(root()).args(arguments).read()
}

fn add_target() -> bool {
    log(format!("asking rustup for the {TARGET} target"));
    let added = Command::new("rustup").current_dir(root()).args(["target", "add", TARGET]).run();
    added.inspect_err(|error| log(format!("{error:#}"))).is_ok()
}

fn debian_environment(home: &Path) -> Result<Environment> {
    if !home.exists() {
        log(format!("unpacking Debian's Rust into {} (once)", home.display()));
        debian::unpack(&["rustc-web", "libstd-rust-web-dev", "rust-web-src"], home)?;
    }
    let libraries = home.join(format!("usr/lib/{}-linux-gnu", std::env::consts::ARCH));
    let linker = Path::new(&rustc(&["--print", "target-libdir"])?).with_file_name("bin/rust-lld");
    anyhow::ensure!(linker.exists(), "the linker {} is missing", linker.display());
    Ok(vec![
        ("RUSTC", home.join("usr/bin/rustc")),
        ("LD_LIBRARY_PATH", libraries),
        ("RUSTC_BOOTSTRAP", "1".into()),
        ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort".into()),
        ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker),
    ])
}
