//! Sizes separated by white space.

use rayon::prelude::*;
use splitpack_core::internal::{Column, unit_factor};
use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::{Size, SizeError};

use super::allowance::DigitAllowance;
use super::decode::{chunks, decode, estimated_lines};
use super::detect::has_spaced_thousands;
use super::number::{Plain, bad_size, parse_marked};
use super::{DecimalMark, Problem, ReadError};
use crate::escape::excerpt;

/// The sizes on one line of a stream, which is a list that arrives a line at a time.
///
/// # Errors
/// If any of them is not a size.
pub fn read_line_of_sizes(line: &[u8]) -> Result<Vec<Size>, Problem> {
    let text = decode(line).map_err(|error| error.problem)?.text;
    // A stream has no flag to settle what a separator means.
    if has_spaced_thousands(text.trim()) {
        return Err(bad_size(&text, SizeError::NotANumber));
    }
    let sizes = read(&text, None).map_err(|error| match error.problem {
        Problem::DecimalsOrThousands { value } => Problem::BadSize { value, cause: SizeError::NotANumber },
        problem => problem,
    })?;
    Ok((0..sizes.len()).filter_map(|index| sizes.get(index)).collect())
}

pub(super) fn read(text: &str, mark: Option<DecimalMark>) -> Result<Column, ReadError> {
    if text.len() >= 2 * MAX_ITEMS && has_too_many_numbers(text) {
        return Err(Problem::TooManyItems.into());
    }
    let (chunks, allowance) = (chunks(text), DigitAllowance::for_file(text.len()));
    let read_chunk = |(index, chunk): (usize, &str)| {
        // The first column takes in the others.
        let mut sizes = Column::with_capacity(estimated_lines(if index == 0 { text } else { chunk }));
        read_into(chunk, mark, &allowance, &mut sizes)
            .map(|()| sizes)
            .map_err(|Fault { place, problem }| ReadError::at(text, place, problem))
    };
    if let [only] = chunks[..] {
        return read_chunk((0, only));
    }
    let columns: Vec<_> = chunks.into_par_iter().enumerate().map(read_chunk).collect();
    let mut columns = columns.into_iter();
    let mut all = columns.next().transpose()?.unwrap_or_default();
    for column in columns {
        all.append(column?);
    }
    Ok(all)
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
    let count = |chunk: &str| -> usize {
        let mut pieces = chunk.split('#');
        let first = pieces.next();
        let after_comments = pieces.filter_map(|piece| piece.find(['\n', '\r']).map(|end| &piece[end..]));
        first.into_iter().chain(after_comments).map(|piece| starts(piece.as_bytes())).sum()
    };
    chunks(text).into_par_iter().map(count).sum::<usize>() > MAX_ITEMS
}

struct Fault<'a> {
    place: &'a str,
    problem: Problem,
}

fn read_into<'a>(
    text: &'a str,
    mark: Option<DecimalMark>,
    allowance: &DigitAllowance,
    sizes: &mut Column,
) -> Result<(), Fault<'a>> {
    let bytes = text.as_bytes();
    let is_space = |byte: &u8| matches!(byte, b' ' | b'\t'..=b'\r');
    let allows_points = mark != Some(DecimalMark::Comma);
    // Where the last size starts, if a unit may still follow it.
    let mut last_start = None;
    let mut at = 0;
    while at < bytes.len() {
        if let Some(plain) = Plain::at_start_of(&bytes[at..])
            && bytes.get(at + plain.len).is_none_or(is_space)
            && (allows_points || plain.decimals == 0)
        {
            plain.push_to(sizes);
            last_start = Some(at);
            at += plain.len + 1;
        } else if is_space(&bytes[at]) {
            at += 1;
        } else if bytes[at] == b'#' {
            at += memchr::memchr2(b'\n', b'\r', &bytes[at..]).unwrap_or(bytes.len() - at);
        } else {
            let end = at + bytes[at..].iter().take_while(|byte| !is_space(byte) && **byte != b'#').count();
            let word = text[at..end].trim_matches(|edge: char| edge.is_whitespace() || edge == '\u{feff}');
            let is_unit = word.starts_with(char::is_alphabetic) && (word.len() <= 3 || unit_factor(word).is_some());
            let with_unit =
                last_start.map(|start| &text[start..end]).filter(|both| is_unit && !both.contains(['\n', '\r']));
            if with_unit.is_some() {
                sizes.pop();
            }
            if !word.is_empty() {
                let place = with_unit.unwrap_or(word);
                let size =
                    parse_word(place, mark).and_then(|size| allowance.take(size.as_rational(), 1).map(|()| size));
                sizes.push(size.map_err(|problem| Fault { place, problem })?.as_rational());
                last_start = Some(at).filter(|_| !word.ends_with(char::is_alphabetic));
            }
            at = end;
        }
    }
    Ok(())
}

fn parse_word(word: &str, mark: Option<DecimalMark>) -> Result<Size, Problem> {
    let parse = |mark| parse_marked(word, mark);
    match mark {
        None if word.contains(',') && parse(DecimalMark::Point).or(parse(DecimalMark::Comma)).is_ok() => {
            Err(Problem::DecimalsOrThousands { value: excerpt(word) })
        }
        _ => parse(mark.unwrap_or(DecimalMark::Point)).map_err(|cause| bad_size(word, cause)),
    }
}
