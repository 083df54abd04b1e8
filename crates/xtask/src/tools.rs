//! Finds tools, and installs the missing ones into a cache outside the checkout.

use std::env::{consts::EXE_SUFFIX, var_os};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::debian;
use crate::shell::{Run, cargo, log, require, root};

const TRUNK_VERSION: &str = "0.21.14";
const MDBOOK_VERSION: &str = "0.5.4";
const OLDEST_NODE: u32 = 20;

pub(crate) fn cache() -> Result<PathBuf> {
    let user_cache = || {
        var_os("XDG_CACHE_HOME").map(PathBuf::from).or(Some(std::env::home_dir()?.join(".cache")))
    };
    let chosen = var_os("INTERLEAVE_CACHE").map(PathBuf::from);
    let folder = chosen.or_else(|| Some(user_cache()?.join("interleave")));
    Ok(std::path::absolute(
        folder.context("there is no home folder to keep tools in: set INTERLEAVE_CACHE")?,
    )?)
}

pub(crate) fn trunk() -> Result<PathBuf> {
    let folder = cargo_install("trunk", "trunk", TRUNK_VERSION, &["--locked"])?;
    Ok(folder.join("trunk"))
}

/// mdBook builds the sample course. Its searching, watching and serving are left out.
pub(crate) fn mdbook() -> Result<PathBuf> {
    let folder =
        cargo_install("mdbook", "mdbook", MDBOOK_VERSION, &["--locked", "--no-default-features"])?;
    Ok(folder.join("mdbook"))
}

/// Returns the folder of the `wasm-bindgen` command, which must have the very version of the
/// library.
pub(crate) fn wasm_bindgen_folder() -> Result<PathBuf> {
    let id = cargo().args(["pkgid", "wasm-bindgen"]).read()?;
    let (_, version) =
        id.rsplit_once('@').context("Cargo.lock gives no version of wasm-bindgen")?;
    cargo_install("wasm-bindgen-cli", "wasm-bindgen", version, &[])
}

/// Installs a debug build, because optimising these tools takes far longer than it ever saves.
fn cargo_install(package: &str, program: &str, version: &str, flags: &[&str]) -> Result<PathBuf> {
    let home = cache()?.join(format!("{program}-{version}"));
    let folder = home.join("bin");
    if !folder.join(format!("{program}{EXE_SUFFIX}")).exists() {
        log(format!("installing {program} {version} into {} (once; some minutes)", home.display()));
        let mut install = cargo();
        install
            .args(["install", package, "--debug", "--version", version, "--bin", program])
            .args(flags);
        install.arg("--root").arg(&home).env("CARGO_PROFILE_DEV_DEBUG", "false");
        install.run().with_context(|| {
            format!("{program} {version} is missing and could not be installed")
        })?;
    }
    Ok(folder)
}

pub(crate) fn npm() -> Result<Command> {
    let mut npm = Command::new(require("npm", "it comes with Node.js")?);
    npm.current_dir(root());
    Ok(npm)
}

/// Brings node_modules up to date with the lock file.
pub(crate) fn node_packages() -> Result<()> {
    let advice = format!("install Node.js {OLDEST_NODE} or later");
    let version = Command::new(require("node", &advice)?).arg("--version").read()?;
    let major =
        version.trim_start_matches('v').split('.').next().and_then(|major| major.parse().ok());
    ensure!(major >= Some(OLDEST_NODE), "Node.js {version} is too old: {advice}");

    let wanted =
        fs::read(root().join("package-lock.json")).context("cannot read package-lock.json")?;
    let installed = root().join("node_modules/.installed-lock");
    if fs::read(&installed).ok().as_ref() != Some(&wanted) {
        log("installing the npm packages");
        npm()?.args(["ci", "--no-audit", "--no-fund"]).run()?;
        fs::write(installed, wanted)?;
    }
    Ok(())
}

pub(crate) fn chromium() -> Result<PathBuf> {
    let names = [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ];
    browser("INTERLEAVE_CHROMIUM", &names)
}

pub(crate) fn firefox() -> Result<PathBuf> {
    browser(
        "INTERLEAVE_FIREFOX",
        &["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
    )
}

/// The first of the names is also that of Debian's package.
fn browser(variable: &str, names: &[&str]) -> Result<PathBuf> {
    if let Some(chosen) = var_os(variable) {
        return which::which(&chosen)
            .with_context(|| format!("{variable} is {}, which is no program", chosen.display()));
    }
    let find = || names.iter().find_map(|name| which::which(name).ok());
    let missing = format!("{} is missing: install it, or set {variable} to its path", names[0]);
    if find().is_none() {
        debian::install(names[0]).context(missing.clone())?;
    }
    find().context(missing)
}
