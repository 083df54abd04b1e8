//! Names, levels, modules and configuration to one resolved model.

mod builtin;
mod config_file;
mod ir;
mod levels;
mod library;
mod load;
mod modules;
mod order;
mod proof;
mod resolve;
mod sany;
mod slips;
mod sources;
mod spelling;
mod symbols;
mod translate;
mod tree;

pub use builtin::Builtin;
pub use interleave_outline::{Argument as Outline, Claim, RANGES as RANGES_NAME, Rule};
pub use ir::*;
pub use library::{BuiltInModule, built_in_module};
pub use load::{Aside, Loaded, imports, load, load_with};
pub use modules::{Algorithm, Input};
pub use proof::*;
pub use sources::{Origin, Sources};
pub use symbols::{Symbol, SymbolKind, symbols};
pub use translate::translate;
