//! Checks the names of modules, and finds one in a module's header.

use std::ops::Range;

pub(super) fn is_name(name: &str) -> bool {
    name.chars().all(is_name_character) && name.contains(|c: char| c.is_ascii_alphabetic())
}

fn is_name_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Returns where the name stands in the first `---- MODULE Name`.
pub(super) fn header_name(text: &str) -> Option<Range<usize>> {
    let (at, keyword) =
        text.match_indices("MODULE").find(|&(at, _)| text[..at].trim_end().ends_with("----"))?;
    let rest = text[at + keyword.len()..].trim_start();
    let start = text.len() - rest.len();
    let length = rest.find(|character| !is_name_character(character)).unwrap_or(rest.len());
    (length > 0).then_some(start..start + length)
}
