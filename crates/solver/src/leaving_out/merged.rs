//! Items that may be cut anywhere, in equal bins. By the group theorem, `b` bins hold any `(k - 1)b + 1` items that fit
//! their room. So they act as one *merged bin* for whole items, and it remains to find how many bins each should have.

use rand::{RngExt, SeedableRng};
use splitpack_core::numbers::Number;
use splitpack_core::{BinSpec, BinType, ItemRules, Packing, RuledInstance, Size};
use splitpack_engine::Effort;
use splitpack_engine::annealing::Rng;

use super::{Standing, whole_items};
use crate::Options;
use crate::context::Context;

/// A round tries so many numbers of merged bins, which share its budget.
const TRIES_PER_ROUND: u64 = 4;

pub(super) struct Merging<'a> {
    /// The items with their values, in whole grains.
    items: RuledInstance,
    bare: &'a RuledInstance,
    num_bins: u64,
    /// The number of merged bins that has done best, with what it left out.
    best: Option<(Size, u64)>,
    rng: Rng,
}

impl<'a> Merging<'a> {
    /// `None` unless the group theorem holds for the `bare` instance, which has no values.
    pub(super) fn new(standing: &Standing<'_>, bare: &'a RuledInstance, seed: u64) -> Option<Self> {
        let spec = bare.instance().spec();
        if bare.is_beyond_groups() || bare.num_kept_empty() > 0 || bare.rules().usable(spec).is_none() {
            return None;
        }
        let with_value = |item| {
            let mut rules = ItemRules::default();
            rules.value = Some(standing.instance.value_of(item));
            rules
        };
        let values = (0..bare.instance().num_items()).map(with_value).collect();
        let items = RuledInstance::from(bare.in_whole_grains().into_owned()).with_item_rules(values).ok()?;
        Some(Self { items, bare, num_bins: standing.on_hand[0].count?, best: None, rng: Rng::seed_from_u64(seed) })
    }

    /// Tries one merged bin for all, and then numbers of them near the best so far, or anywhere.
    pub(super) fn search(&mut self, standing: &mut Standing<'_>, context: Context<'_>) {
        let most = if self.bare.instance().spec().k() == 1 {
            1
        } else {
            self.num_bins.min(self.items.instance().num_items() as u64)
        };
        for _ in 0..TRIES_PER_ROUND {
            if standing.is_over() || context.stop.is_due() {
                return;
            }
            let num_merged = match &self.best {
                None => 1,
                Some((_, best)) => {
                    let reach = (most >> self.rng.random_range(0..=most.ilog2())).max(1);
                    self.rng.random_range(best.saturating_sub(reach).max(1)..=best.saturating_add(reach).min(most))
                }
            };
            let options = &Options { seed: self.rng.random(), ..context.options.clone() };
            let context = Context { options, budget: context.budget.max(Effort::from_millis(1)), ..context };
            let stock = self.merged_bins(num_merged);
            let Some(packing) = stock.and_then(|stock| self.pack(stock, standing, context)) else { return };
            let lost = standing.instance.value_of_all(&standing.unpacked_by(&packing));
            self.best = self.best.take().filter(|(least, _)| *least < lost).or(Some((lost, num_merged)));
            standing.offer(packing);
        }
    }

    /// So many merged bins that have all bins between them. Either they are about equal, or all but the last are small.
    fn merged_bins(&mut self, num_merged: u64) -> Option<Vec<BinType>> {
        let (each, num_larger) = (self.num_bins / num_merged, self.num_bins % num_merged);
        let small = self.rng.random_range(1..=each.min(3));
        let sizes_and_counts = match self.rng.random() {
            true => [(each, num_merged - num_larger), (each.saturating_add(1), num_larger)],
            false => [(small, num_merged - 1), (self.num_bins - small * (num_merged - 1), 1)],
        };
        let spec = self.items.instance().spec();
        let merged = |(name, (num_bins, count)): (usize, (u64, u64))| {
            let capacity = (spec.capacity().as_rational().clone() * num_bins).to_size(1);
            let slots = (spec.k() - 1).saturating_mul(num_bins.try_into().ok()?).saturating_add(1);
            let mut kind = BinType::new(name.to_string(), BinSpec::new(capacity, slots).ok()?);
            (kind.count, kind.cost) = (Some(count), Size::default());
            Some(kind)
        };
        sizes_and_counts.into_iter().enumerate().map(merged).collect()
    }

    /// Packs whole items into merged bins, and pours each of those into real ones.
    fn pack(&self, stock: Vec<BinType>, standing: &Standing<'_>, context: Context<'_>) -> Option<Packing> {
        let in_merged = self.items.clone().with_stock(stock.clone()).ok()?;
        let (packing, _) = whole_items(&in_merged, &stock, standing, context, &mut |_, _| {}).ok()?;
        let groups: Vec<Vec<usize>> =
            packing.runs().map(|run| run.parts.iter().map(|part| part.item).collect()).collect();
        let mut packed = groups.concat();
        packed.sort_unstable();
        let place_of = |item: &usize| packed.partition_point(|other| other < item);
        let groups = groups.iter().map(|group| Vec::from_iter(group.iter().map(place_of)));
        let poured = splitpack_graph::pour(self.items.only(&packed, None).ok()?.instance(), groups).ok()?;
        Some(poured.renumbered(&packed))
    }
}
