//! Generalises a counterexample to induction into a lemma of the form "if this slot is among these
//! values, that one is among those", for all processes if it can be.

use std::rc::Rc;

use interleave_eval::{Slot, Value};

use super::State;
use super::processes::Processes;
use crate::solver::{Region, Relation};

/// A lemma says that no state is in any of its instances.
pub(super) struct Lemma {
    pub region: Region,
    /// This is the region alone, or its image for every choice of processes.
    pub instances: Vec<Rc<Region>>,
}

impl Lemma {
    /// Starts from the state's values in the relation's slots, and adds further values greedily
    /// as long as no state of `allowed` is excluded.
    pub(super) fn excluding(
        state: &[Value],
        relation: &Relation,
        slots: &[Slot],
        processes: Option<&Processes>,
        allowed: &[State],
    ) -> Lemma {
        let is_sound = |region: &Region| {
            let contains = |state: &State| {
                region.0.iter().all(|(slot, values)| values.contains(&state[*slot as usize]))
            };
            !allowed.iter().any(contains)
        };
        let sound_orbit = |region: &Region| {
            let orbit = processes?.orbit(region, slots)?;
            orbit.iter().all(|image| is_sound(image)).then_some(orbit)
        };
        let point = relation.slots.iter().map(|&slot| (slot, vec![state[slot as usize]]));
        let mut region = Region(point.collect());
        let is_symmetric = sound_orbit(&region).is_some();
        for (part, &slot) in relation.slots.iter().enumerate() {
            for &value in &slots[slot as usize].values {
                if value == state[slot as usize] {
                    continue;
                }
                region.0[part].1.push(value);
                let is_kept =
                    if is_symmetric { sound_orbit(&region).is_some() } else { is_sound(&region) };
                if !is_kept {
                    region.0[part].1.pop();
                }
            }
        }
        // What is said of the labels reads best as the premise.
        region.0.sort_by_key(|(slot, _)| {
            processes.is_none_or(|processes| slots[*slot as usize].variable != processes.variable)
        });
        let instances = sound_orbit(&region).unwrap_or_else(|| vec![Rc::new(region.clone())]);
        Lemma { region, instances }
    }
}
