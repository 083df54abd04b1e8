//! Parses the names that a quantifier or a constructor binds, with their sets.

use super::{Parsed, Parser};
use crate::ast::{Bound, Pattern};

impl Parser<'_, '_> {
    /// Parses bound names that either all have a set or all have none.
    pub(super) fn bounds(&mut self) -> Parsed<Vec<Bound>> {
        let pattern = self.pattern()?;
        if matches!(pattern, Pattern::Names(_)) && !self.is_at(r"\in") {
            return Ok(vec![Bound { pattern, set: None }]);
        }
        self.expect(r"\in")?;
        let first = Bound { pattern, set: Some(self.expr()?) };
        self.further_bounds(first)
    }

    pub(super) fn further_bounds(&mut self, first: Bound) -> Parsed<Vec<Bound>> {
        let mut bounds = vec![first];
        if self.eat(",") {
            bounds.extend(self.bounds_with_sets()?);
        }
        Ok(bounds)
    }

    pub(super) fn bounds_with_sets(&mut self) -> Parsed<Vec<Bound>> {
        self.comma_separated(|parser| {
            let pattern = parser.pattern()?;
            parser.expect(r"\in")?;
            Ok(Bound { pattern, set: Some(parser.expr()?) })
        })
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        let opening = self.peek().span;
        if !self.eat("<<") {
            return Ok(Pattern::Names(self.comma_separated(Self::name)?));
        }
        let names = self.comma_separated(Self::name)?;
        self.close(opening, ">>")?;
        Ok(Pattern::Tuple(names))
    }
}
