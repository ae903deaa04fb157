//! How much of each cut item goes where, once its bins are fixed.

use splitpack_engine::OutOfEffort;

/// A set of bins.
pub(crate) type Bins = u128;

pub(crate) fn each_bin(mut bins: Bins) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bins != 0).then(|| bins.trailing_zeros() as usize)?;
        bins &= bins - 1;
        Some(lowest)
    })
}

/// What a cut item has beyond its least part in each of its bins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spread {
    pub(crate) bins: Bins,
    pub(crate) amount: i64,
    pub(crate) grain: i64,
}

/// A maximum flow from cut items into the room of their bins, by augmenting paths. It ignores grains.
#[derive(Default)]
pub(crate) struct Flow {
    /// For each item, for each bin.
    amounts: Vec<i64>,
    rooms: Vec<i64>,
    left: Vec<i64>,
}

impl Flow {
    pub(crate) fn reset(&mut self, spreads: &[Spread], rooms: &[i64]) {
        self.amounts.clear();
        self.amounts.resize(spreads.len() * rooms.len(), 0);
        self.rooms.clear();
        self.rooms.extend(rooms);
        self.left.clear();
        self.left.extend(spreads.iter().map(|spread| spread.amount));
    }

    /// Sends as much more as it can into these bins. Returns whether everything is placed.
    pub(crate) fn fill(&mut self, spreads: &[Spread], into: Bins) -> bool {
        for item in 0..spreads.len() {
            while self.left[item] > 0 {
                match self.push(spreads, item, self.left[item], into, &mut 0) {
                    0 => break,
                    sent => self.left[item] -= sent,
                }
            }
        }
        self.left.iter().all(|&left| left == 0)
    }

    pub(crate) fn room_in(&self, bins: Bins) -> i64 {
        each_bin(bins).map(|bin| self.rooms[bin]).sum()
    }

    /// One augmenting path. It recurses once for each bin.
    fn push(&mut self, spreads: &[Spread], item: usize, most: i64, into: Bins, seen: &mut Bins) -> i64 {
        let (width, fresh) = (self.rooms.len(), spreads[item].bins & into & !*seen);
        *seen |= fresh;
        if let Some(bin) = each_bin(fresh).find(|&bin| self.rooms[bin] > 0) {
            let sent = most.min(self.rooms[bin]);
            self.rooms[bin] -= sent;
            self.amounts[item * width + bin] += sent;
            return sent;
        }
        for (bin, other) in each_bin(fresh).flat_map(|bin| (0..spreads.len()).map(move |other| (bin, other))) {
            let held = self.amounts[other * width + bin];
            if other != item
                && held > 0
                && let sent @ 1.. = self.push(spreads, other, most.min(held), into, seen)
            {
                self.amounts[other * width + bin] -= sent;
                self.amounts[item * width + bin] += sent;
                return sent;
            }
        }
        0
    }
}

/// An item's position among the spreads, a bin, and an amount.
pub(crate) type Share = (usize, usize, i64);

/// Amounts in whole grains, if there are any. Leaves are settled greedily, and on a cycle every amount is tried. Each
/// try takes a step, and it fails with an error when `take_step` does.
pub(crate) fn settle(
    mut spreads: Vec<Spread>,
    mut rooms: Vec<i64>,
    take_step: &mut dyn FnMut() -> Result<(), OutOfEffort>,
) -> Result<Option<Vec<Share>>, OutOfEffort> {
    take_step()?;
    let mut shares = Vec::new();
    while let Some((item, bin)) = leaf(&spreads) {
        let amount = spreads[item].amount.min(rooms[bin] - rooms[bin] % spreads[item].grain);
        shares.push(give(&mut spreads, &mut rooms, (item, bin, amount)));
    }
    let mut flow = Flow::default();
    flow.reset(&spreads, &rooms);
    if !flow.fill(&spreads, Bins::MAX) {
        return Ok(None);
    }
    let edges =
        || spreads.iter().enumerate().flat_map(|(item, spread)| each_bin(spread.bins).map(move |bin| (item, bin)));
    let in_flow = |(item, bin): (usize, usize)| (item, bin, flow.amounts[item * rooms.len() + bin]);
    let off_grain = edges().map(in_flow).filter(|&(item, _, amount)| amount % spreads[item].grain != 0);
    let Some((item, bin, _)) = off_grain.max_by_key(|&(item, ..)| spreads[item].grain) else {
        shares.extend(edges().map(in_flow));
        return Ok(Some(shares));
    };
    let Spread { amount, grain, .. } = spreads[item];
    for grains in (0..=amount.min(rooms[bin]) / grain).rev() {
        let (mut spreads, mut rooms) = (spreads.clone(), rooms.clone());
        let share = give(&mut spreads, &mut rooms, (item, bin, grains * grain));
        if let Some(rest) = settle(spreads, rooms, take_step)? {
            return Ok(Some([shares, vec![share], rest].concat()));
        }
    }
    Ok(None)
}

