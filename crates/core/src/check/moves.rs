//! What a repacking moves, and whether its list of moves says so.

use std::collections::BTreeMap;

use rug::Rational;

use super::Fault;
use super::packing::index;
use crate::internal::{Origin, Place};
use crate::{Instance, Move, Packing, Size};

/// How much more of an item a bin holds than before.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub(crate) item: usize,
    pub(crate) bin: usize,
    /// It is below 0 for a loss, and never 0.
    pub(crate) gain: Rational,
}

/// The gain of each item in each bin.
#[derive(Default)]
struct Ledger(BTreeMap<(usize, usize), Rational>);

impl Ledger {
    fn account(&mut self, item: usize, bin: usize) -> &mut Rational {
        self.0.entry((item, bin)).or_default()
    }

    fn into_changes(self) -> Vec<Change> {
        let entries = self.0.into_iter().filter(|(_, gain)| !gain.is_zero());
        entries.map(|((item, bin), gain)| Change { item, bin, gain }).collect()
    }
}

/// Where the packing differs from the old map, by item and then by bin. `places` are those of the packing.
pub(crate) fn changes(origin: &Origin, packing: &Packing, places: &[Place]) -> Vec<Change> {
    let old_packing = origin.packing();
    let is_same = |(&old, &new): (&Place, &Place)| {
        let units = old_packing.units_at(old).zip(packing.units_at(new));
        let cross =
            units.and_then(|(old, new)| old.checked_mul(packing.scale()).zip(new.checked_mul(old_packing.scale())));
        old.item == new.item && cross.is_some_and(|(old, new)| old == new)
    };
    let mut ledger = Ledger::default();
    let mut old_bins = origin.bins().peekable();
    let take_out = |ledger: &mut Ledger, old_bin: &[Place]| {
        for &place in old_bin {
            *ledger.account(index(place.item), index(place.bin)) -= old_packing.amount_at(place);
        }
    };
    for bin in places.chunk_by(|one, other| one.bin == other.bin) {
        while let Some(emptied) = old_bins.next_if(|old_bin| old_bin[0].bin < bin[0].bin) {
            take_out(&mut ledger, emptied);
        }
        let old_bin = old_bins.next_if(|old_bin| old_bin[0].bin == bin[0].bin).unwrap_or_default();
        // Most bins are as they were, which machine integers show many times sooner.
        if old_bin.len() != bin.len() || !old_bin.iter().zip(bin).all(is_same) {
            take_out(&mut ledger, old_bin);
            for &place in bin {
                *ledger.account(index(place.item), index(place.bin)) += packing.amount_at(place);
            }
        }
    }
    for emptied in old_bins {
        take_out(&mut ledger, emptied);
    }
    ledger.into_changes()
}

/// What moves: of each item, the lesser of what it loses in some bins and what it gains in others.
pub(super) fn amount_moved(changes: &[Change]) -> Size {
    let of_item = |own: &[Change]| {
        let gains: Rational = own.iter().map(|change| &change.gain).filter(|gain| gain.is_positive()).sum();
        let losses: Rational = own.iter().map(|change| &change.gain).filter(|gain| gain.is_negative()).sum();
        gains.min(losses.abs())
    };
    Size(changes.chunk_by(|one, other| one.item == other.item).map(of_item).sum())
}

/// Checks that the moves make exactly these changes, and that nothing is moved twice, or freed and added again.
pub(super) fn check_moves(origin: &Origin, items: &Instance, moves: &[Move], changes: &[Change]) -> Result<(), Fault> {
    let mut ledger = Ledger::default();
    for change in changes {
        ledger.account(change.item, change.bin).clone_from(&change.gain);
    }
    let mut between_bins = Rational::new();
    for (position, step) in moves.iter().enumerate() {
        let Move { item, ref name, size: Size(ref size), from, to } = *step;
        let has_its_name = name.is_none() || name.as_deref() == origin.name_of(item, items);
        let leaves_too_much = from.is_some_and(|from| {
            *ledger.account(item, from) += size;
            ledger.account(item, from).is_positive()
        });
        let adds_too_much = to.is_some_and(|to| {
            *ledger.account(item, to) -= size;
            ledger.account(item, to).is_negative()
        });
        if from == to || size.is_zero() || !has_its_name || leaves_too_much || adds_too_much {
            return Err(Fault::WrongMove { position });
        }
        if step.is_between_bins() {
            between_bins += size;
        }
    }
    match ledger.into_changes().first() {
        Some(&Change { item, bin, .. }) => Err(Fault::MoveLeftOut { item, bin }),
        None if between_bins != amount_moved(changes).0 => Err(Fault::MoveInDisguise),
        None => Ok(()),
    }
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
