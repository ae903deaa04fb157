//! The checks for an instance with rules.

use std::collections::BTreeMap;

use rug::Integer;

use super::checked::Checked;
use super::packing::{Inspection, index};
use super::{Assertion, Fault, Faults, Recheck, Work, check_budget};
use crate::numbers::{Bins, Number};
use crate::rules::RulesInForce;
use crate::{BinBudget, CapacityBound, CutsBound, Granularity, LowerBound, Packing, RuledInstance, Size, each_width};

impl RuledInstance {
    /// As [`check_packing`](crate::check_packing), and that the packing keeps the rules.
    ///
    /// # Errors
    /// The faults, if there are any.
    pub fn check_packing(&self, packing: &Packing) -> Result<(), Faults> {
        self.check_packing_without(packing, &[])
    }

    /// The same, where the `unpacked` items must be in no bin. They are in increasing order.
    #[doc(hidden)]
    pub fn check_packing_without(&self, packing: &Packing, unpacked: &[usize]) -> Result<(), Faults> {
        if self.rules().has_margins() {
            return self.within_margins().map_err(Faults::only)?.check_packing_without(packing, unpacked);
        }
        let has_own_limits = self.stock().is_some() || self.rules().has_losses() || self.has_content_rules();
        let (empty_items, bin_limits) = (self.rules().keep_empty, !has_own_limits);
        let mut faults = Inspection { packing, empty_items, bin_limits, unpacked }.faults(self.padded());
        each_width!(packing.bins(), bins => {
            if let Some(grain) = self.rules().grain.as_ref().filter(|_| !self.is_beyond_groups()) {
                find_parts_off_grain(bins, packing.scale(), grain, &mut faults);
            }
            if self.rules().keep_empty {
                self.find_empty_items_without_a_slot(bins, unpacked, &mut faults);
            }
            if self.is_beyond_groups() {
                self.find_piece_faults(bins, packing.scale(), &mut faults);
                self.find_items_in_too_many_pieces(bins, &mut faults);
            }
            if has_own_limits {
                self.find_stock_faults(packing, bins, &mut faults);
            }
        });
        self.find_offset_faults(packing, &mut faults);
        faults.into_result()
    }

    /// Checks the size of each part by its item's rules.
    fn find_piece_faults<N: Number>(&self, bins: &Bins<N>, scale: i128, faults: &mut Faults) {
        for (&item, units) in bins.items().iter().zip(bins.amounts()) {
            let item = index(item);
            // The next function checks the number of pieces, and the stock is checked with its types.
            let RulesInForce { grain, min_piece, max_pieces: _, allowed: _, contents: _ } = self.rules_of(item);
            if (grain.is_none() && min_piece.is_none()) || item >= self.instance().num_items() {
                continue;
            }
            if units.to_machine().is_some_and(|units| surely_keeps(units, scale, grain, min_piece)) {
                continue;
            }
            let size = units.to_size(scale);
            if let Some(grain) = grain.filter(|grain| !(size.0.clone() / &grain.0).is_integer()) {
                faults.add(|| Fault::OffGrain { item, size: size.clone(), grain: grain.clone() });
            }
            if let Some(least) = min_piece
                && size < *least
                && self.padded().size(item).as_ref() != Some(&size)
            {
                faults.add(|| Fault::PieceTooSmall { item, size, least: least.clone() });
            }
        }
    }

    fn find_items_in_too_many_pieces<N: Number>(&self, bins: &Bins<N>, faults: &mut Faults) {
        // A packing lists fewer than 2^32 parts, so these counts are exact.
        let mut listed = vec![0_u32; self.instance().num_items()];
        for &item in bins.items() {
            if let Some(count) = listed.get_mut(index(item)) {
                *count = count.saturating_add(1);
            }
        }
        let mut in_further_bins: BTreeMap<usize, Integer> = BTreeMap::new();
        for run in bins.repeated_runs() {
            for &item in run.items {
                *in_further_bins.entry(index(item)).or_default() += run.count().to_integer() - 1_u32;
            }
        }
        for (item, listed) in listed.into_iter().enumerate() {
            let Some(most) = self.max_pieces_of(item).map(u64::from) else { continue };
            let further = in_further_bins.get(&item);
            if further.is_some() || u64::from(listed) > most {
                let pieces = further.cloned().unwrap_or_default() + listed;
                if pieces > most {
                    faults.add(|| Fault::TooManyPieces { item, pieces, most });
                }
            }
        }
    }

