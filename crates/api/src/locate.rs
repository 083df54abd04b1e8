//! Turning spans into lines and columns of the user's files.

use interleave_eval::Fault;
use interleave_model::{Origin, Sources};
use interleave_syntax::Span;

use crate::{Diagnostic, Location, Related, Severity};

/// The offsets at which the lines of one text start. A line ends in LF, CRLF or CR.
pub(crate) struct LineIndex {
    starts: Vec<usize>,
}

impl LineIndex {
    pub(crate) fn new(text: &str) -> LineIndex {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        for (at, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                starts.push(at + 1);
            }
        }
        LineIndex { starts }
    }

    fn line_and_column(&self, text: &str, offset: usize) -> (u32, u32) {
        let line = self.starts.partition_point(|&start| start <= offset);
        let before = text.get(self.starts[line - 1]..offset).unwrap_or_default();
        (line as u32, before.chars().count() as u32 + 1)
    }

    /// The origin must lie in the text that was indexed.
    pub(crate) fn location(&self, Origin { name, text, range }: Origin) -> Location {
        let start = range.start.min(text.len());
        let end = range.end.min(text.len());
        let (line, column) = self.line_and_column(text, start);
        let (end_line, end_column) = self.line_and_column(text, end);
        Location {
            file: name.into(),
            line,
            column,
            end_line,
            end_column,
            start: start as u32,
            end: end as u32,
        }
    }
}

/// This reads the whole text, so a caller with many locations should keep a `LineIndex`.
pub(crate) fn location(origin: Origin) -> Location {
    LineIndex::new(origin.text).location(origin)
}

/// Converts a diagnostic of the core, which has spans, into the public one, which has locations.
pub(crate) fn public_diagnostic(
    diagnostic: interleave_syntax::Diagnostic,
    locate: impl Fn(Span) -> Option<Location>,
) -> Diagnostic {
    let related = diagnostic
        .related
        .into_iter()
        .filter_map(|(span, message)| Some(Related { message, location: locate(span)? }));
    Diagnostic {
        severity: match diagnostic.severity {
            interleave_syntax::Severity::Error => Severity::Error,
            interleave_syntax::Severity::Warning => Severity::Warning,
            interleave_syntax::Severity::Note => Severity::Note,
        },
        message: diagnostic.message,
        location: diagnostic.span.and_then(&locate),
        help: diagnostic.help,
        related: related.collect(),
    }
}

pub(crate) fn diagnostic_in(sources: &Sources, found: interleave_syntax::Diagnostic) -> Diagnostic {
    public_diagnostic(found, |span| sources.origin(span).map(location))
}

pub(crate) fn fault_diagnostic(sources: &Sources, fault: Fault) -> Diagnostic {
    diagnostic_in(sources, fault.into_diagnostic())
}
