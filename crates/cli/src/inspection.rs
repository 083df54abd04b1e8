//! Drives an inspection, one obligation after another.

use std::time::Duration;

use interleave_api::{Findings, Inquiry, Inspection, Project};

use crate::sources::printable;
use crate::supervise::supervise;

pub(crate) fn inspect(
    project: &Project,
    inquiry: &Inquiry,
    max_time: Option<Duration>,
) -> Findings {
    let (project, inquiry) = (project.clone(), inquiry.clone());
    supervise(max_time, move |snapshots| {
        if inquiry.strengthen {
            snapshots.update("looking for lemmas".into(), |_| ());
        }
        let mut inspection = match Inspection::new(&project, &inquiry) {
            Ok(inspection) => inspection,
            Err(findings) => return *findings,
        };
        snapshots.publish(inspection.uncounted(), String::new());
        let total = inspection.obligations().len();
        for index in 0..total {
            let name = printable(&inspection.obligations()[index].name);
            let activity = format!("obligation {} of {total}: {name}", index + 1);
            snapshots.update(activity.clone(), |_| ());
            if let Some(decided) = inspection.decide(index) {
                snapshots
                    .update(activity, |findings| findings.obligations[index] = decided.clone());
            }
        }
        snapshots.update("counting states".into(), |_| ());
        inspection.findings()
    })
}
