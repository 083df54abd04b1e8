//! The source map from ranges of the translated text back to the user's file.
//!
//! Regions of generated text nest, so they form a tree. A range maps to the origin of the innermost
//! region that holds all of it.

use std::ops::Range;

use interleave_syntax::Span;

/// A range of generated text, and the span that it was generated from.
#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub(crate) range: Range<usize>,
    pub(crate) origin: Span,
    pub(crate) parent: usize,
    /// If this is true, a part of the region maps to the tokens in that part, not to the whole
    /// origin.
    pub(crate) is_expression: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceMap {
    /// The regions are sorted by their starts. The first covers all the generated text, and is its
    /// own parent.
    pub(crate) regions: Vec<Region>,
    /// The generated text replaces this range of the user's file.
    pub(crate) replaced: Range<usize>,
}

impl SourceMap {
    pub(crate) fn generated(&self) -> Range<usize> {
        self.regions[0].range.clone()
    }

    pub(crate) fn origin(&self, range: Range<usize>) -> Span {
        let generated = self.generated();
        let file = self.regions[0].origin.file;
        if range.start < generated.start
            || range.end > generated.end
            || range.start >= generated.end
        {
            let start = self.original_offset(range.start, self.replaced.start);
            return Span::new(
                file,
                start,
                self.original_offset(range.end, self.replaced.end).max(start),
            );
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
        let first_child = (range.start..=last).take(4).find_map(child_at);
        let last_child = (range.start..=last).rev().take(4).find_map(child_at);
        match (first_child, last_child) {
            (Some(first), Some(last)) => self.regions[first].origin.to(self.regions[last].origin),
            _ => region.origin,
        }
    }

    /// Maps an offset in the copied text around the translation. One inside it becomes
    /// `if_generated`.
    fn original_offset(&self, offset: usize, if_generated: usize) -> usize {
        let generated = self.generated();
        match offset.checked_sub(generated.end) {
            Some(past) => self.replaced.end + past,
            None if offset <= generated.start => offset,
            None => if_generated,
        }
    }

    /// Yields the regions that hold an offset, innermost first.
    fn ancestors(&self, offset: usize) -> impl Iterator<Item = usize> {
        let nearest =
            self.regions.partition_point(|region| region.range.start <= offset).saturating_sub(1);
        std::iter::successors(Some(nearest), |&index| {
            (index > 0).then(|| self.regions[index].parent)
        })
        .filter(move |&index| self.regions[index].range.end > offset)
    }
}
