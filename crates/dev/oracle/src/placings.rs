//! Every rule at once, solved by listing all packings in whole amounts.

use std::collections::HashMap;
use std::num::NonZeroU64;

use rand::RngExt;
use splitpack_core::{BinSpec, BinType, Instance, ItemRules, RuledInstance, Rules, Size};

use crate::{StockBin, StockItem, rng};

/// Items and bins with every rule.
#[derive(Clone, Debug)]
pub struct MixedCase {
    /// Those of size 0 take a slot.
    pub items: Vec<StockItem>,
    /// For each item, the types that it is allowed in. An empty list allows all.
    pub allowed: Vec<Vec<usize>>,
    /// Each type of bin, and how many there are.
    pub stock: Vec<(StockBin, usize)>,
    /// Before each part.
    pub overhead: u64,
    /// Between two parts.
    pub kerf: u64,
}

/// What a packing makes of the bins.
#[derive(Clone, Debug)]
pub struct Placing {
    /// For each bin that is used, its type and the room that is taken.
    pub loads: Vec<(usize, u64)>,
    /// The fewest that such a packing has.
    pub cuts: u64,
}

/// For each bin its type, the room that is taken, and its number of parts.
type State = Vec<(usize, u64, usize)>;

impl MixedCase {
    /// Three to five items, and four bins of three types. The bits of the seed say which rules there are.
    pub fn random(seed: u64) -> Self {
        let mut rng = rng(seed);
        let has = |bit: u32| seed >> bit & 1 == 1;
        let item = |_| StockItem {
            size: if rng.random_range(0..15) == 0 { 0 } else { rng.random_range(1..=9) },
            grain: if has(0) { [1, 1, 2, 3][rng.random_range(0..4)] } else { 1 },
            max_pieces: if has(1) && has(2) {
                1
            } else if has(1) {
                [1, 2, 9][rng.random_range(0..3)]
            } else {
                9
            },
            min_piece: if has(2) { rng.random_range(0..=3) } else { 0 },
        };
        let items: Vec<StockItem> = (0..3 + seed % 3).map(item).collect();
        let mut allowed_types = || match (has(3), has(4)) {
            (false, false) => Vec::new(),
            (true, true) => [vec![0], vec![0], vec![1, 2], vec![2]][rng.random_range(0..4)].clone(),
            _ => (0..3).filter(|_| rng.random_bool(0.6)).collect(),
        };
        let allowed = items.iter().map(|_| allowed_types()).collect();
        let with_count = |count| {
            let room = rng.random_range(2..=17);
            (StockBin { room, slots: rng.random_range(1..=4), cost: rng.random_range(1..=room) }, count)
        };
        let stock = [2, 1, 1].map(with_count).into();
        let mut loss = |bit| if has(bit) { rng.random_range(1..=2) } else { 0 };
        Self { items, allowed, stock, overhead: loss(5), kerf: loss(6) }
    }

    /// The same items and losses, in so many equal bins that admit every item.
    #[must_use]
    pub fn in_equal_bins(&self, room: u64, slots: usize, count: usize) -> Self {
        let stock = vec![(StockBin { room, slots, cost: 1 }, count)];
        Self { stock, allowed: vec![Vec::new(); self.items.len()], ..self.clone() }
    }

    /// The instance for bins of the first type, without a stock.
    pub fn instance(&self) -> RuledInstance {
        let own_rules = |(item, allowed): (&StockItem, &Vec<usize>)| {
            let mut rules = ItemRules::default();
            rules.grain = (item.grain > 1).then(|| item.grain.into());
            rules.max_pieces = NonZeroU64::new(item.max_pieces).filter(|most| most.get() < 9);
            rules.min_piece = (item.min_piece > 0).then(|| item.min_piece.into());
            rules.allowed = (!allowed.is_empty()).then(|| allowed.iter().map(usize::to_string).collect());
            rules
        };
        let mut rules = Rules::default();
        rules.keep_empty = true;
        rules.overhead = Some(self.overhead.into());
        rules.kerf = Some(self.kerf.into());
        let sizes = self.items.iter().map(|item| Size::from(item.size));
        let plain = Instance::new(sizes, spec_of(self.stock[0].0)).expect("a case is small");
        let item_rules = self.items.iter().zip(&self.allowed).map(own_rules).collect();
        RuledInstance::new(plain, rules).and_then(|ruled| ruled.with_item_rules(item_rules)).expect("no grain is 0")
    }

