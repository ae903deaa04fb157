//! A repacking in whole units: the model, the old bins with what they held, and the bins that may be used.
#![allow(missing_docs, reason = "it is shared with `splitpack-addresses`, and some names explain themselves")]

use splitpack_core::check::common_divisor;
use splitpack_core::moves::Allowance;
use splitpack_core::numbers::{Number, gcd};
use splitpack_core::origin::Origin;
use splitpack_core::places::Place;
use splitpack_core::{Rational, RuledInstance, Size};
use splitpack_engine::Refusal;
use splitpack_parts::layout::{Bin, Layout};
use splitpack_parts::model::{Model, Room};
use splitpack_parts::units::Rounding;

use crate::conflicts::Conflicts;
use crate::cover::{Candidate, least_cover};

pub struct Setting {
    /// Its kinds have the counts and the costs that hold for the repacking.
    pub model: Model,
    pub conflicts: Option<Conflicts>,
    /// Those that may still be used. A layout starts with these, in this order, and goes on with spare bins.
    pub old_bins: Vec<OldBin>,
    /// What they held of the items that are still there, as an item and its amount. Each bin's are sorted.
    old_parts: Vec<(u32, i64)>,
    /// The same for the bins that may no longer be used.
    pub(crate) stranded: Vec<(u32, i64)>,
    /// Each item with each old bin that held some of it, sorted.
    homes: Vec<(u32, u32)>,
    /// For each item, its size less its old size.
    pub(crate) growth: Vec<i64>,
    /// The sum of the lesser of each item's old and new size. What does not stay of this moves.
    pub keepable: i64,
    /// For each kind, how many of the old bins are of it.
    pub(crate) num_old: Vec<usize>,
    /// What the bins that are used may cost.
    pub budget: i64,
}

pub struct OldBin {
    pub number: u32,
    pub kind: usize,
    /// Where its parts end in the list of all.
    end: usize,
}

impl Setting {
    /// The unit also divides the `step`, unless it has to be rounded.
    pub fn new(
        ruled: &RuledInstance,
        origin: &Origin,
        allowance: &Allowance,
        step: Size,
        rounding: Rounding,
    ) -> Result<Self, Refusal> {
        let [divisor, total] = old_amounts(origin, ruled);
        let divisor = common_divisor([divisor, step].into_iter()).to_size(1);
        let model = Model::with_rooms(ruled, &Room::of_stock(ruled), &[divisor, total], rounding)?;
        let mut setting = Self {
            growth: model.items.iter().map(|item| item.size).collect(),
            conflicts: Conflicts::of(ruled, &model)?,
            model,
            old_bins: Vec::new(),
            old_parts: Vec::new(),
            stranded: Vec::new(),
            homes: Vec::new(),
            keepable: 0,
            num_old: Vec::new(),
            budget: i64::MAX,
        };
        setting.add_old_bins(ruled, origin, allowance);
        setting.set_limits(ruled, allowance, rounding);
        let items = setting.model.items.iter().zip(&setting.growth);
        setting.keepable = items.map(|(item, growth)| item.size - growth.max(&0)).sum();
        Ok(setting)
    }

    fn add_old_bins(&mut self, ruled: &RuledInstance, origin: &Origin, allowance: &Allowance) {
        let (model, stock) = (&self.model, ruled.bin_types());
        let (kinds, items) = (model.kinds_by_name(&stock), model.items_by_number());
        let amounts = model.unit.amounts_of(origin.packing());
        let as_part = |place: &Place| Some(((*items.get(place.item as usize)?)?, amounts[place.part as usize]));
        let mut parts = Vec::new();
        for places in origin.bins() {
            parts.clear();
            parts.extend(places.iter().filter_map(as_part));
            parts.sort_unstable();
            parts.dedup_by(|again, first| {
                first.1 += if again.0 == first.0 { again.1 } else { 0 };
                again.0 == first.0
            });
            for &(item, amount) in &parts {
                self.growth[item as usize] -= amount;
            }
            let number = places[0].bin;
            let kind = match allowance {
                Allowance::Bins(bins) => (u64::from(number) < *bins && !kinds.is_empty()).then_some(0),
                Allowance::Cost(_) => kinds.get(origin.type_at(places[0])).copied(),
            };
            if let Some(kind) = kind {
                self.homes.extend(parts.iter().map(|&(item, _)| (item, self.old_bins.len() as u32)));
                self.old_parts.extend(&parts);
                self.old_bins.push(OldBin { number, kind, end: self.old_parts.len() });
            } else {
                self.stranded.extend(&parts);
            }
        }
        self.homes.sort_unstable();
    }

    fn set_limits(&mut self, ruled: &RuledInstance, allowance: &Allowance, rounding: Rounding) {
        let (stock, cost_unit) = (ruled.bin_types(), &self.model.cost_unit);
        self.num_old = vec![0; self.model.kinds.len()];
        for bin in &self.old_bins {
            self.num_old[bin.kind] += 1;
        }
        for (kind, num_old) in self.model.kinds.iter_mut().zip(&self.num_old) {
            let in_stock = match allowance {
                Allowance::Bins(bins) => *bins,
                Allowance::Cost(_) => stock[kind.place].count.unwrap_or(u64::MAX),
            };
            // The model's count is enough for all items, so it is enough for the spare bins.
            kind.count = in_stock.min((num_old + kind.count) as u64) as usize;
            if rounding == Rounding::ForPackings {
                kind.cost = cost_unit.count_up(&stock[kind.place].cost);
            }
        }
        if let Allowance::Cost(cost) = allowance {
            self.budget = cost_unit.count_down(cost);
        }
    }

