//! Tables drawn with lines, as in Markdown and the output of databases.

use super::table::{Dialect, Row, SAMPLE_ROWS, Table, without_gaps};
use crate::read::error::offset_in;

const BARS: [char; 4] = ['|', '│', '┃', '║'];

/// As in `|---|--:|`, `----+----` or `├──┼──┤`, or the fence round a block of Markdown.
pub(super) fn is_rule(line: &str) -> bool {
    let is_stroke = |next: char| matches!(next, '-' | '=' | '\u{2500}'..='\u{257f}') && !BARS.contains(&next);
    let is_drawn = line.chars().filter(|&next| is_stroke(next)).count() >= 2
        && line.chars().all(|next| is_stroke(next) || BARS.contains(&next) || matches!(next, '+' | ':' | ' '));
    is_drawn || line.starts_with("```")
}

pub(in crate::read) fn is_ruled(text: &str) -> bool {
    let head = || each_line(text).take(SAMPLE_ROWS);
    let is_one_column = || {
        head().skip(1).take(2).any(is_rule)
            && head().all(|line| line.starts_with('(') || line.split_whitespace().count() <= 1)
    };
    head().any(is_rule) && (head().any(|line| !is_rule(line) && line.contains(BARS)) || is_one_column())
}

/// Splits at `separator`, or else at any bar.
pub(in crate::read) fn ruled(text: &str, separator: Option<char>) -> Table<'_> {
    let is_bar = move |next: char| separator.map_or(BARS.contains(&next), |separator| next == separator);
    let row = move |line| {
        let raw = str::trim(line);
        let inner = raw.strip_prefix(is_bar).and_then(|rest| rest.strip_suffix(is_bar)).unwrap_or(raw);
        Row::new(offset_in(text, raw), raw, inner.split(is_bar).map(|cell| unmarked(cell.trim()).into()).collect())
    };
    Table::new(Dialect::Ruled, text, move || without_gaps(each_line(text).filter(|line| !is_rule(line)).map(row)))
}

/// Without Markdown's emphasis.
fn unmarked(cell: &str) -> &str {
    ["**", "`", "*"]
        .iter()
        .fold(cell, |cell, mark| cell.strip_prefix(mark).and_then(|rest| rest.strip_suffix(mark)).unwrap_or(cell))
}

/// The lines of a text with any line ends, blank ones included.
pub(super) fn each_line(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}
