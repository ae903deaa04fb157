//! Instances in JSON.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use splitpack_core::limits::MAX_ITEMS;

use super::items::Items;
use super::json_syntax::{check_limits, parse, scalar};
use super::number::{Plain, checked_capacity, checked_count, parse_k, parse_size};
use super::{InstanceFile, Note, Problem, ReadError};
use crate::escape::excerpt;

const MAX_NOTES: usize = 3;

pub(super) fn read(text: &str) -> Result<InstanceFile, ReadError> {
    check_limits(text, Some(MAX_ITEMS))?;
    let mut reader = Reader { text, items: Items::for_file(text.len()), notes: Vec::new() };
    let (mut k, mut capacity, mut list) = (None, None, text);
    if text.trim_start().starts_with('{') {
        let object: Object<'_> = parse(text, text)?;
        if object.fields.iter().any(|field| field.name == "format" && scalar(field.value) == crate::PACKING_FORMAT) {
            return Err(Problem::NotAnInstance.into());
        }
        let [k_value, capacity_value, items] = reader.fields(&object, ["k", "capacity", "items"])?;
        k = k_value.map(|value| reader.read(value, parse_k)).transpose()?;
        capacity =
            capacity_value.map(|value| reader.read(value, |text| checked_capacity(text, text.parse()))).transpose()?;
        list = items.ok_or_else(|| reader.missing(text, "a field `items`"))?.get();
    }
    for item in parse::<Vec<&RawValue>>(text, list)? {
        reader.add(item)?;
    }
    Ok(InstanceFile { k, capacity, notes: reader.notes, ..reader.items.into_file() })
}

struct Reader<'a> {
    text: &'a str,
    items: Items,
    notes: Vec<Note>,
}

impl<'a> Reader<'a> {
    fn add(&mut self, item: &'a RawValue) -> Result<(), ReadError> {
        let [name, size, count] = if item.get().starts_with('{') {
            self.fields(&parse(self.text, item.get())?, ["name", "size", "count"])?
        } else {
            [None, Some(item), None]
        };
        let size = size.ok_or_else(|| self.missing(item.get(), "an item with a `size`"))?;
        match Plain::whole_of(&scalar(size)) {
            Some(plain) => plain.push_to(&mut self.items.sizes),
            None => self.items.sizes.push(self.read(size, parse_size)?.as_rational()),
        }
        let count = count.map_or(Ok(1), |count| self.read(count, |text| checked_count(text, text.parse())))?;
        let name = name.map(scalar).unwrap_or_default();
        self.items.end_row(&name, count).map_err(|problem| ReadError::at(self.text, item.get(), problem))
    }

    /// The values of the known fields, in any letter case. `null` counts as absent.
    fn fields(&mut self, object: &Object<'a>, known: [&str; 3]) -> Result<[Option<&'a RawValue>; 3], ReadError> {
        let mut values = [None; 3];
        for Field { name, value } in object.fields.iter().filter(|field| field.value.get() != "null") {
            if let Some(index) = known.iter().position(|known| known.eq_ignore_ascii_case(name.trim())) {
                if values[index].replace(*value).is_some() {
                    let cause = format!("the field `{}` is given twice; keep one", known[index]);
                    return Err(ReadError::at(self.text, value.get(), Problem::BadJson { cause }));
                }
            } else if self.notes.len() < MAX_NOTES {
                let note = Note::UnknownField { name: excerpt(name) };
                if !self.notes.contains(&note) {
                    self.notes.push(note);
                }
            }
        }
        Ok(values)
    }

    fn read<T>(&self, value: &RawValue, parse: impl Fn(&str) -> Result<T, Problem>) -> Result<T, ReadError> {
        parse(&scalar(value)).map_err(|problem| ReadError::at(self.text, value.get(), problem))
    }

    fn missing(&self, object: &str, expected: &'static str) -> ReadError {
        ReadError::at(self.text, object.trim_start(), Problem::Unexpected { expected, value: excerpt(object) })
    }
}

/// An object with its fields in order, repeated ones included.
struct Object<'a> {
    fields: Vec<Field<'a>>,
}

struct Field<'a> {
    name: Cow<'a, str>,
    value: &'a RawValue,
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self { fields: Vec::new() })
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry()? {
            self.fields.push(Field { name: scalar(name), value });
        }
        Ok(self)
    }
}