    /// What a bin held of the items that are still there. A spare bin held nothing.
    pub(crate) fn old_parts_of(&self, bin: usize) -> &[(u32, i64)] {
        let Some(OldBin { end, .. }) = self.old_bins.get(bin) else { return &[] };
        &self.old_parts[bin.checked_sub(1).map_or(0, |before| self.old_bins[before].end)..*end]
    }

    /// What a bin held of an item.
    #[inline]
    pub fn old_amount(&self, item: u32, bin: usize) -> i64 {
        let parts = self.old_parts_of(bin);
        parts.binary_search_by_key(&item, |&(item, _)| item).map_or(0, |at| parts[at].1)
    }

    /// Every old part, in whichever bin it was.
    pub(crate) fn all_old_parts(&self) -> impl Iterator<Item = (u32, i64)> {
        self.old_parts.iter().chain(&self.stranded).copied()
    }

    /// The item with each old bin that held some of it.
    pub(crate) fn homes_of(&self, item: u32) -> &[(u32, u32)] {
        let from_first = &self.homes[self.homes.partition_point(|home| home.0 < item)..];
        &from_first[..from_first.partition_point(|home| home.0 == item)]
    }

    /// What a layout moves, or `None` if it is no packing within the allowance.
    pub(crate) fn moved_by(&self, layout: &Layout) -> Option<i64> {
        let used = Layout { bins: layout.bins.iter().filter(|bin| !bin.parts.is_empty()).cloned().collect() };
        let has_old_kinds = layout.bins.iter().zip(&self.old_bins).all(|(bin, old)| bin.kind == old.kind);
        let is_valid = has_old_kinds && used.is_valid(&self.model) && used.cost(&self.model) <= self.budget;
        (is_valid && used.bins.iter().all(|bin| !self.has_conflict(bin))).then(|| self.amount_moved_by(layout))
    }

    /// Whether a bin breaks the rules on labels or resources.
    pub(crate) fn has_conflict(&self, bin: &Bin) -> bool {
        let items = || bin.parts.iter().map(|&(item, _)| item);
        self.conflicts.as_ref().is_some_and(|rules| rules.overflow_of(&rules.contents_of(items()), bin.kind) > 0)
    }

    /// The sum of what each old bin must lose by itself, to its labels, to one resource or to its room. It is 0 unless
    /// there are such rules. Only items that stay whole and were whole are counted.
    pub(crate) fn least_lost_to_conflicts(&self) -> i64 {
        let Some(conflicts) = &self.conflicts else { return 0 };
        let Model { items, kinds, gap, .. } = &self.model;
        let is_whole = |&&(item, amount): &&(u32, i64)| {
            !items[item as usize].may_be_cut() && items[item as usize].size - self.growth[item as usize] == amount
        };
        let with_loss = |&(item, amount): &(u32, i64)| (item, amount.min(items[item as usize].size));
        let lost_by = |(bin, old): (usize, &OldBin)| {
            let parts = Vec::from_iter(self.old_parts_of(bin).iter().filter(is_whole).map(with_loss));
            let by_room = |&(item, loss): &(u32, i64)| Candidate { room: items[item as usize].size + gap, loss };
            let candidates = Vec::from_iter(parts.iter().map(by_room));
            let overflow = candidates.iter().map(|it| it.room).sum::<i64>() - kinds[old.kind].capacity - gap;
            let by_cover = least_cover(&candidates, overflow).map_or(0, |cover| cover.least_loss);
            conflicts.to_leave(&parts, old.kind).1.max(by_cover)
        };
        let stranded = self.stranded.iter().filter(is_whole).map(|part| with_loss(part).1);
        self.old_bins.iter().enumerate().map(lost_by).chain(stranded).sum()
    }

    /// What a layout moves that holds all items.
    pub(crate) fn amount_moved_by(&self, layout: &Layout) -> i64 {
        let stays_in = |bin: usize| {
            layout.bins[bin].parts.iter().map(move |&(item, amount)| amount.min(self.old_amount(item, bin)))
        };
        self.keepable - (0..layout.bins.len()).flat_map(stays_in).sum::<i64>()
    }
}

/// The greatest common divisor of the old parts of today's items, and their sum.
fn old_amounts(origin: &Origin, ruled: &RuledInstance) -> [Size; 2] {
    let packing = origin.packing();
    let places = || origin.places().iter().filter(|place| (place.item as usize) < ruled.instance().num_items());
    let on_machine = places().try_fold((0, 0), |(divisor, sum), &place| {
        let units = packing.units_at(place)? as u128;
        Some((if divisor == 1 { 1 } else { gcd(units, divisor) }, sum + units))
    });
    let amounts = || places().map(|&place| packing.amount_at(place));
    match on_machine {
        Some((divisor, sum)) => [divisor, sum].map(|units| Rational::from((units, packing.scale()))),
        None => [common_divisor(amounts().map(|amount| amount.to_size(1))), amounts().sum()],
    }
    .map(|amount| amount.to_size(1))
}
