//! From ranges of the translated text back to the user's file.

use std::ops::Range;

use interleave_syntax::Span;

/// A range of generated text and what it was made from. Regions nest.
#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub(crate) range: Range<usize>,
    pub(crate) origin: Span,
    pub(crate) parent: usize,
    /// A part of it comes from the words in that part, not from the whole.
    pub(crate) is_expression: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceMap {
    /// In order of their starts. The first is all the generated text, and its own parent.
    pub(crate) regions: Vec<Region>,
    /// The range of the user's file that the generated text replaces.
    pub(crate) replaced: Range<usize>,
}

impl SourceMap {
    pub(crate) fn generated(&self) -> Range<usize> {
        self.regions[0].range.clone()
    }

    pub(crate) fn origin(&self, range: Range<usize>) -> Span {
        let (generated, file) = (self.generated(), self.regions[0].origin.file);
        if range.start < generated.start
            || range.end > generated.end
            || range.start >= generated.end
        {
            let start = self.outside(range.start, self.replaced.start);
            return Span::new(file, start, self.outside(range.end, self.replaced.end).max(start));
        }
        let last = range.end.saturating_sub(1).max(range.start);
        let holds_all = |&index: &usize| self.regions[index].range.end >= range.end;
        let index = self.ancestors(range.start).find(holds_all).unwrap_or(0);
        let region = &self.regions[index];
        if !region.is_expression {
            return region.origin;
        }
        // A parenthesis that the translator added has no region, so look a little further in.
        let child_at =
            |offset| self.ancestors(offset).find(|&inner| self.regions[inner].parent == index);
        let ends = (range.start..=last)
            .take(4)
            .find_map(child_at)
            .zip((range.start..=last).rev().take(4).find_map(child_at));
        ends.map_or(region.origin, |(first, last)| {
            self.regions[first].origin.to(self.regions[last].origin)
        })
    }

    fn outside(&self, offset: usize, if_generated: usize) -> usize {
        let generated = self.generated();
        match offset.checked_sub(generated.end) {
            Some(past) => self.replaced.end + past,
            None if offset <= generated.start => offset,
            None => if_generated,
        }
    }

    /// The regions that hold an offset, innermost first.
    fn ancestors(&self, offset: usize) -> impl Iterator<Item = usize> {
        let nearest =
            self.regions.partition_point(|region| region.range.start <= offset).saturating_sub(1);
        std::iter::successors(Some(nearest), |&index| {
            (index > 0).then(|| self.regions[index].parent)
        })
        .filter(move |&index| self.regions[index].range.end > offset)
    }
}
