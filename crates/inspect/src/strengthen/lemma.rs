//! Lemmas of the form "if this slot is among these values, that one is among those", for all processes if they can be.

use std::rc::Rc;

use interleave_eval::{Evaluator, Form, Slot, Value};

use super::State;
use crate::region::{Region, Relation};

/// The names that a lemma gives to processes. They are unlikely to be taken.
const NAMES: [&str; 3] = ["p_", "q_", "r_"];

/// The arguments of `pc`, or else of the first function whose values are strings.
pub(super) struct Processes {
    variable: String,
    ids: Vec<Value>,
}

impl Processes {
    pub(super) fn of(slots: &[Slot], evaluator: &Evaluator) -> Option<Processes> {
        let holds_labels = |slot: &&Slot| {
            slot.key.is_some() && slot.values.iter().all(|&value| evaluator.text(value).is_some())
        };
        let counter = slots.iter().filter(holds_labels).min_by_key(|slot| slot.variable != "pc")?;
        let ids = slots
            .iter()
            .filter(|slot| slot.variable == counter.variable)
            .filter_map(|slot| slot.key)
            .collect();
        Some(Processes { variable: counter.variable.clone(), ids })
    }

    /// Whether the slot belongs to a process, and whether its values include all processes.
    fn roles(&self, slot: &Slot) -> (bool, bool) {
        let holds_ids = self.ids.iter().all(|id| slot.values.contains(id))
            && slot.values.len() <= self.ids.len() + 1;
        (slot.key.is_some_and(|key| self.ids.contains(&key)), holds_ids)
    }

    /// The processes whose slots the region has.
    fn named_in(&self, region: &Region, slots: &[Slot]) -> Vec<Value> {
        let mut named = Vec::new();
        for slot in region
            .0
            .iter()
            .map(|(slot, _)| &slots[*slot as usize])
            .filter(|slot| self.roles(slot).0)
        {
            named.extend(slot.key.filter(|key| !named.contains(key)));
        }
        named
    }

    /// The region for each choice of different processes in place of its own.
    fn instances(&self, region: &Region, slots: &[Slot]) -> Option<Vec<Rc<Region>>> {
        let named = Some(self.named_in(region, slots)).filter(|named| !named.is_empty())?;
        let mut choices = vec![Vec::new()];
        for _ in &named {
            let longer = |chosen: &Vec<Value>| {
                self.ids
                    .iter()
                    .filter(|id| !chosen.contains(id))
                    .map(|&id| [&chosen[..], &[id]].concat())
                    .collect::<Vec<_>>()
            };
            choices = choices.iter().flat_map(longer).collect();
        }
        let others = |of: &[Value]| {
            self.ids.iter().copied().filter(|id| !of.contains(id)).collect::<Vec<_>>()
        };
        let instance = |chosen: &Vec<Value>| {
            let (from, to) = (
                [named.clone(), others(&named)].concat(),
                [chosen.clone(), others(chosen)].concat(),
            );
            let image =
                |value: Value| from.iter().position(|&id| id == value).map_or(value, |at| to[at]);
            let part = |(slot, values): &(u32, Vec<Value>)| {
                let (own, (_, holds_ids)) =
                    (&slots[*slot as usize], self.roles(&slots[*slot as usize]));
                // The text can say "none of the others" or "all of them", but not pick among them.
                let picked =
                    others(&named).iter().filter(|id| holds_ids && values.contains(id)).count();
                (picked == 0 || picked == self.ids.len() - named.len()).then_some(())?;
                let slot = slots.iter().position(|other| {
                    other.variable == own.variable && other.key == own.key.map(image)
                })?;
                Some((
                    slot as u32,
                    values
                        .iter()
                        .map(|&value| if holds_ids { image(value) } else { value })
                        .collect(),
                ))
            };
            region.0.iter().map(part).collect::<Option<_>>().map(|parts| Rc::new(Region(parts)))
        };
        choices.iter().map(instance).collect()
    }
}

/// That no state is in any of some regions.
pub(super) struct Lemma {
    region: Region,
    /// The region alone, or its instance for every choice of processes.
    pub instances: Vec<Rc<Region>>,
    is_general: bool,
}

