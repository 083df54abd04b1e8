//! Snapshots of the bytecode of the specs in `tests/bytecode`, so that a change to the compiler
//! shows its effect. `INSTA_UPDATE=always` rewrites them.

#![allow(clippy::unwrap_used)]

use std::fs;

use interleave_model::Input;

#[test]
fn bytecode() {
    insta::glob!("bytecode/*.tla", |path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let spec = fs::read_to_string(path).unwrap();
        let config = fs::read_to_string(path.with_extension("cfg")).unwrap();
        let loaded = interleave_model::load(&Input {
            spec: (name, &spec),
            modules: Vec::new(),
            config: Some(("Model.cfg", &config)),
            as_written: false,
        });
        let model = loaded.model.unwrap();
        let listing = interleave_eval::disassemble(&model, |span| loaded.sources.text(span));
        insta::assert_snapshot!(listing.unwrap());
    });
}
