//! `Sources` holds the texts that spans point into, and maps generated text back to what the user
//! wrote.

use std::ops::Range;

use interleave_codegen::Translation;
use interleave_syntax::{FileId, Span};

#[derive(Default)]
pub struct Sources {
    files: Vec<File>,
}

pub(crate) enum File {
    Written {
        name: String,
        text: String,
    },
    Translated(Translation),
    /// The text is a formula that was made from what stands at the span.
    Derived(String, Span),
    BuiltIn(&'static str),
}

/// An origin is a place in one of the user's own files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub range: Range<usize>,
}

impl Sources {
    /// Returns the TLA+ that was parsed, which for PlusCal is generated text.
    pub fn text(&self, span: Span) -> &str {
        self.whole(span.file).get(span.range()).unwrap_or_default()
    }

    /// Returns the text with each run of white space as one space.
    pub fn text_on_one_line(&self, span: Span) -> String {
        self.text(span).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Maps a span to the user's own file. A span in a built-in module has no origin.
    pub fn origin(&self, span: Span) -> Option<Origin<'_>> {
        match self.files.get(span.file.0 as usize)? {
            File::Written { name, text } => Some(Origin { name, text, range: span.range() }),
            File::Translated(translation) => self.origin(translation.origin(span.range())),
            File::Derived(_, origin) => self.origin(*origin),
            File::BuiltIn(_) => None,
        }
    }

    pub(crate) fn add(&mut self, file: File) -> FileId {
        self.files.push(file);
        FileId(self.files.len() as u32 - 1)
    }

    pub(crate) fn add_written(&mut self, (name, text): (&str, &str)) -> FileId {
        self.add(File::Written { name: name.to_owned(), text: text.to_owned() })
    }

    pub(crate) fn whole(&self, file: FileId) -> &str {
        match self.files.get(file.0 as usize) {
            Some(File::Written { text, .. } | File::Derived(text, _)) => text,
            Some(File::Translated(translation)) => &translation.text,
            Some(File::BuiltIn(text)) => text,
            None => "",
        }
    }

    pub fn is_derived(&self, file: FileId) -> bool {
        matches!(self.files.get(file.0 as usize), Some(File::Derived(..)))
    }

    pub(crate) fn is_built_in(&self, file: FileId) -> bool {
        matches!(self.files.get(file.0 as usize), Some(File::BuiltIn(_)))
    }
}
