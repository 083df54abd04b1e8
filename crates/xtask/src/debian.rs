//! Installs Debian packages for the system, or only unpacks them into a folder.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::shell::{Run, log, require};

const ONLY_DEBIAN: &str = "this way works only on Debian";

pub(crate) fn install(package: &str) -> Result<()> {
    require("apt-get", ONLY_DEBIAN)?;
    let is_root = Command::new("id").arg("-u").read()? == "0";
    ensure!(is_root, "only root can run `apt-get install {package}`");
    log(format!("installing {package} with apt-get"));
    Command::new("apt-get").arg("update").run()?;
    Command::new("apt-get")
        .args(["install", "--yes", "--no-install-recommends", package])
        .env("DEBIAN_FRONTEND", "noninteractive")
        .run()
}

/// Unpacks packages, with those they need that the system lacks, into `home`. This needs no
/// privileges and leaves the system alone. `home` appears only once it is whole.
pub(crate) fn unpack(packages: &[&str], home: &Path) -> Result<()> {
    require("apt-get", ONLY_DEBIAN)?;
    let scratch = home.with_extension("partial");
    if scratch.exists() {
        fs::remove_dir_all(&scratch)?;
    }
    fs::create_dir_all(scratch.join("lists/partial"))?;
    let apt_get = || {
        let mut apt_get = Command::new("apt-get");
        apt_get.current_dir(&scratch).env("LC_ALL", "C").args(["-q", "-o", "Debug::NoLocking=1"]);
        apt_get.arg(format!("-oDir::State::Lists={}", scratch.join("lists").display()));
        apt_get.arg(format!("-oDir::Cache={}", scratch.display()));
        apt_get
    };
    apt_get().arg("update").run()?;
    let plan = apt_get()
        .args(["install", "--simulate", "--no-install-recommends"])
        .args(packages)
        .read()?;
    let wanted: BTreeSet<&str> = planned_packages(&plan).chain(packages.iter().copied()).collect();
    apt_get().arg("download").args(wanted).run()?;

    let unpacked = scratch.join("root");
    for entry in scratch.read_dir()? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "deb") {
            Command::new("dpkg").arg("-x").arg(path).arg(&unpacked).run()?;
        }
    }
    fs::rename(unpacked, home)?;
    Ok(fs::remove_dir_all(scratch)?)
}

/// Returns the packages of a simulated installation. Some names hold a version that moves with
/// Debian's updates.
fn planned_packages(plan: &str) -> impl Iterator<Item = &str> {
    plan.lines().filter_map(|line| line.strip_prefix("Inst ")?.split(' ').next())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_plan_names_each_package_once() {
        let plan = "Reading package lists...\nInst libllvm22 (1:22.1 Debian:12 [amd64])\n\
                    Inst rustc-web (1.96 Debian:12 [amd64])\nConf rustc-web (1.96 Debian:12 [amd64])";
        assert_eq!(super::planned_packages(plan).collect::<Vec<_>>(), ["libllvm22", "rustc-web"]);
    }
}
