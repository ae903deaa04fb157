//! Which format a text is in, judged by its first lines.

use super::decode::content_lines;
use super::number::looks_numeric;
use super::{InputFormat, Problem, ReadError, ReadOptions};
use crate::escape::excerpt;

const SAMPLE_BYTES: usize = 1 << 16;
const SAMPLE_LINES: usize = 100;

pub(super) fn format_of(text: &str, options: &ReadOptions) -> Result<InputFormat, ReadError> {
    if is_json(text) {
        return Ok(InputFormat::Json);
    }
    let start = text.trim_start();
    let lines: Vec<&str> =
        content_lines(&start[..start.floor_char_boundary(SAMPLE_BYTES)]).take(SAMPLE_LINES).collect();
    let Some(first) = lines.first() else { return Ok(InputFormat::List) };
    let cells = |line: &str| line.split('\t').filter(|cell| !cell.trim().is_empty()).count();
    let is_tabular = cells(first) > 1
        && (first.split('\t').any(|cell| !cell.trim().is_empty() && !looks_numeric(cell))
            || (lines.len() > 1 && lines.iter().all(|line| cells(line) == cells(first))));
    let has_separators = lines.iter().any(|line| line.contains([',', ';', '"']));
    // A title may start with a year.
    let has_heading = !looks_numeric(first) || lines.iter().take(5).any(|line| super::table::is_size_heading(line));
    if options.column.is_some() || is_tabular || has_separators || has_heading {
        return Ok(InputFormat::Csv);
    }
    match lines.iter().find(|line| has_spaced_thousands(line)) {
        Some(line) => Err(ReadError::at(text, line, Problem::OneSizeOrSeveral { value: excerpt(line) })),
        None => Ok(InputFormat::List),
    }
}

/// A title or a name may start with a bracket too, as in `[draft]`.
fn is_json(text: &str) -> bool {
    let start = text.trim_start();
    start.starts_with('{')
        || start.strip_prefix('[').is_some_and(|rest| {
            let rest = rest.trim_start();
            !rest.starts_with(char::is_alphabetic)
                || ["null", "true", "false", "NaN"].iter().any(|word| rest.starts_with(word))
        })
}

/// As in `1 024`. Without the leading zero, this is just a list.
pub(super) fn has_spaced_thousands(line: &str) -> bool {
    let groups: Vec<&str> = line.split(' ').collect();
    let is_digits = |group: &&str| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit());
    groups.iter().all(is_digits)
        && groups[0].len() <= 3
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && groups[1..].iter().any(|group| group.starts_with('0'))
}
