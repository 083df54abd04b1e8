//! Caches the frames near the player's position. They come from the worker a few at a time, and
//! fewer if they are large, so that neither a long trace nor a heavy picture freezes the page.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use interleave_api::{Datum, Element, Frame};

use super::behaviour::Behaviour;

const BATCH: usize = 16;
/// The cache holds up to this many frames on either side of the position.
const WINDOW: usize = 100;
/// A frame's weight is the number of its SVG elements and of the parts of its values.
const BATCH_WEIGHT: usize = 4000;
const WINDOW_WEIGHT: usize = 100_000;

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct FrameCache {
    frames_by_index: Rc<BTreeMap<usize, Rc<Frame>>>,
    /// This is the weight of the heaviest frame so far.
    max_weight: Option<usize>,
}

impl FrameCache {
    pub(crate) fn get(&self, index: usize) -> Option<&Rc<Frame>> {
        self.frames_by_index.get(&index)
    }

    pub(crate) fn frames(&self) -> impl Iterator<Item = &Frame> {
        self.frames_by_index.values().map(|frame| &**frame)
    }

    /// Returns how many frames make up this weight.
    fn count(&self, weight: usize, most: usize) -> usize {
        self.max_weight.map_or(0, |max_weight| weight / max_weight).clamp(2, most)
    }

    /// Returns the frames to ask for next: the nearest that are missing, or those that close the
    /// loop.
    pub(crate) fn next_missing(&self, behaviour: &Behaviour, index: usize) -> Option<Range<usize>> {
        let batch = self.count(BATCH_WEIGHT, BATCH);
        let reach = self.count(WINDOW_WEIGHT, WINDOW);
        let near =
            (0..reach).flat_map(|distance| [index + distance, index.saturating_sub(distance)]);
        let is_missing =
            |at: &usize| *at < behaviour.len() && !self.frames_by_index.contains_key(at);
        let missing = near.chain(loop_ends(behaviour)).find(is_missing)?;
        // The range grows backwards first, since a frame is compared with the one before it.
        let start = (0..=missing).rev().take(batch).take_while(is_missing).last()?;
        Some(start..start + (start..).take(batch).take_while(is_missing).count())
    }

    /// Where `frames` has none for a state, its variables are shown as the text that the report
    /// has.
    pub(crate) fn add(
        &mut self,
        behaviour: &Behaviour,
        range: Range<usize>,
        frames: Vec<Frame>,
        index: usize,
    ) {
        let far = 2 * self.count(WINDOW_WEIGHT, WINDOW);
        let frames_by_index = Rc::make_mut(&mut self.frames_by_index);
        frames_by_index
            .retain(|at, _| at.abs_diff(index) < far || loop_ends(behaviour).any(|end| end == *at));
        for (at, mut frame) in
            range.zip(frames.into_iter().chain(std::iter::repeat_with(Frame::default)))
        {
            frame.step.id.clone_from(&behaviour.path[at]);
            // The fields that an ALIAS adds are shown as text too.
            for (name, text) in &behaviour.step(at).state {
                if frame.variables.iter().all(|(variable, _)| variable != name) {
                    frame.variables.push((name.clone(), Datum::Other(text.clone())));
                }
            }
            let values: usize = frame.variables.iter().map(|(_, value)| parts(value)).sum();
            self.max_weight =
                self.max_weight.max(Some(values + frame.picture.as_ref().map_or(1, elements)));
            frames_by_index.insert(at, Rc::new(frame));
        }
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        Rc::make_mut(&mut self.frames_by_index).split_off(&length);
    }

    pub(crate) fn has_unchanged_pictures(&self) -> bool {
        self.frames_by_index.keys().any(|&index| self.is_same_picture(index, index + 1))
    }

    pub(crate) fn is_same_picture(&self, one: usize, other: usize) -> bool {
        let picture = |index| self.get(index).and_then(|frame| frame.picture.as_ref());
        picture(one).is_some() && picture(one) == picture(other)
    }
}

fn elements(element: &Element) -> usize {
    1 + element.children.iter().map(elements).sum::<usize>()
}

fn parts(datum: &Datum) -> usize {
    1 + match datum {
        Datum::Set(items) | Datum::Sequence(items) => items.iter().map(parts).sum(),
        Datum::Record(fields) => fields.iter().map(|(_, value)| parts(value)).sum(),
        Datum::Function(pairs) => pairs.iter().map(|(key, value)| parts(key) + parts(value)).sum(),
        _ => 0,
    }
}

fn loop_ends(behaviour: &Behaviour) -> impl Iterator<Item = usize> {
    behaviour.loop_start.into_iter().flat_map(|start| [start, behaviour.len() - 1])
}
