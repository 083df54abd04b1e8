//! Text with columns and origins.

use interleave_syntax::{MAX_SOURCE_BYTES, Span};

use crate::source_map::Region;

/// Where lists of names wrap.
const WIDTH: usize = 100;

pub(super) struct Writer {
    pub(super) text: String,
    pub(super) regions: Vec<Region>,
    pub(super) column: usize,
    open: usize,
    newline: &'static str,
}

impl Writer {
    /// What is written after `before` comes from `origin` unless a region says otherwise.
    pub(super) fn new(before: &str, origin: Span, newline: &'static str) -> Writer {
        let all = Region { range: before.len()..before.len(), origin, parent: 0, is_expression: false };
        Writer { text: before.to_owned(), regions: vec![all], column: 0, open: 0, newline }
    }

    /// Then nothing more is kept.
    pub(super) fn is_full(&self) -> bool {
        self.text.len() > MAX_SOURCE_BYTES
    }

    pub(super) fn write(&mut self, text: &str) {
        if !self.is_full() {
            self.text.push_str(text);
            self.column += text.chars().count();
        }
    }

    pub(super) fn line(&mut self, column: usize) {
        if !self.is_full() {
            self.text.push_str(self.newline);
            self.text.extend(std::iter::repeat_n(' ', column));
            self.column = column;
        }
    }

    /// Starts a line after an empty one.
    pub(super) fn paragraph(&mut self) {
        self.line(0);
        self.line(0);
    }

    /// Writes a space, or starts a line at `column` if this one has no room for `length` more.
    pub(super) fn space(&mut self, length: usize, column: usize) {
        if self.column + length < WIDTH { self.write(" ") } else { self.line(column) }
    }

    pub(super) fn open(&mut self, origin: Span, is_expression: bool) {
        let range = self.text.len()..self.text.len();
        self.regions.push(Region { range, origin, parent: self.open, is_expression });
        self.open = self.regions.len() - 1;
    }

    pub(super) fn close(&mut self) {
        self.regions[self.open].range.end = self.text.len();
        self.open = self.regions[self.open].parent;
    }

    pub(super) fn write_from(&mut self, text: &str, origin: Span) {
        if !self.is_full() {
            self.open(origin, false);
            self.write(text);
            self.close();
        }
    }
}

/// Writes the bullets of one list in one column.
pub(super) struct Bullets {
    sign: &'static str,
    column: usize,
    pub(super) is_empty: bool,
}

impl Bullets {
    pub(super) fn new(sign: &'static str, out: &Writer) -> Bullets {
        Bullets { sign, column: out.column, is_empty: true }
    }

    pub(super) fn next(&mut self, out: &mut Writer) {
        if !std::mem::take(&mut self.is_empty) {
            out.line(self.column);
        }
        out.write(self.sign);
        out.write(" ");
    }
}
