//! A repacking in whole units.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use crate::certificates::{Fork, Site};
use crate::check::Fault;
use crate::check::int::{Int, ONE, PLENTY, ZERO, int, length, quotient, remainder, short, sum};
use crate::check::packing::index;
use crate::check::reduction::common_divisor;
use crate::moves::Allowance;
use crate::origin::Origin;
use crate::rules::RulesInForce;
use crate::{BinType, RuledInstance, Size};

/// All sizes together, old and new, are below this many units.
const MAX_TOTAL: i64 = 1 << 52;

pub(super) struct Model {
    /// One for each item of the instance.
    pub(super) items: Vec<Item>,
    /// In the order of their names.
    pub(super) types: Vec<Type>,
    /// Those that may still be used, by their numbers.
    pub(super) old_bins: BTreeMap<u32, Bin>,
    /// What each part takes beyond its amount.
    pub(super) gap: Int,
    /// What every part is a multiple of.
    pub(super) common_grain: Int,
    /// The sum of the lesser of each item's old and new size. What does not stay of this moves.
    pub(super) keepable: Int,
    total: Int,
    /// What the bins may cost, if they are from a stock.
    pub(super) budget: Option<Rational>,
    unit: Rational,
}

pub(super) struct Item {
    pub(super) size: Int,
    pub(super) growth: Int,
    pub(super) shrinkage: Int,
    /// The sum, over its old bins, of the lesser of its amount there and its shrinkage.
    pub(super) freed_if_all_leaves: Int,
    /// What its parts come to at least, if a part that is the whole item counts twice.
    pub(super) fewest_parts: Int,
    pub(super) most_parts: Int,
    grain: Int,
    least_part: Int,
    /// The types in which it is allowed, unless those are all.
    allowed: Option<Vec<usize>>,
}

pub(super) struct Type {
    /// The capacity with one kerf, or less if that holds all items. It is below 0 if there is no such bin.
    pub(super) room: Int,
    pub(super) slots: usize,
    /// The bins of the type in the old map that may still be used.
    pub(super) num_old: Integer,
    /// The most bins of the type that can be used, as far as any packing needs them.
    pub(super) num_usable: Integer,
    pub(super) cost: Rational,
}

pub(super) struct Bin {
    pub(super) kind: usize,
    /// What it held of each item that is still there, in the order of the items.
    pub(super) amounts: Vec<(usize, Int)>,
}

impl Bin {
    pub(super) fn spare(kind: usize) -> Self {
        Self { kind, amounts: Vec::new() }
    }

    pub(super) fn amount_of(&self, item: usize) -> Int {
        self.amounts.binary_search_by_key(&item, |&(item, _)| item).map_or(ZERO, |at| self.amounts[at].1)
    }
}

impl Item {
    /// The amounts that a part may have in a bin of this type, its grain aside: those of a cut part, and the whole size.
    pub(super) fn ranges_in(&self, kind: usize) -> impl Iterator<Item = (Int, Int)> {
        let may_join = self.most_parts > ZERO && self.allowed.as_ref().is_none_or(|kinds| kinds.contains(&kind));
        let of_cut_part = (self.most_parts > ONE).then_some((self.least_part, self.size - self.least_part));
        of_cut_part.into_iter().chain([(self.size, self.size)]).filter(move |_| may_join)
    }

    /// The first and the last multiple of its grain in a range, if there is one.
    pub(super) fn in_whole_grains(&self, low: Int, high: Int) -> Option<(Int, Int)> {
        let (low, high) = (low + remainder(-low, self.grain), high - remainder(high, self.grain));
        (low <= high).then_some((low, high))
    }
}

impl Model {
    pub(super) fn new(instance: &RuledInstance, allowance: &Allowance, unit: &Size) -> Result<Self, Fault> {
        let origin = instance.origin().filter(|_| !unit.is_zero()).ok_or(Fault::UnitTooCoarse)?;
        let mut model = Self {
            items: Vec::new(),
            types: Vec::new(),
            old_bins: BTreeMap::new(),
            gap: ZERO,
            common_grain: ONE,
            keepable: ZERO,
            total: ZERO,
            budget: None,
            unit: unit.0.clone(),
        };
        model.gap = model.units(instance.rules().gap().0)?;
        let stock = instance.bin_types();
        let stock = BinType::by_name(&stock);
        model.add_items(instance, &stock)?;
        let num_old = model.add_old_bins(instance, origin, allowance, &stock)?;
        for (kind, num_old) in stock.iter().zip(num_old) {
            let count = match allowance {
                Allowance::Bins(bins) => Some(*bins),
                Allowance::Cost(_) => kind.count,
            };
            model.add_type(instance, kind, count, num_old)?;
        }
        if let Allowance::Cost(budget) = allowance {
            model.budget = Some(budget.0.clone());
        }
        let largest_part = model.types.iter().map(|kind| kind.room - model.gap).fold(ONE, Int::max);
        for item in model.items.iter_mut().filter(|item| item.size > ZERO) {
            item.fewest_parts = quotient(item.size + largest_part - ONE, largest_part).max(item.fewest_parts);
        }
        Ok(model)
    }

