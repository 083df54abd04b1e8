//! Finds, translates and parses the modules that a spec needs.

use std::collections::HashMap;

use interleave_outline::Outline;
use interleave_syntax::ast::{Module, Name};
use interleave_syntax::{Diagnostic, FileId, Span, parse};

use crate::sources::File;
use crate::suggestions::closest_name;
use crate::{Sources, ast_walk, library};

/// The input is a spec with its other files, each given as a name and a text.
pub struct Input<'a> {
    pub spec: (&'a str, &'a str),
    pub modules: Vec<(&'a str, &'a str)>,
    pub config: Option<(&'a str, &'a str)>,
    /// The stored translation of a PlusCal algorithm is used instead of a fresh one.
    pub as_written: bool,
}

#[derive(Clone, Debug)]
pub struct Algorithm {
    pub labels: Vec<(String, Span)>,
    pub has_processes: bool,
    /// An outline names the invariant that holds its assertions.
    pub assertions: Option<String>,
}

/// `Modules` holds the top-level modules of all files that were read. The first is the spec's own.
#[derive(Default)]
pub(crate) struct Modules {
    pub(crate) all: Vec<Module>,
    /// The imports of each module stand at the same index as the module.
    pub(crate) imports: Vec<Imports>,
    /// The name after an EXTENDS or INSTANCE is mapped to its module by its span.
    targets: HashMap<Span, usize>,
    built_in: HashMap<&'static str, usize>,
    pub(crate) algorithms: HashMap<FileId, Algorithm>,
    /// An outline is found by the file that was parsed, and comes with the file that the user
    /// wrote.
    pub(crate) outlines: HashMap<FileId, (Outline, FileId)>,
    pub(crate) animation: Option<usize>,
}

/// A module imports others, which are given by their indices in `Modules::all`.
pub(crate) struct Imports {
    pub(crate) extended: Vec<usize>,
    pub(crate) instantiated: Vec<usize>,
}

impl Imports {
    pub(crate) fn all(&self) -> impl DoubleEndedIterator<Item = &usize> {
        self.extended.iter().chain(&self.instantiated)
    }
}

impl Modules {
    pub(crate) fn gather(
        input: &Input,
        with_animation: bool,
        sources: &mut Sources,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Modules {
        let unread =
            input.modules.iter().copied().filter(|(name, _)| *name != input.spec.0).collect();
        let mut loader = Loader {
            modules: Modules::default(),
            as_written: input.as_written,
            unread,
            user_modules: HashMap::new(),
            sources,
            diagnostics,
        };
        if loader.read(input.spec).is_some() {
            // A configuration may do arithmetic whatever the spec extends.
            loader.built_in("Integers", false);
            loader.follow_imports();
            if with_animation {
                let name = format!("{}_anim", loader.modules.all[0].name.text);
                loader.modules.animation = loader.user_module(&name).flatten();
                loader.follow_imports();
            }
        }
        loader.modules
    }

    /// Returns the outline of the spec's own module, or of one that it extends.
    pub(crate) fn outline(&self) -> Option<&(Outline, FileId)> {
        let mut extended = indexmap::IndexSet::<usize>::from([0]);
        let mut next = 0;
        while let Some(&index) = extended.get_index(next) {
            if let Some(outline) = self.outlines.get(&self.all.get(index)?.span.file) {
                return Some(outline);
            }
            extended.extend(&self.imports.get(index)?.extended);
            next += 1;
        }
        None
    }

    /// Lists the module and all that it extends or instantiates, directly or not.
    pub(crate) fn reachable(&self, start: usize) -> indexmap::IndexSet<usize> {
        let mut reached = indexmap::IndexSet::from([start]);
        let mut next = 0;
        while let Some(&index) = reached.get_index(next) {
            reached.extend(self.imports[index].all());
            next += 1;
        }
        reached
    }

    pub(crate) fn named(&self, name: &Name) -> Option<&Module> {
        self.targets.get(&name.span).map(|&index| &self.all[index])
    }

    pub(crate) fn built_in(&self, name: &str) -> Option<&Module> {
        self.built_in.get(name).map(|&index| &self.all[index])
    }
}

struct Loader<'a> {
    modules: Modules,
    as_written: bool,
    unread: Vec<(&'a str, &'a str)>,
    /// The user's modules are found by name. A file that holds no readable module is mapped to
    /// `None`.
    user_modules: HashMap<String, Option<usize>>,
    sources: &'a mut Sources,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Loader<'_> {
    fn follow_imports(&mut self) {
        while let Some(module) = self.modules.all.get(self.modules.imports.len()) {
            let (extended, instantiated): (Vec<_>, Vec<_>) = ast_walk::imports(module)
                .into_iter()
                .partition(|name| module.extends.contains(name));
            let own = module.name.text.clone();
            if library::overrides_copies(&own) {
                self.built_in(&own, false);
            }
            let extended = extended.iter().filter_map(|name| self.import(name)).collect();
            let instantiated = instantiated.iter().filter_map(|name| self.import(name)).collect();
            self.modules.imports.push(Imports { extended, instantiated });
        }
    }

    fn import(&mut self, name: &Name) -> Option<usize> {
        let from_built_in = self.sources.is_built_in(name.span.file);
        // Built-in modules keep importing each other, whatever files the user has.
        let user_module = if from_built_in { None } else { self.user_module(&name.text) };
        let index = match user_module {
            Some(readable) => readable?,
            None => self.built_in(&name.text, from_built_in).or_else(|| self.missing(name))?,
        };
        self.modules.targets.insert(name.span, index);
        Some(index)
    }

    /// Finds a module in the user's files. `Some(None)` means that its file cannot be parsed.
    fn user_module(&mut self, name: &str) -> Option<Option<usize>> {
        if let Some(&known) = self.user_modules.get(name) {
            return Some(known);
        }
        let by_file = self.unread.iter().position(|(file, _)| stem(file) == name);
        let position =
            by_file.or_else(|| self.unread.iter().position(|(_, text)| header(text) == name))?;
        let file = self.unread.remove(position);
        let first = self.read(file);
        Some(*self.user_modules.entry(name.to_owned()).or_insert(first))
    }

    fn built_in(&mut self, name: &str, from_built_in: bool) -> Option<usize> {
        let (name, text) = library::find(name, from_built_in)?;
        if !self.modules.built_in.contains_key(name) {
            let (modules, diagnostics) = parse(self.sources.add(File::BuiltIn(text)), text);
            self.diagnostics.extend(diagnostics);
            self.modules.all.push(modules.into_iter().next()?);
            self.modules.built_in.insert(name, self.modules.all.len() - 1);
        }
        self.modules.built_in.get(name).copied()
    }

    fn missing(&mut self, name: &Name) -> Option<usize> {
        let known = library::PUBLIC.iter().map(|(module, _)| *module);
        let help = match closest_name(
            &name.text,
            known.chain(self.unread.iter().map(|(file, _)| stem(file))),
        ) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("it is not built in, so put `{}.tla` beside the spec", name.text),
        };
        let message = format!("there is no module `{}`", name.text);
        self.diagnostics.push(Diagnostic::error(name.span, message).with_help(help));
        None
    }

