//! Manages the configurations of a workspace. Each is for one module, and the selected one is for
//! the main module: selecting another may change which module that is.

use interleave_link::Configuration;
use interleave_syntax::find_inline_config;

use super::{Document, DocumentId, Module, Workspace, opened_document};

#[derive(Clone, PartialEq)]
pub(crate) struct ConfigFile {
    /// The name has no `.cfg`. Without one, the file follows its module's name.
    pub(super) name: Option<String>,
    pub(super) module: DocumentId,
    pub(crate) document: Document,
}

impl Module {
    /// Returns the `---- CONFIG Name ----` section of the module's own file.
    pub(crate) fn inline_config(&self) -> Option<&str> {
        let text = &*self.document.text;
        find_inline_config(text, &self.name).map(|range| &text[range])
    }
}

impl Workspace {
    pub(crate) fn configs(&self) -> &[ConfigFile] {
        &self.configs
    }

    /// Returns the selected configuration.
    pub(crate) fn config(&self) -> &Document {
        &self.configs[self.selected].document
    }

    pub(crate) fn config_name(&self) -> String {
        format!("{}.cfg", self.stem_of(&self.configs[self.selected]))
    }

    /// Returns the text that the checker follows for the selected configuration.
    pub(crate) fn effective_config(&self) -> &str {
        self.effective_text(&self.configs[self.selected])
    }

    pub(crate) fn effective_text<'a>(&'a self, config: &'a ConfigFile) -> &'a str {
        self.inline_text(config).unwrap_or(&config.document.text)
    }

    /// An empty configuration stands for the one in its module's file, if there is one.
    pub(crate) fn inline_text(&self, config: &ConfigFile) -> Option<&str> {
        if !config.document.text.trim().is_empty() {
            return None;
        }
        self.module_of(config).inline_config()
    }

    pub(crate) fn module_of(&self, config: &ConfigFile) -> &Module {
        &self.modules[self.position(config.module).unwrap_or(0)]
    }

    pub(crate) fn stem_of<'a>(&'a self, config: &'a ConfigFile) -> &'a str {
        config.name.as_deref().unwrap_or(&self.module_of(config).name)
    }

    /// Gives each module that has a configuration in its file an entry for that in the menu.
    pub(crate) fn list_inline_configs(&mut self) {
        for module in self.modules.clone() {
            let is_listed = self.configs.iter().any(|config| {
                config.module == module.document.id && self.inline_text(config).is_some()
            });
            if module.inline_config().is_some() && !is_listed {
                let name = format!("{}_inline", module.name);
                self.push_config(&Configuration::new(name, module.name, ""));
            }
        }
    }

    /// The name may come from anywhere, and is made safe as a file's name.
    pub(super) fn push_config(&mut self, config: &Configuration) {
        let module = self.modules.iter().find(|module| module.name == config.module);
        let module = module.unwrap_or(&self.modules[0]);
        let is_safe = |character: char| character.is_alphanumeric() || "_-. ".contains(character);
        let name = config.name.replace(|character| !is_safe(character), "_");
        self.configs.push(ConfigFile {
            name: Some(name).filter(|name| !name.is_empty() && *name != module.name),
            module: module.document.id,
            document: opened_document(&config.text),
        });
    }

    /// Each replaces the configuration of its name, or else joins the menu. The first is selected.
    pub(super) fn open_configs(&mut self, opened: &[Configuration]) {
        for config in opened.iter().rev() {
            let same_name = self.configs.iter().position(|old| self.stem_of(old) == config.name);
            match same_name {
                Some(index) => {
                    self.configs[index].document.text = opened_document(&config.text).text
                }
                None => {
                    self.push_config(&Configuration::new(&config.name, &config.name, &config.text))
                }
            }
            self.select(same_name.unwrap_or(self.configs.len() - 1));
        }
    }

    pub(super) fn select(&mut self, index: usize) {
        let Some(config) = self.configs.get(index) else { return };
        self.selected = index;
        let position = self.position(config.module).unwrap_or(0);
        if position > 0 {
            self.modules[..=position].rotate_right(1);
            self.shown = 0;
        }
    }

    pub(super) fn remove_selected_config(&mut self) {
        if self.configs.len() > 1 {
            self.configs.remove(self.selected);
            self.select(self.first_config_of_main().unwrap_or(0));
        }
    }

    /// A new main module gets a configuration of its own, or else takes over the selected one.
    pub(super) fn follow_main_module(&mut self) {
        let main = self.modules[0].document.id;
        if self.configs[self.selected].module != main {
            self.selected = self.first_config_of_main().unwrap_or(self.selected);
            self.configs[self.selected].module = main;
        }
    }

