//! The commands and their flags.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, value_parser};
use interleave_api::{Inquiry, Options, Simulation};

#[derive(Parser)]
#[command(name = "interleave", version, about = "Checks TLA+ and PlusCal")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Search the states of a model for errors
    Check(CheckArguments),
    /// Check an argument for correctness: an inductive invariant, tables, a decreasing quantity, proofs, an outline
    Inspect(InspectArguments),
    /// Report syntax errors, without resolving names
    Parse {
        /// The module; `.tla` may be left out
        spec: PathBuf,
    },
    /// Print a module with the TLA+ translation of its PlusCal algorithm or proof outline
    Translate {
        /// The module; `.tla` may be left out
        spec: PathBuf,
    },
    /// Print a link that opens the spec, its modules and its configuration in the playground
    Link(LinkArguments),
}

#[derive(Args)]
pub(crate) struct LinkArguments {
    /// The module; `.tla` may be left out
    pub(crate) spec: PathBuf,
    /// The model's configuration [default: SPEC.cfg, if it exists]
    #[arg(long, value_name = "FILE")]
    pub(crate) config: Option<PathBuf>,
    /// The address of the playground
    #[arg(long, value_name = "URL", value_parser = address)]
    pub(crate) base: String,
    /// Have the page check the stored translation, not the PlusCal algorithm
    #[arg(long)]
    pub(crate) as_written: bool,
}

#[derive(Args)]
pub(crate) struct CheckArguments {
    /// The module; `.tla` may be left out
    pub(crate) spec: PathBuf,
    /// The model's configuration [default: SPEC.cfg, if it exists]
    #[arg(long, value_name = "FILE")]
    pub(crate) config: Option<PathBuf>,
    /// Check the stored translation, not the PlusCal algorithm
    #[arg(long)]
    pub(crate) as_written: bool,
    /// Threads for the search
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=1024))]
    workers: u16,
    /// Print the report as one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    /// Show how often each action was taken
    #[arg(long)]
    pub(crate) coverage: bool,

    /// Stop after this many distinct states
    #[arg(long, value_name = "N", help_heading = "Bounds", value_parser = value_parser!(u64).range(1..))]
    max_states: Option<u64>,
    /// Search no deeper; an initial state has depth 1
    #[arg(long, value_name = "N", help_heading = "Bounds", value_parser = value_parser!(u32).range(1..))]
    max_depth: Option<u32>,
    /// Stop after this many seconds
    #[arg(long, value_name = "SECONDS", help_heading = "Bounds", value_parser = seconds)]
    pub(crate) max_time: Option<Duration>,
    /// Stop when the search holds this much, such as 500M or 8G [default: half of the machine's memory]
    #[arg(long, value_name = "SIZE", help_heading = "Bounds", value_parser = bytes)]
    max_memory: Option<u64>,

    /// Take random walks instead of searching every state
    #[arg(long, help_heading = "Simulation")]
    simulate: bool,
    /// How many walks to take
    #[arg(long, value_name = "N", help_heading = "Simulation", requires = "simulate")]
    #[arg(default_value_t = Simulation::default().walks, value_parser = value_parser!(u64).range(1..))]
    walks: u64,
    /// The most states in one walk
    #[arg(long, value_name = "N", help_heading = "Simulation", requires = "simulate")]
    #[arg(default_value_t = Simulation::default().length, value_parser = value_parser!(u32).range(1..))]
    walk_length: u32,
    /// Seeds the walks and the spec's random operators
    #[arg(long, value_name = "N", help_heading = "Simulation", default_value_t = 0)]
    seed: u64,
}

impl CheckArguments {
    pub(crate) fn options(&self) -> Options {
        let mut simulation = Simulation::default();
        simulation.walks = self.walks;
        simulation.length = self.walk_length;
        let mut options = Options::default();
        options.max_states = self.max_states;
        options.max_depth = self.max_depth;
        options.max_memory = Some(self.max_memory.unwrap_or_else(half_of_memory));
        options.workers = self.workers.into();
        options.simulation = self.simulate.then_some(simulation);
        options.seed = self.seed;
        options
    }
}

/// Without any fragment of its own.
fn address(text: &str) -> Result<String, &'static str> {
    let base = text.trim().split('#').next().unwrap_or_default();
    let rest = base.strip_prefix("https://").or(base.strip_prefix("http://")).unwrap_or_default();
    if rest.is_empty() || rest.contains(char::is_whitespace) {
        return Err("give an address that starts with https:// or http://, without spaces");
    }
    Ok(base.into())
}

