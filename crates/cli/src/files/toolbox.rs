//! The folders of the TLA+ Toolbox.
//!
//! Beside `X.tla` it keeps a folder `X.toolbox`. For each model `M` that holds the file
//! `X___M.launch`, and a folder `M` with `MC.tla`, `MC.cfg` and copies of the user's modules.

use std::path::{Path, PathBuf};

use interleave_api::{Diagnostic, Project, Severity, config_with_launch};

use super::warnings::diagnostic;
use super::{ReadError, entries, folder_of, has_extension, read, shell_word};

const SPEC: &str = "MC.tla";
const CONFIG: &str = "MC.cfg";

/// Finds the `MC.tla` that a folder or a `.launch` file stands for.
pub(super) fn find_spec(path: &Path) -> Result<PathBuf, ReadError> {
    let shown = path.display();
    let unwritten = "the Toolbox writes `MC.tla` and `MC.cfg` when it runs or validates a model";
    if !path.is_dir() {
        let spec = folder_of(path).join(model_name(path).unwrap_or_default()).join(SPEC);
        if spec.is_file() {
            return Ok(spec);
        }
        let message = format!("there is no file `{}` for `{shown}`", spec.display());
        return Err(ReadError::of_spec(message, Some(unwritten.into())));
    }
    if path.join(SPEC).is_file() {
        return Ok(path.join(SPEC));
    }
    let mut models = entries(path);
    // A snapshot is the Toolbox's record of an earlier run.
    models.retain(|model| model.join(SPEC).is_file() && !file_name(model).contains("_SnapShot_"));
    let mut specs = entries(path);
    specs.retain(|spec| has_extension(spec, "tla") || has_extension(spec, "toolbox"));
    let (message, help) = match models.as_slice() {
        [only] => return Ok(only.join(SPEC)),
        [] if has_extension(path, "toolbox") => {
            (format!("`{shown}` holds no model with an `MC.tla`"), Some(unwritten.into()))
        }
        [] => (format!("`{shown}` is a folder, not a spec"), choices(&specs)),
        _ => (format!("`{shown}` holds {} models", models.len()), choices(&models)),
    };
    Err(ReadError::of_spec(message, help))
}

fn choices(paths: &[PathBuf]) -> Option<String> {
    const MAX_LISTED: usize = 20;
    let words: Vec<String> = paths.iter().take(MAX_LISTED).map(|path| shell_word(path)).collect();
    if words.is_empty() {
        return None;
    }
    Some(format!("name one of these instead:\n{}", words.join("\n")))
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// Returns the `M` of `X___M.launch`.
fn model_name(launch: &Path) -> Option<&str> {
    let stem = launch.file_stem()?.to_str()?;
    Some(stem.split_once("___").map_or(stem, |(_, model)| model))
}

pub(super) struct Model {
    folder: PathBuf,
}

impl Model {
    pub(super) fn of_spec(spec: &Path) -> Option<Model> {
        (file_name(spec) == SPEC).then(|| Model { folder: folder_of(spec).to_owned() })
    }

    /// The user's path may be as short as `MC.tla`, so the folders' names come from the disk.
    fn absolute_folder(&self) -> Option<PathBuf> {
        Path::new(".").join(&self.folder).canonicalize().ok()
    }

    /// Returns the folder that holds `X.toolbox` and the user's own modules.
    pub(super) fn spec_folder(&self) -> Option<PathBuf> {
        let is_in_toolbox = has_extension(self.absolute_folder()?.parent()?, "toolbox");
        is_in_toolbox.then(|| self.folder.join("../.."))
    }

    fn launch_file(&self) -> Option<PathBuf> {
        let launch_files = |folder: &Path| {
            let mut paths = entries(folder);
            paths.retain(|path| has_extension(path, "launch"));
            paths
        };
        let name = file_name(&self.absolute_folder()?);
        let mut in_toolbox = launch_files(&self.folder.join("..")).into_iter();
        if let Some(own) = in_toolbox.find(|launch| model_name(launch) == Some(&name)) {
            return Some(own);
        }
        // The model's files may have been copied out of the Toolbox's folder, into one of their
        // own.
        let [only] = launch_files(&self.folder).try_into().ok()?;
        Some(only)
    }

    /// Adds the launch file's deadlock switch to `MC.cfg`, and returns a note if that changes it.
    pub(super) fn apply_launch_file(
        &self,
        project: &mut Project,
    ) -> Result<Option<Diagnostic>, ReadError> {
        let (Some(config), Some(launch)) = (&mut project.config, self.launch_file()) else {
            return Ok(None);
        };
        let text = config_with_launch(&config.text, &read(&launch)?.text);
        if file_name(Path::new(&config.name)) != CONFIG || text == config.text {
            return Ok(None);
        }
        config.text = text;
        let message = format!("`{}` turns the check for deadlock off", file_name(&launch));
        Ok(Some(diagnostic(Severity::Note, message, None)))
    }

    /// The Toolbox copies the modules only when it runs the model, so later edits are not in them.
    pub(super) fn outdated_copies(&self, project: &Project) -> Vec<Diagnostic> {
        let Some(spec_folder) = self.spec_folder() else { return Vec::new() };
        let mut warnings = Vec::new();
        for copy in &project.modules {
            let path = Path::new(&copy.name);
            if folder_of(path) == self.folder
                && let Ok(original) = read(&spec_folder.join(file_name(path)))
                && module_lines(&original.text).ne(module_lines(&copy.text))
            {
                let message = format!("the Toolbox's copy `{}` is out of date", copy.name);
                let help =
                    format!("the copy is what is checked; remove it to check `{}`", original.name);
                warnings.push(diagnostic(Severity::Warning, message, Some(help)));
            }
        }
        warnings
    }
}

/// The Toolbox rewrites the history after the module on every save.
fn module_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().take_while(|line| !line.starts_with(r"\* Modification History"))
}
