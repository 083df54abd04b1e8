//! Finds a configuration in a module's file, between `---- CONFIG Name ----` and `====`.

use std::ops::Range;

/// Returns the bytes of the configuration that is named `module`, or else of the first one.
pub fn find_inline_config(text: &str, module: &str) -> Option<Range<usize>> {
    let mut first = None;
    let mut offset = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        offset += line.len();
        match header_name(line) {
            Some(name) if name == module => return Some(up_to_end_line(text, offset)),
            Some(_) => first = first.or(Some(offset)),
            None => {}
        }
    }
    first.map(|start| up_to_end_line(text, start))
}

fn header_name(line: &str) -> Option<&str> {
    let between_dashes = line.trim().strip_prefix("----")?.trim_matches('-').trim();
    let name = between_dashes.strip_prefix("CONFIG")?;
    let is_header = name.starts_with(char::is_whitespace) && name.split_whitespace().count() == 1;
    is_header.then(|| name.trim())
}

fn up_to_end_line(text: &str, start: usize) -> Range<usize> {
    let lines = text[start..].split_inclusive(['\n', '\r']);
    let inside = lines.take_while(|line| !line.trim_start().starts_with("===="));
    start..start + inside.map(str::len).sum::<usize>()
}
