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
    let mut columns = Columns::default();
    for index in 0..len {
        let Record { place, fields, .. } = record(index);
        for (key, _) in fields {
            columns.admit(key, index).map_err(|problem| ReadError::on_line(line_in(text, place), problem))?;
        }
    }
    let Columns { headings, by_key, .. } = columns;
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
    let mut table =
        Table::new(Dialect::Keyed, text, move || std::iter::once(header.clone()).chain((0..len).map(row.clone())));
    table.has_only_items = has_only_items;
    Ok(table)
}

#[derive(Default)]
struct Columns<'a> {
    headings: Vec<Cow<'a, str>>,
    by_key: HashMap<Cow<'a, str>, usize>,
    /// For each column, the last record that had it.
    last_record: Vec<Option<usize>>,
}

impl<'a> Columns<'a> {
    /// Gives a column to a key of the record with this number.
    fn admit(&mut self, key: Cow<'a, str>, record: usize) -> Result<(), Problem> {
        let column = match self.by_key.get(&key) {
            Some(&column) => column,
            None if self.by_key.len() == MAX_KEYS => return Err(Problem::TooManyKeys),
            None => self.add(key.clone()),
        };
        if self.last_record[column].replace(record) == Some(record) {
            return Err(Problem::BadJson { cause: format!("the field `{}` is given twice; keep one", excerpt(&key)) });
        }
        Ok(())
    }

    /// Letter case does not tell keys apart.
    fn add(&mut self, key: Cow<'a, str>) -> usize {
        let same = self.headings.iter().position(|heading| heading.trim().eq_ignore_ascii_case(key.trim()));
        let column = same.unwrap_or_else(|| {
            self.headings.push(key.clone());
            self.last_record.push(None);
            self.headings.len() - 1
        });
        self.by_key.insert(key, column);
        column
    }
}
