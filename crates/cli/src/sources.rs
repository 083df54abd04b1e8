//! The texts that locations point into, and the rendering of diagnostics in them.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use interleave_api::{Diagnostic, Location, Project, Severity, SourceFile};

/// Help is wrapped to fit this many columns after its `= help:`.
const HELP_WIDTH: usize = 88;

#[derive(Default)]
pub(crate) struct Sources(Vec<SourceFile>);

impl Sources {
    pub(crate) fn new(files: impl IntoIterator<Item = SourceFile>) -> Sources {
        // The renderer knows only line feeds. Offsets stay as they are.
        let with_line_feeds = |file: SourceFile| {
            let lines: Vec<String> =
                file.text.split("\r\n").map(|line| line.replace('\r', "\n")).collect();
            SourceFile::new(file.name, lines.join("\r\n"))
        };
        Sources(files.into_iter().map(with_line_feeds).collect())
    }

    /// `formulas` are further texts, such as those of flags, that diagnostics may point into.
    pub(crate) fn of_project(
        project: Project,
        formulas: impl IntoIterator<Item = SourceFile>,
    ) -> Sources {
        let files = [project.spec].into_iter().chain(project.modules).chain(project.config);
        Sources::new(files.chain(formulas))
    }

    fn text(&self, location: &Location) -> Option<&str> {
        let file = self.0.iter().find(|file| file.name == location.file)?;
        file.text.get(location.start as usize..location.end as usize).map(|_| file.text.as_str())
    }

    /// Returns the line on which a location starts.
    pub(crate) fn line(&self, location: &Location) -> Option<&str> {
        let text = self.text(location)?;
        let start = text[..location.start as usize].rfind('\n').map_or(0, |end| end + 1);
        text[start..].lines().next().map(str::trim)
    }

    pub(crate) fn render(&self, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            _ => Level::NOTE,
        };
        let primary =
            diagnostic.location.iter().map(|location| (location, AnnotationKind::Primary, None));
        let related = diagnostic
            .related
            .iter()
            .map(|related| (&related.location, AnnotationKind::Context, Some(&related.message)));
        let mut places: Vec<_> = primary.chain(related).collect();
        // A note on the diagnostic's own place becomes its label.
        if let Some(same) =
            places.iter().rposition(|place| Some(place.0) == diagnostic.location.as_ref())
            && same > 0
        {
            places[0].2 = places.remove(same).2;
        }
        let mut group = Group::with_title(level.primary_title(&diagnostic.message));
        while let Some(&(first, _, label)) = places.first() {
            let Some(text) = self.text(first) else {
                group = group.element(Origin::path(&first.file).line(first.line as usize));
                group = group.elements(label.map(|label| Level::NOTE.message(label)));
                places.remove(0);
                continue;
            };
            let in_file = places.extract_if(.., |(location, ..)| {
                location.file == first.file && self.text(location).is_some()
            });
            let annotations: Vec<Annotation> = in_file
                .map(|(location, kind, label)| {
                    kind.span(location.start as usize..location.end as usize).label(label)
                })
                .collect();
            group = group.element(Snippet::source(text).path(&first.file).annotations(annotations));
        }
        let help =
            diagnostic.help.as_deref().map(|help| Level::HELP.message(printable(&wrap(help))));
        Renderer::styled().render(&[group.elements(help)])
    }
}

/// Wraps lines at spaces, but never between backticks.
fn wrap(text: &str) -> String {
    let mut wrapped = String::new();
    for line in text.lines() {
        let mut width = 0;
        let mut in_code = false;
        let outside_code = |character| {
            in_code ^= character == '`';
            character == ' ' && !in_code
        };
        for word in line.split_inclusive(outside_code) {
            if width > 0 && width + word.chars().count() > HELP_WIDTH {
                wrapped.truncate(wrapped.trim_end().len());
                wrapped.push('\n');
                width = 0;
            }
            wrapped.push_str(word);
            width += word.chars().count();
        }
        wrapped.push('\n');
    }
    wrapped.trim_end().to_owned()
}

/// Replaces control characters, since a user's text must not steer the terminal.
pub(crate) fn printable(text: &str) -> String {
    text.replace('\t', " ")
        .replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}
