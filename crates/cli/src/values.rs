//! The values of flags that take one of several names.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use splitpack::internal::OnlineAlgorithm;
use splitpack::internal::values::{Choices, parse_choice};

/// Offers a library's enum, which knows nothing of clap, by name.
pub(crate) fn choice<T: Copy + Send + Sync>(choices: Choices<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(|name| parse_choice(choices, &name))
}

pub(crate) fn online_algorithm() -> impl TypedValueParser<Value = OnlineAlgorithm> {
    let offers = [
        PossibleValue::new("next-fit").help("Keeps one bin open, in constant memory"),
        PossibleValue::new("best-fit").help("Keeps several bins open, and needs fewer"),
    ];
    PossibleValuesParser::new(offers).try_map(|name| parse_choice(OnlineAlgorithm::NAMES, &name))
}
