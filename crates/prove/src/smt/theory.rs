//! Selects the axioms that a query needs from the files in `theory/`.
//!
//! A file is a list of paragraphs. One that declares a function is needed if that function is
//! used. Any other starts with `;; if NAME...`, and is needed if all those functions are used; the
//! name `thorough` stands for the strategies beyond the quick one.

use std::collections::BTreeSet;

use super::Strategy;

const FILES: [&str; 5] = [
    include_str!("theory/scalars.smt2"),
    include_str!("theory/sets.smt2"),
    include_str!("theory/functions.smt2"),
    include_str!("theory/sequences.smt2"),
    include_str!("theory/counting.smt2"),
];

struct Paragraph {
    conditions: Vec<&'static str>,
    declarations: Vec<&'static str>,
    axioms: Vec<&'static str>,
}

fn parse(text: &'static str) -> Paragraph {
    let code = text.lines().filter(|line| !line.starts_with(';'));
    let (declarations, axioms): (Vec<_>, Vec<_>) = code.partition(|line| line.starts_with("(de"));
    let conditions = match text.lines().find_map(|line| line.strip_prefix(";; if ")) {
        Some(names) => names.split_whitespace().collect(),
        None => declarations.iter().take(1).filter_map(|line| line.split(' ').nth(1)).collect(),
    };
    Paragraph { conditions, declarations, axioms }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '(', ')', '\n']).filter(|word| !word.is_empty())
}

pub(super) fn needed_for(query: &str, strategy: Strategy) -> String {
    let paragraphs: Vec<_> = FILES.iter().flat_map(|file| file.split("\n\n")).map(parse).collect();
    let mut used: BTreeSet<&str> = words(query).collect();
    if strategy >= Strategy::Thorough {
        used.insert("thorough");
    }
    let mut is_needed = vec![false; paragraphs.len()];
    let mut has_grown = true;
    while has_grown {
        has_grown = false;
        for (paragraph, is_needed) in paragraphs.iter().zip(&mut is_needed) {
            if !*is_needed && paragraph.conditions.iter().all(|name| used.contains(name)) {
                *is_needed = true;
                has_grown = true;
                used.extend(
                    paragraph.declarations.iter().chain(&paragraph.axioms).flat_map(|it| words(it)),
                );
            }
        }
    }
    let needed =
        || paragraphs.iter().zip(&is_needed).filter(|(_, is_needed)| **is_needed).map(|(it, _)| it);
    let declarations = needed().flat_map(|paragraph| &paragraph.declarations);
    let lines = declarations.chain(needed().flat_map(|paragraph| &paragraph.axioms));
    lines.fold("(declare-sort U 0)\n".into(), |text: String, line| text + line + "\n")
}
