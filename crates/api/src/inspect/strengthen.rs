//! Proposes lemmas, and tries them on a larger model.

use interleave_inspect::Proposal;

use super::model_values::ModelValues;
use super::{Findings, Inquiry, Inspection, Obligation, Status, Topic};
use crate::{Diagnostic, Project, Severity};

fn note(message: String) -> Diagnostic {
    Diagnostic { severity: Severity::Note, ..Diagnostic::error(message) }
}

/// The lemmas are read back as text and inspected like a user's own, so no verdict rests on how
/// they were found.
pub(super) fn strengthened(
    project: &Project,
    inquiry: &Inquiry,
) -> Result<Inspection, Box<Findings>> {
    let mut plain = Inspection::as_asked(project, inquiry)?;
    let lemmas = match plain.enumerator.strengthen() {
        Proposal::Lemmas(lemmas) => lemmas,
        Proposal::None(reason) => {
            plain.findings.diagnostics.push(note(reason));
            return Ok(plain);
        }
    };
    let with_lemmas = |lemmas: &[String]| Inquiry {
        lemmas: [&inquiry.lemmas, lemmas].concat(),
        ..inquiry.clone()
    };
    let values = ModelValues::of(&plain.reporter.model);
    let general: Vec<_> = lemmas.iter().map(|lemma| values.generalise(lemma)).collect();
    let exact: Vec<_> = lemmas.iter().map(|lemma| values.name_exactly(lemma)).collect();
    let is_general_enough = general == exact
        || Inspection::as_asked(project, &with_lemmas(&general))
            .is_ok_and(|mut inspection| first_failure_of_induction(&mut inspection).is_none());
    let proposed = if is_general_enough { general } else { exact };

    let stronger = with_lemmas(&proposed);
    let Ok(mut inspection) = Inspection::as_asked(project, &stronger) else {
        let remark = "lemmas were found, but they speak of values that the spec has no name for";
        plain.findings.diagnostics.push(note(remark.into()));
        return Ok(plain);
    };
    if !proposed.is_empty() {
        let remark = try_next_size(project, &stronger, &inspection.findings);
        inspection.findings.diagnostics.push(note(remark));
    }
    inspection.findings.proposed = proposed;
    Ok(inspection)
}

fn first_failure_of_induction(inspection: &mut Inspection) -> Option<Obligation> {
    for index in 0..inspection.obligations().len() {
        let topic = &inspection.obligations()[index].topic;
        if matches!(topic, Topic::Initiation { .. } | Topic::Preservation { .. })
            && let Some(obligation) = inspection.decide(index)
            && matches!(obligation.status, Status::Refuted | Status::Unknown)
        {
            return Some(obligation.clone());
        }
    }
    None
}

/// Adds one to a number, or one element to a set of model values.
fn larger(value: &str) -> Option<String> {
    if let Ok(number) = value.parse::<u16>() {
        return Some((u32::from(number) + 1).to_string());
    }
    let elements = value.strip_prefix('{')?.strip_suffix('}')?;
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    elements.split(',').map(str::trim).all(is_name).then(|| format!("{{{elements}, another}}"))
}

/// Says whether the lemmas are still enough when the first size in the configuration grows by one.
fn try_next_size(project: &Project, inquiry: &Inquiry, findings: &Findings) -> String {
    let mut constants = findings.constants.iter();
    let setting = constants.find_map(|(name, value)| Some(format!("{name} = {}", larger(value)?)));
    let (Some(setting), Some(mut config)) = (setting, project.config.clone()) else {
        return "no constant sets a size, so the lemmas were tried at this size only".into();
    };
    if config.name.ends_with(".tla") {
        return "the configuration is in a module, so the lemmas were tried at this size only"
            .into();
    }
    config.text += &format!("\nCONSTANT {setting}\n");
    let larger_project = Project { config: Some(config), ..project.clone() };
    let Ok(mut inspection) = Inspection::as_asked(&larger_project, inquiry) else {
        return format!("the lemmas could not be tried with `{setting}`");
    };
    match first_failure_of_induction(&mut inspection) {
        Some(Obligation { status: Status::Refuted, name, .. }) => {
            format!("with `{setting}` the lemmas are not enough: \"{name}\" is refuted")
        }
        Some(Obligation { name, .. }) => {
            format!("with `{setting}`, \"{name}\" could not be decided")
        }
        None => format!("the result is inductive with `{setting}` too"),
    }
}
