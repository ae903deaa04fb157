//! An array of machine numbers, as another program holds it in memory.

use rayon::prelude::*;
use splitpack_core::limits::MAX_ITEMS;
use splitpack_core::numbers::Column;

use crate::escape::plural;
use crate::read::number::{Plain, parse_size};
use crate::read::{InstanceFile, Problem, ReadError};

/// Fewer numbers than this are not worth another thread.
const MIN_PIECE: usize = 1 << 14;
const BATCH: usize = 64;
/// A packed decimal with more places than any scale allows.
const UNFIT: i128 = u32::MAX as i128;

/// The type of the numbers in an array. Their bytes are in the machine's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberLayout {
    /// `i64`.
    I64,
    /// `f32`.
    F32,
    /// `f64`.
    F64,
}

/// Reads an array of sizes. A float stands for the shortest decimal that rounds to it, so its 0.1 is 1/10.
/// A whole `f32` stands for itself, since the shortest decimal for 2^27 is 2 more.
///
/// # Errors
/// If a number is negative or not finite, with its position from 1 as the line; or if the bytes end inside a number.
pub fn read_numbers(bytes: &[u8], layout: NumberLayout) -> Result<InstanceFile, ReadError> {
    let sizes = match layout {
        NumberLayout::I64 => integers(elements(bytes)?),
        NumberLayout::F32 => floats(elements(bytes)?, |bytes, buffers| write_f32(f32::from_ne_bytes(bytes), buffers)),
        NumberLayout::F64 => floats(elements(bytes)?, |bytes, buffers| buffers.float.format(f64::from_ne_bytes(bytes))),
    }?;
    let reading = format!("a list of {}", plural(sizes.len(), "size"));
    Ok(InstanceFile { sizes, reading, ..InstanceFile::default() })
}

fn elements<const LEN: usize>(bytes: &[u8]) -> Result<&[[u8; LEN]], Problem> {
    match bytes.as_chunks() {
        (_, [_, ..]) => Err(Problem::BadContainer { container: "array", cause: "it ends inside a number".to_owned() }),
        (elements, _) if elements.len() > MAX_ITEMS => Err(Problem::TooManyItems),
        (elements, _) => Ok(elements),
    }
}

fn integers(elements: &[[u8; 8]]) -> Result<Column, ReadError> {
    let values: Vec<i64> = elements.iter().copied().map(i64::from_ne_bytes).collect();
    match values.iter().any(|&value| value < 0) {
        true => parse_each(values.iter().map(i64::to_string)),
        false => Ok(Column::from_units(values, 1)),
    }
}

fn write_f32(value: f32, buffer: &mut Buffers) -> &str {
    match value.fract() == 0.0 && value >= 0.0 {
        true => buffer.whole.format(value as u128),
        false => buffer.float.format(value),
    }
}

#[derive(Default)]
struct Buffers {
    float: zmij::Buffer,
    whole: itoa::Buffer,
}

/// `write` spells an element.
fn floats<const LEN: usize>(
    elements: &[[u8; LEN]],
    write: impl Fn([u8; LEN], &mut Buffers) -> &str + Sync,
) -> Result<Column, ReadError> {
    let mut decimals = vec![0; elements.len()];
    let read_batch = |(decimals, elements): (&mut [i128], &[[u8; LEN]])| {
        // Reading a text back just after it is written would stall the processor.
        let mut buffers = [(); BATCH].map(|()| Buffers::default());
        let mut texts = [""; BATCH];
        for ((text, buffer), &bytes) in texts.iter_mut().zip(&mut buffers).zip(elements) {
            *text = write(bytes, buffer);
        }
        decimals.iter_mut().zip(texts).for_each(|(decimal, text)| *decimal = packed_decimal(text).unwrap_or(UNFIT));
    };
    decimals.par_chunks_mut(BATCH).zip(elements.par_chunks(BATCH)).with_min_len(MIN_PIECE / BATCH).for_each(read_batch);
    let texts = elements.iter().map(|&bytes| write(bytes, &mut Buffers::default()).to_owned());
    on_common_scale(decimals).map_or_else(|| parse_each(texts), Ok)
}

/// The general way, which also words the errors.
fn parse_each(texts: impl Iterator<Item = String>) -> Result<Column, ReadError> {
    let mut sizes = Column::default();
    for (index, text) in texts.enumerate() {
        sizes.push(parse_size(&text).map_err(|problem| ReadError::on_line(index + 1, problem))?.as_rational());
    }
    Ok(sizes)
}

/// The digits in the upper half and the number of places in the lower, so that the sizes can take over the memory.
fn packed_decimal(text: &str) -> Option<i128> {
    let text = text.strip_suffix(".0").unwrap_or(text);
    let plain = Plain::at_start_of(text.as_bytes()).or_else(|| with_leading_zeros(text))?;
    let more_places = if plain.len == text.len() { 0 } else { text[plain.len..].strip_prefix("e-")?.parse().ok()? };
    Some(i128::from(i64::try_from(plain.digits).ok()?) << 64 | (plain.decimals + more_places) as i128)
}

/// As `0.00012345678901234567`, which has too many places to be plain.
fn with_leading_zeros(text: &str) -> Option<Plain> {
    let places = text.strip_prefix("0.")?;
    let digits = Plain::whole_of(places.trim_start_matches('0'))?.digits;
    Some(Plain { digits, decimals: places.len(), len: text.len() })
}

/// `None` unless every value fits `i128` there.
fn on_common_scale(mut decimals: Vec<i128>) -> Option<Column> {
    let places = decimals.iter().map(|&decimal| decimal as u32).max().unwrap_or(0);
    let scale = 10_i128.checked_pow(places)?;
    let factors: Vec<u128> = (0..=places).map(|own| 10_u128.pow(places - own)).collect();
    let rescale = |decimal: &mut i128| {
        let units = factors[*decimal as u32 as usize].checked_mul(u128::from((*decimal >> 64) as u64))?;
        *decimal = units.try_into().ok()?;
        Some(*decimal)
    };
    let largest = decimals.iter_mut().try_fold(0, |largest, decimal| Some(rescale(decimal)?.max(largest)))?;
    Some(match i64::try_from(largest) {
        Ok(_) => Column::from_units(decimals.iter().map(|&units| units as i64).collect(), scale),
        Err(_) => Column::from_units(decimals, scale),
    })
}
