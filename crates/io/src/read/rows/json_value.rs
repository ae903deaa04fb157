//! JSON values that are parsed no further than they must be.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::escape::excerpt;
use crate::read::json_syntax::{parse, scalar};
use crate::read::{Problem, ReadError};

/// The values of a list, each with its key if the list is an object.
pub(super) type Entries<'a> = Rc<(Vec<&'a RawValue>, Vec<Cow<'a, str>>)>;

pub(super) fn is_array(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub(super) fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

pub(super) fn is_null(value: &RawValue) -> bool {
    value.get() == "null"
}

pub(super) fn is_list(value: &RawValue) -> bool {
    is_array(value) || is_object(value)
}

/// Anything but an object has none.
pub(super) fn fields_of(value: &RawValue) -> Vec<Field<'_>> {
    let parse = || serde_json::Deserializer::from_str(value.get()).deserialize_map(FieldsVisitor).ok();
    is_object(value).then(parse).flatten().unwrap_or_default()
}

/// The first value of a list that shows what the list holds, and so is not `null` unless all are.
pub(super) fn first_of(list: &RawValue) -> Option<&RawValue> {
    let Some(mut rest) = list.get().strip_prefix('[') else {
        return fields_of(list).iter().map(|field| field.value).min_by_key(|value| is_null(value));
    };
    while let Some(next) = rest.trim_start().strip_prefix("null").and_then(|it| it.trim_start().strip_prefix(',')) {
        rest = next;
    }
    Deserialize::deserialize(&mut serde_json::Deserializer::from_str(rest)).ok()
}

pub(super) fn entries<'a>(text: &str, list: &'a RawValue) -> Result<Entries<'a>, ReadError> {
    if is_object(list) { Ok(keyed(fields_of(list))) } else { parse(text, list.get()).map(unkeyed) }
}

pub(super) fn keyed(fields: Vec<Field<'_>>) -> Entries<'_> {
    Rc::new(fields.into_iter().map(|field| (field.value, field.name)).unzip())
}

pub(super) fn unkeyed(values: Vec<&RawValue>) -> Entries<'_> {
    Rc::new((values, Vec::new()))
}

pub(super) fn unexpected(text: &str, value: &RawValue, expected: &'static str) -> ReadError {
    ReadError::at(text, value.get(), Problem::Unexpected { expected, value: excerpt(value.get()) })
}

#[derive(Clone)]
pub(super) struct Field<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) value: &'a RawValue,
}

impl Field<'_> {
    pub(super) fn is_called(&self, name: &str) -> bool {
        self.name.trim().eq_ignore_ascii_case(name)
    }
}

/// Gives the fields of an object in order, repeated ones included.
struct FieldsVisitor;

impl<'de> Visitor<'de> for FieldsVisitor {
    type Value = Vec<Field<'de>>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut fields = Vec::new();
        while let Some((name, value)) = map.next_entry::<_, &RawValue>()? {
            fields.push(Field { name: scalar(name), value });
        }
        Ok(fields)
    }
}
