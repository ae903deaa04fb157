//! CSV and TSV, as spreadsheets save them.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};

use super::table::{Dialect, Row, SAMPLE_ROWS, Table, without_gaps};
use crate::read::Problem;
use crate::read::bytes::lines;
use crate::read::error::offset_in;
use crate::read::quantity::is_number;
use crate::read::roles::is_size_heading;

/// In order of trust: a comma may also be inside a number.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b'='];
/// The delimiter of a table with one column, whose commas are inside its numbers.
pub(in crate::read) const NO_DELIMITER: u8 = 0x1f;

pub(in crate::read) fn delimited(text: &str, delimiter: u8) -> Table<'_> {
    let start = announcement(text).map_or(0, |(_, end)| end);
    Table::new(Dialect::Delimited(delimiter), text, move || rows(text, start, delimiter))
}

/// The delimiter of a first line such as `sep=;`, and where that line ends.
fn announcement(text: &str) -> Option<(u8, usize)> {
    let line = lines(text.trim_start()).next()?;
    let (word, rest) = line.trim_matches('"').split_at_checked(4)?;
    let delimiter = rest.bytes().next().filter(|byte| byte.is_ascii() && word.eq_ignore_ascii_case("sep="))?;
    Some((delimiter, offset_in(text, line) + line.len()))
}

/// The first that splits most rows, or else the one that splits the most. Says whether it is of the first kind.
pub(in crate::read) fn likely_delimiter(text: &str) -> (u8, bool) {
    if let Some((delimiter, _)) = announcement(text) {
        return (delimiter, true);
    }
    let head = &text[..text.floor_char_boundary(1 << 18)];
    let (mut best, mut most_split) = (b',', 0);
    for delimiter in DELIMITERS {
        let rows: Vec<Row<'_>> = rows(head, 0, delimiter).filter(|row| !row.may_be_comment).take(SAMPLE_ROWS).collect();
        // White space at the end of a line is no sign of a table, and nor is `=` in a title.
        let num_split = rows.iter().filter(|row| row.cells.len() > 1 || (delimiter != b'\t' && row.width > 1)).count();
        if 2 * num_split > rows.len() && (delimiter != b'=' || most_split == 0) {
            let by_header = DELIMITERS.into_iter().find(|&other| splits_header_too(other, head, &rows));
            return (by_header.unwrap_or(delimiter), true);
        }
        if num_split > most_split && delimiter != b'=' {
            (best, most_split) = (delimiter, num_split);
        }
    }
    (best, false)
}

/// Whether a header above these rows has this delimiter in place of theirs, and they all have as many cells by it.
fn splits_header_too(delimiter: u8, text: &str, rows_by_rival: &[Row<'_>]) -> bool {
    let num_cells = |row: &Row<'_>| rows(row.raw, 0, delimiter).next().map_or(0, |row| row.width);
    let is_header = |row: &Row<'_>| {
        // In a title, a space follows a comma.
        let is_prose = row.raw.contains(&format!("{} ", char::from(delimiter)));
        !row.texts().any(is_number) && (!is_prose || row.texts().any(is_size_heading))
    };
    let Some(first_split) = rows_by_rival.iter().find(|row| row.width > 1) else { return false };
    let header = rows(&text[..first_split.place], 0, delimiter).filter(is_header).last();
    header.is_some_and(|header| {
        header.width > 1 && rows_by_rival.iter().filter(|row| row.width > 1).all(|row| num_cells(row) == header.width)
    })
}

fn rows(text: &str, start: usize, delimiter: u8) -> impl Iterator<Item = Row<'_>> {
    let body = &text[start..];
    let mut reader =
        ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(body.as_bytes());
    let mut record = StringRecord::new();
    without_gaps(std::iter::from_fn(move || {
        let from = reader.position().byte() as usize;
        // Valid text in memory, with rows of any length, cannot fail to read.
        reader.read_record(&mut record).ok().filter(|&has_more| has_more)?;
        let raw = body.get(from..reader.position().byte() as usize)?.trim_matches(['\n', '\r']);
        let (place, has_quotes) = (offset_in(text, raw), raw.contains('"'));
        let cells = if has_quotes {
            record.iter().map(|cell| Cow::Owned(trimmed(cell).to_owned())).collect()
        } else {
            raw.split(char::from(delimiter)).map(|cell| cell.trim().into()).collect()
        };
        let before = text[..place].strip_suffix("\r\n").or(text[..place].strip_suffix(['\n', '\r']));
        Some(Row {
            follows_gap: before.is_some_and(|before| before.ends_with(['\n', '\r'])),
            may_be_comment: may_be_comment(raw, record.len()),
            flaw: (has_quotes && has_stray_quote(raw, char::from(delimiter))).then_some(Problem::UnclosedQuote),
            ..Row::new(place, raw, cells)
        })
    }))
}

/// The `csv` crate sees no quotes after a space, as in `a, "b"`.
fn trimmed(cell: &str) -> &str {
    let inner = cell.trim();
    let unquoted = inner.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    unquoted.filter(|_| cell.starts_with(char::is_whitespace)).unwrap_or(inner)
}

/// A name may start with `#` too, and so do the marks that a spreadsheet shows in place of a value.
fn may_be_comment(raw: &str, num_cells: usize) -> bool {
    let Some(rest) = raw.trim_start().strip_prefix('#') else { return raw.starts_with("```") };
    let is_mark =
        rest == "N/A" || rest.ends_with(['!', '?']) || (rest.len() > 1 && rest.bytes().all(|byte| byte == b'#'));
    rest.trim_start_matches('#').starts_with(' ') || !(num_cells > 1 || is_mark)
}

/// The `csv` crate lets an open quote swallow the rows up to the next, and joins `"1"2` into 12.
fn has_stray_quote(mut rest: &str, delimiter: char) -> bool {
    loop {
        if let Some(inside) = rest.strip_prefix('"') {
            let mut quotes = inside.match_indices('"').map(|(at, _)| at);
            let close = loop {
                match quotes.next() {
                    None => return true,
                    Some(at) if inside[at + 1..].starts_with('"') => _ = quotes.next(),
                    Some(at) => break at,
                }
            };
            rest = inside[close + 1..].trim_start_matches(' ');
            let is_quoted_word =
                rest.starts_with(char::is_alphabetic) && !inside[..close].contains(['\n', '\r', delimiter]);
            if !(rest.is_empty() || rest.starts_with(delimiter) || is_quoted_word) {
                return true;
            }
        }
        let Some((_, next)) = rest.split_once(delimiter) else { return false };
        rest = next;
    }
}
