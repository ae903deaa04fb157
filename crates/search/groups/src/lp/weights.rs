//! Dual values in the form that pricing needs.
//!
//! A price `p` has *weight* `1 - (k - 1)p`, and a size `s` has *surplus* `C - (k - 1)s`. Prices are sound when every
//! weight is at least `slope * surplus / C`, and every group that uses all its slots weighs 1 or more.

use splitpack_columns::Point;
use splitpack_core::numbers::Number;
use splitpack_core::{Price, PriceList, Rational, Size};

use super::classes::SizeClasses;
use super::pattern::Pattern;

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

impl Point for Duals {
    fn towards(&self, other: &Self, share: f64) -> Self {
        Self {
            slope: self.slope + share * (other.slope - self.slope),
            weights: self.weights.towards(&other.weights, share),
        }
    }
}

impl Duals {
    /// The prices that give the volume bound. They are always sound.
    pub(crate) fn of_volume(classes: &SizeClasses) -> Self {
        let weight = |class| classes.surplus(class) as f64 / classes.capacity as f64;
        Self { slope: 1.0, weights: (0..classes.len()).map(weight).collect() }
    }

    pub(crate) fn weight_of(&self, pattern: &Pattern) -> f64 {
        pattern.entries().iter().map(|entry| self.weights[entry.row] * entry.value).sum()
    }

    /// The weight of any size, on the straight line between the classes round it.
    pub(crate) fn weight_at(&self, classes: &SizeClasses, size: i64) -> f64 {
        let smaller = classes.sizes.partition_point(|&other| other > size).min(classes.len() - 1);
        let larger = smaller.saturating_sub(1);
        let share = (size - classes.sizes[smaller]).max(0) as f64
            / (classes.sizes[larger] - classes.sizes[smaller]).max(1) as f64;
        self.weights[smaller] + share * (self.weights[larger] - self.weights[smaller])
    }

    /// The same duals for other classes.
    pub(crate) fn carried_over(&self, from: &SizeClasses, to: &SizeClasses) -> Self {
        let weight = |&size: &i64| match from.rescaled(size, to) {
            beyond if beyond > from.sizes[0] => {
                self.weights[0]
                    - self.slope * ((from.k as i64 - 1) * (beyond - from.sizes[0])) as f64 / from.capacity as f64
            }
            within => self.weight_at(from, within),
        };
        Self { slope: self.slope, weights: to.sizes.iter().map(weight).collect() }
    }

    /// The sum of the prices.
    pub(crate) fn value(&self, classes: &SizeClasses, demands: &[f64]) -> f64 {
        let of_class = |(weight, demand): (&f64, &f64)| (1.0 - weight) * demand;
        let of_giant = |&size: &i64| self.slope * (1.0 - classes.surplus_of(size) as f64 / classes.capacity as f64);
        let sum: f64 = self.weights.iter().zip(demands).map(of_class).chain(classes.giants.iter().map(of_giant)).sum();
        (sum + (1.0 - self.slope) * classes.slots_of_giants() as f64) / (classes.k - 1) as f64
    }

    /// Rounds up to multiples of `1 / one`, or of something coarser if sums could overflow. A smaller size never weighs
    /// less.
    pub(crate) fn rounded_up(&self, classes: &SizeClasses, one: i64) -> Weights {
        let largest = classes.giants.iter().chain(&classes.sizes).next();
        let deepest = largest.map_or(0, |&size| classes.surplus_of(size).abs() / classes.capacity);
        let one = one.min((1 << 59) / (deepest + 4)).clamp(1, 1 << 44);
        let slope = ((self.slope * one as f64) as i64).clamp(0, one);
        let mut least = i64::MIN;
        let weight = |(&size, weight): (&i64, &f64)| {
            // The lattice takes the lowest breakpoint for 0.
            let size = if classes.is_interpolated() && size == 1 { 0 } else { size };
            least = least.max((weight * one as f64 - 1e-3).ceil() as i64).max(on_line(classes, slope, size)).min(one);
            least
        };
        Weights { one, slope, weights: classes.sizes.iter().zip(&self.weights).map(weight).collect() }
    }
}

/// The least whole weight on or above the line.
fn on_line(classes: &SizeClasses, slope: i64, size: i64) -> i64 {
    -(-i128::from(slope) * i128::from(classes.surplus_of(size))).div_euclid(classes.capacity.into()) as i64
}

impl Weights {
    /// A giant is so far above the line that any group with it weighs 1, and so needs no pricing.
    fn of_giant(&self, classes: &SizeClasses, size: i64) -> i64 {
        on_line(classes, self.slope, size) + self.one - self.slope
    }

    /// About the sum of the certificate's prices.
    pub(crate) fn value(&self, classes: &SizeClasses, demands: &[f64]) -> f64 {
        let share = |weight: i64| weight as f64 / self.one as f64;
        let duals = Duals { slope: share(self.slope), weights: self.weights.iter().copied().map(share).collect() };
        duals.value(classes, demands)
    }

    /// The certificate, for bins of the true `capacity`.
    pub(crate) fn prices(&self, classes: &SizeClasses, capacity: &Size) -> PriceList {
        let price = |size: i64, weight: i64| {
            let size = capacity.as_rational().clone() * Rational::from((size, classes.capacity));
            Price::new(size.to_size(1), Rational::from((self.one - weight, self.one)) / (classes.k as u64 - 1))
        };
        let listed = classes.sizes.iter().zip(&self.weights).rev().map(|(&size, &weight)| price(size, weight));
        // The giants' prices lie on a straight line, so its two ends say it all.
        let line_ends = classes.giants.first().map(|&largest| [classes.sizes[0] + 1, largest + 1]);
        let giants = line_ends.into_iter().flatten().map(|size| price(size, self.of_giant(classes, size)));
        let mut list = PriceList::new(listed.chain(giants).collect());
        list.interpolated = classes.is_interpolated();
        if !list.interpolated {
            list.prices.dedup_by(|larger, smaller| larger.price == smaller.price);
        }
        list
    }
}
