//! From spans to lines and columns of the user's files.

use interleave_model::Origin;
use interleave_syntax::Span;

use crate::{Diagnostic, Location, Related, Severity};

/// Lines end in LF, CRLF or CR.
fn line_and_column(text: &str, offset: usize) -> (u32, u32) {
    let (bytes, mut line, mut line_start) = (text.as_bytes(), 1, 0);
    for (at, &byte) in bytes.iter().enumerate().take(offset) {
        if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
            (line, line_start) = (line + 1, at + 1);
        }
    }
    (line, text.get(line_start..offset).map_or(0, |before| before.chars().count()) as u32 + 1)
}

pub(crate) fn location(Origin { name, text, range }: Origin) -> Location {
    let range = range.start.min(text.len())..range.end.min(text.len());
    let ((line, column), (end_line, end_column)) =
        (line_and_column(text, range.start), line_and_column(text, range.end));
    Location {
        file: name.into(),
        line,
        column,
        end_line,
        end_column,
        start: range.start as u32,
        end: range.end as u32,
    }
}

pub(crate) fn place(
    found: interleave_syntax::Diagnostic,
    locate: impl Fn(Span) -> Option<Location>,
) -> Diagnostic {
    let related = found
        .related
        .into_iter()
        .filter_map(|(span, message)| Some(Related { message, location: locate(span)? }));
    Diagnostic {
        severity: match found.severity {
            interleave_syntax::Severity::Error => Severity::Error,
            interleave_syntax::Severity::Warning => Severity::Warning,
            interleave_syntax::Severity::Note => Severity::Note,
        },
        message: found.message,
        location: found.span.and_then(&locate),
        help: found.help,
        related: related.collect(),
    }
}
