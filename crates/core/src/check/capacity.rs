//! Whether a bound on the capacity follows from its proof.

use rug::{Integer, Rational};

use super::bound::total_size;
use super::reduction::{are_specks_affordable, common_divisor, common_step};
use super::{Fault, Verdict, Work};
use crate::numbers::{Number, Width};
use crate::rules::RulesInForce;
use crate::{BinBudget, BinSpec, Proof, RuledInstance, Size, each_width};

#[doc(hidden)]
impl RuledInstance {
    /// Whether the proof shows that no capacity below `claimed`, among those that the budget allows, holds the items.
    pub(super) fn needs_capacity(&self, budget: BinBudget, claimed: &Size, proof: &Proof, work: &Work) -> Verdict {
        let (padded, max_bins) = (self.padded(), Integer::from(budget.bins.get()));
        let has_step = budget.step(self.rules()).is_some();
        let holds_only_the_overhead = |spec: &BinSpec| self.rules().overhead.as_ref() >= Some(spec.capacity());
        let is_too_small = |capacity: Rational| match padded.spec().resized(capacity) {
            None => Ok(true),
            // A bin that holds no grain holds nothing.
            Some(spec) if self.common_rules().usable(&spec).is_none() => Ok(!total_size(padded).is_zero()),
            Some(spec) if holds_only_the_overhead(&spec) && !total_size(padded).is_zero() => Ok(true),
            Some(spec) if !are_specks_affordable(self.num_kept_empty(), &spec) => Err(Fault::ProofTooCostly),
            Some(spec) => self.with_spec(spec).needs_bins(&(max_bins.clone() + 1_u32), proof, work),
        };
        let is_below_too_small = || is_too_small(self.capacity_below(budget, claimed));
        Ok(match proof {
            _ if claimed.is_zero() => true,
            _ if has_step => is_below_too_small()?,
            // These two are tight at the bound itself, so they are evaluated just below it.
            Proof::Volume => total_size(padded) / &max_bins >= claimed.0 || is_below_too_small()?,
            Proof::Parts => {
                let with_a_part = padded.sizes().filter(|size| self.rules().keep_empty || !size.is_zero());
                let parts: Rational = with_a_part.map(|size| size.0.floor_div(&claimed.0) + 1_u32).sum();
                parts > max_bins.clone() * padded.spec().k() || is_below_too_small()?
            }
            Proof::Search => false,
            // Any other proof may be for the bound itself, which says a little more.
            _ => is_too_small(claimed.0.clone()) == Ok(true) || is_below_too_small()?,
        })
    }

    /// A capacity that holds the items within the budget if any below `claimed` does. It is at most `claimed`.
    pub fn capacity_below(&self, budget: BinBudget, claimed: &Size) -> Rational {
        let claimed = &claimed.0;
        let below_on = |step: &Rational| (claimed.ceil_div(step) - 1_u32) * step;
        if let Some(Size(step)) = budget.step(self.rules()) {
            return below_on(&step);
        }
        let max_bins = Integer::from(budget.bins.get());
        let below = if self.is_beyond_groups() {
            let between_fractions = || just_below(claimed, &self.common_unit(), &max_bins);
            self.step_of_all_parts().map_or_else(between_fractions, |step| below_on(&step))
        } else {
            // The least capacity is a sum of sizes over a number of bins, so it cannot lie closer than this.
            let denominator = match self.padded().scaled() {
                Width::Exact(scaled) => lcm_of_denominators(&scaled.sizes),
                scaled => each_width!(scaled, scaled => Integer::from(scaled.scale)),
            };
            just_below(claimed, &Rational::from((1, denominator)), &max_bins)
        };
        // Items of size 0 fit any capacity above 0.
        if below.is_positive() || !total_size(self.padded()).is_zero() { below } else { claimed.clone() }
    }

    /// What every size and every rule is a multiple of, or 1 if all are 0.
    pub(super) fn common_unit(&self) -> Rational {
        common_step(self.padded().sizes().chain(self.sizes_in_rules().cloned()))
    }

    /// What every part and every loss is a multiple of, if each item stays whole or has a grain.
    pub fn step_of_all_parts(&self) -> Option<Rational> {
        let step_of = |(item, size): (usize, Size)| {
            let RulesInForce { grain, max_pieces, min_piece: _, allowed: _, contents: _ } = self.rules_of(item);
            if max_pieces.is_some_and(|most| most.get() == 1) { Some(size) } else { grain.cloned() }
        };
        let steps: Vec<Size> = self.padded().sizes().enumerate().map(step_of).collect::<Option<_>>()?;
        Some(common_divisor(steps.into_iter().chain(self.rules().losses().chain(self.steps_of_addresses()).cloned())))
            .filter(|step| step.is_positive())
    }
}

/// A number below `value` that no multiple of `unit / b` below `value` exceeds, for any `b` up to `max_divisor`.
pub(super) fn just_below(value: &Rational, unit: &Rational, max_divisor: &Integer) -> Rational {
    let in_units = value.clone() / unit;
    value - unit.clone() / (in_units.denom().clone() * max_divisor)
}

/// It halves the list, so that the numbers in each step are about equally long.
fn lcm_of_denominators(sizes: &[Rational]) -> Integer {
    match sizes {
        [] => Integer::from(1),
        [size] => size.denom().clone(),
        _ => {
            let (first, second) = sizes.split_at(sizes.len() / 2);
            lcm_of_denominators(first).lcm(&lcm_of_denominators(second))
        }
    }
}
