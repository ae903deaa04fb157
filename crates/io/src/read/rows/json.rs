//! Where a JSON document has its items and its settings.

use serde_json::value::RawValue;
use splitpack_core::limits::MAX_ITEMS;

use super::json_lists::{arrays, list, listed, of_columns};
use super::json_value::{
    Field, entries, fields_of, first_of, is_array, is_list, is_null, is_object, keyed, unexpected, unkeyed,
};
use super::records::given_twice;
use super::table::Table;
use crate::escape::excerpt;
use crate::read::error::quoted;
use crate::read::json_syntax::{check_limits, located, scalar};
use crate::read::number::{checked_capacity, looks_numeric, parse_k};
use crate::read::roles::{is_called, mentions_capacity, mentions_size};
use crate::read::{Note, Problem, ReadError, ReadOptions, read_quantity};

const MAX_NOTES: usize = 3;

pub(in crate::read) fn json<'a>(text: &'a str, options: &ReadOptions) -> Result<Table<'a>, ReadError> {
    match top_values(text)?[..] {
        [only] if is_array(only) => list(text, only),
        [only] if is_object(only) && !is_record(only) => document(text, only, options),
        ref lines => listed(text, unkeyed(lines.to_vec())),
    }
}

/// Arrays or records: in an array, one a line, or in an object by name.
pub(in crate::read) fn json_of_instances(text: &str) -> Result<Table<'_>, ReadError> {
    let is_nested = |value| first_of(value).is_some_and(is_list);
    let mut entries = match top_values(text)?[..] {
        [only] if is_nested(only) => entries(text, only)?,
        ref lines => unkeyed(lines.to_vec()),
    };
    if let [only] = entries.0[..]
        && is_array(only)
        && is_nested(only)
    {
        entries = self::entries(text, only)?;
    }
    let has_array = |value: &RawValue| is_array(value) || fields_of(value).iter().any(|field| is_array(field.value));
    match entries.0.iter().find(|value| !is_list(value)) {
        Some(other) => Err(unexpected(text, other, "an array of sizes for each row")),
        None if entries.0.first().is_none_or(|first| has_array(first)) => Ok(arrays(text, entries)),
        None => listed(text, entries),
    }
}

/// One value, or one a line.
fn top_values(text: &str) -> Result<Vec<&RawValue>, ReadError> {
    check_limits(text, Some(MAX_ITEMS))?;
    let values = serde_json::Deserializer::from_str(text).into_iter();
    values.collect::<Result<_, _>>().map_err(|error| located(text, text, &error))
}

/// As in `{"name": "acl", "size": 40}`.
fn is_record(value: &RawValue) -> bool {
    let fields = fields_of(value);
    let is_size = |field: &Field<'_>| mentions_size(&field.name) && !is_list(field.value);
    let is_text = |field: &Field<'_>| !is_null(field.value) && !looks_numeric(&scalar(field.value));
    let is_other = |field: &Field<'_>| is_text(field) || field.is_called("count") || field.is_called("id");
    !fields.iter().any(|field| is_list(field.value)) && fields.iter().any(is_size) && fields.iter().any(is_other)
}

/// The types of bin in a file of their own, in any form that items have, or as the field `stock` of an object.
pub(in crate::read) fn json_of_stock(text: &str) -> Result<Table<'_>, ReadError> {
    let lines = top_values(text)?;
    let (&[only], fields) = (&lines[..], lines.first().map(|first| fields_of(first)).unwrap_or_default()) else {
        return listed(text, unkeyed(lines));
    };
    let is_capacity = |field: &Field<'_>| mentions_capacity(&field.name) || mentions_size(&field.name);
    let lists: Vec<Field<'_>> = fields.iter().filter(|field| is_list(field.value)).cloned().collect();
    let holds_records = |field: &Field<'_>| first_of(field.value).is_some_and(is_list);
    let is_record = |field: &Field<'_>| fields_of(field.value).iter().any(is_capacity);
    let has_capacity = fields.iter().any(is_capacity);
    let inner = lists.iter().find(|field| field.is_called("stock") && (holds_records(field) || !has_capacity));
    match (inner, &lists[..]) {
        (Some(inner), _) => list(text, inner.value),
        (None, []) if has_capacity => listed(text, unkeyed(lines)),
        (None, []) => list(text, only),
        (None, lists) if lists.iter().any(is_record) => list(text, only),
        (None, [inner]) if is_array(inner.value) || holds_records(inner) => list(text, inner.value),
        (None, lists) if has_capacity || lists.iter().all(|field| is_array(field.value)) => of_columns(text, lists),
        (None, _) => list(text, only),
    }
}

