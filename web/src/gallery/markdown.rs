//! Renders the little Markdown that lessons use: paragraphs, lists, emphasis and code spans. A full
//! parser would be a tenth of the first load.

use yew::prelude::*;

pub(super) fn render(text: &str) -> Html {
    text.split("\n\n").map(str::trim).filter(|block| !block.is_empty()).map(block).collect()
}

/// Returns the text of a list item, given its first line.
fn item(line: &str) -> Option<&str> {
    let (marker, rest) = line.split_once(' ')?;
    let is_number = marker.strip_suffix('.').is_some_and(|digits| digits.parse::<u8>().is_ok());
    (is_number || marker == "-" || marker == "*").then_some(rest)
}

fn block(text: &str) -> Html {
    let mut lead = String::new();
    let mut items = Vec::<String>::new();
    for line in text.lines() {
        match item(line) {
            Some(rest) => items.push(rest.into()),
            None => items.last_mut().unwrap_or(&mut lead).extend([" ", line.trim()]),
        }
    }
    let is_numbered = text.lines().any(|line| line.starts_with("1. "));
    html! {
        <>
            if !lead.is_empty() { <p>{ inline(lead.trim()) }</p> }
            if !items.is_empty() {
                <@{if is_numbered { "ol" } else { "ul" }}>
                    for text in &items { <li>{ inline(text) }</li> }
                </@>
            }
        </>
    }
}

fn inline(mut text: &str) -> Html {
    let mut parts = Vec::new();
    while let Some(at) = text.find(['`', '*']) {
        let (plain, rest) = text.split_at(at);
        let mark = if rest.starts_with("**") { "**" } else { &rest[..1] };
        let Some((inner, after)) = rest[mark.len()..].split_once(mark) else { break };
        parts.push(html!(plain));
        parts.push(match mark {
            "`" => html!(<code>{ inner }</code>),
            "*" => html!(<em>{ inline(inner) }</em>),
            _ => html!(<strong>{ inline(inner) }</strong>),
        });
        text = after;
    }
    parts.into_iter().chain([html!(text)]).collect()
}
