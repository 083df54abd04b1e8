//! Finding and reading a spec, its configuration and the modules that it imports.

mod toolbox;
mod warnings;

use std::collections::HashSet;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use interleave_api::{Diagnostic, Project, SourceFile, Verdict, decode, imports};

use crate::arguments::ProjectArguments;

/// This is enough for the core to see that a file is over its limit, in any encoding.
const MAX_BYTES_READ: u64 = 32 << 20;

pub(crate) struct ReadError {
    pub(crate) diagnostic: Box<Diagnostic>,
    pub(crate) is_config: bool,
}

impl ReadError {
    pub(crate) fn of_spec(message: String, help: Option<String>) -> ReadError {
        let mut diagnostic = Diagnostic::error(message);
        diagnostic.help = help;
        ReadError { diagnostic: Box::new(diagnostic), is_config: false }
    }
}

/// A project as it was read from disk.
pub(crate) struct ProjectFiles {
    pub(crate) project: Project,
    /// These say what else on disk bears on the result, such as a file that is ignored.
    pub diagnostics: Vec<Diagnostic>,
    /// A module is taken from the first of these folders that has it.
    search_path: Vec<PathBuf>,
}

impl ProjectFiles {
    pub(crate) fn read(arguments: &ProjectArguments) -> Result<ProjectFiles, ReadError> {
        let spec_path = find_spec(&arguments.spec)?;
        let folder = folder_of(&spec_path);
        let config_path = match &arguments.config {
            Some(named) => Some(find_config(named, folder)),
            None => Some(spec_path.with_extension("cfg")).filter(|beside| beside.exists()),
        };
        let mut project = Project::new(read(&spec_path)?, None);
        project.as_written = arguments.as_written;
        if let Some(path) = &config_path {
            let config = read(path).map_err(|error| ReadError { is_config: true, ..error })?;
            project.config = Some(config);
        }

        let toolbox_model = toolbox::Model::of_spec(&spec_path);
        let mut search_path = vec![folder.to_owned()];
        search_path.extend(toolbox_model.as_ref().and_then(toolbox::Model::spec_folder));
        // The empty path is the current directory, where TLC looks too.
        search_path.push(PathBuf::new());
        search_path.extend_from_slice(&arguments.libraries);

        let imported = imports(&project.spec);
        let mut files = ProjectFiles { project, diagnostics: Vec::new(), search_path };
        files.add_modules(imported)?;
        if let Some(model) = toolbox_model {
            files.diagnostics.extend(model.apply_launch_file(&mut files.project)?);
            files.diagnostics.extend(model.outdated_copies(&files.project));
        }
        files.diagnostics.extend(warnings::java_overrides(&files.project));
        Ok(files)
    }

    /// Adds those of the named modules that are on the search path, and whatever they import.
    pub(crate) fn add_modules(&mut self, mut pending: Vec<String>) -> Result<(), ReadError> {
        let mut seen: HashSet<String> = modules_of(&self.project).map(module_name).collect();
        while let Some(name) = pending.pop() {
            let file_name = format!("{name}.tla");
            let mut paths = self.search_path.iter().map(|folder| folder.join(&file_name));
            if seen.insert(name)
                && let Some(path) = paths.find(|path| path.exists())
            {
                let module = read(&path)?;
                pending.extend(imports(&module));
                self.project.modules.push(module);
            }
        }
        Ok(())
    }

    /// Returns what to say about the files beside a result. A missing configuration is not worth
    /// mentioning while the spec itself has errors.
    pub(crate) fn diagnostics(&self, verdict: Verdict, is_config_invalid: bool) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.clone();
        if verdict != Verdict::Invalid || is_config_invalid {
            diagnostics.extend(warnings::missing_config(&self.project));
        }
        diagnostics
    }
}

pub(crate) fn read_spec(path: &Path) -> Result<SourceFile, ReadError> {
    read(&find_spec(path)?)
}

/// Returns the spec, then its other modules.
pub(crate) fn modules_of(project: &Project) -> impl Iterator<Item = &SourceFile> {
    [&project.spec].into_iter().chain(&project.modules)
}

/// Returns the file's name without its folders and its extension.
pub(crate) fn module_name(file: &SourceFile) -> String {
    Path::new(&file.name).file_stem().unwrap_or_default().to_string_lossy().into()
}

fn find_spec(named: &Path) -> Result<PathBuf, ReadError> {
    let path = with_implied_extension(named, "tla");
    if path.is_dir() || has_extension(&path, "launch") {
        toolbox::find_spec(&path)
    } else {
        Ok(path)
    }
}

/// As in TLC, a configuration that is not in the current directory may be beside the spec.
fn find_config(named: &Path, spec_folder: &Path) -> PathBuf {
    let as_named = with_implied_extension(named, "cfg");
    let beside_spec = with_implied_extension(&spec_folder.join(named), "cfg");
    if !as_named.exists() && beside_spec.is_file() { beside_spec } else { as_named }
}

/// Adds the extension if only that makes the path name a file.
fn with_implied_extension(path: &Path, extension: &str) -> PathBuf {
    let mut longer = path.as_os_str().to_owned();
    longer.push(format!(".{extension}"));
    if !path.is_file() && Path::new(&longer).is_file() { longer.into() } else { path.to_owned() }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// Lists a folder in order, without hidden files. A folder that cannot be read counts as empty.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let names = listing.map(|entry| entry.file_name());
    let visible = names.filter(|name| !name.to_string_lossy().starts_with('.'));
    let mut paths: Vec<PathBuf> = visible.map(|name| folder.join(name)).collect();
    paths.sort();
    paths
}

/// Writes a path as one word of a command that the user can paste.
fn shell_word(path: &Path) -> String {
    let text = path.display().to_string();
    if text.contains(' ') { format!("\"{text}\"") } else { text }
}

fn read(path: &Path) -> Result<SourceFile, ReadError> {
    let mut bytes = Vec::new();
    let name = path.display().to_string();
    match File::open(path).and_then(|file| file.take(MAX_BYTES_READ).read_to_end(&mut bytes)) {
        Ok(_) => Ok(SourceFile::new(name, decode(&bytes))),
        Err(error) => {
            let message = match error.kind() {
                ErrorKind::NotFound => format!("there is no file `{name}`"),
                kind => format!("`{name}` cannot be read: {kind}"),
            };
            Err(ReadError::of_spec(message, None))
        }
    }
}