/// An object at the top: settings, and the items in one form or another.
fn document<'a>(text: &'a str, object: &'a RawValue, options: &ReadOptions) -> Result<Table<'a>, ReadError> {
    let mut fields = fields_of(object);
    if fields.iter().any(|field| field.name == "format" && scalar(field.value) == crate::schema::PACKING_FORMAT) {
        return Err(Problem::NotAnInstance.into());
    }
    // Among items called `i`, `j` and `k`, the last is no setting.
    let has_settings = fields.iter().any(|field| is_list(field.value) || field.is_called("capacity"));
    // With no other list, `items` is no column of names, and so `stock` is no column of numbers.
    let has_only_two_lists = fields.iter().any(|field| field.is_called("items"))
        && !fields.iter().any(|field| field.is_called("capacity"))
        && fields.iter().all(|field| field.is_called("items") || field.is_called("stock") || !is_list(field.value));
    let is_stock = |value: &RawValue| {
        is_null(value) || (is_list(value) && (has_only_two_lists || first_of(value).is_none_or(is_object)))
    };
    let at = |value: &RawValue, problem| ReadError::at(text, value.get(), problem);
    let mut setting = |name| {
        let is_it = |field: &mut Field<'_>| field.is_called(name) && (name != "stock" || is_stock(field.value));
        match &fields.extract_if(.., |field| has_settings && is_it(field)).collect::<Vec<_>>()[..] {
            [_, again, ..] => Err(at(again.value, given_twice(&again.name))),
            found => Ok(found.first().map(|field| field.value).filter(|value| !is_null(value))),
        }
    };
    let k = setting("k")?.map(|value| parse_k(&scalar(value)).map_err(|problem| at(value, problem))).transpose()?;
    let read_capacity = |value: &RawValue| {
        let capacity = read_quantity(&scalar(value), options.kilo).map_err(|problem| at(value, problem))?;
        checked_capacity(&scalar(value), Ok(capacity.size.clone())).map_err(|problem| at(value, problem))?;
        Ok::<_, ReadError>(capacity)
    };
    let stock = setting("stock")?.map(|value| list(text, value)).transpose()?;
    let capacity = setting("capacity")?.map(read_capacity).transpose()?;

    let (lists, scalars): (Vec<_>, Vec<_>) = fields.into_iter().partition(|field| is_list(field.value));
    let mut table = if !lists.is_empty() {
        let (mut table, unused) = of_lists(text, lists, &scalars, options)?;
        let unknown = unused.iter().chain(&scalars).take(MAX_NOTES);
        table.notes.extend(unknown.map(|field| Note::UnknownField { name: excerpt(&field.name) }));
        table
    } else if scalars.is_empty() || scalars.iter().any(|field| field.is_called("items")) {
        return Err(unexpected(text, object, "a list in the field `items`"));
    } else {
        let note = scalars.iter().any(|field| field.is_called("k")).then(|| Note::SettingOrItem { name: "k".into() });
        let mut table = listed(text, keyed(scalars))?;
        table.notes.extend(note);
        table
    };
    table.has_only_items |= k.is_some() && capacity.is_some();
    (table.k, table.capacity, table.stock) = (k, capacity, stock.map(Box::new));
    Ok(table)
}

/// The items among an object's arrays and objects. Also returns those that play no part.
fn of_lists<'a>(
    text: &'a str,
    mut lists: Vec<Field<'a>>,
    scalars: &[Field<'a>],
    options: &ReadOptions,
) -> Result<(Table<'a>, Vec<Field<'a>>), ReadError> {
    let position = |test: &dyn Fn(&Field<'a>) -> bool| lists.iter().position(test);
    if let Some(again) = lists.iter().filter(|field| field.is_called("items")).nth(1) {
        return Err(ReadError::at(text, again.value.get(), given_twice(&again.name)));
    }
    // Each cell of the allowed types may itself be a list.
    let is_allowed = |field: &Field<'a>| field.is_called(options.allowed_column.as_deref().unwrap_or("allowed"));
    let is_flat = |field: &Field<'a>| is_allowed(field) || first_of(field.value).is_none_or(|first| !is_list(first));
    let is_numbers = |field: &Field<'a>| first_of(field.value).is_some_and(|first| looks_numeric(&scalar(first)));
    let asked = options.column.as_ref().and_then(|name| position(&|field| is_called(&field.name, name)));
    let items = position(&|field| field.is_called("items"));
    let sizes = position(&|field| mentions_size(&field.name) && is_numbers(field) && is_flat(field));
    let which = |lists: &[Field<'_>]| {
        let columns = quoted(lists.iter().take(8).map(|field| &field.name));
        ReadError::at(text, lists[0].value.get(), Problem::WhichColumn { columns })
    };
    let main = match (asked, items, sizes) {
        (Some(asked), ..) => asked,
        (None, Some(items), Some(sizes)) if is_numbers(&lists[items]) => {
            return Err(which(&[lists[items].clone(), lists[sizes].clone()]));
        }
        (None, Some(items), _) if !is_flat(&lists[items]) || sizes.is_none() => items,
        (None, _, Some(sizes)) => sizes,
        // As in `{"acl": {"size": 40}}`.
        _ if lists.iter().all(|field| is_object(field.value))
            && (lists.len() > 1 || fields_of(lists[0].value).iter().any(|field| mentions_size(&field.name))) =>
        {
            lists.extend(scalars.iter().filter(|field| is_null(field.value)).cloned());
            return Ok((listed(text, keyed(lists))?, Vec::new()));
        }
        _ if lists.len() == 1 => 0,
        _ => return Err(which(&lists)),
    };
    let len = |field: &Field<'a>| entries(text, field.value).map_or(0, |entries| entries.0.len());
    let main_len = (lists.len() > 1 && is_flat(&lists[main])).then(|| len(&lists[main]));
    let main_field = lists.remove(main);
    let (mut columns, unused): (Vec<_>, Vec<_>) =
        lists.into_iter().partition(|field| main_len.is_some_and(|main_len| is_flat(field) && len(field) == main_len));
    let mut table = if columns.is_empty() {
        list(text, main_field.value)?
    } else {
        columns.insert(0, main_field);
        of_columns(text, &columns)?
    };
    // With several fields that mention sizes, the choice is left to the rules for headings.
    if asked.is_some() || (main_len.is_some() && Some(main) == items) {
        table.size_column = table.size_column.or((!columns.is_empty()).then_some(0));
        table.has_used_column_option = asked.is_some();
    }
    Ok((table, unused))
}
