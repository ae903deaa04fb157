//! What a repacking moves, and whether its list of moves says so.

use std::cmp::Ordering;
use std::collections::HashMap;

use rayon::prelude::*;
use rug::Rational;

use super::Fault;
use super::checked::{Checked, Overflow, exact_sum, on_rug};
use super::packing::index;
use crate::origin::Origin;
use crate::places::Place;
use crate::{BinType, Instance, Move, Packing, Size};

/// So many changes are recounted however few moves are listed, so that a fault can give the true amount.
const MIN_CHANGES_RECOUNTED: usize = 1 << 16;

/// How much more of an item a bin holds than before.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub(crate) item: usize,
    pub(crate) bin: usize,
    /// It is below 0 for a loss, and never 0.
    pub(crate) gain: Rational,
}

/// Where the packing differs from the old map, bin by bin. `places` are those of the packing.
pub(crate) fn changes<'a>(
    origin: &'a Origin,
    packing: &'a Packing,
    places: &'a [Place],
) -> impl Iterator<Item = Change> {
    let mut old_bins = origin.bins().peekable();
    let mut new_bins = places.chunk_by(|one, other| one.bin == other.bin).peekable();
    let next_bin = move || {
        let bin = old_bins.peek().into_iter().chain(new_bins.peek()).map(|parts| parts[0].bin).min()?;
        let before = old_bins.next_if(|parts| parts[0].bin == bin).unwrap_or_default();
        let after = new_bins.next_if(|parts| parts[0].bin == bin).unwrap_or_default();
        Some(changes_in_bin(index(bin), (origin.packing(), before), (packing, after)))
    };
    std::iter::from_fn(next_bin).flatten()
}

fn changes_in_bin(bin: usize, before: (&Packing, &[Place]), after: (&Packing, &[Place])) -> Vec<Change> {
    let ((old_packing, old_parts), (packing, parts)) = (before, after);
    let is_same = |(&old, &new): (&Place, &Place)| {
        let units = old_packing.units_at(old).zip(packing.units_at(new));
        let cross =
            units.and_then(|(old, new)| old.checked_mul(packing.scale()).zip(new.checked_mul(old_packing.scale())));
        old.item == new.item && cross.is_some_and(|(old, new)| old == new)
    };
    // Most bins are as they were, which machine integers show many times sooner.
    if old_parts.len() == parts.len() && old_parts.iter().zip(parts).all(is_same) {
        return Vec::new();
    }
    let on_machine = || {
        let scale = Some(packing.scale()).filter(|&scale| scale == old_packing.scale())?;
        let losses = old_parts.iter().map(|&place| Some((place.item, old_packing.units_at(place)?.checked_neg()?)));
        let gains = parts.iter().map(|&place| Some((place.item, packing.units_at(place)?)));
        balances(bin, gains.chain(losses).collect::<Option<_>>()?, scale).ok()
    };
    on_machine().unwrap_or_else(|| {
        let losses = old_parts.iter().map(|&place| (place.item, -old_packing.amount_at(place)));
        let gains = parts.iter().map(|&place| (place.item, packing.amount_at(place)));
        on_rug(balances(bin, gains.chain(losses).collect(), 1))
    })
}

/// Adds up what each item gains and loses in a bin. The `entries` count in units of `1 / scale`.
fn balances<N: Checked>(bin: usize, mut entries: Vec<(u32, N)>, scale: i128) -> Result<Vec<Change>, Overflow> {
    entries.sort_unstable_by_key(|&(item, _)| item);
    let mut changes = Vec::new();
    for own in entries.chunk_by(|one, other| one.0 == other.0) {
        let gain = N::sum_of(own.iter().map(|(_, units)| units))?;
        if !gain.is_nil() {
            let gain = if scale == 1 { gain.to_rational() } else { gain.to_rational() / scale };
            changes.push(Change { item: index(own[0].0), bin, gain });
        }
    }
    Ok(changes)
}

/// The changes, by item and then by bin.
pub(crate) fn by_item(changes: impl Iterator<Item = Change>) -> Vec<Change> {
    let mut changes: Vec<Change> = changes.collect();
    changes.par_sort_unstable_by_key(|change| (change.item, change.bin));
    changes
}

