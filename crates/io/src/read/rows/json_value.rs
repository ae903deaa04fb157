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

pub(super) fn fields_of<'a>(text: &str, value: &'a RawValue) -> Vec<Field<'a>> {
    parse::<Object<'a>>(text, value.get()).unwrap_or_default().fields
}

/// The first value of a list that shows what the list holds, and so is not `null` unless all are.
pub(super) fn first_of<'a>(text: &str, list: &'a RawValue) -> Option<&'a RawValue> {
    let Some(mut rest) = list.get().strip_prefix('[') else {
        return fields_of(text, list).iter().map(|field| field.value).min_by_key(|value| is_null(value));
    };
    while let Some(next) = rest.trim_start().strip_prefix("null").and_then(|it| it.trim_start().strip_prefix(',')) {
        rest = next;
    }
    Deserialize::deserialize(&mut serde_json::Deserializer::from_str(rest)).ok()
}

pub(super) fn entries<'a>(text: &str, list: &'a RawValue) -> Result<Entries<'a>, ReadError> {
    if is_object(list) { Ok(keyed(fields_of(text, list))) } else { Ok(Rc::new((parse(text, list.get())?, Vec::new()))) }
}

pub(super) fn keyed(fields: Vec<Field<'_>>) -> Entries<'_> {
    Rc::new(fields.into_iter().map(|field| (field.value, field.name)).unzip())
}

pub(super) fn unexpected(text: &str, value: &RawValue, expected: &'static str) -> ReadError {
    ReadError::at(text, value.get(), Problem::Unexpected { expected, value: excerpt(value.get()) })
}

pub(super) fn given_twice(text: &str, field: &Field<'_>) -> ReadError {
    let cause = format!("the field `{}` is given twice; keep one", excerpt(&field.name));
    ReadError::at(text, field.value.get(), Problem::BadJson { cause })
}

/// Its fields are in order, repeated ones included.
#[derive(Default)]
struct Object<'a> {
    fields: Vec<Field<'a>>,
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

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Object<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry::<_, &RawValue>()? {
            self.fields.push(Field { name: scalar(name), value });
        }
        Ok(self)
    }
}