    /// Adds each item as if it were new.
    fn add_items(&mut self, instance: &RuledInstance, stock: &[&BinType]) -> Result<(), Fault> {
        let mut grains = Vec::new();
        self.items.reserve(instance.instance().num_items());
        for (number, size) in instance.padded().sizes().enumerate() {
            let rules = instance.rules_of(number);
            let RulesInForce { grain, max_pieces, min_piece, allowed } = rules;
            let size = self.units(size.0)?;
            let in_units = |size: Option<&Size>| size.map_or(Ok(ONE), |size| self.units(size.0.clone()));
            let (grain, least_part) =
                if size > ZERO { (in_units(grain)?, in_units(min_piece)?.max(ONE)) } else { (ONE, ONE) };
            let least_part = least_part + remainder(-least_part, grain);
            let needs_slot = int(size > ZERO || instance.rules().keep_empty);
            let most_parts = quotient(size, least_part).min(max_pieces.map_or(PLENTY, |most| int(most.get())));
            self.items.push(Item {
                size,
                growth: size,
                shrinkage: ZERO,
                freed_if_all_leaves: ZERO,
                fewest_parts: needs_slot + needs_slot,
                most_parts: most_parts.max(needs_slot),
                grain,
                least_part,
                allowed: allowed.map(|_| (0..stock.len()).filter(|&kind| rules.allows(&stock[kind].name)).collect()),
            });
            if size > ZERO && grains.last() != Some(&grain) {
                grains.push(grain);
            }
            self.total += size;
        }
        self.common_grain = short(common_divisor(grains.into_iter().map(|grain| Size(grain.0.into()))))?.max(ONE);
        if self.room_for_all() < int(MAX_TOTAL) { Ok(()) } else { Err(Fault::ProofTooCostly) }
    }

    fn room_for_all(&self) -> Int {
        self.total + self.gap * length(&self.items)
    }

    /// Also sets how each item has changed. Returns the number of bins of each type that may still be used.
    fn add_old_bins(
        &mut self,
        instance: &RuledInstance,
        origin: &Origin,
        allowance: &Allowance,
        stock: &[&BinType],
    ) -> Result<Vec<Integer>, Fault> {
        let packing = origin.packing();
        let is_same_unit = self.unit.clone() * packing.scale() == 1;
        let mut all_amounts = Vec::new();
        let mut old_sizes = vec![ZERO; self.items.len()];
        for places in origin.bins() {
            let mut parts = Vec::with_capacity(places.len());
            for &place in places.iter().filter(|place| index(place.item) < self.items.len()) {
                let amount = match packing.units_at(place).filter(|_| is_same_unit) {
                    Some(units) => int(units),
                    None => self.units(packing.amount_at(place))?,
                };
                parts.push((index(place.item), amount));
                old_sizes[index(place.item)] += amount;
            }
            parts.sort_unstable();
            let amounts =
                parts.chunk_by(|one, other| one.0 == other.0).map(|own| (own[0].0, sum(own.iter().map(|part| part.1))));
            all_amounts.push((places[0], amounts.collect::<Vec<_>>()));
        }
        if sum(old_sizes.iter().copied()) >= int(MAX_TOTAL) {
            return Err(Fault::ProofTooCostly);
        }
        for (item, old_size) in self.items.iter_mut().zip(old_sizes) {
            item.growth = (item.size - old_size).max(ZERO);
            item.shrinkage = (old_size - item.size).max(ZERO);
            self.keepable += item.size.min(old_size);
        }
        let mut num_old = vec![Integer::new(); stock.len()];
        for (place, amounts) in all_amounts {
            for &(number, amount) in &amounts {
                let item = &mut self.items[number];
                item.freed_if_all_leaves += amount.min(item.shrinkage);
            }
            let kind = match allowance {
                Allowance::Bins(bins) => (u64::from(place.bin) < *bins && instance.stock().is_none()).then_some(0),
                Allowance::Cost(_) => stock.binary_search_by_key(&origin.type_at(place), |kind| &kind.name).ok(),
            };
            if let Some(kind) = kind {
                num_old[kind] += 1_u32;
                self.old_bins.insert(place.bin, Bin { kind, amounts });
            }
        }
        Ok(num_old)
    }

    fn add_type(
        &mut self,
        instance: &RuledInstance,
        kind: &BinType,
        count: Option<u64>,
        num_old: Integer,
    ) -> Result<(), Fault> {
        let room = match instance.rules().largest_part_in(kind.spec.capacity()).filter(|_| count != Some(0)) {
            Some(largest_part) => (self.units(largest_part.0)? + self.gap).min(self.room_for_all()),
            None => -ONE,
        };
        // In bins to itself, an item can fill all but one by more than half. So no packing needs more spare bins.
        let useful = length(&self.items) + quotient(self.total + self.total, (room - self.gap).max(ONE));
        let most = num_old.clone() + useful.0;
        let num_usable = count.map_or(most.clone(), |count| most.min(count.into()));
        self.types.push(Type { room, slots: kind.spec.k(), num_old, num_usable, cost: kind.cost.0.clone() });
        Ok(())
    }

    fn units(&self, size: Rational) -> Result<Int, Fault> {
        let units = if self.unit == 1 { size } else { size / &self.unit };
        match units.numer().to_i64() {
            _ if !units.is_integer() => Err(Fault::UnitTooCoarse),
            Some(units) => Ok(int(units)),
            None => short(units),
        }
    }

    /// The most whole units that are less than a size.
    pub(super) fn units_below(&self, size: &Size) -> Result<Int, Fault> {
        Ok((short((size.0.clone() / &self.unit).ceil())? - ONE).min(int(MAX_TOTAL)))
    }

    /// Whether the item and the bin of a fork exist.
    pub(super) fn has(&self, fork: Fork) -> bool {
        let has_bin = match fork.bin {
            Site::Old(number) => self.old_bins.contains_key(&number),
            Site::Spare(kind, _) => index(kind) < self.types.len(),
        };
        has_bin && index(fork.item) < self.items.len()
    }
}
