//! Symmetry reduction by canonical representatives (Ip and Dill).
//!
//! The states that a group of permutations of model values maps to each other form an orbit. Its
//! representative is the least image, in an order that depends on contents alone. Building every
//! image would mean sorting every set again for each permutation. So the images are first ranked by
//! a hash that needs no order, and only those that tie for the least are built and compared
//! exactly.

use std::hash::BuildHasher;

use hashbrown::HashSet;

use crate::WordMap;
use crate::fault::{EvalResult, Fault};
use crate::machine::Machine;
use crate::values::{Kind, MAX_NESTING, Value};

const MAX_PERMUTATIONS: usize = 50_000;
/// Past this many hashes they are all dropped, and worked out again as needed.
const MAX_HASHES: usize = 1 << 24;

/// This is the finaliser of MurmurHash3, without its last shift.
#[inline(always)]
fn mix(hash: u32) -> u32 {
    let hash = (hash ^ hash >> 16).wrapping_mul(0x85EB_CA6B);
    (hash ^ hash >> 13).wrapping_mul(0xC2B2_AE35)
}

#[derive(Clone, Default)]
pub(crate) struct Symmetry {
    /// The permutations move these model values.
    moved: Vec<Value>,
    /// This is the whole group, with the identity first. Each member maps positions in `moved` to
    /// positions.
    permutations: Vec<Vec<u32>>,
    /// This maps a model value or permanent object to the start of its images' hashes, one for each
    /// permutation.
    rows: WordMap<u32>,
    hashes: Vec<u32>,
    /// This memoises the image of each permanent object under each permutation.
    images: WordMap<Option<Value>>,
    /// For each permutation and slot, this holds the slot whose value moves there.
    sources: Vec<Vec<u32>>,
    /// `canonicalize` reuses this and `state_rows`, to save allocations.
    candidates: Vec<u32>,
    state_rows: Vec<usize>,
}

impl Symmetry {
    /// Closes a set of permutations under composition.
    pub(crate) fn generated_by(machine: &Machine, set: Value) -> Result<Symmetry, Fault> {
        let malformed = || {
            Fault::new("SYMMETRY needs a set of permutations of model values").with_help(
                "write `Permutations(S)`, and give `S` a set of model values such as `{a, b, c}`",
            )
        };
        let functions = machine.heap.items_of(Kind::Set, set).ok_or_else(malformed)?;
        let functions: Vec<_> = functions
            .iter()
            .map(|&f| machine.heap.pairs(f).ok_or_else(malformed))
            .collect::<Result<_, _>>()?;
        let mut moved: Vec<Value> =
            functions.iter().flatten().flat_map(|&(from, to)| [from, to]).collect();
        moved.sort_by_key(|value| value.bits());
        moved.dedup();
        let position = |value: Value| moved.iter().position(|&other| other == value).unwrap_or(0);
        let identity: Vec<u32> = (0..moved.len() as u32).collect();
        let (mut group, mut seen) =
            (vec![identity.clone()], HashSet::<_, foldhash::fast::FixedState>::default());
        seen.insert(identity.clone());
        let mut generators = Vec::new();
        for pairs in &functions {
            let mut generator = identity.clone();
            for &(from, to) in pairs {
                generator[position(from)] = position(to) as u32;
            }
            if !moved.iter().all(|value| value.is_model_value())
                || !identity.iter().all(|at| generator.contains(at))
            {
                return Err(malformed());
            }
            if seen.contains(&generator) {
                continue;
            }
            generators.push(generator);
            let mut done = 0;
            while let Some(member) = group.get(done).cloned() {
                let products = generators.iter().map(|permutation| {
                    member.iter().map(|&at| permutation[at as usize]).collect::<Vec<u32>>()
                });
                group.extend(products.filter(|product| seen.insert(product.clone())));
                done += 1;
                if group.len() > MAX_PERMUTATIONS {
                    return Err(Fault::new(format!(
                        "a SYMMETRY may have at most {MAX_PERMUTATIONS} permutations"
                    )));
                }
            }
        }
        Ok(Symmetry { moved, permutations: group, ..Symmetry::default() })
    }

    /// Returns whether every permutation maps the function's domain to itself, so that slots only
    /// change places.
    pub(crate) fn keeps_domain(&mut self, machine: &mut Machine, value: Value) -> bool {
        let Some(&domain) = machine.heap.items_of(Kind::Map, value).and_then(<[Value]>::first)
        else {
            return true;
        };
        (0..self.permutations.len()).all(|permutation| {
            self.image(machine, domain, permutation, 0).is_ok_and(|image| image == domain)
        })
    }

    /// Applies one of the permutations to a permanent value.
    #[inline]
    fn image(
        &mut self,
        machine: &mut Machine,
        value: Value,
        permutation: usize,
        depth: usize,
    ) -> EvalResult<Value> {
        if permutation == 0 || !value.is_object() {
            let position = if value.is_model_value() {
                self.moved.iter().position(|&moved| moved == value)
            } else {
                None
            };
            return Ok(position
                .map_or(value, |at| self.moved[self.permutations[permutation][at] as usize]));
        }
        let key = (permutation as u64) << 32 | u64::from(value.bits());
        if let Some(Some(image)) = self.images.get(key) {
            return Ok(image);
        }
        let image =
            machine.with_scratch(|machine| self.permute(machine, value, permutation, depth + 1))?;
        self.images.get_or_insert(key, Some(image));
        Ok(image)
    }

