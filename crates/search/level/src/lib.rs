//! Evens out the loads of a packing without adding a cut. One packing is *more even* than another if its fullest bin is
//! lower, or else its second fullest, and so on. Bins that differ are compared by their *fill*, which is the share of
//! their capacity that is taken.
//!
//! **This crate promises nothing**: it serves `splitpack-solver`, and may change in any release.
//!
//! # The methods
//!
//! | Method | What it does | Limit |
//! |---|---|---|
//! | Largest first | Is kept if it reaches the same peak with fewer cuts or more even loads | |
//! | Trades | A fuller bin trades up to two uncut items with an emptier one | About a tenth of the search's effort, and 131,072 bins. Above 100,000 items, the sizes must be whole numbers. |
//! | Flows | Moves cuts between the bins that they link, by the decomposition algorithm for polymatroids | The same |
//! | Dynamic programming over groups | Is exact for cut items in equal bins, if its result keeps the rules | 12 items |
//! | Enumeration, one load after another | Is exact under every rule but labels and resources | 12 items. It gives up after about a second, which can happen from four cuts on. |

mod amounts;
mod by_groups;
mod exact;
mod exchanges;
mod largest_first;
mod loads;
mod setting;

use splitpack_core::numbers::{Number, Width};
use splitpack_core::{Integer, Packing, Rational, StopRule, count_cuts};
use splitpack_engine::Effort;
use splitpack_engine::ablation::{is_on, unless_off};

use crate::loads::Loads;
pub use crate::setting::Setting;

/// Up to this many items get an exhaustive search.
const FEW_ITEMS: usize = 12;
/// That search gives up after this, which only happens if there are several cuts.
const EXACT_EFFORT: Effort = Effort::from_millis(2000);

impl Setting<'_> {
    /// A packing that is more even and has no more cuts, or has fewer cuts and no higher a peak, if one is found.
    /// `least_peak` is a fill below which the fullest bin cannot go. Only the exhaustive search asks `stop`.
    pub fn level(
        &self,
        packing: &Packing,
        least_peak: &Rational,
        mut effort: Effort,
        stop: &StopRule,
    ) -> Option<Packing> {
        if self.is_level(packing) {
            return None;
        } else if self.instance.instance().num_items() > FEW_ITEMS || self.instance.has_content_rules() {
            return self.polished(packing, effort);
        }
        // Without cuts the general search is quicker.
        if count_cuts(self.instance.padded(), packing) > 0
            && let Some(evened) = unless_off("level/groups", || self.most_even_by_groups())
        {
            let is_better = self.rating_of(&evened) < self.rating_of(packing);
            return is_better.then_some(evened);
        }
        let mut loads = Loads::on_rug(self, packing)?;
        loads.polish(&mut effort);
        if is_on("level/enumeration") {
            loads = exact::most_even(loads, least_peak, EXACT_EFFORT, stop);
        }
        loads.into_packing()
    }

    /// The packing by [largest first](Self::largest_first), if its peak is no higher than this one's, and it has fewer
    /// cuts or else is more even.
    pub fn largest_first_if_better(&self, packing: &Packing) -> Option<Packing> {
        let has_cuts = count_cuts(self.instance.padded(), packing) > 0;
        if (!has_cuts && self.is_level(packing)) || !is_on("level/largest-first") {
            return None;
        }
        let uncut =
            self.largest_first().filter(|uncut| self.instance.fill_of(uncut) <= self.instance.fill_of(packing))?;
        (has_cuts || self.fills_of(&uncut) < self.fills_of(packing)).then_some(uncut)
    }

    /// A more even packing without a further cut, if local search finds one.
    pub fn polished(&self, packing: &Packing, effort: Effort) -> Option<Packing> {
        fn of<N: Number>(mut loads: Loads<'_, N>, mut effort: Effort) -> Option<Packing> {
            loads.polish(&mut effort);
            loads.into_packing()
        }
        // The loads here are sizes, and the fill of a stock counts each resource too.
        if self.budget.is_none() && !self.instance.rules().resources.is_empty() {
            return None;
        }
        match Loads::on_machine(self, packing) {
            Some(loads) => of(loads, effort),
            None => of(Loads::on_rug(self, packing)?, effort),
        }
    }

    /// Whether a quick look shows that no packing is more even: all bins are used, and differ by at most 1.
    fn is_level(&self, packing: &Packing) -> bool {
        let (Some(budget), Width::Narrow(bins)) = (self.budget, packing.bins()) else { return false };
        let loads = || bins.runs().map(|run| run.load());
        let spread = loads().max().zip(loads().min()).map_or(0, |(most, least)| most - least);
        let may_differ_by_one = self.is_in_whole_numbers() && packing.scale() == 1;
        *packing.num_bins() == budget.bins.get()
            && !self.instance.rules().has_losses()
            && spread <= i64::from(may_differ_by_one)
    }

    /// Of two packings within the same peak, the better one has the lesser rating.
    fn rating_of(&self, packing: &Packing) -> (Integer, Vec<(Rational, Integer)>) {
        (count_cuts(self.instance.padded(), packing), self.fills_of(packing))
    }
}

impl<N: Number> Loads<'_, N> {
    /// Local search, until it finds nothing more or the effort is spent.
    fn polish(&mut self, effort: &mut Effort) {
        let even_out = |loads: &mut Self, effort: &mut Effort| {
            if is_on("level/flows") {
                amounts::even_out(loads, effort);
            }
        };
        even_out(self, effort);
        let mut reach = exchanges::Reach::FIRST;
        while *effort > Effort::default() && is_on("level/trades") {
            if exchanges::sweep(self, reach, effort) {
                even_out(self, effort);
            } else if let Some(wider) = reach.wider(self.bins.len()) {
                reach = wider;
            } else {
                break;
            }
        }
    }
}
