//! Sizes as a workshop writes them: mixed numbers, and feet with inches.

use splitpack_core::numbers::Number;
use splitpack_core::{Rational, Size};

pub(crate) const INCHES_IN_A_FOOT: u32 = 12;

/// How the sizes of a file are written, and so how its results are shown. Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum SizeNotation {
    /// As in `31.9375`.
    #[default]
    Decimal,
    /// As in `31 15/16`.
    Mixed,
    /// As in `2' 7 15/16"`.
    FeetAndInches,
}

impl SizeNotation {
    /// What a packing file calls each but the default.
    pub(crate) const NAMES: [(&str, Self); 2] = [("mixed", Self::Mixed), ("feet-and-inches", Self::FeetAndInches)];
}

/// A whole number and a proper fraction. Tenths and the like stay decimals, since no rule is marked in those fractions.
pub(crate) fn mixed_number(value: &Rational) -> String {
    let decimal = value.to_size(1).to_decimal_or_fraction();
    let (fraction, whole) = value.clone().fract_floor(Default::default());
    match (whole.is_zero(), fraction.is_zero()) {
        _ if !value.denom().is_power_of_two() && decimal.contains('.') => decimal,
        (_, true) => whole.to_string(),
        (true, false) => fraction.to_string(),
        (false, false) => format!("{whole} {fraction}"),
    }
}

/// As in `2' 7 15/16"` with marks, and `2 ft 7 15/16 in` without.
pub(crate) fn feet_and_inches(inches: &Size, has_marks: bool) -> String {
    let (foot_sign, inch_sign) = if has_marks { ("'", "\"") } else { (" ft", " in") };
    let feet = inches.as_rational().floor_div(&INCHES_IN_A_FOOT.into());
    let rest = inches.as_rational().clone() - feet.clone() * INCHES_IN_A_FOOT;
    match (feet.is_zero(), rest.is_zero()) {
        (true, _) => format!("{}{inch_sign}", mixed_number(&rest)),
        (false, true) => format!("{feet}{foot_sign}"),
        (false, false) => format!("{feet}{foot_sign} {}{inch_sign}", mixed_number(&rest)),
    }
}
