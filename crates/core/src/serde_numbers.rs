//! Numbers for serde. They are written as strings, so that no reader rounds them.

use std::fmt::Display;

use rug::{Integer, Rational};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Size;
use crate::size_syntax::parse_long_size;

impl Serialize for Size {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_number(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        size_from(&String::deserialize(deserializer)?)
    }
}

fn size_from<E: Error>(text: &str) -> Result<Size, E> {
    parse_long_size(text).map_err(|cause| E::custom(format_args!("bad number: {cause}")))
}

pub(crate) fn write_number<S: Serializer>(number: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(number)
}

pub(crate) fn read_count<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Integer, D::Error> {
    let size = Size::deserialize(deserializer)?;
    if size.is_whole() { Ok(size.0.into_numer_denom().0) } else { Err(D::Error::custom("a count must be whole")) }
}

pub(crate) fn read_signed<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rational, D::Error> {
    let text = String::deserialize(deserializer)?;
    match text.strip_prefix('-') {
        Some(magnitude) => size_from(magnitude).map(|size| -size.0),
        None => size_from(&text).map(|size| size.0),
    }
}