impl Lemma {
    /// A strong lemma that excludes the state by the relation's slots, and none of the `good` states.
    pub(super) fn excluding(
        state: &[Value],
        relation: &Relation,
        slots: &[Slot],
        processes: Option<&Processes>,
        good: &[State],
    ) -> Lemma {
        let is_clear = |region: &Region| {
            !good.iter().any(|state| {
                region.0.iter().all(|(slot, values)| values.contains(&state[*slot as usize]))
            })
        };
        let general = |region: &Region| {
            processes?
                .instances(region, slots)
                .filter(|all| all.iter().all(|instance| is_clear(instance)))
        };
        let mut region =
            Region(relation.slots.iter().map(|&slot| (slot, vec![state[slot as usize]])).collect());
        let is_general = general(&region).is_some();
        for part in 0..region.0.len() {
            for &value in slots[region.0[part].0 as usize]
                .values
                .iter()
                .filter(|&&value| value != state[relation.slots[part] as usize])
            {
                region.0[part].1.push(value);
                if if is_general { general(&region).is_none() } else { !is_clear(&region) } {
                    region.0[part].1.pop();
                }
            }
        }
        // What is said of the labels reads best as the premise.
        region.0.sort_by_key(|(slot, _)| {
            processes.is_none_or(|processes| slots[*slot as usize].variable != processes.variable)
        });
        let instances = general(&region).unwrap_or_else(|| vec![Rc::new(region.clone())]);
        Lemma { is_general: instances.len() > 1, instances, region }
    }

    pub(super) fn text(
        &self,
        slots: &[Slot],
        processes: Option<&Processes>,
        evaluator: &Evaluator,
    ) -> String {
        let processes = processes.filter(|_| self.is_general);
        let named =
            processes.map_or(Vec::new(), |processes| processes.named_in(&self.region, slots));
        let name_of =
            |value: Value| named.iter().position(|&id| id == value).map(|at| NAMES[at].to_owned());
        let claim = |(slot, values): &(u32, Vec<Value>), is_among: bool| {
            let slot = &slots[*slot as usize];
            let holds_ids = processes.is_some_and(|processes| processes.roles(slot).1);
            let subject = slot
                .key
                .and_then(name_of)
                .map_or(slot.name.clone(), |name| format!("{}[{name}]", slot.variable));
            let (inside, outside): (Vec<Value>, Vec<Value>) =
                slot.values.iter().partition(|value| values.contains(value) == is_among);
            let is_unnamed = |value: &Value| {
                holds_ids
                    && !named.contains(value)
                    && processes.is_some_and(|all| all.ids.contains(value))
            };
            // Only listing what is forbidden stays true of values beyond the bounds on the ranges.
            let is_open_ended = slot.values.iter().any(|&value| {
                matches!(evaluator.form(value), Form::Integer(_) | Form::Sequence(_))
            }) && !holds_ids;
            let prefers_outside = if is_open_ended {
                !is_among && inside.len() > 1
            } else {
                outside.len() < inside.len()
            };
            let lists_outside =
                inside.iter().any(is_unnamed) || !outside.iter().any(is_unnamed) && prefers_outside;
            let show = |&value: &Value| {
                name_of(value).filter(|_| holds_ids).unwrap_or_else(|| evaluator.show(value))
            };
            let shown: Vec<String> =
                if lists_outside { &outside } else { &inside }.iter().map(show).collect();
            match (&shown[..], lists_outside) {
                ([only], false) if only == "TRUE" => subject,
                ([only], false) if only == "FALSE" => format!("~{subject}"),
                ([only], _) => {
                    format!("{subject} {} {only}", if lists_outside { "#" } else { "=" })
                }
                _ => format!(
                    "{subject} {} {{{}}}",
                    if lists_outside { "\\notin" } else { "\\in" },
                    shown.join(", ")
                ),
            }
        };
        let Some((last, first)) = self.region.0.split_last() else { return "TRUE".into() };
        let distinct = (0..named.len())
            .flat_map(|b| (0..b).map(move |a| format!("{} # {}", NAMES[a], NAMES[b])));
        let premises: Vec<String> =
            distinct.chain(first.iter().map(|part| claim(part, true))).collect();
        let body = if premises.is_empty() {
            claim(last, false)
        } else {
            format!("{} => {}", premises.join(" /\\ "), claim(last, false))
        };
        processes.map_or(body.clone(), |processes| {
            format!(
                "\\A {} \\in DOMAIN {} : {body}",
                NAMES[..named.len()].join(", "),
                processes.variable
            )
        })
    }
}
