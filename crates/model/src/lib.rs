//! This crate turns modules and a configuration into one resolved model.
//!
//! `modules` finds and parses the files, `resolve` replaces names and instances by the IR of `ir`,
//! `levels` checks levels, and `sany` and `lints` add warnings. `load` runs them in that order.

mod ast_walk;
mod builtin;
mod config_file;
mod ir;
mod levels;
mod library;
mod lints;
mod load;
mod modules;
mod proof;
mod resolve;
mod sany;
mod sources;
mod string_order;
mod suggestions;
mod symbols;
mod translate;

pub use builtin::Builtin;
pub use interleave_outline::{Claim, OutlineClaims, RANGES as RANGES_NAME, Rule};
pub use ir::*;
pub use library::{BuiltInModule, built_in_module};
pub use load::{LoadOptions, Loaded, imports, load, load_with};
pub use modules::{Algorithm, Input};
pub use proof::*;
pub use sources::{Origin, Sources};
pub use symbols::{Symbol, SymbolKind, symbols};
pub use translate::translate;
