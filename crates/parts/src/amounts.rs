//! How much of each cut item goes where, once its bins are fixed.

/// A set of bins.
pub(crate) type Bins = u128;

pub(crate) fn each_bin(mut bins: Bins) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || (bins != 0).then(|| (bins.trailing_zeros() as usize, bins &= bins - 1).0))
}

/// What a cut item has beyond its least part in each of its bins.
#[derive(Clone, Copy)]
pub(crate) struct Spread {
    pub(crate) bins: Bins,
    pub(crate) amount: i64,
    pub(crate) grain: i64,
}

/// A flow from cut items into the room of their bins, grains aside.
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
    take_step: &mut dyn FnMut() -> Result<(), ()>,
) -> Result<Option<Vec<Share>>, ()> {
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
