//! The frames near the player's position. They come from the worker a few at a time, so that no trace is too long.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use interleave_api::{Datum, Frame};

use super::behaviour::Behaviour;

const BATCH: usize = 16;
/// How far the frames that are held reach to either side.
const REACH: usize = 100;

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Film(Rc<BTreeMap<usize, Rc<Frame>>>);

impl Film {
    pub(crate) fn get(&self, index: usize) -> Option<&Rc<Frame>> {
        self.0.get(&index)
    }

    pub(super) fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.0.values().map(|frame| &**frame)
    }

    /// The frames to ask for next: the nearest that are missing, or those that close the loop.
    pub(super) fn wanted(&self, behaviour: &Behaviour, index: usize) -> Option<Range<usize>> {
        let near = (0..REACH).flat_map(|distance| [index + distance, index.saturating_sub(distance)]);
        let is_missing = |at: &usize| *at < behaviour.len() && !self.0.contains_key(at);
        let missing = near.chain(loop_ends(behaviour)).find(is_missing)?;
        let batch = missing - missing % BATCH..missing - missing % BATCH + BATCH;
        Some(batch.clone().find(is_missing)?..batch.end.min(behaviour.len()))
    }

    /// Where `frames` has none for a state, its variables are shown as the text that the report has.
    pub(super) fn add(
        &mut self,
        behaviour: &Behaviour,
        range: Range<usize>,
        frames: Vec<Frame>,
        index: usize,
    ) {
        let held = Rc::make_mut(&mut self.0);
        held.retain(|at, _| at.abs_diff(index) < 2 * REACH || loop_ends(behaviour).any(|end| end == *at));
        for (at, mut frame) in range.zip(frames.into_iter().chain(std::iter::repeat_with(Frame::default))) {
            frame.step.id.clone_from(&behaviour.path[at]);
            // So too the fields that an ALIAS adds.
            for (name, text) in &behaviour.step(at).state {
                if frame.variables.iter().all(|(variable, _)| variable != name) {
                    frame.variables.push((name.clone(), Datum::Other(text.clone())));
                }
            }
            held.insert(at, Rc::new(frame));
        }
    }

    pub(super) fn truncate(&mut self, length: usize) {
        Rc::make_mut(&mut self.0).split_off(&length);
    }

    pub(super) fn has_still_steps(&self) -> bool {
        self.0.keys().any(|&index| self.is_same_picture(index, index + 1))
    }

    pub(super) fn is_same_picture(&self, one: usize, other: usize) -> bool {
        let picture = |index| self.get(index).and_then(|frame| frame.picture.as_ref());
        picture(one).is_some() && picture(one) == picture(other)
    }
}

fn loop_ends(behaviour: &Behaviour) -> impl Iterator<Item = usize> {
    behaviour.loop_start.into_iter().flat_map(|start| [start, behaviour.len() - 1])
}
