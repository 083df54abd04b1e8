//! Names the reasons why a link cannot be read or written.

use std::fmt;

use crate::{MAX_BYTES, MAX_MODULES, MAX_STATES, VERSION};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkError {
    /// The fragment is no link at all.
    Unknown,
    CutOff,
    Damaged,
    /// The link has this version, which is later than ours.
    Newer(u32),
    TooLarge,
}

impl fmt::Display for LinkError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LinkError::Unknown => {
                write!(out, "the part of the address after # is not a link to a spec")
            }
            LinkError::CutOff => write!(out, "the link is cut off: its end is missing"),
            LinkError::Damaged => {
                write!(out, "the link is damaged: some of its characters were changed or lost")
            }
            LinkError::Newer(version) => write!(
                out,
                "the link was made by a newer release: it has version {version}, and this one reads up to {VERSION}"
            ),
            LinkError::TooLarge => write!(
                out,
                "the link is too large: one holds at most {} MB, {MAX_MODULES} modules and {MAX_STATES} states",
                MAX_BYTES >> 20
            ),
        }
    }
}

impl std::error::Error for LinkError {}
