//! The problem in whole units, on machine integers.
//!
//! Whole amounts lose nothing: once the parts with a grain are fixed, the others are a flow between whole limits.
#![allow(missing_docs, reason = "it is shared with `splitpack-repack`, and some names explain themselves")]

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use splitpack_core::check::{Access, Labels};
use splitpack_core::limits::{MAX_BIN_TYPES, MAX_RULED_PIECES};
use splitpack_core::numbers::PARALLEL_CHUNK;
use splitpack_core::{Bound, Proof, Rational, RuledInstance, Shares, Size, each_width};
use splitpack_engine::Refusal;

use crate::choices::Requirement;
use crate::rules::{BinType, Item, sizes_in};
use crate::units::{Rounding, Unit, sizes_to_divide};

#[derive(Debug)]
pub struct Model {
    /// Those that need a slot.
    pub items: Vec<Item>,
    /// The number of each in the instance.
    pub numbers: Vec<usize>,
    /// The items of the instance, also those that need no slot.
    pub num_listed: usize,
    /// For each row of the stock, its place in the order of the names.
    pub type_numbers: Vec<usize>,
    /// The cheapest room first.
    pub kinds: Vec<BinType>,
    pub total: i64,
    /// What each part after the first takes of a bin beyond its amount: an overhead and a kerf.
    pub gap: i64,
    /// The parts that the items need even in the largest bins.
    pub least_parts: usize,
    /// For each set of types that the checker counts by itself, the room and the slots for the items that are allowed
    /// nowhere else.
    pub(crate) confinements: Vec<Requirement>,
    /// It is `None` unless some items must be apart. It goes by their numbers in the instance.
    labels: Option<Labels>,
    pub unit: Unit,
    /// Costs are always rounded down, since a packing is valid whatever it costs.
    pub cost_unit: Unit,
}

/// Some bins of one type, which may be filled up to a capacity of their own.
#[derive(Clone, Debug)]
pub struct Room {
    /// The place of the type in the stock, or 0 if there is no stock.
    pub place: usize,
    /// It may be 0.
    pub capacity: Size,
    /// `None` for any number.
    pub count: Option<u64>,
}

impl Room {
    /// All bins of an instance, at their full capacities.
    pub fn of_stock(ruled: &RuledInstance) -> Vec<Self> {
        let of_type = |(place, kind): (usize, &splitpack_core::BinType)| Self {
            place,
            capacity: kind.spec.capacity().clone(),
            count: kind.count,
        };
        ruled.bin_types().iter().enumerate().map(of_type).collect()
    }
}

/// The fewest parts that the item needs even if it has the whole stock to itself, or `None` if no number will do.
fn fewest_pieces(item: &Item, largest_first: &[&BinType]) -> Option<usize> {
    let mut left = item.size;
    let mut pieces = 0;
    for kind in largest_first.iter().filter(|kind| item.may_join(kind)) {
        if left == 0 {
            break;
        }
        let each = item.within(kind.capacity);
        let count = kind.count.min((left as u64).div_ceil(each as u64) as usize);
        left = (left - count as i64 * each).max(0);
        pieces += count;
    }
    let has_a_bin = largest_first.iter().any(|kind| item.may_join(kind));
    (left == 0 && has_a_bin && pieces <= item.max_pieces).then_some(pieces.max(1))
}

/// Gives each kind its cost, and returns the unit of those.
fn set_costs(kinds: &mut [BinType], stock: &[splitpack_core::BinType]) -> Result<Unit, Refusal> {
    let cost_of_all: Rational =
        kinds.iter().map(|kind| stock[kind.place].cost.as_rational().clone() * kind.count).sum();
    let unit = Unit::of(stock.iter().map(|kind| &kind.cost), [].iter(), &cost_of_all).ok_or(Refusal::TooFine)?;
    for kind in kinds {
        kind.cost = unit.count_down(&stock[kind.place].cost);
    }
    Ok(unit)
}

/// The certificate of a bound that rests on the room and the slots alone.
pub(crate) fn proof_by_counting() -> Proof {
    Proof::Shares(Shares::default())
}

impl Model {
    pub fn new(ruled: &RuledInstance, rounding: Rounding) -> Result<Self, Refusal> {
        Self::with_rooms(ruled, &Room::of_stock(ruled), &Default::default(), rounding)
    }

