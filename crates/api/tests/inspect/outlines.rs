//! Tests the translation of proof outlines, their obligations, and what is refused. The gallery's
//! test covers the examples.

use interleave_api::{Findings, Project, SourceFile, Status, Topic, Verdict, diagnose, translate};

use crate::{check, example, inspect, project, with_status};

/// Makes a project in which the outline begins on line 6.
fn outline(body: &str) -> Project {
    let head = "VARIABLES x, y\nTypeOK == x \\in 0..3 /\\ y \\in 0..3\n(* --outline Test";
    project(&format!("{head}\n{body}\n*)"), "")
}

fn findings(body: &str) -> Findings {
    inspect(&outline(body), |inquiry| inquiry.outline = true)
}

const RACE: &str = r"{| x = 0 |} cobegin
{| x = 0 |} x := 1 {| TRUE |} ||
{| TRUE |}
x := 2 {| TRUE |} coend {| TRUE |}";

#[test]
fn interference_names_both_lines_and_says_whether_a_run_shows_it() {
    let found = findings(RACE);
    assert_eq!(
        with_status(&found, Status::Refuted),
        ["`x := 2` on line 9 keeps the precondition of component 1"]
    );
    let refuted = found.obligations.iter().find(|it| it.status == Status::Refuted).unwrap();
    assert_eq!([&refuted.location, &refuted.cause].map(|at| at.as_ref().unwrap().line), [7, 9]);
    let example = refuted.counterexample.as_ref().unwrap();
    assert_eq!(
        (example.reachable, example.fails_in_a_run, &*example.reason.as_ref().unwrap().text),
        (Some(true), Some(true), "x = 0")
    );

    let weak = inspect(&crate::example("og-peterson-weak", "Peterson"), |_| {});
    let examples: Vec<_> = weak.obligations.iter().flat_map(|it| &it.counterexample).collect();
    assert!(
        examples.len() == 2
            && examples
                .iter()
                .all(|it| (it.reachable, it.fails_in_a_run) == (Some(false), Some(false)))
    );
}

#[test]
fn the_search_finds_false_assertions_postconditions_and_deadlocks_without_a_configuration() {
    let report = check(&Project::new(outline(RACE).spec, None));
    assert_eq!(
        (report.verdict, &*report.summary),
        (Verdict::Assertion, "The assertion on line 7 is false after 1 step.")
    );
    assert_eq!(report.trace[1].location.as_ref().unwrap().line, 9);
    let post = check(&outline(
        "{| x = 0 |} cobegin {| TRUE |} x := 1 {| TRUE |} || {| TRUE |} x := 2 {| TRUE |} coend\n{| x = 2 |}",
    ));
    assert_eq!(post.summary, "The assertion on line 7 is false after 2 steps.");
    let stuck = check(&outline(
        "{| x = 0 |} cobegin {| TRUE |} wait x = 1 end {| TRUE |} coend {| TRUE |}",
    ));
    assert_eq!(stuck.verdict, Verdict::Deadlock);
}

#[test]
fn members_of_one_scheme_interfere_with_each_other_but_not_with_themselves() {
    let with = |set| {
        findings(&format!(
            r"{{| TRUE |}} cobegin scheme i \in {set} : {{| TRUE |}} x := i {{| x = i |}} coend {{| TRUE |}}"
        ))
    };
    assert_eq!([with("{1}").verdict, with("1..2").verdict], [Verdict::Ok, Verdict::Refuted]);
}

#[test]
fn an_evaluation_error_never_holds() {
    for component in [
        r"{| TRUE |} x := 3 \div x {| TRUE |}",
        r"{| TRUE |} skip {| 3 \div y >= 0 |}",
        r"{| TRUE |} if 3 \div x = 1 then {| TRUE |} skip fi {| TRUE |}",
        r"rely {| 3 \div x' >= 0 |} guarantee {| TRUE |} {| TRUE |} skip {| TRUE |}",
        r"rely {| TRUE |} guarantee {| y |} {| TRUE |} skip {| TRUE |}",
    ] {
        assert_eq!(
            findings(&format!("{{| TRUE |}} cobegin {component} coend {{| TRUE |}}")).verdict,
            Verdict::Error,
            "{component}"
        );
    }
    assert_eq!(findings(r"{| 3 \div x >= 0 |} skip {| TRUE |}").verdict, Verdict::Error);
    assert_eq!(findings(r"{| 3 \div x >= 0 /\ x > 0 |} skip {| TRUE |}").verdict, Verdict::Ok);
}

