//! JSON lists as tables: of values, of arrays, of records, or one list for each column.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use serde_json::value::RawValue;

use super::json_value::{Entries, Field, entries, fields_of, given_twice, is_array, is_object, unexpected};
use super::table::{Dialect, Row, Table};
use crate::read::ReadError;
use crate::read::error::offset_in;
use crate::read::json_syntax::{parse, scalar};

/// Every row has a cell for each key, so their number must not grow with the file.
const MAX_KEYS: usize = 1000;

pub(super) fn list<'a>(text: &'a str, list: &'a RawValue) -> Result<Table<'a>, ReadError> {
    listed(text, entries(text, list)?)
}

pub(super) fn listed<'a>(text: &'a str, entries: Entries<'a>) -> Result<Table<'a>, ReadError> {
    if entries.0.first().is_some_and(|first| is_array(first)) {
        Ok(arrays(text, entries))
    } else if entries.1.is_empty() && !entries.0.iter().any(|value| is_object(value)) {
        let row = move |value: &'a RawValue| Row::new(offset_in(text, value.get()), value.get(), vec![scalar(value)]);
        let mut table = Table::new(Dialect::Values, text, move || each(&entries).map(move |(_, value)| row(value)));
        (table.size_column, table.has_only_items) = (Some(0), true);
        Ok(table)
    } else {
        records(text, entries)
    }
}

fn each<'a>(entries: &Entries<'a>) -> impl Iterator<Item = (Option<Cow<'a, str>>, &'a RawValue)> + use<'a> {
    let entries = Rc::clone(entries);
    (0..entries.0.len()).map(move |index| (entries.1.get(index).cloned(), entries.0[index]))
}

fn cell(value: &RawValue) -> Cow<'_, str> {
    if value.get() == "null" { "".into() } else { scalar(value) }
}

/// A row for each array, after its key if it has one.
pub(super) fn arrays<'a>(text: &'a str, entries: Entries<'a>) -> Table<'a> {
    let row = move |(key, value): (Option<Cow<'a, str>>, &'a RawValue)| {
        let own = |value: &'a RawValue| parse::<Vec<&RawValue>>(text, value.get()).ok();
        // A record stands for the one array in it.
        let inner = || match fields_of(text, value).iter().filter(|field| is_array(field.value)).collect::<Vec<_>>()[..]
        {
            [only] => own(only.value),
            _ => None,
        };
        let values = own(value).or_else(inner).unwrap_or_else(|| vec![value]);
        Row::new(
            offset_in(text, value.get()),
            value.get(),
            key.into_iter().chain(values.into_iter().map(cell)).collect(),
        )
    };
    Table::new(Dialect::Arrays, text, move || each(&entries).map(row))
}

/// The fields of an object, with those of an object in it as `outer.inner`.
fn flat_fields<'a>(text: &'a str, object: &'a RawValue) -> impl Iterator<Item = Field<'a>> {
    fields_of(text, object).into_iter().flat_map(move |outer| {
        let inner = if is_object(outer.value) { fields_of(text, outer.value) } else { Vec::new() };
        let own = inner.is_empty().then(|| outer.clone());
        own.into_iter().chain(
            inner
                .into_iter()
                .map(move |field| Field { name: format!("{}.{}", outer.name, field.name).into(), ..field }),
        )
    })
}

/// A column for each key that any record has. A bare value is a size, and the key of an entry is its name.
fn records<'a>(text: &'a str, entries: Entries<'a>) -> Result<Table<'a>, ReadError> {
    let fields = move |(key, value): (Option<Cow<'a, str>>, &'a RawValue)| {
        let mut fields: Vec<_> = if is_object(value) {
            flat_fields(text, value).map(|field| (field.name, scalar(field.value), field.value)).collect()
        } else {
            vec![("size".into(), scalar(value), value)]
        };
        if !fields.iter().any(|(name, ..)| name.eq_ignore_ascii_case("name")) {
            fields.extend(key.map(|key| ("name".into(), key, value)));
        }
        fields
    };
    let (mut headings, mut columns) = (Vec::<Cow<'a, str>>::new(), HashMap::new());
    let mut last_seen = Vec::new();
    for (index, (name, _, value)) in
        each(&entries).enumerate().flat_map(|(index, entry)| fields(entry).into_iter().map(move |field| (index, field)))
    {
        let column = match columns.get(&name) {
            Some(&column) => column,
            None if columns.len() == MAX_KEYS => return Err(unexpected(text, value, "records with the same fields")),
            None => {
                // Letter case does not tell fields apart.
                let column = headings
                    .iter()
                    .position(|heading| heading.trim().eq_ignore_ascii_case(name.trim()))
                    .unwrap_or(headings.len());
                headings.resize(headings.len().max(column + 1), name.clone());
                last_seen.resize(headings.len(), None);
                *columns.entry(name.clone()).or_insert(column)
            }
        };
        if last_seen[column].replace(index) == Some(index) {
            return Err(given_twice(text, &Field { name, value }));
        }
    }
    let has_only_items = entries.1.is_empty() && headings.iter().any(|heading| heading == "size");
    let header = Row::new(entries.0.first().map_or(0, |first| offset_in(text, first.get())), "", headings);
    let columns = Rc::new(columns);
    let mut table = Table::new(Dialect::Keyed, text, move || {
        let (columns, width) = (Rc::clone(&columns), header.width);
        let row = move |entry: (Option<Cow<'a, str>>, &'a RawValue)| {
            let (raw, mut cells) = (entry.1.get(), vec![Cow::Borrowed(""); width]);
            let is_bare = entry.0.is_some() && !is_object(entry.1);
            fields(entry).into_iter().for_each(|(name, cell, _)| cells[columns[&name]] = cell);
            Row::new(offset_in(text, raw), if is_bare { "" } else { raw }, cells)
        };
        std::iter::once(header.clone()).chain(each(&entries).map(row))
    });
    table.has_only_items = has_only_items;
    Ok(table)
}

/// Lists of one length, each a column.
pub(super) fn of_columns<'a>(text: &'a str, lists: &[Field<'a>]) -> Result<Table<'a>, ReadError> {
    let columns: Rc<Vec<Entries<'a>>> =
        Rc::new(lists.iter().map(|field| entries(text, field.value)).collect::<Result<_, _>>()?);
    let header =
        Row::new(offset_in(text, lists[0].value.get()), "", lists.iter().map(|field| field.name.clone()).collect());
    if let Some((other, _)) = lists.iter().zip(&*columns).find(|(_, column)| column.1 != columns[0].1) {
        return Err(unexpected(text, other.value, "the same keys, in the same order, in every column"));
    }
    Ok(Table::new(Dialect::Keyed, text, move || {
        let (columns, len) = (Rc::clone(&columns), columns[0].0.len());
        let row = move |index: usize| {
            Row::new(
                offset_in(text, columns[0].0[index].get()),
                "",
                columns.iter().map(|column| cell(column.0[index])).collect(),
            )
        };
        std::iter::once(header.clone()).chain((0..len).map(row))
    }))
}