    /// The instance's items and rules, in these bins. The unit also suits some other amounts, such as those of an old map.
    /// `old` is their greatest common divisor, and their sum.
    pub fn with_rooms(
        ruled: &RuledInstance,
        rooms: &[Room],
        old: &[Size; 2],
        rounding: Rounding,
    ) -> Result<Self, Refusal> {
        let [old_divisor, old_total] = old;
        let stock = &*ruled.bin_types();
        if stock.len() > MAX_BIN_TYPES || ruled.instance().num_items() > MAX_RULED_PIECES {
            return Err(Refusal::TooLarge);
        }
        let numbers = Vec::from_iter((0..ruled.instance().num_items()).filter(|&item| ruled.needs_slot(item)));
        let sizes = sizes_to_divide(ruled.padded());
        let largest_parts: Vec<_> = rooms.iter().map(|room| ruled.rules().largest_part_in(&room.capacity)).collect();
        let exact_gap = ruled.rules().gap();
        let limits = numbers.iter().flat_map(|&item| sizes_in(ruled.rules_of(item)));
        let values = sizes.iter().chain(limits).chain(largest_parts.iter().flatten()).chain([&exact_gap, old_divisor]);
        let grains = numbers.iter().filter_map(|&item| ruled.grain_of(item));
        let reach = Rational::from(exact_gap.clone()) * numbers.len() + ruled.padded().total_size().as_rational();
        let unit = Unit::of(values, grains, (&reach).max(old_total.as_rational())).ok_or(Refusal::TooFine)?;
        let is_cautious = rounding == Rounding::ForPackings;
        let sizes =
            each_width!(ruled.padded().scaled(), scaled => unit.count_all(&scaled.sizes, scaled.scale, is_cautious));
        let total: i64 = sizes.iter().sum();
        let gap = if numbers.is_empty() { 0 } else { unit.count(&exact_gap, is_cautious) };
        // Nothing can use more room than all items together.
        let clipped =
            |size: &Size, rounds_up| unit.count(size, rounds_up).min((total + gap * numbers.len() as i64).max(1));
        // A part may have to give up a hair once its item is back at its true size.
        let spare = i64::from(!unit.is_exact && is_cautious);
        let access = Access::of(ruled);
        let item = |&number: &usize| {
            let needed = |size: &Size| clipped(size, is_cautious);
            Item::new(sizes[number], ruled.rules_of(number), access.set_of(number), needed, spare)
        };
        let items: Vec<Item> = numbers.par_iter().with_min_len(PARALLEL_CHUNK).map(item).collect();

        let type_numbers = splitpack_core::BinType::numbers_by_name(stock);
        let (groups, sets) = (access.admission_numbers(), access.sets_by_type());
        let mut kinds = Vec::new();
        let mut num_to_fill = items.len() as u64;
        for (&Room { place, count, .. }, largest_part) in rooms.iter().zip(&largest_parts) {
            let Some(largest_part) = largest_part else { continue };
            let (capacity, in_stock) = (clipped(largest_part, !is_cautious), count.unwrap_or(u64::MAX));
            if in_stock > 0 && (capacity > 0 || ruled.num_kept_empty() > 0) {
                // With bins to itself, an item fills all but one of them at least by half. So more bins are of no use.
                let filled = total.checked_div(capacity).unwrap_or(0) as u64;
                let count = in_stock.min(items.len() as u64 + 2 * filled + 2) as usize;
                num_to_fill = num_to_fill.saturating_add(in_stock.min(filled));
                let k = stock[place].spec.k().min(items.len().max(1));
                let (group, sets) = (groups[type_numbers[place]], sets[type_numbers[place]].clone());
                kinds.push(BinType { capacity, k, count, cost: 0, place, group, sets });
            }
        }
        if num_to_fill > MAX_RULED_PIECES as u64 {
            return Err(Refusal::TooLarge);
        }
        let cost_unit = set_costs(&mut kinds, stock)?;
        kinds.sort_by(|a, b| {
            let by_price =
                (i128::from(a.cost) * i128::from(b.capacity)).cmp(&(i128::from(b.cost) * i128::from(a.capacity)));
            by_price.then(b.capacity.cmp(&a.capacity)).then(b.k.cmp(&a.k))
        });
        let num_listed = ruled.instance().num_items();
        let mut model = Self {
            items,
            numbers,
            num_listed,
            type_numbers,
            kinds,
            total,
            gap,
            least_parts: 0,
            confinements: Vec::new(),
            labels: Some(Labels::of(ruled)).filter(|labels| labels.bind()).cloned(),
            unit,
            cost_unit,
        };
        model.least_parts =
            model.count_least_parts().ok_or_else(|| Refusal::NoPacking(Bound::new((), proof_by_counting())))?;
        let confined = access.confinements(ruled).into_iter();
        model.confinements =
            confined.flat_map(|it| Requirement::of_confined_items(&it.types, access, &model)).collect();
        Ok(model)
    }

