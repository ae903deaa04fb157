//! From an instance to classes with counts, and from a plan back to a packing.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;

use rayon::prelude::*;
use splitpack_core::check::{Access, Profiles, common_divisor};
use splitpack_core::numbers::{Bins, Number, Scaled, gcd};
use splitpack_core::{Integer, Names, Packing, Rational, RuledInstance, each_width};
use splitpack_tree::{Length, copies_within};

use crate::model::{BinType, Model, UNLIMITED};
use crate::plan::{Batch, Plan};
use crate::rules::{BinRules, Profile};
use crate::unpacked::{Loading, UnpackedItems};

/// The cost of the whole stock must fit this many bits.
const COST_BITS: u32 = 60;
/// The total size must fit this many, so that the sum of a few such totals fits a [`Length`].
const LENGTH_BITS: u32 = 120;

/// An instance in which no item is cut. An overhead or a kerf is part of its sizes and capacities.
#[derive(Debug)]
pub(crate) struct WholeItems<'a> {
    ruled: &'a RuledInstance,
    pub(crate) model: Model,
    pub(crate) cost_unit: Rational,
    /// The items, as runs of equal neighbours, class after class.
    runs: Vec<Run>,
}

#[derive(Clone, Debug)]
struct Run {
    size: Length,
    profile: Profile,
    items: Range<u32>,
}

impl Run {
    fn is_in_class_of(&self, other: &Self) -> bool {
        (self.size, self.profile) == (other.size, other.profile)
    }
}

impl<'a> WholeItems<'a> {
    /// If the bins `on_hand` are given, they cost nothing, and items may be left out. `None` if the numbers are too long
    /// for machine integers.
    pub(crate) fn of(ruled: &'a RuledInstance, on_hand: Option<&[splitpack_core::BinType]>) -> Option<Self> {
        let types = ruled.bin_types();
        let (stock, value_unit) = (on_hand.unwrap_or(&types), on_hand.map(|_| ruled.step_of_values()));
        let all_profiles = &Profiles::of(ruled, value_unit.as_ref()).ok()?;
        let (mut runs, scale) =
            each_width!(ruled.gross().scaled(), scaled => (runs_in(scaled, all_profiles)?, scaled.scale));
        runs.retain(|run| run.size > 0 || ruled.rules().keep_empty);
        runs.par_sort_unstable_by_key(|run| (Reverse(run.size), run.profile, run.items.start));

        // Sizes are counted in their greatest common divisor, and room that is less than that is of no use.
        let divisor = runs.iter().fold(0, |divisor, run| if divisor == 1 { 1 } else { gcd(divisor, run.size as u128) });
        let divisor = divisor.max(1) as Length;
        let of_class = |runs: &[Run]| {
            (runs[0].size / divisor, runs[0].profile, runs.iter().map(|run| run.items.len() as u64).sum::<u64>())
        };
        let (sizes, profiles, counts) = runs.chunk_by(Run::is_in_class_of).map(of_class).collect();
        let rules = BinRules::none(0);
        let mut model =
            Model { sizes, profiles, counts, values: None, kinds: Vec::new(), num_types: stock.len(), rules };
        let (total, num_items) = (model.total_size(), model.num_items());

        let cost_unit = Some(common_divisor(stock.iter().map(|kind| kind.cost.clone()))).filter(|unit| !unit.is_zero());
        let mut cost_unit = cost_unit.unwrap_or(1.into());
        let mut cost_of_all = Integer::new();
        let (most_items_within, mut kinds) = (most_items_by_room(&model), Vec::new());
        let type_numbers = splitpack_core::BinType::numbers_by_name(stock);
        for (place, kind) in stock.iter().enumerate().filter(|(_, kind)| kind.count != Some(0)) {
            let units = (ruled.rules().gross_capacity(&kind.spec) * scale / divisor).floor().to_integer();
            let capacity = units.to_i128().map_or(total, |units| units.min(total));
            let k = Some(kind.spec.k() as u64).filter(|&k| k < most_items_within(capacity)).unwrap_or(UNLIMITED);
            let count = kind.count.map_or(num_items, |count| count.min(num_items));
            let cost = (kind.cost.as_rational().clone() / &cost_unit).to_integer().to_u64()?;
            cost_of_all += Integer::from(cost) * count;
            let limits = all_profiles.limits_in(ruled, kind).ok()?.into_iter().map(|limit| limit.0).collect();
            kinds.push(BinType { capacity, k, limits, count, cost, place, number: type_numbers[place] as u32 });
        }
        kinds.sort_by_key(|kind| (Reverse(kind.capacity), kind.cost));
        drop(most_items_within);
        let numbers = Vec::from_iter(kinds.iter().map(|kind| kind.number as usize));
        model.rules = BinRules::of(all_profiles, Access::of(ruled), &numbers);
        model.kinds = kinds;
        if let Some(unit) = value_unit {
            // Values that are too long are rounded down, which keeps every bound.
            let values = || model.profiles.iter().map(|&profile| all_profiles.list[profile as usize].value.0);
            let total: Integer = values().zip(&model.counts).map(|(value, &count)| Integer::from(value) * count).sum();
            let shift = total.significant_bits().saturating_sub(COST_BITS);
            model.values = Some(values().map(|value| value.unbounded_shr(shift) as u64).collect());
            cost_unit = unit << shift;
        }
        let fits = cost_of_all.significant_bits() <= COST_BITS && total >> LENGTH_BITS == 0;
        fits.then_some(Self { ruled, model, cost_unit, runs })
    }