/// [`by_item`], unless there are far more changes than the moves could make. A count lets a short file stand for
/// millions of changes, but it must list its moves singly, and each makes at most two.
pub(super) fn within_reach_of(moves: &[Move], changes: impl Iterator<Item = Change>) -> Result<Vec<Change>, Fault> {
    let too_many = moves.len().saturating_mul(2).saturating_add(MIN_CHANGES_RECOUNTED);
    let changes = by_item(changes.take(too_many));
    if changes.len() < too_many { Ok(changes) } else { Err(Fault::TooFewMoves { listed: moves.len() }) }
}

/// What moves: of each item, the lesser of what it loses in some bins and what it gains in others.
pub(super) fn amount_moved(changes: &[Change]) -> Size {
    let of_item = |own: &[Change]| {
        let all = own.iter().map(|change| &change.gain);
        let gains = exact_sum(all.clone().filter(|gain| gain.is_positive()));
        gains.min(exact_sum(all.filter(|gain| gain.is_negative())).abs())
    };
    let in_several_bins = changes.par_chunk_by(|one, other| one.item == other.item).filter(|own| own.len() > 1);
    let amounts: Vec<Rational> = in_several_bins.map(of_item).collect();
    Size(exact_sum(amounts.iter()))
}

/// Checks that the moves make exactly these changes. Returns what they take from one bin to another.
pub(super) fn check_moves(
    origin: &Origin,
    items: &Instance,
    moves: &[Move],
    changes: &[Change],
) -> Result<Size, Fault> {
    // For each change, the positions of the moves that make it.
    let mut makers = vec![Vec::new(); changes.len()];
    for (position, step) in moves.iter().enumerate() {
        let Move { item, ref name, ref size, from, to } = *step;
        let has_its_name = name.is_none() || name.as_deref() == origin.name_of(item, items);
        if from == to || size.is_zero() || !has_its_name {
            return Err(Fault::WrongMove { position });
        }
        for (bin, is_gain) in from.map(|bin| (bin, false)).into_iter().chain(to.map(|bin| (bin, true))) {
            match changes.binary_search_by_key(&(item, bin), |change| (change.item, change.bin)) {
                Ok(change) if changes[change].gain.is_positive() == is_gain => makers[change].push(position),
                _ => return Err(Fault::WrongMove { position }),
            }
        }
    }
    for (&Change { item, bin, ref gain }, positions) in changes.iter().zip(&makers) {
        let made = match positions[..] {
            [only] => &moves[only].size.0,
            _ => &exact_sum(positions.iter().map(|&position| &moves[position].size.0)),
        };
        match (made.cmp_abs(gain), positions.last()) {
            (Ordering::Equal, _) => {}
            (Ordering::Greater, Some(&position)) => return Err(Fault::WrongMove { position }),
            _ => return Err(Fault::MoveLeftOut { item, bin }),
        }
    }
    Ok(Size(exact_sum(moves.iter().filter(|step| step.is_between_bins()).map(|step| &step.size.0))))
}

/// Checks that each bin which the old map has too is still of its type.
pub(super) fn check_types(origin: &Origin, packing: &Packing, places: &[Place]) -> Result<(), Fault> {
    let mut old_places = origin.places().iter().peekable();
    for place in places {
        while old_places.next_if(|old| old.bin < place.bin).is_some() {}
        if let Some(&&old) = old_places.peek()
            && old.bin == place.bin
            && packing.type_of(index(place.run)) != Some(origin.type_at(old))
        {
            return Err(Fault::TypeChanged { bin: index(place.bin) });
        }
    }
    Ok(())
}

/// Checks that the stock has each bin that is added, beside those of the old map. Data is copied while both are in use.
pub(super) fn check_added_bins(
    origin: &Origin,
    stock: &[BinType],
    packing: &Packing,
    places: &[Place],
) -> Result<(), Fault> {
    let mut left: HashMap<&str, u64> = stock.iter().filter_map(|kind| Some((&*kind.name, kind.count?))).collect();
    let mut take =
        |name: &str| left.get_mut(name).is_none_or(|left| std::mem::replace(left, left.saturating_sub(1)) > 0);
    origin.bins().for_each(|bin| _ = take(origin.type_at(bin[0])));
    let is_added = |place: &Place| origin.places().binary_search_by_key(&place.bin, |old| old.bin).is_err();
    let mut added = places.chunk_by(|one, other| one.bin == other.bin).map(|bin| bin[0]).filter(is_added);
    match added.find(|place| !take(packing.type_of(index(place.run)).unwrap_or_default())) {
        Some(place) => Err(Fault::NoFurtherBin { bin: index(place.bin) }),
        None => Ok(()),
    }
}