#[test]
fn a_run_that_leaves_the_ranges_is_followed() {
    let found = findings("{| x = 3 |} x := x + 1 {| x = 4 |} x := x + 1 {| x = 9 |}");
    let refuted: Vec<_> =
        found.obligations.iter().filter(|it| it.status == Status::Refuted).collect();
    assert_eq!(
        (&refuted[0].topic, refuted[0].counterexample.as_ref().unwrap().frames.len()),
        (&Topic::Ranges, 3)
    );
    assert_eq!(
        findings("{| x = 3 |} x := x + 1 {| x = 4 |} x := x + 1 {| x = 5 |}").verdict,
        Verdict::Ok
    );
    let ending_outside = "{| x = 3 |} cobegin {| x = 3 |} x := 4 {| x = 4 |} coend {| FALSE |}";
    assert_eq!(findings(ending_outside).verdict, Verdict::Refuted);
    let ticket = inspect(&example("og-ticket", "Ticket"), |_| {});
    assert!(
        ticket
            .obligations
            .last()
            .unwrap()
            .remark
            .as_ref()
            .unwrap()
            .starts_with("a step may leave the ranges")
    );
}

#[test]
fn loops_in_a_region_are_bounded_and_their_assertions_checked() {
    let counting = |last, invariant| {
        format!(
            "{{| x = 0 /\\ y = 0 |}} atomic while x < {last} inv {{| {invariant} |}} do x := x + 1 od end {{| x = {last} |}}"
        )
    };
    assert_eq!(findings(&counting(256, "x <= 256")).verdict, Verdict::Ok);
    assert_eq!(findings(&counting(5, "x < 5")).verdict, Verdict::Refuted);
    let endless = findings(&counting(257, "TRUE"));
    assert_eq!(endless.verdict, Verdict::Error);
    assert!(endless.obligations[0].error.as_ref().unwrap().message.ends_with("at most 256 times"));
    let nested = "{| x = 0 |} atomic while x < 3 do y := 0; while y < x do y := y + 1 od; x := x + 1 od end {| y = 2 |}";
    assert_eq!(
        (findings(nested).verdict, check(&outline(nested)).verdict),
        (Verdict::Ok, Verdict::Ok)
    );
}

#[test]
fn a_region_reads_what_it_has_assigned_through_any_definition() {
    let with = |above: &str, value: &str, below: &str, config: &str| {
        let head = "VARIABLES x, y\nTypeOK == x \\in 0..3 /\\ y \\in 0..3";
        let body = format!("{{| x = 0 |}} atomic x := 1; y := {value} end {{| y = 1 |}}");
        inspect(
            &project(&format!("{head}\n{above}\n(* --outline Test\n{body}\n*)\n{below}"), config),
            |_| {},
        )
        .verdict
    };
    assert_eq!(with(r"p \oplus q == x", "0 (+) 0", "", ""), Verdict::Ok);
    assert_eq!(with("RECURSIVE Get(_)", "Get(0)", "Get(n) == x", ""), Verdict::Ok);
    assert_eq!(with("Get == 1\nGetX == x", "Get", "", "CONSTANT Get <- GetX"), Verdict::Invalid);
    let refusal = &findings("{| TRUE |} skip {| vars # <<>> |}").diagnostics[0];
    assert_eq!(refusal.message, "an outline cannot mention `vars`, which holds `pc`");
}

#[test]
fn the_branches_of_a_test_have_names_of_their_own() {
    let found = findings(
        "{| TRUE |} cobegin rely {| TRUE |} guarantee {| TRUE |}
         {| TRUE |} if x = 0 then y := 1 else y := 2 fi {| TRUE |} coend {| TRUE |}",
    );
    assert_eq!(
        with_status(&found, Status::Refuted),
        ["y := 1", "y := 2"].map(|it| format!(
            "the rely of component 1 keeps what is known before `{it}` on line 7"
        ))
    );
}

