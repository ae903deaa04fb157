//! The old map that a repacking starts from, with its items matched to those of today.

use std::sync::OnceLock;

use rug::Rational;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::addresses::Step;
use crate::limits::MAX_RULED_PIECES;
use crate::places::{NumberingError, Place};
use crate::{BinType, Instance, Names, Packing, RuledInstance, Rules, Size};

/// Why a packing cannot be the old map for an instance.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OriginError {
    /// Its bins cannot be told apart.
    #[error(transparent)]
    Numbering(#[from] NumberingError),
    /// It has too many items.
    #[error("a repacking may have at most {MAX_RULED_PIECES} items")]
    TooManyItems,
    /// Its items have names, and those of the instance have none.
    #[error("its items have names and the new ones have none, so they cannot be matched")]
    OnlyOldNames,
    /// The items of the instance have names, and its own have none.
    #[error("its items have no names and the new ones do, so they cannot be matched")]
    OnlyNewNames,
    /// None of its names is in the instance.
    #[error("it is for other items: it has `{}`, and shares no name with the new items", example.escape_debug())]
    OtherItems {
        /// One of its names.
        example: String,
    },
    /// The instance has a stock, and its bins have no types.
    #[error("its bins are from no stock, so they have no types to keep")]
    NoTypes,
    /// Its bins have types, and the instance has no stock.
    #[error("its bins are from a stock and keep their types, and the new ones are all alike")]
    NoStock,
}

/// An old map whose items have the numbers that they have today. The items that are gone follow the last of today's.
#[derive(Clone, Debug)]
pub struct Origin {
    packing: Packing,
    places: Vec<Place>,
    /// For each item of the old map, its number today. It is `None` for an item without a part.
    successors: Vec<Option<u32>>,
    names_of_gone: FxHashMap<u32, String>,
    stock: Vec<BinType>,
    /// Those that the old map was made by. They say where its parts lie if it has no offsets.
    pub rules: Rules,
    /// Whether data is to count as moved if only its offset changes.
    pub keeps_addresses: bool,
    /// If the map came from a column of the items: its heading, and the number of the first bin of each type. Every bin of
    /// the stock may then be used.
    pub column: Option<(String, FxHashMap<String, u32>)>,
    pub(crate) stretches: OnceLock<Vec<Step>>,
}

impl Origin {
    /// Matches the items by name, or by position if neither side has names. `stock` is the one that the old map records.
    pub fn new(packing: Packing, names: &Names, stock: Vec<BinType>, items: &Instance) -> Result<Self, OriginError> {
        let mut places = packing.places()?;
        let num_old = places.iter().map(|place| place.item as usize + 1).max().unwrap_or(0);
        if num_old.max(items.num_items()) > MAX_RULED_PIECES {
            return Err(OriginError::TooManyItems);
        }
        let mut successors = vec![None; num_old];
        for place in &places {
            successors[place.item as usize] = Some(place.item);
        }
        let old_items: Vec<usize> = (0..num_old).filter(|&old| successors[old].is_some()).collect();
        let mut names_of_gone = FxHashMap::default();
        // Mostly the list is as it was. A name whose item is now empty may belong to a namesake, though.
        let has_empty_items = items.num_empty() > 0;
        let is_in_doubt = |&old: &usize| {
            let is_empty_now = || has_empty_items && items.size(old).is_some_and(|size| size.is_zero());
            names.get(old) != items.names().get(old) || (names.get(old).is_some() && is_empty_now())
        };
        if old_items.iter().any(is_in_doubt) {
            let mut next_of_gone = items.num_items() as u32..;
            for (&old, found) in old_items.iter().zip(match_by_name(&old_items, names, items)?) {
                successors[old] = found.or_else(|| next_of_gone.next());
                if found.is_none() {
                    names_of_gone.extend(successors[old].zip(names.get(old).map(str::to_owned)));
                }
            }
            for place in &mut places {
                place.item = successors[place.item as usize].unwrap_or_default();
            }
        }
        let (rules, stretches) = Default::default();
        Ok(Self {
            packing,
            places,
            successors,
            names_of_gone,
            stock,
            rules,
            keeps_addresses: false,
            column: None,
            stretches,
        })
    }

