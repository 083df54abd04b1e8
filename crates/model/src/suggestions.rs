//! Suggests what a misspelt name was meant to be, by edit distance.

/// Returns the known identifier that is closest to `name`, if any is within a third of its length.
/// The distance ignores case, and counts a swap of two neighbours as one edit.
pub(crate) fn closest_name<'a>(
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let lower = name.to_lowercase();
    let allowed = (name.len() / 3).min(3);
    let close = known
        .into_iter()
        .filter(|other| is_identifier(other) && other.len().abs_diff(name.len()) <= allowed);
    let scored = close.map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
    scored
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, other)| other)
}

pub(crate) fn is_identifier(name: &str) -> bool {
    name.chars().all(|c| c.is_alphanumeric() || c == '_')
}
