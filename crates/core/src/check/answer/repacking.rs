//! The claims of a repacking.

use super::{Check, recheck};
use crate::answer::Packed;
use crate::check::addresses::amount_readdressed;
use crate::check::moves::{amount_moved, changes, check_added_bins, check_moves, check_types, within_reach_of};
use crate::check::packing::index;
use crate::check::{Assertion, Claim, Fault, Finding, Measure};
use crate::moves::{Allowance, Repacking};
use crate::origin::Origin;
use crate::places::Place;
use crate::{Proof, Recheck, RuledInstance};

impl Check<'_> {
    pub(super) fn repacking(&mut self, packed: &Packed, repacking: &Repacking) {
        let (instance, packing) = (self.instance, &packed.packing);
        let places = match packing.places() {
            Ok(places) => places,
            Err(error) => return self.fault(Fault::BadIndex(error)),
        };
        if let Some(allowed) = repacking.max_bins.map(|bins| bins.get()) {
            if instance.stock().is_some() {
                self.fault(Fault::BinsAreNotAlike);
            } else if let Some(last) = places.last().filter(|last| u64::from(last.bin) >= allowed) {
                self.fault(Fault::BinOutOfRange { bin: index(last.bin), allowed });
            }
        }
        let Repacking { moved, bound, .. } = repacking;
        let Some(origin) = instance.origin() else {
            self.findings.push(Finding::NotRechecked(Claim::Moved(moved.clone())));
            if bound.value() > moved {
                let claim = Claim::Bound(Measure::Moved, bound.value().clone());
                self.fault(Fault::BoundAbovePacking { claim, reached: moved.clone() });
            }
            return;
        };
        match self.recount(origin, packed, repacking, &places) {
            Ok(()) => self.findings.push(Finding::Confirmed { claim: Claim::Moved(moved.clone()), proof: "recount" }),
            Err(fault) => self.fault(fault),
        }
        let allowance = &repacking.allowance(origin, instance, packing);
        if packed.may_take_too_much(instance) {
            self.findings.push(Finding::NotRechecked(Claim::NeedsMore));
        }
        self.bound(Measure::Moved, bound, moved, |moved, proof| {
            let by_collisions = *proof == Proof::Collisions && repacking.script.is_some();
            if by_collisions && instance.lost_to_collisions(origin) >= *moved {
                return Ok(Recheck::Confirmed);
            }
            recheck(instance, Assertion::Moved(allowance, moved), proof)
        });
    }

    fn recount(&self, origin: &Origin, packed: &Packed, repacking: &Repacking, places: &[Place]) -> Result<(), Fault> {
        if let Some(stock) = self.instance.stock() {
            check_types(origin, &packed.packing, places)?;
            if repacking.script.is_some() {
                check_added_bins(origin, stock, &packed.packing, places)?;
            }
        }
        let items = self.instance.instance();
        let changes = within_reach_of(&repacking.moves, changes(origin, &packed.packing, places))?;
        let (by_amounts, between_bins) =
            rayon::join(|| amount_moved(&changes), || check_moves(origin, items, &repacking.moves, &changes));
        let actual = match repacking.script {
            Some(_) => amount_readdressed(origin, &packed.packing, places)?,
            None if origin.keeps_addresses => return Err(Fault::AddressesNotKept),
            None => by_amounts.clone(),
        };
        if actual != repacking.moved {
            return Err(Fault::WrongMoved { claimed: repacking.moved.clone(), actual });
        }
        // The two differ if something is freed and added again.
        if between_bins? == by_amounts { Ok(()) } else { Err(Fault::MoveInDisguise) }
    }
}

impl Packed {
    /// Whether it is a repacking that takes more bins or costs more than the old map, where the question named no bins
    /// and its own bounds do not show that any packing must.
    pub fn may_take_too_much(&self, instance: &RuledInstance) -> bool {
        let Some((repacking, origin)) = self.repacking().zip(instance.origin()) else { return false };
        match repacking.allowance(origin, instance, &self.packing) {
            _ if repacking.max_bins.is_some() => false,
            Allowance::Bins(bins) => bins > origin.num_numbers() && *self.bins.bins() < bins,
            Allowance::Cost(cost) => {
                cost > origin.cost_in(instance.stock().unwrap_or_default())
                    && self.cost().is_none_or(|(_, bound)| *bound.value() < cost)
            }
        }
    }
}
