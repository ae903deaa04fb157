//! The values of flags that take one of several names.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use splitpack::Algorithm;
use splitpack::internal::OnlineAlgorithm;
use splitpack::internal::values::{Choices, parse_choice};

/// Offers a library's enum, which knows nothing of clap, by name.
pub(crate) fn choice<T: Copy + Send + Sync>(choices: Choices<T>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(|name| parse_choice(choices, &name))
}

pub(crate) fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    let offer = |algorithm: &Algorithm| {
        PossibleValue::new(algorithm.name()).help(match algorithm {
            Algorithm::Auto => "The best packing within the time limit, usually proven optimal",
            Algorithm::Exact => "A proven optimum, however long it takes",
            Algorithm::NextFit => "The quickest; keeps the items in their order",
            Algorithm::BestFit => "Places items in their order for good, with several bins open",
            Algorithm::FiveFourths => "Our quick algorithm for k = 2, within 5/4 of the optimum, rounded up",
            Algorithm::SevenFifths => "The paper's quick algorithm for k = 2, within about 7/5 of the optimum",
            Algorithm::Absolute => "The same, within 10/7 of the optimum on every list",
            Algorithm::Window => "Quick for any k, and optimal when slots are plenty",
            _ => "",
        })
    };
    PossibleValuesParser::new(Algorithm::ALL.iter().map(offer)).try_map(|name| name.parse::<Algorithm>())
}

pub(crate) fn online_algorithm() -> impl TypedValueParser<Value = OnlineAlgorithm> {
    let offers = [
        PossibleValue::new("next-fit").help("Keeps one bin open, in constant memory"),
        PossibleValue::new("best-fit").help("Keeps several bins open, and needs fewer"),
    ];
    PossibleValuesParser::new(offers).try_map(|name| parse_choice(OnlineAlgorithm::NAMES, &name))
}
