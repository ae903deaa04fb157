//! The most even loads of a few items where the group theorem holds, by dynamic programming over subsets.
//!
//! The items that cuts link with each other form a group. In `b` bins it has at least `b - 1` cuts, and its loads are at
//! best all equal, as far as their step allows. Pouring it and evening out its amounts reaches both. Fewer cuts count
//! first, so each group takes the fewest bins in which it stays within the peak.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use splitpack_core::numbers::{Number, Width};
use splitpack_core::{BinSpec, Instance, Packing, PackingBuilder, Part, Rational, RuledInstance, Size};
use splitpack_graph::pour;

use crate::{EXACT_EFFORT, Setting};

/// A set of items, with a bit for each.
type Set = usize;

/// A load in units, as a fraction.
#[derive(Clone, Copy, Debug)]
struct Load {
    total: i128,
    bins: i128,
}

impl Load {
    fn compare(self, other: Self) -> Ordering {
        (self.total * other.bins).cmp(&(other.total * self.bins))
    }
}

/// Groups for some of the items.
#[derive(Clone, Default)]
struct Plan {
    cuts: i128,
    /// Each different load with its number of bins, the highest first.
    loads: Vec<(Load, i128)>,
    groups: Vec<Set>,
}

impl Plan {
    fn is_better_than(&self, other: &Self) -> bool {
        let by_entry = self.loads.iter().zip(&other.loads).map(|(a, b)| a.0.compare(b.0).then(a.1.cmp(&b.1)));
        by_entry.fold(self.cuts.cmp(&other.cuts), Ordering::then).then(self.loads.len().cmp(&other.loads.len())).is_lt()
    }

    fn add(&mut self, load: Load, count: i128) {
        match self.loads.binary_search_by(|(other, _)| load.compare(*other)) {
            Ok(at) => self.loads[at].1 += count,
            Err(at) if count > 0 => self.loads.insert(at, (load, count)),
            Err(_) => {}
        }
    }
}

struct Subsets {
    /// For each set, its size.
    sizes: Vec<i128>,
    /// For each set, its bins as one group, or `None` if it cannot be one.
    bins_as_group: Vec<Option<i128>>,
    /// For each set, the bins that its size and its number of items need in any groups.
    least_bins: Vec<i128>,
    /// What every load is a multiple of, if anything.
    step: Option<i128>,
    plans: FxHashMap<(Set, i128), Option<Plan>>,
}

impl Subsets {
    /// The best groups for these items in at most so many bins.
    fn best(&mut self, items: Set, bins: i128) -> Option<Plan> {
        if items == 0 {
            return Some(Plan::default());
        } else if let Some(known) = self.plans.get(&(items, bins)) {
            return known.clone();
        }
        let others = items & (items - 1);
        let mut best: Option<Plan> = None;
        for rest in std::iter::successors(Some(others), |&rest| rest.checked_sub(1).map(|fewer| fewer & others)) {
            let group = items ^ rest;
            let Some(own) = self.bins_as_group[group].filter(|own| own + self.least_bins[rest] <= bins) else {
                continue;
            };
            if best.as_ref().is_some_and(|best| own - 1 > best.cuts) {
                continue;
            }
            let Some(mut plan) = self.best(rest, bins - own) else { continue };
            plan.cuts += own - 1;
            plan.groups.push(group);
            for (load, count) in self.loads_of(group, own) {
                plan.add(load, count);
            }
            if best.as_ref().is_none_or(|best| plan.is_better_than(best)) {
                best = Some(plan);
            }
        }
        self.plans.insert((items, bins), best.clone());
        best
    }

    /// The higher and the lower load of a group in so many bins, each with its number of bins.
    fn loads_of(&self, group: Set, bins: i128) -> [(Load, i128); 2] {
        let total = self.sizes[group];
        let Some(step) = self.step else { return [(Load { total, bins }, bins), (Load { total, bins }, 0)] };
        let (steps_each, num_higher) = (total / step / bins, total / step % bins);
        let of_steps = |steps: i128| Load { total: steps * step, bins: 1 };
        [(of_steps(steps_each + i128::from(num_higher > 0)), num_higher), (of_steps(steps_each), bins - num_higher)]
    }
}

impl Setting<'_> {
    /// The most even packing into equal bins under the rules that the group theorem can take, if it keeps the others too.
    pub(crate) fn most_even_by_groups(&self) -> Option<Packing> {
        let instance = self.instance;
        let has_one_grain =
            (0..instance.padded().num_items()).all(|item| instance.grain_of(item) == instance.grain_of(0));
        if instance.rules().has_losses() || instance.num_kept_empty() > 0 || !has_one_grain {
            return None;
        }
        let relaxed = RuledInstance::new(instance.padded().clone(), instance.common_rules()).ok()?;
        let setting = Setting { free_step: self.free_step.clone(), ..Setting::new(&relaxed, Some(self.budget?)) };
        let poured = setting.poured_groups()?;
        Some(setting.polished(&poured, EXACT_EFFORT).unwrap_or(poured))
            .filter(|evened| instance.check_packing(evened).is_ok())
    }

    /// The groups of a most even packing, each poured into bins of its highest load. `None` if the numbers are too long.
    fn poured_groups(&self) -> Option<Packing> {
        let (instance, padded) = (self.instance, self.instance.padded());
        let max_bins = u32::try_from(self.budget?.bins.get()).ok()?;
        let Width::Narrow(scaled) = padded.scaled() else { return None };
        let step = instance.rules().grain.as_ref().map(Size::as_rational).or(self.free_step.as_ref());
        let step = step.map_or(Some(None), |step| i128::from_rational(step.clone() * scaled.scale).map(Some))?;
        let items: Vec<usize> = scaled.positive_items().map(|item| item as usize).collect();
        let members =
            |set: Set| items.iter().enumerate().filter(move |(bit, _)| set >> bit & 1 == 1).map(|(_, &item)| item);

        let (peak, k) = (i128::from(scaled.capacity), scaled.k.min(items.len().max(2)) as i128);
        let sets = 0..1_usize << items.len();
        let sizes: Vec<i128> =
            sets.clone().map(|set| members(set).map(|item| i128::from(scaled.sizes[item])).sum()).collect();
        let by_size = |set: Set| sizes[set].ceil_div(&peak);
        let as_group = |set: Set| match i128::from(set.count_ones()) {
            0 | 1 => Some(by_size(set)),
            num_items => (k > 1).then(|| by_size(set).max((num_items - 1).ceil_div(&(k - 1)))),
        };
        let bins_as_group = sets.clone().map(as_group).collect();
        let least_bins = sets.clone().map(|set| by_size(set).max(i128::from(set.count_ones()).ceil_div(&k))).collect();
        let mut subsets = Subsets { sizes, bins_as_group, least_bins, step, plans: FxHashMap::default() };

        let mut builder = PackingBuilder::new();
        for group in subsets.best(sets.end - 1, max_bins.into())?.groups.into_iter().rev() {
            let [(Load { total, bins }, _), _] = subsets.loads_of(group, subsets.bins_as_group[group]?);
            let highest = (Rational::from((total, bins)) / scaled.scale).to_size(1);
            let numbers: Vec<usize> = members(group).collect();
            let own = Instance::new(
                numbers.iter().filter_map(|&item| padded.size(item)),
                BinSpec::new(highest, scaled.k).ok()?,
            );
            for run in pour(&own.ok()?, [Vec::from_iter(0..numbers.len())]).ok()?.runs() {
                builder.add_run(run.count, run.parts.into_iter().map(|part| Part::new(numbers[part.item], part.size)));
            }
        }
        Some(builder.finish())
    }
}
