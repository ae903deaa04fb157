//! Dual values in the form that pricing needs.
//!
//! A price `p` has *weight* `1 - (k - 1)p`, and a size `s` has *surplus* `C - (k - 1)s`. Prices are sound when every
//! weight is at least `slope * surplus / C`, and every group that uses all its slots weighs 1 or more.

use splitpack_core::{Price, Rational};
use splitpack_offline::internal::Grid;

use crate::internal::Rounded;
use crate::master::Pattern;

/// Weights in floating point, as the LP gives them.
#[derive(Clone, Debug)]
pub(crate) struct Duals {
    pub(crate) slope: f64,
    pub(crate) weights: Vec<f64>,
}

/// Weights as whole numbers, in units of `1 / one`. They are exactly on or above the line.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    pub(crate) one: i64,
    pub(crate) slope: i64,
    pub(crate) weights: Vec<i64>,
}

impl Duals {
    /// The prices that give the volume bound. They are always sound.
    pub(crate) fn of_volume(rounded: &Rounded) -> Self {
        let weight = |class| rounded.surplus(class) as f64 / rounded.capacity as f64;
        Self { slope: 1.0, weights: (0..rounded.len()).map(weight).collect() }
    }

    /// The point that is `share` of the way to `other`.
    pub(crate) fn towards(&self, other: &Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + share * (to - from);
        let weights = self.weights.iter().zip(&other.weights).map(|(&from, &to)| mix(from, to)).collect();
        Self { slope: mix(self.slope, other.slope), weights }
    }

    pub(crate) fn weight_of(&self, pattern: &Pattern) -> f64 {
        pattern.classes.iter().map(|&class| self.weights[class as usize]).sum()
    }

    /// The sum of the prices.
    pub(crate) fn value(&self, demands: &[u32], k: usize) -> f64 {
        let sum: f64 =
            self.weights.iter().zip(demands).map(|(weight, &demand)| (1.0 - weight) * f64::from(demand)).sum();
        sum / (k - 1) as f64
    }

    /// Rounds up to multiples of `1 / one`, or of something coarser if sums could overflow.
    pub(crate) fn rounded_up(&self, rounded: &Rounded, one: i64) -> Weights {
        let deepest =
            (0..rounded.len()).map(|class| rounded.surplus(class).abs() / rounded.capacity).max().unwrap_or(0);
        let one = one.min((1 << 59) / (deepest + 4)).max(1);
        let slope = ((self.slope * one as f64) as i64).clamp(0, one);
        let weight = |(class, weight): (usize, &f64)| {
            let on_line =
                -(-i128::from(slope) * i128::from(rounded.surplus(class))).div_euclid(rounded.capacity.into());
            ((weight * one as f64 - 1e-3).ceil() as i64).max(on_line as i64).min(one)
        };
        Weights { one, slope, weights: self.weights.iter().enumerate().map(weight).collect() }
    }
}

impl Weights {
    /// The bound that sound weights give for these numbers of items.
    pub(crate) fn bins(&self, demands: &[u32], k: usize) -> usize {
        let price = |(weight, &demand): (&i64, &u32)| i128::from(self.one - weight) * i128::from(demand);
        let sum: i128 = self.weights.iter().zip(demands).map(price).sum();
        (sum.max(0) as u128).div_ceil(self.one as u128 * (k as u128 - 1)) as usize
    }

    /// The certificate, in the instance's units.
    pub(crate) fn prices(&self, rounded: &Rounded, grid: &Grid) -> Vec<Price> {
        let price = |(&size, weight): (&i64, &i64)| {
            Price::new(grid.true_size(size), Rational::from((self.one - weight, self.one)) / (rounded.k as u64 - 1))
        };
        let mut prices: Vec<Price> = rounded.sizes.iter().zip(&self.weights).rev().map(price).collect();
        prices.dedup_by(|larger, smaller| larger.price == smaller.price);
        prices
    }
}
