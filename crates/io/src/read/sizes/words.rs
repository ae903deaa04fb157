//! The sizes in a list: words separated by white space, commas or semicolons.

use splitpack_core::SizeError;
use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::numbers::Column;

use crate::escape::excerpt;
use crate::read::allowance::DigitAllowance;
use crate::read::bytes::{estimated_lines, in_pieces, lines};
use crate::read::inches::is_digit_or_fraction;
use crate::read::mixed_numbers::WORD_JOINER;
use crate::read::number::{Plain, bad_size};
use crate::read::quantity::{is_quantity, parse_quantity, split_unit};
use crate::read::radix::{Digits, words_in};
use crate::read::rows::SAMPLE_ROWS;
use crate::read::shared_unit::SharedUnit;
use crate::read::{DecimalMark, InputFormat, Problem, ReadError, ReadOptions, Separator};
use crate::unit::Kind;

pub(super) fn read_words(text: &str, options: &ReadOptions) -> Result<(Column, SharedUnit), ReadError> {
    if text.len() >= 2 * MAX_ITEMS && has_too_many_numbers(text) {
        return Err(Problem::TooManyItems.into());
    }
    let digits = &digits_of_list(text, options);
    let read = |piece: &str, num_lines, allowance: &DigitAllowance, takes_shortcut| {
        let (sizes, units) = (Column::with_capacity(num_lines), SharedUnit::default());
        let mut reader = WordReader { options, digits, allowance, takes_shortcut, sizes, units };
        reader.read(piece).map_err(|(place, problem)| ReadError::at(text, place, problem))?;
        Ok::<_, ReadError>((reader.sizes, reader.units))
    };
    let allowance = DigitAllowance::for_file(text.len());
    let pieces = in_pieces(text, |piece, num_lines| read(piece, num_lines, &allowance, true));
    if pieces.iter().flatten().any(|(_, units)| needs_every_word(units)) {
        return read(text, estimated_lines(text), &DigitAllowance::for_file(text.len()), false);
    }
    let mut pieces = pieces.into_iter();
    let (mut all, mut all_units) = pieces.next().transpose()?.unwrap_or_default();
    for piece in pieces {
        let (sizes, units) = piece?;
        all.append(sizes);
        all_units.merge(units)?;
    }
    Ok((all, all_units))
}

pub(super) fn digits_of_list(text: &str, options: &ReadOptions) -> Digits {
    Digits::of(options.radix, lines(text).flat_map(words_in).take(SAMPLE_ROWS))
}

/// Plain numbers go with bytes alone, and the shortcut for them does not look.
fn needs_every_word(units: &SharedUnit) -> bool {
    units.unit().is_some_and(|unit| unit.kind != Kind::Bytes)
}

/// Counts without parsing, so that the refusal takes no memory.
fn has_too_many_numbers(text: &str) -> bool {
    let starts = |bytes: &[u8]| {
        let is_start = |(&before, &byte): (&u8, &u8)| u32::from((before <= b' ') & (byte > b' ') & (byte < b'A'));
        let first = usize::from(bytes.first().is_some_and(u8::is_ascii_digit));
        let blocks =
            bytes.chunks(1 << 30).map(|block| block.iter().zip(&block[1..]).map(is_start).sum::<u32>() as usize);
        first + blocks.sum::<usize>()
    };
    let count = |chunk: &str, _| -> usize {
        let mut pieces = chunk.split('#');
        let first = pieces.next();
        let after_comments = pieces.filter_map(|piece| piece.find(['\n', '\r']).map(|end| &piece[end..]));
        first.into_iter().chain(after_comments).map(|piece| starts(piece.as_bytes())).sum()
    };
    in_pieces(text, count).into_iter().sum::<usize>() > MAX_ITEMS
}

