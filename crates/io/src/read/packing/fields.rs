//! The fields of an object in a packing file. Each is taken once, so those that are left have not been understood.

use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZeroU64;

use serde::de::{Error, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use splitpack_core::size_syntax::parse_long_size;
use splitpack_core::{Integer, Rational, Size};

use super::bins::{BinsReader, ListedBins};
use super::document::Document;
use crate::escape::excerpt;
use crate::read::json_syntax::{parse, parse_with, scalar};
use crate::read::number::{bad_value, checked_capacity, parse_k};
use crate::read::{Problem, ReadError};

/// An object whose values are not parsed yet. A field that is `null` counts as absent.
pub(super) struct Fields<'a> {
    pub(super) document: &'a Document<'a>,
    object: &'a str,
    values: BTreeMap<String, &'a RawValue>,
    /// These are nearly all of a large file, so they are parsed at once and not gone over twice.
    pub(super) bins: Option<ListedBins<'a>>,
}

/// The value of one field.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    document: &'a Document<'a>,
    value: &'a RawValue,
}

impl<'a> Fields<'a> {
    /// Parses `object`, which is part or all of the document.
    pub(super) fn parse(document: &'a Document<'a>, object: &'a str) -> Result<Self, ReadError> {
        let empty = Self { document, object, values: BTreeMap::new(), bins: None };
        parse_with(document.text, object, |json| json.deserialize_map(empty))
    }

    pub(super) fn error(&self, problem: Problem) -> ReadError {
        ReadError::at(self.document.text, self.object, problem)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    /// Takes a field, if it is there, and reads it.
    pub(super) fn optional<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(Field<'a>) -> Result<T, ReadError>,
    ) -> Result<Option<T>, ReadError> {
        self.values.remove(name).map(|value| read(Field { document: self.document, value })).transpose()
    }

    /// Takes a field that must be there, and reads it.
    pub(super) fn required<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(Field<'a>) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let missing = || Problem::BadJson { cause: format!("missing field `{name}`") };
        self.optional(name, read)?.ok_or_else(|| self.error(missing()))
    }

    /// Takes a field as serde reads it, or else its default.
    pub(super) fn or_default<T: Deserialize<'a> + Default>(&mut self, name: &str) -> Result<T, ReadError> {
        Ok(self.optional(name, Field::plain)?.unwrap_or_default())
    }

    /// Records the fields that were not taken as strays.
    pub(super) fn close(self) {
        self.document.strays.borrow_mut().extend(self.values.into_keys().chain(self.bins.map(|_| "bins".to_owned())));
    }
}

impl<'a> Field<'a> {
    pub(super) fn error(self, problem: Problem) -> ReadError {
        ReadError::at(self.document.text, self.value.get(), problem)
    }

    /// A string, a truth value or a list, as serde reads it.
    pub(super) fn plain<T: Deserialize<'a>>(self) -> Result<T, ReadError> {
        parse(self.document.text, self.value.get())
    }

    pub(super) fn object(self) -> Result<Fields<'a>, ReadError> {
        Fields::parse(self.document, self.value.get())
    }

    /// Refuses a list of more than `most` entries, before any of them takes memory.
    pub(super) fn at_most(self, most: usize) -> Result<Self, ReadError> {
        let len = self.plain::<Vec<IgnoredAny>>()?.len();
        if len <= most { Ok(self) } else { Err(self.error(Problem::ListTooLong { most })) }
    }

    /// Reads each object of a list. The fields that `read` does not take are strays.
    pub(super) fn objects<T>(
        self,
        read: impl Fn(&mut Fields<'a>) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let read_object = |value: &'a RawValue| {
            let mut fields = Fields::parse(self.document, value.get())?;
            read(&mut fields).inspect(|_| fields.close())
        };
        self.plain::<Vec<&RawValue>>()?.into_iter().map(read_object).collect()
    }

    /// Reads the text of a number, which may be in quotes or not.
    pub(super) fn number<T>(self, read: impl FnOnce(&str) -> Result<T, Problem>) -> Result<T, ReadError> {
        read(&scalar(self.value)).map_err(|problem| self.error(problem))
    }

    pub(super) fn size(self) -> Result<Size, ReadError> {
        self.number(|text| self.document.size(text))
    }

    /// A number of either sign.
    pub(super) fn price(self) -> Result<Rational, ReadError> {
        self.number(|text| {
            let (sign, magnitude) = text.strip_prefix('-').map_or((1, text), |magnitude| (-1, magnitude));
            let magnitude = parse_long_size(magnitude).map_err(|_| bad_value("price", text, "a number"))?;
            Ok(self.document.counted(magnitude, 1)?.as_rational().clone() * sign)
        })
    }

    pub(super) fn capacity(self) -> Result<Size, ReadError> {
        self.number(|text| self.document.counted(checked_capacity(text, parse_long_size(text))?, 1))
    }

    pub(super) fn k(self) -> Result<usize, ReadError> {
        self.number(parse_k)
    }

    pub(super) fn count(self, what: &'static str) -> Result<Integer, ReadError> {
        self.number(|text| self.document.count(what, text, 1))
    }

    pub(super) fn limit(self, what: &'static str) -> Result<NonZeroU64, ReadError> {
        let limit = self.count(what)?.to_u64().and_then(NonZeroU64::new);
        self.number(|text| limit.ok_or_else(|| bad_value(what, text, "from 1 to 2^64 - 1")))
    }
}

impl<'de> Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(name) = map.next_key::<String>()? {
            if self.has(&name) || (name == "bins" && self.bins.is_some()) {
                return Err(A::Error::custom(format!("duplicate field `{}`", excerpt(&name))));
            }
            if name == "bins" {
                self.bins = map.next_value_seed(BinsReader(self.document))?;
            } else if let Some(value) = map.next_value()? {
                self.values.insert(name, value);
            }
        }
        Ok(self)
    }
}