    /// What is left once the bins of a packing have taken as many of their items as fit them whole.
    pub(crate) fn unpacked_after(&self, packing: &Packing) -> UnpackedItems<'_> {
        let (model, stock) = (&self.model, self.ruled.bin_types());
        let mut unplaced = vec![None; self.ruled.instance().num_items()];
        for (class, runs) in self.runs.chunk_by(Run::is_in_class_of).enumerate() {
            runs.iter().flat_map(|run| run.items.clone()).for_each(|item| unplaced[item as usize] = Some(class));
        }
        let kinds: HashMap<&str, usize> = model.kinds.iter().map(|kind| &*stock[kind.place].name).zip(0..).collect();
        let mut unpacked = UnpackedItems::new(model, model.everything().supply);
        each_width!(packing.bins(), bins => for (index, run) in bins.runs().enumerate() {
            let kind = kinds.get(packing.type_of(index).unwrap_or_default());
            let Some(&kind) = kind.filter(|&&kind| unpacked.rest.supply[kind] > 0) else { continue };
            let mut loading = Loading::new(model, kind);
            for class in run.items.iter().filter_map(|&item| unplaced[item as usize].take()) {
                unpacked.put(&mut loading, class, 1);
            }
            unpacked.close(loading.into_pattern(), 1);
        });
        unpacked
    }

    /// Equal patterns come together, in the order of the stock.
    pub(crate) fn packing_of(&self, mut plan: Plan) -> Packing {
        let place = |batch: &Batch| self.model.kinds[batch.pattern.kind].place;
        plan.batches.par_sort_unstable_by(|a, b| (place(a), &a.pattern).cmp(&(place(b), &b.pattern)));
        let mut types = Names::new();
        if let Some(stock) = self.ruled.stock() {
            for batches in plan.batches.chunk_by(|a, b| place(a) == place(b)) {
                types.push(&stock[place(&batches[0])].name, batches.iter().map(|batch| batch.times as usize).sum());
            }
        }
        each_width!(self.ruled.padded().scaled(), scaled => scaled.packing(self.bins_of(&plan, scaled)))
            .with_types(types)
    }

    fn bins_of<N: Number>(&self, plan: &Plan, scaled: &Scaled<N>) -> Bins<N> {
        let classes = self.runs.chunk_by(Run::is_in_class_of);
        let mut unplaced: Vec<_> = classes.map(|runs| runs.iter().flat_map(|run| run.items.clone())).collect();
        let grain_of = |item: u32| self.ruled.grain_of(item as usize);
        let has_one_grain = (0..scaled.sizes.len() as u32).all(|item| grain_of(item) == grain_of(0));
        let (mut bins, mut items) = (Bins::for_items(scaled.sizes.len() / 2), Vec::new());
        for Batch { pattern, times } in &plan.batches {
            for _ in 0..*times {
                for (class, count) in pattern.copies() {
                    items.extend(unplaced[class].by_ref().take(count as usize));
                }
                // Where items have places of their own, as in a memory map, they keep the order of their file.
                if self.model.rules.num_sets() > 1 {
                    items.sort_unstable();
                }
                // Coarser grains come first, so that every item is aligned if the grains divide one another.
                if !has_one_grain {
                    items.sort_by_key(|&item| Reverse(grain_of(item)));
                }
                for item in items.drain(..) {
                    bins.add(item, scaled.sizes[item as usize].clone());
                }
                bins.close();
            }
        }
        bins
    }
}

/// `None` unless the sizes are machine integers.
fn runs_in<N: Number>(scaled: &Scaled<N>, profiles: &Profiles) -> Option<Vec<Run>> {
    let mut runs: Vec<Run> = Vec::new();
    for (item, size) in (0..).zip(&scaled.sizes) {
        let profile = profiles.place_of(item as usize) as Profile;
        let run = Run { size: size.to_machine()?, profile, items: item..item + 1 };
        match runs.last_mut() {
            Some(last) if last.is_in_class_of(&run) => last.items.end += 1,
            _ => runs.push(run),
        }
    }
    Some(runs)
}

/// The most items that fit any room: the smallest ones.
fn most_items_by_room(model: &Model) -> impl Fn(Length) -> u64 {
    // The total size and the number of the items in the last 0, 1, 2 and so on classes.
    let mut smallest = vec![(0, 0)];
    for (&size, &count) in model.sizes.iter().zip(&model.counts).rev() {
        let (total, number) = smallest[smallest.len() - 1];
        smallest.push((total + size * Length::from(count), number + count));
    }
    move |room| {
        let num_classes = smallest.partition_point(|&(total, _)| total <= room) - 1;
        let (total, number) = smallest[num_classes];
        let next = model.sizes.iter().rev().nth(num_classes);
        number + next.map_or(0, |&size| copies_within(room - total, size, u64::MAX))
    }
}
