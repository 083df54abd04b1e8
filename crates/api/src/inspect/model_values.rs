//! Rewrites a proposed lemma that mentions model values, which a module has no names for.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};
use interleave_model::{DefRole, ExprId, ExprKind, Model};

/// The model values that the spec cannot name, and what the configuration says of them.
pub(super) struct ModelValues {
    unnamed: BTreeSet<String>,
    /// Each model value that is the value of a constant, with that constant.
    constants: IndexMap<String, String>,
    /// Each constant that is set to a set of model values, with its elements in order.
    sets: IndexMap<String, Vec<String>>,
}

impl ModelValues {
    pub(super) fn of(model: &Model) -> ModelValues {
        let name_of = |expr: ExprId| match model[expr].kind {
            ExprKind::ModelValue(name) => Some(model[name].clone()),
            _ => None,
        };
        let all = (0..model.exprs.len() as u32).map(ExprId);
        let mut unnamed: BTreeSet<_> = all.filter_map(name_of).collect();
        let mut constants = IndexMap::new();
        let mut sets = IndexMap::new();
        for def in model.defs.iter().filter(|def| def.params.is_empty() && !def.in_let) {
            if let Some(value) = name_of(def.body) {
                if value == def.name {
                    unnamed.remove(&value);
                }
                constants.entry(value).or_insert(def.name.clone());
            } else if let (DefRole::Constant, ExprKind::Set(items)) =
                (def.role, &model[def.body].kind)
                && let Some(mut elements) =
                    items.iter().copied().map(name_of).collect::<Option<Vec<_>>>()
            {
                elements.sort_by_key(|element| model.names.iter().position(|name| name == element));
                elements.dedup();
                sets.insert(def.name.clone(), elements);
            }
        }
        ModelValues { unnamed, constants, sets }
    }

    /// States the lemma for all distinct elements of the sets that its model values come from.
    /// That says more, but is just as true if the spec treats those elements alike.
    pub(super) fn generalise(&self, lemma: &str) -> String {
        let mut by_set: IndexMap<&str, Vec<&str>> = IndexMap::new();
        let mut rest = Vec::new();
        for value in self.mentioned_in(lemma) {
            match self.set_of(value) {
                Some((set, _)) if !self.constants.contains_key(value) => {
                    by_set.entry(set).or_default().push(value);
                }
                _ => rest.push(value),
            }
        }
        let mut text = lemma.to_owned();
        for (set, values) in by_set {
            let mut distinct = Vec::new();
            for (index, second) in values.iter().enumerate() {
                distinct.extend(values[..index].iter().map(|first| format!("{first} # {second}")));
            }
            if !distinct.is_empty() {
                text = format!("{} => ({text})", distinct.join(" /\\ "));
            }
            text = format!("\\A {} \\in {} : {text}", values.join(", "), self.anonymous_part(set));
        }
        self.define(&rest, text)
    }

    /// Keeps the lemma's meaning, by defining a name for each of its model values.
    pub(super) fn name_exactly(&self, lemma: &str) -> String {
        let values: Vec<_> = self.mentioned_in(lemma).into_iter().collect();
        self.define(&values, lemma.to_owned())
    }

    /// Leaves out of a set the elements that a constant singles out.
    fn anonymous_part(&self, set: &str) -> String {
        let named = self.sets[set].iter().filter_map(|value| self.constants.get(value));
        let named: Vec<_> = named.map(String::as_str).collect();
        if named.is_empty() { set.into() } else { format!("{set} \\ {{{}}}", named.join(", ")) }
    }

    /// A value that no constant has is picked from its set by repeated `CHOOSE`, which takes the
    /// elements in order.
    fn define(&self, values: &[&str], formula: String) -> String {
        let mut definitions = IndexMap::new();
        for &value in values {
            if let Some(constant) = self.constants.get(value) {
                definitions.insert(value, constant.clone());
            } else if let Some((set, elements)) = self.set_of(value) {
                let mut remainder = self.anonymous_part(set);
                for element in elements.iter().filter(|it| !self.constants.contains_key(*it)) {
                    definitions.insert(element, format!("CHOOSE v_ \\in {remainder} : TRUE"));
                    if element == value {
                        break;
                    }
                    remainder = format!("({remainder}) \\ {{{element}}}");
                }
            }
        }
        let text: String =
            definitions.iter().map(|(name, body)| format!("{name} == {body} ")).collect();
        if text.is_empty() { formula } else { format!("LET {text}IN {formula}") }
    }

    fn set_of(&self, value: &str) -> Option<(&String, &Vec<String>)> {
        self.sets.iter().find(|(_, elements)| elements.iter().any(|element| element == value))
    }

    fn mentioned_in<'t>(&self, lemma: &'t str) -> IndexSet<&'t str> {
        let mut values = IndexSet::new();
        let mut rest = lemma;
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        while let Some(start) = rest.find(|c| c == '"' || is_in_word(c)) {
            rest = &rest[start..];
            let length = match rest.strip_prefix('"') {
                Some(inside) => 1 + string_length(inside),
                None => rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()),
            };
            let (word, after) = rest.split_at(length);
            let is_field = after.trim_start().starts_with("|->");
            if self.unnamed.contains(word) && !is_field {
                values.insert(word);
            }
            rest = after;
        }
        values.sort();
        values
    }
}

/// Measures the rest of a string literal, with its closing quote.
fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (offset, character) in text.char_indices() {
        if character == '"' && !is_escaped {
            return offset + 1;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    text.len()
}
