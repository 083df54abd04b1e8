//! `interleave link`.

use std::fs;
use std::process::Command;

use interleave_link::Link;

#[test]
fn a_link_holds_the_modules_in_use_and_names_no_folder() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let module = |name: &str, body: &str| {
        write(&format!("{name}.tla"), &format!("---- MODULE {name} ----\n{body}\n===="))
    };
    for (name, body) in
        [("A", "EXTENDS B, Naturals"), ("B", ""), ("A_anim", "EXTENDS A, B"), ("Unused", "")]
    {
        module(name, body);
    }
    write("A.cfg", "INIT Init");
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_interleave"));
        command.arg("link").arg(folder.path().join("A")).args(arguments).output().unwrap()
    };

    let output = run(&["--base", "https://example.org/play/#old"]);
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
    let address = String::from_utf8(output.stdout).unwrap();
    let link =
        Link::from_fragment(address.strip_prefix("https://example.org/play/#").unwrap()).unwrap();
    assert_eq!(
        link.modules.iter().map(|module| &module.name).collect::<Vec<_>>(),
        ["A", "B", "A_anim"]
    );
    assert_eq!(link.config.as_deref(), Some("INIT Init"));

    assert_eq!(run(&["--base", "example.org"]).status.code(), Some(2));
    assert_eq!(
        run(&["--base", "https://example.org/", "--config", "None.cfg"]).status.code(),
        Some(151)
    );
    module("B", &(0..2000u32).map(|n| format!("D{n} == {}\n", n.pow(2))).collect::<String>());
    assert!(
        String::from_utf8_lossy(&run(&["--base", "https://example.org/"]).stderr)
            .contains("mail and chat")
    );
}
