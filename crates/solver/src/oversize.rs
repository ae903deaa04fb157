//! An instance for a search without cuts. Items that fit no bin are cut beforehand, into as few pieces as will do.

use std::borrow::Cow;
use std::collections::HashMap;

use splitpack_core::numbers::Number;
use splitpack_core::{Instance, ItemRules, Names, Packing, PackingBuilder, Part, Rational, RuledInstance, Size};

/// With more cuts than this, most bins hold a single piece, and the search for the others matters little.
const MAX_CUTS: usize = 100_000;

pub(crate) struct Pieces<'a> {
    /// Each piece is an item of this.
    pub(crate) instance: Cow<'a, RuledInstance>,
    /// The item of each piece. It is empty if nothing is cut.
    owners: Vec<usize>,
}

impl<'a> Pieces<'a> {
    /// `None` if there would be too many, or some item has no room for any.
    pub(crate) fn of(ruled: &'a RuledInstance) -> Option<Self> {
        let stock = ruled.bin_types();
        let in_stock = stock.iter().filter(|kind| kind.count != Some(0));
        let rooms: HashMap<&str, Size> = in_stock
            .filter_map(|kind| Some((&*kind.name, ruled.rules().largest_part_in(kind.spec.capacity())?)))
            .collect();
        let largest_room = rooms.values().max()?;
        let room_for = |item: usize| match ruled.rules_of(item).allowed {
            Some(names) => names.iter().filter_map(|name| rooms.get(name.as_str())).max(),
            None => Some(largest_room),
        };
        let items = || ruled.padded().sizes().enumerate();
        if items().all(|(item, size)| room_for(item).is_some_and(|room| size <= *room)) {
            return Some(Self { instance: Cow::Borrowed(ruled), owners: Vec::new() });
        }

        let (mut sizes, mut owners) = (Vec::new(), Vec::new());
        for (item, size) in items() {
            let most_pieces = MAX_CUTS + item + 1 - sizes.len();
            sizes.extend(pieces_of(ruled, item, size.into(), room_for(item)?, most_pieces)?);
            owners.resize(sizes.len(), item);
        }
        let rules_of_piece = |&item: &usize| {
            let mut rules = ItemRules::default();
            rules.grain = ruled.grain_of(item).cloned();
            rules.allowed = ruled.rules_of(item).allowed.map(Into::into);
            rules.apart = Some(ruled.rules_of(item).contents.apart).filter(|it| !it.is_empty()).map(Into::into);
            rules
        };
        let pieces = Instance::new(sizes, ruled.instance().spec().clone()).ok()?;
        let mut instance = RuledInstance::new(pieces, ruled.rules().clone()).ok()?;
        if let Some(stock) = ruled.stock() {
            instance = instance.with_stock(stock.to_vec()).ok()?;
        }
        let instance = instance.with_item_rules(owners.iter().map(rules_of_piece).collect()).ok()?;
        Some(Self { instance: Cow::Owned(instance), owners })
    }

    /// The cuts that are made beforehand. No packing has fewer.
    pub(crate) fn num_cuts(&self) -> usize {
        self.owners.windows(2).filter(|pair| pair[0] == pair[1]).count()
    }

    /// A packing of the pieces as one of the items. It may break their limits on pieces.
    pub(crate) fn as_items(&self, packing: &Packing) -> Packing {
        if self.owners.is_empty() {
            return packing.clone();
        }
        let (mut builder, mut types) = (PackingBuilder::new(), Names::new());
        for (index, run) in packing.runs().enumerate() {
            builder.add_run(run.count, run.parts.into_iter().map(|part| Part::new(self.owners[part.item], part.size)));
            packing.type_of(index).into_iter().for_each(|name| types.push(name, 1));
        }
        builder.finish().with_types(types)
    }
}

/// Each piece is as large as it can be, if those after it still get their least.
fn pieces_of(ruled: &RuledInstance, item: usize, size: Rational, room: &Size, most: usize) -> Option<Vec<Size>> {
    let mut largest = Rational::from(room.clone());
    let mut least = Rational::from(ruled.min_piece_of(item).cloned().unwrap_or_default());
    if size <= largest {
        return Some(vec![size.to_size(1)]);
    }
    if let Some(grain) = ruled.grain_of(item).map(Size::as_rational) {
        largest = largest.floor_div(grain) * grain;
        least = least.ceil_div(grain) * grain;
    }
    if largest.is_zero() {
        return None;
    }
    let num_pieces = size.ceil_div(&largest).numer().to_usize().filter(|&count| count <= most)?;
    let mut left = size;
    let next_piece = |num_later: usize| {
        let piece = (left.clone() - least.clone() * num_later).min(largest.clone());
        left -= &piece;
        (piece.is_positive() && piece >= least).then(|| piece.to_size(1))
    };
    (0..num_pieces).rev().map(next_piece).collect()
}

#[cfg(test)]
mod tests {
    use splitpack_core::{BinSpec, Rules};

    use super::*;

    fn pieces(sizes: &[u64], grain: u64, min_piece: u64) -> Option<Vec<String>> {
        let mut rules = Rules::default();
        (rules.grain, rules.min_piece, rules.overhead) = (Some(grain.into()), Some(min_piece.into()), Some(1.into()));
        let items = Instance::new(sizes.iter().copied(), BinSpec::new(11, 2).unwrap()).unwrap();
        let ruled = RuledInstance::new(items, rules).unwrap();
        Some(Pieces::of(&ruled)?.instance.padded().sizes().map(|size| size.to_string()).collect())
    }

    #[test]
    fn pieces_keep_the_grain_and_the_least_piece() {
        assert_eq!(pieces(&[21, 3], 1, 1).unwrap(), ["10", "10", "1", "3"]);
        assert_eq!(pieces(&[21, 3], 1, 6).unwrap(), ["9", "6", "6", "3"]);
        assert_eq!(pieces(&[20, 3], 3, 4).unwrap(), ["9", "6", "6", "3"]);
        assert_eq!(pieces(&[11], 1, 6), None);
    }
}
