//! Every way to complete a bin that has resources beside its room.
//!
//! Each step keeps only the later classes that still fit. What those can add to the worth is bounded by a fractional
//! knapsack on the *bulk* of the items, which is a weighted sum of their shares of the room and of each resource.

use super::model::Model;
use super::patterns::{Bin, MAX_DEPTH, Visitor};
use super::sorted_classes::SortedClasses;
use crate::int::{Int, ONE, ZERO, compare_products, int, quotient, share_of, sum};
use crate::{Flaw, Work};

/// The bulk of all that a bin has of the scarcest resource.
const FULL_WEIGHT: i32 = 1 << 24;

/// Visits the ways to complete `start`, a bin of this type, to which no further item can be added. `most_spare` says
/// how much of each resource it may leave unused.
pub(super) fn for_each_vector_pattern(
    model: &Model,
    sorted: &SortedClasses,
    (start, kind): (Bin, usize),
    most_spare: &[Int],
    work: &Work,
    visit: &mut Visitor<'_>,
) -> Result<(), Flaw> {
    // The room comes first, as one more resource.
    let left_of = |(resource, limits): (usize, &Vec<Int>)| {
        limits[kind] - start.named.map_or(ZERO, |class| model.profile(class).uses[resource])
    };
    let spare: Vec<Int> = [start.room].into_iter().chain(model.rules.limits.iter().enumerate().map(left_of)).collect();
    if start.slots < ZERO || spare.iter().any(|&amount| amount < ZERO) {
        return Ok(());
    }
    work.spend(sorted.classes.len().saturating_mul(spare.len()), 100)?;
    let uses_of = |(&class, &load): (&usize, &Int)| [&[load], &model.profile(class).uses[..]].concat();
    let uses: Vec<Vec<Int>> = sorted.classes.iter().zip(&sorted.loads).map(uses_of).collect();
    let limits = [model.types[kind].capacity].into_iter().chain(model.rules.limits.iter().map(|limits| limits[kind]));
    let rates = rates_of_bulk(&uses, &sorted.counts, limits);
    // Shares are rounded down, so the items that fit the spare amounts have no more bulk than those.
    let bulk_of = |amounts: &Vec<Int>| {
        sum(amounts.iter().zip(&rates).map(|(&amount, &(weight, limit))| share_of(amount, weight, limit)))
    };
    let (bulks, bulk_left): (Vec<Int>, Int) = (uses.iter().map(bulk_of).collect(), bulk_of(&spare));
    let most_spare = [&[start.most_waste], most_spare].concat();
    let mut walk = Walk { model, sorted, uses, bulks, spare, most_spare, chosen: Vec::new(), work, visit };

    let is_apart_from_named = |class| start.named.is_none_or(|named| !model.clash(named, class));
    let may_join =
        |&position: &usize| walk.fits(position, start.slots) && is_apart_from_named(sorted.classes[position]);
    let mut all: Vec<usize> = (0..sorted.classes.len()).filter(may_join).collect();
    let ratio = |at: usize| if walk.bulks[at] > ZERO { (sorted.prices[at], walk.bulks[at]) } else { (ONE, ZERO) };
    all.sort_by(|&a, &b| compare_products([ratio(b).0, ratio(a).1], [ratio(a).0, ratio(b).1]));
    walk.extend(&all, &all, start, bulk_left)
}

/// For each resource, a weight and the amount that has so much bulk. The more bins it would fill, the more it weighs.
fn rates_of_bulk(uses: &[Vec<Int>], counts: &[Int], limits: impl Iterator<Item = Int>) -> Vec<(Int, Int)> {
    let with_total = |(resource, limit): (usize, Int)| {
        (sum(uses.iter().zip(counts).map(|(uses, &count)| uses[resource] * count)), limit.max(ONE))
    };
    let demands: Vec<(Int, Int)> = limits.enumerate().map(with_total).collect();
    let scarcity = |&(total, limit): &(Int, Int)| share_of(total, int(FULL_WEIGHT), limit);
    let highest = demands.iter().map(scarcity).fold(ONE, Ord::max);
    demands.iter().map(|demand| (share_of(scarcity(demand), int(FULL_WEIGHT), highest), demand.1)).collect()
}

