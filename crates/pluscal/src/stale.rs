//! Comparing the translation that is stored in a file with its algorithm.

use interleave_syntax::{Diagnostic, Span};

use crate::canonical::{VARIABLES, canonical_definitions, remove_termination};

/// Returns a warning that names one difference in meaning, if there is any.
pub(crate) fn warning(stored: &str, fresh: &str, marker: Span) -> Option<Diagnostic> {
    let fresh = canonical_definitions(fresh)?;
    let difference = match canonical_definitions(stored) {
        None => "it has a syntax error".to_owned(),
        Some(stored) if stored.is_empty() => return None,
        Some(mut stored) => {
            if !fresh.contains_key("Termination") {
                remove_termination(&mut stored);
            }
            let mut names = fresh.keys().chain(stored.keys());
            match names.find(|name| stored.get(*name) != fresh.get(*name))? {
                name if name == VARIABLES => "the variables differ".to_owned(),
                name if !stored.contains_key(name) => format!("it lacks `{name}`"),
                name if !fresh.contains_key(name) => format!("only it defines `{name}`"),
                name => format!("`{name}` differs"),
            }
        }
    };
    let message = format!("the stored translation does not match the algorithm: {difference}");
    let help = "the algorithm is what is checked; to check the stored translation instead, use \
                `--as-written`";
    Some(Diagnostic::warning(marker, message).with_help(help))
}

/// Adds a way out to an error in the algorithm, if the file holds a translation that can be
/// checked.
pub(crate) fn offer_stored_translation(stored: &str, error: &mut Diagnostic) {
    if canonical_definitions(stored).is_none_or(|definitions| definitions.is_empty()) {
        return;
    }
    let offer = "to check the stored translation instead of the algorithm, use `--as-written`";
    error.help = Some(match error.help.take() {
        Some(help) => format!("{help}\n{offer}"),
        None => offer.to_owned(),
    });
}