    /// The same map once each of today's items has got a new number. Those that are gone keep theirs.
    pub(crate) fn renumbered(&self, numbers: &[usize]) -> Self {
        let mut origin = Self { stretches: OnceLock::new(), ..self.clone() };
        let items = origin.places.iter_mut().map(|place| &mut place.item).chain(origin.successors.iter_mut().flatten());
        items.for_each(|item| *item = numbers.get(*item as usize).map_or(*item, |&number| number as u32));
        origin
    }

    /// The old bins. Their items have the old numbers.
    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    /// Every part of every old bin, in the order of the bins.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The parts of each old bin.
    pub fn bins(&self) -> impl Iterator<Item = &[Place]> {
        self.places.chunk_by(|one, other| one.bin == other.bin)
    }

    /// The type of the bin at a place. It is empty if the old map has no stock.
    pub fn type_at(&self, place: Place) -> &str {
        self.packing.type_of(place.run as usize).unwrap_or_default()
    }

    /// One more than the highest number of an old bin.
    pub fn num_numbers(&self) -> u64 {
        self.places.last().map_or(0, |place| u64::from(place.bin) + 1)
    }

    /// Today's number of an item of the old map.
    pub fn successor_of(&self, old_item: usize) -> Option<usize> {
        Some((*self.successors.get(old_item)?)? as usize)
    }

    /// The name of one of today's items, or of one that is gone.
    pub fn name_of<'a>(&'a self, item: usize, today: &'a Instance) -> Option<&'a str> {
        today.names().get(item).or_else(|| self.names_of_gone.get(&u32::try_from(item).ok()?).map(String::as_str))
    }

    /// Gives each bin that is added a number, by the name of its type. That is the lowest that no other bin has, or for a
    /// map from a column the lowest such among those of its type.
    pub fn numbering<'a>(&'a self) -> impl FnMut(&str) -> u32 + 'a {
        let mut taken: FxHashSet<u32> = self.bins().map(|places| places[0].bin).collect();
        let mut next_from: FxHashMap<u32, u32> = FxHashMap::default();
        move |bin_type| {
            let first = self.column.as_ref().and_then(|(_, firsts)| firsts.get(bin_type).copied()).unwrap_or(0);
            let next = next_from.entry(first).or_insert(first);
            while !taken.insert(*next) {
                *next += 1;
            }
            *next
        }
    }

    /// What the old bins cost in today's stock. A type that is no longer in it counts at its old cost. A map
    /// from a column has paid for all bins.
    pub fn cost_in(&self, stock: &[BinType]) -> Size {
        if self.column.is_some() {
            return Size(stock.iter().map(|kind| kind.cost.0.clone() * kind.count.unwrap_or(u32::MAX.into())).sum());
        }
        let costs: FxHashMap<&str, &Size> =
            self.stock.iter().chain(stock).map(|kind| (&*kind.name, &kind.cost)).collect();
        Size(self.bins().filter_map(|bin| costs.get(self.type_at(bin[0]))).map(|cost| &cost.0).sum::<Rational>())
    }
}

/// The old items of one name that are still to be matched.
#[derive(Default)]
struct Namesakes {
    /// The position of the first in the list of old items.
    first: Option<usize>,
    /// How many more items have the name today than in the old map.
    surplus: isize,
}

