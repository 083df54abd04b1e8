//! Checks, proves and draws every entry under `static/examples`, as `docs/gallery.md` describes them.

#![allow(clippy::unwrap_used, clippy::panic)]

mod common;

use std::collections::{BTreeMap, BTreeSet};

use interleave_api::{
    Element, Explorer, Frame, Inquiry, Inspection, Obligation, Options, Project, Status, Topic,
    Verdict,
};
use libtest_mimic::{Arguments, Trial};
use serde::Deserialize;

use crate::common::examples::{
    Entry, Inspected, Proved, Size, entry, folders, json, project, root, with_constants,
};
use crate::common::solver::prove;
use crate::common::{check, entries, read};

/// These entries are the starting points for a new spec, and are in no family.
const BLANKS: [&str; 3] = ["blank", "blank-outline", "blank-pluscal"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Family {
    title: String,
    blurb: String,
    examples: Vec<String>,
}

fn main() {
    let mut trials = vec![Trial::test("index", || {
        the_index_lists_every_folder_once();
        every_file_belongs_to_an_entry();
        Ok(())
    })];
    for name in folders() {
        let entry = entry(&name);
        for size in entry.sizes.clone() {
            let name = name.clone();
            let entry = entry.clone();
            let is_slow = size.slow;
            let trial = Trial::test(format!("{name}/{}", size.label), move || {
                let project = project(&name, &entry, &size);
                gives_its_result_and_pictures(&project, &size);
                assert_eq!(
                    entry.argument.map(|argument| inspected(&name, &project, &argument)),
                    size.inspected
                );
                Ok(())
            });
            trials.push(trial.with_ignored_flag(is_slow));
        }
        if let Some(expected) = entry.proved {
            let name = name.clone();
            let entry = entry.clone();
            let trial = Trial::test(format!("{name}/every size"), move || {
                is_proved_as_far_as_listed(&name, &entry, expected);
                Ok(())
            });
            trials.push(trial.with_ignored_flag(expected.slow));
        }
        trials.push(Trial::test(format!("{name}/files"), move || {
            has_all_its_parts(&name, &entry);
            Ok(())
        }));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn the_index_lists_every_folder_once() {
    let families: Vec<Family> = json(&root().join("index.json"));
    assert!(families.iter().all(|family| !family.title.is_empty() && !family.blurb.is_empty()));
    let mut listed: Vec<_> = families.into_iter().flat_map(|family| family.examples).collect();
    listed.extend(BLANKS.map(String::from));
    listed.sort();
    assert_eq!(listed, Vec::from_iter(folders()));
}

fn every_file_belongs_to_an_entry() {
    let mut present = BTreeSet::new();
    let mut used = BTreeSet::new();
    for folder in folders().iter().map(|name| root().join(name)) {
        let absolute = |path: String| folder.join(path).canonicalize().unwrap();
        let entry: Entry = json(&folder.join("example.json"));
        let own = [entry.spec, entry.config, "example.json".into(), "lesson.md".into()];
        used.extend(own.into_iter().chain(entry.modules).map(absolute));
        present.extend(entries(&folder).iter().map(|path| path.canonicalize().unwrap()));
    }
    assert_eq!(present.difference(&used).next(), None);
}

fn has_all_its_parts(name: &str, entry: &Entry) {
    let folder = root().join(name);
    assert!(!entry.title.is_empty() && !entry.summary.is_empty());

    // An outline is its own picture, as a track for each component.
    let project = project(name, entry, &entry.sizes[0]);
    assert!(
        has_picture(&project) || BLANKS.contains(&name) || project.spec.text.contains("--outline")
    );

    let lesson = read(&folder.join("lesson.md")).text;
    let (_, last_section) = lesson.rsplit_once("\n## ").unwrap_or_default();
    assert!(last_section.starts_with("Try\n") && last_section.contains('?'), "no question to try");

    let config = read(&folder.join(&entry.config)).text;
    assert_eq!(
        with_constants(&config, &entry.sizes[0].constants),
        config,
        "the first size is the default"
    );
    assert!(!entry.sizes[0].slow);
    // Otherwise a size would mean something else after another one.
    assert!(
        entry.sizes.iter().all(|size| size.constants.keys().eq(entry.sizes[0].constants.keys()))
    );
}

fn has_picture(project: &Project) -> bool {
    project
        .modules
        .iter()
        .any(|module| module.name == project.spec.name.replace(".tla", "_anim.tla"))
}

fn is_proved_as_far_as_listed(name: &str, entry: &Entry, expected: Proved) {
    let project = project(name, entry, &entry.sizes[0]);
    let findings = prove(&project, entry.argument.as_ref().unwrap());
    let (proved, unproved): (Vec<_>, Vec<_>) =
        findings.obligations.iter().partition(|it| it.status == Status::Proved);
    let unproved: Vec<_> = unproved.iter().map(|it| &it.name).collect();
    assert_eq!(
        (findings.verdict, proved.len()),
        (expected.verdict, expected.proved),
        "not proved: {unproved:#?}\n{:#?}",
        findings.diagnostics
    );

    // The lemmas of the entry's other modules were trusted.
    for module in project.modules.iter().filter(|module| module.text.contains("\nLEMMA ")) {
        let findings = prove(&Project::new(module.clone(), None), &Inquiry::default());
        assert_eq!(findings.verdict, Verdict::Ok, "{}: {}", module.name, findings.summary);
    }
}

fn inspected(name: &str, project: &Project, argument: &Inquiry) -> Inspected {
    let mut inspection = Inspection::new(project, argument).unwrap();
    for index in 0..inspection.obligations().len() {
        inspection.decide(index);
    }
    let findings = inspection.findings();
    let with =
        |status| findings.obligations.iter().filter(move |obligation| obligation.status == status);
    let unexplained: Vec<_> = with(Status::Vacuous)
        .filter(|it| !is_vacuous_for_a_known_reason(name, it, project))
        .map(|it| (&it.name, &it.topic))
        .collect();
    assert!(unexplained.is_empty(), "vacuous without a reason: {unexplained:#?}");
    let frames = with(Status::Refuted).flat_map(|it| &it.counterexample).flat_map(|it| &it.frames);
    if has_picture(project) {
        for frame in frames {
            has_picture_and_caption(frame);
        }
    }
    let [holds, vacuous, refuted] =
        [Status::Holds, Status::Vacuous, Status::Refuted].map(|it| with(it).count());
    Inspected { verdict: findings.verdict, holds, vacuous, refuted }
}

/// Apart from the cases of an endless loop, `vacuous.json` lists each by entry and reason. It
/// writes a cell of a grid as `assertion/action`.
fn is_vacuous_for_a_known_reason(name: &str, vacuous: &Obligation, project: &Project) -> bool {
    let at = vacuous.location.as_ref().unwrap();
    // Some program never ends: a loop is never left, and nothing stands after it.
    let is_false = project.spec.text.get(at.start as usize..at.end as usize) == Some("{| FALSE |}");
    if is_false || vacuous.name.starts_with("`while TRUE`") && vacuous.name.contains("when false") {
        return true;
    }
    let key = match &vacuous.topic {
        Topic::Interference { assertion, action, .. } => format!("{assertion}/{action}"),
        _ => vacuous.name.clone(),
    };
    let reasons: BTreeMap<String, BTreeMap<String, Vec<String>>> =
        serde_json::from_str(include_str!("vacuous.json")).unwrap();
    reasons.get(name).is_some_and(|reasons| reasons.values().flatten().any(|listed| *listed == key))
}

fn gives_its_result_and_pictures(project: &Project, size: &Size) {
    let report = check(project, &Options::default());
    assert_eq!(report.verdict, size.verdict, "{:#?}", report.diagnostics);
    if report.verdict == Verdict::Ok {
        assert_eq!(Some(report.distinct), size.distinct);
    } else {
        assert_eq!((&report.violated, Some(report.trace.len())), (&size.violated, size.trace));
    }
    if !has_picture(project) {
        return;
    }

    let mut explorer = Explorer::new(project, &Options::default()).unwrap();
    let trace: Vec<_> = report.trace.iter().map(|step| step.id.clone()).collect();
    let walk = explorer.walk(&[], 40, 1).unwrap();
    for path in [trace, walk].iter().filter(|path| !path.is_empty()) {
        let frames = explorer.frames(path).unwrap();
        assert_eq!(frames.len(), path.len());
        for frame in &frames {
            has_picture_and_caption(frame);
        }
        assert!(frames.iter().any(|frame| frame.picture != frames[0].picture), "nothing moves");
    }
}

fn has_picture_and_caption(frame: &Frame) {
    assert_eq!(frame.diagnostics, []);
    assert!(
        frame.caption.as_ref().is_some_and(|caption| caption.ends_with('.')),
        "{:?}",
        frame.caption
    );
    let mut ids = Vec::new();
    collect_ids(frame.picture.as_ref().unwrap(), &mut ids);
    assert_eq!(BTreeSet::from_iter(&ids).len(), ids.len(), "an id is used twice in {ids:?}");
}

fn collect_ids<'a>(element: &'a Element, ids: &mut Vec<&'a str>) {
    ids.extend(
        element.attributes.iter().filter(|(name, _)| name == "id").map(|(_, id)| id.as_str()),
    );
    for child in &element.children {
        collect_ids(child, ids);
    }
}