    /// Returns where the hashes of the value's images start. They depend on contents alone, so all
    /// threads agree.
    fn hash_row(&mut self, machine: &Machine, value: Value, depth: usize) -> usize {
        if let Some(hash_row) = self.rows.get(value.bits().into()) {
            return hash_row as usize;
        }
        let heap = &machine.heap;
        let count = self.permutations.len();
        let text_hash =
            |name: Value| foldhash::quality::FixedState::default().hash_one(heap.text(name)) as u32;
        let mut hashes = vec![0; count];
        match heap.kind(value) {
            // Building the image will report that the value nests too deep.
            Some(_) if depth > MAX_NESTING / 2 => {}
            Some(kind) => {
                let items = heap.items(value);
                let (keys, items) = if kind == Kind::Map {
                    (heap.items(items[0]), &items[1..])
                } else {
                    (&[][..], items)
                };
                for (index, &item) in items.iter().enumerate() {
                    let hash_row = self.hash_row(machine, item, depth + 1);
                    let key_row =
                        keys.get(index).map(|&key| self.hash_row(machine, key, depth + 1));
                    let salt = mix(if matches!(kind, Kind::Set | Kind::Map) {
                        1
                    } else {
                        index as u32 + 2
                    });
                    let parts = hashes.iter_mut().zip(&self.hashes[hash_row..]);
                    if let Some(key_row) = key_row {
                        for ((sum, &hash), &key) in parts.zip(&self.hashes[key_row..]) {
                            *sum = mix(hash ^ mix(!key)).wrapping_add(*sum);
                        }
                    } else {
                        for (sum, &hash) in parts {
                            *sum = mix(hash ^ salt).wrapping_add(*sum);
                        }
                    }
                }
            }
            None => match self.moved.iter().position(|&moved| moved == value) {
                Some(at) => {
                    hashes = self
                        .permutations
                        .iter()
                        .map(|permutation| text_hash(self.moved[permutation[at] as usize]))
                        .collect()
                }
                None if value.is_string() || value.is_model_value() => {
                    hashes.fill(text_hash(value))
                }
                None => hashes.fill(value.bits()),
            },
        }
        self.hashes.extend(hashes);
        self.rows.get_or_insert(value.bits().into(), (self.hashes.len() - count) as u32) as usize
    }

    fn permute(
        &mut self,
        machine: &mut Machine,
        object: Value,
        permutation: usize,
        depth: usize,
    ) -> EvalResult<Value> {
        if depth > MAX_NESTING / 2 {
            return machine.fail(Fault::new("this value nests too deep for SYMMETRY"));
        }
        let (kind, items) = machine.heap.open(object);
        let mut items = items.to_vec();
        if kind == Kind::Map {
            items.splice(..1, machine.heap.items(items[0]).iter().copied());
        }
        for item in &mut items {
            *item = self.image(machine, *item, permutation, depth)?;
        }
        let image = match kind {
            Kind::Set => machine.set_of(items)?,
            Kind::Map => {
                let (keys, values) = items.split_at(items.len() / 2);
                machine.function_of(keys.iter().copied().zip(values.iter().copied()).collect())?
            }
            _ => machine.heap.make(kind, &items),
        };
        machine.intern_for_state(image)
    }

    fn find_sources(&mut self, machine: &mut Machine) -> EvalResult<()> {
        for permutation in 0..self.permutations.len() {
            let mut sources: Vec<u32> = (0..machine.states.layout.width as u32).collect();
            for place in machine.states.layout.variables.clone() {
                if place.domain == Value::ABSENT {
                    continue;
                }
                for index in 0..place.parts {
                    let key = self.image(
                        machine,
                        machine.heap.item(place.domain, index),
                        permutation,
                        0,
                    )?;
                    if let Some(to) = place.part(&machine.heap, key) {
                        sources[to] = (place.slot + 1 + index) as u32;
                    }
                }
            }
            self.sources.push(sources);
        }
        Ok(())
    }

    /// Appends the least image of `values`, which are a state's slots or else the parts of a view.
    pub(crate) fn canonicalize(
        &mut self,
        machine: &mut Machine,
        values: &[Value],
        are_slots: bool,
        out: &mut Vec<Value>,
    ) -> EvalResult<()> {
        if are_slots && self.sources.is_empty() {
            self.find_sources(machine)?;
        }
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.clear();
        candidates.extend(0..self.permutations.len() as u32);
        if self.hashes.len() > MAX_HASHES {
            self.rows = WordMap::default();
            self.hashes = Vec::new();
            self.images = WordMap::default();
        }
        let mut rows = std::mem::take(&mut self.state_rows);
        rows.clear();
        rows.extend(values.iter().map(|&value| self.hash_row(machine, value, 0)));
        let source = |this: &Self, permutation: u32, slot: usize| {
            if are_slots { this.sources[permutation as usize][slot] as usize } else { slot }
        };
        for slot in 0..values.len() {
            let hash = |&permutation: &u32| {
                self.hashes[rows[source(self, permutation, slot)] + permutation as usize]
            };
            let least = candidates.iter().map(hash).min();
            candidates.retain(|permutation| Some(hash(permutation)) == least);
        }
        self.state_rows = rows;
        for slot in 0..values.len() {
            let mut least = Value::UNSET;
            let mut kept = 0;
            for index in 0..candidates.len() {
                let permutation = candidates[index];
                let image = self.image(
                    machine,
                    values[source(self, permutation, slot)],
                    permutation as usize,
                    0,
                )?;
                if index == 0 || image != least && machine.heap.compare(image, least).is_lt() {
                    least = image;
                    kept = 0;
                }
                if image == least {
                    candidates[kept] = permutation;
                    kept += 1;
                }
            }
            candidates.truncate(kept);
            out.push(least);
        }
        self.candidates = candidates;
        Ok(())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.hashes.capacity() * 4 + (self.rows.count() + self.images.count()) * 48
    }
}
