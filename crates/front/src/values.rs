//! The values that flags take.

use std::num::{IntErrorKind, NonZeroU64, NonZeroUsize};
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use splitpack_core::{BinSpec, Rational, Size};
use splitpack_io::{Kilo, Problem, Separator, read_quantity};
use splitpack_solver::Algorithm;

/// Offers a library's enum, which knows nothing of clap, by name.
pub fn choice<T: Copy + Send + Sync>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(|chosen| {
        choices.iter().find(|(name, _)| *name == chosen).map(|(_, value)| *value).ok_or("no such choice")
    })
}

/// The number of threads.
pub fn threads() -> impl TypedValueParser<Value = u16> {
    clap::value_parser!(u16).range(1..=1024)
}

pub(crate) fn parse_k(text: &str) -> Result<usize, &'static str> {
    match text.parse::<NonZeroUsize>() {
        _ if text == "unlimited" => Ok(BinSpec::UNLIMITED),
        Ok(k) => Ok(k.get()),
        // No instance has that many items, so any larger k gives the same packings.
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(BinSpec::UNLIMITED),
        Err(_) => Err("k must be a whole number, 1 or more, or unlimited"),
    }
}

pub(crate) fn parse_bins(text: &str) -> Result<NonZeroU64, &'static str> {
    text.parse().map_err(|_| "the number of bins must be a whole number from 1 to 2^64 - 1")
}

/// It stays text, since its value may hang on `--kilo` and on the file's units.
pub(crate) fn parse_positive_size(text: &str) -> Result<String, String> {
    match read_quantity(text, Some(Kilo::Decimal)) {
        Ok(quantity) if quantity.size.is_zero() => Err("it must be above 0".to_owned()),
        Ok(_) => Ok(text.to_owned()),
        Err(Problem::BadSize { cause, .. }) => Err(cause.to_string()),
        Err(problem) => Err(problem.to_string()),
    }
}

pub(crate) fn parse_separator(text: &str) -> Result<Separator, &'static str> {
    match (text, text.parse()) {
        ("space" | " ", _) => Ok(Separator::Space),
        ("tab" | "\\t", _) => Ok(Separator::Char('\t')),
        (_, Ok(mark)) if !matches!(mark, '"' | '\n' | '\r') => Ok(Separator::Char(mark)),
        _ => Err("it must be one character other than a quote, or tab or space"),
    }
}

pub(crate) fn parse_share(text: &str) -> Result<Rational, &'static str> {
    let number = text.strip_suffix('%').unwrap_or(text);
    let share = number.parse::<Size>().ok().filter(|_| !number.ends_with(char::is_alphabetic));
    let share = Rational::from(share.ok_or("it must be a number, 0 or more, such as 0.001, 1/35 or 2%")?);
    Ok(if number == text { share } else { share / 100_u32 })
}

pub(crate) fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("min", 60.0), ("h", 3600.0), ("", 1.0)];
    let in_seconds =
        |(unit, factor): (&str, f64)| Some(text.strip_suffix(unit)?.trim_end().parse::<f64>().ok()? * factor);
    let seconds = units.into_iter().find_map(in_seconds).filter(|seconds| *seconds >= 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("it must be a time of 0 or more: seconds, or such as 500ms, 2m or 1h")
}

pub(crate) fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    let offer = |algorithm: &Algorithm| {
        PossibleValue::new(algorithm.name()).help(match algorithm {
            Algorithm::Auto => "The best packing within the time limit, usually proven optimal",
            Algorithm::Exact => "A proven optimum, however long it takes",
            Algorithm::NextFit => "The quickest; keeps the items in their order",
            Algorithm::BestFit => "Places items in their order for good, with several bins open",
            Algorithm::SevenFifths => "The paper's quick algorithm for k = 2, within about 7/5 of the optimum",
            Algorithm::Absolute => "The same, within 10/7 of the optimum on every list",
            Algorithm::Window => "Quick for any k, and optimal when slots are plenty",
            _ => "",
        })
    };
    PossibleValuesParser::new(Algorithm::ALL.iter().map(offer)).try_map(|name| name.parse::<Algorithm>())
}