    /// The configurations of a removed module stay in the menu under their names.
    pub(super) fn keep_configs_of(&mut self, removed: &Module) {
        self.follow_main_module();
        for config in &mut self.configs {
            if config.module == removed.document.id {
                config.module = self.modules[0].document.id;
                config.name.get_or_insert_with(|| removed.name.clone());
            }
        }
    }

    fn first_config_of_main(&self) -> Option<usize> {
        self.configs.iter().position(|config| config.module == self.modules[0].document.id)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Edit, Spec};
    use super::*;

    fn lock() -> Workspace {
        let module = |name| interleave_link::Module::new(name, "");
        Workspace::new(&Spec {
            modules: vec![module("MCLock"), module("Lock")],
            config: "INVARIANT A".into(),
            other_configs: vec![
                Configuration::new("MCLock_big", "MCLock", "INVARIANT B"),
                Configuration::new("Lock", "Lock", "INVARIANT C"),
            ],
            ..Spec::default()
        })
    }

    fn checked(workspace: &Workspace) -> [String; 3] {
        let project = workspace.project();
        let config = project.config.unwrap();
        [project.spec.name, config.name, config.text]
    }

    #[test]
    fn selecting_a_configuration_makes_its_module_the_main_one() {
        let mut workspace = lock();
        workspace.apply(Edit::SelectConfig(1));
        assert_eq!(checked(&workspace), ["MCLock.tla", "MCLock_big.cfg", "INVARIANT B"]);
        workspace.apply(Edit::SelectConfig(2));
        assert_eq!(checked(&workspace), ["Lock.tla", "Lock.cfg", "INVARIANT C"]);
    }

    #[test]
    fn a_new_main_module_brings_its_configuration() {
        let mut workspace = lock();
        workspace.apply(Edit::Show(workspace.modules()[1].document.id));
        workspace.apply(Edit::MakeMain);
        assert_eq!(checked(&workspace), ["Lock.tla", "Lock.cfg", "INVARIANT C"]);
    }

    #[test]
    fn every_configuration_survives_saving_and_the_removal_of_its_module() {
        let mut workspace = lock();
        workspace.apply(Edit::SelectConfig(1));
        let json = serde_json::to_string(&workspace.spec()).unwrap();
        let mut reopened = Workspace::new(&serde_json::from_str(&json).unwrap());
        assert!(reopened.spec() == workspace.spec());
        reopened.apply(Edit::Remove);
        assert_eq!(checked(&reopened), ["Lock.tla", "Lock.cfg", "INVARIANT C"]);
        let others: Vec<_> = reopened.spec().other_configs.into_iter().map(|it| it.name).collect();
        assert_eq!(others, ["MCLock_big", "MCLock"]);
    }

    #[test]
    fn a_spec_with_one_configuration_is_stored_as_it_always_was() {
        let json = r#"{"modules":[{"name":"A","text":""}],"config":"INIT I","argument":{}}"#;
        let workspace = Workspace::new(&serde_json::from_str(json).unwrap());
        assert_eq!(serde_json::to_string(&workspace.spec()).unwrap(), json);
    }

    #[test]
    fn an_opened_configuration_replaces_only_the_one_of_its_name() {
        let mut workspace = lock();
        let opened = [("../new", "INVARIANT D"), ("Lock", "INVARIANT E")];
        let opened = opened.map(|(name, text)| Configuration::new(name, "", text));
        workspace.apply(Edit::OpenConfigs(opened.into()));
        assert_eq!(workspace.config_name(), ".._new.cfg");
        let texts: Vec<_> = workspace.configs().iter().map(|it| &*it.document.text).collect();
        assert_eq!(texts, ["INVARIANT A", "INVARIANT B", "INVARIANT E", "INVARIANT D"]);
    }

    #[test]
    fn a_configuration_in_the_module_is_offered_beside_the_file() {
        let text = "---- MODULE A ----\n====\n---- CONFIG A ----\nINVARIANT Inner\n====\n";
        let modules = vec![interleave_link::Module::new("A", text)];
        let spec = Spec { modules, config: "INVARIANT Outer".into(), ..Spec::default() };
        let mut workspace = Workspace::new(&spec);
        workspace.list_inline_configs();
        workspace.list_inline_configs();
        assert_eq!(workspace.configs().len(), 2);
        assert_eq!(workspace.effective_config(), "INVARIANT Outer");
        workspace.apply(Edit::SelectConfig(1));
        assert_eq!(workspace.effective_config(), "INVARIANT Inner\n");
    }
}