    /// The parts that the items need, or `None` if the stock plainly cannot hold them.
    fn count_least_parts(&self) -> Option<usize> {
        let offered =
            |of: &dyn Fn(&BinType) -> i128| self.kinds.iter().map(|kind| of(kind) * kind.count as i128).sum::<i128>();
        let mut largest_first: Vec<&BinType> = self.kinds.iter().collect();
        largest_first.sort_by_key(|kind| -kind.capacity);
        let needed: usize = self.items.iter().map(|item| fewest_pieces(item, &largest_first)).sum::<Option<_>>()?;
        let has_room = self.gross_total(needed) <= offered(&|kind| self.gross_capacity(kind));
        (has_room && needed as i128 <= offered(&|kind| kind.k as i128)).then_some(needed)
    }

    /// The room that the items take in so many parts, with a gap for each.
    pub fn gross_total(&self, num_parts: usize) -> i128 {
        i128::from(self.total) + i128::from(self.gap) * num_parts as i128
    }

    /// The room of a bin, if its first part is charged a gap like the others.
    pub fn gross_capacity(&self, kind: &BinType) -> i128 {
        i128::from(kind.capacity) + i128::from(self.gap)
    }

    /// The number of an item in the instance. Mostly it is the same, which saves a look-up.
    pub fn number_of(&self, item: u32) -> usize {
        if self.numbers.len() == self.num_listed { item as usize } else { self.numbers[item as usize] }
    }

    /// For each item of the instance, its place here if it needs a slot.
    pub fn items_by_number(&self) -> Vec<Option<u32>> {
        let mut items = vec![None; self.num_listed];
        self.numbers.iter().zip(0..).for_each(|(&number, item)| items[number] = Some(item));
        items
    }

    /// The sizes in increasing order, each with its item.
    pub fn items_by_size(&self) -> Vec<(i64, u32)> {
        let mut by_size: Vec<_> = self.items.iter().map(|item| item.size).zip(0..).collect();
        by_size.par_sort_unstable();
        by_size
    }

    /// The kind for the name of each type of bin that has one.
    pub fn kinds_by_name<'a>(&self, stock: &'a [splitpack_core::BinType]) -> FxHashMap<&'a str, usize> {
        self.kinds.iter().map(|kind| &*stock[kind.place].name).zip(0..).collect()
    }

    /// Whether some items must be apart.
    #[inline]
    pub fn has_labels(&self) -> bool {
        self.labels.is_some()
    }

    /// How many of these parts are of other items that have a label of this one.
    #[inline]
    pub fn num_clashes(&self, item: u32, parts: &[(u32, i64)]) -> usize {
        let Some(labels) = &self.labels else { return 0 };
        parts.iter().filter(|part| labels.clash(self.number_of(item), self.number_of(part.0))).count()
    }

    /// Whether some item is kept out of some kind.
    pub fn has_allowed_types(&self) -> bool {
        !self.items.iter().all(Item::is_allowed_anywhere)
    }

    /// For each [set of allowed types](Item::access), the [groups](BinType::group) of its kinds.
    pub fn groups_by_access(&self) -> Vec<Vec<usize>> {
        let mut kinds = Vec::from_iter(&self.kinds);
        kinds.sort_by_key(|kind| kind.group);
        kinds.dedup_by_key(|kind| kind.group);
        let mut groups = vec![Vec::new(); self.items.iter().map(|item| item.access).max().unwrap_or(0) as usize + 1];
        for kind in kinds {
            for &set in &kind.sets {
                groups.get_mut(set).into_iter().for_each(|groups| groups.push(kind.group));
            }
        }
        groups
    }

    /// Whether nothing had to be rounded.
    pub fn is_exact(&self) -> bool {
        self.unit.is_exact && self.cost_unit.is_exact
    }

    /// The cost of the whole stock.
    pub fn cost_of_stock(&self) -> i64 {
        self.kinds.iter().map(|kind| kind.cost * kind.count as i64).sum()
    }

    /// The cost of so many bins of each kind.
    pub fn cost_of(&self, counts: &[usize]) -> i64 {
        self.kinds.iter().zip(counts).map(|(kind, &count)| kind.cost * count as i64).sum()
    }
}