    /// Adds the modules of one of the user's files and gives the first.
    fn read(&mut self, (name, text): (&str, &str)) -> Option<usize> {
        let file = self.sources.add_written((name, text));
        let file = self.translate(file, text)?;
        let (modules, diagnostics) = parse(file, self.sources.whole(file));
        self.diagnostics.extend(diagnostics);
        let own = &modules.first()?.name;
        if own.text != stem(name) && !own.text.is_empty() {
            let message =
                format!("the module `{}` is in a file named `{}`", own.text, base_name(name));
            let help = format!("TLC needs the file to be named `{}.tla`", own.text);
            self.diagnostics.push(Diagnostic::warning(own.span, message).with_help(help));
        }
        let first = self.modules.all.len();
        for module in modules {
            self.user_modules
                .entry(module.name.text.clone())
                .or_insert(Some(self.modules.all.len()));
            self.modules.all.push(module);
        }
        Some(first)
    }

    /// Returns the file to parse in place of `file`, which is its translation if it has one.
    fn translate(&mut self, file: FileId, text: &str) -> Option<FileId> {
        let (mut translation, outline) = match crate::translate::with_outline(file, text) {
            Some(Ok(translated)) => translated,
            Some(Err(errors)) if !self.as_written => {
                self.diagnostics.extend(errors);
                return None;
            }
            Some(Err(_)) => return Some(file),
            None => {
                self.diagnostics.extend(
                    interleave_outline::ignored(file, text)
                        .or_else(|| crate::lints::missing_dashes(file, text)),
                );
                return Some(file);
            }
        };
        let algorithm = Algorithm {
            labels: translation.labels.clone(),
            has_processes: translation.has_processes,
            assertions: outline.as_ref().map(|outline| outline.assertions().into()),
        };
        let parsed = if self.as_written {
            file
        } else {
            self.diagnostics.append(&mut translation.warnings);
            self.sources.add(File::Translated(translation))
        };
        self.modules.algorithms.insert(parsed, algorithm);
        self.modules.outlines.extend(outline.map(|outline| (parsed, (outline, file))));
        Some(parsed)
    }
}

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

pub(crate) fn stem(path: &str) -> &str {
    let name = base_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// Returns the name in a file's first module header, without parsing the file.
fn header(text: &str) -> &str {
    let opens = |&(at, _): &(usize, &str)| text[..at].trim_end().ends_with("----");
    let Some((at, keyword)) = text.match_indices("MODULE").find(opens) else { return "" };
    let mut words =
        text[at + keyword.len()..].trim_start().split(|c: char| !c.is_alphanumeric() && c != '_');
    words.next().unwrap_or_default()
}
