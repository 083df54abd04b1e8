//! Recording TLC's answers. `INTERLEAVE_TLC` names the `tla2tools.jar`, and `MODELS` may list parts
//! of names, with commas between them, to record only those models again.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use interleave_api::{Checked, Project, SourceFile, Verdict, imports, translate};

use crate::{Answer, answers_path, check_small, models, recorded_answers};

const MODULES_OF_TLC: [&str; 9] = [
    "Bags",
    "FiniteSets",
    "Integers",
    "Naturals",
    "Randomization",
    "RealTime",
    "Reals",
    "Sequences",
    "TLC",
];

/// Most of the time goes into starting Java, which these flags shorten.
const JAVA_FLAGS: [&str; 4] =
    ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m", "-Xss64m"];

/// Some models have no end, and Interleave gives a verdict on them all the same.
const TIME_LIMIT: Duration = Duration::from_secs(30);
const OUTPUT: &str = "output.txt";

#[test]
#[ignore = "needs Java and TLC, and rewrites the recorded answers"]
fn record() {
    let jar = std::env::var_os("INTERLEAVE_TLC").expect("INTERLEAVE_TLC must name tla2tools.jar");
    let tlc = Tlc::new(Path::new(&jar));
    let wanted = std::env::var("MODELS").unwrap_or_default();
    let is_wanted = |name: &str| wanted.split(',').any(|part| name.contains(part));
    let mut answers = recorded_answers();
    answers.retain(|answer| !is_wanted(&answer.model));
    for (name, project) in models().iter().filter(|(name, _)| is_wanted(name)) {
        let report = check_small(project);
        // Tests of messages, endless models and bare assumptions have nothing to count.
        if matches!(report.verdict, Verdict::Invalid | Verdict::Incomplete) || report.distinct < 2 {
            continue;
        }
        match tlc.answer(name, project, &report.checked) {
            Some(answer) => answers.push(answer),
            None => println!("TLC gives no answer for {name}"),
        }
    }
    answers.sort_by(|a, b| a.model.cmp(&b.model));
    let lines = answers.iter().map(|answer| serde_json::to_string(answer).unwrap() + "\n");
    fs::write(answers_path(), lines.collect::<String>()).unwrap();
}

struct Tlc {
    jar: PathBuf,
    home: PathBuf,
}

impl Tlc {
    fn new(jar: &Path) -> Tlc {
        let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tlc");
        fs::create_dir_all(home.join(".tlaplus")).unwrap();
        // Otherwise TLC may send statistics to its makers.
        fs::write(home.join(".tlaplus/esc.txt"), "NO_STATISTICS").unwrap();
        Tlc { jar: jar.canonicalize().unwrap(), home }
    }

    /// Runs a class of the jar, writes what it prints to `OUTPUT`, and returns its exit status
    /// unless it runs out of time.
    fn java(&self, folder: &Path, arguments: &[&str]) -> Option<i32> {
        let mut command = Command::new("java");
        command.args(JAVA_FLAGS).arg(format!("-Duser.home={}", self.home.display()));
        command.arg("-cp").arg(&self.jar).args(arguments).current_dir(folder);
        command.stdout(fs::File::create(folder.join(OUTPUT)).unwrap());
        let mut java = command.spawn().unwrap_or_else(|error| panic!("java: {error}"));
        let started = Instant::now();
        while java.try_wait().unwrap().is_none() && started.elapsed() < TIME_LIMIT {
            std::thread::sleep(Duration::from_millis(20));
        }
        let has_ended = java.try_wait().unwrap().is_some();
        java.kill().ok();
        let status = java.wait().unwrap();
        if has_ended { status.code() } else { None }
    }

