//! Sizes such as `31 15/16` and `3 ft 4 in` in a list, where a space also separates items.

use std::borrow::Cow;

use super::error::{offset_in, span};
use super::inches::{has_wide_gap, parse_vulgar};
use super::quantity::{is_feet_and_inches, is_mixed, split_unit};
use super::{Note, Problem, ReadError, ReadOptions, Separator};
use crate::escape::excerpt;
use crate::read::bytes::content_lines;

/// Stands for a space inside one size, until the list has been split into words.
pub(super) const WORD_JOINER: char = '\u{2060}';
/// As in `3 ft 4 in`. A longer size starts with a shorter one.
const MAX_WORDS_IN_A_SIZE: usize = 4;

/// A list in which each size with spaces that is an entry by itself is one word. A list that holds nothing but `1 1/2`
/// stays as it is, since that is also how two items are typed.
pub(super) fn joined_in_list<'a>(
    text: &'a str,
    options: &ReadOptions,
) -> Result<(Cow<'a, str>, Option<Note>), ReadError> {
    if options.separator == Some(Separator::Space) || !may_have_such_sizes(text) {
        return Ok((text.into(), None));
    }
    let could_be_two = |entry: &&str| entry.contains('/') && is_mixed(entry) && split_unit(entry).1.is_empty();
    Ok(match entries(text).filter(|entry| is_one_size(text, entry)).find(could_be_two) {
        Some(only) if content_lines(text).eq([only]) => {
            (text.into(), Some(Note::MixedNumberAsTwo { value: excerpt(only) }))
        }
        first => (joined(text)?.into(), first.map(|first| Note::MixedNumber { value: excerpt(first) })),
    })
}

/// A quick look for a slash, a sign for feet, or the first byte of a fraction or a curled mark in UTF-8.
fn may_have_such_sizes(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr3(b'/', b'\'', b'f', bytes).or_else(|| memchr::memchr3(b'F', 0xc2, 0xe2, bytes)).is_some()
}

/// The text with a [`WORD_JOINER`] for the spaces in each such entry.
pub(super) fn joined(text: &str) -> Result<String, ReadError> {
    let (mut joined, mut copied) = (String::new(), 0);
    for entry in entries(text) {
        if is_one_size(text, entry) {
            joined += &text[copied..offset_in(text, entry)];
            joined += &entry.split_whitespace().collect::<Vec<_>>().join(&WORD_JOINER.to_string());
            copied = offset_in(text, entry) + entry.len();
        } else if let Some(value) = first_in_doubt(entry) {
            return Err(ReadError::at(text, entry, Problem::OneSizeOrTwo { value }));
        }
    }
    Ok(joined + &text[copied..])
}

/// What stands between line ends, commas and semicolons, if it has a space in it.
fn entries(text: &str) -> impl Iterator<Item = &str> {
    let all = content_lines(text).flat_map(|line| line.split([',', ';'])).map(str::trim);
    all.filter(|entry| entry.contains(char::is_whitespace))
}

fn is_one_size(text: &str, entry: &str) -> bool {
    // In `1,5 1/2`, the comma may be inside a number.
    let starts_afresh = text[..offset_in(text, entry)].strip_suffix(',').is_none_or(|before| {
        let before_digits = before.trim_end_matches(|digit: char| digit.is_ascii_digit());
        before_digits.len() == before.len() || before_digits.ends_with('/')
    });
    starts_afresh && (is_mixed(entry) || (is_feet_and_inches(entry) && !has_wide_gap(entry)))
}

/// The first words, among several sizes, that could be one size or two.
fn first_in_doubt(entry: &str) -> Option<String> {
    let words: Vec<&str> = entry.split_whitespace().collect();
    let windows = (2..=MAX_WORDS_IN_A_SIZE).flat_map(|len| words.windows(len));
    let is_in_doubt = |span: &&str| match split_unit(span) {
        (number, "") => parse_vulgar(number).is_some(),
        _ => is_feet_and_inches(span),
    };
    windows.map(|words| span(entry, words[0], words[words.len() - 1])).find(is_in_doubt).map(excerpt)
}
