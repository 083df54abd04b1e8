//! Parses bulleted lists of conjuncts and disjuncts, and warns where their layout misleads.
//!
//! Lists follow the offside rule: an item ends at the first token that is not to the right of its
//! bullet, and the list goes on if that token is the same bullet in the same column.

use std::cmp::Ordering;

use super::{ListLayout, Parsed, Parser};
use crate::ast::{Expr, ExprKind, Junction};
use crate::lexer::Token;
use crate::{Diagnostic, Span};

/// A sign this close to a list's column looks like one of its bullets.
const MAX_MISALIGNMENT: u32 = 2;

#[derive(Clone, Copy)]
pub(super) struct NearbyList<'a> {
    bullet: Token<'a>,
    /// At this depth of the parser, an infix sign means the same as one more bullet.
    depth: usize,
    /// This is the bullet of the item being read.
    item: Span,
    /// A bullet to the left of the others has ended the list.
    misaligned: Option<Span>,
}

pub(super) fn is_bullet(token: &Token) -> bool {
    token.is(r"/\") || token.is(r"\/")
}

impl<'a> Parser<'a, '_> {
    pub(super) fn bulleted_list(&mut self) -> Parsed<Expr> {
        let bullet = *self.lookahead(0);
        let outer_bullet = self.enclosing_bullet.replace(bullet);
        let outer_list = self.nearby_list;
        let mut items = Vec::new();
        let mut bullets = Vec::new();
        while self.lookahead(0).is(bullet.text) && self.lookahead(0).column == bullet.column {
            bullets.push(self.position);
            let item = self.advance().span;
            self.nearby_list =
                Some(NearbyList { bullet, depth: self.depth + 1, item, misaligned: None });
            items.push(self.expr()?);
            self.check_tabs(bullet);
        }
        self.enclosing_bullet = outer_bullet;
        self.nearby_list = outer_list;
        if let Some(lists) = &mut self.lists {
            lists.push(ListLayout { bullets, end: self.position });
        }
        self.check_end_of_list(bullet);
        let junction = Junction { items, bulleted: true };
        let kind = if bullet.is(r"/\") { ExprKind::And(junction) } else { ExprKind::Or(junction) };
        Ok(self.node(bullet.span, kind))
    }

    fn check_end_of_list(&mut self, bullet: Token<'a>) {
        let next = *self.peek();
        if !is_bullet(&next) {
            return;
        }
        if next.text == bullet.text && next.column.abs_diff(bullet.column) <= MAX_MISALIGNMENT {
            self.nearby_list = Some(NearbyList {
                bullet,
                depth: self.depth,
                item: next.span,
                misaligned: Some(next.span),
            });
        } else if next.column == bullet.column {
            let list = bullet.text;
            let sign = next.text;
            let message =
                format!("this `{sign}` stands in a list of `{list}`, so it ends the list");
            let help = format!(
                "it is read as `(a {list} b) {sign} c`, with the whole list on its left; \
                 indent one list inside the other to show what is meant"
            );
            let warning = Diagnostic::warning(next.span, message).with_help(help);
            self.report(warning.with_related(bullet.span, "the list starts here"));
        }
    }

    /// Warns if the infix sign after `before` looks like a bullet, but groups differently from one.
    pub(super) fn check_misaligned_bullet(&mut self, before: &Expr) {
        let Some(list) = self.nearby_list else { return };
        let bullet = list.bullet;
        let sign = *self.peek();
        self.check_tabs(bullet);
        let looks_like_bullet = sign.starts_line
            && sign.text == bullet.text
            && sign.column.abs_diff(bullet.column) <= MAX_MISALIGNMENT;
        let (location, reading) = if looks_like_bullet && self.depth > list.depth {
            let lead = self.excerpt(Span { end: before.span.start, ..list.item });
            let reading = format!("`{lead} ({} {} ...)`", self.excerpt(before.span), sign.text);
            (list.misaligned.unwrap_or(sign.span), reading)
        } else if let Some(misaligned) = list.misaligned
            && self.depth == list.depth
            && sign.text != bullet.text
            && !sign.starts_line
        {
            (misaligned, format!("`({}) {} ...`", self.excerpt(before.span), sign.text))
        } else {
            return;
        };
        self.nearby_list = None;
        let message = format!(
            "this `{}` is out of line with its list, which changes the meaning",
            bullet.text
        );
        let help =
            format!("the formula is read as {reading}; put every bullet of the list in one column");
        let warning = Diagnostic::warning(location, message).with_help(help);
        self.report(warning.with_related(bullet.span, "the list starts here"));
    }

    /// Warns if the next bullet's place in the list depends on the width of a tab.
    fn check_tabs(&mut self, bullet: Token) {
        let next = *self.lookahead(0);
        let is_ambiguous =
            next.column.cmp(&bullet.column) != next.column_at_tab_4.cmp(&bullet.column_at_tab_4);
        let is_reported = self.diagnostics.last().is_some_and(|last| last.span == Some(next.span));
        if is_ambiguous && is_bullet(&next) && next.starts_line && !is_reported {
            let message = "tabs (U+0009) decide whether this bullet is in line with its list";
            let reading = match next.column.cmp(&bullet.column) {
                Ordering::Less => "left of",
                Ordering::Equal => "in line with",
                Ordering::Greater => "right of",
            };
            let help = format!(
                "with a tab stop every 8 columns, as in TLC, it is {reading} the first; indent \
                 with spaces"
            );
            let warning = Diagnostic::warning(next.span, message).with_help(help);
            self.report(warning.with_related(bullet.span, "the list starts here"));
        }
    }

    /// Returns the last words of the source at `span`, on one line.
    fn excerpt(&self, span: Span) -> String {
        let words: Vec<&str> = self.source(span).split_whitespace().collect();
        let skipped = words.len().saturating_sub(14);
        format!("{}{}", if skipped > 0 { "... " } else { "" }, words[skipped..].join(" "))
    }
}
