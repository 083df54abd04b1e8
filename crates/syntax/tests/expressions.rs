//! Tests how expressions are grouped, and where their layout earns a warning.

use interleave_syntax::ast::{Expr, ExprKind};
use interleave_syntax::{FileId, parse_expression};

/// Prints operators before their operands, and any other form as it was written.
fn grouping(expr: &Expr, text: &str) -> String {
    let group = |head: &str, items: &[Expr]| {
        let items: Vec<String> = items.iter().map(|item| grouping(item, text)).collect();
        if items.is_empty() { head.to_owned() } else { format!("({head} {})", items.join(" ")) }
    };
    match &expr.kind {
        ExprKind::Call(name, arguments) => group(&name.text, arguments),
        ExprKind::And(list) => group("and", &list.items),
        ExprKind::Or(list) => group("or", &list.items),
        ExprKind::Product(items) => group("product", items),
        _ => text[expr.span.range()].to_owned(),
    }
}

fn read(text: &str) -> String {
    let (expr, diagnostics) = parse_expression(FileId(0), text);
    assert_eq!(diagnostics, [], "{text}");
    grouping(&expr, text)
}

fn messages_of(text: &str) -> String {
    let messages =
        parse_expression(FileId(0), text).1.into_iter().map(|diagnostic| diagnostic.message);
    messages.collect::<Vec<_>>().join("; ")
}

fn kind(text: &str) -> ExprKind {
    parse_expression(FileId(0), text).0.kind
}

#[test]
fn precedence_is_that_of_tlc() {
    for (text, expected) in [
        ("a + b * c", "(+ a (* b c))"),
        ("a + b - c", "(+ a (- b c))"),
        ("a - b - c", "(- (- a b) c)"),
        (r"-a \div b", r"(-. (\div a b))"),
        ("-a + b", "(+ (-. a) b)"),
        (r"~a = b /\ c => d", "(=> (and (~ (= a b)) c) d)"),
        (r"SUBSET a \cup b", r"(\cup (SUBSET a) b)"),
        ("a :> b @@ c :> d", "(@@ (:> a b) (:> c d))"),
        ("[]<>a ~> b'", "(~> ([] (<> a)) (' b))"),
        (r"a \X b \X c", "(product a b c)"),
        (r"(a \X b) \X c", "(product (product a b) c)"),
        ("F(+, -, -a)", "(F + - (-. a))"),
    ] {
        assert_eq!(read(text), expected);
    }
}

#[test]
fn operators_of_overlapping_precedence_need_parentheses() {
    for text in [
        r"a /\ b \/ c",
        "a = b = c",
        "a => b => c",
        "a + b % c",
        r"a * b \div c",
        "[]a = b",
        r"a \ b \ c",
    ] {
        assert!(messages_of(text).contains("need parentheses"), "{text}");
    }
}

#[test]
fn every_spelling_of_an_operator_is_one() {
    assert_eq!(read(r"a \union b ∪ c"), read(r"a \cup b \cup c"));
    assert_eq!(read(r"¬(a # b) \land a =< b ∧ a ∈ ℕ"), read(r"~(a /= b) /\ a <= b /\ a \in Nat"));
}

#[test]
fn columns_decide_what_belongs_to_a_bullet() {
    assert_eq!(read("/\\ a => b\n/\\ \\/ c\n   \\/ d\n/\\ e"), "(and (=> a b) (or c d) e)");
    assert_eq!(read("/\\ a\n/\\ b\n=> c"), "(=> (and a b) c)");
    assert_eq!(read("/\\ a\r/\\ b\r => c"), "(and a (=> b c))");
    assert_eq!(read("(*é*) ∧ a => b\n      ∧ c"), "(and (=> a b) c)");
    assert!(messages_of("/\\ a =>\n/\\ b").contains("before the bullet's item ends"));
}

#[test]
fn a_misaligned_bullet_is_reported_only_if_it_changes_the_meaning() {
    for text in ["/\\ a => b\n /\\ c", " /\\ a\n/\\ b => c", " /\\ a\n/\\ \\E x : b\n /\\ c"] {
        assert!(messages_of(text).contains("out of line"), "{text}");
    }
    for text in ["/\\ a\n /\\ b", " /\\ a\n/\\ b", "/\\ a => b\n       /\\ c", "\t/\\ a\n\t/\\ b"] {
        assert_eq!(messages_of(text), "", "{text}");
    }
    assert!(messages_of("\t/\\ a\n        /\\ b").contains("tabs"));
}

#[test]
fn brackets_are_told_apart() {
    assert!(matches!(kind(r"{x \in S : x \in T}"), ExprKind::Filter(..)));
    assert!(matches!(kind(r"{(x \in S) : x \in T}"), ExprKind::SetMap(..)));
    assert!(matches!(kind(r"{x \in S}"), ExprKind::Set(..)));
    assert!(matches!(kind(r"[x \in S]_x"), ExprKind::OrStutter { .. }));
    assert!(
        matches!(kind(r"[<<x, y>> \in S, z \in T |-> 1]"), ExprKind::Function(bounds, _) if bounds.len() == 2)
    );
    assert!(matches!(kind("[STATE |-> r.IN]"), ExprKind::Record(..)));
    assert!(matches!(kind("<<x<1>>"), ExprKind::Tuple(..)));
    let ExprKind::Fair { subscript, action, .. } = kind("WF_M!vars(A)") else { panic!() };
    assert_eq!((subscript.span.range(), action.span.range()), (3..9, 10..11));
}

#[test]
fn literals_have_their_values() {
    assert_eq!([kind(r"\hFF"), kind(r"\b101"), kind(r"\o17")], [255, 5, 15].map(ExprKind::Int));
    assert_eq!(kind(&"9".repeat(30)), ExprKind::Int(i64::MAX));
    assert_eq!(kind(r#""a\"\\\n(*""#), ExprKind::Str("a\"\\\n(*".to_owned()));
    assert_eq!(kind("“idle”"), ExprKind::Str("idle".to_owned()));
}