/// An item with one bin left, or a bin with one item left. Either way, the most that fits is never wrong.
fn leaf(spreads: &[Spread]) -> Option<(usize, usize)> {
    let shared =
        spreads.iter().fold((0, 0), |(once, twice), spread| (once | spread.bins, twice | (once & spread.bins))).1;
    let own = |spread: &Spread| if spread.bins.is_power_of_two() { spread.bins } else { spread.bins & !shared };
    spreads.iter().enumerate().find_map(|(item, spread)| Some((item, each_bin(own(spread)).next()?)))
}

fn give(spreads: &mut [Spread], rooms: &mut [i64], share: Share) -> Share {
    let (item, bin, amount) = share;
    spreads[item].bins &= !(1 << bin);
    spreads[item].amount -= amount;
    rooms[bin] -= amount;
    share
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    fn random_case(seed: u64) -> (Vec<Spread>, Vec<i64>) {
        let mut rng = splitpack_oracle::rng(seed);
        let rooms = (0..4).map(|_| rng.random_range(0..10)).collect();
        let spread = |_| {
            let grain = rng.random_range(1..=3);
            Spread { bins: rng.random_range(1..16), amount: grain * rng.random_range(0..=9 / grain), grain }
        };
        ((0..3).map(spread).collect(), rooms)
    }

    /// Hands out one grain at a time, in every way.
    fn can_settle(spreads: &[Spread], rooms: &[i64]) -> bool {
        let Some((first, others)) = spreads.split_first() else { return true };
        if first.amount == 0 {
            return can_settle(others, rooms);
        }
        (0..rooms.len()).filter(|&bin| first.bins >> bin & 1 == 1 && rooms[bin] >= first.grain).any(|bin| {
            let mut rooms = rooms.to_vec();
            rooms[bin] -= first.grain;
            // The later grains go to this bin or a later one.
            let rest = Spread { bins: first.bins >> bin << bin, amount: first.amount - first.grain, ..*first };
            can_settle(&[&[rest], others].concat(), &rooms)
        })
    }

    #[test]
    fn the_flow_places_everything_exactly_if_no_set_of_bins_is_overasked() {
        for (spreads, rooms) in (0..2000).map(random_case) {
            let has_room = |bins: Bins| {
                let confined = spreads.iter().filter(|spread| spread.bins & !bins == 0);
                confined.map(|spread| spread.amount).sum::<i64>() <= each_bin(bins).map(|bin| rooms[bin]).sum::<i64>()
            };
            let mut flow = Flow::default();
            flow.reset(&spreads, &rooms);
            flow.fill(&spreads, 0b0101);
            assert_eq!(flow.fill(&spreads, Bins::MAX), (0..16).all(has_room), "{spreads:?} {rooms:?}");
        }
    }

    #[test]
    fn amounts_in_whole_grains_are_found_whenever_there_are_any() {
        for (spreads, rooms) in (0..4000).map(random_case) {
            let shares = settle(spreads.clone(), rooms.clone(), &mut || Ok(())).unwrap();
            assert_eq!(shares.is_some(), can_settle(&spreads, &rooms), "{spreads:?} {rooms:?}");
            let Some(shares) = shares else { continue };
            let (mut spreads, mut rooms) = (spreads, rooms);
            for (item, bin, amount) in shares {
                assert!(spreads[item].bins >> bin & 1 == 1 && amount >= 0 && amount % spreads[item].grain == 0);
                spreads[item].amount -= amount;
                rooms[bin] -= amount;
            }
            assert!(spreads.iter().all(|spread| spread.amount == 0) && rooms.iter().all(|&room| room >= 0));
        }
    }
}
