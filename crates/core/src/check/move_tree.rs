//! A repacking in the terms of the checker of move trees: whole units, and each item with how it has changed.

use rug::{Integer, Rational};
use splitpack_proofs::int::{Int, ONE, PLENTY, ZERO, int, length, quotient, remainder, short, sum, tally};
use splitpack_proofs::move_tree::{Bin, Item, Model, Type, check_move_tree};

use super::packing::index;
use super::reduction::common_divisor;
use super::{Fault, Verdict, Work};
use crate::moves::Allowance;
use crate::origin::Origin;
use crate::rules::RulesInForce;
use crate::{BinType, MoveTree, RuledInstance, Size};

/// All sizes together, old and new, are below this many units.
const MAX_TOTAL: i64 = 1 << 52;

impl RuledInstance {
    /// Checks that every packing within the allowance moves at least `moved`, which is above 0.
    pub(super) fn must_move(&self, allowance: &Allowance, moved: &Size, tree: &MoveTree, work: &Work) -> Verdict {
        let (stock, Size(unit)) = (self.bin_types(), &tree.unit);
        let origin = self.origin().filter(|_| !unit.is_zero()).ok_or(Fault::UnitTooCoarse)?;
        let (stock, model) = (&BinType::by_name(&stock), Model::default());
        let model = Reduction { instance: self, allowance, stock, unit, model, total: ZERO }.build(origin)?;
        // Some best packing has whole amounts, so a lower value is lower by a unit.
        let most_moved = (short((moved.0.clone() / unit).ceil())? - ONE).min(int(MAX_TOTAL));
        check_move_tree(&model, most_moved, &tree.nodes, &tree.price_lists, work)?;
        Ok(true)
    }
}

/// A model as far as it is built.
struct Reduction<'a> {
    instance: &'a RuledInstance,
    allowance: &'a Allowance,
    /// In the order of the names.
    stock: &'a [&'a BinType],
    unit: &'a Rational,
    model: Model,
    /// The sum of the items' sizes.
    total: Int,
}

impl Reduction<'_> {
    fn build(mut self, origin: &Origin) -> Result<Model, Fault> {
        self.model.gap = self.units(self.instance.rules().gap().0)?;
        self.add_items()?;
        let num_old = self.add_old_bins(origin)?;
        for (kind, num_old) in self.stock.iter().zip(num_old) {
            self.add_type(kind, num_old)?;
        }
        let mut model = self.model;
        if let Allowance::Cost(budget) = self.allowance {
            model.budget = Some(budget.0.clone());
        }
        let largest_part = model.types.iter().map(|kind| kind.room - model.gap).fold(ONE, Int::max);
        for item in model.items.iter_mut().filter(|item| item.size > ZERO) {
            item.fewest_parts = quotient(item.size + largest_part - ONE, largest_part).max(item.fewest_parts);
        }
        Ok(model)
    }

    /// Adds each item as if it were new.
    fn add_items(&mut self) -> Result<(), Fault> {
        let Self { instance, stock, .. } = *self;
        let mut grains = Vec::new();
        self.model.items.reserve(instance.instance().num_items());
        for (number, size) in instance.padded().sizes().enumerate() {
            let rules = instance.rules_of(number);
            let RulesInForce { grain, max_pieces, min_piece, allowed, contents: _ } = rules;
            let size = self.units(size.0)?;
            let in_units = |size: Option<&Size>| size.map_or(Ok(ONE), |size| self.units(size.0.clone()));
            let (grain, least_part) =
                if size > ZERO { (in_units(grain)?, in_units(min_piece)?.max(ONE)) } else { (ONE, ONE) };
            let least_part = least_part + remainder(-least_part, grain);
            let needs_slot = int(size > ZERO || instance.rules().keep_empty);
            let most_parts = quotient(size, least_part).min(max_pieces.map_or(PLENTY, |most| int(most.get())));
            self.model.items.push(Item {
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
        self.model.common_grain = short(common_divisor(grains.into_iter().map(|grain| Size(grain.0.into()))))?.max(ONE);
        if self.room_for_all() < int(MAX_TOTAL) { Ok(()) } else { Err(Fault::ProofTooCostly) }
    }

    fn room_for_all(&self) -> Int {
        self.total + self.model.gap * length(&self.model.items)
    }

    /// Also sets how each item has changed. Returns the number of bins of each type that may still be used.
    fn add_old_bins(&mut self, origin: &Origin) -> Result<Vec<Integer>, Fault> {
        let Self { instance, allowance, stock, .. } = *self;
        let packing = origin.packing();
        let is_same_unit = self.unit.clone() * packing.scale() == 1;
        let mut all_amounts = Vec::new();
        let mut old_sizes = vec![ZERO; self.model.items.len()];
        for places in origin.bins() {
            let mut parts = Vec::with_capacity(places.len());
            for &place in places.iter().filter(|place| index(place.item) < self.model.items.len()) {
                let amount = match packing.units_at(place).filter(|_| is_same_unit) {
                    Some(units) => int(units),
                    None => self.units(packing.amount_at(place))?,
                };
                parts.push((index(place.item), amount));
                old_sizes[index(place.item)] += amount;
            }
            all_amounts.push((places[0], tally(parts)));
        }
        if sum(old_sizes.iter().copied()) >= int(MAX_TOTAL) {
            return Err(Fault::ProofTooCostly);
        }
        for (item, old_size) in self.model.items.iter_mut().zip(old_sizes) {
            item.growth = (item.size - old_size).max(ZERO);
            item.shrinkage = (old_size - item.size).max(ZERO);
            self.model.keepable += item.size.min(old_size);
        }
        let mut num_old = vec![Integer::new(); stock.len()];
        for (place, amounts) in all_amounts {
            for &(number, amount) in &amounts {
                let item = &mut self.model.items[number];
                item.freed_if_all_leaves += amount.min(item.shrinkage);
            }
            let kind = match allowance {
                Allowance::Bins(bins) => (u64::from(place.bin) < *bins && instance.stock().is_none()).then_some(0),
                Allowance::Cost(_) => stock.binary_search_by_key(&origin.type_at(place), |kind| &kind.name).ok(),
            };
            if let Some(kind) = kind {
                num_old[kind] += 1_u32;
                self.model.old_bins.insert(place.bin, Bin { kind, amounts });
            }
        }
        Ok(num_old)
    }

    fn add_type(&mut self, kind: &BinType, num_old: Integer) -> Result<(), Fault> {
        let count = if let Allowance::Bins(bins) = *self.allowance { Some(bins) } else { kind.count };
        let room = match self.instance.rules().largest_part_in(kind.spec.capacity()).filter(|_| count != Some(0)) {
            Some(largest_part) => (self.units(largest_part.0)? + self.model.gap).min(self.room_for_all()),
            None => -ONE,
        };
        // In bins to itself, an item can fill all but one by more than half. So no packing needs more spare bins.
        let useful = length(&self.model.items) + quotient(self.total + self.total, (room - self.model.gap).max(ONE));
        let most = num_old.clone() + useful.0;
        let num_usable = count.map_or(most.clone(), |count| most.min(count.into()));
        self.model.types.push(Type { room, slots: kind.spec.k(), num_old, num_usable, cost: kind.cost.0.clone() });
        Ok(())
    }

    fn units(&self, size: Rational) -> Result<Int, Fault> {
        let units = if *self.unit == 1 { size } else { size / self.unit };
        match units.numer().to_i64() {
            _ if !units.is_integer() => Err(Fault::UnitTooCoarse),
            Some(units) => Ok(int(units)),
            None => Ok(short(units)?),
        }
    }
}
