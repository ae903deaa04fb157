//! Records as a table, with a column for each key that any of them has.

use std::borrow::Cow;
use std::collections::HashMap;

use super::table::{Dialect, Row, Table, line_in};
use crate::escape::excerpt;
use crate::read::error::MAX_KEYS;
use crate::read::{Problem, ReadError};

/// One record, and where it is.
pub(super) struct Record<'a> {
    /// As in a [`Row`].
    pub(super) place: usize,
    pub(super) raw: &'a str,
    /// Each key with its value, which is empty for `null`.
    pub(super) fields: Vec<(Cow<'a, str>, Cow<'a, str>)>,
}

/// The table of `len` records, which `record` makes on demand. The keys are its first row.
pub(super) fn table_of_records<'a>(
    text: &'a str,
    len: usize,
    record: impl Fn(usize) -> Record<'a> + Clone + 'a,
) -> Result<Table<'a>, ReadError> {
    let (mut headings, mut by_key) = (Vec::new(), HashMap::new());
    // For each column, the last record that had it.
    let mut last_record = vec![None; MAX_KEYS];
    for index in 0..len {
        let Record { place, fields, .. } = record(index);
        let error = |problem| ReadError::on_line(line_in(text, place), problem);
        for (key, _) in fields {
            let column = match by_key.get(&key) {
                Some(&column) => column,
                None if by_key.len() == MAX_KEYS => return Err(error(Problem::TooManyKeys)),
                None => *by_key.entry(key.clone()).or_insert(column_for(key.clone(), &mut headings)),
            };
            if last_record[column].replace(index) == Some(index) {
                return Err(error(given_twice(&key)));
            }
        }
    }
    let has_only_items = headings.iter().any(|heading| heading == "size");
    let header = Row::new(if len == 0 { 0 } else { record(0).place }, "", headings);
    let (by_key, width) = (std::rc::Rc::new(by_key), header.width);
    let row = move |index| {
        let Record { place, raw, fields } = record(index);
        let mut cells = vec![Cow::Borrowed(""); width];
        let mut nulls = Vec::new();
        for (key, cell) in fields {
            let column = by_key[&key];
            nulls.extend(cell.is_empty().then_some(column));
            cells[column] = cell;
        }
        Row::new(place, raw, cells).with_nulls(&nulls)
    };
    let rows = move || std::iter::once(header.clone()).chain((0..len).map(row.clone()));
    Ok(Table { has_only_items, ..Table::new(Dialect::Keyed, text, rows) })
}

/// The column of a new key. Letter case does not tell keys apart.
fn column_for<'a>(key: Cow<'a, str>, headings: &mut Vec<Cow<'a, str>>) -> usize {
    let same = headings.iter().position(|heading| heading.trim().eq_ignore_ascii_case(key.trim()));
    headings.extend(same.is_none().then_some(key));
    same.unwrap_or(headings.len() - 1)
}

pub(super) fn given_twice(key: &str) -> Problem {
    Problem::BadJson { cause: format!("the field `{}` is given twice; keep one", excerpt(key)) }
}
