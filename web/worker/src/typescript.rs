//! Generates protocol.ts from the Rust types, and fails if the file is out of date.

use std::collections::BTreeMap;
use std::fs;

use ts_rs::{Config, TS, TypeVisitor};

use crate::{Reply, Request};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/protocol.ts");
const UPDATE: &str = "INTERLEAVE_UPDATE=1 cargo test -p interleave-worker";

/// Collects the declaration of each type that it visits, and of all that those mention.
struct Declarations {
    config: Config,
    by_name: BTreeMap<String, String>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let is_named = T::output_path().is_some();
        if is_named && self.by_name.insert(T::ident(&self.config), T::decl(&self.config)).is_none()
        {
            T::visit_dependencies(self);
        }
    }
}

/// Comments are left out, so that rewording one does not outdate the file.
fn without_comments(declaration: &str) -> String {
    let mut parts = declaration.split("/**");
    let mut code = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        code += part.split_once("*/").map_or(part, |(_, after)| after);
    }
    code.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn generate() -> String {
    let config = Config::new().with_large_int("number");
    let mut declarations = Declarations { config, by_name: BTreeMap::new() };
    declarations.visit::<Request>();
    declarations.visit::<Reply>();
    declarations.visit::<interleave_api::Name>();
    declarations.visit::<interleave_api::Element>();
    let mut text = format!(
        "// The worker's messages and the API's data, as far as TypeScript uses them.\n\
         // Do not edit: `{UPDATE}` generates this file from the Rust types.\n"
    );
    for declaration in declarations.by_name.values() {
        // serde-wasm-bindgen turns a Rust map into a `Map`, and not into an object as JSON does.
        let code = without_comments(declaration)
            .replace("{ [key in string]: string }", "Map<string, string>");
        text += &format!("\nexport {code}\n");
    }
    text
}

#[test]
fn protocol_ts_matches_the_rust_types() {
    let generated = generate();
    if std::env::var_os("INTERLEAVE_UPDATE").is_some() {
        fs::write(PATH, &generated).unwrap();
    }
    let stored = fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
    assert!(stored == generated, "web/worker/protocol.ts is out of date: run `{UPDATE}`");
}
