//! The workspace holds the text being edited: some modules and their configurations. It knows
//! nothing of the DOM.

mod configs;
mod module_name;

use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use interleave_api::{Location, Project, SourceFile};
use interleave_link::{Configuration, CorrectnessArgument};
use serde::{Deserialize, Serialize};
use yew::AttrValue;

pub(crate) use configs::ConfigFile;
use module_name::{header_name, is_name};

/// A spec is the text alone, as it is opened, stored and shared.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Spec {
    /// The main module comes first.
    pub(crate) modules: Vec<interleave_link::Module>,
    /// This is the text of the selected configuration.
    pub(crate) config: String,
    /// `config` has this name, without `.cfg`, if it is not named after the main module.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) config_name: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) other_configs: Vec<Configuration>,
    #[serde(default)]
    pub(crate) argument: CorrectnessArgument,
}

/// An id stays with its document through renaming, and is never used twice.
pub(crate) type DocumentId = u32;

#[derive(Clone, PartialEq)]
pub(crate) struct Document {
    pub(crate) id: DocumentId,
    pub(crate) text: AttrValue,
    pub(crate) is_read_only: bool,
    /// These lines cannot be changed. They are numbered as they were when the document was opened.
    pub(crate) locked: Rc<[u32]>,
}

impl Document {
    pub(crate) fn new(text: impl Into<AttrValue>) -> Document {
        static NEXT_ID: AtomicU32 = AtomicU32::new(0);
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        Document { id, text: text.into(), is_read_only: false, locked: Rc::default() }
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct Module {
    pub(crate) name: String,
    pub(crate) document: Document,
}

impl Module {
    pub(crate) fn file_name(&self) -> String {
        format!("{}.tla", self.name)
    }
}

pub(crate) enum Edit {
    Write(DocumentId, String),
    Show(DocumentId),
    SetArgument(CorrectnessArgument),
    /// Define these lemmas at the end of the main module, and join them to the argument.
    AdoptLemmas(Vec<String>),
    /// Select the configuration at this index.
    SelectConfig(usize),
    OpenConfigs(Vec<Configuration>),
    /// Remove the selected configuration, unless it is the only one.
    RemoveConfig,
    Add,
    /// This and the next two act on the module that is shown.
    Rename(String),
    Remove,
    MakeMain,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Workspace {
    /// There is always at least one. The first is the main module, which the selected configuration
    /// is for.
    modules: Vec<Module>,
    shown: usize,
    /// There is always at least one.
    configs: Vec<ConfigFile>,
    selected: usize,
    argument: CorrectnessArgument,
}

impl Default for Workspace {
    fn default() -> Workspace {
        Workspace::new(&Spec::default())
    }
}

impl Workspace {
    /// The spec may come from anywhere. Its modules get names that are safe as files' names, and
    /// distinct.
    pub(crate) fn new(spec: &Spec) -> Workspace {
        let mut workspace = Workspace {
            modules: Vec::new(),
            shown: 0,
            configs: Vec::new(),
            selected: 0,
            argument: spec.argument.clone(),
        };
        for interleave_link::Module { name, text, .. } in &spec.modules {
            let wanted = [name.as_str(), header_name(text).map_or("", |range| &text[range])];
            let name = wanted.into_iter().find(|name| is_name(name) && !workspace.has(name));
            let name = name.map_or_else(|| workspace.free_name(), String::from);
            workspace.modules.push(Module { name, document: opened_document(text) });
        }
        if workspace.modules.is_empty() {
            workspace.add();
        }
        let name = spec.config_name.as_deref().unwrap_or_default();
        workspace.push_config(&Configuration::new(name, "", &spec.config));
        for config in &spec.other_configs {
            workspace.push_config(config);
        }
        workspace
    }

    pub(crate) fn spec(&self) -> Spec {
        let module =
            |module: &Module| interleave_link::Module::new(&module.name, &*module.document.text);
        let others = self.configs.iter().filter(|config| config.document.id != self.config().id);
        let other = |config: &ConfigFile| {
            let module = &self.module_of(config).name;
            Configuration::new(self.stem_of(config), module, &*config.document.text)
        };
        Spec {
            modules: self.modules.iter().map(module).collect(),
            config: self.config().text.to_string(),
            config_name: self.configs[self.selected].name.clone(),
            other_configs: others.map(other).collect(),
            argument: self.argument.clone(),
        }
    }

    /// Forbids edits to all of the main module, to some of its lines, and to the other files.
    pub(crate) fn lock(&mut self, main: bool, lines: Rc<[u32]>, others: bool) {
        for module in &mut self.modules {
            module.document.is_read_only = others;
        }
        for config in &mut self.configs {
            config.document.is_read_only = others;
        }
        let document = &mut self.modules[0].document;
        document.is_read_only = main;
        document.locked = lines;
    }

    pub(crate) fn shown_index(&self) -> usize {
        self.shown
    }

    pub(crate) fn modules(&self) -> &[Module] {
        &self.modules
    }

    pub(crate) fn shown(&self) -> &Module {
        &self.modules[self.shown]
    }

    pub(crate) fn argument(&self) -> &CorrectnessArgument {
        &self.argument
    }

    /// This guesses from the text alone, so it decides only what the page offers.
    pub(crate) fn has_outline(&self) -> bool {
        self.modules.iter().any(|module| module.document.text.contains("--outline"))
    }

    /// Returns whether the main module seems to hold a written proof.
    pub(crate) fn has_proof(&self) -> bool {
        let mut words = self.modules[0].document.text.split_whitespace();
        words.any(|word| matches!(word, "BY" | "OBVIOUS"))
    }

    pub(crate) fn project(&self) -> Project {
        let file = |module: &Module| SourceFile::new(module.file_name(), &*module.document.text);
        let config = SourceFile::new(self.config_name(), &*self.config().text);
        let mut project = Project::new(
            file(&self.modules[0]),
            Some(config).filter(|file| !file.text.trim().is_empty()),
        );
        project.modules = self.modules[1..].iter().map(file).collect();
        project
    }

    pub(crate) fn find(&self, file_name: &str) -> Option<DocumentId> {
        let module = self.modules.iter().find(|module| module.file_name() == file_name);
        module
            .map(|module| module.document.id)
            .or((file_name == self.config_name()).then_some(self.config().id))
    }

    /// Converts a range of a module's bytes to lines and columns.
    pub(crate) fn locate(&self, file_name: &str, start: u32, end: u32) -> Option<Location> {
        let text =
            &self.modules.iter().find(|module| module.file_name() == file_name)?.document.text;
        let place = |offset: u32| {
            let before = text.get(..offset as usize)?;
            let column = before.rsplit('\n').next()?.chars().count();
            Some((before.split('\n').count() as u32, column as u32 + 1))
        };
        let mut at = Location::default();
        at.file = file_name.into();
        at.start = start;
        at.end = end;
        (at.line, at.column) = place(start)?;
        (at.end_line, at.end_column) = place(end)?;
        Some(at)
    }

    /// Returns why the module that is shown cannot take this name.
    pub(crate) fn name_error(&self, name: &str) -> Option<&'static str> {
        if !is_name(name) {
            Some("a name has letters, digits and underscores, with at least one letter")
        } else if name != self.shown().name && self.has(name) {
            Some("another module has this name")
        } else {
            None
        }
    }

    pub(crate) fn apply(&mut self, edit: Edit) {
        match edit {
            Edit::SelectConfig(index) => self.select(index),
            Edit::OpenConfigs(configs) => self.open_configs(&configs),
            Edit::RemoveConfig => self.remove_selected_config(),
            Edit::Write(id, text) => self.write(id, text),
            Edit::Show(id) => self.shown = self.position(id).unwrap_or(self.shown),
            Edit::SetArgument(argument) => self.argument = argument,
            Edit::AdoptLemmas(lemmas) => self.adopt(&lemmas),
            Edit::Add => self.add(),
            Edit::Rename(name) if self.name_error(&name).is_none() => self.rename(name),
            Edit::Remove if self.modules.len() > 1 => {
                let removed = self.modules.remove(self.shown);
                self.keep_configs_of(&removed);
                self.shown = self.shown.saturating_sub(1);
            }
            Edit::MakeMain => {
                self.modules[..=self.shown].rotate_right(1);
                self.follow_main_module();
                self.shown = 0;
            }
            Edit::Rename(_) | Edit::Remove => {}
        }
    }

    fn has(&self, name: &str) -> bool {
        self.modules.iter().any(|module| module.name == name)
    }

    fn position(&self, id: DocumentId) -> Option<usize> {
        self.modules.iter().position(|module| module.document.id == id)
    }

    /// A tab follows the name in its header, so a pasted module is found under its own name.
    fn write(&mut self, id: DocumentId, text: String) {
        if let Some(config) = self.configs.iter_mut().find(|config| config.document.id == id) {
            config.document.text = text.into();
            return;
        }
        let Some(index) = self.position(id) else { return };
        if let Some(name) =
            header_name(&text).map(|range| &text[range]).filter(|name| !self.has(name))
        {
            self.modules[index].name = name.into();
        }
        self.modules[index].document.text = text.into();
    }

    /// Where the text cannot be changed, the lemmas join the argument as they are.
    fn adopt(&mut self, lemmas: &[String]) {
        let text = self.modules[0].document.text.to_string();
        let is_free =
            |name: &String| self.modules.iter().all(|module| !module.document.text.contains(name));
        let name = (1..)
            .map(|n| if n == 1 { "Lemmas".into() } else { format!("Lemmas{n}") })
            .find(is_free);
        let main = &mut self.modules[0].document;
        let end = text
            .rfind("\n====")
            .filter(|_| !main.is_read_only && main.locked.is_empty() && !lemmas.is_empty());
        let Some((name, end)) = name.zip(end) else {
            return self.argument.lemmas.extend_from_slice(lemmas);
        };
        let conjuncts: String = lemmas.iter().map(|lemma| format!("\n  /\\ {lemma}")).collect();
        main.text = format!("{}\n\n{name} =={conjuncts}{}", &text[..end], &text[end..]).into();
        self.argument.lemmas.push(name);
    }

    fn free_name(&self) -> String {
        (2..).map(|n| format!("Module{n}")).find(|name| !self.has(name)).unwrap_or_default()
    }

    fn add(&mut self) {
        let name = self.free_name();
        let document = Document::new(format!("---- MODULE {name} ----\n\n====\n"));
        self.shown = self.modules.len();
        self.modules.push(Module { name, document });
    }

    fn rename(&mut self, name: String) {
        let module = &mut self.modules[self.shown];
        let mut text = module.document.text.to_string();
        if let Some(range) = header_name(&text) {
            text.replace_range(range, &name);
        }
        module.document.text = text.into();
        module.name = name;
    }
}

/// The editor ends lines with LF alone.
fn opened_document(text: &str) -> Document {
    Document::new(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Returns the file that a location names. A built-in module is not among them.
pub(crate) fn file_of<'a>(project: &'a Project, name: &str) -> Option<&'a SourceFile> {
    [&project.spec]
        .into_iter()
        .chain(&project.modules)
        .chain(&project.config)
        .find(|file| file.name == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(modules: &[(&str, &str)]) -> Workspace {
        let modules =
            modules.iter().map(|&(name, text)| interleave_link::Module::new(name, text)).collect();
        Workspace::new(&Spec { modules, ..Spec::default() })
    }

    #[test]
    fn names_from_outside_are_made_safe_and_distinct() {
        let workspace = of(&[("Lock (1)", "---- MODULE Lock ----"), ("Lock", ""), ("../../x", "")]);
        assert_eq!(names(&workspace), ["Lock", "Module2", "Module3"]);
    }

    fn names(workspace: &Workspace) -> Vec<&str> {
        workspace.modules().iter().map(|module| module.name.as_str()).collect()
    }

    #[test]
    fn a_tab_follows_its_header_unless_the_name_is_taken() {
        let mut workspace = of(&[("Peterson", "")]);
        workspace.apply(Edit::Add);
        let id = workspace.shown().document.id;
        workspace.apply(Edit::Write(id, "A MODULE of ours\n-----MODULE Lock----\n====".into()));
        assert_eq!(names(&workspace), ["Peterson", "Lock"]);
        workspace.apply(Edit::Write(id, "---- MODULE Peterson ----\n====".into()));
        assert_eq!(names(&workspace), ["Peterson", "Lock"]);
    }

    #[test]
    fn renaming_rewrites_the_header_and_refuses_bad_names() {
        let mut workspace = of(&[("Peterson", "")]);
        workspace.apply(Edit::Add);
        for name in ["Lock", "Peterson", "", "12", "a b"] {
            workspace.apply(Edit::Rename(name.into()));
        }
        assert_eq!(
            workspace.project().modules,
            [SourceFile::new("Lock.tla", "---- MODULE Lock ----\n\n====\n")]
        );
    }

    #[test]
    fn the_last_module_stays() {
        let mut workspace = of(&[("Peterson", "")]);
        for edit in [Edit::Add, Edit::MakeMain, Edit::Remove, Edit::Remove] {
            workspace.apply(edit);
        }
        assert_eq!(names(&workspace), ["Peterson"]);
    }
}
