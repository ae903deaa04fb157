//! Rows of trimmed cells, each with its place in the text.

use csv::{Reader, ReaderBuilder, StringRecord};

pub(super) struct Record<'a> {
    /// The row as it is written.
    pub(super) raw: &'a str,
    /// Without the empty cells at the end.
    pub(super) cells: Vec<String>,
}

impl Record<'_> {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn has(&self, delimiter: u8) -> bool {
        self.raw.as_bytes().contains(&delimiter)
    }

    /// A name may start with `#` too, and so do the marks that a spreadsheet shows in place of a value.
    pub(super) fn is_comment(&self, delimiter: u8) -> bool {
        let Some(rest) = self.raw.trim_start().strip_prefix('#') else { return false };
        let is_mark =
            rest == "N/A" || rest.ends_with(['!', '?']) || (rest.len() > 1 && rest.bytes().all(|byte| byte == b'#'));
        rest.trim_start_matches('#').starts_with(' ') || !(self.has(delimiter) || is_mark)
    }

    /// The `csv` crate lets a stray quote swallow the rows up to the next.
    pub(super) fn has_stray_quote(&self, delimiter: u8) -> bool {
        let pieces: Vec<&str> =
            if self.raw.contains(['\n', '\r']) { self.raw.split('"').collect() } else { return false };
        let is_after_closing_quote =
            |piece: &&str| piece.trim_start_matches(' ').bytes().next().is_none_or(|next| next == delimiter);
        pieces.len().is_multiple_of(2) || !pieces.iter().skip(2).step_by(2).all(is_after_closing_quote)
    }
}

/// The rows that are not empty.
pub(super) struct Records<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    buffer: StringRecord,
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, delimiter: u8) -> Self {
        let reader =
            ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
        Self { text, reader, buffer: StringRecord::new() }
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Record<'a>;

    fn next(&mut self) -> Option<Record<'a>> {
        loop {
            let start = self.reader.position().byte() as usize;
            // Valid text in memory, with rows of any length, cannot fail to read.
            self.reader.read_record(&mut self.buffer).ok().filter(|&has_more| has_more)?;
            let raw = self.text.get(start..self.reader.position().byte() as usize)?.trim_matches(['\n', '\r']);
            let mut cells: Vec<String> = self.buffer.iter().map(|cell| trimmed(cell).to_owned()).collect();
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            if !cells.is_empty() {
                return Some(Record { raw, cells });
            }
        }
    }
}

/// The `csv` crate sees no quotes after a space, as in `a, "b"`.
fn trimmed(cell: &str) -> &str {
    let inner = cell.trim();
    let unquoted = inner.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.filter(|_| cell.starts_with(char::is_whitespace)).unwrap_or(inner)
}