    /// The model's files and TLC's output stay under `target/tmp/tlc`.
    fn answer(&self, name: &str, project: &Project, checked: &Checked) -> Option<Answer> {
        let folder = self.home.join(name);
        fs::remove_dir_all(&folder).ok();
        fs::create_dir_all(&folder).unwrap();
        let mut needs_default_value = false;
        for module in used_modules(project)? {
            let text = self.write_translated(&folder, module)?;
            needs_default_value |= text.contains("CONSTANT defaultInitValue");
        }
        fs::write(folder.join("Model.cfg"), config(project, checked, needs_default_value)).unwrap();
        let mut arguments = vec!["tlc2.TLC", "-workers", "1", "-lncheck", "final", "-cleanup"];
        if !checked.deadlock {
            arguments.push("-deadlock");
        }
        arguments.extend(["-config", "Model.cfg", &project.spec.name]);
        let status = self.java(&folder, &arguments)?;
        parse_answer(name, status, &fs::read_to_string(folder.join(OUTPUT)).ok()?)
    }

    /// An algorithm is translated by pcal.trans. Only Interleave can translate an outline.
    fn write_translated(&self, folder: &Path, module: &SourceFile) -> Option<String> {
        let path = folder.join(&module.name);
        let own_translation = translate(module).ok()?;
        if own_translation == module.text || module.text.contains("--outline") {
            fs::write(&path, own_translation).unwrap();
        } else {
            fs::write(&path, &module.text).unwrap();
            if self.java(folder, &["pcal.trans", "-nocfg", &module.name]) != Some(0) {
                return None;
            }
        }
        fs::read_to_string(path).ok()
    }
}

/// Returns the spec and the modules that it needs, unless one of those is unknown to TLC.
fn used_modules(project: &Project) -> Option<Vec<&SourceFile>> {
    let mut used = BTreeMap::from([(&project.spec.name, &project.spec)]);
    let mut pending = imports(&project.spec);
    while let Some(name) = pending.pop() {
        let file_name = format!("{name}.tla");
        match project.modules.iter().find(|module| module.name == file_name) {
            Some(module) if used.insert(&module.name, module).is_none() => {
                pending.extend(imports(module));
            }
            None if !MODULES_OF_TLC.contains(&&*name) => return None,
            _ => {}
        }
    }
    Some(used.into_values().collect())
}

/// TLC 2.15 has no `CHECK_DEADLOCK`, and none of Interleave's defaults.
fn config(project: &Project, checked: &Checked, needs_default_value: bool) -> String {
    let written = project.config.as_ref().map_or("", |config| &config.text);
    let mut config = written.replace("CHECK_DEADLOCK FALSE", "").replace("CHECK_DEADLOCK TRUE", "");
    if !written.contains("SPECIFICATION") && !written.contains("INIT") {
        match &checked.behaviour[..] {
            [spec] => config += &format!("\nSPECIFICATION {spec}"),
            [initial, next] => config += &format!("\nINIT {initial} NEXT {next}"),
            _ => {}
        }
    }
    if needs_default_value && !written.contains("defaultInitValue") {
        config += "\nCONSTANT defaultInitValue = defaultInitValue";
    }
    config + "\n"
}

/// An error in evaluation counts as no answer, since TLC gives that for what it lacks, too.
fn parse_answer(model: &str, status: i32, output: &str) -> Option<Answer> {
    let verdict = match status {
        0 => Verdict::Ok,
        10 if output.contains(" is false.") => Verdict::Assumption,
        11 => Verdict::Deadlock,
        12 => Verdict::Invariant,
        13 => Verdict::Property,
        _ if output.contains("argument of Assert evaluated to FALSE") => Verdict::Assertion,
        _ => return None,
    };
    let mut answer =
        Answer { model: model.into(), verdict, distinct: None, depth: None, trace: None };
    if verdict == Verdict::Ok {
        let (before, _) = output.rsplit_once(" distinct states found")?;
        answer.distinct = Some(before.rsplit(' ').next()?.replace(',', "").parse().ok()?);
        let (_, after) = output.rsplit_once("The depth of the complete state graph search is ")?;
        answer.depth = Some(after.split('.').next()?.parse().ok()?);
    } else if matches!(verdict, Verdict::Deadlock | Verdict::Invariant) {
        let states = output.lines().filter(|line| line.starts_with("State ")).count();
        // TLC prints an initial state that violates an invariant without a number.
        answer.trace = Some(states.max(1));
    }
    Some(answer)
}
