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
    /// Prove an argument for every value of the constants, with the solver Z3
    Prove(ProveArguments),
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

/// These say which files make up the model. Every command that loads a whole model takes them.
#[derive(Args)]
pub(crate) struct ProjectArguments {
    /// The module, whose `.tla` may be left out, or a folder of the TLA+ Toolbox
    pub(crate) spec: PathBuf,
    /// The model's configuration [default: SPEC.cfg, if it exists]
    #[arg(long, value_name = "FILE")]
    pub(crate) config: Option<PathBuf>,
    /// Also look for modules in this folder; may be repeated
    #[arg(long = "library", value_name = "DIR", value_parser = parse_folder)]
    pub(crate) libraries: Vec<PathBuf>,
    /// Use the stored translation, not the PlusCal algorithm
    #[arg(long)]
    pub(crate) as_written: bool,
}

#[derive(Args)]
pub(crate) struct LinkArguments {
    #[command(flatten)]
    pub(crate) project: ProjectArguments,
    /// The address of the playground
    #[arg(long, value_name = "URL", value_parser = parse_address)]
    pub(crate) base: String,
}

#[derive(Args)]
pub(crate) struct CheckArguments {
    #[command(flatten)]
    pub(crate) project: ProjectArguments,
    /// Do not report deadlock, whatever the configuration says
    #[arg(long)]
    no_deadlock: bool,
    /// Threads for the search, or `auto` for one on each core
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = parse_workers)]
    workers: usize,
    /// Print the report as one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    /// Show how often each action was taken
    #[arg(long)]
    pub(crate) coverage: bool,

    /// Stop after this many distinct states
    #[arg(long, value_name = "N", help_heading = "Bounds")]
    #[arg(value_parser = value_parser!(u64).range(1..))]
    max_states: Option<u64>,
    /// Search no deeper; an initial state has depth 1
    #[arg(long, value_name = "N", help_heading = "Bounds")]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    max_depth: Option<u32>,
    /// Stop after this many seconds
    #[arg(long, value_name = "SECONDS", help_heading = "Bounds", value_parser = parse_seconds)]
    pub(crate) max_time: Option<Duration>,
    /// Stop when the search holds this much, such as 500M or 8G [default: half of the machine's memory]
    #[arg(long, value_name = "SIZE", help_heading = "Bounds", value_parser = parse_bytes)]
    max_memory: Option<u64>,

    /// Take random walks instead of searching every state
    #[arg(long, help_heading = "Simulation")]
    simulate: bool,
    /// How many walks to take
    #[arg(long, value_name = "N", help_heading = "Simulation", requires = "simulate")]
    #[arg(default_value_t = Simulation::default().walks)]
    #[arg(value_parser = value_parser!(u64).range(1..))]
    walks: u64,
    /// The most states in one walk
    #[arg(long, value_name = "N", help_heading = "Simulation", requires = "simulate")]
    #[arg(default_value_t = Simulation::default().length)]
    #[arg(value_parser = value_parser!(u32).range(1..))]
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
        options.workers = self.workers;
        options.ignore_deadlock = self.no_deadlock;
        options.simulation = self.simulate.then_some(simulation);
        options.seed = self.seed;
        options
    }
}

/// These name the correctness argument, for `inspect` and `prove` alike.
#[derive(Args)]
#[command(next_help_heading = "Arguments")]
pub(crate) struct CorrectnessArguments {
    /// This formula is an inductive invariant [default: the configuration's invariants]
    #[arg(long, value_name = "INV")]
    inductive: Option<String>,
    /// This formula is invariant too, and joins the inductive invariant; may be repeated
    #[arg(long, value_name = "FORMULA")]
    lemma: Vec<String>,
    /// Every step decreases this number or tuple, and steps are possible until it is zero
    #[arg(long, value_name = "EXPR")]
    variant: Option<String>,
    /// The conditions of each CASE are disjoint and complete; `inspect` also shows the actions as tables
    #[arg(long)]
    tables: bool,
    /// The module's theorems and the steps of their proofs [default of `prove`, if there is no outline]
    #[arg(long)]
    proofs: bool,
    /// The proof outline follows the rules of Owicki and Gries, or of rely and guarantee [default, if there is one]
    #[arg(long)]
    outline: bool,
    /// The predicate that gives each variable its range; `prove` assumes only what it can show invariant
    #[arg(long, value_name = "FORMULA", default_value_t = Inquiry::default().ranges)]
    ranges: String,
}

impl CorrectnessArguments {
    pub(crate) fn inquiry(&self) -> Inquiry {
        let mut inquiry = Inquiry::default();
        inquiry.ranges = self.ranges.clone();
        inquiry.inductive = self.inductive.clone();
        inquiry.lemmas = self.lemma.clone();
        inquiry.variant = self.variant.clone();
        inquiry.tables = self.tables;
        inquiry.proofs = self.proofs;
        inquiry.outline = self.outline;
        inquiry
    }
}

