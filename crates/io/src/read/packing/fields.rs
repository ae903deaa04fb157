//! The fields of an object in a packing file. Each is taken once, so those that are left have not been understood.

use std::collections::BTreeMap;
use std::fmt;
use std::num::NonZeroU64;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use splitpack_core::internal::{Number, parse_long_size};
use splitpack_core::{Integer, Size};

use super::bins::ListedBins;
use crate::escape::excerpt;
use crate::read::allowance::DigitAllowance;
use crate::read::json_syntax::{parse, scalar};
use crate::read::number::{bad_size, bad_value, checked_capacity, parse_k};
use crate::read::{Problem, ReadError};

/// An object whose values are not parsed yet. A field that is `null` counts as absent.
#[derive(Default)]
pub(super) struct Fields<'a> {
    /// The whole file, for the lines in errors.
    text: &'a str,
    object: &'a str,
    values: BTreeMap<String, &'a RawValue>,
    /// These are nearly all of a large file, so they are parsed at once and not gone over twice.
    pub(super) bins: Option<ListedBins<'a>>,
}

/// The value of one field.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    text: &'a str,
    value: &'a RawValue,
}

impl<'a> Fields<'a> {
    /// Parses `object`, which is part or all of `text`.
    pub(super) fn parse(text: &'a str, object: &'a str) -> Result<Self, ReadError> {
        parse(text, object).map(|fields| Self { text, object, ..fields })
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
        self.values.remove(name).map(|value| read(Field { text: self.text, value })).transpose()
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
        Fields::parse(self.text, self.value.get())
    }

    pub(super) fn elements(self) -> Result<impl Iterator<Item = Self>, ReadError> {
        Ok(self.plain::<Vec<&RawValue>>()?.into_iter().map(move |value| Self { value, ..self }))
    }

    /// Reads the text of a number, which may be in quotes or not.
    pub(super) fn number<T>(self, read: impl FnOnce(&str) -> Result<T, Problem>) -> Result<T, ReadError> {
        read(&scalar(self.value)).map_err(|problem| self.error(problem))
    }

    pub(super) fn size(self) -> Result<Size, ReadError> {
        self.number(|text| long_size(text, &DigitAllowance::default()))
    }

    pub(super) fn capacity(self) -> Result<Size, ReadError> {
        self.number(|text| checked_capacity(text, parse_long_size(text)))
    }

    pub(super) fn k(self) -> Result<usize, ReadError> {
        self.number(parse_k)
    }

    pub(super) fn count(self, what: &'static str) -> Result<Integer, ReadError> {
        self.number(|text| long_count(what, text, &DigitAllowance::default()))
    }

    pub(super) fn limit(self, what: &'static str) -> Result<NonZeroU64, ReadError> {
        let limit = self.count(what)?.to_u64().and_then(NonZeroU64::new);
        self.number(|text| limit.ok_or_else(|| bad_value(what, text, "from 1 to 2^64 - 1")))
    }
}

/// A number of a packing file. It may have any length, but an exponent counts against the allowance.
pub(super) fn long_size(text: &str, allowance: &DigitAllowance) -> Result<Size, Problem> {
    let size = parse_long_size(text).map_err(|cause| bad_size(text, cause))?;
    if text.contains(['e', 'E']) {
        allowance.take(size.as_rational(), 1)?;
    }
    Ok(size)
}

pub(super) fn long_count(what: &'static str, text: &str, allowance: &DigitAllowance) -> Result<Integer, Problem> {
    match long_size(text, allowance) {
        Ok(count) if count.is_whole() => Ok(count.as_rational().to_integer()),
        Err(Problem::TooManyDigits) => Err(Problem::TooManyDigits),
        _ => Err(bad_value(what, text, "a whole number")),
    }
}

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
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
                self.bins = map.next_value()?;
            } else if let Some(value) = map.next_value()? {
                self.values.insert(name, value);
            }
        }
        Ok(self)
    }
}
