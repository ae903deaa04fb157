//! The fill of the fullest bin, as a share of its capacity, and whether a bound on it follows from its proof.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::capacity::just_below;
use super::checked::{Checked, Overflow, on_rug};
use super::reduction::common_divisor;
use super::supply::{num_bins_in, offered};
use super::{Fault, Verdict, Work};
use crate::numbers::{Bins, Number, align_on_rug};
use crate::{BinType, Bound, Packing, Proof, RuledInstance, Size, each_width};

/// For each type and number of parts, the largest sum of their sizes in one bin.
type Fullest<'a> = BTreeMap<(Option<&'a str>, usize), Size>;

fn fullest_of<'a, N: Checked>(packing: &'a Packing, bins: &Bins<N>, scale: i128) -> Result<Fullest<'a>, Overflow> {
    let mut fullest = BTreeMap::new();
    for (index, run) in bins.runs().enumerate() {
        let contents = N::sum_of(run.amounts.iter())?;
        let most: &mut N = fullest.entry((packing.type_of(index), run.items.len())).or_default();
        if contents > *most {
            *most = contents;
        }
    }
    Ok(fullest.into_iter().map(|(key, contents)| (key, contents.to_size(scale))).collect())
}

#[doc(hidden)]
impl RuledInstance {
    /// The share of its capacity that is taken in the fullest bin, with overheads and kerfs. With a stock, the share of
    /// any resource counts too. Bins of an unknown type do not.
    pub fn fill_of(&self, packing: &Packing) -> Size {
        let fullest = each_width!(packing.bins(), bins => fullest_of(packing, bins, packing.scale()));
        let fullest = fullest
            .unwrap_or_else(|Overflow| on_rug(fullest_of(packing, &align_on_rug(self.padded(), packing).bins, 1)));
        let types: BTreeMap<&str, &BinType> =
            self.stock().into_iter().flatten().map(|kind| (&*kind.name, kind)).collect();
        let fill = |((name, num_parts), Size(contents)): ((Option<&str>, usize), Size)| {
            let spec = if self.stock().is_some() { &types.get(name?)?.spec } else { self.instance().spec() };
            Some(self.rules().load(contents, num_parts) / &spec.capacity().0)
        };
        let of_resources = each_width!(packing.bins(), bins => {
            let runs = bins.runs().enumerate().take_while(|_| !self.rules().resources.is_empty());
            runs.filter_map(|(at, run)| Some(self.share_of_resources(run.items, types.get(packing.type_of(at)?)?))).max()
        });
        Size(fullest.into_iter().filter_map(fill).chain(of_resources).max().unwrap_or_default())
    }

    /// The same items in the same bins, which cost nothing and hold only this share of their capacity and of each
    /// resource. For a share of 0 they hold all of it, since no bin can have a capacity of 0.
    pub fn at_fill(&self, fill: &Rational) -> Self {
        let step = self.step_of_all_parts();
        let shrunk = |kind: &BinType| {
            let room = fill.clone() * &kind.spec.capacity().0;
            let usable = step.as_ref().map(|step| room.floor_div(step) * step).filter(|room| room.is_positive());
            let spec = kind.spec.resized(usable.unwrap_or(room)).unwrap_or_else(|| kind.spec.clone());
            let kind = kind.with_limits_times(if fill.is_zero() { Rational::ONE } else { fill });
            BinType { spec, cost: Size::default(), end: Some(Size(self.offsets_in(&kind).end)), ..kind }
        };
        self.with_changed_stock(self.bin_types().iter().map(shrunk).collect())
    }

    /// The bound on the fill that follows from the total size, or `None` unless every type has a count.
    pub fn fill_of_room(&self) -> Option<Bound<Size>> {
        let stock = self.stock()?;
        let (room, num_bins) = (offered(stock, |kind| kind.spec.capacity().0.clone())?, num_bins_in(stock)?);
        let num_kerfs = (Integer::from(self.num_items_with_a_part()) - num_bins).max(Integer::ZERO);
        let needed = self.size_with_overheads() + self.rules().kerf.clone().unwrap_or_default().0 * num_kerfs;
        let share = |needed: Rational, whole: Rational| if whole.is_zero() { whole } else { needed / whole };
        let of_resource = |(place, (_, Size(used))): (usize, (&str, Size))| {
            share(used, offered(stock, |kind| kind.limits[place].0.clone()).unwrap_or_default())
        };
        let fill = self.total_uses().enumerate().map(of_resource).fold(share(needed, room), Ord::max);
        Some(Bound::new(Size(fill), Proof::Volume))
    }

    /// A fill above 0 at which the items fit the stock if they do at any below `fill`, which must be above 0.
    pub fn fill_below(&self, fill: &Rational) -> Rational {
        let stock = self.bin_types();
        let capacities = || stock.iter().map(|kind| kind.spec.capacity());
        let below = match self.step_of_all_parts() {
            // The fullest bin holds a multiple of the step.
            Some(step) => capacities().map(|capacity| share_below(fill, capacity, &step)).max().unwrap_or_default(),
            // Some bins that are equally full hold a multiple of the common unit together.
            None => {
                let room = offered(stock.iter(), |kind| kind.spec.capacity().0.clone()).unwrap_or_default();
                let unit_of_room = common_divisor(capacities().cloned());
                let max_divisor = (room / &unit_of_room).to_integer().max(1.into());
                just_below(fill, &(self.common_unit() / unit_of_room), &max_divisor)
            }
        };
        let steps = self.steps_of_resources();
        let limits = stock.iter().flat_map(|kind| kind.limits.iter().zip(&steps)).filter(|(limit, _)| !limit.is_zero());
        let below = limits.map(|(limit, step)| share_below(fill, limit, step)).fold(below, Ord::max);
        if below.is_positive() { below } else { fill.clone() / 2_u32 }
    }

    /// Whether the proof shows that the fullest bin of every packing has at least the `claimed` fill.
    pub(super) fn needs_fill(&self, claimed: &Size, proof: &Proof, work: &Work) -> Verdict {
        let by_room = self.fill_of_room().ok_or(Fault::FillNeedsCounts)?;
        let is_too_low = |fill: &Rational| self.at_fill(fill).has_no_packing(proof, work);
        Ok(match proof {
            _ if claimed <= by_room.value() => true,
            Proof::Search => false,
            // The proof may be for the bound itself, which says a little more.
            _ => is_too_low(&claimed.0) == Ok(true) || is_too_low(&self.fill_below(&claimed.0))?,
        })
    }
}

/// The highest share of a `whole` that is below `fill`, among the multiples of a step.
fn share_below(fill: &Rational, Size(whole): &Size, step: &Rational) -> Rational {
    ((fill.clone() * whole).ceil_div(step) - 1_u32) * step / whole
}
