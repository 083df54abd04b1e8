//! Reads a spec, its configuration and the modules beside it.

use std::collections::HashSet;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use interleave_api::{Diagnostic, Project, SourceFile, decode, imports};

/// Enough for the core to see that a file is over its limit, in any encoding.
const MOST_BYTES_READ: u64 = 32 << 20;

pub(crate) struct Unreadable {
    pub(crate) error: Box<Diagnostic>,
    pub(crate) is_config: bool,
}

pub(crate) fn read_spec(path: &Path) -> Result<SourceFile, Unreadable> {
    read(&completed(path, "tla"), false)
}

pub(crate) fn read_project(spec: &Path, config: Option<&Path>) -> Result<Project, Unreadable> {
    let path = completed(spec, "tla");
    let spec = read(&path, false)?;
    let config = match config {
        Some(config) => Some(completed(config, "cfg")),
        None => Some(path.with_extension("cfg")).filter(|beside| beside.exists()),
    };
    let mut project = Project::new(spec, config.map(|config| read(&config, true)).transpose()?);
    let imported = imports(&project.spec);
    add_modules(&mut project, &path, imported)?;
    Ok(project)
}

/// Adds those of the named modules that lie beside the spec, and whatever they import.
pub(crate) fn add_modules(
    project: &mut Project,
    spec: &Path,
    mut pending: Vec<String>,
) -> Result<(), Unreadable> {
    let path = completed(spec, "tla");
    let mut seen: HashSet<_> =
        project.modules.iter().map(|module| PathBuf::from(&module.name)).collect();
    seen.insert(path.clone());
    while let Some(name) = pending.pop() {
        let beside = path.with_file_name(format!("{name}.tla"));
        if beside.exists() && seen.insert(beside.clone()) {
            let module = read(&beside, false)?;
            pending.extend(imports(&module));
            project.modules.push(module);
        }
    }
    Ok(())
}

/// The path with the extension added, if only that names a file.
fn completed(path: &Path, extension: &str) -> PathBuf {
    let mut longer = path.as_os_str().to_owned();
    longer.push(format!(".{extension}"));
    if !path.is_file() && Path::new(&longer).is_file() { longer.into() } else { path.to_owned() }
}

fn read(path: &Path, is_config: bool) -> Result<SourceFile, Unreadable> {
    let mut bytes = Vec::new();
    let name = path.display().to_string();
    match File::open(path).and_then(|file| file.take(MOST_BYTES_READ).read_to_end(&mut bytes)) {
        Ok(_) => Ok(SourceFile::new(name, decode(&bytes))),
        Err(error) => {
            let message = match error.kind() {
                ErrorKind::NotFound => format!("there is no file `{name}`"),
                kind => format!("`{name}` cannot be read: {kind}"),
            };
            Err(Unreadable { error: Box::new(Diagnostic::error(message)), is_config })
        }
    }
}
