//! Whether sizes without `0x` are decimal or hexadecimal. Linkers and `nm` pad theirs with zeros, and `0002E1` would
//! pass for 20.

use std::borrow::Cow;

use super::bytes::lines;
use super::{Note, Problem, Radix};
use crate::escape::excerpt;

/// How the sizes of one column or list are written.
#[derive(Clone, Default)]
pub(super) enum Digits {
    Decimal,
    Hexadecimal,
    /// The radix was not given, and this size has leading zeros.
    Padded(String),
    /// The radix was not given, and nothing among the first sizes speaks against decimal.
    #[default]
    Unstated,
}

impl Digits {
    pub(super) fn of<'a>(radix: Option<Radix>, mut first_sizes: impl Iterator<Item = &'a str>) -> Self {
        match radix {
            Some(Radix::Decimal) => Self::Decimal,
            Some(Radix::Hexadecimal) => Self::Hexadecimal,
            None => first_sizes.find(|size| is_padded(size)).map_or(Self::Unstated, |size| Self::Padded(excerpt(size))),
        }
    }

    pub(super) fn is_hexadecimal(&self) -> bool {
        matches!(self, Self::Hexadecimal)
    }

    /// A size as the parser takes it. One that can only be hexadecimal by its padding is refused.
    pub(super) fn spelt_out<'a>(&self, size: &'a str) -> Result<Cow<'a, str>, Problem> {
        let is_in_doubt = match self {
            Self::Hexadecimal => return Ok(with_prefix(size)),
            Self::Decimal => false,
            Self::Padded(_) => is_hexadecimal(size),
            Self::Unstated => is_padded(size),
        };
        if is_in_doubt && has_letter(size) {
            Err(Problem::MayBeHexadecimal { value: excerpt(size) })
        } else {
            Ok(size.into())
        }
    }

    pub(super) fn note(&self) -> Option<Note> {
        match self {
            Self::Padded(value) => Some(Note::PaddedDigits { value: value.clone() }),
            _ => None,
        }
    }
}

/// Whether the text consists of hexadecimal digits.
pub(super) fn is_hexadecimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// As `0040` or `002E`. `0B` is no bytes, and some programs print a float of 0 as `0e0`.
fn is_padded(text: &str) -> bool {
    text.starts_with('0') && text.len() >= 3 && is_hexadecimal(text) && !text.eq_ignore_ascii_case("0e0")
}

fn has_letter(text: &str) -> bool {
    text.contains(char::is_alphabetic)
}

/// Whether the text is a number that a linker may have printed, and no decimal one.
pub(super) fn is_padded_with_letter(text: &str) -> bool {
    is_padded(text) && has_letter(text)
}

pub(super) fn with_prefix(size: &str) -> Cow<'_, str> {
    let has_prefix = size.starts_with("0x") || size.starts_with("0X");
    if has_prefix || size.is_empty() { size.into() } else { format!("0x{size}").into() }
}

/// The words of a line in a list.
pub(super) fn words_in(line: &str) -> impl Iterator<Item = &str> {
    let content = line.split('#').next().unwrap_or(line);
    content.split(|next: char| next.is_whitespace() || ",;".contains(next)).filter(|word| !word.is_empty())
}

/// A list with `0x` before each word, and the same lines.
pub(super) fn list_with_prefixes(text: &str) -> String {
    let rewrite = |line: &str| {
        let end = &line[lines(line).next().unwrap_or_default().len()..];
        words_in(line).map(with_prefix).collect::<Vec<_>>().join(" ") + end
    };
    text.split_inclusive(['\n', '\r']).map(rewrite).collect()
}
