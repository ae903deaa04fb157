//! Numbers in files: the plain ones quickly, and the others as people write them.

use splitpack_core::numbers::Column;
use splitpack_core::{Size, SizeError};

use super::inches::is_digit_or_fraction;
use super::{DecimalMark, Problem};
use crate::escape::excerpt;

/// The most digits that always fit `u64`.
const MAX_PLAIN_DIGITS: usize = 19;
const POWERS_OF_TEN: [u64; MAX_PLAIN_DIGITS + 1] = {
    let mut powers = [1; MAX_PLAIN_DIGITS + 1];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};
/// These separate thousands whatever the decimal mark is.
const NEUTRAL_SEPARATORS: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

/// Digits with an optional decimal point, short enough for machine integers.
pub(super) struct Plain {
    pub(super) digits: u64,
    pub(super) decimals: usize,
    /// Its length in bytes.
    pub(super) len: usize,
}

impl Plain {
    /// The plain number that `bytes` starts with.
    #[inline(always)]
    pub(super) fn at_start_of(bytes: &[u8]) -> Option<Self> {
        let mut digits = 0;
        let whole_len = append_digits(bytes, &mut digits);
        if bytes.get(whole_len) != Some(&b'.') {
            return (1..=MAX_PLAIN_DIGITS).contains(&whole_len).then_some(Self { digits, decimals: 0, len: whole_len });
        }
        let significant = if digits == 0 && whole_len == 1 { 0 } else { whole_len };
        let decimals = append_digits(&bytes[whole_len + 1..], &mut digits);
        let fits = decimals > 0 && significant + decimals <= MAX_PLAIN_DIGITS;
        fits.then_some(Self { digits, decimals, len: whole_len + 1 + decimals })
    }

    /// The plain number that is all of `text`.
    #[inline]
    pub(super) fn whole_of(text: &str) -> Option<Self> {
        Self::at_start_of(text.as_bytes()).filter(|plain| plain.len == text.len())
    }

    #[inline]
    pub(super) fn push_to(&self, column: &mut Column) {
        column.push_ratio(self.digits, POWERS_OF_TEN[self.decimals]);
    }
}

/// Reads digits on to `value`, wrapping if there are too many, and returns how many there were.
#[inline(always)]
fn append_digits(bytes: &[u8], value: &mut u64) -> usize {
    const EACH_BYTE: u64 = u64::MAX / 255;
    let mut len = 0;
    // Eight bytes at a time, with no branch on where among them the number ends.
    while let Some(word) = bytes.get(len..).and_then(<[u8]>::first_chunk) {
        let digits = u64::from_le_bytes(*word) ^ (u64::from(b'0') * EACH_BYTE);
        let others = (digits | digits.wrapping_add(0x76 * EACH_BYTE)) & (0x80 * EACH_BYTE);
        let count = others.trailing_zeros() as usize / 8;
        let mut sum = digits.unbounded_shl(64 - 8 * count as u32);
        sum = (sum * 10 + (sum >> 8)) & 0x00ff_00ff_00ff_00ff;
        sum = (sum.wrapping_mul(100) + (sum >> 16)) & 0x0000_ffff_0000_ffff;
        sum = (sum.wrapping_mul(10_000) + (sum >> 32)) & 0xffff_ffff;
        *value = value.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(sum);
        len += count;
        if count < 8 {
            return len;
        }
    }
    while let Some(digit) = bytes.get(len).filter(|byte| byte.is_ascii_digit()) {
        *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        len += 1;
    }
    len
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether there are three cells or more, and they are 0, 1, 2 or 1, 2, 3, and so on.
pub(super) fn counts_up<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    cells.clone().count() >= 3
        && [0, 1].into_iter().any(|first| cells.clone().zip(first..).all(|(cell, number)| cell.parse() == Ok(number)))
}

/// Whether the text is meant as a number, though perhaps a bad one.
pub(super) fn looks_numeric(text: &str) -> bool {
    let text = text.trim().trim_start_matches(['+', '-', '\u{2212}', '.', ',']);
    let first_word = text.split_whitespace().next().unwrap_or_default().to_ascii_lowercase();
    text.starts_with(is_digit_or_fraction) || matches!(first_word.as_str(), "nan" | "inf" | "infinity")
}

/// Parses a size in the syntax of [`Size`].
pub(super) fn parse_size(text: &str) -> Result<Size, Problem> {
    text.parse().map_err(|cause| bad_size(text, cause))
}

pub(super) fn bad_size(text: &str, cause: SizeError) -> Problem {
    Problem::BadSize { value: excerpt(text), cause }
}

/// Parses a size that may have thousands separators.
pub(super) fn parse_marked(text: &str, mark: DecimalMark) -> Result<Size, SizeError> {
    let (decimal, thousands) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let text = text.trim();
    let is_separator = |character: char| character == thousands || NEUTRAL_SEPARATORS.contains(&character);
    let unsigned = text.trim_start_matches(['+', '-', '\u{2212}']);
    let whole_len = unsigned.find(|next: char| !next.is_ascii_digit() && !is_separator(next)).unwrap_or(unsigned.len());
    let whole = unsigned[..whole_len].trim_end();
    let (sign, tail) = (&text[..text.len() - unsigned.len()], &unsigned[whole.len()..]);

    let mut groups = whole.split(is_separator);
    let is_lead = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0');
    let is_grouped = groups.next().is_some_and(is_lead) && groups.all(|group| group.len() == 3);
    if (whole.contains(is_separator) && !is_grouped) || tail.contains(thousands) {
        return Err(SizeError::NotANumber);
    }
    [sign, &whole.replace(is_separator, ""), &tail.replace(decimal, ".")].concat().parse()
}

/// As in `1 024`. Without the leading zero, this is just a list.
pub(super) fn has_spaced_thousands(line: &str) -> bool {
    let groups: Vec<&str> = line.split(' ').collect();
    groups.iter().copied().all(is_digits)
        && groups[0].len() <= 3
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && groups[1..].iter().any(|group| group.starts_with('0'))
}

/// A whole number of 0 or more, in any syntax of a size. One beyond `u64` saturates.
pub(super) fn whole_number(size: Result<Size, SizeError>) -> Option<u64> {
    let size = size.ok().filter(Size::is_whole)?;
    Some(size.as_rational().numer().to_u64().unwrap_or(u64::MAX))
}

pub(super) fn bad_value(what: &'static str, text: &str, expected: &'static str) -> Problem {
    Problem::BadValue { what, value: excerpt(text), expected }
}

pub(super) fn bad_count(text: &str) -> Problem {
    bad_value("count", text, "a whole number, 0 or more")
}

pub(super) fn checked_capacity(text: &str, parsed: Result<Size, SizeError>) -> Result<Size, Problem> {
    parsed.ok().filter(|size| !size.is_zero()).ok_or_else(|| bad_value("capacity", text, "a size above 0"))
}

pub(super) fn parse_k(text: &str) -> Result<usize, Problem> {
    if text.eq_ignore_ascii_case("unlimited") {
        return Ok(usize::MAX);
    }
    let k = whole_number(text.parse()).filter(|&k| k > 0).map(|k| usize::try_from(k).unwrap_or(usize::MAX));
    k.ok_or_else(|| bad_value("k", text, "a whole number, 1 or more"))
}
