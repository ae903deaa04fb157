//! Sizes such as `31 15/16` in a list, where a space also separates items.

use std::borrow::Cow;

use super::error::offset_in;
use super::quantity::{is_mixed, split_unit};
use super::{Note, ReadOptions, Separator};
use crate::escape::excerpt;
use crate::read::bytes::content_lines;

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
