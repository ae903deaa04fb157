//! The units in which the search counts sizes and costs.
//!
//! Where it can, that is the greatest common divisor, and nothing is lost. Floats with 17 digits have none that lets
//! their sum fit a machine integer, so they are rounded to a power of ten.

use splitpack_core::internal::{Number, common_divisor};
use splitpack_core::{Integer, Rational, Size};

/// Every sum that the search forms fits this many bits.
const MAX_BITS: u32 = 60;
/// A rounded sum gets fewer, which leaves room for a unit that must also divide a grain.
const ROUNDED_BITS: u32 = 52;

/// Which way to round what is no whole number of units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// Items shrink and bins grow. Every bound holds, but a packing may overfill a bin by a hair.
    ForBounds,
    /// Items grow and bins shrink. Every packing is valid, but a bound need not hold.
    ForPackings,
}

#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub(crate) size: Rational,
    /// Whether it divides every value.
    pub(crate) is_exact: bool,
}

impl Default for Unit {
    fn default() -> Self {
        Self { size: 1.into(), is_exact: true }
    }
}

impl Unit {
    /// The unit for values whose sums go up to `reach`. It divides all `grains`, and is `None` if that makes it too fine.
    pub(crate) fn of<'a>(
        values: impl Iterator<Item = &'a Size>,
        grains: impl Iterator<Item = &'a Size>,
        reach: &Rational,
    ) -> Option<Self> {
        let fits = |unit: &Rational| reach.ceil_div(unit).numer().significant_bits() <= MAX_BITS;
        let mut divisor = Rational::new();
        let mut values = values.cloned().peekable();
        // Many different denominators would make the divisor ever longer, so it is given up once it is too fine.
        while values.peek().is_some() && (divisor.is_zero() || fits(&divisor)) {
            divisor = common_divisor(values.by_ref().take(64).chain([divisor.to_size(1)]));
        }
        if divisor.is_zero() {
            return Some(Self::default());
        } else if fits(&divisor) {
            return Some(Self { size: divisor, is_exact: true });
        }
        let size = common_divisor(grains.cloned().chain([power_of_ten_above(&(reach.clone() >> ROUNDED_BITS))]));
        fits(&size).then_some(Self { size, is_exact: false })
    }

    pub(crate) fn count_down(&self, value: &Size) -> Integer {
        value.as_rational().floor_div(&self.size).to_integer()
    }

    pub(crate) fn count_up(&self, value: &Size) -> Integer {
        value.as_rational().ceil_div(&self.size).to_integer()
    }

    pub(crate) fn times(&self, count: impl Into<Integer>) -> Size {
        (self.size.clone() * count.into()).to_size(1)
    }
}

/// The least power of ten that is at least a positive value. Short decimals stay exact in such a unit.
fn power_of_ten_above(value: &Rational) -> Size {
    let mut power = Rational::from(1);
    while power >= *value {
        power /= 10_u32;
    }
    while power < *value {
        power *= 10_u32;
    }
    power.to_size(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit(values: &[&str], grains: &[&str]) -> Option<(String, bool)> {
        let sizes = |texts: &[&str]| texts.iter().map(|text| text.parse().unwrap()).collect::<Vec<Size>>();
        let unit = Unit::of(sizes(values).iter(), sizes(grains).iter(), &1000.into())?;
        Some((unit.size.to_string(), unit.is_exact))
    }

    #[test]
    fn only_values_that_are_too_fine_are_rounded_and_grains_never() {
        let float = "0.30000000000000004";
        assert_eq!(unit(&["0.25", "1/6"], &[]), Some(("1/12".into(), true)));
        assert_eq!(unit(&[float, "7"], &[]), Some(("1/1000000000000".into(), false)));
        assert_eq!(unit(&[float, "1/3"], &["1/3"]), Some(("1/3000000000000".into(), false)));
        assert_eq!(unit(&[float, "7"], &[float]), None);
    }
}
