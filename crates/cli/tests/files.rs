//! Finding files as TLC and its Toolbox do, and reading TLC's command line.

#![cfg(test)]

mod folder;

use serde_json::json;

use crate::folder::Folder;

/// It counts to `Limit` and then deadlocks.
const COUNT: &str = r"---- MODULE Count ----
EXTENDS Naturals
CONSTANTS Limit, Ids
VARIABLE x
Spec == x = 0 /\ [][x < Limit /\ x' = x + 1]_x
====";
const COUNT_CONFIG: &str = "SPECIFICATION Spec CONSTANTS Limit = 2 Ids = {}";

const MC: &str = r"---- MODULE MC ----
EXTENDS Count, TLC
CONSTANTS
r1, r2
----
const_160000000000011000 == 
{r1, (* the second *)
 r2}
----
const_160000000000012000 == 
3
----
spec_160000000000013000 ==
Spec
----
inv_160000000000014000 ==
x < 9
----
prop_160000000000015000 ==
[][x' > x]_x
----
====";
const MC_CONFIG: &str = "CONSTANTS r1 = r1 r2 = r2
CONSTANT Ids <- const_160000000000011000 Limit <- const_160000000000012000
SPECIFICATION spec_160000000000013000
INVARIANT inv_160000000000014000
PROPERTY prop_160000000000015000 \\* Generated on a Monday";

fn launch(checks_deadlock: bool) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="org.lamport.tla.toolbox.tool.tlc.modelCheck">
<booleanAttribute key="recover" value="false"/>
<booleanAttribute key="modelCorrectnessCheckDeadlock" value="{checks_deadlock}"/>
</launchConfiguration>"#
    )
}

fn with_model(folder: Folder, name: &str, checks_deadlock: bool) -> Folder {
    folder
        .with(&format!("Count.toolbox/{name}/MC.tla"), MC)
        .with(&format!("Count.toolbox/{name}/MC.cfg"), MC_CONFIG)
        .with(&format!("Count.toolbox/Count___{name}.launch"), launch(checks_deadlock))
}

fn toolbox() -> Folder {
    with_model(Folder::new().with("Count.tla", COUNT), "Small", false)
}

fn extending(name: &str, other: &str) -> String {
    format!("---- MODULE {name} ----\nEXTENDS {other}\n====")
}

#[test]
fn modules_come_from_beside_the_spec_then_the_current_directory_then_the_libraries() {
    let counting_to = |limit: &str| COUNT.replace("x < Limit", &format!("x < {limit}"));
    let mut folder = Folder::new()
        .with("models/Top.tla", extending("Top", "Middle"))
        .with("models/Top.cfg", COUNT_CONFIG)
        .with("one/Middle.tla", extending("Middle", "Count"));
    assert_eq!(folder.check("models/Top").0, 150);
    for (place, limit) in [("two/", 4), ("one/", 5), ("", 6), ("models/", 7)] {
        folder = folder.with(&format!("{place}Count.tla"), counting_to(&limit.to_string()));
        let (_, report) = folder.check("models/Top --library one --library two");
        assert_eq!(report["distinct"], limit + 1, "{place}");
    }
    assert_eq!(folder.run("check models/Top --library absent").status.code(), Some(2));
}

#[test]
fn the_command_line_of_tlc_works() {
    let folder = Folder::new()
        .with("specs/Top.tla", extending("Top", "Count"))
        .with("specs/Top.cfg", COUNT_CONFIG)
        .with("specs/Wrong.cfg", "INVARIANT Absent")
        .with("Count.tla", COUNT);
    for (words, status) in [
        ("specs/Top.tla", 11),
        ("specs/Top", 11),
        ("check specs/Top --no-deadlock --workers auto", 0),
        ("-deadlock -workers auto -config Top.cfg -cleanup -metadir states specs/Top.tla", 0),
        ("check -coverage 1 -Xmx1g -DTLA-Library=specs specs/Top -deadlock", 0),
        ("-config Wrong specs/Top", 151),
        ("-simulate num=2 -depth 2 -seed 3 specs/Top", 20),
        ("Absent.tla", 150),
        ("chek specs/Top", 2),
    ] {
        assert_eq!(folder.run(words).status.code(), Some(status), "{words}");
    }
    for (words, advice) in [
        ("-dfid 5", "`--max-depth N`"),
        ("-tool", "`--json`"),
        ("-simulate file=a,num=3", "`num=N`"),
    ] {
        let output = folder.run(&format!("{words} specs/Top"));
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(advice), "{words}");
    }
}

