//! Sizes such as `31 15/16`: a whole number and a proper fraction.

use std::borrow::Cow;

use splitpack_core::Size;
use splitpack_core::numbers::Number;

use super::error::offset_in;
use super::quantity::split_unit;
use super::{Note, ReadOptions, Separator};
use crate::escape::excerpt;
use crate::read::bytes::content_lines;

/// The value of `31 15/16` or `31-15/16`.
pub(super) fn parse_mixed(number: &str) -> Option<Size> {
    let (whole, fraction) = number.split_once(|next: char| next == '-' || next.is_whitespace())?;
    let (numerator, denominator) = fraction.trim_start().split_once('/')?;
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if ![whole, numerator, denominator].into_iter().all(is_digits) {
        return None;
    }
    let (whole, fraction) = (whole.parse::<Size>().ok()?, fraction.parse::<Size>().ok()?);
    let is_proper = !fraction.is_zero() && *fraction.as_rational() < 1;
    is_proper.then(|| whole.as_rational().plus(fraction.as_rational()).to_size(1))
}

/// Whether the text is a mixed number, with or without a unit.
pub(super) fn is_mixed(text: &str) -> bool {
    parse_mixed(split_unit(text).0).is_some()
}

/// A list in which each mixed number that is an entry by itself is one word. A list that holds nothing else stays as it
/// is, since `1 1/2` is also how two items are typed.
pub(super) fn joined_in_list<'a>(text: &'a str, options: &ReadOptions) -> (Cow<'a, str>, Option<Note>) {
    if options.separator == Some(Separator::Space) || !text.contains('/') {
        return (text.into(), None);
    }
    let Some(first) = mixed_entries(text).next() else { return (text.into(), None) };
    let value = excerpt(first);
    if content_lines(text).eq([first]) {
        return (text.into(), Some(Note::MixedNumberAsTwo { value }));
    }
    (joined(text).into(), Some(Note::MixedNumber { value }))
}

/// The text with a hyphen in each such entry.
pub(super) fn joined(text: &str) -> String {
    let (mut joined, mut copied) = (String::new(), 0);
    for entry in mixed_entries(text) {
        let (whole, rest) = entry.split_once(char::is_whitespace).unwrap_or_default();
        joined.extend([&text[copied..offset_in(text, entry)], whole, "-", rest.trim_start()]);
        copied = offset_in(text, entry) + entry.len();
    }
    joined + &text[copied..]
}

/// The mixed numbers with a space that stand alone between line ends, commas and semicolons.
fn mixed_entries(text: &str) -> impl Iterator<Item = &str> {
    let has_space = |entry: &&str| split_unit(entry).0.contains(char::is_whitespace);
    // In `1,5 1/2`, the comma may be inside a number.
    let starts_afresh = |entry: &&str| match text[..offset_in(text, entry)].strip_suffix(',') {
        Some(before) => before.trim_end_matches(|digit: char| digit.is_ascii_digit()).ends_with('/'),
        None => true,
    };
    let entries = content_lines(text).flat_map(|line| line.split([',', ';'])).map(str::trim);
    entries.filter(|entry| is_mixed(entry)).filter(has_space).filter(starts_afresh)
}