    /// The instance with the stock, whose types are named by their numbers.
    pub fn instance_with_stock(&self) -> RuledInstance {
        let bin_type = |(number, &(bin, count)): (usize, &(StockBin, usize))| {
            let mut kind = BinType::new(number.to_string(), spec_of(bin));
            kind.count = Some(count as u64);
            kind.cost = bin.cost.into();
            kind
        };
        self.instance().with_stock(self.stock.iter().enumerate().map(bin_type).collect()).expect("the names differ")
    }

    /// All that packings can make of the bins.
    pub fn placings(&self) -> Vec<Placing> {
        let empty = self.stock.iter().enumerate().flat_map(|(kind, &(_, count))| vec![(kind, 0, 0); count]);
        let mut states: HashMap<State, u64> = HashMap::from([(empty.collect(), 0)]);
        for (index, item) in self.items.iter().enumerate() {
            let mut next: HashMap<State, u64> = HashMap::new();
            for (mut bins, cuts) in states {
                self.share_out(index, item.size.next_multiple_of(item.grain), 0, 0, &mut bins, &mut |bins, pieces| {
                    let mut bins = bins.to_vec();
                    bins.sort_unstable();
                    let fewest = next.entry(bins).or_insert(u64::MAX);
                    *fewest = (cuts + pieces - 1).min(*fewest);
                });
            }
            states = next;
        }
        let used = |bins: State| bins.into_iter().filter(|bin| bin.2 > 0).map(|(kind, load, _)| (kind, load)).collect();
        states.into_iter().map(|(bins, cuts)| Placing { loads: used(bins), cuts }).collect()
    }

    /// For each set of the stock's bins that a packing can use, the least that it moves. `old` has, for each item, what
    /// each bin held of it, and then perhaps what bins that are gone held. A set has a bit for each bin.
    pub fn least_moved(&self, old: &[Vec<u64>]) -> HashMap<u32, u64> {
        let empty = self.stock.iter().enumerate().flat_map(|(kind, &(_, count))| vec![(kind, 0, 0); count]);
        let mut states: HashMap<State, u64> = HashMap::from([(empty.collect(), 0)]);
        for (index, (item, old)) in self.items.iter().zip(old).enumerate() {
            let size = item.size.next_multiple_of(item.grain);
            let mut next: HashMap<State, u64> = HashMap::new();
            for (before, moved) in states {
                self.share_out(index, size, 0, 0, &mut before.clone(), &mut |after, _| {
                    let mut moved = moved + size.min(old.iter().sum());
                    for ((before, after), old) in
                        before.iter().zip(after).zip(old).filter(|((one, other), _)| one != other)
                    {
                        let lost = self.overhead + if before.2 > 0 { self.kerf } else { 0 };
                        moved -= (after.1 - before.1 - lost).min(*old);
                    }
                    let least = next.entry(after.clone()).or_insert(moved);
                    *least = moved.min(*least);
                });
            }
            states = next;
        }
        let mut by_set: HashMap<u32, u64> = HashMap::new();
        for (bins, moved) in states {
            let least =
                by_set.entry((0..bins.len()).filter(|&at| bins[at].2 > 0).map(|at| 1 << at).sum()).or_insert(moved);
            *least = moved.min(*least);
        }
        by_set
    }

    fn share_out(
        &self,
        index: usize,
        left: u64,
        pieces: u64,
        first: usize,
        bins: &mut State,
        done: &mut dyn FnMut(&State, u64),
    ) {
        if left == 0 && pieces > 0 {
            return done(bins, pieces);
        }
        let (item, allowed) = (&self.items[index], &self.allowed[index]);
        for at in (first..bins.len()).filter(|_| pieces < item.max_pieces) {
            let (kind, load, num_parts) = bins[at];
            let (bin, _) = self.stock[kind];
            if num_parts == bin.slots || !(allowed.is_empty() || allowed.contains(&kind)) {
                continue;
            }
            let start = load + self.overhead + if num_parts > 0 { self.kerf } else { 0 };
            for amount in (0..=left).filter(|amount| start + amount <= bin.room && amount % item.grain == 0) {
                if (pieces == 0 && amount == left) || amount >= item.min_piece.max(1) {
                    bins[at] = (kind, start + amount, num_parts + 1);
                    self.share_out(index, left - amount, pieces + 1, at + 1, bins, done);
                }
            }
            bins[at] = (kind, load, num_parts);
        }
    }
}

fn spec_of(bin: StockBin) -> BinSpec {
    BinSpec::new(bin.room, bin.slots).expect("a bin has room and slots")
}