#[test]
fn a_component_is_searched_in_the_most_general_environment() {
    let alone = |rely: &str, guarantee: &str| {
        let body = format!(
            "{{| x = 0 |}} cobegin rely {{| {rely} |}} guarantee {{| {guarantee} |}} {{| x = 0 |}} y := x; {{| y = 0 |}} x := 1 {{| TRUE |}} coend {{| TRUE |}}"
        );
        let found = inspect(&outline(&body), |inquiry| inquiry.alone = true);
        (found.verdict, found.obligations[0].counterexample.as_ref().map(|it| it.frames.len()))
    };
    assert_eq!(alone("x' = x /\\ y' <= y", "x' >= x"), (Verdict::Ok, None));
    assert_eq!(alone("x' = x", "TRUE"), (Verdict::Refuted, Some(3)));
    assert_eq!(alone("x' = x /\\ y' = y", "x' = x"), (Verdict::Refuted, Some(3)));
}

#[test]
fn the_variants_beside_the_gallerys_entries_hold() {
    for (folder, main, variant) in [
        ("og-array-zero", "Zero", "ZeroList"),
        ("rg-array-zero", "Zero", "ZeroBlock"),
        ("rg-find-least", "FindLeast", "FindLeastList"),
    ] {
        let mut project = example(folder, main);
        project.spec =
            project.modules.iter().find(|it| it.name == format!("{variant}.tla")).unwrap().clone();
        let found = inspect(&project, |_| {});
        assert_eq!(
            (found.verdict, with_status(&found, Status::Vacuous), check(&project).verdict),
            (Verdict::Ok, vec![], Verdict::Ok),
            "{variant}"
        );
    }
}

#[test]
fn the_free_list_needs_an_edge_for_each_node_but_the_root() {
    let mut project = example("og-collector", "Collector");
    project.config = Some(SourceFile::new("Collector.cfg", "CONSTANTS NumNodes = 3 NumEdges = 1"));
    assert_eq!(
        with_status(&inspect(&project, |inquiry| inquiry.proofs = true), Status::Refuted),
        ["AppendAddsOneNode"]
    );
}

#[test]
fn a_translation_can_be_stored_and_stands_on_its_own() {
    let mut project = outline(RACE);
    project.spec.text = translate(&project.spec).unwrap();
    assert_eq!(
        (translate(&project.spec).unwrap(), diagnose(&project)),
        (project.spec.text.clone(), vec![])
    );
    project.spec.text = project.spec.text.replace("x := 2", "y := 2");
    assert_eq!(diagnose(&project)[0].message, "the stored translation does not match the outline");
    assert_eq!(check(&project).verdict, Verdict::Ok);
    project.as_written = true;
    assert_eq!(check(&project).verdict, Verdict::Assertion);
}

#[test]
fn the_translation_leaves_the_users_names_alone() {
    let body = "VARIABLE x\nTypeOK == x \\in 0..1\nInit == x = 0\nvars == 1\nself == 2\nc1_1 == 3\n(* --outline T\n{| Init |} cobegin {| TRUE |} x := 1 {| x = 1 |} coend {| x = 1 |} *)";
    assert_eq!(
        [check(&project(body, "")).verdict, inspect(&project(body, ""), |_| {}).verdict],
        [Verdict::Ok; 2]
    );
}

