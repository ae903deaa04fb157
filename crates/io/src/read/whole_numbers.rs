//! The numbers of a 3-Partition file.

use splitpack_core::Size;

use super::bytes::{content_lines, decode};
use super::number::bad_value;
use super::radix::words_in;
use super::{Problem, ReadError};

/// Reads whole numbers above 0, separated by white space, commas or semicolons, with `#` comments.
///
/// # Errors
/// On anything else, and on a number that seems to have a thousands separator.
pub fn read_whole_numbers(bytes: &[u8]) -> Result<Vec<u64>, ReadError> {
    let text = &*decode(bytes, None)?.text;
    let mut numbers = Vec::new();
    for line in content_lines(text).filter(|line| !line.starts_with("sep=")) {
        for (position, word) in words_in(line).enumerate() {
            let is_group_of_three = position > 0 && word.len() == 3 && word.starts_with('0');
            let is_half_quoted = word.starts_with('"') != word.ends_with('"');
            let number = if is_group_of_three || is_half_quoted {
                Err(bad_value("line", line, "numbers without thousands separators or leading zeros"))
            } else {
                parse(word.trim_matches('"'))
            };
            numbers.push(number.map_err(|problem| ReadError::at(text, word, problem))?);
        }
    }
    Ok(numbers)
}

fn parse(word: &str) -> Result<u64, Problem> {
    // `1.000` is more likely a thousand than 1.
    let is_unclear =
        word.ends_with(char::is_alphabetic) || word.split_once('.').is_some_and(|(_, rest)| rest.len() == 3);
    let size = word.parse::<Size>().ok().filter(|size| size.is_whole() && !size.is_zero() && !is_unclear);
    let size = size.ok_or_else(|| bad_value("number", word, "a whole number above 0"))?;
    size.as_rational().numer().to_u64().ok_or_else(|| bad_value("number", word, "below 2^64"))
}
