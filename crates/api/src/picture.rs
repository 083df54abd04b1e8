//! Turning the value of `AnimView` into SVG that is safe to show.
//!
//! A spec may come from anyone, so only the listed elements and attributes pass, and no value may
//! refer to anything outside the picture.

use serde::{Deserialize, Serialize};

use crate::Datum;

const MAX_ELEMENTS: usize = 10_000;

const ELEMENTS: &[&str] = &[
    "svg",
    "g",
    "defs",
    "title",
    "desc",
    "rect",
    "circle",
    "ellipse",
    "line",
    "polyline",
    "polygon",
    "path",
    "text",
    "tspan",
    "marker",
    "clipPath",
    "linearGradient",
    "radialGradient",
    "stop",
];

/// These may also stand in a `style` attribute.
const PRESENTATION: &str = "\
    fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-dasharray \
    stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit opacity color visibility \
    display paint-order font-family font-size font-style font-weight text-anchor text-decoration \
    dominant-baseline alignment-baseline letter-spacing marker-start marker-mid marker-end \
    clip-path clip-rule stop-color stop-opacity vector-effect transform transform-origin";

const GEOMETRY: &str = "\
    id x y dx dy x1 y1 x2 y2 cx cy r rx ry fx fy width height d points rotate textLength \
    lengthAdjust pathLength viewBox preserveAspectRatio refX refY markerWidth markerHeight \
    markerUnits orient offset gradientUnits gradientTransform clipPathUnits";

const FUNCTIONS: &str =
    "translate translateX translateY scale rotate skewX skewY matrix rgb rgba hsl hsla var";

/// An SVG element whose name and attributes are all known to be harmless.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Element {
    pub name: String,
    /// A value may hold `url(#id)`, but no other reference. A page must keep the ids apart from its
    /// own.
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    /// This is plain text, never markup.
    pub text: String,
}

fn is_listed(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}

/// Whether the value is free of escapes, comments and every function that could fetch something.
fn is_harmless(value: &str) -> bool {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    let is_allowed_call = |(open, _): (usize, &str)| {
        let name = value[..open].trim_end().rsplit(|c| !is_name(c)).next().unwrap_or_default();
        let local = value[open + 1..].strip_prefix('#').map(|id| id.trim_start_matches(is_name));
        is_listed(FUNCTIONS, name)
            || name == "url" && local.is_some_and(|rest| rest.starts_with(')'))
    };
    value.chars().all(|c| is_name(c) || " \t\n\r.,#%+()'\"".contains(c))
        && value.match_indices('(').all(is_allowed_call)
}

fn plain_text(datum: &Datum) -> Option<String> {
    match datum {
        Datum::String(text) | Datum::ModelValue(text) => Some(text.clone()),
        Datum::Integer(number) => Some(number.to_string()),
        Datum::Boolean(truth) => Some(if *truth { "TRUE" } else { "FALSE" }.into()),
        _ => None,
    }
}

#[derive(Default)]
struct Sanitiser {
    count: usize,
    left_out: Vec<String>,
}

impl Sanitiser {
    fn leave_out(&mut self, what: String) {
        if self.left_out.len() < 10 && !self.left_out.contains(&what) {
            self.left_out.push(what);
        }
    }

    /// Takes an element, or any nesting of collections of elements.
    fn elements(&mut self, datum: &Datum, out: &mut Vec<Element>) {
        match datum {
            Datum::Set(items) | Datum::Sequence(items) => {
                for item in items {
                    self.elements(item, out);
                }
            }
            Datum::Function(pairs) => {
                for (_, item) in pairs {
                    self.elements(item, out);
                }
            }
            Datum::Record(fields) => match fields.iter().find(|(field, _)| field == "name") {
                Some((_, Datum::String(name))) => out.extend(self.element(name, fields)),
                _ => {
                    for (_, item) in fields {
                        self.elements(item, out);
                    }
                }
            },
            Datum::Other(_) => self.leave_out("a part that is too large or nests too deep".into()),
            _ => self.leave_out(
                "a value that is no record with `name`, `attrs`, `children` and `innerText`".into(),
            ),
        }
    }

    fn element(&mut self, name: &str, fields: &[(String, Datum)]) -> Option<Element> {
        self.count += 1;
        if self.count > MAX_ELEMENTS {
            self.leave_out(format!("all but {MAX_ELEMENTS} elements"));
            return None;
        }
        if !ELEMENTS.contains(&name) {
            self.leave_out(format!("the element `{name}`"));
            return None;
        }
        let mut element = Element { name: name.into(), ..Element::default() };
        for (field, value) in fields {
            match (field.as_str(), value) {
                ("attrs", Datum::Record(attributes)) => self.attributes(attributes, &mut element),
                ("children", _) => self.elements(value, &mut element.children),
                ("innerText", _) => element.text = plain_text(value).unwrap_or_default(),
                _ => {}
            }
        }
        Some(element)
    }

    fn attributes(&mut self, attributes: &[(String, Datum)], element: &mut Element) {
        let mut styles = Vec::new();
        for (name, value) in attributes {
            match plain_text(value) {
                Some(style) if name == "style" => styles.push(style),
                // `SVGDoc` sets it for the sake of files, and a picture is SVG anyway.
                Some(_) if name.starts_with("xmlns") => {}
                // A field's name cannot hold a hyphen.
                Some(value) => self.attribute(&name.replace('_', "-"), &value, GEOMETRY, element),
                None => self.leave_out(format!(
                    "the attribute `{name}`, which is neither a string nor a number"
                )),
            }
        }
        for (name, value) in
            styles.iter().flat_map(|style| style.split(';')).filter_map(|rule| rule.split_once(':'))
        {
            self.attribute(name.trim(), value.trim(), "", element);
        }
    }

    fn attribute(&mut self, name: &str, value: &str, also_allowed: &str, element: &mut Element) {
        if !is_listed(PRESENTATION, name) && !is_listed(also_allowed, name) {
            return self.leave_out(format!("the attribute `{name}`"));
        }
        // An id is only ever compared, and a picture makes them from values such as `<<1, 2>>`.
        if name != "id" && !is_harmless(value) {
            return self.leave_out(format!(
                "the value of `{name}`, which could refer to something outside the picture"
            ));
        }
        element.attributes.retain(|(other, _)| other != name);
        element.attributes.push((name.into(), value.into()));
    }
}

/// Returns the picture as one `svg` element, and a phrase for each sort of thing that was left out.
pub(crate) fn picture(view: &Datum) -> (Element, Vec<String>) {
    let mut sanitiser = Sanitiser::default();
    let mut children = Vec::new();
    sanitiser.elements(view, &mut children);
    let is_whole = matches!(&children[..], [only] if only.name == "svg");
    let root = if is_whole {
        children.remove(0)
    } else {
        Element { name: "svg".into(), children, ..Element::default() }
    };
    (root, sanitiser.left_out)
}
