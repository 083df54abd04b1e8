//! The text being edited: some modules and a configuration. It knows nothing of the DOM.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};

use interleave_api::{Project, SourceFile};
use yew::AttrValue;

use crate::examples::Example;

/// Stays with a document through renaming, and is never used twice.
pub(crate) type DocumentId = u32;

#[derive(Clone, PartialEq)]
pub(crate) struct Document {
    pub(crate) id: DocumentId,
    pub(crate) text: AttrValue,
}

impl Document {
    fn new(text: impl Into<AttrValue>) -> Document {
        static NEXT_ID: AtomicU32 = AtomicU32::new(0);
        Document { id: NEXT_ID.fetch_add(1, Ordering::Relaxed), text: text.into() }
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
    Add,
    /// This and the next two act on the module that is shown.
    Rename(String),
    Remove,
    MakeMain,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Workspace {
    /// Never empty. The first is the main module, which the configuration is for.
    modules: Vec<Module>,
    shown: usize,
    config: Document,
}

impl Workspace {
    pub(crate) fn new(example: &Example) -> Workspace {
        // The editor ends lines with LF alone, whatever the checkout had.
        let document = |text: &str| Document::new(text.replace("\r\n", "\n"));
        let modules = example
            .modules
            .iter()
            .map(|&(name, text)| Module { name: name.into(), document: document(text) });
        Workspace { modules: modules.collect(), shown: 0, config: document(example.config) }
    }

    pub(crate) fn modules(&self) -> &[Module] {
        &self.modules
    }

    pub(crate) fn shown(&self) -> &Module {
        &self.modules[self.shown]
    }

    pub(crate) fn config(&self) -> &Document {
        &self.config
    }

    pub(crate) fn config_name(&self) -> String {
        format!("{}.cfg", self.modules[0].name)
    }

    pub(crate) fn project(&self) -> Project {
        let file = |module: &Module| SourceFile::new(module.file_name(), &*module.document.text);
        let config = SourceFile::new(self.config_name(), &*self.config.text);
        let mut project =
            Project::new(file(&self.modules[0]), Some(config).filter(|file| !file.text.trim().is_empty()));
        project.modules = self.modules[1..].iter().map(file).collect();
        project
    }

    pub(crate) fn find(&self, file_name: &str) -> Option<DocumentId> {
        let module = self.modules.iter().find(|module| module.file_name() == file_name);
        module
            .map(|module| module.document.id)
            .or((file_name == self.config_name()).then_some(self.config.id))
    }

    /// Why the module that is shown cannot take this name.
    pub(crate) fn name_fault(&self, name: &str) -> Option<&'static str> {
        if !name.chars().all(is_name_character) || !name.contains(|c: char| c.is_ascii_alphabetic()) {
            Some("a name has letters, digits and underscores, with at least one letter")
        } else if name != self.shown().name && self.has(name) {
            Some("another module has this name")
        } else {
            None
        }
    }

    pub(crate) fn apply(&mut self, edit: Edit) {
        match edit {
            Edit::Write(id, text) if id == self.config.id => self.config.text = text.into(),
            Edit::Write(id, text) => self.write(id, text),
            Edit::Show(id) => self.shown = self.position(id).unwrap_or(self.shown),
            Edit::Add => self.add(),
            Edit::Rename(name) if self.name_fault(&name).is_none() => self.rename(name),
            Edit::Remove if self.modules.len() > 1 => {
                self.modules.remove(self.shown);
                self.shown = self.shown.saturating_sub(1);
            }
            Edit::MakeMain => {
                self.modules[..=self.shown].rotate_right(1);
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
        let Some(index) = self.position(id) else { return };
        if let Some(name) = header_name(&text).map(|range| &text[range]).filter(|name| !self.has(name)) {
            self.modules[index].name = name.into();
        }
        self.modules[index].document.text = text.into();
    }

    fn add(&mut self) {
        let name = (2..).map(|n| format!("Module{n}")).find(|name| !self.has(name)).unwrap_or_default();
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

/// The file that a location names. A built-in module is not among them.
pub(crate) fn file_of<'a>(project: &'a Project, name: &str) -> Option<&'a SourceFile> {
    [&project.spec].into_iter().chain(&project.modules).chain(&project.config).find(|file| file.name == name)
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Where the name stands in the first `---- MODULE Name`.
fn header_name(text: &str) -> Option<Range<usize>> {
    let (at, keyword) =
        text.match_indices("MODULE").find(|&(at, _)| text[..at].trim_end().ends_with("----"))?;
    let rest = text[at + keyword.len()..].trim_start();
    let start = text.len() - rest.len();
    let length = rest.find(|character| !is_name_character(character)).unwrap_or(rest.len());
    (length > 0).then_some(start..start + length)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples::EXAMPLES;

    fn names(workspace: &Workspace) -> Vec<&str> {
        workspace.modules().iter().map(|module| module.name.as_str()).collect()
    }

    #[test]
    fn a_tab_follows_its_header_unless_the_name_is_taken() {
        let mut workspace = Workspace::new(&EXAMPLES[0]);
        workspace.apply(Edit::Add);
        let id = workspace.shown().document.id;
        workspace.apply(Edit::Write(id, "A MODULE of ours\n-----MODULE Lock----\n====".into()));
        assert_eq!(names(&workspace), ["Peterson", "Lock"]);
        workspace.apply(Edit::Write(id, "---- MODULE Peterson ----\n====".into()));
        assert_eq!(names(&workspace), ["Peterson", "Lock"]);
    }

    #[test]
    fn renaming_rewrites_the_header_and_refuses_bad_names() {
        let mut workspace = Workspace::new(&EXAMPLES[0]);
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
        let mut workspace = Workspace::new(&EXAMPLES[0]);
        for edit in [Edit::Add, Edit::MakeMain, Edit::Remove, Edit::Remove] {
            workspace.apply(edit);
        }
        assert_eq!(names(&workspace), ["Peterson"]);
    }
}
