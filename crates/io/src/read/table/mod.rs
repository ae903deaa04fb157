//! CSV and TSV, as spreadsheets save them.

mod headings;
mod layout;
mod plain;
mod records;
mod rows;
mod sample;
mod totals;

use splitpack_core::Rational;
use splitpack_core::limits::MAX_ITEMS;

pub(super) use self::headings::is_size_heading;
use self::layout::Layout;
use self::totals::Totals;
use super::decode::lines;
use super::{InstanceFile, Problem, ReadError, ReadOptions};

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let mut notes = Vec::new();
    let Some(layout) = Layout::of(text, options, &mut notes)? else { return Ok(InstanceFile::default()) };
    let body = &text[layout.body_start..];
    if body.len() >= 2 * MAX_ITEMS && memchr::memchr_iter(b'\n', body.trim().as_bytes()).count() >= MAX_ITEMS {
        return Err(Problem::TooManyItems.into());
    }
    let mut file = match plain::read(body, &layout, options.decimal_mark) {
        Some(file) => file,
        None => rows::read(text, body, &layout, options, &mut notes)?,
    };
    if ends_with_unnamed_sum(&file) {
        let last_line = lines(body).rfind(|line| line.contains(char::is_alphanumeric)).unwrap_or(body);
        if Totals::new(options.total_row)
            .decide(last_line)
            .map_err(|problem| ReadError::at(text, last_line, problem))?
        {
            file.sizes.pop();
        }
    }
    file.notes = notes;
    Ok(file)
}

/// A sum under a column of named items often has no label.
fn ends_with_unnamed_sum(file: &InstanceFile) -> bool {
    let len = file.sizes.len();
    len >= 3
        && file.names.get(len - 1).is_none()
        && file.names.get(len - 2).is_some()
        && file.sizes.get(len - 1).is_some_and(|last| Rational::from(last) * 2_u32 == *file.sizes.total().as_rational())
}