#[derive(Args)]
pub(crate) struct InspectArguments {
    /// The module; `.tla` may be left out
    pub(crate) spec: PathBuf,
    /// The model's configuration [default: SPEC.cfg, if it exists]
    #[arg(long, value_name = "FILE")]
    pub(crate) config: Option<PathBuf>,
    /// Inspect the stored translation, not the PlusCal algorithm
    #[arg(long)]
    pub(crate) as_written: bool,
    /// Print the findings as one JSON object
    #[arg(long)]
    pub(crate) json: bool,

    /// Check that this is an inductive invariant [default: the configuration's invariants]
    #[arg(long, value_name = "INV", help_heading = "Arguments")]
    inductive: Option<String>,
    /// Try this on the reachable states, and join it to the invariant; may be repeated
    #[arg(long, value_name = "FORMULA", help_heading = "Arguments")]
    lemma: Vec<String>,
    /// Propose lemmas that make the invariant inductive
    #[arg(long, help_heading = "Arguments")]
    strengthen: bool,
    /// Check that every step decreases this number or tuple, and that steps are possible until it is zero
    #[arg(long, value_name = "EXPR", help_heading = "Arguments")]
    variant: Option<String>,
    /// Show the actions as tables, and check the conditions of each CASE
    #[arg(long, help_heading = "Arguments")]
    tables: bool,
    /// Check each step of the structured proofs
    #[arg(long, help_heading = "Arguments")]
    proofs: bool,
    /// Check the proof outline by the rules of Owicki and Gries, or of rely and guarantee [default, if there is one]
    #[arg(long, help_heading = "Arguments")]
    outline: bool,
    /// Search each component of a rely-guarantee outline among all the steps that its rely allows
    #[arg(long, help_heading = "Arguments")]
    alone: bool,

    /// The predicate that gives each variable its range
    #[arg(long, value_name = "FORMULA", help_heading = "Bounds", default_value_t = Inquiry::default().ranges)]
    ranges: String,
    /// In the ranges, Nat and Int go up to this
    #[arg(long, value_name = "N", help_heading = "Bounds", default_value_t = Inquiry::default().max_number)]
    max_number: u16,
    /// In the ranges, sequences have at most this length
    #[arg(long, value_name = "N", help_heading = "Bounds", default_value_t = Inquiry::default().max_length)]
    max_length: u16,
    /// Millions of evaluation steps for one obligation
    #[arg(long, value_name = "N", help_heading = "Bounds", default_value_t = Inquiry::default().budget / MILLION)]
    budget: u64,
    /// Stop after this many seconds; what is left is unknown
    #[arg(long, value_name = "SECONDS", help_heading = "Bounds", value_parser = seconds)]
    pub(crate) max_time: Option<Duration>,
}

const MILLION: u64 = 1_000_000;

impl InspectArguments {
    pub(crate) fn inquiry(&self) -> Inquiry {
        let mut inquiry = Inquiry::default();
        (inquiry.ranges, inquiry.inductive, inquiry.lemmas) =
            (self.ranges.clone(), self.inductive.clone(), self.lemma.clone());
        (inquiry.strengthen, inquiry.variant) = (self.strengthen, self.variant.clone());
        (inquiry.tables, inquiry.proofs) = (self.tables, self.proofs);
        (inquiry.outline, inquiry.alone) = (self.outline, self.alone);
        (inquiry.max_number, inquiry.max_length) = (self.max_number, self.max_length);
        inquiry.budget = self.budget.saturating_mul(MILLION);
        inquiry
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .strip_suffix('s')
        .unwrap_or(text)
        .parse()
        .ok()
        .and_then(|n| Duration::try_from_secs_f64(n).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("give a positive number of seconds, such as 30 or 0.5")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    let size = parse_size::Config::new().with_binary().parse_size(text).ok();
    size.filter(|&size| size >= 1 << 20)
        .ok_or("give a size of at least 1M with its unit, such as 500M or 8G")
}

/// Of the container's, if that is less.
fn half_of_memory() -> u64 {
    const IF_UNKNOWN: u64 = 4 << 30;
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    match system.total_memory() {
        0 => IF_UNKNOWN,
        total => system.cgroup_limits().map_or(total, |limits| limits.total_memory.min(total)) / 2,
    }
}
