//! The fields of an object in a packing file. Each is taken once, so those that are left have not been understood.

use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZeroU64;

use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use splitpack_core::size_syntax::parse_long_size;
use splitpack_core::{Integer, Rational, Size};

use super::bins::ListedBins;
use super::numbers::Numbers;
use crate::escape::excerpt;
use crate::read::json_syntax::{parse, parse_with, scalar};
use crate::read::number::{bad_value, checked_capacity, parse_k};
use crate::read::{Problem, ReadError};

/// An object whose values are not parsed yet. A field that is `null` counts as absent.
pub(super) struct Fields<'a> {
    /// The whole file, for the lines in errors.
    text: &'a str,
    numbers: &'a Numbers,
    object: &'a str,
    values: BTreeMap<String, &'a RawValue>,
    /// These are nearly all of a large file, so they are parsed at once and not gone over twice.
    pub(super) bins: Option<ListedBins<'a>>,
}

/// The value of one field.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    text: &'a str,
    numbers: &'a Numbers,
    value: &'a RawValue,
}

impl<'a> Fields<'a> {
    /// Parses `object`, which is part or all of `text`.
    pub(super) fn parse(text: &'a str, numbers: &'a Numbers, object: &'a str) -> Result<Self, ReadError> {
        parse_with(text, object, Self { text, numbers, object, values: BTreeMap::new(), bins: None })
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
        self.values.remove(name).map(|value| read(Field { text: self.text, numbers: self.numbers, value })).transpose()
    }

    /// Takes a field that must be there, and reads it.
    pub(super) fn required<T>(
        &mut self,
        name: &str,
        read: impl FnOnce(Field<'a>) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let missing = || Problem::BadJson { cause: format!("missing field `{name}`") };
        self.optional(name, read)?.ok_or_else(|| ReadError::at(self.text, self.object, missing()))
    }

    /// The names of the fields that were not taken.
    pub(super) fn strays(self) -> impl Iterator<Item = String> {
        self.values.into_keys().chain(self.bins.map(|_| "bins".to_owned()))
    }
}

impl<'a> Field<'a> {
    pub(super) fn error(self, problem: Problem) -> ReadError {
        ReadError::at(self.text, self.value.get(), problem)
    }

    /// A string, a truth value or a list, as serde reads it.
    pub(super) fn plain<T: Deserialize<'a>>(self) -> Result<T, ReadError> {
        parse(self.text, self.value.get())
    }

    pub(super) fn object(self) -> Result<Fields<'a>, ReadError> {
        Fields::parse(self.text, self.numbers, self.value.get())
    }

    /// Refuses a list of more than `most` entries, before any of them takes memory.
    pub(super) fn at_most(self, most: usize) -> Result<Self, ReadError> {
        let len = self.plain::<Vec<IgnoredAny>>()?.len();
        if len <= most { Ok(self) } else { Err(self.error(Problem::ListTooLong { most })) }
    }

    pub(super) fn elements(self) -> Result<impl Iterator<Item = Self>, ReadError> {
        Ok(self.plain::<Vec<&RawValue>>()?.into_iter().map(move |value| Self { value, ..self }))
    }

    /// Reads the text of a number, which may be in quotes or not.
    pub(super) fn number<T>(self, read: impl FnOnce(&str) -> Result<T, Problem>) -> Result<T, ReadError> {
        read(&scalar(self.value)).map_err(|problem| self.error(problem))
    }

    pub(super) fn size(self) -> Result<Size, ReadError> {
        self.number(|text| self.numbers.size(text))
    }

    /// A number of either sign.
    pub(super) fn price(self) -> Result<Rational, ReadError> {
        self.number(|text| {
            let (sign, magnitude) = text.strip_prefix('-').map_or((1, text), |magnitude| (-1, magnitude));
            let magnitude = parse_long_size(magnitude).map_err(|_| bad_value("price", text, "a number"))?;
            Ok(self.numbers.counted(magnitude, 1)?.as_rational().clone() * sign)
        })
    }

    pub(super) fn capacity(self) -> Result<Size, ReadError> {
        self.number(|text| self.numbers.counted(checked_capacity(text, parse_long_size(text))?, 1))
    }

    pub(super) fn k(self) -> Result<usize, ReadError> {
        self.number(parse_k)
    }

    pub(super) fn count(self, what: &'static str) -> Result<Integer, ReadError> {
        self.number(|text| self.numbers.count(what, text, 1))
    }

    pub(super) fn limit(self, what: &'static str) -> Result<NonZeroU64, ReadError> {
        let limit = self.count(what)?.to_u64().and_then(NonZeroU64::new);
        self.number(|text| limit.ok_or_else(|| bad_value(what, text, "from 1 to 2^64 - 1")))
    }
}

impl<'de> DeserializeSeed<'de> for Fields<'de> {
    type Value = Self;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(self)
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
                self.bins = map.next_value_seed(ListedBins::new(self.numbers))?;
            } else if let Some(value) = map.next_value()? {
                self.values.insert(name, value);
            }
        }
        Ok(self)
    }
}
