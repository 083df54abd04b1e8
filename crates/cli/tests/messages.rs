//! Checks each spec in `tests/messages` and compares all that the terminal shows with the snapshot
//! beside it. A first line `\* flags: ...` adds flags. `INSTA_UPDATE=always` rewrites the
//! snapshots.

use std::io::{Read, Result, Seek};
use std::path::Path;
use std::process::Command;

fn session(spec: &Path) -> Result<String> {
    let text = std::fs::read_to_string(spec)?;
    let flags =
        text.lines().next().and_then(|line| line.strip_prefix(r"\* flags:")).unwrap_or_default();
    let name = spec.file_name().unwrap_or_default();
    let mut terminal = tempfile::tempfile()?;
    let status = Command::new(env!("CARGO_BIN_EXE_interleave"))
        .current_dir(spec.with_file_name(""))
        .env("NO_COLOR", "1")
        .arg("check")
        .arg(name)
        .args(flags.split_whitespace())
        .stdout(terminal.try_clone()?)
        .stderr(terminal.try_clone()?)
        .status()?;
    let mut shown = format!("$ interleave check {}{flags}\n", name.display());
    terminal.rewind()?;
    terminal.read_to_string(&mut shown)?;
    Ok(format!("{shown}[exit status {}]", status.code().unwrap_or(-1)))
}

#[test]
fn messages() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/messages");
    insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::glob!(&folder, "*.tla", |spec| {
            let name = spec.file_stem().unwrap().to_str().unwrap();
            insta::with_settings!({ snapshot_suffix => "" }, { insta::assert_snapshot!(name, session(spec).unwrap()) });
        });
    });
}
