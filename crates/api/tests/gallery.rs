//! Checks and draws every entry under `static/examples`, as `docs/gallery.md` describes them.

#![allow(clippy::unwrap_used, clippy::panic)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use interleave_api::{
    Check, Element, Explorer, Frame, Inquiry, Inspection, Obligation, Options, Project, SourceFile,
    Status, Topic, Verdict,
};
use libtest_mimic::{Arguments, Trial};
use serde::Deserialize;
use serde::de::DeserializeOwned;

/// The starting points for a new spec, which are in no family.
const BLANKS: [&str; 3] = ["blank", "blank-outline", "blank-pluscal"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Family {
    title: String,
    blurb: String,
    examples: Vec<String>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    title: String,
    summary: String,
    spec: String,
    config: String,
    modules: Vec<String>,
    argument: Option<Inquiry>,
    sizes: Vec<Size>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
struct Size {
    label: String,
    constants: BTreeMap<String, String>,
    verdict: Verdict,
    distinct: Option<u64>,
    violated: Option<String>,
    trace: Option<usize>,
    inspected: Option<Inspected>,
    #[serde(default)]
    slow: bool,
}

/// The verdict on an entry's argument, and how many obligations have each status.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct Inspected {
    verdict: Verdict,
    holds: usize,
    vacuous: usize,
    refuted: usize,
}

fn main() {
    let mut trials = vec![Trial::test("index", || {
        the_index_lists_every_folder_once();
        every_file_belongs_to_an_entry();
        Ok(())
    })];
    for name in folders() {
        let entry: Entry = json(&root().join(&name).join("example.json"));
        for size in entry.sizes.clone() {
            let (name, entry, is_slow) = (name.clone(), entry.clone(), size.slow);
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
        trials.push(Trial::test(format!("{name}/files"), move || {
            is_complete(&name, &entry);
            Ok(())
        }));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../static/examples")
}

fn names_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap())
}

fn folders() -> BTreeSet<String> {
    names_in(&root()).filter(|name| root().join(name).is_dir()).collect()
}

fn read(path: &Path) -> SourceFile {
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    SourceFile::new(path.file_name().unwrap().to_string_lossy(), text)
}

fn json<T: DeserializeOwned>(path: &Path) -> T {
    serde_json::from_str(&read(path).text)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn with_constants(config: &str, constants: &BTreeMap<String, String>) -> String {
    let mut lines: Vec<String> = config.lines().map(str::to_owned).collect();
    for (name, value) in constants {
        let head = format!(" {name} = ");
        let line = lines.iter_mut().find(|line| line.contains(&head));
        let line = line.unwrap_or_else(|| panic!("the configuration does not set {name}"));
        line.replace_range(line.find(&head).unwrap() + head.len().., value);
    }
    lines.join("\n") + "\n"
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
    let (mut present, mut used) = (BTreeSet::new(), BTreeSet::new());
    for folder in folders().iter().map(|name| root().join(name)) {
        let whole = |path: String| folder.join(path).canonicalize().unwrap();
        let entry: Entry = json(&folder.join("example.json"));
        let own = [entry.spec, entry.config, "example.json".into(), "lesson.md".into()];
        used.extend(own.into_iter().chain(entry.modules).map(whole));
        present.extend(names_in(&folder).map(whole));
    }
    assert_eq!(present.difference(&used).next(), None);
}

fn is_complete(name: &str, entry: &Entry) {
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

fn project(name: &str, entry: &Entry, size: &Size) -> Project {
    let file = |path: &String| read(&root().join(name).join(path));
    let mut config = file(&entry.config);
    config.text = with_constants(&config.text, &size.constants);
    let mut project = Project::new(file(&entry.spec), Some(config));
    project.modules = entry.modules.iter().map(file).collect();
    project
}

fn has_picture(project: &Project) -> bool {
    project
        .modules
        .iter()
        .any(|module| module.name == project.spec.name.replace(".tla", "_anim.tla"))
}

fn inspected(name: &str, project: &Project, argument: &Inquiry) -> Inspected {
    let mut inspection = Inspection::new(project, argument).unwrap();
    (0..inspection.obligations().len()).for_each(|index| _ = inspection.decide(index));
    let findings = inspection.findings();
    let with =
        |status| findings.obligations.iter().filter(move |obligation| obligation.status == status);
    let unexplained: Vec<_> = with(Status::Vacuous)
        .filter(|it| !has_a_reason(name, it, project))
        .map(|it| (&it.name, &it.topic))
        .collect();
    assert!(unexplained.is_empty(), "vacuous without a reason: {unexplained:#?}");
    let frames = with(Status::Refuted).flat_map(|it| &it.counterexample).flat_map(|it| &it.frames);
    frames.filter(|_| has_picture(project)).for_each(is_drawn_and_told);
    let [holds, vacuous, refuted] =
        [Status::Holds, Status::Vacuous, Status::Refuted].map(|it| with(it).count());
    Inspected { verdict: findings.verdict, holds, vacuous, refuted }
}

/// `vacuous.json` lists the others by entry and reason, a cell of a grid as `assertion/action`.
fn has_a_reason(name: &str, vacuous: &Obligation, project: &Project) -> bool {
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
    let mut check = Check::new(project, &Options::default());
    let report = std::iter::repeat_with(|| check.run(100_000)).flatten().next().unwrap();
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
        frames.iter().for_each(is_drawn_and_told);
        assert!(frames.iter().any(|frame| frame.picture != frames[0].picture), "nothing moves");
    }
}

fn is_drawn_and_told(frame: &Frame) {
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
    element.children.iter().for_each(|child| collect_ids(child, ids));
}