    /// As [`check_bound`](crate::check_bound).
    ///
    /// # Errors
    /// If the proof is unsound, or gives less than is claimed.
    pub fn check_bound(&self, bound: &LowerBound) -> Result<Recheck, Fault> {
        self.recheck(Assertion::Bins(bound.bins()), bound.proof(), &Work::default())
    }

    /// As [`check_cuts_bound`](crate::check_cuts_bound).
    ///
    /// # Errors
    /// If more is claimed than the proof gives.
    pub fn check_cuts_bound(&self, bins: &Integer, bound: &CutsBound) -> Result<Recheck, Fault> {
        self.recheck(Assertion::Cuts { bins, cuts: &bound.cuts }, &bound.proof, &Work::default())
    }

    /// As [`check_budget`]. With a grain, that takes the place of whole numbers.
    ///
    /// # Errors
    /// If the packing does not keep to the budget.
    pub fn check_budget(&self, packing: &Packing, budget: BinBudget) -> Result<(), Fault> {
        let has_own_steps = self.rules().grain.is_some() || self.is_beyond_groups();
        let granularity = if has_own_steps { Granularity::Fractional } else { budget.granularity };
        check_budget(self.instance(), packing, BinBudget::new(budget.bins, granularity))
    }

    /// As [`check_capacity_bound`](crate::check_capacity_bound). With a grain, capacities are whole grains.
    ///
    /// # Errors
    /// If the proof is unsound, or leaves a smaller capacity possible.
    pub fn check_capacity_bound(&self, bound: &CapacityBound) -> Result<Recheck, Fault> {
        self.recheck(Assertion::Capacity(bound.budget, &bound.capacity), &bound.proof, &Work::default())
    }

    fn find_empty_items_without_a_slot<N: Number>(&self, bins: &Bins<N>, unpacked: &[usize], faults: &mut Faults) {
        let mut slots = vec![0_u8; self.instance().num_items()];
        for run in bins.runs() {
            for &item in run.items {
                if let Some(slots) = slots.get_mut(index(item)) {
                    *slots = slots.saturating_add(if run.repeat.is_some() { 2 } else { 1 });
                }
            }
        }
        each_width!(self.instance().scaled(), scaled => {
            for (item, (size, slots)) in scaled.sizes.iter().zip(slots).enumerate() {
                if size.is_nil() && slots != u8::from(unpacked.binary_search(&item).is_err()) {
                    faults.add(|| Fault::EmptyItemSlots { item });
                }
            }
        });
    }
}

/// Whether machine integers show that a part of `units / scale` is on its grain and large enough. Most parts are
/// settled by this, which is many times quicker than `rug`.
fn surely_keeps(units: i128, scale: i128, grain: Option<&Size>, min_piece: Option<&Size>) -> bool {
    let over = |Size(rule): &Size| {
        Some((units.checked_mul(rule.denom().to_i128()?)?, scale.checked_mul(rule.numer().to_i128()?)?))
    };
    grain.is_none_or(|grain| over(grain).is_some_and(|(part, grain)| part.checked_rem(grain) == Some(0)))
        && min_piece.is_none_or(|least| over(least).is_some_and(|(part, least)| part >= least))
}

fn find_parts_off_grain<N: Checked>(bins: &Bins<N>, scale: i128, grain: &Size, faults: &mut Faults) {
    // A whole number of units is a multiple of a fraction in lowest terms if it is one of its numerator.
    let grain_in_units = grain.0.clone() * scale;
    let numerator = grain_in_units.numer().to_i128();
    let is_on_grain = |units: &N| match units.to_machine().zip(numerator) {
        Some((units, numerator)) => units.checked_rem(numerator) == Some(0),
        None => (units.to_rational() / &grain_in_units).is_integer(),
    };
    for (&item, units) in bins.items().iter().zip(bins.amounts()).filter(|(_, units)| !is_on_grain(units)) {
        faults.add(|| Fault::OffGrain { item: index(item), size: units.to_size(scale), grain: grain.clone() });
    }
}