/// For each old item, the item that has its name today. Equal names are matched in order.
fn match_by_name(old_items: &[usize], old_names: &Names, items: &Instance) -> Result<Vec<Option<u32>>, OriginError> {
    let (all_items, names) = (0..items.num_items(), items.names());
    let example = old_items.iter().find_map(|&old| old_names.get(old)).ok_or(OriginError::OnlyNewNames)?;
    if !all_items.is_empty() && all_items.clone().all(|item| names.get(item).is_none()) {
        return Err(OriginError::OnlyOldNames);
    }
    let mut by_name: FxHashMap<Option<&str>, Namesakes> = FxHashMap::default();
    by_name.reserve(old_items.len());
    let mut next_namesake = vec![None; old_items.len()];
    for (position, &old) in old_items.iter().enumerate().rev() {
        let namesakes = by_name.entry(old_names.get(old)).or_default();
        next_namesake[position] = namesakes.first.replace(position);
        namesakes.surplus -= 1;
    }
    if items.num_empty() > 0 {
        for item in all_items.clone() {
            by_name.entry(names.get(item)).and_modify(|namesakes| namesakes.surplus += 1);
        }
    }
    let mut matches = vec![None; old_items.len()];
    for item in all_items.clone() {
        let Some(namesakes) = by_name.get_mut(&names.get(item)) else { continue };
        // An item of size 0 leaves no trace in a packing, so it is most likely the one that the old map lacks.
        if namesakes.surplus > 0 && items.size(item).is_some_and(|size| size.is_zero()) {
            namesakes.surplus -= 1;
        } else if let Some(position) = namesakes.first {
            matches[position] = Some(item as u32);
            namesakes.first = next_namesake[position];
        }
    }
    if !all_items.is_empty() && matches.iter().all(Option::is_none) {
        return Err(OriginError::OtherItems { example: example.chars().take(60).collect() });
    }
    Ok(matches)
}

#[doc(hidden)]
impl RuledInstance {
    /// The old map that it is to be repacked from, if any.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_deref()
    }

    /// Sets that map. It must have been matched to these items, and is lost if the bins are changed afterwards.
    pub fn with_origin(mut self, origin: Origin) -> Result<Self, OriginError> {
        if origin.bins().any(|bin| origin.type_at(bin[0]).is_empty() == self.stock().is_some()) {
            return Err(if self.stock().is_some() { OriginError::NoTypes } else { OriginError::NoStock });
        }
        self.origin = Some(origin.into());
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{BinSpec, PackingBuilder, Part};

    /// Today's number of each old item. An item is a letter for its name, or `_` for none, and a digit for its size.
    fn successors(old: &str, new: &str) -> Result<Vec<Option<usize>>, OriginError> {
        let instance = |text: &str| {
            let sizes = text.split_whitespace().map(|item| item[1..].parse::<u64>().unwrap());
            let names = text.split_whitespace().map(|item| item[..1].replace('_', "")).collect();
            Instance::new(sizes, BinSpec::new(99, 9).unwrap()).unwrap().with_names(names)
        };
        let (old, mut builder) = (instance(old), PackingBuilder::new());
        builder
            .add_bin(old.sizes().enumerate().filter(|(_, size)| !size.is_zero()).map(|(at, size)| Part::new(at, size)));
        let origin = Origin::new(builder.finish(), old.names(), Vec::new(), &instance(new))?;
        Ok((0..old.num_items()).map(|item| origin.successor_of(item)).collect())
    }

    #[test]
    fn items_are_matched_by_name_in_order_and_those_that_are_gone_come_last() {
        assert_eq!(successors("a1 b2 a3 c4", "c4 a3 a1"), Ok(vec![Some(1), Some(3), Some(2), Some(0)]));
        assert_eq!(successors("_1 _2 _3", "_2 _1"), Ok(vec![Some(0), Some(1), Some(2)]));
        assert_eq!(successors("a1 b1", ""), Ok(vec![Some(0), Some(1)]));
    }

    #[test]
    fn an_empty_item_does_not_take_the_place_of_its_namesake() {
        assert_eq!(successors("a0 a5", "b1 a0 a5"), Ok(vec![None, Some(2)]));
        assert_eq!(successors("a5 a7", "b1 a0 a7"), Ok(vec![Some(1), Some(2)]));
    }

    #[test]
    fn a_map_for_other_items_is_refused() {
        assert_eq!(successors("a1", "_1"), Err(OriginError::OnlyOldNames));
        assert_eq!(successors("_1", "a1"), Err(OriginError::OnlyNewNames));
        assert_eq!(successors("a1 b1", "c1"), Err(OriginError::OtherItems { example: "a".to_owned() }));
    }
}
