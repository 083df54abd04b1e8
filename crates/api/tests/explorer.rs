//! Stepping by hand, explanations, pictures and shared traces.
#![allow(clippy::unwrap_used, reason = "helpers of tests")]

mod common;

use interleave_api::{
    Datum, Element, Explorer, Limit, Options, Project, Reason, Report, SourceFile, Verdict, itf,
};

use crate::common::check;

const COUNTERS: &str = r#"---- MODULE Counters ----
EXTENDS Integers
VARIABLE n
Procs == {"left", "right"}
Init == n = [p \in Procs |-> 0]
Up(p) == n[p] < 2 /\ n' = [n EXCEPT ![p] = @ + 1]
Reset == n["left"] = 2 /\ n' = [p \in Procs |-> 0]
Next == Reset \/ \E p \in Procs : Up(p)
Spec == Init /\ [][Next]_n /\ WF_n(Next)
Low == n \in [Procs -> Nat] /\ \A p \in Procs : n[p] < 2
Rising == [][\A p \in Procs : n'[p] >= n[p]]_n
Even == <>(n["right"] = 2)
===="#;

fn project(config: &str) -> Project {
    let config = SourceFile::new("Counters.cfg", format!("SPECIFICATION Spec {config}"));
    Project::new(SourceFile::new("Counters.tla", COUNTERS), Some(config))
}

/// Returns an explorer, the report, and the path of its trace.
fn explored(project: &Project) -> (Explorer, Report, Vec<String>) {
    let report = check(project, &Options::default());
    let path = report.trace.iter().map(|step| step.id.clone()).collect();
    (Explorer::new(project, &Options::default()).unwrap(), report, path)
}

fn causes(reason: &Reason) -> Vec<String> {
    let bound: String =
        reason.witnesses.iter().map(|(name, value)| format!("{name} = {value}: ")).collect();
    let own = format!("{bound}{} is {}", reason.text, reason.value.as_deref().unwrap_or("?"));
    [own]
        .into_iter()
        .chain(reason.parts.iter().filter(|part| part.is_cause).flat_map(causes))
        .collect()
}

#[test]
fn ids_do_not_depend_on_the_order_of_names_and_never_change() {
    let (_, _, path) = explored(&project("INVARIANT Low"));
    let mut reordered = project("INVARIANT Low");
    reordered.spec.text = COUNTERS.replace(r#"{"left", "right"}"#, r#"{"right", "left"}"#);
    let (mut explorer, _, other_path) = explored(&reordered);
    assert_ne!(path, other_path);
    let actions: Vec<_> =
        explorer.frames(&path).unwrap().into_iter().map(|frame| frame.step.action).collect();
    assert_eq!(actions, ["Init", r#"Up("left")"#, r#"Up("left")"#]);
    assert_eq!(path[0], "b759339d43f3de18");
}

#[test]
fn later_frames_can_be_had_alone() {
    let (mut explorer, _, path) = explored(&project("INVARIANT Low"));
    let all = explorer.frames(&path).unwrap();
    for first in 0..path.len() + 3 {
        let later = &all[first.min(all.len())..];
        assert_eq!(explorer.frames_from(&path, first).unwrap(), later);
        assert!(
            explorer
                .steps_from(&path, first)
                .unwrap()
                .iter()
                .eq(later.iter().map(|frame| &frame.step))
        );
    }
}

#[test]
fn a_path_that_is_no_behaviour_is_refused() {
    let (mut explorer, _, path) = explored(&project("INVARIANT Low"));
    assert_eq!(
        explorer.frames(&[path[0].clone(), path[2].clone()]).unwrap_err().message,
        "the spec does not allow step 1 of this trace"
    );
    assert!(explorer.judge(&path[1..], None).unwrap_err().message.contains("initial state"));
}

#[test]
fn a_false_invariant_opens_at_its_witness() {
    let (mut explorer, _, path) = explored(&project("INVARIANT Low"));
    let expected = [
        "Low is FALSE",
        r"\A p \in Procs : n[p] < 2 is FALSE",
        r#"p = "left": n[p] < 2 is FALSE"#,
        "n[p] is 2",
    ];
    assert_eq!(causes(&explorer.why(&path, "Low").unwrap()), expected);
}

#[test]
fn a_false_action_property_is_explained_in_the_last_step() {
    let (mut explorer, _, path) = explored(&project("PROPERTY Rising"));
    let causes = causes(&explorer.why(&path, "Rising").unwrap());
    assert_eq!(causes[causes.len() - 2..], ["n'[p] is 0", "n[p] is 2"]);
}

#[test]
fn expressions_are_evaluated_in_each_state_and_step() {
    let (mut explorer, _, path) = explored(&project("INVARIANT Low"));
    let mut shown = |text| {
        let values = explorer.evaluate(&path, text).unwrap().into_iter();
        values
            .map(|value| value.map_or_else(|error| error.message, |datum| datum.to_string()))
            .collect::<Vec<_>>()
    };
    assert_eq!(shown(r#"[zone |-> n.left, area |-> "a"].zone"#), ["0", "1", "2"]);
    assert_eq!(shown("n'.left - n.left"), ["0", "1", "1"]);
    assert_eq!(shown(r"2 \div n.left"), [r"`2 \div 0` divides by zero", "2", "1"]);
    assert_eq!(explorer.evaluate(&path, "1 + m").unwrap_err().location.unwrap().column, 5);
}

#[test]
fn choices_list_the_enabled_actions_and_the_guards_of_the_rest() {
    let (mut explorer, _, path) = explored(&project("INVARIANT Low"));
    assert_eq!(explorer.choices(&[]).unwrap().steps.len(), 1);
    let choices = explorer.choices(&path).unwrap();
    assert_eq!(
        choices.steps.iter().map(|step| &step.action).collect::<Vec<_>>(),
        ["Reset", r#"Up("right")"#]
    );
    assert_eq!(
        choices.blocked.iter().map(|b| (&*b.action, &*b.guard)).collect::<Vec<_>>(),
        [(r#"Up("left")"#, "n[p] < 2")]
    );
}

#[test]
fn a_walk_repeats_with_its_seed_and_stops_at_a_violation() {
    let (mut explorer, ..) = explored(&project("INVARIANT Low"));
    let path = explorer.walk(&[], 50, 7).unwrap();
    assert_eq!(path, explorer.walk(&[], 50, 7).unwrap());
    assert_eq!(
        explorer.frames(&path).unwrap().iter().position(|frame| frame.violated == ["Low"]),
        Some(path.len() - 1)
    );
}

#[test]
fn the_graph_is_whole_or_holds_the_path() {
    let (mut explorer, _, path) = explored(&project("INVARIANT Low"));
    let whole = explorer.graph(&path, 100).unwrap();
    assert_eq!((whole.is_whole, whole.states.len(), whole.edges.len()), (true, 9, 15));
    let near = explorer.graph(&path, 4).unwrap();
    assert!(
        !near.is_whole && near.states.len() < 9 && near.states.iter().any(|state| state.has_more)
    );
    assert!(path.iter().all(|id| near.states.iter().any(|state| state.id == *id)));
}

#[test]
fn a_shared_trace_proves_only_what_it_shows() {
    let (mut explorer, report, path) = explored(&project("PROPERTY Even"));
    let short: Vec<String> = path.iter().map(|id| id[..6].to_owned()).collect();
    let judged = explorer.judge(&short, report.loop_start).unwrap();
    assert_eq!(
        (judged.verdict, judged.trace, judged.loop_start),
        (Verdict::Property, report.trace, report.loop_start)
    );
    // Stopping is unfair, and no step leads back to the second state.
    for start in [path.len() - 1, 1] {
        assert_eq!(explorer.judge(&path, Some(start)).unwrap().verdict, Verdict::Incomplete);
    }
}

#[test]
fn a_check_from_a_state_keeps_the_path_and_never_passes() {
    let (mut explorer, ..) = explored(&project("INVARIANT Low"));
    let mut options = Options::default();
    options.from.push(explorer.choices(&[]).unwrap().steps[0].id.clone());
    options.from.push(explorer.choices(&options.from).unwrap().steps[1].id.clone());
    let found = check(&project("INVARIANT Low"), &options);
    assert_eq!(
        found.trace.iter().map(|step| &step.action).collect::<Vec<_>>(),
        ["Init", r#"Up("right")"#, r#"Up("right")"#]
    );
    let clean = check(&project(""), &options);
    assert_eq!(
        (clean.verdict, clean.limit, clean.distinct),
        (Verdict::Incomplete, Some(Limit::Partial), 9)
    );
}

fn drawn(definitions: &str) -> interleave_api::Frame {
    let mut project = project("INVARIANT Low");
    let text =
        format!("---- MODULE Counters_anim ----\nEXTENDS Counters, SVG\n{definitions}\n====");
    project.modules.push(SourceFile::new("Counters_anim.tla", text));
    let (mut explorer, _, path) = explored(&project);
    explorer.frames(&path).unwrap().pop().unwrap()
}

fn attribute<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    element.attributes.iter().find(|(other, _)| other == name).map(|(_, value)| value.as_str())
}

#[test]
fn the_picture_and_its_caption_follow_the_state() {
    let frame = drawn(
        r#"AnimView == {Circle(10 * n.left, 0, 5, [stroke_width |-> 2, style |-> "fill: var(--ink)"])}
AnimCaption == IF n'.left > n.left THEN "up" ELSE "down""#,
    );
    let circle = &frame.picture.as_ref().unwrap().children[0];
    assert_eq!(
        ["cx", "stroke-width", "fill"].map(|name| attribute(circle, name)),
        [Some("20"), Some("2"), Some("var(--ink)")]
    );
    assert_eq!((frame.caption.as_deref(), frame.diagnostics), (Some("up"), Vec::new()));
}

#[test]
fn a_broken_animation_leaves_the_trace_whole() {
    let frame = drawn("AnimView == Circle(radius, 0, 5, <<>>)");
    assert_eq!((frame.picture, frame.diagnostics[0].location.as_ref().unwrap().line), (None, 3));
    assert_eq!(
        frame.variables[0].1,
        Datum::Record(vec![
            ("left".into(), Datum::Integer(2)),
            ("right".into(), Datum::Integer(0))
        ])
    );
}

#[test]
fn only_harmless_svg_passes() {
    for name in [
        "script",
        "foreignObject",
        "a",
        "image",
        "use",
        "style",
        "animate",
        "set",
        "iframe",
        "SCRIPT",
    ] {
        let frame = drawn(&format!(
            r#"AnimView == [name |-> "{name}", attrs |-> <<>>, children |-> <<>>, innerText |-> "x"]"#
        ));
        assert_eq!(
            (frame.picture.unwrap().children, frame.diagnostics.len()),
            (Vec::new(), 1),
            "{name}"
        );
    }
    let refused = [
        ("onclick", "go"),
        ("href", "#a"),
        ("xlink:href", "#a"),
        ("class", "status"),
        ("fill", "url(//host.test/a)"),
        ("fill", "URL(a)"),
        ("fill", "url( a )"),
        ("fill", r"u\\72l(a)"),
        ("fill", "url(#a) url(b)"),
        ("fill", "var(--x, image-set('a' 1x))"),
        ("style", "position: fixed; background: url(a)"),
    ];
    for (name, value) in refused {
        let frame = drawn(&format!(r#"AnimView == Group(<<>>, "{name}" :> "{value}")"#));
        assert_eq!(frame.picture.unwrap().children[0].attributes, [], "{name}={value}");
        assert!(frame.diagnostics[0].message.starts_with("the picture leaves out"));
    }
    let text = drawn(r##"AnimView == Text(0, 0, "<b>&", [fill |-> "url(#shade)"])"##)
        .picture
        .unwrap()
        .children
        .remove(0);
    assert_eq!((text.text.as_str(), attribute(&text, "fill")), ("<b>&", Some("url(#shade)")));
}

#[test]
fn a_lasso_is_written_as_itf() {
    let (mut explorer, report, path) = explored(&project("PROPERTY Even"));
    let trace: serde_json::Value =
        serde_json::from_str(&itf(&explorer.frames(&path).unwrap(), report.loop_start)).unwrap();
    assert_eq!((&trace["vars"][0], &trace["loop"]), (&"n".into(), &0.into()));
    assert_eq!(trace["states"][1]["n"]["left"], serde_json::json!({ "#bigint": "1" }));
}