#[derive(Args)]
pub(crate) struct InspectArguments {
    #[command(flatten)]
    pub(crate) project: ProjectArguments,
    /// Print the findings as one JSON object
    #[arg(long)]
    pub(crate) json: bool,

    #[command(flatten)]
    argument: CorrectnessArguments,
    /// Propose lemmas that make the invariant inductive
    #[arg(long, help_heading = "Arguments")]
    strengthen: bool,
    /// Search each component of a rely-guarantee outline among all the steps that its rely allows
    #[arg(long, help_heading = "Arguments")]
    alone: bool,

    /// In the ranges, Nat and Int go up to this
    #[arg(long, value_name = "N", help_heading = "Bounds")]
    #[arg(default_value_t = Inquiry::default().max_number)]
    max_number: u16,
    /// In the ranges, sequences have at most this length
    #[arg(long, value_name = "N", help_heading = "Bounds")]
    #[arg(default_value_t = Inquiry::default().max_length)]
    max_length: u16,
    /// Millions of evaluation steps for one obligation
    #[arg(long, value_name = "N", help_heading = "Bounds")]
    #[arg(default_value_t = Inquiry::default().budget / MILLION)]
    budget: u64,
    /// Stop after this many seconds; what is left is unknown
    #[arg(long, value_name = "SECONDS", help_heading = "Bounds", value_parser = parse_seconds)]
    pub(crate) max_time: Option<Duration>,
}

const MILLION: u64 = 1_000_000;

impl InspectArguments {
    pub(crate) fn inquiry(&self) -> Inquiry {
        let mut inquiry = self.argument.inquiry();
        inquiry.strengthen = self.strengthen;
        inquiry.alone = self.alone;
        inquiry.max_number = self.max_number;
        inquiry.max_length = self.max_length;
        inquiry.budget = self.budget.saturating_mul(MILLION);
        inquiry
    }
}

#[derive(Args)]
pub(crate) struct ProveArguments {
    #[command(flatten)]
    pub(crate) project: ProjectArguments,
    /// Print the findings as one JSON object
    #[arg(long)]
    pub(crate) json: bool,

    #[command(flatten)]
    pub(crate) argument: CorrectnessArguments,

    /// How many solvers to run at once, or `auto` for one a core
    #[arg(long, value_name = "N", help_heading = "Solver", default_value = "auto", value_parser = parse_workers)]
    workers: usize,
    /// Stop after this many seconds; what is left is unknown
    #[arg(long, value_name = "SECONDS", help_heading = "Solver", value_parser = parse_seconds)]
    max_time: Option<Duration>,
    /// Ask the solver even what it has answered before, and remember nothing
    #[arg(long, help_heading = "Solver")]
    no_cache: bool,
    /// Write each query into this folder, as SMT-LIB
    #[arg(long, value_name = "DIR", help_heading = "Solver", value_parser = parse_folder)]
    save_queries: Option<PathBuf>,
}

impl ProveArguments {
    pub(crate) fn settings(&self) -> crate::prove::Settings {
        crate::prove::Settings {
            workers: self.workers,
            uses_cache: !self.no_cache,
            max_time: self.max_time,
            query_folder: self.save_queries.clone(),
        }
    }
}

/// Drops any fragment that the address has of its own.
fn parse_address(text: &str) -> Result<String, &'static str> {
    let base = text.trim().split('#').next().unwrap_or_default();
    let rest = base.strip_prefix("https://").or(base.strip_prefix("http://")).unwrap_or_default();
    if rest.is_empty() || rest.contains(char::is_whitespace) {
        return Err("give an address that starts with https:// or http://, without spaces");
    }
    Ok(base.into())
}

fn parse_folder(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    if path.is_dir() { Ok(path) } else { Err("there is no such folder") }
}

fn parse_workers(text: &str) -> Result<usize, &'static str> {
    if text == "auto" {
        return Ok(std::thread::available_parallelism().map_or(1, usize::from));
    }
    match text.parse() {
        Ok(count @ 1..=1024) => Ok(count),
        _ => Err("give a number from 1 to 1024, or `auto`"),
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().unwrap_or(0.0);
    match Duration::try_from_secs_f64(seconds) {
        Ok(duration) if !duration.is_zero() => Ok(duration),
        _ => Err("give a positive number of seconds, such as 30 or 0.5"),
    }
}

fn parse_bytes(text: &str) -> Result<u64, &'static str> {
    let size = parse_size::Config::new().with_binary().parse_size(text).ok();
    size.filter(|&size| size >= 1 << 20)
        .ok_or("give a size of at least 1M with its unit, such as 500M or 8G")
}

/// In a container, its limit counts if that is less than the machine's memory.
fn half_of_memory() -> u64 {
    const IF_UNKNOWN: u64 = 4 << 30;
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    match system.total_memory() {
        0 => IF_UNKNOWN,
        total => system.cgroup_limits().map_or(total, |limits| limits.total_memory.min(total)) / 2,
    }
}
