//! Names, levels, modules and configuration to one resolved model.

mod builtin;
mod ir;
mod levels;
mod library;
mod load;
mod modules;
mod order;
mod resolve;
mod sources;
mod symbols;
mod tree;

pub use builtin::Builtin;
pub use ir::*;
pub use load::{Algorithm, Aside, Input, Loaded, imports, load, load_with};
pub use sources::{Origin, Sources};
pub use symbols::{Symbol, SymbolKind, symbols};
