//! True amounts for a layout that was found on rounded numbers.
//!
//! A part that is within a few units of its old amount gets exactly that. Each item's part that has changed most then
//! takes up what rounding did to the item. That may overfill a bin by a hair, which is passed on along cut items.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use splitpack_core::origin::Origin;
use splitpack_core::places::Place;
use splitpack_core::{Rational, RuledInstance};
use splitpack_parts::layout::Bin;

use crate::setting::Setting;

/// Rounding along a chain of cut items may add up to about this many units.
const HAIR_UNITS: usize = 1000;

/// The amount of each part of each bin, or `None` if none were found. `old_bins` has the old parts of each bin.
pub(crate) fn exact_amounts(
    bins: &[(u32, Bin)],
    old_bins: &[&[Place]],
    setting: &Setting,
    ruled: &RuledInstance,
    origin: &Origin,
) -> Option<Vec<Vec<Rational>>> {
    let (model, stock) = (&setting.model, ruled.bin_types());
    let mut olds: FxHashMap<(usize, usize), Rational> = FxHashMap::default();
    let mut places = vec![Vec::new(); model.items.len()];
    for (at, ((_, bin), old_bin)) in bins.iter().zip(old_bins).enumerate() {
        for &place in *old_bin {
            *olds.entry((at, place.item as usize)).or_default() += origin.packing().amount_at(place);
        }
        for (position, &(item, _)) in bin.parts.iter().enumerate() {
            places[item as usize].push((at, position));
        }
    }
    let mut parts: Vec<Vec<Part>> = bins.iter().map(|(_, bin)| vec![Part::default(); bin.parts.len()]).collect();
    for (item, own) in places.iter().enumerate() {
        let number = model.numbers[item];
        let hair = Rational::from(model.unit.times(HAIR_UNITS + own.len()));
        let has_grain = ruled.grain_of(number).is_some();
        let mut missing = Rational::from(ruled.padded().size(number)?);
        for &(at, position) in own {
            let rounded = Rational::from(model.unit.times(bins[at].1.parts[position].1));
            let old = olds.remove(&(at, number)).unwrap_or_default();
            let is_unchanged = !has_grain && old.is_positive() && (rounded.clone() - &old).abs() <= hair;
            let amount = if is_unchanged { old } else { rounded };
            missing -= &amount;
            let least = ruled.min_piece_of(number).map(|least| least.as_rational().clone()).unwrap_or_default();
            parts[at][position] = Part { item, amount, least, is_unchanged, has_grain };
        }
        let &(at, position) = own
            .iter()
            .max_by_key(|&&(at, position)| (!parts[at][position].is_unchanged, &parts[at][position].amount))?;
        parts[at][position].amount += missing;
    }
    let room_in = |((_, bin), parts): (&(u32, Bin), &Vec<Part>)| {
        let load = ruled.rules().load(parts.iter().map(|part| &part.amount).sum(), parts.len());
        stock[model.kinds[bin.kind].place].spec.capacity().as_rational().clone() - load
    };
    let rooms = bins.iter().zip(&parts).map(room_in).collect();
    let mut map = ExactMap { parts, places, rooms };
    for bin in 0..bins.len() {
        while map.rooms[bin].is_negative() {
            map.relieve(bin, true).or_else(|| map.relieve(bin, false))?;
        }
    }
    Some(map.parts.into_iter().map(|parts| parts.into_iter().map(|part| part.amount).collect()).collect())
}

#[derive(Clone, Default)]
struct Part {
    item: usize,
    amount: Rational,
    /// The item's least piece.
    least: Rational,
    is_unchanged: bool,
    has_grain: bool,
}

/// A bin, and a position in it.
type Spot = (usize, usize);

struct ExactMap {
    parts: Vec<Vec<Part>>,
    /// For each item.
    places: Vec<Vec<Spot>>,
    rooms: Vec<Rational>,
}

impl ExactMap {
    /// Passes overflow to the nearest bin with room, if there is a chain to one. With `spares_unchanged`, the chain may not
    /// change a part that has its old amount.
    fn relieve(&mut self, overfull: usize, spares_unchanged: bool) -> Option<()> {
        let mut amount = -self.rooms[overfull].clone();
        let may_change = |&(bin, position): &Spot| {
            let part = &self.parts[bin][position];
            !(part.has_grain || (spares_unchanged && part.is_unchanged))
        };
        let may_give = |&(bin, position): &Spot| {
            self.parts[bin][position].amount.clone() - &amount > self.parts[bin][position].least
        };
        // For each bin that was reached, the two parts of the item that leads to it.
        let mut links: FxHashMap<usize, (Spot, Spot)> = FxHashMap::default();
        let mut waiting = VecDeque::from([overfull]);
        let mut bin = loop {
            let near = waiting.pop_front()?;
            if self.rooms[near].is_positive() {
                break near;
            }
            for from in (0..self.parts[near].len()).map(|position| (near, position)).filter(may_change).filter(may_give)
            {
                for to in self.places[self.parts[near][from.1].item].iter().copied().filter(may_change) {
                    if to.0 != overfull && !links.contains_key(&to.0) {
                        links.insert(to.0, (from, to));
                        waiting.push_back(to.0);
                    }
                }
            }
        };
        amount = amount.min(self.rooms[bin].clone());
        self.rooms[bin] -= &amount;
        self.rooms[overfull] += &amount;
        while let Some(&(from, to)) = links.get(&bin) {
            self.parts[from.0][from.1].amount -= &amount;
            self.parts[to.0][to.1].amount += &amount;
            bin = from.0;
        }
        Some(())
    }
}
