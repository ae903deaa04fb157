//! The most even packing of a few items, by exhaustive search.
//!
//! The fills are settled from the highest down. Once the first few are, the next one can be lowered exactly if the items
//! fit when as many bins may reach those fills and all others must stay below the next. Bins that differ can take the
//! settled fills in several ways, and each way that can be completed is kept.

use splitpack_core::numbers::Number;
use splitpack_core::{BinBudget, Granularity, Packing, Rational, StopRule};
use splitpack_engine::{Effort, OutOfEffort};
use splitpack_parts::{Room, arrange};

use crate::loads::Loads;

/// What it takes to set up one search, and that for each of its rooms.
const EFFORT_PER_SEARCH: Effort = Effort::of(20, 1000);
const NANOS_PER_ROOM: u64 = 3000;

/// The most even packing with no more parts than this one, or the best that was found when the effort ran out.
pub(crate) fn most_even<'a>(
    start: Loads<'a, Rational>,
    least_peak: &Rational,
    effort: Effort,
    stop: &StopRule,
) -> Loads<'a, Rational> {
    let setting = start.setting;
    let step = setting.instance.step_of_all_parts().or(setting.free_step.clone());
    let mut search = Search { fills: start.fills(), best: start, step, effort, stop };
    _ = search.run(least_peak);
    search.best
}

struct Search<'a, 'b> {
    best: Loads<'a, Rational>,
    /// Those of the best packing, the highest first.
    fills: Vec<Rational>,
    /// What every load is a multiple of, if anything.
    step: Option<Rational>,
    effort: Effort,
    stop: &'b StopRule,
}

/// The type of the bin that takes each of the settled fills.
type Holders = Vec<usize>;

impl Search<'_, '_> {
    fn run(&mut self, least_peak: &Rational) -> Result<(), OutOfEffort> {
        let mut ways: Vec<Holders> = vec![Vec::new()];
        let mut rank = 0;
        while rank < self.fills.len() {
            for holders in &ways {
                while self.fills.get(rank).is_some_and(|fill| rank > 0 || fill > least_peak) && self.lower(holders)? {}
            }
            rank += 1;
            if rank < self.fills.len() {
                ways = self.extended(&ways)?;
            }
        }
        Ok(())
    }

    /// Looks for a packing in which all bins but the holders stay below the next fill. Returns whether it has found one.
    fn lower(&mut self, holders: &[usize]) -> Result<bool, OutOfEffort> {
        let setting = self.best.setting;
        let packing = self.fit(holders, &self.below(&self.fills[holders.len()]))?;
        let Some(mut found) = packing.and_then(|packing| Loads::on_rug(setting, &packing)) else { return Ok(false) };
        found.has_changed = true;
        found.polish(&mut self.effort);
        let fills = found.fills();
        // With rounded numbers, the packing may miss its rooms by a hair.
        let is_better = fills < self.fills;
        if is_better {
            self.best = found;
            self.fills = fills;
        }
        Ok(is_better)
    }

    /// The ways to give the next fill a holder too.
    fn extended(&mut self, ways: &[Holders]) -> Result<Vec<Holders>, OutOfEffort> {
        let mut longer = Vec::new();
        for holders in ways {
            let rank = holders.len();
            // Holders of equal fills can change places, so they are listed in order.
            let first = holders.last().filter(|_| self.fills[rank - 1] == self.fills[rank]).copied().unwrap_or(0);
            let kinds = (first..self.best.setting.types.len()).filter(|&kind| self.num_left(kind, holders) > 0);
            longer.extend(kinds.map(|kind| [holders, &[kind][..]].concat()));
        }
        if longer.len() == 1 {
            return Ok(longer);
        }
        let mut completable = Vec::new();
        for holders in longer {
            if self.fit(&holders, &self.fills[holders.len()].clone())?.is_some() {
                completable.push(holders);
            }
        }
        Ok(completable)
    }

    fn num_left(&self, kind: usize, holders: &[usize]) -> u64 {
        let count = self.best.setting.types[kind].count.unwrap_or(u64::MAX);
        count - holders.iter().filter(|&&holder| holder == kind).count() as u64
    }

    /// A fill below this one, with no other between them that a most even packing could have.
    fn below(&self, fill: &Rational) -> Rational {
        let setting = self.best.setting;
        let (instance, capacity) = (setting.instance, setting.capacity(0));
        match (setting.budget, &self.step) {
            (None, _) => instance.fill_below(fill),
            (Some(_), Some(step)) => (fill.times(capacity).ceil_div(step) - 1_u32) * step / capacity,
            (Some(budget), None) => {
                let fractional = BinBudget::new(budget.bins, Granularity::Fractional);
                instance.capacity_below(fractional, &fill.times(capacity).to_size(1)) / capacity
            }
        }
    }

    /// A packing in which the holders keep to their fills, and all other bins to `others`.
    fn fit(&mut self, holders: &[usize], others: &Rational) -> Result<Option<Packing>, OutOfEffort> {
        let (setting, max_parts) = (self.best.setting, self.best.num_parts());
        let room = |place: usize, fill: &Rational, count: u64| {
            let room = fill.times(setting.capacity(place));
            let capacity = self.step.as_ref().map_or(room.clone(), |step| room.floor_div(step) * step).to_size(1);
            Room { place, capacity, count: Some(count.min(max_parts as u64)) }
        };
        let of_holders = holders.iter().zip(&self.fills).map(|(&kind, fill)| room(kind, fill, 1));
        let of_others = (0..setting.types.len()).map(|kind| room(kind, others, self.num_left(kind, holders)));
        let rooms: Vec<Room> = of_holders.chain(of_others).collect();
        self.effort.spend(EFFORT_PER_SEARCH + Effort::of(rooms.len(), NANOS_PER_ROOM));
        if self.effort == Effort::default() || self.stop.is_due() {
            return Err(OutOfEffort);
        }
        arrange(setting.instance, &rooms, max_parts, &mut self.effort, self.stop)
    }
}
