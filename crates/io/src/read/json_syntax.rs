//! What the two JSON readers share: limits, exact numbers and errors.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::de::StrRead;
use serde_json::value::RawValue;
use splitpack_core::limits::MAX_ITEMS;

use super::error::{MAX_DEPTH, line_at, offset_in};
use super::{Problem, ReadError};
use crate::escape::clipped;

/// Refuses deep nesting, and arrays of more than `max_len` values, before anything is built.
pub(super) fn check_limits(text: &str, max_len: Option<usize>) -> Result<(), ReadError> {
    let bytes = text.as_bytes();
    let max_len = max_len.filter(|_| bytes.len() > 2 * MAX_ITEMS);
    let mut commas = [0; MAX_DEPTH + 1];
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'"' => {
                while let Some(&inner) = bytes.get(at) {
                    at += 1 + usize::from(inner == b'\\');
                    if inner == b'"' {
                        break;
                    }
                }
            }
            b'[' | b'{' if depth == MAX_DEPTH => {
                return Err(ReadError::on_line(line_at(text, at), Problem::JsonTooDeep));
            }
            b'[' | b'{' => {
                depth += 1;
                commas[depth] = 0;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b',' => {
                commas[depth] += 1;
                if Some(commas[depth]) == max_len {
                    return Err(Problem::TooManyItems.into());
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// Parses `slice`, which is part or all of `text`.
pub(super) fn parse<'a, T: Deserialize<'a>>(text: &str, slice: &'a str) -> Result<T, ReadError> {
    parse_with(text, slice, |json| T::deserialize(json))
}

/// [`parse`], for a value that needs more than the text to be built.
pub(super) fn parse_with<'a, T>(
    text: &str,
    slice: &'a str,
    read: impl FnOnce(&mut serde_json::Deserializer<StrRead<'a>>) -> serde_json::Result<T>,
) -> Result<T, ReadError> {
    let mut json = serde_json::Deserializer::from_str(slice);
    let value = read(&mut json).and_then(|value| json.end().map(|()| value));
    value.map_err(|error| located(text, slice, &error))
}

pub(super) fn located(text: &str, slice: &str, error: &serde_json::Error) -> ReadError {
    let line = line_at(text, offset_in(text, slice)) + error.line().saturating_sub(1);
    if error.is_eof() {
        return ReadError::on_line(line, Problem::TruncatedJson);
    }
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = foreign_syntax(slice, error).unwrap_or_else(|| clipped(cause, 160));
    ReadError::on_line(line, Problem::BadJson { cause })
}

/// The cause, if the error is at something that other programs accept in JSON.
fn foreign_syntax(slice: &str, error: &serde_json::Error) -> Option<String> {
    let line = slice.split('\n').nth(error.line().checked_sub(1)?).filter(|_| error.is_syntax())?;
    // The parser stops at the first or the second letter.
    let is_at = |word: &&str| {
        [1, 2]
            .iter()
            .any(|&back| line.get(error.column().saturating_sub(back)..).is_some_and(|rest| rest.starts_with(word)))
    };
    if ["//", "/*", "#"].iter().any(is_at) {
        return Some("a comment is not allowed; remove it".to_owned());
    }
    let word = ["NaN", "nan", "Infinity", "inf"].into_iter().find(is_at)?;
    Some(format!("`{word}` is not allowed; write a number, or leave the entry out"))
}

/// The contents of a string, or any other value as it is written. So a number never passes through a float.
pub(super) fn scalar(value: &RawValue) -> Cow<'_, str> {
    let raw = value.get();
    match raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if !inner.contains('\\') => inner.into(),
        Some(_) => serde_json::from_str::<String>(raw).map_or(raw.into(), Cow::from),
        None => raw.into(),
    }
}
