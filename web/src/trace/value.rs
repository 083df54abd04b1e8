//! The shape of a value, read back from the TLA+ text of a report so that it can be drawn.

#[derive(Debug, PartialEq)]
pub(super) enum Shape<'a> {
    /// A number, a string, a name, or anything else that is best left as text.
    Plain,
    Set(Vec<&'a str>),
    Sequence(Vec<&'a str>),
    /// A record or a function: keys and values.
    Map(Vec<(&'a str, &'a str)>),
}

/// Opens the outermost level only: the parts are still text.
pub(super) fn shape(text: &str) -> Shape<'_> {
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let map = |inner, between, arrow| {
        let entry = |entry| <[_; 2]>::try_from(split(entry, arrow)?).ok().map(|[key, value]| (key, value));
        split(inner, between)?.into_iter().map(entry).collect::<Option<_>>().map(Shape::Map)
    };
    let set = || split(inside("{", "}")?, ",").map(Shape::Set);
    let sequence = || split(inside("<<", ">>")?, ",").map(Shape::Sequence);
    let record = || map(inside("[", "]")?, ",", "|->");
    let function = || map(inside("(", ")")?, "@@", ":>");
    set().or_else(sequence).or_else(record).or_else(function).unwrap_or(Shape::Plain)
}

/// Splits at each separator outside brackets and strings. Fails if the brackets do not pair up.
fn split<'a>(text: &'a str, separator: &str) -> Option<Vec<&'a str>> {
    let (mut parts, mut start, mut at) = (Vec::new(), 0, 0);
    let (mut depth, mut in_string) = (0_usize, false);
    while let Some(rest) = text.as_bytes().get(at..).filter(|rest| !rest.is_empty()) {
        at += 1;
        match rest {
            [b'\\', ..] if in_string => at += 1,
            [b'"', ..] => in_string = !in_string,
            _ if in_string => {}
            _ if depth == 0 && rest.starts_with(separator.as_bytes()) => {
                parts.push(text[start..at - 1].trim());
                at += separator.len() - 1;
                start = at;
            }
            [b'<', b'<', ..] => (depth, at) = (depth + 1, at + 1),
            [b'>', b'>', ..] => (depth, at) = (depth.checked_sub(1)?, at + 1),
            [b'(' | b'[' | b'{', ..] => depth += 1,
            [b')' | b']' | b'}', ..] => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    parts.extend(Some(text[start..].trim()).filter(|last| !last.is_empty()));
    (depth == 0).then_some(parts)
}

#[cfg(test)]
mod tests {
    use super::{Shape::*, shape};

    #[test]
    fn each_kind_of_value_opens_one_level() {
        assert_eq!(shape("{}"), Set(vec![]));
        assert_eq!(shape("{{1, 2}, <<3>>}"), Set(vec!["{1, 2}", "<<3>>"]));
        assert_eq!(shape("<<<<1, 2>>, <<>>>>"), Sequence(vec!["<<1, 2>>", "<<>>"]));
        assert_eq!(shape("[a |-> 1, b |-> [c |-> 2]]"), Map(vec![("a", "1"), ("b", "[c |-> 2]")]));
        assert_eq!(shape("(0 :> (1 :> 2) @@ <<1>> :> x)"), Map(vec![("0", "(1 :> 2)"), ("<<1>>", "x")]));
    }

    #[test]
    fn strings_hide_their_punctuation() {
        assert_eq!(shape(r#"<<"a, \" >>", "é}">>"#), Sequence(vec![r#""a, \" >>""#, r#""é}""#]));
    }

    #[test]
    fn anything_else_stays_text() {
        for text in ["1..3", "\"{1}\"", "[Nat -> {1}]", "{1} \\X {2}", "{"] {
            assert_eq!(shape(text), Plain, "{text}");
        }
    }
}