struct WordReader<'a> {
    options: &'a ReadOptions,
    digits: &'a Digits,
    allowance: &'a DigitAllowance,
    takes_shortcut: bool,
    sizes: Column,
    units: SharedUnit,
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether a unit could start here.
fn starts_with_unit(text: &str) -> bool {
    text.starts_with(|first: char| {
        first.is_ascii_alphabetic() || first == '%' || !(first.is_ascii() || is_digit_or_fraction(first))
    })
}

impl WordReader<'_> {
    /// Stops early once the shortcut has met a unit that it cannot serve.
    fn read<'t>(&mut self, text: &'t str) -> Result<(), (&'t str, Problem)> {
        let bytes = text.as_bytes();
        let allows_points = self.options.decimal_mark != Some(DecimalMark::Comma);
        let word_end =
            |from: usize| from + bytes[from..].iter().take_while(|byte| !is_space(byte) && **byte != b'#').count();
        // Where the shortcut's last number starts, if nothing has been read since.
        let mut last_plain = None;
        let mut at = 0;
        while at < bytes.len() {
            if let Some(plain) = Plain::at_start_of(&bytes[at..])
                && bytes.get(at + plain.len).is_none_or(is_space)
                && (allows_points || plain.decimals == 0)
                && self.takes_shortcut
            {
                plain.push_to(&mut self.sizes);
                last_plain = Some(at);
                at += plain.len + 1;
            } else if is_space(&bytes[at]) {
                at += 1;
            } else if bytes[at] == b'#' {
                at += memchr::memchr2(b'\n', b'\r', &bytes[at..]).unwrap_or(bytes.len() - at);
            } else {
                let is_before_unit =
                    |&start: &usize| starts_with_unit(&text[at..]) && !text[start..at].contains(['\n', '\r']);
                if let Some(start) = last_plain.take().filter(is_before_unit) {
                    self.sizes.pop();
                    at = start;
                }
                let mut end = word_end(at);
                let next = end + bytes[end..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
                if text[..end].ends_with(is_digit_or_fraction) && text.get(next..).is_some_and(starts_with_unit) {
                    end = word_end(next);
                }
                let word = text[at..end].trim_matches(|edge: char| edge.is_whitespace() || edge == '\u{feff}');
                self.read_word(word).map_err(|problem| (word, problem))?;
                if self.takes_shortcut && needs_every_word(&self.units) {
                    break;
                }
                at = end;
            }
        }
        Ok(())
    }

    fn read_word(&mut self, word: &str) -> Result<(), Problem> {
        let ReadOptions { decimal_mark, separator, format, .. } = *self.options;
        let is_separator = |next: char| next == ';' || separator == Some(Separator::Char(next));
        for word in word.split(is_separator).map(|word| word.trim_matches(',')).filter(|word| !word.is_empty()) {
            let num_commas = word.matches(',').count();
            if num_commas == 0 || decimal_mark.is_some() {
                self.push(word)?;
            } else if !is_quantity(word) || (format == InputFormat::List && num_commas > 1 && !word.contains(",0")) {
                // In `1,024,5` the comma is no more a separator than it is anything else.
                let has_group =
                    word.split(',').any(|piece| piece.len() == 3 && piece.starts_with('0') && !piece.contains('.'));
                if has_group {
                    return Err(bad_size(word, SizeError::NotANumber));
                }
                word.split(',').try_for_each(|piece| self.push(piece))?;
            } else if split_unit(word).1.is_empty() {
                return Err(Problem::OneSizeOrList { value: excerpt(word) });
            } else {
                return Err(Problem::DecimalsOrThousands { value: excerpt(word) });
            }
        }
        Ok(())
    }

    fn push(&mut self, word: &str) -> Result<(), Problem> {
        let word = if word.is_ascii() { word } else { &word.replace(WORD_JOINER, " ") };
        let word = &*self.digits.spelt_out(word)?;
        let quantity =
            parse_quantity(word, self.options.decimal_mark.unwrap_or(DecimalMark::Point), self.options.kilo)?;
        let size = self.units.size_of(word, quantity)?;
        self.allowance.take(size.as_rational(), 1)?;
        self.sizes.push(size.as_rational());
        Ok(())
    }
}
