//! Prints the slots and the bytecode of a spec:
//!
//!     cargo run -p interleave-eval --example bytecode -- SPEC.tla [CONFIG.cfg]
//!
//! The configuration defaults to the one with the spec's name. Modules are read from the spec's
//! folder.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use interleave_model::Input;

/// Returns the name and the text of a file.
fn read(path: &Path) -> Result<(String, String), String> {
    let text = fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok((path.file_name().unwrap_or_default().to_string_lossy().into_owned(), text))
}

fn borrowed((name, text): &(String, String)) -> (&str, &str) {
    (name, text)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    let path = arguments.next().ok_or("usage: bytecode SPEC.tla [CONFIG.cfg]")?;
    let spec = read(&path)?;
    let config = match arguments.next() {
        Some(config) => Some(read(&config)?),
        None => read(&path.with_extension("cfg")).ok(),
    };
    let mut modules: Vec<(String, String)> = Vec::new();
    let mut wanted = interleave_model::imports(&spec.1);
    while let Some(name) = wanted.pop() {
        // A module without a file may be a built-in one.
        let Ok(module) = read(&path.with_file_name(format!("{name}.tla"))) else { continue };
        if !modules.contains(&module) {
            wanted.extend(interleave_model::imports(&module.1));
            modules.push(module);
        }
    }
    let loaded = interleave_model::load(&Input {
        spec: borrowed(&spec),
        modules: modules.iter().map(borrowed).collect(),
        config: config.as_ref().map(borrowed),
        as_written: false,
    });
    let model = loaded.model.ok_or("the spec has errors, which `interleave check` shows")?;
    let listing = interleave_eval::disassemble(&model, |span| loaded.sources.text(span));
    print!("{}", listing.map_err(|fault| fault.message)?);
    Ok(())
}