#[test]
fn a_toolbox_model_opens_by_any_of_its_paths_with_its_deadlock_switch() {
    let folder = toolbox().with("Count.toolbox/Small_SnapShot_1600000000000/MC.tla", MC);
    for path in ["", "/", "/Small", "/Small/MC.tla", "/Count___Small.launch"] {
        assert_eq!(folder.check(&format!("Count.toolbox{path}")).0, 0, "{path}");
    }
    let mut inside = folder.command("MC.tla");
    inside.current_dir(folder.path().join("Count.toolbox/Small"));
    assert_eq!(inside.output().unwrap().status.code(), Some(0));

    let folder = with_model(folder, "Strict", true);
    assert_eq!(folder.check("Count.toolbox/Strict").0, 11);
    assert!(folder.messages("Count.toolbox").contains("Count.toolbox/Small\nCount.toolbox/Strict"));
    let own_switch = format!("{MC_CONFIG}\nCHECK_DEADLOCK TRUE");
    assert_eq!(
        folder.with("Count.toolbox/Small/MC.cfg", own_switch).check("Count.toolbox/Small").0,
        11
    );
}

#[test]
fn a_report_shows_what_was_typed_into_the_toolbox() {
    let (_, report) = toolbox().check("Count.toolbox");
    let checked = &report["checked"];
    assert_eq!(checked["constants"], json!({ "Ids": "{r1, r2}", "Limit": "3" }));
    assert_eq!(checked["behaviour"], json!(["Spec"]));
    assert_eq!(checked["properties"], json!(["[][x' > x]_x"]));
    let failing = toolbox().with("Count.toolbox/Small/MC.tla", MC.replace("x < 9", "x < 2"));
    assert_eq!(failing.check("Count.toolbox").1["summary"], "`x < 2` is violated after 2 steps.");
}

#[test]
fn an_outdated_copy_in_a_toolbox_model_earns_a_warning() {
    let copy = "Count.toolbox/Small/Count.tla";
    let is_outdated = |text: String| {
        toolbox().with(copy, text).messages("Count.toolbox").contains("is out of date")
    };
    assert!(is_outdated(COUNT.replace("x + 1", "x + 2")));
    assert!(!is_outdated(format!("{COUNT}\n\\* Modification History\n\\* Created today")));
}

#[test]
fn a_java_override_of_a_module_in_use_earns_a_warning() {
    for (path, is_named) in [
        ("Top.java", true),
        ("Count.class", true),
        ("tlc2/overrides/Count.java", true),
        ("Other.java", false),
    ] {
        let folder = Folder::new().with("Top.tla", extending("Top", "Count"));
        let folder = folder.with("Count.tla", COUNT).with("Top.cfg", COUNT_CONFIG).with(path, "");
        let warning = format!("the Java override `{path}` is ignored");
        assert_eq!(folder.messages("Top").contains(&warning), is_named, "{path}");
    }
}

#[test]
fn a_missing_configuration_is_reported_with_the_likely_ones() {
    let folder = Folder::new().with("Count.tla", COUNT);
    assert!(folder.messages("Count").contains("there is no `Count.cfg`"));
    let folder = folder.with("Count.cfg.txt", "").with("MCCount.tla", "").with("MCCount.cfg", "");
    let offers = "add `--config Count.cfg.txt`, or name `MCCount.tla` as the spec";
    assert!(folder.messages("Count").contains(offers));
    let inline = format!("{COUNT}\n---- CONFIG Count ----\n{COUNT_CONFIG}\n====");
    assert!(!folder.with("Count.tla", inline).messages("Count").contains("no configuration"));
}
