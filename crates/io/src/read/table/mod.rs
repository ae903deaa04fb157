//! CSV and TSV, as spreadsheets save them.

mod headings;
mod layout;
mod plain;
mod records;
mod rows;

use splitpack_core::Rational;
use splitpack_core::limits::MAX_ITEMS;

pub(super) use self::headings::is_size_heading;
use self::headings::is_total_name;
use self::layout::Layout;
use self::records::Records;
use super::decode::lines;
use super::error::offset_in;
use super::{InstanceFile, Problem, ReadError, ReadOptions, TotalRow};
use crate::escape::excerpt;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<InstanceFile, ReadError> {
    let mut notes = Vec::new();
    let Some(layout) = Layout::of(text, options, &mut notes)? else { return Ok(InstanceFile::default()) };
    let mut body = &text[layout.body_start..];
    let is_filled = |line: &&str| line.contains(char::is_alphanumeric) && !line.starts_with('#');
    if body.len() >= 2 * MAX_ITEMS && memchr::memchr_iter(b'\n', body.as_bytes()).count() > MAX_ITEMS {
        return Err(Problem::TooManyItems.into());
    }

    let last_line = lines(body).rfind(is_filled).unwrap_or(body);
    let is_total_left_out = || match options.total_row {
        None => Err(ReadError::at(text, last_line, Problem::TotalOrItem { value: excerpt(last_line) })),
        Some(choice) => Ok(choice == TotalRow::Skip),
    };
    let last_row = Records::new(last_line, layout.delimiter).next();
    let is_named_total = last_row.is_some_and(|row| row.cells.iter().any(|cell| is_total_name(cell)));
    if is_named_total && is_total_left_out()? {
        body = &body[..offset_in(body, last_line)];
    }

    let mut file = match plain::read(body, &layout, options.decimal_mark) {
        Some(file) => file,
        None => rows::read(text, body, &layout, options.decimal_mark, &mut notes)?,
    };
    if !is_named_total && ends_with_unnamed_sum(&file) && is_total_left_out()? {
        file.sizes.pop();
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
