//! JSON lists as tables: of values, of arrays, of records, or one list for each column.

use std::borrow::Cow;
use std::rc::Rc;

use serde_json::value::RawValue;

use super::json_value::{Entries, Field, entries, fields_of, is_array, is_null, is_object, unexpected};
use super::records::{Record, table_of_records};
use super::table::{Dialect, Row, Table};
use crate::read::ReadError;
use crate::read::error::offset_in;
use crate::read::json_syntax::{parse, scalar};
use crate::read::number::looks_numeric;

pub(super) fn list<'a>(text: &'a str, list: &'a RawValue) -> Result<Table<'a>, ReadError> {
    listed(text, entries(text, list)?)
}

pub(super) fn listed<'a>(text: &'a str, entries: Entries<'a>) -> Result<Table<'a>, ReadError> {
    if entries.0.first().is_some_and(|first| is_array(first)) {
        Ok(arrays(text, entries))
    } else if entries.1.is_empty() && !entries.0.iter().any(|value| is_object(value)) {
        let row = move |value: &'a RawValue| Row::new(offset_in(text, value.get()), value.get(), vec![cell(value)]);
        Ok(Table::of_sizes(text, move || each(&entries).map(move |(_, value)| row(value))))
    } else {
        records(text, entries)
    }
}

fn each<'a>(entries: &Entries<'a>) -> impl Iterator<Item = (Option<Cow<'a, str>>, &'a RawValue)> + use<'a> {
    let entries = Rc::clone(entries);
    (0..entries.0.len()).map(move |index| (entries.1.get(index).cloned(), entries.0[index]))
}

fn cell(value: &RawValue) -> Cow<'_, str> {
    if is_null(value) { "".into() } else { scalar(value) }
}

/// A row for each array, after its key if it has one.
pub(super) fn arrays<'a>(text: &'a str, entries: Entries<'a>) -> Table<'a> {
    let row = move |(key, value): (Option<Cow<'a, str>>, &'a RawValue)| {
        // A record stands for the one array in it.
        let inner: Vec<_> = fields_of(value).into_iter().filter(|field| is_array(field.value)).collect();
        let array = if let [only] = &inner[..] { only.value } else { value };
        let values: Vec<&RawValue> = parse(text, array.get()).unwrap_or_else(|_| vec![value]);
        let cells = key.into_iter().chain(values.into_iter().map(cell)).collect();
        Row::of_values(offset_in(text, value.get()), value.get(), cells)
    };
    Table::new(Dialect::Arrays, text, move || each(&entries).map(row))
}

/// The fields of an object, with those of an object in it as `outer.inner`.
fn flat_fields(object: &RawValue) -> Vec<(Cow<'_, str>, Cow<'_, str>)> {
    let mut flat = Vec::new();
    for Field { name, value } in fields_of(object) {
        let inner = fields_of(value);
        flat.extend(inner.iter().map(|field| (format!("{name}.{}", field.name).into(), cell(field.value))));
        flat.extend(inner.is_empty().then(|| (name, cell(value))));
    }
    flat
}

/// A bare value is a size, and the key of an entry is its name.
fn records<'a>(text: &'a str, entries: Entries<'a>) -> Result<Table<'a>, ReadError> {
    let (len, has_keys) = (entries.0.len(), !entries.1.is_empty());
    let mut table = table_of_records(text, len, move |index| {
        let (key, value) = (entries.1.get(index), entries.0[index]);
        let mut fields = if is_object(value) { flat_fields(value) } else { vec![("size".into(), cell(value))] };
        fields.retain(|(name, cell)| key.is_none() || !cell.is_empty() || !name.eq_ignore_ascii_case("name"));
        if !fields.iter().any(|(name, _)| name.eq_ignore_ascii_case("name")) {
            fields.extend(key.map(|key| ("name".into(), key.clone())));
        }
        let is_bare = key.is_some() && !is_object(value);
        Record { place: offset_in(text, value.get()), raw: if is_bare { "" } else { value.get() }, fields }
    })?;
    table.has_only_items &= !has_keys;
    Ok(table)
}

/// Lists of one length, each a column. If they are objects with words for keys, those are a last column.
pub(super) fn of_columns<'a>(text: &'a str, lists: &[Field<'a>]) -> Result<Table<'a>, ReadError> {
    let columns: Rc<Vec<Entries<'a>>> =
        Rc::new(lists.iter().map(|field| entries(text, field.value)).collect::<Result<_, _>>()?);
    let (len, keys) = (columns[0].0.len(), &columns[0].1);
    if let Some((other, _)) = lists.iter().zip(&*columns).find(|(_, it)| it.0.len() != len || it.1 != *keys) {
        return Err(unexpected(text, other.value, "the same keys, in the same order, in every column"));
    }
    let has_names = keys.iter().any(|key| !looks_numeric(key));
    let headings = lists.iter().map(|field| field.name.clone()).chain(has_names.then(Cow::default));
    let header = Row::new(offset_in(text, lists[0].value.get()), "", headings.collect());
    Ok(Table::new(Dialect::Keyed, text, move || {
        let columns = Rc::clone(&columns);
        let row = move |index: usize| {
            let name = has_names.then(|| columns[0].1[index].clone());
            let cells = columns.iter().map(|column| cell(column.0[index])).chain(name);
            Row::of_values(offset_in(text, columns[0].0[index].get()), "", cells.collect())
        };
        std::iter::once(header.clone()).chain((0..len).map(row))
    }))
}
