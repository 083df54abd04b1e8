//! Names, levels, modules and configuration to one resolved model.

mod builtin;
mod ir;

pub use builtin::Builtin;
pub use ir::*;
