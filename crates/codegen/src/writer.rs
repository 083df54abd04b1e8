//! The output buffer of a translation. It tracks the column, which TLA+'s bulleted lists depend on,
//! and builds the source map.

use interleave_syntax::{MAX_SOURCE_BYTES, Span};

use crate::source_map::{Region, SourceMap};
use crate::{Layout, TranslateResult, Translation, fail};

/// Lists of names wrap at this column.
const WIDTH: usize = 100;

pub struct Writer {
    text: String,
    regions: Vec<Region>,
    pub column: usize,
    current_region: usize,
    newline: &'static str,
}

impl Writer {
    /// Starts the translation in the user's file. Its text maps to `origin` unless a region says
    /// otherwise.
    pub fn new(source: &str, layout: &Layout, origin: Span) -> Writer {
        let start = layout.replaced.start;
        let newline = layout.newline;
        let all = Region { range: start..start, origin, parent: 0, is_expression: false };
        let mut out = Writer {
            text: source[..start].to_owned(),
            regions: vec![all],
            column: 0,
            current_region: 0,
            newline,
        };
        if layout.marker.is_none() {
            out.line(0);
            out.write(r"\* BEGIN TRANSLATION");
        }
        out
    }

    /// Ends the translation, and adds the rest of the user's file.
    pub fn finish(mut self, source: &str, layout: &Layout) -> TranslateResult<Translation> {
        self.paragraph();
        if layout.marker.is_none() {
            self.write(r"\* END TRANSLATION");
            self.line(0);
        }
        if self.is_full() {
            let help = "move long expressions into definitions";
            return fail(self.regions[0].origin, "the translation is too large", help);
        }
        self.close_region();
        Ok(Translation {
            text: self.text + &source[layout.replaced.end..],
            labels: Vec::new(),
            has_processes: false,
            warnings: Vec::new(),
            map: SourceMap { regions: self.regions, replaced: layout.replaced.clone() },
        })
    }

    /// A full writer drops whatever else it is given, and `finish` fails.
    pub fn is_full(&self) -> bool {
        self.text.len() > MAX_SOURCE_BYTES
    }

    pub fn write(&mut self, text: &str) {
        if !self.is_full() {
            self.text.push_str(text);
            self.column += text.chars().count();
        }
    }

    /// Starts a new line, indented to `column`.
    pub fn line(&mut self, column: usize) {
        if !self.is_full() {
            self.text.push_str(self.newline);
            self.text.extend(std::iter::repeat_n(' ', column));
            self.column = column;
        }
    }

    /// Starts a line after an empty one.
    pub fn paragraph(&mut self) {
        self.line(0);
        self.line(0);
    }

    /// Writes a space, or starts a line at `column` if this one has no room for `length` more.
    pub fn space(&mut self, length: usize, column: usize) {
        if self.column + length < WIDTH { self.write(" ") } else { self.line(column) }
    }

    /// Until the matching `close_region`, what is written maps to `origin`.
    pub fn open_region(&mut self, origin: Span, is_expression: bool) {
        let range = self.text.len()..self.text.len();
        self.regions.push(Region { range, origin, parent: self.current_region, is_expression });
        self.current_region = self.regions.len() - 1;
    }

    pub fn close_region(&mut self) {
        self.regions[self.current_region].range.end = self.text.len();
        self.current_region = self.regions[self.current_region].parent;
    }

    pub fn write_from(&mut self, text: &str, origin: Span) {
        if !self.is_full() {
            self.open_region(origin, false);
            self.write(text);
            self.close_region();
        }
    }
}

/// Writes the bullets of one list in one column.
pub struct BulletList {
    sign: &'static str,
    column: usize,
    pub is_empty: bool,
}

impl BulletList {
    pub fn new(sign: &'static str, out: &Writer) -> BulletList {
        BulletList { sign, column: out.column, is_empty: true }
    }

    pub fn next(&mut self, out: &mut Writer) {
        if !std::mem::take(&mut self.is_empty) {
            out.line(self.column);
        }
        out.write(self.sign);
        out.write(" ");
    }
}
