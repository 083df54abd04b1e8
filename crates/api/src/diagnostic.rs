//! Errors, warnings and notes, with their locations in the user's own files.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// A range of one file. Lines and columns count from 1, columns in characters; the end is
/// exclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Location {
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
    /// `start` and `end` give the same range in bytes of the text that was handed in.
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    /// This is plain text, with TLA+ between backticks.
    pub message: String,
    pub location: Option<Location>,
    /// This gives the repair, or the rule that was broken. It may have several lines.
    pub help: Option<String>,
    pub related: Vec<Related>,
}

impl Diagnostic {
    /// Makes an error of the host's own, such as for a file that cannot be read.
    pub fn error(message: impl Into<String>) -> Diagnostic {
        let message = message.into();
        Diagnostic {
            severity: Severity::Error,
            message,
            location: None,
            help: None,
            related: Vec::new(),
        }
    }
}

/// Another place that bears on a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Related {
    pub message: String,
    pub location: Location,
}