#[test]
fn mistakes_are_located_and_state_the_rule() {
    let component = |body| format!("{{| TRUE |}} cobegin\n{body}\ncoend {{| TRUE |}}");
    let clauses = "rely {| TRUE |} guarantee {| TRUE |}";
    for (body, at, message, help) in [
        (
            component("{| TRUE |} x := 1; y := 2 {| TRUE |}"),
            "y := 2",
            "an assertion is missing",
            "Owicki-Gries",
        ),
        (
            component(&format!("{clauses} {{| TRUE |}} x := 1; y := 2 {{| TRUE |}}")),
            "y := 2",
            "an assertion is missing",
            "`S; S`",
        ),
        (
            component("{| TRUE |} atomic await x = 1 then skip end end {| TRUE |}"),
            "await x = 1 then skip end",
            "cannot stand inside",
            "one step",
        ),
        (
            component("{| TRUE |} while x < 1 do {| TRUE |} skip od {| TRUE |}"),
            "while x < 1",
            "no invariant",
            "inv",
        ),
        (component("{| TRUE |} x := 1"), "x := 1", "no postcondition", "ends with"),
        (component("x := 1 {| TRUE |}"), "x := 1", "no precondition", "begins with"),
        (component("rely {| TRUE |} {| TRUE |} skip {| TRUE |}"), "rely", "no `guarantee`", "both"),
        (component("{| x' = 1 |} skip {| TRUE |}"), "'", "next state", "one state"),
        (component("{| pc[1] = 1 |} skip {| TRUE |}"), "pc", "`pc`", "auxiliary"),
        (component("{| TRUE |} z := 1 {| TRUE |}"), "z", "no variable", "VARIABLES"),
        (component("{| TRUE |} x = 1 {| TRUE |}"), "x = 1", "found an expression", ":="),
        (component("{| TRUE |} Step(1) {| TRUE |}"), "Step", "no fragment", "before its use"),
        (
            component("{| TRUE |} if x = 1 then {| TRUE |} skip end {| TRUE |}"),
            "end",
            "expected `fi`",
            "`fi`",
        ),
        (
            component(r"scheme i \in 1..x : {| TRUE |} skip {| TRUE |}"),
            "i",
            "constant set",
            "fixed",
        ),
        (
            component("{| TRUE |} cobegin {| TRUE |} skip {| TRUE |} coend {| TRUE |}"),
            "cobegin",
            "inside a component",
            "sequential",
        ),
        ("{| TRUE |} x := 1 y := 2 {| TRUE |}".into(), "1", "`;` is missing", "separated"),
        ("{ TRUE } skip {| TRUE |}".into(), "{", "expected a statement", "`{|`"),
        (
            format!("{clauses} {{| TRUE |}} skip {{| TRUE |}}"),
            "{| TRUE |}",
            "one `cobegin`",
            "sequential",
        ),
        ("{| TRUE |} x := yy {| TRUE |}".into(), "yy", "`yy`", ""),
    ] {
        let project = outline(&body);
        let error = &diagnose(&project)[0];
        let place = error.location.as_ref().unwrap();
        assert_eq!(&project.spec.text[place.start as usize..place.end as usize], at, "{error:?}");
        assert!(
            error.message.contains(message) && error.help.as_deref().unwrap_or("").contains(help),
            "{error:?}"
        );
    }
}

#[test]
fn an_outline_that_is_not_used_is_never_taken_for_checked() {
    let own = project(
        "VARIABLE x\nInit == x = 0\nNext == x' = x\n(* --outline T {| TRUE |} skip {| FALSE |} *)",
        "INIT Init NEXT Next",
    );
    assert_eq!(diagnose(&own)[0].message, "this outline is only a comment, and is not checked");
    assert_eq!(inspect(&own, |inquiry| inquiry.outline = true).verdict, Verdict::Invalid);
}

#[test]
fn a_scheme_without_members_hides_no_error() {
    let plain = r"cobegin scheme i \in {} : {| TRUE |} skip {| TRUE |} coend {| TRUE |}";
    let relying = plain.replace(':', ": rely {| TRUE |} guarantee {| TRUE |}");
    for (start, rest, verdict) in [
        (r"{| 2 \div x = 1 |}", plain, Verdict::Error),
        (r"{| 3 \div (3 - x) >= 1 |}", plain, Verdict::Error),
        (r"{| 2 \div x = 1 /\ x > 0 |}", plain, Verdict::Ok),
        (r"rely {| x' = 1 \div x |} guarantee {| TRUE |} {| x = 0 |}", &relying, Verdict::Error),
        (r"rely {| x' = x |} guarantee {| TRUE |} {| x = 0 |}", &relying, Verdict::Ok),
    ] {
        assert_eq!(findings(&format!("{start} {rest}")).verdict, verdict, "{start}");
    }
}

#[test]
fn an_assert_of_the_spec_is_an_error_whatever_its_message() {
    let body = r#"T == INSTANCE TLC
VARIABLE x
TypeOK == x \in 0..1
(* --outline Quoting
  {| x = 0 |}
  x := IF T!Assert(x = 1, "this assertion is false inside its atomic region") THEN 1 ELSE 0
  {| TRUE |}
*)"#;
    let findings = crate::inspect(&crate::project(body, ""), |_| ());
    assert_eq!(findings.verdict, Verdict::Error, "{:?}", findings.obligations);
}
