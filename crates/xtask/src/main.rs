//! `cargo xtask` is the project's only script. Each task first installs the tools that it lacks.

mod bench;
mod debian;
mod shell;
mod test;
mod tools;
mod wasm;
mod z3;

use std::process::{Command, ExitCode};

use anyhow::Result;
use clap::Parser;

use shell::{Run, cargo, log, root};

/// Builds, serves, tests and measures Interleave.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Serve the playground on loopback, and rebuild it when a source changes
    Serve {
        #[arg(long, default_value_t = 8080)]
        port: u16,
    },
    /// Write the static site to dist/, and as an archive to target/interleave-site.tar.gz
    Dist,
    /// Run every test, in Rust and in browsers
    Test(test::Test),
    /// Time the command line, the worker in Chromium and TLC on the same models
    Bench(bench::Bench),
    /// Run a command while target/node/stand-in.js answers `check --json` from the worker in
    /// Chromium
    WithWorker {
        #[arg(required = true, trailing_var_arg = true, allow_hyphen_values = true)]
        command: Vec<String>,
    },
    /// Print the path of the Z3 that the tests use
    Z3,
}

fn main() -> ExitCode {
    match run_task(Task::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run_task(task: Task) -> Result<()> {
    match task {
        Task::Serve { port } => serve(port),
        Task::Dist => dist().and_then(|()| archive()),
        Task::Bench(bench) => bench.run(),
        Task::Test(test) => test.run(),
        Task::WithWorker { command } => {
            node_with_site()?.arg(root().join("target/node/with-worker.js")).args(command).run()
        }
        Task::Z3 => z3::program().map(|path| println!("{}", path.display())),
    }
}

fn serve(port: u16) -> Result<()> {
    let mut trunk = trunk("serve")?;
    log(format!("building the playground, then serving it at http://127.0.0.1:{port}/"));
    // This avoids dist/, because a served page holds Trunk's reloading script, which must never be
    // published.
    trunk.args(["--dist", "target/serve", "--port", &port.to_string()]).run()
}

fn dist() -> Result<()> {
    let mut trunk = trunk("build")?;
    log("building the site into dist/");
    trunk.run()
}

fn archive() -> Result<()> {
    const ARCHIVE: &str = "target/interleave-site.tar.gz";
    let mut tar = Command::new(shell::require("tar", "it packs the site")?);
    tar.current_dir(root()).args(["-czf", ARCHIVE, "-C", "dist", "."]).run()?;
    log(format!("the same site is in {ARCHIVE}"));
    Ok(())
}

fn trunk(action: &str) -> Result<Command> {
    tools::node_packages()?;
    let environment = wasm::environment()?;
    // Trunk runs offline so that it downloads no tools, and then Cargo cannot download either.
    cargo().arg("fetch").run()?;
    cargo().args(["fetch", "--target", wasm::TARGET]).envs(environment.clone()).run()?;
    // Trunk would link the workers one after the other, and Cargo links them side by side.
    let workers =
        ["--package=interleave-worker", "--bins", "--profile=wasm", "--target", wasm::TARGET];
    cargo().arg("build").args(workers).envs(environment.clone()).run()?;
    let mut trunk = Command::new(tools::trunk()?);
    let mut path = vec![tools::wasm_bindgen_folder()?];
    path.extend(std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()));
    trunk.current_dir(root()).env("PATH", std::env::join_paths(path)?).envs(environment);
    // Without this, a backtrace of Trunk's own can bury a compiler's message.
    trunk.env("RUST_LIB_BACKTRACE", "0");
    // Trunk reads NO_COLOR as `true` or `false`, and refuses the usual `1`.
    if std::env::var_os("NO_COLOR").is_some() {
        trunk.env("NO_COLOR", "true");
    }
    trunk.args([action, "--offline", "--skip-version-check"]);
    Ok(trunk)
}

/// Builds the site, and returns Node as `node_with_chromium` does.
fn node_with_site() -> Result<Command> {
    tools::node_packages()?;
    let node = node_with_chromium()?;
    dist()?;
    Ok(node)
}

/// Bundles the scripts of tests/browser, and returns Node with a Chromium to drive.
fn node_with_chromium() -> Result<Command> {
    let chromium = tools::chromium()?;
    tools::npm()?.args(["run", "--silent", "bundle:tests"]).run()?;
    let mut node = Command::new("node");
    node.arg("--enable-source-maps").env("INTERLEAVE_CHROMIUM", chromium);
    Ok(node)
}
