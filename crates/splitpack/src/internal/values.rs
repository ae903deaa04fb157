//! The values that options take, from the text that a user writes for them. An error says what the value must be.
#![allow(missing_docs, reason = "each item is named after its option")]

use std::num::{IntErrorKind, NonZeroU16, NonZeroU64, NonZeroUsize};
use std::time::Duration;

use splitpack_core::{BinSpec, Rational, Size};
use splitpack_io::{DecimalMark, HiddenRows, InputFormat, Kilo, Radix, Separator, TotalRow};

use crate::Amount;

/// The values of an option, each with its name.
pub type Choices<T> = &'static [(&'static str, T)];

pub const ANSWERS: Choices<bool> = &[("yes", true), ("no", false)];
pub const KILOS: Choices<Kilo> = &[("1000", Kilo::Decimal), ("1024", Kilo::Binary)];
pub const DECIMAL_MARKS: Choices<DecimalMark> = &[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)];
pub const RADIXES: Choices<Radix> = &[("10", Radix::Decimal), ("16", Radix::Hexadecimal)];
pub const TOTAL_ROWS: Choices<TotalRow> = &[("skip", TotalRow::Skip), ("keep", TotalRow::Keep)];
pub const HIDDEN_ROWS: Choices<HiddenRows> = &[("skip", HiddenRows::Skip), ("keep", HiddenRows::Keep)];
pub const INPUT_FORMATS: Choices<InputFormat> = &[
    ("auto", InputFormat::Auto),
    ("list", InputFormat::List),
    ("csv", InputFormat::Csv),
    ("json", InputFormat::Json),
    ("bpp", InputFormat::Bpp),
    ("csp", InputFormat::Csp),
];

const MAX_THREADS: u16 = 1024;

pub fn parse_choice<T: Copy>(choices: &[(&str, T)], text: &str) -> Result<T, String> {
    let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
    let chosen = choices.iter().find(|(name, _)| *name == text);
    chosen.map(|(_, value)| *value).ok_or_else(|| format!("possible values: {}", names()))
}

pub fn parse_threads(text: &str) -> Result<u16, String> {
    match text.parse().map(NonZeroU16::get) {
        Ok(threads @ ..=MAX_THREADS) => Ok(threads),
        _ => Err(format!("it must be a whole number from 1 to {MAX_THREADS}")),
    }
}

pub fn parse_k(text: &str) -> Result<usize, &'static str> {
    match text.parse::<NonZeroUsize>() {
        _ if text == "unlimited" => Ok(BinSpec::UNLIMITED),
        Ok(k) => Ok(k.get()),
        // No instance has that many items, so any larger k gives the same packings.
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(BinSpec::UNLIMITED),
        Err(_) => Err("k must be a whole number, 1 or more, or unlimited"),
    }
}

pub fn parse_max_pieces(text: &str) -> Result<NonZeroU64, &'static str> {
    match text {
        "unlimited" => Ok(NonZeroU64::MAX),
        _ => text.parse().map_err(|_| "it must be a whole number from 1 to 2^64 - 1, or unlimited"),
    }
}

pub fn parse_stock_count(text: &str) -> Result<u64, &'static str> {
    match text {
        "unlimited" => Ok(u64::MAX),
        _ => text.parse().map_err(|_| "it must be a whole number from 0 to 2^64 - 1, or unlimited"),
    }
}

pub fn parse_resource(text: &str) -> Result<(String, Option<Amount>), String> {
    let (name, limit) = text.rsplit_once('=').map_or((text, None), |(name, limit)| (name, Some(limit.trim())));
    if name.trim().is_empty() {
        return Err("it must name a column, as in cpu=4".to_owned());
    }
    let limit = limit.map(Amount::parse_loss).transpose().map_err(|cause| format!("bad limit: {cause}"))?;
    Ok((name.trim().to_owned(), limit))
}

pub fn parse_bins(text: &str) -> Result<NonZeroU64, &'static str> {
    text.parse().map_err(|_| "the number of bins must be a whole number from 1 to 2^64 - 1")
}

pub fn parse_separator(text: &str) -> Result<Separator, &'static str> {
    match (text, text.parse()) {
        ("space" | " ", _) => Ok(Separator::Space),
        ("tab" | "\\t", _) => Ok(Separator::Char('\t')),
        (_, Ok(mark)) if !matches!(mark, '"' | '\n' | '\r') => Ok(Separator::Char(mark)),
        _ => Err("it must be one character other than a quote, or tab or space"),
    }
}

pub fn parse_share(text: &str) -> Result<Rational, &'static str> {
    let number = text.strip_suffix('%').unwrap_or(text);
    let share = number.parse::<Size>().ok().filter(|_| !number.ends_with(char::is_alphabetic));
    let share = Rational::from(share.ok_or("it must be a number, 0 or more, such as 0.001, 1/35 or 2%")?);
    Ok(if number == text { share } else { share / 100_u32 })
}

pub fn parse_max_fill(text: &str) -> Result<Size, &'static str> {
    let share =
        parse_share(text).ok().filter(|share| *share > 0 && *share <= 1).and_then(|share| share.try_into().ok());
    share.ok_or("it must be above 0 and at most 1, such as 0.8 or 80%")
}

pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0), ("", 1.0)];
    let in_seconds =
        |(unit, factor): (&str, f64)| Some(text.strip_suffix(unit)?.trim_end().parse::<f64>().ok()? * factor);
    let seconds = units.into_iter().find_map(in_seconds).filter(|seconds| *seconds >= 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("it must be a time of 0 or more: seconds, or such as 500ms, 2m or 1h")
}
