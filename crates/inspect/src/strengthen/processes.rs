//! Guesses which values are process identifiers, so that a lemma about some processes can be
//! generalised to all of them by permuting the identifiers.

use std::rc::Rc;

use interleave_eval::{Evaluator, Slot, Value};

use crate::solver::Region;

/// The processes are the domain of `pc`, or else of the first function whose values are strings.
pub(super) struct Processes {
    pub variable: String,
    pub ids: Vec<Value>,
}

impl Processes {
    pub(super) fn find(slots: &[Slot], evaluator: &Evaluator) -> Option<Processes> {
        let holds_labels = |slot: &&Slot| {
            slot.key.is_some()
                && slot.values.iter().all(|&value| evaluator.values().text(value).is_some())
        };
        let counter = slots.iter().filter(holds_labels).min_by_key(|slot| slot.variable != "pc")?;
        let parts = slots.iter().filter(|slot| slot.variable == counter.variable);
        let ids = parts.filter_map(|slot| slot.key).collect();
        Some(Processes { variable: counter.variable.clone(), ids })
    }

    /// Tells whether the slot's values are the identifiers, with at most one more for "nobody".
    pub(super) fn are_values_of(&self, slot: &Slot) -> bool {
        self.ids.iter().all(|id| slot.values.contains(id))
            && slot.values.len() <= self.ids.len() + 1
    }

    /// Lists the processes that own a slot of the region.
    pub(super) fn owners(&self, region: &Region, slots: &[Slot]) -> Vec<Value> {
        let mut owners = Vec::new();
        for key in region.0.iter().filter_map(|(slot, _)| slots[*slot as usize].key) {
            if self.ids.contains(&key) && !owners.contains(&key) {
                owners.push(key);
            }
        }
        owners
    }

    fn others(&self, some: &[Value]) -> Vec<Value> {
        self.ids.iter().copied().filter(|id| !some.contains(id)).collect()
    }

    /// Lists the region's image for each choice of distinct processes in place of its owners.
    pub(super) fn orbit(&self, region: &Region, slots: &[Slot]) -> Option<Vec<Rc<Region>>> {
        let owners = self.owners(region, slots);
        if owners.is_empty() {
            return None;
        }
        let mut choices = vec![Vec::new()];
        for _ in &owners {
            let mut longer = Vec::new();
            for chosen in &choices {
                longer.extend(
                    self.others(chosen).into_iter().map(|id| [&chosen[..], &[id]].concat()),
                );
            }
            choices = longer;
        }
        choices
            .iter()
            .map(|chosen| self.image(region, slots, &owners, chosen).map(Rc::new))
            .collect()
    }

    fn image(
        &self,
        region: &Region,
        slots: &[Slot],
        owners: &[Value],
        chosen: &[Value],
    ) -> Option<Region> {
        let others = self.others(owners);
        let from = [owners, &others].concat();
        let to = [chosen, &self.others(chosen)].concat();
        let permute =
            |value: Value| from.iter().position(|&id| id == value).map_or(value, |at| to[at]);
        let mut parts = Vec::new();
        for (slot, values) in &region.0 {
            let slot = &slots[*slot as usize];
            let mut values = values.clone();
            if self.are_values_of(slot) {
                // The text can say "none of the others" or "all of them", but not pick among them.
                let picked = others.iter().filter(|id| values.contains(id)).count();
                if picked != 0 && picked != others.len() {
                    return None;
                }
                values = values.into_iter().map(permute).collect();
            }
            let key = slot.key.map(permute);
            let image =
                slots.iter().position(|it| it.variable == slot.variable && it.key == key)?;
            parts.push((image as u32, values));
        }
        Some(Region(parts))
    }
}
