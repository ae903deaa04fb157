//! A growing list of exact values that stays on the narrowest number type.

use rug::{Integer, Rational};

use super::{Number, Width, gcd};
use crate::{Size, each_width};

/// Values of 0 or more, as multiples of `1 / scale`. The scale grows as values need it; when the values outgrow
/// `i128` they move to `rug`, each with its own denominator, and the scale is 1.
#[derive(Clone, Debug)]
pub struct Column {
    pub(super) values: Width<Vec<i64>, Vec<i128>, Vec<Rational>>,
    pub(super) scale: i128,
}

impl Default for Column {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl Column {
    /// An empty column with room for `len` narrow values.
    pub fn with_capacity(len: usize) -> Self {
        Self { values: Width::Narrow(Vec::with_capacity(len)), scale: 1 }
    }

    /// Takes values that count units of `1 / scale`.
    pub fn from_units<N: Number>(units: Vec<N>, scale: i128) -> Self {
        Self { values: N::wrap::<Vec<()>>(units), scale }
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        each_width!(&self.values, values => values.len())
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value at `index`.
    pub fn get(&self, index: usize) -> Option<Size> {
        each_width!(&self.values, values => values.get(index).map(|value| value.to_size(self.scale)))
    }

    /// The last value, if the values are on `rug`.
    pub fn last_on_rug(&self) -> Option<&Rational> {
        if let Width::Exact(values) = &self.values { values.last() } else { None }
    }

    /// The sum of the values.
    pub fn total(&self) -> Size {
        Size(self.total_units() / self.scale)
    }

    /// Adds `numerator / denominator`, without allocating if the scale already suits it.
    #[inline]
    pub fn push_ratio(&mut self, numerator: u64, denominator: u64) {
        if let (Width::Narrow(values), Ok(scale)) = (&mut self.values, u64::try_from(self.scale)) {
            let units = if scale == denominator {
                Some(numerator)
            } else {
                scale.is_multiple_of(denominator).then(|| numerator.checked_mul(scale / denominator)).flatten()
            };
            if let Some(units) = units.and_then(|units| i64::try_from(units).ok()) {
                return values.push(units);
            }
        }
        self.push_wide_ratio(numerator.into(), denominator.into());
    }

    /// Adds a value.
    pub fn push(&mut self, value: &Rational) {
        let ratio = value.numer().to_i128().zip(value.denom().to_i128());
        match (&self.values, ratio) {
            (Width::Narrow(_) | Width::Wide(_), Some((numerator, denominator))) => {
                self.push_wide_ratio(numerator, denominator);
            }
            _ => self.make_exact().push(value.clone()),
        }
    }

    /// Repeats each value as often as `counts` says.
    #[must_use]
    pub fn expanded(&self, counts: &[u32]) -> Self {
        fn expand<N: Number>(values: &[N], counts: &[u32]) -> Vec<N> {
            let mut all = Vec::with_capacity(counts.iter().map(|&count| count as usize).sum());
            values.iter().zip(counts).for_each(|(value, &count)| all.resize(all.len() + count as usize, value.clone()));
            all
        }
        each_width!(&self.values, values => Self::from_units(expand(values, counts), self.scale))
    }

    /// Puts the values of `other` after these.
    pub fn append(&mut self, mut other: Self) {
        self.admit(other.scale);
        other.admit(self.scale);
        loop {
            match (&mut self.values, &mut other.values) {
                (Width::Narrow(ours), Width::Narrow(theirs)) => return ours.append(theirs),
                (Width::Wide(ours), Width::Wide(theirs)) => return ours.append(theirs),
                (Width::Exact(ours), Width::Exact(theirs)) => return ours.append(theirs),
                (Width::Narrow(_), _) | (_, Width::Exact(_)) => self.widen(),
                _ => other.widen(),
            }
        }
    }

    /// Removes and returns the value at the end.
    pub fn pop(&mut self) -> Option<Size> {
        each_width!(&mut self.values, values => values.pop().map(|value| value.to_size(self.scale)))
    }

    pub(super) fn total_units(&self) -> Rational {
        match &self.values {
            Width::Narrow(values) => values.iter().map(|&value| i128::from(value)).sum::<i128>().into(),
            Width::Wide(values) => {
                // Neither half can overflow, in any list that fits in memory.
                let add =
                    |(high, low): (i128, u128), &value: &i128| (high + (value >> 64), low + u128::from(value as u64));
                let (high, low) = values.iter().fold((0, 0), add);
                ((Integer::from(high) << 64_u32) + low).into()
            }
            Width::Exact(values) => Rational::total(values.iter()),
        }
    }

    /// Moves to a number type of whose range so many units are at most half.
    pub(super) fn make_room_for(&mut self, units: &Rational) {
        if *units > i128::MAX / 2 {
            self.make_exact();
        } else if *units > i64::MAX / 2 && matches!(self.values, Width::Narrow(_)) {
            self.widen();
        }
    }

    /// Moves to the next wider number type.
    fn widen(&mut self) {
        if let Width::Narrow(values) = &self.values {
            self.values = Width::Wide(values.iter().map(|&value| value.into()).collect());
        } else {
            self.make_exact();
        }
    }

    pub(super) fn make_exact(&mut self) -> &mut Vec<Rational> {
        if !matches!(self.values, Width::Exact(_)) {
            let exact = (0..self.len()).filter_map(|index| self.get(index)).map(Rational::from).collect();
            *self = Self { values: Width::Exact(exact), scale: 1 };
        }
        let Width::Exact(values) = &mut self.values else { unreachable!("the values were just converted") };
        values
    }

    /// Makes the scale a multiple of `denominator`, or moves to `rug`. The scale at least doubles each time it
    /// changes, so the values are rewritten at most 127 times.
    pub(super) fn admit(&mut self, denominator: i128) {
        if self.scale % denominator == 0 || matches!(self.values, Width::Exact(_)) {
            return;
        }
        let factor = denominator / gcd(self.scale as u128, denominator as u128) as i128;
        let largest = each_width!(&self.values, values => values.iter().max().and_then(Number::to_machine));
        let largest = largest.unwrap_or(0).max(1).checked_mul(factor);
        let (Some(scale), Some(largest)) = (self.scale.checked_mul(factor), largest) else {
            self.make_exact();
            return;
        };
        if matches!(self.values, Width::Narrow(_)) && i64::try_from(largest).is_err() {
            self.widen();
        }
        match &mut self.values {
            Width::Narrow(values) => values.iter_mut().for_each(|value| *value *= factor as i64),
            Width::Wide(values) => values.iter_mut().for_each(|value| *value *= factor),
            Width::Exact(_) => {}
        }
        self.scale = scale;
    }

    fn push_wide_ratio(&mut self, numerator: i128, denominator: i128) {
        self.admit(denominator);
        let units = numerator.checked_mul(self.scale / denominator);
        loop {
            match (&mut self.values, units) {
                (Width::Narrow(values), Some(units)) if units <= i128::from(i64::MAX) => {
                    return values.push(units as i64);
                }
                (Width::Wide(values), Some(units)) => return values.push(units),
                (Width::Exact(values), _) => return values.push(Rational::from((numerator, denominator))),
                _ => self.widen(),
            }
        }
    }
}