struct Walk<'a, 'v> {
    model: &'a Model,
    sorted: &'a SortedClasses,
    /// For each position.
    uses: Vec<Vec<Int>>,
    bulks: Vec<Int>,
    /// For each resource.
    spare: Vec<Int>,
    most_spare: Vec<Int>,
    chosen: Vec<(usize, Int)>,
    work: &'a Work,
    visit: &'a mut Visitor<'v>,
}

impl Walk<'_, '_> {
    /// Goes on with the `open` positions, which are those of `all` that come later and still fit.
    fn extend(&mut self, all: &[usize], mut open: &[usize], bin: Bin, bulk_left: Int) -> Result<(), Flaw> {
        if open.is_empty() {
            let is_full = self.spare.iter().zip(&self.most_spare).all(|(spare, most)| spare <= most);
            let is_wanted = is_full && bin.lacking_worth <= ZERO && !self.takes_one_of(all, bin.slots)?;
            return if is_wanted { (self.visit)(&self.chosen) } else { Ok(()) };
        } else if self.chosen.len() == MAX_DEPTH {
            return Err(Flaw::ProofTooCostly);
        }
        while self.may_gain(open, bulk_left, bin.lacking_worth)?
            && let Some(&position) = open.split_off_first()
        {
            let mut count = self.most_of(position).min(bin.slots);
            for (&spare, &used) in self.spare.iter().zip(&self.uses[position]).filter(|&(_, &used)| used > ZERO) {
                count = if count > ONE { count.min(quotient(spare, used)) } else { count };
            }
            while count > ZERO {
                self.work.spend(open.len().saturating_add(self.spare.len()), 4)?;
                let fuller = bin.with(self.sorted.loads[position], self.sorted.prices[position], count);
                self.take_room(position, count);
                self.chosen.push((position, count));
                let still_fits = |&other: &usize| self.fits(other, fuller.slots) && !self.clash(position, other);
                let still_open: Vec<usize> = open.iter().copied().filter(still_fits).collect();
                self.extend(all, &still_open, fuller, bulk_left - self.bulks[position] * count)?;
                self.chosen.pop();
                self.take_room(position, -count);
                count -= ONE;
            }
        }
        Ok(())
    }

    /// False only if the open items that fit so much bulk are worth less than is `lacking`.
    fn may_gain(&self, open: &[usize], mut bulk_left: Int, mut lacking: Int) -> Result<bool, Flaw> {
        for &position in open {
            self.work.spend(1, 8)?;
            let (count, price, bulk) = (self.most_of(position), self.sorted.prices[position], self.bulks[position]);
            if lacking <= ZERO || bulk * count > bulk_left {
                return Ok(lacking <= ZERO || compare_products([price, bulk_left], [lacking, bulk]).is_ge());
            }
            bulk_left -= bulk * count;
            lacking -= price * count;
        }
        Ok(lacking <= ZERO)
    }

    fn takes_one_of(&self, positions: &[usize], slots: Int) -> Result<bool, Flaw> {
        self.work.spend(positions.len(), 4)?;
        let may_join = |position: usize, &(held, count): &(usize, Int)| {
            !self.clash(position, held) && (held != position || count < self.sorted.counts[position])
        };
        Ok(positions.iter().any(|&at| self.fits(at, slots) && self.chosen.iter().all(|held| may_join(at, held))))
    }

    /// The items of a position that one bin may hold by their labels.
    fn most_of(&self, position: usize) -> Int {
        if self.clash(position, position) { ONE } else { self.sorted.counts[position] }
    }

    fn clash(&self, one: usize, other: usize) -> bool {
        self.model.clash(self.sorted.classes[one], self.sorted.classes[other])
    }

    fn fits(&self, position: usize, slots: Int) -> bool {
        slots > ZERO && self.uses[position].iter().zip(&self.spare).all(|(used, spare)| used <= spare)
    }

    fn take_room(&mut self, position: usize, count: Int) {
        self.spare.iter_mut().zip(&self.uses[position]).for_each(|(spare, &used)| *spare -= used * count);
    }
}
