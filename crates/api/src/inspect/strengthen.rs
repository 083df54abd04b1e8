//! Proposing lemmas, and trying them on a larger model.

use interleave_inspect::Proposal;

use super::{Findings, Inquiry, Inspection, Status, Topic};
use crate::{Diagnostic, Project, Severity};

fn note(message: String) -> Diagnostic {
    Diagnostic { severity: Severity::Note, ..Diagnostic::error(message) }
}

/// The lemmas are read back as text and inspected like a user's own, so nothing rests on how they were found.
pub(super) fn strengthened(
    project: &Project,
    inquiry: &Inquiry,
) -> Result<Inspection, Box<Findings>> {
    let mut plain = Inspection::as_asked(project, inquiry)?;
    let proposed = match plain.inspector.strengthen() {
        Proposal::Lemmas(lemmas) => lemmas,
        Proposal::None(reason) => {
            plain.findings.diagnostics.push(note(reason));
            return Ok(plain);
        }
    };
    let mut stronger = inquiry.clone();
    stronger.lemmas.extend(proposed.iter().cloned());
    let mut inspection = Inspection::as_asked(project, &stronger)?;
    if !proposed.is_empty() {
        inspection.findings.diagnostics.push(note(at_the_next_size(
            project,
            &stronger,
            &inspection.findings,
        )));
    }
    inspection.findings.proposed = proposed;
    Ok(inspection)
}

/// One more than a number, or a set of model values with one more.
fn larger(value: &str) -> Option<String> {
    if let Ok(number) = value.parse::<u16>() {
        return Some((u32::from(number) + 1).to_string());
    }
    let inner = value.strip_prefix('{')?.strip_suffix('}')?;
    let is_name = |name: &str| {
        name.trim().starts_with(char::is_alphabetic)
            && name.trim().chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    inner.split(',').all(is_name).then(|| format!("{{{inner}, another}}"))
}

fn at_the_next_size(project: &Project, inquiry: &Inquiry, findings: &Findings) -> String {
    let setting = findings
        .constants
        .iter()
        .find_map(|(name, value)| Some(format!("{name} = {}", larger(value)?)));
    let (Some(setting), Some(mut config)) = (setting, project.config.clone()) else {
        return "no constant sets a size, so the lemmas were tried at this size only".into();
    };
    config.text += &format!("\nCONSTANT {setting}\n");
    let Ok(mut inspection) =
        Inspection::as_asked(&Project { config: Some(config), ..project.clone() }, inquiry)
    else {
        return format!("the lemmas could not be tried with `{setting}`");
    };
    for index in 0..inspection.obligations().len() {
        let is_induction = matches!(
            inspection.obligations()[index].topic,
            Topic::Initiation { .. } | Topic::Preservation { .. }
        );
        match inspection
            .decide(index)
            .filter(|_| is_induction)
            .map(|obligation| (obligation.status, &obligation.name))
        {
            Some((Status::Refuted, name)) => {
                return format!(
                    "with `{setting}` the lemmas are not enough: \"{name}\" is refuted"
                );
            }
            Some((Status::Unknown, name)) => {
                return format!("with `{setting}`, \"{name}\" could not be decided");
            }
            _ => {}
        }
    }
    format!("the result is inductive with `{setting}` too")
}
